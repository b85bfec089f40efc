"""The weight shifts of an inclining experiment, in the readings file or in a table of their own."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated

from pydantic import Field

from hullplug.errors import InputError
from hullplug.names import at, find, require_distinct
from hullplug.quantities import Angle, Length, Mass, Moment, Name, Number, Position, Section
from hullplug.tables.account import Account
from hullplug.tables.cells import Row
from hullplug.tables.headings import heading_of
from hullplug.tables.layout import FileLayout, Source
from hullplug.tables.meanings import Meaning
from hullplug.tables.reading import NoHeaderError, read_table
from hullplug.tables.table import Table

MAX_SHIFTS = 200
MAX_HEEL = 15.0  # degrees from the first reading

_OWN = {
    "moment": Meaning("Moment", "(heeling |inclining )?moment", "t*m", "y"),
    "tangent": Meaning("Tangent", "tan(gent)?( φ| phi)?", "", "y"),
    "heel": Meaning("Heel", "heel|angle", "deg", "y"),
}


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
    shifts: FileLayout | None = None

    @property
    def names(self) -> list[str]:
        """Of the weights, and then of the pendulums."""
        return [item.name for item in self.weight] + [item.name for item in self.pendulum]


def read_shifts(
    spec: InclinationSections, path: Path, imperial: bool
) -> tuple[tuple[Shift, ...], list[Path], list[Account]]:
    """The shifts, and the file and the account of any table that they were in."""
    require_distinct(spec.names, f"{path}, weight or pendulum")
    tables: list[Account] = []
    if spec.shifts is None:
        entries = {f"{path}, shift {count}": entry for count, entry in enumerate(spec.shift, 1)}
        files = []
    elif spec.shift:
        raise InputError(f"{path}: it has both [[shift]] entries and a table of shifts. Remove one.")
    else:
        source = Source.named_in(path, "shifts", spec.shifts, imperial)
        entries, account = _from_table(source, spec)
        files, tables = [source.path], [account]
    shifts = []
    for count, (place, entry) in enumerate(entries.items(), 1):
        with at(place):
            shifts.append(Shift(entry.name or str(count), _moment(entry, spec.weight), _tangents(entry, spec.pendulum)))
    return tuple(shifts), files, tables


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


def _from_table(source: Source, spec: InclinationSections) -> tuple[dict[str, ShiftEntry], Account]:
    """A column for each weight and each pendulum, or else for the moment and for the tangent or heel."""
    table = _open(source, spec)
    if len(table.rows) > MAX_SHIFTS:
        raise InputError(f"{source.path}: it has more than {MAX_SHIFTS} shifts, which is the limit.")
    weights = [item.name for item in spec.weight if _key(item.name) in table.columns]
    if "moment" in table.columns and weights:
        line = source.line(ignore=[table.column_key(table.columns["moment"].index)])
        raise table.error(None, None, f"it has both a Moment and the weights' columns. Remove one, or write {line}.")
    for name in spec.names[len(spec.weight) * ("moment" in table.columns) :]:
        if _key(name) not in table.columns:
            line = source.line(columns={_key(name): "its heading"})
            raise table.error(None, None, f'it has no column "{name}". Add it, or say which it is, as in {line}.')

    def to_starboard(row: Row, key: str) -> float | None:
        value = table.value(row, key)
        return None if value is None else 0.0 - value

    entries = {}
    for row in table.rows:
        read = {item.name: to_starboard(row, _key(item.name)) for item in spec.pendulum}
        entries[table.place(row)] = ShiftEntry.model_construct(
            name=table.text(row, "name") or None,
            # A blank could mean that the weight stayed, or that it went back.
            to_starboard={name: -table.number(row, _key(name)) for name in weights},
            moment=-table.number(row, "moment") if "moment" in table.columns else None,
            deflections={name: value for name, value in read.items() if value is not None},
            tangent=to_starboard(row, "tangent"),
            heel=to_starboard(row, "heel"),
        )
    return entries, table.account(f"{len(entries)} shifts")


def _key(name: str) -> str:
    """Of the column of a weight or a pendulum, in a layout."""
    return f"{name} column" if name in (*_OWN, "name") else name


def _open(source: Source, spec: InclinationSections) -> Table:
    """A bare number is positive to starboard, unless its heading or the layout says otherwise."""
    named = {_key(name): Meaning(name, re.escape(heading_of(name).words), "m", "y") for name in spec.names}
    meanings = named | _OWN | {"name": Meaning("Shift", ("shift|move", "name", "no|number"))}
    try:
        table = read_table(source, {key: replace(each, usual_sign=-1) for key, each in meanings.items()})
    except NoHeaderError:
        wanted = "a column named for each weight (or Moment) and for each pendulum (or Tangent, or Heel)"
        raise InputError(f"{source.path}: no header row was found. Add one with {wanted}.") from None
    for key, column in table.columns.items():
        if "centreline" in column.heading.bearing.datums:
            raise table.error(None, key, "this is a position. Give the distance from where it began.")
        if column.meaning.axis and not column.is_sign_known:
            table.columns[key] = replace(column, sign=-1, is_sign_known=True)
    return table
