"""A half hull through sections of any shape, in panels between its knuckles.

Each section is a curve in its girth. All are sampled on one grid of girths, and battens join these along her.
"""

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.optimize import linear_sum_assignment

from hullplug.cad.read.offsets.batten import Batten
from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints, Mask

_CELLS_ALONG, _CELLS_IN_A_CURVE, _MOST_ROUND = 40, 12, 60
_STEP = 0.02  # of the gaps beside it: two stations that are closer are a step in her shape
# Within a cell, the places at which its two triangles have nodes.
_NODES = np.array([0, bezier.LOBATTO[1], 1 / 3, 2 / 3, bezier.LOBATTO[2]])
_HALVES = np.array([[[0, 0], [1, 1], [1, 0]], [[0, 0], [0, 1], [1, 1]]])  # outward, with x first and the girth second


def loft_in_panels(xs: Floats, sections: Sequence[Floats], knuckles: Sequence[Mask], are_loops: bool) -> Floats:
    """Outward patches, with flat ends. Loops are closed; other sections get a flat of bottom, but no deck."""
    is_matched = len({len(section) for section in sections}) == 1
    curves = [_closed(*pair, are_loops, is_matched) for pair in zip(sections, knuckles, strict=True)]
    sampled = _point_to_point(curves) if is_matched else _girth_to_girth(curves)
    net = _along(xs, sampled)
    size = float(np.ptp(net[..., 1:]))
    patches = np.concatenate([_cells(net), _end(net[0])[:, bezier.REVERSED], _end(net[-1])])
    return patches[(patches[..., 1].max(axis=1) > 1e-9 * size) & (bezier.areas(patches)[0] > 1e-12 * size**2)]


def _closed(points: Floats, sharp: Mask, is_loop: bool, is_matched: bool) -> tuple[Floats, Mask]:
    off = np.flatnonzero(points[:, 0])
    if not is_matched and len(off):  # a run along the centreline encloses nothing
        kept = slice(max(off[0] - 1, 0), off[-1] + 2)
        points, sharp = points[kept], sharp[kept]
    sharp = sharp.copy()
    sharp[[0, -1]] = True
    if is_loop:
        return np.vstack([points, points[:1]]), np.append(sharp, True)
    return np.vstack([points[0] * [0, 1], points]), np.append(True, sharp)


def _batten(girths: Floats, values: Floats, sharp: Mask) -> Batten:
    twice = np.repeat(np.arange(len(girths)), 1 + sharp)
    return Batten(girths[twice], values[twice])


def _divided(edges: Floats, counts: Ints) -> Floats:
    """The places of all nodes, when each span between these edges is so many cells."""
    spans = zip(edges[:-1], edges[1:], counts, strict=True)
    cells = np.concatenate(
        [*(np.linspace(start, end, count, endpoint=False) for start, end, count in spans), edges[-1:]]
    )
    return np.append((cells[:-1, None] + np.diff(cells)[:, None] * _NODES).ravel(), cells[-1])


def _point_to_point(curves: Sequence[tuple[Floats, Mask]]) -> Floats:
    """(stations, nodes, 2), where the nth points of all sections lie on one line."""
    points = np.array([each for each, _ in curves])
    steps = np.diff(points, axis=1)
    chords = np.linalg.norm(steps, axis=2)
    lengths, sizes = chords.mean(axis=0), chords.sum(axis=1)
    sharp = sizes @ np.array([mask for _, mask in curves]) > 0.3 * sizes.sum()  # points that meet at a stem make none
    is_fair = ~sharp[:-1] | ~sharp[1:]
    if not np.ptp(points[..., 1], axis=0).any() and (steps[0, is_fair, 1] > 0.05 * lengths[is_fair]).all():
        lengths = np.where(is_fair, steps[0, :, 1], lengths)  # waterlines: y is a spline in z
    girths = np.append(0, np.cumsum(lengths))
    panels = np.cumsum(sharp[:-1])
    spans = np.bincount(panels)[panels]
    counts = np.where(spans > 1, -(-_CELLS_IN_A_CURVE // spans), 1)[lengths > 0]
    at = _divided(np.unique(girths), counts)
    return _batten(girths, points.swapaxes(0, 1), sharp).everywhere(at).swapaxes(0, 1)


def _girth_to_girth(curves: Sequence[tuple[Floats, Mask]]) -> Floats:
    """Otherwise knuckle is joined to knuckle, and between them equal shares of the girth."""
    girths = [np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))) for points, _ in curves]
    shares = [(girth - girth[1]) / (girth[-1] - girth[1] or 1) for girth in girths]  # after the flat of bottom
    own = [np.unique(share[1:][sharp[1:]]) for share, (_, sharp) in zip(shares, curves, strict=True)]
    first = max(range(len(own)), key=lambda k: (len(own[k]), girths[k][-1]))
    edges = {first: own[first]}
    for k in (*range(first + 1, len(own)), *range(first - 1, -1, -1)):
        edges[k] = _followed(edges[k - 1 if k > first else k + 1], own[k])
    inside = np.max([np.diff(np.searchsorted(share, edges[k] + 1e-9)) for k, share in enumerate(shares)], axis=0)
    widths = np.max([np.diff(each) for each in edges.values()], axis=0)
    most = np.ceil(_MOST_ROUND * widths / widths.sum()).astype(int)
    counts = np.append(1, np.where(inside > 1, np.clip(2 * inside, np.minimum(most, _CELLS_IN_A_CURVE), most + 2), 1))
    sampled = []
    for k, (points, sharp) in enumerate(curves):
        places = np.append(0, girths[k][1] + edges[k] * (girths[k][-1] - girths[k][1]))
        sampled.append(_batten(girths[k], points, sharp).everywhere(_divided(places, counts)))
    return np.array(sampled)


def _followed(before: Floats, knuckles: Floats) -> Floats:
    """The panels' edges at the next station, as shares of its girth: on its nearest knuckles, or else between them."""
    if len(knuckles) == len(before):
        return knuckles
    old, new = linear_sum_assignment((before[1:-1, None] - knuckles[1:-1]) ** 2)
    is_near = abs(before[1:-1][old] - knuckles[1:-1][new]) < 0.3
    return np.interp(before, [0, *before[1:-1][old[is_near]], 1], [0, *np.sort(knuckles[1:-1][new[is_near]]), 1])


def _along(xs: Floats, sampled: Floats) -> Floats:
    """(nodes along, nodes round, 3)."""
    gaps = np.diff(xs)
    is_step = gaps < _STEP * np.maximum(np.append(gaps[1:], 0), np.append(0, gaps[:-1]))
    sharp = np.append(is_step, False) | np.append(False, is_step)
    is_prismatic = ~np.diff(sampled, axis=0).any(axis=(1, 2))
    at = _divided(xs, np.where(is_prismatic, 1, np.ceil(_CELLS_ALONG * gaps / gaps.sum() - 1e-9)).astype(int))
    net = _batten(xs, sampled, sharp).everywhere(at)
    return np.concatenate([np.broadcast_to(at[:, None, None], (*net.shape[:2], 1)), net], axis=2)


def _cells(net: Floats) -> Floats:
    """Two patches in each cell, through its nodes."""
    step, halves = len(_NODES), []
    along, around = (np.arange(0, count - 1, step) for count in net.shape[:2])
    for corners in _HALVES:
        places = np.column_stack([1 - bezier.NODES.sum(axis=1), bezier.NODES]) @ corners
        i, j = abs(places[..., None] - np.append(_NODES, 1)).argmin(axis=2).T
        nodes = net[along[:, None, None] + i, around[None, :, None] + j].reshape(-1, 10, 3)
        patches = bezier.FROM_NODES @ (nodes - nodes[:, :1]) + nodes[:, :1]
        patches[:, bezier.CORNERS] = nodes[:, bezier.CORNERS]
        halves.append(patches)
    return np.concatenate(halves)


def _end(nodes: Floats) -> Floats:
    """Flat patches that fill an end section, facing forward, with its own curved edges."""
    step = len(_NODES)
    edges = nodes[np.add.outer(range(0, len(nodes) - 1, step), [0, 1, step - 1, step])]
    curves = bezier.CURVE_FROM_NODES @ (edges - edges[:, :1]) + edges[:, :1]
    curves[:, [0, 3]] = edges[:, [0, 3]]
    known = {curve[[0, 3], 1:].tobytes(): curve for curve in curves}
    corners = nodes[::step, 1:]
    is_loop = np.allclose(corners[0], corners[-1]) and corners[0, 0] > 0
    ring = corners[:-1] if is_loop else np.vstack([corners, corners[-1] * [0, 1]])
    if len(ring) < 3:
        return np.empty((0, 10, 3))
    shape = shapely.make_valid(shapely.Polygon(ring), method="structure", keep_collapsed=False)
    triangles = shapely.get_parts(shapely.orient_polygons(shapely.constrained_delaunay_triangles(shape)))
    ends = shapely.get_coordinates(triangles).reshape(-1, 4, 2)
    ends = np.concatenate([np.full((len(ends), 4, 1), nodes[0, 0]), ends], axis=2)
    sides = bezier.straight_curves(ends[:, :3].reshape(-1, 3), ends[:, 1:].reshape(-1, 3))
    sides = np.array([known.get(side[[0, 3], 1:].tobytes(), side) for side in sides])
    return bezier.patches_within(sides.reshape(-1, 3, 4, 3))
