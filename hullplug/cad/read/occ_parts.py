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

_MANY = 200  # solids: more are held to the tolerance of their whole volume, and not each to that of its own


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
    for batch in [closed] if len(closed) > _MANY else [[group] for group in closed]:
        patcher.add(batch)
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


def _size(shapes: Sequence[Shape]) -> float:
    """By the vertices: OpenCascade's quick bounding box can be a hundred times too large."""
    return float(np.ptp(np.concatenate([_vertices(shape) for shape in shapes]), axis=0).max())


def _placement(shape: Shape) -> Floats:
    move = shape.Location().Transformation()
    return np.array([*([move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)), [0, 0, 0, 1]])


def _originals(groups: Sequence[_Group]) -> list[tuple[int, Floats]]:
    """For each group, the first that is the same solid placed elsewhere, or itself; and the move (4, 4) from that."""
    firsts: dict[int, int] = {}
    found = [(place, np.eye(4)) for place in range(len(groups))]
    for place, group in enumerate(groups):
        if group.closed and len(group.shapes) == 1:
            shell = group.shapes[0]
            first = firsts.setdefault(hash(shell.Located(TopLoc_Location())), place)
            other = groups[first].shapes[0]
            move = _placement(shell) @ np.linalg.inv(_placement(other))
            if other.IsPartner(shell) and other.Orientation() == shell.Orientation() and np.linalg.det(move) > 0:
                found[place] = first, move
    return found


class _Patcher:
    """Adds parts to a reading, numbering the faces through the whole file and noting those that gave trouble."""

    def __init__(self, reading: Reading, tolerance: float) -> None:
        self.reading, self.tolerance = reading, tolerance
        self.scale = 0.001 / reading.unit if reading.unit else 1.0  # from OpenCascade's mm to the file's numbers
        self.faces = self.empty = 0
        self.rough: list[tuple[float, str]] = []  # errors that are over the tolerance, and whose they are

    def add(self, groups: Sequence[_Group]) -> None:
        """One part for each group, all refined together as the faces of one body. Copies are refined once."""
        originals = _originals(groups)
        made = self._parts({place: group for place, group in enumerate(groups) if originals[place][0] == place})
        for place, (group, (first, move)) in enumerate(zip(groups, originals, strict=True)):
            if (part := made.get(first)) is not None and first != place:
                patches = np.einsum("npj,ij->npi", part.patches, move[:3, :3]) + move[:3, 3] * self.scale
                faces = part.faces - part.faces.min() + self.faces
                part, self.faces = Part(group.names[0], group.names, patches, faces, part.shells), int(faces.max()) + 1
            if part is not None:
                self.reading.parts.append(part)

    def _parts(self, groups: dict[int, _Group]) -> dict[int, Part]:
        shapes = [(owner, shape) for owner, group in groups.items() for shape in group.shapes]
        if not shapes:
            return {}
        closed, name = groups[0].closed, groups[0].names[0]
        whole = 0.0 if closed else _size([shape for _, shape in shapes])
        sizes = {owner: _size(group.shapes) if closed else whole for owner, group in groups.items()}
        sheets: list[refine.Sheet] = []
        labels = []
        for shell, (owner, shape) in enumerate(shapes):
            for face in explore(shape, TopAbs_FACE):
                if sheet := self._sheet(face, sizes[owner], self.faces + len(sheets)):
                    sheets.append(sheet)
                    labels.append((owner, shell if closed else -1))
        if not sheets:
            return {}
        patches, faces, error = refine.fit(sheets, self.tolerance, closed)
        if not np.isfinite(patches).all():
            raise InputError(f'a surface of "{name}" has points that are not numbers. Export it again.')
        if error > self.tolerance:
            self.rough.append((error, name))
        (owners, shells), parts = np.array(labels)[faces].T, {}
        for owner in np.unique(owners).tolist():
            own, names = owners == owner, groups[owner].names
            parts[owner] = Part(names[0], names, patches[own] * self.scale, faces[own] + self.faces, shells[own])
        self.faces += len(sheets)
        return parts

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
