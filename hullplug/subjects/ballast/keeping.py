"""A plan as one more condition of the ship file, which is judged as the plan was."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, count
from typing import Any

from hullplug.model.model import Model
from hullplug.names import folded, matches
from hullplug.plugin.choosing import choice_of
from hullplug.ship import Ship


def kept_condition(ship: Ship, start: str, tanks: Mapping[str, Any], aimed: Sequence[str]) -> dict[str, Any]:
    """Its keys. It gains any set that was aimed at, and is not among those of the condition that it is from."""
    first = f"{start[:180]}, ballasted"
    names = chain([first], (f"{first} {number}" for number in count(2)))
    keys: dict[str, Any] = {"name": next(name for name in names if name not in ship.conditions), "from": start}
    own = {rule.criteria.name for rule in choice_of(ship).as_written(start)}
    if more := [name for name in aimed if name not in own]:
        keys["criteria"] = {name: {} for name in more}
    return keys | {"tanks": dict(tanks)}


def bound_by_name(model: Model, start: str, kept: str) -> Iterator[str]:
    """A warning wherever the ship file names the first condition, since `from` does not carry that over."""
    places = [
        f'the conditions of the [[strength.limit]] "{limit.name}"'
        for limit in model.structure.limits
        if start in (limit.conditions or ()) and not any(matches([kept], each) for each in limit.patterns)
    ]
    places += [
        f"{key} of {name}"
        for sets in (model.criteria, model.own_criteria[start].parameters)
        for name, parameters in sets.items()
        for key, value in parameters.items()
        if isinstance(value, list | dict) and folded(start) in (folded(str(each)) for each in value)
    ]
    for place in dict.fromkeys(places):
        yield f'"{start}" is named in {place}. To have the plan judged alike when you keep it, name "{kept}" there too.'
