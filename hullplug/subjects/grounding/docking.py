"""A ship settling on keel blocks as the dock is pumped down (PNA 1988, chapter II, 13.1).

She is held upright. She first turns about one end block, until her keel lands all along; from then on her trim is
the blocks', and the centre of their reaction moves along them.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from hullplug.errors import NoEquilibriumError
from hullplug.floating.equilibrium import Afloat
from hullplug.floating.gz_curve import remarks
from hullplug.geometry.plane import Point, Waterplane
from hullplug.model.wording import Quantity, worded
from hullplug.subjects.grounding.grounding import Pivoted, supported
from hullplug.subjects.inclining.survey import as_point

_SCAN = 40  # steps in the search for where GM vanishes


@dataclass(frozen=True)
class OnBlocks:
    """`depth` is of the water over the block that she touches first, and `fall` is counted from that touch.

    `virtual_gm` goes with the weight that is still waterborne, and `gm` with her whole weight: the moment is the same.
    """

    fall: float
    depth: float
    reaction: float
    reaction_x: float
    trim: float
    draft_ap: float | None
    draft_fp: float | None
    virtual_gm: float
    gm: float
    is_landed: bool


@dataclass(frozen=True, eq=False)
class Docking:
    """`landing` is when the keel comes to bear all along, and `unstable` when GM is first zero, if it ever is."""

    blocks: tuple[Point, Point]
    touch: OnBlocks
    landing: OnBlocks
    unstable: OnBlocks | None
    rows: tuple[OnBlocks, ...] = field(repr=False)
    warnings: tuple[str, ...]
    afloat: Afloat = field(repr=False)


class Dock:
    """`blocks` are the points of her keel that bear on the end blocks, which fall forward by `slope` degrees."""

    def __init__(self, afloat: Afloat, blocks: tuple[Point, Point], slope: float) -> None:
        from scipy.optimize import brentq

        self.afloat, self.blocks, loading = afloat, blocks, afloat.loading
        keel = np.subtract(blocks[1], blocks[0])
        self.trim = slope + math.degrees(math.atan2(keel[2], keel[0]))
        self.first = blocks[afloat.at(0.0).trim > self.trim]
        self._ship = Pivoted(afloat, self.first)
        self.touch = self._ship.depth(afloat.at(0.0))
        self._forward = Waterplane(0.0, 0.0, self.trim).frame[0]
        self._along = keel / (keel @ self._forward)
        masses = [
            *((weight.mass, weight.cog) for weight in loading.weights),
            *((liquid.mass, liquid.cut(0.0, self.trim).centroid or liquid.cog) for liquid in loading.liquids),
        ]
        self._moment = sum(mass * float(np.subtract(cog, self.first) @ self._forward) for mass, cog in masses)
        dry = self._moment / afloat.displacement * self._along[0] + self.first[0]
        lcf = (afloat.hull.displaced(afloat.at(0.0).waterplane).area_centroid or loading.cog)[0]
        if self.touch <= 0 or not blocks[0][0] < min(dry, lcf) <= max(dry, lcf) < blocks[1][0]:
            raise NoEquilibriumError(
                f"{loading.name}: she cannot sit on blocks from x = {blocks[0][0]:.4g} to {blocks[1][0]:.4g} m. They "
                f"must be under water, and on both sides of her centres of gravity and flotation, at {dry:.4g} and "
                f"{lcf:.4g} m. Check --blocks."
            )
        level = Afloat(afloat.hull, loading, fixed_trim=self.trim).at(0.0)
        high, inward = self._ship.depth(level), 1 if self.first is blocks[0] else -1
        depths = np.linspace(high, high - afloat.hull.body.size, 400).tolist()
        low = next(depth for depth in depths if self._borne(depth)[1] * inward > 0)
        self.landing = (
            high if low == high else float(brentq(lambda depth: self._borne(depth)[1], low, high, xtol=1e-11))
        )
        self.landing = min(self.landing, self.touch)

    def _borne(self, depth: float) -> tuple[float, float]:
        """With her keel on the blocks: their reaction, and its moment about the first."""
        plane = Waterplane(Waterplane.through(self.first, 0.0, self.trim).level + depth, 0.0, self.trim)
        cut = self.afloat.hull.displaced(plane)
        buoyancy = cut.volume * self.afloat.loading.water_density
        lever = float(np.subtract(cut.centroid or self.first, self.first) @ self._forward)
        return self.afloat.displacement - buoyancy, self._moment - buoyancy * lever

    def is_wet(self, depth: float) -> bool:
        return depth > self.landing or self._borne(depth)[0] < self.afloat.displacement * (1 - 1e-6)

    def at(self, depth: float) -> OnBlocks:
        hull, weight, point = self.afloat.hull, self.afloat.displacement, self.first
        if depth > self.landing:
            reaction, state = self._ship.held(0.0, depth)
        else:
            reaction, moment = self._borne(depth)
            if reaction > 1e-6 * weight:
                point = as_point(self.first + self._along * moment / reaction)
            reaction = max(reaction, 0.0)
            state = supported(self.afloat, reaction, point, self.trim).at(0.0)
        ends = hull.draft(state.waterplane, hull.ap), hull.draft(state.waterplane, hull.fp)
        gm = state.gm * (1 - reaction / weight)
        return OnBlocks(
            self.touch - depth, depth, reaction, point[0], state.trim, *ends, state.gm, gm, depth <= self.landing
        )

    def first_unstable(self) -> OnBlocks | None:
        from scipy.optimize import brentq

        above = None
        for depth in sorted({*np.linspace(0, self.touch, _SCAN + 1).tolist(), self.landing}, reverse=True):
            if self.is_wet(depth) and (row := self.at(depth)).gm <= 0:
                return row if above is None else self.at(brentq(lambda at: self.at(at).gm, depth, above, xtol=1e-7))
            above = depth
        return None


def pump_down(dock: Dock, falls: Sequence[float]) -> Docking:
    """A row for each fall that leaves her any buoyancy, and for the touch, the landing and the loss of GM."""
    afloat, (aft, fore) = dock.afloat, dock.blocks
    touch, landing, unstable = dock.at(dock.touch), dock.at(dock.landing), dock.first_unstable()
    listed = [dock.at(dock.touch - fall) for fall in falls if dock.is_wet(dock.touch - fall)]
    rows = {round(row.fall, 6): row for row in (*listed, touch, landing, *filter(None, [unstable]))}
    warnings = remarks(afloat)
    if len(listed) < len(falls):
        warnings.append("Falls that leave her dry are left out.")
    if abs(heel := afloat.equilibrium.heel) > 0.05:
        warnings.append(f"Afloat she heels {heel:.2f}°. These figures are for her held upright.")
    if unstable and unstable.fall <= landing.fall:
        text = (
            "She loses her GM at a fall of {:.3f}, before her keel lands at {:.3f}. "
            "Bring her trim nearer to the blocks', or shore her."
        )
        warnings.append(worded(text, Quantity(unstable.fall), Quantity(landing.fall)))
    if tips := [row.fall for row in rows.values() if not aft[0] - 1e-4 <= row.reaction_x <= fore[0] + 1e-4]:
        text = "At a fall of {:.3f} the reaction lies beyond the blocks, and one end would lift."
        warnings.append(worded(text, Quantity(min(tips))))
    return Docking(
        dock.blocks, touch, landing, unstable, tuple(rows[fall] for fall in sorted(rows)), tuple(warnings), afloat
    )
