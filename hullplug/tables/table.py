"""A table whose columns are known, and the account that is kept while its rows are read."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullplug.errors import InputError
from hullplug.tables.account import Account
from hullplug.tables.cells import EmptyFormula, Row, Uncalculated, letters
from hullplug.tables.columns import WAYS, Column
from hullplug.tables.harmless import Figure, numbers_in, why_harmless
from hullplug.tables.header import Header
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Meaning, columns_named
from hullplug.tables.numbers import DIRECTIONS, AmbiguousNumberError, Typed, is_number

# Reasons for leaving a row out.
FOOTER, HEADER_AGAIN = "the footer", "the header again"

_MOST_LISTED = 12


class Table:
    """`rows` are those to be read. A reader says which it will `leave_out`, and ends with the `account`."""

    def __init__(self, source: Source, header: Header, points: str) -> None:
        self.source, self.header, self.sheet, self.points = source, header, header.sheet, points
        self.columns: dict[str, Column] = {}
        self.opposites: dict[str, Column] = {}  # the second of a pair such as Port and Stbd
        self.rows: list[Row] = []
        self.counted: set[int] = set()  # the rows that the ship file says to count, whatever they look like
        self.explained: dict[int, str] = {}  # unread columns that are known to be harmless, each with the reason
        self.remarks: list[str] = []
        if self.sheet.warning:
            line = source.line(encoding=self.sheet.guessed_encoding)
            self.remarks.append(f"{self.sheet.warning} Or name its code page, as in {line}.")
        self._left_out: dict[str, list[int]] = {}
        self._also_left_out: list[str] = []
        self._doubts: list[str] = []
        self._directions: dict[str, set[bool]] = {}  # whether each column's numbers had one

    def place(self, row: Row | None = None, key: str | None = None) -> str:
        """By default, of the header."""
        where = self.sheet.place(row or next(iter(self.header.rows), None))
        return f"{where}, {self.column_name(self.columns[key].index)}" if key in self.columns else where

    def column_name(self, column: int) -> str:
        text = self.header.headings[column].text if column < len(self.header.headings) else ""
        if self.sheet.is_turned:
            return f'row "{text}"' if text else f"row {column + 1}"
        return f'column "{text}"' if text else f"column {letters(column)}"

    def column_key(self, column: int) -> str:
        """What the ship file would call it."""
        text = self.header.headings[column].text if column < len(self.header.headings) else ""
        is_enough = text and columns_named(text, self.header.headings) == [column]
        return text if is_enough else self.sheet.column_name(column)

    def text(self, row: Row, key: str) -> str:
        if key not in self.columns:
            return ""
        if isinstance(row.cell(self.columns[key].index), Uncalculated):
            self._typed(row, self.columns[key])
        return row.text(self.columns[key].index)

    def typed(self, row: Row, key: str) -> Typed | None:
        """The cell's number as it is written."""
        return self._typed(row, self.columns[key]) if key in self.columns else None

    def _typed(self, row: Row, column: Column) -> Typed | None:
        cell = row.cell(column.index)
        try:
            return column.typed(cell, self.points)
        except AmbiguousNumberError as error:
            mend = f"Give the decimal sign: {self.source.line(decimal=',')}, or the same with a point."
            raise InputError(f"{self._cell_place(row, column)}: {error} {mend}") from None
        except InputError as error:
            mend = "" if isinstance(cell, Uncalculated) else f" {self.to_skip(row)}"
            raise InputError(f"{self._cell_place(row, column)}: {error}{mend}") from None

    def _cell_place(self, row: Row, column: Column) -> str:
        cell = f" (cell {self.sheet.cell_name(row, column.index)})" * isinstance(row.cell(column.index), Uncalculated)
        return f"{self.sheet.place(row)}, {self.column_name(column.index)}{cell}"

    def value(self, row: Row, key: str, direction: int | None = None, unit: str = "") -> float | None:
        """The cell's number in hullplug's units and axes, or None if it is blank or there is no such column.

        `direction` and `unit` are those that the row gives in other cells.
        """
        pair = [each[key] for each in (self.columns, self.opposites) if key in each]
        found = [(column, typed) for column in pair if (typed := self._typed(row, column)) is not None]
        if sum(typed.value != 0 for _, typed in found) > 1:
            raise self.error(row, key, "it is given in both directions. Keep one.")
        if not found:
            if pair and isinstance(row.cell(pair[0].index), EmptyFormula) and row.number not in self.counted:
                self.doubt_rows(
                    [row],
                    f"has a formula with no value in {self.column_name(pair[0].index)}, and is read as blank there",
                    "count_rows",
                )
            return None
        column, typed = max(found, key=lambda each: abs(each[1].value))
        if typed.value and not column.is_sign_known:
            self._directions.setdefault(key, set()).add(bool(direction) or typed.suffix.casefold() in DIRECTIONS)
        try:
            return column.value(Typed(typed.value, typed.suffix or unit), direction)
        except InputError as error:
            raise self.error(row, key, f"{error} {self.to_skip(row)}") from None

    def number(self, row: Row, key: str) -> float:
        if key not in self.columns:
            line = self.source.line(columns={key: "its heading"})
            raise self.error(None, None, f"it has no column {key}. Add it, or say which it is, as in {line}.")
        if (value := self.value(row, key)) is None:
            raise self.error(row, key, f"the cell is empty. Fill it in. {self.to_skip(row)}")
        return value

    def error(self, row: Row | None, key: str | None, cause: str) -> InputError:
        return InputError(f"{self.place(row, key)}: {cause}")

    def to_skip(self, row: Row) -> str:
        return f"To leave the row out, write {self.source.line(skip_rows=[row.number])}."

    def doubt(self, done: str, confirm: dict[str, Any], otherwise: dict[str, Any] | None = None) -> None:
        """Say what was `done` that may be wrong, with the keys of the layout that confirm it, or that change it."""
        mend = f"If that is right, write {self.source.line(**confirm)}"
        self.unsettled(done, f"{mend}; if not, {self.source.line(**otherwise)}." if otherwise else f"{mend}.")

    def unsettled(self, done: str, mend: str) -> None:
        """As `doubt`, for one that is settled outside the layout."""
        if (text := f"{done}\n{mend}") not in self._doubts:
            self._doubts.append(text)

    def doubt_rows(self, rows: Sequence[Row], done: str, confirm: str, otherwise: str = "") -> None:
        """For rows that are confirmed by being listed under one key, and changed under another."""
        numbers = [row.number for row in rows]
        label = next(
            (f' ("{cell[:40]}")' for cell in rows[0].cells if isinstance(cell, str) and cell and not is_number(cell)),
            "",
        )
        more = f" So too {self.spans(numbers[1:])}." if numbers[1:] else ""
        first = self.sheet.row_name(numbers[0])
        self.doubt(
            f"{first[0].upper()}{first[1:]}{label} {done}.{more}",
            {confirm: numbers[:200]},
            {otherwise: numbers[:200]} if otherwise else None,
        )

    def leave_out(self, row: Row, reason: str) -> None:
        self._left_out.setdefault(reason, []).append(row.number)

    def left_out(self, reason: str) -> list[Row]:
        numbers = set(self._left_out.get(reason, ()))
        return [row for row in self.header.body if row.number in numbers]

    def adopt(self, key: str, column: int) -> None:
        """Read a column of text that is known by what it holds, and not by its heading."""
        self.columns[key] = Column(key, Meaning(key), column, self.header.headings[column], "")

    def release(self, key: str, why_harmless: str = "") -> None:
        """Do not read this column after all."""
        if (column := self.columns.pop(key, None)) and why_harmless:
            self.explained[column.index] = why_harmless

    def numbers(self, column: int, rows: Sequence[Row]) -> NDArray[np.float64]:
        """Those of any column as they are written, with NaN for a cell that is none."""
        return numbers_in([row.cell(column) for row in rows], self.points[0])

    def leave_out_other(self, what: str) -> None:
        self._also_left_out.append(what)

    @property
    def unread(self) -> list[int]:
        """The columns that have anything in the rows, and have no meaning."""
        read = {column.index for column in (*self.columns.values(), *self.opposites.values())}
        filled = {place for row in self.rows for place, cell in enumerate(row.cells) if cell != ""}
        return sorted(filled - read)

    def account(self, total: str = "", figures: Sequence[Figure] = ()) -> Account:
        """`figures` have a value for each row that was not left out."""
        gone = {number for numbers in self._left_out.values() for number in numbers}
        used = [row for row in self.rows if row.number not in gone]
        left_out = [f"{self.spans(sorted(numbers))}, {reason}" for reason, numbers in self._left_out.items()]
        left_out += [*self._unread_columns(used, figures), *self._also_left_out]
        self._doubt_signs()
        columns = sorted((*self.columns.values(), *self.opposites.values()), key=lambda column: column.index)
        doubts = self._doubts[:_MOST_LISTED]
        if more := len(self._doubts[_MOST_LISTED:]):
            doubts.append(f"{more:,} more things in it are in doubt.\nSettle these first.")
        return Account(
            self.source.path.name,
            self.sheet.name,
            self.spans(row.number for row in used),
            tuple(column.use(self.sheet.column_name(column.index)) for column in columns),
            total,
            tuple(dict.fromkeys(left_out)),
            tuple(doubts),
            tuple(self.remarks),
        )

    def _unread_columns(self, used: Sequence[Row], figures: Sequence[Figure]) -> Iterable[str]:
        headings = self.header.headings
        for column in self.unread:
            cells = [row.cell(column) for row in used]
            why = self.explained.get(column) or why_harmless(headings[column], cells, self.points[0], figures)
            if why is None:
                kind = "numbers" if any(map(is_number, cells)) else "flags"
                self.doubt(
                    f"The {self.column_name(column)} has {kind}, and is not read.",
                    {"ignore": [self.column_key(column)]},
                )
                self._doubts[-1] += " If not, give it its meaning with columns = { ... }."
            else:
                yield ", ".join(filter(None, (self.column_name(column), why)))

    def _doubt_signs(self) -> None:
        for key, had_direction in self._directions.items():
            column = self.columns[key]
            if False in had_direction and (True in had_direction or column.datum_name == "midships"):
                axis = column.meaning.axis
                done = f"In {self.column_name(column.index)}, a bare number is read as positive {WAYS[axis, 1]}."
                self.doubt(done, {"positive": {axis: WAYS[axis, 1]}}, {"positive": {axis: WAYS[axis, -1]}})

    def spans(self, numbers: Iterable[int]) -> str:
        """Such as "rows 2-5, 7"."""
        runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
        if not runs:
            return "no rows"
        ends = [dict.fromkeys(self.sheet.row_name(number).split()[1] for number in (run[0], run[-1])) for run in runs]
        texts = ["-".join(pair) for pair in ends]
        texts = [*texts[: _MOST_LISTED - 1], "…", texts[-1]] if len(texts) > _MOST_LISTED else texts
        kind = re.sub(r" .*", "", self.sheet.row_name(1))
        return f"{kind}{'s' * (len(runs) > 1 or len(runs[0]) > 1)} {', '.join(texts)}"
