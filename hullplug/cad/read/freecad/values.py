"""FreeCAD's placements, scales and meshes as arrays. Errors complete a sentence that begins with an object's name."""

import numpy as np
from scipy.spatial.transform import Rotation

from hullplug.cad.read.freecad.documents import SAVE_AGAIN, Item
from hullplug.cad.read.triangles import check_count
from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats

MAX_PLACES = 100_000  # of objects, through all links and arrays
LARGEST = 1e12
_MESH_MARK = bytes.fromhex("d0c0b0a0 00000100")  # and its version
_MESH_COUNTS = 264  # where the numbers of points and of triangles are, after a title


def placement(item: Item) -> Floats:
    """The matrix (4, 4) from its own axes to those of what holds it."""
    key = "Placement" if "Placement" in item.properties else "LinkPlacement"
    if key not in item.properties:
        return np.eye(4)
    return np.asarray(_matrices(_numbers(item, key, "Px", "Py", "Pz", "Q0", "Q1", "Q2", "Q3")[None])[0])


def scale(item: Item) -> Floats:
    """A link's, as a matrix (4, 4)."""
    if "ScaleVector" in item.properties:
        return np.diag([*_numbers(item, "ScaleVector", "valueX", "valueY", "valueZ"), 1.0])
    return np.diag([*_numbers(item, "Scale", "value").repeat(3), 1.0]) if item.value("Scale") else np.eye(4)


def elements(item: Item) -> Floats:
    """The matrices (n, 4, 4) that place and scale an array's elements."""
    found = _matrices(_rows(item, "PlacementList", 7))
    scales = _rows(item, "ScaleList", 3)[: len(found)]
    found[: len(scales), :3, :3] *= scales[:, None, :]
    return found


def _matrices(rows: Floats) -> Floats:
    """From rows of a shift and a quaternion, whose real part is last."""
    if (np.abs(rows[:, 3:]).max(axis=1) < 1e-6).any():
        raise _damaged("placement")
    found = np.tile(np.eye(4), (len(rows), 1, 1))
    if len(rows):
        found[:, :3, 3], found[:, :3, :3] = rows[:, :3], Rotation.from_quat(rows[:, 3:]).as_matrix()
    return found


def _rows(item: Item, key: str, width: int) -> Floats:
    """A list that has a file of its own: a count, then rows in double or single precision."""
    content = stored(item, key) if item.value(key, "file") else b""
    if not (count := int.from_bytes(content[:4], "little")):
        return np.empty((0, width))
    size = (len(content) - 4) / (count * width)
    if size not in (4, 8):
        raise _damaged(key)
    if count > MAX_PLACES:
        raise InputError(f"has more than {MAX_PLACES:,} elements, which is the limit. Export the hull alone.")
    with np.errstate(invalid="ignore"):
        return _sound(np.frombuffer(content, f"<f{size:.0f}", offset=4).astype(float), key).reshape(count, width)


def stored(item: Item, key: str) -> bytes:
    name = item.value(key, "file")
    if name not in item.document.archive.members:
        raise InputError(f"has no {key} stored in the file. {SAVE_AGAIN}")
    try:
        return item.document.archive.read(name)
    except InputError as error:
        raise InputError(f"cannot be read, since {error}") from None


def triangles(item: Item) -> Floats:
    """A mesh's (n, 3, 3), in its own axes."""
    if not (content := stored(item, "Mesh")):
        return np.empty((0, 3, 3))
    start = _MESH_COUNTS + 8
    points, count = (int.from_bytes(content[at : at + 4], "little") for at in (_MESH_COUNTS, _MESH_COUNTS + 4))
    if not content.startswith(_MESH_MARK) or len(content) < start + 12 * points + 24 * count:
        raise _damaged("mesh")
    try:
        check_count(count)
    except InputError as error:
        raise InputError(f"is too fine: {error}") from None
    corners = np.frombuffer(content, "<u4", 6 * count, start + 12 * points).reshape(-1, 6)[:, :3]  # then neighbours
    if (corners >= points).any():
        raise _damaged("mesh")
    with np.errstate(invalid="ignore"):
        return _sound(np.frombuffer(content, "<f4", 3 * points, start).reshape(-1, 3)[corners].astype(float), "mesh")


def _numbers(item: Item, key: str, *attributes: str) -> Floats:
    try:
        return _sound(np.array([float(item.value(key, attribute)) for attribute in attributes]), key)
    except ValueError:
        raise _damaged(key) from None


def _sound(numbers: Floats, what: str) -> Floats:
    if not (np.abs(numbers) < LARGEST).all():
        raise _damaged(what)
    return numbers


def _damaged(what: str) -> InputError:
    return InputError(f"has a damaged {what}. {SAVE_AGAIN}")
