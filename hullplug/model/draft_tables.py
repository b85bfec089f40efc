"""`[windage]` and `[flooding_angle]`: a booklet's tables against draft, for a ship with no model of those things."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from hullplug.errors import InputError
from hullplug.model.named_tables import NamedTables
from hullplug.names import at
from hullplug.quantities import Angle, Area, Length, Mass, Section, X, validated
from hullplug.tables.headings import WATERLINE
from hullplug.tables.layout import FileLayout
from hullplug.tables.meanings import Meaning
from hullplug.tables.reading import read_table
from hullplug.tables.sums import filled_rows
from hullplug.tables.table import Table

MAX_ROWS = 5_000
USUAL_TRIM = 0.005  # of her length: as far as SOLAS II-1/5-1 lets one curve of stability limits serve

_AGAINST = {
    "draft": Meaning("Draft", r"((mean|moulded|molded) )?(draft|draught)( (moulded|molded|mld))?|t|d", "m"),
    "displacement": Meaning("Displacement", r"displacement|displ?|δ", "t"),
}
_WINDAGE = _AGAINST | {
    "area": Meaning("Area", r"((sail|lateral|projected|wind|windage) )*area|windage|av?", "m^2", is_required=True),
    "z": Meaning("z", r"z[vwc]?|vcg|vca|kg", "m", "z"),
    "height": Meaning("Height", r"((centre|center|centroid) )?height|centre|center|centroid", "m"),
    "x": Meaning("x", r"x[vwc]?|lcg|lca", "m", "x"),
}
_FLOODING = _AGAINST | {
    "angle": Meaning("Flooding angle", (r"(angle of )?(down ?)?flooding( angle)?|θ ?f", r"angle"), "deg"),
    "deck_edge": Meaning("Deck edge angle", r"(angle of )?deck( edge)?( immersion)?( angle)?", "deg"),
}
_Heel = Annotated[Angle, Field(ge=0, le=180)]


class _Row(Section):
    draft: Length | None = Field(None, ge=0)  # amidships, from the base line
    displacement: Mass | None = Field(None, gt=0)  # in the ship file's water

    @model_validator(mode="after")
    def _is_against_one(self) -> Self:
        if (self.draft is None) == (self.displacement is None):
            raise ValueError("give either its draft or its displacement.")
        return self


class WindageRow(_Row):
    area: Area = Field(gt=0)
    z: Length | None = None
    height: Length | None = Field(None, gt=0)  # above the water
    x: X | None = None

    @model_validator(mode="after")
    def _has_a_centre(self) -> Self:
        if (self.z is None) == (self.height is None):
            raise ValueError("give the area's centre, either as z or as its height above the water.")
        return self


class FloodingRow(_Row):
    angle: _Heel | None = None
    deck_edge: _Heel | None = None

    @model_validator(mode="after")
    def _has_an_angle(self) -> Self:
        if self.angle is None and self.deck_edge is None:
            raise ValueError("give the flooding angle as angle, or that of the deck edge as deck_edge.")
        return self


class _TableSection(Section):
    table: FileLayout | None = None
    max_trim: Length | None = Field(None, ge=0)  # between perpendiculars, either way

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.table is None) != bool(vars(self)["rows"]):
            raise ValueError('give either table = "FILE" or rows = [{ draft = ..., ... }, ...].')
        return self


class WindageSection(_TableSection):
    rows: list[WindageRow] = Field(default_factory=list, max_length=MAX_ROWS)


class FloodingSection(_TableSection):
    rows: list[FloodingRow] = Field(default_factory=list, max_length=MAX_ROWS)


@dataclass(frozen=True, eq=False)
class DraftTable:
    """`columns` are straight between the rising `places`, which are drafts or displacements."""

    key: str  # of the ship file
    against: str
    places: tuple[float, ...]
    columns: dict[str, tuple[float, ...]]
    max_trim: float

    def at(self, place: float) -> dict[str, float] | None:
        """None beyond its ends."""
        slack = 1e-4 * self.places[-1]  # what a booklet rounds away
        if not self.places[0] - slack <= place <= self.places[-1] + slack:
            return None
        return {key: float(np.interp(place, self.places, values)) for key, values in self.columns.items()}


def read_draft_table(section: WindageSection | FloodingSection | None, named: NamedTables) -> DraftTable | None:
    if section is None:
        return None
    key = "windage" if isinstance(section, WindageSection) else "flooding_angle"
    with at(f"{named.ship_file}, {key}"):
        rows = section.rows or _rows_of_file(section, named)
        given = [row.model_dump(exclude_none=True) for row in rows]
        if odd := next((row.keys() ^ given[0].keys() for row in given if row.keys() != given[0].keys()), None):
            raise InputError(f"some rows have {min(odd)} and some do not. Give the same in each.")
        against = "draft" if "draft" in given[0] else "displacement"
        given.sort(key=lambda row: row[against])
        places = tuple(row.pop(against) for row in given)
        if len(places) < 2:
            raise InputError(f"it has one row, and is never extrapolated. Give one at each end of her {against}s.")
        if twice := [low for low, high in pairwise(places) if low == high]:
            raise InputError(f"the {against} {twice[0]:g} comes twice. Give the rows of one trim and one side only.")
        columns = {name: tuple(row[name] for row in given) for name in given[0]}
        if against == "draft" and "z" in columns and (np.array(columns["z"]) - named.hull.baseline <= places).any():
            raise InputError("a centre's z is under the water. If it is measured from the water, give it as height.")
    max_trim = USUAL_TRIM * named.hull.length if section.max_trim is None else section.max_trim
    return DraftTable(key, against, places, columns, max_trim)


def _rows_of_file(section: WindageSection | FloodingSection, named: NamedTables) -> Sequence[_Row]:
    assert section.table is not None
    is_windage = isinstance(section, WindageSection)
    table = read_table(named.source("table", section.table), _WINDAGE if is_windage else _FLOODING)
    if not 0 < len(table.rows) <= MAX_ROWS:
        raise table.error(None, None, f"it has {len(table.rows):,} rows. Give from 2 to {MAX_ROWS:,}.")
    if _AGAINST.keys() <= table.columns.keys():
        table.release("displacement", "the table is entered with the draft")
    if {"z", "height"} <= table.columns.keys():
        table.release("height", "z gives the centre")
    is_from_base = "height" in table.columns and _is_from_base_line(table)
    rows: list[_Row] = []
    for row, values in filled_rows(table, table.rows):
        if is_from_base and "height" in values:
            values["z"] = named.hull.baseline + values.pop("height")
        rows.append(validated(WindageRow if is_windage else FloodingRow, values, table.place(row)))
    if not rows:
        raise table.error(None, None, "it has no numbers under this header. Add them.")
    named.tables.append(table.account())
    return rows


def _is_from_base_line(table: Table) -> bool:
    """Or else from the water. Some booklets take it from half the draft, so the heading must say."""
    column = table.columns["height"]
    datums = {name.casefold() for name in column.heading.bearing.datums}
    if datums == {"baseline"}:
        return True
    if datums <= set(WATERLINE) and (datums or "height" in table.source.layout.columns):
        return False
    above_water, as_z = (table.source.line(columns={key: table.column_key(column.index)}) for key in ("height", "z"))
    cause = f"it does not say that it is from the water or the base line. If from the water, write {above_water}"
    raise table.error(None, "height", f"{cause}; if it is a z, {as_z}.")
