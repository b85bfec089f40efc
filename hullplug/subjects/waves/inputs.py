"""From a user's arguments to righting arms on a wave, or about other axes."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from hullplug import units
from hullplug.arguments import listed, named_x, trim_angle
from hullplug.errors import InputError, suggestion
from hullplug.floating.by_tables import unserved
from hullplug.floating.damaged.loading import ChosenDamage, holed
from hullplug.floating.equilibrium import Afloat
from hullplug.floating.on_wave import STRIPS_FOR_ARMS, OnWave, Wave
from hullplug.frames import is_frame
from hullplug.model.hull import Hull
from hullplug.plugin.notebook import shown_as
from hullplug.ship import Ship
from hullplug.subjects.waves.azimuths import MEASURES, AxisSweep, sweep
from hullplug.subjects.waves.document import axes_document, wave_document, wave_name
from hullplug.subjects.waves.wave_arms import WaveArms, wave_curve

MAX_PLACES = 50  # of a wave
MAX_POINTS = 5_000  # heels times places
MAX_AXES = 361
MAX_HEELS = 361


@shown_as(wave_document)
def gz_wave(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    heels: Iterable[float],
    *,
    condition: str | None,
    damage: ChosenDamage,
    wave: float | str | Iterable[float | str],
    wave_length: float | None,
    wave_height: float | str | None,
    wave_shape: str | None,
    water_density: float | None,
) -> WaveArms:
    """`Ship.gz_wave`."""
    hull, angles = ship.model.hull, listed("heel", heels, "deg", MAX_HEELS)
    places = list(wave) if isinstance(wave, Iterable) and not isinstance(wave, str) else [wave]
    if not 0 < len(places) <= MAX_PLACES:
        raise InputError(f"wave: give from 1 to {MAX_PLACES} places for it, such as crest,trough.")
    if len(places) * len(angles) > MAX_POINTS:
        raise InputError(f"This is more than {MAX_POINTS:,} points, which is the limit. Take fewer heels or places.")
    waves = [chosen_wave(hull, place, wave_length, wave_height, wave_shape) for place in places]
    intact = ship.loading(displacement, cog, condition=condition, water_density=water_density)
    name, loading, flooded, inlets, _, doubts = holed(ship.model, intact, damage, is_on_wave=True)
    openings = np.array([item.position for item in inlets]).reshape(-1, 3)
    afloats = [OnWave(hull, loading, item, flooded=flooded, strips=STRIPS_FOR_ARMS) for item in waves]
    return WaveArms(
        wave_curve("Still water", Afloat(hull, loading, flooded=flooded), angles, openings),
        tuple(wave_curve(wave_name(ship.model, afloat.wave), afloat, angles, openings) for afloat in afloats),
        name,
        (*unserved(ship.model, "among waves"), *doubts),
    )


@shown_as(axes_document)
def gz_axes(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    heels: Iterable[float],
    *,
    condition: str | None,
    azimuths: Iterable[float],
    worst_by: str,
    fixed_trim: float | None,
    water_density: float | None,
) -> AxisSweep:
    """`Ship.gz_axes`."""
    measure = str(worst_by).strip().lower().replace("-", "_")
    if measure not in MEASURES:
        known = [name.replace("_", "-") for name in MEASURES]
        raise InputError(f'worst by: "{worst_by}" is not a measure. {suggestion(str(worst_by), known)}')
    trim = None if fixed_trim is None else trim_angle(fixed_trim)
    axes, angles = listed("azimuth", azimuths, "deg", MAX_AXES), listed("heel", heels, "deg", MAX_HEELS)
    loading = ship.loading(displacement, cog, condition=condition, water_density=water_density)
    return sweep(ship.model, loading, lambda name: ship.plugins.free_surface_models[name], axes, angles, measure, trim)


def chosen_wave(
    hull: Hull, place: float | str, length: float | None, height: float | str | None, shape: str | None
) -> Wave:
    """The wave that a user's arguments describe."""
    length = hull.length if length is None else units.named("wave length", length, "m")
    if length <= 0:
        raise InputError(f"wave length: {length:g} m is not above zero. Give it from crest to crest.")
    if str(height).strip().lower() == "navy":
        height = 1.1 * math.sqrt(length * units.FOOT)
    height = length / 20 if height is None else units.named("wave height", height, "m")
    if not 0 <= height <= 0.3 * length:
        raise InputError(
            f"wave height: {height:g} m is not between 0 and 0.3 of the wave's length, {length:g} m. "
            "Give it from trough to crest, in m."
        )
    form = "sine" if shape is None else str(shape).strip().lower()
    if form not in ("sine", "trochoid"):
        raise InputError(f'wave shape: "{shape}" is not known. {suggestion(form, ["sine", "trochoid"])}')
    crest = {"crest": hull.midships, "trough": hull.midships + length / 2}.get(str(place).strip().lower())
    if crest is None and isinstance(place, str) and place.strip()[:1].isalpha() and not is_frame(place):
        raise InputError(f'wave: "{place}" is not a place for it. Write crest, trough, or the x of a crest.')
    crest = named_x("wave", place, hull) if crest is None else crest
    return Wave(length, height, crest, "sine" if form == "sine" else "trochoid")
