"""From a user's arguments to a submarine's balance and stability, or her trim dive."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from hullplug.errors import InputError
from hullplug.floating.loading import Loading
from hullplug.model.conditions import Condition
from hullplug.model.model import Model
from hullplug.model.spaces import Tank
from hullplug.names import select
from hullplug.plugin.notebook import shown_as
from hullplug.ship import Ship
from hullplug.subjects.submarines import diving
from hullplug.subjects.submarines.document import submarine_document, trim_dive_document
from hullplug.subjects.submarines.polygon import HEAVY_WATER, LIGHT_WATER, Polygon, is_open_sea
from hullplug.subjects.submarines.trim_dive import TrimDive, read_trim_dive

MAX_DENSITIES = 20


@shown_as(submarine_document)
def submarine(
    ship: Ship,
    *,
    condition: str | None,
    water_densities: Iterable[float] | None,
    main_ballast: str,
    variable_ballast: str,
) -> diving.Submarine:
    """`Ship.submarine`."""
    model = ship.model
    main, variable = _ballast_tanks(model, main_ballast, "main"), _ballast_tanks(model, variable_ballast, "variable")
    if both := [tank.name for tank in main if tank in variable]:
        raise InputError(f'{model.place}: "{both[0]}" is both main and variable ballast. Choose it as one.')
    if not model.conditions:
        raise InputError(f"{model.place}: it has no conditions. Add a [[condition]] for each load, as she is surfaced.")
    given = None if water_densities is None else [ship.density(density) for density in water_densities]
    if given is not None and not 0 < len(given) <= MAX_DENSITIES:
        raise InputError(f"water density: give from 1 to {MAX_DENSITIES} of them.")
    polygon = Polygon(tuple(variable), model.hull.midships)

    def load(loaded: Condition) -> Loading:
        return Loading.of(loaded, lambda name: ship.plugins.free_surface_models[name])

    def waters(item: Condition) -> list[float]:
        is_at_sea = item.water_density == model.water_density and is_open_sea(item.water_density)
        return given or ([LIGHT_WATER, HEAVY_WATER] if is_at_sea else [item.water_density])

    chosen = [loading.condition for loading in ship.loadings(condition=condition) if loading.condition]
    for item in chosen:
        for tanks in item.connections:
            if len({(tank in main, tank in variable) for tank in tanks}) > 1:
                names = " and ".join(f'"{tank.name}"' for tank in tanks)
                raise InputError(f"{model.place}: {names} are cross-connected, but not one kind of ballast. Part them.")
    found = diving.submarine([(diving.Boat(model.hull, item, main, polygon, load), waters(item)) for item in chosen])
    return replace(found, reservations=model.reservations)


@shown_as(trim_dive_document)
def trim_dive(ship: Ship, readings: str | os.PathLike[str], *, main_ballast: str) -> TrimDive:
    """`Ship.trim_dive`."""
    return read_trim_dive(ship.model, Path(readings), _ballast_tanks(ship.model, main_ballast, "main"))


def _ballast_tanks(model: Model, pattern: str, kind: str) -> list[Tank]:
    try:
        return select("tank", model.tanks, pattern)
    except InputError:
        raise InputError(
            f'{model.place}: no tank is in the group "{pattern}" or has such a name. Give her {kind} ballast tanks '
            f'group = "{kind} ballast" in a ship file, or choose them with --{kind}-ballast PATTERN.'
        ) from None
