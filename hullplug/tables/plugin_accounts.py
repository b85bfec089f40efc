"""The account of a table that a plugin reads, kept without its help."""

import contextlib
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from hullplug.tables.account import Account, ColumnUse
from hullplug.tables.cells import Cell, EmptyFormula, Row, Sheet, letters
from hullplug.tables.harmless import why_harmless
from hullplug.tables.headings import heading_of, is_unit, tidy
from hullplug.tables.notes import read_notes
from hullplug.tables.numbers import is_number

_REMEMBERED = 32  # files


@dataclass(frozen=True)
class WatchedRow(Row):
    """It notes which of its columns are asked for."""

    asked: set[int] = field(default_factory=set, repr=False, compare=False)

    def cell(self, column: int | None) -> Cell:
        if column is not None:
            self.asked.add(column)
        return super().cell(column)


@dataclass(eq=False)
class Reading:
    """One table as it was handed to a plugin. `units` are those in its headings."""

    sheet: Sheet
    others: Sequence[Sheet]
    header: Row
    rows: Sequence[Row]
    units: Sequence[str]
    point: str
    asked: set[int] = field(default_factory=set)
    _accounts: dict[frozenset[int], Account] = field(default_factory=dict)

    def account(self) -> Account:
        """By the columns that have been asked for so far."""
        asked = frozenset(self.asked.copy())
        if asked not in self._accounts:
            self._accounts[asked] = self._account(sorted(asked & set(range(len(self.header.cells)))))
        return self._accounts[asked]

    def _account(self, read: Sequence[int]) -> Account:
        numeric = [column for column in read if any(is_number(row.cell(column)) for row in self.rows)]
        left_out, doubts = [], [*self._doubts_of_rows(numeric), *self._doubts_of_units(numeric)]
        for column in (k for k in range(max(len(row.cells) for row in self.rows)) if k not in self.asked):
            cells, heading = [row.cell(column) for row in self.rows], self.header.text(column)
            name = f'column "{heading}"' if heading else f"column {letters(column)}"
            if (why := why_harmless(heading_of(heading), cells, self.point, ())) is None:
                kind = "numbers" if any(map(is_number, cells)) else "flags"
                doubts.append(f"The {name} has {kind}, and is not read.\nCorrect its heading, or delete it.")
            elif any(cell != "" for cell in cells):
                left_out.append(", ".join(filter(None, (name, why))))
        for other in self.others:
            if any(any(map(is_number, row.cells)) for row in other.rows):
                doubts.append(f'The sheet "{other.name}" has numbers, and is not read.\nSave the one table by itself.')
            else:
                left_out.append(f'sheet "{other.name}", which has no numbers')
        if doubts[12:]:
            doubts[12:] = [f"{len(doubts) - 12:,} more things in it are in doubt.\nSettle these first."]
        return Account(
            self.sheet.path.name,
            self.sheet.name if self.others else "",
            f"rows {self.rows[0].number}-{self.rows[-1].number}",
            tuple(ColumnUse(f"column {letters(k)}", self.header.text(k), self.units[k]) for k in read),
            left_out=tuple(left_out),
            doubts=tuple(doubts),
            remarks=tuple(filter(None, [self.sheet.warning])),
        )

    def _doubts_of_rows(self, numeric: Sequence[int]) -> Iterator[str]:
        def has_numbers(row: Row) -> list[bool]:
            return [is_number(row.cell(column)) for column in numeric]

        above = [row for row in self.sheet.rows if row.number < self.header.number]
        comments = [row for row in self.sheet.rows[len(above) :] if row.is_comment and 0 not in numeric]
        for rows, done, mend in (
            ([row for row in self.rows if row.hidden], "is hidden or struck out, and counts", "Show it, or delete it"),
            (
                [row for row in comments if any(has_numbers(row))],
                "begins with #, and is not read",
                "Rename or delete it",
            ),
            (
                [row for row in above if numeric[1:] and all(has_numbers(row))],
                "has numbers above the header, and is not read",
                "Move it, or delete it",
            ),
            (
                [row for row in self.rows if any(isinstance(row.cell(k), EmptyFormula) for k in numeric)],
                "has a formula with no value, which is read as blank",
                "Save the file again as .xlsx",
            ),
        ):
            if rows:
                yield f"Row {rows[0].number} {done}.{f' So too {len(rows) - 1:,} more.' * bool(rows[1:])}\n{mend}."

    def _doubts_of_units(self, numeric: Sequence[int]) -> Iterator[str]:
        """The plugin knows of no unit but that in a heading."""
        title = [row for row in self.sheet.rows if row.number < self.header.number]
        comments = [row for row in self.sheet.rows[len(title) :] if row.is_comment]
        beside = [*title[-2:], *self.rows[:1]]
        noted = read_notes([*title, *comments]).units
        for column in (k for k in numeric if not self.units[k]):
            texts = [tidy(self._shown(row, column)).strip("()[] ") for row in beside]
            is_aligned = [len(row.cells) > 1 and not any(map(is_number, row.cells)) for row in beside]
            pairs = zip(texts, is_aligned, strict=True)
            own = [text for text, fits in pairs if text and (is_unit(text) or (fits and _is_short(text)))]
            shown = [suffix for row in self.rows if (suffix := getattr(row.cell(column), "suffix", "%")) != "%"]
            if found := [*own, *shown, *noted]:
                heading = self.header.text(column)
                yield (
                    f'"{found[0]}" may be the unit of "{heading}", and is not read, since it is not in that heading.\n'
                    "Put each unit in brackets after its heading."
                )

    def _shown(self, row: Row, column: int) -> str:
        merges = (merge for merge in self.sheet.merges if row.number in merge.rows and column in merge.columns)
        return row.text(next((merge.columns.start for merge in merges), column))


def _is_short(text: str) -> bool:
    """As a unit of a plugin's own subject is, such as kn or m/s2."""
    return len(text) <= 7 and text not in ("-", "–") and (len(text) <= 3 or "/" in text or text.islower())


_watching: ContextVar[dict[Path, Reading] | None] = ContextVar("watching", default=None)
_latest: dict[Path, Reading] = {}  # for a plugin that keeps a table from one ship to the next
_lock = threading.Lock()


def note(reading: Reading) -> None:
    path = reading.sheet.path
    if (found := _watching.get()) is not None:
        found[path] = reading
        with _lock:
            _latest.pop(path, None)
            _latest[path] = reading
            if len(_latest) > _REMEMBERED:
                del _latest[next(iter(_latest))]


@contextlib.contextmanager
def watching(found: dict[Path, Reading] | None = None) -> Iterator[dict[Path, Reading]]:
    """Each table that is read meanwhile is put in `found`."""
    found = {} if found is None else found
    token = _watching.set(found)
    try:
        yield found
    finally:
        _watching.reset(token)


def accounts_of(found: dict[Path, Reading], named: Iterable[Path] = ()) -> tuple[Account, ...]:
    """Of those that were `found`, and of the files `named` to the plugin that it had read before."""
    earlier = {path: reading for path in named if (reading := _latest.get(path))}
    return tuple(reading.account() for reading in (earlier | found).values())
