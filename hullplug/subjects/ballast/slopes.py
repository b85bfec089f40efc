"""How each aim's margin changes with ballast, near one trial.

The attitude and the criteria feel a load only by its mass and three moments, so four small loads measure all their
slopes, however many tanks there are. Shear and bending feel it in that way too, through the sea, and also by its own
weight aft of each station, which is known.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from hullplug.geometry.bezier import Floats
from hullplug.subjects.ballast.aims import LEAST_GM, Trial, own_share
from hullplug.subjects.ballast.tanks import MASS, MOMENT_Y, BallastTank

_PROBE = 0.002  # of her displacement
_WATCHED = 0.4  # shear or bending is held in check where it is over this share of its limit
_STATIONS = 12  # for each bound, besides its peaks


class Slope(NamedTuple):
    """A margin, in a unit in which 1 is a large miss."""

    margin: float
    by_moments: Floats  # for each of mass and its three moments
    by_list: float = 0.0  # for each t·m of moment that lists her, to either side
    by_tank: Floats | None = None  # for each t in each tank, besides
    is_exact: bool = False  # the margin is to be nothing, and not just positive
    is_wish: bool = False  # it is no aim, and gives way to those


@dataclass(eq=False)
class Slopes:
    """`probe(weight)` is the trial with this weight more."""

    trial: Trial
    probe: Callable[[dict[str, Any]], Trial]

    def __post_init__(self) -> None:
        hull, loading = self.trial.ship.model.hull, self.trial.loading
        (x, y, z), length, self._mass = loading.cog, hull.length, _PROBE * loading.displacement
        upright = self.trial.afloat.at(0.0)
        self.listing = upright.gz * loading.displacement  # her moment to port
        self.balance = y - upright.gz  # the y at which a load does not list her
        out = np.copysign(hull.breadth / 4, self.listing)
        places = [(x - length / 4, y, z), (x + length / 4, y, z), (x, y + out, z), (x, y, z + hull.breadth)]
        self._extents = [(each[0] - length / 10, each[0] + length / 10) for each in places]
        self._moments = self._mass * np.array([(1.0, *each) for each in places])
        self._probes = [
            self.probe({"mass": f"{self._mass} t", "cog": _in_metres(place), "extent": _in_metres(extent)})
            for place, extent in zip(places, self._extents, strict=True)
        ]

    def _of(self, figure: Callable[[Trial], float | None]) -> tuple[float, Floats] | None:
        here, *there = (figure(trial) for trial in (self.trial, *self._probes))
        if here is None or None in there:
            return None
        return here, np.linalg.solve(self._moments, np.array(there, dtype=float) - here)

    def of_attitude(self, least_gm: float, most_list: float) -> Iterator[Slope]:
        aims, weight = self.trial.aims.attitude, self.trial.loading.displacement
        stiffness = weight * max(self.trial.held.gm, 0.1) * np.pi / 180  # t·m for each degree
        figures: dict[str, Callable[[Trial], float | None]] = {
            "heel": lambda trial: trial.held.gz * trial.loading.displacement / stiffness,
            "trim": lambda trial: trial.held.trim - aims["trim"],
            "draft": lambda trial: None if trial.held.draft is None else trial.held.draft - aims["draft"],
        }
        rest = self.trial.afloat.equilibrium
        for key in aims:
            if found := self._of(figures[key]):
                margin = found[0]
                if "heel" not in aims and abs(rest.heel) < 5 and (at_rest := getattr(rest, key)) is not None:
                    margin = at_rest - aims[key]
                yield Slope(margin, found[1], is_exact=True)
        if found := self._of(lambda trial: trial.held.gm - least_gm - LEAST_GM):
            yield Slope(*found)
        if "heel" not in aims:
            margin = most_list - abs(self.listing) / stiffness
            yield Slope(margin, np.zeros(4), by_list=-1 / stiffness, is_wish=True)

    def of_criteria(self) -> Iterator[Slope]:
        """A check is of her worse side, so it loses by a list either way."""
        for key, check in self.trial.checks.items():
            scale = abs(check.required or 0.0) or 1.0
            found = self._of(lambda trial: each.margin if (each := trial.checks.get(key)) else None)  # noqa: B023
            if found is not None:
                margin, slopes = found[0] / scale, found[1] / scale
                by_list = float(slopes[MOMENT_Y] * np.copysign(1, self.listing))
                if by_list < 0:
                    slopes[MASS] += slopes[MOMENT_Y] * self.balance
                    slopes[MOMENT_Y] = 0.0
                yield Slope(margin, slopes, min(by_list, 0.0))

    def of_strength(self, tanks: Sequence[BallastTank]) -> Iterator[Slope]:
        if any(len(probe.strength) != len(self.trial.strength) for probe in self._probes):
            return
        for bound in (bound for bound in self.trial.bounds() if len(bound.x) and bound.permitted.any()):
            here, scale = self.trial.along(bound), bound.sign * bound.permitted.max()
            by_sea = [
                probe.along(bound) - here - self._mass * own_share(bound, extent)
                for probe, extent in zip(self._probes, self._extents, strict=True)
            ]
            by_moments = np.linalg.solve(self._moments, np.array(by_sea)).T / -scale
            by_tank = np.array([own_share(bound, tank.extent) for tank in tanks]).T / -scale
            margins = (bound.sign * bound.permitted - here) / scale
            for station in _watched(margins, bound.permitted / bound.permitted.max()):
                yield Slope(float(margins[station]), by_moments[station], by_tank=by_tank[station])


def _watched(margins: Floats, shares: Floats) -> list[int]:
    """Evenly spread stations and the worst ones; but none where the limit itself falls to nothing."""
    padded = np.pad(margins, 1, constant_values=np.inf)
    peaks = np.flatnonzero((margins <= padded[:-2]) & (margins < padded[2:]) & (margins < (1 - _WATCHED) * shares))
    chosen = {
        *range(0, len(margins), max(len(margins) // _STATIONS, 1)),
        *peaks[np.argsort(margins[peaks])][:_STATIONS],
    }
    return sorted(int(station) for station in chosen if shares[station] > 0.02)


def _in_metres(values: Sequence[float]) -> list[str]:
    return [f"{value} m" for value in values]
