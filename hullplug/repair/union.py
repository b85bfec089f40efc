"""The outer envelope of closed shells that touch, overlap or hold one another."""

from collections.abc import Sequence
from functools import cached_property
from itertools import compress

import numpy as np

from hullplug.geometry import bezier
from hullplug.geometry.bezier import Floats, Ints, Mask
from hullplug.repair.closing import closed
from hullplug.repair.rays import Target
from hullplug.repair.record import Record
from hullplug.repair.shells import SAFE_HOLE, Shell
from hullplug.repair.soup import Origin, Soup, centres_of, points_on
from hullplug.repair.trim import trimmed

_SAG = 5e-5  # of the breadth: how closely facets follow the surfaces that they stand for
_CROWD = 600  # patches along a joint: enough, since closing it afterwards leaves an error of second order
_FINEST = 2e-3  # of the breadth
_PROBES = np.array([[1, 1], [0.4, 0.4], [2.2, 0.4], [0.4, 2.2]]) / 3
_MANY = 30  # bodies: among more, the least overlaps are not worth cutting out
_FITTING = 0.01  # of the whole volume
_SAMPLES = 400
_SPREAD = np.random.default_rng(0).dirichlet(np.ones(3), (_SAMPLES, 1))
_INSIDE = "a body or void wholly inside another, left out"


def united(shells: Sequence[Shell], record: Record, tolerance: float) -> Soup:
    """The envelope, in which faces that the sea cannot wet have the origin JOINT."""
    if len(shells) == 1:
        return shells[0].soup
    outer = _outer(sorted(shells, key=lambda shell: -shell.volume), record)
    breadth = outer[0].breadth
    low, high = np.array([body.low for body in outer]), np.array([body.high for body in outer])
    is_near = np.all((low[:, None] <= high) & (low <= high[:, None]), axis=2) & ~np.eye(len(outer), dtype=bool)
    is_many, is_cut_by = len(outer) > _MANY, is_near
    if is_many:
        is_kept, is_cut_by = _worth_cutting(outer, is_near, record)
        outer = list(compress(outer, is_kept))
        is_near, is_cut_by = (pairs[np.ix_(is_kept, is_kept)] for pairs in (is_near, is_cut_by))
    fitting = _FITTING * sum(body.volume for body in outer) if is_many else 0.0
    envelope, opened = [], []
    for place, body in enumerate(outer):
        shell, crowd = body.soup, _CROWD // 6 if body.volume < fitting else _CROWD
        if is_cut_by[place].any():
            others = _Neighbours(outer, place, is_cut_by[place])
            slack, coarse = others.slack, others.could_hide_in
            precision = _SAG * breadth if is_many else slack / 100
            outside, buried = trimmed(shell, others.cover, _FINEST * breadth, coarse, precision, crowd)
            # Where one body stands on another, their facets cut a hairline into each other.
            if not buried.is_empty and bezier.areas(buried.patches)[0].sum() > 4 * slack * buried.extents.sum():
                record.add("overlap", buried.patches, "part of a body that lies inside another, left out")
                shell = outside
                opened.append(shell)
        if not is_near[place].any() or shell.is_empty:
            envelope.append(shell)
            continue
        # Faces that merely touch cancel each other exactly, so they stay; but the sea does not wet them.
        others = _Neighbours(outer, place, is_near[place])
        if body.volume < fitting:
            is_joint = others.touch(*centres_of(shell.patches), shell.faces)
            free, touching = shell.take(~is_joint), shell.take(is_joint)
        else:
            unseen = None if is_many else others.could_hide_in
            free, touching = trimmed(shell, others.touch, 5 * _FINEST * breadth, unseen, 4 * others.slack, crowd)
        envelope += [free, Soup.of(touching.patches, touching.faces, Origin.JOINT)]
    if opened and not (soup := Soup.concatenate(opened)).is_empty:
        joints = closed(soup, 10 * tolerance).patches[len(soup.faces) :]
        envelope.append(Soup.of(joints, max(body.soup.faces.max() for body in outer) + 1, Origin.JOINT))
    return Soup.concatenate(envelope)


def without_copies(shells: Sequence[Shell], record: Record) -> list[Shell]:
    """The shells less those that are there twice, patch for patch."""
    seen: dict[tuple[int, str], list[Floats]] = {}
    kept = []
    for shell in shells:
        patches = shell.soup.patches
        alike, size = seen.setdefault((len(patches), f"{shell.volume:.6g}"), []), abs(shell.volume) ** (1 / 3)
        if any(np.abs(patches - other).max() < 1e-9 * size for other in alike[-_MANY:]):
            record.add("inside", patches, _INSIDE)
        else:
            alike.append(patches)
            kept.append(shell)
    return kept


def _outer(shells: Sequence[Shell], record: Record) -> list["_Body"]:
    """The shells that lie inside none before them, with their faces numbered throughout."""
    corners = np.concatenate([shell.soup.patches[:, bezier.CORNERS] for shell in shells])
    breadth = float(np.sort(np.ptp(corners, axis=(0, 1)))[1])
    outer: list[_Body] = []
    low, high, first = np.empty((len(shells), 3)), np.empty((len(shells), 3)), 0
    for soup, volume in shells:
        body = _Body(soup._replace(faces=soup.faces - soup.faces.min() + first), volume, breadth)
        near = np.flatnonzero(((low[: len(outer)] <= body.high) & (body.low <= high[: len(outer)])).all(axis=1))
        if any(outer[place].holds(body) for place in near):
            record.add("inside", soup.patches, _INSIDE)
        else:
            low[len(outer)], high[len(outer)], first = body.low, body.high, int(body.soup.faces.max()) + 1
            outer.append(body)
    return outer


def _worth_cutting(bodies: Sequence["_Body"], is_near: Mask, record: Record) -> tuple[Mask, Mask]:
    """The bodies to keep and the pairs to cut.

    Fittings that are almost buried are left out, and the least overlaps stay, all within a safe volume.
    """
    volumes, shared = np.array([body.volume for body in bodies]), np.zeros(is_near.shape)
    exposed, safe = np.full(len(bodies), np.inf), SAFE_HOLE * volumes.sum()
    for place, body in enumerate(bodies):
        larger = np.flatnonzero(is_near[place, :place])
        if body.volume >= _FITTING * volumes.sum():
            shared[place, larger] = np.inf
        elif len(larger):
            is_buried = body.buried_in([bodies[other] for other in larger.tolist()])
            shared[place, larger] = body.volume * is_buried.mean(axis=1)
            if (share := is_buried.any(axis=0).mean()) > 0.5:
                exposed[place] = body.volume * (1 - share + 0.5 / _SAMPLES)
    is_kept = ~_least(exposed, safe / 2)
    shared *= np.isinf(shared) | (is_kept[:, None] & is_kept)
    is_left = _least(shared, safe - exposed[~is_kept].sum())
    doubts = np.where(is_kept, np.where(is_left, shared, 0).sum(axis=1), exposed)
    for place in np.flatnonzero(doubts).tolist():
        done = "whose overlap counts twice" if is_kept[place] else "almost wholly inside other solids, left out"
        record.add("fitting", bodies[place].soup.patches, f"a fitting {done}", float(doubts[place]))
    return is_kept, ~(is_left & is_left.T)


def _least(volumes: Floats, total: float) -> Mask:
    """As many as can be taken within a total."""
    order, found = np.argsort(volumes, axis=None, kind="stable"), np.zeros(volumes.shape, dtype=bool)
    found.flat[order[np.cumsum(volumes.flat[order]) <= total]] = True
    return found


class _Body:
    """A closed shell that can be asked what it contains."""

    def __init__(self, soup: Soup, volume: float, breadth: float) -> None:
        self.soup, self.volume, self.breadth = soup, volume, breadth
        self.low = soup.patches.min(axis=(0, 1)) - _SAG * breadth
        self.high = soup.patches.max(axis=(0, 1)) + _SAG * breadth

    @cached_property
    def target(self) -> Target:
        return Target(self.soup.patches, _SAG * self.breadth)

    def buried_in(self, others: Sequence["_Body"]) -> Mask:
        """For each of the others, which of some points spread evenly over this one lie inside it."""
        facets = self.target.facets
        vectors = np.cross(facets[:, 1] - facets[:, 0], facets[:, 2] - facets[:, 0])
        areas = np.linalg.norm(vectors, axis=1)
        rows = np.searchsorted(areas.cumsum(), (np.arange(_SAMPLES) + 0.5) / _SAMPLES * areas.sum())
        points, normals = (_SPREAD @ facets[rows])[:, 0], vectors[rows] / areas[rows, None]
        targets = [other.target for other in others]
        return np.array([each.contains(points - max(each.slack, self.target.slack) * normals) for each in targets])

    def holds(self, other: "_Body") -> bool:
        """Whether the other lies inside this one, or flush with its surface."""
        patches, slack = other.soup.patches, self.target.slack
        corners = patches[:, bezier.CORNERS]
        if (corners < self.low - slack).any() or (corners > self.high + slack).any():
            return False
        points, normals = (array.reshape(-1, 3) for array in points_on(patches, _PROBES))
        weights = np.repeat(bezier.areas(patches)[0], len(_PROBES))
        # At a sharp edge a point just under one face is already outside the next, so ask the surface too.
        outside = np.flatnonzero(~self.target.contains(points - slack * normals))
        flush = self.target.first(points[outside] + slack * normals[outside], -normals[outside], 2 * slack).patch >= 0
        return bool(weights[outside[~flush]].sum() <= 1e-6 * weights.sum())


class _Neighbours:
    """Some shells near one shell, and what they do to points of its surface."""

    def __init__(self, bodies: Sequence[_Body], place: int, chosen: Mask) -> None:
        self.body = bodies[place]
        self.others = [(bodies[rank], rank < place) for rank in np.flatnonzero(chosen).tolist()]

    @property
    def slack(self) -> float:
        return max(self._step(other) for other, _ in self.others)

    def _step(self, other: _Body) -> float:
        return max(other.target.slack, self.body.target.slack)

    def cover(self, points: Floats, normals: Floats, faces: Ints) -> Mask:
        """Points inside another shell. Where two surfaces are flush, that of the larger body is kept."""
        found = np.zeros(len(points), dtype=bool)
        for other, is_larger in self.others:
            rows = self._inside(other, points, -normals, ~found)
            found[rows] = is_larger or other.target.contains(points[rows] + self._step(other) * normals[rows])
        return found

    def touch(self, points: Floats, normals: Floats, faces: Ints) -> Mask:
        found = np.zeros(len(points), dtype=bool)
        for other, _ in self.others:
            found[self._inside(other, points, normals, ~found)] = True
        return found

    def _inside(self, other: _Body, points: Floats, ways: Floats, asked: Mask) -> Ints:
        """Which of the points that are asked about lie in the other after a small step."""
        step, rows = self._step(other), np.flatnonzero(asked)
        for axis in np.argsort((other.high - other.low) / (self.body.high - self.body.low)).tolist():
            along = points[rows, axis]
            rows = rows[(other.low[axis] - step <= along) & (along <= other.high[axis] + step)]
        return rows[other.target.contains(points[rows] + step * ways[rows])] if len(rows) else rows

    def could_hide_in(self, patches: Floats) -> Mask:
        """Patches so large that a neighbour could stand on them unseen."""
        low, high, areas = patches.min(axis=1), patches.max(axis=1), bezier.areas(patches)[0]
        coarse = np.zeros(len(patches), dtype=bool)
        for other, _ in self.others:
            near = (low <= other.high).all(axis=1) & (other.low <= high).all(axis=1)
            coarse |= near & (areas > np.sort(other.high - other.low)[1:].prod() / 30)
        return coarse
