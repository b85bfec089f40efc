"""Patches with no topology, and the labels that say where each came from."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints, Mask


class Origin(IntEnum):
    """How a patch came to be part of the hull."""

    FILE = 0
    MIRRORED = 1
    TURNED = 2
    SEAM = 3
    DECK = 4
    TRANSOM = 5
    HOLE = 6
    JOINT = 7  # lies where two bodies meet, out of reach of the sea


LID = len(Origin)  # the origin, until the repairs are done, of a deck that was put over a dry well


class Soup(NamedTuple):
    patches: Floats  # (n, 10, 3)
    faces: Ints  # patches with the same number are turned, kept and reported together
    shells: Ints  # the closed surface that each belongs to; -1 while it is loose
    origins: Ints

    @property
    def is_empty(self) -> bool:
        return len(self.patches) == 0

    @property
    def extents(self) -> Floats:
        """Roughly its size along each axis."""
        return np.ptp(self.patches[:, bezier.CORNERS], axis=(0, 1))

    @property
    def breadth(self) -> float:
        """The middle one of its three dimensions: the scale against which a gap is wide or narrow."""
        return float(np.sort(self.extents)[1])

    def take(self, which: Mask | Ints) -> "Soup":
        return Soup._make(array[which] for array in self)

    def flipped(self, which: Mask) -> "Soup":
        return self._replace(patches=np.where(which[:, None, None], self.patches[:, bezier.REVERSED], self.patches))

    def with_decks_as_lids(self) -> "Soup":
        return self._replace(origins=np.where(self.origins == Origin.DECK, LID, self.origins))

    def quartered(self) -> "Soup":
        return Soup(bezier.quartered(self.patches), *(np.repeat(labels, 4) for labels in self[1:]))

    @staticmethod
    def of(patches: Floats, face: int | Ints, origin: int | Ints, shell: int | Ints = -1) -> "Soup":
        return Soup(patches, *(np.full(len(patches), label, dtype=np.int64) for label in (face, shell, origin)))

    @staticmethod
    def concatenate(soups: Sequence["Soup"]) -> "Soup":
        return Soup(*(np.concatenate(arrays) for arrays in zip(*soups, strict=True)))


def points_on(patches: Floats, uv: Floats) -> tuple[Floats, Floats]:
    """Points and unit normals (n, m, 3) at parameters (m, 2) or (n, m, 2)."""
    vectors = bezier.area_vectors(patches, uv)
    return bezier.basis(uv) @ patches, vectors / (np.linalg.norm(vectors, axis=2, keepdims=True) + 1e-300)


def centres_of(patches: Floats) -> tuple[Floats, Floats]:
    """Each patch's middle point and its normal there, (n, 3)."""
    points, normals = points_on(patches, np.full((1, 2), 1 / 3))
    return points[:, 0], normals[:, 0]


def groups(labels: Ints) -> list[Ints]:
    """The places of each different label, in rising order of label."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(labels) else []


def connected(count: int, links: Ints) -> Ints:
    """A label for each of `count` things, the same for all that are joined by links (n, 2)."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(len(links), dtype=bool), (links[:, 0], links[:, 1])), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def weld(points: Floats) -> Ints:
    """A number for each point (n, 3), the same for points that are exactly equal."""
    order = np.lexsort(points.T)
    numbers = np.empty(len(points), dtype=np.int64)
    numbers[order] = np.cumsum(np.append(False, (np.diff(points[order], axis=0) != 0).any(axis=1)))[: len(points)]
    return numbers
