"""The righting-arm curve of one loading, at the heels that were asked for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hullplug.floating.curve import Curve
from hullplug.floating.equilibrium import Afloat, State
from hullplug.geometry.bezier import Floats
from hullplug.geometry.plane import Point, Waterplane
from hullplug.model.hull import Hull
from hullplug.model.keel import LOWEST_SHARE
from hullplug.model.wording import Quantity, worded


@dataclass(frozen=True, eq=False)
class Rows:
    rows: tuple[State, ...] = field(repr=False)

    @property
    def heels(self) -> Floats:
        return np.array([row.heel for row in self.rows])

    @property
    def gz(self) -> Floats:
        return np.array([row.gz for row in self.rows])

    @property
    def trim(self) -> Floats:
        return np.array([row.trim for row in self.rows])

    @property
    def draft(self) -> Floats:
        """NaN where there is no draft."""
        return np.array([row.draft for row in self.rows], dtype=float)


@dataclass(frozen=True, eq=False)
class GzCurve(Rows):
    """`heels`, `gz`, `trim` and `draft` are arrays. `curve` is converged, whichever heels those are."""

    afloat: Afloat = field(repr=False)

    @classmethod
    def of(cls, afloat: Afloat, heels: Sequence[float]) -> "GzCurve":
        return cls(tuple(afloat.states(heels)), afloat)

    @property
    def displacement(self) -> float:
        return self.afloat.displacement

    @property
    def cog(self) -> Point:
        return self.afloat.loading.cog

    @property
    def gm(self) -> float:
        """Upright, and corrected for free surface."""
        return self.afloat.gm

    @property
    def equilibrium(self) -> State:
        return self.afloat.equilibrium

    @property
    def curve(self) -> Curve:
        return self.afloat.curve

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        return tuple(remarks(self.afloat))


def closed_deck_immersion(afloat: Afloat) -> float | None:
    """The least heel, either way, at which the edge of a deck that hullplug closed goes under."""
    found = [afloat.immersion(afloat.hull.solid.closed_deck, side) for side in (1, -1)]
    return min((immersion[0] for immersion in found if immersion), default=None)


def doubts_of_g(hull: Hull, cog: Point) -> Iterator[str]:
    """A centre of gravity under the keel or outside the ship was most likely measured from somewhere else."""
    mend = "Give it in the hull's own axes, and check its unit."
    body, z = hull.body, cog[2]
    if body.cut(Waterplane(z)).volume < LOWEST_SHARE * body.volume and z <= hull.baseline:
        text = "G, at z = {:.3f}, is not above her base line, at z = {:.3f}. {}"
        yield worded(text, Quantity(z), Quantity(hull.baseline), mend)
    for axis, value, ends in zip("xy", cog, body.patches[:, :, :2].reshape(-1, 2).T, strict=False):
        if not ends.min() < value < ends.max():
            text = "G, at {} = {:.3f}, is outside the ship, which runs from {:.3f} to {:.3f}. {}"
            yield worded(text, axis, *(Quantity(float(each)) for each in (value, ends.min(), ends.max())), mend)


def upright_remarks(afloat: Afloat) -> Iterator[str]:
    """Where GM and GML are not simply those of the waterplane that she has with no heel."""
    upright = afloat.at(0.0)
    if level := afloat.unstable_level:
        way = f"{abs(upright.trim):.1f}° by the {'head' if upright.trim > 0 else 'stern'}"
        falls = upright.is_stable_in_trim and abs(upright.trim) >= 0.05
        yield worded(
            "{}: on even keel GML is negative ({:.3f}), and GM is {:.3f}.",
            f"With no heel she lolls in trim, to {way}" if falls else "She is unstable in trim",
            Quantity(level.gml),
            Quantity(level.gm),
        )
    if afloat.is_awash:
        yield (
            "Upright, the sea or a liquid's surface lies on a deck, a tank top or a step. "
            "Her stiffness depends on the way that she inclines, and GM is the least."
        )


def remarks(afloat: Afloat) -> list[str]:
    """What a reader must know of this floating position."""
    found, heel = list(doubts_of_g(afloat.hull, afloat.loading.cog)), afloat.equilibrium.heel
    if abs(heel) >= 90:
        found.append(f"She capsizes, and comes to rest at {heel:.1f}°.")
    elif heel and afloat.gm < 0:
        found.append(f"GM is negative ({afloat.gm:.3f} m) and she lolls to {abs(heel):.1f}°.")
    found += upright_remarks(afloat)
    if (edge := closed_deck_immersion(afloat)) is not None:
        found.append(
            f"The edge of the deck that hullplug closed goes under at {edge:.2f}°. "
            "Beyond that heel, GZ rests on that deck being watertight."
        )
    return [*found, *afloat.warnings, *afloat.loading.warnings]
