"""Righting arms about any horizontal axis: the ship is turned about z, and heeled in the ordinary way.

An axis's azimuth runs from the bow towards port. She heels to the right of it, so 0° puts the starboard side down,
90° the bow, 180° the port side and 270° the stern.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from hullplug.errors import NoEquilibriumError
from hullplug.floating.by_tables import unserved
from hullplug.floating.curve import Curve
from hullplug.floating.equilibrium import Afloat
from hullplug.floating.loading import Loading, Models
from hullplug.floating.tank_liquid import fitted
from hullplug.geometry.bezier import Floats
from hullplug.geometry.body import Body
from hullplug.geometry.plane import sin_cos
from hullplug.model.conditions import Weight
from hullplug.model.model import Model
from hullplug.model.spaces import Tank

MEASURES = ("area", "gz_max", "range_end", "gm")
SCAN = 15.0  # degrees between the axes that the search begins from
_FARTHEST = 90.0


@dataclass(frozen=True, eq=False)
class AxisCurve:
    """GZ about one axis. `trim` is about the horizontal at right angles to it, and `inclination` is z's true tilt.

    Her range runs from rest to `range_end`: the least of the vanishing angle, the downflooding angle and 90°.
    `area`, `gz_max` and `greatest_trim` are within it.
    """

    azimuth: float
    heels: Floats
    gz: Floats
    trim: Floats
    inclination: Floats
    gm: float
    equilibrium_heel: float
    gz_max: float
    angle_of_gz_max: float
    range_end: float
    downflooding_angle: float | None
    area: float
    greatest_trim: float
    curve: Curve = field(repr=False)


@dataclass(frozen=True, eq=False)
class AxisSweep:
    """`axes` are those that were asked for. `worst` is that, of all axes, with the least `worst_by`."""

    condition: str
    axes: tuple[AxisCurve, ...]
    worst: AxisCurve
    worst_by: str
    fixed_trim: float | None
    warnings: tuple[str, ...]


def turned_to_azimuth(
    model: Model, loading: Loading, azimuth: float, models: Models, fixed_trim: float | None
) -> tuple[Afloat, Floats]:
    """The ship with this axis along x, and her openings. Each tank's free-surface model is applied anew."""
    hull, (sin, cos) = model.hull, sin_cos(azimuth)
    pivot, matrix = (
        np.array([hull.midships, hull.centreline, 0.0]),
        np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]),
    )

    def turn(points: Floats) -> Floats:
        return np.asarray((points - pivot) @ matrix + pivot)

    def weights(items: Sequence[Weight]) -> tuple[Weight, ...]:
        centres = turn(np.array([item.cog for item in items]).reshape(-1, 3)).tolist()
        return tuple(replace(item, cog=tuple(cog), extent=None) for item, cog in zip(items, centres, strict=True))

    @cache
    def tank(item: Tank) -> Tank:
        item = fitted(item, held.get(item, 0.0))  # a sounding table is for her own axes
        return replace(item, body=Body(turn(item.body.patches), item.body.skin, item.body.tolerance), table=None)

    if condition := loading.condition:
        held = {item.tank: item.volume for item in condition.contents}
        condition = replace(
            condition,
            weights=weights(condition.weights),
            water_density=loading.water_density,
            contents=tuple(replace(item, tank=tank(item.tank)) for item in condition.contents),
            when_empty=tuple(replace(item, tank=tank(item.tank)) for item in condition.when_empty),
            connections=tuple(tuple(map(tank, tanks)) for tanks in condition.connections),
        )
        loading = Loading.of(condition, models)
    else:
        loading = replace(loading, weights=weights(loading.weights))
    appendages = [replace(each, centre=tuple(turn(np.array(each.centre)))) for each in hull.shell.appendages]
    hull = replace(hull, shell=replace(hull.shell, appendages=tuple(appendages)))
    hull = replace(
        hull, solid=replace(hull.solid, patches=turn(hull.solid.patches)), given_ap=hull.ap, given_fp=hull.fp
    )
    openings = [opening.position for opening in model.openings if opening.floods_intact_ship]
    return Afloat(hull, loading, fixed_trim=fixed_trim), turn(np.array(openings).reshape(-1, 3))


def about_axis(afloat: Afloat, openings: Floats, azimuth: float, heels: Sequence[float]) -> AxisCurve:
    """Of a ship that has been `turned`."""
    curve, rows = afloat.curve, afloat.states(heels)
    flooding = afloat.immersion(openings)
    rest = min(curve.equilibrium, _FARTHEST)
    end = rest if curve.capsizes else curve.range_end(limit=_FARTHEST)
    end = max(min(end, flooding[0] if flooding else _FARTHEST), rest)
    angle, greatest = (rest, 0.0) if curve.capsizes else curve.peak(rest, end)
    within = afloat.states([heel for heel in np.arange(0.0, end, 2.5).tolist() if heel >= rest])
    heel, gz, trim = np.array([(row.heel, row.gz, row.trim) for row in rows]).reshape(-1, 3).T
    tilt = np.degrees(np.arccos(np.cos(np.radians(heel)) * np.cos(np.radians(trim))))
    return AxisCurve(
        azimuth, heel, gz, trim, tilt, afloat.gm, rest, greatest, angle, end, flooding[0] if flooding else None,
        curve.area(rest, end), max((state.trim for state in within), key=abs, default=0.0), curve,
    )  # fmt: skip


def sweep(
    model: Model,
    loading: Loading,
    models: Models,
    azimuths: Sequence[float],
    heels: Sequence[float],
    measure: str,
    fixed_trim: float | None,
) -> AxisSweep:
    """The worst is sought all round, whichever azimuths are asked for: by a scan, and then about its low points."""
    from scipy.optimize import minimize_scalar

    solved: dict[float, AxisCurve] = {}
    lost: dict[float, NoEquilibriumError] = {}

    def standing(azimuth: float) -> float:
        azimuth = _rounded(azimuth)
        if azimuth not in solved and azimuth not in lost:
            afloat, openings = turned_to_azimuth(model, loading, azimuth, models, fixed_trim)
            try:
                solved[azimuth] = about_axis(afloat, openings, azimuth, heels)
            except NoEquilibriumError as error:
                lost[azimuth] = error
        return float(getattr(solved[azimuth], measure)) if azimuth in solved else 1e9

    scan = np.arange(0.0, 360.0, SCAN).tolist()
    values = [standing(azimuth) for azimuth in scan]
    dips = sorted((v, scan[k]) for k, v in enumerate(values) if v <= min(values[k - 1], values[(k + 1) % len(scan)]))
    # Dips of the same depth are the same dip, seen again in a symmetrical hull.
    distinct = [dip for k, dip in enumerate(dips) if not k or not math.isclose(dip[0], dips[k - 1][0], rel_tol=1e-5)]
    for _, azimuth in distinct[:3]:
        minimize_scalar(standing, bounds=(azimuth - SCAN, azimuth + SCAN), method="bounded", options={"xatol": 0.05})
    asked = [_rounded(azimuth) for azimuth in azimuths]
    for azimuth in asked:
        standing(azimuth)
    if not solved:
        raise next(iter(lost.values()))
    least = min(map(standing, solved))
    ties = [azimuth for azimuth in solved if standing(azimuth) <= least + 1e-5 * abs(least)]
    worst = solved[min(ties, key=lambda azimuth: (azimuth not in scan, azimuth))]
    axes = tuple(solved[azimuth] for azimuth in asked if azimuth in solved)
    return AxisSweep(loading.name, axes, worst, measure, fixed_trim, _warnings(model, loading, worst, sorted(lost)))


def _rounded(azimuth: float) -> float:
    return round(float(azimuth) % 360, 2) % 360


def _warnings(model: Model, loading: Loading, worst: AxisCurve, lost: Sequence[float]) -> tuple[str, ...]:
    found = []
    if lost:
        found.append(
            f"About {len(lost)} of the axes tried, from {lost[0]:g}° to {lost[-1]:g}°, no trim balances her at some "
            "heel. They are left out, and one of them may be the worst. Try --fixed-trim 0."
        )
    if worst.curve.capsizes:
        found.append(f"She capsizes about the axis at {worst.azimuth:g}°.")
    if abs(worst.greatest_trim) > 10:
        found.append(
            f"About the worst axis she trims by as much as {abs(worst.greatest_trim):.0f}°, and so slides off towards "
            "another. Her true tilt is then more than the heel. Compare --fixed-trim 0."
        )
    given = [load.liquid.given_moment for load in loading.tanks if load.moment]
    if any(given) or any(weight.free_surface_moment for weight in loading.weights):
        found.append("A free-surface moment that is given as a number is taken to be the same about every axis.")
    found += unserved(model, "about other axes")
    if not any(opening.floods_intact_ship for opening in model.openings):
        found.append("She has no openings, so she is taken to be tight at every heel.")
    return tuple(found)
