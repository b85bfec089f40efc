"""The liquid in a ship's own tanks: fitted to their sounding tables, and kept for the next condition that has it."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeVar, cast

import numpy as np

from hullplug.floating.liquid import Liquid, worst_filling
from hullplug.geometry.bezier import Floats
from hullplug.geometry.body import Body
from hullplug.geometry.filling import cut_of, level_of
from hullplug.model.spaces import Tank

KEPT_FOR_A_TANK = 24
_NARROWEST = 1e-3  # of a solid's breadth, where a table gives a slack tank no inertia

_Kept = TypeVar("_Kept")


class Holding(NamedTuple):
    """All that is known of a liquid but how much there is."""

    tanks: tuple[Tank, ...]
    density: float
    given_moment: float | None = None
    limits: tuple[float, float] | None = None
    is_fixed: bool = False
    is_cargo: bool = False
    consumable: str = ""


@dataclass(frozen=True, eq=False)
class TankLiquid(Liquid):
    holding: Holding = field(kw_only=True)

    def filled_to(self, fraction: float) -> Liquid:
        return liquid_in(self.holding, fraction * self.capacity)

    @cached_property
    def capacity(self) -> float:
        return sum(tank.capacity for tank in self.holding.tanks)

    @cached_property
    def bounds(self) -> Floats:
        """As broad as the tanks are, though a solid is stretched to fit its table."""
        corners = np.concatenate([body.bounds for body, _ in self.spaces])
        corners[:, 1] = np.concatenate([tank.body.bounds[:, 1] for tank in self.holding.tanks])
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    def worst_between(self, least: float, most: float) -> tuple[float, float]:
        return greatest_inertia_in(self.holding.tanks, least, most)


def liquid_in(holding: Holding, volume: float) -> Liquid:
    """This volume, in m³, settled in the tanks."""
    return _kept(holding.tanks[0], (holding, volume), lambda: _settled(holding, volume))


def greatest_inertia_in(tanks: tuple[Tank, ...], least: float = 0.0, most: float = 1.0) -> tuple[float, float]:
    """Between two fractions of their capacity, in m⁴; and the fraction that has it."""

    def search() -> tuple[float, float]:
        first = tanks[0]
        if len(tanks) == 1 and first.table and np.isfinite(first.table.inertias).all():
            inertia, volume = first.table.greatest_inertia(least * first.capacity, most * first.capacity)
            return inertia, volume / first.capacity
        inertia, fraction = worst_filling(tuple(share for tank in tanks for share in tank.shares), least, most)
        if len(tanks) > 1 and any(tank.table for tank in tanks):
            volume = min(max(fraction, 1e-6), 1 - 1e-6) * sum(tank.capacity for tank in tanks)
            inertia = max(inertia, _settled(Holding(tanks, 1.0), volume).inertia)
        return inertia, fraction

    return _kept(tanks[0], (tanks, least, most), search)


def _kept(tank: Tank, key: Hashable, work: Callable[[], _Kept]) -> _Kept:
    """The tank keeps what was last asked for, so that it goes when she does."""
    found = cast("_Kept | None", tank.kept.pop(key, None))
    tank.kept[key] = found = work() if found is None else found
    for old in list(tank.kept)[:-KEPT_FOR_A_TANK]:
        tank.kept.pop(old, None)
    return found


def _settled(holding: Holding, volume: float) -> Liquid:
    tanks = holding.tanks
    name, spaces = " + ".join(tank.name for tank in tanks), tuple(share for tank in tanks for share in tank.shares)
    if any(tank.table for tank in tanks):
        level = level_of(spaces, volume)
        volumes = [cut_of(tank.shares, level).volume for tank in tanks] if tanks[1:] else [volume]
        spaces = tuple(share for tank, own in zip(tanks, volumes, strict=True) for share in fitted(tank, own).shares)
    plain = Liquid.of(name, spaces, volume, holding.density)
    return TankLiquid(
        name, spaces, volume, holding.density, plain.cog, holding.given_moment,
        limits=holding.limits, is_fixed=holding.is_fixed, is_cargo=holding.is_cargo, consumable=holding.consumable,
        side=tanks[0].side if len({tank.side for tank in tanks}) == 1 else 0,
        ends=(min(tank.ends[0] for tank in tanks), max(tank.ends[1] for tank in tanks)),
        holding=holding,
    )  # fmt: skip


def fitted(tank: Tank, volume: float) -> Tank:
    """A tank with no table, whose solid gives this volume the centre and upright inertia that the table does.

    The solid is moved, and stretched across the ship by s. With its share divided by s it holds the same at each
    level, and its surface has s² times the inertia.
    """
    if tank.table is None or volume <= 1e-9 * tank.capacity:
        return tank
    own = Liquid.of(tank.name, tank.shares, volume, 1.0)
    wanted = tank.table.inertia_at(volume)
    stretch = max(math.sqrt(wanted / own.inertia), _NARROWEST) if own.inertia > 0 and wanted >= 0 else 1.0
    centre = tank.table.centre_at(volume)
    patches = (tank.body.patches - own.cog) * [1, stretch, 1] + np.where(np.isnan(centre), own.cog, centre)
    body = Body(patches, tank.body.skin, tank.body.tolerance)
    return replace(tank, body=body, deduction=1 - tank.capacity / body.volume, table=None)
