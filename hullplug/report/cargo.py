"""A condition's cargo, as tables."""

from typing import Any

from hullplug.model.cargo.loads import boxes_in, bulk_in
from hullplug.model.conditions import Condition
from hullplug.report.document import Block, Cell, Column, Table

_NAME, _MASS = Column("name", "Name"), Column("mass", "Mass", "t", 2)
_BULK = (
    _NAME,
    Column("hold", "Hold"),
    _MASS,
    Column("stowage_factor", "Stowage factor", "m³/t", 3),
    Column("volume", "Volume", "m³", 1),
    Column("percent_full", "Full", "%", 1),
    Column("shifting", "Shifts"),
)
_LIMITS = tuple(Column(f"{axis}_{end}", f"{axis} {end}", "m", 2) for axis in "xyz" for end in ("min", "max"))
_BOXES = (_NAME, Column("containers", "Containers"), _MASS, *_LIMITS)
_BRIEF = 60  # rows in the terminal


def cargo_blocks(condition: Condition | None) -> tuple[list[Block], dict[str, Any]]:
    """How it is stowed. Its centres are among the weights."""
    held: list[list[Cell]] = [
        [each.name, each.hold.name, each.mass, each.stowage_factor, each.volume, 100 * each.fraction, each.shifting]
        for each in bulk_in(condition)
    ]
    placed: list[list[Cell]] = [
        [each.name, each.containers or None, each.mass, *each.box] for each in boxes_in(condition)
    ]
    tables = {
        "bulk_cargo": Table("Bulk cargo, among those weights", _BULK, held),
        "boxed_cargo": Table("Cargo in boxes, among those weights", _BOXES, placed, brief=len(placed) <= _BRIEF),
    }
    return [table for table in tables.values() if table.rows], {key: table.records() for key, table in tables.items()}
