"""The weight shifts of an inclining experiment, in the readings file or in a table of their own."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from pydantic import Field

from hullplug.errors import InputError
from hullplug.files import beside
from hullplug.model.column_units import column_factor
from hullplug.names import at, find, require_distinct
from hullplug.quantities import Angle, Length, Mass, Moment, Name, Number, Position, Section
from hullplug.tables.cells import Row
from hullplug.tables.for_plugins import Table, heading_words, read_table

MAX_SHIFTS = 200
MAX_HEEL = 15.0  # degrees from the first reading

_OWN = {"moment": "(heeling |inclining )?moment", "tangent": "tan(gent)?( φ| phi)?", "heel": "heel|angle"}
_LABEL = "shift|name|move|no|number"


@dataclass(frozen=True)
class Shift:
    """The moment, and each pendulum's tangent, since the weights were where they began; positive to starboard.

    With no pendulums there is one tangent. One that was not read is None.
    """

    name: str
    moment: float
    tangents: tuple[float | None, ...]


class IncliningWeight(Section):
    name: Name
    mass: Annotated[Mass, Field(gt=0)]
    cog: Position


class Pendulum(Section):
    name: Name
    length: Annotated[Length, Field(gt=0)]


class ShiftEntry(Section):
    name: Name | None = None
    to_starboard: dict[str, Length] = Field(default_factory=dict)
    to_port: dict[str, Annotated[Length, Field(ge=0)]] = Field(default_factory=dict)
    moment: Moment | None = None
    deflections: dict[str, Length] = Field(default_factory=dict)
    tangent: Number | None = None
    heel: Angle | None = None


class InclinationSections(Section):
    weight: list[IncliningWeight] = Field(default_factory=list, max_length=100)
    pendulum: list[Pendulum] = Field(default_factory=list, max_length=20)
    shift: list[ShiftEntry] = Field(default_factory=list, max_length=MAX_SHIFTS)
    shifts: Name | None = None

    @property
    def names(self) -> list[str]:
        """Of the weights, and then of the pendulums."""
        return [item.name for item in self.weight] + [item.name for item in self.pendulum]


def read_shifts(
    spec: InclinationSections, path: Path, imperial: bool
) -> tuple[tuple[Shift, ...], list[Path], list[str]]:
    """The shifts, the table that they were in if any, and warnings."""
    require_distinct(spec.names, f"{path}, weight or pendulum")
    warnings: list[str] = []
    if spec.shifts is None:
        entries = {f"{path}, shift {count}": entry for count, entry in enumerate(spec.shift, 1)}
        files = []
    elif spec.shift:
        raise InputError(f"{path}: it has both [[shift]] entries and a table of shifts. Remove one.")
    else:
        files = [beside(path, spec.shifts)]
        entries, warnings = _from_table(files[0], spec, imperial)
    shifts = []
    for count, (place, entry) in enumerate(entries.items(), 1):
        with at(place):
            shifts.append(Shift(entry.name or str(count), _moment(entry, spec.weight), _tangents(entry, spec.pendulum)))
    return tuple(shifts), files, warnings


def _moment(entry: ShiftEntry, weights: Sequence[IncliningWeight]) -> float:
    moves = [*entry.to_starboard.items(), *((name, -distance) for name, distance in entry.to_port.items())]
    if moves and entry.moment is not None:
        raise InputError("it has both a moment and weights that moved. Remove one.")
    require_distinct((name for name, _ in moves), "weight")
    return entry.moment or sum(find("weight", weights, name).mass * distance for name, distance in moves) + 0.0


def _tangents(entry: ShiftEntry, pendulums: Sequence[Pendulum]) -> tuple[float | None, ...]:
    given = bool(entry.deflections) + (entry.tangent is not None) + (entry.heel is not None)
    if given != 1 or (pendulums and not entry.deflections):
        wanted = "the pendulums' deflections, and no tangent or heel" if pendulums else "one of tangent and heel"
        raise InputError(f"give {wanted}.")
    read = {find("pendulum", pendulums, name).name: value for name, value in entry.deflections.items()}
    tangents = [read[item.name] / item.length if item.name in read else None for item in pendulums] or [
        entry.tangent if entry.heel is None else math.tan(math.radians(min(max(entry.heel, -89), 89)))
    ]
    if (heel := math.degrees(math.atan(max(abs(tangent or 0.0) for tangent in tangents)))) > MAX_HEEL:
        raise InputError(
            f"this is a heel of {heel:.0f}°, and the limit is {MAX_HEEL:g}°. "
            'Give deflections their unit, as "52 mm", or in a table as "Forward (mm)".'
        )
    return tuple(tangents)


def _from_table(path: Path, spec: InclinationSections, imperial: bool) -> tuple[dict[str, ShiftEntry], list[str]]:
    """A column for each weight and each pendulum, or else for the moment and for the tangent or heel."""
    patterns = {name: re.escape(heading_words(name)) for name in spec.names}
    known = "|".join([*_OWN.values(), *patterns.values()])
    table = read_table(
        path,
        lambda words: sum(bool(re.fullmatch(known, word)) for word in words) >= 2,
        "a column named for each weight (or Moment) and for each pendulum (or Tangent, or Heel)",
    )
    if len(table.rows) > MAX_SHIFTS:
        raise InputError(f"{path}: it has more than {MAX_SHIFTS} shifts, which is the limit.")
    own = {key: table.column(pattern) for key, pattern in _OWN.items()}
    named = {name: table.column(pattern) for name, pattern in patterns.items()}
    if own["moment"] is not None and any(named[item.name] is not None for item in spec.weight):
        raise InputError(f"{table.place(table.header)}: it has both a Moment and the weights' columns. Remove one.")
    for name in spec.names[0 if own["moment"] is None else len(spec.weight) :]:
        if named[name] is None:
            raise InputError(f'{table.place(table.header)}: it has no column "{name}". Add it, or rename one.')
    label = table.column(_LABEL)
    used = {label, *own.values(), *named.values()}
    unread = [
        text for column in range(len(table.header.cells)) if column not in used and (text := table.header.text(column))
    ]
    targets = {"moment": "t*m", "tangent": "", "heel": "deg"}
    entries = {}
    for row in table.rows:
        values = _numbers(table, row, named, dict.fromkeys(named, "m"), imperial)
        direct = _numbers(table, row, own, targets, imperial)
        for column in (own["moment"], *(named[item.name] for item in spec.weight)):
            if column is not None:  # a blank could mean that the weight stayed, or that it went back
                table.number(row, column)
        entries[table.place(row)] = ShiftEntry.model_construct(
            name=row.text(label) or None,
            to_starboard={item.name: values[item.name] for item in spec.weight if item.name in values},
            deflections={item.name: values[item.name] for item in spec.pendulum if item.name in values},
            moment=direct.get("moment"),
            tangent=direct.get("tangent"),
            heel=direct.get("heel"),
        )
    return entries, [*table.warnings, *(f'{path.name}: the column "{text}" is not read.' for text in unread)]


def _numbers(
    table: Table, row: Row, columns: Mapping[str, int | None], targets: Mapping[str, str], imperial: bool
) -> dict[str, float]:
    """The cells that are filled in, in hullplug's units."""
    found = {}
    for key, column in columns.items():
        if column is not None and (value := table.optional_number(row, column)) is not None:
            found[key] = value * column_factor(table, column, targets[key], imperial)
    return found
