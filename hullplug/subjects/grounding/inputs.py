"""From a user's arguments to a ship on keel blocks or aground."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from hullplug import units
from hullplug.arguments import listed, listed_x, with_x
from hullplug.errors import InputError
from hullplug.floating.equilibrium import Afloat
from hullplug.model.hull import Hull
from hullplug.model.round_steps import round_steps, shown_length
from hullplug.model.wording import Quantity, worded
from hullplug.plugin.notebook import shown_as
from hullplug.ship import Ship
from hullplug.subjects.grounding.docking import Dock, Docking, pump_down
from hullplug.subjects.grounding.document import docking_document, grounding_document
from hullplug.subjects.grounding.grounding import Grounding, bottom_at, on_falling_tide, require_on_her_feet

MAX_FALLS = 200
MAX_SLOPE = 10.0
_GAP = 1e-3  # of her size: a point that is farther than this from her bottom is remarked on


@shown_as(docking_document)
def docking(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    *,
    blocks: Sequence[float],
    condition: str | None,
    keel: float | Sequence[float] | None,
    slope: float,
    falls: Iterable[float] | None,
    water_density: float | None,
) -> Docking:
    """`Ship.docking`."""
    hull, ends, angle = (
        ship.model.hull,
        sorted(listed_x("blocks", blocks, ship.model.hull)),
        units.named("slope", slope, "deg"),
    )
    aft, fore = hull.body.bounds[:, 0].tolist()
    if len(ends) != 2 or not aft - _GAP * hull.body.size <= ends[0] < ends[1] <= fore + _GAP * hull.body.size:
        raise InputError(f"blocks: give the x of the two end blocks, between {aft:.4g} and {fore:.4g} m.")
    if abs(angle) > MAX_SLOPE:
        raise InputError(
            f"slope: the limit is {MAX_SLOPE:g}° either way. Give it in degrees, positive down at the bow."
        )
    if keel is None:
        keel = -hull.body.within(ends[0], ends[1], *(-math.inf, math.inf) * 2).reach((0, 0, -1))
    heights = listed("keel", keel, "m")
    if len(heights) not in (1, 2):
        raise InputError("keel: give one z, or one for the after block and one for the forward.")
    points = (ends[0], hull.centreline, heights[0]), (ends[1], hull.centreline, heights[-1])
    afloat = _afloat(ship, displacement, cog, condition, water_density)
    dock = Dock(afloat, points, angle)
    result = pump_down(dock, _falls(ship, falls, dock.touch, 20))
    return replace(result, warnings=(*result.warnings, *_gap_warnings(hull, "The block", points)))


@shown_as(grounding_document)
def grounding(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    *,
    at: Sequence[float],
    condition: str | None,
    falls: Iterable[float] | None,
    friction: float | None,
    water_density: float | None,
) -> Grounding:
    """`Ship.grounding`."""
    hull, place = ship.model.hull, listed("at", with_x("at", at, ship.model.hull), "m")
    if len(place) not in (2, 3):
        raise InputError("at: give the point of contact as X,Y on her bottom, or as X,Y,Z.")
    z = place[2] if len(place) == 3 else bottom_at(hull, place[0], place[1])
    if z is None:
        raise InputError(f"at: she has no bottom at x = {place[0]:g}, y = {place[1]:g} m. Check them, or give z too.")
    if friction is not None and (friction := units.named("friction", friction)) < 0:
        raise InputError("friction: a coefficient of friction is not negative. Correct it.")
    point, afloat = (place[0], place[1], z), _afloat(ship, displacement, cog, condition, water_density)
    depth = -float(afloat.equilibrium.waterplane.height(np.array(point)))
    if depth <= 0:
        raise InputError(f"at: that point is {-depth:.4g} m above the water. Give one that is under it.")
    result = on_falling_tide(afloat, point, _falls(ship, falls, 0.501 * depth, 12), friction)
    return replace(result, warnings=(*result.warnings, *_gap_warnings(hull, "The point", [point] * (len(place) - 2))))


def _afloat(
    ship: Ship, displacement: float | None, cog: Sequence[float] | None, condition: str | None, density: float | None
) -> Afloat:
    afloat = Afloat(ship.model.hull, ship.loading(displacement, cog, condition=condition, water_density=density))
    require_on_her_feet(afloat)
    return afloat


def _falls(ship: Ship, falls: Iterable[float] | None, most: float, rows: int) -> list[float]:
    if falls is None:
        return [0.0, *round_steps(0.0, most, rows, shown_length(ship.model))]
    found = sorted(set(listed("fall", falls, "m")))
    if not 0 < len(found) <= MAX_FALLS or found[0] < 0:
        raise InputError(f"fall: give from 1 to {MAX_FALLS} falls of the water since she touched, none below zero.")
    return found


def _gap_warnings(hull: Hull, name: str, points: Sequence[Sequence[float]]) -> list[str]:
    found: list[str] = []
    for x, y, z in points:
        bottom = bottom_at(hull, x, y)
        if bottom is None:
            text = "{} at x = {:.4g} has no hull above it. It is taken to bear on her all the same."
            found.append(worded(text, name, Quantity(x)))
        elif abs(bottom - z) > _GAP * hull.body.size:
            text = (
                "{} at x = {:.4g} is {:.3f} {} her bottom. It is taken to bear there all the same, as on a keel or "
                "skeg that is not modelled."
            )
            found.append(worded(text, name, Quantity(x), Quantity(abs(bottom - z)), "below" if z < bottom else "above"))
    return found
