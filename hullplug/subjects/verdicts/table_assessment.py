"""The verdict on GZ tables."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from hullplug.criteria.fitness import judge_intact, upright_slope
from hullplug.criteria.judge import Rule, SetResult
from hullplug.criteria.table_case import TableCase
from hullplug.errors import MissingDataError
from hullplug.subjects.verdicts.cautions import heavy_list
from hullplug.subjects.verdicts.judged import JudgedCondition, JudgedShip


@dataclass(frozen=True, eq=False, repr=False)
class TableResult(JudgedCondition):
    sides: tuple[TableCase, ...] = field(repr=False)
    criteria: tuple[SetResult, ...]
    warnings: tuple[str, ...]
    unjudged: tuple[str, ...] = ()  # a reservation for each thing that her files leave in doubt

    @property
    def name(self) -> str:
        return self.sides[0].name

    @property
    def reservations(self) -> tuple[str, ...]:
        """What was left out. With any, a pass is one "in part"."""
        return *super().reservations, *self.unjudged


@dataclass(frozen=True, eq=False, repr=False)
class TableAssessment(JudgedShip):
    conditions: tuple[TableResult, ...]


def sides_of(case: TableCase) -> tuple[TableCase, ...]:
    """Both sides; but a table that goes only a little way to port does so for the roll to windward."""
    low, high = case.gz.limits
    if -low < high and case.gz(0.0) <= case.gz.noise:
        return (case,)
    other = TableCase(
        case.heels.tolist(), case.arms.tolist(), case.displacement, case.particulars, case.name, -case.side
    )
    return (other, case) if case.gz(0.0) > case.gz.noise else (case, other)


def table_remarks(case: TableCase) -> Iterator[str]:
    """What a reader must know of a table."""
    gm, slope = case.particulars.gm, upright_slope(case)
    if gm is not None and abs(gm - slope) > max(0.05, 0.25 * abs(gm)):
        yield f"GM is given as {gm:.3f} m, but the table starts at a slope of {slope:.3f} m. Check both and the units."
    if case.particulars.downflooding_angle >= 180:
        yield "No downflooding_angle is given, so she is taken to be watertight at every heel."
    with suppress(MissingDataError):  # the table may end before she comes to rest
        yield from heavy_list(case.side * case.gz.equilibrium) if slope >= 0 else ()
    if len(sides_of(case)) == 1:
        yield f"The table goes only to {case.gz.limits[0]:g}° to port, so she is judged to starboard alone."


def assess_table(case: TableCase, rules: Sequence[Rule], doubts: tuple[str, ...] = ()) -> TableResult:
    sides = sides_of(case)
    return TableResult(sides, judge_intact(rules, sides), tuple(table_remarks(case)), doubts)
