"""A weight list in CSV or XLSX, as offices keep them: with headings, units in the header, and totals."""

import re
from pathlib import Path

import numpy as np

from hullplug.errors import InputError
from hullplug.model.column_units import column_factor
from hullplug.model.conditions import Weight
from hullplug.model.weight_totals import Tally
from hullplug.names import at
from hullplug.tables.reading import Row, Table, heading_words, read_table

# Each number's headings, and its unit.
_NUMBERS = {
    "mass": (r"(total )?(mass|weight|wt)( (tonnes?|tons?|long tons?|lbs|te|mt))?|w|tonnes", "t"),
    "lcg": (r"lcg|x|xg|xcg|cog x|cg x|x cog|long(itudinal)? arm", "m"),
    "tcg": (r"tcg|y|yg|ycg|cog y|cg y|y cog|trans(verse)? arm", "m"),
    "vcg": (r"vcg|kg|z|zg|zcg|cog z|cg z|z cog|vert(ical)? arm", "m"),
    "aft": (r"(x )?(aft|from|start)( end| limit| x)?|x ?min|x1", "m"),
    "fore": (r"(x )?(fore|fwd|forward|to|end)( end| limit| x)?|x ?max|x2", "m"),
    "fsm": (r"fsm|(total )?free surface( moment)?", "t*m"),
    "quantity": (r"quantity|qty|count", ""),
}
_NAMES = ("name|item name", "description|designation", "item")
_KNOWN = "|".join([*(pattern for pattern, _ in _NUMBERS.values()), *_NAMES, "group|category"])
_EXPECTED = "the columns Name, Mass, LCG, TCG and VCG"


def read_weight_list(path: Path, imperial: bool = False) -> tuple[list[Weight], list[str]]:
    """The weights, and warnings. A number whose heading has no unit is in the ship file's."""

    def is_header(words: list[str]) -> bool:
        return sum(any(re.fullmatch(_NUMBERS[key][0], word) for word in words) for key in _NUMBERS) >= 2

    table = read_table(path, is_header, _EXPECTED)
    columns = {key: table.column(pattern) for key, (pattern, _) in _NUMBERS.items()}
    for key in ("mass", "lcg", "vcg", *(("aft", "fore") if {columns["aft"], columns["fore"]} != {None} else ())):
        if columns[key] is None:
            title = key.upper() if key.endswith("cg") else key.capitalize()
            raise InputError(f"{table.place(table.header)}: it has no column {title}. Add it, or rename its heading.")
    unit_row = table.rows[0] if _has_units(table.rows[0], columns) else None
    factors = {key: _factor(table, unit_row, column, _NUMBERS[key][1], imperial) for key, column in columns.items()}
    name = next((column for pattern in _NAMES if (column := table.column(pattern)) is not None), None)
    group = table.column("group|category")
    warnings = [*table.warnings, *_doubts(table, columns["tcg"])]
    tally = Tally(len(table.rows))
    for row in table.rows[1:] if unit_row else table.rows:
        found = {key: table.optional_number(row, column) for key, column in columns.items()}
        values = {key: value * factors[key] for key, value in found.items() if value is not None}
        is_absent = values.get("mass") == 0 and "lcg" not in values and not values.get("fsm")
        if not values or is_absent:  # a heading, or an item not carried
            tally.begin_part()
            continue
        labels = [heading_words(cell) for cell in row.cells if isinstance(cell, str)]
        centre = np.array([values["lcg"], values["vcg"]]) if {"lcg", "vcg"} <= values.keys() else None
        with at(table.place(row)):
            is_total = tally.is_total(labels, heading_words(row.text(name)), values.get("mass"), centre)
        if not is_total:
            tally.add(_weight(table, row, columns, values, row.text(name) or f"Row {row.number}", row.text(group)))
            continue
        tally.begin_part()
        if "fsm" in values and values["fsm"] > 1.01 * sum(weight.free_surface_moment for weight in tally.weights) + 1:
            raise InputError(
                f"{table.place(row, columns['fsm'])}: this total has more free-surface moment than the rows above it, "
                "and a total is not counted. Give each liquid its own."
            )
        if not any("total" in label for label in labels):
            warnings.append(f"{path.name}, row {row.number}, is the sum of rows above it, and was left out.")
    if not tally.weights:
        raise InputError(f"{path}: it has no weights under its header. Add them; if they are formulas, save it anew.")
    for weight in tally.suspects()[:10]:
        warnings.append(f'{path.name}: "{weight.name}" was counted as a weight. If it is a total, remove it.')
    return tally.weights, warnings


def _has_units(row: Row, columns: dict[str, int | None]) -> bool:
    """Whether a row is the header's second line, with a unit under each number's heading."""
    return all(re.fullmatch(r"[(\[]?[^\W\d][\w .]*[)\]]?", row.text(columns[key])) for key in ("mass", "lcg", "vcg"))


def _factor(table: Table, unit_row: Row | None, column: int | None, target: str, imperial: bool) -> float:
    if column is None or not target:
        return 1.0
    words = heading_words(table.header.text(column))
    written = re.search(r"\b(tonnes?|long tons?|tons?|lbs|te|mt)$", words)
    under = unit_row.text(column).strip("()[] ") if unit_row else None
    return column_factor(table, column, target, imperial, under or table.unit(column) or (written and written[0]))


def _doubts(table: Table, tcg: int | None) -> list[str]:
    """A warning of each column that could change the answer, and is not read."""
    headings = [table.header.text(column) for column in range(len(table.header.cells))]
    unread = [text for text in headings if text and not re.fullmatch(_KNOWN, heading_words(text))]
    if doubtful := [text for text in unread if re.match(r"units?$", heading_words(text))]:
        raise InputError(
            f'{table.place(table.header)}: the column "{doubtful[0]}" is not read. Give each column one unit, in '
            'its heading, as "Mass (kg)", and remove this one.'
        )
    found = [
        f'{table.path.name}: the column "{text}" is not read.'
        for text in unread
        if re.search(r"(?i)\bfs|free|marg", text)
    ]
    return found + ([f"{table.path.name} has no TCG column, so its weights are taken at y = 0."] if tcg is None else [])


def _weight(
    table: Table, row: Row, columns: dict[str, int | None], values: dict[str, float], name: str, group: str
) -> Weight:
    for key in ("mass", "lcg", "vcg", *(("aft", "fore") if values.keys() & {"aft", "fore"} else ())):
        if key not in values:
            raise InputError(f"{table.place(row, columns[key])}: the cell is empty. Fill it in, or remove the row.")
    extent = (values["aft"], values["fore"]) if "aft" in values else None
    if extent and extent[0] > extent[1]:
        raise InputError(f"{table.place(row)}: its after end is forward of its fore end. Swap them.")
    if values.get("fsm", 0) < 0:
        raise InputError(f"{table.place(row, columns['fsm'])}: a free-surface moment cannot be negative. Correct it.")
    if values.get("quantity", 1) != 1 and "total" not in table.header.text(columns["mass"]).casefold():
        raise InputError(
            f"{table.place(row, columns['quantity'])}: the mass could be that of one or of all. "
            'Give the mass of all, in a column headed "Total mass".'
        )
    cog = values["lcg"], values.get("tcg", 0.0), values["vcg"]
    return Weight(name, values["mass"], cog, extent, group, values.get("fsm", 0.0))
