"""The OpenCascade shapes that a FreeCAD document stores, and moving them to their places."""

import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_GTransform, BRepBuilderAPI_Transform
from OCP.gp import gp_GTrsf, gp_Quaternion, gp_Trsf, gp_Vec
from OCP.TopAbs import TopAbs_FACE
from OCP.TopLoc import TopLoc_Location
from scipy.spatial.transform import Rotation

from hullplug.cad.occ import Shape, explore
from hullplug.cad.read.formats import is_binary_brep, is_whole_brep, with_standard_ending
from hullplug.cad.read.freecad import values
from hullplug.cad.read.freecad.documents import SAVE_AGAIN, Item
from hullplug.cad.read.occ_files import leaves_of, read_brep
from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats


class Stored(NamedTuple):
    """An object's shape, as it stands in the axes of what holds the object."""

    bodies: list[Shape]  # its solids, shells and faces
    faces: int
    is_empty: bool = False  # it has not even curves
    location: Floats = np.eye(4)


def stored(item: Item) -> Stored:
    """Errors complete a sentence that begins with the object's name."""
    content = values.stored(item, "Shape")
    if not content.strip() or (len(content) < 1000 and b"TShapes 0" in content):
        return Stored([], 0, is_empty=True)
    damaged = InputError(f"has a damaged shape. {SAVE_AGAIN}")
    if is_binary_brep(content):
        content = with_standard_ending(content)
    elif not is_whole_brep(content):
        raise damaged
    with tempfile.TemporaryDirectory(prefix="hullplug-", ignore_cleanup_errors=True) as folder:
        (copy := Path(folder, "shape")).write_bytes(content)
        try:
            shape = read_brep(copy)
        except Exception:  # OpenCascade's own exceptions share no base class in Python
            raise damaged from None
    counted = [(leaf, sum(1 for _ in explore(leaf, TopAbs_FACE))) for leaf, _ in leaves_of(shape)]
    move = shape.Location().Transformation()
    location = np.array([*([move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)), [0, 0, 0, 1]])
    return Stored([leaf for leaf, faces in counted if faces], sum(faces for _, faces in counted), not counted, location)


def moved(shape: Shape, matrix: Floats) -> Shape:
    """By any matrix (4, 4). Only a stretched shape has its surfaces turned into splines."""
    linear = matrix[:3, :3]
    factor = float(np.cbrt(np.linalg.det(linear)))  # negative for a mirror image
    turn = linear / factor
    if not np.allclose(turn @ turn.T, np.eye(3), rtol=0, atol=1e-10):
        stretch = gp_GTrsf()
        for row, column in np.ndindex(3, 4):
            stretch.SetValue(row + 1, column + 1, matrix[row, column])
        return BRepBuilderAPI_GTransform(shape, stretch, True).Shape()
    move = gp_Trsf()
    if abs(factor - 1) > 1e-10:
        move.SetValues(*matrix[:3].ravel())
        return BRepBuilderAPI_Transform(shape, move, True).Shape()
    move.SetTransformation(gp_Quaternion(*Rotation.from_matrix(turn).as_quat()), gp_Vec(*matrix[:3, 3]))
    return shape.Moved(TopLoc_Location(move))
