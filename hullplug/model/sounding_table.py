"""A tank's approved sounding table, which stands in place of its solid's figures."""

from dataclasses import dataclass

import numpy as np

from hullplug.geometry.bezier import Floats
from hullplug.geometry.body import Body

_LAYERS = 16  # of a shape that is made from a table


@dataclass(frozen=True, eq=False)
class SoundingTable:
    """Upright and on even keel, from empty to full; straight lines join the rows. NaN is what it does not give.

    Tables write zeros for the centre and surface of an empty tank, and for the surface of a full one. Those are
    no points of the curves, so here the empty and full rows have the values that the curves come to.
    """

    source: str  # the file's name
    soundings: Floats
    volumes: Floats  # rising, to the capacity
    centres: Floats  # (n, 3)
    inertias: Floats  # m⁴, about the surface's fore-and-aft axis
    height: float  # a sounding and its ullage add up to this

    @property
    def capacity(self) -> float:
        return float(self.volumes[-1])

    def volume_at(self, sounding: float) -> float:
        return float(np.interp(sounding, self.soundings, self.volumes))

    def centre_at(self, volume: float) -> Floats:
        return np.array([np.interp(volume, self.volumes, axis) for axis in self.centres.T])

    def inertia_at(self, volume: float) -> float:
        return float(np.interp(volume, self.volumes, self.inertias))

    def greatest_inertia(self, least: float, most: float) -> tuple[float, float]:
        """Between two volumes; and the volume that has it."""
        volumes = np.clip(self.volumes, least, most)
        inertias = np.interp(volumes, self.volumes, self.inertias)
        return float(inertias.max()), float(volumes[np.argmax(inertias)])

    def layered_body(self, ends: tuple[float, float] | None) -> Body:
        """Boxes one on another, each with the volume, centre and mean inertia of that layer, and within these x."""
        rows = np.unique(np.linspace(0, len(self.volumes) - 1, _LAYERS + 1).round().astype(int))
        rows = rows[np.unique(self.volumes[rows], return_index=True)[1]]
        volumes, heights = np.diff(self.volumes[rows]), np.diff(self.soundings[rows])
        centres = np.diff(self.volumes[rows, None] * self.centres[rows], axis=0) / volumes[:, None]
        levels = np.append(0.0, np.cumsum(heights))
        levels += self.centres[-1, 2] - np.average(levels[:-1] + heights / 2, weights=volumes)
        aft, fore = ends or (-np.inf, np.inf)
        boxes = []
        for k, (x, y, _) in enumerate(centres.tolist()):
            area, inertia = volumes[k] / heights[k], self.inertias[rows[k] : rows[k + 1] + 1].mean()
            length = min(area / np.sqrt(12 * inertia / area) if inertia else np.sqrt(area), fore - aft)
            x, breadth = min(max(x, aft + length / 2), fore - length / 2), area / length
            boxes.append(Body.box(x - length / 2, x + length / 2, y - breadth / 2, y + breadth / 2, *levels[k : k + 2]))
        return Body.joined(boxes)
