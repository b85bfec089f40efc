"""The liquid in a tank, and what a free-surface model may ask of it."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from hullplug.floating.curve import NUDGE_HEEL
from hullplug.geometry.bezier import Floats
from hullplug.geometry.body import Cut
from hullplug.geometry.filling import Shares, capacity_of, cut_of, level_of
from hullplug.geometry.plane import Point, Waterplane


@dataclass(frozen=True, eq=False)
class Liquid:
    """A liquid that keeps its volume and finds its own level, in one space or several that are connected."""

    name: str
    spaces: Shares
    volume: float
    density: float
    cog: Point  # with the ship upright and on even keel
    given_moment: float | None = None  # the ship file's free_surface_moment, in t·m
    limits: tuple[float, float] | None = field(default=None, kw_only=True)  # of its fraction, if its tank is in use
    is_fixed: bool = field(default=False, kw_only=True)  # the ship file says that it is not in use
    is_cargo: bool = field(default=False, kw_only=True)
    consumable: str = field(default="", kw_only=True)  # the kind that it is, if it is one
    side: int = field(default=0, kw_only=True)  # of its tank: 1 to port, −1 to starboard, and 0 on the centreline
    ends: tuple[float, float] = field(default=(0.0, 0.0), kw_only=True)  # the x of its tank's ends

    @classmethod
    def of(
        cls, name: str, spaces: Shares, volume: float, density: float, given_moment: float | None = None
    ) -> "Liquid":
        """This volume, in m³, settled in the spaces."""
        level = level_of(spaces, volume)
        x, y, _ = spaces[0][0].whole.centroid or (0.0, 0.0, 0.0)
        return cls(name, spaces, volume, density, cut_of(spaces, level).centroid or (x, y, level.level), given_moment)

    @property
    def mass(self) -> float:
        return self.volume * self.density

    @cached_property
    def capacity(self) -> float:
        """Of its spaces, in m³ net of structure."""
        return capacity_of(self.spaces)

    @property
    def fraction(self) -> float:
        return self.volume / self.capacity

    @property
    def is_slack(self) -> bool:
        return 1e-9 < self.fraction < 1 - 1e-9

    @cached_property
    def bounds(self) -> Floats:
        """The least and greatest corner (2, 3) of its spaces."""
        corners = np.concatenate([body.bounds for body, share in self.spaces if share > 0])
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The x between which its weight lies."""
        x = np.concatenate([body.patches[:, :, 0] for body, _ in self.spaces])
        return float(x.min()), float(x.max())

    def filled_to(self, fraction: float) -> "Liquid":
        """The same spaces with more or less in them."""
        other = Liquid.of(self.name, self.spaces, fraction * self.capacity, self.density)
        return replace(self, volume=other.volume, cog=other.cog)

    def level(self, heel: float = 0.0, trim: float = 0.0) -> Waterplane:
        """Its surface."""
        return level_of(self.spaces, self.volume, heel, trim)

    def cut(self, heel: float = 0.0, trim: float = 0.0) -> Cut:
        """Its centroid, and its surface's area and inertias."""
        return cut_of(self.spaces, self.level(heel, trim))

    @cached_property
    def inertia(self) -> float:
        """The transverse inertia of its surface upright, in m⁴; none if the tank is pressed full.

        Where the surface lies on a step in the tank, it is the greater of those at a slight heel to each side.
        """
        if not self.is_slack:
            return 0.0
        level, hair = self.level().level, 1e-6 * float(np.ptp(self.bounds[:, 2]))
        below, here, above = (cut_of(self.spaces, Waterplane(level + rise)) for rise in (-hair, 0.0, hair))
        if below.area and above.area and not math.isclose(below.area, above.area, rel_tol=1e-3):
            return max(self.cut(side * NUDGE_HEEL).inertia_transverse for side in (1, -1))
        return here.inertia_transverse

    @cached_property
    def greatest_inertia(self) -> float:
        """The greatest that `inertia` is at any filling."""
        return self.worst_between(0.0, 1.0)[0]

    def worst_between(self, least: float, most: float) -> tuple[float, float]:
        """The greatest that `inertia` is between two fractions, and the fraction that has it."""
        return worst_filling(self.spaces, least, most)

    def transference(self, heel: float) -> float:
        """The moment of transference in t·m: its mass times its shift to starboard, along the heeled waterline."""
        centroid = self.cut(heel).centroid if self.is_slack else None
        if centroid is None:
            return 0.0
        return self.mass * float(Waterplane(0.0, heel).frame[1] @ (np.array(self.cog) - centroid))


def worst_filling(spaces: Shares, least: float, most: float) -> tuple[float, float]:
    """The greatest transverse inertia between two fractions, and its fraction: a scan of levels, then closer ones."""
    capacity = capacity_of(spaces)
    low, high = (level_of(spaces, fraction * capacity).level for fraction in (least, most))
    hair = 1e-7 * (high - low)
    levels = np.linspace(low + hair, high - hair, 41)
    worst = 0.0, least
    for _ in range(8):
        cuts = [cut_of(spaces, Waterplane(level)) for level in levels.tolist()]
        best = int(np.argmax([cut.inertia_transverse for cut in cuts]))
        worst = max(worst, (cuts[best].inertia_transverse, cuts[best].volume / capacity))
        levels = np.linspace(levels[max(best - 1, 0)], levels[min(best + 1, len(levels) - 1)], 7)
    return worst
