"""Which points of a section are knuckles: those that are named or repeated, and those at which it plainly breaks."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hullplug.cad.read.offsets.labels import KEEL, SHEER
from hullplug.cad.read.offsets.page import Page
from hullplug.cad.read.offsets.sections import Section
from hullplug.errors import InputError, suggestion
from hullplug.geometry.bezier import Floats, Mask
from hullplug.tables.headings import words_of

SHARP = 50.0  # degrees: a turn that is a knuckle. Three points on a quarter circle turn through 45
_BETWEEN_STRAIGHTS = 10.0  # degrees: a turn that is one, where three points are in line on each side
_NOTABLE = 25.0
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
    if faired.any() and len(section.points) < 7:
        page.table.remarks.append(
            f"The sections were faired through their turns: at x = {section.x:.4g} m, at (y, z) = "
            f"{_listed(section.points[faired])}. If they are chines, write {page.source.line(knuckles='all')}."
        )
    return masks


def _listed(points: Floats) -> str:
    return ", ".join(f"({y:.4g}, {z:.4g})" for y, z in points[:6].tolist()) + " …" * (len(points) > 6)
