"""The sheets of an OpenDocument workbook, as LibreOffice saves it."""

import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from hullplug.tables.archives import open_archive, reading_workbook
from hullplug.tables.cells import (
    MAX_COLUMNS,
    MAX_SHEETS,
    Cell,
    Formatted,
    Merge,
    Sheet,
    Uncalculated,
    beyond,
    rows_of,
    within_limits,
)
from hullplug.tables.headings import is_unit
from hullplug.tables.numbers import DIRECTIONS

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)


def read_ods(path: Path, content: bytes) -> list[Sheet]:
    with reading_workbook(path, "ODS"):
        root = ElementTree.fromstring(open_archive(path, content).read("content.xml"))
        tables = root.findall(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
        if len(tables) > MAX_SHEETS:
            raise beyond(path, f"{MAX_SHEETS} sheets")
        hidden = _styles(root, f"{_TABLE}display", "false")
        struck = _styles(root, f"{_STYLE}text-line-through-style", "solid")
        return within_limits(path, ((_sheet(path, table, hidden, struck), 0) for table in tables))


def _sheet(path: Path, table: Element, hidden: set[str | None], struck: set[str | None]) -> Sheet:
    merges: list[Merge] = []
    rows = list(rows_of(path, _lines(table, struck, merges)))
    name, is_hidden = table.get(f"{_TABLE}name", ""), table.get(f"{_TABLE}style-name") in hidden
    return Sheet(path, rows, name, is_hidden, frozenset(_hidden_columns(table)), merges)


def _styles(root: Element, key: str, value: str) -> set[str | None]:
    """The names of the styles that have this property."""
    styles = root.iter(f"{_STYLE}style")
    return {style.get(f"{_STYLE}name") for style in styles if any(part.get(key) == value for part in style)}


def _count(element: Element, key: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{key}", 1)), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _hidden_columns(table: Element) -> Iterator[int]:
    start = 0
    for column in table.iter(f"{_TABLE}table-column"):
        end = min(start + _count(column, "columns-repeated"), MAX_COLUMNS)
        yield from range(start, end) if _is_hidden(column) else ()
        start = end


def _lines(table: Element, struck: set[str | None], merges: list[Merge]) -> Iterator[tuple[int, list[Cell], str]]:
    number = 1
    for row in table.iter(f"{_TABLE}table-row"):
        cells: list[Cell] = []
        column, is_struck = 0, False
        for element in row:
            if not (len(element) or element.attrib):
                column += 1
                continue
            value = _value(element) if element.tag == f"{_TABLE}table-cell" else ""
            count = _count(element, "columns-repeated")
            if value != "":
                down, across = _count(element, "rows-spanned"), _count(element, "columns-spanned")
                if down > 1 or across > 1:
                    merges.append(Merge(range(number, number + down), range(column, column + across)))
                cells += [""] * min(column - len(cells), MAX_COLUMNS) + [value] * min(count, MAX_COLUMNS + 1)
                is_struck |= element.get(f"{_TABLE}style-name") in struck
            if len(cells) > MAX_COLUMNS:
                break
            column += count
        repeats = _count(row, "rows-repeated")
        for each in range(number, number + repeats) if cells else ():
            yield each, cells, "hidden" if _is_hidden(row) else "struck out" * is_struck
        number += repeats


def _value(cell: Element) -> Cell:
    kind, stored = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value")
    text = "\n".join("".join(_words(line)) for line in cell.findall(f"{_TEXT}p")).strip()
    if kind == "percentage" and stored:
        return Formatted(100 * float(stored), "%")
    if kind in ("float", "currency") and stored and not re.match(r"#[A-Z]|Err:", text):
        suffix = re.sub(r"^[-−\d\s.,']*", "", text)
        if suffix.casefold() in DIRECTIONS and not text.startswith(("-", "−")):
            return Formatted(abs(float(stored)), suffix)
        return Formatted(float(stored), suffix) if is_unit(suffix) else float(stored)
    if kind == "boolean":
        return str(cell.get(f"{_OFFICE}boolean-value") == "true")
    if cell.get(f"{_TABLE}formula") and not text and kind != "string" and cell.find(f"{_TEXT}p") is None:
        return Uncalculated("a formula")
    return text or cell.get(f"{_OFFICE}string-value") or cell.get(f"{_OFFICE}date-value", "")


def _words(element: Element) -> Iterator[str]:
    yield " " if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else element.text or ""
    for child in element:
        yield from _words(child)
        yield child.tail or ""
