"""The ship from outside: her deck edge, bulkhead deck and margin line, and what the wind and ice can reach."""

import hashlib
from collections.abc import Sequence
from functools import cached_property
from itertools import product
from typing import Annotated

import numpy as np
from pydantic import BeforeValidator, Field

from hullplug.geometry import bezier, outline
from hullplug.geometry.bezier import Floats
from hullplug.geometry.plane import Point, Waterplane
from hullplug.model.bulkhead_deck import BulkheadDeck
from hullplug.model.hull import Hull
from hullplug.model.profile import profile
from hullplug.model.spaces import Space
from hullplug.quantities import Length, Position, Section, X
from hullplug.repair.rays import Target
from hullplug.repair.soup import points_on

Layers = tuple[Floats, Floats, float | None]  # each layer's height above the water and area; the centroid's x

_SAG = 2e-4  # of the breadth
_SLIVER = 5e-3  # of the breadth: in a hull of several solids, a narrower top is no deck
_REMEMBERED = 2_000  # views
_MANY_FACETS = 5_000
_SHORT, _INBOARD = 0.05, 0.75  # of her length, and of her breadth
_AT_EDGE = 0.025  # m: a margin line that is no more than this below its usual place is that of the weather deck


def _deck_points(value: object) -> object:
    """One z is a level deck."""
    if not isinstance(value, list):
        return [[0, value]]
    if not all(isinstance(point, list | tuple) and len(point) == 2 for point in value):
        raise ValueError("this is one z, or points [x, z] along her side. Write it as 7.5 or [[0, 7], [100, 8]].")
    return value


class DeckSection(Section):
    edge: list[Position] = Field(default_factory=list, max_length=10_000)
    margin_line: list[Position] = Field(default_factory=list, max_length=10_000)
    bulkhead_deck: Annotated[list[tuple[X, Length]], BeforeValidator(_deck_points)] = Field(
        default_factory=list, max_length=10_000
    )
    margin: Annotated[Length, Field(ge=0)] = 0.076  # of the margin line below the edge; SOLAS 1974, II-1/2


def _from_aft(points: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """The two points of a step keep their order along the line, whichever way it was given."""
    return sorted(points if points[0][0] <= points[-1][0] else points[::-1], key=lambda point: point[0])


def _in_order(points: Floats) -> Floats:
    return points[np.argsort(points[:, 0], kind="stable")]


def _without_slivers(decks: Target, width: float) -> Floats:
    """The facets that have more deck beside them, as the top of a rail, a stay or a plate on edge has not."""
    centres, is_alone = decks.facets.mean(axis=1), np.ones(len(decks.facets), dtype=bool)
    for along, across in product((1, -1, 8, -8), (1, -1)):  # the longer steps are for a fine bow
        reach = width * (1 + abs(along))
        starts = centres[is_alone] + np.array([along * width, across * width, reach])
        is_alone[is_alone] = decks.first(starts, np.array([0.0, 0.0, -1.0]), 2 * reach).patch < 0
    return decks.facets if is_alone.all() else decks.facets[~is_alone]


class Topside:
    """Each thing is worked out when it is first asked for, and kept."""

    def __init__(self, hull: Hull, superstructure: Sequence[Space], deck: DeckSection) -> None:
        self.hull, self.superstructure, self.deck = hull, superstructure, deck
        self._views: dict[tuple[object, ...], Layers] = {}

    @cached_property
    def _sag(self) -> float:
        return _SAG * float(np.ptp(self.hull.body.patches[:, 0, 1]))

    @cached_property
    def _target(self) -> Target:
        return Target(
            np.concatenate([self.hull.body.patches, *(s.body.patches for s in self.superstructure)]), self._sag
        )

    def _both_sides(self, given: Sequence[Point]) -> Floats:
        points = np.array(sorted(given))
        offsets = points[:, 1] - self.hull.centreline
        if min(-offsets.min(), offsets.max()) <= 0.01 * abs(offsets).max():  # a point at the stem may be a hair over
            points = np.concatenate([points, points - 2 * offsets[:, None] * [0, 1, 0]])
        return points

    @cached_property
    def deck_edge(self) -> Floats:
        """Points (n, 3) on both sides, as given or as found on the hull; none if she has no deck.

        One that is found is no higher amidships than a depth that is given.
        """
        if self.deck.edge:
            return self._both_sides(self.deck.edge)
        edge, depth = self._found_edge(), self.hull.given_depth
        if depth is None or len(edge) == 0:
            return edge
        return edge - [0, 0, max(self._height_amidships(edge) - depth, 0.0)]

    def _found_edge(self) -> Floats:
        body = self.hull.body
        normals = points_on(body.patches, bezier.NODES)[1]
        upward = body.patches[self.hull.outside & (normals[:, :, 2].max(axis=1) > 0.7)]
        if len(upward) == 0:
            return np.zeros((0, 3))
        keel = float(body.patches[:, bezier.CORNERS, 2].min())
        decks = Target(upward, self._sag / 4)
        width = _SLIVER * float(np.ptp(body.patches[:, 0, 1]))
        facets = _without_slivers(decks, width) if self.hull.solid.is_assembly else decks.facets
        return outline.deck_edge(facets, self.hull.midships, keel, lambda: self.hull.sides)

    @cached_property
    def edge_warnings(self) -> tuple[str, ...]:
        """Of a given edge that stops short of her ends, or lies well inboard."""
        if not self.deck.edge:
            return ()
        hull, (xs, ys, _) = self.hull, self.deck_edge.T
        is_short = max(xs.min() - hull.ap, hull.fp - xs.max()) > _SHORT * hull.length
        if not is_short and np.ptp(ys) >= _INBOARD * hull.breadth:
            return ()
        return (
            f"[deck] edge {'stops short of her ends' if is_short else 'lies well inboard of her side'}, and its "
            "immersion is found at its own points only. Give it at her side from end to end, or leave it out.",
        )

    @cached_property
    def _whole_edge(self) -> Floats:
        return self._carried(self.deck.edge, self._found_edge(), 0.0) if self.edge_warnings else self.deck_edge

    @cached_property
    def bulkhead_deck_edge(self) -> Floats:
        """Points (n, 3) of the bulkhead deck at side, on both sides. Where the weather deck is lower, it is that."""
        edge = self._whole_edge
        if (deck := self.bulkhead_deck) is None:
            return edge
        side = deck.at_side(self.hull.body, self.hull.centreline)
        return np.concatenate([side, edge[edge[:, 2] <= deck.heights(edge[:, 0]) + 1e-6]])

    @cached_property
    def margin_line(self) -> Floats:
        """Points (n, 3) on both sides, from end to end: as given, or else a margin below the bulkhead deck."""
        if self.deck.margin_line:
            return self._carried(self.deck.margin_line, self.bulkhead_deck_edge, self.deck.margin)
        return self.bulkhead_deck_edge - [0, 0, self.deck.margin]

    def _surface(self, line: Sequence[Point], rise: float = 0.0) -> BulkheadDeck:
        """Level across her, through the lower side of a given line."""
        sides = (1, -1) if len(self._both_sides(line)) == len(line) else (0,)
        rows = [[(x, z + rise) for x, y, z in line if side * (y - self.hull.centreline) >= 0] for side in sides]
        return BulkheadDeck(*(_from_aft(row) for row in rows if row))

    def _carried(self, line: Sequence[Point], deck: Floats, margin: float) -> Floats:
        """A given line, out to the shell and on to her ends. Where it is above a `deck`, it is a margin below that."""
        surface, centreline, given = self._surface(line), self.hull.centreline, self._both_sides(line)
        over = surface.heights(deck[:, 0]) - deck[:, 2]
        lower = (deck - np.outer(over > _AT_EDGE, [0, 0, margin]))[over >= 0]
        shell, rows = np.concatenate([surface.at_side(self.hull.body, centreline), lower]), []
        for side in (1, -1):
            row, own = (_in_order(points[side * (points[:, 1] - centreline) >= 0]) for points in (shell, given))
            if len(row):
                own = own[side * (own[:, 1] - np.interp(own[:, 0], row[:, 0], row[:, 1])) >= 0]  # not those inboard
            rows.append(_in_order(np.concatenate([row, own])))
        return np.concatenate(rows)

    @cached_property
    def bulkhead_deck(self) -> BulkheadDeck | None:
        """As given, or a margin above a margin line that is given below the deck edge. None if nothing is above it."""
        if self.deck.bulkhead_deck:
            deck = BulkheadDeck(_from_aft(self.deck.bulkhead_deck))
        elif self.deck.margin_line:
            deck, edge = self._surface(self.deck.margin_line, self.deck.margin), self._whole_edge
            if len(edge) and (edge[:, 2] <= deck.heights(edge[:, 0]) + _AT_EDGE).all():
                return None
        else:
            return None
        return None if deck.under(self.hull.body) is self.hull.body else deck

    @cached_property
    def depth(self) -> float | None:
        """Moulded: from the base line to the deck edge amidships, on its lower side."""
        if self.hull.given_depth is not None:
            return self.hull.given_depth
        return self._height_amidships(self.deck_edge) if len(self.deck_edge) else None

    def _height_amidships(self, edge: Floats) -> float:
        offsets = edge[:, 1] - self.hull.centreline
        sides = [edge[side * offsets >= 0] for side in (1, -1)]
        rows = [points[np.argsort(points[:, 0], kind="stable")] for points in sides if len(points)]
        xs = self.hull.midships + self.hull.length * np.array([0, -0.1, 0.1])
        here, *beside = (
            np.min([np.interp(xs, row[:, 0], row[:, 2]) for row in rows], axis=0) - self.hull.baseline
        ).tolist()
        return sum(beside) / 2 if here > 1.1 * max(beside) else here  # not up to a short bridge or its wings

    @cached_property
    def _profile(self) -> Floats:
        return profile(self._target.facets, 2 * self._sag)

    def lateral_area(
        self, sea: Waterplane, above: bool, is_one_of_many: bool = False, cargo: Floats | None = None
    ) -> Layers:
        """Hull, superstructure and any facets of `cargo` as they are seen from abeam, above the water or below it.

        Upright, her profile is the same at any trim. Where many waterlines are asked for, it pays to draw it once.
        """
        laden = b"" if cargo is None else hashlib.sha256(cargo.tobytes()).digest()
        is_drawn = is_one_of_many and sea.heel == 0 and len(self._target.facets) > _MANY_FACETS
        key = (above, is_drawn, laden, *(round(value, 7) for value in (sea.level, sea.heel, sea.trim)))
        if (view := self._views.get(key)) is None:
            if len(self._views) > _REMEMBERED:
                self._views.clear()
            forward, _, up = sea.frame
            facets = self._profile if is_drawn else self._target.facets
            facets = facets if cargo is None else np.concatenate([facets, cargo])
            seen = facets @ np.column_stack([up, forward]) - [sea.level, 0]
            heights, areas, along = outline.silhouette(seen, *((0.0, np.inf) if above else (-np.inf, 0.0)))
            if along is not None:
                along = float(along * forward[0] + (sea.level + heights @ areas / areas.sum()) * up[0])
            heights.flags.writeable = areas.flags.writeable = False
            view = self._views[key] = heights, areas, along
        return view

    @cached_property
    def deck_area(self) -> tuple[float, Point]:
        """The area that is seen from above, and its centroid on the surfaces that are seen."""
        facets = self._target.facets
        xs, areas, y = outline.silhouette(facets[:, :, :2], -np.inf, np.inf)
        low, high = facets.min(axis=(0, 1)), facets.max(axis=(0, 1))
        # A Fibonacci lattice, since a square grid would line up with the edges of the houses.
        steps = np.arange(46_368) + 0.5
        spread = np.column_stack([steps / 46_368, steps * 28_657 / 46_368 % 1, np.full(len(steps), 1.5)])
        starts = low + spread * (high - low)
        hits = self._target.first(starts, np.array([0.0, 0.0, -1.0]))
        z = float((starts[:, 2] - hits.distance)[hits.patch >= 0].mean())
        return float(areas.sum()), (float(xs @ areas / areas.sum()), y or 0.0, z)
