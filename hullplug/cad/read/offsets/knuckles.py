"""Which points of a section are knuckles: those that are named or repeated, and those at which it plainly breaks."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hullplug.cad.read.offsets.batten import Batten
from hullplug.cad.read.offsets.labels import KEEL, SHEER
from hullplug.cad.read.offsets.page import Page
from hullplug.cad.read.offsets.sections import Section
from hullplug.errors import InputError, suggestion
from hullplug.geometry.bezier import Floats, Mask
from hullplug.tables.headings import words_of

SHARP = 50.0  # degrees: a turn that is a knuckle. Three points on a quarter circle turn through 45
_BETWEEN_STRAIGHTS = 10.0  # degrees: a turn that is one, where three points are in line on each side
_NOTABLE = 25.0
_BULGE = 0.01  # of a section's area: more than this must not hang on a guess between a chine and a round bilge
_HARD = rf"\b({SHEER}|{KEEL}|chines?|knuckles?)(\b|\d)"


class Knuckles(NamedTuple):
    masks: list[Mask]  # for each section
    are_new: bool  # some are other than repeated points


def _turns(points: Floats) -> Floats:
    """In degrees at each point; NaN at the ends and beside a repeated point."""
    steps = np.diff(points, axis=0)
    angles = np.where(steps.any(axis=1), np.arctan2(steps[:, 1], steps[:, 0]), np.nan)
    return np.concatenate([[np.nan], abs((np.degrees(np.diff(angles)) + 180) % 360 - 180), [np.nan]])[: len(points)]


def _repeated(points: Floats) -> Mask:
    is_same = ~np.diff(points, axis=0).any(axis=1)
    return np.append(is_same, False) | np.append(False, is_same)


def _are_waterlines(sections: Sequence[Section], is_list: bool) -> bool:
    """Whether the points were taken at fixed heights, which have no reason to fall on a knuckle."""
    if not is_list:
        return True
    if any(
        (np.diff(each.points[1:-1, 1]) < 0).any() or (np.diff(each.points[-3:, 1]) <= 0).any()
        for each in sections
        if len(each.points) > 3
    ):
        return False
    lasts = np.array([each.points[-1] - each.points[-2] for each in sections if len(each.points) > 1])
    if 2 * (-lasts[:, 0] > 3 * lasts[:, 1]).sum() > len(lasts):  # they end in a deck
        return False
    inner = np.concatenate([each.points[1:-1, 1] for each in sections])
    counts = np.unique(inner, return_counts=True)[1]
    return bool(2 * counts[counts > 1].sum() > len(inner) and max(len(each.points) for each in sections) > 4)


def _plain_breaks(section: Section, are_waterlines: bool) -> Mask:
    turns = _turns(section.points)
    beside = np.maximum(np.roll(turns, 1), np.roll(turns, -1))
    found = (turns >= _BETWEEN_STRAIGHTS) & (beside < turns / 20)
    is_level = np.diff(section.points[:, 1]) == 0
    on_a_flat = np.append(is_level, False) | np.append(False, is_level)
    found |= (turns >= SHARP) & (on_a_flat | (not are_waterlines))
    return found & (section.points[:, 0] > 0)


def knuckles_of(page: Page, sections: Sequence[Section]) -> Knuckles:
    names = list(dict.fromkeys(name for section in sections for name in section.names if name))
    asked = None if page.layout.knuckles is None else [words_of(name) for name in page.layout.knuckles]
    repeated = [_repeated(section.points) for section in sections]
    if asked is not None:
        for name in (name for name in asked if name not in (*names, "all", "none")):
            hint = suggestion(name, [*names, "all", "none"])
            raise InputError(f'{page.source.path}: knuckles has "{name}", which is none of its lines. {hint}')
        masks = [np.array([name in asked or "all" in asked for name in section.names]) for section in sections]
    else:
        masks = [np.array([bool(name) for name in section.names]) for section in sections]
        guessed = [name for name in names if not re.search(_HARD, name)]
        if guessed:
            page.table.remarks.append(
                f"A knuckle was assumed along {', '.join(guessed[:8])}{' …' * (len(guessed) > 8)}. For a round "
                f"bilge, name the true ones or write {page.source.line(knuckles='none')}."
            )
        masks = [named | found for named, found in zip(masks, _assumed(page, sections, masks), strict=True)]
    are_new = any((mask & ~old)[1:-1].any() for mask, old in zip(masks, repeated, strict=True))
    return Knuckles([mask | old for mask, old in zip(masks, repeated, strict=True)], are_new)


def _assumed(page: Page, sections: Sequence[Section], named: Sequence[Mask]) -> list[Mask]:
    """A knuckle runs along her: it must show in sections that hold most of her volume."""
    are_waterlines = _are_waterlines(sections, page.written.is_list)
    masks = [_plain_breaks(section, are_waterlines) & ~known for section, known in zip(sections, named, strict=True)]
    areas = np.array([abs(section.area()) for section in sections])
    shares = areas / (areas.sum() + 1e-300)
    if len({len(mask) for mask in masks}) == 1:
        along = shares @ np.array(masks) > 0.4
        is_square = [_turns(section.points) > 80 for section in sections]
        masks = [along | (np.array(is_square) & masks).any(axis=0)] * len(sections)
    elif shares @ [mask.any() for mask in masks] < 0.6 and all(section.rises for section in sections):
        masks = [np.zeros_like(mask) for mask in masks]
    fullest = max(range(len(sections)), key=lambda k: (masks[k].any(), areas[k]))
    section, mask = sections[fullest], masks[fullest]
    if mask.any():
        page.table.remarks.append(
            f"A knuckle was assumed where the sections turn sharply: at x = {section.x:.4g} m, at (y, z) = "
            f"{_listed(section.points[mask])}. To fair through them, write {page.source.line(knuckles='none')}."
        )
    faired = (_turns(section.points) > _NOTABLE) & ~mask & ~named[fullest] & (section.points[:, 0] > 0)
    is_steep = page.written.is_list and (_turns(section.points)[faired] >= SHARP).any()
    may_be_chines = len(section.points) < 7 and (is_steep or not are_waterlines) and _are_unexplained(sections)
    if may_be_chines and _bulge(section, mask | named[fullest]) > _BULGE * areas[fullest]:
        page.table.unsettled(
            f"Its sections have few points, and were faired through some, as at x = {section.x:.4g} m.",
            f"If they are round, write {page.source.line(knuckles='none')}; if those are chines, "
            f"{page.source.line(knuckles='all')}. For some of each, give each knuckle twice.",
        )
    elif faired.any() and len(section.points) < 7:
        page.table.remarks.append(
            f"The sections were faired through their turns: at x = {section.x:.4g} m, at (y, z) = "
            f"{_listed(section.points[faired])}. If they are chines, write {page.source.line(knuckles='all')}."
        )
    return masks


def _are_unexplained(sections: Sequence[Section]) -> bool:
    """Whether the points are neither at even heights, as waterlines are, nor have their knuckles marked."""
    rises = np.concatenate([np.diff(section.points[:, 1]) for section in sections])
    is_marked = any(_repeated(section.points)[1:-1].any() for section in sections[1:-1] or sections)
    return not is_marked and not np.allclose(rises, rises[:1], rtol=0.01)


def _bulge(section: Section, sharp: Mask) -> float:
    """The area between a fair curve through its points and their chords."""
    points = section.points
    chords = np.linalg.norm(np.diff(points, axis=0), axis=1)
    girths, twice = np.append(0, np.cumsum(chords)), np.repeat(np.arange(len(points)), 1 + sharp)
    middles = Batten(girths[twice], points[twice]).everywhere(girths[:-1] + chords / 2)
    (a, b), (c, d) = (middles - points[:-1]).T, np.diff(points, axis=0).T
    return float(abs(a * d - b * c).sum()) * 2 / 3  # a parabola has 2/3 of its chord times its rise


def joined_by_name(sections: Sequence[Section], masks: Sequence[Mask]) -> tuple[list[Floats], list[Mask]]:
    """The points and knuckles, with one on every line at every station if all are on named lines.

    A line that does not reach a station dies away into the straight between its neighbours, or into the last of them.
    """
    names = max((section.names for section in sections), key=len)
    ranks = {name: rank for rank, name in enumerate(names)}
    own = [[ranks.get(name, -1) for name in section.names] for section in sections]
    if "" in ranks or len(ranks) < len(names) or any(min(each) < 0 or each != sorted(set(each)) for each in own):
        return [section.points for section in sections], list(masks)
    every = np.arange(len(names))
    return (
        [
            np.column_stack([np.interp(every, at, axis) for axis in each.points.T])
            for each, at in zip(sections, own, strict=True)
        ],
        [np.interp(every, at, mask) > 0 for mask, at in zip(masks, own, strict=True)],
    )


def _listed(points: Floats) -> str:
    return ", ".join(f"({y:.4g}, {z:.4g})" for y, z in points[:6].tolist()) + " …" * (len(points) > 6)
