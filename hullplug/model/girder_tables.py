"""The hull girder's tables in CSV or XLSX: a section's members, and permissible shear and bending."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from hullplug import units
from hullplug.errors import InputError
from hullplug.model.column_units import Factor, column_factor
from hullplug.tables.for_plugins import Row, Table, heading_words, read_table

GRAVITY = 9.80665  # kN in a tonne's weight

Columns = Mapping[str, tuple[str, str]]  # each number's headings, and its unit
_ALLOWED = r"((permissible|allowable|max|maximum) )?"
_SHEAR, _BENDING = r"(shear( force)?|sf)", r"( (bending )?moment| bm)?"
_LIMITS = {
    "x": (r"x|position", "m"),
    "shear": (_ALLOWED + _SHEAR, "t"),
    "positive_shear": (rf"{_ALLOWED}(pos(itive)? {_SHEAR}|{_SHEAR} pos(itive)?)", "t"),
    "negative_shear": (rf"{_ALLOWED}(neg(ative)? {_SHEAR}|{_SHEAR} neg(ative)?)", "t"),
    "sagging": (rf"{_ALLOWED}sag(ging)?{_BENDING}", "t*m"),
    "hogging": (rf"{_ALLOWED}hog(ging)?{_BENDING}", "t*m"),
}
_MEMBERS = {
    "area": (r"area|a", "m^2"),
    "width": (r"width|breadth|girth", "m"),
    "thickness": (r"thickness|t", "m"),
    "z": (r"z|vcg|centroid|height above base(line)?", "m"),
    "height": (r"(vertical )?extent|h", "m"),
    "inertia": (r"(own )?inertia|i ?[0o]", "m^4"),
    "count": (r"count|quantity|qty", ""),
    "youngs_modulus": (r"e|young ?s modulus", "MPa"),
}
_LABELS = r"name|member|item|description|scantlings?|frame|no|notes?|remarks?|comments?"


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


def read_limit_rows(path: Path, imperial: bool, warnings: list[str]) -> list[dict[str, float]]:
    """Each row's x and the limits that it gives."""
    table, columns = _open(path, _LIMITS, "the columns x, Shear, Sagging and Hogging", warnings)
    rows = []
    for row, values in _numbers(table, columns, _LIMITS, imperial, load_factor):
        _require(table, row, columns, values, "x")
        rows.append(values)
    return rows


def read_members(path: Path, imperial: bool, youngs_modulus: float, warnings: list[str]) -> list[Member]:
    table, columns = _open(path, _MEMBERS, "the columns Name, Area and z", warnings)
    members = []
    for row, values in _numbers(table, columns, _MEMBERS, imperial, units.factor):
        if any(re.match(r"(sub ?|grand )?totals?\b|sum\b", heading_words(str(cell))) for cell in row.cells):
            continue
        if "area" not in values and values.keys() & {"width", "thickness"}:
            _require(table, row, columns, values, "width", "thickness")
            values["area"] = values["width"] * values["thickness"]
        _require(table, row, columns, values, "area", "z")
        if negative := [key for key, value in values.items() if value < 0 and key != "z"]:
            raise InputError(f"{table.place(row, columns[negative[0]])}: this cannot be negative. Correct it.")
        ratio = values.get("youngs_modulus", youngs_modulus) / youngs_modulus
        if not 0.004 < ratio < 250:
            place = table.place(row, columns["youngs_modulus"])
            raise InputError(f'{place}: this is not the modulus of a hull\'s material. Give its unit, as "E (GPa)".')
        scale, area, height = ratio * values.get("count", 1.0), values["area"], values.get("height", 0.0)
        members.append(Member(scale * area, values["z"], scale * values.get("inertia", area * height**2 / 12), height))
    if not any(member.area for member in members):
        raise InputError(f"{path}: it has no members with any area. Add them; if they are formulas, save it anew.")
    return members


def _open(path: Path, known: Columns, expected: str, warnings: list[str]) -> tuple[Table, dict[str, int]]:
    def is_header(words: list[str]) -> bool:
        return sum(any(re.fullmatch(pattern, word) for word in words) for pattern, _ in known.values()) >= 2

    table = read_table(path, is_header, expected)
    columns = {key: found for key, (pattern, _) in known.items() if (found := table.column(pattern)) is not None}
    warnings += table.warnings
    for column in range(len(table.header.cells)):
        words = heading_words(table.header.text(column))
        if words and column not in columns.values() and not re.fullmatch(_LABELS, words):
            warnings.append(f'{path.name}: the column "{table.header.text(column)}" is not read.')
    return table, columns


def _numbers(
    table: Table, columns: Mapping[str, int], known: Columns, imperial: bool, factor: Factor
) -> Iterator[tuple[Row, dict[str, float]]]:
    """Each row that has numbers, with them in hullplug's units. Units are in the headings or in a row under them."""
    first = table.rows[0]
    under = {key: first.text(column).strip("()[] -–") for key, column in columns.items() if known[key][1]}
    has_units = any(under.values()) and all(re.match(r"[^\W\d]|$", text) for text in under.values())
    factors = dict.fromkeys(columns, 1.0)
    for key in under:
        given = under[key] if has_units else None
        factors[key] = column_factor(table, columns[key], known[key][1], imperial, given, factor)
    for row in table.rows[has_units:]:
        found = {key: table.optional_number(row, column) for key, column in columns.items()}
        if values := {key: value * factors[key] for key, value in found.items() if value is not None}:
            yield row, values


def _require(table: Table, row: Row, columns: Mapping[str, int], values: Mapping[str, float], *keys: str) -> None:
    for key in (key for key in keys if key not in values):
        if key not in columns:
            raise InputError(f"{table.place(table.header)}: it has no column {key}. Add it, or rename its heading.")
        raise InputError(f"{table.place(row, columns[key])}: the cell is empty. Fill it in, or remove the row.")
