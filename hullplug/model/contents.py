"""A condition's `tanks`: how much each tank holds, and of what."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from hullplug.errors import InputError
from hullplug.geometry.filling import cut_of
from hullplug.model.conditions import Contents
from hullplug.model.space_sections import density_of
from hullplug.model.spaces import Tank
from hullplug.names import at, folded, select
from hullplug.quantities import Angle, Fraction, Length, LiquidDensity, Mass, Moment, Name, Section, Volume

_AMOUNTS = ("fraction", "volume", "mass", "sounding", "ullage")
_ROUNDING = 1e-4  # a capacity that was copied from a table may be this much over


class ContentsEntry(Section):
    fraction: Annotated[Fraction, Field(ge=0)] | None = None
    volume: Annotated[Volume, Field(ge=0)] | None = None
    mass: Annotated[Mass, Field(ge=0)] | None = None
    sounding: Annotated[Length, Field(ge=0)] | None = None
    ullage: Annotated[Length, Field(ge=0)] | None = None
    heel: Annotated[Angle, Field(gt=-45, lt=45)] = 0.0  # at which the sounding or ullage was read
    trim: Annotated[Angle, Field(gt=-45, lt=45)] = 0.0
    liquid: Name | None = None
    density: LiquidDensity | None = None
    free_surface: Name | None = None
    free_surface_moment: Annotated[Moment, Field(ge=0)] | None = None

    @model_validator(mode="after")
    def _has_one_amount(self) -> Self:
        if sum(getattr(self, key) is not None for key in _AMOUNTS) != 1:
            raise ValueError(f"give just one of {', '.join(_AMOUNTS[:-1])} and {_AMOUNTS[-1]}.")
        if (self.heel or self.trim) and self.sounding is None and self.ullage is None:
            raise ValueError("heel and trim belong to a sounding or an ullage. Remove them.")
        return self


Filling = Annotated[
    ContentsEntry, BeforeValidator(lambda value: value if isinstance(value, dict) else {"fraction": value})
]


def fill(
    contents: dict[Tank, Contents],
    entries: Mapping[str, ContentsEntry],
    tanks: Sequence[Tank],
    liquids: Mapping[str, float],
    place: str,
) -> None:
    """Put the entries into `contents`. A tank's own name prevails over a pattern or group that also fits it."""
    names = {folded(tank.name) for tank in tanks}
    for key in sorted(entries, key=lambda key: folded(key) in names):
        with at(f"{place}, tanks, {key}"):
            for tank in select("tank", tanks, key):
                if found := _contents(tank, entries[key], contents.pop(tank, None), liquids):
                    contents[tank] = found


def _contents(
    tank: Tank, entry: ContentsEntry, before: Contents | None, liquids: Mapping[str, float]
) -> Contents | None:
    """None for an empty tank. What the entry does not say stays as it was `before`."""
    if 0 in (entry.fraction, entry.volume, entry.mass):
        return None
    density, liquid = density_of(entry.liquid, entry.density, liquids), entry.liquid or ""
    if density is None:
        density, liquid = (before or tank).density, (before or tank).liquid
    if density is None:
        raise InputError(f'the density in "{tank.name}" is not known. Give the tank a density or a liquid.')
    volume = _volume(tank, entry, density)
    if volume > tank.capacity * (1 + _ROUNDING):
        raise InputError(
            f'"{tank.name}" is overfilled: {volume:.6g} m³ is {100 * volume / tank.capacity:.5g} % of its capacity, '
            f"which is {tank.capacity:.6g} m³ or {tank.capacity * density:.6g} t. "
            + ('Give a fraction from 0 to 1, or write "50 %".' if entry.fraction else "Put less in it.")
        )
    model = entry.free_surface or (before.free_surface if before else None)
    moment = before.free_surface_moment if before and entry.free_surface_moment is None else entry.free_surface_moment
    return Contents(tank, min(volume, tank.capacity), density, liquid, model, moment) if volume > 0 else None


def _volume(tank: Tank, entry: ContentsEntry, density: float) -> float:
    if entry.fraction is not None:
        return entry.fraction * tank.capacity
    if entry.volume is not None:
        return entry.volume
    if entry.mass is not None:
        return entry.mass / density
    reading = entry.ullage if entry.sounding is None else entry.sounding
    assert reading is not None
    if reading > tank.pipe_length * (1 + _ROUNDING):
        raise InputError(
            f'{reading:.4g} m is more than the {tank.pipe_length:.4g} m that "{tank.name}" sounds from its bottom to '
            "its top. Check the reading, or give the tank its sounding_pipe."
        )
    sounding = tank.pipe_length - reading if entry.sounding is None else reading
    return cut_of(tank.shares, tank.surface_at(sounding, entry.heel, entry.trim)).volume
