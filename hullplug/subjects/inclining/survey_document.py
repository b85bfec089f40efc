"""A draft survey as a document, and the blocks that an inclining experiment shares with it."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from hullplug.model.conditions import Weight
from hullplug.model.model import Model
from hullplug.report.columns import DISPLACEMENT, HEEL, TRIM
from hullplug.report.compose import about, attributes, with_tables
from hullplug.report.document import Block, Cell, Column, Document, Facts, Figure, Series, Table
from hullplug.report.loading import CENTRE, DENSITY, FILLING, FSM, MASS, NAME, VOLUME
from hullplug.subjects.inclining.survey import DraftSurvey
from hullplug.tables.account import Account

X, WATER = Column("x", "x", "m", 3), Column("z", "Water at z", "m", 3)
DRAFT_AP, DRAFT_FP = Column("draft_ap", "Draft at AP", "m", 3), Column("draft_fp", "Draft at FP", "m", 3)
WATER_DENSITY = Column("water_density", "Water density", "t/m³", 4)
KG = Column("kg", "KG", "m", 3)


def with_readings_files(document: Document, inputs: Sequence[Path], tables: Sequence[Account]) -> Document:
    """The document with these files among its inputs, and with how their tables were read."""
    names = ", ".join(filter(None, [document.provenance["Input"], *(path.name for path in inputs)]))
    return with_tables(replace(document, provenance={**document.provenance, "Input": names}), tables)


def survey_blocks(model: Model, result: DraftSurvey, primary: bool) -> tuple[list[Block], dict[str, Any]]:
    """The drafts, how she floated, and her tanks."""
    hull, flotation = model.hull, result.flotation
    waterline, buoyancy = flotation.waterline, flotation.buoyancy
    drafts = Table(
        "Drafts",
        (NAME, X, Column("y", "y", "m", 3), WATER, Column("residual", "Off the fit", "m", 3)),
        [[r.name, r.x, r.y, r.z, off] for r, off in zip(waterline.readings, waterline.residuals, strict=True)],
        primary=primary,
    )
    afloat = Facts(
        "As she floated",
        [
            *attributes((DRAFT_AP, DRAFT_FP, HEEL, TRIM, Column("sag", "Sag (hog if negative)", "m", 3)), result),
            (Column("draft", "Draft at LCF, corrected", "m", 3), result.draft),
            (WATER_DENSITY, flotation.aboard.water_density),
            (VOLUME, buoyancy.volume),
            (DISPLACEMENT, result.displacement),
            (Column("lcb", "LCB", "m", 3), buoyancy.centre[0]),
            (Column("vcb", "VCB", "m", 3), buoyancy.centre[2]),
            (Column("kmt", "KMt", "m", 3), buoyancy.kmt),
            *attributes((*CENTRE[:2], KG), result),
        ],
    )
    liquids = [(load.liquid, load.free_surface_moment) for load in flotation.aboard.tanks]
    tanks = Table(
        "Tanks",
        (NAME, DENSITY, FILLING, VOLUME, MASS, FSM),
        [[each.name, each.density, 100 * each.fraction, each.volume, each.mass, moment] for each, moment in liquids],
    )
    xi = np.linspace(-1, 1, 41)
    x, chord = hull.midships + xi * hull.length / 2, np.interp(xi, (-1, 1), (result.draft_ap, result.draft_fp))
    tangent = np.tan(np.radians(result.heel))
    read = np.array([(item.x, item.z + (item.y - hull.centreline) * tangent) for item in waterline.readings])
    series = [
        Series("Fitted", x, chord + (result.sag or 0.0) * (1 - xi**2)),
        *([Series("With a straight keel", x, chord, "dashed")] if result.sag else []),
        Series("Readings, moved to the centreline", read[:, 0], read[:, 1], "points"),
    ]
    blocks: list[Block] = [drafts, Figure("Waterline", X, WATER, series), afloat, *([tanks] if liquids else [])]
    return blocks, afloat.record() | {"drafts": drafts.records(), "tanks": tanks.records()}


def lightship_blocks(
    steps: Sequence[Weight], lightship: Weight, has_kg: bool, more: Sequence[tuple[Column, Cell]] = ()
) -> tuple[list[Block], dict[str, Any]]:
    def numbers(weight: Weight) -> list[Cell]:
        is_known = has_kg or weight not in (steps[0], lightship)
        return [weight.mass, *weight.cog[:2], weight.cog[2] if is_known else None]

    rows: list[list[Cell]] = [[weight.name, weight.group, *numbers(weight)] for weight in steps]
    table = Table("To the light ship", (NAME, Column("kind", "Kind"), MASS, *CENTRE), rows, brief=len(rows) <= 60)
    facts = Facts("Light ship", [*zip((MASS, *CENTRE), numbers(lightship), strict=True), *more])
    return [table, facts], {"weights": table.records(), "lightship": facts.record()}


def draft_survey_document(model: Model, result: DraftSurvey) -> Document:
    blocks, data = survey_blocks(model, result, primary=True)
    data |= {"weights": [], "lightship": None}
    if result.lightship:
        more, light = lightship_blocks(result.weights, result.lightship, result.kg is not None)
        blocks, data = [*blocks, *more], data | light
    document = about(model, f"Draft survey: {result.readings.name}", blocks, data, result.warnings)
    return with_readings_files(document, result.readings.inputs, result.readings.tables)
