"""The entries of a condition's key `cargo`."""

import math
import re
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, model_validator

from hullplug.errors import InputError
from hullplug.model.cargo.loads import Box
from hullplug.quantities import Fraction, Length, Mass, Name, OneOrMore, Position, Section, Unit, Volume, X
from hullplug.tables.layout import FileLayout

MAX_ENTRIES = 20_000

# The outside of series 1 containers, ISO 668, in m.
_LENGTHS = {"10": 2.991, "20": 6.058, "30": 9.125, "40": 12.192, "45": 13.716}
_WIDTH, _HEIGHT, _HIGH_CUBE = 2.438, 2.591, 2.896
_SIZE = re.compile(r"(?P<feet>[1-4]0|45) ?(?:'|ft|foot|feet)? ?(?:(?P<high>hc|hq|high ?cube)|gp|dc|dv|std)?")


def _container(value: object) -> str:
    """A 45-foot one is taken to be a high cube, as nearly all are."""
    if not (found := _SIZE.fullmatch(str(value).strip().casefold())):
        raise InputError(
            f'"{str(value)[:40]}" is no size of container. Write 10, 20, 30, 40 or 45, with HC for a high cube, as '
            '"40HC"; or give a box.'
        )
    return found["feet"] + "HC" * bool(found["high"] or found["feet"] == "45")


def _stowage_factor(factor: float) -> float:
    if not 0.1 <= factor <= 10:
        raise InputError(f'{factor:g} m³/t is no stowage factor of bulk. Write one such as 1.3 or "47 ft3/LT".')
    return factor


Amount = Annotated[Mass, Field(ge=0)]
Count = Annotated[int, Field(ge=1, le=MAX_ENTRIES, strict=True)]
HoldName = Annotated[Name, BeforeValidator(lambda name: str(name) if type(name) is int else name)]


class BulkEntry(Section):
    """What it leaves out is as the hold had it."""

    hold: HoldName
    name: Name | None = None
    group: str | None = None
    mass: Amount | None = None
    volume: Annotated[Volume, Field(ge=0)] | None = None
    fraction: Annotated[Fraction, Field(ge=0, le=1)] | None = None
    stowage_factor: Annotated[float, Unit("m^3/t"), AfterValidator(_stowage_factor)] | None = None
    cog: Position | None = None
    shifting: bool | None = None
    filled: bool | None = None
    void_depth: Annotated[Length, Field(ge=0.1, le=5)] | None = None
    volumetric_moment: Annotated[float, Unit("m^4"), Field(ge=0, le=1e7)] | None = None

    @model_validator(mode="after")
    def _has_one_amount(self) -> Self:
        if sum(amount is not None for amount in (self.mass, self.volume, self.fraction)) > 1:
            raise ValueError("give just one of mass, volume and fraction.")
        if self.shifting is False and self.volumetric_moment:
            raise ValueError("cargo that does not shift has no volumetric_moment. Remove one of the two.")
        return self


class BoxEntry(Section):
    """A box, or a block of containers that stands `at` the middle of its base."""

    name: Name = "Cargo"
    group: str | None = None
    mass: Amount | None = None
    unit_mass: Annotated[OneOrMore[Amount], Field(min_length=1, max_length=100)] | None = None  # or one for each tier
    cog: Position | None = None
    box: tuple[X, X, Length, Length, Length, Length] | None = None
    container: Annotated[str, BeforeValidator(_container)] | None = None
    at: Position | None = None
    count: Count | None = None
    bays: Count = 1
    rows: Count = 1
    tiers: Count | None = None
    gap: tuple[Annotated[Length, Field(ge=0)], Annotated[Length, Field(ge=0)]] = (0.0, 0.0)  # between bays, and rows

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if (self.box is None) == (self.container is None):
            raise ValueError("give it a hold, for bulk; or else one of box and container.")
        if (self.mass is None) == (self.unit_mass is None):
            raise ValueError("give just one of mass, for all of it, and unit_mass, for each piece.")
        if self.container and self.at is None:
            raise ValueError("its place is missing. Add at = [x, y, z], the middle of its base.")
        if self.box and (keys := {"at", "bays", "rows", "tiers", "gap"} & self.model_fields_set):
            raise ValueError(f"{min(keys)} is for containers, and this has a box. Remove one.")
        if self.box and any(low >= high for low, high in zip(self.box[::2], self.box[1::2], strict=True)):
            raise ValueError("its box has no inside. Write it as [x0, x1, y0, y1, z0, z1], each pair rising.")
        if self.count and self.tiers and len(self.in_tiers) != self.tiers:
            raise ValueError(f"{self.count} containers make {len(self.in_tiers)} tiers, not {self.tiers}. Keep one.")
        if self.unit_mass and len(self.unit_mass) not in (1, len(self.in_tiers)):
            raise ValueError("unit_mass must be one mass, or one for each tier from the bottom up.")
        return self

    @property
    def in_tiers(self) -> list[int]:
        """How many pieces each tier has, from the bottom up."""
        if self.box:
            return [self.count or 1]
        full = self.bays * self.rows
        count = self.count or full * (self.tiers or len(self.unit_mass or [0]))
        return [min(full, count - tier * full) for tier in range(math.ceil(count / full))]

    @property
    def outline(self) -> Box:
        if self.box:
            return self.box
        assert self.container and self.at
        length = self.bays * (_LENGTHS[self.container[:2]] + self.gap[0]) - self.gap[0]
        breadth = self.rows * (_WIDTH + self.gap[1]) - self.gap[1]
        height = len(self.in_tiers) * (_HIGH_CUBE if self.container.endswith("HC") else _HEIGHT)
        x, y, z = self.at
        return x - length / 2, x + length / 2, y - breadth / 2, y + breadth / 2, z, z + height


def _kind(value: object) -> str:
    if not isinstance(value, dict) or "file" in value:
        return "a file"
    return "bulk" if {"hold", "stowage_factor"} & value.keys() else "a box"


Cargo = Annotated[
    OneOrMore[
        Annotated[
            Annotated[FileLayout, Tag("a file")]
            | Annotated[BulkEntry, Tag("bulk")]
            | Annotated[BoxEntry, Tag("a box")],
            Discriminator(_kind),
        ]
    ],
    Field(max_length=MAX_ENTRIES),
]
