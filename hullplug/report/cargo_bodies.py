"""A condition's cargo, as bodies to draw."""

from hullplug.geometry.body import Body
from hullplug.model.cargo.loads import boxes_in, bulk_in
from hullplug.model.conditions import Condition
from hullplug.report.drawings import NamedBody

_MOST_NAMED = 40  # boxes in a drawing


def cargo_bodies(condition: Condition | None) -> list[NamedBody]:
    bulk = [
        NamedBody(each.name, each.hold.body.clip(each.surface) if each.fraction < 1 else each.hold.body, "Bulk cargo")
        for each in bulk_in(condition)
    ]
    boxes = [NamedBody(each.name, Body.box(*each.box), "Cargo") for each in boxes_in(condition)]
    if len(boxes) > _MOST_NAMED:
        boxes = [NamedBody("", Body.joined([box.body for box in boxes]), "Cargo")]
    return [*bulk, *boxes]
