"""Loose faces that are there twice, or that run on above the deck."""

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import UNIT_TRIANGLE, Floats, Ints, Mask
from hullplug.repair.rays import Target
from hullplug.repair.record import Record
from hullplug.repair.soup import Soup, centres_of, groups, points_on
from hullplug.repair.trim import Question, trimmed

_SAG = 5e-5  # of the breadth: how closely facets follow the surfaces that they stand for
_COINCIDENT = 1e-2  # of the breadth: faces this close and parallel are one surface drawn twice
_SLIVER = 3e-3  # of the breadth
_FINEST = 2e-3  # of the breadth


def without_doubles(soup: Soup, record: Record) -> Soup:
    """Cut from each loose face whatever a larger face already covers."""
    areas = bezier.areas(soup.patches)[0]
    ranks = np.argsort(np.argsort(-np.bincount(soup.faces, areas), kind="stable"))
    target = Target(soup.patches, 4 * _SAG * soup.breadth)
    reach = _COINCIDENT * soup.breadth + target.slack
    facing = centres_of(soup.patches)[1]

    def doubled(points: Floats, normals: Floats, faces: Ints) -> Mask:
        hits = target.first(points + reach * normals, -normals, 2 * reach, ranks[soup.faces], ranks[faces])
        found = (hits.patch >= 0) & ~hits.back & ((facing[hits.patch] * normals).sum(axis=1) > 0.9)
        # With a face the other way between them, they are two walls of something thin, and both are real.
        apart = np.flatnonzero(found & (np.abs(reach - hits.distance) > 2 * target.slack))
        towards = normals[apart] * np.sign(reach - hits.distance[apart, None])
        between = target.first(points[apart] + target.slack * towards, towards, reach).patch
        found[apart] = (between < 0) | ((facing[between] * normals[apart]).sum(axis=1) > 0)
        return found

    soup, dropped = _trim_faces(soup, doubled)
    for patches in dropped:
        record.add("overlap", patches, "part of a face that another covers, counted once")
    return soup


def without_bulwarks(soup: Soup, record: Record) -> Soup:
    """Cut away sides that run on above the deck: they have the deck below them and the sky above."""
    areas, vectors = bezier.areas(soup.patches)
    deck = vectors[:, 2] > 0.8 * areas
    if deck.all() or vectors[deck, 2].sum() < 0.5 * np.maximum(-vectors[:, 2], 0).sum():
        return soup
    target = Target(soup.patches, 4 * _SAG * soup.breadth)

    def exposed(points: Floats, normals: Floats, faces: Ints) -> Mask:
        starts, inboard = points - target.slack * normals, -normals * [1, 1, 0]
        below, above = (target.first(starts, inboard - [0, 0, 1]), target.first(starts, inboard + np.array([0, 0, 2])))
        return (np.abs(normals[:, 2]) < 0.7) & (below.patch >= 0) & ~below.back & deck[below.patch] & (above.patch < 0)

    is_overhung = deck.any() and (soup.take(deck).extents[:2] > 1.02 * soup.take(~deck).extents[:2]).all()
    soup, dropped = _trim_faces(soup, exposed)
    for patches in dropped:
        record.leave_out(patches, "a bulwark above the deck, left out")
    if dropped and is_overhung:
        record.doubts.append(
            "A level surface cuts through her sides and was taken for her deck, so all above it was left out. "
            "If it is a waterplane, hide it or choose the hull with --solids; if it is the deck, trim it."
        )
    return soup


def _trim_faces(soup: Soup, unwanted: Question) -> tuple[Soup, list[Floats]]:
    """Trim the faces that have a real part unwanted. A sliver along a seam is left for a bridge to cancel."""
    areas, corners = bezier.areas(soup.patches)[0], soup.patches[:, bezier.CORNERS]
    sides = np.linalg.norm(np.roll(corners, -1, axis=1) - corners, axis=2)
    inset = np.minimum(_SLIVER * soup.breadth * sides / (2 * areas[:, None] + 1e-300), 1 / 3)[..., None]
    middles, opposite = (UNIT_TRIANGLE + np.roll(UNIT_TRIANGLE, -1, axis=0)) / 2, np.roll(UNIT_TRIANGLE, 1, axis=0)
    points, normals = points_on(soup.patches, middles + inset * (opposite - middles))
    found = unwanted(points.reshape(-1, 3), normals.reshape(-1, 3), np.repeat(soup.faces, 3))
    lost = np.bincount(soup.faces, areas * found.reshape(-1, 3).mean(axis=1))
    affected = (lost > np.minimum(0.5 * np.bincount(soup.faces, areas), (0.03 * soup.breadth) ** 2))[soup.faces]
    kept, dropped = trimmed(soup.take(affected), unwanted, 5 * _FINEST * soup.breadth)
    return Soup.concatenate([soup.take(~affected), kept]), [dropped.patches[rows] for rows in groups(dropped.faces)]
