"""What is said where a FreeCAD document leaves it unclear which shapes are meant."""

from collections.abc import Iterator, Sequence

from hullplug.cad.read.freecad import history
from hullplug.cad.read.freecad.documents import Item
from hullplug.cad.read.freecad.tree import Place

_LISTED = 10
_SETTLE = "or name the hull's shapes with --solids."


def listed(places: Sequence[Place]) -> str:
    names = list(dict.fromkeys(f'"{place.names[0]}"' for place in places))
    return ", ".join(names[:_LISTED]) + (f" and {len(names) - _LISTED:,} more" if len(names) > _LISTED else "")


def is_feature(place: Place) -> bool:
    return len(place.route) > 1 and place.route[-2].type == "PartDesign::Body"


def on_operands(file: str, operands: Sequence[Place]) -> str:
    return f"Shown in {file}, but left out as steps to another shape: {listed(operands)}. Hide them, {_SETTLE}"


def on_what_is_shown(
    file: str, taken: Sequence[Place], operands: Sequence[Place], places: Sequence[Place]
) -> Iterator[str]:
    """A script leaves every operand marked as shown. FreeCAD's window hides them, so there one is shown on purpose."""
    if any(place.item.document.has_view for place in operands):
        yield on_operands(file, operands)
    items = {place.item for place in taken}
    sources = {source for item in items for source in history.unexplained_sources(item)}
    sources |= {source for item in {place.item for place in places} - items for source in history.operands(item)}
    unsure = [place for place in taken if place.members[-1] in sources and not place.item.document.has_view]
    if unsure and len(items) > 1:
        yield f"In {file}, another shape is made from {listed(unsure)}, which was taken as well. Hide it, {_SETTLE}"
    if len(items) > 1 and (unseen := [place for place in taken if _shows_no_feature(place.item)]):
        yield f"In {file}, every feature of {listed(unseen)} is hidden, but the body was taken. Hide it, {_SETTLE}"


def _shows_no_feature(item: Item) -> bool:
    features = item.linked("Group") if item.type == "PartDesign::Body" and item.document.has_view else []
    return bool(features) and not any(feature.is_visible for feature in features)
