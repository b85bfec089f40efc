"""Doubts from notes that seem to speak of a table's units, datums or signs, and that were not followed."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from hullplug.tables.cells import Row
from hullplug.tables.columns import WAYS, Column
from hullplug.tables.headings import fits, is_unit, unit_factor
from hullplug.tables.notes import line_of
from hullplug.tables.table import Table

_MOST = 500  # lines that are looked at
_REFERS = re.compile(r"(?i)\b(origin|datum|zero|refer\w*|from|about|relative|levers?|arms?|[ltv]cgs?|[xz] ?=)")
_DATUMS = {
    "x": re.compile(r"(?i)\b(a?mid-?ships?|f\.?p|fore?w?a?r?d? perp\w*|fr(ame|\.)? ?\d+|transom|stem|hauptspant)\b"),
    "z": re.compile(r"(?i)\b(vcgs?|z|heights?|origin|datum)\b.*\b(deck|waterline|d?wl|lwl)\b"),
}
_SIGNED = re.compile(r"(?i)\+|-ve\b|\b(positive|negative|axis|convention)\b")
_OTHER_WAY = {  # by axis, and by the sign that a bare number usually has
    ("x", 1): re.compile(r"(?i)\baft\b"),
    ("y", 1): re.compile(r"(?i)\b(starboard|stbd?|port|right|left)\b"),
    ("y", -1): re.compile(r"(?i)\b(port|right|left|negative|-ve)\b"),
}
_OTHER_UNITS = re.compile(r"(?i)\b(imperial|english units|units\W+english|us units|u\.s\. units|kips?|tons?)\b")


def doubt_notes(table: Table, rows: Iterable[Row], is_between_rows: bool = False) -> None:
    """A note between the rows may change the unit even of a column that has one."""
    for line in islice(map(line_of, rows), _MOST):
        said = f'Its note "{line[:60]}" is not followed:'
        _doubt_units(table, line, said, is_between_rows)
        for column in {each.meaning.axis: each for each in reversed(table.columns.values())}.values():
            _doubt_bearing(table, line, said, column)


def _doubt_units(table: Table, line: str, said: str, is_between_rows: bool) -> None:
    columns = [
        each for each in table.columns.values() if each.meaning.unit and each.key not in table.source.layout.units
    ]
    columns = [each for each in columns if is_between_rows or each.unit_from == "by default"]
    if others := {each.key: unit for each in columns for unit in _other_units(line, each)}:
        first, now = table.columns[next(iter(others))], {key: table.columns[key].unit for key in others}
        otherwise = {"units": others} if all(others.values()) and not is_between_rows else None
        table.doubt(f"{said} {table.column_name(first.index)} is read in {first.unit}.", {"units": now}, otherwise)


def _doubt_bearing(table: Table, line: str, said: str, column: Column) -> None:
    axis, name = column.meaning.axis, table.column_name(column.index)
    has_datum = column.datum_name or axis in table.source.layout.datum
    if axis in _DATUMS and not has_datum and _DATUMS[axis].search(line) and _REFERS.search(line):
        table.doubt(f"{said} {name} is read from {axis} = 0.", {"datum": {axis: 0}})
    usual = column.meaning.usual_sign
    other_way = _OTHER_WAY.get((axis, usual))
    if other_way and not column.is_sign_known and other_way.search(line) and _SIGNED.search(line):
        both = ({"positive": {axis: WAYS[axis, sign]}} for sign in (usual, -usual))
        table.doubt(f"{said} {name} is read as positive {WAYS[axis, usual]}.", *both)


def _other_units(line: str, column: Column) -> Iterator[str]:
    """Those in the line that could be the column's, and are not; an empty one for a word that names no one unit."""
    target = column.meaning.unit or ""
    vague = _OTHER_UNITS.search(re.sub(r"(?i)(\d|metric) ?tons?\b", "", line))
    if vague and column.factor == 1 and (target == "t" or "ton" not in vague[0].lower()):
        yield ""
    for word in re.findall(r"(?<![\d.] )(?<![\w.])[^\W\d]{2,}\b|(?<=\bin )N\b", line):
        is_word = word.lower() in ("in", "ins") or (word == "KG" and not line.isupper())
        if not is_word and is_unit(word) and fits(word, target) and unit_factor(word, target) != column.factor:
            yield word
