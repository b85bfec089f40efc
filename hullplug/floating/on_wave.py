"""A ship balanced on a wave whose crests lie square across her.

In each station's plane the wave is a straight line. Slide every section along its own vertical until those lines
lie in one plane, and volumes and transverse moments are unchanged. So the ordinary solver floats that bent hull,
with G lowered by as much as B was. The bend depends a little on the trim, so the two are found by turns.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from hullplug.errors import InputError, NoEquilibriumError
from hullplug.floating import balance
from hullplug.floating.equilibrium import STEP, Afloat, State
from hullplug.floating.loading import Loading, Shares
from hullplug.floating.slices import Filled, Rise, Slices, below
from hullplug.floating.solver import Solution, Solver
from hullplug.floating.wetting import wetting_heel
from hullplug.geometry import bezier, tree
from hullplug.geometry.bezier import Floats
from hullplug.geometry.body import Body
from hullplug.geometry.plane import Waterplane, sin_cos
from hullplug.model.hull import Hull

# In a wave's length. The error falls as the fourth power, and arms feel it far less than bending does.
STRIPS, STRIPS_FOR_ARMS = 24, 10
MAX_WAVES = 50  # along the hull
_BREAKING = 1 / 7  # height over length
# The last change of trim, in radians. What it leaves is smaller again, by about the wave's height over her length.
_SETTLED, _SETTLED_AT_REST = 3e-4, 1e-8
_AT_NODES = bezier.basis(bezier.NODES)


@dataclass(frozen=True)
class Wave:
    """`height` is from trough to crest. `crest` is the ship's x at which a crest stands over the still level."""

    length: float
    height: float
    crest: float
    shape: Literal["sine", "trochoid"] = "sine"

    @property
    def sharpness(self) -> float:
        """0 for a sine, and 1 for the trochoid whose crest is a cusp."""
        return math.pi * self.height / self.length if self.shape == "trochoid" else 0.0

    def rise(self, x: Floats, trim: float = 0.0) -> Floats:
        """How far the surface is above the still level at these stations, within each station's plane.

        The profile is a = t/k − e·sin t/k, η = r·(cos t + e/2), with e the sharpness, so its mean level is zero.
        """
        (sin, cos), k, radius = sin_cos(trim), 2 * math.pi / self.length, self.height / 2
        # The station of a point is a·cos θ − η·sin θ, which makes this Kepler's equation, u − size·sin u = mean.
        lean = k * radius * sin / cos
        size, shift = math.hypot(self.sharpness, lean), math.atan2(lean, self.sharpness)
        if not size < 1:
            raise NoEquilibriumError(f"at {trim:.0f}° of trim the wave overhangs her stations. Take a lower wave.")
        mean = (k * (x - self.crest) / cos + lean * self.sharpness / 2 + shift) % (2 * math.pi)
        u = mean if size < 0.5 else np.full_like(mean, math.pi)
        for _ in range(50):
            step = (u - size * np.sin(u) - mean) / (1 - size * np.cos(u))
            u = u - step
            if not (np.abs(step) > 1e-8).any():
                break
        return np.asarray(radius * (np.cos(u - shift) + self.sharpness / 2) / cos)


def in_strips(body: Body, width: float) -> Body:
    """The same surface, with each patch that is longer than `width` divided at stations."""
    low, high = body.patches[:, :, 0].min(axis=1), body.patches[:, :, 0].max(axis=1)
    long = high - low > width
    parts = [body.patches[~long]]
    if long.any():
        aft, fore = low[long].min(), high[long].max()
        edges = np.linspace(aft, fore, math.ceil((fore - aft) / width) + 1)
        for start, end in zip(edges[:-1], edges[1:], strict=True):  # noqa: RUF007
            strip = below(body.patches[long & (low < end) & (high > start)][:, :, [1, 2, 0]] - [0, 0, end], body)
            strip = below((strip + np.array([0, 0, end - start])) * [1, 1, -1], body)
            parts.append((strip * [1, 1, -1] + [0, 0, start])[:, :, [2, 0, 1]])
    return Body(np.concatenate(parts), tolerance=body.tolerance)


class OnWave(Afloat):
    """Each state's waterplane and draft are those of the still level, about which the wave rises and falls."""

    fineness, least_noise = 2e-5, 5e-6

    def __init__(self, hull: Hull, loading: Loading, wave: Wave, *, flooded: Shares = (), strips: int = STRIPS) -> None:
        super().__init__(hull, loading, flooded=flooded)
        self.wave, (aft, fore) = wave, hull.body.bounds[:, 0].tolist()
        if fore - aft > MAX_WAVES * wave.length:
            raise InputError(
                f"wave length: {wave.length:g} m puts more than {MAX_WAVES} waves along the hull, which is the limit. "
                "Give it in m."
            )
        self.strip = wave.length / strips * max(1 - wave.sharpness, 0.2) ** 1.5
        self._strips = [(in_strips(body, self.strip), share) for body, share in self.buoyancy]
        xs = np.concatenate([body.bounds[:, 0] for body, _ in hull.buoyancy])  # an appendage may be beyond her ends
        aft, fore = float(xs.min()), float(xs.max())
        self._table = np.linspace(aft, fore, 40 * math.ceil((fore - aft) / self.strip) + 2)
        self._drop = 0.0  # of B by the bend, as last found

    def bent(self, heel: float, trim: float) -> tuple[Shares, Rise]:
        """What floats her, with each section lowered by the wave's rise there; and that rise."""
        up, bodies = Waterplane(0.0, heel).normal, []
        for body, share in self._strips:
            drop = self.wave.rise(body.patches[:, :, 0] @ _AT_NODES.T, trim) @ bezier.FROM_NODES.T
            bodies.append((Body(body.patches - drop[:, :, None] * up, tolerance=body.tolerance), share))
        x = self._table
        return tuple(bodies), Rise(float(x[0]), float(x[1] - x[0]), self.wave.rise(x, trim))

    def heights(self, state: State, points: Floats) -> Floats:
        """How far points are above the wave."""
        return state.waterplane.height(points) - self.wave.rise(points[:, 0], state.trim) * sin_cos(state.trim)[1]

    def immersion(self, points: Floats, side: int = 1) -> tuple[float, int] | None:
        """To 0.01°, and only as far as 90°."""

        def lowest(heel: float) -> float:
            return float(self.heights(self.at(side * heel + 0.0), points).min())

        steps = np.arange(0.0, 91.0, STEP / 2).tolist() if len(points) else []
        wet = next((heel for heel in steps if lowest(heel) <= 0), None)
        if wet is None:
            return None
        wet = wet and wetting_heel(lowest, wet - STEP / 2, wet, 0.01)
        return wet, int(self.heights(self.at(side * wet + 0.0), points).argmin())

    def at_rest(self) -> State:
        heel = self.equilibrium.heel
        return self.state_of(heel, self._settled(heel, self.solution(heel), _SETTLED_AT_REST))

    def solve(self, heels: Sequence[float], start: Solution) -> list[Solution]:
        found = [start]
        for heel in heels:
            found.append(self._settled(heel, found[-1], _SETTLED if heel else _SETTLED / 100))
        return found[1:]

    def solve_one(self, heel: float, start: Solution, is_free: bool) -> Solution:
        return self._settled(heel, start, _SETTLED / 100, is_free)

    def nearness(self, upright: Solution) -> int:
        """A wave lies on no flat face."""
        return self.solver.nearness(upright, with_sea=not self.wave.height)

    def _settled(self, heel: float, start: Solution, allowed: float, is_free: bool = True) -> Solution:
        up, groups, (last, anchors) = Waterplane(0.0, heel).normal, self.solver.groups, start
        liquids = [body.forest for liquid in self.loading.liquids for body, _ in liquid.spaces]
        fixed = sum(weight.mass for weight in self.loading.weights) / self.displacement
        state, trim, before = last.copy(), last[balance.TRIM], None
        trim += np.clip((math.radians(heel) - last[balance.HEEL]) * last[balance.TRIM_SLOPE], -0.05, 0.05)
        for attempt in range(60):
            bodies, rise = self.bent(heel, math.degrees(trim))
            forest = tree.join([*(body.forest for body, _ in bodies), *liquids])
            lowered = up * self._drop / fixed
            state[balance.HEEL], state[balance.TRIM] = math.radians(heel), trim
            solver = Solver(forest, groups._replace(pole=groups.pole - lowered), is_free)
            found = solver.march([heel], Solution(state, anchors + lowered))[0]
            state, anchors = found.state, found.anchors - lowered
            if found.is_lost:
                break
            sea = solver.sea(heel, found)
            drop, self._drop = self._drop, _mean_rise(bodies, sea, rise)
            miss = state[balance.TRIM] - trim
            # G was not lowered by quite the right amount. GZ does not feel that, but the stiffnesses and the trim do.
            state[[balance.GM, balance.GML, balance.GZ_SLOPE]] += (self._drop - drop) * np.array([1, 1, math.cos(trim)])
            shift = abs((self._drop - drop) * math.sin(trim)) / max(abs(state[balance.GML]), 1e-9)
            if max(abs(miss), 30 * shift) < allowed * (1 if attempt < 10 else 30):
                return Solution(state, anchors)
            gain = (trim - before[0]) / (before[1] - miss) if before and before[1] != miss else 1.0  # by the secant
            before, trim = (trim, miss), trim + miss * (gain if 0.2 < gain < 5 else 1.0)
        state[balance.STATUS] = balance.LOST
        return Solution(state, anchors)

    @property
    def warnings(self) -> list[str]:
        steep = self.wave.height > _BREAKING * self.wave.length
        return super().warnings + ["The wave is higher than a seventh of its length, and would break."] * steep


def _mean_rise(bodies: Shares, sea: Waterplane, rise: Rise) -> float:
    """Over the displaced volume: how far the bend has lowered B."""
    filled, up = [Filled(body, share, sea) for body, share in bodies], Waterplane(0.0, sea.heel).normal
    slices = Slices.of(filled, up, rise)
    volume, true = slices.at(np.array([1e9]), 0.0)[0, 0, :2].tolist()
    cuts = [(cut.volume * share, cut.centroid) for body, share in bodies if (cut := body.cut(sea)).centroid]
    return float((true - sum(part * (up @ np.array(centroid)) for part, centroid in cuts)) / volume)
