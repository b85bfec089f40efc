"""Polygons as triangles, in a way that does not depend on the corner at which each begins."""

from typing import NamedTuple

import numpy as np
import shapely

from hullplug.geometry.bezier import Floats, Ints

_FLAT = 3e-7  # of the mesh's size: the rounding of single precision


class Polygons(NamedTuple):
    vertices: Floats  # (v, 3)
    counts: Ints  # (n,): the corners of each
    corners: Ints  # the numbers of their vertices, one polygon after another


def divided(polygons: Polygons) -> tuple[Floats, Floats]:
    """Triangles (n, 3, 3), and the twist (n, 3) of each.

    A warped quad a, b, c, d is the surface ruled between its opposite sides. Each half of it is a flat triangle plus
    the twist a − b + c − d times the weights of its first and last corners. Other polygons have no twist.
    """
    vertices, counts, corners = polygons
    flat, firsts = _FLAT * float(np.ptp(vertices[corners], axis=0).max()), np.cumsum(counts) - counts
    triangles, twisted, twists = [], [np.empty((0, 3, 3))], [np.empty((0, 3))]
    for count in np.unique(counts[counts > 2]).tolist():
        points = vertices[corners[firsts[counts == count, None] + np.arange(count)]]
        spokes = points - points.mean(axis=1, keepdims=True)
        sectors = np.cross(spokes, np.roll(spokes, -1, axis=1))
        normals = sectors.sum(axis=1, keepdims=True)
        normals /= np.linalg.norm(normals, axis=2, keepdims=True) + 1e-300
        sides = np.roll(points, -1, axis=1) - points
        turns = (np.cross(sides, np.roll(sides, -1, axis=1)) * normals).sum(axis=2)
        is_convex = (turns >= -flat * np.linalg.norm(sides, axis=2)).all(axis=1)
        is_plain = is_convex & (np.abs((spokes * normals).sum(axis=2)).max(axis=1) <= flat) | (count == 3)
        is_ruled = is_convex & ~is_plain & (count == 4)
        is_star = ((sectors * normals).sum(axis=2) >= 0).all(axis=1) & ~is_plain & ~is_ruled
        fan = np.column_stack([np.zeros(count - 2, dtype=int), np.arange(1, count - 1), np.arange(2, count)])
        triangles += [points[is_plain][:, fan].reshape(-1, 3, 3), _about_centres(points[is_star])]
        triangles += [_concave(points[row]) for row in np.flatnonzero(~(is_plain | is_ruled | is_star))]
        if is_ruled.any():
            twisted.append(points[is_ruled][:, [[3, 0, 1], [1, 2, 3]]].reshape(-1, 3, 3))
            twists.append(np.repeat(np.array([1, -1, 1, -1]) @ points[is_ruled], 2, axis=0))
    plain = np.zeros((sum(map(len, triangles)), 3))
    return np.concatenate([*triangles, *twisted]), np.concatenate([plain, *twists])


def flat_triangles(quads: Floats) -> Floats:
    """Of quads (n, 4, 3). A warped one is split about its centre, which holds the volume of the ruled surface."""
    a, b, c, d = quads.transpose(1, 0, 2)
    normals = np.cross(c - a, d - b)
    is_flat = np.abs((normals * (b - a)).sum(axis=1)) <= _FLAT * np.linalg.norm(normals, axis=1) ** 1.5
    is_dart = (np.cross(b - a, c - a) * np.cross(c - a, d - a)).sum(axis=1) < 0  # a to c runs outside it
    flat = np.where(is_dart[:, None, None], np.roll(quads, 1, axis=1), quads)[is_flat]
    return np.concatenate([flat[:, [0, 1, 2]], flat[:, [0, 2, 3]], _about_centres(quads[~is_flat])])


def _about_centres(points: Floats) -> Floats:
    centres = np.broadcast_to(points.mean(axis=1, keepdims=True), points.shape)
    return np.stack([centres, points, np.roll(points, -1, axis=1)], axis=2).reshape(-1, 3, 3)


def _concave(points: Floats) -> Floats:
    """Divided in its own plane, from its least corner. One that crosses itself is divided about its centre."""
    points = points[(points != np.roll(points, 1, axis=0)).any(axis=1)]
    points = np.roll(points, -np.lexsort(points.T)[0], axis=0)
    spokes = points - points[0]
    normal = np.cross(spokes, np.roll(spokes, -1, axis=0)).sum(axis=0)
    along = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    axes = np.array([along, np.cross(normal, along)])
    plan = spokes @ (axes / (np.linalg.norm(axes, axis=1, keepdims=True) + 1e-300)).T
    numbers = {point: number for number, point in enumerate(map(tuple, plan.tolist()))}
    if len(numbers) < max(len(points), 3) or not (outline := shapely.Polygon(plan)).is_valid:
        return _about_centres(points[None])
    rings = shapely.get_coordinates(shapely.orient_polygons(shapely.constrained_delaunay_triangles(outline)))
    return points[np.array([numbers[x, y] for x, y in rings.tolist()], dtype=np.int64).reshape(-1, 4)[:, :3]]
