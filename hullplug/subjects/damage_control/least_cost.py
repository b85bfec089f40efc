"""Choosing counter-measures, as a mixed-integer linear programme.

Her list is within ±φ if the righting moment is positive at +φ and negative at −φ. At a fixed attitude, a mass m at
p adds m·(p − F) to the heeling and trimming moments, F being the centre of the damaged waterplane, and takes
m·(its height above F) and its free surface from the product of displacement and GM. Each space's effect is tabled
on its true shape at several fillings, and is linear between them; full and empty, with no free surface, stand apart.
What this misses is measured by the full solver at each answer, and is allowed for in the next.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hullplug.floating.damaged.flooded import Flooded
from hullplug.floating.piecewise import minimum
from hullplug.geometry.bezier import Floats
from hullplug.geometry.filling import cut_of, level_of
from hullplug.subjects.damage_control.remedies import Remedy, Volumes

# The entries of an effect: righting moments at each limit of list, trim in degrees, displacement × GM, t and minutes.
STARBOARD, PORT, TRIM, STIFFNESS, MASS, MINUTES = range(6)

_FILLINGS = (0.02, 0.25, 0.5, 0.75, 0.98)
_STEP_COST = 0.002  # each space that is touched costs as much as this share of GM or of reserve buoyancy
_VOLUME_COST = 0.02  # and moving liquid, this much of what taking it aboard would
_MISS_COST = 1000.0  # of missing the limit on list by its own size


@dataclass(frozen=True)
class Aims:
    """The list in degrees; the trim in m between perpendiculars; the share of reserve buoyancy, and of GM, that the
    measures may cost; and their time in minutes.
    """

    list: float
    trim: float | None
    loss: float
    time: float | None


class _Piece(NamedTuple):
    """A range of contents for one space, and the effects at its two ends."""

    remedy: Remedy
    volumes: tuple[float, float]
    effects: tuple[Floats, Floats]


class Programme:
    def __init__(self, afloat: Flooded, remedies: Sequence[Remedy], aims: Aims, reserve: float) -> None:
        self._aims, self._reserve, self._heel = aims, reserve, 0.98 * aims.list
        self._states = afloat.states([self._heel, -self._heel, 0.0])
        self._centres = [cut_of(afloat.buoyancy, s.waterplane).area_centroid or (0.0, 0.0, 0.0) for s in self._states]
        self._mass, self._gm = afloat.displacement, self._states[2].gm
        self._trim = None if aims.trim is None else math.degrees(math.atan(aims.trim / afloat.hull.length))
        self._pieces = [piece for remedy in remedies for piece in self._pieces_of(remedy)]

    def _effect(self, remedy: Remedy, volume: float) -> Floats:
        """Of its whole contents. The trim is for her upright."""
        effect = np.zeros(6)
        mass = effect[MASS] = volume * remedy.density
        for place, (state, centre) in enumerate(zip(self._states, self._centres, strict=True) if volume else ()):
            cut = cut_of(remedy.shares, level_of(remedy.shares, volume, state.heel, state.trim))
            forward, port, up = state.waterplane.frame @ (np.array(cut.centroid or centre) - centre)
            if place in (STARBOARD, PORT):
                effect[place] = mass * port
            else:
                surface = remedy.density * cut.inertia_transverse if volume < remedy.capacity * (1 - 1e-9) else 0.0
                effect[TRIM] = math.degrees(mass * forward / (self._mass * state.gml))
                effect[STIFFNESS] = -mass * up - surface
        return effect

    def _pieces_of(self, remedy: Remedy) -> Iterator[_Piece]:
        now, full, sea = remedy.volume, remedy.capacity, self._states[2].waterplane
        least, most = (
            0.0 if remedy.action in ("shift", "pump out") else now,
            now if remedy.action == "pump out" else full,
        )
        if remedy.action == "sea valve":  # it fills no higher than the sea
            most = min(cut_of(remedy.shares, state.waterplane).volume for state in self._states)
            most = full if most > full * (1 - 1e-6) else 0.98 * most
        knots = sorted({v for v in (now, least, most, *(share * full for share in _FILLINGS)) if least <= v <= most})
        if len(knots) < 2:
            return
        start = self._effect(remedy, now)
        effects = {volume: self._effect(remedy, volume) - start for volume in knots}
        for volume, effect in effects.items():
            heads = (remedy.head(now, sea), remedy.head(volume, sea)) if remedy.action == "sea valve" else (1.0, 1.0)
            effect[MINUTES] = (remedy.minutes(volume - now, heads) or 0.0) / (2 if remedy.action == "shift" else 1)
        slack = [volume for volume in knots if 1e-9 < volume / full < 1 - 1e-9]
        for low, high in (*pairwise(slack), *((v, v) for v in knots if v not in slack and abs(v - now) > 1e-6 * full)):
            yield _Piece(remedy, (low, high), (effects[low], effects[high]))

    def measured(self, afloat: Flooded, minutes: float) -> Floats:
        """What the effects stand for, by the full solver."""
        starboard, port, upright = afloat.states([self._heel, -self._heel, 0.0])
        rest, mass = afloat.at(min(max(afloat.equilibrium.heel, -self._heel), self._heel)), afloat.displacement
        stiffness = mass * upright.gm - self._mass * self._gm
        return np.array([mass * starboard.gz, mass * port.gz, rest.trim, stiffness, mass - self._mass, minutes])

    def best(self, offset: Floats, caution: float) -> tuple[Volumes, Floats]:
        """The cheapest contents, and their tabled effect, where her state is `offset` plus that effect.

        Limits are drawn in by the share `caution`. Those on list and trim may be missed, at a great cost.
        """
        pieces, aims, count = self._pieces, self._aims, len(self._pieces)
        if not count:
            return {}, np.zeros(6)
        # The unknowns: whether each piece is chosen; how far along it; the two losses; and the four misses.
        width = 2 * count + 6
        lost_reserve, lost_gm, *misses = np.eye(6, width, 2 * count)

        def row(lows: Sequence[float], highs: Sequence[float]) -> Floats:
            return np.concatenate([lows, np.subtract(highs, lows), np.zeros(6)])

        table = np.array([row(*np.array([piece.effects for piece in pieces])[:, :, k].T) for k in range(6)])
        moved = row(*np.array([np.subtract(piece.volumes, piece.remedy.volume) for piece in pieces]).T)
        work = row(*np.array([np.abs(np.subtract(p.volumes, p.remedy.volume)) * p.remedy.density for p in pieces]).T)
        scale = self._mass * max(self._gm, 0.05)
        moment = self._mass * max(abs(self._gm), 0.05) * math.radians(aims.list)
        gained = offset[STIFFNESS] - self._gm * offset[MASS], table[STIFFNESS] - self._gm * table[MASS]
        rules: list[tuple[Floats, float, float]] = [
            (table[STARBOARD] / moment + misses[0], caution - offset[STARBOARD] / moment, np.inf),
            (-table[PORT] / moment + misses[1], caution + offset[PORT] / moment, np.inf),
            (lost_reserve - table[MASS] / self._reserve, offset[MASS] / self._reserve, np.inf),
            (lost_gm + gained[1] / scale, -gained[0] / scale, np.inf),
            (gained[1] / scale + misses[2], (self._mass * (0.01 - self._gm) - gained[0]) / scale, np.inf),
        ]
        if self._trim is not None:
            for sign in (1, -1):
                most = 0.99 - caution - sign * offset[TRIM] / self._trim
                rules.append((sign * table[TRIM] / self._trim - misses[3], -np.inf, most))
        if aims.time is not None:
            rules.append((table[MINUTES], -np.inf, max(aims.time * (0.99 - caution) - offset[MINUTES], 0.0)))
        for spaces in dict.fromkeys(piece.remedy.spaces for piece in pieces):
            mine = [float(piece.remedy.spaces == spaces) for piece in pieces]
            rules.append((row(mine, mine), 0.0, 1.0))
        liquids = [(p.remedy.liquid, p.remedy.density) if p.remedy.action == "shift" else None for p in pieces]
        for liquid in dict.fromkeys(filter(None, liquids)):
            rules.append((moved * np.append(2 * [each == liquid for each in liquids], np.zeros(6)), 0.0, 0.0))

        cost = _VOLUME_COST * work / self._reserve + lost_reserve + lost_gm + row(*2 * [[_STEP_COST] * count])
        cost += _MISS_COST * (misses[0] + misses[1] + misses[2] + misses[3] / 4)
        loss = aims.loss * (0.99 - caution)
        matrix, lows, highs = map(np.array, zip(*rules, strict=True))
        found = minimum(cost, matrix, lows, highs, count, [loss, loss * (self._gm > 0), *[np.inf] * 4])
        if found is None:
            return {}, np.zeros(6)
        volumes = {
            remedy: low + float(along) * (high - low)
            for (remedy, (low, high), _), chosen, along in zip(pieces, found, found[count:], strict=False)
            if chosen > 0.5
        }
        return {r: v for r, v in volumes.items() if abs(v - r.volume) > 1e-6 * r.capacity}, table @ found
