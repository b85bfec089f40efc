"""What floats her besides the moulded hull: its plating, and appendages that are known only by volume and centre."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from hullplug.errors import InputError
from hullplug.geometry.body import Body
from hullplug.geometry.filling import Shares
from hullplug.geometry.plane import Point
from hullplug.geometry.plating import plated
from hullplug.quantities import Length, Name, Number, OneOrMore, Position, Section, Volume

MAX_APPENDAGES = 100
_MOST = 0.15  # of the hull's volume: more than this is no allowance, and must be modelled
_THICKEST = 0.02  # of her least dimension
_NEAR = 0.1  # of her size, for an appendage's centre


class AppendageSection(Section):
    name: Name = "Appendage"
    volume: Volume  # negative for a tunnel or a sea chest
    centre: Position
    mirror: bool = False


class ShellKeys(Section):
    shell_thickness: Annotated[Length, Field(ge=0)] = 0.0
    shell_factor: Annotated[Number, Field(ge=1 - _MOST, le=1 + _MOST)] = 1.0
    appendage: OneOrMore[AppendageSection] = Field(default_factory=list, max_length=MAX_APPENDAGES)

    @model_validator(mode="after")
    def _shell_counts_once(self) -> Self:
        if self.shell_thickness and self.shell_factor != 1:
            raise ValueError("shell_thickness and shell_factor would each add her plating. Give only one.")
        return self


@dataclass(frozen=True)
class Appendage:
    """It is taken as a cube about its centre, so that it goes under by degrees."""

    name: str
    volume: float
    centre: Point

    @property
    def cube(self) -> Body:
        half = abs(self.volume) ** (1 / 3) / 2
        return Body.box(*(along + way * half for along in self.centre for way in (-1, 1)))


@dataclass(frozen=True)
class Shell:
    thickness: float = 0.0
    factor: float = 1.0  # on the moulded volume
    appendages: tuple[Appendage, ...] = ()

    @property
    def is_given(self) -> bool:
        return bool(self.thickness or self.factor != 1 or self.appendages)

    def on(self, moulded: Body) -> Shares:
        """All that displaces water, with the hull first."""
        found = [(plated(moulded, self.thickness) if self.thickness else moulded, self.factor)]
        for sign in (1.0, -1.0):
            if cubes := [each.cube for each in self.appendages if sign * each.volume > 0]:
                found.append((Body.joined(cubes), sign))
        return tuple(found)


def read_shell(keys: ShellKeys, moulded: Body, centreline: float) -> Shell:
    if keys.shell_thickness > _THICKEST * (least := float(np.ptp(moulded.bounds, axis=0).min())):
        raise InputError(
            f"its shell_thickness, {keys.shell_thickness:g} m, is no plating for a hull that is {least:.4g} m through. "
            'Give its unit, as "15 mm".'
        )
    appendages = []
    for each in keys.appendage:
        x, y, z = each.centre
        if each.mirror and y == centreline:
            raise InputError(f'the appendage "{each.name}" is on the centreline, so it has no image. Remove mirror.')
        appendages += [
            Appendage(each.name, each.volume, (x, at, z)) for at in (y, 2 * centreline - y)[: 1 + each.mirror]
        ]
    _require_fit(appendages, moulded)
    return Shell(keys.shell_thickness, keys.shell_factor, tuple(appendages))


def _require_fit(appendages: Sequence[Appendage], moulded: Body) -> None:
    if (total := sum(abs(each.volume) for each in appendages)) and total > _MOST * moulded.volume:
        raise InputError(
            f"its appendages come to {total:.4g} m³, beside a hull of {moulded.volume:.4g} m³. Check their unit, or "
            "model them as solids of the hull."
        )
    for each in appendages:
        (low, high), reach = moulded.bounds, _NEAR * moulded.size * (each.volume > 0)
        if ((each.centre < low - reach) | (each.centre > high + reach)).any():
            cause = "is far from the hull" if reach else "takes volume from outside the hull"
            raise InputError(f'the appendage "{each.name}" {cause}. Check its centre, which is [x, y, z].')
