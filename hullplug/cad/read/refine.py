"""From triangles in a face's parameter plane to cubic patches on its true surface, within a deviation.

Each triangle is lifted through ten points of the surface, and its edges on a trim follow the trim curve.
Its middle control point is then eased along the normal until it encloses the same volume as the surface
does. Where it still strays too far its worst edges are halved, on both sides, so that no crack opens.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hullplug.cad.read.parts import MAX_PATCHES
from hullplug.errors import InputError
from hullplug.geometry import bezier
from hullplug.geometry.bezier import CENTRE, CORNERS, EDGES, LOBATTO, Floats, Ints, Mask

Map = Callable[[Floats], Floats]  # a surface, (n, 2) to (n, 3), or a trim curve, (n,) to (n, 2)

MAX_ROUNDS = 40
MAX_SPANS = 4  # knot spans under one edge: over more, a local feature could lie between the probes


@dataclass
class Sheet:
    """A face: its surface, and anticlockwise triangles that cover it in the parameter plane."""

    surface: Map
    uv: Floats  # (n, 2)
    triangles: Ints  # (m, 3)
    trims: list[Map] = field(default_factory=list)
    trimmed: dict[tuple[int, int], tuple[int, float, float]] = field(default_factory=dict)  # edge: trim, t0, t1
    knots: tuple[Sequence[float], Sequence[float]] = ((), ())
    creases: list[tuple[int, float]] = field(default_factory=list)  # (axis, value): no patch may cross these
    reverse: bool = False


class _Triangles(NamedTuple):
    corners: Ints  # (m, 3)
    trims: Ints  # (m, 3): the trim under the edge that leaves each corner, or -1
    spans: Floats  # (m, 3, 2): that edge's parameters on its trim
    faces: Ints

    def take(self, which: Mask | Ints) -> "_Triangles":
        return _Triangles._make(array[which] for array in self)

    @staticmethod
    def concatenate(groups: Sequence["_Triangles"]) -> "_Triangles":
        return _Triangles(*(np.concatenate(arrays) for arrays in zip(*groups, strict=True)))

    @property
    def keys(self) -> Ints:
        """A number for each edge, the same from both sides."""
        following = np.roll(self.corners, -1, axis=1)
        return np.minimum(self.corners, following) << 32 | np.maximum(self.corners, following)


def _radon_rule() -> tuple[Floats, Floats]:
    """Six points that, with the centre, integrate degree 5 on a triangle; the centre comes last."""
    near, far = (6 - np.sqrt(15)) / 21, (6 + np.sqrt(15)) / 21
    points = [p for a in (near, far) for p in ((a, a), (1 - 2 * a, a), (a, 1 - 2 * a))] + [(1 / 3, 1 / 3)]
    weights = [(155 - np.sqrt(15)) / 2400] * 3 + [(155 + np.sqrt(15)) / 2400] * 3 + [9 / 80]
    return np.array(points), np.array(weights)


_INSIDE, _WEIGHTS = _radon_rule()
_PROBES = np.vstack([_INSIDE, [[0.5, 0], [0.5, 0.5], [0, 0.5]]])
_AT_PROBES = bezier.basis(_PROBES)
_TRIM_PROBES = np.array([0.12, 0.5, 0.88])

# How a triangle divides when its first one, two or three edges are cut, at points 3, 4 and 5.
_DIVISIONS = {
    1: [(0, 3, 2), (3, 1, 2)],
    2: [(3, 1, 4), (0, 3, 4), (0, 4, 2)],
    -2: [(3, 1, 4), (0, 3, 2), (3, 4, 2)],
    3: [(0, 3, 5), (3, 1, 4), (5, 4, 2), (3, 4, 5)],
}
# For an edge between two of those points: the old edge that it lies on, and which of its start, cut and end.
_ON_EDGE = {
    (start, end): (side, i, j)
    for side in range(3)
    for i, start in enumerate((side, side + 3, (side + 1) % 3))
    for j, end in enumerate((side, side + 3, (side + 1) % 3))
    if i < j
}


def evaluate(maps: Sequence[Map], which: Ints, arguments: Floats, width: int) -> Floats:
    """Apply maps[which[i]] to arguments[i], calling each map once."""
    order = np.argsort(which, kind="stable")
    result = np.empty((len(which), width))
    for group in np.split(order, np.flatnonzero(np.diff(which[order])) + 1):
        if len(group):
            result[group] = maps[which[group[0]]](arguments[group])
    return result


class Mesh:
    """The triangles of many faces together, so that each step is one array operation."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self.sheets = sheets
        self.surfaces = [sheet.surface for sheet in sheets]
        self.curves: list[Map] = []
        groups, first = [], 0
        for face, sheet in enumerate(sheets):
            sides = [
                sheet.trimmed.get(side, (-1, 0.0, 0.0))
                for a, b, c in sheet.triangles.tolist()
                for side in ((a, b), (b, c), (c, a))
            ]
            table = np.array(sides).reshape(-1, 3, 3)
            trims = np.where(table[..., 0] < 0, -1, table[..., 0].astype(np.int64) + len(self.curves))
            groups.append(_Triangles(sheet.triangles + first, trims, table[..., 1:], np.full(len(table), face)))
            self.curves += sheet.trims
            first += len(sheet.uv)
        self.triangles = _Triangles.concatenate(groups)
        self.uv = np.concatenate([sheet.uv for sheet in sheets])
        self.xyz = np.concatenate([sheet.surface(sheet.uv) for sheet in sheets])

    def refine(self, deviation: float, negligible: float, most: int) -> tuple[Floats, Ints, float]:
        """Patches, their faces, and the volume by which those that did not converge may be wrong.

        A patch is done when it strays by less than `deviation` and by less than the volume `negligible`.
        Specks are let off the first, which ends the halving at kinks and singular points.
        """
        self._cut_creases()
        fresh, done, patches = self.triangles, self.triangles.take(np.arange(0)), np.empty((0, 10, 3))
        for round_ in range(MAX_ROUNDS):
            fitted, marks, errors = self._fit(fresh, deviation, negligible)
            everything, patches = _Triangles.concatenate([done, fresh]), np.concatenate([patches, fitted])
            if not marks.any() or round_ == MAX_ROUNDS - 1:
                break
            if len(patches) + marks.sum() > most:
                raise InputError(
                    f"the surfaces need more than {most:,} patches at this tolerance. "
                    "Pass a larger --tolerance, or choose the hull alone with --solids."
                )
            cut = np.isin(everything.keys, fresh.keys[marks])
            touched = np.asarray(cut.any(axis=1))
            done, patches = everything.take(~touched), patches[~touched]
            fresh = self._divide(everything.take(touched), np.where(cut[touched], 0.5, np.nan))
        self.triangles = everything
        reverse = np.array([sheet.reverse for sheet in self.sheets])[everything.faces]
        patches[reverse] = patches[reverse][:, bezier.REVERSED]
        return patches, everything.faces, float(errors[marks.any(axis=1)].sum())

    def _along(self, triangles: _Triangles, rows: Ints, sides: Ints, fractions: Floats) -> Floats:
        """Parameters (n, k, 2) at fractions (n, k) of edges, on the trim where there is one."""
        start, end = (self.uv[triangles.corners[rows, sides]], self.uv[triangles.corners[rows, (sides + 1) % 3]])
        uv = start[:, None] + fractions[..., None] * (end - start)[:, None]
        trims, spans = triangles.trims[rows, sides], triangles.spans[rows, sides]
        on, count = trims >= 0, fractions.shape[1]
        t = spans[on, :1] + fractions[on] * (spans[on, 1:] - spans[on, :1])
        uv[on] = evaluate(self.curves, np.repeat(trims[on], count), t.ravel(), 2).reshape(-1, count, 2)
        return uv

    def _lift(self, faces: Ints, uv: Floats) -> Floats:
        count = uv.shape[1]
        return evaluate(self.surfaces, np.repeat(faces, count), uv.reshape(-1, 2), 3).reshape(-1, count, 3)

    def _fit(self, triangles: _Triangles, deviation: float, negligible: float) -> tuple[Floats, Mask, Floats]:
        """Patches, the edges (m, 3) that must be halved, and the volume that each patch may be wrong by."""
        count, corners = len(triangles.faces), triangles.corners
        _, first, inverse = np.unique(triangles.keys.ravel(), return_index=True, return_inverse=True)
        rows, sides = np.divmod(first, 3)
        edge_uv = self._along(triangles, rows, sides, np.tile([LOBATTO[1], 0.5, LOBATTO[2]], (len(rows), 1)))
        shared = np.concatenate([edge_uv, self._lift(triangles.faces[rows], edge_uv)], axis=2)[inverse]
        backwards = corners.ravel() != corners[rows, sides][inverse]
        shared[backwards] = shared[backwards, ::-1]
        shared = shared.reshape(count, 3, 3, 5)

        nodes = np.empty((count, 10, 5))  # u, v, x, y, z
        nodes[:, CORNERS] = np.concatenate([self.uv[corners], self.xyz[corners]], axis=2)
        nodes[:, EDGES[:, 1:3]] = shared[:, :, ::2]
        nodes[:, CENTRE] = (5 * shared[:, :, ::2].sum(axis=(1, 2)) - 4 * nodes[:, CORNERS].sum(axis=1)) / 18
        inside = self._lift(triangles.faces, _AT_PROBES[:7] @ bezier.FROM_NODES @ nodes[..., :2])
        nodes[:, CENTRE, 2:] = inside[:, -1]
        anchor = nodes[:, :1, 2:]
        patches = bezier.FROM_NODES @ (nodes[..., 2:] - anchor) + anchor
        patches[:, CORNERS] = self.xyz[corners]

        vectors = bezier.area_vectors(patches, _PROBES)
        density = np.linalg.norm(vectors, axis=2) + 1e-300
        area = density[:, :7] @ _WEIGHTS
        misses = np.concatenate([inside, shared[:, :, 1, 2:]], axis=1) - _AT_PROBES @ patches
        normal = vectors[:, 6] / density[:, 6:7]
        bubble = _AT_PROBES[:7, CENTRE] * (vectors[:, :7] * normal[:, None]).sum(axis=2)
        stray = (misses * vectors).sum(axis=2) / density
        unfolded = (bubble > 0).all(axis=1)
        easing = np.where(unfolded, (stray * density)[:, :7] @ _WEIGHTS, 0) / np.where(unfolded, bubble @ _WEIGHTS, 1)
        patches[:, CENTRE] += easing[:, None] * normal
        stray = np.abs(stray - easing[:, None] * _AT_PROBES[:, CENTRE])

        lengths = np.linalg.norm(self.xyz[corners] - self.xyz[np.roll(corners, -1, axis=1)], axis=2)
        worst = stray.max(axis=1)
        blame = stray[:, 7:] + 0.3 * worst[:, None] * (lengths / (lengths.max(axis=1)[:, None] + 1e-300)) ** 4
        speck = 1e-6 * np.prod(np.sort(np.ptp(self.xyz, axis=0))[1:])
        failing = ((worst > deviation) & (area > speck)) | (worst * area > negligible)
        marks = failing[:, None] & (blame >= 0.7 * blame.max(axis=1)[:, None])
        off_trim = self._trim_errors(triangles, patches)
        marks |= (off_trim > deviation) & (lengths**2 > speck / 10)
        marks |= self._spans(triangles) > MAX_SPANS
        return patches, marks, worst * area

    def _trim_errors(self, triangles: _Triangles, patches: Floats) -> Floats:
        """How far each edge (m, 3) lies from its trim curve."""
        rows, sides = np.nonzero(triangles.trims >= 0)
        true = self._lift(
            triangles.faces[rows], self._along(triangles, rows, sides, np.tile(_TRIM_PROBES, (len(rows), 1)))
        )
        curves = patches[rows[:, None], EDGES[sides]]
        misses = true - bezier.curve_basis(_TRIM_PROBES) @ curves
        tangents = (bezier.curve_basis(_TRIM_PROBES + 1e-3) - bezier.curve_basis(_TRIM_PROBES - 1e-3)) @ curves
        across = np.linalg.norm(np.cross(misses, tangents), axis=2) / (np.linalg.norm(tangents, axis=2) + 1e-300)
        errors = np.zeros(triangles.trims.shape)
        errors[rows, sides] = across.max(axis=1, initial=0)
        return errors

    def _spans(self, triangles: _Triangles) -> Floats:
        """How many knot spans each edge (m, 3) runs over."""

        def counter(knots: tuple[Sequence[float], Sequence[float]]) -> Map:
            if max(map(len, knots)) <= MAX_SPANS + 1:
                return np.zeros_like
            return lambda uv: np.column_stack([np.interp(uv[:, i], knots[i], range(len(knots[i]))) for i in (0, 1)])

        counters = [counter(sheet.knots) for sheet in self.sheets]
        places = evaluate(counters, np.repeat(triangles.faces, 3), self.uv[triangles.corners.ravel()], 2)
        places = places.reshape(-1, 3, 2)
        return np.abs(places - np.roll(places, -1, axis=1)).max(axis=2)

    def _cut_creases(self) -> None:
        """Divide the triangles along each crease, taking the nth crease of every face at once."""
        for rank in range(max(len(sheet.creases) for sheet in self.sheets)):
            lines = np.array([s.creases[rank] if rank < len(s.creases) else (0, np.nan) for s in self.sheets])
            triangles = self.triangles
            axes, values = lines[triangles.faces, 0].astype(np.int64), lines[triangles.faces, 1]
            start = self.uv[triangles.corners, axes[:, None]] - values[:, None]
            end = np.roll(start, -1, axis=1)
            crossing = (start * end < 0) & (np.minimum(abs(start), abs(end)) > 1e-6 * abs(start - end))
            fractions = np.where(crossing, start, np.nan) / np.where(crossing, start - end, 1)
            rows, sides = np.nonzero(crossing & (triangles.trims >= 0))
            low, high = np.zeros(len(rows)), np.ones(len(rows))
            for _ in range(30 if len(rows) else 0):
                fractions[rows, sides] = middle = (low + high) / 2
                uv = self._along(triangles, rows, sides, middle[:, None])[np.arange(len(rows)), 0, axes[rows]]
                short = (uv - values[rows]) * start[rows, sides] > 0
                low, high = np.where(short, middle, low), np.where(short, high, middle)
            touched = crossing.any(axis=1)
            if touched.any():
                parts = self._divide(triangles.take(touched), fractions[touched])
                self.triangles = _Triangles.concatenate([triangles.take(~touched), parts])

    def _divide(self, triangles: _Triangles, fractions: Floats) -> _Triangles:
        """Cut the edges (m, 3) at these fractions, NaN meaning no cut, and return the smaller triangles."""
        cut = ~np.isnan(fractions)
        rows, sides = np.nonzero(cut)
        _, first, inverse = np.unique(triangles.keys[cut], return_index=True, return_inverse=True)
        uv = self._along(triangles, rows[first], sides[first], fractions[cut][first, None])
        middles = np.zeros_like(triangles.corners)
        middles[cut] = len(self.uv) + inverse
        self.uv = np.concatenate([self.uv, uv[:, 0]])
        self.xyz = np.concatenate([self.xyz, self._lift(triangles.faces[rows[first]], uv)[:, 0]])

        # Turn each triangle so that its cut edges come first.
        turn = (cut & ~np.roll(cut, 1, axis=1)).argmax(axis=1)
        turned = np.arange(len(cut))[:, None], (turn[:, None] + np.arange(3)) % 3
        points = np.hstack([triangles.corners[turned], middles[turned]])
        trims, (t0, t1) = triangles.trims[turned], np.moveaxis(triangles.spans[turned], 2, 0)
        stations = np.stack([t0, t0 + np.nan_to_num(fractions[turned]) * (t1 - t0), t1], axis=2)
        diagonals = np.linalg.norm(self.xyz[points[:, [0, 3]]] - self.xyz[points[:, [4, 2]]], axis=2)
        kinds = np.where((cut.sum(axis=1) == 2) & (diagonals[:, 1] < diagonals[:, 0]), -2, cut.sum(axis=1))

        groups = []
        for kind, children in _DIVISIONS.items():
            chosen = np.flatnonzero(kinds == kind)
            for child in children:
                child_trims, spans = np.full((len(chosen), 3), -1), np.zeros((len(chosen), 3, 2))
                for i in range(3):
                    if on_edge := _ON_EDGE.get((child[i], child[(i + 1) % 3])):
                        child_trims[:, i] = trims[chosen, on_edge[0]]
                        spans[:, i] = stations[chosen, on_edge[0]][:, on_edge[1:]]
                groups.append(_Triangles(points[chosen][:, child], child_trims, spans, triangles.faces[chosen]))
        return _Triangles.concatenate(groups)


def grid_sheet(surface: Map, us: Floats, vs: Floats) -> Sheet:
    """A whole rectangle of a surface, with two triangles in each cell of a grid."""
    us, vs = _straightened(surface, [us, vs])
    index = np.arange(len(us) * len(vs)).reshape(len(us), len(vs))
    a, b, c, d = index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]
    uv = np.stack(np.meshgrid(us, vs, indexing="ij"), axis=-1).reshape(-1, 2)
    sheet = Sheet(surface, uv, np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3))
    # Its sides are trims like any other, so that they are held as close to the neighbouring face.
    for side in (index[:, 0], index[-1, :], index[::-1, -1], index[0, ::-1]):
        steps = np.arange(len(side), dtype=float)
        for i in range(len(side) - 1):
            sheet.trimmed[int(side[i]), int(side[i + 1])] = (len(sheet.trims), i, i + 1)
        sheet.trims.append(_polyline(steps, uv[side]))
    return sheet


def _polyline(steps: Floats, uv: Floats) -> Map:
    return lambda t: np.column_stack([np.interp(t, steps, uv[:, 0]), np.interp(t, steps, uv[:, 1])])


def _straightened(surface: Map, lines: list[Floats]) -> list[Floats]:
    """Halve the intervals of a grid until no line of the surface turns much within one."""
    for _ in range(8):
        us, vs = (np.interp(np.arange(2 * len(x) - 1) / 2, np.arange(len(x)), x) for x in lines)
        bent = []
        for axis, (along, across) in enumerate(((us, vs), (vs, us))):
            uv = np.stack(np.meshgrid(along, across[:: 1 + len(across) // 8], indexing="ij"), axis=-1)
            points = surface(uv.reshape(-1, 2)[:, :: 1 - 2 * axis]).reshape(len(along), -1, 3)
            chords = np.linalg.norm(points[2::2] - points[:-2:2], axis=2)
            bows = np.linalg.norm(np.cross(points[1::2] - points[:-2:2], points[2::2] - points[:-2:2]), axis=2)
            rings = np.linalg.norm(points[1::2] - points[:-2:2], axis=2) > chords + 1e-3 * np.ptp(points, axis=0).max()
            curved = (bows > chords**2 / 30) & (chords > 0.01 * np.ptp(points, axis=0).max())
            bent.append(along[1::2][(curved | rings).any(axis=1)])
        if not any(map(len, bent)):
            break
        lines = [np.union1d(old, new) for old, new in zip(lines, bent, strict=True)]
    return lines


def fit(sheets: Sequence[Sheet], tolerance: float, closed: bool, most: int = MAX_PATCHES) -> tuple[Floats, Ints, float]:
    """Patches that hold the sheets' volume to a relative tolerance, their faces, and the error left over it."""
    mesh = Mesh(sheets)
    if len(mesh.triangles.faces) < 1000:  # so few flat triangles may say nothing of the shape
        mesh.refine(1e-2 * float(np.ptp(mesh.xyz, axis=0).max()), np.inf, most)
    flat = mesh.xyz[mesh.triangles.corners] - mesh.xyz.mean(axis=0)
    vectors = np.cross(flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0]) / 2
    area = float(np.linalg.norm(vectors, axis=1).sum())
    points = flat.reshape(-1, 3)
    extents = np.sort(np.ptp(points @ np.linalg.eigh(points.T @ points)[1], axis=0))
    # An error e in the surface is an error e·A in volume, so the scale for it is V/A.
    thickness = max(extents[0], extents[1] / 20) / 5
    if closed:
        signs = np.array([-1 if sheet.reverse else 1 for sheet in sheets])[mesh.triangles.faces]
        volume = abs(float(signs @ (flat[:, 0] * vectors).sum(axis=1))) / 3
        thickness = min(thickness, max(volume / (area + 1e-300), thickness / 8))
    # Whole patches enclose the right volume, so a cut's error comes from the few that it crosses. These two
    # factors were set on spheres, cones and hulls, to leave the worst cut a few times inside the tolerance.
    patches, faces, error = mesh.refine(10 * tolerance * thickness, 0.002 * tolerance * thickness * area, most)
    return patches, faces, error / (thickness * area + 1e-300)
