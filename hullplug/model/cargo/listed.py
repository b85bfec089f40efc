"""Cargo from a table: a row for each hold, box or block of containers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from hullplug.errors import suggestion
from hullplug.model.cargo.keys import MAX_ENTRIES, BoxEntry, BulkEntry
from hullplug.model.space_tables import LABELS, flag, word
from hullplug.model.spaces import Space
from hullplug.model.weight_lists.meanings import MASS_OF_ALL, MASS_OF_ONE, MEANINGS
from hullplug.names import folded
from hullplug.quantities import validated
from hullplug.tables.cells import Row
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Meaning
from hullplug.tables.reading import read_table
from hullplug.tables.sums import doubt_unnamed_total, without_named_totals
from hullplug.tables.table import Table

_CENTRE, _AMOUNTS = ("lcg", "tcg", "vcg"), ("mass", "volume", "fraction")
_LIMITS, _COUNTS = ("aft", "fore", "y1", "y2", "bottom", "top"), ("count", "bays", "rows", "tiers")
_MEANINGS = {
    "hold": Meaning("Hold", r"(cargo )?hold( (no|nr|number|name))?"),
    "code": LABELS["code"],
    "name": Meaning("Name", (*LABELS["name"].pattern, r"items?|cargo|commodity")),
    "group": MEANINGS["group"],
    "mass": Meaning("Mass", (MASS_OF_ALL, r"(cargo )?(mass|weight|wt)|m|w|tonnes"), "t"),
    "unit_mass": Meaning("Unit mass", MASS_OF_ONE, "t"),
    "volume": Meaning("Volume", r"vol(ume)?|v", "m^3"),
    "fraction": Meaning("Fraction", r"fraction|(per ?cent |pct )?(full|fill(ing)?)", ""),
    "stowage_factor": Meaning("Stowage factor", r"sf|s f|stowage( factor| rate)?", "m^3/t"),
    "density": Meaning("Density", r"(bulk )?density", "t/m^3"),
    "shifting": Meaning("Shifting", r"shift(s|ing|able)?"),
    "filled": Meaning("Filled", r"filled( (and )?trimmed)?"),
    "void_depth": Meaning("Void depth", r"(average )?void( depth)?|vd", "m"),
    "volumetric_moment": Meaning("Volumetric moment", r"vhm|vol(umetric)? (heeling )?moment", "m^4"),
    **{key: replace(MEANINGS[key], is_required=False) for key in (*_CENTRE, "aft", "fore")},
    "y1": Meaning("Y1", r"y ?(1|min)", "m", "y"),
    "y2": Meaning("Y2", r"y ?(2|max)", "m", "y"),
    "bottom": Meaning("Bottom", r"z ?(1|min)|(z )?(bottom|base)( z)?", "m", "z"),
    "top": Meaning("Top", r"z ?(2|max)|(z )?top( z)?", "m", "z"),
    "container": Meaning("Container", (r"(container )?size|container type", r"containers?")),
    "count": MEANINGS["quantity"],
    **{key: Meaning(key.capitalize(), key, "") for key in _COUNTS[1:]},
}
_AGREES = 0.02  # two amounts in one row


def read_cargo_table(source: Source, holds: Sequence[Space]) -> tuple[Table, list[tuple[Row, BulkEntry | BoxEntry]]]:
    table = read_table(source, _MEANINGS, 1)
    if not table.columns.keys() & {*_AMOUNTS, "unit_mass"}:
        line = source.line(columns={"mass": "its heading"})
        raise table.error(None, None, f"it has no column Mass. Add it, or say which it is, as in {line}.")
    if len(table.rows) > MAX_ENTRIES:
        raise table.error(None, None, f"it has more than {MAX_ENTRIES:,} rows, which is the limit. Give them by stack.")
    entries = list(_entries(table, holds))
    doubt_unnamed_total(table, [row for row, _ in entries], [entry.mass or 0.0 for _, entry in entries])
    return table, entries


def _entries(table: Table, holds: Sequence[Space]) -> Iterator[tuple[Row, BulkEntry | BoxEntry]]:
    by_label = {folded(label): hold for hold in holds for label in (hold.code, hold.name) if label}
    numeric = [key for key in table.columns if _MEANINGS[key].unit is not None]
    for row in without_named_totals(table, table.rows):
        values = {key: value for key in numeric if (value := table.value(row, key)) is not None}
        is_placed = word(table, row, "container") or any(values.get(key) for key in _LIMITS[2:])
        if is_placed and "stowage_factor" not in values:
            yield row, _box(table, row, values)
        elif hold := _hold(table, row, by_label, values):
            yield row, _bulk(table, row, hold, values)


def _hold(table: Table, row: Row, by_label: dict[str, Space], values: dict[str, float]) -> Space | None:
    """None for a row that puts nothing aboard, and names no hold."""
    labels = [label for key in ("hold", "code", "name") if (label := word(table, row, key))]
    found = list(dict.fromkeys(by_label[folded(label)] for label in labels if folded(label) in by_label))
    if found[1:]:
        raise table.error(row, None, f'it names both "{found[0].name}" and "{found[1].name}". Correct one.')
    if not found and any(values.get(key) for key in (*_AMOUNTS, "unit_mass")):
        names = dict.fromkeys(each for hold in by_label.values() for each in (hold.code, hold.name) if each)
        hint = f'There is no hold "{labels[0]}". {suggestion(labels[0], names)} ' if labels else ""
        cause = "cargo needs a hold, a container's size, or a box from X1, X2, Y1, Y2, Z1 and Z2."
        raise table.error(row, None, f"{cause} {hint}{table.to_skip(row)}")
    if not found:
        table.leave_out(row, "with no mass")
    return found[0] if found else None


def _bulk(table: Table, row: Row, hold: Space, values: dict[str, float]) -> BulkEntry:
    if values.get("count", 1) != 1 or values.get("unit_mass"):
        raise table.error(row, None, "bulk has no count or unit mass. Give its whole mass, or else a box.")
    amounts = [(key, values[key]) for key in _AMOUNTS if key in values]
    if not amounts and row.number not in table.counted:
        table.doubt_rows([row], "has no amount, and its hold is taken as empty", "count_rows", "skip_rows")
    keys: dict[str, Any] = {"hold": hold.name, **dict(amounts[:1] or [("mass", 0.0)])}
    mass, volume = values.get("mass"), values.get("volume")
    factors = [values.get("stowage_factor"), values.get("density") and 1 / values["density"]]
    if factors := [factor for factor in (*factors, mass and volume and volume / mass) if factor]:
        keys["stowage_factor"] = factors[0]
    if any(abs(float(factor or 0) / keys["stowage_factor"] - 1) > _AGREES for factor in factors):
        raise table.error(row, None, "its mass, volume and stowage factor or density do not agree. Correct one.")
    keys |= {key: values[key] for key in ("void_depth", "volumetric_moment") if values.get(key)}
    keys |= {key: flag(table, row, key) for key in ("shifting", "filled")}
    keys["group"] = word(table, row, "group") or None
    if word(table, row, "hold"):  # and then a name is the cargo's own
        keys["name"] = word(table, row, "name") or None
    if any(values.get(key) for key in _CENTRE):
        keys["cog"] = table.number(row, "lcg"), _across(table, row), table.number(row, "vcg")
    return validated(BulkEntry, keys, table.place(row))


def _across(table: Table, row: Row) -> float:
    """With no TCG, on the centreline."""
    centreline = table.source.datum("centreline")
    return value if (value := table.value(row, "tcg")) is not None else centreline.position if centreline else 0.0


def _box(table: Table, row: Row, values: dict[str, float]) -> BoxEntry:
    keys: dict[str, Any] = {"name": word(table, row, "name") or word(table, row, "code") or f"Row {row.number}"}
    keys["group"] = word(table, row, "group") or None
    keys |= {key: int(values[key]) if values[key].is_integer() else values[key] for key in _COUNTS if key in values}
    amount = "unit_mass" if "mass" not in values and "unit_mass" in table.columns else "mass"
    keys[amount] = table.number(row, amount)
    if size := word(table, row, "container"):
        keys |= {"container": size, "at": (table.number(row, "lcg"), _across(table, row), values.get("bottom", 0.0))}
    else:
        limits = [table.number(row, key) for key in _LIMITS]
        keys["box"] = [end for pair in zip(limits[::2], limits[1::2], strict=True) for end in sorted(pair)]
    entry = validated(BoxEntry, keys, table.place(row))
    _doubt_mass_of_one(table, row, entry, values)
    box = entry.outline
    if entry.at and "bottom" not in values:
        base = table.number(row, "vcg") - (box[5] - box[4]) / 2
        return entry.model_copy(update={"at": (*entry.at[:2], base)})
    if not values.keys() & ({"vcg"} if entry.at else set(_CENTRE)):
        return entry
    cog = tuple(values.get(key, (box[2 * axis] + box[2 * axis + 1]) / 2) for axis, key in enumerate(_CENTRE))
    return entry.model_copy(update={"cog": cog})


def _doubt_mass_of_one(table: Table, row: Row, entry: BoxEntry, values: dict[str, float]) -> None:
    count = sum(entry.in_tiers)
    if entry.mass and "unit_mass" in values and abs(count * values["unit_mass"] / entry.mass - 1) > _AGREES:
        raise table.error(row, None, f"its mass is not {count} times its unit mass. Correct one.")
    if count > 1 and entry.mass and "unit_mass" not in values and "mass" not in table.source.layout.columns:
        column = table.columns["mass"]
        if not re.fullmatch(MASS_OF_ALL, column.words) or "gross" in column.words:
            name = table.column_key(column.index)
            done = f"The {table.column_name(column.index)} is taken to be the mass of all a row's pieces, not of one."
            table.doubt(done, {"columns": {"mass": name}}, {"columns": {"unit_mass": name}})
