"""Longitudinal strength of one loading: its curves, their extremes, and how they stand to the user's limits."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from hullplug.floating.equilibrium import Afloat, State
from hullplug.floating.on_wave import OnWave, Wave
from hullplug.floating.slices import AFT, FORE
from hullplug.geometry.bezier import Floats
from hullplug.model.openings import Opening
from hullplug.model.strength import Permissible, Structure
from hullplug.subjects.strength.beam import Beam
from hullplug.subjects.strength.girder import MAX_BREAKING_WEIGHTS, Girder, Loads

INTERVALS = 100  # between the perpendiculars
CLOSURE = 1e-6  # of the peak
_SIGNS = {"positive_shear": 1, "negative_shear": -1, "sagging": 1, "hogging": -1}


class Extreme(NamedTuple):
    x: float
    value: float


class Usage(NamedTuple):
    """Where a limit is most nearly reached, or most exceeded. Both numbers are sizes."""

    limit: Permissible
    kind: str
    x: float
    actual: float
    permitted: float


@dataclass(frozen=True, eq=False)
class Strength:
    """`x`, `weight` and `buoyancy` (t/m), `shear` (t) and `moment` (t·m, sagging positive) are arrays.

    Where the weight or buoyancy jumps, a row has its value just forward. At a point load there are two rows.
    The stresses (MPa, tension positive) and `deflection` (m, sagging positive) are None without a section.
    """

    girder: Girder = field(repr=False)
    structure: Structure = field(repr=False)
    limits: tuple[Permissible, ...] = field(repr=False)
    loads: Loads = field(repr=False)  # at every station that was solved, which may be more than the rows
    asked: Floats | None = field(repr=False)  # the stations that are rows, if not all
    damage: str | None = None
    openings: tuple[Opening, ...] = field(default=(), repr=False)  # those that leak when under water

    @classmethod
    def of(
        cls,
        afloat: Afloat,
        structure: Structure,
        limits: Sequence[Permissible] = (),
        stations: Sequence[float] | None = None,
        damage: str | None = None,
        openings: tuple[Opening, ...] = (),
    ) -> Self:
        hull, beam = afloat.hull, Beam(structure)
        axis = beam.along("neutral_axis", np.array(hull.midships)) if structure.sections else hull.body.bounds[:, 2]
        girder = Girder(afloat, float(axis.mean()))
        bounds = [curve for limit in limits for curve in limit.curves.items()]
        bounds += [("sagging", beam.curve(name)) for name in ("deck_modulus", "keel_modulus") if structure.sections]
        given = [x for _, curve in bounds for x in curve[:, 0].tolist()]
        grid = [hull.ap + hull.length * k / INTERVALS for k in range(INTERVALS + 1)]
        aft, fore = hull.body.bounds[:, 0].tolist()
        finer = np.arange(aft, fore, afloat.strip).tolist() if isinstance(afloat, OnWave) else []
        finer = finer if len(finer) > INTERVALS else []
        loads = girder.at(girder.stations([*grid, *finer, *given, *(stations or ())]))
        extremes = girder.extremes(loads, lambda loads: _rates(loads, bounds))
        asked = None
        if stations is not None or finer:
            rows = [*(grid if stations is None else stations), *given, *(extremes.x if extremes else ())]
            asked = girder.stations(rows)
        loads = loads.joined(extremes) if extremes else loads
        return cls(girder, structure, tuple(limits), loads, asked, damage, openings)

    @cached_property
    def _rows(self) -> tuple[Floats, Floats]:
        """Each row's station and side."""
        loads, (small_shear, small_moment) = self.loads, self.girder.noise
        kept = np.zeros((len(loads.x), 2), dtype=bool)
        kept[:, FORE] = True
        kept[:, AFT] = (np.ptp(loads.shear, axis=1) > small_shear) | (np.ptp(loads.moment, axis=1) > small_moment)
        kept[-1] = True, kept[-1, AFT]
        if self.asked is not None:
            wanted = np.zeros(len(kept), dtype=bool)
            wanted[np.searchsorted(loads.x, self.asked - 2 * self.girder.slack)] = True
            # An extreme may fall on a station that was solved, though not asked for.
            for values, noise in ((loads.shear, small_shear), (loads.moment, small_moment)):
                steps = np.diff(values[:, FORE])
                wanted[1:-1] |= (steps[:-1] * steps[1:] < 0) & (np.minimum(abs(steps[:-1]), abs(steps[1:])) > noise)
                wanted[[values.argmax() // 2, values.argmin() // 2]] |= np.ptp(values) > noise
            if self.structure.sections:
                wanted[abs(self._deflection).argmax()] = True
            kept[~wanted] = False
        return np.nonzero(kept)  # type: ignore[return-value]

    def _column(self, values: Floats) -> Floats:
        return np.asarray(values[self._rows] if values.ndim == 2 else values[self._rows[0]])  # type: ignore[index]

    @property
    def x(self) -> Floats:
        return self._column(self.loads.x)

    @property
    def weight(self) -> Floats:
        return self._column(self.loads.weight)

    @property
    def buoyancy(self) -> Floats:
        return self._column(self.loads.buoyancy)

    @property
    def shear(self) -> Floats:
        return self._column(self.loads.shear)

    @property
    def moment(self) -> Floats:
        return self._column(self.loads.moment)

    @property
    def deck_stress(self) -> Floats | None:
        return self._column(Beam(self.structure).stresses(self.loads)[0]) if self.structure.sections else None

    @property
    def keel_stress(self) -> Floats | None:
        return self._column(Beam(self.structure).stresses(self.loads)[1]) if self.structure.sections else None

    @property
    def deflection(self) -> Floats | None:
        """Below the line through the perpendiculars."""
        return self._column(self._deflection) if self.structure.sections else None

    @cached_property
    def _deflection(self) -> Floats:
        hull = self.girder.afloat.hull
        return Beam(self.structure).deflection(self.loads, (hull.ap, hull.fp))

    @property
    def equilibrium(self) -> State:
        return self.girder.state

    @property
    def wave(self) -> Wave | None:
        return self.girder.afloat.wave if isinstance(self.girder.afloat, OnWave) else None

    @property
    def greatest_shear(self) -> Extreme:
        """Of either sign."""
        return _greatest(self.loads.x, self.loads.shear)

    @property
    def greatest_moment(self) -> Extreme:
        return _greatest(self.loads.x, self.loads.moment)

    @property
    def closure(self) -> tuple[float, float]:
        """The shear and the moment that are left beyond the last load."""
        return float(self.loads.shear[-1, FORE]), float(self.loads.moment[-1, FORE])

    def usages(self) -> Iterator[Usage]:
        """For each curve of each limit, over the length that it covers; and for each stress that can be known."""
        loads, slack = self.loads, self.girder.slack
        for limit in self.limits:
            for kind, curve in limit.curves.items():
                is_shear, covered = (
                    "shear" in kind,
                    (loads.x >= curve[0, 0] - slack) & (loads.x <= curve[-1, 0] + slack),
                )
                values = loads.shear if is_shear else loads.moment
                sizes, x = (_SIGNS[kind] * values[covered]).max(axis=1), loads.x[covered]
                # What is only the error of closure must not fail a limit that falls to nothing at her ends.
                sizes[sizes < max(CLOSURE * abs(values).max(), self.girder.noise[not is_shear])] = 0.0
                permitted = np.interp(x, *curve.T)
                worst = int(np.argmax(sizes / (permitted + 1e-30)) if sizes.any() else permitted.argmax())
                yield Usage(limit, kind, float(x[worst]), float(sizes[worst]), float(permitted[worst]))
            if limit.stress is not None and self.structure.sections:
                for kind, stress in zip(
                    ("deck_stress", "keel_stress"), Beam(self.structure).stresses(loads), strict=True
                ):
                    x_worst, value = _greatest(loads.x, stress)
                    yield Usage(limit, kind, x_worst, abs(value), limit.stress)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        of_tables = (warning for table in self.structure.tables for warning in table.warnings)
        return (*of_tables, *self._doubtful_weights(), *self._doubtful_results())

    def _doubtful_weights(self) -> Iterator[str]:
        afloat = self.girder.afloat
        weights = [weight for weight in afloat.loading.weights if not weight.in_tank]
        (aft, fore), heavy = afloat.hull.body.bounds[:, 0].tolist(), 0.01 * afloat.displacement
        points = sorted((w for w in weights if w.extent is None and not w.is_suspended), key=lambda w: -abs(w.mass))
        if points and abs(points[0].mass) > heavy:
            names = ", ".join(f'"{weight.name}"' for weight in points[:5] if abs(weight.mass) > heavy)
            yield (
                f"A weight with no extent bears on one point, which distorts shear and bending: {names}. "
                "Give each its extent."
            )
        over = 0.02 * (fore - aft)
        if off := [w.name for w in weights if any(not aft - over <= x <= fore + over for x in w.extent or w.cog[:1])]:
            yield f'"{off[0]}" reaches beyond the hull, and the curves are carried out to it. Check its x.'
        if len(weights) > MAX_BREAKING_WEIGHTS:
            yield f"All weights count, but only the {MAX_BREAKING_WEIGHTS:,} heaviest have rows at their ends."

    def _doubtful_results(self) -> Iterator[str]:
        if abs(self.equilibrium.heel) > 1:
            yield (
                f"She lies at {self.equilibrium.heel:.1f}° of heel. Shear and bending are in the true vertical plane, "
                "and limits, stress and deflection take them as if she were upright; sideways bending and torsion "
                "are not judged."
            )
        afloat, rest = self.girder.afloat, self.equilibrium
        for opening in self.openings:
            point = np.array([opening.position])
            if (afloat.heights(rest, point) if isinstance(afloat, OnWave) else rest.waterplane.height(point))[0] < 0:
                yield f'"{opening.name}" is under water, and what would flood through it is not counted.'
        peaks = self.greatest_shear, self.greatest_moment
        for name, left, peak, noise in zip(("shear", "moment"), self.closure, peaks, self.girder.noise, strict=True):
            if abs(left) > max(100 * CLOSURE * abs(peak.value), 1000 * noise):
                yield f"The {name} closes only to {abs(left / peak.value):.1e} of its peak. Inspect the hull for gaps."
        yield from self.girder.afloat.warnings


def _greatest(x: Floats, values: Floats) -> Extreme:
    station, side = divmod(int(abs(values).argmax()), 2)
    return Extreme(float(x[station]), float(values[station, side]))


def _rates(loads: Loads, bounds: Sequence[tuple[str, Floats]]) -> Floats:
    """The slopes of shear and moment; and of each as a share of a curve that bounds it, times that curve."""
    rates = [loads.buoyancy - loads.weight, loads.moment_rate]
    for kind, curve in bounds:
        value, rate = (loads.shear, rates[0]) if "shear" in kind else (loads.moment, rates[1])
        growths = np.concatenate([[0.0], np.diff(curve[:, 1]) / np.diff(curve[:, 0]), [0.0]])
        hair = 1e-8 * (abs(curve[:, 0]).max() + 1)
        growth = growths[np.searchsorted(curve[:, 0], loads.x[:, None] + [-hair, hair])]
        size = np.interp(loads.x, *curve.T)[:, None]
        rates.append((rate * size - value * growth) / (curve[:, 1].max() or 1.0))
    return np.array(rates)
