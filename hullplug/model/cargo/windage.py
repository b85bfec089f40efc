"""What the wind and the ice reach, with a condition's boxes of cargo aboard."""

from functools import cached_property, lru_cache

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats
from hullplug.geometry.body import Body
from hullplug.geometry.plane import Point, Waterplane
from hullplug.model.cargo.loads import Box
from hullplug.model.spaces import Space
from hullplug.model.topside import Layers, Topside


class Laden:
    """The ship and these boxes as one outline, so that what hides behind another counts once."""

    def __init__(self, bare: Topside, boxes: tuple[Box, ...]) -> None:
        self._bare, self._body = bare, Body.joined([Body.box(*box) for box in boxes])

    def sail_area(self, sea: Waterplane, is_one_of_many: bool = False) -> Layers:
        return self._bare.lateral_area(sea, True, is_one_of_many, self._facets)

    def added_area(self, sea: Waterplane) -> tuple[float, float, float]:
        """What the boxes add to the sail area: the area, and its moments about the water and about x = 0."""
        area, up, along = (_moments(self.sail_area(sea)) - _moments(self._bare.lateral_area(sea, True))).tolist()
        return (area, up, along) if area > 0 and up > 0 else (0.0, 0.0, 0.0)

    @cached_property
    def _facets(self) -> Floats:
        return np.ascontiguousarray(self._body.patches[:, bezier.CORNERS])

    @cached_property
    def deck_area(self) -> tuple[float, Point]:
        bare = self._bare
        return Topside(bare.hull, (*bare.superstructure, Space("Cargo", self._body)), bare.deck).deck_area


def _moments(layers: Layers) -> Floats:
    heights, areas, x = layers
    return np.array([areas.sum(), heights @ areas, (x or 0.0) * areas.sum()])


_laden = lru_cache(maxsize=16)(Laden)


def laden(topside: Topside, boxes: tuple[Box, ...] | None) -> Laden | None:
    """None if there are no boxes."""
    return _laden(topside, boxes) if boxes else None
