"""Sections in blocks, each a title and then its points; and points with no header at all."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hullplug.cad.read.offsets.amounts import NUMBER_OR_LENGTH, STATION, Amount, Station, is_length_unit
from hullplug.cad.read.offsets.labels import Label, label_of
from hullplug.cad.read.offsets.page import Offset, Page
from hullplug.cad.read.offsets.particulars import text_of
from hullplug.errors import InputError
from hullplug.tables.account import ColumnUse
from hullplug.tables.cells import Row, letters

_VALUE = r"(-?[\d.,]*\d(?:e[+-]?\d+)?(?:[ -]\d+/\d+|/\d+|-\d+-\d[+-]?)?) ?([a-z]+\b)?"


class Block(NamedTuple):
    station: Station
    title: Row
    size: int | None  # of its points, if the title says
    rows: list[Row]
    columns: list[int]


def find_blocks(page: Page) -> list[Block]:
    """None, unless there are at least two with points."""
    rows = page.sheet.rows
    blocks = _side_by_side(page) or _one_below_another(page, rows)
    return blocks if sum(len(block.rows) > 1 for block in blocks) > 1 else []


def _numbers(page: Page, row: Row) -> list[int]:
    return [index for index, cell in enumerate(row.cells) if page.notation.if_amount(cell)]


def _worded_title(page: Page, text: str) -> Station | None:
    """Such as "Station 3", or "Section 3 at x = 12.5 m"."""
    if (found := re.search(rf"(?i)\bx ?(?:\((\w+)\))? ?[=:]? ?{_VALUE}", text)) and (
        x := page.notation.if_amount(found[2])
    ):
        return Station(x.in_default(next(filter(is_length_unit, (found[1] or "", found[3] or "")), "")))
    station = page.notation.station(text.strip(" :[]")) if re.match(rf"(?i)\W*({STATION}|[af]\.?p)", text) else None
    return station if station and station.is_worded else None


def _one_below_another(page: Page, rows: Sequence[Row]) -> list[Block]:
    blocks: list[Block] = []
    for place, row in enumerate(rows):
        numbers, filled = _numbers(page, row), [index for index, cell in enumerate(row.cells) if cell != ""]
        last = blocks[-1] if blocks else None
        is_owed = last is not None and last.size is not None and len(last.rows) < last.size
        values = [amount for index in numbers[:2] if (amount := page.notation.if_amount(row.cell(index)))]
        is_whole = bool(values) and values[-1].value.is_integer() and 0 < values[-1].value <= len(rows) - place - 1
        if last and len(numbers) == len(filled) == 1 and is_whole and not last.rows and last.size is None:
            blocks[-1] = last._replace(size=int(values[0].value))
        elif last and len(numbers) == len(filled) == 2 and (is_owed or last.size is None or not is_whole):
            last.rows.append(row)
            last.columns[:] = last.columns or numbers
        elif numbers != filled and (station := _worded_title(page, text_of(row))):
            blocks.append(Block(station, row, None, [], []))
        elif len(numbers) > 2 or (len(numbers) == 2 and not is_whole and last):
            return []
        elif numbers and numbers[0] == filled[0] and (len(numbers) == 1 or is_whole):
            blocks.append(Block(Station(values[0]), row, int(values[1].value) if values[1:] else None, [], []))
    return blocks


def _side_by_side(page: Page) -> list[Block]:
    """Each station's name stands over a column of half-breadths and one of heights."""
    rows = page.sheet.rows
    for place, (above, row) in enumerate(pairwise(rows[:20])):
        axes = [label_of(cell, page.notation).measure for cell in row.cells]
        firsts = [index for index, axis in enumerate(axes) if axis][::2]
        stations = [page.notation.station(above.cell(index)) for index in firsts]
        if firsts[1:] and all(stations) and all({*axes[index : index + 2]} == {"y", "z"} for index in firsts):
            return [
                Block(
                    station
                    if station.is_worded or not station.amount
                    else Station(station.amount.in_default(NUMBER_OR_LENGTH)),
                    above,
                    None,
                    [each for each in rows[place + 2 :] if each.cell(index) != "" or each.cell(index + 1) != ""],
                    [index, index + 1],
                )
                for index, station in zip(firsts, filter(None, stations), strict=True)
            ]
    return []


def read_blocks(page: Page, blocks: Sequence[Block]) -> None:
    pairs = []
    for block in blocks:
        if block.size not in (None, len(block.rows)):
            raise InputError(
                f"{page.sheet.place(block.title)}: this section is said to have {block.size} points, and has "
                f"{len(block.rows)}. Correct the count, or look for a line that is mistyped."
            )
        pairs.append([[_filled(page, row, column) for column in block.columns] for row in block.rows])
    read = {row.number for block in blocks for row in (block.title, *block.rows)}
    first = next(block for block in blocks if block.rows)
    labels = [Label(), Label()]
    for row in (row for row in page.sheet.rows if row.number not in read):
        said = [label_of(row.cell(column), page.notation) for column in first.columns]
        if {label.measure for label in said} == {"y", "z"}:
            labels = said
        elif row.number > first.title.number and len(row.cells) > 1 and re.search(r"\d", text_of(row)):
            raise InputError(
                f"{page.sheet.place(row)}: this is neither a point nor a section's title. {page.to_skip(row, 0)}"
            )
    page.pass_over([row for row in page.sheet.rows if row.number < first.title.number])
    if any(not block.rows for block in blocks[blocks.index(first) :]):
        empty = next(block for block in blocks[blocks.index(first) :] if not block.rows)
        raise InputError(f"{page.sheet.place(empty.title)}: this section has no points. {page.to_skip(empty.title, 0)}")
    tops = np.array([np.abs([[each.value for each in pair] for pair in block]).max(axis=0) for block in pairs if block])
    y = int(labels[0].measure == "z") if labels[0].measure else _which_is_y(page, tops, first.columns)
    page.written.is_list = True
    page.uses += [ColumnUse("x", "each section's title")]
    page.uses += [ColumnUse(axis, letters(first.columns[k]), labels[k].unit) for axis, k in (("y", y), ("z", 1 - y))]
    for block, points, before in zip(blocks, pairs, [None, *blocks], strict=False):
        if before and before.station == block.station and min(pair[y].value for pair in points) >= 0:
            raise InputError(
                f"{page.sheet.place(block.title)}: this section is at the same place as the one before it. For a step "
                "in her shape, move one of them by a millimetre; for two parts of one section, join them."
            )
        for row, pair in zip(block.rows, points, strict=True):
            out, up = (pair[k].in_default(labels[k].unit) for k in (y, 1 - y))
            page.add(Offset(block.station, out, up), row, 0)


def _filled(page: Page, row: Row, column: int) -> Amount:
    if not (amount := page.amount(row, column)):
        raise InputError(f"{page.place(row, column)}: the cell is empty. Fill it in. {page.to_skip(row, column)}")
    return amount


def _which_is_y(page: Page, tops: np.ndarray, columns: Sequence[int]) -> int:
    """From each section's greatest two values: a hull narrows at her ends much more than her sheer rises."""
    names = [letters(column) for column in columns]
    for axis in "yz":
        if page.layout.columns.get(axis) in names:
            return names.index(page.layout.columns[axis]) ^ (axis == "z")
    first, second = np.ptp(tops, axis=0) / (tops.max(axis=0) + 1e-300)
    y = int(second > 2 * first + 0.1)
    if first <= 2 * second + 0.1:
        page.doubt(
            f"Its columns have no headings. {names[y]} is read as half-breadths, and {names[1 - y]} as heights.",
            *({"columns": {"y": names[k], "z": names[1 - k]}} for k in (y, 1 - y)),
        )
    return y


def bare_columns(page: Page) -> dict[str, str] | None:
    """For three columns of numbers with no header: x is the longest, and the others are in the order y, z."""
    rows = [row for row in page.sheet.rows if len(row.cells) > 1]
    if len(rows) < 4 or any(len(row.cells) != 3 or len(_numbers(page, row)) != 3 for row in rows):
        return None
    values = [[(page.notation.if_amount(cell) or Amount(0)).value for cell in row.cells] for row in rows]
    x = int(np.ptp(values, axis=0).argmax())
    return dict(zip("xyz", map(letters, (x, *(column for column in range(3) if column != x))), strict=True))
