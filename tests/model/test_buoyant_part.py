"""The buoyant part of the 100 × 20 × 10 m barge, chosen by boxes and planes."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hullplug
from hullplug import Body, InputError, Waterplane
from hullplug.geometry import bezier
from hullplug.geometry.carving import Region, carved
from hullplug.model.shape_keys import Shape
from tests.model.parts import condition

DECK = "box = [-1, 101, -11, 11, -1, 7]\n"
TRUNK = DECK + "add = [{ box = [20, 80, -6, 6, 7, 9] }, { box = [-1, 10, -11, 11, 0, 99] }]\n"
VOLUME = 14_000 + 1440 + 600


def test_she_floats_on_the_part_and_the_wind_takes_the_whole(ship):
    barge = ship(TRUNK + '[[tank]]\nname = "T"\nbox = [70, 90, -99, 99, 6, 99]\ndensity = 1\n' + condition(mass=8200))
    case = barge.check(criteria="imo-weather").conditions[0].sides[0]
    assert (barge.model.hull.body.volume, barge.model.tanks[0].body.volume) == approx((VOLUME, 400 + 240))
    assert (case.sail_area().area, case.sail_area().height, case.deck_area()[0]) == approx((600, 3, 2000), rel=1e-5)
    assert (case.depth, case.breadth) == approx((7, 20))
    assert case.deck_edge_angle == approx(np.degrees(np.arctan(0.3)), abs=1e-4)


def test_cut_faces_have_no_shell(ship):
    hull = ship(DECK + "shell_thickness = 0.01").model.hull
    assert hull.body.whole.wetted_area == approx(2000 + 240 * 7)
    assert hull.total_volume == approx(14_000 + 36.8)


def test_a_sloping_plane_and_a_recess(ship):
    keys = "planes = [{ point = [50, 0, 8], normal = [-0.02, 0, 1] }]\nsubtract = { box = [0, 5, -2, 2, 0, 3] }"
    model = ship(keys).model
    assert (model.hull.body.volume, model.hull.part.rest.volume, model.topside.depth) == approx((15_940, 4060, 8))


def test_a_box_round_all_of_her_changes_nothing(ship):
    assert ship("box = [0, 100, -10, 10, 0, 10]").model.superstructure == ()


_BOXES = st.tuples(*[st.lists(st.integers(0, 5), min_size=2, max_size=2, unique=True).map(sorted)] * 3)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.lists(_BOXES, min_size=1, max_size=3), st.lists(_BOXES, max_size=2))
def test_carving_agrees_with_counting_cubes(added, subtracted):
    """The body has a deck and an overhang, so that the planes often lie in its faces."""
    step = Body.box(1, 5, 1, 4, 0, 4)
    notches = [[(3, 9), (-9, 9), (2, 9)], [(-9, 2), (-9, 9), (-9, 2)]]

    def cells(boxes):
        return [Shape.model_construct(box=tuple(itertools.chain(*box)), planes=[]).limits() for box in boxes]

    def cubes(boxes):
        grid = np.zeros((7, 7, 7), dtype=bool)
        for box in boxes:
            grid[tuple(slice(max(low, 0) + 1, high + 1) for low, high in box)] = True
        return grid

    body = Body(carved(step, Region([[]], cells(notches)))[0].patches)
    whole, chosen = cubes([[(1, 5), (1, 4), (0, 4)]]) & ~cubes(notches), cubes(added) & ~cubes(subtracted)
    parts = carved(body, Region(cells(added), cells(subtracted)))
    for part, grid in zip(parts, (whole & chosen, whole & ~chosen), strict=True):
        assert Body(part.patches).volume == approx(grid.sum(), abs=1e-8)
        assert Body(part.patches).cut(Waterplane(2.5)).area == approx(grid[:, :, 3].sum(), abs=1e-8)
        skin = part.patches[part.sources >= 0]
        faces = sum((np.roll(grid, way, axis=k) & ~whole).sum() for k in range(3) for way in (1, -1))
        assert (bezier.areas(skin)[0].sum() if len(skin) else 0) == approx(faces, abs=1e-8)


def test_cross_check_inspect_and_export_have_the_part(write, run, tmp_path):
    path = write(TRUNK + "subtract = { box = [90, 999, 4, 99, 2, 99] }\nshell_thickness = 0.01")
    checked = run("hydrostatics", path, "--draft", "5,8", "--heel", 20, "--cross-check", "--format", "json").json
    assert checked["cross_check"]["greatest_difference"] < 1e-8
    hull = run("inspect", path, "--format", "json").json["hull"]
    assert (hull["volume"], hull["not_buoyant_volume"]) == approx((VOLUME - 300, 20_300 - VOLUME))
    for name in ("part.step", "part.stl"):
        assert run("export", path, "-o", tmp_path / name).status == 0
        again = hullplug.load(tmp_path / name, length_unit="m" if name.endswith("stl") else None)
        assert again.model.hull.body.volume == approx(VOLUME - 300)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("box = [0, 9, 0, 9, 50, 60]", "nothing of her is within its box"),
        ("box = [9, 0, 0, 9, 0, 9]", "box is empty"),
        (DECK + "add = { box = [0, 9, 0, 9, 10, 12] }", "part 1 of add"),
        ("add = { box = [0, 9, 0, 9, 0, 9] }", "adds nothing"),
        (DECK + 'add = { solid = "Poop" }', "file or solids"),
        ("subtract = { box = [-1, 101, -11, 11, -1, 11] }", "leaves nothing"),
    ],
)
def test_refusals(ship, keys, words):
    with pytest.raises(InputError, match=words):
        ship(keys)
