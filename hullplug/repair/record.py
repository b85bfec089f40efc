"""The record of repairs: each with its place and area, and a few sentences that sum them up."""

from dataclasses import dataclass, field

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats
from hullplug.geometry.plane import Point

# What the notes say of each kind of repair, for {n} of them with a total {area}.
_SUMMARIES = {
    "tangle": "Surfaces cross or fold near {place}, and the volume may be wrong by {volume}. Mend them in CAD.",
    "mirrored": "Half a hull was mirrored in y = 0.",
    "turned": "Faces that pointed inward were turned outward: {n} in all, of {area}.",
    "inside": "Surfaces inside the hull were left out, so that its outer envelope floats it: {n} in all, of {area}.",
    "sheet": "Surfaces that enclose nothing were left out: {n} in all, of {area}. They might hold {volume}.",
    "standing": "Surfaces that end on a closed body were joined to it, and are buoyant: {area} of joint.",
    "overlap": "Where surfaces or solids overlap they were counted once: {n} places, of {area}.",
    "fitting": "Among so many solids, {n} fittings were not cut to fit the others, which leaves {volume} uncertain.",
    "seam": "Open seams and slits were bridged: {n} in all, of {area}.",
    "deck": "The open deck was closed straight across at the sheer and counts as watertight: {area}.",
    "rim": "An open boat, hold or well was closed at its rim, as if by a deck, and counts as dry: {area}. "
    "She downfloods at that rim. If the sea has free access, pass --no-dry.",
    "transom": "The missing transom was closed: {area}.",
    "hole": "Holes were capped: {n} in all, of {area}; the largest at {place}.",
    "remeshed": "Faces that OpenCascade would not mesh were triangulated from their edges: {n} in all, of {area}.",
    "unmeshed": "Faces that cannot be meshed were left out and their gaps closed: {n}; the first at {place}.",
}


def describe_place(point: Floats | Point) -> str:
    return "x, y, z = " + ", ".join(f"{round(float(c), 3) + 0:g}" for c in point) + " m"


def describe_volume(volume: float) -> str:
    """To the two figures that an estimate deserves."""
    return f"{np.format_float_positional(volume, 2, fractional=False, trim='-')} m³"


def bulge(area: float, width: float) -> float:
    """The volume that a surface leaves uncertain: it is taken to stray, on average, by a tenth of its width."""
    return area * width / 10


@dataclass(frozen=True)
class Repair:
    """One thing that was done to the geometry. `place` is its middle and `extent` its size along x, y and z."""

    kind: str
    description: str
    place: Point
    extent: Point
    area: float
    uncertain_volume: float = 0.0


@dataclass
class Record:
    repairs: list[Repair] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # guesses that could change her shape: a pass is then "in part"
    rim: list[Floats] = field(default_factory=list)  # points (n, 3) of the lids of dry wells

    def add(self, kind: str, patches: Floats, description: str, uncertain_volume: float = 0.0) -> None:
        """Note a repair that covers these patches, if there are any."""
        if len(patches) == 0:
            return
        points = bezier.basis(bezier.NODES) @ patches
        low, high = points.min(axis=(0, 1)), points.max(axis=(0, 1))
        place, extent = ((low + high) / 2).tolist(), (high - low).tolist()
        area = float(bezier.areas(patches)[0].sum())
        self.repairs.append(Repair(kind, description, tuple(place), tuple(extent), area, uncertain_volume))

    def leave_out(self, patches: Floats, description: str, volume: float | None = None) -> None:
        """Note a surface that the sea can reach but that is no part of the envelope, and the volume it might hold."""
        if len(patches) and volume is None:
            area = float(bezier.areas(patches)[0].sum())
            volume = bulge(area, area / float(np.linalg.norm(np.ptp(patches, axis=(0, 1))) + 1e-300))
        self.add("sheet", patches, description, volume or 0.0)


def summarise(repairs: list[Repair] | tuple[Repair, ...]) -> list[str]:
    """One sentence for each kind of repair."""
    notes = []
    for kind, sentence in _SUMMARIES.items():
        if found := [repair for repair in repairs if repair.kind == kind]:
            area = np.format_float_positional(sum(r.area for r in found), 4, fractional=False, trim="-")
            place = describe_place(max(found, key=lambda repair: repair.area).place)
            volume = describe_volume(sum(repair.uncertain_volume for repair in found))
            notes.append(sentence.format(n=len(found), area=f"{area} m²", place=place, volume=volume))
    return notes
