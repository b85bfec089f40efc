"""An OpenCascade face as a Sheet: its surface, its trims and a first triangulation of its parameters."""

from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools, BRepTools_WireExplorer
from OCP.GeomAbs import GeomAbs_BSplineSurface, GeomAbs_C2, GeomAbs_Plane
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_WIRE
from OCP.TopLoc import TopLoc_Location

from hullplug.cad.occ import Shape, downcast, explore
from hullplug.cad.read.occ_maps import surface_map, trim_map
from hullplug.cad.read.refine import Map, Sheet, grid_sheet
from hullplug.geometry.bezier import Floats, Ints

_GRID_LINES = 64  # each way at the start, however many knots there are
_SEGMENTS = 16  # to each edge of a face that is triangulated here


def sheet_of(shape: Shape, size: float) -> tuple[Sheet | None, bool]:
    """The sheet of a face in a body of this size, and whether OpenCascade failed to mesh it.

    The sheet is None if the face's trims enclose nothing.
    """
    face = downcast(shape.Oriented(TopAbs_FORWARD), "Face")
    adaptor = BRepAdaptor_Surface(face, False)
    surface = surface_map(adaptor)
    knots, creases = _knots(adaptor)
    unmeshed = False
    sheet = None if adaptor.GetType() == GeomAbs_Plane else _as_grid(face, surface, knots)
    if sheet is None:
        BRepTools.Clean_s(face)
        BRepMesh_IncrementalMesh(face, 4e-3 * size or 0.1, size == 0, 0.6, False)
        location = TopLoc_Location()
        mesh = BRep_Tool.Triangulation_s(face, location)
        unmeshed = mesh is None or mesh.NbTriangles() == 0 or not mesh.HasUVNodes()
        sheet = (None if unmeshed else _from_mesh(face, surface, mesh, location)) or _from_wires(face, surface)
    if sheet is not None:
        sheet.knots, sheet.creases, sheet.reverse = knots, creases, shape.Orientation() == TopAbs_REVERSED
    return sheet, unmeshed


def _knots(adaptor: Any) -> tuple[tuple[list[float], list[float]], list[tuple[int, float]]]:
    """A spline's knots in u and v, and those at which its slope or curvature may jump."""
    if adaptor.GetType() != GeomAbs_BSplineSurface:
        return ([], []), []
    spline = adaptor.BSpline()
    us = [spline.UKnot(i) for i in range(1, spline.NbUKnots() + 1)]
    vs = [spline.VKnot(i) for i in range(1, spline.NbVKnots() + 1)]
    creases = [(0, us[i]) for i in range(1, len(us) - 1) if spline.UMultiplicity(i + 1) > spline.UDegree() - 2]
    creases += [(1, vs[i]) for i in range(1, len(vs) - 1) if spline.VMultiplicity(i + 1) > spline.VDegree() - 2]
    return (us, vs), creases


def _area(corners: Floats) -> float:
    """Signed area of a polygon, or the sum over several (n, corners, 2)."""
    local = corners - corners[..., :1, :]
    return (
        float((local[..., 0] * np.roll(local[..., 1], -1, -1) - local[..., 1] * np.roll(local[..., 0], -1, -1)).sum())
        / 2
    )


def _from_mesh(face: Shape, surface: Map, mesh: Any, location: Any) -> Sheet | None:
    """OpenCascade's own triangles, if they cover just what the trims enclose."""
    uv = np.array([mesh.UVNode(i).Coord() for i in range(1, mesh.NbNodes() + 1)])
    sheet = Sheet(surface, uv, np.array([mesh.Triangle(i).Get() for i in range(1, mesh.NbTriangles() + 1)]) - 1)
    for shape in explore(face, TopAbs_EDGE):
        if shape.Orientation() not in (TopAbs_FORWARD, TopAbs_REVERSED):
            continue
        edge = downcast(shape, "Edge")
        polygon = BRep_Tool.PolygonOnTriangulation_s(edge, mesh, location)
        if polygon is None or not polygon.HasParameters():
            return None
        stations = [(polygon.Node(i) - 1, polygon.Parameter(i)) for i in range(1, polygon.NbNodes() + 1)]
        if shape.Orientation() == TopAbs_REVERSED:
            stations.reverse()
        for (a, start), (b, end) in pairwise(stations):
            sheet.trimmed[a, b] = (len(sheet.trims), start, end)
        sheet.trims.append(trim_map(BRepAdaptor_Curve2d(edge, face)))
    if not sheet.trimmed:
        return None
    ends = uv[np.array(list(sheet.trimmed))] - uv[0]
    enclosed = float((ends[:, 0, 0] * ends[:, 1, 1] - ends[:, 0, 1] * ends[:, 1, 0]).sum()) / 2
    return sheet if enclosed > 0 and abs(_area(uv[sheet.triangles]) - enclosed) < 1e-7 * enclosed else None


def _from_wires(face: Shape, surface: Map) -> Sheet | None:
    """Triangles made from the trims alone."""
    sheet = Sheet(surface, np.empty((0, 2)), np.empty((0, 3), dtype=np.int64))
    loops = [_add_wire(sheet, downcast(wire, "Wire"), face) for wire in explore(face, TopAbs_WIRE)]
    loops = sorted((loop for loop in loops if len(loop) > 2), key=lambda loop: -abs(_area(sheet.uv[loop])))
    if not loops or abs(_area(sheet.uv[loops[0]])) <= 1e-14 * np.prod(np.ptp(sheet.uv, axis=0)):
        return None
    sheet.trimmed |= {(b, a): (trim, end, start) for (a, b), (trim, start, end) in sheet.trimmed.items()}
    lengths = np.linalg.norm(
        np.diff(surface(sheet.uv.mean(axis=0) + 1e-3 * np.ptp(sheet.uv, axis=0) * [[1, 0], [0, 0], [0, 1]]), axis=0),
        axis=1,
    )
    points = sheet.uv / np.ptp(sheet.uv, axis=0) * np.maximum(lengths, 1e-3 * lengths.max() + 1e-300)
    polygon = shapely.Polygon(points[loops[0]], [points[loop] for loop in loops[1:]])
    numbers = {point: number for number, point in enumerate(map(tuple, points.tolist()))}
    if polygon.is_valid and len(numbers) == len(points):
        rings = shapely.get_coordinates(shapely.orient_polygons(shapely.constrained_delaunay_triangles(polygon)))
        sheet.triangles = np.array([numbers[x, y] for x, y in rings.tolist()]).reshape(-1, 4)[:, :3]
        return sheet
    # Trims that touch or cross slightly still bound a face, which clipping ears can cover.
    outline = loops[0] if _area(sheet.uv[loops[0]]) > 0 else loops[0][::-1]
    for loop in loops[1:]:
        hole = loop if _area(sheet.uv[loop]) < 0 else loop[::-1]
        gaps = np.linalg.norm(points[outline][:, None] - points[hole], axis=2)
        i, j = np.unravel_index(gaps.argmin(), gaps.shape)
        outline = np.concatenate([outline[: i + 1], hole[j:], hole[: j + 1], outline[i:]])
    from hullplug.geometry.caps import triangulate  # compiled, so slow to import and seldom needed

    sheet.triangles = outline[triangulate(np.column_stack([np.zeros(len(outline)), points[outline]]))]
    corners = sheet.uv[sheet.triangles]
    if sum(abs(_area(triangle)) for triangle in corners) > 1.01 * _area(corners):
        raise ValueError("the trims cross one another")
    return sheet


def _add_wire(sheet: Sheet, wire: Shape, face: Shape) -> Ints:
    """Add points along the wire's trims to the sheet, and return their numbers in order."""
    edges, explorer = [], BRepTools_WireExplorer(wire, face)
    while explorer.More():
        edges.append(explorer.Current())
        explorer.Next()
    listed = [downcast(edge, "Edge") for edge in explore(wire, TopAbs_EDGE)]
    first = len(sheet.uv)
    spans = []
    for edge in edges if len(edges) == len(listed) else listed:  # the explorer stops at a gap
        curve = BRepAdaptor_Curve2d(edge, face)
        steps = max(_SEGMENTS, min(curve.NbIntervals(GeomAbs_C2), 200))
        stations = np.linspace(curve.FirstParameter(), curve.LastParameter(), steps + 1)
        if edge.Orientation() == TopAbs_REVERSED:
            stations = stations[::-1]
        spans += [(len(sheet.trims), start, end) for start, end in pairwise(stations.tolist())]
        sheet.trims.append(trim_map(curve))
        sheet.uv = np.concatenate([sheet.uv, sheet.trims[-1](stations[:-1])])
    for i, span in enumerate(spans):
        sheet.trimmed[first + i, first + (i + 1) % len(spans)] = span
    return np.arange(first, len(sheet.uv))


def _as_grid(face: Shape, surface: Map, knots: tuple[list[float], list[float]]) -> Sheet | None:
    """A face that is trimmed to a rectangle, divided at its own knots: no patch then straddles one."""
    curves = [BRepAdaptor_Curve2d(downcast(edge, "Edge"), face) for edge in explore(face, TopAbs_EDGE)]
    if not curves:
        return None
    trims = np.array([trim_map(c)(np.linspace(c.FirstParameter(), c.LastParameter(), 9)) for c in curves])
    low, high = trims.min(axis=(0, 1)), trims.max(axis=(0, 1))
    if (high <= low).any():
        return None
    unit = (trims - low) / (high - low)
    on_side = (np.minimum(unit.max(axis=1), 1 - unit.min(axis=1)) < 1e-9).any(axis=1)
    if not on_side.all() or abs(np.ptp(unit, axis=1).sum() - 4) > 1e-6:
        return None
    lines = []
    for axis in (0, 1):
        margin = 1e-9 * (high[axis] - low[axis])
        inner = [knot for knot in knots[axis] if low[axis] + margin < knot < high[axis] - margin]
        inner = inner[:: 1 + len(inner) // _GRID_LINES]
        lines.append(np.array([low[axis], *inner, high[axis]]))
    return grid_sheet(surface, *lines)
