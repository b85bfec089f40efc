"""`[results]`: the units and signs in which a reader wants results. No input is read by them."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullplug.errors import InputError, suggestion
from hullplug.frames import is_frame, x_of
from hullplug.model.hull import Hull
from hullplug.quantities import OneOrMore, Section, Word, validated
from hullplug.tables.headings import datum_named

Sense = Literal["x", "y", "trim", "bending", "shear"]
# What can be positive in each: hullplug's own first.
POSITIVE: dict[Sense, tuple[str, str]] = {
    "x": ("forward", "aft"),
    "y": ("port", "starboard"),
    "trim": ("head", "stern"),
    "bending": ("sagging", "hogging"),
    "shear": ("buoyancy", "weight"),
}


def _way(value: object) -> str:
    word = str(value).strip().lower().removeprefix("by ").removeprefix("to ").removeprefix("the ")
    if word not in (known := [each for pair in POSITIVE.values() for each in pair]):
        raise InputError(f'"{str(value)[:40]}" is no direction. {suggestion(word, known)}')
    return word


def _datum(value: object) -> object:
    if is_frame(value):
        return value
    if (name := datum_named(str(value).strip())) not in ("AP", "FP", "midships", "origin"):
        raise InputError(f'"{str(value)[:40]}" is no datum of x. Write AP, FP, midships, origin, or a frame: "#50".')
    return name


class Conventions(Section):
    forces: Annotated[Literal["t", "kn"], Word] = "t"
    positive: OneOrMore[Annotated[str, BeforeValidator(_way)]] = Field(default_factory=list, max_length=20)
    x_from: Annotated[str, BeforeValidator(_datum)] = "origin"

    @model_validator(mode="after")
    def _has_no_opposites(self) -> Self:
        for own, other in POSITIVE.values():
            if own in self.positive and other in self.positive:
                raise ValueError(f"{own} and {other} cannot both be positive. Keep one.")
        return self

    def sign(self, sense: Sense) -> int:
        """-1 where the reader's is not hullplug's."""
        return -1 if POSITIVE[sense][1] in self.positive else 1

    def way(self, sense: Sense) -> str:
        return POSITIVE[sense][self.sign(sense) < 0]

    @property
    def has_own_signs(self) -> bool:
        return self.x_from != "origin" or any(self.sign(sense) < 0 for sense in POSITIVE)

    def origin(self, hull: Hull) -> float:
        """The x from which the reader measures."""
        places = {"origin": 0.0, "AP": hull.ap, "FP": hull.fp, "midships": hull.midships}
        return places[self.x_from] if self.x_from in places else x_of(self.x_from, hull.frames)

    def changed(self, place: str, **keys: Any) -> "Conventions":
        """With these keys in place of its own. A direction replaces only its opposite."""
        given = validated(Conventions, {key: value for key, value in keys.items() if value}, place)
        kept = [word for pair in POSITIVE.values() if not set(pair) & set(given.positive) for word in pair]
        positive = [*(word for word in self.positive if word in kept), *given.positive]
        return self.model_copy(update=given.model_dump(exclude_unset=True) | {"positive": positive})
