"""A ship that rests on one point as the water falls (PNA 1988, chapter II, 13.2).

The reaction R is a weight taken off at that point, so the solver balances her as it does afloat. R is then adjusted
until the water stands as high over the point as the tide has it. With a the point's distance ahead of the centre
of flotation, that depth changes with R by −1/(ρ·Awp) − a²/((Δ − R)·GML).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from hullplug.errors import NoEquilibriumError
from hullplug.floating.equilibrium import Afloat, State
from hullplug.floating.gz_curve import remarks
from hullplug.geometry import bezier
from hullplug.geometry.plane import Point, Waterplane
from hullplug.model.conditions import Weight
from hullplug.model.hull import Hull
from hullplug.model.wording import Quantity, worded

HEELS = tuple(range(-60, 61, 5))
_STEP = 2.0  # degrees, in the search for where she comes to rest
_NUDGE = 0.01  # degrees


@dataclass(frozen=True)
class Aground:
    """`depth` is of the water over the point. `gm` is her stiffness in heel at this tide, over her whole weight."""

    fall: float
    depth: float
    reaction: float
    heel: float
    trim: float
    draft_ap: float | None
    draft_fp: float | None
    gm: float
    bottom_slope: float  # of her bottom at the point, in degrees from level


@dataclass(frozen=True, eq=False)
class Grounding:
    """The rows end early, at `lost_at`, if she falls over or pitches off the point.

    `arms` are her righting moments over her whole weight, at `heels` and the last row's tide. `buoyancy_at_range` is
    the least that she would displace at the lowest tide if heeled to the end of her range afloat, either way.
    """

    point: Point
    rows: tuple[Aground, ...]
    lost_at: float | None
    slides_at: float | None
    buoyancy_at_range: float
    heels: tuple[float, ...]
    arms: tuple[float, ...]
    warnings: tuple[str, ...]
    afloat: Afloat = field(repr=False)


def bottom_at(hull: Hull, x: float, y: float) -> float | None:
    """The z of her bottom; None beside her."""
    near = 2e-6 * hull.body.size
    column = hull.body.within(x - near, x + near, y - near, y + near, -math.inf, math.inf)
    return -bezier.reach(column.patches[column.skin], np.array([0.0, 0.0, -1.0])) + 0.0 if column.skin.any() else None


def supported(afloat: Afloat, reaction: float, point: Point, fixed_trim: float | None = None) -> Afloat:
    """The same ship with this much of her weight borne at a point."""
    return Afloat(afloat.hull, afloat.loading.with_weight(Weight("Reaction", -reaction, point)), fixed_trim=fixed_trim)


def require_on_her_feet(afloat: Afloat) -> None:
    if afloat.is_submerged or afloat.curve.capsizes:
        raise NoEquilibriumError(
            f"{afloat.loading.name}: she is submerged or capsized before she touches. Check the weights."
        )


class Pivoted:
    """Solves her on one point. Each solution starts from the reaction of the last."""

    def __init__(self, afloat: Afloat, point: Point) -> None:
        self.afloat, self.point, self._reaction = afloat, point, 0.0

    def depth(self, state: State) -> float:
        return -float(state.waterplane.height(np.array(self.point)))

    def held(self, heel: float, depth: float) -> tuple[float, State]:
        """The reaction and her state, held at a heel and free to trim. The reaction is zero if she floats clear."""
        afloat, free = self.afloat, self.afloat.at(heel)
        if self.depth(free) <= depth:
            return 0.0, free
        low, high, reaction = 0.0, afloat.displacement * (1 - 1e-6), self._reaction
        for attempt in range(60):
            guess = math.nan
            try:
                state = supported(afloat, reaction, self.point).at(heel)
            except NoEquilibriumError:
                state = None
            cut = afloat.hull.displaced(state.waterplane) if state and state.is_stable_in_trim else None
            if state is None or cut is None or cut.area_centroid is None or state.gml <= 0:
                high = reaction
            elif abs(excess := self.depth(state) - depth) < 2e-9 * afloat.hull.body.size:
                self._reaction = reaction
                return reaction, state
            else:
                low, high = (reaction, high) if excess > 0 else (low, reaction)
                lever = state.waterplane.frame[0] @ np.subtract(self.point, cut.area_centroid)
                give = 1 / (afloat.loading.water_density * cut.area) + lever**2 / (
                    (afloat.displacement - reaction) * state.gml
                )
                guess = float(reaction + excess / give)
            if math.isnan(guess) and high - low < 1e-3 * afloat.displacement:
                break
            reaction = guess if low < guess < high and attempt % 8 != 7 else (low + high) / 2
        raise NoEquilibriumError(f"{afloat.loading.name}: no trim balances her on the point at {heel:.3g}° of heel.")

    def arm(self, heel: float, depth: float) -> float:
        """Her righting moment about the point, over her whole weight."""
        reaction, state = self.held(heel, depth)
        return state.gz * (1 - reaction / self.afloat.displacement)

    def stiffness(self, heel: float, depth: float) -> float:
        return (self.arm(heel + _NUDGE, depth) - self.arm(heel - _NUDGE, depth)) / math.radians(2 * _NUDGE)

    def rest(self, heel: float, depth: float) -> float:
        """The heel that she goes to from this one; to starboard, if either way."""
        from scipy.optimize import brentq

        arm = self.arm(heel, depth)
        if abs(arm) <= self.afloat.curve.noise:
            if self.stiffness(heel, depth) > 0:
                return heel
            heel, arm = heel + _NUDGE, -1.0
        step = -math.copysign(_STEP, arm)
        while abs(heel + step) < 90:
            if self.arm(heel + step, depth) * step >= 0:
                if self.arm(heel, depth) * step >= 0:
                    return heel
                return float(brentq(self.arm, heel, heel + step, args=(depth,), xtol=1e-7))
            heel += step
        raise NoEquilibriumError(f"{self.afloat.loading.name}: she falls over.")


def on_falling_tide(afloat: Afloat, point: Point, falls: Sequence[float], friction: float | None = None) -> Grounding:
    """The water falls by each of `falls` from where she just touches, floating freely."""
    hull, ship, heel = afloat.hull, Pivoted(afloat, point), afloat.equilibrium.heel
    touch, normal = ship.depth(afloat.equilibrium), _bottom_normal(hull, point)
    rows, lost, warnings = [], None, remarks(afloat)
    for fall in sorted(falls):
        depth = touch - fall
        try:
            heel = ship.rest(heel, depth)
            (reaction, state), gm = ship.held(heel, depth), ship.stiffness(heel, depth)
        except NoEquilibriumError:
            lost = fall
            text = "By a fall of {:.3f} she falls over or pitches off the point, unless held elsewhere."
            warnings.append(worded(text, Quantity(fall)))
            break
        ends = hull.draft(state.waterplane, hull.ap), hull.draft(state.waterplane, hull.fp)
        slope = math.degrees(math.acos(min(float(normal @ state.waterplane.normal), 1.0)))
        rows.append(Aground(fall, depth, reaction, heel, state.trim, *ends, gm, slope))
        deeper = hull.body.reach(-state.waterplane.normal) + state.waterplane.level - depth
    if rows and deeper > 0.002 * hull.body.size:
        text = (
            "At a fall of {:.3f} her lowest part is {:.2f} below the point. "
            "These figures hold only if the ground is clear of it."
        )
        warnings.append(worded(text, Quantity(rows[-1].fall), Quantity(deeper)))
    steep = [row.fall for row in rows if friction is not None and math.tan(math.radians(row.bottom_slope)) > friction]
    if steep:
        warnings.append(worded("By a fall of {:.3f} she slides, unless she is impaled.", Quantity(steep[0])))
    arms = tuple(_arm_or_nan(ship, angle, rows[-1].depth) for angle in HEELS) if rows else ()
    buoyancy = _buoyancy_at_range(afloat, point, touch - max(falls))
    return Grounding(
        point, tuple(rows), lost, min(steep, default=None), buoyancy, HEELS[: len(arms)], arms, tuple(warnings), afloat
    )


def _arm_or_nan(ship: Pivoted, heel: float, depth: float) -> float:
    try:
        return ship.arm(heel, depth)
    except NoEquilibriumError:
        return math.nan


def _buoyancy_at_range(afloat: Afloat, point: Point, depth: float) -> float:
    found = []
    for state in afloat.states([afloat.curve.range_end(), -afloat.curve.mirrored().range_end()]):
        level = Waterplane.through(point, state.heel, state.trim).level + depth
        found.append(afloat.hull.displaced(Waterplane(level, state.heel, state.trim)).volume)
    return min(found) * afloat.loading.water_density


def _bottom_normal(hull: Hull, point: Point) -> bezier.Floats:
    """Upward, across a small patch, so that a sharp keel counts as level. At an edge, the side that there is."""
    x, y, _ = point
    span, here, slopes = 1e-3 * hull.body.size, bottom_at(hull, x, y), []
    for dx, dy in ((span, 0.0), (0.0, span)):
        heights = [bottom_at(hull, x - dx, y - dy), here, bottom_at(hull, x + dx, y + dy)]
        known = [(k * span, z) for k, z in enumerate(heights) if z is not None]
        slopes.append((known[-1][1] - known[0][1]) / (known[-1][0] - known[0][0]) if len(known) > 1 else 0.0)
    return np.array([-slopes[0], -slopes[1], 1.0]) / math.hypot(*slopes, 1.0)
