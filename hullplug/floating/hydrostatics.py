"""Hydrostatic particulars at one waterplane."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.body import Cut
from hullplug.geometry.plane import Waterplane, sin_cos
from hullplug.model.hull import Hull

FRESH_WATER = 1.0  # t/m³


@dataclass(frozen=True)
class Form:
    """Dimensions of the waterplane, and the coefficients of form. Each is None where it has no meaning.

    All are moulded. L is the length between perpendiculars if both were given, and else the waterline's; B is the
    waterline's breadth; T is the depth of the midship section, halfway along L.
    """

    waterline_length: float | None = None
    waterline_breadth: float | None = None
    midship_area: float | None = None
    cb: float | None = None  # block, V/(L·B·T)
    cp: float | None = None  # prismatic, V/(Am·L)
    cm: float | None = None  # midship, Am/(B·T)
    cwp: float | None = None  # waterplane, Awp/(L·B)
    cvp: float | None = None  # vertical prismatic, V/(Awp·T)
    cv: float | None = None  # volumetric, V/(L/10)³
    cws: float | None = None  # wetted surface, S/√(V·L)


@dataclass(frozen=True)
class Hydrostatics:
    """Centres are in ship axes; one that does not exist, as with no volume, is None.

    The inertias are the waterplane's, about horizontal axes through its centroid. `kmt` and `kml` are the z
    of the metacentres. `mct`, in t·m per cm of trim between perpendiculars, takes BML for GML, since no
    centre of gravity is known here. All include her shell and appendages, but for the draft, `wetted_area`, `form`
    and those that are named moulded.
    """

    draft: float | None
    heel: float
    trim: float
    volume: float
    displacement: float
    lcb: float | None
    tcb: float | None
    vcb: float | None
    waterplane_area: float
    lcf: float | None
    tcf: float | None
    inertia_transverse: float
    inertia_longitudinal: float
    bmt: float | None
    bml: float | None
    kmt: float | None
    kml: float | None
    tpc: float
    mct: float
    wetted_area: float
    waterplane: Waterplane = field(repr=False)
    hull: Hull = field(repr=False, compare=False)
    water_density: float = field(default=1.025, repr=False)

    @cached_property
    def _moulded(self) -> Cut:
        return self.hull.body.cut(self.waterplane)

    @property
    def moulded_volume(self) -> float:
        return self._moulded.volume

    @property
    def moulded_displacement(self) -> float:
        return self.water_density * self.moulded_volume

    @property
    def extreme_draft(self) -> float | None:
        """From the underside of the shell at the base line."""
        return None if self.draft is None else self.draft - self.hull.baseline + self.hull.shell.thickness

    @property
    def fresh_water_displacement(self) -> float:
        return FRESH_WATER * self.volume

    @property
    def fresh_water_sinkage(self) -> float | None:
        """On passing from this water into fresh, were she wall-sided: V/Awp · (ρ/ρ_fresh − 1)."""
        area = self.waterplane_area
        return self.volume / area * (self.water_density / FRESH_WATER - 1) if area else None

    @property
    def displacement_per_trim(self) -> float | None:
        """In t for each cm of trim by the head, at the same draft amidships: TPC · (LCF − midships)/L."""
        return None if self.lcf is None else self.tpc * (self.lcf - self.hull.midships) / self.hull.length

    def moment_to_heel(self, kg: float) -> float | None:
        """In t·m for one degree, with G at this z: Δ · GM · sin 1°."""
        return None if self.kmt is None else self.displacement * (self.kmt - kg) * math.sin(math.radians(1))

    @cached_property
    def form(self) -> Form:
        """Worked out when first asked for, since it needs a clip where all else needs only a cut."""
        return _form(self.hull, self.waterplane, self._moulded)


def hydrostatics(hull: Hull, plane: Waterplane, density: float, draft: float | None) -> Hydrostatics:
    cut = hull.displaced(plane)
    wetted_area = (hull.body.cut(plane) if hull.shell.is_given else cut).wetted_area
    lcb, tcb, vcb = cut.centroid or (None, None, None)
    lcf, tcf, _ = cut.area_centroid or (None, None, None)
    bmt = bml = kmt = kml = None
    if vcb is not None:
        upright = sin_cos(plane.heel)[1] * sin_cos(plane.trim)[1]
        bmt, bml = cut.inertia_transverse / cut.volume, cut.inertia_longitudinal / cut.volume
        kmt, kml = vcb + bmt * upright, vcb + bml * upright
    return Hydrostatics(
        draft, plane.heel, plane.trim, cut.volume, density * cut.volume, lcb, tcb, vcb, cut.area, lcf, tcf,
        cut.inertia_transverse, cut.inertia_longitudinal, bmt, bml, kmt, kml,
        density * cut.area / 100, density * cut.inertia_longitudinal / (100 * hull.length), wetted_area,
        plane, hull, density,
    )  # fmt: skip


def _form(hull: Hull, plane: Waterplane, moulded: Cut) -> Form:
    volume, area = moulded.volume, moulded.area
    if area == 0:
        return Form()
    wet = hull.body.clip(plane)
    forward, port, up = plane.frame
    edges = wet.patches[:, bezier.EDGES].reshape(-1, 4, 3)
    rim = edges[np.abs(plane.height(edges)).max(axis=1) < 1e-8 * hull.body.size]
    if len(rim) == 0:
        return Form()
    waterline = rim[:, bezier.POWERS[:, 0]]  # each curve as a patch that does not vary with v
    aft, fore = -bezier.reach(waterline, -forward), bezier.reach(waterline, forward)
    breadth = bezier.reach(waterline, port) + bezier.reach(waterline, -port)
    if hull.given_ap is None or hull.given_fp is None:
        length, station = (fore - aft, Waterplane.facing(forward.tolist(), ((aft + fore) / 2 * forward).tolist()))
    else:
        length, station = hull.length, Waterplane.facing((1, 0, 0), (hull.midships, 0, 0))
    section = wet.cut(station).area
    cv, cws = volume / (length / 10) ** 3, moulded.wetted_area / math.sqrt(volume * length)
    if section == 0:
        return Form(fore - aft, breadth, cwp=area / (length * breadth), cv=cv, cws=cws)
    outline = wet.clip(station).patches
    depth = plane.level + bezier.reach(
        outline[np.abs(station.height(outline)).max(axis=1) < 1e-8 * hull.body.size], -up
    )
    box = breadth * depth
    return Form(
        fore - aft,
        breadth,
        section,
        volume / (length * box),
        volume / (length * section),
        section / box,
        area / (length * breadth),
        volume / (area * depth),
        cv,
        cws,
    )
