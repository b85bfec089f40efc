"""The cases that a damage set is judged on, and what a verdict on them leaves open."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from hullplug.criteria.alternatives import FEW, Alternatives
from hullplug.criteria.check import Check, Term, not_evaluated
from hullplug.criteria.damage_sets import DamageSet
from hullplug.criteria.hull_case import HullCase
from hullplug.criteria.judge import Rule, SetResult, with_reservations
from hullplug.errors import MissingDataError
from hullplug.floating.by_tables import unserved
from hullplug.floating.damaged.envelope import Envelope
from hullplug.floating.loading import Loading
from hullplug.model.damage import Damage
from hullplug.model.divisions import doubtful_bulkheads
from hullplug.model.extents import Extent, damage_cases
from hullplug.model.model import Model
from hullplug.model.spaces import doubtful_shapes
from hullplug.model.subdivision import Subdivision, coverage

CLAUSE = "Asked of every damaged ship"
_COVERED = 0.98  # of the hull, which must be in some space
_LISTED = "Only the ship file's listed damages were tried, and not the rule's own extent of damage."
_CHOSEN = "Only the damages that you chose were tried, and not the rule's own extent of damage."
_SOME = "Only the damages that you chose were tried, and not all that the ship file lists."
_ABOVE_DECK = "It takes the divisions between her spaces above the bulkhead deck to be watertight."
_UNCONFIRMED = "Its extent of damage rests on a figure that could not be confirmed in the rule's own text."


@dataclass(frozen=True, eq=False)
class Cases:
    """`damages` are ready to flood. Each of `searched` has too many `alternatives` for all to be among them."""

    damages: tuple[Damage, ...]
    searched: tuple[Damage, ...]
    alternatives: Alternatives
    reservations: tuple[str, ...] = ()
    is_confirmed: bool = True

    def with_own_reservations(self, result: SetResult) -> SetResult:
        """With what these cases leave open."""
        result = with_reservations(result, self.reservations)
        return result if self.is_confirmed else as_unconfirmed(result)

    def remarks(self, model: Model, loading: Loading) -> Iterator[str]:
        every = (*self.damages, *self.searched)
        yield from dict.fromkeys(text for damage in every for text in Envelope.of(model, damage).remarks)
        yield from (text for text in unserved(model) if text not in self.reservations)
        if self.searched:
            yield (
                f"In {len(self.searched):,} of the holes the permeabilities can be combined in over {FEW} ways. The "
                "worst of those was searched for, and not every one was tried."
            )


def as_unconfirmed(result: SetResult) -> SetResult:
    """For cases that were chosen by a figure that is not confirmed."""
    checks = tuple(replace(check, confirmed=False) for check in result.checks)
    return with_reservations(replace(result, checks=checks), [_UNCONFIRMED])


def divided_above_deck(model: Model) -> str:
    """A reservation for a set that keeps the buoyancy above the bulkhead deck, if there are divisions there."""
    deck = model.topside.bulkhead_deck
    return _ABOVE_DECK if deck and sum(deck.under(space.body) is not space.body for space in model.spaces) > 1 else ""


def cases_of(
    model: Model,
    intact: HullCase,
    rule: Rule | None,
    chosen: Sequence[Extent | Damage] | None = None,
    closure: str | None = None,
) -> Cases:
    """The `chosen` damages, or else the set's own, with the set's permeabilities."""
    ship, reservation = Subdivision.of(model), _CHOSEN
    criteria = rule.criteria if rule and isinstance(rule.criteria, DamageSet) else None
    given = rule.parameters if rule else None
    if chosen is None:
        ship.require_spaces()
        chosen = list(criteria.extents(ship, intact, given)) if criteria and criteria.extents else model.damages
        reservation = _LISTED if all(item in model.damages for item in chosen) else ""
    if not (damages := damage_cases(ship, chosen, intact.baseline + intact.draft)):
        raise MissingDataError(
            "No hole of this extent reaches a tank or compartment. Add the spaces at her shell to the ship file."
            if chosen
            else "There is no damage to judge. Add a [[damage]] to the ship file."
        )
    if closure:
        damages = [replace(damage, closure=damage.closure or closure) for damage in damages]
    permeability = criteria and criteria.permeability
    values = {space: permeability(space, intact, given) for space in model.spaces} if permeability else {}
    alternatives = Alternatives(model, intact.afloat.loading, values)
    if criteria is None:
        return Cases(tuple(damages), (), alternatives)
    if criteria.buoyant_above_bulkhead_deck:
        damages = [replace(damage, buoyant_above_bulkhead_deck=True) for damage in damages]
    many = dict.fromkeys(damage for damage in damages if not alternatives.are_few(damage))
    few = _combined([damage for damage in damages if damage not in many], alternatives)
    is_confirmed = all(item.confirmed for item in chosen if isinstance(item, Extent))
    if not criteria.extents:
        reservation = "" if all(damage in chosen for damage in model.damages) else _SOME
    doubt = doubtful_bulkheads(model) if any(item not in model.damages for item in chosen) else ""
    above = divided_above_deck(model) if criteria.buoyant_above_bulkhead_deck else ""
    doubts = reservation, doubt, above, *unserved(model), *doubtful_shapes(model.spaces)
    return Cases(few, tuple(many), alternatives, doubts, is_confirmed)


def _combined(damages: Sequence[Damage], alternatives: Alternatives) -> tuple[Damage, ...]:
    """Of holes that flood her alike the smallest stands, since a rule may ask more after it."""
    found: dict[object, Damage] = {}
    for damage in damages:
        for varied in alternatives.every(damage):
            key = damage.extent or damage, alternatives.effect(varied)
            found[key] = min(found.get(key, varied), varied, key=lambda each: (each.compartments, len(each.spaces)))
    return tuple(found.values())


def coverage_checks(model: Model, cases: Cases) -> list[Check]:
    """A check that is not evaluated, if these are holes anywhere and part of the hull would pass for unsinkable."""
    hole = next((damage for damage in (*cases.damages, *cases.searched) if damage.extent), None)
    if hole is None or (share := coverage(model, Envelope.of(model, hole).part)) >= _COVERED:
        return []
    reason = (
        f"{1 - share:.0%} of the hull is in no tank or compartment, and never floods. Add it to the ship file as a "
        "[[compartment]], with a permeability of 0 if it is solid."
    )
    working = (Term("uncovered", 100 * (1 - share), "%", "Share of the hull that is in no space"),)
    return [not_evaluated("spaces", reason, title="The whole hull is in spaces", clause=CLAUSE, working=working)]


def cross_connection_warnings(loading: Loading, cases: Cases) -> Iterator[str]:
    """A warning for each set of tanks that floods as one, and so spares her the heel that one of them would bring."""
    holed = {space for damage in (*cases.damages, *cases.searched) for space in damage.spaces}
    for tanks in loading.condition.connections if loading.condition else ():
        if holed.intersection(tanks):
            names = " and ".join(f'"{tank.name}"' for tank in tanks)
            yield (
                f"{names} are connected, and are taken to flood at once. If only a pipe joins them, judge her "
                "with it shut too."
            )
