"""The sheets of a workbook in Excel's old binary format."""

import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import xlrd

from hullplug.tables.archives import reading_workbook
from hullplug.tables.cells import MAX_SHEETS, Cell, EmptyFormula, Merge, Sheet, beyond, rows_of, within_limits
from hullplug.tables.number_formats import as_shown


def read_xls(path: Path, content: bytes) -> list[Sheet]:
    with reading_workbook(path, "XLS"):
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
        if book.nsheets > MAX_SHEETS:
            raise beyond(path, f"{MAX_SHEETS} sheets")
        return within_limits(path, (_sheet(path, book, index) for index in range(book.nsheets)))


def _sheet(path: Path, book: Any, index: int) -> tuple[Sheet, int]:
    sheet = book.sheet_by_index(index)
    rows = list(rows_of(path, _lines(book, sheet)))
    hidden = frozenset(column for column, facts in sheet.colinfo_map.items() if facts.hidden)
    merges = [Merge(range(top + 1, bottom + 1), range(left, right)) for top, bottom, left, right in sheet.merged_cells]
    book.unload_sheet(index)
    return Sheet(path, rows, sheet.name, sheet.visibility != 0, hidden, merges), sheet.nrows


def _lines(book: Any, sheet: Any) -> Iterator[tuple[int, list[Cell], str]]:
    for index in (index for index in range(sheet.nrows) if any(sheet.row_types(index))):
        row, facts = sheet.row(index), sheet.rowinfo_map.get(index)
        styles = [book.xf_list[cell.xf_index] for cell in row if cell.value != ""]
        is_struck = any(book.font_list[style.font_index].struck_out for style in styles)
        yield (
            index + 1,
            [_value(book, cell) for cell in row],
            "hidden" if facts and facts.hidden else "struck out" * is_struck,
        )


def _value(book: Any, cell: Any) -> Cell:
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return as_shown(float(cell.value), book.format_map[book.xf_list[cell.xf_index].format_key].format_str or "")
    if cell.ctype == xlrd.XL_CELL_DATE:
        return str(xlrd.xldate_as_datetime(cell.value, book.datemode)) if 0 <= cell.value < 2e6 else "a date"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    return EmptyFormula("-") if cell.ctype == xlrd.XL_CELL_TEXT and cell.value == "" else str(cell.value).strip()
