"""Rhino's curves and surfaces as NURBS over 0 to 1, and the nearest point of a surface."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy.interpolate import BSpline, NdBSpline
from scipy.spatial import KDTree

from hullplug.geometry.bezier import Floats

_STARTS = 8  # a search begins from each of this many points, so that both sides of a seam or a thin fin are tried
_MAX_SEED_LINES = 300


class UnusableFaceError(Exception):
    """Why a face cannot be rebuilt, as a clause about it."""


def _knots(stored: Any, degree: int) -> Floats:
    """The full vector, with the domain made 0 to 1. Rhino leaves out the first and last knots, which do nothing."""
    knots = np.array([stored[i] for i in range(len(stored))])
    if not np.isfinite(knots).all() or (np.diff(knots) < 0).any() or knots[-degree] <= knots[degree - 1]:
        raise UnusableFaceError("its knots are out of order")
    return np.pad((knots - knots[degree - 1]) / (knots[-degree] - knots[degree - 1]), 1, mode="edge").round(14)


def _homogeneous(points: list[Any]) -> Floats:
    """Control points (n, 4) as wx, wy, wz, w."""
    array = np.array([(point.X, point.Y, point.Z, point.W) for point in points])
    if not (np.abs(array) < 1e15).all() or (array[:, 3] <= 0).any():
        raise UnusableFaceError("its control points are not numbers, or their weights are not positive")
    return array


def _breaks(knots: Floats) -> Floats:
    return np.unique(knots.clip(0, 1))


class Curve:
    """An edge, run in the direction of its loop."""

    def __init__(self, edge: Any, is_reversed: bool) -> None:
        nurbs = edge.ToNurbsCurve()
        if nurbs is None or nurbs.Order < 2:
            raise UnusableFaceError("the curve of one of its edges is damaged")
        stored, self.degree = nurbs.Points, nurbs.Order - 1
        knots, net = _knots(nurbs.Knots, self.degree), _homogeneous([stored[i] for i in range(len(stored))])
        if is_reversed:
            knots, net = 1 - knots[::-1], net[::-1]
        self.breaks = _breaks(knots)
        self._spline = BSpline.construct_fast(np.ascontiguousarray(knots), np.ascontiguousarray(net), self.degree)

    def __call__(self, t: Floats) -> Floats:
        points = self._spline(t)
        return points[..., :3] / points[..., 3:]


class Surface:
    def __init__(self, surface: Any) -> None:
        nurbs = surface.ToNurbsSurface() if surface is not None else None
        if nurbs is None or min(nurbs.OrderU, nurbs.OrderV) < 2:
            raise UnusableFaceError("its surface is damaged")
        stored, self.degrees = nurbs.Points, (nurbs.OrderU - 1, nurbs.OrderV - 1)
        rows, columns = stored.CountU, stored.CountV
        self.knots = _knots(nurbs.KnotsU, self.degrees[0]), _knots(nurbs.KnotsV, self.degrees[1])
        net = _homogeneous([stored[i, j] for i in range(rows) for j in range(columns)]).reshape(rows, columns, 4)
        self.points, self.weights = net[..., :3] / net[..., 3:], net[..., 3]
        self.size = float(np.linalg.norm(np.ptp(self.points, axis=(0, 1))))
        self._spline = NdBSpline(self.knots, net, self.degrees)
        first = self.points[0, 0]
        self._axes = np.array([self.points[-1, 0] - first, self.points[0, -1] - first])
        twist = np.linalg.norm(first + self._axes.sum(axis=0) - self.points[-1, -1])
        self.is_plane = bool(rows == columns == 2 and np.ptp(self.weights) == 0 and twist <= 1e-12 * self.size)

    def __call__(self, uv: Floats) -> Floats:
        points = self._spline(uv)
        return points[..., :3] / points[..., 3:]

    def slopes(self, uv: Floats) -> Floats:
        """The derivatives (n, 2, 3) by u and by v."""
        at = self._spline(uv)[:, None]
        by = np.stack([self._spline(uv, nu=order) for order in ((1, 0), (0, 1))], axis=1)
        return (by[..., :3] - by[..., 3:] * at[..., :3] / at[..., 3:]) / at[..., 3:]

    def candidates(self, points: Floats) -> tuple[Floats, Floats]:
        """Several places (n, k, 2) where the surface comes nearest to each point, and the distances (n, k)."""
        if self.is_plane:
            starts = np.zeros((len(points), 1, 2))
        else:
            seeds, tree = self._seeds
            starts = seeds[tree.query(points, _STARTS)[1]]
        count = starts.shape[1]
        uv, gaps = self.nearest(np.repeat(points, count, axis=0), starts.reshape(-1, 2))
        return uv.reshape(-1, count, 2), gaps.reshape(-1, count)

    def nearest(self, points: Floats, starts: Floats, held: int | None = None) -> tuple[Floats, Floats]:
        """The nearest places (n, 2) downhill of `starts`, and the distances. The axis `held` stays as it starts.

        A plane is taken to have no bounds.
        """
        if self.is_plane and held is None:
            uv = (points - self.points[0, 0]) @ self._inverse
            return uv, np.linalg.norm(points - self(uv), axis=1)
        uv = starts.clip(0, 1)
        misses, stride, rows = points - self(uv), np.ones(len(uv)), np.arange(len(uv))
        for _ in range(40):
            slopes = self.slopes(uv[rows])
            steps = _gauss_newton(uv[rows], slopes, misses[rows], held)
            steps *= (stride[rows] / np.maximum(1, 4 * np.abs(steps).max(axis=1)))[:, None]
            trial = (uv[rows] + steps).clip(0, 1)
            moved = np.linalg.norm(((trial - uv[rows])[..., None] * slopes).sum(axis=1), axis=1)
            new = points[rows] - self(trial)
            gaps = np.linalg.norm(new, axis=1)
            better = gaps <= np.linalg.norm(misses[rows], axis=1)
            uv[rows[better]], misses[rows[better]] = trial[better], new[better]
            stride[rows] = np.where(better, np.minimum(1, 2 * stride[rows]), stride[rows] / 3)
            rows = rows[moved > 1e-12 * self.size + 1e-4 * gaps]
            if not len(rows):
                break
        return uv, np.linalg.norm(misses, axis=1)

    @cached_property
    def _inverse(self) -> Floats:
        return np.linalg.pinv(self._axes)

    @cached_property
    def _seeds(self) -> tuple[Floats, KDTree]:
        """Places all over the surface, none on a side, where a pole would hold a search fast."""
        lines = []
        for knots in self.knots:
            breaks = _breaks(knots)
            count = min(max(24, 4 * len(breaks)), _MAX_SEED_LINES)
            lines.append(np.interp((np.arange(count) + 0.5) / count, np.linspace(0, 1, len(breaks)), breaks))
        seeds = np.stack(np.meshgrid(*lines, indexing="ij"), axis=-1).reshape(-1, 2)
        return seeds, KDTree(self(seeds))


def _gauss_newton(uv: Floats, slopes: Floats, misses: Floats, held: int | None) -> Floats:
    """The steps (n, 2) that close the misses on the tangent planes, without pressing through a side."""
    pull = (slopes * misses[:, None]).sum(axis=2)
    squares = (slopes**2).sum(axis=2)
    squares += 1e-20 * squares.sum(axis=1, keepdims=True) + 1e-100
    skew = (slopes[:, 0] * slopes[:, 1]).sum(axis=1, keepdims=True)
    determinant = (1 + 1e-12) * squares.prod(axis=1, keepdims=True) - skew**2
    steps = (squares[:, ::-1] * pull - skew * pull[:, ::-1]) / determinant
    pressed = ((uv <= 0) & (steps < 0)) | ((uv >= 1) & (steps > 0))
    if held is not None:
        pressed[:, held] = True
    alone = pull / squares
    if held is not None:
        alone[:, held] = 0
    corner = pressed.all(axis=1, keepdims=True)  # where either side may still lead downhill, and the clip decides
    return np.where(corner, alone, np.where(pressed, 0, np.where(pressed[:, ::-1], alone, steps)))
