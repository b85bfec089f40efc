"""From a user's arguments to shear and bending, held against her limits."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from hullplug.arguments import listed_x
from hullplug.errors import InputError
from hullplug.floating.damaged.loading import ChosenDamage, holed
from hullplug.floating.equilibrium import Afloat
from hullplug.floating.on_wave import OnWave
from hullplug.model.model import Model
from hullplug.names import at
from hullplug.plugin.notebook import shown_as
from hullplug.ship import Ship
from hullplug.subjects.strength.document import strength_document
from hullplug.subjects.strength.girder import NEAR
from hullplug.subjects.strength.permissible import StrengthResult
from hullplug.subjects.strength.spread import span_of
from hullplug.subjects.waves.inputs import chosen_wave

MAX_STATIONS = 10_001


@shown_as(strength_document)
def strength(
    ship: Ship,
    condition: str | None,
    stations: Iterable[float] | None,
    *,
    damage: ChosenDamage,
    limits: str | Iterable[str] | None,
    wave: float | str | None,
    wave_length: float | None,
    wave_height: float | str | None,
    wave_shape: str | None,
    water_density: float | None,
) -> StrengthResult:
    """`Ship.strength`."""
    model, hull = ship.model, ship.model.hull
    if not model.conditions:
        raise InputError(
            f"{model.place}: strength needs to know where the weights lie. Add a [[condition]] to a ship file, "
            "with an extent for each weight."
        )
    if wave is None and (wave_length, wave_height, wave_shape) != (None, None, None):
        raise InputError("A wave needs its place. Add --wave crest, --wave trough, or the x of a crest.")
    intact = ship.loading(condition=condition, water_density=water_density)
    with at(f'{model.place}, condition "{intact.name}"'):
        for weight in intact.weights:
            if not weight.in_tank:
                span_of(weight, NEAR * hull.body.size)
    name, loading, flooded, _, leaks, doubts = holed(model, intact, damage, is_on_wave=wave is not None)
    if wave is None:
        afloat = Afloat(hull, loading, flooded=flooded)
    else:
        afloat = OnWave(hull, loading, chosen_wave(hull, wave, wave_length, wave_height, wave_shape), flooded=flooded)
    if limits is None:
        case = "wave" if wave is not None else "intact" if damage is None else "damaged"
        chosen = [
            limit
            for limit in model.structure.limits
            if limit.case == case and (limit.conditions is None or loading.name in limit.conditions)
        ]
    else:
        names = [limits] if isinstance(limits, str) else limits
        chosen = list(dict.fromkeys(model.named("strength.limit", model.structure.limits, each) for each in names))
    result = StrengthResult.of(afloat, model.structure, chosen, _stations(ship, stations), name, leaks)
    return replace(result, doubts=(*model.reservations, *doubts))


def strength_cases(model: Model, condition: str) -> Iterator[dict[str, Any]]:
    """Keywords of `Ship.strength`: for still water; and for the standard wave and each damage, if they have limits."""
    cases = {each.case for each in model.structure.limits if condition in (each.conditions or [condition])}
    yield {}
    yield from ({"wave": place} for place in ("crest", "trough") if "wave" in cases)
    yield from ({"damage": damage.name} for damage in model.damages if "damaged" in cases)


def _stations(ship: Ship, stations: Iterable[float] | float | None) -> list[float] | None:
    if stations is None:
        return None
    found = listed_x("station", stations, ship.model.hull, MAX_STATIONS)
    aft, fore = ship.model.hull.body.bounds[:, 0].tolist()
    if off := [x for x in found if not aft - (fore - aft) / 2 <= x <= fore + (fore - aft) / 2]:
        raise InputError(f"station: x = {off[0]:g} m is far off the hull, which runs from {aft:.4g} to {fore:.4g} m.")
    return found
