"""One condition's righting arms from a file, with heel positive to starboard."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats
from hullplug.subjects.verdicts.gz_columns import open_curves, rows_for, side_of
from hullplug.subjects.verdicts.table_schema import MAX_HEELS, TableSection
from hullplug.tables.account import Account
from hullplug.tables.cells import Row
from hullplug.tables.harmless import Figure
from hullplug.tables.layout import Source
from hullplug.tables.numbers import DIRECTIONS
from hullplug.tables.table import Table


def read_curve(
    source: Source, section: TableSection, names: Sequence[str], downflooding_angle: float
) -> tuple[list[float], list[float], Account]:
    """Its heels in rising order, and their arms. `names` are those of all the curves that are read from this file."""
    name = section.gz_column or section.name
    table = open_curves(source, name, names, section.gz_column is not None)
    rows = rows_for(table, name, names)
    if len(rows) > MAX_HEELS:
        raise InputError(f"{source.path}: it has more than {MAX_HEELS:,} heels, which is the limit. Thin them out.")
    side = _side(table, rows)
    used = {key: _to_its_end(table, rows, key) for key in ("gz", "gz_port") if key in table.columns}
    longest = max(used.values(), key=len)
    for row in rows[len(longest) :]:
        table.leave_out(row, "beyond the curve's end")
    curve = _points(table, used["gz"], "gz", side)
    if "gz_port" in used:
        curve = _joined(table, curve, _points(table, used["gz_port"], "gz_port", side))
    elif curve[0, 0] < 0:
        curve = _signed(table, curve)
    if side < 0:
        curve = _from_port(table, curve)
    _explain_flooding(table, longest, downflooding_angle)
    figures = [
        Figure("the displacement", np.full(len(longest), section.displacement), "t"),
        Figure("the heel again", np.array([table.number(row, "heel") for row in longest]), "deg"),
        Figure("the arm again", np.array([table.value(row, "gz") for row in longest], dtype=float), "m"),
    ]
    heel, arm = curve[curve[:, 1].argmax()]
    account = table.account(f"{len(curve)} heels, and a greatest GZ of {arm:.3f} m at {heel:g}°", figures)
    return curve[:, 0].tolist(), curve[:, 1].tolist(), account


def _side(table: Table, rows: Sequence[Row]) -> int:
    """1 if the curve runs to starboard, and -1 if to port. A bare heel is to that side."""
    heel, given = table.columns["heel"], table.source.layout.positive.get("y")
    typed = [each for row in rows if (each := table.typed(row, "heel"))]
    marked = [(each.value, -DIRECTIONS[word][1]) for each in typed if (word := each.suffix.casefold()) in DIRECTIONS]
    said = -DIRECTIONS[given][1] if given else side_of(heel.heading)
    side = said or (max(marked)[1] if marked else 0) or side_of(table.columns["gz"].heading) or 1
    if "gz_port" in table.columns:
        side = 1
    table.columns["heel"] = replace(heel, sign=-side, is_sign_known=True, datum=0.0, datum_name="")
    return side


def _to_its_end(table: Table, rows: Sequence[Row], key: str) -> Sequence[Row]:
    """One curve may end before the others."""
    last = next((k for k in range(len(rows), 0, -1) if table.value(rows[k - 1], key) is not None), 0)
    if not last:
        raise table.error(None, key, "it has no numbers. Fill them in.")
    return rows[:last]


def _points(table: Table, rows: Sequence[Row], key: str, side: int) -> Floats:
    """(n, 2): each heel toward the side, and its arm."""
    found: dict[float, float] = {}
    for row in rows:
        if (heel := -side * table.number(row, "heel") + 0.0) in found:
            first = next(iter(table.header.rows), rows[0]).number
            line = table.source.line(rows=f"{first}-{row.number - 1}")
            mend = f"Keep one curve to a column; or if another begins here, say which is to be read, as in {line}."
            raise table.error(row, "heel", f"this heel is given twice. {mend}")
        found[heel] = table.number(row, key)
    return np.array(sorted(found.items()))


def _joined(table: Table, starboard: Floats, port: Floats) -> Floats:
    """Two curves that start upright, each positive where it rights her."""
    if min(starboard[0, 0], port[0, 0]) < 0:
        raise table.error(None, "heel", "with a curve for each side, no heel can be negative. Remove those rows.")
    if port[0, 0] == 0 and abs(port[0, 1] + starboard[0, 1]) > 0.002:
        cause = "at 0° it is not the opposite of the arm to starboard. Give each as positive where it rights her."
        raise table.error(None, "gz_port", cause)
    if port[-1, 0] < starboard[-1, 0]:
        done = f"The curve to port ends at {port[-1, 0]:g}°, before that to starboard, and may not be judged."
        table.doubt(done, {"ignore": [table.column_key(table.columns["gz_port"].index)]})
    upright = [] if starboard[0, 0] == 0 else [[0.0, 0.0]]
    return np.array([*-port[port[:, 0] > 0][::-1], *upright, *starboard])


def _signed(table: Table, curve: Floats) -> Floats:
    """Some tables give the arms on both sides as positive. Such a curve is a V, whose limbs mirror one another."""
    heels, arms = curve.T
    heel = min(-heels[0], heels[-1], 30.0)
    upright, behind, ahead = np.interp([0, -heel, heel], heels, arms)
    mirrored = ahead - 2 * upright * np.cos(np.radians(heel))
    if min(behind, ahead) < upright + 0.01 or abs(behind - mirrored) > 0.5 * abs(mirrored):
        return curve
    table.remarks.append(f"{table.source.path.name} has positive arms to both sides, and each is taken to right her.")
    return np.column_stack([heels, np.where(heels < 0, -arms, arms)])


def _from_port(table: Table, curve: Floats) -> Floats:
    """An arm at 0° is that of an off-centre weight, which acts the other way when she heels to starboard."""
    if curve[0, 0] < 0:
        table.remarks.append(
            f"{table.source.path.name} runs to port, and is judged as her mirror image: for starboard, read port."
        )
        return curve
    heels, arms = curve.T
    upright = arms[0] if heels[0] == 0 else 0.0
    return np.column_stack([heels, arms - 2 * upright * np.cos(np.radians(heels))])


def _explain_flooding(table: Table, rows: Sequence[Row], downflooding_angle: float) -> None:
    """A printout's height of the lowest opening is harmless if it is dry as far as the angle that the rules use."""
    heels = np.abs([table.number(row, "heel") for row in rows])
    for column in table.unread:
        if re.fullmatch(r"(down ?)?flood(ing)? (pt|point) height", table.header.headings[column].words):
            heights = table.numbers(column, rows)[heels < downflooding_angle - 0.1]
            if (heights >= 0).all():
                table.explained[column] = "dry as far as downflooding_angle"
