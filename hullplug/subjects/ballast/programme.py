"""The next plan to try, as a mixed-integer linear programme.

Each tank is empty, or on one piece of its range of fillings, along which its moments are taken as straight. An aim may
be missed, at a great cost, so that where none can be met the nearest plan is found.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hullplug.floating.piecewise import minimum
from hullplug.geometry.bezier import Floats
from hullplug.subjects.ballast.slopes import Slope, Slopes
from hullplug.subjects.ballast.tanks import MASS, BallastTank

SLACK_COST = 0.01  # a slack tank is as bad as this share of an average tank's ballast more
SETTLING_ROUND = 8  # from which only the slack tanks of the best plan so far are changed

_MISS_COST, _WISH_COST = 1e4, 30.0  # in such tanks, for a miss of 1
_INSIDE = 5e-4  # of each limit, that a plan aims to be within it by
_LEAST, _MOST = 1e-4, 1 - 1e-4  # fillings of a slack tank
_KNOTS = (0.0, 0.01, 0.05, 0.2)  # on each side of its last filling

Fractions = tuple[float, ...]


class _Piece(NamedTuple):
    tank: int
    low: float
    high: float


def average_mass(tanks: Sequence[BallastTank]) -> float:
    return float(np.mean([tank.full_mass for tank in tanks]))


def _slack_pieces(tank: int, fraction: float) -> Iterator[_Piece]:
    """Finely round its last filling, if it was slack."""
    near = {round(fraction + sign * step, 5) for step in _KNOTS for sign in (1, -1)} if 0 < fraction < 1 else set()
    knots = sorted({_LEAST, _MOST, *(knot for knot in near if _LEAST < knot < _MOST)})
    return (_Piece(tank, low, high) for low, high in pairwise(knots))


@dataclass(frozen=True)
class Programme:
    """`rows` are the slopes where the tanks have these `fractions`."""

    tanks: Sequence[BallastTank]
    fractions: Fractions
    slopes: Slopes
    rows: Sequence[Slope]
    round: int

    def solved(self) -> Fractions:
        """First among all the tanks; then, more finely, among those that this leaves slack."""
        every = range(len(self.tanks))
        found = self.fractions
        if self.round < SETTLING_ROUND:
            found = self._best((0.0,) * len(every), every, found)
        for _ in range(2):
            if slack := [place for place in every if 0 < found[place] < 1]:
                found = self._best(tuple(0.0 if place in slack else found[place] for place in every), slack, found)
        return found

    def _loads(self, fractions: Fractions) -> Floats:
        """A row of moments for each tank, less those of it empty."""
        return np.array(
            [tank.moments(each) - tank.moments(0.0) for tank, each in zip(self.tanks, fractions, strict=True)]
        )

    def _best(self, fixed: Fractions, free: Sequence[int], last: Fractions) -> Fractions:
        """The unknowns: whether each piece is chosen; how far along it; her listing moment; and each row's miss."""
        pieces = [piece for k in free for piece in (*_slack_pieces(k, last[k]), _Piece(k, 1.0, 1.0))]
        count, unit = len(pieces), average_mass(self.tanks)
        unknowns = np.eye(2 * count + 1 + len(self.rows))
        listing, *misses = unknowns[2 * count :]
        loads, cost = np.zeros((len(self.tanks), 4, len(unknowns))), np.zeros(len(unknowns))
        for place, piece in enumerate(pieces):
            low, high = (self.tanks[piece.tank].moments(end) for end in (piece.low, piece.high))
            loads[piece.tank, :, place] = low - self.tanks[piece.tank].moments(0.0)
            loads[piece.tank, :, count + place] = high - low
            cost[place] = SLACK_COST * (piece.high < 1) + self._cost_of_change(piece)
        rules = [(sum(unknowns[k] for k, piece in enumerate(pieces) if piece.tank == tank), 0.0, 1.0) for tank in free]
        change = self._loads(fixed) - self._loads(self.fractions)
        cost += loads[:, MASS].sum(axis=0) / unit

        lever = np.array([-self.slopes.balance, 0.0, 1.0, 0.0]) / unit
        start, line = self.slopes.listing / unit + change.sum(axis=0) @ lever, lever @ loads.sum(axis=0)
        rules += [(listing + sign * line, -sign * start, np.inf) for sign in (1, -1)]
        inside = _INSIDE * (1 + max(self.round - 4, 0) ** 2)
        for row, miss in zip(self.rows, misses, strict=True):
            by_tank = np.zeros(len(self.tanks)) if row.by_tank is None else row.by_tank
            line = row.by_moments @ loads.sum(axis=0) + by_tank @ loads[:, MASS] + row.by_list * unit * listing
            start = row.margin + row.by_moments @ change.sum(axis=0) + by_tank @ change[:, MASS]
            start -= row.by_list * abs(self.slopes.listing) + (0.0 if row.is_exact else inside)
            cost += miss * (_WISH_COST if row.is_wish else _MISS_COST)
            rules += [(miss + sign * line, -sign * start, np.inf) for sign in ((1, -1) if row.is_exact else (1,))]
        matrix, lows, highs = map(np.array, zip(*rules, strict=True))
        found = minimum(cost, matrix, lows, highs, count, [np.inf] * (1 + len(self.rows)), gap=1e-3)
        if found is None:
            return last
        fractions = list(fixed)
        for piece, chosen, along in zip(pieces, found, found[count:].tolist(), strict=False):
            if chosen > 0.5:
                fractions[piece.tank] = round(piece.low + along * (piece.high - piece.low), 5)
        return tuple(fractions)

    def _cost_of_change(self, piece: _Piece) -> float:
        """Leaving the last plan's pattern costs more in each round, so that two alike do not take turns."""
        before, habit = self.fractions[piece.tank], SLACK_COST * 0.05 * 2**self.round * bool(self.round)
        return habit if before == 0 else -habit * ((before == 1) == (piece.high == 1))
