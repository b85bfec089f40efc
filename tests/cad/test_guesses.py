"""Files that hold more than a hull: what is mirrored, what is left out, and which guesses make a pass one in part."""

import math

import pytest
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt

import hullplug
from tests import solids
from tests.solids import box, box_faces

HULL = (0, 30, -6, 6, 0, 3)


@pytest.fixture
def load(tmp_path):
    return lambda shapes, **options: hullplug.load(solids.save(shapes, tmp_path / "hull.step"), **options)


def volume(ship):
    return ship.model.hull.body.volume


def kept(shape, test):
    return [face for face in solids.faces(shape) if test(*solids.centre(face))]


def half(side, is_solid):
    """With a step in its bilge: 30 × (6 × 3 − 3 × 2) m³."""
    solid = BRepAlgoAPI_Cut(
        box(0, 30, *sorted([0, 6 * side]), 0, 3), box(-1, 31, *sorted([3 * side, 7 * side]), -1, 2)
    ).Shape()
    return [solid] if is_solid else kept(solid, lambda x, y, z: abs(y) > 0.01 and z < 2.99)


@pytest.mark.parametrize(("side", "is_solid"), [(1, True), (-1, False)])
def test_a_half_is_mirrored_among_tanks_on_both_sides_and_a_whole_keel(load, side, is_solid):
    shapes = [*half(side, is_solid), box(4, 9, 1, 2, 1, 2), box(4, 9, -2, -1, 1, 2), box(10, 20, -0.5, 0.5, -1, 0)]
    guessed, told = load(shapes), load(shapes, mirror="yes")
    assert (volume(guessed), volume(told)) == pytest.approx((730, 730))
    assert "taken for a half" in guessed.model.reservations[0]
    assert not told.model.reservations


@pytest.mark.parametrize("is_solid", [True, False])
def test_two_halves_are_not_mirrored(load, is_solid):
    ship = load([*half(1, is_solid), *half(-1, is_solid), box(4, 9, 0, 2, 3, 5)])
    assert volume(ship) == pytest.approx(740)
    assert not ship.model.reservations


def test_a_deck_that_stands_in_for_a_side_is_a_doubt(load):
    quarter = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(0, 0, 4), gp_Dir(1, 0, 0), gp_Dir(0, 0, -1)), 4, 30, math.pi / 2)
    skin = kept(quarter.Shape(), lambda x, y, z: y > 0.01 and z < 3.99)
    assert "slopes to one side" in load(skin, mirror="no").model.reservations[0]
    assert not load(skin).model.reservations


def test_a_house_that_is_open_at_one_end_gives_no_buoyancy(load):
    ship = load([box(*HULL), *kept(box(20, 30, -6, 6, 3, 5), lambda x, y, z: z > 3.01 and x > 20.01)])
    assert volume(ship) == pytest.approx(1080)
    assert ship.model.hull.solid.uncertain_volume == pytest.approx(240)


@pytest.mark.parametrize(
    "sides",
    [
        pytest.param(box_faces(2, 28, -5, 5, 3, 6, without=["bottom", "deck"]), id="on her deck"),
        pytest.param(box_faces(0, 30, -6, 6, 0, 4, without=["deck"]), id="round her"),
    ],
)
def test_a_deck_over_sides_that_may_be_bulwarks_is_a_doubt(load, sides):
    assert len(load([box(*HULL), *sides]).model.reservations) == 1
    dry = load([box(*HULL), *sides], dry=True).model
    assert dry.openings and not dry.reservations


def test_topsides_that_have_their_deck_are_no_guess(hulls):
    assert not hullplug.load(hulls / "koala_dave.glb", solids="Hull*").model.reservations


def test_a_waterplane_that_is_taken_for_a_deck_is_a_doubt(load):
    plane = kept(box(-4, 34, -9, 9, 2, 3), lambda x, y, z: z < 2.01)
    assert "waterplane" in load([*box_faces(*HULL, without=["deck"]), *plane]).model.reservations[0]
    assert not load([*box_faces(*HULL), *plane]).model.reservations
