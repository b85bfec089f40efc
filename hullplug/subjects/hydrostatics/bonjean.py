"""Bonjean curves: the immersed area of each station, and its moment, against draft."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from hullplug.geometry.bezier import Floats
from hullplug.geometry.plane import Waterplane
from hullplug.model.hull import Hull
from hullplug.model.round_steps import require_few_rows


@dataclass(frozen=True, eq=False)
class Bonjean:
    """`areas`, of both sides, and their `moments` about z = 0 have a row for each draft.

    A row is thus the curve of sectional areas at that draft, and a column is one station's Bonjean curve.
    """

    stations: Floats  # x
    drafts: Floats
    areas: Floats = field(repr=False)
    moments: Floats = field(repr=False)


def bonjean_curves(hull: Hull, stations: Sequence[float], drafts: Sequence[float]) -> Bonjean:
    require_few_rows(len(stations), len(drafts))
    # Each plane faces the nearer end, so that a station in a flat transom or bow has that face's area.
    planes = [Waterplane.facing((1 if x > hull.midships else -1, 0, 0), (x, 0, 0)) for x in stations]
    areas, moments = np.zeros((2, len(drafts), len(stations)))
    for row, draft in enumerate(drafts):
        wet = hull.body.clip(Waterplane(draft))
        for column, plane in enumerate(() if wet.is_empty else planes):
            if (section := wet.cut(plane)).area_centroid is not None:
                areas[row, column], moments[row, column] = section.area, section.area * section.area_centroid[2]
    return Bonjean(np.array(stations, dtype=float), np.array(drafts, dtype=float), areas, moments)
