"""`[strength]`: the permissible shear and bending, and the hull girder's sections."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field, Tag, ValidationInfo, model_validator

from hullplug import units
from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats
from hullplug.model.conditions import Condition
from hullplug.model.datums import datum_on
from hullplug.model.girder_tables import Member, read_limit_rows, read_members
from hullplug.model.hull import Hull
from hullplug.names import at, require_distinct, select
from hullplug.quantities import Length, Name, OneOrMore, Section, Unit, Word, X
from hullplug.tables.account import Account
from hullplug.tables.headings import unit_factor
from hullplug.tables.layout import FileLayout, Layout, Source
from hullplug.units import GRAVITY

STEEL = 206_000.0  # Young's modulus in MPa
MAX_POINTS = 2_000
Case = Literal["intact", "damaged", "wave"]


def _load(target: str) -> BeforeValidator:
    def convert(value: object, info: ValidationInfo) -> float:
        if isinstance(value, str) and (found := re.fullmatch(r"\s*([^A-Za-z]*\d(?:[eE][-+]?\d+)?)\s*(\D+)", value)):
            return units.convert(found[1], "") * unit_factor(found[2].strip(), target)
        return units.convert(value, target, units.IMPERIAL[target] if (info.context or {}).get("imperial") else None)

    return BeforeValidator(convert)


Force = Annotated[float, _load("t")]
Bending = Annotated[float, _load("t*m")]
Stress = Annotated[float, Unit("MPa"), Field(gt=0)]


class LimitPoint(Section):
    x: X
    shear: Force | None = None
    positive_shear: Force | None = None
    negative_shear: Force | None = None
    sagging: Bending | None = None
    hogging: Bending | None = None


class LimitSection(Section):
    name: Name = "Permissible"
    case: Annotated[Case, Word] = "intact"
    conditions: OneOrMore[Name] | None = None
    source: str = ""
    stress: Stress | None = None
    # What is positive in a table with columns of min and max.
    positive: OneOrMore[Annotated[Literal["hogging", "sagging", "weight", "buoyancy"], Word]] = Field(
        default_factory=list
    )
    points: Annotated[
        Annotated[FileLayout, Tag("a file")] | Annotated[list[LimitPoint], Tag("a list")],
        Discriminator(lambda value: "a file" if isinstance(value, str | Path | dict) else "a list"),
    ] = Field(default_factory=list)

    @model_validator(mode="after")
    def _signs_are_a_tables(self) -> Self:
        if self.positive and not isinstance(self.points, Layout):
            raise ValueError("positive is for a table with columns of min and max. Remove it.")
        if {"hogging", "sagging"} <= set(self.positive) or {"weight", "buoyancy"} <= set(self.positive):
            raise ValueError("positive has two opposites. Keep one.")
        return self


class CrossSectionEntry(Section):
    x: X | None = None
    deck: Length
    keel: Length = 0.0
    members: FileLayout | None = None
    sides: Annotated[Literal["one", "both"], Word] | None = None
    inertia: Annotated[float, Unit("m^4"), Field(gt=0)] | None = None
    neutral_axis: Length | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        given = [value is not None for value in (self.members, self.sides, self.inertia, self.neutral_axis)]
        if given == [True, False, False, False]:
            raise ValueError('sides is missing. Add sides = "one" if the list is of half the section, or "both".')
        if given not in ([True, True, False, False], [False, False, True, True]):
            raise ValueError("give either members and sides, or inertia and neutral_axis.")
        return self


class StrengthSection(Section):
    youngs_modulus: Annotated[float, Unit("MPa")] = STEEL
    limit: OneOrMore[LimitSection] = Field(default_factory=list, max_length=100)
    section: OneOrMore[CrossSectionEntry] = Field(default_factory=list, max_length=MAX_POINTS)


@dataclass(frozen=True, eq=False)
class Permissible:
    """One set of limits. Each curve is (n, 2): x, and a size that is not negative; it is straight between them."""

    name: str
    case: Case
    conditions: tuple[str, ...] | None  # None for all
    source: str
    curves: dict[str, Floats]  # of positive_shear, negative_shear, sagging and hogging, those that are given
    stress: float | None
    patterns: tuple[str, ...] = ()  # by which its conditions were chosen

    def among(self, conditions: Sequence[Condition]) -> Self:
        """For a ship that has gained conditions."""
        if self.conditions is None:
            return self
        chosen = (item.name for pattern in self.patterns for item in select("condition", conditions, pattern))
        return replace(self, conditions=tuple(chosen))


@dataclass(frozen=True)
class CrossSection:
    """The hull girder at one x, in terms of the ship's own Young's modulus. Heights are above the baseline."""

    x: float
    deck: float
    keel: float
    inertia: float
    neutral_axis: float
    area: float | None = None
    first_moment: float | None = None  # about the neutral axis, of all that is above it

    @classmethod
    def of(cls, members: Sequence[Member], copies: int, x: float, deck: float, keel: float) -> "CrossSection":
        area, z, own, height = np.array(members).T
        axis = float(area @ z / area.sum())
        inertia = float(own.sum() + area @ (z - axis) ** 2)
        top = z - axis + height / 2
        straddles = (top > 0) & (top < height)
        arms = np.where(straddles, top**2 / (2 * np.where(straddles, height, 1)), np.maximum(z - axis, 0))
        return cls(x, deck, keel, copies * inertia, axis, copies * float(area.sum()), copies * float(area @ arms))

    @property
    def deck_modulus(self) -> float:
        return self.inertia / (self.deck - self.neutral_axis)

    @property
    def keel_modulus(self) -> float:
        return self.inertia / (self.neutral_axis - self.keel)


@dataclass(frozen=True, eq=False)
class Structure:
    limits: tuple[Permissible, ...] = ()
    sections: tuple[CrossSection, ...] = ()  # from aft forward
    youngs_modulus: float = STEEL
    files: tuple[Path, ...] = ()
    tables: tuple[Account, ...] = ()

    @property
    def stiffness(self) -> float:
        """Young's modulus in t/m²."""
        return self.youngs_modulus * 1000 / GRAVITY


def read_structure(
    spec: StrengthSection, path: Path, imperial: bool, hull: Hull, conditions: Sequence[Condition]
) -> Structure:
    files: list[Path] = []
    tables: list[Account] = []
    if not 1e3 <= spec.youngs_modulus <= 1e6:
        raise InputError(
            f"{path}, strength, youngs_modulus: {spec.youngs_modulus:g} MPa is not that of a hull's material. "
            'Write it with its unit, as "206 GPa".'
        )
    require_distinct((entry.name for entry in spec.limit), f"{path}, strength, limit")
    limits: list[Permissible] = []
    sections: list[CrossSection] = []
    for limit in spec.limit:
        if isinstance(limit.points, Layout):
            source = Source.named_in(path, "points", limit.points, imperial, partial(datum_on, hull), hull.frames)
            rows, account = read_limit_rows(source, limit.positive)
            files.append(source.path)
            tables.append(account)
        else:
            rows = [point.model_dump(exclude_none=True) for point in limit.points]
        with at(f'{path}, strength, limit "{limit.name}"'):
            limits.append(_permissible(limit, rows, hull, conditions))
    for count, entry in enumerate(spec.section, 1):
        x = hull.midships if entry.x is None else entry.x
        if entry.members is None:
            section = CrossSection(x, entry.deck, entry.keel, entry.inertia or 0.0, entry.neutral_axis or 0.0)
        else:
            source = Source.named_in(path, "members", entry.members, imperial)
            members, account = read_members(source, spec.youngs_modulus)
            files.append(source.path)
            tables.append(account)
            section = CrossSection.of(members, 2 if entry.sides == "one" else 1, x, entry.deck, entry.keel)
        with at(f"{path}, strength, section {count}"):
            _require_plausible(section, sections, hull)
        sections.append(section)
    sections.sort(key=lambda section: section.x)
    return Structure(tuple(limits), tuple(sections), spec.youngs_modulus, tuple(files), tuple(tables))


def _permissible(
    limit: LimitSection, rows: Sequence[dict[str, float]], hull: Hull, conditions: Sequence[Condition]
) -> Permissible:
    if len(rows) > MAX_POINTS:
        raise InputError(f"it has more than {MAX_POINTS:,} points, which is the limit. Use fewer.")
    for row in rows:
        _require_on(hull, row["x"])
        if "shear" in row and row.keys() & {"positive_shear", "negative_shear"}:
            raise InputError(f"at x = {row['x']:g} m it has shear both ways and for one sign. Give one or the other.")
    curves = dict(_curves(rows))
    if not curves and limit.stress is None:
        raise InputError("it limits nothing. Add points with shear, sagging and hogging, or a stress.")
    names = None
    if limit.conditions is not None:
        names = tuple(item.name for name in limit.conditions for item in select("condition", conditions, name))
    return Permissible(limit.name, limit.case, names, limit.source, curves, limit.stress, tuple(limit.conditions or ()))


def _curves(rows: Sequence[dict[str, float]]) -> Iterator[tuple[str, Floats]]:
    for kind in ("positive_shear", "negative_shear", "sagging", "hogging"):
        keys = (kind, kind.rpartition("_")[2])
        points = sorted({(row["x"], abs(row[key])) for row in rows for key in keys if key in row})
        if points:
            curve = np.array(points)
            if len(twice := curve[1:, 0][np.diff(curve[:, 0]) == 0]):
                raise InputError(
                    f"it has two values of {keys[1]} at x = {twice[0]:g} m. For a step, move one a little."
                )
            yield kind, curve


def _require_on(hull: Hull, x: float) -> None:
    aft, fore = hull.body.bounds[:, 0].tolist()
    if not aft - 0.05 * (fore - aft) <= x <= fore + 0.05 * (fore - aft):
        raise InputError(f"x = {x:g} m is off the hull, which runs from {aft:.4g} to {fore:.4g} m. Check its unit.")


def _require_plausible(section: CrossSection, others: Sequence[CrossSection], hull: Hull) -> None:
    _require_on(hull, section.x)
    if any(other.x == section.x for other in others):
        raise InputError(f"another section is at x = {section.x:g} m too. Give each its own x.")
    if not section.keel < section.neutral_axis < section.deck or section.inertia <= 0:
        raise InputError(
            f"its neutral axis, at z = {section.neutral_axis:.4g} m, is not between its keel and deck, or it has no "
            "inertia. Heights are above the baseline; check them and their unit."
        )
    _, breadth, depth = np.ptp(hull.body.bounds, axis=0).tolist()
    if (section.area or 0) > breadth * depth / 2 or section.inertia > breadth * depth**3 / 12:
        raise InputError(
            f"with an inertia of {section.inertia:.4g} m⁴, it is nearly solid or larger than the hull. "
            'Give the units, as "Area (cm2)" in a heading.'
        )
