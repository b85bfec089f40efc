"""From a user's arguments to hydrostatics and Bonjean curves."""

from collections.abc import Iterable

from hullplug import units
from hullplug.arguments import listed, listed_x, trim_angle
from hullplug.floating.hydrostatics import Hydrostatics
from hullplug.floating.hydrostatics import hydrostatics as hydrostatics_at
from hullplug.model.round_steps import default_drafts
from hullplug.plugin.notebook import shown_as
from hullplug.ship import Ship
from hullplug.subjects.hydrostatics.bonjean import Bonjean, bonjean_curves
from hullplug.subjects.hydrostatics.bonjean_document import bonjean_document
from hullplug.subjects.hydrostatics.document import one_draft_document


@shown_as(one_draft_document)
def hydrostatics(ship: Ship, draft: float, heel: float, trim: float, *, water_density: float | None) -> Hydrostatics:
    """`Ship.hydrostatics`."""
    draft, heel = units.named("draft", draft, "m"), units.named("heel", heel, "deg")
    trim = trim_angle(trim, hull=ship.model.hull, heel=heel)
    hull = ship.model.hull
    return hydrostatics_at(hull, hull.waterplane(draft, heel, trim), ship.density(water_density), draft)


@shown_as(bonjean_document)
def bonjean(ship: Ship, stations: Iterable[float] | None, drafts: Iterable[float] | None) -> Bonjean:
    """`Ship.bonjean`."""
    hull = ship.model.hull
    if stations is None:
        stations = [hull.ap + hull.length * k / 20 for k in range(21)]
    levels = default_drafts(ship.model) if drafts is None else listed("draft", drafts, "m")
    return bonjean_curves(hull, listed_x("station", stations, hull), levels)
