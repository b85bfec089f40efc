"""A condition's `tanks`: how much each tank holds, and of what."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from hullplug.errors import InputError
from hullplug.model.conditions import Contents
from hullplug.model.space_keys import Variable
from hullplug.model.space_sections import density_of
from hullplug.model.spaces import Tank
from hullplug.names import at, folded, select
from hullplug.quantities import Angle, Fraction, Length, LiquidDensity, Mass, Moment, Name, Section, Trim, Volume
from hullplug.trims import read_trim

_AMOUNTS = ("fraction", "volume", "mass", "sounding", "ullage")
_ROUNDING = 1e-4  # a capacity that was copied from a table may be this much over


class ContentsEntry(Section):
    fraction: Annotated[Fraction, Field(ge=0)] | None = None
    volume: Annotated[Volume, Field(ge=0)] | None = None
    mass: Annotated[Mass, Field(ge=0)] | None = None
    sounding: Annotated[Length, Field(ge=0)] | None = None
    ullage: Annotated[Length, Field(ge=0)] | None = None
    heel: Annotated[Angle, Field(gt=-45, lt=45)] = 0.0  # at which the sounding or ullage was read
    trim: Trim = 0.0
    liquid: Name | None = None
    density: LiquidDensity | None = None
    free_surface: Name | None = None
    free_surface_moment: Annotated[Moment, Field(ge=0)] | None = None
    variable: Variable | None = None  # with no amount, the tank holds what it did

    @property
    def has_amount(self) -> bool:
        return any(getattr(self, key) is not None for key in _AMOUNTS)

    @model_validator(mode="after")
    def _has_one_amount(self) -> Self:
        if sum(getattr(self, key) is not None for key in _AMOUNTS) != 1 and (self.has_amount or self.variable is None):
            raise ValueError(f"give just one of {', '.join(_AMOUNTS[:-1])} and {_AMOUNTS[-1]}.")
        if (self.heel or self.trim) and self.sounding is None and self.ullage is None:
            raise ValueError("heel and trim belong to a sounding or an ullage. Remove them.")
        return self


Filling = Annotated[
    ContentsEntry, BeforeValidator(lambda value: value if isinstance(value, dict) else {"fraction": value})
]


class Hold:
    """Her tanks, while a condition fills them."""

    def __init__(
        self,
        tanks: Sequence[Tank],
        liquids: Mapping[str, float],
        contents: Iterable[Contents] = (),
        when_empty: Sequence[Contents] = (),
        length: float | None = None,  # between perpendiculars, for a sounding's trim
    ) -> None:
        self.tanks, self._liquids, self._length = tanks, liquids, length
        self.contents = {item.tank: item for item in contents}
        empty = when_empty or [Contents(tank, 0.0, tank.density or 0.0, tank.liquid) for tank in tanks]
        self.when_empty = {item.tank: item for item in empty}

    def fill(self, entries: Mapping[str, ContentsEntry], place: str) -> None:
        """A tank's own name or code prevails over a pattern or group that also fits it."""
        own = (
            {folded(label): tank for tank in self.tanks for label in (tank.code, tank.name) if label} if entries else {}
        )
        named: dict[Tank, str] = {}
        for key in sorted(entries, key=lambda key: folded(key) in own):
            with at(f"{place}, tanks, {key}"):
                tank = own.get(folded(key))
                if tank and folded(named.setdefault(tank, key)) != folded(key):
                    raise InputError(f'this is the same tank as "{named[tank]}". Keep one.')
                for each in [tank] if tank else select("tank", self.tanks, key):
                    self.put(each, entries[key])

    def put(self, tank: Tank, entry: ContentsEntry, rounding: float = _ROUNDING) -> None:
        """What the entry does not say stays as it was. A tank that has been emptied takes its own liquid, if any."""
        before, empty = self.contents.pop(tank, None), self.when_empty[tank]
        is_empty = 0 in (entry.fraction, entry.volume, entry.mass) or not (entry.has_amount or before)
        variable = (before or empty).variable if entry.variable is None else entry.variable
        last = before or (
            empty if is_empty or not tank.density else Contents(tank, 0.0, tank.density or 0.0, tank.liquid)
        )
        try:
            density = density_of(entry.liquid, entry.density, self._liquids)
        except InputError:
            if not is_empty or variable:
                raise
            density = None
        item = Contents(
            tank,
            0.0,
            density or last.density,
            last.liquid if density is None else entry.liquid or "",
            entry.free_surface or last.free_surface,
            last.free_surface_moment if entry.free_surface_moment is None else entry.free_surface_moment,
            variable,
        )
        if density and not entry.liquid:
            item = replace(item, usual_liquid=last.liquid or last.usual_liquid)
        elif not density:
            item = replace(item, usual_liquid=last.usual_liquid)
        self.when_empty[tank] = item
        if is_empty:
            return
        if not item.density:
            raise InputError(f'the density in "{tank.name}" is not known. Give the tank a density or a liquid.')
        volume = volume_of(tank, entry, item.density, self._length) if entry.has_amount else last.volume
        if volume > tank.capacity * (1 + rounding):
            raise InputError(
                f'"{tank.name}" is overfilled: {volume:.6g} m³ is {100 * volume / tank.capacity:.5g} % of its '
                f"capacity, which is {tank.capacity:.6g} m³ or {tank.capacity * item.density:.6g} t. "
                + ('Give a fraction from 0 to 1, or write "50 %".' if entry.fraction else "Put less in it.")
                + " Or give the tank its approved capacity." * (not entry.fraction and not tank.approved_capacity)
            )
        if volume > 0:
            self.contents[tank] = replace(item, volume=min(volume, tank.capacity))


def fill(
    contents: dict[Tank, Contents],
    entries: Mapping[str, ContentsEntry],
    tanks: Sequence[Tank],
    liquids: Mapping[str, float],
    place: str,
    length: float | None = None,
) -> None:
    """Put into `contents` what was found in the tanks on one day."""
    for key in (key for key, entry in entries.items() if entry.variable is not None):
        raise InputError(f"{place}, tanks, {key}: a tank counts here as it was sounded. Remove variable.")
    hold = Hold(tanks, liquids, contents.values(), length=length)
    hold.fill(entries, place)
    contents.clear()
    contents.update(hold.contents)


def volume_of(tank: Tank, entry: ContentsEntry, density: float, length: float | None = None) -> float:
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
    if abs(trim := float(read_trim(entry.trim, length, entry.heel))) >= 45:
        raise InputError(f"a trim of {entry.trim} is beyond the limit of 45°. Check its unit.")
    return tank.volume_at(sounding, entry.heel, trim)
