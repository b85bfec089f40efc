"""OBJ and PLY files that have faces of more than three corners, which trimesh would divide from their first."""

import re
import struct
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np
from trimesh.util import decode_text

from hullplug.cad.read.polygons import Polygons

_PLY_TYPES = {
    "char": "b", "uchar": "B", "short": "h", "ushort": "H", "int": "i", "uint": "I", "float": "f", "double": "d",
    "int8": "b", "uint8": "B", "int16": "h", "uint16": "H", "int32": "i", "uint32": "I", "float32": "f",
    "float64": "d", "int64": "q", "uint64": "Q", "float16": "e",
}  # fmt: skip
_FOUR_CORNERS = re.compile(rb"^[ \t]*f(?:[ \t]+-?\d\S*){4}|\\\r?\n", re.MULTILINE)

_Property = tuple[str, str, str]  # its name, the type of a list's count or "", and its own type
_Row = list[tuple[float, ...]]


def in_obj(content: bytes) -> dict[str, Polygons] | None:
    """Each object by its name, which may be empty; None if all faces are triangles."""
    if not _FOUR_CORNERS.search(content):
        return None
    points: list[list[str]] = []
    objects: dict[str, list[list[int]]] = {}
    name = ""
    for line in re.sub(r"\\\r?\n", " ", decode_text(content)).lstrip("\ufeff").splitlines():
        key, *words = line.partition("#")[0].split() or [""]
        if key == "v":
            points.append(words[:3])
        elif key == "f":
            numbers = [int(word.partition("/")[0]) for word in words]
            objects.setdefault(name, []).append([n + len(points) if n < 0 else n - 1 for n in numbers])
        elif key == "o":
            name = line.strip()[1:].strip()
    vertices = np.array(points, dtype=float).reshape(len(points), 3)
    return {name: _polygons(vertices, faces) for name, faces in objects.items()}


def in_ply(content: bytes) -> dict[str, Polygons] | None:
    """Its one object; None if all faces are triangles."""
    header, body = re.split(rb"end_header[ \t]*\r?\n", content, maxsplit=1)
    elements: dict[str, tuple[int, list[_Property]]] = {}
    form, properties = "", list[_Property]()
    for key, *words in (line.split() or [""] for line in header.decode("latin-1").splitlines()):
        if key == "format":
            form = words[0]
        elif key == "element":
            properties = []
            elements[words[0]] = int(words[1]), properties
        elif key == "property":
            properties.append((words[-1], _PLY_TYPES[words[1]] if words[0] == "list" else "", _PLY_TYPES[words[-2]]))
    if "face" not in elements or _are_triangles(elements, form, len(body)):
        return None
    rows = _text_rows(body, elements) if form == "ascii" else _binary_rows(body, elements, "<>"["big" in form])
    places = {element: [name for name, _, _ in own] for element, (_, own) in elements.items()}
    x, y, z = map(places["vertex"].index, "xyz")
    (listed,) = (place for place, name in enumerate(places["face"]) if name in ("vertex_indices", "vertex_index"))
    points, faces = [], []
    for element, row in rows:
        if element == "vertex":
            points.append(row[x] + row[y] + row[z])
        elif element == "face":
            faces.append(list(map(int, row[listed])))
    return {"": _polygons(np.array(points, dtype=float), faces)} if any(len(face) > 3 for face in faces) else None


def _polygons(vertices: np.ndarray, faces: list[list[int]]) -> Polygons:
    corners = np.fromiter(chain.from_iterable(faces), np.int64)
    if corners.min() < 0 or corners.max() >= len(vertices):
        raise ValueError("a face has a vertex that is not there")
    return Polygons(vertices, np.array([len(face) for face in faces]), corners)


def _are_triangles(elements: dict[str, tuple[int, list[_Property]]], form: str, size: int) -> bool:
    """Whether a binary file is just as long as it would be with three in every list."""
    rows = ((count, "".join(n + 3 * kind if n else kind for _, n, kind in own)) for count, own in elements.values())
    return form != "ascii" and size == sum(count * struct.calcsize("<" + row) for count, row in rows)


def _text_rows(body: bytes, elements: dict[str, tuple[int, list[_Property]]]) -> Iterator[tuple[str, _Row]]:
    numbers = (float(word[0]) for word in re.finditer(rb"\S+", body))

    def taken(count: int) -> tuple[float, ...]:
        if len(found := tuple(islice(numbers, count))) < count:
            raise ValueError("it is cut short")
        return found

    for element, (count, own) in elements.items():
        for _ in range(count if own else 0):
            yield element, [taken(int(taken(1)[0]) if is_list else 1) for _, is_list, _ in own]


def _binary_rows(
    body: bytes, elements: dict[str, tuple[int, list[_Property]]], order: str
) -> Iterator[tuple[str, _Row]]:
    place = 0

    def taken(count: float, kind: str) -> tuple[float, ...]:
        nonlocal place
        layout = f"{order}{count}{kind}"
        found = struct.unpack_from(layout, body, place)
        place += struct.calcsize(layout)
        return found

    for element, (count, own) in elements.items():
        for _ in range(count if own else 0):
            yield element, [taken(taken(1, n)[0] if n else 1, kind) for _, n, kind in own]
