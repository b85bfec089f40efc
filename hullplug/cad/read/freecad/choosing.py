"""Which of a FreeCAD document's shapes are taken: those that are shown and final, or those that `solids` names."""

from collections.abc import Sequence
from enum import IntEnum

from hullplug.cad.read.freecad import history
from hullplug.cad.read.freecad.tree import Place
from hullplug.names import matches


class Standing(IntEnum):
    """A pattern takes only the first of these that it fits at all."""

    SHOWN = 0
    IN_HIDDEN = 1  # in a group that is hidden
    HIDDEN = 2
    OPERAND = 3  # of something that is shown, or a feature of a body


def standings(places: Sequence[Place]) -> list[Standing]:
    in_view = {item for place in places if is_in_view(place) for item in place.route}
    replaced = history.replaced_by(in_view)
    steps = history.replaced_by({item for place in places for item in place.route})  # also of what is hidden

    def standing(place: Place) -> Standing:
        if not (replaced if is_in_view(place) else steps).isdisjoint(place.members):
            return Standing.OPERAND
        return Standing.HIDDEN if place.is_hidden else Standing.IN_HIDDEN if place.is_in_hidden else Standing.SHOWN

    return [standing(place) for place in places]


def is_in_view(place: Place) -> bool:
    return not (place.is_hidden or place.is_in_hidden)


def chosen(places: Sequence[Place], ranks: Sequence[Standing], solids: Sequence[str]) -> tuple[list[int], list[int]]:
    """The numbers of those that are taken, and of the hidden ones that a pattern fits but passes over."""
    if not solids:
        return [number for number, rank in enumerate(ranks) if rank == Standing.SHOWN], []
    taken, passed = set(), set()
    for pattern in solids:
        fitting = [number for number, place in enumerate(places) if matches(place.names, pattern)]
        best = min((ranks[number] for number in fitting), default=None)
        taken |= {number for number in fitting if ranks[number] == best}
        passed |= {number for number in fitting if ranks[number] != Standing.OPERAND}
    return sorted(taken), sorted(passed - taken)
