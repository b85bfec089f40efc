"""Bulk cargo along the ship, as the shape of its hold lays it."""

from collections.abc import Sequence

import numpy as np

from hullplug.floating.slices import Filled
from hullplug.model.cargo.loads import BulkCargo
from hullplug.model.conditions import Weight


def laid_out(weights: Sequence[Weight]) -> tuple[list[Weight], list[Filled]]:
    """The weights that are spread over their extents, and the holds that are filled to a level.

    Where the cargo's centre is not that of the solid, as with an approved table or a KG margin, a pair of opposite
    weights along the hold makes up the moment.
    """
    spread, holds = [], []
    for weight in weights:
        cut = weight.hold.body.cut(weight.surface) if isinstance(weight, BulkCargo) else None
        if not isinstance(weight, BulkCargo) or cut is None or cut.centroid is None:
            spread.append(weight)
            continue
        holds.append(Filled(weight.hold.body, weight.mass / cut.volume, weight.surface))
        if not np.allclose(weight.cog, cut.centroid, rtol=0, atol=1e-10):
            spread += [weight, Weight(weight.name, -weight.mass, cut.centroid, weight.extent)]
    return spread, holds
