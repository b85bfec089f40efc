"""Draft marks, openings and the deck edge of a ship afloat, as blocks of a document."""

from typing import Any

import numpy as np

from hullplug.errors import MissingDataError
from hullplug.floating import by_tables
from hullplug.floating.equilibrium import Afloat
from hullplug.floating.immersion import first_downflooding
from hullplug.model.model import Model
from hullplug.report.document import Block, Cell, Column, Facts, Table, Text
from hullplug.report.imperial import reworded
from hullplug.report.loading import NAME

POSITION = tuple(Column(axis, axis, "m", 3) for axis in "xyz")
NO_OPENINGS = "No openings are given, so she is taken to be tight at every heel."
KIND = Column("kind", "Kind")


def draft_marks(model: Model, afloat: Afloat) -> Table:
    sea = afloat.equilibrium.waterplane
    rows = [(mark.name, mark.x, None if afloat.is_submerged else mark.reading(sea)) for mark in model.draft_marks]
    return Table("Drafts at the marks", (NAME, POSITION[0], Column("draft", "Draft", "m", 3)), rows)


def _by_table(model: Model, afloat: Afloat) -> tuple[float | None, float | None, list[str]]:
    """The angles of flooding and of the deck edge in her table, and what must be said of them."""
    try:
        flooding, edge = (by_tables.angle(model, afloat, column) for column in ("angle", "deck_edge"))
    except MissingDataError as error:
        return None, None, [error.args[0]]
    return flooding, edge, list(by_tables.trim_doubts(model, model.flooding_angles, afloat))


def immersion_blocks(model: Model, afloat: Afloat) -> tuple[list[Block], dict[str, Any]]:
    """The heels at which the deck edge and the first opening go under, and each opening's height at rest."""
    first = first_downflooding(afloat, model.openings)
    edges = [found[0] for side in (1, -1) if (found := afloat.immersion(model.topside.deck_edge, side))]
    angle, side, through = (first.angle, first.side, first.opening.name) if first else (None, 1, None)
    listed, listed_edge, notes = _by_table(model, afloat)
    if listed is not None and (angle is None or listed < angle):
        angle, side, through = listed, -1 if afloat.equilibrium.heel < 0 else 1, "Her table of flooding angles"
    edges = edges if listed_edge is None else [listed_edge]
    items: list[tuple[Column, Cell]] = [
        (Column("deck_edge_angle", "Deck edge immerses", "°", 2), min(edges, default=None)),
        (Column("downflooding_angle", "Downflooding angle", "°", 2), angle),
        (Column("downflooding_side", "Heeling to"), ("starboard" if side > 0 else "port") if through else None),
        (Column("downflooding_opening", "Through"), through),
    ]
    sea = afloat.equilibrium.waterplane
    rows = [
        (item.name, item.kind, *item.position, float(sea.height(np.array(item.position)))) for item in model.openings
    ]
    table = Table("Openings", (NAME, KIND, *POSITION, Column("height", "Above water", "m", 3)), rows, brief=False)
    blocks: list[Block] = [Facts("Immersion", items if through else items[:1]), *map(Text, reworded(model, notes))]
    if first is None and not by_tables.has_angle(model):
        blocks.append(Text("No unprotected opening goes under at any heel." if model.openings else NO_OPENINGS))
    elif first and first.angle == 0:
        blocks.append(Text(f'The unprotected opening "{first.opening.name}" is under water with the ship upright.'))
    return [*blocks, *([table] if rows else [])], Facts("", items).record() | {"openings": table.records()}
