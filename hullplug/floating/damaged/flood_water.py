"""What a damage does to her spaces and her loading before she is solved, and which damages cannot be."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from hullplug.errors import InputError, suggestion
from hullplug.floating.liquid import Liquid
from hullplug.floating.loading import Loading, TankLoad
from hullplug.floating.tank_liquid import Holding, liquid_in
from hullplug.model.conditions import DEFAULT_FREE_SURFACE, Weight
from hullplug.model.damage import Damage
from hullplug.model.model import Model
from hullplug.model.spaces import Space, Tank
from hullplug.names import folded

_EMPTY = 1e-9  # of a tank's capacity
_LIGHT = 0.99  # of the sea's density


def left_aboard(intact: Loading, damage: Damage, reached: Collection[Space], share: float = 1.0) -> Loading:
    """Without the contents of the flooded tanks. A tank that is connected to one, and stays whole, is pressed full.

    While the flooded ones have only a `share` of their water, it has gone that share of the way.
    """
    flooded = [*reached, *filter(damage.permeability, damage.water)]
    left, pressed = intact.without(flooded), []
    for load in intact.tanks:
        if load.liquid.fraction > _EMPTY and any(tank in reached for tank in load.tanks):
            filled = load.liquid.fraction + share * (1 - load.liquid.fraction)
            for tank in (tank for tank in load.tanks if tank not in flooded):
                liquid = liquid_in(Holding((tank,), load.liquid.density), filled * tank.capacity)
                pressed.append(TankLoad((tank,), liquid, load.contents, DEFAULT_FREE_SURFACE, None))
    weights = [load.frozen() for load in pressed if not load.is_free]
    return left.carrying([*left.weights, *weights], [*left.tanks, *pressed]) if pressed else left


def with_water(loading: Loading, damage: Damage, reached: Collection[Space]) -> Loading:
    """With the water that is shut off from the sea, as a weight."""
    for water in shut_off(damage, reached, loading.water_density):
        if water.is_slack:
            loading = replace(loading, liquids=(*loading.liquids, water))
        else:
            loading = loading.with_weight(Weight(water.name, water.mass, water.cog))
    return loading


def shut_off(damage: Damage, reached: Collection[Space], density: float) -> Iterator[Liquid]:
    for space, filled in damage.water.items():
        share = damage.permeability(space)
        if space not in reached and filled * share > 0:
            yield Liquid.of(space.name, ((space.body, share),), filled * share * space.body.volume, density)


def liquids_of(loading: Loading) -> dict[Space, Liquid]:
    """What each tank holds that is not empty; for connected tanks, what they hold between them."""
    return {tank: load.liquid for load in loading.tanks for tank in load.tanks if load.liquid.fraction > _EMPTY}


def holds_light_liquid(space: Space, loading: Loading) -> bool:
    """Such as oil, which the sea drives before it into a connected tank."""
    liquid = liquids_of(loading).get(space)
    return liquid is not None and liquid.density < _LIGHT * loading.water_density


def connected_to(space: Space, loading: Loading) -> tuple[Tank, ...]:
    """The set of cross-connected tanks that it is one of, if any."""
    return next((tanks for tanks in (loading.condition.connections if loading.condition else ()) if space in tanks), ())


def with_connected(spaces: Iterable[Space], model: Model, loading: Loading, damage: Damage) -> list[Space]:
    """Those that can take water, and all that flood at once with them. With no permeability a space stays as it is."""
    found = list(dict.fromkeys(filter(damage.permeability, spaces)))
    for space in found:
        beyond = dict.fromkeys([*model.open_to(space), *connected_to(space, loading)])
        found += [each for each in beyond if each not in found and damage.permeability(each) > 0]
    return found


def require_closure(model: Model, closure: str | None) -> None:
    known = [name for opening in model.openings for name in opening.open_in]
    if closure is not None and folded(closure) not in map(folded, known):
        raise InputError(
            f'{model.place}: no opening stands open in the closure condition "{closure}". '
            + (suggestion(closure, known) if known else f'Add open_in = "{closure}" to an [[opening]].')
        )


def require_apart(model: Model, spaces: Collection[Space], damage: Damage) -> None:
    names = {space.name for space in spaces}
    for clash in model.clashes:
        if clash.space in names and clash.other in names:
            raise InputError(
                f'{model.place}, damage "{damage.name}": "{clash.space}" and "{clash.other}" overlap by about '
                f'{clash.volume:.3g} m³, which would flood twice. Add subtract = ["{clash.space}"] to "{clash.other}".'
            )
