"""From a user's arguments to a draft survey, an inclining experiment or the least draft."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from hullplug import units
from hullplug.arguments import with_x
from hullplug.errors import InputError
from hullplug.floating.equilibrium import Afloat
from hullplug.plugin.notebook import shown_as
from hullplug.ship import Ship
from hullplug.subjects.inclining import experiment, survey
from hullplug.subjects.inclining.document import inclining_document
from hullplug.subjects.inclining.least_draft import LeastDraft, find_least_draft
from hullplug.subjects.inclining.least_draft_document import least_draft_document
from hullplug.subjects.inclining.readings import DraftReading, Readings, read_survey
from hullplug.subjects.inclining.survey_document import draft_survey_document


@shown_as(draft_survey_document)
def draft_survey(
    ship: Ship,
    readings: str | os.PathLike[str] | None,
    *,
    drafts: Sequence[float] | None,
    kg: float | None,
    water_density: float | None,
) -> survey.DraftSurvey:
    """`Ship.draft_survey`."""
    model, hull = ship.model, ship.model.hull
    if readings is not None and drafts is None:
        read = read_survey(Path(readings), model)
    elif readings is None and drafts is not None and len(drafts) in (2, 3):
        places = [("AP", hull.ap), *[("Midships", hull.midships)] * (len(drafts) - 2), ("FP", hull.fp)]
        marks = tuple(
            DraftReading(name, x, hull.centreline, units.named("drafts", draft, "m"))
            for (name, x), draft in zip(places, drafts, strict=True)
        )
        read = Readings(model.place, "drafts as given", ship.density(), marks, heel=0.0)
    else:
        raise InputError("Give either --readings FILE, or two or three drafts as --drafts AP,FP or AP,MIDSHIPS,FP.")
    if water_density is not None:
        read = replace(read, water_density=ship.density(water_density))
    height = read.kg if kg is None else units.named("kg", kg, "m")
    return survey.draft_survey(model, read, survey.Flotation.of(model, read), height)


@shown_as(inclining_document)
def inclining(ship: Ship, readings: str | os.PathLike[str]) -> experiment.Inclining:
    """`Ship.inclining`."""
    return experiment.inclining(ship.model, read_survey(Path(readings), ship.model))


@shown_as(least_draft_document)
def least_draft(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    *,
    condition: str | None,
    projections: Iterable[Sequence[float]],
    water_density: float | None,
) -> LeastDraft:
    """`Ship.least_draft`."""
    loading = ship.loading(displacement, cog, condition=condition, water_density=water_density)
    points = [units.named_point("projection", with_x("projection", point, ship.model.hull)) for point in projections]
    return find_least_draft(Afloat(ship.model.hull, loading), points)
