"""Rhino's meshes: as triangles, and as a check on the face that Rhino drew with one."""

from typing import Any

import numpy as np
import shapely

from hullplug.cad.read import refine
from hullplug.cad.read.polygons import flat_triangles
from hullplug.cad.read.rhino.nurbs import Surface
from hullplug.cad.read.triangles import check_count
from hullplug.errors import InputError
from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats

_SAMPLES = 60


def triangles_of(mesh: Any) -> Floats:
    """Triangles (n, 3, 3). A warped quad becomes four about its middle, which favour neither diagonal."""
    faces, vertices = mesh.Faces, mesh.Vertices
    check_count(len(faces))
    points = np.array([(p.X, p.Y, p.Z) for p in map(vertices.Point3dAt, range(len(vertices)))]).reshape(-1, 3)
    corners = np.array([faces[i] for i in range(len(faces))], dtype=np.int64).reshape(-1, 4)
    if ((corners < 0) | (corners >= len(points))).any() or not (np.abs(points) < 1e15).all():
        raise InputError("one of its meshes is damaged. Mend it with Rhino's MeshRepair.")
    is_quad = corners[:, 2] != corners[:, 3]
    return np.concatenate([points[corners[~is_quad, :3]], flat_triangles(points[corners[is_quad]])])


def area_of(triangles: Floats) -> float:
    vectors = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    return float(np.linalg.norm(vectors, axis=1).sum()) / 2


def disagreement(triangles: Floats, sheet: refine.Sheet, surface: Surface, region: Any, gap: float) -> str | None:
    """How a rebuilt face differs from its stored mesh, beyond the `gap` of its edges and the mesh's coarseness."""
    points = np.unique(triangles.reshape(-1, 3), axis=0)
    extent = float(np.linalg.norm(np.ptp(points, axis=0)))
    points = points[:: 1 + len(points) // _SAMPLES]
    uv, _ = surface.candidates(points)
    lines = shapely.shortest_line(region, shapely.points(uv.reshape(-1, 2)))
    on_face = surface(shapely.get_coordinates(lines)[::2]).reshape(len(points), -1, 3)
    astray = float(np.linalg.norm(on_face - points[:, None], axis=2).min(axis=1).max())
    if astray > 2 * gap + 0.01 * extent + 2e-7 * np.abs(points).max():  # a mesh may be in single precision
        return f"the mesh that Rhino stored with it lies up to {astray:.3g} away, in the file's unit"
    patches = refine.Mesh([sheet]).refine(0.01 * extent + gap + 1e-3 * surface.size, np.inf, 10**6)[0]
    area = float(bezier.areas(patches)[0].sum())
    drawn = area_of(triangles)
    # Chords cut corners: a sphere of n triangles lacks about 6 / n of its area, and a disc less.
    if abs(drawn - area) > (0.03 + min(0.4, 12 / len(triangles))) * area + 4 * gap * extent:
        return f"the mesh that Rhino stored with it has {drawn / (area + 1e-300):.0%} of its area"
    return None
