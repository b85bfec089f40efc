"""The verdict on a ship: every chosen criteria set, in every chosen condition."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from hullplug.criteria.case import Case
from hullplug.criteria.check import Term, Verdict
from hullplug.criteria.fitness import faults, judge_intact
from hullplug.criteria.hull_case import HullCase
from hullplug.criteria.judge import Rule, SetResult, all_failed
from hullplug.errors import NoEquilibriumError, SinksError
from hullplug.floating.by_tables import trim_doubts
from hullplug.floating.gz_curve import GzCurve, remarks
from hullplug.floating.loading import Loading
from hullplug.floating.quick_curves import Mirroring
from hullplug.model.model import Model
from hullplug.subjects.damage.assessment import Surveyor, is_for_damage
from hullplug.subjects.damage.sweep import Sweep
from hullplug.subjects.verdicts.cautions import cautions
from hullplug.subjects.verdicts.judged import JudgedCondition, JudgedShip


@dataclass(frozen=True, eq=False, repr=False)
class ConditionResult(JudgedCondition):
    loading: Loading
    gz: GzCurve | None  # None if she does not float
    criteria: tuple[SetResult, ...]
    warnings: tuple[str, ...]
    sides: tuple[Case, ...] = field(default=(), repr=False)  # first the side that she leans to
    damage: tuple[Sweep, ...] = field(default=(), repr=False)  # the cases behind each damage set in `criteria`
    unjudged: tuple[str, ...] = ()  # a reservation for what her files ask, or leave in doubt, and is in no set

    @property
    def name(self) -> str:
        return self.loading.name

    @property
    def verdict(self) -> Verdict:
        """A ship that sinks or capsizes fails, whatever the criteria ask."""
        if self.gz is None or self.gz.curve.capsizes:
            return "fail"
        return super().verdict

    @property
    def reservations(self) -> tuple[str, ...]:
        """What was left out. With any, a pass is one "in part"."""
        return *super().reservations, *self.unjudged


@dataclass(frozen=True, eq=False, repr=False)
class Assessment(JudgedShip):
    conditions: tuple[ConditionResult, ...]
    remarks: tuple[str, ...] = ()  # on the verdict as a whole

    @property
    def warnings(self) -> tuple[str, ...]:
        return *super().warnings, *self.remarks


def assess(model: Model, loading: Loading, rules: Sequence[Rule], surveyor: Surveyor | None = None) -> ConditionResult:
    surveyor = surveyor or Surveyor(model, lambda name: model.named("condition", [loading], name))
    try:
        afloat = Mirroring(model.hull, loading)
        side = -1 if afloat.equilibrium.heel < 0 else 1
        gz = GzCurve.of(afloat, [side * heel + 0.0 for heel in range(0, 91, 5)])
        first = HullCase(model, afloat, side)
        sides = (first, first.to(-side))
        sweeps = tuple(surveyor.run(loading, rule) for rule in rules if is_for_damage(rule))
        intact = judge_intact([rule for rule in rules if not is_for_damage(rule)], sides)
        found = {result.name: result for result in (*intact, *(each.criteria for each in sweeps if each.criteria))}
        results = tuple(found[rule.criteria.name] for rule in rules)
        flooding = [check.note for check in faults(sides) if check.id == "openings-dry"]
        warnings = [*remarks(afloat), *flooding, *cautions(model, afloat), *first.remarks]
        unjudged = (*model.reservations, *trim_doubts(model, model.flooding_angles, afloat))
        warnings += [text for each in sweeps for text in each.warnings]
        return ConditionResult(loading, gz, results, tuple(dict.fromkeys(warnings)), sides, sweeps, unjudged)
    except NoEquilibriumError as error:
        reason, working = why_not_afloat(loading, error), sinking_terms(loading, error)
        results = tuple(all_failed(rule, reason.split(". ")[0] + ".", working) for rule in rules)
        return ConditionResult(loading, None, results, (reason,), unjudged=model.reservations)


def sinking_terms(loading: Loading, error: NoEquilibriumError) -> tuple[Term, ...]:
    if not isinstance(error, SinksError):
        return ()
    return (
        Term("displacement", loading.displacement, "t", "Her weight"),
        Term("capacity", error.capacity, "t", "The most that she can carry"),
    )


def why_not_afloat(loading: Loading, error: NoEquilibriumError) -> str:
    reason = str(error).removeprefix(f"{loading.name}: ")
    return reason[:1].upper() + reason[1:]
