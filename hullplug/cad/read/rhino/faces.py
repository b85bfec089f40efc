"""A trimmed surface as a Sheet, by way of an OpenCascade face, which gives the first triangles."""

import contextlib
from typing import Any

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_BSplineSurface, Geom_Plane
from OCP.Geom2d import Geom2d_BezierCurve
from OCP.gp import gp_Ax3, gp_Pnt, gp_Pnt2d
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Vertex, TopoDS_Wire

from hullplug.cad.occ import Shape, collection, downcast
from hullplug.cad.read import occ_faces
from hullplug.cad.read.refine import Sheet
from hullplug.cad.read.rhino import folds
from hullplug.cad.read.rhino.loops import Loop
from hullplug.cad.read.rhino.nurbs import Surface, UnusableFaceError

_SIZE = 1e4  # of the body as OpenCascade sees it, whose tolerances suit a boat in millimetres
_TOLERANCE = 1e-6
_FEW_PIECES = 300  # a boundary of more is not divided further


def sheet_of(surface: Surface, loops: list[Loop], size: float) -> Sheet | None:
    """The part of a surface within its loops, in a body of this size. None if they enclose nothing."""
    pieces = [piece for loop in loops for piece in loop]
    if len(pieces) == 4 and all(len(piece) == 2 and (piece[0] == piece[1]).any() for piece in pieces):
        return _triangulated(surface, loops, size)  # a rectangle, which is divided as a grid
    loops = [folds.divided(surface, loop, size) for loop in loops]
    sheet = _triangulated(surface, loops, size)
    for _ in range(4):
        if sheet is None or sum(map(len, loops)) > _FEW_PIECES or not folds.has_folds(sheet):
            break
        loops = [[half for piece in loop for half in folds.halves(piece)] for loop in loops]
        with contextlib.suppress(UnusableFaceError):
            sheet = _triangulated(surface, loops, size) or sheet
    return sheet


def _triangulated(surface: Surface, loops: list[Loop], size: float) -> Sheet | None:
    try:
        sheet, _ = occ_faces.sheet_of(_face(surface, loops, _SIZE / size), _SIZE)
    except MemoryError:
        raise
    except Exception:  # OpenCascade's own exceptions share no base class in Python
        raise UnusableFaceError("it cannot be divided into triangles") from None
    if sheet is not None:
        sheet.surface = surface
    return sheet


def _face(surface: Surface, loops: list[Loop], scale: float) -> Shape:
    """Each piece of a loop is an edge of its own, even on a seam: the face is then a plain region of (u, v)."""
    # A plane needs no points inside its boundary, so any plane gives the same triangles.
    geometry = Geom_Plane(gp_Ax3()) if surface.is_plane else _spline(surface, scale)
    builder, face, here = BRep_Builder(), TopoDS_Face(), TopLoc_Location()
    builder.MakeFace(face, geometry, _TOLERANCE)
    for loop in loops:
        wire, vertices = TopoDS_Wire(), [TopoDS_Vertex() for _ in loop]
        builder.MakeWire(wire)
        for vertex, piece in zip(vertices, loop, strict=True):
            builder.MakeVertex(vertex, geometry.Value(*piece[0].tolist()), _TOLERANCE)
        lengths = np.ptp(surface(np.array([np.linspace(piece[0], piece[-1], 4) for piece in loop])), axis=1)
        for i, piece in enumerate(loop):
            poles = _array("Array1_gp_Pnt2d", "TColgp", "Array1OfPnt2d", [gp_Pnt2d(u, v) for u, v in piece.tolist()])
            edge = TopoDS_Edge()
            builder.MakeEdge(edge)
            builder.UpdateEdge(edge, Geom2d_BezierCurve(poles), geometry, here, _TOLERANCE)
            builder.Range(edge, 0.0, 1.0)
            builder.Degenerated(edge, bool(not surface.is_plane and lengths[i].max() * scale < _TOLERANCE))
            builder.Add(edge, vertices[i].Oriented(TopAbs_FORWARD))
            builder.Add(edge, vertices[(i + 1) % len(loop)].Oriented(TopAbs_REVERSED))
            builder.Add(wire, edge)
        builder.Add(face, wire)
    return downcast(face, "Face")


def _spline(surface: Surface, scale: float) -> Any:
    rows, columns = surface.weights.shape
    poles = collection("Array2_gp_Pnt", "TColgp", "TColgp_Array2OfPnt")
    weights = collection("Array2_double", "TColStd", "TColStd_Array2OfReal")
    poles, weights = type(poles)(1, rows, 1, columns), type(weights)(1, rows, 1, columns)
    points = (surface.points - surface.points[0, 0]) * scale
    for (i, j), weight in np.ndenumerate(surface.weights):
        poles.SetValue(i + 1, j + 1, gp_Pnt(*points[i, j].tolist()))
        weights.SetValue(i + 1, j + 1, float(weight))
    distinct = [np.unique(knots, return_counts=True) for knots in surface.knots]
    knots = [_array("Array1_double", "TColStd", "Array1OfReal", values.tolist()) for values, _ in distinct]
    counts = [_array("Array1_int", "TColStd", "Array1OfInteger", times.tolist()) for _, times in distinct]
    return Geom_BSplineSurface(poles, weights, *knots, *counts, *surface.degrees)


def _array(name: str, old_module: str, old_name: str, values: list[Any]) -> Any:
    array = type(collection(name, old_module, f"{old_module}_{old_name}"))(1, len(values))
    for i, value in enumerate(values, 1):
        array.SetValue(i, value)
    return array
