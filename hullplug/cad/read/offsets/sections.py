"""The points of each station as a section, in order from her keel out and up."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from hullplug.cad.read.offsets.labels import KEEL
from hullplug.cad.read.offsets.lines import Point
from hullplug.cad.read.offsets.page import Page
from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats, Ints

_RIPPLE = 0.03  # of a section's height: how far it may fall back, in all, and still be one that rises


@dataclass(frozen=True)
class Section:
    x: float
    points: Floats  # (n, 2): y and z
    names: tuple[str, ...]  # of the line that each is on, if it has one

    def take(self, order: Sequence[int] | Ints) -> "Section":
        return Section(self.x, self.points[np.array(order, dtype=int)], tuple(self.names[k] for k in order))

    @property
    def reversed(self) -> "Section":
        return self.take(range(len(self.points))[::-1])

    def area(self, is_loop: bool = False) -> float:
        """Between it and the centreline, or within it. It is positive if the section runs out and up."""
        y, z = (np.vstack([self.points, self.points[:1]]) if is_loop else self.points).T
        return float((y[1:] + y[:-1]) @ np.diff(z)) / 2

    @property
    def rises(self) -> bool:
        return bool((np.diff(self.points[:, 1]) >= 0).all())


def gathered(points: Sequence[Point], names: Sequence[str]) -> list[Section]:
    """With those of named lines in the order of these."""
    by_x: dict[float, list[Point]] = {}
    ranks = {name: rank for rank, name in enumerate(names)}
    for point in sorted(points, key=lambda point: ranks.get(point.line, 0)):
        by_x.setdefault(round(point.x, 9), []).append(point)
    return [
        Section(each[0].x, np.array([point[1:3] for point in each]) + 0.0, tuple(point.line for point in each))
        for _, each in sorted(by_x.items())
    ]


def by_height(section: Section) -> Section:
    """Points at one height run on from the one before them: out along a bottom, and in along a deck."""
    order = np.lexsort(section.points.T)
    y, z = section.points[order].T
    for run in np.split(np.arange(len(z)), np.flatnonzero(np.diff(z)) + 1):
        if len(run) > 1 and run[0] and abs(y[run[-1]] - y[run[0] - 1]) < abs(y[run[0]] - y[run[0] - 1]):
            order[run], y[run] = order[run][::-1], y[run][::-1]
    return section.take(order)


def _is_single_valued(section: Section) -> bool:
    steps = np.diff(section.points[:, 1])
    return bool(min(steps[steps > 0].sum(), -steps[steps < 0].sum()) <= _RIPPLE * np.ptp(section.points[:, 1]))


def _is_simple(section: Section, is_loop: bool) -> bool:
    """Whether it does not cross itself, when it is closed on itself or by levels to the centreline."""
    points = section.points
    closed = np.vstack([points, points[:1]] if is_loop else [points[0] * [0, 1], points, points[-1] * [0, 1]])
    closed = closed[np.append(True, np.diff(closed, axis=0).any(axis=1))]
    if len(closed) < 3:
        return True
    line = shapely.LineString(closed)
    return bool(line.is_simple) and (is_loop or not line.is_closed or points[0, 0] == 0)


def _turning(section: Section) -> float:
    steps = np.diff(section.points, axis=0)
    angles = np.unwrap(np.arctan2(*steps[steps.any(axis=1)].T))
    return float(np.degrees(abs(angles[-1] - angles[0])))


def _are_loops(sections: Sequence[Section]) -> bool:
    """Whether they go round a hull that stands clear of the centreline."""
    bodied = [each for each in sections if abs(each.area(True)) > 1e-9 * np.ptp(each.points) ** 2]
    if not bodied or min(each.points[:, 0].min() for each in sections) <= 0:
        return False
    votes = 0
    for section in (each for each in bodied if not _is_single_valued(each)):
        ends = section.points[[0, -1]]
        gap = abs(ends[1] - ends[0])
        is_level = gap[1] < 0.1 * np.ptp(section.points[:, 1])
        votes += (
            not _is_simple(section, False)
            or is_level
            or (np.hypot(*gap) < ends[:, 0].min() and _turning(section) > 200)
        )
    return 2 * votes > len(bodied) and all(_is_simple(each, True) for each in bodied)


def _may_be_loops(sections: Sequence[Section]) -> bool:
    """Whether all run out from a point well off the centreline, and come back to one above it."""
    ys = [section.points[:, 0] for section in sections]
    return all(min(y[0], y[-1]) > 0.2 * y.max() for y in ys) and 2 * sum(
        max(y[0], y[-1]) < 0.85 * y.max() and abs(y[0] - y[-1]) < 0.1 * y.max() for y in ys
    ) > len(ys)


def _are_in_no_order(sections: Sequence[Section]) -> bool:
    """Whether some go up and down, and yet all swell once and narrow once in order of height, as no tunnel does."""
    for section in sections:
        distinct = np.unique(section.points, axis=0)
        steps = np.diff(distinct[np.argsort(distinct[:, 1]), 0])
        if len(np.unique(distinct[:, 1])) < len(distinct) or (np.diff(np.sign(steps[steps != 0])) > 0).any():
            return False
    return not all(map(_is_single_valued, sections))


def in_order(page: Page, sections: list[Section], may_keep: bool) -> tuple[list[Section], bool]:
    """And whether each is a loop. Points keep their order if that draws a section at every station."""
    asked = page.layout.order
    if not asked and not page.written.is_list:
        sections = [_with_bottom_in_order(section) for section in sections]
    if asked == "height" or not (asked or page.layout.twin_hulls or (may_keep and not _are_in_no_order(sections))):
        return _sorted(page, sections), False
    is_twin = page.layout.twin_hulls
    if is_twin is None and not (is_twin := _are_loops(sections)) and _may_be_loops(sections):
        done = "Its sections begin and end clear of the centreline, and are carried in to it as one hull."
        page.doubt(done, {"twin_hulls": False}, {"twin_hulls": True})
    if is_twin:
        sign = np.sign(sum(each.area(True) for each in sections))
        flat = [abs(each.area(True)) <= 1e-9 * np.ptp(each.points) ** 2 for each in sections]
        signs = [sign if is_flat else each.area(True) for each, is_flat in zip(sections, flat, strict=True)]
        _remark_on_few(page, sections)
        return [each if way > 0 else each.reversed for each, way in zip(sections, signs, strict=True)], True
    ups = [each if (each.area() or np.diff(each.points[[0, -1], 1])[0]) >= 0 else each.reversed for each in sections]
    bent = [each for each in ups if not _is_single_valued(each) and each.points[:, 0].any()]
    crossed = [each for each in bent if not _is_simple(each, False)]
    if crossed and (asked or (2 * len(crossed) < len(bent) and min(len(each.points) for each in crossed) > 4)):
        raise InputError(
            f"{page.source.path}: the section at x = {crossed[0].x:g} crosses itself. Look for a mistyped number, or "
            f"a point out of its order; or, to join the points by height, write {page.source.line(order='height')}."
        )
    if crossed or (not asked and any((each.points[1:-1, 0] == 0).any() and _has_gap(each) for each in bent)):
        return _sorted(page, sections), False
    if bent:
        _remark_on_few(page, bent)
    if not asked and not page.written.is_list:
        _doubt_zigzags(page, ups)
    return [
        by_height(each) if not each.points[:, 0].any() or (each.rises and not _is_simple(each, False)) else each
        for each in ups
    ], False


def _with_bottom_in_order(section: Section) -> Section:
    """Named lines may be listed in any order. Up to her widest, they go by height if that leads steadily outwards."""
    heights = section.points[:, 1]
    upright = section if heights.argmin() <= heights.argmax() else section.reversed
    count = int(upright.points[:, 0].argmax()) + 1
    order = np.lexsort(upright.points[:count].T)
    if (np.diff(order) > 0).all() or (np.diff(upright.points[order, 0]) < 0).any():
        return section
    return upright.take([*order, *range(count, len(heights))])


def _round_a_tunnel(section: Section) -> Section:
    """Of one in order of height whose keel is above its lowest point: out from that keel, and then up."""
    y, z = section.points.T
    keel = next((k for k, name in enumerate(section.names) if name and y[k] == 0), 0)
    if not re.search(rf"\b({KEEL}|tunnel)\b", section.names[keel]) or y[keel] > 0 or y[0] == 0 or z[keel] == z[-1]:
        return section
    is_inside = (y < y[0]) & (z <= z[keel])
    inside = [k for k in np.argsort(y, kind="stable").tolist() if is_inside[k]]
    return section.take([*inside, *np.flatnonzero(~is_inside).tolist()])


def _doubt_zigzags(page: Page, sections: Sequence[Section]) -> None:
    """The inner and outer lines of twin hulls are often listed by turns."""
    for section in sections:
        steps = np.diff(section.points[:, 0])
        if np.count_nonzero(np.diff(np.sign(steps[abs(steps) > 0.1 * section.points[:, 0].max()]))) > 2:
            page.table.unsettled(
                f"Its lines go in and out when they are joined in the table's order: {', '.join(section.names[:12])}.",
                f"If that is right, write {page.source.line(order='given')}; if not, list them as they go round her.",
            )
            return


def _has_gap(section: Section) -> bool:
    """Whether it comes to the centreline from above and leaves it upwards, as no outline of one side does."""
    y, z = section.points.T
    return bool(y[0] > 0 and y[-1] > 0 and z.argmin() not in (0, len(z) - 1) and y[z.argmin()] == 0) or bool(
        (np.diff(z)[(y[1:] == 0) & (y[:-1] == 0)] < 0).any()
    )


def _remark_on_few(page: Page, bent: Sequence[Section]) -> None:
    """A few points in no order may draw a section by chance, if no two are level."""
    is_chance = all(len(np.unique(each.points[:, 1])) == len(each.points) < 7 for each in bent)
    if is_chance and not page.layout.order and not any(any(each.names) for each in bent):
        page.table.remarks.append(
            f"The section at x = {bent[0].x:g} doubles back, with its points in the order given. To join them by "
            f"height, write {page.source.line(order='height')}."
        )


def _sorted(page: Page, sections: Sequence[Section]) -> list[Section]:
    """In doubt if they then zigzag, as the two sides of a tunnel would."""
    result = [by_height(section) for section in sections]
    if not page.written.is_list:
        result = [_round_a_tunnel(section) for section in result]
    breadth = max(section.points[:, 0].max() for section in result)
    for section in result if not page.layout.order else ():
        steps = np.diff(section.points, axis=0)
        wide = steps[abs(steps[:, 0]) > 0.1 * breadth]
        is_steep = abs(wide[:, 0]) > 2 * wide[:, 1]
        turns = np.diff(np.sign(wide[:, 0])) != 0
        if (
            turns.sum() > 3
            or ((turns & is_steep[1:] & is_steep[:-1]).sum() > 1)
            or (page.written.is_list and _has_level_pairs(section))
            or (all(section.names) and turns.sum() > 1 and _has_level_pairs(section))
        ):
            done = (
                f"In order of height, the points at x = {section.x:g} go in and out, as if that were not their order."
            )
            page.doubt(done, {"order": "height"}, {"order": "given"})
            break
    return result


def _has_level_pairs(section: Section) -> bool:
    """Whether two points are level between her bottom and her top."""
    distinct = np.unique(section.points, axis=0)
    heights, counts = np.unique(distinct[:, 1], return_counts=True)
    spreads = [np.ptp(distinct[distinct[:, 1] == z, 0]) for z in heights[1:-1][counts[1:-1] > 1]]
    return bool(max(spreads, default=0) > 0.2 * distinct[:, 0].max())
