"""What can be done after damage: the spaces whose contents may be changed, by what means, and her state then."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from hullplug.floating.damaged.flooded import flow
from hullplug.floating.damaged.flooding import Flooding, flood
from hullplug.floating.loading import Models
from hullplug.floating.tank_loads import refilled
from hullplug.geometry.filling import Shares, capacity_of, cut_of, level_of
from hullplug.geometry.plane import Waterplane
from hullplug.model.conditions import DEFAULT_FREE_SURFACE, Contents
from hullplug.model.openings import DISCHARGE
from hullplug.model.spaces import Space, Tank

Action = Literal["pump out", "shift", "sea valve", "fire main"]
RATE_FLAGS = {"shift": "--transfer-rate", "pump out": "--pump-rate", "fire main": "--fire-main-rate"}


@dataclass(frozen=True)
class Means:
    """Rates are in m³/h, and each sea valve's area in m². A space without a valve is flooded from the fire main."""

    shift: Collection[Space] = ()
    counterflood: Collection[Space] = ()
    pump_out: Collection[Space] = ()
    sea_valves: Mapping[Space, float] = field(default_factory=dict)
    transfer_rate: float | None = None
    fire_main_rate: float | None = None
    pump_rate: float | None = None
    discharge: float = DISCHARGE


@dataclass(frozen=True, eq=False)
class Remedy:
    """One way to change what one space holds; or several tanks, where they are cross-connected."""

    action: Action
    spaces: tuple[Space, ...]
    shares: Shares
    volume: float  # that it holds now
    liquid: str
    density: float
    rate: float | None  # m³/h; for a sea valve, that under a head of 1 m
    model: str | None = None  # of free surface; None for water in a compartment

    @property
    def name(self) -> str:
        return " + ".join(space.name for space in self.spaces)

    @property
    def capacity(self) -> float:
        return capacity_of(self.shares)

    def head(self, volume: float, sea: Waterplane) -> float:
        """Across a valve at its lowest point."""
        return sea.level - level_of(self.shares, volume, sea.heel, sea.trim).level

    def minutes(self, volume: float, heads: tuple[float, float] = (1.0, 1.0)) -> float | None:
        """To move a volume. Through a valve the flow goes as the root of the head, which falls evenly meanwhile."""
        if self.rate is None:
            return None
        return 60 * abs(volume) / self.rate * 2 / sum(math.sqrt(max(head, 1e-9)) for head in heads)


Volumes = Mapping[Remedy, float]  # what is then in each space that has been changed


def remedies(flooding: Flooding, means: Means) -> Iterator[Remedy]:
    """No space that is open to the sea can be used, and liquids are never mixed."""
    loading, damage, sea = flooding.intact, flooding.damage, flooding.intact.water_density
    loads = {tank: load for load in loading.tanks for tank in load.tanks if load.liquid.fraction > 1e-9}
    sets = {tank: tanks for tanks in (loading.condition.connections if loading.condition else ()) for tank in tanks}
    usual = loading.condition.free_surface if loading.condition else DEFAULT_FREE_SURFACE
    for spaces in dict.fromkeys(sets.get(s, (s,)) if isinstance(s, Tank) else (s,) for s in flooding.model.spaces):
        space = spaces[0]
        if any(each in flooding.reached or (len(spaces) > 1 and each in damage.water) for each in spaces):
            continue
        if isinstance(space, Tank) and space not in damage.water:
            shares = tuple(share for tank in sets.get(space, (space,)) for share in tank.shares)
            held = Remedy("shift", spaces, shares, 0.0, space.liquid, space.density or 0.0, None)
            held = replace(held, model=space.free_surface or usual)
            if load := loads.get(space):
                liquid = load.liquid
                held = replace(
                    held, volume=liquid.volume, liquid=load.contents, density=liquid.density, model=load.model
                )
        else:
            shares = ((space.body, damage.permeability(space)),)
            held = Remedy("shift", spaces, shares, damage.water.get(space, 0.0) * capacity_of(shares), "", sea, None)
        if not held.capacity > 0:
            continue
        if held.model and held.density and all(each in means.shift for each in spaces):
            yield replace(held, rate=means.transfer_rate)
        if held.volume and (space in damage.water or any(each in means.pump_out for each in spaces)):
            yield replace(held, action="pump out", rate=means.pump_rate, liquid=held.liquid or "flood water")
        if not held.volume or held.liquid == "sea water" or held.density == sea:
            filled = replace(held, liquid="sea water", density=held.density if held.volume else sea)
            if area := sum(means.sea_valves.get(each, 0.0) for each in spaces):
                yield replace(filled, action="sea valve", rate=3600 * flow(means.discharge * area, 1.0))
            elif all(each in means.counterflood for each in spaces):
                yield replace(filled, action="fire main", rate=means.fire_main_rate)


def remedied(flooding: Flooding, volumes: Volumes, models: Models) -> Flooding:
    """The full solver's answer with these contents. What had flooded stays flooded, though its inlet is now dry."""
    loading = flooding.intact.without([space for remedy in volumes if remedy.model for space in remedy.spaces])
    weights, loads, water = list(loading.weights), list(loading.tanks), dict(flooding.damage.water)
    before = {load.tanks: load for load in flooding.intact.tanks}
    for remedy, volume in volumes.items():
        volume = min(max(volume, 0.0), remedy.capacity)
        if remedy.model is None:
            water[remedy.spaces[0]] = volume / remedy.capacity
        elif volume > 1e-9 * remedy.capacity:
            tanks = tuple(space for space in remedy.spaces if isinstance(space, Tank))
            held = Contents(tanks[0], volume, remedy.density, remedy.liquid)
            loads.append(refilled(tanks, held, models(remedy.model), before.get(tanks)))
            weights += [] if loads[-1].is_free else [loads[-1].frozen()]
    damage = replace(flooding.damage, spaces=tuple(flooding.reached), water=water)
    return flood(flooding.model, loading.carrying(weights, loads), damage)


def reserve_buoyancy(flooding: Flooding) -> float:
    """The weight, in t, that would just sink her."""
    if flooding.afloat is None or flooding.equilibrium is None:
        return 0.0
    shares = flooding.afloat.buoyancy
    return (
        capacity_of(shares) - cut_of(shares, flooding.equilibrium.waterplane).volume
    ) * flooding.intact.water_density
