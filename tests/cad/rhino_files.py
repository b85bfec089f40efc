"""Writing Rhino files for tests. rhino3dm cannot trim, so a polysurface is put into its archive form from OpenCascade.

Only the 3D edges are true. Each 2D trim is a dummy, so that a reader gets no help from it.
"""

import base64
import ctypes
import math
import struct
import uuid
import zlib

import numpy as np
import rhino3dm as rhino
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepTools import BRepTools, BRepTools_WireExplorer
from OCP.Geom import Geom_RectangularTrimmedSurface, Geom_TrimmedCurve
from OCP.GeomConvert import GeomConvert
from OCP.TopAbs import TopAbs_FACE, TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_WIRE

from hullplug.cad.occ import collection, downcast, explore
from hullplug.geometry import bezier

_BREP = uuid.UUID("60b5dbc5-e660-11d3-bfe4-0010830122f0")


class Model:
    """A Rhino file in the making."""

    def __init__(self, unit="Meters"):
        self.file = rhino.File3dm()
        self.file.Settings.ModelUnitSystem = getattr(rhino.UnitSystem, unit)
        self.layers = {}
        self.layer("Default")

    def layer(self, path, on=True):
        if path not in self.layers:
            parent, _, name = path.rpartition("::")
            layer = rhino.Layer()
            layer.Name, layer.Visible = name, on
            if parent:
                layer.ParentLayerId = self.file.Layers[self.layer(parent)].Id
            self.layers[path] = self.file.Layers.Add(layer)
        return self.layers[path]

    def attributes(self, name="", layer="Default", shown=True):
        attributes = rhino.ObjectAttributes()
        attributes.Name, attributes.LayerIndex, attributes.Visible = name, self.layer(layer), shown
        return attributes

    def add(self, geometry, name="", layer="Default", shown=True):
        self.file.Objects.Add(geometry, self.attributes(name, layer, shown))
        return self

    def block(self, name, *members):
        """Define a block of unnamed objects. Return a function from a transformation to an instance."""
        attributes = tuple(self.attributes() for _ in members)
        index = self.file.InstanceDefinitions.Add(name, "", "", "", rhino.Point3d(0, 0, 0), members, attributes)
        key = self.file.InstanceDefinitions[index].Id
        return lambda transform=None: rhino.InstanceReference(key, transform or rhino.Transform.Identity())

    def write(self, path, version=8):
        assert self.file.Write(str(path), version)
        return path


def volume_of(reading):
    """Signed, in the file's own unit, and with no repair."""
    return sum(bezier.cone_volumes(part.patches, np.zeros(3)).sum() for part in reading.parts)


def box(x0, x1, y0, y1, z0, z1):
    return rhino.Brep.CreateFromBoundingBox(rhino.BoundingBox(x0, y0, z0, x1, y1, z1))


def mesh_of(points, faces):
    mesh = rhino.Mesh()
    mesh.Vertices.UseDoublePrecisionVertices = True
    for point in points:
        mesh.Vertices.AddPoint3d(*point)
    for face in faces:
        mesh.Faces.AddFace(*face)
    return mesh


def draw_with(face, mesh):
    """Give a face its render mesh. The face will free it, so Python must not."""
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(mesh))
    assert face.SetMesh(mesh, rhino.MeshType.Render)


def brep_of(shape, spoil=lambda number, curve: None):
    """An OpenCascade shape as a polysurface. `spoil` may change each edge's curve."""
    known = collection("IndexedMap_TopoDS_Shape_TopTools_ShapeMapHasher", "TopTools", "TopTools_IndexedMapOfShape")
    curves, surfaces, trims, loops, faces = [], [], [], [], []
    for placed in explore(shape, TopAbs_FACE):
        face, first = downcast(placed.Oriented(TopAbs_FORWARD), "Face"), len(loops)
        outer = BRepTools.OuterWire_s(face)
        for wire in sorted(explore(face, TopAbs_WIRE), key=lambda wire: not wire.IsSame(outer)):
            start, explorer = len(trims), BRepTools_WireExplorer(downcast(wire, "Wire"), face)
            while explorer.More():
                edge = explorer.Current()
                number = -1 if BRep_Tool.Degenerated_s(edge) else known.Add(edge) - 1
                if number == len(curves):
                    curves.append(_curve(edge))
                    spoil(number, curves[-1])
                trims.append((number, edge.Orientation() == TopAbs_REVERSED, len(loops)))
                explorer.Next()
            kind = 1 if len(loops) == first else 2
            loops.append(_ints(len(loops), len(trims) - start, *range(start, len(trims)), kind, len(faces)))
        is_reversed = placed.Orientation() == TopAbs_REVERSED
        faces.append(_ints(len(faces), len(loops) - first, *range(first, len(loops)), len(faces), is_reversed, 0))
        surfaces.append(_surface(face))
    uses = [[] for _ in curves]
    for number, (edge, _, _) in enumerate(trims):
        uses[edge] += [number] * (edge >= 0)
    edges = []
    for i, curve in enumerate(curves):
        domain = _doubles(curve.Domain.T0, curve.Domain.T1)
        edges.append(_ints(i, i, 0) + domain + _ints(0, 0, len(uses[i]), *uses[i]) + _doubles(0) + domain)
    records = []
    for i, (edge, is_reversed, loop) in enumerate(trims):
        kind = 4 if edge < 0 else 1 if len(uses[edge]) == 1 else 3 if len({trims[t][2] for t in uses[edge]}) == 1 else 2
        head = _ints(i, 0) + _doubles(0, 1) + _ints(edge, 0, 0, is_reversed, kind, 0, loop)
        records.append(head + _doubles(0, 0, 0, 1) + bytes(32) + _doubles(0, 0))
    dummy = rhino.LineCurve(rhino.Point3d(0, 0, 0), rhino.Point3d(1, 0, 0))
    dummy.ChangeDimension(2)
    tables = [_objects(each) for each in ([dummy], curves, surfaces)]
    vertex = _ints(0) + _doubles(0, 0, 0) + _ints(0) + _doubles(0)
    tables += [_chunk(0x40008000, b"\x10", _ints(len(x)), *x) for x in ([vertex], edges, records, loops, faces)]
    data = _chunk(0x2FFFC, b"\x30", *tables, _doubles(1, 0, 0, -1, 0, 0))
    body = _chunk(0x2FFFB, _BREP.bytes_le) + data + struct.pack("<Iq", 0x80027FFF, 0)
    content = base64.b64encode(struct.pack("<Iq", 0x27FFA, len(body)) + body).decode()
    return rhino.CommonObject.Decode(dummy.Encode() | {"data": content})


class _Nested(bytes):
    """A chunk, which its parent's checksum leaves out."""


def _chunk(code, *pieces):
    body = b"".join(pieces) + struct.pack("<I", zlib.crc32(b"".join(p for p in pieces if not isinstance(p, _Nested))))
    return _Nested(struct.pack("<Iq", code, len(body)) + body)


def _objects(objects):
    pieces = [piece for each in objects for piece in (_ints(1), _Nested(base64.b64decode(each.Encode()["data"])))]
    return _chunk(0x40008000, b"\x10", _ints(len(objects)), *pieces)


def _ints(*values):
    return struct.pack(f"<{len(values)}i", *values)


def _doubles(*values):
    return struct.pack(f"<{len(values)}d", *values)


def _point(point, weight):
    return rhino.Point4d(*(weight * x for x in point.Coord()), weight)


def _set_knots(target, knot, multiplicity, count):
    for i, value in enumerate([knot(k) for k in range(1, count + 1) for _ in range(multiplicity(k))][1:-1]):
        target[i] = value


def _curve(edge):
    adaptor = BRepAdaptor_Curve(edge)
    part = Geom_TrimmedCurve(BRep_Tool.Curve_s(edge, 0.0, 0.0), adaptor.FirstParameter(), adaptor.LastParameter())
    spline = GeomConvert.CurveToBSplineCurve_s(part)
    spline.SetNotPeriodic()
    curve = rhino.NurbsCurve(3, True, spline.Degree() + 1, spline.NbPoles())
    for i in range(spline.NbPoles()):
        curve.Points[i] = _point(spline.Pole(i + 1), spline.Weight(i + 1))
    _set_knots(curve.Knots, spline.Knot, spline.Multiplicity, spline.NbKnots())
    return curve


def _surface(face):
    """All the way round, if it is closed and the face stays within its seam; and beyond the face, if it is endless."""
    whole, used = BRep_Tool.Surface_s(face), BRepTools.UVBounds_s(face)
    bounds = []
    for (low, high), (first, last), wraps in zip(
        (whole.Bounds()[:2], whole.Bounds()[2:]),
        (used[:2], used[2:]),
        (whole.IsUPeriodic(), whole.IsVPeriodic()),
        strict=True,
    ):
        if high > 1e50:
            margin = 0 if "Conical" in type(whole).__name__ else (last - first) / 7
            low, high = first - margin, last + margin
        elif wraps and (first < low - 1e-5 or last > high + 1e-5):
            low, high = first, min(last, first + math.tau)
        bounds += [low, high]
    spline = GeomConvert.SurfaceToBSplineSurface_s(Geom_RectangularTrimmedSurface(whole, *bounds))
    spline.SetUNotPeriodic()
    spline.SetVNotPeriodic()
    rows, columns = spline.NbUPoles(), spline.NbVPoles()
    surface = rhino.NurbsSurface.Create(3, True, spline.UDegree() + 1, spline.VDegree() + 1, rows, columns)
    for i in range(rows):
        for j in range(columns):
            surface.Points[i, j] = _point(spline.Pole(i + 1, j + 1), spline.Weight(i + 1, j + 1))
    _set_knots(surface.KnotsU, spline.UKnot, spline.UMultiplicity, spline.NbUKnots())
    _set_knots(surface.KnotsV, spline.VKnot, spline.VMultiplicity, spline.NbVKnots())
    return surface
