"""Triangles as parts: each connected piece becomes one, of flat patches."""

import numpy as np

from hullplug.cad.read.parts import MAX_TRIANGLES, Part, Reading
from hullplug.errors import InputError
from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints, Mask
from hullplug.repair.soup import connected, groups, weld

# The control points of the product of the weights of a triangle's first and last corners.
_TWIST = (bezier.FROM_NODES @ ((1 - bezier.NODES.sum(axis=1)) * bezier.NODES[:, 1])).round(14)[:, None]


def add_triangles(
    reading: Reading, aliases: tuple[str, ...], triangles: Floats, first: int, twists: Floats | None = None
) -> int:
    """Add triangles (n, 3, 3) under the first of `aliases`, as faces from `first`. Return the next number.

    `twists` (n, 3) are those of the halves of warped quads, as `polygons.divided` gives them.
    """
    require_numbers(triangles)
    kept, faces, is_closed, turn = _pieces(triangles)
    patches = bezier.flat_patches(np.where(turn[:, None, None], triangles[kept, ::-1], triangles[kept]))
    if twists is not None:
        patches += _TWIST * twists[kept, None]
    if turned := int(turn.sum()):
        reading.warnings.append(f"Triangles that pointed against their neighbours were turned: {turned}.")
    shells = np.where(is_closed, faces, -1)
    reading.parts.extend(
        Part(aliases[0], aliases, patches[rows], faces[rows] + first, shells[rows]) for rows in groups(shells)
    )
    return first + int(faces.max(initial=0)) + 1


def require_numbers(points: Floats) -> None:
    if not np.isfinite(points).all():
        raise InputError("some of its vertices are not numbers. Export it again.")


def check_count(count: int) -> None:
    if count > MAX_TRIANGLES:
        raise InputError(
            f"it holds {count:,} triangles, and the limit is {MAX_TRIANGLES:,}. Export it coarser, or as STEP or IGES."
        )


def _pieces(triangles: Floats) -> tuple[Ints, Ints, Mask, Mask]:
    """The triangles to keep; and for each its piece, whether that is closed, and whether it must turn to agree."""
    corners = weld(triangles.reshape(-1, 3)).reshape(-1, 3)
    # A triangle given twice is kept once. Two back to back are a wall between solids, and both stay.
    rolled = np.take_along_axis(corners, (corners.argmin(axis=1)[:, None] + np.arange(3)) % 3, axis=1)
    kept = np.sort(np.unique(weld(rolled.astype(float)), return_index=True)[1])
    kept = kept[(corners[kept] != np.roll(corners[kept], 1, axis=1)).all(axis=1)]
    count = len(kept)
    starts, ends = corners[kept].ravel(), np.roll(corners[kept], -1, axis=1).ravel()
    _, edge, uses = np.unique(
        np.minimum(starts, ends) << 32 | np.maximum(starts, ends), return_inverse=True, return_counts=True
    )
    order = np.argsort(edge, kind="stable")
    one, other = order[uses[edge[order]] == 2].reshape(-1, 2).T
    # Each triangle stands twice in the graph, as it is and turned; a piece then falls into two halves.
    clash = np.where(starts[one] == starts[other], count, 0)
    links = np.column_stack([one // 3, other // 3 + clash])
    halves = connected(2 * count, np.concatenate([links, (links + count) % (2 * count)])).reshape(2, count)
    pieces = np.unique(halves.min(axis=0), return_inverse=True)[1]
    turn = halves[0] > halves[1]
    turn ^= (np.bincount(pieces, turn) > np.bincount(pieces) / 2)[pieces]
    is_open = np.bincount(pieces, (uses[edge] != 2).reshape(-1, 3).any(axis=1)) > 0
    return kept, pieces, ~is_open[pieces], turn
