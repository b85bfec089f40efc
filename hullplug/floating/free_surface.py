"""What a free-surface plugin is made from."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from hullplug.errors import HullplugError, InputError
from hullplug.floating.liquid import Liquid

HeelingMoment = Callable[[float], float]  # t·m at a heel in degrees; positive heels the ship to starboard

_SURELY_SLACK = 0.975  # of the capacity: just under what any rule calls full


@dataclass(frozen=True)
class FreeSurfaceReview:
    """What a model makes of all its tanks together."""

    at_worst: Mapping[Liquid, str] = field(default_factory=dict)  # those to be taken as if in use, each with why
    notes: Sequence[str] = ()  # for under the condition's tanks
    warnings: Sequence[str] = ()


@dataclass(frozen=True)
class FreeSurfaceModel:
    """`effect(liquid)` says how one tank that is not empty, or one set of cross-connected tanks, acts on the ship.

    It returns the liquid itself, to have it levelled at every heel and trim; or else its heeling moment in
    t·m as a function of heel in degrees, and the liquid then stays frozen as it lies upright.

    `at_worst(liquid)` is the moment of a tank in use, which may be full or empty. By default it is the greatest
    `effect` of several fillings. `review(liquids)` sees all of a condition's tanks that have this model, even empty.
    """

    name: str
    title: str
    source: str
    effect: Callable[[Liquid], Liquid | HeelingMoment]
    at_worst: Callable[[Liquid], HeelingMoment] | None = None
    review: Callable[[Sequence[Liquid]], FreeSurfaceReview] | None = None


def review_of(model: FreeSurfaceModel, liquids: Sequence[Liquid]) -> FreeSurfaceReview:
    try:
        review = model.review(liquids) if model.review else FreeSurfaceReview()
        return FreeSurfaceReview(dict(review.at_worst), list(review.notes), list(review.warnings))
    except Exception as error:
        raise _failure(model, error) from None


def _failure(model: FreeSurfaceModel, error: Exception) -> InputError:
    if isinstance(error, HullplugError):
        return InputError(str(error))
    return InputError(
        f'the free-surface model "{model.name}" raised {type(error).__name__}: {error}. '
        "Mend its plugin, or choose another."
    )


def worst_moment_of(model: FreeSurfaceModel, liquid: Liquid) -> HeelingMoment:
    """At each heel, the greatest of the model's moments as it is, half full, and where its surface is greatest."""
    if model.at_worst:
        return moment_of(replace(model, effect=model.at_worst), liquid) or liquid.transference
    least, most = liquid.limits or (0.0, 1.0)
    inertia, worst = liquid.worst_between(least, most)
    fractions = {min(max(each, least, 1e-6), most, 1 - 1e-6) for each in (0.5, worst, min(worst, _SURELY_SLACK))}
    half = liquid.filled_to(min(max(0.5, least), most))
    moments: list[HeelingMoment] = []
    for each in dict.fromkeys([*[liquid] * (liquid.volume > 0), half, *map(liquid.filled_to, sorted(fractions))]):
        if moment := moment_of(model, each):
            moments.append(moment)
        elif each is liquid or each is half:
            moments.append(each.transference)
            moments.append(lambda heel: liquid.density * inertia * math.sin(math.radians(heel)))
    return lambda heel: (max if math.sin(math.radians(heel)) >= 0 else min)(moment(heel) for moment in moments)


def moment_of(model: FreeSurfaceModel, liquid: Liquid) -> HeelingMoment | None:
    """The model's heeling moment, or None if it levels the liquid. A fault in the plugin becomes one message."""

    def failure(error: Exception) -> InputError:
        return InputError(f'tank "{liquid.name}": {_failure(model, error)}')

    try:
        effect = model.effect(liquid)
        if effect is liquid:
            return None
        if not callable(effect):
            raise TypeError("it must return the liquid that it was given, or a function of heel")
    except Exception as error:
        raise failure(error) from None

    def moment(heel: float) -> float:
        try:
            if not math.isfinite(value := float(effect(heel))):
                raise ValueError(f"its moment at {heel:g}° is {value}")
        except Exception as error:
            raise failure(error) from None
        return value

    return moment
