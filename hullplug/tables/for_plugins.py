"""`hullplug.criteria.read_table`: a table whose columns a plugin picks by its own patterns."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from hullplug.errors import InputError
from hullplug.names import at
from hullplug.tables.cells import HEADER_WITHIN, MAX_ROWS, Row, Sheet, beyond, too_many_cells
from hullplug.tables.headings import tidy
from hullplug.tables.numbers import AmbiguousNumberError, decimal_signs, not_a_number, typed_number
from hullplug.tables.plugin_accounts import Reading, WatchedRow, note
from hullplug.tables.sheets import read_sheets

_UNIT = re.compile(r"[(\[]\s*([^()\[\]]+?)\s*[)\]]\s*$|[\s_,/](mm|cm|m|ft|in|kg|t|lt|lb|deg|rad)\s*$", re.IGNORECASE)


def heading_words(heading: str) -> str:
    """A heading without its unit, in lower case, with single spaces between its words."""
    return " ".join(re.findall(r"[^\W_]+", _UNIT.sub("", tidy(heading)).casefold()))


@dataclass(frozen=True)
class Table:
    """The rows under a header. `points` holds the decimal signs that the file's numbers leave possible."""

    path: Path
    header: Row
    rows: list[Row]
    points: str
    warnings: tuple[str, ...]

    def column(self, pattern: str) -> int | None:
        """The one column whose `heading_words` match a regular expression."""
        found = [i for i in range(len(self.header.cells)) if re.fullmatch(pattern, heading_words(self.header.text(i)))]
        if len(found) > 1:
            both = " and ".join(f'"{self.header.text(i)}"' for i in found[:2])
            raise InputError(f"{self.place(self.header)}: the columns {both} mean the same. Remove or rename one.")
        return found[0] if found else None

    def unit(self, column: int) -> str | None:
        """The unit in a heading such as "Mass (t)", "Mass [t]" or "mass_t"."""
        found = _UNIT.search(tidy(self.header.text(column)))
        return (found[1] or found[2]) if found else None

    def place(self, row: Row, column: int | None = None) -> str:
        where = f"{self.path}, row {row.number}"
        return where if column is None else f'{where}, column "{self.header.text(column) or column + 1}"'

    def optional_number(self, row: Row, column: int | None) -> float | None:
        """The cell's number, or None if it is blank."""
        cell = row.cell(column)
        with at(self.place(row, column)):
            try:
                typed = typed_number(cell, self.points)
            except AmbiguousNumberError as error:
                mend = "Write no thousands separators, and this number with more or fewer than three decimals."
                raise InputError(f"{error} {mend}") from None
            if typed and typed.suffix and isinstance(cell, str):
                raise not_a_number(cell)
        return typed and typed.value / (100 if typed.suffix == "%" else 1)

    def number(self, row: Row, column: int) -> float:
        value = self.optional_number(row, column)
        if value is None:
            raise InputError(f"{self.place(row, column)}: the cell is empty. Fill it in, or remove the row.")
        return value


def read_table(path: Path, is_header: Callable[[list[str]], bool], expected: str) -> Table:
    """The table under the first row whose `heading_words` satisfy `is_header`, on any sheet.

    `expected` describes that header, for the message when there is none. A hidden row, another sheet, a unit outside
    its heading, or a column of numbers that is never read becomes a reservation of the set that reads the table.
    """

    def header_on(sheet: Sheet) -> Row | None:
        rows = (row for row in sheet.rows[:HEADER_WITHIN] if not row.is_comment)
        return next(
            (row for row in rows if is_header([heading_words(row.text(i)) for i in range(len(row.cells))])), None
        )

    sheets = read_sheets(path, lambda head: bool(header_on(head)))
    found = [(sheet, header) for sheet in sheets if (header := header_on(sheet))]
    if not found:
        raise InputError(f"{path}: no header row was found. Add one with {expected}.")
    (sheet, header), *others = found
    rows = [
        row for row in sheet.rows if row.number > header.number and not row.is_comment and row.cells != header.cells
    ]
    if not rows:
        raise InputError(f"{path}: there are no rows under the header in row {header.number}. Add them.")
    if len(rows) > MAX_ROWS:
        raise beyond(path, f"{MAX_ROWS:,} rows", "Group them.")
    for row in (row for row in rows if len(row.cells) > len(header.cells) and sheet.separator == ","):
        raise too_many_cells(f"{path}, row {row.number}")
    warnings = list(filter(None, [sheet.warning]))
    if names := ", ".join(f'"{other.name}"' for other, _ in others):
        warnings.append(f'{path.name} has this table on several sheets. Only "{sheet.name}" was read, and not {names}.')
    asked: set[int] = set()
    watched: list[Row] = [WatchedRow(row.number, row.cells, row.hidden, asked) for row in rows]
    table = Table(path, header, watched, decimal_signs(rows, sheet.separator), tuple(warnings))
    units = [table.unit(column) or "" for column in range(len(header.cells))]
    note(Reading(sheet, [each for each in sheets if each is not sheet], header, rows, units, table.points[0], asked))
    return table
