"""From a user's arguments to rapid flooding, the flooding boundary, counter-measures and the damage-control book."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from hullplug import units
from hullplug.errors import InputError
from hullplug.floating.damaged.flooding import flood
from hullplug.model.damage import Damage
from hullplug.model.model import Model
from hullplug.model.named_damage import named_damage
from hullplug.model.spaces import Space, Tank
from hullplug.names import at, folded, select
from hullplug.plugin.notebook import shown_as
from hullplug.ship import Names, Ship
from hullplug.subjects.damage_control import boundary
from hullplug.subjects.damage_control.boundary import FloodingBoundary
from hullplug.subjects.damage_control.control_book import DamageControlBook, compile_book
from hullplug.subjects.damage_control.control_book_document import book_document
from hullplug.subjects.damage_control.counter_measures import CounterMeasures, plan_counter_measures
from hullplug.subjects.damage_control.document import boundary_document, swing_document
from hullplug.subjects.damage_control.least_cost import Aims
from hullplug.subjects.damage_control.plan_document import plan_document
from hullplug.subjects.damage_control.rapid_flooding import RapidFlooding, swing
from hullplug.subjects.damage_control.remedies import Means
from hullplug.subjects.damage_control.tightness_tests import read_schedule
from hullplug.tables.arguments import given_table

_LEAST_LIST, _MOST_LIST = 0.1, 45.0


@shown_as(swing_document)
def rapid_flooding(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    *,
    condition: str | None,
    damage: str | Damage | Iterable[str] | None,
    closure: str | None,
    water_density: float | None,
) -> RapidFlooding:
    """`Ship.rapid_flooding`."""
    loading = ship.loading(displacement, cog, condition=condition, water_density=water_density)
    return swing(flood(ship.model, loading, _chosen_damage(ship.model, damage, closure), progressive=False))


@shown_as(boundary_document)
def flooding_boundary(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    *,
    condition: str | None,
    damage: str | Damage | Iterable[str] | None,
    closure: str | None,
    water_density: float | None,
) -> FloodingBoundary:
    """`Ship.flooding_boundary`."""
    loading = ship.loading(displacement, cog, condition=condition, water_density=water_density)
    return boundary.flooding_boundary(flood(ship.model, loading, _chosen_damage(ship.model, damage, closure)))


@shown_as(plan_document)
def counter_measures(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    *,
    condition: str | None,
    damage: str | Damage | Iterable[str] | None,
    closure: str | None,
    max_list: float,
    max_trim: float | None,
    max_loss: float,
    max_time: float | None,
    shift: Names | None,
    counterflood: Names | None,
    pump_out: Names,
    sea_valves: Mapping[str, float] | None,
    transfer_rate: float | None,
    fire_main_rate: float | None,
    pump_rate: float | None,
    discharge: float,
    water_density: float | None,
) -> CounterMeasures:
    """`Ship.counter_measures`."""
    model = ship.model
    loading = ship.loading(displacement, cog, condition=condition, water_density=water_density)
    heel, loss = units.named("max list", max_list, "deg"), units.named("max loss", max_loss, "dimensionless")
    if not _LEAST_LIST <= heel <= _MOST_LIST:
        raise InputError(
            f"max list: {heel:g}° is not between {_LEAST_LIST:g}° and {_MOST_LIST:g}°. Give it in degrees."
        )
    coefficient = units.named("discharge", discharge, "dimensionless")
    if not 0 <= loss <= 1:
        raise InputError(f"max loss: {loss:g} is not a share between 0 and 1. Write it as 0.25, or as 25%.")
    if not 0 < coefficient <= 1:
        raise InputError(f"discharge: {coefficient:g} is not above 0 and at most 1. A short, direct duct has 0.65.")
    valves = sorted(
        (
            (_spaces(model, "sea valve", name), _above_zero("sea valve", area, "m^2"))
            for name, area in (sea_valves or {}).items()
        ),
        key=lambda pair: -len(pair[0]),
    )
    means = Means(
        model.tanks if shift is None else _spaces(model, "shift", shift, tanks=True),
        list(filter(_is_void_or_ballast, model.spaces))
        if counterflood is None
        else _spaces(model, "counterflood", counterflood),
        _spaces(model, "pump out", pump_out, tanks=True),
        {space: area for spaces, area in valves for space in spaces if area},
        _above_zero("transfer rate", transfer_rate, "m^3/h"),
        _above_zero("fire main rate", fire_main_rate, "m^3/h"),
        _above_zero("pump rate", pump_rate, "m^3/h"),
        coefficient,
    )
    aims = Aims(heel, _above_zero("max trim", max_trim, "m"), loss, _above_zero("max time", max_time, "min"))
    if aims.time and not (means.sea_valves or means.transfer_rate or means.fire_main_rate or means.pump_rate):
        raise InputError("--max-time needs a rate. Add --transfer-rate, --fire-main-rate, --pump-rate or --sea-valve.")
    flooding = flood(model, loading, _chosen_damage(model, damage, closure))
    plan = plan_counter_measures(flooding, means, aims, lambda name: ship.plugins.free_surface_models[name])
    return replace(plan, reservations=model.reservations)


@shown_as(book_document)
def damage_control_book(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    *,
    condition: str | None,
    closure: str | None,
    schedule: str | os.PathLike[str] | None,
    water_density: float | None,
) -> DamageControlBook:
    """`Ship.damage_control_book`."""
    model = ship.model
    if not model.spaces:
        raise InputError(f"{model.place}: she has no compartments. Add each to a ship file as a [[compartment]].")
    source = None if schedule is None else given_table(schedule, "schedule")
    tests, account = read_schedule(source, model.spaces) if source else ({}, None)
    ship.other_inputs += [source.path] if source else []
    loadings = ship.loadings(displacement, cog, condition=condition, water_density=water_density)
    found = compile_book(model, loadings, tests, closure)
    return replace(found, warnings=(*found.warnings, *account.warnings), tables=(account,)) if account else found


def _chosen_damage(model: Model, damage: str | Damage | Iterable[str] | None, closure: str | None) -> Damage:
    if not damage and len(model.damages) != 1:
        raise InputError(f"{model.place}: say what is flooded, with --flood SPACE or a ship file's --damage NAME.")
    return named_damage(model, damage or model.damages[0], closure)


def _spaces(model: Model, flag: str, patterns: Names, tanks: bool = False) -> tuple[Space, ...]:
    kind, among = ("tank", model.tanks) if tanks else ("tank or compartment", model.spaces)
    with at(f"{model.place}, {flag}"):
        names = [patterns] if isinstance(patterns, str) else patterns
        return tuple(dict.fromkeys(space for name in names for space in select(kind, among, name)))


def _is_void_or_ballast(space: Space) -> bool:
    if isinstance(space, Tank) and folded(space.liquid) == "sea water":
        return True
    return space.group in ("void", "voids", "ballast") or "void" in folded(space.name).split()


def _above_zero(name: str, value: float | None, unit: str) -> float | None:
    if value is not None and not (value := units.named(name, value, unit)) > 0:
        raise InputError(f"{name}: {value:g} {unit} is not above zero. Give its real value, or leave it out.")
    return value
