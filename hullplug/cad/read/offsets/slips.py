"""Slips in a table that can still be read: a stray number, a station out of place, lost signs, and another size."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from hullplug.cad.read.offsets.labels import KEEL, SHEER
from hullplug.cad.read.offsets.lines import Line, Point
from hullplug.cad.read.offsets.page import Offset, Page
from hullplug.cad.read.offsets.particulars import FROM_WATERLINE
from hullplug.cad.read.offsets.scale import Scale


def in_stations(page: Page, xs: Sequence[float]) -> Iterator[str]:
    """One that lies far outside the others, between two that are in order."""
    for k in {int(np.argmin(xs)), int(np.argmax(xs))} - {0, len(xs) - 1}:
        others = np.delete(xs, k)
        steps, off = np.diff(others), abs(others - xs[k]).min()
        if len(others) > 3 and abs(np.sign(steps).sum()) == len(steps) and off > abs(steps).max():
            yield (
                f"{page.upright.place()}: the station at {xs[k]:g} m stands between those at {xs[k - 1]:g} and "
                f"{xs[k + 1]:g} m. Correct it, or move it to its place in the table."
            )


def in_waterlines(page: Page, points: Sequence[Point]) -> Iterator[str]:
    """A half-breadth far from all four of its neighbours, and a 0 that stands for an empty cell over her deck."""
    cells = {(point.x, point.z): point for point in points}
    xs = sorted({x for x, _ in cells})
    zs = sorted(z for z, count in Counter(z for _, z in cells).items() if count > 2)  # and not those of buttocks
    if len(xs) * len(zs) > 10 * len(cells) or len(xs) < 3 or len(zs) < 3:
        return
    y = np.array([[abs(cells[x, z].y) if (x, z) in cells else np.nan for z in zs] for x in xs])
    around = np.array([y[:-2, 1:-1], y[2:, 1:-1], y[1:-1, :-2], y[1:-1, 2:]])
    own, least, most, breadth = y[1:-1, 1:-1], around.min(axis=0), around.max(axis=0), np.nanmax(y)
    is_stray = ((own > 2 * most) & (own > 0.5 * breadth) & (least > 0)) | (own < least - 0.1 * breadth)
    for i, j in np.argwhere(is_stray)[:1].tolist():
        point = cells[xs[i + 1], zs[j + 1]]
        yield (
            f'{page.upright.place()}, row {point.row}: the half-breadth of "{point.heading}" at {point.x:g} m is far '
            "from all its neighbours. Correct it, or empty its cell."
        )
    is_widest = (y[:, :-1] >= np.fmax.reduce(y, axis=1)[:, None]) & (y[:, :-1] > 0.5 * breadth)
    for i, j in np.argwhere(is_widest & (y[:, 1:] == 0) & (y[:, 1:] > 0.5 * breadth).any(axis=0))[:1].tolist():
        point = cells[xs[i], zs[j + 1]]
        if not any(re.search(SHEER, name) for name in page.written.lines):
            yield (
                f'{page.upright.place()}, row {point.row}: the 0 of "{point.heading}" at {point.x:g} m puts a ridge '
                "on her deck. Empty the cells that are above her, and give the heights of her sheer."
            )


def in_signs(page: Page, offsets: Sequence[Offset], points: Sequence[Point], lines: Sequence[Line]) -> Iterator[str]:
    """Loftsmen measure both up and down from the waterline, and often write no sign."""
    heights = [z for line in lines if not line.is_level for z in line.z.values()]
    is_from_waterline = (
        page.particulars.is_from_waterline
        or any(re.search(FROM_WATERLINE, heading, re.IGNORECASE) for heading in {each.heading for each in offsets})
        or any(point.z < 0 < point.y for point in points)
    )
    has_keel = any(line.is_a(KEEL) and not line.is_level for line in lines)
    if is_from_waterline and has_keel and min(heights) >= 0:
        yield (
            f"{page.upright.place()}: its heights are from the waterline, and yet her keel is nowhere below that. "
            'Put a minus sign before each that is, or head its line as in "Keel below LWL".'
        )


def doubt_noted_sizes(page: Page, scale: Scale, points: Sequence[Point]) -> None:
    """The offsets against the breadth and length in the notes."""
    breadth, half = scale.noted("breadth"), max(abs(point.y) for point in points)
    if breadth and not page.layout.breadths and not page.layout.breadth and 0.9 < half / breadth < 1.1:
        done = f"Its offsets reach the breadth in its notes, {breadth:.4g} m, and are read as half-breadths."
        page.doubt(done, {"breadths": "half"}, {"breadths": "full"})
    length, span = scale.noted("length"), float(np.ptp([point.x for point in points]))
    is_said = "x" in page.layout.units or page.layout.spacing or page.layout.length
    if length and not is_said and not 0.75 < span / length < 1.5:
        page.table.unsettled(
            f"Its stations span {span:.4g} m, but the length in its notes is {length:.4g} m.",
            f"Give their unit, as in {page.source.line(units={'x': 'm'})}; or, if they are numbered, their spacing.",
        )
