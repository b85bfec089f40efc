"""A condition's liquids, each with the allowance that its free-surface model makes."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hullplug.errors import InputError
from hullplug.floating.free_surface import FreeSurfaceModel, HeelingMoment, moment_of, review_of, worst_moment_of
from hullplug.floating.liquid import Liquid
from hullplug.floating.tank_liquid import Holding, liquid_in
from hullplug.model.conditions import DEFAULT_FREE_SURFACE, Condition, Contents, Weight
from hullplug.model.spaces import Tank

Models = Callable[[str], FreeSurfaceModel]

IN_USE = "in use"


@dataclass(frozen=True, eq=False)
class TankLoad:
    """The liquid in one tank or one set of cross-connected tanks, and how its free surface is allowed for."""

    tanks: tuple[Tank, ...]
    liquid: Liquid
    contents: str  # the liquid's name, if it has one
    model: str
    moment: HeelingMoment | None  # None if the liquid is levelled at every heel and trim
    at_worst: str = ""  # why it is taken at its worst filling, if it is. Only then may it be empty

    @property
    def is_free(self) -> bool:
        return self.moment is None and self.liquid.is_slack

    @property
    def free_surface_moment(self) -> float:
        """In t·m, upright and on even keel. Over the displacement, it is the loss of GM."""
        if self.moment is None:
            return self.liquid.density * self.liquid.inertia
        return (self.moment(1e-4) - self.moment(-1e-4)) / math.radians(2e-4)

    def frozen(self) -> Weight:
        liquid = self.liquid
        return Weight(liquid.name, liquid.mass, liquid.cog, liquid.extent, self.tanks[0].group, in_tank=True)


class TankLoads(NamedTuple):
    loads: tuple[TankLoad, ...]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


class _Held(NamedTuple):
    """One tank, or a set that shares a surface. `first` speaks for all of them."""

    holding: Holding
    volume: float
    first: Contents

    @property
    def liquid(self) -> Liquid:
        return liquid_in(self.holding, self.volume)

    def load(self, model: FreeSurfaceModel, at_worst: str) -> TankLoad:
        liquid = self.liquid
        if at_worst and not liquid.density:
            raise InputError(
                f'tank "{liquid.name}" is taken at its worst ({at_worst}), but the density in it is not known. '
                "Give the tank a density or a liquid."
            )
        moment = worst_moment_of(model, liquid) if at_worst else moment_of(model, liquid)
        return TankLoad(self.holding.tanks, liquid, self.first.liquid, model.name, moment, at_worst)


def tank_loads(condition: Condition, models: Models | None) -> TankLoads:
    """Without `models` she is as she lies now: every liquid is levelled, and none is taken at its worst."""
    held = _with_kinds_aboard(list(_held(condition)))
    if models is None:
        aboard = (each for each in held if each.volume)
        return TankLoads(
            tuple(TankLoad(e.holding.tanks, e.liquid, e.first.liquid, DEFAULT_FREE_SURFACE, None) for e in aboard)
        )
    chosen = [_model(models, condition, each) for each in held]
    reasons: dict[str, str] = {}
    notes: list[str] = []
    warnings: list[str] = []
    for model in {model.name: model for model in chosen if model and model.review}.values():
        own = [each.liquid for each, its in zip(held, chosen, strict=True) if its and its.name == model.name]
        review = review_of(model, own)
        reasons |= {liquid.name: reason for liquid, reason in review.at_worst.items()}
        notes += review.notes
        warnings += review.warnings
    loads = []
    for each, its in zip(held, chosen, strict=True):
        name = " + ".join(tank.name for tank in each.holding.tanks)
        at_worst = IN_USE if each.holding.limits else reasons.get(name, "")
        if its and (each.volume or at_worst):
            loads.append(each.load(its, at_worst))
    return TankLoads(tuple(loads), tuple(notes), (*warnings, *_without_allowance(loads)))


def refilled(tanks: tuple[Tank, ...], held: Contents, model: FreeSurfaceModel, before: TankLoad | None) -> TankLoad:
    """These tanks with what is `held` between them. One that was taken at its worst still is."""
    holding = _holding(tanks, [held], [held])._replace(limits=None)
    if before:
        holding = holding._replace(given_moment=before.liquid.given_moment, limits=before.liquid.limits)
    return _Held(holding, held.volume, held).load(model, before.at_worst if before else "")


def _model(models: Models, condition: Condition, held: _Held) -> FreeSurfaceModel | None:
    """An empty tank that is not in use may name a model that is not installed."""
    if not (held.volume or held.holding.limits) and condition.model_for(held.first) == DEFAULT_FREE_SURFACE:
        return None  # which spares loading the plugins
    try:
        return models(condition.model_for(held.first))
    except InputError:
        if held.volume or held.holding.limits:
            raise
        return None


def _without_allowance(loads: Iterable[TankLoad]) -> Iterator[str]:
    for load in loads:
        if load.at_worst and not load.free_surface_moment:
            yield (
                f'"{load.liquid.name}" is variable, but the model "{load.model}" gives it no free surface at any '
                "filling. Choose another free_surface for it."
            )


def _held(condition: Condition) -> Iterator[_Held]:
    """Every tank that the condition knows of, full or empty."""
    sets = {tank: tanks for tanks in condition.connections for tank in tanks}
    members: dict[tuple[Tank, ...], list[Contents]] = {}
    for item in {item.tank: item for item in (*condition.when_empty, *condition.contents)}.values():
        members.setdefault(sets.get(item.tank, (item.tank,)), []).append(item)
    for tanks, items in members.items():
        speaking = [item for item in items if item.volume] or [item for item in items if item.density] or items
        holding = _holding(tanks, items, speaking)
        yield _Held(holding, sum(item.volume for item in items), speaking[0])


def _with_kinds_aboard(held: Sequence[_Held]) -> list[_Held]:
    """An empty tank for a consumable that has no name, and is not aboard, is for the one that its group holds."""
    aboard = [each for each in held if each.volume and each.holding.consumable]
    kinds = {each.holding.consumable for each in aboard}
    by_group = {each.first.tank.group: each.holding.consumable for each in sorted(aboard, key=_by_mass)}
    found = []
    for each in held:
        kind, first = each.holding.consumable, each.first
        if kind and kind not in kinds and not (first.liquid or first.usual_liquid):
            kind = by_group.get(first.tank.group, kind)
        found.append(each._replace(holding=each.holding._replace(consumable=kind)))
    return found


def _by_mass(held: _Held) -> float:
    return held.volume * held.holding.density


def _holding(tanks: tuple[Tank, ...], items: Sequence[Contents], speaking: Sequence[Contents]) -> Holding:
    own = {item.tank: item.free_surface_moment for item in speaking if item.free_surface_moment is not None}
    given = [moment for tank in tanks if (moment := own.get(tank, tank.free_surface_moment)) is not None]
    limits = [item.limits for item in items if item.limits]
    return Holding(
        tanks,
        speaking[0].density,
        sum(given) if given else None,
        (min(low for low, _ in limits), max(high for _, high in limits)) if limits else None,
        all(item.is_fixed for item in items),
        any(item.is_cargo for item in speaking),
        speaking[0].consumable,
    )
