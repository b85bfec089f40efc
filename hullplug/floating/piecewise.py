"""The least of a linear cost over pieces that are each either left out, or taken to some point along them."""

import contextlib
import ctypes
import os
import sys
from collections.abc import Iterator, Sequence

import numpy as np

from hullplug.geometry.bezier import Floats

_NODES = 300  # and no limit on time, so that the answer is the same on every machine


def minimum(
    cost: Floats, matrix: Floats, lows: Floats, highs: Floats, count: int, greatest: Sequence[float], gap: float = 1e-4
) -> Floats | None:
    """With `lows` ≤ `matrix`·x ≤ `highs`; None if that cannot be.

    x holds `count` choices, 0 or 1; as many shares, each no more than its choice; and then numbers up to `greatest`.
    The cost may be more than the least by the share `gap`.
    """
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import eye

    along = eye(count, len(cost), count) - eye(count, len(cost))
    with _stdout_silenced():
        found: Floats | None = milp(
            cost,
            constraints=[LinearConstraint(matrix, lows, highs), LinearConstraint(along, -np.inf, 0.0)],
            integrality=np.arange(len(cost)) < count,
            bounds=Bounds(0.0, [*[1.0] * (2 * count), *greatest]),
            options={"node_limit": _NODES, "mip_rel_gap": gap},
        ).x
    return found


@contextlib.contextmanager
def _stdout_silenced() -> Iterator[None]:
    """The HiGHS in some SciPy releases prints a stray line from C, which would spoil JSON on standard output."""
    flush = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush
    try:
        kept = os.dup(1)
    except OSError:  # a windowed program has no standard output
        yield
        return
    try:
        flush(None)
        with open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), 1)
        yield
    finally:
        flush(None)
        os.dup2(kept, 1)
        os.close(kept)
