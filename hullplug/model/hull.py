"""The watertight envelope, with the perpendiculars and the base line that drafts refer to."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np

from hullplug.cad.options import ImportOptions
from hullplug.cad.solid import Solid
from hullplug.frames import Frames
from hullplug.geometry.bezier import Mask
from hullplug.geometry.body import Body, Cut
from hullplug.geometry.filling import Shares, capacity_of, cut_of
from hullplug.geometry.plane import Waterplane
from hullplug.model.buoyant_part import BuoyantPart
from hullplug.model.keel import Keel, find_keel
from hullplug.model.shell import Shell
from hullplug.model.sides import Sides


@dataclass(frozen=True, eq=False)
class Hull:
    solid: Solid
    files: tuple[Path, ...]
    options: ImportOptions
    given_ap: float | None = None
    given_fp: float | None = None
    given_baseline: float | None = None
    given_breadth: float | None = None
    given_depth: float | None = None
    frames: Frames | None = None
    part: BuoyantPart | None = None  # if `solid` is only a part of what was read
    shell: Shell = field(default_factory=Shell)

    @property
    def body(self) -> Body:
        """Moulded: what rules measure, and what spaces are cut from. She floats on `buoyancy`."""
        return self.solid.body

    @property
    def outside(self) -> Mask:
        """Which of its patches bound it: the skin, and the faces by which it was cut from the rest."""
        return self.body.skin if self.part is None else self.body.skin | self.part.cut_faces

    @cached_property
    def buoyancy(self) -> Shares:
        """All that displaces water: the hull with its shell, and then any appendages."""
        return self.shell.on(self.body)

    @property
    def total_volume(self) -> float:
        return capacity_of(self.buoyancy)

    @property
    def submerged(self) -> Cut:
        """What she displaces when wholly under water."""
        return self.displaced(Waterplane(max(float(body.bounds[1, 2]) for body, _ in self.buoyancy) + 1.0))

    def displaced(self, plane: Waterplane) -> Cut:
        """What she displaces below a plane, with shell and appendages. Its wetted area is not the moulded hull's."""
        return cut_of(self.buoyancy, plane) if self.shell.is_given else self.body.cut(plane)

    @cached_property
    def ap(self) -> float:
        """The x of the after perpendicular: by default the hull's own end."""
        return -self.body.reach((-1, 0, 0)) + 0.0 if self.given_ap is None else self.given_ap

    @cached_property
    def fp(self) -> float:
        return self.body.reach((1, 0, 0)) if self.given_fp is None else self.given_fp

    @property
    def length(self) -> float:
        """Between perpendiculars."""
        return self.fp - self.ap

    @property
    def midships(self) -> float:
        return (self.ap + self.fp) / 2

    @cached_property
    def centreline(self) -> float:
        """The y at which drafts are read: 0, or her middle if she is symmetrical about that or lies to one side."""
        sides = self.body.patches[:, 0, 1]
        if abs(sides.max() + sides.min()) < 2e-3 * np.ptp(sides):
            return 0.0
        starboard, port = self.body.bounds[:, 1].tolist()
        middle, breadth, centroid = (starboard + port) / 2, port - starboard, self.body.whole.centroid or (0, 0, 0)
        is_symmetrical = abs(centroid[1] - middle) < 0.1 * min(abs(middle), 0.01 * breadth)
        return middle if (is_symmetrical and abs(middle) > 1e-3 * breadth) or abs(middle) >= 0.3 * breadth else 0.0

    @cached_property
    def keel(self) -> Keel:
        return find_keel(self.body, self.midships, self.length)

    @property
    def baseline(self) -> float:
        """The z of the moulded base line."""
        return self.keel.z if self.given_baseline is None else self.given_baseline

    @cached_property
    def sides(self) -> Sides:
        return Sides(self.body)

    @property
    def breadth(self) -> float:
        """The greatest moulded breadth."""
        return self.given_breadth or self.sides.breadth

    def waterplane(self, draft: float, heel: float = 0.0, trim: float = 0.0) -> Waterplane:
        return Waterplane.through((self.midships, self.centreline, draft), heel, trim)

    def draft(self, plane: Waterplane, x: float | None = None) -> float | None:
        """The plane's z on the centreline, amidships or at `x`; None where it is parallel to z."""
        return plane.z_at(self.midships if x is None else x, self.centreline)
