"""Walking a FreeCAD document's groups, parts and links, to find where each shape stands and what it is called."""

from functools import cache
from typing import NamedTuple

import numpy as np

from hullplug.cad.read.freecad import history, values
from hullplug.cad.read.freecad.documents import SAVE_AGAIN, Document, Item, Library
from hullplug.cad.read.freecad.values import MAX_PLACES
from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats

MAX_DEPTH = 100
_NO_BODIES = (
    "Sketcher::", "Part::Datum", "Part::LocalCoordinateSystem", "PartDesign::Plane", "PartDesign::Line",
    "PartDesign::Point", "PartDesign::CoordinateSystem", "Fem::", "Path::", "TechDraw::", "Drawing::",
)  # fmt: skip


class Place(NamedTuple):
    """One occurrence of an object. `matrix` (4, 4) is from its own axes to the document's."""

    item: Item
    matrix: Floats
    names: tuple[str, ...] = ()  # from the most particular outwards
    members: tuple[Item, ...] = ()  # it and all that holds it, less what a link only points to
    route: tuple[Item, ...] = ()  # the same, with those
    is_hidden: bool = False
    is_in_hidden: bool = False
    fault: str = ""  # why its shape cannot be had


class _TangleError(Exception):
    """A fault of the whole document, where an InputError is only that of one object."""


def places(document: Document, library: Library) -> list[Place]:
    """Every shape and mesh, shown or not, once for each place that it has."""
    walk = _Walk(library)
    held = {member for item in document.items.values() for member in _members(item)}
    items = document.items.values()
    try:
        with np.errstate(all="ignore"):  # what is too large is refused if it is chosen
            for item in (item for item in items if item not in held):
                walk.enter(Place(item, np.eye(4)), item, item.is_visible)
    except _TangleError as error:
        raise InputError(str(error)) from None
    if lost := set(items) - history.reached(set(items) - held, _members):
        label = min(item.label for item in lost)
        raise InputError(f'"{label}" is in a group that holds itself. Mend that in FreeCAD.')
    return walk.found


def is_mesh(item: Item) -> bool:
    return "MeshKernel" in item.kind_of("Mesh")


def _is_group(item: Item) -> bool:
    return "Group" in item.properties and not item.type.startswith(("Part::", "PartDesign::")) and not _is_link(item)


def _is_link(item: Item) -> bool:
    return history.is_link(item) and not item.value("Shape", "file")


def _has_axes(group: Item) -> bool:
    """Whether its members are placed in its own axes, as a part's are and a folder's are not."""
    words = ("App::Part ", "App::OriginGroup", "App::GeoFeatureGroup", "Assembly::Assembly")
    return any(word in f"{group.type} {group.extensions}" for word in words)


def _members(item: Item) -> list[Item]:
    if _is_link(item):
        return item.linked("ElementList")
    if not _is_group(item) and item.type != "PartDesign::Body":
        return []
    members = dict.fromkeys(item.linked("Group"))  # a part lists what is in its folders too
    inner = {each for member in members if _is_group(member) for each in member.linked("Group")}
    return [member for member in members if member not in inner or member is item]


def _own_matrix(item: Item, moves: bool) -> Floats:
    """`moves` is whether its own placement applies, since a link to it may take the place of that. A scale stays."""
    is_placed = moves and (not _is_group(item) or _has_axes(item))
    return (values.placement(item) if is_placed else np.eye(4)) @ (values.scale(item) if _is_link(item) else np.eye(4))


class _Walk:
    def __init__(self, library: Library) -> None:
        self.found: list[Place] = []
        self._library, self._count = library, 0
        self._members, self._elements = cache(_members), cache(values.elements)
        self._own = cache(_own_matrix)

    def enter(self, outer: Place, item: Item, is_visible: bool) -> None:
        """Go on to a member of a group."""
        place = outer._replace(
            item=item,
            names=(item.label, *outer.names),
            members=(*outer.members, item),
            is_hidden=not is_visible,
            is_in_hidden=outer.is_hidden or outer.is_in_hidden,
        )
        self._visit(place, moves=True)

    def _visit(self, place: Place, moves: bool) -> None:
        item = place.item
        self._count += 1
        if item in place.route:
            raise _TangleError(f'"{item.label}" holds or links to itself. Mend that in FreeCAD.')
        if len(place.route) >= MAX_DEPTH:
            raise _TangleError(f"its groups and links nest more than {MAX_DEPTH} deep. Export the hull alone.")
        if self._count > MAX_PLACES:
            raise _TangleError(f"it places more than {MAX_PLACES:,} objects, the limit. Export the hull alone.")
        place = place._replace(route=(*place.route, item))
        is_folder = _is_group(item) and not _has_axes(item)
        is_shape = is_mesh(item) or "PartShape" in item.kind_of("Shape")
        if item.type.startswith(_NO_BODIES) or not (is_shape or _is_group(item) or _is_link(item)):
            return
        try:
            place = place._replace(matrix=place.matrix @ self._own(item, moves))
            if _is_link(item):
                self._link(place)
                return
            if not _is_group(item):
                self.found.append(place)
                place = place._replace(names=())  # a body's features go only by their own names
            elif is_folder and item.document.has_view and place.members[-1] is item:
                place = place._replace(is_hidden=False)  # FreeCAD's window hides a folder by hiding each member
            for member in self._members(item):
                self.enter(place, member, member.is_visible)
        except InputError as error:
            self.found.append(place._replace(fault=str(error)))

    def _link(self, place: Place) -> None:
        item = place.item
        shown = item.value("VisibilityList")[::-1]  # bits, with the first element's last
        if elements := item.linked("ElementList"):
            for number, element in enumerate(elements):
                self.enter(place, element, shown[number : number + 1] != "0")
            return
        count = item.value("ElementCount") or item.value("Count") or "0"
        if count == "0":
            if not item.type.startswith("App::LinkGroup"):
                self._target(place)
            return
        if count != str(len(matrices := self._elements(item))):
            raise InputError(f"is an array that lacks the places of its elements. {SAVE_AGAIN}")
        for number, matrix in enumerate(matrices):
            is_off = shown[number : number + 1] == "0"
            copy = place._replace(
                matrix=place.matrix @ matrix,
                names=(f"{item.label}_i{number}", *place.names),  # as FreeCAD calls them when it lists them
                is_hidden=is_off,
                is_in_hidden=place.is_hidden or place.is_in_hidden,
            )
            self._target(copy)

    def _target(self, place: Place) -> None:
        """Go on to what a link points to, which takes the link's name and shows whether or not it is hidden itself."""
        link = place.item
        references = link.references("LinkedObject" if "LinkedObject" in link.properties else "Base")
        if not references:
            raise InputError("is a link to nothing. Mend it or delete it.")
        item = self._library.follow(link.document, references[0])
        moves, matrix = link.value("LinkTransform") == "true", place.matrix
        paths = references[0].paths
        if len(paths) > 1 or not all(path.endswith(".") for path in paths):
            raise InputError("links to single faces or to several members. Make a simple copy of it in FreeCAD.")
        for name in paths[0].split(".")[:-1] if paths else ():
            matrix, moves = matrix @ self._own(item, moves), True
            inside = item.linked("Group", "ElementList")
            if not (found := [each for each in inside if name in (each.name, f"${each.label}")]):
                raise InputError(f'links to "{name[:200]}", which is not in "{item.label}". Make a simple copy of it.')
            item = found[0]
        self._visit(place._replace(item=item, matrix=matrix), moves)
