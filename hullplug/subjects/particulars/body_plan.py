"""The body plan of a hull that was lofted from offsets: her sections, with the user's points on them."""

import numpy as np

from hullplug.cad.sections import section_at
from hullplug.cad.solid import Solid
from hullplug.geometry.bezier import Floats
from hullplug.report.document import Block, Column, Drawing, Outline, Spot, View

_MOST_STATIONS, _MOST_POINTS = 41, 1_000
_FORE, _AFT, _POINTS = "#1f5fa8", "#1c2833", "#d62728"


def body_plan(solid: Solid) -> list[Block]:
    """As it is drawn by hand: the fore body to the right of the centreline, and the after body to the left."""
    stations = sorted((points for points in solid.sections if not np.ptp(points[:, 0])), key=lambda each: each[0, 0])
    if not stations:
        return []
    count = int(np.clip(_MOST_POINTS * len(stations) // sum(map(len, stations)), 3, _MOST_STATIONS))
    shown = [stations[k] for k in np.unique(np.linspace(0, len(stations) - 1, count).round().astype(int))]
    low, high = solid.body.bounds
    middle, centreline = (low + high)[:2] / 2
    lines: dict[int, list[Floats]] = {1: [], -1: []}
    spots = []
    for points in shown:
        side = 1 if points[0, 0] >= middle else -1
        for polygon in section_at(solid.body, 0, float(points[0, 0])):
            lines[side] += _half(polygon[:, 1:] - [centreline, 0], side)
        spots += [Spot("", (side * abs(y - centreline), z), _POINTS, "Offsets as given") for _, y, z in points.tolist()]
    outlines = [
        Outline("", [np.array([[0, low[2]], [0, high[2]]])], "dashed", "#888888"),
        Outline("", lines[-1], "line", _AFT, "After body, as lofted"),
        Outline("", lines[1], "line", _FORE, "Fore body, as lofted"),
    ]
    title = f"{len(shown)} of her {len(stations)} stations" if len(shown) < len(stations) else "Her stations"
    view = View(
        title, Column("y", "Half-breadth", "m"), Column("z", "z", "m"), [each for each in outlines if each.paths], spots
    )
    return [Drawing("Body plan", [view])]


def _half(polygon: Floats, side: int) -> list[Floats]:
    """Its lines to port of the centreline, drawn on this side."""
    import shapely

    reach = 2 * float(abs(polygon).max())
    parts = shapely.clip_by_rect(shapely.LineString([*polygon, polygon[0]]), 0, -reach, reach, reach)
    return [shapely.get_coordinates(part) * [side, 1] for part in shapely.get_parts(parts)]
