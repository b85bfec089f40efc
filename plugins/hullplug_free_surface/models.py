"""The exact model, and those that stand a free-surface moment, times the sine of the heel, in for the liquid."""

import math
from collections.abc import Callable, Sequence

from hullplug import FreeSurfaceReview, InputError, Liquid

Moment = Callable[[float], float]

NOMINALLY_FULL = 0.98
POCKETING_HEEL = 5.0


def _sine(free_surface_moment: float) -> Moment:
    return lambda heel: free_surface_moment * math.sin(math.radians(heel))


def is_nominally_full(liquid: Liquid) -> bool:
    return liquid.fraction >= NOMINALLY_FULL - 1e-9


def exact(liquid: Liquid) -> Liquid:
    return liquid


def frozen(liquid: Liquid) -> Moment:
    return _sine(0.0)


def inertia(liquid: Liquid) -> Moment:
    """ρ·i·sin φ, with i that of the surface as it lies upright."""
    return _sine(liquid.density * liquid.inertia)


def greatest_inertia(liquid: Liquid) -> Moment:
    """For a slack tank, at any filling."""
    return _sine(liquid.density * liquid.greatest_inertia if liquid.is_slack else 0.0)


def worst_inertia(liquid: Liquid) -> Moment:
    """The greatest between the limits of its filling, whatever it holds now (2008 IS Code, B 3.1.3.2)."""
    return _sine(liquid.density * liquid.worst_between(*liquid.limits or (0.0, 1.0))[0])


def dropped_tanks(liquids: Sequence[Liquid]) -> FreeSurfaceReview:
    """Those that `greatest_inertia` takes no free surface for, though they may be in use."""
    dropped = [each for each in liquids if not (each.is_slack or each.limits or each.is_fixed)]
    warning = (
        f"max-inertia takes no free surface for a tank that is full or empty: {listed(dropped)}. Give variable = true "
        "to any that is in use on the voyage, and variable = false to the others."
    )
    return FreeSurfaceReview(warnings=[warning] * bool(dropped))


def listed(liquids: Sequence[Liquid]) -> str:
    return ", ".join(f'"{each.name}"' for each in liquids[:10]) + f" and {len(liquids) - 10} more" * (len(liquids) > 10)


def pocketing(liquid: Liquid) -> Moment:
    """A full tank is taken as 98 % full, with the inertia that gives its true moment at 5°. Others have their own."""
    if not is_nominally_full(liquid):
        return inertia(liquid)
    slack = liquid.filled_to(NOMINALLY_FULL)
    worse = max(slack.transference(POCKETING_HEEL), -slack.transference(-POCKETING_HEEL))
    return _sine(worse / math.sin(math.radians(POCKETING_HEEL)))


def given_moment(liquid: Liquid) -> Moment:
    if not liquid.is_slack:
        return frozen(liquid)
    if liquid.given_moment is None:
        raise InputError('its free_surface is "moment", but it has none. Add free_surface_moment, in t·m.')
    return _sine(liquid.given_moment)
