"""Cross curves of stability: KN over displacement and heel."""

import math
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from hullplug.errors import InputError
from hullplug.floating.equilibrium import Afloat
from hullplug.floating.loading import Loading
from hullplug.geometry.bezier import Floats
from hullplug.geometry.filling import level_of
from hullplug.model.conditions import Weight
from hullplug.model.hull import Hull
from hullplug.model.round_steps import require_few_rows
from hullplug.workers import cores


@dataclass(frozen=True, eq=False)
class CrossCurves:
    """KN is the righting arm about the point on the centreline at z = 0: GZ = KN − KG·sin φ.

    `kn` and `trims` have a row for each displacement and a column for each heel.
    """

    displacements: Floats
    drafts: Floats  # upright
    heels: Floats
    kn: Floats
    trims: Floats
    trim: float  # upright
    is_free_to_trim: bool
    kg: float  # assumed, which matters only to how she trims
    water_density: float
    warnings: tuple[str, ...] = ()


def cross_curves(
    hull: Hull,
    displacements: Sequence[float],
    heels: Sequence[float],
    density: float,
    trim: float = 0.0,
    is_free_to_trim: bool = True,
    kg: float = 0.0,
) -> CrossCurves:
    """At each displacement, G is put over B with the ship upright at `trim`, and she is heeled from there."""
    require_few_rows(len(displacements), len(heels))

    def curve(displacement: float) -> tuple[float | None, list[tuple[float, float]], list[str]]:
        plane = level_of(hull.buoyancy, displacement / density, trim=trim)
        if (buoyancy := hull.displaced(plane).centroid) is None or displacement <= 0:
            raise InputError(f"displacement: {displacement:g} t is not above zero. Begin with the ship afloat.")
        cog = buoyancy[0] - (kg - buoyancy[2]) * math.tan(math.radians(trim)), hull.centreline, kg
        loading = Loading(f"{displacement:.6g} t", (Weight("Displacement", displacement, cog),), density)
        afloat = Afloat(hull, loading, fixed_trim=None if is_free_to_trim else trim)
        arms = [(state.gz, state.trim) for state in afloat.states(heels)]
        return hull.draft(plane), arms, [f"{loading.name}: {warning}" for warning in afloat.warnings]

    with ThreadPoolExecutor(cores()) as pool:  # the solver releases the GIL
        drafts, states, notes = zip(*pool.map(curve, displacements), strict=True)
    warnings = [warning for found in notes for warning in found]
    gz, trims = np.moveaxis(np.array(states, dtype=float).reshape(len(displacements), len(heels), 2), 2, 0)
    return CrossCurves(
        np.array(displacements, dtype=float), np.array(drafts, dtype=float), np.array(heels, dtype=float),
        gz + kg * np.sin(np.radians(heels)), trims, trim, is_free_to_trim, kg, density, tuple(warnings),
    )  # fmt: skip
