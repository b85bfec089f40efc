"""A model's objects where they stand: blocks expanded, each with its names and whether it is shown."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import rhino3dm

from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats
from hullplug.names import folded

MAX_NESTING = 100  # of blocks, and of layers
MAX_PLACED = 250_000  # objects and block instances, with every block expanded

_SURFACES = (rhino3dm.Brep, rhino3dm.Surface, rhino3dm.Mesh, rhino3dm.SubD)  # an extrusion is a Surface
_CURVES = (rhino3dm.Curve, rhino3dm.Point, rhino3dm.PointCloud, rhino3dm.PointGrid)


@dataclass(frozen=True, eq=False)
class Placed:
    """One object, or one copy of an object in a block."""

    geometry: Any  # None for a block whose contents are not in the file
    matrix: Floats  # (4, 4), from its own coordinates to the model's
    names: tuple[str, ...]  # its name, then all else that it answers to
    owner: str  # its layer, and the named block instances that hold it
    is_shown: bool

    def moved(self, points: Floats) -> Floats:
        return points @ self.matrix[:3, :3].T + self.matrix[:3, 3]

    @property
    def is_mirrored(self) -> bool:
        return bool(np.linalg.det(self.matrix[:3, :3]) < 0)


class _Layer(NamedTuple):
    path: str
    names: tuple[str, ...]  # its own name and full path, then its parents'
    is_on: bool


class _Object(NamedTuple):
    geometry: Any
    name: str
    layer: _Layer
    is_shown: bool


def placed_objects(model: Any, stem: str) -> tuple[list[Placed], int]:
    """Everything that has a surface, and the number of curves and points. Notes and layouts are passed over."""
    layers, no_layer = _layers(model), _Layer(stem, (stem,), True)
    members, top, curves = {}, [], 0
    for record in model.Objects:
        attributes, geometry = record.Attributes, record.Geometry
        layer = layers.get(attributes.LayerIndex, no_layer)
        is_shown = attributes.Visible and attributes.Mode != rhino3dm.ObjectMode.Hidden and layer.is_on
        members[attributes.Id] = each = _Object(geometry, (attributes.Name or "").strip(), layer, is_shown)
        curves += isinstance(geometry, _CURVES)
        if not attributes.IsInstanceDefinitionObject and attributes.ActiveSpace != rhino3dm.ActiveSpace.PageSpace:
            top.append(each)
    blocks = _Blocks(model, members)
    if sum(blocks.count(each, ()) for each in top) > MAX_PLACED:
        raise InputError(
            f"its blocks expand to more than {MAX_PLACED:,} objects, which is the limit. Export the hull alone."
        )
    return _told_apart([placed for each in top for placed in blocks.expand(each)]), curves


def _layers(model: Any) -> dict[int, _Layer]:
    by_id = {layer.Id: layer for layer in model.Layers}
    facts = {key: ((layer.Name or "").strip(), layer.Visible, layer.ParentLayerId) for key, layer in by_id.items()}
    found = {}
    for key, layer in by_id.items():
        line: list[str] = []  # from the layer up to its topmost parent
        is_on = True
        while key in facts:
            name, is_visible, key = facts[key]
            line.append(name)
            is_on &= is_visible
            if len(line) > MAX_NESTING:
                raise InputError(
                    f'its layer "{line[0]}" lies within itself, or more than {MAX_NESTING} deep, which is the limit. '
                    "Move it to the top."
                )
        paths = ["::".join(line[i:][::-1]) for i in range(len(line))]
        found[layer.Index] = _Layer(paths[0], tuple(x for pair in zip(line, paths, strict=True) for x in pair), is_on)
    return found


class _Blocks:
    """The block definitions. Their size is known before any is expanded."""

    def __init__(self, model: Any, members: dict[Any, _Object]) -> None:
        self.names: dict[Any, str] = {}
        self.contents: dict[Any, list[_Object]] = {}  # of those that the file holds in full
        self.sizes: dict[Any, tuple[int, int]] = {}  # objects, and levels of nesting
        for block in model.InstanceDefinitions:
            self.names[block.Id] = (block.Name or "").strip()
            ids = list(block.GetObjectIds())
            is_elsewhere = not ids and block.UpdateType == rhino3dm.InstanceDefinitionUpdateType.Linked
            if not is_elsewhere and all(key in members for key in ids):
                self.contents[block.Id] = [members[key] for key in ids]

    def count(self, each: _Object, within: tuple[Any, ...]) -> int:
        """How many objects it expands to, itself included."""
        if not isinstance(each.geometry, rhino3dm.InstanceReference):
            return 1
        key = each.geometry.ParentIdefId
        if key in within:
            raise InputError(f'its block "{self.names[key]}" holds itself. Explode or delete that block.')
        if key not in self.sizes and len(within) < MAX_NESTING:
            inner = self.contents.get(key, [])
            count = 1 + sum(self.count(member, (*within, key)) for member in inner)
            nested = [m.geometry.ParentIdefId for m in inner if isinstance(m.geometry, rhino3dm.InstanceReference)]
            self.sizes[key] = count, 1 + max((self.sizes[other][1] for other in nested), default=0)
        if key not in self.sizes or len(within) + self.sizes[key][1] > MAX_NESTING:
            raise InputError(f"its blocks are nested more than {MAX_NESTING} deep, which is the limit. Explode some.")
        return self.sizes[key][0]

    def expand(self, each: _Object, outer: Placed | None = None, label: str = "") -> Iterator[Placed]:
        """`outer` is the instance that holds it, and `label` the name of the nearest named instance."""
        is_instance = isinstance(each.geometry, rhino3dm.InstanceReference)
        if not is_instance and not _has_surface(each.geometry):
            return
        key = each.geometry.ParentIdefId if is_instance else None
        block, layer = self.names.get(key, ""), each.layer
        names = [each.name, label, block, *(outer.names if outer else ()), *layer.names]
        names += [f"{layer.path}::{name}" for name in (each.name, block) if name]
        names = list(dict.fromkeys(filter(None, names))) or ["unnamed"]
        matrix, owner = (outer.matrix, outer.owner) if outer else (np.eye(4), layer.path)
        is_shown = each.is_shown and (outer is None or outer.is_shown)
        if not is_instance:
            yield Placed(each.geometry, matrix, tuple(names), owner, is_shown)
            return
        if each.name:
            owner = f"{owner}::{each.name}"
        placed = Placed(None, matrix @ _matrix(each.geometry.Xform, names[0]), tuple(names), owner, is_shown)
        if key not in self.contents:
            yield placed
        for member in self.contents.get(key, []):
            yield from self.expand(member, placed, each.name or label)


def _has_surface(geometry: Any) -> bool:
    return isinstance(geometry, _SURFACES) and geometry.ObjectType != rhino3dm.ObjectType.ClipPlane


def _matrix(transform: Any, name: str) -> Floats:
    matrix = np.array([[getattr(transform, f"M{i}{j}") for j in range(4)] for i in range(4)])
    if not (np.abs(matrix) < 1e15).all() or np.abs(matrix[3] - (0, 0, 0, 1)).max() > 1e-9:
        raise InputError(f'the block "{name}" is placed by a transformation that is damaged. Insert it again.')
    return matrix


def _told_apart(found: list[Placed]) -> list[Placed]:
    """Parts of one name make one tank, so a name that is used in several places gets its place before it."""
    owners = defaultdict(set)
    for placed in found:
        if placed.is_shown:
            owners[folded(placed.names[0])].add(placed.owner)

    def renamed(placed: Placed) -> Placed:
        name, owner = placed.names[0], placed.owner
        if owners[folded(name)] <= {owner}:
            return placed
        full = owner if owner.split("::")[-1] == name else f"{owner}::{name}"
        return replace(placed, names=tuple(dict.fromkeys((full, *placed.names))))

    return list(map(renamed, found))
