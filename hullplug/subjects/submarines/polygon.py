"""The equilibrium polygon: the weights and moments that variable ballast can make (PNA 1988, chapter II, 10.6)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullplug.floating.tank_liquid import Holding, liquid_in
from hullplug.geometry.bezier import Floats
from hullplug.model.spaces import Tank

# The sea's densities in t/m³, from its specific volumes.
LIGHT_WATER, STANDARD_WATER, HEAVY_WATER = 1 / 0.981, 1 / 0.975, 1 / 0.971


def is_open_sea(density: float) -> bool:
    return LIGHT_WATER - 1e-3 <= density <= HEAVY_WATER + 1e-3


@dataclass(frozen=True)
class Corner:
    """Reached by filling `tank`."""

    tank: str
    mass: float
    moment: float


@dataclass(frozen=True, eq=False)
class Polygon:
    """Moments are about x = `reference`, positive forward. The tanks are filled with water of this `density`."""

    tanks: tuple[Tank, ...]
    reference: float
    density: float = STANDARD_WATER

    def in_water(self, density: float) -> "Polygon":
        """One polygon serves for all the open sea. In other water, the tanks hold what is there to flood them."""
        return self if is_open_sea(density) else replace(self, density=density)

    @cached_property
    def masses(self) -> Floats:
        return self.density * np.array([tank.capacity for tank in self.tanks])

    @cached_property
    def levers(self) -> Floats:
        return np.array([tank.body.whole.centroid for tank in self.tanks])[:, 0] - self.reference

    def side(self, from_bow: bool) -> list[Corner]:
        """From all empty to all full."""
        order = np.argsort(-self.levers if from_bow else self.levers, kind="stable")
        sums = zip(order, np.cumsum(self.masses[order]), np.cumsum((self.masses * self.levers)[order]), strict=True)
        return [
            Corner("", 0.0, 0.0),
            *(Corner(self.tanks[k].name, float(mass), float(moment)) for k, mass, moment in sums),
        ]

    @property
    def outline(self) -> list[Corner]:
        """Up the side that fills from the bow, and down the other."""
        return [*self.side(True), *self.side(False)[-2::-1]]

    def margins(self, mass: float, moment: float) -> tuple[float, float | None]:
        """How far a point is inside: in weight, from all empty or all full, and in moment at that weight."""
        spare = min(mass, float(self.masses.sum()) - mass)
        if spare < 0:
            return spare, None
        most, least = (
            float(np.interp(mass, [corner.mass for corner in side], [corner.moment for corner in side]))
            for side in (self.side(True), self.side(False))
        )
        return spare, min(most - moment, moment - least)

    def fillings(self, mass: float, moment: float, near: Sequence[float]) -> Floats | None:
        """The fractions nearest to `near` that make this weight and moment, with each liquid where it really lies."""
        from scipy.optimize import lsq_linear

        total, arm = self.masses.sum(), max(float(np.abs(self.levers).max()), 1e-9)
        wanted, soft = np.array([mass, moment / arm]) / total, 1e-5 * np.sqrt(self.masses / total)
        fractions = np.array(near)
        for _ in range(40):
            sums = np.array([self.masses, self.masses * self._levers_at(fractions) / arm]) / total
            if np.abs(sums @ fractions - wanted).max() < 1e-8:
                return fractions
            system = np.vstack([sums, np.diag(soft)]), np.append(wanted, soft * near)
            fractions = lsq_linear(*system, bounds=(0, 1), method="bvls", tol=1e-20).x.clip(0, 1)
        return None

    def _levers_at(self, fractions: Floats) -> Floats:
        liquids = (
            liquid_in(Holding((tank,), self.density), max(fraction, 1e-6) * tank.capacity)
            for tank, fraction in zip(self.tanks, fractions, strict=True)
        )
        return np.array([liquid.cog[0] for liquid in liquids]) - self.reference
