"""The schedule of watertight tests: how each space's tightness is proved, and how often."""

from collections.abc import Sequence
from dataclasses import dataclass

from hullplug.errors import InputError
from hullplug.model.openings import Opening
from hullplug.model.spaces import Space, Tank
from hullplug.names import at, folded, select
from hullplug.tables.account import Account
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Meaning
from hullplug.tables.reading import read_table

# Manning and Schumacher, Principles of Warship Construction and Damage Control (1935), 11-7 to 11-11.
AIR, VISUAL, LEAKAGE = "air test", "visual inspection", "leakage inspection"
MONTHS = {AIR: 18.0, VISUAL: 6.0, LEAKAGE: 3.0}
_MEANINGS = {
    "space": Meaning("Space", r"space|compartment|tank|name", is_required=True),
    "test": Meaning("Test", r"test|inspection|test or inspection", is_required=True),
    "interval": Meaning("Interval", r"(test )?interval( months)?|months", "month"),
    "remarks": Meaning("Remarks", r"remarks?|notes?|comments?"),
}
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


def read_schedule(source: Source, spaces: Sequence[Space]) -> tuple[dict[Space, TightnessTest], Account]:
    """The tests in a table. A space's own name prevails over a wider pattern."""
    table = read_table(source, _MEANINGS)
    if len(table.rows) > _MAX_ROWS:
        count = f"{len(table.rows):,} rows under its header"
        raise InputError(f"{source.path}: it has {count}. Give from 1 to {_MAX_ROWS:,}.")
    found, seen = [], set()
    for row in table.rows:
        pattern, kind = table.text(row, "space"), table.text(row, "test")
        with at(table.place(row, "space")):
            if not pattern:
                raise InputError("the cell is empty. Name a space, or remove the row.")
            if folded(pattern) in seen:
                raise InputError(f'"{pattern}" is listed twice. Keep one row.')
            seen.add(folded(pattern))
            chosen = select("tank or compartment", spaces, pattern)
        if not kind:
            raise table.error(row, "test", "the cell is empty. Write air, visual, leakage or your own test.")
        kind = next((known for known in MONTHS if folded(kind) in (known, known.split()[0])), kind)
        given = table.value(row, "interval")
        months = MONTHS.get(kind) if given is None else given
        if months is None or months <= 0:
            raise table.error(row, "interval", f'"{kind}" needs an Interval above zero, in months.')
        found.append((chosen, TightnessTest(kind, months, table.text(row, "remarks"))))
    found.sort(key=lambda pair: -len(pair[0]))
    tests = {space: each for chosen, each in found for space in chosen}
    return tests, table.account(f"{len(tests):,} spaces")
