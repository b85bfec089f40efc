"""A 3D edge carried back into its surface's parameters, as Bézier pieces.

A point on a seam has two places in (u, v), and a point at a pole has a whole side. Two rules settle which:
a trim is continuous, and it has its face on the left, so it runs along a side of the surface anticlockwise.
No point is taken from an end of a curved trim, since that is where poles are: its ends follow from the rest.
"""

from math import comb
from typing import NamedTuple

import numpy as np

from hullplug.cad.read.rhino.nurbs import Curve, Surface, UnusableFaceError
from hullplug.geometry.bezier import Floats

DEGREE = 5
_HALVINGS = 14
MAX_PIECES = 20_000  # of one trim


def bernstein(t: Floats, degree: int) -> Floats:
    """The basis (n, degree + 1) of a Bézier curve."""
    return np.column_stack([comb(degree, i) * t**i * (1 - t) ** (degree - i) for i in range(degree + 1)])


_NODES = (1 - np.cos(np.pi * (np.arange(DEGREE + 1) + 0.5) / (DEGREE + 1))) / 2  # Chebyshev's
_PROBES = np.array([0.002, 0.25, 0.5, 0.75, 0.998])
_FROM_NODES = np.linalg.inv(bernstein(_NODES, DEGREE))
_AT_PROBES = bernstein(_PROBES, DEGREE)


class Trim(NamedTuple):
    pieces: list[Floats]  # the control points (degree + 1, 2) of each
    held: int | None  # the parameter that is the same all along it
    gap: float  # how far the edge lies from the surface


def trim_of(surface: Surface, edge: Curve, within: float, seam: float) -> Trim:
    """The trim that follows an edge to `within`, or as nearly as the edge itself lies on the surface.

    An edge that is all within `seam` of a seam is taken to be on it.
    """
    spans = len(edge.breaks) - 1
    if spans > MAX_PIECES:
        raise UnusableFaceError(f"one of its edges has more than {MAX_PIECES:,} spans, which is the limit")
    if surface.is_plane and edge.degree == 1:
        uv, gaps = surface.candidates(edge(edge.breaks))
        return Trim([uv[i : i + 2, 0].copy() for i in range(spans)], None, float(gaps.max()))
    count = max(24, 3 * spans)
    stations = np.interp((np.arange(count) + 0.5) / count, np.linspace(0, 1, spans + 1), edge.breaks)
    points = edge(stations)
    uv, gaps = _path(surface, points)
    near = within + 2 * gaps.max()
    straight = None if surface.is_plane else _along_isocurve(surface, edge, points, uv, near, seam)
    return straight or _fitted(surface, edge, stations, uv, within)


def _path(surface: Surface, points: Floats) -> tuple[Floats, Floats]:
    """Of each point's candidate places, those that make the best trim (by Viterbi's method), and their gaps."""
    uv, gaps = surface.candidates(points)
    if np.ptp(uv, axis=1).max() < 1e-6:
        return uv[:, 0], gaps[:, 0]
    start, end = uv[:-1, :, None], uv[1:, None, :]
    costs = np.linalg.norm(surface((start + end) / 2) - (points[:-1] + points[1:])[:, None, None] / 2, axis=3)
    chords = np.linalg.norm(np.diff(points, axis=0), axis=1)[:, None, None]
    for axis in (0, 1):
        for side in (0, 1):
            on_side = (np.abs(start[..., axis] - side) < 1e-6) & (np.abs(end[..., axis] - side) < 1e-6)
            costs += chords * (on_side & ((end - start)[..., 1 - axis] * _way_along(axis, side) < 0))
    totals, came_from = gaps[0], []
    for step, gap in zip(costs, gaps[1:], strict=True):
        ways = totals[:, None] + step
        came_from.append(ways.argmin(axis=0))
        totals = ways.min(axis=0) + gap
    chosen = [totals.argmin()]
    for before in reversed(came_from):
        chosen.append(before[chosen[-1]])
    rows = np.arange(len(points)), np.array(chosen[::-1])
    return uv[rows], gaps[rows]


def _way_along(axis: int, side: float) -> int:
    """Whether the other parameter rises or falls, going anticlockwise along a side."""
    return 1 if (axis == 0) == (side == 1) else -1


def _along_isocurve(surface: Surface, edge: Curve, points: Floats, uv: Floats, near: float, seam: float) -> Trim | None:
    """A straight trim, if the edge follows a side of the surface or another line of one parameter."""
    lines = [(axis, side) for axis in (0, 1) for side in (0.0, 1.0)]
    for axis, value in lines + [(axis, float(np.median(uv[:, axis]))) for axis in (0, 1)]:
        run = np.diff(uv[:, 1 - axis])
        way = _way_along(axis, value) if value in (0, 1) else np.sign(run.sum())
        if not (run * way > 0).all():
            continue
        on_line, opposite = uv.copy(), uv.copy()
        on_line[:, axis], opposite[:, axis] = value, 1 - value
        is_seam = value in (0, 1) and seam > near and np.abs(surface(on_line) - surface(opposite)).max() <= seam
        within = seam if is_seam else near
        if (gap := np.linalg.norm(surface(on_line) - points, axis=1).max()) <= within:
            corners = edge(np.array([0.0, 1.0]))
            ends, gaps = surface.nearest(corners, on_line[[0, -1]], held=axis)
            for end in ends:
                corner = end.copy()
                corner[1 - axis] = round(end[1 - axis])
                apart = np.linalg.norm(np.diff(surface(np.array([end, corner])), axis=0))
                if apart <= max(near, 2 * gap) and abs(end - corner).max() < 0.01 * abs(run.sum()):
                    end[:] = corner
            return Trim([ends], axis, float(max(gap, gaps.max())))
    return None


def _fitted(surface: Surface, edge: Curve, stations: Floats, path: Floats, within: float) -> Trim:
    """One piece for each span of the edge, halved until it follows the edge's shadow on the surface."""
    spans = np.column_stack([edge.breaks[:-1], edge.breaks[1:]])
    done: list[tuple[float, Floats]] = []
    worst = 0.0
    for halvings in range(_HALVINGS + 1):
        t = spans[:, :1] + np.concatenate([_NODES, _PROBES]) * (spans[:, 1:] - spans[:, :1])
        starts = np.column_stack([np.interp(t.ravel(), stations, path[:, axis]) for axis in (0, 1)])
        uv, gaps = surface.nearest(edge(t.ravel()), starts)
        uv, gaps = uv.reshape(*t.shape, 2), gaps.reshape(t.shape).max(axis=1)
        pieces = _FROM_NODES @ uv[:, : len(_NODES)]
        errors = np.linalg.norm(surface(_AT_PROBES @ pieces) - surface(uv[:, len(_NODES) :]), axis=2).max(axis=1)
        good = (errors <= within + gaps / 4) | (halvings == _HALVINGS)
        done += zip(spans[good, 0].tolist(), pieces[good], strict=True)
        worst = max(worst, np.maximum(gaps, errors)[good].max(initial=0))
        low, high = spans[~good].T
        if not len(low):
            break
        if len(done) + 2 * len(low) > MAX_PIECES:
            raise UnusableFaceError("one of its edges cannot be followed on its surface")
        spans = np.column_stack([low, (low + high) / 2, (low + high) / 2, high]).reshape(-1, 2)
    ordered = np.array([piece for _, piece in sorted(done, key=lambda pair: pair[0])])
    ends, starts = ordered[:-1, -1], ordered[1:, 0]
    joints = (ends + starts) / 2
    if len(joints):  # a leap across a seam shows here
        worst = max(worst, np.linalg.norm(surface(joints) - surface(ends), axis=1).max())
    ordered[:-1, -1] = ordered[1:, 0] = joints
    return Trim(list(ordered), None, float(worst))
