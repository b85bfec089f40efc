"""Spaces that a shell surrounds on all sides but above: a cockpit, an open hold, an open boat.

Such a well holds water. A moon pool or a centreboard case lets it run out below, and is part of the sea.
"""

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints, Mask
from hullplug.repair import closing
from hullplug.repair.rays import Target
from hullplug.repair.record import Record
from hullplug.repair.shells import Shell, pieces_of
from hullplug.repair.soup import LID, Origin, Soup, centres_of, connected, groups, weld
from hullplug.repair.trim import trimmed

_POINTS = 6000
_AROUND = np.array([[0.01, 0.02, -1], [0.01, 1, 0], [0.02, -1, 0], [1, 0.01, 0], [-1, 0.02, 0]])
_DOWN = np.array([1e-7, 2e-7, -1.0])
_OUTLOOK = np.array([-_DOWN, *([np.cos(turn), np.sin(turn), rise] for turn in np.arange(6.0) for rise in (0.2, 1))])
_ENDWAYS = np.array([[np.cos(turn), np.sin(turn), 1e-6] for turn in np.arange(8) * np.pi / 4 + 1e-6])
_DROPS, _FALLS = 5, 6
_MANY = 4000  # points: among more, one drop that stays is enough for each
_CREVICE = 0.01  # of the breadth
_PORT = 0.7  # the upward part of a lid's area, below which it closes a port in a side
_SLIVER = 1e-5  # of the skin's area


def well_volumes(shell: Soup) -> tuple[float, float]:
    """By random points, the volume that a closed shell would hold as a bowl, and the part of it that is over lids."""
    target = Target(shell.patches, 1e-2 * shell.breadth)
    low, high = target.facets.min(axis=(0, 1)), target.facets.max(axis=(0, 1))
    points = np.random.default_rng(0).uniform(low, high, (_POINTS, 3))
    for direction in _AROUND:
        hits = target.first(points, direction)
        points = points[(hits.patch >= 0) & ~hits.back]
    points, each = points[_holds_water(target, points)], float(np.prod(high - low)) / _POINTS
    floors = shell.origins[target.first(points, _AROUND[0]).patch]
    return each * len(points), each * int((floors == LID).sum())


def closed_over(shell: Soup, record: Record, tolerance: float) -> list[Shell]:
    """The shell with lids in place of the lining of its wells. The patches of those lids have the origin LID."""
    target = Target(shell.patches, 2e-4 * shell.breadth)
    points, normals = centres_of(shell.patches)
    points = points + target.slack * normals
    is_free = shell.origins != Origin.JOINT
    holds = is_free.copy()
    holds[holds] = _has_room(target, points[holds], normals[holds], _CREVICE * shell.breadth)
    is_cramped = is_free & ~holds
    holds[holds] = _holds_water(target, points[holds])
    lining = holds.copy()
    lining[holds] = _is_sheltered(target, points[holds], normals[holds])
    # A face of the lining goes whole: its top may look out over a lower sheer, and its foot may have cracks.
    areas = bezier.areas(shell.patches)[0]
    is_inner = np.bincount(shell.faces, areas * lining) > 0.7 * np.bincount(shell.faces, areas)
    rows = np.flatnonzero(is_inner[shell.faces] & is_free & ~lining)
    lining[rows] = holds[rows] | is_cramped[rows] | _is_sheltered(target, points[rows], normals[rows])
    rows = np.flatnonzero(holds | lining)
    clear = points[rows] + _CREVICE / 3 * shell.breadth * normals[rows]  # so that a ray along a wall misses it
    rows = rows[_is_in_tunnel(target, shell.patches[rows], clear)]
    holds[rows] = lining[rows] = False
    holds |= lining
    if lining.all() or not lining.any():
        return [Shell.of(shell)]
    dropped, whole = shell.take(lining), _lidded(shell.take(~lining), tolerance)
    if _islands(whole):
        kept, dropped = _cut_at_lids(shell, lining, holds, whole)
        whole = _lidded(kept, tolerance)
    record.add("inside", dropped.patches, "the inner skin of an open boat, hold or well, left out")
    return pieces_of(whole, Record())


def is_holed(soup: Soup) -> bool:
    """Whether the sea reaches a lid from below."""
    return bool(_islands(soup) and _islands(with_hidden_lids_joined(soup)))


def _islands(soup: Soup) -> list[Ints]:
    """The lids that face down: they close what stands in a well, as the trunk of a moon pool does."""
    return [lid for lid in _lids(soup) if bezier.areas(soup.patches[lid])[1][:, 2].sum() < 0]


def with_hidden_lids_joined(soup: Soup) -> Soup:
    """A lid that the sea cannot reach, as under a deck or a thwart, is a joint and has no rim to flood over."""
    if not (lids := _lids(soup)):
        return soup
    skin, covers = (Target(soup.patches[(soup.origins == LID) == own], 1e-3 * soup.breadth) for own in (False, True))
    sliver, origins = _SLIVER * bezier.areas(soup.patches)[0].sum(), soup.origins.copy()
    for lid in lids:
        pieces = soup.patches[lid]
        while len(pieces) < _POINTS / 8:
            pieces = bezier.quartered(pieces)
        points, normals = centres_of(pieces)
        areas, vectors = bezier.areas(pieces)
        starts, upward = points + 1e-6 * skin.size * normals, vectors[:, 2].sum()
        is_open = np.any([skin.first(starts, way).patch < 0 for way in np.copysign(1, upward) * _OUTLOOK], axis=0)
        if upward > _PORT * areas.sum():
            is_open &= covers.first(points - 2 * covers.slack * _DOWN, -_DOWN).patch < 0
        if areas[is_open].sum() < 0.005 * areas.sum() or (upward >= 0 and areas.sum() < sliver):
            origins[lid] = Origin.JOINT
    return soup._replace(origins=origins)


def _lids(soup: Soup) -> list[Ints]:
    rows = np.flatnonzero(soup.origins == LID)
    return [rows[own] for own in groups(soup.faces[rows])]


def _lidded(skin: Soup, tolerance: float) -> Soup:
    whole = closing.closed(skin, tolerance)
    is_new = (np.arange(len(whole.faces)) >= len(skin.faces)) & (whole.origins != Origin.SEAM)
    return whole._replace(origins=np.where(is_new, LID, whole.origins))


def _cut_at_lids(shell: Soup, lining: Mask, holds: Mask, whole: Soup) -> tuple[Soup, Soup]:
    """What is kept and what is dropped, if all that stands in a well is lining below its lid and skin above it."""
    is_lid = whole.origins == LID
    is_lid[np.concatenate(_islands(whole))] = False
    if not is_lid.any():
        return shell.take(~lining), shell.take(lining)
    lids = Target(whole.patches[is_lid], 2e-5 * shell.breadth)

    def unwanted(points: Floats, normals: Floats, rows: Ints) -> Mask:
        towards = np.where(lining[rows, None], _DOWN, -_DOWN)
        is_across = lids.first(points + lids.slack * (normals + 2 * towards), towards).patch >= 0
        return is_across != lining[rows]

    rows = np.flatnonzero(holds)
    parts = trimmed(shell.take(rows)._replace(faces=rows), unwanted, 2e-3 * shell.breadth, crowd=2000)
    kept, dropped = (part._replace(faces=shell.faces[part.faces]) for part in parts)
    return Soup.concatenate([shell.take(~holds), kept]), dropped


def _has_room(target: Target, points: Floats, normals: Floats, room: float) -> Mask:
    """Where there is open space ahead or above: not in a crevice, nor inside another body."""
    found = ~target.contains(points)
    rows = np.flatnonzero(found)
    rows = rows[target.first(points[rows], normals[rows], room).patch >= 0]
    found[rows] = target.first(points[rows], -_DOWN, room).patch < 0
    return found


def _is_in_tunnel(target: Target, patches: Floats, points: Floats) -> Mask:
    """The patches of each hollow that opens sideways and not to the sky, as a thruster's tunnel or a sea chest does."""
    if len(patches) == 0:
        return np.zeros(0, dtype=bool)
    corners = weld(patches[:, bezier.CORNERS].reshape(-1, 3).round(6)).reshape(-1, 3)
    hollows = connected(corners.max() + 1, np.concatenate([corners[:, :2], corners[:, 1:]]))[corners[:, 0]]
    sees_sky = target.first(points, -_DOWN).patch < 0
    sees_sea = np.any([target.first(points, way).patch < 0 for way in _ENDWAYS], axis=0)
    areas = bezier.areas(patches)[0]
    whole, sky, sea = (np.bincount(hollows, areas * share) for share in (1, sees_sky, sees_sea))
    return ((sea > 0.5 * whole) & (sky < 0.1 * whole))[hollows]


def _is_sheltered(target: Target, points: Floats, normals: Floats) -> Mask:
    """Where the horizon cannot be seen."""
    tried, escaped = np.zeros(len(points)), np.zeros(len(points))
    for bearing in np.arange(0.1, 2 * np.pi, np.pi / 6):
        for rise in (1e-4, -0.3, -1.5):
            direction = np.array([np.cos(bearing), np.sin(bearing), rise])
            rows = np.flatnonzero(normals @ direction > 0)
            tried[rows] += 1
            escaped[rows] += target.first(points[rows], direction).patch < 0
    return escaped <= 0.15 * tried


def _holds_water(target: Target, points: Floats) -> Mask:
    """Whether most drops that are let go at each point stay aboard. Each falls, runs level, and falls again."""
    random = np.random.default_rng(0)
    stayed = np.zeros(len(points), dtype=np.int64)
    for tried in range(_DROPS):
        rows = np.flatnonzero(np.maximum(stayed, tried - stayed) <= _DROPS // 2)  # those that are not yet decided
        drops = points[rows]
        for fall in range(_FALLS):
            below = target.first(drops, _DOWN)
            drops = drops + 0.99 * np.where(below.patch < 0, 0, below.distance)[:, None] * _DOWN
            rows, drops = rows[below.patch >= 0], drops[below.patch >= 0]
            bearings = random.uniform(0, 2 * np.pi, len(rows))
            ways = np.column_stack([np.cos(bearings), np.sin(bearings), np.zeros(len(rows))])
            ahead = target.first(drops, ways)
            runs = np.where(ahead.patch < 0, 0, ahead.distance) * random.uniform(0.1, 0.9, len(rows))
            is_aboard = (ahead.patch >= 0) | (fall < 2)  # at first it may still be above the lowest of the rim
            rows, drops = rows[is_aboard], (drops + runs[:, None] * ways)[is_aboard]
        stayed[rows] += _DROPS if tried == 0 and len(points) > _MANY else 1
    return stayed > _DROPS // 2
