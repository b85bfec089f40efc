"""A damaged ship as strength and waves take her: with the water where `gz --damage` has it."""

from collections.abc import Iterable
from typing import NamedTuple

from hullplug.errors import InputError, NoEquilibriumError
from hullplug.floating.damaged.flood_water import shut_off
from hullplug.floating.damaged.flooding import FloodedSpace, flood
from hullplug.floating.liquid import Liquid
from hullplug.floating.loading import Loading, TankLoad
from hullplug.geometry.filling import Shares
from hullplug.model.conditions import DEFAULT_FREE_SURFACE
from hullplug.model.damage import Damage
from hullplug.model.model import Model
from hullplug.model.named_damage import named_damage
from hullplug.model.openings import Opening
from hullplug.model.spaces import Tank, doubtful_shapes

ChosenDamage = str | Damage | Iterable[str] | None


class Holed(NamedTuple):
    name: str | None  # None for the intact ship
    loading: Loading  # less what has run out, and with the water that is shut off or under trapped air
    lost: Shares  # of each space that is open to the sea, and of all that is above the bulkhead deck
    inlets: tuple[Opening, ...]  # the unprotected openings that would let more water in
    leaks: tuple[Opening, ...]  # those, and the weathertight ones that a damaged ship must not rest with under water
    doubts: tuple[str, ...] = ()  # of the shapes that flood


def holed(model: Model, loading: Loading, damage: ChosenDamage, is_on_wave: bool) -> Holed:
    """Water spreads through openings as far as it does in still water."""
    if damage is None:
        exposed = tuple(opening for opening in model.openings if opening.floods_intact_ship)
        return Holed(None, loading, (), exposed, exposed)
    flooding = flood(model, loading, named_damage(model, damage))
    name, spaces = flooding.damage.name, flooding.spaces
    if any(each.state == "unvented" for each in spaces):
        if is_on_wave:
            raise InputError(
                f'{model.place}, damage "{name}": trapped air is worked out only in still water. For a wave, give '
                "its unvented spaces as compartments, or as water."
            )
        if not flooding.floats:
            raise NoEquilibriumError(f'{loading.name}: with damage "{name}" she {flooding.outcome}. Choose another.')
    left = flooding.left_aboard
    waters = [_held(each, loading.water_density) for each in spaces if each.state != "open" and each.volume]
    left = left.carrying([*left.weights, *(w.frozen() for w in waters if not w.is_free)], [*left.tanks, *waters])
    lost = tuple((each.space.body, each.permeability) for each in spaces if each.state == "open")
    lost = flooding.envelope.lost(lost, shut_off(flooding.damage, flooding.reached, loading.water_density))
    doubts = tuple(doubtful_shapes([each.space for each in spaces]))
    return Holed(name, left, lost, tuple(flooding.inlets(["unprotected"])), tuple(flooding.inlets()), doubts)


def _held(flooded: FloodedSpace, density: float) -> TankLoad:
    """The space is a tank for it, so that it lies along her by that shape."""
    tank = Tank(flooded.space.name, flooded.space.body, deduction=1 - flooded.permeability)
    liquid = Liquid.of(tank.name, tank.shares, flooded.volume or 0.0, density)
    return TankLoad((tank,), liquid, "flood water", DEFAULT_FREE_SURFACE, None)
