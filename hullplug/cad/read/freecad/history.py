"""What FreeCAD's objects are made from: which are only steps to another, and which are out of date."""

import contextlib
from collections.abc import Callable, Iterable

from hullplug.cad.read.freecad.documents import Document, Item, Library
from hullplug.errors import InputError

# The properties that hold what an object replaces. A mirror image or a clone stands beside its source, and has none.
_OPERANDS = {
    "Part::Cut Part::Fuse Part::Common Part::Section": ("Base", "Tool"),
    "Part::MultiFuse Part::MultiCommon": ("Shapes",),
    "Part::Compound Part::Compound2": ("Links",),
    "Part::Fillet Part::Chamfer Part::Extrusion Part::Scale": ("Base",),
    "Part::Revolution Part::Offset Part::Offset2D Part::Refine Part::Reverse": ("Source",),
    "Part::Loft Part::Sweep": ("Sections", "Spine"),
    "Part::Thickness": ("Faces",),
    "Part::Face": ("Sources",),
    "Surface::Sewing Surface::Cut": ("ShapeList",),
    "PartDesign::Body": ("Group", "BaseFeature"),
    "PartDesign::Boolean": ("Group",),
    "PartDesign::FeatureBase": ("BaseFeature",),
    "Mesh::SetOperations": ("Source1", "Source2"),
}
_BY_TYPE = {kind: keys for kinds, keys in _OPERANDS.items() for kind in kinds.split()}
_BOOLEANS_IN_PYTHON = ("BOPTools.", "CompoundTools.", "JoinFeatures")
_BESIDE = ("Part::Mirroring", "Part::RuledSurface", "PartDesign::", "Surface::")


def is_link(item: Item) -> bool:
    return item.type.startswith("App::Link") or "App::Link" in item.extensions


def operands(item: Item) -> list[Item]:
    """The objects that it replaces."""
    module = item.value("Proxy", "module")
    if module.startswith(_BOOLEANS_IN_PYTHON):
        return item.linked("Base", "Tool", "Tools", "Objects")
    if module.lower().startswith("draft") and "array" in item.value("Proxy", "class").lower():
        return item.linked("Base")
    return item.linked(*_BY_TYPE.get(item.type, ()))


def unexplained_sources(item: Item) -> list[Item]:
    """What an object of an unknown kind is made from, which it may replace or stand beside."""
    is_known = item.type in _BY_TYPE or item.type.startswith(_BESIDE) or "Clone" in item.value("Proxy", "class")
    if is_known or operands(item):
        return []
    return item.linked(*(key for key in _link_keys(item) if not key.endswith("Support")))


def replaced_by(items: Iterable[Item]) -> set[Item]:
    """The operands of these, and theirs in turn, also through links and groups."""

    def within(item: Item) -> list[Item]:
        return [*operands(item), *item.linked("LinkedObject", "Group", "ElementList")]

    items = set(items)
    steps = reached((operand for item in items for operand in operands(item)), within)
    return {operand for item in items | steps for operand in operands(item)}


def out_of_date(document: Document, library: Library) -> set[Item]:
    """The objects that were not recomputed after a change to them, or to anything that they are made from."""
    users: dict[str, list[Item]] = {}
    changed = []
    for item in document.items.values():
        references = item.references(*_link_keys(item))
        for name in [*document.dependencies.get(item.name, ()), *(each.name for each in references if not each.file)]:
            users.setdefault(name, []).append(item)
        if item.is_touched:
            changed.append(item)
        for reference in (each for each in references if each.file and each.stamp):
            with contextlib.suppress(InputError):  # with no other file, what is stored is all that is known
                if library.follow(document, reference).document.stamp != reference.stamp:
                    changed.append(item)
    return {item for item in reached(changed, lambda item: users.get(item.name, [])) if _is_computed(item)}


def _is_computed(item: Item) -> bool:
    """An imported shape, a plain link or a group is as it was saved, unless an expression or a script places it."""
    is_plain = item.type in ("Part::Feature", "Mesh::Feature") or item.type.startswith(("App::", "Assembly::"))
    return not is_plain or item.value("ExpressionEngine", "count") not in ("", "0")


def _link_keys(item: Item) -> list[str]:
    return [key for key in item.properties if "Link" in item.kind_of(key) and not item.kind_of(key).endswith("Hidden")]


def reached(starts: Iterable[Item], onward: Callable[[Item], list[Item]]) -> set[Item]:
    """These, and all that `onward` leads to from them."""
    found = set(starts)
    waiting = list(found)
    while waiting:
        more = set(onward(waiting.pop())) - found
        found |= more
        waiting += more
    return found
