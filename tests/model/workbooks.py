"""Writing rows as each kind of file that a user's table may be."""

import csv
import io

import openpyxl
import xlwt
from odf import opendocument, table, text


def write_table(path, rows, *, separator=",", point=".", hidden=(), merges=()):
    """`hidden` are rows from 0, and `merges` are (row, first column, last column)."""
    if path.suffix == ".csv":
        stream = io.StringIO()
        typed = [
            [cell if isinstance(cell, str) else f"{cell:.10g}".replace(".", point) for cell in row] for row in rows
        ]
        csv.writer(stream, delimiter=separator).writerows(typed)
        path.write_text(stream.getvalue(), encoding="utf-8", newline="")
    else:
        {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}[path.suffix](path, rows, hidden, merges)
    return path


def _xlsx(path, rows, hidden, merges):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    for row in hidden:
        book.active.row_dimensions[row + 1].hidden = True
    for row, first, last in merges:
        book.active.merge_cells(start_row=row + 1, end_row=row + 1, start_column=first + 1, end_column=last + 1)
    book.save(path)


def _xls(path, rows, hidden, merges):
    book = xlwt.Workbook()
    sheet = book.add_sheet("List", cell_overwrite_ok=True)
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    for row in hidden:
        sheet.row(row).hidden = True
    for row, first, last in merges:
        sheet.merge(row, row, first, last)
    book.save(str(path))


def _ods(path, rows, hidden, merges):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="List")
    spans = {(row, first): last - first + 1 for row, first, last in merges}
    for number, cells in enumerate(rows):
        row = table.TableRow(visibility="collapse" if number in hidden else "visible")
        for column, value in enumerate(cells):
            kind = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
            cell = table.TableCell(numbercolumnsspanned=spans.get((number, column), 1), **kind)
            cell.addElement(text.P(text=str(value)))
            row.addElement(cell)
        sheet.addElement(row)
    book.spreadsheet.addElement(sheet)
    book.save(str(path))
