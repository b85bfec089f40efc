"""Closed shells: their volumes, and making them from loose faces."""

from typing import NamedTuple

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats
from hullplug.repair import closing
from hullplug.repair.record import Record
from hullplug.repair.soup import Origin, Soup, groups

SAFE_HOLE = 2e-4  # the share of the volume that one repair may leave uncertain


class Shell(NamedTuple):
    """A closed outward surface."""

    soup: Soup
    volume: float

    @staticmethod
    def of(soup: Soup) -> "Shell":
        return Shell(soup, volume_of(soup.patches)[0])


def volume_of(patches: Floats) -> tuple[float, float]:
    """The volume, and how far it depends on the way it is summed: nothing, for a closed surface."""
    uv, weights = bezier.triangle_rule(5)
    points = patches.reshape(-1, 3).T.copy()
    low, high = points.min(axis=1), points.max(axis=1)
    local = patches - (low + high) / 2
    shares = weights[:, None] * bezier.basis(uv)
    by_axis, gaps = np.zeros(3), np.zeros(3)
    for rows in bezier.blocks(len(local)):
        vectors = bezier.area_vectors(local[rows], uv).transpose(2, 0, 1) @ shares  # each control point's part of dS
        by_axis += (vectors * local[rows].transpose(2, 0, 1)).sum(axis=(1, 2))
        gaps += vectors.sum(axis=(1, 2))
    return float(by_axis.mean()), float(np.ptp(by_axis) + np.abs(gaps) @ (high - low) / 2)


def closed_shells(soup: Soup, record: Record, tolerance: float) -> list[Shell]:
    """Close an outward soup, and keep the pieces that then hold a volume."""
    return pieces_of(closing.closed(soup, tolerance), record)


def pieces_of(soup: Soup, record: Record) -> list[Shell]:
    """The connected pieces of a closed soup that hold a volume."""
    shells = []
    for rows in groups(soup.shells):
        shell = Shell.of(soup.take(rows))
        if shell.volume > 1e-4 * shell.soup.breadth * bezier.areas(shell.soup.patches)[0].sum():
            shells.append(shell)
        else:
            record.leave_out(
                shell.soup.patches[shell.soup.origins < Origin.SEAM], "surfaces that enclose nothing, left out"
            )
    return shells
