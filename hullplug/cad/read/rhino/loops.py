"""A face's boundary in its surface's parameters: trims joined into loops, and checked to enclose a region."""

from typing import Any, NamedTuple

import numpy as np
import rhino3dm
import shapely

from hullplug.cad.read.rhino.nurbs import Curve, Surface, UnusableFaceError
from hullplug.cad.read.rhino.trims import DEGREE, Trim, bernstein, trim_of
from hullplug.geometry.bezier import Floats

Loop = list[Floats]  # Bézier pieces (degree + 1, 2), each beginning where the last ends

_SQUARE = np.array([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0)])
_STEPS = {degree: bernstein(np.arange(8 if degree > 1 else 1) / 8, degree) for degree in (1, DEGREE)}


class Boundary(NamedTuple):
    loops: list[Loop]  # none, if the face has no area
    region: Any  # what they enclose, as a shapely polygon
    gap: float  # the farthest that an edge lies from the surface or from the next edge


def boundary_of(face: Any, edges: Any, surface: Surface, within: float) -> Boundary:
    """Follow a face's edges on its surface, to `within`. The outer loop comes first, and runs anticlockwise."""
    kinds = rhino3dm.BrepLoopType
    stored = [loop for kind in (kinds.Outer, kinds.Inner) for loop in face.Loops if loop.LoopType == kind]
    if sum(loop.LoopType == kinds.Outer for loop in stored) != 1:
        raise UnusableFaceError("it has no single outer boundary")
    if len(stored) == 1 and not surface.is_plane and (alone := face.DuplicateFace(False)) and alone.IsSurface:
        return Boundary([[_SQUARE[i : i + 2] for i in range(4)]], shapely.Polygon(_SQUARE), 0.0)
    # An edge that is a little off a seam looks like one beside it, and only a loop that fails to close tells.
    best: Boundary | UnusableFaceError | None = None
    for seam in (0,) if surface.is_plane else (0, 1e-5, 1e-4, 1e-3, 1e-2):
        try:
            boundary = _followed(stored, edges, surface, within, seam * surface.size)
        except UnusableFaceError as error:
            best = best or error
            continue
        if not isinstance(best, Boundary) or boundary.gap < best.gap / 2:
            best = boundary
        if best.gap <= max(seam, 1e-3) * surface.size:
            break
    if isinstance(best, UnusableFaceError):
        raise best
    assert best is not None
    return best


def _followed(stored: list[Any], edges: Any, surface: Surface, within: float, seam: float) -> Boundary:
    loops, gap, has_seam = [], 0.0, False
    for loop in stored:
        uses = [(trim.EdgeIndex, trim.IsReversed) for trim in loop.Trims if trim.EdgeIndex >= 0]  # a pole has none
        if not uses or max(uses)[0] >= len(edges):
            raise UnusableFaceError("one of its boundaries has no edges")
        trims = [trim_of(surface, Curve(edges[index], is_reversed), within, seam) for index, is_reversed in uses]
        pieces, widest = _joined(surface, trims, within)
        loops.append(pieces)
        gap = max(gap, widest, *(trim.gap for trim in trims))
        has_seam |= len(dict(uses)) < len(uses)
    return _checked(surface, loops, gap, within, has_seam)


def _joined(surface: Surface, trims: list[Trim], within: float) -> tuple[Loop, float]:
    """One closed loop, with a line along each pole that it passes; and the widest gap that was closed."""
    bridges: list[Loop] = []
    widest = 0.0
    for one, other in zip(trims, trims[1:] + trims[:1], strict=True):
        end, start = one.pieces[-1][-1], other.pieces[0][0]
        between = surface(np.linspace(end, start, 7))
        length = float(np.linalg.norm(np.diff(between, axis=0), axis=1).sum())
        widest = max(widest, length)
        apart = np.abs(end - start)
        if apart.max() > 1e-3 and length < 0.02 * apart.max() * surface.size:  # far in (u, v) yet near in space
            across = int(apart.argmin())
            side = round(end[across])
            at_pole = np.array([end, start])
            at_pole[:, across] = side
            if np.linalg.norm(surface(at_pole) - between[0], axis=1).max() <= within + 2 * (length + one.gap):
                end[across] = start[across] = side
            bridges.append([np.array([end, start])])
            continue
        joint = (end + start) / 2
        for trim, point in ((other, start), (one, end)):
            if trim.held is not None:
                joint[trim.held] = point[trim.held]
        end[:] = start[:] = joint
        bridges.append([])
    loop = [piece for trim, bridge in zip(trims, bridges, strict=True) for piece in trim.pieces + bridge]
    return [piece for piece in loop if np.ptp(piece, axis=0).max() > 1e-12], widest


def _checked(surface: Surface, loops: list[Loop], gap: float, within: float, has_seam: bool) -> Boundary:
    rings = [np.concatenate([np.empty((0, 2))] + [_STEPS[len(p) - 1] @ p for p in loop]) for loop in loops]
    areas = np.array([_area(ring) for ring in rings])
    outer = rings[0]
    if len(outer) < 3:
        return Boundary([], None, gap)
    slopes = surface.slopes(outer)
    stretch = np.linalg.norm(np.cross(slopes[:, 0], slopes[:, 1]), axis=1).max()
    if has_seam or stretch == 0:  # its corners may all be at poles
        stretch = surface.size**2
    perimeter = np.linalg.norm(np.diff(surface(np.linspace(outer, np.roll(outer, -1, 0), 3)), axis=0), axis=2).sum()
    slack = (within + gap) * perimeter / (stretch + 1e-300)  # the area in (u, v) that the gaps leave open to doubt
    if not has_seam and (abs(areas[0]) <= 1e-14 or -min(slack, 1e-3) <= areas[0] <= 0):
        return Boundary([], None, gap)
    if areas[0] <= 1e-14 or (areas[1:] > slack).any():
        raise UnusableFaceError("its edges do not run round it in order")
    kept = [i for i, area in enumerate(areas) if i == 0 or area < -1e-14]
    outline, *holes = (shapely.make_valid(shapely.Polygon(rings[i]), method="structure") for i in kept)
    region = outline.difference(shapely.union_all(holes)) if holes else outline
    if abs(region.area - areas[kept].sum()) > 0.01 * areas[0] + slack:
        raise UnusableFaceError("its edges cross one another")
    return Boundary([loops[i] for i in kept], region, gap)


def _area(ring: Floats) -> float:
    u, v = (ring - ring[:1]).T
    return float(u @ np.roll(v, -1) - v @ np.roll(u, -1)) / 2
