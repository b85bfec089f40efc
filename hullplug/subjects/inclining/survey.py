"""From the ship as she was surveyed to the light ship (PNA 1988, chapter II, 9.1 and 9.3)."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from hullplug.errors import InputError
from hullplug.floating.loading import Loading
from hullplug.geometry.bezier import Floats
from hullplug.geometry.plane import Point
from hullplug.model.conditions import Weight, centre_of
from hullplug.model.model import Model
from hullplug.names import at
from hullplug.subjects.inclining import drafts
from hullplug.subjects.inclining.drafts import Buoyancy, Waterline
from hullplug.subjects.inclining.readings import Readings


@dataclass(frozen=True, eq=False)
class Flotation:
    """How she floated when the drafts were read. `aboard` is all but the light ship; its liquids find their level."""

    waterline: Waterline
    buoyancy: Buoyancy
    aboard: Loading
    liquids: tuple[Weight, ...]  # as they lay

    @classmethod
    def of(cls, model: Model, readings: Readings) -> "Flotation":
        with at(f"{readings.place}, drafts"):
            waterline = drafts.fit_waterline(model.hull, readings.drafts, readings.heel)
            buoyancy = drafts.buoyancy(model.hull, waterline)
        heel, trim = waterline.plane.heel, waterline.plane.trim
        condition = readings.aboard(model, heel, trim)
        whole = Weight("Ship", condition.water_density * buoyancy.volume, buoyancy.centre)
        loading = Loading.of(replace(condition, weights=(whole, *condition.weights)))
        liquids = [load.liquid for load in loading.tanks]
        lying = tuple(Weight(each.name, each.mass, each.cut(heel, trim).centroid or each.cog) for each in liquids)
        return cls(waterline, buoyancy, replace(loading, weights=loading.weights[1:]), lying)

    @property
    def displacement(self) -> float:
        return self.aboard.water_density * self.buoyancy.volume

    def loaded(self, cog: Floats) -> Loading:
        """Her loading, if G is here with the liquids as they lay."""
        known = [*(weight for weight in self.aboard.weights if not weight.in_tank), *self.liquids]
        rest = [Weight("Ship", self.displacement, as_point(cog)), *map(taken_off, known)]
        return self.aboard.with_weight(Weight("The rest", sum(weight.mass for weight in rest), centre_of(rest)))


@dataclass(frozen=True, eq=False)
class DraftSurvey:
    """`draft` is at the centre of flotation, corrected for hog or sag. Trim is in degrees by the head.

    `weights` lead from the ship as surveyed to `lightship`, which is None if nothing is to be deducted or added.
    Without `kg`, G is taken to be as high as B, and no VCG here has a meaning.
    """

    displacement: float
    lcg: float
    tcg: float
    kg: float | None
    draft: float
    draft_ap: float
    draft_fp: float
    heel: float
    trim: float
    sag: float | None
    lightship: Weight | None
    warnings: tuple[str, ...]
    weights: tuple[Weight, ...] = field(repr=False)
    flotation: Flotation = field(repr=False)
    readings: Readings = field(repr=False)


def as_point(values: Floats) -> Point:
    x, y, z = values.tolist()
    return x, y, z


def taken_off(weight: Weight) -> Weight:
    return replace(weight, mass=-weight.mass)


def to_lightship(readings: Readings, whole: Weight, liquids: Sequence[Weight]) -> tuple[tuple[Weight, ...], Weight]:
    """The weights that add up to the light ship, each in the group of its kind, and their sum."""
    kinds = {
        "as surveyed": [whole],
        "liquid": [*map(taken_off, liquids)],
        "inclining weight": [*map(taken_off, readings.inclining_weights)],
        "deducted": [*map(taken_off, readings.deduct)],
        "added": readings.add,
        "moved": [each for weight, to in readings.moved for each in (taken_off(weight), replace(weight, cog=to))],
    }
    steps = tuple(replace(weight, group=kind) for kind, weights in kinds.items() for weight in weights)
    deducted = -sum(weight.mass for weight in steps if weight.group in ("liquid", "inclining weight", "deducted"))
    mass = sum(weight.mass for weight in steps)
    if deducted >= whole.mass or mass <= 0:
        raise InputError(
            f"{readings.place}: she weighs {whole.mass:.6g} t, and nothing is left once {deducted:.6g} t is deducted. "
            "Check the drafts, the weights and their units."
        )
    return steps, Weight("Lightship", mass, centre_of(steps))


def draft_survey(model: Model, readings: Readings, flotation: Flotation, kg: float | None) -> DraftSurvey:
    waterline, buoyancy = flotation.waterline, flotation.buoyancy
    x, y, z = as_point(buoyancy.above(buoyancy.centre[2] if kg is None else kg))
    steps, lightship = to_lightship(readings, Weight("Ship", flotation.displacement, (x, y, z)), flotation.liquids)
    warnings = [*readings.warnings, *drafts.reading_warnings(model.hull, waterline)]
    along, across, _ = np.abs(buoyancy.above(z + 1) - (x, y, z))
    if kg is None and max(along, across) > 1e-3:
        warnings.append(
            f"No KG is given, so G is taken to be as high as B. If it is higher, LCG moves by {along:.3f} of "
            f"that and TCG by {across:.3f}, towards her high end and side."
        )
    centre = model.hull.displaced(buoyancy.level).area_centroid or buoyancy.centre
    draft = model.hull.draft(buoyancy.level, centre[0])
    assert draft is not None
    return DraftSurvey(
        flotation.displacement, x, y, kg, draft, waterline.draft_ap, waterline.draft_fp, waterline.plane.heel,
        waterline.plane.trim, waterline.sag, lightship if len(steps) > 1 else None, tuple(warnings), steps, flotation,
        readings,
    )  # fmt: skip
