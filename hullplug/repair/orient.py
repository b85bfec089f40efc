"""Which way each loose face should point, and which faces are no part of the hull's skin.

Rays leave both sides of every face. Those that escape low down have found the sea, which gives a first
guess. Then each face looks at its neighbours: the inside of a hull sees the backs of faces, and the outside
sees fronts. A ray that escapes upward says little, since the deck may be missing.
"""

from typing import NamedTuple

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints, Mask
from hullplug.repair.rays import Target
from hullplug.repair.record import Record
from hullplug.repair.soup import Origin, Soup, groups

_RAYS = 40_000  # to each side, shared by area
_RAYS_PER_FACE = 48  # and at least these, as far as the budget goes
_BUDGET = 600_000
_LOW = 0.05  # the greatest sine of elevation at which an escape is to the sea and not the sky


class _View(NamedTuple):
    """What the rays from the front (0) and back (1) of the faces met. Arrays are (2, rays)."""

    source: Ints  # (rays,): the face that each pair of rays left
    face: Ints  # -1 for an escape, and -2 for a closed body
    back: Mask
    low: Mask
    rise: Floats  # how far above its start a ray ended

    def mean(self, values: Floats | Mask) -> Floats:
        """The mean (2, faces) over each face's rays."""
        return np.array([np.bincount(self.source, side) for side in values]) / np.bincount(self.source)


def oriented(soup: Soup, record: Record, bodies: Soup | None = None) -> Soup:
    """The faces of the skin, each pointing to the sea. A ray that meets one of the closed `bodies` says nothing."""
    faces = np.unique(soup.faces, return_inverse=True)[1]
    view = _look(soup, faces, bodies)
    escaped = view.face == -1
    sea, sky = view.mean(escaped & view.low), view.mean(escaped & ~view.low)
    hidden = (sea + sky).max(axis=0) < 0.002
    first = sea + 0.05 * sky
    turned = first[1] > first[0]
    trusted = ~hidden & (first.min(axis=0) < 0.5 * first.max(axis=0))
    for _ in range(6):
        met = (view.face >= 0) & trusted[view.face.clip(0)]
        behind = met & (view.back != turned[view.face.clip(0)])
        inside, outside = view.mean(behind), sea + view.mean(met & ~behind)
        score = outside + 0.5 * sky - inside
        turned = score[1] > score[0]
        enclosed = inside / (inside + outside + 0.02 * sky + 1e-9)
        sheet = ~hidden & (enclosed.max(axis=0) < 0.15) & (outside.min(axis=0) > 0.3)
        # The underside of a thwart or a side deck sees neither sea nor sky, but it does see the skin from outside.
        in_nook = view.mean(met & ~behind & ~hidden[view.face.clip(0)]).max(axis=0) > 0.5
        inner = (hidden & ~in_nook) | ((enclosed.min(axis=0) > 0.8) & ~_is_walled_deck(view, behind, sky))
        trusted = ~sheet & ~inner
    for rows in groups(faces):
        face = faces[rows[0]]
        if inner[face]:
            record.add("inside", soup.patches[rows], "a face inside the hull, left out")
        elif sheet[face]:
            record.leave_out(soup.patches[rows], "a face with the sea on both sides, left out")
        elif turned[face] and soup.origins[rows[0]] == Origin.FILE:
            record.add("turned", soup.patches[rows], "a face that pointed inward, turned")
    origins = np.where(turned[faces] & (soup.origins == Origin.FILE), Origin.TURNED, soup.origins)
    return soup.flipped(turned[faces])._replace(origins=origins).take(trusted[faces])


def _is_walled_deck(view: _View, behind: Mask, sky: Floats) -> Mask:
    """Faces under open sky whose walls are lower than the hull beneath is deep: decks within bulwarks."""
    above, below = np.zeros(sky.shape[1]), np.zeros(sky.shape[1])
    rises = np.where(behind, view.rise, 0)
    np.maximum.at(above, view.source, rises.max(axis=0))
    np.maximum.at(below, view.source, -rises.min(axis=0))
    return (sky.max(axis=0) > 0.3) & (sky.min(axis=0) < 0.02) & (above < below)


def _look(soup: Soup, faces: Ints, bodies: Soup | None) -> _View:
    target = Target(soup.patches, 2e-4 * soup.breadth)
    screen = None if bodies is None else Target(bodies.patches, 2e-4 * bodies.breadth)
    facets = target.facets
    vectors = np.cross(facets[:, 1] - facets[:, 0], facets[:, 2] - facets[:, 0])
    areas = np.linalg.norm(vectors, axis=1) + 1e-300
    order = np.argsort(faces[target.owners], kind="stable")
    face_areas = np.bincount(faces[target.owners], areas)
    least = int(np.clip(_BUDGET // len(face_areas), 4, _RAYS_PER_FACE))
    counts = least + (_RAYS * face_areas / face_areas.sum()).astype(np.int64)
    source = np.repeat(np.arange(len(counts)), counts)

    random = np.random.default_rng(0)
    along = (np.cumsum(face_areas) - face_areas)[source] + random.random(len(source)) * face_areas[source]
    chosen = order[np.searchsorted(np.cumsum(areas[order]), along).clip(max=len(order) - 1)]
    points = (random.dirichlet(np.ones(3), len(source))[:, None] @ facets[chosen])[:, 0]
    normals = vectors[chosen] / areas[chosen, None]
    directions = random.normal(size=points.shape)
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    directions *= np.where((directions * normals).sum(axis=1) < 0, -1, 1)[:, None]
    sides = []
    for sign in (1, -1):
        starts = points + sign * 1e-6 * target.size * normals
        hits = target.first(starts, sign * directions)
        met = np.where(hits.patch < 0, -1, faces[hits.patch])
        if screen is not None:
            met[screen.first(starts, sign * directions).distance < hits.distance] = -2
        rise = np.where(hits.patch < 0, 0, hits.distance) * sign * directions[:, 2]
        sides.append((met, hits.back, sign * directions[:, 2] < _LOW, rise))
    return _View(source, *(np.array(both) for both in zip(*sides, strict=True)))


def without_specks(soup: Soup) -> tuple[Soup, int]:
    """The soup less its faces of no area, and how many they were."""
    areas = np.bincount(soup.faces, bezier.areas(soup.patches)[0])
    kept = areas[soup.faces] > 1e-12 * areas.sum()
    return soup.take(kept), len(np.unique(soup.faces[~kept]))
