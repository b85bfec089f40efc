"""The solids that a hull is made of."""

from hullplug.cad.read.importer import read_solids
from hullplug.cad.solid import Solid
from hullplug.ship import Ship


def bodies(ship: Ship) -> list[Solid]:
    """`Ship.bodies`."""
    hull = ship.model.hull
    if hull.solid.is_assembly and ship.model.inputs:
        return read_solids(hull.files, hull.options, ship.plugins.format_of, closed_only=True)
    return [hull.part.whole if hull.part else hull.solid]
