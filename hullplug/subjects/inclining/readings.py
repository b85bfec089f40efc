"""Readings files: what was read and found aboard at a draft survey, an inclining experiment or a trim dive."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Literal, Self, TypeVar

from pydantic import Field, model_validator

from hullplug.errors import InputError
from hullplug.geometry.plane import Point
from hullplug.model.condition_sections import connections
from hullplug.model.conditions import Condition, Contents, Weight
from hullplug.model.contents import ContentsEntry, Filling, fill
from hullplug.model.model import Model
from hullplug.model.spaces import Tank
from hullplug.model.toml_file import is_imperial, read_toml
from hullplug.model.weights import WeightReader, Weights
from hullplug.names import at, find, folded
from hullplug.quantities import (
    Angle,
    Length,
    LiquidDensity,
    Mass,
    Name,
    OneOrMore,
    Position,
    Section,
    Word,
    X,
    validated,
)
from hullplug.subjects.inclining.shifts import InclinationSections, Shift, read_shifts
from hullplug.tables.account import Account

MAX_READINGS = 1000


@dataclass(frozen=True)
class DraftReading:
    """Where the water met the hull, in ship axes."""

    name: str
    x: float
    y: float
    z: float


class DraftEntry(Section):
    mark: Name | None = None
    name: Name | None = None
    x: X | None = None
    y: Length | None = None
    draft: Length | None = None
    keel: Length | None = None
    freeboard: Length | None = None
    deck: Length | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if (self.mark is None) == (self.x is None) or (self.mark and (self.y, self.keel, self.deck) != (None,) * 3):
            raise ValueError("give either a mark of the ship file, or x with any y and keel or deck.")
        if (self.draft is None) == (self.freeboard is None) or (self.freeboard is None) != (self.deck is None):
            raise ValueError("give either a draft, or a freeboard with the z of the deck that it was measured from.")
        if self.freeboard is not None and self.keel is not None:
            raise ValueError("keel belongs to a draft, not to a freeboard. Remove it.")
        return self

    def reading(self, model: Model) -> DraftReading:
        if self.mark is not None:
            mark = find("draft_mark", model.draft_marks, self.mark)
            return DraftReading(self.name or mark.name, mark.x, mark.y, mark.keel + (self.draft or 0.0))
        assert self.x is not None
        z = (self.keel or 0.0) + (self.draft or 0.0) if self.deck is None else self.deck - (self.freeboard or 0.0)
        y = model.hull.centreline if self.y is None else self.y
        return DraftReading(self.name or ("Draft" if self.deck is None else "Freeboard"), self.x, y, z)


class MoveEntry(Section):
    name: Name
    mass: Annotated[Mass, Field(gt=0)]
    start: Position = Field(alias="from")
    to: Position


class ScaleEntry(Section):
    x: X
    mass: Annotated[Mass, Field(gt=0)]


class InAirSection(Section):
    knife_edge: Length
    scales: list[ScaleEntry] = Field(min_length=2, max_length=MAX_READINGS)


class ReadingsFile(Section):
    format: Literal[1] = 1
    name: Name | None = None
    units: Annotated[Literal["metric", "imperial"], Word] = "metric"
    tanks: dict[str, Filling] = Field(default_factory=dict)


class SurveyFile(ReadingsFile, InclinationSections):
    water_density: LiquidDensity | None = None
    drafts: list[DraftEntry] = Field(default_factory=list, max_length=MAX_READINGS)
    heel: Annotated[Angle, Field(gt=-15, lt=15)] | None = None
    kg: Length | None = None
    in_air: InAirSection | None = None
    cross_connected: list[OneOrMore[Name]] = Field(default_factory=list)
    deduct: Weights = Field(default_factory=list)
    add: Weights = Field(default_factory=list)
    move: list[MoveEntry] = Field(default_factory=list, max_length=MAX_READINGS)


@dataclass(frozen=True, eq=False)
class Readings:
    """`deduct` is aboard and no part of the light ship. Each of `moved` is a mass, where it is and where it belongs."""

    place: str
    name: str
    water_density: float | None
    drafts: tuple[DraftReading, ...] = ()
    heel: float | None = None
    kg: float | None = None
    in_air: InAirSection | None = None
    tanks: dict[str, ContentsEntry] = field(default_factory=dict)
    connections: tuple[tuple[Tank, ...], ...] = ()
    inclining_weights: tuple[Weight, ...] = ()
    pendulums: tuple[tuple[str, float], ...] = ()  # each one's name and length
    shifts: tuple[Shift, ...] = ()
    deduct: tuple[Weight, ...] = ()
    add: tuple[Weight, ...] = ()
    moved: tuple[tuple[Weight, Point], ...] = ()
    inputs: tuple[Path, ...] = ()
    warnings: tuple[str, ...] = ()
    tables: tuple[Account, ...] = ()

    def aboard(self, model: Model, heel: float, trim: float) -> Condition:
        """All that is aboard besides the light ship. Soundings were read at this attitude, unless they give theirs."""
        attitude = {"heel": heel, "trim": trim}
        entries = {
            name: entry.model_copy(update={key: attitude[key] for key in attitude.keys() - entry.model_fields_set})
            for name, entry in self.tanks.items()
        }
        weights = (*self.inclining_weights, *self.deduct)
        contents = contents_of(model, entries, weights, self.place)
        for tanks in self.connections:
            if len({item.density for item in contents if item.tank in tanks}) > 1:
                names = " and ".join(f'"{tank.name}"' for tank in tanks)
                raise InputError(f"{self.place}: {names} are cross-connected. Give them the same density.")
        density = self.water_density or model.water_density
        return Condition(self.name, weights, density, contents, connections=self.connections)


def contents_of(
    model: Model, entries: dict[str, ContentsEntry], weights: Sequence[Weight], place: str
) -> tuple[Contents, ...]:
    """What the tanks hold, once it is clear that none of it is among the weights too."""
    contents: dict[Tank, Contents] = {}
    fill(contents, entries, model.tanks, model.liquids, place, model.hull.length)
    filled = {folded(tank.name) for tank in contents}
    for weight in weights:
        if folded(weight.name) in filled:
            raise InputError(f'{place}: "{weight.name}" is both a weight and a filled tank. Remove one.')
    return tuple(contents[tank] for tank in model.tanks if tank in contents)


File = TypeVar("File", bound=ReadingsFile)


def read_file(schema: type[File], path: Path, model: Model) -> tuple[File, WeightReader]:
    """The file's keys, and the reader for its weights, which holds the warnings so far."""
    data, warning, _ = read_toml(path)
    data.setdefault("units", "imperial" if model.imperial else "metric")
    imperial = is_imperial(data)
    weights = WeightReader(path, imperial, model.hull)
    weights.warnings += filter(None, [warning])
    return validated(schema, data, str(path), imperial, path, model.hull.frames), weights


def read_survey(path: Path, model: Model) -> Readings:
    """The readings of a draft survey or an inclining experiment."""
    spec, weights = read_file(SurveyFile, path, model)
    if spec.in_air and (spec.drafts or spec.tanks):
        raise InputError(f"{path}: a boat that hangs in air has no drafts, and her tanks are to be dry. Remove them.")
    if not spec.in_air and spec.water_density is None:
        raise InputError(f"{path}, water_density: this is missing. Add the density that was measured, in t/m³.")
    with at(f"{path}, drafts"):
        drafts = tuple(entry.reading(model) for entry in spec.drafts)
    with at(f"{path}, cross_connected"):
        connected = connections(model.tanks, spec.cross_connected)
    with at(f"{path}, deduct"):
        deduct = tuple(weights(spec.deduct, "deduct"))
    with at(f"{path}, add"):
        add = tuple(weights(spec.add, "add"))
    inclining = tuple(Weight(item.name, item.mass, item.cog) for item in spec.weight)
    if twice := {folded(item.name) for item in inclining} & {folded(item.name) for item in deduct}:
        raise InputError(f'{path}, deduct: "{min(twice)}" is an inclining weight, and is deducted already. Remove it.')
    shifts, files, of_shifts = read_shifts(spec, path, spec.units == "imperial")
    tables = (*weights.tables, *of_shifts)
    return Readings(
        place=str(path),
        name=spec.name or path.stem,
        water_density=spec.water_density,
        drafts=drafts,
        heel=spec.heel,
        kg=spec.kg,
        in_air=spec.in_air,
        tanks=spec.tanks,
        connections=connected,
        inclining_weights=inclining,
        pendulums=tuple((item.name, item.length) for item in spec.pendulum),
        shifts=shifts,
        deduct=deduct,
        add=add,
        moved=tuple((Weight(item.name, item.mass, item.start), item.to) for item in spec.move),
        inputs=(path, *files, *weights.files),
        warnings=(*weights.warnings, *(text for table in tables for text in table.warnings)),
        tables=tables,
    )
