"""A fair half hull through sections that have one half-breadth at each height, in order of height."""

from collections.abc import Callable, Sequence

import numpy as np

from hullplug.cad.read import refine
from hullplug.cad.read.offsets.batten import Batten
from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints
from hullplug.repair import seams
from hullplug.repair.soup import Soup

MAX_PATCHES = 150_000
_REACH = 25  # knots: a value further off moves a spline by less than 1e-14 of itself, if they are evenly spaced
_AT_ONCE = 20_000  # places


def _across(knots: Floats, at: Floats, values: Callable[[slice, Ints], Sequence[Floats]]) -> Floats:
    """The value at each place of a batten of its own. `values` gives some of the knots' values for some places."""
    blocks, found = np.searchsorted(knots[1:-1], at) // _REACH, np.empty(len(at))
    for block in np.unique(blocks).tolist():
        near, places = slice(max(block - 1, 0) * _REACH, (block + 2) * _REACH + 1), np.flatnonzero(blocks == block)
        for rows in np.array_split(places, 1 + len(places) // _AT_ONCE):
            found[rows] = Batten(knots[near], np.array(values(near, rows)))(at[rows])
    return found


def loft(xs: Floats, sections: Sequence[Floats], tolerance: float) -> Floats:
    """Outward patches of the port half, with its flat of bottom and flat ends but no deck."""
    matched = len({len(section) for section in sections}) == 1 and len(sections[0]) > 1
    surface, levels = _point_to_point(xs, np.array(sections)) if matched else _level_to_level(xs, sections)
    sheet = refine.grid_sheet(surface, xs, levels)
    sheet.reverse = True
    # Offsets are good to a millimetre at best, and the slope limiter leaves faint creases that are not worth chasing.
    side = refine.fit([sheet], 10 * tolerance, closed=False, most=MAX_PATCHES)[0]
    size = float(np.ptp(side[..., 1:]))
    side = side[side[..., 1].max(axis=1) > 1e-9 * size]
    if len(side) == 0:
        return side
    rim = seams.free_edges(Soup.of(side, 0, 0), 1e-9 * size).curves
    flats = seams.ruled(rim, rim * [1, 0, 1])
    areas, vectors = bezier.areas(flats)
    return np.concatenate([side, flats[(areas > 1e-12 * size**2) & (vectors[:, 2] <= 1e-6 * areas)]])


def _point_to_point(xs: Floats, sections: Floats) -> tuple[refine.Map, Floats]:
    """Where all sections have equally many points, the nth of each lie on one line: a waterline or a chine."""
    steps = np.diff(sections, axis=1)
    is_grid = (np.ptp(sections[..., 1], axis=0) == 0).all() and (steps[0, :, 1] > 0).all()
    lengths = steps[0, :, 1] if is_grid else np.linalg.norm(steps, axis=2).mean(axis=0)
    girths = np.append(0, np.cumsum(lengths))
    lines = [[Batten(xs, sections[:, n, axis]) for n in range(len(girths))] for axis in (0, 1)]

    def surface(uv: Floats) -> Floats:
        x, girth = uv.T

        def across(battens: list[Batten]) -> Floats:
            return _across(girths, girth, lambda near, rows: [line(x[rows]) for line in battens[near]])

        return np.column_stack([x, *map(across, lines)])

    return surface, np.unique(girths)


def _level_to_level(xs: Floats, sections: Sequence[Floats]) -> tuple[refine.Map, Floats]:
    """Otherwise they are joined at equal heights, easing towards the keel line where that rises."""
    keels = np.array([section[0, 1] for section in sections])
    keel, sheer = Batten(xs, keels), Batten(xs, np.array([section[-1, 1] for section in sections]))
    breadths = [Batten(section[:, 1], section[:, 0]) for section in sections]

    def surface(uv: Floats) -> Floats:
        x, share = uv.T
        bottom, top = keel(x), sheer(x)

        def half_breadths(near: slice, rows: Ints) -> list[Floats]:
            pairs = zip(breadths[near], keels[near], strict=True)
            return [breadth(low + share[rows] * (top[rows] - low)) for breadth, low in pairs]

        return np.column_stack([x, _across(xs, x, half_breadths), bottom + share * (top - bottom)])

    return surface, np.linspace(0, 1, 13) ** 2
