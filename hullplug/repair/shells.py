"""Closed shells: their volumes, and making them from loose faces."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints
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
    return volumes_of(patches, [np.arange(len(patches))])[0] if len(patches) else (0.0, 0.0)


def volumes_of(patches: Floats, pieces: Sequence[Ints]) -> list[tuple[float, float]]:
    """The same for each of several sets of rows."""
    if not pieces:
        return []
    counts, local = np.array([len(rows) for rows in pieces]), patches[np.concatenate(pieces)]
    firsts = counts.cumsum() - counts
    low, high = (pick.reduceat(local.reshape(-1, 3), 10 * firsts) for pick in (np.minimum, np.maximum))
    local -= np.repeat(low + high, counts, axis=0)[:, None] / 2
    uv, weights = bezier.triangle_rule(5)
    shares, sums = weights[:, None] * bezier.basis(uv), np.empty((2, 3, len(local)))
    for rows in bezier.blocks(len(local)):
        vectors = bezier.area_vectors(local[rows], uv).transpose(2, 0, 1) @ shares  # each control point's part of dS
        sums[:, :, rows] = np.einsum("cnp,npc->cn", vectors, local[rows]), vectors @ np.ones(10)
    by_axis, gaps = np.add.reduceat(sums, firsts, axis=2)
    doubts = np.ptp(by_axis, axis=0) + (np.abs(gaps.T) * (high - low)).sum(axis=1) / 2
    return list(zip(by_axis.mean(axis=0).tolist(), doubts.tolist(), strict=True))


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
