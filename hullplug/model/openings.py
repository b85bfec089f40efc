"""`[[opening]]` and `[[draft_mark]]`: named places on the hull."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hullplug.errors import InputError
from hullplug.geometry.plane import Point, Waterplane
from hullplug.model.spaces import Space, twin_of
from hullplug.names import at, find, folded
from hullplug.quantities import Area, Length, Name, Number, OneOrMore, Position, Section, Word, X

Kind = Literal["unprotected", "weathertight", "watertight"]
DISCHARGE = 0.65  # of a short, direct duct: Principles of Naval Architecture (1988), volume I, chapter III
_FOOT, _SILL = 0.04, 0.25  # of a space's height, and in m: no flood water stays below both
_LOW = 0.25  # of a space's height


@dataclass(frozen=True)
class Opening:
    """`joins` names the space that it leads to from the weather, or the two spaces that it lies between.

    One with an `area` is a cross-flooding duct, which takes time to fill the space beyond it.
    """

    name: str
    position: Point
    kind: Kind = "unprotected"
    joins: tuple[str, ...] = ()
    open_in: tuple[str, ...] = ()  # the closure conditions in which it stands open
    area: float | None = None
    discharge: float = DISCHARGE

    def kind_in(self, closure: str | None) -> Kind:
        """What it is under a closure condition."""
        return "unprotected" if closure and folded(closure) in map(folded, self.open_in) else self.kind

    @property
    def floods_intact_ship(self) -> bool:
        return self.kind == "unprotected" and len(self.joins) < 2


def undivided(spaces: Sequence[Space], openings: Sequence[Opening]) -> dict[Space, tuple[Space, ...]]:
    """The spaces that flood as one: an unprotected opening with no duct area joins them, at the floor of both."""
    return _joined(spaces, openings, lambda height: min(_FOOT * height, _SILL))


def unbulkheaded(spaces: Sequence[Space], openings: Sequence[Opening]) -> dict[Space, tuple[Space, ...]]:
    """The spaces with no main bulkhead between them, since such an opening is low in both. It may yet stay dry."""
    return _joined(spaces, openings, lambda height: _LOW * height)


def _joined(
    spaces: Sequence[Space], openings: Sequence[Opening], sill: Callable[[float], float]
) -> dict[Space, tuple[Space, ...]]:
    named, found = {space.name: space for space in spaces}, dict[Space, tuple[Space, ...]]()
    for opening in openings:
        if opening.kind == "unprotected" and opening.area is None and len(opening.joins) == 2:
            pair = [named[name] for name in opening.joins]
            heights = (space.body.bounds[:, 2] for space in pair)
            if all(opening.position[2] <= floor + sill(top - floor) for floor, top in heights):
                joined = tuple(dict.fromkeys(each for space in pair for each in found.get(space, (space,))))
                found |= dict.fromkeys(joined, joined)
    return found


@dataclass(frozen=True)
class DraftMark:
    name: str
    x: float
    y: float
    keel: float = 0.0  # the z at which it reads zero

    def reading(self, sea: Waterplane) -> float | None:
        z = sea.z_at(self.x, self.y)
        return None if z is None else z - self.keel


class OpeningSection(Section):
    name: Name
    position: Position
    kind: Annotated[Kind, Word] = "unprotected"
    joins: OneOrMore[Name] = Field(default_factory=list, max_length=2)
    mirror: bool = False
    open_in: OneOrMore[Name] = Field(default_factory=list)
    area: Annotated[Area, Field(gt=0)] | None = None
    discharge: Annotated[Number, Field(gt=0, le=1)] = DISCHARGE

    @model_validator(mode="after")
    def _duct_joins_two(self) -> Self:
        if self.area is not None and len(self.joins) < 2:
            raise ValueError("with an area it is a cross-flooding duct. Name its two spaces in joins.")
        return self


class DraftMarkSection(Section):
    name: Name
    x: X
    y: Length | None = None
    keel: Length = 0.0
    mirror: bool = False


def _sides(name: str, y: float, centreline: float, mirror: bool) -> list[tuple[str, float]]:
    if not mirror:
        return [(name, y)]
    if y == centreline:
        raise InputError("it is on the centreline, so it has no mirror image. Remove mirror.")
    return [(f"{name} P", centreline + abs(y - centreline)), (f"{name} S", centreline - abs(y - centreline))]


def read_openings(
    sections: Sequence[OpeningSection], spaces: Sequence[Space], centreline: float, place: str
) -> Iterator[Opening]:
    for section in sections:
        with at(f'{place}, opening "{section.name}"'):
            x, y, z = section.position
            joins = tuple(find("tank or compartment", spaces, name).name for name in section.joins)
            for name, side in _sides(section.name, y, centreline, section.mirror):
                is_image = (side - centreline) * (y - centreline) < 0
                own = tuple(twin_of(space, spaces) for space in joins) if is_image else joins
                yield Opening(
                    name, (x, side, z), section.kind, own, tuple(section.open_in), section.area, section.discharge
                )


def rim_openings(rim: Sequence[Point]) -> tuple[Opening, ...]:
    """A boat, hold or well that is taken as dry floods over its rim."""
    return tuple(Opening(f"Rim of the dry well, point {number}", point) for number, point in enumerate(rim, 1))


def read_draft_marks(sections: Sequence[DraftMarkSection], centreline: float, place: str) -> Iterator[DraftMark]:
    for section in sections:
        with at(f'{place}, draft_mark "{section.name}"'):
            y = centreline if section.y is None else section.y
            for name, side in _sides(section.name, y, centreline, section.mirror):
                yield DraftMark(name, section.x, side, section.keel)
