"""`operating-limits` on a box of 80 × 16 × 9 m, whose drafts, trim and list have closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hullplug
from hullplug import InputError
from hullplug.criteria import Particulars, TableCase, check_case
from hullplug_civil.operating_limits import OPERATING_LIMITS

L, B, D = 80, 16, 9
NAME = "operating-limits"
TANK = {"name": "Slack", "box": [30, 50, -6, 6, 0, 4], "density": 1.0}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
    from OCP.gp import gp_Pnt

    folder = tmp_path_factory.mktemp("box")
    shape = BRepPrimAPI_MakeBox(gp_Pnt(0, -B / 2, 0), L, B, D).Shape()
    hullplug.load({"hull": {"file": shape, "length_unit": "m"}, "tank": [TANK]}).save(folder / "box.toml")
    return folder


@pytest.fixture(scope="module")
def box(folder):
    return hullplug.load(folder / "box.toml")


def loaded(ship, limits, draft=4.0, cog=(40, 0, 5), density=1.025, **more):
    weights = [{"name": "All", "mass": L * B * draft * density, "cog": list(cog)}]
    keys = {"name": "C", "weights": weights, "water_density": density, "criteria": {NAME: limits}}
    return ship.with_condition(keys | more)


def judged(*arguments, **keys):
    return loaded(*arguments, **keys).check().conditions[0].criteria[0]


@pytest.mark.parametrize(("draft", "verdict"), [(4.8, "pass"), (4.801, "fail"), (6.0, "fail")])
def test_the_summer_draft_alone(box, draft, verdict):
    result = judged(box, {"summer_draft": 4.8}, draft)
    assert (result.verdict, result.reservations) == (verdict, ())
    assert [(check.id, check.actual) for check in result.checks] == [("load-line", approx(draft))]


@pytest.mark.parametrize(
    ("keys", "density", "line"),
    [
        ({"season": "winter"}, 1.025, 4.7),
        ({"season": "tropical"}, 1.025, 4.9),
        ({"season": "winter-north-atlantic"}, 1.025, 4.65),
        ({"season": "winter-north-atlantic", "length": 101}, 1.025, 4.7),
        ({"season": "winter-north-atlantic", "winter_draft": 4.5}, 1.025, 4.45),
        ({}, 1.0, 4.92),
        ({}, 1.015, 4.848),
        ({}, 0.99, 4.92),
        ({}, 1.03, 4.8),
        ({"fresh_draft": 4.9, "season": "winter"}, 1.0, 4.8),
        ({"season": "tropical", "tropical_fresh_draft": 5.0}, 1.0125, 4.95),
        ({"timber": True}, 1.025, 5.04),
        ({"timber": True, "season": "winter"}, 1.025, 4.9),
        ({"timber": True, "season": "tropical"}, 1.0, 5.04 + 0.105 + 0.126),
        ({"timber": True, "season": "winter-north-atlantic"}, 1.025, 4.65),
    ],
)
def test_the_line_by_season_and_density(box, keys, density, line):
    lines = {"summer_draft": 4.8, "timber_summer_draft": 5.04} | keys
    assert judged(box, lines, density=density)["load-line"].required == approx(line)


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.floats(1.0, 1.025), st.floats(2, 7))
def test_what_passes_in_dock_water_is_at_her_marks_at_sea(box, density, summer):
    permitted = judged(box, {"summer_draft": summer}, density=density)["load-line"].required
    assert permitted * density / 1.025 == approx(summer, rel=2e-4)


@pytest.mark.parametrize("side", [1, -1])
def test_listed(box, side):
    slope, bm = math.tan(math.radians(3)), B**2 / 48
    tcg = side * slope * (2 + bm - 5 + bm * slope**2 / 2)
    limits = {"summer_draft": 4.3, "max_list": 2, "max_air_draft": 20, "highest_points": [[10, 0, 24], [60, 0, 12]]}
    result = judged(box, limits | {"propeller": {"centre": [2, 5, 1.5], "diameter": 2.5}}, cog=(40, tcg, 5))
    cosine = math.cos(math.radians(3))
    assert {check.id: (check.actual, check.verdict) for check in result.checks} == {
        "load-line": (approx(4 + 8 * slope, abs=1e-4), "fail"),
        "list": (approx(3, abs=1e-3), "fail"),
        "propeller": (approx((2.5 - 5 * slope) * cosine / 2.5 + 0.5, abs=1e-4), "pass"),
        "air-draft": (approx(20 * cosine, abs=1e-4), "pass"),
    }


def test_trimmed(box):
    slope, bm = 1.6 / L, L**2 / 48
    limits = {"max_trim_by_head": 0, "max_trim_by_stern": 1.5, "least_draft_forward": 3.3, "least_draft_aft": 4.5}
    result = judged(box, limits | {"summer_draft": 4.1}, cog=(40 - slope * (2 + bm - 5 + bm * slope**2 / 2), 0, 5))
    assert [check.actual for check in result.checks] == approx([4, -1.6, 1.6, 3.2, 4.8], abs=1e-4)
    assert [check.id for check in result.checks if check.verdict == "fail"] == ["trim-by-stern", "draft-forward"]


def test_a_shell_makes_drafts_extreme(folder):
    text = (folder / "box.toml").read_text("utf-8").replace("[hull]", '[hull]\nshell_thickness = "20 mm"')
    (folder / "plated.toml").write_text(text, "utf-8")
    ship = hullplug.load(folder / "plated.toml")
    extreme, moulded = (judged(ship, {"summer_draft": 4, "drafts": way})["load-line"] for way in ("extreme", "moulded"))
    assert extreme.actual == approx(4 * L * B / (L + 0.04) / (B + 0.04), abs=1e-4)
    assert extreme.actual - moulded.actual == approx(0.02)
    assert ("extreme" in extreme.note, "moulded" in moulded.note) == (True, True)


@pytest.mark.parametrize(
    "limits",
    [{}, {"drafts": "moulded"}, {"season": "winter"}, {"max_air_draft": 9}, {"timber": True, "summer_draft": 5}],
)
def test_nothing_to_hold_her_against_is_no_pass(box, limits):
    assert judged(box, limits).verdict == "not-evaluated"


def test_the_approved_curves_take_off_free_surface(box):
    mass = L * B * 4 * 1.025 + 480
    draft, kg, loss = mass / (L * B * 1.025), (5 * (mass - 480) + 480) / mass, 20 * 12**3 / 12 / mass
    curves = {
        "least_gm": [{"draft": 5, "gm": 1}, {"draft": 3, "gm": 2}],
        "greatest_kg": [{"displacement": 5000, "kg": 5.2}, {"displacement": 6000, "kg": 5.0}],
    }
    gm, greatest = judged(box, curves, tanks={"Slack": 0.5}).checks
    assert (gm.actual, gm.required) == approx((draft / 2 + B**2 / 12 / draft - kg - loss, 3.5 - draft / 2), abs=1e-4)
    assert (greatest.actual, greatest.required) == approx((kg + loss, 6.2 - mass / 5000), abs=1e-4)
    assert (kg < greatest.required, greatest.verdict) == (True, "fail")
    assert [check.verdict for check in judged(box, curves, 5.1).checks] == ["not-evaluated"] * 2
    assert judged(box, curves, density=1.0)["greatest-kg"].required == approx(6.2 - L * B * 4 * 1.025 / 5000)


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("Draft (ft),Min GM (cm)\n10,200\n20,100\n", {}),
        ("T [m];Displacement [t];GMmin [m]\n6,0960;8000;1,0\n3,0480;4000;2,0\n", {}),
        ("Tiefgang [m],Mindestwert [m]\n3.048,2\n6.096,1\n", {"draft": "Tiefgang [m]", "gm": "mindestwert"}),
    ],
)
def test_a_curve_from_a_table(box, folder, text, columns):
    (folder / "curve.csv").write_text(text, "utf-8")
    result = judged(box, {"least_gm": {"file": "curve.csv", "columns": columns}})
    assert (result["least-gm"].required, result.reservations) == (approx(3 - 4 / 3.048), ())
    assert result.tables_read[0].file == "curve.csv"


@pytest.mark.parametrize(
    ("limits", "message"),
    [
        ({"summer_draft": 4, "winter_draft": 4.1}, "winter_draft is deeper than summer_draft"),
        ({"max_trim_by_stern": -0.6}, "max_trim_by_stern"),
        ({"least_gm": 0.5}, "give rows"),
        ({"least_gm": "absent.csv"}, "absent.csv"),
        ({"least_gm": [{"draft": 4, "gm": 1}]}, "never extrapolated"),
        ({"least_gm": [{"draft": 4, "gm": 1}, {"draft": 4, "gm": 2}]}, "4 comes twice"),
        ({"least_gm": [{"draft": 4, "gm": 1}, {"displacement": 4000, "gm": 2}]}, "the same in each"),
    ],
)
def test_bad_limits_are_refused(box, limits, message):
    with pytest.raises(InputError, match=message):
        judged(box, limits)


def test_the_approved_curve_binds_kg_and_the_load_line_does_not(box):
    limits = {"summer_draft": 3.5, "least_draft_aft": 6, "least_gm": [{"draft": 3, "gm": 2}, {"draft": 5, "gm": 1}]}
    ship = loaded(box, limits)
    rows = ship.limit_kg(drafts=[3, 4, 5, 6]).rows
    assert [row.kg for row in rows[:3]] == approx([t / 2 + B**2 / 12 / t - 3.5 + t / 2 for t in (3, 4, 5)], abs=1.1e-3)
    assert ({row.governing for row in rows}, rows[3].kg) == ({"least-gm"}, None)
    own = ship.limit_kg()
    assert (own.rows[0].kg, own.rows[0].verdict) == (rows[1].kg, "fail")
    assert any("summer load line" in text for text in own.warnings)


def test_a_booklets_curve_ends_within_the_approved_one(box):
    ship = loaded(box, {"greatest_kg": [{"draft": 3, "kg": 6}, {"draft": 4, "kg": 5.5}]})
    booklet = ship.report(only="limiting-kg,conditions")
    last = booklet.data["sections"]["limiting-kg"]["curve"][-1]
    assert (booklet.verdict, list(booklet.reservations)) == ("pass", [])
    assert (last["draft"], last["kg"]) == approx((4, 5.5))


def test_a_load_line_alone_leaves_the_limit_at_her_metacentre(box):
    found = loaded(box, {"summer_draft": 5}).limit_kg()
    assert found.rows[0].kg == approx(2 + B**2 / 48, abs=2e-3)
    assert any("stays upright" in text for text in found.warnings)


def test_a_gz_table():
    heels = np.arange(0, 61, 5)
    particulars = Particulars(gm=1, kg=4, draft=3, water_density=1.0, free_surface_correction=0.2)
    case = TableCase(heels, np.sin(np.radians(heels)), 900, particulars)
    curve = [{"draft": 2, "kg": 4.3}, {"draft": 4, "kg": 3.9}]
    line, trim, kg = check_case(OPERATING_LIMITS, case, summer_draft=2.4, max_trim_by_head=1, greatest_kg=curve).checks
    assert (line.actual, line.required, kg.actual, kg.required) == approx((3, 2.45, 4.2, 4.1))
    assert trim.verdict == "not-evaluated"


def test_sofia_over_her_load_line_and_her_yards_other_lines(hulls):
    keys = {"file": hulls / "sofia" / "hull.stp", "ap": 0, "fp": 130.5}
    limits = {"summer_draft": 8.012, "keel_thickness": "15 mm", "least_gm": str(hulls / "sofia/yard/least-gm.csv")}
    sofia = hullplug.load({"hull": keys})

    def checks(mass, density=1.025, season="summer"):
        criteria = {NAME: limits | {"season": season}}
        return sofia.check(mass, (63.4, 0, 6.2), criteria=criteria, water_density=density).conditions[0].criteria[0]

    over = checks(16_500)
    assert (over.verdict, over["load-line"].margin) == ("fail", approx(-1.2, abs=0.05))
    assert over["least-gm"].verdict == "not-evaluated"
    marks = [(1.025, "winter", 7.846), (1.025, "tropical", 8.178), (1.0, "summer", 8.189), (1.0, "tropical", 8.354)]
    for density, season, yards in marks:
        assert checks(13_000, density, season)["load-line"].required == approx(yards, abs=0.002)


def test_the_air_draft_takes_in_her_hull_and_her_deck_cargo(box):
    limits = {"max_air_draft": 10, "highest_points": [[10, 0, 6]]}
    assert judged(box, limits).checks[0].actual == approx(D - 4)
    stack = {"mass": L * B * 1.025, "box": [30, 50, -4, 4, D, 16]}
    (check,) = judged(box, limits, cog=(40, 0, 3), cargo=[stack]).checks
    assert (check.actual, check.verdict) == (approx(16 - 5), "fail")


@pytest.mark.parametrize("key", ["gm", "kg"])
def test_an_approved_curve_is_for_level_trim_unless_its_trims_are_given(box, key):
    """BMl is 133 m, so G that is 0.5 m and 1 m aft trims her by 0.38 % and 0.77 % of her length."""
    name, value = ("least_gm", 0.5) if key == "gm" else ("greatest_kg", 7)
    curve = {name: [{"draft": draft, key: value} for draft in (3, 5)]}
    assert not judged(box, curve, cog=(39.5, 0, 5)).reservations
    assert not judged(box, curve | {"max_trim_by_stern": 1}, cog=(39, 0, 5)).reservations
    trimmed = judged(box, curve | {"max_trim_by_head": 1}, cog=(39, 0, 5))
    assert trimmed.verdict == "pass" and "Give its max_trim_by_stern" in trimmed.reservations[0]


def test_a_curves_file_stays_hers_when_the_working_folder_changes(folder, tmp_path, monkeypatch):
    (folder / "own.csv").write_text("Draft,GM\n3,9\n5,9\n", "utf-8")
    (tmp_path / "own.csv").write_text("Draft,GM\n3,0.1\n5,0.1\n", "utf-8")
    monkeypatch.chdir(folder)
    ship = hullplug.load("box.toml")
    monkeypatch.chdir(tmp_path)
    assert judged(ship, {"least_gm": "own.csv"}).checks[0].required == 9
