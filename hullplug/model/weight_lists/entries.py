"""The rows of a weight list that have numbers, and which of them add up to which."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from hullplug.geometry.bezier import Floats, Mask
from hullplug.tables.cells import Row
from hullplug.tables.headings import words_of
from hullplug.tables.table import Table

TOTAL = re.compile(r"(grand |sub ?)?totals?|sum|summe|gesamt|totaal|totale|итого|всего")
LOOK_BACK = 200  # rows, or headings
MASS_ROUNDING = 2e-3  # relative

_CENTRE_ROUNDING = 0.06  # m, of a centre that is printed with one decimal
_CODE = re.compile(r"[A-Z]?\d+(\.\d+)*\.?(?= |$)")


@dataclass(frozen=True, eq=False)
class Entry:
    """What it lacks is NaN."""

    row: Row
    name: str  # as `words_of` gives it
    mass: float
    centre: Floats
    heading: str | None  # the words of a row with no numbers just above it; empty after a blank row
    is_total: bool  # it is labelled so, and no more

    @cached_property
    def is_placed(self) -> bool:
        return bool(np.isfinite(self.centre[::2]).all())


def is_labelled_total(table: Table, row: Row) -> bool:
    """In its name or before it; a later cell may name the maker of her oil."""
    name = table.columns["name"].index if "name" in table.columns and table.text(row, "name") else len(row.cells)
    return any(
        isinstance(cell, str) and len(cell) < 15 and TOTAL.fullmatch(words_of(cell)) for cell in row.cells[: name + 1]
    )


def are_near(centres: Floats, centre: Floats) -> Mask:
    """Along each axis; also where either is not given."""
    return ~(abs(centres - centre) > _CENTRE_ROUNDING + 1e-3 * abs(centre))


class Tally:
    """Running sums of the entries that have been taken for weights, in the order in which they were met."""

    def __init__(self, table: Table, entries: Sequence[Entry]) -> None:
        self.entries: list[Entry] = []
        self._sums = np.zeros((len(entries) + 1, 4))
        self._starts = [0]  # of the parts of the list
        unit = table.columns["mass"].factor
        written = np.nan_to_num([entry.mass for entry in entries]) / unit
        self._digit = next((unit * 10.0**-k for k in range(4) if np.allclose(written, written.round(k), 0, 1e-7)), 0.0)

    def add(self, entry: Entry) -> None:
        count, mass = len(self.entries), 0.0 if np.isnan(entry.mass) else entry.mass
        self._sums[count + 1] = self._sums[count] + [
            mass,
            *(mass * x if x == x else 0.0 for x in entry.centre.tolist()),
        ]
        self.entries.append(entry)

    def begin_part(self) -> None:
        if self._starts[-1] != len(self.entries):
            self._starts.append(len(self.entries))

    def summed_by(self, entry: Entry, by_centre: bool = True) -> list[Entry]:
        """The longest run of the latest entries that this one adds up, but for rounding."""
        count = len(self.entries)
        starts = np.concatenate([[0], self._starts[-LOOK_BACK:], np.arange(max(count - LOOK_BACK, 0), count)])
        masses = self._sums[count, 0] - self._sums[starts, 0]
        digits = np.minimum(0.75 * self._digit * np.sqrt(count - starts + 1), 0.03 * abs(entry.mass))
        starts = starts[(abs(masses - entry.mass) <= MASS_ROUNDING * abs(entry.mass) + digits) & (masses != 0)]
        if len(starts) and by_centre:
            runs = self._sums[count] - self._sums[starts]
            starts = starts[are_near(runs[:, 1:] / runs[:, :1], entry.centre).all(axis=1)]
        return self.entries[starts.min() :] if len(starts) else []

    def is_roughly_summed_by(self, entry: Entry, is_named: bool) -> bool:
        """Whether it may be a whole part of the list with a margin. Unless it `is_named` so, its centre tells."""
        starts = np.array([start for start in {0, *self._starts[-3:]} if start < len(self.entries) - 1], dtype=int)
        for run in self._sums[len(self.entries)] - self._sums[starts]:
            if 0 < 0.98 * run[0] < entry.mass < 1.2 * run[0]:
                return is_named or bool(are_near(run[1:3] / run[0], entry.centre[:2]).all() and self._spans(entry))
        return False

    def _spans(self, entry: Entry) -> bool:
        """Whether the latest entries lie at other x than this one, so that its centre can tell anything."""
        return any(not are_near(each.centre, entry.centre)[0] for each in self.entries[-LOOK_BACK:])


def parents_by_code(table: Table, entries: Sequence[Entry]) -> set[Entry]:
    """Those whose code is one level above the next row's, as 100 is above 110, and 2 above 2.1."""
    read = {column.index for column in table.columns.values() if column.meaning.unit is not None}
    columns = [column for column in range(3) if column not in read]
    found = ([_CODE.match(entry.row.text(column)) for entry in entries] for column in columns)
    codes = next(
        ([each[0].rstrip(".") if each else "" for each in of] for of in found if 2 * sum(map(bool, of)) > len(of)), []
    )
    steps = [int(b) - int(a) for a, b in pairwise(codes) if a.isdigit() and b.isdigit()]
    if steps and 2 * steps.count(steps[0]) > len(entries):  # they only number the rows
        return set()

    def is_above(code: str, following: str) -> bool:
        stem = (
            re.sub(r"(\.0+)+$", "", code) if "." in code else code.rstrip("0") if len(code) == len(following) else code
        )
        return bool(stem) and code != following and following.startswith(stem + "." * ("." in following))

    return {entry for entry, pair in zip(entries, pairwise(codes), strict=False) if is_above(*pair)}
