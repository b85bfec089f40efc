"""Loose sides on closed bodies, and boats of many solids."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location

import hullplug
from hullplug.cad.occ import explore
from hullplug.cad.read.occ_files import Named
from hullplug.cad.read.occ_parts import reading_of
from hullplug.geometry import bezier
from tests import solids
from tests.cad.test_repairs import kinds, polygon
from tests.solids import box, box_faces, box_triangles

LOWER = (0, 60, -6, 6, 0, 4)


@pytest.fixture
def load(tmp_path):
    return lambda shape, **options: hullplug.load(solids.save(shape, tmp_path / "hull.step"), **options)


@settings(max_examples=6)
@given(st.sampled_from([0, 0.7, 3]), st.sampled_from([0, 0.02, 1, -0.01]), st.booleans(), st.randoms())
def test_sides_that_stand_on_a_solid_are_buoyant(tmp_path_factory, inset, sunk, has_deck, random):
    limits = (5 * inset, 60 - inset, inset - 6, 6 - inset, 4 - sunk, 9)
    faces = box_faces(*limits, without=["bottom"] + ["deck"] * (not has_deck))
    faces = [face.Reversed() if random.random() < 0.5 else face for face in faces]
    ship = hullplug.load(solids.save([box(*LOWER), *faces], tmp_path_factory.mktemp("sides") / "hull.step"))
    assert ship.hydrostatics(7).volume == pytest.approx(2880 + 3 * (60 - 6 * inset) * (12 - 2 * inset), rel=1e-5)
    assert not {"sheet", "hole", "tangle"} & kinds(ship)


def test_the_joint_is_not_wetted(load):
    ship = load([box(*LOWER), *box_faces(0, 60, -6, 6, 4, 9, without=["bottom"])])
    assert ship.hydrostatics(7).wetted_area == pytest.approx(720 + 144 * 7)


def test_a_house_over_a_trough_in_the_deck_takes_it_in(load):
    lower = BRepAlgoAPI_Cut(box(*LOWER), box(22, 28, -2, 2, 3, 5)).Shape()
    ship = load([lower, *box_faces(20, 30, -4, 4, 4, 7, without=["bottom"])])
    assert ship.hydrostatics(6).volume == pytest.approx(2880 + 160, rel=1e-5)


def test_a_skeg_that_hangs_from_a_solid(load):
    ship = load([box(*LOWER), *box_faces(2, 14, -0.5, 0.5, -2, 0, without=["deck"])])
    assert ship.hydrostatics(3).volume == pytest.approx(2160 + 24)
    assert len(ship.model.hull.solid.closed_deck) == 0


def test_low_sides_are_bulwarks_unless_she_is_called_dry(load):
    shapes = [box(*LOWER), *box_faces(0, 60, -6, 6, 4, 5, without=["bottom", "deck"])]
    ship, dry = load(shapes), load(shapes, dry=True)
    assert ship.hydrostatics(4.5).volume == pytest.approx(2880)
    assert ship.model.hull.solid.uncertain_volume == pytest.approx(720)
    assert any("pass --dry" in warning for warning in ship.warnings)
    assert dry.hydrostatics(4.5).volume == pytest.approx(3240)
    assert len(dry.model.openings) == 4


def test_the_surfaces_that_a_solid_was_made_from_add_nothing(load):
    assert load([box(*LOWER), *box_faces(*LOWER, without=["deck"])]).hydrostatics(9).volume == pytest.approx(2880)


def test_surface_that_is_left_out_is_uncertain(load):
    ship = load([box(*LOWER), polygon((10, 0, 0), (14, 0, 0), (14, 0, -3), (10, 0, -3))])
    assert ship.hydrostatics(9).volume == pytest.approx(2880)
    assert ship.model.hull.solid.uncertain_volume == pytest.approx(12 * (12 / 5) / 10)


def test_many_fittings_stay_within_the_uncertain_volume(tmp_path):
    random, triangles, volume = np.random.default_rng(1), list(box_triangles(*LOWER)), 2880.0
    for x in range(1, 58):
        size, sunk = random.uniform(0.1, 0.9), random.choice([0, 0.2, 0.999])
        triangles += list(box_triangles(x, x + size, 1, 1 + size, 4 - sunk * size, 4 + (1 - sunk) * size))
        volume += size**3 * (1 - sunk)
    ship = hullplug.load(solids.save_mesh(triangles, tmp_path / "hull.stl"))
    uncertain = ship.model.hull.solid.uncertain_volume
    assert abs(ship.hydrostatics(9).volume - volume) < 1.5 * uncertain < 1.5 * 2e-4 * volume * 1.01
    assert len(ship.warnings) == len({warning[:20] for warning in ship.warnings})


def test_a_sliver_has_no_deck(load):
    cup = box_faces(20, 20.2, 8, 8.2, 0, 0.2, without=["deck"])
    ship = load([box(*LOWER), *cup])
    assert len(ship.model.hull.solid.closed_deck) == 0
    assert ship.model.topside.deck_edge[:, 2] == pytest.approx(4)
    assert np.abs(ship.model.topside.deck_edge[:, 1]) == pytest.approx(6)


def test_rails_and_their_arms_set_no_deck_edge(load):
    rails = [box(0, 60, y - 0.02, y + 0.02, 2.6, 2.64) for y in (-8, 8)]
    arms = [box(29.98, 30.02, -8, 8, 2.5, 2.6)]
    edge = load([box(*LOWER), *rails, *arms]).model.topside.deck_edge
    assert edge[:, 2] == pytest.approx(4)
    assert np.abs(edge[:, 1]) == pytest.approx(6)


def test_a_solid_that_is_placed_twice_lies_in_both_places():
    rod = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(0, 0, 0), gp_Dir(1, 0, 0)), 100, 3000).Solid()
    half = next(explore(BRepAlgoAPI_Common(rod, box(0, 3000, -200, 200, 0, 200)).Shape(), TopAbs_SOLID))
    turn = gp_Trsf()
    turn.SetRotation(gp_Ax1(gp_Pnt(0, 500, 0), gp_Dir(0, 0, 1)), math.pi / 2)
    found = [Named(half, ("A",)), Named(half.Moved(TopLoc_Location(turn)), ("B",))]
    one, other = reading_of(found, "rods", (), 1e-6, 1.0).parts
    assert bezier.bounds(other.patches) == pytest.approx(np.array([[0.4, 0.5, 0], [0.6, 3.5, 0.1]]), abs=1e-6)
    assert bezier.cone_volumes(other.patches, np.zeros(3)).sum() == pytest.approx(math.pi * 0.01 * 1.5, rel=1e-6)
    assert other.name == "B" and not set(one.faces) & set(other.faces)


def test_what_readers_say_of_tank_files_is_kept_once(tmp_path):
    curve = BRepBuilderAPI_MakeEdge(gp_Pnt(0, 0, 0), gp_Pnt(5, 1, 0)).Edge()
    solids.save(box(*LOWER), tmp_path / "hull.step")
    solids.save([box(40, 45, -2, 2, 1, 2), curve], tmp_path / "c.step")
    for name, x in (("a", 10), ("b", 20)):
        solids.save_mesh(box_triangles(x, x + 5, -2, 2, 1, 2), tmp_path / f"{name}.stl")
    tanks = (f'[[tank]]\nname = "{name}"\nfile = "{name}"\ndensity = 1\n' for name in ("a.stl", "b.stl", "c.step"))
    (tmp_path / "ship.toml").write_text('[hull]\nfile = "hull.step"\n' + "".join(tanks))
    (warning,) = hullplug.load(tmp_path / "ship.toml").warnings
    assert "a.stl has no unit" in warning and "1 more" in warning
