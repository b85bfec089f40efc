"""Named lines: each one's heights are paired with its half-breadths, and what it lacks is found or is in doubt."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

import numpy as np

from hullplug.cad.read.offsets.labels import DESIGN_WATERLINE, KEEL, SHEER
from hullplug.cad.read.offsets.page import Page
from hullplug.cad.read.offsets.scale import Scale
from hullplug.errors import InputError, suggestion
from hullplug.names import folded
from hullplug.tables.headings import words_of

_CENTRE = r"\b(cent(re|er)\w*|cl|c l|crown|camber|keel|profile|stem|contour|fairbody)\b"


class Point(NamedTuple):
    """In metres. One of a named line may lack y or z until it is paired."""

    x: float
    y: float
    z: float
    line: str = ""
    heading: str = ""
    row: int = 0


@dataclass
class Line:
    name: str
    heading: str
    y: dict[float, float] = field(default_factory=dict)  # by x
    z: dict[float, float] = field(default_factory=dict)
    is_level: bool = False  # a waterline with a name, which is no knuckle

    def is_a(self, kind: str) -> bool:
        return bool(re.search(rf"\b({kind})\b", self.name))


def named_lines(page: Page, points: Sequence[Point]) -> list[Line]:
    """In the table's order. "Deck" may have the half-breadths of the line whose heights are under "Sheer"."""
    lines: dict[str, Line] = {}
    for point in (point for point in points if point.line):
        line = lines.setdefault(point.line, Line(point.line, point.heading))
        values, value = (line.y, point.y) if np.isnan(point.z) else (line.z, point.z)
        if abs(values.setdefault(point.x, value) - value) > 1e-9 * abs(value):
            raise twice(page, point)
    for kind in (SHEER, KEEL):
        ys = [line for line in lines.values() if line.is_a(kind) and not line.z and not line.is_a("base ?(line)?|bl")]
        zs = [
            line
            for line in lines.values()
            if line.is_a(kind) and not line.y and not (kind == SHEER and line.is_a(_CENTRE))
        ]
        if len(ys) == len(zs) == 1:
            zs[0].y = lines.pop(ys[0].name).y
    return sorted(lines.values(), key=lambda line: page.written.lines.index(line.name))


def twice(page: Page, point: Point) -> InputError:
    return InputError(
        f'{page.upright.place()}, row {point.row}: "{point.heading}" is given twice at one station, with different '
        'numbers. Head each table "Heights" or "Half-breadths"; or choose the rows to be read, as in '
        f"{page.source.line(rows=f'1-{max(point.row - 1, 1)}')}."
    )


def is_upside_down(lines: Sequence[Line]) -> bool:
    """Whether her sheer has smaller heights than her keel or chine."""
    tops = [line for line in lines if line.is_a(SHEER) and line.z]
    lows = [line for line in lines if line.is_a(rf"{KEEL}|chine") and not line.is_a("stem") and line.z]
    rises = [top.z[x] - low.z[x] for top in tops for low in lows for x in top.z.keys() & low.z.keys()]
    return bool(rises) and sum(rise < 0 for rise in rises) > 0.8 * len(rises)


def completed(page: Page, scale: Scale, lines: Sequence[Line], others: Sequence[Point]) -> Iterator[Line]:
    """Those that have both measures, or whose other one is known."""
    given = {folded(name): name for name in page.layout.heights}
    levels, keels = [point.z for point in others], [line for line in lines if line.is_a(KEEL)]
    for line in lines:
        if not line.z:
            names = [given[name] for name in map(folded, (line.heading, line.name)) if name in given]
            page.written.given_heights.update(names)
            height = page.layout.heights[names[0]] if names else None
            if height is None and line.is_a(DESIGN_WATERLINE):
                height = 0.0 if min(levels, default=0) < 0 and 0 not in levels else scale.size("draft")
            elif height is None and line.is_a(SHEER):
                height = scale.size("depth")
            elif (
                height is None
                and line.is_a(KEEL)
                and not any(other.z for other in keels)
                and min(levels, default=0) > 0
            ):
                height = 0.0
            if height is None:
                example = f"{max(levels, default=1) * 1.25:.3g} m"
                done = f'"{line.heading}" has no height, and is left out.'
                page.doubt(done, {"ignore": [line.heading]}, {"heights": {line.heading: example}})
                continue
            line.z, line.is_level = dict.fromkeys(line.y, height), True
        elif not line.y and not line.is_a(_CENTRE) and not line.is_a("bottom|rabbet|skeg"):
            page.doubt(f'"{line.heading}" has no half-breadths, and is left out.', {"ignore": [line.heading]})
            continue
        elif not line.y and not line.is_a(_CENTRE):
            page.table.remarks.append(f'"{line.heading}" has no half-breadths, and is taken to be on the centreline.')
        yield line


def without_bulwarks(page: Page, lines: list[Line], is_down: bool) -> list[Line]:
    """A line that stands over her deck edge may be the top of a bulwark, which gives no buoyancy."""
    edges = [line for line in lines if line.is_a(SHEER) and line.y and not line.is_a(_CENTRE)]
    if asked := page.layout.deck:
        deck = next((line for line in edges if words_of(asked) in (line.name, words_of(line.heading))), None)
        if deck is None:
            hint = suggestion(asked, [line.name for line in edges])
            raise InputError(f'{page.source.path}: deck is "{asked}", which is no sheer or deck edge of hers. {hint}')
        over = [line.name for line in edges if _stands_over(line, deck, is_down)]
        return [line for line in lines if line.name not in over]
    for top, deck in product((line for line in edges if not line.is_a("deck|dk|coaming")), edges):
        if _stands_over(top, deck, is_down):
            done = f'She is taken to be watertight up to "{top.name}", which may be a bulwark over "{deck.name}".'
            page.doubt(done, {"deck": top.name}, {"deck": deck.name})
            break
    return lines


def _stands_over(top: Line, deck: Line, is_down: bool) -> bool:
    """Whether it is higher at most stations, and hardly further in."""
    xs = top.y.keys() & top.z.keys() & deck.y.keys() & deck.z.keys()
    sign = -1 if is_down else 1
    return 2 * sum(sign * (top.z[x] - deck.z[x]) > 0 and top.y[x] >= 0.9 * deck.y[x] for x in xs) > len(xs)


def under_her_deck(page: Page, points: Sequence[Point], lines: Sequence[Line], is_down: bool) -> list[Point]:
    """A table may carry its waterlines on above her sheer, or give them a 0 there."""
    sign, tops = -1 if is_down else 1, [line for line in lines if line.is_a(SHEER)]
    kept = [
        point
        for point in points
        if sign * point.z <= max((sign * top.z[point.x] for top in tops if point.x in top.z), default=np.inf) + 1e-9
    ]
    if len(kept) < len(points):
        page.table.remarks.append(f"Offsets that lie above her sheer were left out: {len(points) - len(kept)}.")
    return kept


def points_of(page: Page, line: Line, doubts: list[str]) -> Iterator[Point]:
    """A measure that is lacking between two stations lies on the straight between them."""
    for x in {**line.z, **line.y}:
        found = []
        for values, what in ((line.y, "half-breadth"), (line.z, "height")):
            xs = sorted(values)
            if x in values or (values is line.y and (not xs or (line.is_a(KEEL) and not xs[0] < x < xs[-1]))):
                found.append(values.get(x, 0.0))
            elif xs[0] < x < xs[-1]:
                found.append(float(np.interp(x, xs, [values[each] for each in xs])))
                page.table.remarks.append(
                    f'"{line.heading}" lacks a {what} at some stations, and runs straight past them.'
                )
            else:
                doubts.append(
                    f'{page.upright.place()}: "{line.heading}" lacks a {what} at an end station, and is left out '
                    "there. Fill in that cell, or empty both of the line's."
                )
        if len(found) == 2:
            yield Point(x, found[0], found[1], "" if line.is_level else line.name, line.heading)
