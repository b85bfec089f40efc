"""Telling the totals in a weight list from its weights, so that nothing counts twice and nothing is lost."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

import numpy as np

from hullplug.geometry.bezier import Floats, Mask
from hullplug.tables.cells import Row
from hullplug.tables.headings import words_of
from hullplug.tables.numbers import DIRECTIONS
from hullplug.tables.table import Table

_TOTAL = re.compile(r"(grand |sub ?)?totals?|sum|summe|gesamt|totaal|totale|итого|всего")
_LIKELY = re.compile(rf"\b({_TOTAL.pattern})\b|^displacement$")
_POSSIBLE = re.compile(rf"{_LIKELY.pattern}|^(light ?(ship|weight)|deadweight)$|\bgroup\b|^$")
_CODE = re.compile(r"[A-Z]?\d+(\.\d+)*\.?(?= |$)")
_MASS_ROUNDING = 2e-3  # relative
_CENTRE_ROUNDING = 0.06  # m, of a centre that is printed with one decimal
_LOOK_BACK = 200  # rows, or headings


@dataclass(frozen=True, eq=False)
class Entry:
    """A row with numbers. What it lacks is NaN."""

    row: Row
    name: str  # as `words_of` gives it
    mass: float
    centre: Floats
    heading: str | None  # the words of a row with no numbers just above it


def is_labelled_total(row: Row) -> bool:
    return any(isinstance(cell, str) and _TOTAL.fullmatch(words_of(cell)) for cell in row.cells)


class _Tally:
    """Running sums of the entries that have been taken for weights, in the order in which they were met."""

    def __init__(self, most: int) -> None:
        self.entries: list[Entry] = []
        self._sums = np.zeros((most + 1, 4))
        self._starts = [0]  # of the parts of the list

    def add(self, entry: Entry) -> None:
        count = len(self.entries)
        self._sums[count + 1] = self._sums[count] + np.nan_to_num(entry.mass * np.array([1, *entry.centre]))
        self.entries.append(entry)

    def begin_part(self) -> None:
        self._starts.append(len(self.entries))

    def summed_by(self, entry: Entry, any_run: bool, by_centre: bool = True) -> list[Entry]:
        """The longest run of the latest entries that this one adds up: one that is a whole part, unless `any_run`."""
        count = len(self.entries)
        starts = np.array([0, *self._starts[-_LOOK_BACK:], *range(max(count - _LOOK_BACK * any_run, 0), count)])
        runs = self._sums[count] - self._sums[starts]
        fits = (abs(runs[:, 0] - entry.mass) <= _MASS_ROUNDING * abs(entry.mass)) & (runs[:, 0] != 0)
        if not fits.any():
            return []
        starts, runs = starts[fits], runs[fits]
        if by_centre:
            starts = starts[_are_near(runs[:, 1:] / runs[:, :1], entry.centre).all(axis=1)]
        return self.entries[starts.min() :] if len(starts) else []


def _are_near(centres: Floats, centre: Floats) -> Mask:
    """Along each axis; also where either is not given."""
    return ~(abs(centres - centre) > _CENTRE_ROUNDING + 1e-3 * abs(centre))


def _spread(run: Sequence[Entry], entry: Entry) -> tuple[bool, bool]:
    """Whether the run lies at several x, and at several z: the more so, the less could chance make `entry` its sum."""
    is_apart = ~_are_near(np.array([each.centre for each in run[:_LOOK_BACK]]), entry.centre)
    return bool(is_apart[:, 0].any()), bool(is_apart[:, 2].any())


def _are_siblings(one: Entry, other: Entry) -> bool:
    """As "Battery 1" and "Battery 2" are, or "Boat P" and "Boat S"."""
    first, second = ([w for w in re.findall(r"[^\W\d]{2,}", each.name) if w not in DIRECTIONS] for each in (one, other))
    return first == second


def _parents(table: Table, entries: Sequence[Entry]) -> set[Entry]:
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


def without_totals(table: Table, entries: Sequence[Entry]) -> list[Entry]:
    """The weights. The table is told of each row that is left out, or that may be a total and is counted."""
    doubtful: list[Entry] = []
    weights = _without_sums_of_rows_above(table, _without_group_heads(table, entries, doubtful), doubtful)
    doubtful += [entry for entry in weights if len(weights) > 1 and _LIKELY.search(entry.name)]
    kept = set(weights).intersection(doubtful)
    if rows := [entry.row for entry in weights if entry in kept and entry.row.number not in table.counted]:
        table.doubt_rows(rows, "may be a total, and is counted as a weight", "count_rows", "skip_rows")
    return weights


def without_totals_by_extent(table: Table, entries: Sequence[Entry]) -> list[Entry]:
    """As `without_totals`, for a list with no LCGs. With only masses to go by, a total must be named as one."""
    above = _Tally(len(entries))
    for entry in entries:
        if entry.row.number in table.counted or not is_labelled_total(entry.row):
            above.add(entry)
            continue
        if entry is not entries[0] or not _is_sum_of(entry, entries[1:]):
            _is_sum(table, entry, above, "", [])
        table.leave_out(entry.row, "a total")
        above.begin_part()
    weights = above.entries
    ends = np.sort(np.array([[table.value(e.row, key) for key in ("aft", "fore")] for e in weights], dtype=float))
    doubtful = []
    for place, entry in enumerate(weights):
        is_within = (ends[:, 0] >= ends[place, 0]) & (ends[:, 1] <= ends[place, 1])
        is_sum = False
        for step in (1, -1):
            beside = range(place + step, len(weights) if step > 0 else -1, step)
            masses = [weights[k].mass for k in takewhile(is_within.__getitem__, beside[: 10 * _LOOK_BACK])]
            is_sum |= bool((abs(np.cumsum(masses)[1:] - entry.mass) <= _MASS_ROUNDING * abs(entry.mass)).any())
        if (is_sum or (len(weights) > 1 and _LIKELY.search(entry.name))) and entry.row.number not in table.counted:
            doubtful.append(entry.row)
    if doubtful:
        table.doubt_rows(doubtful, "may be a total, and is counted as a weight", "count_rows", "skip_rows")
    return weights


def _is_sum_of(entry: Entry, others: Sequence[Entry]) -> bool:
    mass = sum(other.mass for other in others if not is_labelled_total(other.row))
    return abs(mass - entry.mass) <= _MASS_ROUNDING * abs(entry.mass)


def _without_group_heads(table: Table, entries: Sequence[Entry], doubtful: list[Entry]) -> list[Entry]:
    """From the foot of the list upward, so that a head is compared with weights alone."""
    below, parents = _Tally(len(entries)), _parents(table, entries)
    heads, twins = set[Entry](), list[Entry]()
    for entry in reversed(entries):
        run = [] if entry.row.number in table.counted else below.summed_by(entry, any_run=True)
        is_labelled, is_placed = is_labelled_total(entry.row), np.isfinite(entry.centre[::2]).all()
        is_named = (
            entry in parents
            or bool(entry.name and _POSSIBLE.search(entry.name))
            or (entry is entries[0] and is_labelled)
        )
        if len(run) > 1:
            along, up = _spread(run, entry)
            is_head = up or entry in parents or is_labelled or not is_placed or (along and (is_named or bool(heads)))
            doubtful += [entry] * (along or is_named)
        else:
            is_head = bool(run) and is_named and not _are_siblings(entry, run[0])
            twins += [entry for twin in run if not _are_siblings(entry, twin)]
        if is_head and (is_placed or is_named or entry.heading is not None or entry is entries[0] or heads):
            heads.add(entry)
            table.leave_out(entry.row, "the total of the rows below")
        elif not is_labelled:
            below.add(entry)
        if entry in heads or entry.heading is not None or is_labelled:
            below.begin_part()
    doubtful += [*twins, *(parents if heads & parents else ())] if heads else []
    return [entry for entry in entries if entry not in heads]


def _without_sums_of_rows_above(table: Table, entries: Sequence[Entry], doubtful: list[Entry]) -> list[Entry]:
    above, heading, twins = _Tally(len(entries)), "", list[Entry]()
    for entry in entries:
        if entry.heading is not None:
            above.begin_part()
            heading = entry.heading
        if entry.row.number in table.counted or not _is_sum(table, entry, above, heading, twins):
            above.add(entry)
        else:
            table.leave_out(entry.row, "a total")
            above.begin_part()
    doubtful += twins if heading or len(above.entries) < len(entries) else []
    return above.entries


def _is_sum(table: Table, entry: Entry, above: _Tally, heading: str, twins: list[Entry]) -> bool:
    row, is_possible = entry.row, bool(_POSSIBLE.search(entry.name))
    both = f"If it is a total, write {table.source.line(skip_rows=[row.number])}; if it is a weight, "
    both += f"{table.source.line(count_rows=[row.number])}."
    if is_labelled_total(row):
        if entry.mass == entry.mass and not above.summed_by(entry, any_run=True, by_centre=False):
            cause = f"this total, {entry.mass:.6g} t, is not the sum of the rows above it. Correct it."
            raise table.error(row, None, f"{cause} {both}")
        return True
    run = above.summed_by(entry, any_run=is_possible)
    if not run:
        return False
    is_headed = bool(heading) and f" {heading} " in f" {entry.name} " and not _are_siblings(entry, run[-1])
    if _LIKELY.search(entry.name) or is_headed:
        return True
    if not np.isfinite(entry.centre[::2]).all():
        return is_possible
    along, up = _spread(run, entry)
    if not (along or up):  # as a starboard item is beside the port one
        twins += [entry] * (not _are_siblings(entry, run[-1]))
        return False
    if not (is_possible or (along and up)):
        raise table.error(row, None, f"it has the mass and centre of the rows above it together. {both}")
    return True
