"""The schedule of watertight tests: how each space's tightness is proved, and how often."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from hullplug import units
from hullplug.errors import InputError
from hullplug.model.openings import Opening
from hullplug.model.spaces import Space, Tank
from hullplug.names import at, folded, select
from hullplug.tables.for_plugins import read_table

# Manning and Schumacher, Principles of Warship Construction and Damage Control (1935), 11-7 to 11-11.
AIR, VISUAL, LEAKAGE = "air test", "visual inspection", "leakage inspection"
MONTHS = {AIR: 18.0, VISUAL: 6.0, LEAKAGE: 3.0}
_SPACE, _TEST = r"space|compartment|tank|name", r"test|inspection|test or inspection"
_MAX_ROWS = 10_000


@dataclass(frozen=True)
class TightnessTest:
    test: str
    months: float
    remarks: str = ""


def usual_test(space: Space, openings: Sequence[Opening]) -> TightnessTest:
    """A tank shows its own leaks, and a space with an opening that cannot be shut holds no air."""
    is_open = any(space.name in opening.joins and opening.kind == "unprotected" for opening in openings)
    test = LEAKAGE if isinstance(space, Tank) else VISUAL if is_open else AIR
    return TightnessTest(test, MONTHS[test])


def read_schedule(path: Path, spaces: Sequence[Space]) -> tuple[dict[Space, TightnessTest], tuple[str, ...]]:
    """The tests in a CSV or XLSX file, and any warnings. A space's own name prevails over a wider pattern."""

    def is_header(words: list[str]) -> bool:
        return all(any(re.fullmatch(pattern, word) for word in words) for pattern in (_SPACE, _TEST))

    table = read_table(path, is_header, "the columns Space and Test, and if you wish Interval and Remarks")
    if not 0 < len(table.rows) <= _MAX_ROWS:
        raise InputError(f"{path}: it has {len(table.rows):,} rows under its header. Give from 1 to {_MAX_ROWS:,}.")
    name, test, remarks = (table.column(pattern) for pattern in (_SPACE, _TEST, r"remarks?|notes?|comments?"))
    interval = table.column(r"(test )?interval( months)?|months")
    with at(table.place(table.header, interval)):
        unit = (table.unit(interval) if interval is not None else None) or "month"
        factor = 1.0 if folded(unit) in ("month", "months") else units.factor(folded(unit), "month")
    found, seen = [], set()
    for row in table.rows:
        pattern, kind = row.text(name), row.text(test)
        with at(table.place(row, name)):
            if not pattern:
                raise InputError("the cell is empty. Name a space, or remove the row; a unit goes in the heading.")
            if folded(pattern) in seen:
                raise InputError(f'"{pattern}" is listed twice. Keep one row.')
            seen.add(folded(pattern))
            chosen = select("tank or compartment", spaces, pattern)
        if not kind:
            raise InputError(
                f"{table.place(row, test)}: the cell is empty. Write air, visual, leakage or your own test."
            )
        kind = next((known for known in MONTHS if folded(kind) in (known, known.split()[0])), kind)
        given = table.optional_number(row, interval)
        months = MONTHS.get(kind) if given is None else given * factor
        if months is None or months <= 0:
            raise InputError(f'{table.place(row, interval)}: "{kind}" needs an Interval above zero, in months.')
        found.append((chosen, TightnessTest(kind, months, row.text(remarks))))
    found.sort(key=lambda pair: -len(pair[0]))
    return {space: each for chosen, each in found for space in chosen}, table.warnings
