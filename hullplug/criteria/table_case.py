"""A Case from a table of righting arms and a few particulars, as papers and old booklets give them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullplug.criteria.case import Case, LateralArea
from hullplug.errors import InputError, MissingDataError
from hullplug.floating.curve import Curve
from hullplug.geometry.plane import Point


@dataclass(frozen=True, kw_only=True)
class Particulars:
    """Each is as `Case` describes it. Heights of the lateral areas are above the water."""

    gm: float | None = None
    kg: float | None = None
    draft: float | None = None
    length: float | None = None
    waterline_length: float | None = None
    breadth: float | None = None
    waterline_breadth: float | None = None
    depth: float | None = None
    block_coefficient: float | None = None
    water_density: float | None = None
    downflooding_angle: float = 180.0
    deck_edge_angle: float | None = None
    sail_area: LateralArea | None = None
    underwater_area: LateralArea | None = None
    free_surface_correction: float | None = None
    usual_water_density: float | None = None


def _lacking(case: Case, what: str, key: str) -> MissingDataError:
    return MissingDataError(f"{case.missing(what)} Add {key} to the particulars.")


def _given(name: str, what: str) -> property:
    def value(case: "TableCase") -> object:
        if (found := getattr(case.particulars, name)) is None:
            raise _lacking(case, what, name)
        return found

    return property(value)


class TableCase(Case):
    """GZ is a cubic spline through the table. A table that starts at 0° serves for both sides."""

    def __init__(
        self,
        heels: Sequence[float],
        gz: Sequence[float],
        displacement: float,
        particulars: Particulars | None = None,
        name: str = "Table",
        side: int = 1,
    ) -> None:
        self.heels, self.arms = np.array(heels, dtype=float), np.array(gz, dtype=float)
        if len(self.heels) < 3 or len(self.heels) != len(self.arms) or (np.diff(self.heels) <= 0).any():
            raise InputError(f"{name}: a GZ table needs three or more heels in rising order, and an arm for each.")
        if not np.isfinite([self.heels, self.arms]).all() or not 0 < displacement < np.inf:
            raise InputError(f"{name}: each heel and arm must be a finite number, and the displacement above zero.")
        if not -180 <= self.heels[0] <= 0 < self.heels[-1] <= 180:
            raise InputError(f"{name}: the heels must run from 0° or less to above it, and stay within 180°.")
        self.name, self.side, self.displacement = name, side, displacement
        self.particulars = particulars or Particulars()

    gm = _given("gm", "GM")
    kg = _given("kg", "KG")
    draft = _given("draft", "draft")
    length = _given("length", "length")
    waterline_length = _given("waterline_length", "waterline length")
    breadth = _given("breadth", "breadth")
    waterline_breadth = _given("waterline_breadth", "waterline breadth")
    depth = _given("depth", "depth")
    block_coefficient = _given("block_coefficient", "block coefficient")
    water_density = _given("water_density", "water density")
    downflooding_angle = _given("downflooding_angle", "downflooding angle")
    deck_edge_angle = _given("deck_edge_angle", "angle at which the deck edge immerses")
    free_surface_correction = _given("free_surface_correction", "correction for free surface")

    @property
    def usual_water_density(self) -> float:
        return self.particulars.usual_water_density or float(self.water_density)

    @cached_property
    def gz(self) -> Curve:
        from scipy.interpolate import CubicSpline

        heels, arms = self.heels, self.arms
        if heels[0] == 0:  # any arm at 0° is that of an off-centre weight, which falls off as the cosine
            heels, arms = (
                np.append(-heels[:0:-1], heels),
                np.append((2 * arms[0] * np.cos(np.radians(heels)) - arms)[:0:-1], arms),
            )
        curve = Curve.through(np.column_stack([heels, arms, np.degrees(CubicSpline(heels, arms)(heels, 1))]))
        return curve if self.side > 0 else curve.mirrored()

    def sail_area(self, heel: float = 0.0) -> LateralArea:
        if self.particulars.sail_area is None or heel:
            raise self.missing("sail area at heel") if heel else _lacking(self, "sail area", "sail_area")
        return self.particulars.sail_area

    def underwater_area(self, heel: float = 0.0) -> LateralArea:
        if self.particulars.underwater_area is None or heel:
            what = "underwater lateral area"
            raise self.missing(f"{what} at heel") if heel else _lacking(self, what, "underwater_area")
        return self.particulars.underwater_area

    def with_weight(self, mass: float, cog: Point) -> Case:
        """G moves, and the cross curves are taken not to change with the displacement."""
        displacement = self.displacement + mass
        rise, shift = mass * (cog[2] - self.kg) / displacement, self.side * mass * cog[1] / displacement
        angles = np.radians(self.heels)
        arms = self.arms - rise * np.sin(angles) - shift * np.cos(angles)
        gm = self.particulars.gm
        particulars = replace(self.particulars, kg=self.kg + rise, gm=None if gm is None else gm - rise)
        return TableCase(self.heels.tolist(), arms.tolist(), displacement, particulars, self.name, self.side)
