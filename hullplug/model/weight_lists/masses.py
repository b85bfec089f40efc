"""Each row's mass, where a list has quantities, margins, or a unit to each row."""

import re
from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np

from hullplug.geometry.bezier import Floats
from hullplug.model.weight_lists.entries import is_labelled_total
from hullplug.model.weight_lists.meanings import MASS_OF_ALL, MASS_OF_ONE
from hullplug.tables.cells import Row
from hullplug.tables.harmless import agrees
from hullplug.tables.headings import fits
from hullplug.tables.meanings import wording_of
from hullplug.tables.numbers import BLANKS, parse
from hullplug.tables.table import Table

_MOST_COLUMNS = 12  # unread ones, that are tried in pairs
_FIRST_ROWS = 2_000


def read_masses(table: Table, rows: Sequence[Row]) -> tuple[Floats, Floats]:
    """The masses in t, NaN where there is none; and the quantities that they were multiplied by."""
    units = _row_units(table, rows)
    masses = np.array([table.value(row, "mass", unit=unit) for row, unit in zip(rows, units, strict=True)], dtype=float)
    _doubt_brackets(table, rows)
    quantities = _quantities(table, rows, masses)
    return masses * quantities * (1 + _margins(table, rows)), quantities


def _row_units(table: Table, rows: Sequence[Row]) -> list[str]:
    """Beside a quantity, a unit is the quantity's."""
    units = [table.text(row, "unit") for row in rows]
    is_mapped = "unit" in table.source.layout.columns
    if "quantity" in table.columns and not is_mapped:
        is_clear = table.columns["mass"].unit_from != "by default" or not any(fits(unit, "t") for unit in units if unit)
        table.release("unit", "the unit of the quantity" * is_clear)
    elif not is_mapped and not all(fits(unit, "t") for unit in units if unit):
        table.release("unit")
    return units if "unit" in table.columns else [""] * len(rows)


def _doubt_brackets(table: Table, rows: Sequence[Row]) -> None:
    if found := [row for row in rows if table.text(row, "mass").startswith("(") and row.number not in table.counted]:
        table.doubt_rows(found, "has its mass in brackets, and is taken off", "count_rows", "skip_rows")


def _margins(table: Table, rows: Sequence[Row]) -> Floats:
    margins = np.array([table.value(row, "margin") or 0.0 for row in rows])
    for row in (row for row, margin in zip(rows, margins, strict=True) if not 0 <= margin <= 1):
        line = table.source.line(units={"margin": "%"})
        raise table.error(row, "margin", f"a margin is a share from 0 to 1. If these are in per cent, write {line}.")
    return margins


def _quantities(table: Table, rows: Sequence[Row], masses: Floats) -> Floats:
    ones, words = np.ones(len(rows)), table.columns["mass"].words
    if "quantity" not in table.columns:
        return ones
    column, is_mapped = table.columns["quantity"], "quantity" in table.source.layout.columns
    cells = [row.cell(column.index) for row in rows]
    if re.fullmatch(MASS_OF_ALL, words) and "gross" not in words and not is_mapped:
        table.release("quantity", "since the mass is that of all")
        return ones
    if not is_mapped and any(isinstance(c, str) and c not in BLANKS and not parse(c, table.points[0]) for c in cells):
        table.release("quantity")
        return ones
    quantities = np.array([_quantity(table, row) for row in rows])
    if (quantities == 1).all() or is_mapped or re.fullmatch(MASS_OF_ONE, words):
        return quantities
    if _is_borne_out(table, rows, masses) or _is_product(table, rows, quantities):
        table.release("quantity", "since the other columns show the mass to be that of all")
        return ones
    if not _is_borne_out(table, rows, masses * quantities):
        name = table.column_key(column.index)
        done = f"The mass is taken to be that of one, and is multiplied by {table.column_name(column.index)}."
        table.doubt(done, {"columns": {"quantity": name}}, {"ignore": [name]})
    return quantities


def _quantity(table: Table, row: Row) -> float:
    """A word after it, as in "2 sets", changes nothing."""
    typed = table.typed(row, "quantity")
    return 1.0 if typed is None else typed.value * (0.01 if typed.suffix == "%" else table.columns["quantity"].factor)


def _is_product(table: Table, rows: Sequence[Row], quantities: Floats) -> bool:
    """Whether the mass is the quantity times another column."""
    written = table.numbers(table.columns["mass"].index, rows)
    others = (table.numbers(column, rows) for column in table.unread[:_MOST_COLUMNS])
    return any(_is_in_some_unit(written, quantities * other) for other in others)


def _is_borne_out(table: Table, rows: Sequence[Row], masses: Floats) -> bool:
    """Whether the list's own total, or a column of moments or masses, comes from these masses."""
    written = masses / table.columns["mass"].factor
    is_item = np.array([not is_labelled_total(table, row) for row in rows])
    totals = written[~is_item & np.isfinite(written)]
    if len(totals) and agrees(totals[-1:], np.nansum(written[is_item], keepdims=True)):
        return True
    quantity = table.numbers(table.columns["quantity"].index, rows)
    tells = is_item & np.isfinite(quantity) & (quantity != 1)
    arms = [
        np.ones(len(rows)),
        *(table.numbers(table.columns[key].index, rows) for key in ("lcg", "vcg") if key in table.columns),
    ]
    others = [table.numbers(column, rows)[tells] for column in table.unread[:_MOST_COLUMNS]]
    return any(agrees(other, (written * arm)[tells]) for other in others for arm in arms)


def explain_workings(table: Table, rows: Sequence[Row]) -> None:
    """Mark as harmless each pair of columns that the mass is worked out from, such as a net mass and its margin."""
    places = sorted({*table.unread, *table.explained})[:_MOST_COLUMNS]
    columns = {column: values for column in places if np.isfinite(values := table.numbers(column, rows)).any()}
    waiting = [table.numbers(table.columns["mass"].index, rows)]  # figures that may be worked out from others
    while waiting:
        result = waiting.pop()
        for (one, first), (other, second) in permutations(columns.items(), 2):
            is_new = not {one, other} <= table.explained.keys() and result is not first and result is not second
            if is_new and _is_worked_out(result, first, second):
                table.explained |= dict.fromkeys((one, other), "which the mass is worked out from")
                waiting += [first, second]
    for column in places:
        heading = table.header.headings[column]
        if any(unit and fits(unit, "m^3") for unit in (*heading.units, wording_of(heading).unit)):
            table.explained.setdefault(column, "a volume")


def _is_worked_out(result: Floats, first: Floats, second: Floats) -> bool:
    """It is tried on the first rows before all."""
    parts = (slice(_FIRST_ROWS), slice(None)) if len(result) > _FIRST_ROWS else (slice(None),)
    return all(any(_is_in_some_unit(result[p], each) for each in _worked_out(first[p], second[p])) for p in parts)


def _worked_out(first: Floats, second: Floats) -> Iterator[Floats]:
    more = np.nan_to_num(second)
    if np.nanmin(more) >= 0 and (first * more)[np.isfinite(first)].any():
        yield from (first * np.nan_to_num(second, nan=1.0), first + more, first * (1 + more), first * (1 + more / 100))


def _is_in_some_unit(written: Floats, values: Floats) -> bool:
    return any(agrees(written, values * factor) for factor in (1, 1e-3, 1e3, 1 / 2240))
