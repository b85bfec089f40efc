"""`[hull] box`, `planes`, `add` and `subtract`: the part of the CAD model that is buoyant, and the rest."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from pydantic import Field, model_validator

from hullplug.cad.solid import Solid
from hullplug.errors import InputError
from hullplug.geometry.bezier import Mask
from hullplug.geometry.body import Body
from hullplug.geometry.carving import CUT_FACE, Region, carved
from hullplug.model.shape_keys import MAX_PARTS, Limits
from hullplug.quantities import OneOrMore
from hullplug.repair.soup import Origin

REST = "The hull's model, outside its buoyant part"


class _Part(Limits):
    @model_validator(mode="before")
    @classmethod
    def _is_cut_from_the_model(cls, keys: Any) -> Any:
        if not isinstance(keys, dict) or not keys or keys.keys() & {"solid", "file", "space"}:
            raise ValueError(
                "this is a part of the hull's own model, so give it as { box = [...] } or { planes = [...] }. "
                "To join another solid to her, name it in [hull] file or solids."
            )
        return keys

    @model_validator(mode="after")
    def _has_limits(self) -> Self:
        if not (self.box or self.planes):
            raise ValueError("it has no limits. Give a box or planes.")
        return self


class BuoyantKeys(Limits):
    add: OneOrMore[_Part] = Field(default_factory=list, max_length=MAX_PARTS)
    subtract: OneOrMore[_Part] = Field(default_factory=list, max_length=MAX_PARTS)

    @model_validator(mode="after")
    def _adds_to_something(self) -> Self:
        if self.add and not (self.box or self.planes):
            raise ValueError("with no box or planes all of her is buoyant, and add adds nothing. Give one of those.")
        return self


@dataclass(frozen=True, eq=False)
class BuoyantPart:
    region: Region
    whole: Solid  # as it was read
    solid: Solid  # what is in the region
    cut_faces: Mask  # among its patches
    rest: Body


def buoyant_part(whole: Solid, keys: BuoyantKeys) -> BuoyantPart | None:
    """None if it is all of her."""
    if not (keys.box or keys.planes or keys.subtract):
        return None
    region = Region([each.limits() for each in (keys, *keys.add)], [each.limits() for each in keys.subtract])
    least = 1e-9 * whole.body.volume
    names = ["its box and planes", *(f"part {k} of add" for k in range(1, len(keys.add) + 1))]
    names += [f"part {k} of subtract" for k in range(1, len(keys.subtract) + 1)]
    for name, planes in zip(names, (*region.added, *region.subtracted), strict=True):
        if Body(carved(whole.body, Region([planes]))[0].patches).volume <= least:
            (x0, y0, z0), (x1, y1, z1) = whole.body.bounds.round(6) + 0
            raise InputError(
                f"nothing of her is within {name}. Check the limits and their unit against the model, which spans "
                f"x {x0:.4g} to {x1:.4g}, y {y0:.4g} to {y1:.4g} and z {z0:.4g} to {z1:.4g} m."
            )
    within, outside = carved(whole.body, region)
    if (rest := Body(outside.patches, outside.sources != CUT_FACE, whole.tolerance)).volume <= least:
        return None
    is_cut = within.sources == CUT_FACE
    solid = replace(
        whole, patches=within.patches, origins=np.where(is_cut, Origin.JOINT, whole.origins[within.sources])
    )
    if solid.body.volume <= least:
        raise InputError("subtract leaves nothing of her buoyant. Check its limits.")
    return BuoyantPart(region, whole, solid, is_cut, rest)
