"""What an intact ship must do before any rule's figures mean anything: float upright, with her openings dry."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from hullplug.criteria.case import Case
from hullplug.criteria.check import Check, Term, at_least, failed, not_evaluated
from hullplug.criteria.judge import Rule, SetResult, judge, on_worse_side, table_end
from hullplug.criteria.sets import CriteriaSet
from hullplug.errors import MissingDataError

CLAUSE = "Asked of every intact ship"


def upright_gm(case: Case) -> float:
    """GM; or where it is not given, the slope of GZ."""
    try:
        return case.gm
    except MissingDataError:
        return upright_slope(case)


def upright_slope(case: Case) -> float:
    """Of GZ at 0°, in m per radian."""
    return (case.gz(0.01) - case.gz(-0.01)) / math.radians(0.02)


def _gml(case: Case) -> float:
    """A ship that is known only by her GZ table is taken to be stable in trim."""
    try:
        return case.gml
    except MissingDataError:
        return math.inf


def _faults(case: Case) -> Iterator[Check]:
    try:
        gz, gm = case.gz, upright_gm(case)
    except MissingDataError:  # a craft that is judged on other data than a GZ curve
        return
    title = "Floats upright"
    try:
        rest = gz.equilibrium
    except MissingDataError as error:
        reason = f"She does not come to rest. {error}"
        yield not_evaluated("upright", reason, title=title, clause=CLAUSE, working=(table_end(case),))
        return
    if gz.capsizes:
        yield failed("upright", "She capsizes.", title=title, clause=CLAUSE)
    elif gm < 0:
        yield at_least("upright", gm, 0.0, "m", title=title, clause=CLAUSE, note="GM is negative.")
    elif (gml := _gml(case)) < 0:
        yield at_least("upright", gml, 0.0, "m", title=title, clause=CLAUSE, note="GML is negative: she lolls in trim.")
    elif not case.is_stable_in_trim:
        yield failed("upright", "She loses her balance in trim as she lists, and pitches.", title=title, clause=CLAUSE)
    if not gz.capsizes:
        yield from _wet_openings(case, rest)


def _wet_openings(case: Case, rest: float) -> Iterator[Check]:
    title = "Openings are dry at rest"
    try:
        flooding = case.downflooding_angle
    except MissingDataError as error:  # she is beyond the ends of her table
        yield not_evaluated("openings-dry", str(error), title=title, clause=CLAUSE)
        return
    if flooding <= max(rest, 0.0):
        reason = "An unprotected opening is under water " + (
            "when she is upright." if flooding <= 0 else f"at rest: it immerses at {flooding:.1f}°, within her list."
        )
        working = (
            Term("downflooding_angle", flooding, "°", "Heel at which the opening immerses"),
            Term("list", rest, "°", "Heel at rest, towards this side"),
        )
        yield failed("openings-dry", reason, title=title, clause=CLAUSE, working=working)


def faults(sides: Sequence[Case]) -> list[Check]:
    """A check for each way in which she is unfit, whatever the rule; none for a ship that is fit."""
    return on_worse_side(sides, [{check.id: check for check in _faults(case)} for case in sides])


def with_faults(result: SetResult, unfit: Sequence[Check]) -> SetResult:
    """A set that has not itself failed an unfit ship is given the checks that do."""
    return result if result.verdict == "fail" else replace(result, checks=(*result.checks, *unfit))


def judge_intact(rules: Sequence[Rule], sides: Sequence[Case]) -> tuple[SetResult, ...]:
    unfit = faults(sides)
    return tuple(with_faults(judge(rule, sides), unfit) for rule in rules)


def check_case(criteria: CriteriaSet, case: Case, **parameters: Any) -> SetResult:
    """Run one set on one case, with parameters as a ship file would give them."""
    return judge_intact([Rule.of(criteria, parameters, case.name)], [case])[0]
