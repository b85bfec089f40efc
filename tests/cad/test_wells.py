"""Open boats, holds and moon pools: what is dry, what is sea, and where she floods."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakeSphere
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt

import hullplug
from hullplug.floating.immersion import first_downflooding
from hullplug.geometry.plane import Waterplane
from tests import solids
from tests.solids import box, box_faces

WALL = 0.04


@pytest.fixture
def load(tmp_path):
    return lambda shape, name="hull.step", **options: hullplug.load(solids.save(shape, tmp_path / name), **options)


def cut(one, other):
    return BRepAlgoAPI_Cut(one, other).Shape()


def fused(one, other):
    return BRepAlgoAPI_Fuse(one, other).Shape()


def boat():
    """12 × 4 × 2 m outside."""
    return cut(box(0, 12, -2, 2, 0, 2), box(WALL, 12 - WALL, WALL - 2, 2 - WALL, WALL, 3))


def hopper():
    return cut(box(0, 50, -6, 6, 0, 5), box(5, 45, -4, 4, 1, 6))


def rim(ship):
    return [opening.position for opening in ship.model.openings]


def is_sound(ship):
    return not {"tangle", "hole"} & {repair.kind for repair in ship.model.hull.solid.repairs}


@pytest.mark.parametrize("name", ["hull.step", "hull.igs"])
def test_a_hold_is_flooded_unless_it_is_called_dry(load, name):
    wet, dry = load(hopper(), name), load(hopper(), name, dry=True)
    assert wet.hydrostatics(3).volume == pytest.approx(1800 - 640)
    assert any("pass --dry" in warning for warning in wet.warnings) and not rim(wet)
    assert dry.hydrostatics(3).volume == pytest.approx(1800)
    assert sorted(rim(dry)) == [pytest.approx((x, y, 5)) for x in (5, 45) for y in (-4, 4)]
    assert not any("--dry" in warning for warning in load(hopper(), name, dry=False).warnings)


def test_a_dry_hold_downfloods_at_its_coaming(tmp_path):
    solids.save(hopper(), tmp_path / "hull.step")
    (tmp_path / "ship.toml").write_text('[hull]\nfile = "hull.step"\ndry = true\n')
    for _ in ("prepared", "from the cache"):
        ship = hullplug.load(tmp_path / "ship.toml")
        # At half her depth, every waterplane passes through the middle of her section.
        curve = ship.gz_curve(1.025 * 1500, (25, 0, 3))
        assert first_downflooding(curve.afloat, ship.model.openings).angle == pytest.approx(
            math.degrees(math.atan(2.5 / 4)), abs=1e-4
        )


def tube(x, y, z, radius):
    """From there to port."""
    return BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(x, y, z), gp_Dir(0, 1, 0)), radius, 20).Shape()


@pytest.mark.parametrize("port", [box(7, 8, 1, 3, 1.2, 1.5), tube(7, 1, 1.3, 0.1)], ids=["square", "round"])
def test_she_downfloods_at_a_port_in_the_side_of_a_dry_well(load, port):
    ship = load(cut(boat(), port))
    assert ship.hydrostatics(1).volume == pytest.approx(48)
    assert min(z for _, _, z in rim(ship)) == pytest.approx(1.2, abs=2e-3)


def test_a_tunnel_and_a_sea_chest_stay_wet_beside_a_dry_hold(load):
    ship = load(cut(cut(hopper(), tube(47.5, -7, 1.5, 0.9)), box(1, 3, 4.5, 7, 0.5, 2)), dry=True)
    assert ship.hydrostatics(3).volume == pytest.approx(1800 - math.pi * 0.81 * 12 - 4.5)
    assert {round(z, 6) for _, _, z in rim(ship)} == {5}


def test_a_thin_boat_is_dry_unless_it_is_called_flooded(load):
    assert load(boat()).hydrostatics(1).volume == pytest.approx(48)
    assert any("--no-dry" in warning for warning in load(boat()).warnings)
    inside = (12 - 2 * WALL) * (4 - 2 * WALL) * (1 - WALL)
    assert load(boat(), dry=False).hydrostatics(1).volume == pytest.approx(48 - inside)


def test_dry_says_so_where_there_is_no_well_and_opens_a_missing_deck(load):
    assert any("changes nothing" in warning for warning in load(box(), dry=True).warnings)
    assert len(rim(load(box_faces(without=["deck"]), "hull.igs", dry=True))) == 4
    with pytest.raises(hullplug.InputError, match="neither true nor false"):
        load(box(), dry="perhaps")


@pytest.mark.parametrize("name", ["hull.step", "hull.igs"])
@pytest.mark.parametrize(
    "furniture",
    [
        pytest.param((5, 5.6, -1.99, 1.99, 1.9, 2), id="a thwart at the sheer"),
        pytest.param((5, 5.6, -1.99, 1.99, 1.2, 1.3), id="a lower thwart"),
        pytest.param((0.01, 3, -1.99, 1.99, 1.95, 2), id="an after deck"),
        pytest.param((5, 5.1, -1.99, 1.99, 0.01, 2), id="a bulkhead"),
        pytest.param((5, 6, -0.4, 0.4, 0.01, 4.5), id="a console"),
    ],
)
def test_furniture_changes_nothing_below_the_sheer(load, name, furniture):
    ship = load(fused(boat(), box(*furniture)), name)
    assert ship.hydrostatics(1.6).volume == pytest.approx(48 * 1.6, rel=1e-6)
    assert min(z for _, _, z in rim(ship)) == pytest.approx(2, abs=1e-3)
    assert is_sound(ship)


@settings(max_examples=5)
@given(st.floats(2, 8), st.floats(0.03, 1), st.sampled_from([1.3, 2.0, 2.8]), st.booleans())
def test_a_moon_pool_is_part_of_the_sea(tmp_path_factory, x, half, top, is_one_solid):
    pool, trunk = box(x, x + 2, -half, half, -1, 4), box(x - WALL, x + 2 + WALL, -half - WALL, half + WALL, WALL, top)
    shape = cut(fused(boat(), trunk), pool) if is_one_solid else [cut(boat(), pool), cut(trunk, pool)]
    ship = hullplug.load(solids.save(shape, tmp_path_factory.mktemp("pool") / "hull.step"))
    assert ship.hydrostatics(1.2).volume == pytest.approx((48 - 4 * half) * 1.2, rel=1e-6)
    assert min(z for _, _, z in rim(ship)) == pytest.approx(min(top, 2), abs=1e-3)
    assert is_sound(ship)


def test_a_moon_pool_with_a_ledge_stays_open_beside_a_dry_hold(load):
    barge = cut(box(0, 50, -6, 6, 0, 5), box(5, 25, -4, 4, 1, 6))
    ship = load(cut(cut(barge, box(30, 36, -3, 3, 2, 6)), box(31, 35, -2, 2, -1, 3)), dry=True)
    assert ship.hydrostatics(3).volume == pytest.approx(1800 - 16 * 2 - 36)


@pytest.mark.parametrize("rise", [0, 0.5], ids=["flat", "raised"])
def test_a_deck_that_is_a_solid_of_its_own_leaves_no_rim(load, rise):
    deck = cut(box(0, 12, -2, 2, 2, 2.05 + rise), box(WALL, 12 - WALL, WALL - 2, 2 - WALL, 1, 2 + rise))
    ship = load([boat(), deck])
    assert ship.hydrostatics(9).volume == pytest.approx(48 * (2.05 + rise), rel=1e-6)
    assert not rim(ship)


def test_a_boat_of_separate_planks(load):
    sides = [box(0, 12, y, y + WALL, WALL, 2) for y in (-2, 2 - WALL)]
    ends = [box(x, x + WALL, WALL - 2, 2 - WALL, WALL, 2) for x in (0, 12 - WALL)]
    ship = load([box(0, 12, -2, 2, 0, WALL), *sides, *ends])
    assert ship.hydrostatics(1).volume == pytest.approx(48, rel=1e-6)


def test_a_thick_bowl_with_a_sloping_rim(load):
    outer, inner = (BRepPrimAPI_MakeSphere(radius).Solid() for radius in (3, 2.2))
    rim_plane = Waterplane.through((0, 0, -0.4), 0, 10)
    ship = load(solids.below(cut(outer, inner), rim_plane, 20), dry=True, tolerance=1e-4)
    assert ship.hydrostatics(-1).volume == pytest.approx(math.pi * 2**2 * (3 - 2 / 3), rel=1e-4)
    off = 0.4 * math.cos(math.radians(10))
    lowest = -off * math.cos(math.radians(10)) - math.sqrt(2.2**2 - off**2) * math.sin(math.radians(10))
    assert min(z for _, _, z in rim(ship)) == pytest.approx(lowest, abs=2e-3)
    assert is_sound(ship)
