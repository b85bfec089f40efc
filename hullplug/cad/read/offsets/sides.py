"""Of sections that may have both her sides, the one side that is lofted."""

from dataclasses import replace

import numpy as np
import shapely

from hullplug.cad.read.offsets.page import Page
from hullplug.cad.read.offsets.sections import Section, by_height
from hullplug.errors import InputError


def one_side(page: Page, sections: list[Section]) -> tuple[list[Section], bool]:
    """With y positive; and whether both sides were given."""
    ys = np.concatenate([section.points[:, 0] for section in sections])
    has_both = ys.min() < 0 < ys.max()
    is_port = (page.layout.side == "port") == (page.layout.positive.get("y", "p")[0] == "p")
    if ys.max() <= 0 or (has_both and page.layout.side and not is_port):
        sections = [replace(section, points=section.points * [-1, 1] + 0.0) for section in sections]
    if not has_both:
        return sections, False
    halves = []
    for section in sections:
        half, other = (_half(replace(section, points=section.points * [sign, 1] + 0.0)) for sign in (1, -1))
        if not page.layout.side and not _are_alike(half, other, 0.005 * float(np.ptp(ys))):
            raise InputError(
                f"{page.source.path}: at x = {section.x:g}, the points with a negative y are not the mirror image of "
                f"the others. Look for a mistyped sign; or, to mirror one side, write {page.source.line(side='port')}."
            )
        halves += [half] if len(half.points) else []
    return halves, True


def _half(section: Section) -> Section:
    """Where the side is one run of an outline, that run, with the points on the centreline at its ends."""
    signs = np.sign(section.points[:, 0])
    starts = np.flatnonzero((signs > 0) & (np.roll(signs, 1) <= 0))
    order = np.flatnonzero(signs >= 0)
    if len(starts) == 1 and (signs < 0).any():
        ring = np.roll(np.arange(len(signs)), 1 - starts[0])
        run = ring[: np.count_nonzero(signs > 0) + 2]
        run = run[signs[run] >= 0]
        if {*map(tuple, section.points[run].tolist())} == {*map(tuple, section.points[order].tolist())}:
            order = run
    seen: set[float] = set()
    kept = []
    for k in order.tolist():
        if signs[k] > 0 or section.points[k, 1] not in seen:
            kept.append(k)
        seen |= {section.points[k, 1]} if signs[k] == 0 else set()
    return section.take(kept)


def _are_alike(one: Section, other: Section, near: float) -> bool:
    """Whether each one's points lie on the other's outline."""
    if not len(one.points) or not len(other.points):
        return False
    lines = [
        shapely.MultiLineString([[*each.points, each.points[-1]] for each in (side, by_height(side))])
        for side in (one, other)
    ]
    return all(
        shapely.distance(shapely.points(side.points), line).max() <= near
        for side, line in zip((other, one), lines, strict=True)
    )
