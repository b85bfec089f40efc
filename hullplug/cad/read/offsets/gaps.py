"""What a grid of waterlines leaves out: the empty cells where they miss a station, and all below the lowest one."""

from collections.abc import Sequence

import numpy as np

from hullplug.cad.read.offsets.lines import Point
from hullplug.cad.read.offsets.page import Page

_NOTABLE = 0.005  # of her volume to the top of the table, which is about 1 % of that to her waterline

Sections = dict[float, list[Point]]  # by x, each in order of height


def with_gaps_settled(page: Page, points: list[Point], empty: Sequence[Point]) -> list[Point]:
    """Empty cells are skipped unless the ship file says otherwise, and in doubt if a 0 would change her volume."""
    sections = _sections(points)
    _doubt_bottom(page, sections)
    zeros = _outside_her(sections, empty)
    if page.layout.empty_cells == "zero":
        return points + zeros
    if zeros and not page.layout.empty_cells:
        filled, xs = _sections(points + zeros), sorted(sections)
        changes = {x: abs(_area(each) - _area(sections.get(x, []))) for x, each in filled.items()}
        every = sorted(filled)
        inside = np.trapezoid([changes[x] for x in xs], xs)
        beyond = sum(
            _area(sections[end]) * abs(last - end) / 2 for end, last in ((xs[0], every[0]), (xs[-1], every[-1]))
        )
        volume = np.trapezoid([_area(sections[x]) for x in xs], xs)
        if inside + beyond > _NOTABLE * volume > 0:
            page.doubt(
                "Its empty cells are skipped, so she ends flat at the last offsets before them. A half-breadth of 0 "
                f"in those outside her would change her volume by about {100 * (inside + beyond) / volume:.1f} %.",
                {"empty_cells": "skip"},
                {"empty_cells": "zero"},
            )
    return points


def _sections(points: Sequence[Point]) -> Sections:
    sections: Sections = {}
    for point in sorted(points, key=lambda point: (point.z, abs(point.y))):
        sections.setdefault(point.x, []).append(point)
    return sections


def _area(section: Sequence[Point]) -> float:
    return float(np.trapezoid([abs(point.y) for point in section], [point.z for point in section]))


def _outside_her(sections: Sections, empty: Sequence[Point]) -> list[Point]:
    """Those under a section that has no keel, past the end of their waterline, or at the station next beyond her."""
    reach: dict[float, list[float]] = {}
    for x in sorted(sections):
        for point in sections[x]:
            reach.setdefault(point.z, []).append(x)
    first, last = min(sections), max(sections)
    aft = max((cell.x for cell in empty if cell.x < first), default=None)
    forward = min((cell.x for cell in empty if cell.x > last), default=None)
    found = []
    for cell in empty:
        if section := sections.get(cell.x):
            lowest, xs = section[0], reach.get(cell.z, [cell.x])
            is_under = cell.z < lowest.z and not lowest.line and lowest.y != 0
            is_outside = is_under or (lowest.z < cell.z < section[-1].z and not xs[0] <= cell.x <= xs[-1])
        else:
            end = sections[first if cell.x == aft else last]
            is_outside = cell.x in (aft, forward) and cell.z <= end[-1].z
        found += [cell] * is_outside
    return found


def _doubt_bottom(page: Page, sections: Sections) -> None:
    """Many a table begins at its first waterline, and has none on the base line."""
    points = [point for section in sections.values() for point in section]
    levels = sorted({point.z for point in points})
    if page.layout.flat_bottom or "z" in page.layout.datum or len(levels) < 2:
        return
    lowest = [point for point in points if point.z == levels[0]]
    is_broad = max(abs(point.y) for point in lowest) > 0.1 * max(abs(point.y) for point in points)
    ends = [_area(sections[x]) for x in (min(sections), max(sections))]
    is_hull = max(ends) < 0.9 * max(map(_area, sections.values()))  # a tank, which may stand anywhere, has a full end
    is_raised = 0 < 0.02 * levels[-1] < levels[0] <= 0.5 * levels[-1]
    if is_raised and is_broad and is_hull and not any(point.line for point in lowest):
        page.table.unsettled(
            f"Its lowest offsets are {levels[0]:.4g} m above the base line, and she is cut off flat there.",
            f"If that is right, write {page.source.line(flat_bottom=True)}; if not, add the half-breadths on her base "
            "line, or the heights of her keel.",
        )
