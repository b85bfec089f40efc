"""Sheets, rows and cells as a file holds them, and the limits of their size."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, Self

from hullplug.errors import InputError
from hullplug.files import MEGABYTE

MAX_TABLE_BYTES = 50 * MEGABYTE
MAX_ROWS = 100_000
MAX_COLUMNS = 1_000
MAX_CELLS = 2_000_000
MAX_LINES = 1_100_000  # with the blank ones: a spreadsheet may save all its 1,048,576
MAX_SHEETS = 500
MAX_MERGES = 200_000  # in a workbook
WORKBOOK = 2  # times what one sheet may have, of rows, cells and lines
HEADER_WITHIN = 50  # rows from the top

Cell = str | float


class Uncalculated(str):
    """A formula whose value was not stored in the file."""


class EmptyFormula(str):
    """A formula in an .xls file that gave no text, or was never worked out: the format does not tell which."""


class Formatted(float):
    """A number that the sheet shows with a word after it, as 12 kg or 0.4 S."""

    suffix: str

    def __new__(cls, value: float, suffix: str) -> Self:
        number = super().__new__(cls, value)
        number.suffix = suffix
        return number


@dataclass(frozen=True)
class Row:
    number: int  # as an editor or spreadsheet shows it
    cells: Sequence[Cell]
    hidden: str = ""  # how it is out of sight, if it is: "hidden" or "struck out"

    def cell(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def text(self, column: int | None) -> str:
        cell = self.cell(column)
        return cell if isinstance(cell, str) else f"{cell:.15g}"

    @property
    def is_comment(self) -> bool:
        return self.text(0).startswith("# ") or (len(self.cells) == 1 and self.text(0).startswith("#"))


class Merge(NamedTuple):
    """Cells that are shown as one: the numbers of their rows, and their columns from 0."""

    rows: range
    columns: range


@dataclass(frozen=True)
class Sheet:
    """Its rows that are not blank. A text file is one sheet."""

    path: Path
    rows: Sequence[Row]
    name: str = ""  # empty if the file has no other
    is_hidden: bool = False
    hidden_columns: frozenset[int] = frozenset()
    merges: Sequence[Merge] = field(default=(), repr=False)
    separator: str = ""  # of a text file
    warning: str | None = None  # that its encoding was guessed
    is_turned: bool = False  # its rows are the file's columns

    @property
    def guessed_encoding(self) -> str:
        """That which the `warning` names."""
        return (self.warning or "").rpartition(" was read as ")[2].partition(". ")[0]

    @cached_property
    def merged_across(self) -> dict[int, dict[int, int]]:
        """By the row and the column where each merge begins, the column after its last."""
        found: dict[int, dict[int, int]] = {}
        for merge in self.merges:
            found.setdefault(merge.rows.start, {})[merge.columns.start] = merge.columns.stop
        return found

    def row_name(self, number: int) -> str:
        return f"column {letters(number - 1)}" if self.is_turned else f"row {number}"

    def column_name(self, column: int) -> str:
        return f"row {column + 1}" if self.is_turned else letters(column)

    def cell_name(self, row: Row, column: int) -> str:
        return f"{letters(row.number - 1)}{column + 1}" if self.is_turned else f"{letters(column)}{row.number}"

    def place(self, row: Row | None = None) -> str:
        sheet = f', sheet "{self.name}"' if self.name else ""
        return f"{self.path}{sheet}" + (f", {self.row_name(row.number)}" if row else "")

    def turned(self) -> "Sheet | None":
        """With its columns for rows, for a table that runs across the page; None if it is too long for that."""
        if not self.rows or self.rows[-1].number > MAX_COLUMNS:
            return None
        by_number, blank = {row.number: row for row in self.rows}, Row(0, ())
        every = [by_number.get(number, blank) for number in range(1, self.rows[-1].number + 1)]
        lines = (
            (column + 1, [row.cell(column) for row in every], "hidden" * (column in self.hidden_columns))
            for column in range(max(len(row.cells) for row in self.rows))
        )
        return replace(
            self,
            rows=list(rows_of(self.path, lines)),
            hidden_columns=frozenset(row.number - 1 for row in self.rows if row.hidden),
            merges=[
                Merge(range(across.start + 1, across.stop + 1), range(down.start - 1, down.stop - 1))
                for down, across in self.merges
            ],
            is_turned=not self.is_turned,
        )


def letters(column: int) -> str:
    """A for 0, and AA for 26."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def beyond(place: Path | str, limit: str, mend: str = "Save the one table by itself.") -> InputError:
    return InputError(f"{place}: it has more than {limit}, which is the limit. {mend}")


def _characters(cells: Sequence[Cell]) -> int:
    return sum([len(cell) for cell in cells if isinstance(cell, str)])


def within_limits(path: Path, sheets: Iterable[tuple[Sheet, int]]) -> list[Sheet]:
    """A workbook's sheets, each given with its number of lines, as long as all together are within the limits."""
    limits = {"lines": MAX_LINES, "rows": MAX_ROWS, "cells": MAX_CELLS, "characters": MAX_TABLE_BYTES}
    limits = {what: WORKBOOK * limit for what, limit in limits.items()} | {"merged ranges": MAX_MERGES}
    found, totals = [], dict.fromkeys(limits, 0)
    for sheet, lines in sheets:
        cells, characters = (sum(size(row.cells) for row in sheet.rows) for size in (len, _characters))
        for what, count in zip(limits, (lines, len(sheet.rows), cells, characters, len(sheet.merges)), strict=True):
            totals[what] += count
            if totals[what] > limits[what]:
                raise beyond(path, f"{limits[what]:,} {what} in all its sheets")
        found.append(sheet)
    return found


def too_many_cells(place: str) -> InputError:
    return InputError(
        f"{place}: it has more cells than the header. Put quotes round any name or number that has a comma in it, or "
        "save the table with semicolons between the cells."
    )


def rows_of(path: Path, lines: Iterable[tuple[int, list[Cell], str]]) -> Iterator[Row]:
    """Each line's number, cells and hiding as a row with no trailing blanks, within the limits. None is empty."""
    rows = count = characters = 0
    for number, cells, hidden in lines:
        if number > MAX_LINES:
            raise beyond(path, f"{MAX_LINES:,} lines")
        while cells and cells[-1] == "":
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise beyond(f"{path}, row {number}", f"{MAX_COLUMNS:,} cells", "Remove the columns that are not needed.")
        if (rows := rows + bool(cells)) > MAX_ROWS + HEADER_WITHIN:
            raise beyond(path, f"{MAX_ROWS:,} rows", "Group them.")
        if (count := count + len(cells)) > MAX_CELLS + MAX_COLUMNS:
            raise beyond(path, f"{MAX_CELLS:,} cells", "Remove the columns that are not needed.")
        if (characters := characters + _characters(cells)) > MAX_TABLE_BYTES:  # a workbook can repeat one long text
            raise beyond(path, f"{MAX_TABLE_BYTES:,} characters")
        if cells:
            yield Row(number, cells, hidden)
