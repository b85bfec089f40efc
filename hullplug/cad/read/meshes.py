"""STL, OBJ, PLY and glTF, through trimesh where they are all triangles."""

import re
import struct
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import trimesh

from hullplug.cad.read.parts import Reading
from hullplug.cad.read.polygon_files import in_obj, in_ply
from hullplug.cad.read.polygons import Polygons, divided
from hullplug.cad.read.triangles import add_triangles, check_count, require_numbers
from hullplug.errors import InputError
from hullplug.names import is_chosen


def read(path: Path, solids: Sequence[str]) -> Reading:
    check_count(_stated_count(path))
    try:
        objects = _polygons(path)
    except (ValueError, LookupError, ArithmeticError, struct.error):
        raise _not_whole(path) from None
    return _of_polygons(objects, path.stem, solids) if objects else _of_triangles(path, solids)


def _not_whole(path: Path) -> InputError:
    return InputError(f"it is not a whole {path.suffix[1:].upper()} file. Export it again.")


def _polygons(path: Path) -> dict[str, Polygons] | None:
    reader = {".obj": in_obj, ".ply": in_ply}.get(path.suffix.lower())
    return reader(path.read_bytes()) if reader else None


def _of_polygons(objects: dict[str, Polygons], stem: str, solids: Sequence[str]) -> Reading:
    check_count(sum(int((polygons.counts - 2).clip(0).sum()) for polygons in objects.values()))
    reading, face = Reading([], [], None), 0
    for key, polygons in objects.items():
        names = (stem if len(objects) == 1 else key or stem, key or stem)
        reading.names.append(names[0])
        if is_chosen(names, solids) and polygons.counts.max() > 2:
            require_numbers(polygons.vertices[polygons.corners])
            triangles, twists = divided(polygons)
            face = add_triangles(reading, names, triangles, face, twists)
    return reading


def _of_triangles(path: Path, solids: Sequence[str]) -> Reading:
    try:
        scene = trimesh.load(path, force="scene", process=False, skip_materials=True, split_objects=True)
        placed = [(node, *scene.graph[node]) for node in scene.graph.nodes_geometry]
    except MemoryError:
        raise
    except Exception:  # each of trimesh's parsers fails in its own way
        raise _not_whole(path) from None
    placed = [(node, matrix, key) for node, matrix, key in placed if len(getattr(scene.geometry[key], "faces", ()))]
    if not placed:
        raise InputError("it holds no triangles. Export the hull's surfaces again.")
    check_count(sum(len(scene.geometry[key].faces) for _, _, key in placed))
    reading = Reading([], [], 1.0 if path.suffix.lower() in (".glb", ".gltf") else None)
    face = 0
    for node, matrix, key in placed:
        name = path.stem if len(placed) == 1 else str(node)
        reading.names.append(name)
        if is_chosen((name, str(key)), solids):
            mesh = scene.geometry[key]
            triangles = (np.asarray(mesh.vertices) @ matrix[:3, :3].T + matrix[:3, 3])[mesh.faces]
            triangles = triangles[:, ::-1] if np.linalg.det(matrix) < 0 else triangles
            face = add_triangles(reading, (name, str(key)), triangles, face)
    return reading


def _stated_count(path: Path) -> int:
    """The least number of triangles that it holds, as far as that shows before the long work of parsing it."""
    content, suffix = path.read_bytes(), path.suffix.lower()
    if suffix == ".obj":
        return content.count(b"\nf ")
    if suffix == ".ply":
        found = re.search(rb"element face (\d{1,15})", content[:10_000])
        return int(found[1]) if found else 0
    if suffix != ".stl":
        return 0
    if len(content) == 84 + 50 * (count := int.from_bytes(content[80:84], "little")):
        return count
    if b"endsolid" not in content[-400:].lower():
        raise InputError("the file is cut short, or is not STL. Export or copy it again.")
    return content.count(b"endfacet") + content.count(b"ENDFACET")
