"""Tables of offsets as they are published: each is read, placed, put in order as sections, and lofted."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from hullplug.cad.options import ImportOptions
from hullplug.cad.read.offsets.knuckles import joined_by_name, knuckles_of
from hullplug.cad.read.offsets.layout import OffsetsLayout
from hullplug.cad.read.offsets.loft import loft
from hullplug.cad.read.offsets.page import MAX_STATIONS, Page
from hullplug.cad.read.offsets.panels import loft_in_panels
from hullplug.cad.read.offsets.placing import Placed, placed
from hullplug.cad.read.offsets.sections import Section, gathered, in_order
from hullplug.cad.read.offsets.sides import one_side
from hullplug.cad.read.offsets.workbook import read_pages
from hullplug.cad.read.parts import Part, Reading
from hullplug.errors import InputError
from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats
from hullplug.quantities import validated
from hullplug.tables.account import Account
from hullplug.tables.layout import Source

_DENSE = 20_000  # offsets: so many need no refining between them


def read(path: Path, options: ImportOptions) -> Reading:
    layout = validated(OffsetsLayout, options.offsets or {}, f"{path}: offsets")
    pages = read_pages(Source(path, "offsets", layout), layout)
    page = pages[0]
    found = placed(page, options)
    sections, has_both_sides = one_side(page, gathered(found.points, found.lines))
    _require_hull(path, sections)
    may_keep = page.written.is_list or all(point.line for point in found.points)
    sections, are_loops = in_order(page, sections, may_keep)
    patches = _lofted(page, sections, are_loops, options.tolerance)
    if are_loops:
        page.table.remarks.append(
            "Each section is clear of the centreline, and was closed on itself as one of twin hulls."
        )
    if options.mirror != "yes" and (has_both_sides or (are_loops and options.mirror == "auto")):
        patches = np.concatenate([patches, patches[:, bezier.REVERSED] * [1, -1, 1]])
    if page.particulars.scale and options.scale == 1:
        page.table.remarks.append(
            f'Its notes say "{page.particulars.scale}". If its numbers are a model\'s, pass --scale.'
        )
    scale, count = found.scale, sum(len(section.points) for section in sections)
    part = Part(
        path.stem, (path.stem,), patches / scale.taken, np.zeros(len(patches), np.int64), np.full(len(patches), -1)
    )
    return Reading(
        [part],
        [part.name],
        scale.unit or (None if scale.has_bare else scale.taken),
        warnings=[
            f"The hull was lofted through {count} offsets on {len(sections)} stations, and ends flat at the first "
            "and last."
        ],
        doubts=found.doubts,
        tables=_accounts(pages, found, sections),
        sections=[np.insert(section.points, 0, section.x, axis=1) / scale.taken for section in sections],
    )


def _require_hull(path: Path, sections: Sequence[Section]) -> None:
    if not 2 <= len(sections) <= MAX_STATIONS:
        raise InputError(
            f"{path}: it has {len(sections)} stations, and 2 to {MAX_STATIONS:,} can be lofted. Check column x."
        )
    for section in (section for section in sections[1:-1] if not np.ptp(section.points[:, 1])):
        raise InputError(
            f"{path}: the station at x = {section.x:g} has points at one height only. Add more, or remove it."
        )
    xs, points = np.array([section.x for section in sections]), np.concatenate([each.points for each in sections])
    sizes = np.array([np.ptp(xs), points[:, 0].max(), np.ptp(points[:, 1])])
    if not sizes.min() >= 1e-3 * sizes.max() or np.diff(xs).min() < 1e-6 * sizes[0]:
        raise InputError(
            f"{path}: the offsets span {sizes[0]:g} by {sizes[1]:g} by {sizes[2]:g}, with stations as close as "
            f"{np.diff(xs).min():g}, which is no hull. Look for a mistyped number, or a column in another unit."
        )


def _lofted(page: Page, sections: Sequence[Section], are_loops: bool, tolerance: float) -> Floats:
    path, xs = page.source.path, np.array([section.x for section in sections])
    points, knuckles = [section.points for section in sections], knuckles_of(page, sections)
    is_fair = not knuckles.are_new and not are_loops and all(section.rises for section in sections)
    is_round = 2 * sum(each[-1, 0] == 0 < each[:, 0].max() for each in points) > len(points)  # as a submarine is
    if is_round and len(set(map(len, points))) == 1 and np.ptp([each[:, 1] for each in points], axis=0).any():
        is_fair = False
    if is_fair and sum(map(len, points)) <= _DENSE:
        try:
            patches = loft(xs, points, tolerance)
        except InputError:
            raise InputError(
                f"{path}: no fair surface follows these offsets. Look for a mistyped number, or pass a larger "
                "--tolerance."
            ) from None
    else:
        patches = loft_in_panels(xs, *joined_by_name(sections, knuckles.masks), are_loops)
    if len(patches) == 0:
        raise InputError(f"{path}: the offsets enclose nothing. Give half-breadths at two heights or more.")
    return patches


def _accounts(pages: Sequence[Page], found: Placed, sections: Sequence[Section]) -> list[Account]:
    points, scale = np.concatenate([section.points for section in sections]), found.scale
    total = (
        f"{len(points):,} points on {len(sections):,} stations, from x = {sections[0].x:.6g} to {sections[-1].x:.6g} "
        f"m, out to y = {points[:, 0].max():.6g} m, and from z = {points[:, 1].min():.6g} to {points[:, 1].max():.6g} m"
    )
    pages[0].table.remarks = list(dict.fromkeys(pages[0].table.remarks))
    return [
        page.account(
            total * (page is pages[0]),
            [
                replace(
                    use,
                    unit=" and ".join(filter(None, scale.units[use.meaning])),
                    remark=", ".join(dict.fromkeys(scale.remarks[use.meaning])),
                )
                for use in dict.fromkeys(page.uses)
            ],
        )
        for page in pages
    ]
