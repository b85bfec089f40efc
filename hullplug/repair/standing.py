"""Loose faces that a closed body completes: topsides on a lower hull, a house with no floor, a skeg with no top."""

from collections.abc import Sequence

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints, Mask
from hullplug.repair import orient, overlaps, seams
from hullplug.repair.rays import Target
from hullplug.repair.record import Record
from hullplug.repair.shells import Shell, closed_shells
from hullplug.repair.soup import Origin, Soup, centres_of
from hullplug.repair.trim import trimmed

_REACH = 0.01  # of the breadth: the widest seam
_BULWARK = 0.75  # of the depth beneath: sides with no deck that are lower than this are bulwarks
_END = 0.05  # of the length: where topsides can lack a transom
_SLIVER = 0.005  # of their own area: a smaller cap is no missing deck or end
_WAYS = np.vstack([np.eye(3), -np.eye(3)]) + np.array([1e-3, 2e-3, 3e-3])


def completed(
    loose: Soup, bodies: Sequence[Shell], record: Record, tolerance: float, dry: bool | None
) -> tuple[list[Shell], Soup]:
    """The shells that loose faces make with the bodies that they end on, and the faces that are still loose."""
    ground = _Ground(Soup.concatenate([body.soup for body in bodies]), loose)
    edges = seams.free_edges(loose, tolerance * loose.breadth).curves
    lengths = np.linalg.norm(edges[:, 3] - edges[:, 0], axis=1)
    if lengths[ground.is_near(bezier.curve_basis(np.array(0.5)) @ edges)].sum() < loose.breadth:
        return [], loose
    # Faces that lie on or in a body, such as the surfaces that it was made from, add nothing to it.
    areas, points = bezier.areas(loose.patches)[0], centres_of(loose.patches)[0]
    is_on = ground.is_near(points, 2 * ground.target.slack)
    is_spare = (np.bincount(loose.faces, areas * is_on) > 0.95 * np.bincount(loose.faces, areas))[loose.faces]
    if is_spare.all():
        return [], loose
    trial = Record()
    skin = orient.oriented(loose.take(~is_spare), trial, ground.soup)
    if skin.is_empty:
        return [], loose
    skin = overlaps.without_bulwarks(overlaps.without_doubles(skin, trial), trial)
    shells, taken = [], np.zeros(0, dtype=np.int64)
    for shell in closed_shells(skin, Record(), tolerance):
        soup, areas = shell.soup, bezier.areas(shell.soup.patches)[0]
        is_own, is_foot = soup.origins < Origin.SEAM, ground.closes(soup)
        holes = areas[(soup.origins == Origin.HOLE) & ~is_foot].sum()
        if areas[is_foot].sum() < 0.02 * areas[is_own].sum() or holes > 0.1 * areas[is_own].sum():
            continue
        taken = np.union1d(taken, soup.faces[is_own])
        soup = soup._replace(origins=np.where(is_foot, Origin.JOINT, soup.origins))
        if not dry and ground.has_as_bulwark(soup):
            trial.leave_out(soup.patches[is_own], "a bulwark on a closed body, left out", shell.volume)
            trial.warnings.append(
                "Low sides with no deck stand on a closed body, and were taken for bulwarks, which give no buoyancy. "
                "If they keep the sea out, pass --dry."
            )
            continue
        lacks_end, lacks_deck = (
            areas[soup.origins == origin].sum() > _SLIVER * areas[is_own].sum()
            for origin in (Origin.TRANSOM, Origin.DECK)
        )
        if lacks_end and ground.has_as_shelter(soup):
            trial.leave_out(soup.patches[is_own], "a shelter that is open at one end, left out", shell.volume)
            trial.warnings.append(
                "A house or shelter on a closed body is open at one end, and gives no buoyancy. "
                "If it keeps the sea out, draw its end."
            )
            continue
        if lacks_end or (lacks_deck and not dry):
            trial.doubts.append(
                "Sides that stand on a closed body have no deck or no after end, and were closed as if watertight. "
                "Draw what closes them, or leave them out with --solids. If they are open above, pass --dry."
            )
        trial.add("standing", soup.patches[is_foot], "an opening that a closed body fills")
        shells += ground.seated(soup, tolerance)
    if len(taken) == 0:
        return [], loose
    trial.add("inside", loose.patches[is_spare], "faces on or in a closed body, left out")
    record.repairs += trial.repairs
    record.warnings += trial.warnings
    record.doubts += trial.doubts
    return shells, skin.take(~np.isin(skin.faces, taken))


def doubt_decks_over(bodies: Sequence[Shell], closed: Sequence[Shell], record: Record) -> None:
    """Loose sides that wrap a closed body and rise above its deck may be only her bulwarks."""
    for shell in (shell for shell in closed if (shell.soup.origins == Origin.DECK).any()):
        for body in bodies:
            is_wrapped = np.allclose(body.soup.extents[:2], shell.soup.extents[:2], rtol=0.1)
            if is_wrapped and 0.5 < body.volume / shell.volume < 0.99:
                record.doubts.append(
                    "Loose sides rise above a closed body of the same length and breadth, and were decked at their "
                    "top. If they are bulwarks, choose the body alone with --solids; if not, choose the sides alone."
                )


class _Ground:
    """The closed bodies."""

    def __init__(self, soup: Soup, loose: Soup) -> None:
        self.soup, self.breadth = soup, Soup.concatenate([soup, loose]).breadth
        self.target = Target(soup.patches, 5e-5 * self.breadth)

    def is_near(self, points: Floats, reach: float | None = None) -> Mask:
        """Points in a body, or within reach of one."""
        reach = reach or _REACH * self.breadth
        is_met = [self.target.first(points - reach * way, way, 2 * reach).patch >= 0 for way in _WAYS[:3]]
        return self.target.contains(points) | np.any(is_met, axis=0)

    def closes(self, shell: Soup) -> Mask:
        """The patches of caps that lie in a body, or face it with their edge upon it."""
        points, normals = centres_of(shell.patches)
        is_cap = (shell.origins >= Origin.SEAM) & ((shell.origins != Origin.DECK) | (normals[:, 2] < 0))
        faces_it = self.target.first(points, normals).patch >= 0
        is_edge_near = self.is_near(shell.patches[:, bezier.CORNERS].reshape(-1, 3)).reshape(-1, 3).any(axis=1)
        is_foot = is_cap & (self.is_near(points) | (faces_it & is_edge_near))
        is_deck = (shell.origins == Origin.DECK) & ~is_cap
        if is_deck.any() and self.is_near(points[is_deck]).all():  # as the top of a skeg, or an open hull under a deck
            is_foot |= is_deck
        return is_foot

    def has_as_bulwark(self, shell: Soup) -> bool:
        """Whether these are low sides that are open to the sky."""
        areas, is_foot, is_open = (
            bezier.areas(shell.patches)[0],
            shell.origins == Origin.JOINT,
            shell.origins == Origin.DECK,
        )
        if areas[is_open].sum() < 0.5 * areas[is_foot].sum():
            return False
        heights = centres_of(shell.patches)[0][:, 2]
        foot, top = (np.average(heights[rows], weights=areas[rows]) for rows in (is_foot, is_open))
        return bool(top - foot < _BULWARK * (foot - self.target.facets[..., 2].min()))

    def has_as_shelter(self, shell: Soup) -> bool:
        """Whether what was closed as their transom is far from her ends."""
        ends = centres_of(shell.patches)[0][shell.origins == Origin.TRANSOM, 0]
        x = self.target.facets[..., 0]
        return bool(min(ends.mean() - x.min(), x.max() - ends.mean()) > _END * np.ptp(x))

    def seated(self, shell: Soup, tolerance: float) -> list[Shell]:
        """The shell, with the bodies' own surface for its foot if a flat one would leave a gap."""
        is_foot, slack = shell.origins == Origin.JOINT, self.target.slack
        points, normals = centres_of(shell.take(is_foot).quartered().patches)
        if self.target.contains(points + 4 * slack * normals).mean() > 0.99:
            return [Shell.of(shell)]
        whole, foot = Target(shell.patches, 5e-5 * self.breadth), Target(shell.patches[is_foot], 5e-5 * self.breadth)
        way = -bezier.areas(shell.patches[is_foot])[1].sum(axis=0)
        way /= np.linalg.norm(way) + 1e-300

        def is_covered(points: Floats, normals: Floats, faces: Ints) -> Mask:
            starts = points + 2 * slack * normals
            is_under = (foot.first(starts, way).patch >= 0) & (self.target.first(starts, way).patch < 0)
            is_under &= (normals @ way > 0.1) | (self.target.first(starts, normals).patch >= 0)  # not her outer side
            return (is_under | whole.contains(starts)) & ~self.target.contains(starts)

        def is_buried(points: Floats, normals: Floats, faces: Ints) -> Mask:
            return self.target.contains(points - 2 * slack * normals)

        def is_coarse(patches: Floats) -> Mask:
            return np.ptp(patches, axis=1).max(axis=1) > shell.breadth / 2

        finest = 2e-3 * self.breadth
        floor = trimmed(self.soup, is_covered, finest, is_coarse, slack / 10, 2000)[1]
        sides = trimmed(shell.take(~is_foot), is_buried, finest, None, slack / 10, 2000)[0]
        floor = Soup.of(floor.patches[:, bezier.REVERSED], shell.faces.max() + 1, Origin.JOINT)
        return closed_shells(Soup.concatenate([sides, floor]), Record(), tolerance)
