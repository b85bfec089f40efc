"""Dividing a body by a region that planes bound, with no faces left inside either part.

The part within has the body's surface where that is in the region, and the region's where that is in the body. A
patch that lies in one of the planes belongs to whichever side its body is on.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints, Mask
from hullplug.geometry.body import Body
from hullplug.geometry.clip import wet_parts
from hullplug.geometry.cut import SLACK
from hullplug.geometry.plane import Waterplane

CUT_FACE = -1  # as a source


class Region(NamedTuple):
    """What is in any of the `added` and in none of the `subtracted`. Each of them is what lies below all its planes."""

    added: Sequence[Sequence[Waterplane]]
    subtracted: Sequence[Sequence[Waterplane]] = ()


class Surface(NamedTuple):
    patches: Floats
    sources: Ints  # the body's patch that each is a part of, or CUT_FACE

    def take(self, rows: Mask) -> "Surface":
        return Surface(self.patches[rows], self.sources[rows])


def _joined(parts: Sequence[Surface]) -> Surface:
    return Surface(np.concatenate([part.patches for part in parts]), np.concatenate([part.sources for part in parts]))


def _opposite(plane: Waterplane) -> Waterplane:
    return Waterplane.facing((-plane.normal).tolist(), (plane.level * plane.normal).tolist())


def carved(body: Body, region: Region) -> tuple[Surface, Surface]:
    """The closed surfaces of what is in the region, and of the rest."""
    knife = _Knife(body)
    within, rest = ([part] for part in knife.divide(Surface(body.patches, np.arange(len(body.patches))), region, None))
    for plane in knife.planes_of(region):
        section = knife.section(plane)
        behind = knife.divide(Surface(section, np.full(len(section), CUT_FACE)), region, -plane.normal)[0]
        face = knife.divide(behind, region, plane.normal)[1]
        within.append(face)
        rest.append(face._replace(patches=face.patches[:, bezier.REVERSED]))
    return _joined(within), _joined(rest)


class _Knife:
    def __init__(self, body: Body) -> None:
        self.body = Body(body.patches, tolerance=body.tolerance)
        sizes = np.ptp(body.patches[:, bezier.CORNERS], axis=(0, 1))
        self.slack = SLACK * float(sizes.max())
        self.deviation = max(0.2 * body.tolerance * float(sizes.min()), self.slack)

    def planes_of(self, region: Region) -> Iterator[Waterplane]:
        """Each that the region may have a face in, once, and facing out of it."""
        seen: list[Waterplane] = []
        inward = (plane for planes in region.subtracted for plane in planes)
        for plane in (*(plane for planes in region.added for plane in planes), *map(_opposite, inward)):
            if not any(
                abs(plane.level - other.level) <= self.slack and abs(plane.normal - other.normal).max() < SLACK
                for other in seen
            ):
                seen.append(plane)
                yield plane

    def section(self, plane: Waterplane) -> Floats:
        """Facing as the plane does, where the body is on both sides of it."""
        patches = self.body.patches
        heights = plane.height(patches)
        if heights.max() <= self.slack or heights.min() >= -self.slack:
            return patches[:0]
        flat = patches[abs(heights).max(axis=1) <= self.slack]
        is_deck = bezier.areas(flat)[1] @ plane.normal > 0 if len(flat) else np.zeros(0, dtype=bool)
        if is_deck.any() and is_deck.all():  # the cap from below would cover that deck
            above = self.body.clip(_opposite(plane))
            return above.patches[~above.skin][:, bezier.REVERSED]
        below = self.body.clip(plane)
        return np.concatenate([below.patches[~below.skin], flat[is_deck][:, bezier.REVERSED]])

    def divide(self, surface: Surface, region: Region, towards: Floats | None) -> tuple[Surface, Surface]:
        """In the region and out of it, as seen from a hair `towards` one side: by default, from behind each patch."""
        within, rest = self._in_any(surface, region.added, towards)
        removed, within = self._in_any(within, region.subtracted, towards)
        return within, _joined([rest, removed])

    def _in_any(
        self, surface: Surface, cells: Sequence[Sequence[Waterplane]], towards: Floats | None
    ) -> tuple[Surface, Surface]:
        found = [Surface(surface.patches[:0], surface.sources[:0])]
        for planes in cells:
            is_far = np.zeros(len(surface.patches), dtype=bool)  # those are left whole
            for plane in planes:
                is_far |= plane.height(surface.patches).min(axis=1) > self.slack
            outside, inside = [surface.take(is_far)], surface.take(~is_far)
            for plane in planes:
                inside, above = self._split(inside, plane, towards)
                outside.append(above)
            found.append(inside)
            surface = _joined(outside)
        return _joined(found), surface

    def _split(self, surface: Surface, plane: Waterplane, towards: Floats | None) -> tuple[Surface, Surface]:
        """Below the plane, and above it."""
        heights = plane.height(surface.patches)
        dips, rises = heights.min(axis=1) < -self.slack, heights.max(axis=1) > self.slack
        if (is_flat := ~dips & ~rises).any():
            ways = -bezier.areas(surface.patches[is_flat])[1] if towards is None else towards
            dips[is_flat] = ways @ plane.normal < 0
        crossed = surface.take(dips & rises)
        return (
            _joined([surface.take(dips & ~rises), self._below(crossed, plane)]),
            _joined([surface.take(~dips), self._below(crossed, _opposite(plane))]),
        )

    def _below(self, crossed: Surface, plane: Waterplane) -> Surface:
        if len(crossed.patches) == 0:
            return crossed
        frame, corner = plane.frame, crossed.patches[0, 0]
        anchor = corner - plane.height(corner) * frame[2]
        parts, rows = wet_parts((crossed.patches - anchor) @ frame.T, self.deviation, self.slack)
        return Surface(parts @ frame + anchor, crossed.sources[rows])
