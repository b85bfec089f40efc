"""The tanks that a plan may fill, and what each filling does to the ship."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from hullplug.floating.loading import Loading, Models
from hullplug.geometry.bezier import Floats
from hullplug.model.conditions import Condition, Contents, Weight
from hullplug.model.spaces import Tank

# What a load does to the whole ship is told by its mass and three moments. That in z includes its free surface.
MASS, MOMENT_X, MOMENT_Y, MOMENT_Z = range(4)

_NOTHING = Weight("", 1e-9, (0.0, 0.0, 0.0))


def moments_of(loading: Loading) -> Floats:
    moments = loading.displacement * np.array([1.0, *loading.cog])
    moments[MOMENT_Z] += loading.free_surface_moment
    return moments


@dataclass(frozen=True, eq=False)
class BallastTank:
    """One tank, or a set that share a surface and so are filled alike."""

    members: tuple[Tank, ...]
    density: float
    fraction: float  # as the condition has it
    _alone: Condition = field(repr=False)  # with nothing else aboard
    _models: Models = field(repr=False)
    _moments: dict[float, Floats] = field(default_factory=dict, repr=False)

    @property
    def full_mass(self) -> float:
        return self.density * sum(tank.capacity for tank in self.members)

    @property
    def extent(self) -> tuple[float, float]:
        ends = np.concatenate([tank.body.bounds[:, 0] for tank in self.members])
        return float(ends.min()), float(ends.max())

    def entries(self, fraction: float) -> dict[str, Any]:
        """As a condition's `tanks` would have them."""
        held = {item.tank: item.density for item in self._alone.contents}
        has_it = all(held.get(tank, tank.density) == self.density for tank in self.members)
        entry = fraction if has_it or not fraction else {"fraction": fraction, "density": self.density}
        return {tank.name: entry for tank in self.members}

    def moments(self, fraction: float) -> Floats:
        if fraction not in self._moments:
            held = {item.tank: item for item in self._alone.contents}
            contents = tuple(
                replace(held.get(tank) or Contents(tank, 0.0, self.density), volume=fraction * tank.capacity)
                for tank in self.members
            )
            loading = Loading.of(replace(self._alone, contents=contents if fraction else ()), self._models)
            self._moments[fraction] = moments_of(loading)
        return self._moments[fraction]


def ballast_tanks(chosen: Sequence[Tank], condition: Condition, models: Models) -> Iterator[BallastTank]:
    """Each holds what it holds now, or else its own liquid, or else the water that she floats in."""
    sets = {tank: tanks for tanks in condition.connections for tank in tanks}
    bare = replace(condition, weights=(_NOTHING,), weight_margin=(0.0, 0.0), kg_margin=0.0)
    for members in dict.fromkeys(sets.get(tank, (tank,)) for tank in chosen):
        held = tuple(item for item in condition.contents if item.tank in members)
        density = held[0].density if held else members[0].density
        fraction = sum(item.volume for item in held) / sum(tank.capacity for tank in members)
        alone = replace(bare, contents=held)
        yield BallastTank(members, density or condition.water_density, fraction, alone, models)
