"""OpenCascade's surfaces and trim curves as functions of arrays. Those with a formula need no call for each point."""

from itertools import chain
from typing import Any

import numpy as np
from OCP.GeomAbs import (
    GeomAbs_BSplineCurve,
    GeomAbs_BSplineSurface,
    GeomAbs_Circle,
    GeomAbs_Cone,
    GeomAbs_Cylinder,
    GeomAbs_Line,
    GeomAbs_Plane,
    GeomAbs_Sphere,
    GeomAbs_Torus,
)
from OCP.gp import gp_Pnt

from hullplug.cad.read.refine import Map
from hullplug.geometry.bezier import Floats


def surface_map(adaptor: Any) -> Map:
    """Parameters (n, 2) to points (n, 3)."""
    kind = adaptor.GetType()
    if kind == GeomAbs_Plane:
        origin, (by_u, by_v, _) = _frame(adaptor.Plane())
        return lambda uv: origin + uv[:, :1] * by_u + uv[:, 1:] * by_v
    if kind == GeomAbs_Cylinder:
        return _revolved(adaptor.Cylinder(), adaptor.Cylinder().Radius())
    if kind == GeomAbs_Cone:
        return _revolved(adaptor.Cone(), adaptor.Cone().RefRadius(), slant=adaptor.Cone().SemiAngle())
    if kind == GeomAbs_Sphere:
        return _revolved(adaptor.Sphere(), 0.0, tube=adaptor.Sphere().Radius())
    if kind == GeomAbs_Torus:
        return _revolved(adaptor.Torus(), adaptor.Torus().MajorRadius(), tube=adaptor.Torus().MinorRadius())
    if kind == GeomAbs_BSplineSurface and adaptor.NbUPoles() == adaptor.NbVPoles() == 2 and _is_plain(adaptor):
        return _bilinear(adaptor.BSpline())
    return _point_by_point(adaptor)


def trim_map(curve: Any) -> Map:
    """Parameters (n,) to those of its surface (n, 2)."""
    kind = curve.GetType()
    if kind == GeomAbs_Line:
        line = curve.Line()
        start, direction = np.array(line.Location().Coord()), np.array(line.Direction().Coord())
        return lambda t: start + t[:, None] * direction
    if kind == GeomAbs_Circle:
        circle = curve.Circle()
        centre = np.array(circle.Location().Coord())
        axes = circle.Radius() * np.array([circle.XAxis().Direction().Coord(), circle.YAxis().Direction().Coord()])
        return lambda t: centre + np.cos(t)[:, None] * axes[0] + np.sin(t)[:, None] * axes[1]
    value = curve.Value
    if kind == GeomAbs_BSplineCurve and curve.NbPoles() == 2 and not (curve.IsRational() or curve.IsPeriodic()):
        first, last = curve.FirstParameter(), curve.LastParameter()
        start, end = np.array([value(first).Coord(), value(last).Coord()])
        return lambda t: start + ((t - first) / (last - first + 1e-300))[:, None] * (end - start)
    return lambda parameters: np.array([value(t).Coord() for t in parameters.tolist()])


def _frame(surface: Any) -> tuple[Floats, Floats]:
    position = surface.Position()
    axes = position.XDirection(), position.YDirection(), position.Direction()
    return np.array(position.Location().Coord()), np.array([axis.Coord() for axis in axes])


def _revolved(surface: Any, radius: float, slant: float = 0.0, tube: float = 0.0) -> Map:
    """What a line at a `slant` to the axis, or a circle of radius `tube`, sweeps at `radius` from it. u is the turn."""
    origin, axes = _frame(surface)

    def points(uv: Floats) -> Floats:
        u, v = uv.T
        out, along = (tube * np.cos(v), tube * np.sin(v)) if tube else (v * np.sin(slant), v * np.cos(slant))
        return origin + np.column_stack([(radius + out) * np.cos(u), (radius + out) * np.sin(u), along]) @ axes

    return points


def _is_plain(adaptor: Any) -> bool:
    return not (adaptor.IsURational() or adaptor.IsVRational() or adaptor.IsUPeriodic() or adaptor.IsVPeriodic())


def _bilinear(spline: Any) -> Map:
    """A spline of four poles, as many programs write a plane."""
    a, b, c, d = np.array([spline.Pole(i, j).Coord() for j in (1, 2) for i in (1, 2)])
    low, high = np.reshape(spline.Bounds(), (2, 2)).T

    def points(uv: Floats) -> Floats:
        u, v = ((uv - low) / (high - low)).T[..., None]
        return a + u * (b - a) + v * (c - a) + u * v * (a - b - c + d)

    return points


def _point_by_point(adaptor: Any) -> Map:
    value = adaptor.Value

    def points(uv: Floats) -> Floats:
        if len(uv) < 100:
            return np.array([value(u, v).Coord() for u, v in uv.tolist()])
        # Neighbours share a knot span, which OpenCascade then evaluates from its cache.
        order = np.lexsort(np.floor(32 * (uv - uv.min(axis=0)) / (np.ptp(uv, axis=0) + 1e-300)).T)
        result = np.empty((len(uv), 3))
        point = gp_Pnt()  # one for all, since making each costs as much as finding it
        move, read = adaptor.D0, point.Coord
        numbers = chain.from_iterable(move(u, v, point) or read() for u, v in zip(*uv[order].T.tolist(), strict=True))
        result[order] = np.fromiter(numbers, float, 3 * len(uv)).reshape(-1, 3)
        return result

    return points
