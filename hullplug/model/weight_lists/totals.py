"""Telling the totals in a weight list from its weights, so that nothing counts twice and nothing is lost.

That a row has the mass and centre of its neighbours together may be chance, above all in round numbers. So it is left
out in silence only where its name or code says that it is a total, or where chance could hardly have done it.
"""

import re
from collections.abc import Sequence
from enum import IntEnum
from itertools import takewhile

import numpy as np

from hullplug.model.weight_lists.entries import LOOK_BACK, MASS_ROUNDING, TOTAL, Entry, Tally, are_near, parents_by_code
from hullplug.tables.numbers import DIRECTIONS
from hullplug.tables.table import Table

A_TOTAL = "a total"

_SAYS_TOTAL = re.compile(rf"\b({TOTAL.pattern})\b|^displacement$")
_NAMES_A_WHOLE = re.compile(r"\b(light ?(ship|weight)|dead ?weight|dwt|group)\b|^$")


class _Likelihood(IntEnum):
    NONE = 0
    POSSIBLE = 1  # it is counted, and is in doubt
    LIKELY = 2  # it is left out, and is in doubt
    SURE = 3


def without_totals(table: Table, entries: Sequence[Entry]) -> list[Entry]:
    """The weights. The table is told of each row that is left out, or that is in doubt."""
    found = dict.fromkeys(entries, _Likelihood.NONE)
    _find_heads(table, entries, found)
    _find_feet(table, [entry for entry in entries if found[entry] < _Likelihood.LIKELY], found)
    return _told(table, found)


def _find_heads(table: Table, entries: Sequence[Entry], found: dict[Entry, _Likelihood]) -> None:
    """Totals of the rows below them. From the foot of the list upward, so that each is held against weights alone."""
    below, parents = Tally(table, entries), parents_by_code(table, entries)
    for entry in reversed(entries):
        begins_part = entry.heading is not None or entry is entries[0]
        # A row named Total ends a part, unless it begins one.
        if entry.row.number not in table.counted and (begins_part or not entry.is_total):
            if run := below.summed_by(entry):
                found[entry] = _likelihood(entry, run, entry in parents)
            elif entry in parents and below.is_roughly_summed_by(entry, is_named=True):
                found[entry] = _Likelihood.POSSIBLE
        is_head = found[entry] >= _Likelihood.LIKELY or (entry in parents and found[entry])
        if not is_head and not entry.is_total:
            below.add(entry)
        if is_head or begins_part or entry.is_total:
            below.begin_part()


def _find_feet(table: Table, entries: Sequence[Entry], found: dict[Entry, _Likelihood]) -> None:
    """Totals of the rows above them."""
    above, heading = Tally(table, entries), ""
    for entry in entries:
        if entry.heading is not None:
            above.begin_part()
            heading = entry.heading
        if entry.row.number in table.counted:
            pass
        elif entry.is_total:
            _require_sum(table, entry, above)
            found[entry] = _Likelihood.SURE
        elif run := above.summed_by(entry):
            is_headed = bool(heading) and f" {heading} " in f" {entry.name} " and run[0].heading is not None
            found[entry] = max(found[entry], _likelihood(entry, run, is_headed))
            if found[entry] == _Likelihood.SURE and len(run) == 1:  # which therefore is no head of this one
                found[run[0]] = _Likelihood.NONE
        elif above.is_roughly_summed_by(entry, is_named=bool(entry.name and _NAMES_A_WHOLE.search(entry.name))):
            found[entry] = _Likelihood.POSSIBLE
        if found[entry] >= _Likelihood.LIKELY:
            above.begin_part()
        else:
            above.add(entry)


def _likelihood(entry: Entry, run: Sequence[Entry], is_marked: bool) -> _Likelihood:
    """That an entry with the mass and centre of a run is its total. It `is_marked` so by its code or its heading."""
    if any(_are_siblings(entry, other) for other in run[:LOOK_BACK]):
        return _Likelihood.NONE
    if is_marked or _SAYS_TOTAL.search(entry.name):
        return _Likelihood.SURE
    is_whole = bool(_NAMES_A_WHOLE.search(entry.name))
    if not entry.is_placed:  # as a weight it would be an error
        return _Likelihood.SURE if is_whole else _Likelihood.LIKELY if run[1:] else _Likelihood.NONE
    is_apart = ~are_near(np.array([other.centre for other in run[:LOOK_BACK]]), entry.centre)
    along, up = is_apart[:, 0].any(), is_apart[:, 2].any()
    if len({other.mass for other in run}) > 1 and (along or up):
        return _Likelihood.SURE if (along and up) or is_whole else _Likelihood.LIKELY
    is_under_heading = bool(entry.heading or run[0].heading)  # or else two like rows are just two like things
    return _Likelihood.POSSIBLE if run[1:] or is_under_heading else _Likelihood.NONE


def _are_siblings(one: Entry, other: Entry) -> bool:
    """As "Battery 1" and "Battery 2" are, or "Boat P" and "Boat S"; but not "Fuel" and "Fuel 1"."""
    stems = [
        [word for word in re.findall(r"[^\W\d]{2,}", each.name) if word not in DIRECTIONS] for each in (one, other)
    ]
    are_told_apart = all(" ".join(stem) != each.name for stem, each in zip(stems, (one, other), strict=True))
    return bool(one.name) and stems[0] == stems[1] and (are_told_apart or one.name == other.name)


def _require_sum(table: Table, entry: Entry, above: Tally) -> None:
    """Of a row that is labelled as a total."""
    row = entry.row
    if np.isnan(entry.mass) or above.summed_by(entry):
        return
    if not above.summed_by(entry, by_centre=False):
        lines = [table.source.line(**{key: [row.number]}) for key in ("skip_rows", "count_rows")]
        cause = f"this total, {entry.mass:.6g} t, is not the sum of the rows above it. Correct it."
        raise table.error(row, None, f"{cause} If it is a total, write {lines[0]}; if it is a weight, {lines[1]}.")
    table.doubt_rows([row], "has another centre than the rows that it adds up, and theirs is taken", "skip_rows")


def _told(table: Table, found: dict[Entry, _Likelihood]) -> list[Entry]:
    weights = [entry for entry, likelihood in found.items() if likelihood < _Likelihood.LIKELY]
    for entry in (entry for entry, likelihood in found.items() if likelihood >= _Likelihood.LIKELY):
        table.leave_out(entry.row, A_TOTAL)
    if rows := [entry.row for entry, likelihood in found.items() if likelihood == _Likelihood.LIKELY]:
        table.doubt_rows(rows, "adds up the rows beside it, and is left out as their total", "skip_rows", "count_rows")
    doubtful = [entry for entry in weights if found[entry] or (len(weights) > 1 and _SAYS_TOTAL.search(entry.name))]
    if rows := [entry.row for entry in doubtful if entry.row.number not in table.counted]:
        table.doubt_rows(rows, "may be a total, and is counted as a weight", "count_rows", "skip_rows")
    return weights


def without_totals_by_extent(table: Table, entries: Sequence[Entry]) -> list[Entry]:
    """As `without_totals`, for a list with no LCGs. With only masses to go by, a total must be named as one."""
    found, above = dict.fromkeys(entries, _Likelihood.NONE), Tally(table, entries)
    whole = sum(entry.mass for entry in entries if not entry.is_total)
    for entry in entries:
        if entry.row.number in table.counted or not entry.is_total:
            above.add(entry)
            continue
        if entry is not entries[0] or abs(whole - entry.mass) > MASS_ROUNDING * abs(entry.mass):
            _require_sum(table, entry, above)
        found[entry] = _Likelihood.SURE
        above.begin_part()
    weights = above.entries
    ends = np.sort(np.array([[table.value(e.row, key) for key in ("aft", "fore")] for e in weights], dtype=float))
    for place, entry in enumerate(weights):
        is_within = (ends[:, 0] >= ends[place, 0]) & (ends[:, 1] <= ends[place, 1])
        for step in (1, -1):
            beside = range(place + step, len(weights) if step > 0 else -1, step)
            masses = [weights[k].mass for k in takewhile(is_within.__getitem__, beside[: 10 * LOOK_BACK])]
            if (abs(np.cumsum(masses)[1:] - entry.mass) <= MASS_ROUNDING * abs(entry.mass)).any():
                found[entry] = _Likelihood.POSSIBLE
    return _told(table, found)
