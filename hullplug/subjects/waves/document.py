"""Righting arms on a wave, and about other axes, as documents."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from hullplug.floating.on_wave import Wave
from hullplug.model.model import Model
from hullplug.report.afloat import GZ
from hullplug.report.columns import DRAFT, HEEL, TRIM
from hullplug.report.compose import about, attributes, evenly_spread, table_of
from hullplug.report.document import Block, Cell, Column, Document, Facts, Figure, Mark, Series, Table, Text
from hullplug.report.imperial import shown
from hullplug.subjects.waves.azimuths import AxisCurve, AxisSweep
from hullplug.subjects.waves.wave_arms import WaveArms, WaveCurve

_GM, _GZ_MAX = Column("gm", "GM", "m", 3), Column("gz_max", "Greatest GZ", "m", 3)
_ANGLE, _FLOODING = Column("angle_of_gz_max", "At heel", "°", 1), Column("downflooding_angle", "Downflooding", "°", 1)
_CASE, _AZIMUTH = Column("case", "Sea"), Column("azimuth", "Azimuth", "°", 1)
_AXIS = (
    _AZIMUTH,
    _GM,
    Column("equilibrium_heel", "Heel at rest", "°", 2),
    _GZ_MAX,
    _ANGLE,
    _FLOODING,
    Column("range_end", "End of range", "°", 1),
    Column("area", "Area", "m·rad", 4),
    Column("greatest_trim", "Greatest trim", "°", 1),
)
_ARMS = (HEEL, GZ, Column("trim", "Trim", "°", 3, sense="plain"), Column("inclination", "True tilt", "°", 2))


def wave_name(model: Model, wave: Wave) -> str:
    phase = (wave.crest - model.hull.midships) / wave.length
    named = {0.0: "Crest amidships", 0.5: "Trough amidships"}.get(round(phase, 9) % 1)
    return named or f"Crest at x = {shown(wave.crest, 'm', model.show_imperial)}"


def wave_words(model: Model, wave: Wave) -> str:
    length, height = (shown(round(value, 3), "m", model.show_imperial) for value in (wave.length, wave.height))
    return f"{'sine wave' if wave.shape == 'sine' else 'trochoid'} {length} long and {height} high"


def wave_document(model: Model, result: WaveArms) -> Document:
    cases = [result.still, *result.waves]
    columns = (
        _CASE,
        DRAFT,
        HEEL,
        TRIM,
        _GM,
        _GZ_MAX,
        _ANGLE,
        Column("vanishing_angle", "Vanishing", "°", 1),
        _FLOODING,
    )
    summary = Table("At rest, and the curve on the side that she leans to", columns, [_summary(c) for c in cases])
    tables = [table_of(case.name, (HEEL, GZ, TRIM, DRAFT), case.rows) for case in cases]
    heels = result.still.heels
    beside = Table(
        "Righting arms",
        (HEEL, *(Column(f"gz_{k}", case.name, "m", 4) for k, case in enumerate(cases))),
        np.column_stack([heels, *(case.gz for case in cases)]).tolist(),
    )
    rows = [(table.title, *row) for table in tables for row in table.rows]
    whole = Table("Righting arms", (_CASE, HEEL, GZ, TRIM, DRAFT), rows, primary=True, shown=False)
    fine = np.linspace(heels.min(), heels.max(), 2 * int(np.ptp(heels)) + 2)
    plotted = [result.still, *(result.waves[k] for k in evenly_spread(len(result.waves), 8))]
    series = [Series(case.name, fine, case.curve(fine), "line" if case.wave else "dashed") for case in plotted]
    note = Text("She is balanced at each heel, as if the wave stood still. Drafts are to the still level.")
    records = [
        record | {"wave": case.wave and asdict(case.wave), "rows": table.records()}
        for record, case, table in zip(summary.records(), cases, tables, strict=True)
    ]
    afloat, wave = result.still.afloat, result.waves[0].wave
    assert wave is not None
    name, damage = afloat.loading.name, f', damage "{result.damage}"' if result.damage else ""
    title = f"Righting arms: {name}{damage}, on a {wave_words(model, wave)}"
    data = {"condition": name, "damage": result.damage, "displacement": afloat.displacement, "cases": records}
    figures = [Figure("Righting arm", HEEL, GZ, series)] if np.ptp(heels) else []
    return about(model, title, [summary, note, *figures, beside, whole], data, result.warnings)


def _summary(case: WaveCurve) -> list[Cell]:
    rest, side = case.equilibrium, case.side
    curve = case.curve if side > 0 else case.curve.mirrored()
    figures = (
        [None] * 3 if curve.capsizes else [side * v for v in (curve.maximum, curve.angle_of_maximum, curve.range_end())]
    )
    return [case.name, rest.draft, rest.heel, rest.trim, case.gm, *figures, case.downflooding_angle]


def axes_document(model: Model, result: AxisSweep) -> Document:
    worst, measure = result.worst, next(column for column in _AXIS if column.key == result.worst_by)
    facts = Facts(f"The worst axis ({measure.title})", attributes(_AXIS, worst))
    table = table_of("About each axis", _AXIS, result.axes)
    rows = [(axis.azimuth, *row) for axis in result.axes for row in _arms(axis).rows]
    whole = Table("Righting arms", (_AZIMUTH, *_ARMS), rows, primary=True, shown=False)
    held = (
        "She is free to trim, about the horizontal at right angles to the axis, as under a moment of fixed direction."
        if result.fixed_trim is None
        else f"Her trim, about the horizontal at right angles to the axis, is held at {result.fixed_trim:g}°."
    )
    note = Text(
        f"An azimuth of 0° puts the starboard side down, 90° the bow, 180° the port side and 270° the stern. {held} "
        "Her range ends at the vanishing angle, at downflooding or at 90°."
    )
    blocks: list[Block] = [note, facts, *_axis_figures(result, measure), _arms(worst), table, whole]

    def record(axis: AxisCurve) -> dict[str, Any]:
        return Facts("", attributes(_AXIS, axis)).record() | {"rows": _arms(axis).records()}

    data = {
        "condition": result.condition,
        "fixed_trim": result.fixed_trim,
        "worst_by": result.worst_by,
        "worst": record(worst),
        "axes": [record(axis) for axis in result.axes],
    }
    return about(model, f"Righting arms about horizontal axes: {result.condition}", blocks, data, result.warnings)


def _arms(axis: AxisCurve) -> Table:
    rows = np.column_stack([axis.heels, axis.gz, axis.trim, axis.inclination]).tolist()
    return Table(f"Righting arms about {axis.azimuth:g}°", _ARMS, rows)


def _axis_figures(result: AxisSweep, measure: Column) -> Sequence[Figure]:
    worst = result.worst
    axes = sorted({*result.axes, worst}, key=lambda axis: axis.azimuth)
    values = Series(measure.title, [axis.azimuth for axis in axes], [getattr(axis, measure.key) for axis in axes])
    round_about = Figure(
        f"{measure.title} about each axis", _AZIMUTH, measure, [values], (), [Mark("Worst", worst.azimuth)]
    )
    heels = np.linspace(worst.heels.min(), worst.heels.max(), 2 * int(np.ptp(worst.heels)) + 2)
    ranked = sorted((axis for axis in axes if axis is not worst), key=lambda axis: getattr(axis, measure.key))
    series = [Series(f"{worst.azimuth:g}°, the worst", heels, worst.curve(heels))]
    series += [
        Series(f"{ranked[k].azimuth:g}°", heels, ranked[k].curve(heels), "dashed")
        for k in evenly_spread(len(ranked), 4)
    ]
    return [Figure("Righting arm", HEEL, GZ, series), round_about] if np.ptp(heels) else [round_about]
