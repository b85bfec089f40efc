"""Shear and bending of the hull girder, from the loads on it where she floats.

Stations are planes of constant x. All loads act along the true vertical, whatever the heel and trim. With m the
mass aft of a station, buoyancy less weight, and a the horizontal distance forward,

    shear = Σ m        moment = Σ m·(a of the station − a of m)

about the horizontal through the station's point on the girder's axis. Both vanish at the bow only because she
is in equilibrium; nothing is adjusted to make them.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullplug.errors import NoEquilibriumError
from hullplug.floating.equilibrium import Afloat
from hullplug.floating.on_wave import OnWave
from hullplug.floating.slices import AFT, FLAT, FORE, MASS, MASS_RATE, MOMENT, MOMENT_RATE, Filled, Slices
from hullplug.geometry.bezier import Floats
from hullplug.geometry.plane import Waterplane
from hullplug.subjects.strength.bulk import laid_out
from hullplug.subjects.strength.spread import Spread

NEAR = 1e-8  # of her size: stations that are closer than this are one
MAX_TRIM = 45.0
MAX_BREAKING_WEIGHTS = 5_000  # that get rows at their ends


@dataclass(frozen=True, eq=False)
class Loads:
    """At rising stations `x`. The other arrays are (stations, 2): just aft of each, and just forward."""

    x: Floats
    values: Floats  # (5, stations, 2)

    weight = property(lambda self: self.values[0], doc="In t/m.")
    buoyancy = property(lambda self: self.values[1], doc="In t/m.")
    shear = property(lambda self: self.values[2])
    moment = property(lambda self: self.values[3])
    moment_rate = property(lambda self: self.values[4], doc="It differs from the shear where she trims.")

    def joined(self, other: "Loads") -> "Loads":
        x = np.concatenate([self.x, other.x])
        order = x.argsort()
        return Loads(x[order], np.concatenate([self.values, other.values], axis=1)[:, order])


Rates = Callable[[Loads], Floats]  # (curves, stations, 2): what changes sign where each curve has an extreme


class Girder:
    """The loads on a ship at rest. `axis` is the z about which moments are taken, which matters only with trim."""

    def __init__(self, afloat: Afloat, axis: float) -> None:
        self.afloat, self.state, loading, hull = afloat, afloat.at_rest(), afloat.loading, afloat.hull
        if abs(self.state.heel) >= 90 or abs(self.state.trim) > MAX_TRIM:
            raise NoEquilibriumError(
                f"{loading.name}: she comes to rest at {self.state.heel:.0f}° of heel and {self.state.trim:.0f}° of "
                "trim, where shear and bending mean nothing. Check the centre of gravity."
            )
        self.slack = NEAR * hull.body.size
        sea = self.state.waterplane
        forward = sea.frame[0]
        self._forward, self._offset = float(forward[0]), float(forward[1] * hull.centreline + forward[2] * axis)
        bodies, rise = afloat.bent(sea.heel, sea.trim) if isinstance(afloat, OnWave) else (afloat.buoyancy, FLAT)
        water = [Filled(body, share * loading.water_density, sea) for body, share in bodies]
        self._water = Slices.of(water, forward, rise)
        weights, holds = laid_out([weight for weight in loading.weights if not weight.in_tank])
        self._weights = Spread.of(weights, forward, self.slack)
        filled = [*self._liquids(), *holds]
        self._tanks = [Slices.of(filled, forward)] if filled else []

    def _liquids(self) -> list[Filled]:
        """A free liquid is level; one that its free-surface model has frozen lies as it does upright."""
        loading = self.afloat.loading
        surfaces = dict(zip(loading.liquids, self.state.liquid_levels, strict=True))
        for liquid in (load.liquid for load in loading.tanks if not load.is_free and load.liquid.volume > 0):
            surfaces[liquid] = Waterplane(liquid.bounds[1, 2]) if liquid.fraction > 1 - 1e-9 else liquid.level()
        return [
            Filled(body, share * liquid.density, surface)
            for liquid, surface in surfaces.items()
            for body, share in liquid.spaces
        ]

    @cached_property
    def breaks(self) -> list[float]:
        """The hull's ends, and each x at which a load begins, ends or jumps."""
        found = [x for slices in (self._water, *self._tanks) for x in (*slices.ends, *slices.steps(self.slack))]
        places = -math.floor(math.log10(self.slack))  # a bulkhead at 92.0000003 m is at 92
        hull = self.afloat.hull
        found += [x for body in (hull.body, *(body for body, _ in hull.buoyancy)) for x in body.bounds[:, 0].tolist()]
        rounded = [round(x, places) + 0.0 for x in set(found)]
        return rounded + self._weights.ends(MAX_BREAKING_WEIGHTS)

    @cached_property
    def noise(self) -> tuple[float, float]:
        """The shear and the moment that are too small to be told from none."""
        shear = 1e-9 * self.afloat.displacement
        return shear, shear * self.afloat.hull.body.size

    def stations(self, wanted: Sequence[float]) -> Floats:
        """These and the breaks in rising order, with each that is repeated left out."""
        x = np.array([*self.breaks, *wanted])
        x.sort()
        return np.asarray(x[np.concatenate([[True], x[1:] - x[:-1] > self.slack])])

    def at(self, x: Floats) -> Loads:
        """At stations in rising order."""
        water = self._water.at(x, self.slack)
        weight = self._tanks[0].at(x, self.slack) if self._tanks else np.zeros_like(water)
        self._weights.add_to(weight, x, self.slack)
        net, arm = water - weight, (self._forward * x + self._offset)[:, None]
        shear = net[..., MASS]
        rate = shear * self._forward + net[..., MASS_RATE] * arm - net[..., MOMENT_RATE]
        values = (weight[..., MASS_RATE], water[..., MASS_RATE], shear, shear * arm - net[..., MOMENT], rate)
        return Loads(x, np.array(values))

    def extremes(self, loads: Loads, rates: Rates) -> Loads | None:
        """Where one of the `rates` passes through zero between two stations, by the Illinois method."""
        slopes = rates(loads)
        first, last, width = slopes[:, :-1, FORE], slopes[:, 1:, AFT], loads.x[1:] - loads.x[:-1]
        curve, gap = np.nonzero((first * last < 0) & (np.minimum(abs(first), abs(last)) * width > self.noise[0]))
        if len(gap) == 0:
            return None
        far, at_far, near, at_near = loads.x[gap], first[curve, gap], loads.x[gap + 1], last[curve, gap]
        small = 1e-5 * (abs(at_far) + abs(at_near))
        for _ in range(20):
            x = near - at_near * (near - far) / (at_near - at_far)
            order = x.argsort()
            found = self.at(x[order])
            here = rates(found)[curve, order.argsort(), AFT]
            if (abs(here) <= small).all():
                break
            crossed = here * at_near < 0
            far, at_far = np.where(crossed, near, far), np.where(crossed, at_near, at_far / 2)
            near, at_near = x, here
        distinct = np.concatenate([[True], found.x[1:] - found.x[:-1] > 1e3 * self.slack])
        return Loads(found.x[distinct], found.values[:, distinct])
