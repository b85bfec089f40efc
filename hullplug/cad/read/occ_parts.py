"""A file's OpenCascade shapes as parts: chosen by name, sorted into closed and loose, and made into patches."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.ShapeAnalysis import ShapeAnalysis_Shell
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL, TopAbs_VERTEX
from OCP.TopLoc import TopLoc_Location

from hullplug.cad.occ import Shape, downcast, explore
from hullplug.cad.read import refine
from hullplug.cad.read.occ_faces import sheet_of
from hullplug.cad.read.occ_files import Named, read_shapes
from hullplug.cad.read.parts import MAX_FACES, Part, Reading
from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats
from hullplug.names import is_chosen

_MANY = 200  # solids
_SMALL = 1 / 40  # of the whole's length: a fitting
_PLATES, _FITTINGS = 1 / 200, 1 / 20  # likewise, the thickness that each is taken to have. The first is about a hull's


class _Group(NamedTuple):
    names: tuple[str, ...]
    closed: bool
    shapes: list[Shape]  # its shells, if it is closed


def read(
    path: Path, kind: str, stem: str, solids: Sequence[str], tolerance: float, members: Sequence[str] = ()
) -> Reading:
    """The parts whose names fit `solids`. Those with no name of their own take `stem`."""
    found, unit, warnings = read_shapes(path, kind, members)
    return reading_of(found, stem, solids, tolerance, unit, warnings)


def reading_of(
    found: Sequence[Named],
    stem: str,
    solids: Sequence[str],
    tolerance: float,
    unit: float | None,
    warnings: Sequence[str] = (),
) -> Reading:
    """The parts of shapes in memory whose names fit `solids`. Those with no name of their own take `stem`.

    `unit` is the metres in one of the file's numbers. The shapes are in millimetres if there is one, and else in
    the file's numbers. Each is one solid, shell, face or curve, and not a compound.
    """
    groups: list[_Group] = []
    loose: dict[tuple[str, ...], list[Shape]] = {}
    curves = faces = 0
    for shape, names in found:
        count = sum(1 for _ in explore(shape, TopAbs_FACE))
        shells = list(explore(shape, TopAbs_SHELL))
        faces += count
        if faces > MAX_FACES:
            raise InputError(f"it has more than {MAX_FACES:,} faces, which is the limit. Export the hull alone.")
        if count == 0:
            curves += 1
        elif shells and all(map(_is_closed, shells)):
            groups.append(_Group(names or (stem,), True, shells))
        else:
            loose.setdefault(names or (stem,), []).append(shape)
    groups += [_Group(names, False, shapes) for names, shapes in loose.items()]
    if not groups:
        held = f"it holds {curves:,} curves or points but no faces" if curves else "it holds no geometry"
        raise InputError(f"{held}. Loft the hull's surfaces in the CAD system and export those.")

    reading = Reading([], [group.names[0] for group in groups], unit, warnings=list(warnings))
    patcher = _Patcher(reading, tolerance)
    chosen = [group for group in groups if is_chosen(group.names, solids)]
    closed = [group for group in chosen if group.closed]
    for group, thinnest in zip(closed, _least_thicknesses(closed), strict=True):
        patcher.add_solid(group, thinnest)
    patcher.add([group for group in chosen if not group.closed])
    if patcher.rough:
        (error, name), others = max(patcher.rough), len(patcher.rough) - 1
        reading.warnings.append(
            f'The surfaces of "{name}"{f" and {others} more" if others else ""} could be followed only to {error:.0e} '
            f"of the volume, not to the tolerance of {tolerance:g}. Look for creased or folded faces."
        )
    if curves:
        reading.warnings.append(f"Stray curves and points were left out: {curves}.")
    if patcher.empty:
        reading.warnings.append(f"Faces of no area were left out: {patcher.empty}.")
    return reading


def _is_closed(shell: Shape) -> bool:
    """Whether every edge is used once each way, so that the faces both close and agree."""
    return bool(BRep_Tool.IsClosed_s(shell)) and not ShapeAnalysis_Shell().CheckOrientedShells(shell, False, False)


def _vertices(shape: Shape) -> Floats:
    points = [BRep_Tool.Pnt_s(downcast(vertex, "Vertex")).Coord() for vertex in explore(shape, TopAbs_VERTEX)]
    return np.array(points or [(0.0, 0.0, 0.0)])


def _least_thicknesses(solids: Sequence[_Group]) -> list[float]:
    """Among many solids, plates and fittings are held to the tolerance of the whole, and not each to its own."""
    if len(solids) <= _MANY:
        return [0.0] * len(solids)
    corners = [np.concatenate([_vertices(shell) for shell in solid.shapes]) for solid in solids]
    length = float(np.ptp(np.concatenate(corners), axis=0).max())
    return [length * (_FITTINGS if np.ptp(own, axis=0).max() < _SMALL * length else _PLATES) for own in corners]


def _placement(shape: Shape) -> Floats:
    move = shape.Location().Transformation()
    return np.array([*([move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)), [0, 0, 0, 1]])


class _Patcher:
    """Adds parts to a reading, numbering the faces through the whole file and noting those that gave trouble."""

    def __init__(self, reading: Reading, tolerance: float) -> None:
        self.reading, self.tolerance = reading, tolerance
        self.scale = 0.001 / reading.unit if reading.unit else 1.0  # from OpenCascade's mm to the file's numbers
        self.faces = self.empty = 0
        self.rough: list[tuple[float, str]] = []  # errors that are over the tolerance, and whose they are
        self._made: dict[int, tuple[Shape, Part]] = {}

    def add_solid(self, group: _Group, thinnest: float) -> None:
        """A solid that is placed several times is refined once."""
        shell, parts = group.shapes[0], self.reading.parts
        key = hash(shell.Located(TopLoc_Location()))
        first, part = self._made.get(key, (None, None))
        if len(group.shapes) == 1 and first is not None and part is not None and first.IsPartner(shell):
            move = _placement(shell) @ np.linalg.inv(_placement(first))
            if np.linalg.det(move) > 0 and first.Orientation() == shell.Orientation():
                patches = np.einsum("npj,ij->npi", part.patches, move[:3, :3]) + move[:3, 3] * self.scale
                faces = part.faces - part.faces.min() + self.faces
                parts.append(Part(group.names[0], group.names, patches, faces, part.shells))
                self.faces = int(faces.max()) + 1
                return
        count, troubles = len(parts), self._troubles
        self.add([group], thinnest)
        if len(group.shapes) == 1 and len(parts) > count and troubles == self._troubles:
            self._made[key] = shell, parts[-1]

    @property
    def _troubles(self) -> int:
        return self.empty + len(self.reading.remeshed) + len(self.reading.unmeshed)

    def add(self, groups: Sequence[_Group], thinnest: float = 0.0) -> None:
        """One part for each group, all refined together as the faces of one body."""
        shapes = [(owner, shape) for owner, group in enumerate(groups) for shape in group.shapes]
        if not shapes:
            return
        # Vertices give the scale: OpenCascade's quick bounding box can be a hundred times too large.
        size = float(np.ptp(np.concatenate([_vertices(shape) for _, shape in shapes]), axis=0).max())
        sheets: list[refine.Sheet] = []
        labels = []
        for shell, (owner, shape) in enumerate(shapes):
            for face in explore(shape, TopAbs_FACE):
                if sheet := self._sheet(face, size, self.faces + len(sheets)):
                    sheets.append(sheet)
                    labels.append((owner, shell if groups[owner].closed else -1))
        if not sheets:
            return
        patches, faces, error = refine.fit(sheets, self.tolerance, groups[0].closed, thinnest=thinnest)
        name = groups[0].names[0]
        if not np.isfinite(patches).all():
            raise InputError(f'a surface of "{name}" has points that are not numbers. Export it again.')
        if error > self.tolerance:
            self.rough.append((error, name))
        owners, shells = np.array(labels)[faces].T
        for owner in np.unique(owners):
            own, names = owners == owner, groups[owner].names
            self.reading.parts.append(
                Part(names[0], names, patches[own] * self.scale, faces[own] + self.faces, shells[own])
            )
        self.faces += len(sheets)

    def _sheet(self, face: Shape, size: float, number: int) -> refine.Sheet | None:
        try:
            sheet, unmeshed = sheet_of(face, size)
        except Exception:  # OpenCascade's own exceptions share no base class in Python
            self.reading.unmeshed.append(_vertices(face) * self.scale)
            return None
        if sheet is None:
            self.empty += 1
        elif unmeshed:
            self.reading.remeshed.append(number)
        return sheet
