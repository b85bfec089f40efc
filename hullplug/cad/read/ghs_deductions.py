"""Cutting from a GHS part the components that deduct from it, such as thruster tunnels and sea chests."""

import numpy as np

from hullplug.cad import booleans
from hullplug.cad.crossing import Surface, remainder
from hullplug.errors import InputError
from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats
from hullplug.geometry.body import Body

_AGREEMENT = 2e-4  # of the part's volume


def deducted(
    added: list[tuple[str, Floats]], cutters: list[tuple[str, Floats]], doubts: list[str]
) -> list[tuple[str, Floats]]:
    """The named components' flat patches, less the cutters. GHS only subtracts volumes, so the cut is held to that."""
    bodies = [(name, _outward(patches)) for name, patches in added]
    for name, patches in cutters:
        whole, cutter = sum(body.volume for _, body in bodies), _outward(patches)
        bodies = [(own, left) for own, body in bodies if not (left := _less(body, cutter)).is_empty]
        cut = whole - sum(body.volume for _, body in bodies)
        if cut <= 0 < cutter.volume:
            raise InputError(
                f'the component "{name}" deducts, but lies outside its part and cannot be cut '
                "from it. Choose the others by name with --solids, and allow for this one as a weight."
            )
        if abs(cut - cutter.volume) > _AGREEMENT * whole:
            doubts.append(
                f'GHS deducts the whole of "{name}", but only what lies in its part was cut out: '
                f"{cut / (cutter.volume or 1):.1%} of it. Fit it so that it neither sticks out nor overlaps another."
            )
    return [(name, body.patches) for name, body in bodies]


def _outward(patches: Floats) -> Body:
    volume = np.linalg.det(patches[:, bezier.CORNERS] - patches[0, 0]).sum()
    return Body(patches if volume >= 0 else patches[:, bezier.REVERSED])


def _less(body: Body, cutter: Body) -> Body:
    """As one skin. `booleans.difference` may give pieces that touch, whose walls would count as wetted."""
    if (common := booleans.common_box(booleans.extent(body), booleans.extent(cutter))) is None:
        return body
    return remainder(Surface(body, booleans.target_of(body)), Surface(cutter, booleans.target_of(cutter)), common).body
