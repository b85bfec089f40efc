"""The hull girder's tables: a section's members, and permissible shear and bending."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hullplug.errors import InputError
from hullplug.tables.account import Account
from hullplug.tables.cells import Row
from hullplug.tables.harmless import Figure
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Meaning
from hullplug.tables.reading import read_table
from hullplug.tables.sums import doubt_unnamed_total, filled_rows, without_named_totals
from hullplug.tables.table import Table

_ALLOWED = r"((permissible|allowable|max|maximum) )?"
_SHEAR, _BENDING = r"(shear( force)?|sf)", r"( (bending )?moment| bm)?"
_MOMENT = r"((still water |sw ?)?(bending( moment)?|bm)|moment|m ?sw?)"
_LEAST, _GREATEST = r"(min|minimum)", r"(max|maximum)"


def _either_way(bound: str, load: str) -> str:
    return rf"((permissible|allowable) )?({bound} ((permissible|allowable) )?{load}|{load} {bound})"


_LIMITS = {
    "x": Meaning("x", r"x|position", "m", "x", is_required=True, is_known_by_unit=False),
    "shear": Meaning("Shear", _ALLOWED + _SHEAR, "t"),
    "positive_shear": Meaning("Positive shear", rf"{_ALLOWED}(pos(itive)? {_SHEAR}|{_SHEAR} pos(itive)?)", "t"),
    "negative_shear": Meaning("Negative shear", rf"{_ALLOWED}(neg(ative)? {_SHEAR}|{_SHEAR} neg(ative)?)", "t"),
    "sagging": Meaning("Sagging", rf"{_ALLOWED}sag(ging)?{_BENDING}", "t*m"),
    "hogging": Meaning("Hogging", rf"{_ALLOWED}hog(ging)?{_BENDING}", "t*m"),
    "shear_min": Meaning("Shear min", _either_way(_LEAST, _SHEAR), "t"),
    "shear_max": Meaning("Shear max", _either_way(_GREATEST, _SHEAR), "t"),
    "moment_min": Meaning("Moment min", _either_way(_LEAST, _MOMENT), "t*m"),
    "moment_max": Meaning("Moment max", _either_way(_GREATEST, _MOMENT), "t*m"),
}
# For each load, and each thing that a table may take as positive: the limits that its max and its min then are.
_SIGNED = {
    "moment": {"hogging": ("hogging", "sagging"), "sagging": ("sagging", "hogging")},
    "shear": {"weight": ("negative_shear", "positive_shear"), "buoyancy": ("positive_shear", "negative_shear")},
}
_UNSAID = {
    "moment": "which of its min and max is hogging",
    "shear": "whether its shear is positive when weight or when buoyancy is the greater aft of the station",
}
_MEMBERS = {
    "name": Meaning("Name", (r"name|member", r"description", r"item")),
    "area": Meaning("Area", r"area|a", "m^2"),
    "width": Meaning("Width", r"width|breadth|girth", "m"),
    "thickness": Meaning("Thickness", r"thickness|t", "m"),
    "z": Meaning("z", (r"z|vcg|centroid", r"height"), "m", "z", is_required=True, is_known_by_unit=False),
    "extent": Meaning("Extent", r"(vertical )?extent|h", "m"),
    "inertia": Meaning("Own inertia", r"(own )?inertia|i ?[0o]", "m^4"),
    "count": Meaning("Count", r"count|quantity|qty", ""),
    "youngs_modulus": Meaning("E", r"e|young ?s modulus", "MPa"),
}


class Member(NamedTuple):
    """Its area and own inertia are scaled by its count, and by its Young's modulus over the ship's."""

    area: float
    z: float
    inertia: float
    height: float  # its vertical extent


def read_limit_rows(source: Source, positive: Sequence[str] = ()) -> tuple[list[dict[str, float]], Account]:
    """Each row's x and the limits that it gives. `positive` tells what columns of min and max are."""
    table = read_table(source, _LIMITS)
    if {"shear", "shear_min"} <= table.columns.keys() and "shear_max" not in table.columns:  # as "Max shear"
        table.columns["shear_max"] = replace(table.columns.pop("shear"), key="shear_max")
    _doubt_bare_loads(table)
    found = [(row, values | {"x": table.number(row, "x")}) for row, values in filled_rows(table, table.rows)]
    told = [text for load in _SIGNED if (text := _give_signs(table, found, load, positive))]
    rows = [values for _, values in found]
    xs = [row["x"] for row in rows] or [0.0]
    return rows, table.account("; ".join([f"{len(rows)} points from x = {min(xs):.3f} to {max(xs):.3f} m", *told]))


def _doubt_bare_loads(table: Table) -> None:
    """Beside a column in kN, one with no unit is likely in kN too, and in t would permit ten times as much."""
    loads = [column for key, column in table.columns.items() if key != "x"]
    if other := next((column for column in loads if re.match(r"(?i)[km]? ?n", column.unit)), None):
        for bare in (column for column in loads if column.unit_from == "by default"):
            table.doubt(
                f'"{bare.heading.text}" has no unit, and is read in {bare.unit}, though another is in {other.unit}.',
                {"units": {bare.key: bare.unit}},
                {"units": {bare.key: "kN m" if bare.meaning.unit == "t*m" else "kN"}},
            )


def _give_signs(table: Table, found: Sequence[tuple[Row, dict[str, float]]], load: str, positive: Sequence[str]) -> str:
    """Turn each row's min and max into hullplug's limits, and say how. If that is unknown, the lesser is for both."""
    keys, ways = (f"{load}_max", f"{load}_min"), _SIGNED[load]
    if not table.columns.keys() & set(keys):
        return ""
    said, other = sorted(ways, key=lambda word: word not in positive)
    if twice := table.columns.keys() & {*ways[said], load}:
        line = table.source.line(ignore=[table.column_key(table.columns[min(twice)].index)])
        raise table.error(None, min(twice), f"its min and max give this too. Leave one out, as in {line}.")
    is_even = True
    for row, values in found:
        for key, sign in zip(keys, (1, -1), strict=True):
            if sign * values.get(key, 0.0) < 0:
                line = table.source.line(columns={ways[said][sign < 0]: table.column_key(table.columns[key].index)})
                cause = "a min must not be above zero, nor a max below it. If the column has sizes, say of what, as in"
                raise table.error(row, key, f"{cause} {line}.")
        sizes = {kind: abs(values.pop(key)) for key, kind in zip(keys, ways[said], strict=True) if key in values}
        is_even &= len(sizes) != 1 and len(set(sizes.values())) < 2
        values |= sizes if said in positive or not sizes else dict.fromkeys(ways[said], min(sizes.values()))
    if said not in positive and not is_even:
        lines = [f"positive = {json.dumps([*positive, word] if positive else word)}" for word in (said, other)]
        table.unsettled(
            f"It does not say {_UNSAID[load]}, so the lesser holds both ways.",
            f"Add {lines[0]} to its [[strength.limit]] if {said} is positive in it; if not, {lines[1]}.",
        )
    return f"{said} positive" if said in positive else ""


def read_members(source: Source, youngs_modulus: float) -> tuple[list[Member], Account]:
    table = read_table(source, _MEMBERS)
    z = table.columns["z"]
    if z.words == "height" and not z.datum_name and "z" not in source.layout.columns:
        line = source.line(columns={"z": table.column_key(z.index)})
        raise table.error(None, "z", f"this could be a member's own height. If it is its centroid's, write {line}.")
    found = filled_rows(table, without_named_totals(table, table.rows))
    members = [_member(table, row, values, youngs_modulus) for row, values in found]
    if not any(member.area for member in members):
        raise InputError(f"{source.path}: it has no members with any area. Add them.")
    rows = [row for row, _ in found]
    doubt_unnamed_total(table, rows, [member.area for member in members])
    total = f"{sum(member.area for member in members):.6g} m²"
    return members, table.account(total, list(_workings(table, rows, members)))


def _member(table: Table, row: Row, values: dict[str, float], youngs_modulus: float) -> Member:
    if negative := [key for key, value in values.items() if value < 0 and key != "z"]:
        raise table.error(row, negative[0], "this cannot be negative. Correct it.")
    is_plate = "area" not in values and values.keys() & {"width", "thickness"}
    area = table.number(row, "width") * table.number(row, "thickness") if is_plate else table.number(row, "area")
    ratio = values.get("youngs_modulus", youngs_modulus) / youngs_modulus
    if not 0.004 < ratio < 250:
        cause = 'this is not the modulus of a hull\'s material. Give its unit, as "E (GPa)".'
        raise table.error(row, "youngs_modulus", cause)
    scale, height = ratio * values.get("count", 1.0), values.get("extent", 0.0)
    return Member(scale * area, table.number(row, "z"), scale * values.get("inertia", area * height**2 / 12), height)


def _workings(table: Table, rows: Sequence[Row], members: Sequence[Member]) -> Iterator[Figure]:
    """The products that a hand calculation has beside its members, in hullplug's units and in the table's own."""
    area, z, _, _ = np.array(members).T
    own_area = area / (table.columns["area"].factor if "area" in table.columns else 1)
    own_z = table.numbers(table.columns["z"].index, rows)
    for power, name in enumerate(("the area again", "first moments", "second moments")):
        yield Figure(name, area * z**power, f"m^{2 + power}")
        yield Figure(name, own_area * own_z**power)
