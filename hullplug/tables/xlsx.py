"""The sheets of an Excel workbook: values by openpyxl, and from the XML what its quick reader does not tell."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from warnings import catch_warnings
from xml.parsers import expat

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from hullplug.tables.archives import open_archive, reading_workbook
from hullplug.tables.cells import (
    MAX_COLUMNS,
    MAX_LINES,
    MAX_SHEETS,
    MAX_TABLE_BYTES,
    Cell,
    Merge,
    Sheet,
    Uncalculated,
    beyond,
    rows_of,
    within_limits,
)
from hullplug.tables.number_formats import as_shown


def read_xlsx(path: Path, content: bytes) -> list[Sheet]:
    with catch_warnings(action="ignore"), reading_workbook(path, "XLSX"):  # about styles, which hold no numbers
        archive = open_archive(path, content)
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        if len(book.worksheets) > MAX_SHEETS:
            raise beyond(path, f"{MAX_SHEETS} sheets")
        markups = [_Markup.of(archive, sheet._worksheet_path) for sheet in book.worksheets]
        # Programs that cannot calculate may store a zero for every formula.
        has_results = any(stored not in (None, "0") for markup in markups for stored in markup.formulas.values())
        missing: set[str | None] = {None} if has_results or not _asks_to_be_calculated(archive) else {None, "0"}
        pairs = zip(book.worksheets, markups, strict=True)
        return within_limits(path, ((_sheet(path, sheet, markup, missing), markup.lines) for sheet, markup in pairs))


def _sheet(path: Path, sheet: Any, markup: "_Markup", missing: set[str | None]) -> Sheet:
    rows, is_hidden = list(rows_of(path, _lines(path, sheet, markup, missing))), sheet.sheet_state != "visible"
    return Sheet(path, rows, sheet.title, is_hidden, frozenset(markup.hidden_columns), markup.merges)


def _asks_to_be_calculated(archive: zipfile.ZipFile) -> bool:
    name = "xl/workbook.xml"
    return name in archive.namelist() and b'fullCalcOnLoad="1"' in archive.read(name)


@dataclass
class _Markup:
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merges: list[Merge] = field(default_factory=list)
    formulas: dict[tuple[int, int], str | None] = field(default_factory=dict)  # what is stored, by row and column
    lines: int = 0  # as far as the last that has a value
    _row: int = 0
    _column: int = 0
    _tag: str = ""
    _gives_text: bool = False

    @classmethod
    def of(cls, archive: zipfile.ZipFile, name: str) -> "_Markup":
        markup, parser = cls(), expat.ParserCreate(namespace_separator=" ")
        parser.buffer_text = True
        parser.StartElementHandler, parser.CharacterDataHandler = markup._start, markup._text
        parser.Parse(archive.read(name), True)
        return markup

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        space, _, self._tag = tag.rpartition(" ")
        is_hidden = attributes.get("hidden") in ("1", "true")
        if self._tag in ("v", "f", "is"):
            self.lines = max(self.lines, self._row)
        if self._tag == "c":
            self._column = coordinate_to_tuple(attributes["r"])[1] if "r" in attributes else self._column + 1
            self._gives_text = attributes.get("t") == "str"
        elif self._tag == "f" and space.endswith("spreadsheetml/2006/main"):
            self.formulas[self._row, self._column - 1] = None
        elif self._tag == "v" and self._gives_text and (self._row, self._column - 1) in self.formulas:
            self.formulas[self._row, self._column - 1] = ""
        elif self._tag == "row":
            self._row, self._column = int(float(attributes.get("r", self._row + 1))), 0
            if is_hidden or float(attributes.get("ht", 15)) < 1:
                self.hidden_rows.add(self._row)
        elif self._tag == "col" and is_hidden:
            self.hidden_columns.update(
                range(max(int(attributes["min"]) - 1, 0), min(int(attributes["max"]), MAX_COLUMNS))
            )
        elif self._tag == "mergeCell":
            left, top, right, bottom = range_boundaries(attributes["ref"])
            self.merges.append(Merge(range(top, bottom + 1), range(left - 1, right)))

    def _text(self, text: str) -> None:
        if self._tag == "v" and text.strip() and (self._row, self._column - 1) in self.formulas:
            self.formulas[self._row, self._column - 1] = text.strip()


def _lines(path: Path, sheet: Any, markup: _Markup, missing: set[str | None]) -> Iterator[tuple[int, list[Cell], str]]:
    uncalculated: dict[int, list[int]] = {}
    for (number, column), stored in markup.formulas.items():
        if stored in missing:
            uncalculated.setdefault(number, []).append(column)
    spanned = 0  # cells, with the blank ones: no more than a text file could hold
    sheet.reset_dimensions()  # some programs record them wrongly
    for number, row in zip(range(1, markup.lines + 1), sheet.iter_rows(), strict=False):
        if number > MAX_LINES:
            raise beyond(path, f"{MAX_LINES:,} lines")
        if (spanned := spanned + len(row)) > MAX_TABLE_BYTES:
            raise beyond(path, f"{MAX_TABLE_BYTES:,} cells with the blank ones")
        filled = [cell for cell in row if cell.value is not None]
        if filled or number in uncalculated:
            cells = [_value(cell) for cell in row]
            for column in uncalculated.get(number, ()):
                cells[column] = Uncalculated("a formula")
            is_struck = sum(bool(cell.has_style and cell.font.strike) for cell in filled[:20]) > 0
            yield number, cells, "hidden" if number in markup.hidden_rows else "struck out" * is_struck


def _value(cell: Any) -> Cell:
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        return as_shown(float(cell.value), cell.number_format)
    return "" if cell.value is None else str(cell.value).strip()
