"""What each column of a table holds, from all the cells that stand over it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from hullplug.cad.read.offsets.amounts import Notation, is_blank
from hullplug.cad.read.offsets.labels import LINES, Label, label_of
from hullplug.cad.read.offsets.layout import OffsetsLayout
from hullplug.names import folded
from hullplug.tables.cells import Cell, Row, Sheet
from hullplug.tables.headings import heading_of, words_of


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    label: Label
    may_be_numbered: bool = False  # its place is written as "WL 2"
    is_given: bool = False  # the ship file says what it is
    is_ignored: bool = False


def corner_labels(cell: Cell, notation: Notation) -> tuple[Label, Label | None]:
    """Of a cell such as "Station / WL", what it says of its column and of its row."""
    halves = [label_of(half.strip(), notation) for half in re.split(r"[\\/]", str(cell))]
    if len(halves) == 2 and is_along(halves[0]) != is_along(halves[1]) and any(map(is_height, halves)):
        return halves[0], halves[1]
    return label_of(cell, notation), None


def is_along(label: Label) -> bool:
    return label.role in ("x", "station")


def is_height(label: Label) -> bool:
    return label.place is None and (label.role == "waterline" or label.measure == "z")


def columns_of(
    sheet: Sheet, header: Sequence[Row], body: Sequence[Row], key: int, notation: Notation, layout: OffsetsLayout
) -> list[Column]:
    """Those that have anything in them. `key` is the column of stations.

    A cell also stands over the empty ones to its right; and the heading of an empty column is the title of the rest.
    """
    filled = {place for row in body for place, cell in enumerate(row.cells) if not is_blank(cell)}
    corners = [corner_labels(row.cell(key), notation) for row in header]
    carried = [Label()] * len(header)
    title, columns = label_of(sheet.name, notation), []
    for index in range(max(len(row.cells) for row in (*header, *body))):
        own = [(k, label_of(row.cell(index), notation)) for k, row in enumerate(header) if row.cell(index) != ""]
        for k, label in own:
            carried[k] = Label() if is_along(label) or label.place else label
        if index not in filled:
            title = next((each for _, each in own if (each.measure or each.role in LINES) and _is_group(each)), title)
            continue
        texts = [header[k].text(index) for k, _ in own if len(header[k].cells) > 1 or k == len(header) - 1]
        if index == key:
            said = [each for corner in corners for each in corner if each and is_along(each)]
            said.sort(key=lambda each: each.role == "x")
            units = [each.unit for _, each in own if each == Label(unit=each.unit)]
            label = replace(said[-1], unit=said[-1].unit or "".join(units[:1])) if said else Label(role="station")
            column = Column(index, " ".join(texts)[:80], label)
        else:
            lowest = own[-1][0] if own else 0
            groups = [carried[k] for k in range(lowest) if header[k].cell(index) == ""]
            column = _column(index, " ".join(texts)[:80], own, [*reversed(groups), title], corners)
        columns.append(_as_given(column, sheet, layout, texts))
    return columns


def _is_group(label: Label) -> bool:
    return label.place is None and not label.is_known_line and label.name not in ("offset", "offsets")


def _column(
    index: int,
    heading: str,
    own: Sequence[tuple[int, Label]],
    groups: Sequence[Label],
    corners: Sequence[tuple[Label, Label | None]],
) -> Column:
    labels = [label for _, label in reversed(own)]
    unit = next((label.unit for label in labels if label.unit and not is_height(label)), "")
    if along := [label for label in labels if is_along(label) and (label.role == "x" or label.is_plain)] or [
        label for label in labels[:1] if is_along(label)
    ]:
        label = min(along, key=lambda label: label.role != "x")
        return Column(index, heading, replace(label, unit=unit, role="x" if unit else label.role))
    groups = [group for group in groups if group.name not in ("offset", "offsets")]
    every = [*labels, *groups]
    role = next((label.role for label in every if label.role in LINES), "")
    measured = next((label for label in every if label.measure), Label())
    values = [label for label in every if label.measure or label == Label(unit=label.unit) or label in labels]
    unit = next((label.unit for label in values if label.unit and (label.measure or label.role not in LINES)), "")
    sign = next((label.sign for label in (*labels, measured) if label.sign), 0)
    places = [(k, label) for k, label in own if label.place]
    if not places:
        named = next((label for label in labels if label.name), None)
        named = named or next((group for group in groups[:-1] if group.name), Label())
        lowest = labels[0] if labels else Label()
        return Column(
            index,
            heading,
            replace(
                measured,
                role=next((label.role for label in labels if label.role in LINES), "" if named.is_known_line else role),
                name=named.name,
                unit=unit or lowest.unit,
                sign=sign,
                is_plain=lowest.is_plain,
                is_index=lowest.is_index,
                aside=lowest.aside,
            ),
        )
    of_rows = {k: corners[k][1] or corners[k][0] for k, _ in places}
    k, placed = max(places, key=lambda each: (of_rows[each[0]].measure == "z", not each[1].role, each[0]))
    corner = next((each for each in corners[k] if each and is_height(each)), Label())
    group = next((label for label in every if label.role in LINES and label.unit and not label.measure), Label())
    assert placed.place is not None
    place = placed.place.in_default(corner.unit or group.unit)
    if measured.measure == "z" and not role and not corner.role and not corner.measure:
        role, place = "", place  # a buttock, or a waterline under "Height": the rest of the file tells
    else:
        role = role or "waterline"
    unit = "" if role == "waterline" and measured.measure == "z" else unit
    place = place.in_default(measured.unit) if role == "waterline" and measured.measure == "z" else place
    is_worded = bool(role) and any(label.role == role for label in (*every, corner))
    is_measured = len(places) > 1 or corner.measure == "z" or bool(re.match(r"(?i)[yz]\b|z\d", heading))
    label = replace(measured, role=role, place=place, unit=unit, sign=sign, name="")
    label = replace(label, is_index=placed.is_index or corner.is_index, is_dashed=placed.is_dashed)
    return Column(index, heading, label, is_worded and not is_measured)


def is_named(name: str, column: Column, sheet: Sheet, texts: Sequence[str] = ()) -> bool:
    """By its heading, a line of that, its words or its letter."""
    wordings = {wording.words for wording in heading_of(column.heading).wordings}
    return (
        folded(name) in map(folded, (column.heading, *texts))
        or (bool(words_of(name)) and words_of(name) in wordings)
        or name.strip() == sheet.column_name(column.index)
    )


def _as_given(column: Column, sheet: Sheet, layout: OffsetsLayout, texts: Sequence[str]) -> Column:
    if any(is_named(name, column, sheet, texts) for name in layout.ignore):
        return replace(column, is_ignored=True)
    for key in (key for key, name in layout.columns.items() if is_named(name, column, sheet, texts)):
        role, measure = ("", key) if key in "yz" else (key, "")
        label = Label(role, measure, unit=column.label.unit, sign=column.label.sign, is_plain=True)
        return Column(
            column.index, column.heading, replace(label, is_index=key in ("station", "waterline")), is_given=True
        )
    return column
