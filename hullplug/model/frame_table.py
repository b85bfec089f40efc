"""A table of frames and their x."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from hullplug import units
from hullplug.errors import InputError
from hullplug.frames import LETTERED, Frames, is_frame
from hullplug.names import at
from hullplug.tables.account import Account
from hullplug.tables.cells import Row
from hullplug.tables.frame_columns import FRAME_WORDS
from hullplug.tables.harmless import Figure
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Meaning
from hullplug.tables.numbers import BLANKS
from hullplug.tables.reading import read_table
from hullplug.tables.table import Table

_MEANINGS = {
    "frame": Meaning("Frame", (FRAME_WORDS, r"no|nr|number"), "", is_required=True),
    "x": Meaning("x", r"(frame )?(x|l|pos(ition)?|location|dist(ance)?)", "m", "x", True, is_known_by_unit=False),
}
MAX_LETTERED = 200
_WIDEST = 50.0  # m between two frames; more is likely to be millimetres


def read_frame_table(
    source: Source, zero: float | None, numbered_from: str | None, given: Callable[[str], float | None]
) -> tuple[Frames, Account]:
    """With `zero`, its distances are moved so that frame 0 is there. `given` has the ship file's "ap" and "fp"."""
    table = read_table(source, _MEANINGS)
    for row in (row for row in table.rows if all(row.text(each.index) in BLANKS for each in table.columns.values())):
        table.leave_out(row, "with no numbers")
    rows = [row for row in table.rows if any(row.text(each.index) not in BLANKS for each in table.columns.values())]
    numbered = [row for row in rows if not re.fullmatch(LETTERED, _name(table, row))]
    found = {row.number: (_number(table, row), table.number(row, "x")) for row in numbered}
    frames = replace(_in_order(table, numbered, found), lettered=_lettered(table, rows) if rows != numbered else ())
    column = table.columns["x"]
    is_bare = not (column.datum_name or "x" in source.layout.datum)
    if numbered_from == "bow" and not frames.is_from_bow and is_bare and not column.is_sign_known:
        line = source.line(datum={"x": "FP"}, positive={"x": "aft"})
        raise table.error(
            None, "x", f"it rises with the frames, which are numbered from the bow. If it is aft, {line}."
        )
    if numbered_from and frames.is_from_bow != (numbered_from == "bow"):
        raise table.error(None, "x", f"by this they are not numbered from the {numbered_from}. Correct one of the two.")
    key = "fp" if frames.is_from_bow else "ap"
    if zero is not None:
        with at(f"{source.path}, zero"):
            start = frames.x(0)
        lettered = tuple((name, x - start + zero) for name, x in frames.lettered)
        frames = replace(frames, xs=tuple(x - start + zero for x in frames.xs), lettered=lettered)
    elif is_bare and frames.has(0) and frames.x(0) == 0 and abs(given(key) or 0) > 0.001:
        done = f"Its frame 0 is taken at x = 0, though {key} is at {given(key):.3f} m."
        table.doubt(done, {"datum": {"x": 0}}, {"datum": {"x": key.upper()}})
    total = f"frames {frames.numbers[0]:g} to {frames.numbers[-1]:g}, x = {frames.xs[0]:.3f} to {frames.xs[-1]:.3f} m"
    total += f", and {len(frames.lettered)} with letters" * bool(frames.lettered)
    return frames, table.account(total, [] if frames.lettered else _spacings(table, list(found.values())))


def _name(table: Table, row: Row) -> str:
    return units.FRAME_MARK.sub("", table.text(row, "frame"), 1)


def _lettered(table: Table, rows: list[Row]) -> tuple[tuple[str, float], ...]:
    """They have no order but that of their rows."""
    xs = [table.number(row, "x") for row in rows]
    found: dict[str, float] = {}
    for row, before, x in zip(rows, [xs[0], *xs], xs, strict=False):
        if (x - before) * (xs[-1] - xs[0]) < 0:
            raise table.error(row, "x", "it is out of order. Correct it, or put the rows in their order along her.")
        if (name := _name(table, row).upper()) in found:
            raise table.error(row, "frame", f"frame {name} is given twice. Keep one.")
        if re.fullmatch(LETTERED, name):
            found[name] = x
    if len(found) > MAX_LETTERED:
        raise InputError(
            f"{table.place()}: more than {MAX_LETTERED} frames have letters, which is the limit. Number them."
        )
    return tuple(found.items())


def _number(table: Table, row: Row) -> float:
    if not is_frame(table.text(row, "frame")):
        return table.number(row, "frame")
    with at(table.place(row, "frame")):
        return units.convert(_name(table, row), "")


def _in_order(table: Table, rows: list[Row], found: dict[int, tuple[float, float]]) -> Frames:
    if len(rows) < 2:
        raise InputError(f"{table.place()}: it needs two frames or more. Add them, or give a spacing in its place.")
    rows = sorted(rows, key=lambda row: found[row.number])
    numbers, xs = zip(*(found[row.number] for row in rows), strict=True)
    for row, (low, high), (before, x) in zip(rows[1:], pairwise(numbers), pairwise(xs), strict=True):
        if low == high:
            raise table.error(row, "frame", f"frame {low:g} is given twice. Keep one.")
        if (x - before) * (xs[-1] - xs[0]) <= 0:
            raise table.error(row, "x", f"frame {high:g} is not beyond frame {low:g}. Correct one of them.")
        if abs(x - before) > _WIDEST * (high - low):
            line = table.source.line(units={"x": "mm"})
            raise table.error(
                row, "x", f"{abs(x - before):g} m is too wide for a frame spacing. Give its unit: {line}."
            )
    return Frames(numbers, xs)


def _spacings(table: Table, points: list[tuple[float, float]]) -> list[Figure]:
    """What a column beside them may have: the spacing before each frame, or after it."""
    numbers, xs = np.array(points).T
    steps = np.abs(np.diff(xs) / np.diff(numbers))
    both = np.r_[steps[0], steps], np.r_[steps, steps[-1]]
    scale = table.columns["x"].factor
    return [each for s in both for each in (Figure("the spacing", s, "m"), Figure("the spacing", s / scale))]
