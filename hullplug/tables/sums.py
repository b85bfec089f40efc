"""Rows that a short table of figures leaves out: those with no numbers, and its totals."""

import math
import re
from collections.abc import Sequence

from hullplug.tables.cells import Row
from hullplug.tables.headings import words_of
from hullplug.tables.table import Table

_TOTAL = r"((sub ?|grand )?totals?|sum)"


def filled_rows(table: Table, rows: Sequence[Row]) -> list[tuple[Row, dict[str, float]]]:
    """Each row that has any of the numbers that are read, with them by their meanings."""
    keys = [key for key, column in table.columns.items() if column.meaning.unit is not None]
    found = []
    for row in rows:
        if values := {key: value for key in keys if (value := table.value(row, key)) is not None}:
            found.append((row, values))
        else:
            table.leave_out(row, "with no numbers")
    return found


def without_named_totals(table: Table, rows: Sequence[Row]) -> list[Row]:
    """A total is known by its label, the first words in its row, or by that word alone in any cell."""
    kept = []
    for row in rows:
        labels = [words_of(cell) for cell in row.cells if isinstance(cell, str) and re.search(r"[^\W\d]{3}", cell)]
        named = [label for label in labels if re.match(rf"{_TOTAL}\b", label)]
        is_sure = bool(named) and (named[0] == labels[0] or bool(re.fullmatch(_TOTAL, named[0])))
        if row.number in table.counted or not (named or (labels and re.search(rf" {_TOTAL}$", labels[0]))):
            kept.append(row)
        elif is_sure:
            table.leave_out(row, "a total")
        elif named:
            table.leave_out(row, "a total")
            table.doubt_rows([row], "is left out as a total", "skip_rows", "count_rows")
        else:
            kept.append(row)
            table.doubt_rows([row], "may be a total of other rows, and is counted too", "count_rows", "skip_rows")
    return kept


def doubt_unnamed_total(table: Table, rows: Sequence[Row], sizes: Sequence[float]) -> None:
    """A first or last row that is as large as all the others, of which there are several, may be their total."""
    for place in (0, -1) if len(rows) > 3 else ():
        is_total = sizes[place] and math.isclose(2 * sizes[place], sum(sizes), rel_tol=1e-3)
        if is_total and rows[place].number not in table.counted:
            table.doubt_rows([rows[place]], "is the sum of the others, and is counted too", "count_rows", "skip_rows")
