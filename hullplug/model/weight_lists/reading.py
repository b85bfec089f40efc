"""A weight list in any table, into weights and the account of how they were read."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from hullplug.geometry.bezier import Floats
from hullplug.model.conditions import Weight, centre_of
from hullplug.model.weight_lists.flags import directions, included_rows
from hullplug.model.weight_lists.masses import explain_workings, read_masses
from hullplug.model.weight_lists.meanings import MEANINGS
from hullplug.model.weight_lists.totals import Entry, without_totals
from hullplug.tables.account import Account
from hullplug.tables.cells import Row
from hullplug.tables.harmless import Figure
from hullplug.tables.headings import words_of
from hullplug.tables.layout import Source
from hullplug.tables.numbers import is_number
from hullplug.tables.reading import read_tables
from hullplug.tables.table import Table

_CENTRE = ("lcg", "tcg", "vcg")


def read_weight_list(source: Source, bounds: Floats | None = None) -> tuple[list[Weight], list[Account]]:
    """With an account for each sheet. `bounds` are the hull's, against which the list's datum and unit are tried."""
    weights, accounts = [], []
    for table in read_tables(source, MEANINGS):
        found = _weights(table)
        own = list(found.values())
        if bounds is not None:
            _doubt_place(table, own, bounds)
        rows = [entry.row for entry in found]
        explain_workings(table, rows)
        weights += own
        accounts.append(table.account(_total(own), list(_figures(table, rows, own))))
    return weights, accounts


def _weights(table: Table) -> dict[Entry, Weight]:
    if len({"aft", "fore"} & table.columns.keys()) == 1:
        key = "fore" if "aft" in table.columns else "aft"
        line = table.source.line(ignore=[table.column_key(table.columns["aft" if key == "fore" else "fore"].index)])
        raise table.error(None, None, f"it has no column {key.capitalize()}. Add it, or do without extents: {line}.")
    if "tcg" not in table.columns:
        table.remarks.append(f"{table.source.path.name} has no TCG column, so its weights are taken at y = 0.")
    if "name" not in table.columns:
        _adopt_names(table)
    rows = included_rows(table)
    masses, quantities = read_masses(table, rows)
    ways = {"lcg": directions(table, rows, "lcg", "end"), "tcg": directions(table, rows, "tcg", "side"), "vcg": {}}
    entries, moments, heading = [], {}, None
    for row, mass, quantity in zip(rows, masses.tolist(), quantities.tolist(), strict=True):
        centre = np.array([table.value(row, key, ways[key].get(row.number)) for key in _CENTRE], dtype=float)
        moments[row.number] = _free_surface_moment(table, row, quantity)
        has_more = moments[row.number] or np.isfinite(centre[0])
        if math.isnan(mass) and not (has_more or np.isfinite(centre).any() or table.value(row, "aft") is not None):
            heading = words_of(" ".join(map(row.text, range(len(row.cells)))))
            table.leave_out(row, "with no numbers")
        elif mass == 0 and not has_more:
            heading = ""
            table.leave_out(row, "with no mass")
        else:
            entries.append(Entry(row, words_of(table.text(row, "name")), mass, centre, heading))
            heading = None
    weights = {entry: _weight(table, entry, moments[entry.row.number]) for entry in without_totals(table, entries)}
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


def _free_surface_moment(table: Table, row: Row, quantity: float) -> float:
    moment = table.value(row, "fsm") or 0.0
    if moment < 0:
        raise table.error(row, "fsm", "a free-surface moment cannot be negative. Correct it.")
    return moment if not moment or "total" in table.columns["fsm"].words else moment * max(quantity, 1)


def _weight(table: Table, entry: Entry, moment: float) -> Weight:
    row, (x, y, z) = entry.row, entry.centre.tolist()
    for key in (key for key, value in (("mass", entry.mass), ("lcg", x), ("vcg", z)) if math.isnan(value)):
        table.number(row, key)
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
    for axis, key in enumerate(_CENTRE):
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
    for axis, key, outside in zip("xyz", _CENTRE, ((centres < low) | (centres > high)).T, strict=True):
        if masses[outside].sum() > 0.05 * masses.sum() and axis not in layout.datum:
            column = table.columns[key]
            done = f"By {table.column_name(column.index)}, in {column.unit}, much of its mass lies outside the hull."
            table.doubt(done, {"datum": {axis: f"{column.datum:.3f} m"}})
    if table.columns["vcg"].words == "kg" and not (table.columns["vcg"].datum_name or "z" in layout.datum):
        baseline = table.source.datum("baseline")
        if baseline and abs(baseline.position) > 0.005:
            done = f"KG is read as z, though her base line is at z = {baseline.position:.3f} m."
            table.doubt(done, {"datum": {"z": 0}}, {"datum": {"z": "baseline"}})


def _total(weights: Sequence[Weight]) -> str:
    mass, moment = sum(weight.mass for weight in weights), sum(weight.free_surface_moment for weight in weights)
    centre = " at {:.3f}, {:.3f}, {:.3f} m".format(*(round(x, 3) + 0 for x in centre_of(weights))) if mass else ""
    return f"{mass:,.7g} t{centre}" + (f", with a free-surface moment of {moment:,.6g} t·m" if moment else "")
