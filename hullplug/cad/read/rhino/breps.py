"""One surface, polysurface or extrusion as Sheets, with an account of each face that gave trouble."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import rhino3dm

from hullplug.cad.read.refine import Sheet
from hullplug.cad.read.rhino import faces, meshes
from hullplug.cad.read.rhino.loops import boundary_of
from hullplug.cad.read.rhino.nurbs import Surface, UnusableFaceError
from hullplug.geometry.bezier import Floats
from hullplug.repair.soup import connected

_LOOSE_EDGE = 1e-3  # of the body's size: an edge farther than this from its surface is doubted
_LOST_EDGE = 0.02  # and one farther than this belongs to another surface


class Trouble(NamedTuple):
    cause: str
    points: Floats  # along the face's edges
    is_kept: bool  # on its own surface, though in doubt
    triangles: Floats | None = None  # the stored mesh, which stands in for it


@dataclass
class Rebuilt:
    sheets: list[Sheet] = field(default_factory=list)
    shells: list[int] = field(default_factory=list)  # the connected piece that each belongs to
    troubles: list[Trouble] = field(default_factory=list)
    empty: int = 0  # faces of no area


def brep_of(geometry: Any) -> Any:
    """A surface or an extrusion as a polysurface, or None if it is damaged."""
    if isinstance(geometry, rhino3dm.Extrusion):
        return geometry.ToBrep(True)
    return geometry if isinstance(geometry, rhino3dm.Brep) else rhino3dm.Brep.CreateFromSurface(geometry)


def edge_points(edges: list[Any]) -> Floats:
    """A few points on each edge. They give the scale: a trimmed surface can be far larger than its face."""
    points = [edge.PointAt(edge.Domain.T0 * (1 - t) + edge.Domain.T1 * t) for edge in edges for t in (0, 0.3, 0.7, 1)]
    array = np.array([(point.X, point.Y, point.Z) for point in points]).reshape(-1, 3)
    array = array[(np.abs(array) < 1e15).all(axis=1)]
    return array if len(array) else np.zeros((1, 3))


def rebuilt(brep: Any, size: float, tolerance: float) -> Rebuilt:
    """The faces of a polysurface that is part of a body of this size, to a relative tolerance."""
    result, edges = Rebuilt(), list(brep.Edges)
    used = [[trim.EdgeIndex for loop in face.Loops for trim in loop.Trims] for face in brep.Faces]
    used = [[index for index in indices if 0 <= index < len(edges)] for indices in used]
    links = [(face, len(used) + index) for face, indices in enumerate(used) for index in indices]
    shells = connected(len(used) + len(edges), np.array(links, dtype=np.int64).reshape(-1, 2))
    for face, indices, shell in zip(brep.Faces, used, shells.tolist(), strict=False):
        mesh = face.GetMesh(rhino3dm.MeshType.Any)
        triangles = meshes.triangles_of(mesh) if mesh is not None and len(mesh.Faces) else None
        try:
            sheet, doubt = _sheet(face, edges, triangles, size, tolerance)
        except UnusableFaceError as error:
            result.troubles.append(Trouble(str(error), edge_points([edges[i] for i in indices]), False, triangles))
            continue
        if doubt:
            result.troubles.append(Trouble(doubt, edge_points([edges[i] for i in indices]), True))
        if sheet is None:
            result.empty += 1
        else:
            result.sheets.append(sheet)
            result.shells.append(shell)
    return result


def _sheet(
    face: Any, edges: list[Any], triangles: Floats | None, size: float, tolerance: float
) -> tuple[Sheet | None, str | None]:
    """The sheet, unless the face has no area; and any cause to doubt it."""
    surface = Surface(face.UnderlyingSurface())
    if surface.size == 0:
        return None, None
    size = size or surface.size
    within = max(0.02 * tolerance, 1e-11) * min(size, surface.size) + 1e-14 * np.abs(surface.points).max()
    loops, region, gap = boundary_of(face, edges, surface, within)
    astray = f"its edges stray from it by {gap:.3g}, in the file's unit"
    if gap > _LOST_EDGE * size:
        raise UnusableFaceError(astray)
    doubt = astray if gap > _LOOSE_EDGE * size else None
    sheet = faces.sheet_of(surface, loops, size) if loops else None
    if sheet is None:
        if triangles is not None and meshes.area_of(triangles) > 4 * (gap + 1e-6 * size) * size:
            raise UnusableFaceError("its edges enclose nothing")
        return None, doubt
    sheet.reverse = face.OrientationIsReversed
    if triangles is not None:
        doubt = doubt or meshes.disagreement(triangles, sheet, surface, region, gap)
    return sheet, doubt
