"""The verdict of damage criteria: each set in each condition."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from hullplug.criteria.check import Verdict, worst
from hullplug.criteria.damage_sets import DamageSet, SubdivisionSet
from hullplug.criteria.fitness import faults, with_faults
from hullplug.criteria.hull_case import HullCase
from hullplug.criteria.judge import Rule, SetResult, judge_in_condition, judge_study, reservations_of, with_reservations
from hullplug.criteria.study import Study, keeps_upper_hull
from hullplug.floating.by_tables import unserved
from hullplug.floating.damaged.flooding import Outcome
from hullplug.floating.loading import Loading
from hullplug.floating.quick_curves import Mirroring
from hullplug.model.damage import Damage
from hullplug.model.divisions import doubtful_bulkheads
from hullplug.model.extents import Extent
from hullplug.model.model import Model
from hullplug.model.spaces import doubtful_shapes
from hullplug.subjects.damage.cases import as_unconfirmed, divided_above_deck
from hullplug.subjects.damage.sweep import DamageRow, Sweep, sweep
from hullplug.workers import Workers


def is_for_damage(rule: Rule) -> bool:
    return isinstance(rule.criteria, DamageSet | SubdivisionSet)


def unjudged_losses(outcomes: Iterable[tuple[str, Outcome]]) -> tuple[str, ...]:
    """A reservation if she is lost in any of these listed damages, each given by its name."""
    lost = [(name, outcome) for name, outcome in dict.fromkeys(outcomes) if outcome != "floats"]
    if not lost:
        return ()
    (name, outcome), count = lost[0], len(dict(lost)) - 1
    more = f" She is lost in {count:,} more." if count else ""
    return (f'She {outcome} after the [[damage]] "{name}", which no set judges.{more}',)


def with_study_reservations(model: Model, study: Study, result: SetResult) -> SetResult:
    """With what the study leaves open."""
    result = with_reservations(
        result,
        [doubtful_bulkheads(model), divided_above_deck(model) if keeps_upper_hull(study) else "", *unserved(model)],
    )
    result = with_reservations(result, list(doubtful_shapes(model.spaces)))
    return as_unconfirmed(result) if study.used_unconfirmed else result


@dataclass(frozen=True, eq=False)
class DamageAssessment:
    """A sweep for each condition and set. `verdict` is None if no criteria were asked for."""

    sweeps: tuple[Sweep, ...]
    doubts: tuple[str, ...] = ()  # in her files, and the conditions that no damage set judges

    @property
    def warnings(self) -> tuple[str, ...]:
        of_sets = [warning for each in self.sweeps if each.criteria for warning in each.criteria.warnings]
        return tuple(dict.fromkeys([*(warning for each in self.sweeps for warning in each.warnings), *of_sets]))

    @property
    def cases(self) -> tuple[DamageRow, ...]:
        """Of all the sweeps; in each, the worst first."""
        return tuple(row for each in self.sweeps for row in each.cases)

    @property
    def verdict(self) -> Verdict | None:
        verdicts = [each.criteria.verdict for each in self.sweeps if each.criteria]
        return worst(verdicts) if verdicts else None

    @property
    def reservations(self) -> tuple[str, ...]:
        """What the sets left out. With any, a pass is one "in part"."""
        rows = [row for each in self.sweeps if not each.criteria for row in each.cases] if self.verdict else []
        lost = unjudged_losses((row.name, row.outcome) for row in rows)
        return *reservations_of(each.criteria for each in self.sweeps if each.criteria), *lost, *self.doubts


@dataclass(frozen=True, eq=False)
class Surveyor:
    """Runs damage sets on one ship. `loadings` gives a condition by its name."""

    model: Model
    loadings: Callable[[str], Loading]
    workers: Workers = field(default_factory=Workers)
    closure: str | None = None  # for every case that names none
    # Results that hold in any condition, with their warnings.
    _general: dict[tuple[str, frozenset[str], float], tuple[SetResult, tuple[str, ...]]] = field(default_factory=dict)

    def study(self, loading: Loading, rule: Rule) -> Study:
        workers = replace(self.workers, title=rule.criteria.name)
        is_whole = isinstance(rule.criteria, SubdivisionSet) and rule.criteria.buoyant_above_bulkhead_deck
        return Study(self.model, loading, self.loadings, workers, self.closure, is_whole)

    def run(
        self,
        loading: Loading,
        rule: Rule | None,
        chosen: Sequence[Extent | Damage] | None = None,
        with_range: bool = False,
    ) -> Sweep:
        """A ship that is unfit when intact fails a damage set too, whatever it asks."""
        if rule is not None and isinstance(rule.criteria, SubdivisionSet):
            found = self._studied(loading, rule)
        else:
            found = sweep(self.model, loading, rule, self.workers, chosen, with_range, self.closure)
        if found.criteria is None:
            return found
        intact = HullCase(self.model, Mirroring(self.model.hull, loading), 1)
        return replace(found, criteria=with_faults(found.criteria, faults([intact, intact.to(-1)])))

    def _studied(self, loading: Loading, rule: Rule) -> Sweep:
        study, key = self.study(loading, rule), (rule.key, rule.also_run, loading.water_density)
        studied, remarks = self._general.get(key) or (
            with_study_reservations(self.model, study, judge_study(rule, study)),
            tuple(study.remarks),
        )
        if not study.asked_for_intact:
            self._general[key] = studied, remarks
        result = with_study_reservations(self.model, study, judge_in_condition(rule, study, studied))
        return Sweep(loading, (), result, tuple(dict.fromkeys([*remarks, *study.remarks])), rule)
