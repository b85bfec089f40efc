"""From the keys that give a shape to its Body."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hullplug.cad import booleans
from hullplug.cad.solid import Solid
from hullplug.errors import InputError, suggestion
from hullplug.geometry.bezier import Floats
from hullplug.geometry.body import Body
from hullplug.geometry.plane import Waterplane
from hullplug.model.shape_keys import Compound, Part, Shape, Solids, space_tolerance
from hullplug.names import folded


@dataclass(frozen=True, eq=False)
class Shaped:
    """`planes` bound a shape that is just the hull within them. `uncertain_volume` is what booleans left in doubt."""

    body: Body
    uncertain_volume: float = 0.0
    planes: Sequence[Waterplane] | None = None

    @cached_property
    def _faces(self) -> Sequence[Waterplane] | None:
        """The planes that cut it out of another shape, if any do."""
        return self.planes if self.planes is not None else booleans.convex_faces(self.body) or None

    @cached_property
    def _box(self) -> Floats:
        return booleans.extent(self.body)

    def less(self, *others: "Shaped") -> "Shaped":
        """Those that planes bound are taken out together, which makes far fewer patches than one by one."""
        near = [other for other in others if self._may_meet(other)]
        body = booleans.outside(self.body, *(other._faces for other in near if other._faces is not None))
        uncertain = self.uncertain_volume
        for other in (other for other in near if other._faces is None):
            before, (body, doubt) = body, booleans.difference(body, other.body)
            uncertain += 0.0 if body is before else other.uncertain_volume + doubt
        return self if body is self.body else Shaped(body, uncertain)

    def _may_meet(self, other: "Shaped") -> bool:
        if self.body.is_empty or other.planes is not None:  # planes also cut what is outside the hull
            return not self.body.is_empty
        return not other.body.is_empty and booleans.common_box(self._box, other._box) is not None

    def plus(self, *others: "Shaped") -> "Shaped":
        if not others:
            return self
        rests = [shape.less(*others[place:]) for place, shape in enumerate((self, *others))]
        return Shaped(Body.joined([rest.body for rest in rests]), sum(rest.uncertain_volume for rest in rests))

    def mirrored(self, y: float | None) -> "Shaped":
        if y is None:
            return self
        image, shift = self.body.mirrored(), np.array([0, 2 * y, 0])
        body = Body(image.patches + shift, image.skin, image.tolerance)
        return Shaped(body, self.uncertain_volume, self.planes and _mirrored(self.planes, y))


def _mirrored(planes: Sequence[Waterplane], y: float | None) -> Sequence[Waterplane]:
    if y is None:
        return planes
    return [Waterplane(plane.level - 2 * y * float(plane.normal[1]), 0.0 - plane.heel, plane.trim) for plane in planes]


@dataclass(frozen=True, eq=False)
class Shaper:
    """Makes a ship's spaces in turn. Each may add or subtract those that were `made` before it."""

    hull: Body
    solids: Solids
    made: dict[str, Shaped] = field(default_factory=dict)

    def build(self, shape: Compound, own: Sequence[Solid], mirror_in: float | None = None) -> Shaped:
        """With `own` for the solids that the shape names itself; or its mirror image in a y."""
        shaped = self._simple(shape, own, mirror_in)
        added = [self._part(part, mirror_in) for part in shape.add]
        if any(more.body.volume <= 0 for more in added):
            raise InputError("a part that it adds lies outside the hull. Check that part's limits.")
        shaped = shaped.plus(*added).less(*(self._part(part, mirror_in) for part in shape.subtract))
        if shaped.body.is_empty or shaped.body.volume <= 1e-10 * self.hull.volume:
            (x0, y0, z0), (x1, y1, z1) = self.hull.bounds.round(6) + 0
            raise InputError(
                f"it has no volume. Check its limits and unit against the hull, which spans x {x0:.4g} to {x1:.4g}, "
                f"y {y0:.4g} to {y1:.4g} and z {z0:.4g} to {z1:.4g} m."
            )
        return shaped

    def _simple(self, shape: Shape, named: Sequence[Solid], mirror_in: float | None) -> Shaped:
        planes = _mirrored(shape.limits(), mirror_in)
        if not named:
            shell = Body(self.hull.patches, self.hull.skin, space_tolerance(self.hull.tolerance))
            return Shaped(booleans.below(shell, planes), planes=planes)
        union = Shaped.plus(*(Shaped(solid.body) for solid in named))
        return Shaped(booleans.below(union.mirrored(mirror_in).body, planes), union.uncertain_volume)

    def _part(self, part: Part, mirror_in: float | None) -> Shaped:
        if part.space is None:
            return self._simple(part, self.solids.of(part) if part.is_read else (), mirror_in)
        for name, shaped in self.made.items():
            if folded(name) == folded(part.space):
                return shaped.mirrored(mirror_in)
        raise InputError(f'no space "{part.space}" is given before it. {suggestion(part.space, self.made)}')
