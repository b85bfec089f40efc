"""A body with plating on its skin, as one closed body that is cut as quickly as the bare one.

Each patch of the skin moves out along its normal. Neighbours that share an edge smoothly move it together. Any other
edge is joined by a strip to where it was, so the surface stays closed with no topology, and each face of a chined body
gains just its area times the thickness.
"""

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints, Mask
from hullplug.geometry.body import Body

_SMOOTH = 0.95  # the least cosine between the normals on the two sides of an edge that is no chine
_SAME = 1e-8  # of the body's size: points that are one
_INSIDE = 0.98 * bezier.NODES + 0.02 / 3  # clear of any corner at which a patch has no normal


def plated(body: Body, thickness: float) -> Body:
    skin = body.patches[body.skin]
    normals = _normals(skin)
    edges = skin[:, bezier.EDGES].reshape(-1, 4, 3)
    slack = _SAME * float(np.ptp(skin[:, 0], axis=0).max())
    one, other = _twins(edges, slack)
    nodes = (10 * np.arange(len(skin))[:, None, None] + bezier.EDGES).reshape(-1, 4)  # of each edge, among all
    here, there, every = nodes[one], nodes[other, ::-1], normals.reshape(-1, 3)
    is_smooth = ((every[here] * every[there]).sum(axis=2) > _SMOOTH).all(axis=1)
    shifts = thickness * bezier.FROM_NODES @ _mitred(every, here[is_smooth], there[is_smooth]).reshape(-1, 10, 3)
    is_free = np.ones(len(edges), dtype=bool)
    is_free[one[is_smooth]] = is_free[other[is_smooth]] = False
    strips = _strips(edges[is_free], shifts[:, bezier.EDGES].reshape(-1, 4, 3)[is_free])
    patches = np.concatenate([skin + shifts, body.patches[~body.skin], strips])
    return Body(patches, np.arange(len(patches)) < len(skin), body.tolerance)


def _normals(patches: Floats) -> Floats:
    """At the nodes (n, 10, 3); zero where a patch has no area."""
    by_u, by_v = bezier.slopes(_INSIDE)
    normals = np.cross(by_u @ patches, by_v @ patches)
    return np.asarray(normals / (np.linalg.norm(normals, axis=2, keepdims=True) + 1e-300))


def _twins(edges: Floats, slack: float) -> tuple[Ints, Ints]:
    """Pairs of edges (n, 4, 3) that are one curve, run both ways. Any that is missed only costs a strip."""
    middles = np.rint(edges.mean(axis=1) / (100 * slack) + 0.318)  # round figures are kept off the ties
    order = np.lexsort(middles.T)
    one, other = order[:-1], order[1:]
    is_twin: Mask = abs(edges[one] - edges[other, ::-1]).max(axis=(1, 2)) <= slack
    is_twin[1:] &= ~is_twin[:-1].copy()
    return one[is_twin], other[is_twin]


def _mitred(normals: Floats, here: Ints, there: Ints) -> Floats:
    """One shift for all the nodes that are linked, which takes each a unit from its own surface."""
    labels, here, there = np.arange(len(normals)), here.ravel(), there.ravel()
    while (labels[here] != labels[there]).any():
        least = np.minimum(labels[here], labels[there])
        np.minimum.at(labels, here, least)
        np.minimum.at(labels, there, least)
        labels = labels[labels]
    sums = np.column_stack([np.bincount(labels, along) for along in normals.T])
    means = sums[labels] / np.bincount(labels)[labels, None]
    return np.asarray(means / np.maximum((means**2).sum(axis=1, keepdims=True), 0.5))


def _strips(edges: Floats, shifts: Floats) -> Floats:
    """Two patches for each edge (n, 4, 3), between it and the edge that is shifted."""
    j, k = bezier.POWERS.T
    share = k[:, None] / 3
    lower = edges[:, j + k] + share * shifts[:, j + k]
    upper = edges[:, j] + (j[:, None] / 3 + share) * shifts[:, j]
    return np.concatenate([lower, upper])
