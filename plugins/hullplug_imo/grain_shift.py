"""Volumetric heeling moments of shifted grain, cut from a hold's own solid: Grain Code, part B.

Grain moves athwartships and not lengthwise (B 2.1, 2.5), so the hold is taken in transverse slices, each of which
keeps its volume. Moments are in m⁴, positive towards `side`. They do not depend on KG, and are remembered.
"""

import functools
import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from hullplug import Body, Cut, Waterplane

PARTLY_FILLED_SLOPE, FILLED_SLOPE = 25.0, 15.0
VOID_SLOPE = 30.0  # B 1.1: voids lie under boundaries that are flatter than this
SLICES = 24


@functools.lru_cache(maxsize=64)
def _slices(hold: Body) -> tuple[Body, ...]:
    first, last = hold.bounds[:, 0].tolist()
    stations = [-math.inf, *np.linspace(first, last, SLICES + 1)[1:-1].tolist(), math.inf]
    parts = (hold.within(aft, fore, -math.inf, math.inf, -math.inf, math.inf) for aft, fore in pairwise(stations))
    return tuple(part for part in parts if not part.is_empty and part.volume > 1e-9 * hold.volume)


def _highest(holds: Callable[[float], bool], low: float, high: float) -> float:
    """The level at which something that is true at `low` stops being so."""
    for _ in range(34):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def _surface(body: Body, volume: float, slope: float) -> Waterplane:
    """The plane at this slope that has this volume under it."""
    up = Waterplane(0.0, slope).normal
    level = _highest(lambda level: body.cut(Waterplane(level, slope)).volume < volume, -body.reach(-up), body.reach(up))
    return Waterplane(level, slope)


def _moment_to_port(cut: Cut) -> float:
    return cut.volume * cut.centroid[1] if cut.centroid else 0.0


def _shift(part: Body, level: Waterplane, slope: float, side: int) -> float:
    before = part.cut(level)
    after = part.cut(_surface(part, before.volume, side * slope))
    return side * (_moment_to_port(before) - _moment_to_port(after))


@functools.lru_cache(maxsize=1024)
def _broadest(body: Body) -> tuple[float, float]:
    """The greatest horizontal section's area, and the highest level at which the body still has nearly that."""
    bottom, top = body.bounds[:, 2].tolist()
    levels = np.linspace(bottom, top - 1e-6 * (top - bottom), 41).tolist()
    areas = np.array([body.cut(Waterplane(level)).area for level in levels])
    nearly = 0.999 * areas.max()
    last = int(np.flatnonzero(areas >= nearly)[-1])
    if last == len(levels) - 1:
        return float(areas.max()), top
    return float(areas.max()), _highest(lambda z: body.cut(Waterplane(z)).area >= nearly, *levels[last : last + 2])


def plan_area(hold: Body) -> float:
    return _broadest(hold)[0]


@functools.lru_cache(maxsize=1024)
def partly_filled_moment(hold: Body, volume: float, side: int) -> float:
    """The level surface of this much grain tilts to 25°."""
    level = _surface(hold, volume, 0.0)
    return sum(_shift(part, level, PARTLY_FILLED_SLOPE, side) for part in _slices(hold))


@functools.lru_cache(maxsize=1024)
def filled_moment(hold: Body, void_depth: float, side: int) -> float:
    """A void of this depth moves to the high side, over a surface at 15°.

    The solid does not show which girders and coamings trap the void. So each slice is roofed where it is broadest,
    and the void spans that whole breadth: exact under a flat deck, and on the safe side of any other.
    """
    total = 0.0
    for part in _slices(hold):
        bottom, top = part.bounds[:, 2].tolist()
        roof = max(_broadest(part)[1], min((bottom + top) / 2 + void_depth, top))  # with room for the grain to sink
        total += _shift(part.clip(Waterplane(roof)), Waterplane(roof - void_depth), FILLED_SLOPE, side)
    return total


@functools.lru_cache(maxsize=1024)
def has_deck_below(hold: Body, level: float) -> bool:
    """Whether, below this level, the hold closes in more flatly than sloping topside tanks do, and so traps voids."""
    (aft, _, bottom), (fore, _, _) = hold.bounds.tolist()
    levels, step = np.linspace(bottom, level, 201, retstep=True)
    areas = np.array([hold.cut(Waterplane(z)).area for z in levels[1:].tolist()])
    by_slopes = 2 * (fore - aft) * step / math.tan(math.radians(VOID_SLOPE))
    return bool(np.maximum(-np.diff(areas) - by_slopes, 0).sum() > 0.02 * areas.max())
