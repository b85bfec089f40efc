"""The keys of `offsets = { ... }`: what a table of offsets leaves unsaid."""

from typing import Annotated, Any, Literal

from pydantic import Field, field_validator

from hullplug.errors import InputError, suggestion
from hullplug.quantities import Length, Name, Number, OneOrMore, Word
from hullplug.tables.layout import Layout

_Size = Annotated[Length, Field(gt=0)]
_COLUMNS = ("x", "y", "z", "station", "waterline")


class OffsetsLayout(Layout):
    spacing: _Size | None = None  # between stations whose numbers differ by 1
    waterline_spacing: _Size | None = None
    buttock_spacing: _Size | None = None
    length: _Size | None = None
    breadth: _Size | None = None
    draft: _Size | None = None
    depth: _Size | None = None
    heights: dict[Name, Length] = Field(default_factory=dict, max_length=1_000)  # of level lines, by their headings
    station_numbers: dict[Name, Number] = Field(default_factory=dict, max_length=1_000)  # of those that have names
    numbered_from: Annotated[Literal["bow", "stern"], Word] | None = None
    stations: Annotated[Literal["rows", "columns"], Word] | None = None
    order: Annotated[Literal["given", "height"], Word] | None = None
    breadths: Annotated[Literal["half", "full"], Word] | None = None
    side: Annotated[Literal["port", "starboard"], Word] | None = None
    twin_hulls: bool | None = None  # whether each section is closed on itself, or to the centreline
    deck: Name | None = None  # the line up to which she is watertight
    empty_cells: Annotated[Literal["skip", "zero"], Word] | None = None  # those where a waterline misses a station
    flat_bottom: bool = False  # at a lowest waterline that is above her base line
    knuckles: OneOrMore[Name] | None = Field(None, max_length=1_000)  # "all", "none", or the names of lines

    def written(self, key: str) -> Any:
        """As the user wrote it."""
        return self._written.get(key)

    @field_validator("datum")
    @classmethod
    def _is_lengths(cls, given: dict[str, float | str]) -> dict[str, float | str]:
        if "y" in given or not all(isinstance(each, float) for each in given.values()):
            raise InputError("give the x or z of the table's 0 as a length. Half-breadths are from the centreline.")
        return given

    @field_validator("columns", "units")
    @classmethod
    def _has_known_keys(cls, given: dict[str, str]) -> dict[str, str]:
        for key in given:
            if key not in _COLUMNS:
                raise InputError(f'a column of offsets cannot be "{key[:40]}". {suggestion(key, _COLUMNS)}')
        return given
