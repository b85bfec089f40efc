"""The unit of a column in a table that a ship file or a readings file names."""

from collections.abc import Callable

from hullplug import units
from hullplug.names import at
from hullplug.tables.for_plugins import Table

Factor = Callable[[str, str], float]  # as `units.factor`


def column_factor(
    table: Table, column: int, target: str, imperial: bool, given: str | None = None, factor: Factor = units.factor
) -> float:
    """How many of `target` make one of the column's unit: that which is `given`, or its heading's, or the file's."""
    unit = given or table.unit(column) or (units.IMPERIAL.get(target, target) if imperial else target)
    with at(table.place(table.header, column)):
        return factor("t*m" if unit.casefold() == "tm" else unit, target)
