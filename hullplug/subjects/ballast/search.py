"""Finding the plan: a mixed-integer programme on the slopes at the last trial, again and again.

Each tank is empty, full or slack. A slack tank's moments are taken as straight in its filling, about its last one. An
aim may be missed, at a great cost, so that where none can be met the nearest plan is found.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullplug.errors import NoEquilibriumError
from hullplug.floating.piecewise import minimum
from hullplug.geometry.bezier import Floats
from hullplug.subjects.ballast.aims import Trial
from hullplug.subjects.ballast.slopes import Slope, Slopes
from hullplug.subjects.ballast.tanks import MASS, MOMENT_Y, BallastTank

MOST_ROUNDS = 12
LIST_ALLOWED = 0.5  # degrees, where no heel is aimed at and she has less now

_SLACK_COST = 0.01  # a slack tank is as bad as this share of an average tank's ballast more
_MISS_COST, _WISH_COST = 1e4, 30.0  # in such tanks, for a miss of 1
_INSIDE = 5e-4  # of each limit, that a plan aims to be within it by
_STEP = 0.01  # of a filling, over which a slack tank's slope is taken

Fractions = tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Search:
    """`trial(fractions, weights)` is the ship with the tanks so, and with these weights more."""

    tanks: Sequence[BallastTank]
    trial: Callable[[Fractions, Sequence[dict[str, Any]]], Trial]

    def best(self) -> tuple[Fractions, Trial]:
        """The cheapest plan that meets the aims, or else the one that comes nearest."""
        fractions = tuple(round(tank.fraction, 5) for tank in self.tanks)
        try:
            tried = {fractions: self._tried(fractions)}
        except NoEquilibriumError:  # her ballast may be what sinks her
            fractions = (0.0,) * len(self.tanks)
            tried = {fractions: self._tried(fractions)}
        first = tried[fractions].afloat
        most_list = max(LIST_ALLOWED, min(abs(first.equilibrium.heel), 5.0) if first.gm > 0 else 0.0)
        least_gm = 0.0
        for round_ in range(MOST_ROUNDS):
            trial = tried[fractions]
            if any(check.verdict == "fail" and check.margin is None for check in trial.checks.values()):
                least_gm = max(
                    2 * least_gm, trial.held.gm + 0.02 * trial.ship.model.hull.breadth, 0.1
                )  # until it has one
            elif not trial.shortfall:
                least_gm /= 2
            step = self._next(fractions, trial, least_gm, most_list, round_)
            if step is None or step[0] in tried:
                break
            gain = self._cost(fractions) - self._cost(step[0])
            fractions = step[0]
            tried[fractions] = step[1]
            if not (trial.shortfall or step[1].shortfall) and abs(gain) < _SLACK_COST / 10:
                break

        def standing(fractions: Fractions) -> tuple[float, bool, float]:
            trial = tried[fractions]
            lists = "heel" not in trial.aims.attitude and abs(trial.afloat.equilibrium.heel) > 1.1 * most_list
            return round(trial.shortfall, 4) or bool(trial.shortfall) * 1e-9, lists, self._cost(fractions)

        return (best := min(tried, key=standing)), tried[best]

    def _tried(self, fractions: Fractions) -> Trial:
        trial = self.trial(fractions, ())
        _ = trial.shortfall
        return trial

    def _next(
        self, fractions: Fractions, trial: Trial, least_gm: float, most_list: float, round_: int
    ) -> tuple[Fractions, Trial] | None:
        try:
            slopes = Slopes(trial, lambda weight: self.trial(fractions, [weight]))
            rows = [*slopes.of_attitude(least_gm, most_list), *slopes.of_criteria(), *slopes.of_strength(self.tanks)]
        except NoEquilibriumError:
            return None
        wanted = self._programmed(fractions, slopes, rows, round_)
        for _ in range(4):
            try:
                return wanted, trial if wanted == fractions else self._tried(wanted)
            except NoEquilibriumError:
                wanted = tuple(round((old + new) / 2, 5) for old, new in zip(fractions, wanted, strict=True))
        return None

    @property
    def _unit(self) -> float:
        return float(np.mean([tank.full_mass for tank in self.tanks]))

    def _cost(self, fractions: Fractions) -> float:
        mass = sum(fraction * tank.full_mass for fraction, tank in zip(fractions, self.tanks, strict=True))
        return mass / self._unit + _SLACK_COST * sum(0 < fraction < 1 for fraction in fractions)

    def _programmed(self, fractions: Fractions, slopes: Slopes, rows: Sequence[Slope], round_: int) -> Fractions:
        """The unknowns: whether each tank is slack, and full; its slack filling; her listing moment; and the misses."""
        count = len(self.tanks)
        width = 4 * count + 1 + len(rows)
        moments = np.zeros((count, 4, width))  # of each tank, less those of it empty
        now = np.array([tank.moments(f) - tank.moments(0.0) for tank, f in zip(self.tanks, fractions, strict=True)])
        cost, rules = np.zeros(width), []
        for place, (tank, fraction) in enumerate(zip(self.tanks, fractions, strict=True)):
            slack, full, filling = place, count + place, 2 * count + place
            moments[place, :, slack], moments[place, :, filling] = _straight(tank, fraction)
            moments[place, :, full] = tank.moments(1.0) - tank.moments(0.0)
            # Leaving the last plan's pattern costs more in each round, so that two alike do not take turns.
            habit = _SLACK_COST * 0.05 * 2**round_ * bool(round_)
            cost[slack] = _SLACK_COST + habit * (-1 if 0 < fraction < 1 else fraction == 0)
            cost[full] = habit * (-1 if fraction == 1 else fraction == 0)
            rules.append((_unit_row(width, slack) + _unit_row(width, full), 0.0, 1.0))
        whole, listing = moments.sum(axis=0), _unit_row(width, 4 * count)
        cost += whole[MASS] / self._unit
        lever = np.array([-slopes.balance, 0.0, 1.0, 0.0])
        scale = self._unit * max(abs(now[:, MOMENT_Y]).max() / self._unit, 1.0)
        rest = slopes.listing - now.sum(axis=0) @ lever
        rules += [(listing + sign * lever @ whole / scale, -sign * rest / scale, np.inf) for sign in (1, -1)]
        for place, row in enumerate(rows):
            by_tank = np.zeros(count) if row.by_tank is None else row.by_tank
            line = row.by_moments @ whole + by_tank @ moments[:, MASS] + row.by_list * scale * listing
            start = row.margin - row.by_moments @ now.sum(axis=0) - by_tank @ now[:, MASS]
            start -= row.by_list * abs(slopes.listing) + _INSIDE * (1 + max(round_ - 4, 0) ** 2) * (not row.is_exact)
            miss = _unit_row(width, 4 * count + 1 + place)
            cost += miss * (_WISH_COST if row.is_wish else _MISS_COST)
            rules += [(miss + sign * line, -sign * start, np.inf) for sign in ((1, -1) if row.is_exact else (1,))]
        matrix, lows, highs = map(np.array, zip(*rules, strict=True))
        found = minimum(cost, matrix, lows, highs, 2 * count, [np.inf] * (1 + len(rows)), gap=1e-3)
        if found is None:
            return fractions
        return tuple(
            1.0 if found[count + k] > 0.5 else round(max(float(found[2 * count + k]), 0.0), 5) for k in range(count)
        )


def _unit_row(width: int, place: int) -> Floats:
    return np.eye(1, width, place)[0]


def _straight(tank: BallastTank, fraction: float) -> tuple[Floats, Floats]:
    """A slack tank's moments as a + b·filling: through those that it has now, or else as it is half full."""
    is_slack = 0 < fraction < 1
    middle = fraction if is_slack else 0.5
    low, high = (max(middle - _STEP, 1e-4), min(middle + _STEP, 1 - 1e-4)) if is_slack else (0.25, 0.75)
    slope = (tank.moments(high) - tank.moments(low)) / (high - low)
    return tank.moments(middle) - tank.moments(0.0) - slope * middle, slope
