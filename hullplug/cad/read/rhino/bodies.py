"""Placed objects as parts: each solid by itself, and the loose faces of one name together."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import rhino3dm

from hullplug.cad.read import refine
from hullplug.cad.read.parts import MAX_FACES, MAX_PATCHES, Part, Reading
from hullplug.cad.read.rhino import breps, meshes
from hullplug.cad.read.rhino.objects import Placed
from hullplug.cad.read.triangles import add_triangles, check_count
from hullplug.errors import InputError
from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints

_SPECK = 1e-4  # of the square of the body's size: a face that is lost is refused if it spans more
_DOUBTS = 5  # that are given one by one


def add_parts(reading: Reading, chosen: list[Placed], tolerance: float, file: str) -> None:
    copies: dict[int, list[Placed]] = defaultdict(list)  # the copies of a block's object share its geometry
    for placed in chosen:
        copies[id(placed.geometry)].append(placed)
    of_meshes = [group for group in copies.values() if isinstance(group[0].geometry, rhino3dm.Mesh)]
    check_count(sum(len(group) * len(group[0].geometry.Faces) for group in of_meshes))
    of_breps, faces = [], 0
    for group in copies.values():
        if isinstance(group[0].geometry, rhino3dm.Mesh):
            faces += len(group)
        elif (brep := breps.brep_of(group[0].geometry)) is not None and len(brep.Faces):
            faces += len(group) * len(brep.Faces)
            of_breps.append([replace(placed, geometry=brep) for placed in group])
        else:
            raise InputError(f'"{group[0].names[0]}" is damaged. Find it with Rhino\'s SelBadObjects, and redraw it.')
        if faces > MAX_FACES:
            raise InputError(
                f"it has more than {MAX_FACES:,} faces and meshes, which is the limit. "
                "Choose the hull alone with --solids."
            )
    builder = _Builder(reading, tolerance)
    for group in of_breps:
        if group[0].geometry.IsSolid:
            builder.add_solid(group)
    builder.add_loose([group for group in of_breps if not group[0].geometry.IsSolid])
    builder.add_meshes(of_meshes)
    builder.finish(file)


def _size(points: Floats) -> float:
    return float(np.linalg.norm(np.ptp(points, axis=0)))


class _Builder:
    def __init__(self, reading: Reading, tolerance: float) -> None:
        self.reading, self.tolerance = reading, tolerance
        self.faces = self.patches = self.empty = 0
        self.doubts: list[str] = []

    def add_solid(self, copies: list[Placed]) -> None:
        """It is refined once: moving and stretching the patches keeps the relative error of their volume."""
        brep = copies[0].geometry
        points = breps.edge_points(list(brep.Edges))
        rebuilt = breps.rebuilt(brep, _size(points), self.tolerance)
        is_whole = all(trouble.is_kept for trouble in rebuilt.troubles)
        patches, faces = self._fit(rebuilt.sheets, is_whole, copies[0].names[0])
        shells = np.array(rebuilt.shells, dtype=np.int64)[faces] if is_whole else np.full(len(faces), -1)
        for placed in copies:
            moved = placed.moved(patches)
            stand_ins = self._account(rebuilt, placed, _size(placed.moved(points)))
            self._add(
                placed.names, moved[:, bezier.REVERSED] if placed.is_mirrored else moved, faces, shells, stand_ins
            )

    def add_loose(self, groups: list[list[Placed]]) -> None:
        """All are refined together, as the faces of one body."""
        if not groups:
            return
        points = [breps.edge_points(list(copies[0].geometry.Edges)) for copies in groups]
        size = _size(np.concatenate([p.moved(own) for copies, own in zip(groups, points, strict=True) for p in copies]))
        sheets: list[refine.Sheet] = []
        owners: list[int] = []
        parts: dict[tuple[str, ...], tuple[int, list[Floats]]] = {}  # each one's number, and its stand-ins
        for copies in groups:
            stretch = max(float(np.linalg.norm(placed.matrix[:3, :3], 2)) for placed in copies)
            rebuilt = breps.rebuilt(copies[0].geometry, size / (stretch or 1), self.tolerance)
            for placed in copies:
                number, stand_ins = parts.setdefault(placed.names, (len(parts), []))
                stand_ins += self._account(rebuilt, placed, size)
                sheets += [_moved(sheet, placed) for sheet in rebuilt.sheets]
                owners += [number] * len(rebuilt.sheets)
        patches, faces = self._fit(sheets, False, groups[0][0].names[0])
        owner = np.array(owners, dtype=np.int64)[faces]
        rows = np.split(np.argsort(owner, kind="stable"), np.cumsum(np.bincount(owner, minlength=len(parts)))[:-1])
        for (names, (_, stand_ins)), own in zip(parts.items(), rows, strict=True):
            self._add(names, patches[own], faces[own], np.full(len(own), -1), stand_ins)

    def add_meshes(self, groups: list[list[Placed]]) -> None:
        """Open meshes of one name may close one another. A closed one stays apart from those that it touches."""
        batches: dict[tuple[tuple[str, ...], int], list[Floats]] = defaultdict(list)
        count = 0
        for copies in groups:
            triangles, is_closed = meshes.triangles_of(copies[0].geometry), copies[0].geometry.IsClosed
            check_count(count := count + len(copies) * len(triangles))
            for placed in copies if len(triangles) else ():
                moved = placed.moved(triangles[:, ::-1] if placed.is_mirrored else triangles)
                batches[placed.names, id(placed) if is_closed else 0].append(moved)
        for (names, _), batch in batches.items():
            self.faces = add_triangles(self.reading, names, np.concatenate(batch), self.faces)

    def finish(self, file: str) -> None:
        if self.empty:
            self.reading.warnings.append(f"Faces of no area were left out: {self.empty}.")
        self.reading.doubts.extend(f"{file}: {doubt}" for doubt in self.doubts[:_DOUBTS])
        if len(self.doubts) > _DOUBTS:
            self.reading.doubts.append(f"{file}: {len(self.doubts) - _DOUBTS:,} more faces are in such doubt.")

    def _fit(self, sheets: list[refine.Sheet], closed: bool, name: str) -> tuple[Floats, Ints]:
        if not sheets:
            return np.empty((0, 10, 3)), np.empty(0, dtype=np.int64)
        patches, faces, error = refine.fit(sheets, self.tolerance, closed)
        if not np.isfinite(patches).all():
            raise InputError(f'a surface of "{name}" has points that are not numbers. Redraw it.')
        if error > self.tolerance:
            self.reading.warnings.append(
                f'The surfaces of "{name}" could be followed only to {error:.0e} of the volume, '
                f"not to the tolerance of {self.tolerance:g}. Look for creased or folded faces."
            )
        return patches, faces

    def _add(self, names: tuple[str, ...], patches: Floats, faces: Ints, shells: Ints, stand_ins: list[Floats]) -> None:
        faces = np.unique(faces, return_inverse=True)[1]
        for triangles in stand_ins:
            patches = np.concatenate([patches, bezier.flat_patches(triangles)])
            faces = np.concatenate([faces, np.full(len(triangles), faces.max(initial=-1) + 1)])
            shells = np.concatenate([shells, np.full(len(triangles), -1)])
        self.patches += len(patches)
        if self.patches > MAX_PATCHES:
            raise InputError(
                f"its surfaces need more than {MAX_PATCHES:,} patches at this tolerance. "
                "Pass a larger --tolerance, or choose the hull alone with --solids."
            )
        if len(patches):
            self.reading.parts.append(Part(names[0], names, patches, faces + self.faces, shells))
            self.faces += int(faces.max()) + 1

    def _account(self, rebuilt: breps.Rebuilt, placed: Placed, size: float) -> list[Floats]:
        """Note each face that gave trouble, or refuse it. Return the stored meshes that stand in for some."""
        self.empty += rebuilt.empty
        stand_ins = []
        for cause, points, is_kept, triangles in rebuilt.troubles:
            points = placed.moved(points)
            place = ", ".join(f"{x:.4g}" for x in points.mean(axis=0).round(9) + 0)
            face = f'a face of "{placed.names[0]}" near {place} in Rhino\'s coordinates'
            mend = "Untrim and trim it again in Rhino, or export the model as STEP."
            if is_kept:
                self.doubts.append(f"{face} may be misshapen: {cause}. {mend}")
            elif triangles is not None:
                stand_ins.append(placed.moved(triangles))
                self.doubts.append(f"{face} was read from its render mesh, which is coarser, as {cause}. {mend}")
            elif 0 < _size(points) ** 2 < _SPECK * size**2:
                self.reading.unmeshed.append(points)
                self.doubts.append(f"{face}, a small one, was left out, as {cause}. {mend}")
            else:
                raise InputError(f"{face} cannot be rebuilt: {cause}. {mend}")
        return stand_ins


def _moved(sheet: refine.Sheet, placed: Placed) -> refine.Sheet:
    surface = sheet.surface
    return replace(sheet, surface=lambda uv: placed.moved(surface(uv)), reverse=sheet.reverse != placed.is_mirrored)
