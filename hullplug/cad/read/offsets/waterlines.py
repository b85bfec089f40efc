"""The columns of a grid as lines: what each one measures, and where each waterline or buttock is."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from hullplug.cad.read.offsets.amounts import GIVEN, NUMBER, NUMBER_OR_LENGTH, Amount, is_length_unit
from hullplug.cad.read.offsets.columns import Column
from hullplug.cad.read.offsets.labels import label_of
from hullplug.cad.read.offsets.page import Page
from hullplug.names import folded
from hullplug.tables.cells import Row
from hullplug.tables.headings import unit_factor


def as_lines(page: Page, columns: Sequence[Column], has_half_breadths: bool) -> list[Column]:
    """Those that are lines."""
    lines = [line for column in columns if (line := _as_line(column, has_half_breadths))]
    return [_at_given_height(page, line) for line in _with_signs([_with_unit(line, lines) for line in lines])]


def _as_line(column: Column, has_half_breadths: bool) -> Column | None:
    """With what its cells measure, or None if it is no line."""
    label = column.label
    if column.is_ignored or label.role == "diagonal":
        return None
    if label.place and not label.role:  # a bare number under "Heights"
        place = label.place if has_half_breadths else label.place.in_default(label.unit)
        label = (
            replace(label, role="buttock")
            if has_half_breadths
            else replace(label, role="waterline", place=place, unit="")
        )
    if label.role:
        name = "" if label.place else f"{label.role} {label.name}".strip()
        return replace(column, label=replace(label, measure="y" if label.role == "waterline" else "z", name=name))
    if label.name and (label.measure or label.is_known_line):
        return replace(column, label=replace(label, measure=label.measure or "y"))
    return None


def _with_unit(column: Column, lines: Sequence[Column]) -> Column:
    """A place with no unit has that of the others of its kind, or else may be a number."""
    label, place = column.label, column.label.place
    if not place or place.unit:
        return column
    units = (each.label.place.unit for each in lines if each.label.role == label.role and each.label.place)
    unit = next(filter(None, units), "") or (NUMBER if label.is_index else NUMBER_OR_LENGTH * column.may_be_numbered)
    return replace(column, label=replace(label, place=Amount(place.value, unit)))


def _with_signs(lines: list[Column]) -> list[Column]:
    """The dash of "WL-1" is a minus if only that puts the waterlines in order, or if another has a plus."""
    levels = [(line, line.label.place) for line in lines if line.label.place and line.label.role == "waterline"]
    if not any(line.label.is_dashed for line, _ in levels):
        return lines
    heights = [place.value * (unit_factor(place.unit, "m") if is_length_unit(place.unit) else 1) for _, place in levels]
    signed = [-height if line.label.is_dashed else height for (line, _), height in zip(levels, heights, strict=True)]
    has_plus = any("+" in line.heading for line, _ in levels)
    if not has_plus and (_is_in_order(heights) or not _is_in_order(signed)):
        return lines
    below = {line.index: _at(line, Amount(-place.value, place.unit)) for line, place in levels if line.label.is_dashed}
    return [below.get(line.index, line) for line in lines]


def _is_in_order(values: Sequence[float]) -> bool:
    return all(a < b for a, b in pairwise(values)) or all(a > b for a, b in pairwise(values))


def _at(line: Column, place: Amount) -> Column:
    return replace(line, label=replace(line.label, place=place))


def _at_given_height(page: Page, line: Column) -> Column:
    """A numbered waterline may be placed by the key `heights`, as one with a name is."""
    if line.label.role != "waterline" or not line.label.place:
        return line
    for name, height in page.layout.heights.items():
        said, own = label_of(name, page.notation), label_of(line.heading, page.notation)
        if folded(name) == folded(line.heading) or (said.place and said == replace(own, measure="", breadth="")):
            page.written.given_heights.add(name)
            return _at(line, Amount(height, GIVEN))
    return line


def row_of_maxima(rows: Sequence[Row], key: int) -> Row | None:
    """Series 60 and its kin give fractions of each waterline's greatest half-breadth, and then a row of those."""
    return next((row for row in rows if re.match(r"(?i)max\w*\W+half\W?(beam|breadth)", row.text(key))), None)
