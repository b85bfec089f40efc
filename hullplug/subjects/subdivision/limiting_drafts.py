"""Limiting drafts: the deepest from which no required damage wets the margin line."""

import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullplug.errors import SinksError
from hullplug.floating.damaged.flooding import flood
from hullplug.floating.loading import Loading
from hullplug.model.conditions import Weight
from hullplug.model.damage import Damage
from hullplug.model.model import Model

_PRECISION = 5e-5  # of her depth


@dataclass(frozen=True)
class DraftLimit:
    """At one trim, in degrees. The drafts are None if some damage wets the margin line however light she is."""

    trim: float
    governing: str
    draft: float | None = None
    draft_ap: float | None = None
    draft_fp: float | None = None
    displacement: float | None = None


@dataclass(frozen=True, eq=False)
class LimitingDrafts:
    """`deepest` is the row with the greatest draft amidships. `loading` gave her KG and her tanks' contents."""

    loading: Loading
    damages: tuple[Damage, ...]
    rows: tuple[DraftLimit, ...]
    deepest: DraftLimit | None
    warnings: tuple[str, ...] = ()


def loaded_to(model: Model, loading: Loading, draft: float, trim: float) -> Loading | None:
    """With the same tanks and KG, and her other weights made such that she floats so. None if the tanks weigh more."""
    plane = model.hull.waterplane(draft, 0.0, trim)
    cut, tanks = model.hull.displaced(plane), [weight for weight in loading.weights if weight.in_tank]
    masses = np.array([*(weight.mass for weight in tanks), *(liquid.mass for liquid in loading.liquids)])
    whole = cut.volume * loading.water_density
    if cut.centroid is None or (mass := whole - float(masses.sum())) < 1e-3 * whole:
        return None
    _, tcg, kg = loading.cog
    upright = np.array([*(weight.cog for weight in tanks), *(liquid.cog for liquid in loading.liquids)]).reshape(-1, 3)
    trimmed = [*(w.cog for w in tanks), *(each.cut(0.0, trim).centroid or each.cog for each in loading.liquids)]
    _, y, z = ((whole * np.array([0.0, tcg, kg]) - masses @ upright) / mass).tolist()
    forward = plane.frame[0]
    along = (whole * np.array(cut.centroid) - masses @ np.array(trimmed).reshape(-1, 3)) @ forward / mass
    x = float((along - z * forward[2]) / forward[0])
    surface = sum(weight.free_surface_moment for weight in loading.weights)
    return replace(loading, weights=(Weight("Ship", mass, (x, y, z), free_surface_moment=surface), *tanks))


class _Search:
    def __init__(self, model: Model, loading: Loading, damages: Sequence[Damage]) -> None:
        self.model, self.loading, self.damages = model, loading, list(damages)
        self.suspects: dict[Damage, None] = {}  # those that have failed at some draft, the latest first
        self.keel = float(model.hull.body.bounds[0, 2])
        self.depth = float(model.topside.margin_line[:, 2].min()) - self.keel

    def _clearance(self, loading: Loading, damage: Damage) -> float:
        try:
            found = flood(self.model, loading, damage).margin_line_clearance
        except SinksError:
            found = None
        return -math.inf if found is None else found

    def limit(self, trim: float, of_all: bool = True) -> DraftLimit:
        """Each damage is tried at the deepest draft so far, and only one that fails there is searched."""
        hull, line = self.model.hull, self.model.topside.margin_line
        draft = float((line[:, 2] - (line[:, 0] - hull.midships) * math.tan(math.radians(trim))).min())
        draft -= _PRECISION * self.depth
        queue = deque(self.suspects)
        queue.extend(damage for damage in self.damages if of_all and damage not in self.suspects)
        governing, passed, loading = "None", 0, loaded_to(self.model, self.loading, draft, trim)
        while passed < len(queue) and loading is not None:  # round and round, until all pass at one draft
            damage, passed = queue[0], passed + 1
            queue.rotate(-1)
            if (clearance := self._clearance(loading, damage)) < 0:
                self.suspects = {damage: None, **self.suspects}
                governing, passed = damage.name, 1
                if (found := self._deepest(damage, trim, draft, clearance)) is None:
                    return DraftLimit(trim, governing)
                draft, loading = found, loaded_to(self.model, self.loading, found, trim)
        if loading is None:
            return DraftLimit(trim, governing)
        plane = hull.waterplane(draft, 0.0, trim)
        aft, fore = hull.draft(plane, hull.ap), hull.draft(plane, hull.fp)
        return DraftLimit(trim, governing, draft, aft, fore, loading.displacement)

    def _deepest(self, damage: Damage, trim: float, wet: float, below: float) -> float | None:
        """Down in steps until she is dry, and then by false position."""
        dry, above, draft = -math.inf, 0.0, wet
        for attempt in range(200):
            if dry == -math.inf:
                draft = wet - min(max(-below, self.depth / 200), self.depth / 12)
            elif below == -math.inf or attempt % 4 == 3:
                draft = (dry + wet) / 2
            else:
                draft = dry + (wet - dry) * above / (above - below)
                draft = min(max(draft, dry + _PRECISION * self.depth / 2), wet - _PRECISION * self.depth / 2)
            if (loading := loaded_to(self.model, self.loading, draft, trim)) is None:
                return None
            if (clearance := self._clearance(loading, damage)) >= 0:
                dry, above = draft, clearance
            else:
                wet, below = draft, clearance
            if wet - dry <= _PRECISION * self.depth:
                break
        return dry


def find_limiting_drafts(
    model: Model, loading: Loading, damages: Sequence[Damage], trims: Sequence[float] | None = None
) -> LimitingDrafts:
    """At these trims; or else at a range of them, and at that which allows the deepest draft amidships."""
    search, warnings = _Search(model, loading, damages), []
    step = float(f"{math.degrees(search.depth / 10 / model.hull.length):.1g}")
    rows = {trim: search.limit(trim) for trim in trims or [round(k * step, 9) for k in range(-3, 4)]}

    def depth(row: DraftLimit) -> float:
        return -math.inf if row.draft is None else row.draft

    best = max(rows.values(), key=lambda row: (depth(row), -abs(row.trim)))
    if trims is None and best.draft is not None:
        while best.trim in (min(rows), max(rows)) and len(rows) < 14:
            trim = round(best.trim + math.copysign(step, best.trim), 9)
            rows[trim] = search.limit(trim)
            best = max(best, rows[trim], key=depth)
        if best.trim in (min(rows), max(rows)):
            warnings.append("She could lie deeper with still more trim. Give the trims that she sails at with --trim.")
        else:
            known = -1
            while known < (known := len(search.suspects)):  # until trying them all brings no new one
                near = _deepest_between(
                    lambda trim: search.limit(trim, False), depth, best.trim - step, best.trim + step
                )
                peak = search.limit(near.trim)
            best = max(best, peak, key=depth)
            rows[best.trim] = best
    found = tuple(rows[trim] for trim in sorted(rows))
    return LimitingDrafts(loading, tuple(damages), found, None if best.draft is None else best, tuple(warnings))


def _deepest_between(
    limit: Callable[[float], DraftLimit], depth: Callable[[DraftLimit], float], low: float, high: float
) -> DraftLimit:
    """By golden section, since the summit is a corner: aft damage governs on one side and forward on the other."""
    ratio = (math.sqrt(5) - 1) / 2
    left, right = limit(high - ratio * (high - low)), limit(low + ratio * (high - low))
    for _ in range(10):
        if depth(left) < depth(right):
            low = left.trim
            left, right = right, limit(low + ratio * (high - low))
        else:
            high = right.trim
            left, right = limit(high - ratio * (high - low)), left
    return max(left, right, key=depth)
