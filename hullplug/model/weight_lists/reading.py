"""A weight list in any table, into weights and the account of how they were read."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats
from hullplug.model.conditions import Weight, centre_of
from hullplug.model.weight_lists.entries import Entry, is_labelled_total
from hullplug.model.weight_lists.fitting import CENTRE, fitted, given_centre
from hullplug.model.weight_lists.flags import directions, included_rows
from hullplug.model.weight_lists.leftovers import NO_MASS, NO_NUMBERS, doubt_leftovers, without_fluid_rows
from hullplug.model.weight_lists.masses import explain_workings, read_masses
from hullplug.model.weight_lists.meanings import MEANINGS
from hullplug.model.weight_lists.totals import without_totals, without_totals_by_extent
from hullplug.tables.account import Account
from hullplug.tables.cells import Row
from hullplug.tables.harmless import Figure
from hullplug.tables.headings import words_of
from hullplug.tables.layout import Source
from hullplug.tables.numbers import BLANKS, is_number
from hullplug.tables.reading import read_tables
from hullplug.tables.table import Table

_WITHOUT_CENTRES = MEANINGS | {key: replace(MEANINGS[key], is_required=False) for key in ("lcg", "vcg")}


def read_weight_list(source: Source, bounds: Floats | None = None) -> tuple[list[Weight], list[Account]]:
    """With an account for each sheet. `bounds` are the hull's, against which the list's datum and unit are tried."""
    weights, accounts = [], []
    for table in _tables(source):
        found = _weights(table)
        own = list(found.values())
        if bounds is not None:
            _doubt_place(table, own, bounds)
        rows = [entry.row for entry in found]
        explain_workings(table, rows)
        doubt_leftovers(table, found)
        true, fit = fitted(table, own, bounds)
        weights += true
        accounts.append(table.account(_total(true) + fit + _supplied(table), list(_figures(table, rows, own))))
    return weights, accounts


def _tables(source: Source) -> list[Table]:
    """Extents may stand for the LCGs, and the ship file may give the VCG."""
    try:
        tables = read_tables(source, MEANINGS)
    except InputError as error:
        try:
            tables = read_tables(source, _WITHOUT_CENTRES)
        except InputError as other:
            raise (other if re.search("it has no column [LV]CG", str(error)) else error) from None
        has_vcg = "vcg" in given_centre(source.layout)
        for found in (table.columns.keys() for table in tables):
            if not ({"aft", "fore"} <= found or ("lcg" in found and has_vcg)):
                raise error from None
    for table in tables:
        _settle_centres(table)
    return tables


def _settle_centres(table: Table) -> None:
    """An empty column is as none, where something else can stand for it."""
    layout = table.source.layout
    given, has_extents = given_centre(layout), {"aft", "fore"} <= table.columns.keys()
    for axis, key in zip("xyz", CENTRE, strict=True):
        column = table.columns.get(key)
        is_empty = column and key not in table.opposites and all(row.cell(column.index) in BLANKS for row in table.rows)
        if is_empty and (has_extents if key == "lcg" else key in given):
            table.release(key)
        if axis != "x" and key in given and key not in table.columns and axis in {*layout.positive, *layout.datum}:
            cause = f"{key} is given in the ship's own axes, with y to port, and the list has no {axis} of its own."
            raise table.error(None, None, f"{cause} Take {axis} out of positive and datum, and check the {key}.")
    if "vcg" not in {*table.columns, *given}:
        mapped, whole = table.source.line(columns={"vcg": "its heading"}), table.source.line(vcg=7.5)
        cause = f"it has no column VCG. Add it, or say which it is, as in {mapped};"
        raise table.error(None, None, f"{cause} or give that of the whole list, as in {whole}.")


def _supplied(table: Table) -> str:
    """What the list lacks, and stands in for it."""
    given = [key.upper() for key in given_centre(table.source.layout) if key != "lcg" and key not in table.columns]
    middles = "; each weight is at the middle of its extent" * ("lcg" not in table.columns)
    return middles + f"; each has the {' and '.join(given)} that the ship file gives" * bool(given)


def _weights(table: Table) -> dict[Entry, Weight]:
    if len({"aft", "fore"} & table.columns.keys()) == 1:
        key = "fore" if "aft" in table.columns else "aft"
        line = table.source.line(ignore=[table.column_key(table.columns["aft" if key == "fore" else "fore"].index)])
        raise table.error(None, None, f"it has no column {key.capitalize()}. Add it, or do without extents: {line}.")
    given = given_centre(table.source.layout)
    if "tcg" not in {*table.columns, *given}:
        table.remarks.append(f"{table.source.path.name} has no TCG column, so its weights are taken at y = 0.")
    if "name" not in table.columns:
        _adopt_names(table)
    _explain_slips(table)
    rows = included_rows(table)
    masses, quantities = read_masses(table, rows)
    ways = {"lcg": directions(table, rows, "lcg", "end"), "tcg": directions(table, rows, "tcg", "side"), "vcg": {}}
    entries, moments, heading = [], {}, None
    for row, mass, quantity in zip(rows, masses.tolist(), quantities.tolist(), strict=True):
        centre = np.array([table.value(row, key, ways[key].get(row.number)) for key in CENTRE], dtype=float)
        moments[row.number] = _free_surface_moment(table, row, quantity)
        has_more = moments[row.number] or np.isfinite(centre[0])
        if math.isnan(mass) and not (has_more or np.isfinite(centre).any() or table.value(row, "aft") is not None):
            heading = words_of(" ".join(map(row.text, range(len(row.cells)))))
            table.leave_out(row, NO_NUMBERS)
        elif mass == 0 and not has_more:
            heading = ""
            table.leave_out(row, NO_MASS)
        else:
            for axis, key in enumerate(CENTRE[1:], 1):
                centre[axis] = centre[axis] if key in table.columns else given.get(key, math.nan)
            entries.append(
                Entry(row, words_of(table.text(row, "name")), mass, centre, heading, is_labelled_total(table, row))
            )
            heading = None
    listed = sum(moments[entry.row.number] for entry in entries if "total" not in entry.name and not entry.is_total)
    entries = without_fluid_rows(table, entries, listed)
    items = (without_totals if "lcg" in table.columns else without_totals_by_extent)(table, entries)
    weights = {entry: _weight(table, entry, moments[entry.row.number]) for entry in items}
    if not weights:
        raise table.error(None, None, "it has no weights under this header. Add them.")
    counted = sum(weight.free_surface_moment for weight in weights.values())
    for entry in (entry for entry in entries if moments[entry.row.number] > 1.01 * counted + 1):
        cause = "this total has more free-surface moment than its rows, and a total is not counted."
        raise table.error(entry.row, "fsm", f"{cause} Give each liquid its own.")
    return weights


def _adopt_names(table: Table) -> None:
    """The first column that is mostly words."""
    for column in table.unread:
        words = {
            row.text(column) for row in table.rows if len(row.text(column)) > 2 and not is_number(row.cell(column))
        }
        if column not in table.explained and 2 * len(words) > len(table.rows):
            table.adopt("name", column)
            return


def _explain_slips(table: Table) -> None:
    """One accent or point, in a column with no heading, is a slip of the hand and marks nothing."""
    for column in (column for column in table.unread if not table.header.headings[column].text):
        if "".join(row.text(column) for row in table.rows) in tuple("`\u00b4'.,;"):
            table.explained[column] = "a stray mark"


def _free_surface_moment(table: Table, row: Row, quantity: float) -> float:
    moment = table.value(row, "fsm") or 0.0
    if moment < 0:
        raise table.error(row, "fsm", "a free-surface moment cannot be negative. Correct it.")
    return moment if not moment or "total" in table.columns["fsm"].words else moment * max(quantity, 1)


def _weight(table: Table, entry: Entry, moment: float) -> Weight:
    row, (x, y, z) = entry.row, entry.centre.tolist()
    if "lcg" not in table.columns:
        x = (table.number(row, "aft") + table.number(row, "fore")) / 2
    for key in (key for key, value in (("mass", entry.mass), ("lcg", x), ("vcg", z)) if math.isnan(value)):
        raise table.error(row, key, f"the cell is empty. Fill it in. {table.to_skip(row)}")
    extent = None
    if table.value(row, "aft") is not None or table.value(row, "fore") is not None:
        aft, fore = table.number(row, "aft"), table.number(row, "fore")
        if aft > fore and table.columns["aft"].sign > 0:
            raise table.error(row, None, "its after end is forward of its fore end. Swap them.")
        extent = min(aft, fore), max(aft, fore)
    name = table.text(row, "name") or f"Row {row.number}"
    return Weight(name, entry.mass, (x, 0.0 if math.isnan(y) else y, z), extent, table.text(row, "group"), moment)


def _figures(table: Table, rows: Sequence[Row], weights: Sequence[Weight]) -> Iterator[Figure]:
    """What other columns may repeat: both as hullplug has it, and in the list's own units and from its own datums."""
    masses = np.array([weight.mass for weight in weights])
    written = masses / table.columns["mass"].factor
    yield from (Figure("the mass again", masses, "t"), Figure("the mass again", written))
    yield Figure("a running total", written.cumsum())
    for share in (1, 100):
        yield Figure("a share of the total", share * masses / (masses.sum() or 1))
    for axis, key in enumerate(CENTRE):
        if column := table.columns.get(key):
            arms = np.array([weight.cog[axis] for weight in weights])
            yield Figure("moments", masses * (arms - column.datum), "t*m")
            yield Figure("moments", written * (arms - column.datum) / column.factor)
            yield Figure("moments", written * table.numbers(column.index, rows))
            yield Figure("moments", masses * arms, "t*m")


def _doubt_place(table: Table, weights: Sequence[Weight], bounds: Floats) -> None:
    """Much of the list lies well outside the hull if its datum or its unit is not what it was taken to be."""
    layout, masses = table.source.layout, np.abs([weight.mass for weight in weights])
    centres, length = np.array([weight.cog for weight in weights]), float(bounds[1, 0] - bounds[0, 0])
    low, high = bounds[0] - length * np.array([0.1, 0.5, 0.1]), bounds[1] + length * np.array([0.1, 0.5, 1.0])
    for axis, key, outside in zip("xyz", CENTRE, ((centres < low) | (centres > high)).T, strict=True):
        is_far = abs(centres[:, "xyz".index(axis)] - bounds[0, "xyz".index(axis)]).max() > 5 * length
        if masses[outside].sum() > 0.05 * masses.sum() and (is_far or axis not in layout.datum):
            if not (column := table.columns.get(key) or (table.columns["aft"] if axis == "x" else None)):
                raise table.error(None, None, f"the {key} that is given lies far outside the hull. Check its unit.")
            done = f"By {table.column_name(column.index)}, in {column.unit}, much of its mass lies outside the hull."
            lines = (
                table.source.line(units={column.key: "mm"}),
                table.source.line(datum={axis: f"{column.datum:.3f} m"}),
            )
            table.unsettled(done, f"Give its true unit, as in {lines[0]}; or its true datum, now as in {lines[1]}.")
    heights = table.columns.get("vcg")
    if heights and heights.words == "kg" and not (heights.datum_name or "z" in layout.datum):
        baseline = table.source.datum("baseline")
        if baseline and abs(baseline.position) > 0.005:
            done = f"KG is read as z, though her base line is at z = {baseline.position:.3f} m."
            table.doubt(done, {"datum": {"z": 0}}, {"datum": {"z": "baseline"}})


def _total(weights: Sequence[Weight]) -> str:
    mass, moment = sum(weight.mass for weight in weights), sum(weight.free_surface_moment for weight in weights)
    centre = " at {:.3f}, {:.3f}, {:.3f} m".format(*(round(x, 3) + 0 for x in centre_of(weights))) if mass else ""
    return f"{mass:,.7g} t{centre}" + (f", with a free-surface moment of {moment:,.6g} t·m" if moment else "")
