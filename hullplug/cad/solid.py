"""A body as it was got from a file."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints
from hullplug.geometry.body import Body
from hullplug.geometry.plane import Point
from hullplug.repair.record import Repair
from hullplug.repair.soup import Origin
from hullplug.tables.account import Account


@dataclass(frozen=True, eq=False)
class Solid:
    """A closed body in ship axes, with its name and the repairs that it needed."""

    name: str
    aliases: tuple[str, ...]  # its name, and those of the components and assemblies that hold it
    patches: Floats = field(repr=False)
    origins: Ints  # how each patch came to be there
    tolerance: float
    repairs: tuple[Repair, ...] = ()
    warnings: tuple[str, ...] = ()  # among them a sentence for each kind of repair
    is_assembly: bool = False  # made from several parts, of which some are solids by themselves
    reservations: tuple[str, ...] = ()  # what the reader could not settle, and could change her shape
    tables: tuple[Account, ...] = ()
    sections: tuple[Floats, ...] = ()  # the user's points (n, 3) that it was lofted through
    file_warnings: tuple[str, ...] = ()  # the first of the separate solids of a file has those of its reader
    rim: tuple[Point, ...] = ()  # where the sea would first come over the edge of a dry boat, hold or well

    @cached_property
    def body(self) -> Body:
        return Body(self.patches, self.origins != Origin.JOINT, self.tolerance)

    @property
    def uncertain_volume(self) -> float:
        """An estimate, in m³, of what surfaces that are missing or left out might change, deck camber aside."""
        return float(sum(repair.uncertain_volume for repair in self.repairs))

    @cached_property
    def closed_deck(self) -> Floats:
        """Points (n, 3) of the deck that hullplug closed, its edge among them; none if it closed no deck."""
        deck = self.patches[self.origins == Origin.DECK]
        return np.unique((bezier.basis(bezier.NODES) @ deck).reshape(-1, 3), axis=0)
