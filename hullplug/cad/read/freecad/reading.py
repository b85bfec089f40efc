"""A FreeCAD document as parts, with an account of what was left out and of what may be out of date."""

import contextlib
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from hullplug.cad.read import occ_parts
from hullplug.cad.read.freecad import choosing, history, remarks, shapes, tree, values
from hullplug.cad.read.freecad.choosing import Standing
from hullplug.cad.read.freecad.documents import SAVE_AGAIN, Item, Library
from hullplug.cad.read.freecad.remarks import listed
from hullplug.cad.read.freecad.tree import Place
from hullplug.cad.read.occ_files import Named
from hullplug.cad.read.parts import MAX_FACES, Reading
from hullplug.cad.read.triangles import add_triangles, check_count
from hullplug.errors import InputError
from hullplug.names import folded, is_chosen

_MILLIMETRE = 0.001  # FreeCAD's unit, whatever it shows


def read(path: Path, solids: Sequence[str], tolerance: float) -> Reading:
    """Errors have no file name."""
    library = Library()
    places = tree.places(library.open(path), library)
    ranks = choosing.standings(places)
    numbers, passed = choosing.chosen(places, ranks, solids)
    store = _Store(library)
    taken = [places[number] for number in numbers]
    reading = store.reading_of(taken, tolerance)

    def bodies(wanted: Iterable[int]) -> list[Place]:
        return [places[number] for number in wanted if store.may_have_faces(places[number])]

    others = sorted(set(range(len(places))) - set(numbers))
    shown = bodies(number for number in range(len(places)) if ranks[number] == Standing.SHOWN)
    hidden = bodies(number for number in others if ranks[number] in (Standing.HIDDEN, Standing.IN_HIDDEN))
    if not solids and not reading.parts:
        raise InputError(
            f"it shows no shape with faces. Show the hull, or choose from the hidden with --solids: {listed(hidden)}."
            if hidden
            else "it holds no shape with faces. Loft the hull's surfaces in FreeCAD, recompute it and save it."
        )
    name = path.name
    if hidden:
        reading.warnings.append(f"Hidden in {name}, and left out: {listed(hidden)}. --solids takes one by its name.")
    if unsure := bodies(passed):
        reading.doubts.append(
            f"The choice of solids in {name} also fits the hidden {listed(unsure)}, which was left out. "
            "Name each that is wanted in full."
        )
    in_view = (number for number in others if ranks[number] == Standing.OPERAND and choosing.is_in_view(places[number]))
    operands = bodies(number for number in in_view if not remarks.is_feature(places[number]))
    if operands and not solids and not any(place.item.document.has_view for place in operands):
        reading.warnings.append(remarks.on_operands(name, operands))
    kept = [place for place in taken if store.may_have_faces(place)]
    # A shape's own name settles that it is wanted. A pattern, or the name of a group, does not.
    labels = set(map(folded, solids))
    unnamed = [place for place in kept if folded(place.names[0]) not in labels]
    fitting = [place for place in operands if is_chosen(place.names, solids)]
    said = list(remarks.on_what_is_shown(name, kept, fitting, places))
    (reading.doubts if unnamed or not solids else reading.warnings).extend(said)
    reading.doubts_of_all.extend(remarks.on_what_is_shown(name, shown, operands, places))
    store.note_states(reading, name, taken)
    return replace(reading, names=[*dict.fromkeys([*(place.names[0] for place in shown), *reading.names])])


class _Store:
    """Reads each object's shape once, however many places it has."""

    def __init__(self, library: Library) -> None:
        self._shape, self._mesh = cache(shapes.stored), cache(values.triangles)
        self._out_of_date = cache(lambda document: history.out_of_date(document, library))
        self._placement, self._has_faces = cache(values.placement), cache(self._look_for_faces)

    def may_have_faces(self, place: Place) -> bool:
        return bool(place.fault) or self._has_faces(place.item)

    def _look_for_faces(self, item: Item) -> bool:
        with contextlib.suppress(InputError):
            return bool(len(self._mesh(item)) if tree.is_mesh(item) else self._shape(item).faces)
        return True

    def reading_of(self, places: Sequence[Place], tolerance: float) -> Reading:
        faces = triangles = 0
        for place in places:
            try:
                self._check(place)
            except InputError as error:
                raise InputError(f'"{place.names[0]}" {error}') from None
            triangles += len(self._mesh(place.item)) if tree.is_mesh(place.item) else 0
            faces += 0 if tree.is_mesh(place.item) else self._shape(place.item).faces
            check_count(triangles)
            if faces > MAX_FACES:
                raise InputError(f"it has more than {MAX_FACES:,} faces, which is the limit. Export the hull alone.")
        found = [
            Named(shapes.moved(body, place.matrix @ np.linalg.inv(self._placement(place.item))), place.names)
            for place in places
            if not tree.is_mesh(place.item)
            for body in self._shape(place.item).bodies
        ]
        reading = occ_parts.reading_of(found, "", (), tolerance, _MILLIMETRE) if found else Reading([], [], _MILLIMETRE)
        face = max((int(part.faces.max()) + 1 for part in reading.parts), default=0)
        for place in places:
            if tree.is_mesh(place.item) and len(mesh := self._mesh(place.item)):
                corners = mesh @ place.matrix[:3, :3].T + place.matrix[:3, 3]
                is_mirrored = np.linalg.det(place.matrix) < 0
                face = add_triangles(reading, place.names, corners[:, ::-1] if is_mirrored else corners, face)
                reading.names.append(place.names[0])
        return reading

    def _check(self, place: Place) -> None:
        item = place.item
        if place.fault:
            raise InputError(place.fault)
        if not (np.abs(place.matrix) < values.LARGEST).all() or abs(np.linalg.det(place.matrix)) < 1e-18:
            raise InputError("is scaled to nothing, or placed beyond all bounds. Mend its scale and placement.")
        self._placement(item)
        if self._is_empty(item) and item in self._out_of_date(item.document):
            raise InputError(f"has no shape, since it failed or was never computed. {SAVE_AGAIN} Or hide it.")

    def _is_empty(self, item: Item) -> bool:
        return not len(self._mesh(item)) if tree.is_mesh(item) else self._shape(item).is_empty

    def note_states(self, reading: Reading, file: str, places: Sequence[Place]) -> None:
        """Say which of the shapes that were taken are empty, out of date, or not where their placements say."""
        stale, astray = [], []
        for place in filter(self.may_have_faces, places):
            item = place.item
            if any(each in self._out_of_date(each.document) for each in place.route):
                stale.append(place)
            if not tree.is_mesh(item) and not np.allclose(self._shape(item).location, self._placement(item), 0, 1e-4):
                astray.append(place)
        if stale:
            reading.doubts.append(
                f"In {file}, {listed(stale)} changed or failed since it was last computed, and may be out of date. "
                f"{SAVE_AGAIN}"
            )
        if astray:
            reading.doubts.append(
                f"In {file}, the shape of {listed(astray)} is not stored at its placement, and was taken where it "
                f"is stored. {SAVE_AGAIN}"
            )
        if empty := [place for place in places if self._is_empty(place.item)]:
            # A new body has none yet, and many scripted objects never have one.
            is_lost = any(not each.item.type.endswith("Python") and not _is_new_body(each.item) for each in empty)
            (reading.doubts if is_lost else reading.warnings).append(
                f"In {file}, no shape is stored for {listed(empty)}. Recompute it in FreeCAD, or hide it."
            )


def _is_new_body(item: Item) -> bool:
    return item.type == "PartDesign::Body" and not item.references("Tip")
