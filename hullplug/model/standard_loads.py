"""The US Navy's standard conditions, DDS 079-1-c(8) (1975), derived from a departure with everything aboard."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from hullplug.errors import InputError
from hullplug.model.conditions import LIGHTSHIP, Condition, Contents
from hullplug.model.spaces import Tank

LoadingRule = Literal["navy-full-load", "navy-minimum-operating"]

FUEL, SERVICE = "fuel", "service"
FULL_OIL_TANK = 0.95
_OILS = (FUEL, SERVICE, "lube oil", "aviation fuel")
# The share of the full load that each group keeps.
_WATER = dict.fromkeys(("fresh water", "feed water"), 2 / 3)
_KEPT = {
    "navy-full-load": _WATER,
    "navy-minimum-operating": _WATER
    | dict.fromkeys(("ammunition", "provisions", "stores", "lube oil", "aviation fuel", FUEL, SERVICE), 1 / 3),
}
_NOTES = {
    "navy-full-load": "DDS 079-1-c(8)1, full load: service tanks half full, one pair of fuel tanks empty, and two "
    "thirds of the fresh and feed water.",
    "navy-minimum-operating": "DDS 079-1-c(8)2, minimum operating: service tanks half full, two thirds of the fresh "
    "and feed water, and one third of the fuel, lube oil, aviation fuel, ammunition, provisions and stores.",
}


def derive(full: Condition, rule: LoadingRule, burn_first: Sequence[Sequence[Tank]]) -> Condition:
    """The standard condition. `burn_first` is sets of fuel tanks in the order that they are used."""
    if full.rule:
        raise InputError(f'"{full.name}" is already reduced by {full.rule}. Derive this from the ship fully loaded.')
    kept = _KEPT[rule]
    groups = {item.tank.group for item in full.contents} | {weight.group for weight in full.weights}
    if not groups & {*kept, FUEL, SERVICE}:
        raise InputError(
            f"nothing aboard is in a group that it reduces. Give tanks and weights a group: {', '.join(kept)}."
        )
    if wrong := [tank.name for tanks in burn_first for tank in tanks if tank.group != FUEL]:
        raise InputError(f'"{wrong[0]}" in burn_first is not a fuel storage tank. Give it group = "{FUEL}".')
    volumes = {
        item: min(item.volume, FULL_OIL_TANK * item.tank.capacity) if item.tank.group in _OILS else item.volume
        for item in full.contents
    }
    fuel = [item for item in volumes if item.tank.group in (FUEL, SERVICE)]
    storage = [item for item in fuel if item.tank.group == FUEL]
    allowance = _mass(fuel, volumes)
    for item in volumes:
        if item.tank.group == SERVICE:
            volumes[item] = item.tank.capacity / 2
        elif item.tank.group != FUEL:
            volumes[item] *= kept.get(item.tank.group, 1.0)
    order = [[item for item in storage if item.tank in tanks] for tanks in burn_first]
    if rule == "navy-minimum-operating":
        for items in (*order, storage):
            if held := _mass(items, volumes):
                share = min(max(1 - (_mass(fuel, volumes) - allowance / 3) / held, 0.0), 1.0)
                volumes |= {item: volumes[item] * share for item in items}
    elif storage:
        if not order or not 1 <= len(order[0]) <= 2:
            raise InputError('it empties one pair of fuel tanks. Name them first in burn_first, as ["FO 1 ?"].')
        volumes |= dict.fromkeys(order[0], 0.0)
    whole = sorted(group or "(no group)" for group in groups - {*kept, FUEL, SERVICE, LIGHTSHIP})
    note = f'Derived from "{full.name}" by {_NOTES[rule]}' + (f" Kept whole: {', '.join(whole)}." if whole else "")
    return replace(
        full,
        weights=tuple(weight.scaled(kept.get(weight.group, 1.0)) for weight in full.weights),
        contents=tuple(replace(item, volume=v) for item, v in volumes.items() if v > 1e-9 * item.tank.capacity),
        rule=rule,
        notes=(*full.notes, note),
    )


def _mass(items: Sequence[Contents], volumes: dict[Contents, float]) -> float:
    return sum(volumes[item] * item.density for item in items)
