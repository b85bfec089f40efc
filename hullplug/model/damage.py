"""`[[damage]]`: named sets of spaces that are open to the sea, or that hold flood water."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Self

from pydantic import Field, model_validator

from hullplug.errors import InputError
from hullplug.model.spaces import Space
from hullplug.names import at, require_distinct, select
from hullplug.quantities import Fraction, Name, OneOrMore, Section

Box = tuple[float, float, float, float, float, float]  # x0, x1, y0, y1, z0, z1; any may be infinite
Share = Annotated[Fraction, Field(ge=0, le=1)]


@dataclass(frozen=True, eq=False)
class Damage:
    """`spaces` are open to the sea. Those that are also `unvented` are holed at the bottom, and trap their air."""

    name: str
    spaces: tuple[Space, ...]
    water: Mapping[Space, float] = field(default_factory=dict)  # shut off from the sea: the share that is filled
    unvented: tuple[Space, ...] = ()
    permeabilities: Mapping[Space, float] = field(default_factory=dict)  # where they are not the spaces' own
    closure: str | None = None  # the closure condition; with None every closure is shut
    box: Box | None = None  # round the hole, if it was made from an extent
    extent: str = ""  # the name of that extent
    compartments: int = 1  # how many main compartments the hole runs through
    buoyant_above_bulkhead_deck: bool = field(default=False, kw_only=True)  # where a rule credits that volume
    held_upright: bool = field(default=False, kw_only=True)  # she only sinks and trims, as for a trim line

    def permeability(self, space: Space) -> float:
        return self.permeabilities.get(space, space.permeability)


class DamageSection(Section):
    name: Name
    compartments: OneOrMore[Name] = Field(default_factory=list)
    water: dict[Name, Share] = Field(default_factory=dict)
    unvented: OneOrMore[Name] = Field(default_factory=list)
    permeability: dict[Name, Share] = Field(default_factory=dict)
    closure: Name | None = None

    @model_validator(mode="after")
    def _floods_something(self) -> Self:
        if not (self.compartments or self.water or self.unvented):
            raise ValueError('it floods nothing. Add compartments = ["..."].')
        return self


def read_damages(sections: Sequence[DamageSection], spaces: Sequence[Space], place: str) -> Iterator[Damage]:
    require_distinct((section.name for section in sections), f"{place}, damage")
    for section in sections:
        yield _damage(section, spaces, f'{place}, damage "{section.name}"')


def _damage(section: DamageSection, spaces: Sequence[Space], place: str) -> Damage:
    def chosen(key: str, patterns: Mapping[str, float]) -> dict[Space, float]:
        """A space's own name prevails over a wider pattern."""
        with at(f"{place}, {key}"):
            found = [(select("tank or compartment", spaces, name), value) for name, value in patterns.items()]
        values = {space: value for some, value in sorted(found, key=lambda pair: -len(pair[0])) for space in some}
        return {space: values[space] for some, _ in found for space in some}

    unvented = chosen("unvented", dict.fromkeys(section.unvented, 1.0))
    holed = chosen("compartments", dict.fromkeys(section.compartments, 1.0)) | unvented
    water = chosen("water", section.water)
    for space in water.keys() & holed.keys():
        raise InputError(f'{place}: "{space.name}" is both open to the sea and shut off, under water. Keep one.')
    permeabilities = chosen("permeability", section.permeability)
    return Damage(section.name, tuple(holed), water, tuple(unvented), permeabilities, section.closure)
