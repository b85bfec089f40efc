"""A weight list's true total and centre, as the ship file gives them, and fitting its weights to those."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from hullplug.geometry.bezier import Floats
from hullplug.model.conditions import Weight, centre_of
from hullplug.quantities import Length, Mass, Position, X
from hullplug.tables.layout import Layout, as_layout
from hullplug.tables.table import Table

CENTRE = ("lcg", "tcg", "vcg")
_LARGE_MASS, _LARGE_MOVE = 0.02, 0.01  # of its mass; of the hull's length, breadth or height


class WeightList(Layout):
    """The figures are those of the whole list, in the ship's own axes."""

    mass: Mass | None = Field(default=None, gt=0)
    cog: Position | None = None
    lcg: X | None = None
    tcg: Length | None = None
    vcg: Length | None = None
    large_fit: bool = False

    @model_validator(mode="after")
    def _has_one_centre(self) -> Self:
        if self.cog is not None and (self.lcg, self.tcg, self.vcg) != (None, None, None):
            raise ValueError("its centre is given twice. Keep cog, or else lcg, tcg and vcg.")
        if (self.mass or self.centre) and (len(self.sheet) > 1 or any(set(name) & set("*?") for name in self.sheet)):
            raise ValueError("a true mass or centre belongs to one sheet. Name the file once for each sheet.")
        return self

    @property
    def centre(self) -> dict[str, float]:
        """Those of lcg, tcg and vcg that are given."""
        given = zip(CENTRE, self.cog or (self.lcg, self.tcg, self.vcg), strict=True)
        return {key: value for key, value in given if value is not None}


WeightFile = Annotated[WeightList, BeforeValidator(as_layout)]


def given_centre(layout: Layout) -> dict[str, float]:
    return layout.centre if isinstance(layout, WeightList) else {}


def fitted(table: Table, weights: Sequence[Weight], bounds: Floats | None) -> tuple[list[Weight], str]:
    """The weights with the true total and centre, and what had to be done to them."""
    layout = table.source.layout
    if not isinstance(layout, WeightList) or not (layout.mass or layout.centre):
        return list(weights), ""
    listed = sum(weight.mass for weight in weights)
    if listed <= 0:
        raise table.error(None, None, "its weights add up to no more than zero, so they cannot be fitted. Check them.")
    before, mass = centre_of(weights), layout.mass or listed
    true = [layout.centre.get(key, own) for key, own in zip(CENTRE, before, strict=True)]
    masses = _tilted(table, weights, mass, true[0])
    tilted = [replace(weight, mass=each) for weight, each in zip(weights, masses.tolist(), strict=True)]
    _, dy, dz = np.subtract(true, centre_of(tilted)).tolist()
    result = [replace(w, cog=(w.cog[0], w.cog[1] + dy, w.cog[2] + dz)) for w in tilted]

    moves = np.subtract(true, before)
    ways = (("aft", "forward"), ("to starboard", "to port"), ("down", "up"))
    changes = [f"{mass - listed:+,.3f} t ({100 * (mass / listed - 1):+.2f} %)"] * (abs(mass - listed) >= 5e-4)
    changes += [f"{abs(d):.3f} m {way[int(d > 0)]}" for d, way in zip(moves, ways, strict=True) if abs(d) >= 5e-4]
    done = f"by {', '.join(changes)}" if changes else ""
    sizes = np.ptp(bounds if bounds is not None else [weight.cog for weight in weights], axis=0)
    if (abs(mass / listed - 1) > _LARGE_MASS or (abs(moves) > _LARGE_MOVE * sizes).any()) and not layout.large_fit:
        table.doubt(f"It is far from its true mass and centre, and is fitted to them {done}.", {"large_fit": True})
    return result, done and f", after a fit {done}"


def _tilted(table: Table, weights: Sequence[Weight], mass: float, lcg: float) -> Floats:
    """Each mass changes by a share that is linear in x, so that no weight leaves its place."""
    masses, arms = np.array([w.mass for w in weights]), np.array([w.cog[0] for w in weights]) - lcg
    masses *= mass / masses.sum()
    if abs(moment := float(masses @ arms)) <= 1e-9 * mass:
        return masses
    from_middle = arms - np.average(arms, weights=abs(masses))
    inertia = float(abs(masses) @ from_middle**2)
    if abs(moment) * abs(from_middle).max() >= inertia or np.ptp(arms) < 1e-6:
        cause = f"its LCG is {lcg + moment / mass:.3f} m, too far from {lcg:.3f} m for its weights to be fitted."
        raise table.error(None, None, f"{cause} Check its datum, and the true LCG, which is measured from x = 0.")
    return masses - abs(masses) * from_middle * moment / inertia
