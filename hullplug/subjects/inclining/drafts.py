"""Displacement and the centre of gravity from draft readings (PNA 1988, chapter II, 8.6 and 8.9).

The water's edge is fitted in ship axes, with ξ running from −1 at AP to 1 at FP:

    z = draft + trim·ξ/2 − y·tan φ + sag·(1 − ξ²)

The bent hull is then cut in strips, each by the plane that fits that surface best along it.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats
from hullplug.geometry.filling import Shares, cut_of, level_of
from hullplug.geometry.plane import Point, Waterplane
from hullplug.model.hull import Hull
from hullplug.model.wording import Quantity, worded
from hullplug.subjects.inclining.readings import DraftReading

STRIPS = 12
_APART = 0.1  # of her length: readings that are nearer than this say too little of trim or sag


@dataclass(frozen=True)
class Waterline:
    """`plane` passes through the drafts at the perpendiculars. `sag` is how much deeper she is amidships.

    Sag is None where the readings do not show it. `residuals` are the readings less the fit.
    """

    plane: Waterplane
    draft_ap: float
    draft_fp: float
    sag: float | None
    is_heel_known: bool
    readings: tuple[DraftReading, ...]
    residuals: tuple[float, ...]


@dataclass(frozen=True)
class Buoyancy:
    """Of the bent hull. `level` is the plane at her attitude under which the straight hull displaces as much."""

    volume: float
    centre: Point
    kmt: float
    level: Waterplane

    def above(self, z: float) -> Floats:
        """The point at this z on the vertical through B, where G must lie."""
        up = self.level.normal
        return np.array(self.centre) + up * (z - self.centre[2]) / up[2]


def fit_waterline(hull: Hull, readings: Sequence[DraftReading], heel: float | None = None) -> Waterline:
    """By least squares. A `heel` that is given is taken as it is."""
    x, y, z = np.array([(item.x, item.y - hull.centreline, item.z) for item in readings]).reshape(-1, 3).T
    apart = _APART * hull.length
    if len(x) < 2 or np.ptp(x) < 2 * apart:
        raise InputError(
            f"too few drafts: {len(x)} given, and it takes two that are at least {2 * apart:.3g} m apart along her. "
            "Add readings forward and aft, and amidships for hog or sag."
        )
    _require_on_hull(hull, readings)
    xi = 2 * (x - hull.midships) / hull.length
    bends = bool(((x > x.min() + apart) & (x < x.max() - apart)).any())
    across = (np.abs(x[:, None] - x) < apart / 2) & (np.abs(y[:, None] - y) > 0.1 * np.ptp(hull.body.bounds[:, 1]))
    heels = heel is None and bool(across.any())
    terms = np.column_stack([np.ones_like(x), xi / 2, -y, 1 - xi**2])
    fitted = np.array([True, True, heels, bends])
    values = np.array([0.0, 0.0, math.tan(math.radians(heel or 0.0)), 0.0])
    values[fitted] = np.linalg.lstsq(terms[:, fitted], z - terms @ values, rcond=None)[0]
    draft, trim, tangent, sag = np.round(values, 12).tolist()
    angle = math.atan(tangent)
    plane = hull.waterplane(draft, math.degrees(angle), math.degrees(math.atan(trim / hull.length * math.cos(angle))))
    residuals = tuple((z - terms @ values).tolist())
    known = heels or heel is not None
    return Waterline(
        plane, draft - trim / 2, draft + trim / 2, sag if bends else None, known, tuple(readings), residuals
    )


def _require_on_hull(hull: Hull, readings: Sequence[DraftReading]) -> None:
    (aft, starboard, keel), (fore, port, top) = hull.body.bounds.tolist()
    aft, fore = min(aft, hull.ap), max(fore, hull.fp)
    along, across = _APART * (fore - aft), _APART * (port - starboard)
    for item in readings:
        if not (
            aft - along < item.x < fore + along and starboard - across < item.y < port + across and keel < item.z < top
        ):
            raise InputError(
                f'"{item.name}" puts the water at {item.x:.4g}, {item.y:.4g}, {item.z:.4g} m, off a hull that runs '
                f"from x = {aft:.4g} to {fore:.4g} m and z = {keel:.4g} to {top:.4g} m. Check the reading and its unit."
            )


def buoyancy(hull: Hull, waterline: Waterline) -> Buoyancy:
    plane, sag = waterline.plane, waterline.sag
    parts = list(_strips(hull, plane, sag)) if sag else [(hull.buoyancy, plane)]
    cuts = [(cut, float(own.normal @ plane.normal)) for part, own in parts if (cut := cut_of(part, own)).centroid]
    surfaces = [(cut, tilt) for cut, tilt in cuts if cut.area_centroid]
    if not surfaces:
        raise InputError("these drafts put her out of the water, or under it. Check the readings and their unit.")
    volumes, areas = np.array([cut.volume for cut, _ in cuts]), np.array([cut.area * tilt for cut, tilt in surfaces])
    volume = float(volumes.sum())
    x, y, z = (volumes @ np.array([cut.centroid for cut, _ in cuts]) / volume).tolist()
    offsets = np.array([cut.area_centroid for cut, _ in surfaces]) @ plane.frame[1]
    inertia = sum(cut.inertia_transverse * tilt for cut, tilt in surfaces)
    inertia += areas @ (offsets - areas @ offsets / areas.sum()) ** 2
    level = level_of(hull.buoyancy, volume, plane.heel, plane.trim) if sag else plane
    return Buoyancy(volume, (x, y, z), float(z + inertia / volume * plane.normal[2]), level)


def _strips(hull: Hull, plane: Waterplane, sag: float) -> Iterator[tuple[Shares, Waterplane]]:
    """Each strip of the hull, with the plane that has the water's mean height and slope along it."""
    up, (stern, bow) = plane.normal, hull.body.bounds[:, 0].tolist()
    for aft, fore in pairwise(np.linspace(stern, bow, STRIPS + 1).tolist()):
        middle = (aft + fore) / 2
        xi, width = 2 * (middle - hull.midships) / hull.length, 2 * (fore - aft) / hull.length
        z = (plane.z_at(middle) or 0.0) + sag * (1 - xi**2 - width**2 / 12)
        normal = up + np.array([4 * sag * xi / hull.length * up[2], 0, 0])
        ends = -math.inf if aft == stern else aft, math.inf if fore == bow else fore  # with the shell beyond them
        parts = ((body.within(*ends, *(-math.inf, math.inf) * 2), share) for body, share in hull.buoyancy)
        strip = tuple((body, share) for body, share in parts if not body.is_empty)
        yield strip, Waterplane.facing(normal.tolist(), (middle, 0.0, z))


def reading_warnings(hull: Hull, waterline: Waterline) -> list[str]:
    """What a reader must know of these readings."""
    found: list[str] = []
    if waterline.sag is None:
        found.append("No draft was read amidships, so her keel is taken to be straight.")
    elif abs(waterline.sag) > hull.length / 500:
        kind = "sag" if waterline.sag > 0 else "hog"
        found.append(
            worded("A {} of {:.3f} is over 1/500 of her length. Check the drafts.", kind, Quantity(abs(waterline.sag)))
        )
    if not waterline.is_heel_known:
        found.append("No drafts were read on both sides and no heel is given, so she is taken to be upright.")
    worst = int(np.argmax(np.abs(waterline.residuals)))
    if abs(waterline.residuals[worst]) > 0.02:
        text = 'The drafts do not agree: "{}" is {:+.3f} off the waterline that fits them best. Check the readings.'
        found.append(worded(text, waterline.readings[worst].name, Quantity(waterline.residuals[worst])))
    return found
