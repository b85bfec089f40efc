"""Limiting KG of a ship: in her conditions, or over displacements and trims.

Raising G takes ΔKG·sin φ off GZ, but for a very slight change in the free trim. So the search runs on one curve,
shifted, and the KG that it finds is then solved in full and judged as `check` would judge it.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from hullplug.criteria.altered_cases import raised, remembered
from hullplug.criteria.case import Case
from hullplug.criteria.check import Check, Verdict, failed, not_evaluated, worst
from hullplug.criteria.fitness import faults, upright_gm
from hullplug.criteria.judge import Rule, SetResult, judge, reservations_of
from hullplug.criteria.service_case import ServiceCase
from hullplug.criteria.table_case import TableCase
from hullplug.errors import InputError, NoEquilibriumError, SinksError
from hullplug.floating.equilibrium import Afloat
from hullplug.floating.loading import Loading
from hullplug.floating.quick_curves import CoarseAfloat, Mirroring
from hullplug.model.conditions import Weight
from hullplug.model.model import Model
from hullplug.model.wording import Quantity, worded
from hullplug.plugin.choosing import Group, groups_of, quoted
from hullplug.subjects.damage.assessment import Surveyor, is_for_damage
from hullplug.subjects.limiting_kg.after_damage import AFLOAT, limit_with_damage
from hullplug.subjects.limiting_kg.margins import FullLoad, Margins, carried_to_full_load
from hullplug.subjects.limiting_kg.search import Judge, Limit, find_limit
from hullplug.subjects.verdicts.assessment import sinking_terms, why_not_afloat
from hullplug.subjects.verdicts.table_assessment import sides_of, table_remarks


@dataclass(frozen=True)
class Loaded:
    """Where one condition lies. Its `kg` is solid; `fluid_kg` has the free-surface correction added."""

    name: str
    displacement: float
    kg: float | None
    gm: float | None = None
    fluid_kg: float | None = None


@dataclass(frozen=True)
class LimitRow:
    """`kg` is the highest that passes, and `gm` the GM there, corrected. Both are None if no KG passes."""

    displacement: float
    limit: Limit
    gm: float | None = None
    draft: float | None = None
    trim: float | None = None
    condition: Loaded | None = None  # None on a curve over displacements, which has no free surface
    warnings: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()  # in her files
    group: tuple[str, ...] = ()  # on a curve, the conditions that it is for
    unmet: tuple[tuple[str, Check], ...] = ()  # what the condition does not meet whatever her KG, after its set's name

    @property
    def kg(self) -> float | None:
        return self.limit.kg

    @property
    def reservations(self) -> tuple[str, ...]:
        """What the sets left out, and what her files leave in doubt, so that her true limit may be lower."""
        return *reservations_of(self.limit.results), *self.doubts

    @property
    def governing(self) -> str | None:
        """The id of the check that sets the limit, or that lets no KG pass."""
        return self.limit.check.id if self.limit.check else None

    @property
    def margin(self) -> float | None:
        """How far the condition's own KG is below the limit."""
        own = self.condition.kg if self.condition else None
        return None if own is None or self.kg is None else self.kg - own

    @property
    def verdict(self) -> Verdict | None:
        """On the condition at its own KG; None for a limit with no condition."""
        if self.kg is None:
            return self.limit.verdict
        if self.condition is None or self.condition.kg is None:
            return None
        own: Verdict = "pass" if self.limit.allows(self.condition.kg) else "fail"
        return worst([own, *(check.verdict for _, check in self.unmet)])


@dataclass(frozen=True)
class LimitingKg:
    rows: tuple[LimitRow, ...]
    conditions: tuple[Loaded, ...]
    rules: tuple[Rule, ...]
    full_load: FullLoad | None = None
    groups: tuple[Group, ...] = ()  # of the conditions that share criteria and parameters; a curve is for one
    left_out: tuple[str, ...] = ()  # the conditions that no set judges, and the sets that judge none

    @classmethod
    def of(cls, rows: Sequence[LimitRow], conditions: Sequence[Loaded], groups: Sequence[Group]) -> "LimitingKg":
        rules = {(rule.key, rule.also_run): rule for group in groups for rule in group.rules}
        return cls(tuple(rows), tuple(conditions), tuple(rules.values()), groups=tuple(groups))

    def place_of(self, row: LimitRow) -> str:
        """Its name, with that of its group if there are several curves."""
        return (
            worded("{}, for {}", name_of(row), quoted(row.group, 3)) if row.group and self.groups[1:] else name_of(row)
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        found: list[str] = [
            worded("{}: {}", self.place_of(row), remark) for row in self.rows for remark in _remarks(row)
        ]
        if any(row.kg is not None and not any(each.name for each in row.limit.results) for row in self.rows):
            found.append("Where no check of her sets depends on KG, the limit is only that at which she stays upright.")
        found += [warning for row in self.rows for warning in row.warnings]
        found += [
            f'A figure in "{check.title}" could not be confirmed in the rule\'s own text.'
            for row in self.rows
            if row.kg is not None and (check := row.limit.check) is not None and not check.confirmed
        ]
        doubts = {doubt for row in self.rows for doubt in row.doubts}  # the ship's own warnings say these
        found += [text for text in self.reservations if self.verdict is None and text not in doubts]
        return tuple(dict.fromkeys(found))

    @property
    def reservations(self) -> tuple[str, ...]:
        """Of all the rows and sets, each once. Where there is no verdict to carry them, they are warnings too."""
        omitted = [f"{rule.criteria.name}: {text}" for rule in self.rules for text in rule.omissions]
        return tuple(
            dict.fromkeys([*omitted, *self.left_out, *(text for row in self.rows for text in row.reservations)])
        )

    @property
    def verdict(self) -> Verdict | None:
        """None if each row has its limit and no more was asked; a comparison at full load has a verdict."""
        if self.full_load is not None:
            return worst([self.full_load.verdict, *(row.verdict for row in self.rows if row.verdict)])
        lacking = [row.limit.verdict for row in self.rows if row.kg is None]
        return worst(lacking) if lacking else None


def name_of(row: LimitRow) -> str:
    if row.condition:
        return row.condition.name
    trim = f" at {abs(row.trim):.4g}° of trim by the {'head' if row.trim > 0 else 'stern'}" if row.trim else ""
    return worded("{:.6g}{}", Quantity(row.displacement, "t"), trim)


def _remarks(row: LimitRow) -> Iterator[str]:
    limit, check = row.limit, row.limit.check
    for name, unmet in row.unmet:
        state = "is not met" if unmet.verdict == "fail" else "is not evaluated"
        yield f'"{unmet.title}" ({name}) {state}, and the limit leaves it aside. `hullplug check` shows it.'
    if limit.kg is None:
        yield limit.reason
        return
    if len(limit.passing) > 1 or limit.passing[0][0] > limit.lowest:
        spans = " and ".join(["from {:.3f} to {:.3f}"] * len(limit.passing))
        yield worded(f"Not every lower KG passes: only {spans}.", *(Quantity(kg) for s in limit.passing for kg in s))
    if check is not None and check.verdict == "not-evaluated":
        yield f'Above this KG, "{check.title}" cannot be evaluated, so the true limit may be higher. {check.note}'
    if row.condition is not None and row.condition.kg is not None and not limit.allows(row.condition.kg):
        yield worded("She does not pass at her own KG, {:.3f}.", Quantity(row.condition.kg))


def limit_in_conditions(
    surveyor: Surveyor,
    loadings: Sequence[Loading],
    judged: Mapping[str, Sequence[Rule]],
    full_load: Loading | None = None,
    margins: Margins | None = None,
) -> LimitingKg:
    """Each loading's limit with its own liquids, LCG and TCG; and if `full_load` is given, carried to that."""
    if full_load is not None and margins is not None and margins.weight_share:
        growth = Weight("Weight margin", margins.weight_share * full_load.displacement, full_load.cog)
        loadings, full_load = [loading.with_weight(growth) for loading in loadings], full_load.with_weight(growth)
    rows = [_row(surveyor, loading, judged[loading.name]) for loading in loadings if judged[loading.name]]
    rows = [replace(row, doubts=surveyor.model.reservations) for row in rows]
    return _with_full_load(rows, judged, loaded(surveyor.model, full_load) if full_load else None, margins)


def limit_in_tables(
    cases: Sequence[TableCase],
    judged: Mapping[str, Sequence[Rule]],
    full_load: TableCase | None,
    margins: Margins | None,
    doubts: tuple[str, ...] = (),
) -> LimitingKg:
    """As `limit_in_conditions`, for a ship that is known only by her GZ tables."""
    rows = [
        replace(_table_row(case, judged[case.name]), warnings=_table_warnings(case), doubts=doubts)
        for case in cases
        if judged[case.name]
    ]
    return _with_full_load(rows, judged, _table_loaded(full_load) if full_load else None, margins)


def _with_full_load(
    rows: Sequence[LimitRow], judged: Mapping[str, Sequence[Rule]], full_load: Loaded | None, margins: Margins | None
) -> LimitingKg:
    if not rows:
        raise InputError(f"No criteria set judges {quoted([*judged])}, so there is no limit. Pass --criteria NAME.")
    found = LimitingKg.of(rows, [row.condition for row in rows if row.condition], groups_of(judged))
    if full_load is None:
        if margins not in (None, Margins()):
            raise InputError("Margins are added at full load. Name that condition with --full-load.")
        return found
    if full_load.kg is None:
        raise InputError(f'The full-load condition "{full_load.name}" has no kg. Add it.')
    spare = {
        row.condition.name: None if row.margin is None else row.margin * row.displacement
        for row in rows
        if row.condition
    }
    result = carried_to_full_load(full_load.name, full_load.displacement, full_load.kg, spare, margins or Margins())
    return replace(found, full_load=result)


def _judge_by_shifting(rules: Sequence[Rule], sides: Sequence[Case], kg: float) -> Judge:
    """A judge at any KG, from cases at one. It leaves aside the checks that no KG can mend."""
    cached = [remembered(case) for case in sides]

    def at(other: float) -> list[SetResult]:
        cases = [raised(case, other - kg) for case in cached]
        results = [_bearing_on_kg(rule, judge(rule, cases)) for rule in rules]
        return [*results, SetResult("", "", "", tuple(faults(cases)))]

    return at


def _bearing_on_kg(rule: Rule, result: SetResult) -> SetResult:
    checks = tuple(check for check in result.checks if check.id not in rule.criteria.apart_from_kg)
    return replace(result, checks=checks) if checks else AFLOAT


def _unmet_apart(rules: Sequence[Rule], sides: Callable[[], Sequence[Case]]) -> tuple[tuple[str, Check], ...]:
    """The checks that the search leaves aside, and that she does not meet as she is."""
    return tuple(
        (rule.criteria.name, check)
        for rule in rules
        if rule.criteria.apart_from_kg
        for check in judge(rule, sides()).checks
        if check.id in rule.criteria.apart_from_kg and check.verdict != "pass"
    )


def _table_loaded(case: TableCase) -> Loaded:
    given = case.particulars
    return Loaded(case.name, case.displacement, given.kg, given.gm, given.kg)


def _table_warnings(case: TableCase) -> tuple[str, ...]:
    return tuple(worded("{}: {}", case.name, text) for text in table_remarks(case))


def _table_row(case: TableCase, rules: Sequence[Rule]) -> LimitRow:
    """A GZ table has no trim to change, so shifting its curve is the whole search."""
    own, sides = _table_loaded(case), sides_of(case)
    kg, gm = own.kg, own.gm
    if kg is None:
        reason = "The KG that the table is for is not known. Add kg to the condition."
        return LimitRow(case.displacement, Limit(None, None, not_evaluated("kg", reason), reason=reason), condition=own)
    limit = find_limit(_judge_by_shifting(rules, sides, kg), min(kg, 0.0), kg + upright_gm(sides[0]) + 0.002, also=[kg])
    least = None if gm is None or limit.kg is None else gm + kg - limit.kg
    return LimitRow(
        case.displacement, limit, least, case.particulars.draft, None, own, unmet=_unmet_apart(rules, lambda: sides)
    )


def loaded(model: Model, loading: Loading) -> Loaded:
    kg = loading.cog[2]
    try:
        gm = Afloat(model.hull, loading).gm
        frozen = Loading(loading.name, (Weight("All", loading.displacement, loading.cog),), loading.water_density)
        loss = Afloat(model.hull, frozen).gm - gm if loading.liquids or loading.moment else 0.0
    except NoEquilibriumError:
        return Loaded(loading.name, loading.displacement, kg)
    return Loaded(loading.name, loading.displacement, kg, gm, kg + loss)


def at_kg(loading: Loading, kg: float) -> Loading:
    """The loading with its fixed weights moved straight up or down, to make this KG of the whole."""
    rise = (kg - loading.cog[2]) * loading.displacement / sum(weight.mass for weight in loading.weights)
    weights = [replace(weight, cog=(*weight.cog[:2], weight.cog[2] + rise)) for weight in loading.weights]
    return replace(loading, weights=tuple(weights))


def _row(surveyor: Surveyor, loading: Loading, rules: Sequence[Rule]) -> LimitRow:
    own = loaded(surveyor.model, loading)
    try:
        row = _searched(surveyor, lambda kg: at_kg(loading, kg), loading.cog[2], rules)
        unmet = _unmet_apart(rules, lambda: [case := ServiceCase.of(surveyor.model, loading), case.to(-1)])
        return replace(row, condition=own, unmet=unmet)
    except NoEquilibriumError as error:
        return replace(_not_afloat(loading, error), condition=own)


def level_row(surveyor: Surveyor, displacement: float, trim: float, rules: Sequence[Rule], density: float) -> LimitRow:
    hull = surveyor.model.hull

    def loading(x: float, y: float, z: float) -> Loading:
        return Loading(f"{displacement:.6g} t", (Weight("Displacement", displacement, (x, y, z)),), density)

    held = loading(hull.midships, hull.centreline, 0.0)
    try:
        upright = Afloat(hull, held, fixed_trim=trim).at(0.0)
        x, y, z = hull.displaced(upright.waterplane).centroid or held.cog
        slope = math.tan(math.radians(trim))  # G stays on the vertical through B
        row = _searched(surveyor, lambda kg: loading(x - (kg - z) * slope, y, kg), (z + upright.gm) / 2, rules)
    except NoEquilibriumError as error:
        row = _not_afloat(held, error)
    return replace(row, displacement=displacement, trim=trim)


def _not_afloat(loading: Loading, error: NoEquilibriumError) -> LimitRow:
    reason = why_not_afloat(loading, error)
    if isinstance(error, SinksError):
        reason = worded("She sinks: the most that she can carry is {:.6g}.", Quantity(error.capacity, "t"))
    check = failed("afloat", reason, title="Floats", working=sinking_terms(loading, error))
    return LimitRow(loading.displacement, Limit(None, None, check, reason=worded("No KG passes. {}", reason)))


def _searched(
    surveyor: Surveyor, loading_at: Callable[[float], Loading], start: float, rules: Sequence[Rule]
) -> LimitRow:
    model, intact = surveyor.model, [rule for rule in rules if not is_for_damage(rule)]
    solved: dict[float, Afloat] = {}
    remarks: dict[str, None] = {}
    coarse = CoarseAfloat(model.hull, loading_at(start))
    upright = coarse.unstable_level or coarse.at(0.0)
    # With G above the lower of her two metacentres she lolls, which fails.
    metacentre = start + min(upright.gm, upright.gml) / math.cos(math.radians(upright.trim))
    keel = round(float(model.hull.body.bounds[0, 2]), 3)

    def search(damaged: Callable[[float], Judge] | None = None) -> Limit:
        def judging(afloat: Afloat, kg: float) -> Judge:
            case = ServiceCase(model, afloat, 1, remarks)
            judges = [_judge_by_shifting(intact, [case, case.to(-1)], kg), *([damaged(kg)] if damaged else [])]
            return lambda other: [result for each in judges for result in each(other)]

        def solved_at(kg: float) -> Judge:
            solved[kg] = Mirroring(model.hull, loading_at(kg))
            return judging(solved[kg], kg)

        lowest, highest = min(keel, start), metacentre + 0.002
        return find_limit(judging(coarse, start), lowest, highest, also=[start], solved_at=solved_at)

    damage = [rule for rule in rules if is_for_damage(rule)]
    limit = limit_with_damage(surveyor, loading_at, start, damage, search, remarks) if damage else search()
    gm = None
    if limit.kg is not None:
        afloat = solved.get(limit.kg) or Afloat(model.hull, loading_at(limit.kg))
        upright, gm = afloat.at(0.0), afloat.gm
    return LimitRow(coarse.displacement, limit, gm, upright.draft, upright.trim, warnings=tuple(remarks))
