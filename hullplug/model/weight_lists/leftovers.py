"""What lies round a weight list's rows and could change its sum: other figures, deductions, and a second list."""

import re
from collections.abc import Sequence

import numpy as np

from hullplug.model.conditions import Weight
from hullplug.model.weight_lists.entries import MASS_ROUNDING, Entry, are_near
from hullplug.model.weight_lists.totals import A_TOTAL
from hullplug.tables.cells import Row
from hullplug.tables.harmless import TAKES_OFF, is_label
from hullplug.tables.headings import words_of
from hullplug.tables.notes import line_of
from hullplug.tables.table import FOOTER, HEADER_AGAIN, Table

NO_NUMBERS, NO_MASS = "with no numbers", "with no mass"

_FREE_SURFACE = re.compile(r"\b(fsm|fsc|free surface|fs corr\w*|fluid|corrected)\b")
_CORRECTS = re.compile(rf"{_FREE_SURFACE.pattern}|\b(margins?|contingency|allowance)\b")
_TAKEN_OFF = re.compile(rf"{TAKES_OFF.pattern}|\b(weights?|items?|come|taken?) off\b")


def without_fluid_rows(table: Table, entries: Sequence[Entry], moment: float) -> list[Entry]:
    """Without the rows of a printout that only work out the fluid VCG from the free-surface `moment` that is read."""
    items = [entry for entry in entries if entry.mass == entry.mass and not re.search(r"\btotal", entry.name)]
    mass = sum(entry.mass for entry in items)
    if not (moment and mass):
        return list(entries)
    rise, vcg = moment / mass, sum(entry.mass * entry.centre[2] for entry in items) / mass
    rise += table.columns["vcg"].datum if "vcg" in table.columns else 0.0
    fluid = [entry for entry in entries if entry.mass != entry.mass and _FREE_SURFACE.search(entry.name)]
    fluid = [entry for entry in fluid if min(abs(entry.centre[2] - np.array([rise, vcg + moment / mass]))) < 0.006]
    for entry in fluid:
        table.leave_out(entry.row, "worked out from the free-surface moments")
    return [entry for entry in entries if entry not in fluid]


def doubt_leftovers(table: Table, weights: dict[Entry, Weight]) -> None:
    if rows := [row for row in _with_other_figures(table, list(weights)) if row.number not in table.counted]:
        table.doubt_rows(sorted(rows, key=lambda row: row.number), "has a figure that is not read", "skip_rows")
    if rows := [entry.row for entry in _under_deductions(list(weights)) if entry.row.number not in table.counted]:
        done = "is added, though it is said to be taken off, which needs a mass below zero"
        table.doubt_rows(rows, done, "count_rows", "skip_rows")
    if (first := _start_of_second_list(table, weights)) and first.number not in table.counted:
        done = f"From {table.sheet.row_name(first.number)} there may be another list, or a summary. It is added in."
        table.doubt(done, {"count_rows": [first.number]}, {"skip_rows": [f"{first.number}-"]})


def _with_other_figures(table: Table, entries: Sequence[Entry]) -> list[Row]:
    skipped = table.source.layout.skip_rows
    idle = [row for reason in (FOOTER, NO_NUMBERS, NO_MASS) for row in table.left_out(reason)]
    notes = [row for row in (*table.header.title, *idle) if row.number not in skipped]
    found = [row for row in notes if _CORRECTS.search(words_of(line := line_of(row))) and re.search("[1-9]", line)]
    found += [entry.row for entry in entries if entry.mass == 0 and entry.centre[2] and _CORRECTS.search(entry.name)]
    read = {column.index for column in (*table.columns.values(), *table.opposites.values())} | table.explained.keys()
    totals, used = table.left_out(A_TOTAL), [entry.row for entry in entries]
    for column, heading in enumerate(table.header.headings):
        if column not in read and heading.words not in ("", "no", "nr") and not is_label(heading):
            rows = idle if np.isfinite(table.numbers(column, used)).any() else [*idle, *totals]
            found += [row for row, value in zip(rows, table.numbers(column, rows), strict=True) if abs(value) > 0]
    return list({row.number: row for row in found}.values())


def _under_deductions(entries: Sequence[Entry]) -> list[Entry]:
    found, is_deduction = [], False
    for entry in entries:
        if entry.heading:
            is_deduction = bool(_TAKEN_OFF.search(entry.heading))
        if entry.mass > 0 and (is_deduction or re.match(r"(remove|deduct|less|minus)\b", entry.name)):
            found.append(entry)
    return found


def _start_of_second_list(table: Table, weights: dict[Entry, Weight]) -> Row | None:
    """Where the header comes again after a total or before a weight that was listed already; or where the rest of the
    list has the same sum as what is above it.
    """
    entries = list(weights)
    numbers = np.array([entry.row.number for entry in entries])
    totals = [row.number for row in table.left_out(A_TOTAL)]
    for header in table.left_out(HEADER_AGAIN):
        if 0 < (place := int(np.searchsorted(numbers, header.number))) < len(entries):
            is_listed = any(
                entry.name == entries[place].name != "" and weights[entry] == weights[entries[place]]
                for entry in entries[:place]
            )
            if is_listed or any(numbers[place - 1] < total < header.number for total in totals):
                return entries[place].row
    sums = np.cumsum([weight.mass * np.array([1, *weight.cog]) for weight in weights.values()], axis=0)
    is_half = abs(2 * sums[:-1, 0] - sums[-1, 0]) < 2 * MASS_ROUNDING * abs(sums[-1, 0])
    for place in (np.flatnonzero(is_half) + 1).tolist():
        is_apart = entries[place].heading is not None or numbers[place] > numbers[place - 1] + 1
        if (
            is_apart
            and len(entries) > 3
            and are_near(sums[place - 1, 1:] / sums[place - 1, 0], sums[-1, 1:] / sums[-1, 0]).all()
        ):
            return entries[place].row
    return None
