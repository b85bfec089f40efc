"""A loaded ship afloat: her state at any heel, and the heel at which she comes to rest."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from hullplug.errors import InputError, NoEquilibriumError, SinksError
from hullplug.floating import balance
from hullplug.floating.cached_attribute import cached_attribute
from hullplug.floating.curve import NUDGE_HEEL, Curve, Nodes, refined, rest_of
from hullplug.floating.loading import Loading, Shares, capacity_of, centre_of
from hullplug.floating.settling import downhill
from hullplug.floating.solver import Filling, Solution, Solver
from hullplug.floating.upright import Nudging, Upright
from hullplug.floating.wetting import first_wetted
from hullplug.geometry import tree
from hullplug.geometry.bezier import Floats
from hullplug.geometry.body import Body
from hullplug.geometry.plane import Waterplane
from hullplug.model.hull import Hull

STEP = 5.0  # degrees between the heels that every other is reached from
_APART = 0.1  # degrees of heel or trim between two positions that are not the same


@dataclass(frozen=True, slots=True)
class State:
    """The ship held at one heel, at her displacement. Angles are in degrees."""

    heel: float
    trim: float
    draft: float | None  # None where the waterplane is parallel to z, or the ship is submerged
    gz: float
    slope: float  # of GZ, in m per radian
    gm: float  # at this attitude, corrected for free surface; upright with a deck awash, the lesser side's
    gml: float
    waterplane: Waterplane
    levels: tuple[float, ...]  # of the loading's free liquids
    is_stable_in_trim: bool

    @property
    def liquid_levels(self) -> tuple[Waterplane, ...]:
        return tuple(Waterplane(level, self.heel, self.trim) for level in self.levels)


@lru_cache(maxsize=4)  # with many tanks, joining costs as much as a curve, and limiting KG asks again and again
def _joined(bodies: tuple[Body, ...]) -> tree.Forest:
    return tree.join([body.forest for body in bodies])


class Afloat:
    """Solves one loading on one hull, and remembers what it has solved.

    Each heel is reached from upright in the same steps, so that where two trims balance, the one found does
    not depend on which heels were asked for. `flooded` spaces lose that share of their buoyancy.
    """

    # As shares of her breadth: how closely the curve must foretell GZ, and the least GZ that is not noise.
    fineness, least_noise = 4e-7, 0.0

    def __init__(self, hull: Hull, loading: Loading, *, fixed_trim: float | None = None, flooded: Shares = ()) -> None:
        self.hull, self.loading, self.fixed_trim, self.flooded = hull, loading, fixed_trim, flooded
        self.displacement = loading.displacement
        self.buoyancy: Shares = (*hull.buoyancy, *((body, -share) for body, share in flooded))
        volume, most = self.displacement / loading.water_density, capacity_of(self.buoyancy)
        if not volume > 1e-9 * most:
            raise InputError(
                f"{loading.name}: a displacement of {self.displacement:g} t is too little to float. Check the weights."
            )
        if volume > most * (1 + hull.body.tolerance):
            capacity = most * loading.water_density
            raise SinksError(
                f"{loading.name}: the ship sinks. She weighs {self.displacement:.6g} t, and the most that she can "
                f"carry, wholly submerged, is {capacity:.6g} t. Check the weights, and the hull's unit and scale.",
                capacity,
            )
        self.is_submerged = volume > most * (1 - hull.body.tolerance)
        self._solutions: dict[float, Solution] = {}
        self._states: dict[float, State] = {}
        self._has_pitched = False

    @cached_attribute
    def solver(self) -> Solver:
        loading = self.loading
        volume = math.inf if self.is_submerged else self.displacement / loading.water_density
        sea = Filling(self.buoyancy, volume, loading.water_density)
        liquids = self._liquids()
        forest = self._forest([body for filling in (sea, *liquids) for body, _ in filling.spaces])
        pole = centre_of(loading.weights) if loading.weights else loading.cog
        return Solver.of(forest, sea, liquids, pole, self.fixed_trim is None)

    def _liquids(self) -> list[Filling]:
        return [Filling(liquid.spaces, liquid.volume, liquid.density) for liquid in self.loading.liquids]

    def _forest(self, bodies: Sequence[Body]) -> tree.Forest:
        return _joined(tuple(bodies))

    def solve(self, heels: Sequence[float], start: Solution) -> list[Solution]:
        """Each heel from the one before. A ship that is flooded or on a wave does this in her own way."""
        return self.solver.march(heels, start)

    def solve_one(self, heel: float, start: Solution, is_free: bool) -> Solution:
        """Free to trim, or in the trim of the start. It is a trial, and is not remembered."""
        return Solver(self.solver.forest, self.solver.groups, is_free).march([heel], start)[0]

    def nearness(self, upright: Solution) -> int:
        """How near the sea and the liquids lie to a flat face, as in `awash`."""
        return self.solver.nearness(upright)

    def find_upright(self) -> Upright:
        start = self.solver.upright(self.fixed_trim or 0.0)
        return Nudging(self.solve_one, self.nearness).upright(start, self.fixed_trim is None)

    @cached_attribute
    def _upright(self) -> Upright:
        return self.find_upright()

    @property
    def is_awash(self) -> bool:
        """Whether, upright, the sea or a liquid's surface lies on a flat face, or within a nudge of one."""
        return bool(self._upright.nudged)

    def _start(self, heel: float, side: float) -> Solution:
        """What the heels beyond this step are solved from."""
        return self._solutions[heel] if heel else self._upright.nudged.get(1 if side > 0 else -1, self._solutions[0.0])

    def solution(self, heel: float) -> Solution:
        self.at(heel)
        return self._solutions[heel]

    def at(self, heel: float) -> State:
        return self._states.get(heel) or self.states([heel])[0]

    def states(self, heels: Sequence[float]) -> list[State]:
        """The states at heels from −180° to 180°."""
        for heel in heels:
            if not -180 <= heel <= 180:
                raise InputError(f"A heel of {heel:g}° is not between −180° and 180°. Give it in degrees.")
        solved = self._solutions
        if not solved:
            solved[0.0] = self._upright.solution
        for farthest in (min(heels, default=0), max(heels, default=0)):
            step = math.copysign(STEP, farthest)
            if missing := [k * step for k in range(int(farthest / step) + 1) if k * step not in solved]:
                solved.update(zip(missing, self.solve(missing, self._start(missing[0] - step, step)), strict=True))
        for heel in heels:
            if heel not in solved:
                solved[heel] = self.solve([heel], self._start(STEP * int(heel / STEP), heel))[0]
            if heel not in self._states:
                self._states[heel] = self.state_of(float(heel), solved[heel])
        return [self._states[heel] for heel in heels]

    def steps(self, start: float, end: float) -> Floats:
        """The heels that a curve between two multiples of STEP begins with."""
        heels = np.arange(start, end + STEP / 2, STEP)
        nudges = [heel for heel in (-NUDGE_HEEL, NUDGE_HEEL) if start < heel < end and self.is_awash]
        return np.sort(np.append(heels, nudges)) if nudges else heels

    def nodes(self, heels: Sequence[float]) -> Nodes:
        """Rows of heel, GZ and its slope."""
        return np.array([(state.heel, state.gz, state.slope) for state in self.states(heels)])

    def state_of(self, heel: float, solution: Solution) -> State:
        row, anchors = solution
        _, trim, gz, slope, _, gm, gml, _, status = row.tolist()
        if status == balance.LOST:
            x, y, z = self.loading.cog
            raise NoEquilibriumError(
                f"{self.loading.name}: no trim balances the ship at {heel:g}° of heel; she would go end over end. "
                f"Check the centre of gravity, now at {x:.4g}, {y:.4g}, {z:.4g} m, against the hull's own axes."
            )
        trim = math.degrees(trim) if self.fixed_trim is None else self.fixed_trim
        level, *levels = ((anchors + self.solver.groups.pole) @ Waterplane(0.0, heel, trim).normal).tolist()
        sea = Waterplane(level, heel, trim)
        if moment := self.loading.moment:
            before, here, after = (moment(heel + turn) / self.displacement for turn in (-1e-4, 0.0, 1e-4))
            loss = ((after - before) / 2 if heel else max(after - here, here - before)) / math.radians(1e-4)
            gz, slope, gm = gz - here, slope - loss, gm - loss
        draft = None if self.is_submerged else self.hull.draft(sea)
        return State(heel, trim, draft, gz, slope, gm, gml, sea, tuple(levels), status == balance.BALANCED)

    @property
    def _scale(self) -> float:
        return float(np.sort(self.hull.body.forest.boxes[0, 3:])[1])

    @cached_attribute
    def curve(self) -> Curve:
        """GZ as a function of heel, solved as finely as it needs and only as far as it is asked."""
        scale = self._scale

        def stretch(start: float, end: float) -> Nodes:
            return refined(self.nodes, self.steps(start, end), self.fineness * scale)

        return Curve(stretch, noise=max(0.1 * self.hull.body.tolerance, self.least_noise) * scale)

    @cached_attribute
    def unstable_level(self) -> State | None:
        """The ship held upright and on even keel, if GML is negative there: then she lolls in trim, or pitches over."""
        if self.fixed_trim is not None:
            return None
        level = self.at(0.0)
        if abs(level.trim) > 1e-6:
            start = self.solution(0.0).trimmed(-math.radians(level.trim))
            try:
                level = self.state_of(0.0, Nudging(self.solve_one, self.nearness).upright(start, False).solution)
            except NoEquilibriumError:  # flooded, she may not float on even keel at all
                return None
        return level if level.gml < -self.curve.noise else None

    @property
    def gm(self) -> float:
        """Upright, and corrected for free surface. It is negative whenever she is unstable in heel.

        So if she lolls in trim it is no more than on even keel; and if she falls by heeling and trimming together,
        it is the slope of GZ.
        """
        upright = self.at(0.0)
        gm = upright.slope if upright.slope < -self.curve.noise and upright.gm >= 0 else upright.gm
        return gm if self.unstable_level is None else min(gm, self.unstable_level.gm)

    @property
    def gml(self) -> float:
        """Upright; and on even keel if she lolls in trim, so that it is negative."""
        return (self.unstable_level or self.at(0.0)).gml

    @cached_attribute
    def equilibrium(self) -> State:
        """Where she comes to rest from upright: her list, her loll (the greater, if either way), or capsized."""
        upright = self.at(0.0)
        if abs(upright.gz) <= self.curve.noise and upright.slope > self.curve.noise:
            return upright
        return self.settled(self.at(rest_of(self.curve)))

    def settled(self, state: State) -> State:
        """The state at which the curve crosses zero, if she balances there; or else the rest that she goes on to."""
        noise = self.curve.noise
        is_balanced = abs(state.gz) <= 10 * max(self.fineness * self._scale, noise) and state.slope > -1e3 * noise
        if is_balanced or abs(state.heel) >= 90 or not state.is_stable_in_trim:
            return state
        path = [self.solution(state.heel)]

        def roll_to(heel: float) -> tuple[float, float]:
            path.append(self.solve_one(heel, path[-1], self.fixed_trim is None))
            there = Afloat.state_of(self, heel, path[-1])
            return there.gz, there.slope

        if (heel := downhill(roll_to, state.heel, noise)) is None:
            raise NoEquilibriumError(
                f"{self.loading.name}: she does not balance near {state.heel:.1f}° of heel, and no rest was found "
                "beyond. Check the centre of gravity."
            )
        heel -= math.copysign(1e-9, heel) if heel % STEP == 0 else 0.0  # the steps stay those of the curve
        on_curve = self.at(heel)
        self._solutions[heel] = self.solve([heel], path[-1])[0]
        rest = self._states[heel] = self.state_of(heel, self._solutions[heel])
        self._has_pitched = max(abs(heel - state.heel), abs(rest.trim - on_curve.trim)) > _APART
        return rest

    @property
    def keeps_her_trim(self) -> bool:
        """Whether she comes to rest in a stable trim, and where the GZ curve has her."""
        return self.equilibrium.is_stable_in_trim and not self._has_pitched

    def at_rest(self) -> State:
        """The equilibrium with every liquid levelled at the final trim, as shear and bending need it."""
        rest = self.equilibrium
        if not self.loading.liquids or (self.is_awash and not rest.heel):
            return rest
        return self.state_of(rest.heel, self.solve([rest.heel], self.solution(rest.heel))[0])

    def immersion(self, points: Floats, side: int = 1) -> tuple[float, int] | None:
        """The least heel to starboard (`side` 1) or port (−1) that puts one of these points under, and which.

        It counts from upright. None if they stay dry to 180°.
        """

        def heights(heel: float) -> Floats:
            return self.at(side * heel + 0.0).waterplane.height(points)

        return first_wetted(heights, STEP, self.hull.body.size) if len(points) else None

    @property
    def warnings(self) -> list[str]:
        """What a reader must know of the states that have been solved so far."""
        found = []
        if self.is_submerged:
            found.append("She is wholly submerged and has no waterplane.")
        if self._has_pitched:
            found.append("On her way to rest she pitches to another trim, so the GZ curve does not show her rest.")
        if unstable := [state.heel for state in self._states.values() if not state.is_stable_in_trim]:
            found.append(
                f"At heels between {min(unstable):.4g}° and {max(unstable):.4g}° no trim is stable, and she would "
                "pitch over; GZ there is for the unstable balance."
            )
        if (
            self.fixed_trim is None
            and (steepest := max((abs(state.trim) for state in self._states.values()), default=0)) > 20
        ):
            found.append(f"She trims by as much as {steepest:.0f}°. Check the longitudinal centre of gravity.")
        return found
