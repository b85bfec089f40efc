"""What a plugin's reader gives, shapes or triangles by name, checked and made into parts."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from hullplug import units
from hullplug.cad import live_shapes, process
from hullplug.cad.options import ImportOptions
from hullplug.cad.read.parts import MAX_FACES, Reading
from hullplug.cad.read.triangles import add_triangles, check_count
from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats
from hullplug.names import is_chosen

_LARGEST = 1e12  # coordinate, in any unit


def reading_of(named: Mapping[str, object], length_unit: str | None, options: ImportOptions) -> Reading:
    """The parts that the options choose. Raises InputError, with no file name, if any part cannot be used."""
    if not isinstance(named, Mapping) or not all(isinstance(name, str) and name.strip() for name in named):
        raise InputError("its parts are not a dict from names to shapes or triangles.")
    if not named:
        raise InputError("it found no parts.")
    if len(named) > MAX_FACES:
        raise InputError(f"it has more than {MAX_FACES:,} parts, which is the limit. Export the hull alone.")
    unit = None if length_unit is None else units.named("length unit", f"1 {length_unit}", "m")
    shapes = {name: item for name, item in named.items() if live_shapes.is_shape(item)}
    meshes = {name: _triangles(name, item) for name, item in named.items() if name not in shapes}
    check_count(sum(map(len, meshes.values())))
    reading = _of_shapes(shapes, options) if shapes else Reading([], [], None)
    face = max((int(part.faces.max()) + 1 for part in reading.parts), default=0)
    for name, triangles in meshes.items():
        if is_chosen((name,), options.solids):
            face = add_triangles(reading, (name,), triangles, face)
    return replace(reading, names=list(named), unit=unit)


def _of_shapes(shapes: Mapping[str, object], options: ImportOptions) -> Reading:
    with live_shapes.as_file(*shapes.values()) as path:
        reading = process.read(path, "brep", options.solids, options.tolerance, list(shapes))
    if empty := shapes.keys() - set(reading.names):
        raise InputError(f'the part "{min(empty)}" has no faces.')
    return reading


def _triangles(name: str, item: object) -> Floats:
    try:
        triangles = np.array(item, dtype=float)
    except (TypeError, ValueError):
        triangles = np.array(0.0)
    if triangles.size == 0:
        raise InputError(f'the part "{name}" is empty.')
    if triangles.shape[1:] != (3, 3):
        found = f"an array of shape {triangles.shape}" if triangles.ndim else f"a {type(item).__name__}"
        raise InputError(f'the part "{name}" is {found}, and neither an OpenCascade shape nor triangles (n, 3, 3).')
    if not (np.abs(triangles) < _LARGEST).all():
        raise InputError(f'some vertices of the part "{name}" are not numbers, or are beyond {_LARGEST:g}.')
    if not np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]).any():
        raise InputError(f'no triangle of the part "{name}" has any area.')
    return triangles
