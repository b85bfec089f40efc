"""Stress and deflection of the hull girder, by simple beam theory."""

from dataclasses import dataclass

import numpy as np

from hullplug.floating.slices import AFT, FORE
from hullplug.geometry.bezier import Floats
from hullplug.model.strength import Structure
from hullplug.subjects.strength.girder import Loads
from hullplug.units import GRAVITY

MPA = GRAVITY / 1000  # in a t/m²


@dataclass(frozen=True, eq=False)
class Beam:
    """Its properties are straight between its sections, and the end ones carry on to the ship's ends."""

    structure: Structure

    def curve(self, name: str) -> Floats:
        """One attribute of the sections, as (sections, 2): x and its value."""
        return np.array([(section.x, getattr(section, name)) for section in self.structure.sections])

    def along(self, name: str, x: Floats) -> Floats:
        return np.asarray(np.interp(x, *self.curve(name).T))

    def stresses(self, loads: Loads) -> tuple[Floats, Floats]:
        """In the deck and the keel, in MPa, with tension positive."""
        deck, keel = (self.along(name, loads.x)[:, None] for name in ("deck_modulus", "keel_modulus"))
        return -MPA * loads.moment / deck, MPA * loads.moment / keel

    def deflection(self, loads: Loads, ends: tuple[float, float]) -> Floats:
        """From EI·w″ = M: how far she sags below the line through two of the stations.

        The curvature between stations is the cubic that has their values and slopes.
        """
        x, inertia = loads.x, self.along("inertia", loads.x)
        step, growth = np.diff(x), np.diff(inertia) / np.diff(x)

        def curvature(rows: slice, side: int) -> tuple[Floats, Floats]:
            moment, stiffness = loads.moment[rows, side], self.structure.stiffness * inertia[rows]
            return moment / stiffness, step * (
                loads.moment_rate[rows, side] - moment * growth / inertia[rows]
            ) / stiffness

        (first, first_rate), (last, last_rate) = curvature(slice(-1), FORE), curvature(slice(1, None), AFT)
        slope = np.append(0.0, np.cumsum(step * ((first + last) / 2 + (first_rate - last_rate) / 12)))
        bend = step**2 * ((7 * first + 3 * last) / 20 + first_rate / 20 - last_rate / 30)
        height = np.append(0.0, np.cumsum(step * slope[:-1] + bend))
        aft, fore = np.interp(ends, x, height)
        return np.asarray(aft + (fore - aft) * (x - ends[0]) / (ends[1] - ends[0]) - height)
