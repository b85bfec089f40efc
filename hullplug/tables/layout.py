"""How a user's table is laid out, where the ship file has to say; and the line that would say one thing more."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PrivateAttr,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from hullplug.errors import InputError
from hullplug.files import beside
from hullplug.frames import Frames, is_frame
from hullplug.quantities import Length, Name, OneOrMore, Section, Word
from hullplug.tables.headings import datum_named
from hullplug.tables.numbers import DIRECTIONS

Axis = Annotated[str, Word, Field(pattern="^[xyz]$")]


def _datum(value: object, as_length: ValidatorFunctionWrapHandler) -> object:
    return value if is_frame(value) else (isinstance(value, str) and datum_named(value.strip())) or as_length(value)


def _directions(given: dict[str, str]) -> dict[str, str]:
    for axis, word in given.items():
        if DIRECTIONS.get(word, ("",))[0] != axis:
            both = {"x": "forward or aft", "y": "port or starboard", "z": "up or down"}[axis]
            raise InputError(f'"{word[:40]}" is no direction of {axis}. Write {both}.')
    return given


def _span(text: str) -> str:
    if not re.fullmatch(r"\d{1,7} ?- ?\d{0,7}", text):
        raise InputError(f'"{text[:40]}" is no span of rows. Write one such as "5-60", or "5-" for all from row 5.')
    return text


def span_of(text: str) -> range | None:
    """The rows of "5-60" or "5-"."""
    found = re.fullmatch(r"(\d{1,7}) ?- ?(\d{0,7})", text)
    return range(int(found[1]), int(found[2] or 10**7) + 1) if found else None


_Rows = Annotated[OneOrMore[int | str], Field(default_factory=list, max_length=1_000)]


class Layout(Section):
    """Columns are given by heading or by letter, and rows by number, as "5-9", or by the text of a cell."""

    file: str = ""
    sheet: Annotated[OneOrMore[Name], Field(default_factory=list, max_length=500)]
    rows: Annotated[str, AfterValidator(_span)] | None = None  # the part of the sheet, with its header
    under: Name | None = None  # the title of one table among several on a sheet
    columns: dict[str, str] = Field(default_factory=dict)
    units: dict[str, str] = Field(default_factory=dict)
    datum: dict[Axis, Annotated[Length, WrapValidator(_datum)]] = Field(default_factory=dict)  # or a key of DATUMS
    positive: Annotated[dict[Axis, Annotated[str, Word]], AfterValidator(_directions)] = Field(default_factory=dict)
    ignore: Annotated[OneOrMore[str], Field(default_factory=list, max_length=1_000)]  # columns
    skip_rows: _Rows
    count_rows: _Rows
    hidden_rows: Annotated[Literal["count", "skip"], Word] | None = None
    decimal: Literal[".", ","] | None = None
    encoding: str | None = None

    _written: dict[str, Any] = PrivateAttr(default_factory=dict)

    @model_validator(mode="wrap")
    @classmethod
    def _keeps_what_was_written(cls, data: Any, handler: Callable[[Any], Self]) -> Self:
        layout = handler(data)
        if isinstance(data, dict):
            layout._written = data
        return layout

    def with_keys(self, **keys: Any) -> str:
        """As the ship file has it, with these keys more. Tables and lists are added to."""
        merged = dict(self._written)
        for key, value in keys.items():
            before = merged.get(key)
            if isinstance(before, dict) and isinstance(value, dict):
                value = before | value
            elif before is not None and isinstance(value, list) and key != "sheet":
                value = [*(before if isinstance(before, list) else [before]), *value]
            merged[key] = value
        return inline(merged)


def inline(value: Any) -> str:
    """As TOML, on one line."""
    if isinstance(value, Mapping):
        keys = [key if re.fullmatch(r"[\w-]+", key, re.ASCII) else inline(key) for key in value]
        return (
            "{ " + ", ".join(f"{key} = {inline(item)}" for key, item in zip(keys, value.values(), strict=True)) + " }"
        )
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(inline, value)) + "]"
    return json.dumps(value, ensure_ascii=False, default=str)


def as_layout(value: object) -> object:
    """A bare file name is a layout with nothing to say."""
    if isinstance(value, dict) and "file" not in value:
        raise InputError('its file is missing. Add file = "...".')
    return {"file": str(value)} if isinstance(value, str | Path) else value


FileLayout = Annotated[Layout, BeforeValidator(as_layout)]  # the type of a key that names a table


class Datum(NamedTuple):
    position: float
    is_given: bool = True  # or else it was guessed from the hull


def _no_datums(name: str) -> Datum | None:
    return Datum(0.0) if name in ("origin", "centreline", "baseline") else None


@dataclass(frozen=True)
class Source:
    """A table's file, and what the ship file says of it and of her."""

    path: Path
    key: str  # under which the ship file names it
    layout: Layout = field(default_factory=lambda: Layout.model_validate({}))
    imperial: bool = False
    datum: Callable[[str], Datum | None] = _no_datums  # where each of DATUMS is in her axes
    frames: Frames | None = None

    @classmethod
    def named_in(
        cls,
        ship_file: Path,
        key: str,
        layout: Layout,
        imperial: bool,
        datum: Callable[[str], Datum | None] = _no_datums,
        frames: Frames | None = None,
    ) -> Self:
        return cls(beside(ship_file, layout.file), key, layout, imperial, datum, frames)

    def line(self, **keys: Any) -> str:
        """The line of the ship file that has these keys too."""
        return f"{self.key} = {self.layout.with_keys(**keys)}"
