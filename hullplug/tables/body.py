"""Sorting the rows under a header: those to be read, and comments, hidden rows, repeated headers and the footer."""

import re
from collections.abc import Callable, Sequence

from hullplug.errors import InputError
from hullplug.names import folded, matches
from hullplug.tables.cells import MAX_ROWS, Row, beyond, too_many_cells
from hullplug.tables.layout import span_of
from hullplug.tables.numbers import BLANKS, is_number
from hullplug.tables.table import FOOTER, HEADER_AGAIN, Table

_TO_COME = re.compile(r"(?i)tb[acd]|t\.b\.[acd]\.?|n/?a|\?+|#.*|err:.*|unknown|x+|nan")
_RULE = re.compile(r"[-=_:+*~ ]{3,}|")
_DATE = re.compile(r"\d{1,4}[-./]\d{1,2}[-./]\d{1,4}.*|.*[^\W\d]{3}.* \d{4}")


def rows_listed(table: Table, key: str, strict: bool) -> set[int]:
    """The numbers of the rows that the layout lists under this key. `strict` refuses an entry that fits none."""
    found: set[int] = set()
    for entry in getattr(table.source.layout, key):
        span = range(entry, entry + 1) if isinstance(entry, int) else span_of(entry)
        fitting = {row.number for row in table.sheet.rows if (row.number in span if span else _has_text(row, entry))}
        if strict and not fitting:
            raise InputError(f'{table.sheet.place()}: {key} has "{entry}", which fits no row. Correct it or remove it.')
        found |= fitting
    return found


def _has_text(row: Row, pattern: str) -> bool:
    return matches([folded(cell) for cell in row.cells if isinstance(cell, str)], folded(pattern))


def sort_rows(table: Table, numeric: Sequence[int], required: Sequence[int], is_only_sheet: bool) -> list[Row]:
    """Set the table's rows, and return its footer. `numeric` and `required` are columns that are read."""
    header, layout = table.header, table.source.layout
    skipped, table.counted = (rows_listed(table, key, is_only_sheet) for key in ("skip_rows", "count_rows"))

    def has_numbers(row: Row) -> bool:
        return any(is_number(row.cell(column)) for column in numeric)

    rows, comments = [], []
    repeats = [list(row.cells) for row in header.rows]
    for row in header.body:
        if row.number in skipped:
            table.leave_out(row, "as the ship file says")
        elif list(row.cells) in repeats:  # printed tables repeat their header on each page
            table.leave_out(row, HEADER_AGAIN)
        elif all(isinstance(cell, str) and _RULE.fullmatch(cell) for cell in row.cells):
            table.leave_out(row, "a ruled line")
        elif row.is_comment and row.number not in table.counted and not _is_numbered_item(row, has_numbers):
            table.leave_out(row, "a comment")
            comments.append(row)
        elif row.hidden and layout.hidden_rows == "skip" and row.number not in table.counted:
            table.leave_out(row, row.hidden)
        else:
            _require_fit(table, row)
            rows.append(row)
    if len(rows) > MAX_ROWS:
        raise beyond(table.source.path, f"{MAX_ROWS:,} rows", "Group them.")
    footer = _footer(table, rows, numeric, required) if numeric else []
    table.rows = rows[: len(rows) - len(footer)]
    if doubtful := [row for row in comments if has_numbers(row) and (0 not in numeric or table.source.frames)]:
        table.doubt_rows(doubtful, "begins with #, and is left out as a comment", "skip_rows", "count_rows")
    above = [row for row in header.title if required and row.number not in skipped]
    if above := [row for row in above if len(required) > 1 and all(is_number(row.cell(column)) for column in required)]:
        table.doubt_rows(above, "has numbers above the header, and is not read", "skip_rows")
    hidden = [
        row
        for row in table.rows
        if row.hidden and row.number not in table.counted and (has_numbers(row) or not numeric)
    ]
    if hidden and layout.hidden_rows is None:
        how = " or ".join(dict.fromkeys(row.hidden for row in hidden))
        numbers = table.spans(row.number for row in hidden)
        table.doubt(f"It counts {numbers}, though {how}.", {"hidden_rows": "count"}, {"hidden_rows": "skip"})
    return [*comments, *footer]


def _is_numbered_item(row: Row, has_numbers: Callable[[Row], bool]) -> bool:
    """Such as "# 2 hatch", with its figures."""
    return bool(re.match(r"# \d{1,3}[A-Za-z]? +[^\W\d]", row.text(0))) and has_numbers(row)


def _require_fit(table: Table, row: Row) -> None:
    """Where the separator can be part of a cell, a row of the wrong length may have its cells in the wrong columns."""
    width, separator = (
        max((len(each.cells) for each in table.header.rows), default=len(row.cells)),
        table.sheet.separator,
    )
    if table.sheet.is_turned or not any(map(is_number, row.cells)):
        return
    is_stray_mark = not row.text(width) and not any(char.isalnum() for cell in row.cells[width:] for char in str(cell))
    if len(row.cells) > width and separator == "," and not is_stray_mark:
        raise too_many_cells(table.sheet.place(row))
    if len(row.cells) != width and " " in separator:
        raise InputError(
            f"{table.sheet.place(row)}: it has {len(row.cells)} cells between its spaces, and the header has {width}. "
            "Save the table with semicolons or tabs between the cells."
        )


def _footer(table: Table, rows: Sequence[Row], numeric: Sequence[int], required: Sequence[int]) -> list[Row]:
    """The last rows, which have no number where one is read, and are no item whose figures are still to come."""
    footer: list[Row] = []
    for row in reversed(rows):
        texts = [row.text(column) for column in numeric if row.text(column) not in BLANKS]
        has_figure = any(is_number(row.cell(column)) for column in numeric)
        has_figure |= any(
            _TO_COME.fullmatch(text) or (re.match(r"[-+~<>≈ ]*\d", text) and not _DATE.fullmatch(text))
            for text in texts
        )
        is_full = all(row.text(column) not in BLANKS for column in required) and not _has_caption(row)
        is_item = not required and is_full and sum(cell != "" for cell in row.cells) > 1
        if has_figure or is_item or (texts and is_full and required):
            break
        footer.insert(0, row)
    if len(footer) == len(rows):
        return []
    doubtful, last, is_apart = [], rows[len(rows) - len(footer) - 1].number, False
    for row in footer:
        is_apart |= row.number > last + 1 or _has_caption(row)
        last = row.number
        table.leave_out(row, FOOTER)
        if not is_apart and any(row.text(column) not in BLANKS for column in numeric):
            doubtful.append(row)
    if doubtful:
        table.doubt_rows(doubtful, "has words for its numbers, and is left out as a footer", "skip_rows")
    return footer


def _has_caption(row: Row) -> bool:
    return any(isinstance(cell, str) and cell.endswith(":") for cell in row.cells)
