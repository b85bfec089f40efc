"""The hull girder's tables: a section's members, and permissible shear and bending."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hullplug import units
from hullplug.errors import InputError
from hullplug.tables.account import Account
from hullplug.tables.cells import Row
from hullplug.tables.harmless import Figure
from hullplug.tables.headings import GRAVITY as GRAVITY
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Meaning
from hullplug.tables.reading import read_table
from hullplug.tables.sums import doubt_unnamed_total, filled_rows, without_named_totals
from hullplug.tables.table import Table

_ALLOWED = r"((permissible|allowable|max|maximum) )?"
_SHEAR, _BENDING = r"(shear( force)?|sf)", r"( (bending )?moment| bm)?"
_LIMITS = {
    "x": Meaning("x", r"x|position", "m", "x", is_required=True, is_known_by_unit=False),
    "shear": Meaning("Shear", _ALLOWED + _SHEAR, "t"),
    "positive_shear": Meaning("Positive shear", rf"{_ALLOWED}(pos(itive)? {_SHEAR}|{_SHEAR} pos(itive)?)", "t"),
    "negative_shear": Meaning("Negative shear", rf"{_ALLOWED}(neg(ative)? {_SHEAR}|{_SHEAR} neg(ative)?)", "t"),
    "sagging": Meaning("Sagging", rf"{_ALLOWED}sag(ging)?{_BENDING}", "t*m"),
    "hogging": Meaning("Hogging", rf"{_ALLOWED}hog(ging)?{_BENDING}", "t*m"),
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


def load_factor(unit: str, target: str) -> float:
    """As `units.factor`, but a force or moment may also be in newtons."""
    if found := re.fullmatch(r"([km]?) ?n[ .*·⋅-]?(m?)", unit, re.IGNORECASE):
        if bool(found[2]) != (target == "t*m"):
            raise InputError(f'"{unit}" is not the right kind of unit here. Use one such as {target}.')
        return {"": 1e-3, "k": 1.0, "m": 1e3}[found[1].lower()] / GRAVITY
    return units.factor("t*m" if unit.casefold() == "tm" else unit, target)


def read_limit_rows(source: Source) -> tuple[list[dict[str, float]], Account]:
    """Each row's x and the limits that it gives."""
    table = read_table(source, _LIMITS)
    rows = [values | {"x": table.number(row, "x")} for row, values in filled_rows(table, table.rows)]
    xs = [row["x"] for row in rows] or [0.0]
    return rows, table.account(f"{len(rows)} points from x = {min(xs):.3f} to {max(xs):.3f} m")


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
