"""Free surfaces by the 2008 IS Code, part B, 3.1. A slack tank's moment is its upright inertia times sin φ."""

import math
from collections.abc import Iterator, Sequence

from hullplug import FreeSurfaceReview, Liquid
from hullplug_free_surface.models import NOMINALLY_FULL, Moment, frozen, inertia, is_nominally_full, listed

CARGO_HEEL = 5.0
FRESH_WATER = 0.99  # t/m³, even when it is warm


def effect(liquid: Liquid) -> Moment:
    """B 3.1.2 and 3.1.3.1, for a tank whose filling is fixed."""
    if not is_nominally_full(liquid):
        return inertia(liquid)
    return full_cargo_tank(liquid) if liquid.is_cargo else frozen(liquid)


def full_cargo_tank(liquid: Liquid) -> Moment:
    """B 3.1.2: at 98 %, GM loses the inertia that the surface has at 5° of heel, and GZ the real shift.

    The moment passes smoothly from the one to the other over the first 5°.
    """
    slack = liquid.filled_to(NOMINALLY_FULL)
    upright = liquid.density * max(slack.cut(side * CARGO_HEEL).inertia_transverse for side in (1, -1))

    def moment(heel: float) -> float:
        part = min(abs(heel) / CARGO_HEEL, 1.0)
        real = part**2 * (3 - 2 * part)
        by_inertia = (1 - real) * upright * math.sin(math.radians(heel))
        return by_inertia + (real * slack.transference(heel) if real > 1e-8 else 0.0)

    return moment


def review(liquids: Sequence[Liquid]) -> FreeSurfaceReview:
    """B 3.1.4: of each consumable aboard, the transverse pair or single tank with the greatest effect is slack."""
    kinds = dict.fromkeys(liquid.consumable for liquid in liquids if liquid.consumable and liquid.volume)
    at_worst: dict[Liquid, str] = {}
    for kind in kinds:
        worst = _worst_of([e for e in liquids if e.consumable == kind and (e.volume or not e.is_fixed)])
        at_worst |= dict.fromkeys(worst, f"worst of {kind}")
    notes = []
    if not kinds and any(liquid.volume for liquid in liquids):
        notes.append(
            "No liquid aboard is known to be a consumable, so no pair of tanks is made slack for B 3.1.4 of the IS "
            "Code. Give such tanks consumable = true."
        )
    full = [e for e in liquids if is_nominally_full(e) and not (e.is_cargo or e.limits or e in at_worst)]
    if full:
        notes.append(
            f"No free surface is taken in {listed(full)}, at 98 % or more. A tank of cargo needs cargo = true."
        )
    oils = [each for each in full if each.density < FRESH_WATER and not (each.consumable or each.is_fixed)]
    warning = (
        f"imo-2008 takes no free surface in {listed(oils)}, whose liquid is lighter than water but is not known as "
        "cargo or a consumable. Give cargo = true or consumable = true; or variable = false if it is neither."
    )
    return FreeSurfaceReview(at_worst, notes, [warning] * bool(oils))


def _worst_of(tanks: Sequence[Liquid]) -> tuple[Liquid, ...]:
    """An empty tank of unknown density is ranked as if it held the densest."""
    densest = max(tank.density for tank in tanks)
    effects = {tank: (tank.density or densest) * tank.worst_between(*tank.limits or (0, 1))[0] for tank in tanks}
    choices = {choice: sum(effects[tank] for tank in choice) for choice in _singles_and_pairs(tanks)}
    equals = [choice for choice, total in choices.items() if total >= max(choices.values()) * (1 - 1e-6)]
    return min(equals, key=lambda choice: sum(map(_moment_anyway, choice)))


def _moment_anyway(tank: Liquid) -> float:
    """Among equals, those that have the least free surface already add the most."""
    if tank.limits:
        return tank.density * tank.worst_between(*tank.limits)[0]
    return 0.0 if is_nominally_full(tank) else tank.density * tank.inertia


def _singles_and_pairs(tanks: Sequence[Liquid]) -> Iterator[tuple[Liquid, ...]]:
    """A pair lies on opposite sides, and abreast for more than half the length of the shorter."""
    yield from ((tank,) for tank in tanks)
    for port in (tank for tank in tanks if tank.side > 0):
        for starboard in (tank for tank in tanks if tank.side < 0):
            (a0, a1), (b0, b1) = port.ends, starboard.ends
            if min(a1, b1) - max(a0, b0) > min(a1 - a0, b1 - b0) / 2:
                yield port, starboard
