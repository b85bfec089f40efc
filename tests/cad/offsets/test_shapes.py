"""Points keep their order and chines stay sharp: volumes against polygons and formulas."""

import random

import numpy as np
import pytest
import shapely

import hullplug
from hullplug.cad.options import ImportOptions
from hullplug.cad.read import offsets
from hullplug.geometry.bezier import cone_volumes
from hullplug.report.document import Drawing
from hullplug.subjects.particulars.command import inspect
from tests.cad.offsets.tables import listed, points_and_doubts, saved

SECTIONS = {
    "chine": [(0, 0), (3, 0.6), (3.5, 3)],
    "deck": [(0, 0), (3, 0), (3, 2.5), (0, 3)],
    "trunk": [(0, 0), (3, 0), (3, 2), (1, 2), (1, 3)],
    "tunnel": [(0, 1.2), (1, 1.2), (1.5, 0), (3, 0), (3.2, 3)],
    "inverted vee": [(0, 1.4), (2.5, 0), (3, 3)],
    "twin": [(2, 3), (2.2, 0.5), (3, 0), (3.8, 0.5), (4, 3)],
}


@pytest.mark.parametrize(
    ("name", "is_reversed"), [*((name, False) for name in SECTIONS), ("tunnel", True), ("twin", True)]
)
def test_a_tapered_hull_of_straight_sided_sections(tmp_path, name, is_reversed):
    section = SECTIONS[name]
    points = {x: [(y * (1 - x / 60), z) for y, z in section[:: 1 - 2 * is_reversed]] for x in (0, 10, 30)}
    ship = hullplug.load(saved(tmp_path, listed(points)), offsets={"knuckles": "all"} if name == "twin" else None)
    outline = shapely.Polygon(section if name == "twin" else [*section, (0, section[-1][1])])
    for draft in (0.4, 1.7, 2.9):
        area = shapely.clip_by_rect(outline, -1, -1, 9, draft).area
        assert ship.hydrostatics(draft).volume == pytest.approx(2 * area * 22.5, rel=1e-6)
    assert (ship.model.reservations, ship.model.hull.solid.uncertain_volume) == ((), 0)
    assert any("knuckle was assumed" in warning for warning in ship.warnings) == (name != "twin")


def test_knuckles_are_joined_where_sections_have_different_points(tmp_path):
    def section(x, count):
        chine = np.array([3, 0.5 + x / 20])
        return [*np.linspace([0, 0], chine, count), *np.linspace(chine, [3, 3], 9 - count + x // 10)[1:]]

    ship = hullplug.load(saved(tmp_path, listed({x: section(x, count) for x, count in ((0, 3), (10, 5), (20, 4))})))
    assert ship.hydrostatics(2).volume == pytest.approx(20 * (12 - 3 * 1.0), rel=1e-6)


def test_round_twin_hulls_with_sharp_ends(tmp_path):
    angles, xs = np.linspace(np.pi, 2 * np.pi, 11), np.linspace(0, 20, 9)
    points = {x: np.column_stack([4 + np.cos(angles) * x * (20 - x) / 100, 1 + np.sin(angles)]).round(6) for x in xs}
    ship = hullplug.load(saved(tmp_path, listed(points)))
    assert ship.model.hull.body.volume == pytest.approx(np.pi * 20 * 2 / 3, rel=1e-3)


def test_a_body_of_revolution_is_not_faceted_by_its_pointed_ends(tmp_path):
    angles, radii = np.linspace(0, np.pi, 13), {x: 2 * (1 - (x / 15 - 1) ** 2) for x in range(0, 31, 3)}
    points = {x: (r * np.column_stack([np.sin(angles), -np.cos(angles)])).round(6) for x, r in radii.items()}
    solid = hullplug.load(saved(tmp_path, listed(points))).model.hull.solid
    assert (solid.body.volume, solid.uncertain_volume) == (pytest.approx(np.pi * 4 * 30 * 8 / 15, rel=2e-4), 0)


@pytest.mark.parametrize("seed", range(6))
def test_points_in_no_order_are_joined_by_height(tmp_path, seed):
    section = [(2, 0), (2.7, 0.5), (3, 1.5), (3.05, 2), (3.1, 3)][:: 1 + seed % 2]
    shuffled = random.Random(seed).sample(section, len(section))
    paths = [saved(tmp_path, listed({0: each, 20: each}), f"{k}.csv") for k, each in enumerate((section, shuffled))]
    one, other = (offsets.read(path, ImportOptions(tolerance=1e-3)) for path in paths)
    assert np.array_equal(one.parts[0].patches, other.parts[0].patches)


def test_a_tunnel_out_of_order_is_never_read_in_silence(tmp_path):
    tunnel = SECTIONS["tunnel"]
    crossed = [tunnel[k] for k in (0, 3, 1, 2, 4)]
    with pytest.raises(hullplug.InputError, match="x = 10 crosses itself"):
        points_and_doubts(saved(tmp_path, listed({0: tunnel, 10: crossed, 20: tunnel})))
    assert "go in and out" in points_and_doubts(saved(tmp_path, listed({0: crossed, 20: crossed})))[1][0]


def test_a_dense_grid(tmp_path):
    zs = np.linspace(0, 5, 101)
    rows = [[x, *(4 * (1 - (x / 40 - 1) ** 2) * (1 - (1 - zs / 5) ** 2)).round(6)] for x in np.linspace(0, 80, 201)]
    (half,) = offsets.read(saved(tmp_path, [["x (m)", *zs.round(2)], *rows]), ImportOptions()).parts
    assert 2 * cone_volumes(half.patches, np.array([0, 0, 5.0])).sum() == pytest.approx(4 / 9 * 80 * 8 * 5, rel=1e-5)


def test_the_body_plan_is_in_ship_axes_and_survives_the_cache(tmp_path):
    path = saved(tmp_path, listed(dict.fromkeys((0, 30), SECTIONS["chine"])))
    for _ in range(2):
        document = inspect(hullplug.load(path, scale=2, origin=(0, 0, 1)))
        (plan,) = (block.views[0] for block in document.blocks if isinstance(block, Drawing))
        spots = [spot.position for spot in plan.spots]
        assert np.allclose(spots, [(side * 2 * y, 2 * z - 1) for side in (-1, 1) for y, z in SECTIONS["chine"]])
        lines = shapely.MultiLineString([path for outline in plan.outlines[1:] for path in outline.paths])
        assert shapely.distance(shapely.points(spots), lines).max() < 1e-3
