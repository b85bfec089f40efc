"""Navigational draft, and the trim that makes it least (PNA 1988, chapter II, 8.8)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from hullplug.errors import NoEquilibriumError
from hullplug.floating.equilibrium import Afloat
from hullplug.floating.gz_curve import remarks
from hullplug.geometry.filling import level_of
from hullplug.geometry.plane import Point, Waterplane

SPAN = 5.0  # degrees of trim that are searched, beyond both even keel and her own
_SIDE = 1e-3  # degrees


@dataclass(frozen=True)
class Trimmed:
    """`navigational_draft` is the depth of her lowest point. `moment`, in t·m by the head, brings her to this trim."""

    trim: float
    trim_between_perpendiculars: float
    navigational_draft: float
    moment: float
    lcg: float


@dataclass(frozen=True, eq=False)
class LeastDraft:
    """At the best trim she is deepest at two places, `deepest_aft` and `deepest_forward`; on a rocker they are one.

    A weight at `neutral_forward` leaves the draft at `deepest_aft` as it is, and one at `neutral_aft` the other.
    Weight taken off between the two lessens both.
    """

    now: Trimmed
    least: Trimmed
    deepest_aft: float
    deepest_forward: float
    neutral_aft: float | None
    neutral_forward: float | None
    rows: tuple[Trimmed, ...]
    warnings: tuple[str, ...]
    afloat: Afloat = field(repr=False)


def find_least_draft(afloat: Afloat, projections: Sequence[Point] = ()) -> LeastDraft:
    """Displacement and heel stay as they are. `projections` are the low points of what is not modelled."""
    from scipy.optimize import minimize_scalar

    hull, loading, rest = afloat.hull, afloat.loading, afloat.equilibrium
    if afloat.is_submerged or abs(rest.heel) >= 45:
        raise NoEquilibriumError(
            f"{loading.name}: she is submerged or on her side, and has no draft. Check the weights."
        )
    volume, points = afloat.displacement / loading.water_density, np.array(projections).reshape(-1, 3)

    def reach(trim: float) -> float:
        down = -Waterplane(0.0, rest.heel, trim).normal
        return max(hull.body.reach(down) + hull.shell.thickness, float((points @ down).max(initial=-math.inf)))

    def sea(trim: float) -> Waterplane:
        return level_of(afloat.buoyancy, volume, rest.heel, trim)

    def depth(trim: float) -> float:
        return sea(trim).level + reach(trim)

    def trimmed(trim: float) -> Trimmed:
        plane = sea(trim)
        moment = afloat.displacement * np.array(hull.displaced(plane).centroid)
        moment -= sum(weight.mass * np.array(weight.cog) for weight in loading.weights)
        moment -= sum(each.mass * np.array(each.cut(rest.heel, trim).centroid) for each in loading.liquids)
        shift = float(moment @ plane.frame[0] / plane.frame[0, 0])
        length = hull.length * math.tan(math.radians(trim)) / math.cos(math.radians(rest.heel))
        return Trimmed(trim, length, plane.level + reach(trim), shift, loading.cog[0] + shift / afloat.displacement)

    scan = np.linspace(min(rest.trim, 0) - SPAN, max(rest.trim, 0) + SPAN, 21)
    best = int(np.argmin([depth(trim) for trim in scan]))
    bounds = scan[max(best - 1, 0)], scan[min(best + 1, len(scan) - 1)]
    trim = float(minimize_scalar(depth, bounds=bounds, method="bounded", options={"xatol": 1e-8}).x)
    warnings = remarks(afloat)
    if min(trim - scan[0], scan[-1] - trim) < _SIDE:
        warnings.append(f"Her draft still lessens at {trim:.1f}° of trim, which is as far as was searched.")
    plane = sea(trim)
    cut, (forward, _, up) = hull.displaced(plane), plane.frame
    centre = np.array(cut.area_centroid)
    gml = Afloat(hull, loading, fixed_trim=trim).at(rest.heel).gml
    deepest, neutral = [], []
    for side in (-_SIDE, _SIDE):  # reach changes with trim by the lowest point's distance forward
        ahead = (reach(trim + 2 * side) - reach(trim + side)) / math.radians(side)
        deepest.append(float(ahead * forward[0] - reach(trim) * up[0]))
        lever = ahead - centre @ forward  # e = MCT·L/(d·TPC)
        is_apart = abs(lever) > 0.01 * hull.length
        neutral.append(float(centre[0] - forward[0] * gml * volume / (cut.area * lever)) if is_apart else None)
    step = max(round(abs(trim - rest.trim) / 4 + 0.05, 1), 0.1)
    trims = step * (round(trim / step) + np.arange(-6, 7))
    rows = tuple(trimmed(angle) for angle in sorted({*trims.round(9).tolist(), round(trim, 6)}))
    return LeastDraft(
        trimmed(rest.trim), trimmed(trim), deepest[0], deepest[1], neutral[1], neutral[0], rows, tuple(warnings), afloat
    )
