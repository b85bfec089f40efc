"""Limiting KG under damage criteria.

The search is run on a few cases that look worst. Every case is then solved at the KG that it found; any that fail
join the few, and the search is run again. So the limit is one at which every case has passed.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from hullplug.criteria.altered_cases import raised, remembered
from hullplug.criteria.check import Check
from hullplug.criteria.damage_sets import DamageSet
from hullplug.criteria.damaged_case import DamagedCase
from hullplug.criteria.hull_case import HullCase
from hullplug.criteria.judge import Rule, SetResult, judge_in_condition, judge_study, or_not_evaluated, with_checks
from hullplug.floating.damaged.flooding import flood
from hullplug.floating.loading import Loading
from hullplug.model.damage import Damage
from hullplug.model.model import Model
from hullplug.subjects.damage.assessment import Surveyor, with_study_reservations
from hullplug.subjects.damage.cases import Cases, cases_of, coverage_checks, cross_connection_warnings
from hullplug.subjects.damage.sweep import DamageRow, judge_damaged, rows_of, worst_of
from hullplug.subjects.limiting_kg.search import Judge, Limit

Search = Callable[[Callable[[float], Judge]], Limit]  # takes more judges, each made at a KG, to add to its own
_SAMPLE = 60  # cases that the first few are chosen from
AFLOAT = SetResult("", "", "", (Check("afloat", "pass"),))  # a search with no check at all would find no KG


def limit_with_damage(
    surveyor: Surveyor,
    loading_at: Callable[[float], Loading],
    start: float,
    rules: Sequence[Rule],
    search: Search,
    remarks: dict[str, None],
) -> Limit:
    model, workers = surveyor.model, surveyor.workers
    intact = HullCase.of(model, loading_at(start), remarks)
    sets = [rule for rule in rules if isinstance(rule.criteria, DamageSet)]
    found = [_cases(model, intact, rule) for rule in sets]
    lacking = [result for result in found if isinstance(result, SetResult)]
    every = [(rule, cases) for rule, cases in zip(sets, found, strict=True) if isinstance(cases, Cases) and not lacking]
    for _, cases in every:
        remarks.update(
            dict.fromkeys(
                [*cases.remarks(model, loading_at(start)), *cross_connection_warnings(loading_at(start), cases)]
            )
        )
    few = [_worst(rows_of(model, loading_at(start), _sample(cases), rule, workers), 1) for rule, cases in every]

    def judging(kg: float) -> Judge:
        loading = loading_at(kg)
        intact_at_kg = remembered(HullCase.of(model, loading, remarks))
        floodings = [[flood(model, loading, damage) for damage in damages] for damages in few]

        def at(other: float) -> list[SetResult]:
            cases = [
                [DamagedCase(each, raised(intact_at_kg, other - kg), None, other - kg) for each in f] for f in floodings
            ]
            return [AFLOAT, *lacking] + [
                worst_of(rule, [judge_damaged(rule, case).checks for case in some])
                for (rule, _), some in zip(every, cases, strict=True)
            ]

        return at

    while (limit := search(judging)).kg is not None:
        sweeps = [rows_of(model, loading_at(limit.kg), cases, rule, workers) for rule, cases in every]
        failing = [_worst([row for row in rows if row.verdict != "pass"], 2) for rows in sweeps]
        failing = [_not_among(more, some) for more, some in zip(failing, few, strict=True)]
        if not any(failing):
            whole = [
                cases.with_own_reservations(worst_of(rule, [row.checks for row in rows]))
                for (rule, cases), rows in zip(every, sweeps, strict=True)
            ]
            by_name = {result.name: result for result in whole}
            limit = replace(limit, results=tuple(by_name.get(result.name, result) for result in limit.results))
            break
        few = [[*some, *more] for more, some in zip(failing, few, strict=True)]
    for rule in rules:
        if rule not in sets and limit.kg is not None:
            limit = _limit_under_study(surveyor, loading_at, rule, limit, remarks)
    return limit


def _cases(model: Model, intact: HullCase, rule: Rule) -> Cases | SetResult:
    """A set's cases; or its result, if she could not pass on them at any KG."""
    found = or_not_evaluated(rule, lambda: cases_of(model, intact, rule))
    return (
        with_checks(rule, lacking) if isinstance(found, Cases) and (lacking := coverage_checks(model, found)) else found
    )


def _sample(cases: Cases) -> Cases:
    """The largest, and others spread evenly through the rest."""
    damages = [*cases.damages, *map(cases.alternatives.usual, cases.searched)]
    ranked = sorted(damages, key=lambda each: -sum(each.permeability(s) * s.body.volume for s in each.spaces))
    some = dict.fromkeys([*ranked[: _SAMPLE // 3], *ranked[:: math.ceil(1.5 * len(ranked) / _SAMPLE)]])
    return replace(cases, damages=tuple(some), searched=())


def _not_among(more: Sequence[Damage], known: Sequence[Damage]) -> list[Damage]:
    """By name, since a search makes its damages afresh."""
    names = {(damage.name, damage.spaces) for damage in known}
    return [damage for damage in more if (damage.name, damage.spaces) not in names]


def _worst(rows: Sequence[DamageRow], count: int) -> list[Damage]:
    """So many for each check."""
    by_check: dict[str, list[tuple[tuple[int, float], Damage]]] = {}
    for row in rows:
        for check in row.checks:
            by_check.setdefault(check.id, []).append((check.standing, row.damage))
    ranked = [sorted(found, key=lambda pair: pair[0])[:count] for found in by_check.values()]
    return list(dict.fromkeys(damage for found in ranked for _, damage in found))


def _limit_under_study(
    surveyor: Surveyor, loading_at: Callable[[float], Loading], rule: Rule, limit: Limit, remarks: dict[str, None]
) -> Limit:
    """The limit once a set that makes its own cases passes too. A trial may be a whole study, so it is bisected."""
    name, results = rule.criteria.name, dict[int, SetResult]()

    low, high = round(1000 * limit.passing[-1][0]), round(1000 * (limit.kg or 0.0))
    study = surveyor.study(loading_at(high / 1000), rule)
    studied = judge_study(rule, study)
    is_general = not study.used_condition
    result = results[high] = with_study_reservations(surveyor.model, study, judge_in_condition(rule, study, studied))

    def passes(mm: int) -> bool:
        trial = surveyor.study(loading_at(mm / 1000), rule)
        found = judge_in_condition(rule, trial, studied if is_general else judge_study(rule, trial))
        results[mm] = with_study_reservations(surveyor.model, study, found)
        return results[mm].verdict == "pass"

    if result.verdict != "not-evaluated" and not study.used_condition:
        reason = f"{name} takes its KG from its own parameters or from other conditions, so it sets no limit here."
        remarks[reason] = None
        return limit if any(other.name for other in limit.results) else Limit(None, name, reason=reason)
    if result.verdict == "pass":
        return replace(limit, results=(*limit.results, result))
    if not passes(low):
        check = min(results[low].checks, key=lambda check: check.standing)
        outcome, state = ("passes", "met") if check.verdict == "fail" else ("can be shown to pass", "evaluated")
        reason = f'No KG {outcome}, down to {low / 1000:.3f} m. "{check.title}" ({name}) is not {state}. {check.note}'
        return Limit(None, name, check, (), limit.lowest, reason.strip())
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if passes(middle) else (low, middle)
    check = min(results[high].checks, key=lambda check: check.standing)
    passing = (*limit.passing[:-1], (limit.passing[-1][0], low / 1000))
    return Limit(low / 1000, name, check, passing, limit.lowest, "", (results[low],))
