"""A booklet's capacities and sounding tables."""

from hullplug.report.compose import about
from hullplug.report.document import Block, Column, Document, Heading, Table, Text
from hullplug.ship import Ship
from hullplug.subjects.tanks.document import (
    approved_table,
    capacity_table,
    sounding_blocks,
    space_table,
    tanks_document,
)

_SOUNDED = (
    "A tank with no sounding pipe or table is sounded along the vertical through its centroid, from the level of its "
    "lowest point. Volumes are net of structure."
)
_PIPE = (
    Column("tank", "Tank"),
    Column("along", "Along"),
    *(Column(axis, f"From {axis}", "m", 3) for axis in "xyz"),
    Column("length", "Length", "m", 3),
)


def tank_tables(ship: Ship) -> Document | str:
    """Capacities, and a sounding table for each tank with the ship upright."""
    model = ship.model
    if not model.spaces:
        return "There are no tanks or compartments. Add a [[tank]] or [[compartment]] to a ship file."
    tables = {tank: ship.sounding_table(tank.name) for tank in model.tanks}
    approved = approved_table([tank for tank in tables if tank.approved_capacity])
    capacities = (capacity_table(list(tables)), approved, space_table("Compartments", model.compartments))
    blocks: list[Block] = [Heading("Capacities", 2), *(table for table in capacities if table.rows)]
    if tables:
        pipes = [
            (t.name, "its table", None, None, None, t.pipe_length)
            if t.table
            else (t.name, "pipe" if t.given_pipe else "vertical", *t.pipe[0].tolist(), t.pipe_length)
            for t in tables
        ]
        blocks += [Heading("Sounding tables", 2), Text(_SOUNDED), Table("Where each tank is sounded", _PIPE, pipes)]
        parts = [block for tank, rows in tables.items() for block in sounding_blocks(model, tank, rows)]
        blocks += [block for block in parts if isinstance(block, Table)]
    else:
        blocks.append(Text("No tanks are given, so there are no sounding tables."))
    whole = tanks_document(model, tables)
    return about(model, "Tank tables", blocks, whole.data, whole.warnings)
