"""Shell and appendages on the 100 × 20 × 10 m barge, against closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hullplug
from hullplug import Body, InputError, Waterplane
from hullplug.geometry.plating import plated
from tests.model.parts import condition, prism

T, RHO = 0.02, 1.025
SHELL = f"ap = 0\nfp = 100\nshell_thickness = {T}\n"


def total(draft):
    return 2000 * draft + T * (2000 + 240 * draft)


def loaded(draft, more=""):
    weight = f'{{ name = "All", mass = {RHO * total(draft)}, cog = [50, 0, 6], extent = [0, 100] }}'
    return f'{SHELL}{more}\n[[condition]]\nname = "C"\nweights = [{weight}]\n'


def test_the_shell_adds_its_thickness_over_the_wetted_surface(ship):
    row = ship(SHELL).hydrostatics(4)
    assert (row.volume, row.moulded_volume, row.wetted_area) == approx((total(4), 8000, 2960))
    assert row.vcb == approx((8000 * 2 + T * 960 * 2 - T * 2000 * T / 2) / total(4))
    assert (row.waterplane_area, row.extreme_draft) == approx((2000 + 240 * T, 4 + T))
    assert (row.form.cb, row.form.cwp, row.form.waterline_breadth) == approx((1, 1, 20))


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.integers(3, 60), st.floats(-170, 170), st.floats(-10, 10), st.floats(-1.5, 1.5))
def test_plating_is_closed_and_follows_the_wetted_area_at_any_attitude(sides, heel, trim, level):
    turns = np.linspace(0, 2 * np.pi, sides, endpoint=False)
    body = prism(4 * np.column_stack([np.cos(turns), np.sin(turns)]), 0, -9, 9)
    plane, thick = Waterplane(level, heel, trim), plated(body, 1e-3)
    bare, cut = body.cut(plane), thick.cut(plane)
    assert cut.volume - bare.volume == approx(1e-3 * bare.wetted_area, rel=5e-3)
    above = thick.cut(Waterplane.facing((-plane.normal).tolist(), (level * plane.normal).tolist()))
    assert cut.volume + above.volume == approx(thick.volume, rel=1e-9)


def test_she_floats_on_the_total_and_the_rules_get_moulded_figures(ship):
    barge = ship(loaded(4, '[[tank]]\nname = "T"\nbox = [0, 10, -99, 99, -9, 1]\ndensity = 1\n'))
    assert barge.gz_curve(condition="C").equilibrium.draft == approx(4)
    case = barge.check(criteria="imo-general").conditions[0].sides[0]
    assert (case.draft, case.breadth, case.depth, case.block_coefficient) == approx((4, 20, 10, 1))
    assert barge.model.tanks[0].body.volume == approx(200)
    assert barge.draft_survey(drafts=[4, 4]).displacement == approx(RHO * total(4))
    sagged = barge.draft_survey(drafts=[4, 4.03, 4]).displacement
    assert sagged == approx(RHO * (total(4.02) - 40 * T * 0.02), rel=1e-7)  # the ends are no deeper
    assert barge.limit_kg(condition="C", criteria="imo-general").rows[0].draft == approx(4)


def test_kn_is_wall_sided(ship):
    inertia = 100 * (20 + 2 * T) ** 3 / 12 + 2 * T * 20**3 / 12
    kb, bm, heel = (8000 * 2 + T * 1920 - 1000 * T * T) / total(4), inertia / total(4), math.radians(15)
    kn = ship(SHELL).cross_curves(drafts=[4], heels=[15]).kn[0, 0]
    assert kn == approx(math.sin(heel) * (kb + bm * (1 + math.tan(heel) ** 2 / 2)))


@pytest.mark.parametrize("deck", ["", "[deck]\nbulkhead_deck = 8\n"])
def test_the_shell_of_a_flooded_hold_still_floats_her(ship, deck):
    hold = '[[compartment]]\nname = "H"\nbox = [40, 60, -99, 99, -9, 99]\n[[damage]]\nname = "D"\ncompartments = "H"\n'
    barge, draft = ship(loaded(4, deck + hold)), (total(4) - 2000 * T) / (1600 + 240 * T)
    assert barge.damage(condition="C", cases="D").cases[0].draft == approx(draft)
    assert barge.strength("C", damage="D").equilibrium.draft == approx(draft)


def test_shear_and_bending_close_with_the_end_plates(ship):
    barge, plate = ship(loaded(4)), RHO * T * 80
    result = barge.strength("C")
    assert abs(result.greatest_moment.value) == approx(plate * (25 + T / 2), rel=1e-5)
    assert result.closure == approx((0, 0), abs=1e-4)
    assert barge.strength("C", wave="crest", wave_height=2).equilibrium.draft == approx(4, abs=1e-3)


def test_a_factor(ship):
    barge = ship("shell_factor = 1.006")
    assert barge.hydrostatics(4).volume == approx(8048)
    assert barge.gz_curve(RHO * 8048, (50, 0, 6)).equilibrium.draft == approx(4)


APPENDAGES = """appendage = [
  { name = "Rudder", volume = 27, centre = [-1, 0, 3] },
  { name = "Sea chest", volume = -1, centre = [90, 8, 1], mirror = true },
]
"""


def test_appendages_count_as_they_go_under(ship):
    barge = ship(APPENDAGES + condition(mass=RHO * 10025))
    row = barge.hydrostatics(5)
    assert (row.volume, row.lcb, row.tcb) == approx((10025, (500_000 - 27 - 180) / 10025, 0))
    assert [barge.hydrostatics(z).volume - 2000 * z for z in (1.5, 2, 3, 4.5)] == approx([-2, 2.5, 11.5, 25])
    assert barge.gz_curve(row.displacement, (row.lcb, 0, 6)).equilibrium.draft == approx(5)
    assert barge.strength("C").closure == approx((0, 0), abs=1e-3)


def test_the_further_columns_of_the_curves_of_form(write, run):
    path = write("ap = 10\nfp = 100\n")
    row = run("hydrostatics", path, "--draft", 4, "--kg", 6, "--format", "json").json["rows"][0]
    expected = {
        "fresh_water_displacement": 8000,
        "fresh_water_sinkage": 0.1,
        "moment_to_heel": 8200 * (2 + 400 / 48 - 6) * math.sin(math.radians(1)),
        "cvp": 1,
        "cv": 8000 / 9**3,
        "cws": 2960 / math.sqrt(8000 * 90),
        "moulded_displacement": 8200,
    }
    assert {key: row[key] for key in expected} == approx(expected)
    trimmed = hullplug.load(path).hydrostatics(4, trim=math.degrees(math.atan(0.01 / 90)))
    assert row["displacement_per_trim"] == approx(trimmed.displacement - 8200)


def test_results_say_what_a_draft_is(write, run):
    assert "Drafts are moulded" in " ".join(run("hydrostatics", write(SHELL), "--draft", 4).out.split())


def test_a_body_with_no_skin_on_a_face_has_no_plate_there():
    half = Body.box(0, 4, 0, 3, 0, 2).clip(Waterplane(1))
    assert plated(half, 0.01).volume == approx(12 + 0.01 * (12 + 14))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("shell_thickness = 15", "15 mm"),
        ("shell_thickness = 0.01\nshell_factor = 1.01", "only one"),
        ("shell_factor = 0.005", "shell_factor"),
        ("appendage = { volume = 9000, centre = [5, 0, 1] }", "Check their unit"),
        ("appendage = { volume = 9, centre = [500, 0, 1] }", "far from the hull"),
        ("appendage = { volume = -9, centre = [-2, 0, 1] }", "outside the hull"),
        ("appendage = { volume = 9, centre = [5, 0, 1], mirror = true }", "centreline"),
    ],
)
def test_refusals(ship, keys, words):
    with pytest.raises(InputError, match=words):
        ship(keys)
