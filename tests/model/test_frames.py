"""Frames, wherever an x is given. The barge runs from x = 0 to 100."""

from itertools import accumulate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hullplug
from hullplug import InputError
from hullplug.criteria import CriteriaSet, Parameters, X, at_most
from hullplug.frames import Frames
from tests.model.parts import condition

ENDS = "ap = 4\nfp = 96\n"
EVEN = ENDS + "[frames]\nspacing = 0.8\n"
ZONES = ENDS + "[frames]\nzones = [{ from = -5, to = 10, spacing = 0.6 }, { to = 100, spacing = '900 mm' }]\n"


def opening(x, y=0):
    return f'[[opening]]\nname = "V"\nposition = [{x!r}, {y!r}, 9]\n'


@pytest.mark.parametrize(
    ("frames", "typed", "x"),
    [
        (EVEN, "#50", 44),
        (EVEN, "#50+0.3", 44.3),
        (EVEN, "#-5", 0),
        (EVEN, "#50.5", 44.4),
        (EVEN, "#50-300 mm", 43.7),
        (EVEN, "Fr. 50", 44),
        (EVEN, "frame -2 - 1 ft", 2.4 - 0.3048),
        (EVEN + "zero = 10\n", "#50", 50),
        (EVEN + "numbered_from = 'bow'\n", "#50+0.3", 56.3),
        (ZONES, "#-5", 1),
        (ZONES, "#20.5", 4 + 6 + 10.5 * 0.9),
        ("[frames]\nspacing = 0.5\n", "#50", 25),
    ],
)
def test_a_frame_is_an_x(ship, frames, typed, x):
    loaded = ship(frames + opening(typed))
    assert loaded.model.openings[0].position[0] == approx(x)
    assert not loaded.model.reservations


def test_every_kind_of_key_takes_one(ship):
    model = ship(
        'ap = 4\nfp = "#115"\nbulkheads = ["#20", 60]\n[frames]\nspacing = 0.8\n'
        '[[tank]]\nname = "T"\nbox = ["#10", "#20", -5, 5, 0, 2]\ndensity = 1\n'
        '[[draft_mark]]\nname = "M"\nx = "#1"\n'
        '[[condition]]\nname = "C"\nweights = [{ mass = 9e3, cog = ["#55", 0, 5], extent = ["#5", "#105"] }]\n'
        '[[strength.limit]]\npoints = [{ x = "#30", shear = 500 }]\n'
    ).model
    assert (model.hull.fp, model.bulkheads, model.draft_marks[0].x) == (96, (20, 60), 4.8)
    assert model.tanks[0].capacity == approx(8 * 10 * 2)
    assert (model.conditions[0].weights[0].cog[0], model.conditions[0].weights[0].extent) == (48, (8, 88))
    assert model.structure.limits[0].curves["positive_shear"].tolist() == [[28, 500]]


def test_imperial_offsets_are_in_feet(ship):
    loaded = ship("ap = 0\n[frames]\nspacing = 2\n" + opening("#50+1"), head='units = "imperial"')
    assert loaded.model.openings[0].position[0] == approx(101 * 0.3048)


def test_an_unstated_perpendicular_off_the_origin_is_a_doubt(ship):
    loaded = ship("origin = [30, 0, 0]\n[frames]\nspacing = 0.5\n" + opening("#50"))
    assert loaded.model.openings[0].position[0] == approx(-5)
    assert "frame 0 is taken at her after end, x = -30.000" in loaded.model.reservations[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (opening("#50"), r"position 1: .*no \[frames\]"),
        (EVEN + opening(5, "#3"), "position 2: .*only for an x"),
        (ZONES + opening("#101"), "beyond .* from -5 to 100"),
        (EVEN + opening("#50+300"), "Give the unit"),
        (EVEN + opening("#50+"), "is not a frame"),
        (EVEN + opening("#B"), 'no frame "B"'),
        ('ap = "#0"\n[frames]\nspacing = 0.8\n', "measured from it"),
        ('box = ["#5", 90, -11, 11, -1, 11]\n[frames]\nspacing = 0.8\n', "cut at a frame"),
        ("[frames]\nspacing = 700\n", "700 mm"),
        ("[frames]\n", "one of spacing, zones and table"),
        ("[frames]\nzones = [{ to = 9, spacing = 1 }, { from = 10, spacing = 1 }]\n", "must meet"),
        ("[frames]\nzones = [{ from = 3, spacing = 1 }]\n", "frame 0"),
    ],
)
def test_what_is_refused(ship, text, message):
    with pytest.raises(InputError, match=message):
        ship(text)


def test_python_and_derived_conditions(ship):
    loaded = ship(EVEN + condition())
    assert loaded.loading(10250, ("#57.5", 0, 6)).weights[0].cog == approx((50, 0, 6))
    assert loaded.bonjean(["#10", 30], [5]).stations.tolist() == [12, 30]
    trial = loaded.with_condition({"name": "T", "weights": [{"mass": 9000, "cog": ["#50", 0, 5]}]})
    assert trial.conditions["T"].weights[0].cog[0] == 44


def test_a_plugins_parameter(ship):
    class Given(Parameters):
        at: X

    class Plugin:
        @hullplug.hookimpl
        def hullplug_criteria(self):
            return [CriteriaSet("at", "At", "None", lambda case, p: [at_most("x", p.at, 50, "m")], Given)]

    path = ship(EVEN + '[criteria.at]\nat = "#50"\n').model.ship_file
    result = hullplug.load(path, plugins=[Plugin()]).check(10250, (50, 0, 6))
    assert result.conditions[0].criteria[0].checks[0].actual == 44


def test_options(write, run):
    path = write(EVEN)
    rows = run("bonjean", path, "--at", "#0:#20:#10,Fr 30+0.5,#40:#45:4m", "--draft", 5, "--format", "json").json[
        "rows"
    ]
    assert [row["x"] for row in rows] == [4, 12, 20, 28.5, 36, 40]
    assert [row["frame"] for row in rows] == ["#0", "#10", "#20", "#30+0.5", "#40", "#45"]
    at_rest = run("gz", path, "--displacement", 10250, "--cog", "#57.5,0,6", "--heel", 0, "--format", "json").json
    assert at_rest["equilibrium"]["trim"] == approx(0, abs=1e-6)
    assert "frames or metres" in run("bonjean", path, "--at", "#0:#20:5").err
    assert "only for an x" in run("bonjean", path, "--draft", "#5").err


@pytest.mark.parametrize(
    ("heading", "cell", "x"),
    [
        ("LCG", "#50+0.3", 44.3),
        ("LCG (mm)", "#50+300", 44.3),
        ("LCG from midships (aft +)", "Fr 50", 44),
        ("Frame", "50.5", 44.4),
        ("Fr No.", "50-0.3", 43.7),
        ("LCG (frame)", "-5", 0),
        ("LCG from Fr. 20", "2.5", 22.5),
        ("LCG (m aft of frame 20)", "2.5", 17.5),
    ],
)
def test_in_a_table(ship, tmp_path, heading, cell, x):
    (tmp_path / "w.csv").write_text(f"Name,Mass,{heading},TCG (m),VCG (m)\nPump,9000,{cell},0,5\n")
    model = ship(EVEN + '[lightship]\nweights = "w.csv"\n[[condition]]\nname = "C"\n').model
    assert model.conditions[0].weights[0].cog[0] == approx(x)
    assert not model.reservations


def test_extents_by_frames_and_what_a_table_refuses(ship, tmp_path):
    text = '[[condition]]\nname = "C"\nweights = "w.csv"\n'
    (tmp_path / "w.csv").write_text("Name,Mass,LCG,VCG,From Fr,To Fr\nPump,9000,48,5,5,105\n")
    assert ship(EVEN + text).model.conditions[0].weights[0].extent == (8, 88)
    for table, frames, message in (
        ("Name,Mass,Frame,VCG\nPump,9000,50,5\n", "", r"no \[frames\]"),
        ("Name,Mass,LCG,VCG\nPump,9000,#50,5\n", "", r"row 2.*no \[frames\]"),
        ("Name,Mass,LCG,VCG\nPump,9000,50,#5\n", EVEN, "only for an x"),
        ("Name,Mass,LCG,VCG from Fr 3\nPump,9000,50,5\n", EVEN, "only for an x"),
        ("Name,Mass,Frame,VCG\nPump,9000,150,5\n", ZONES, "beyond"),
    ):
        (tmp_path / "w.csv").write_text(table)
        with pytest.raises(InputError, match=message):
            ship(frames + text)


def test_a_table_of_frames(ship, tmp_path):
    table, text = tmp_path / "f.csv", '[frames]\ntable = "f.csv"\n'
    table.write_text("Fr,L [mm]\n0,0\n10,6000\nA,6700\nB,7400\n11,8100\n111,78100\n")
    frames = ship(text).model.hull.frames
    assert [frames.read(each) for each in ("#5", "#b+0.1", "#61")] == approx([3, 7.5, 43.1])
    assert [frames.label(x) for x in (6.7, 7.5, 8.1, 80)] == ["#A", "#B+0.1", "#11", "#111+1.9"]
    with pytest.raises(InputError, match="frame A lies between"):
        frames.read("#10.5")
    assert "frame 0 is taken at x = 0" in ship(ENDS + text).model.reservations[0]
    assert ship(ENDS + text + "zero = 4\n").model.hull.frames.read("#A") == approx(10.7)
    table.write_text("Frame,Distance aft of FP (m)\n0,0\n100,80\n")
    assert ship(ENDS + text).model.hull.frames.read("#25") == approx(76)
    for rows, message in (
        ("0,0\n1,700\n", "too wide"),
        ("0,0\n1,2\n2,1\n3,3\n", "not beyond"),
        ("0,0\n0,1\n", "twice"),
    ):
        table.write_text("Fr,x\n" + rows)
        with pytest.raises(InputError, match=message):
            ship(text)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.floats(0.3, 2), min_size=1, max_size=6), st.sampled_from([1, -1]), st.floats(-30, 30))
def test_a_label_can_be_typed_back(spacings, way, x):
    xs = tuple(way * each for each in accumulate([0.0, *(7 * spacing for spacing in spacings)]))
    frames = Frames(tuple(7.0 * k - 7 for k in range(len(xs))), xs, (True, True))
    assert frames.read(frames.label(x)) == approx(x, abs=6e-4)
    assert frames.x(frames.number(x)) == approx(x, abs=1e-8)


def test_a_sounding_at_a_trim_in_metres(ship):
    tank = '[[tank]]\nname = "T"\nbox = [40, 60, -5, 5, 0, 4]\ndensity = 1\nsounding_pipe = [[40, 0, 0], [40, 0, 4]]\n'
    loaded = ship(tank + condition('tanks = { T = { sounding = 2, trim = "1 m by the stern" } }'))
    assert loaded.model.conditions[0].contents[0].volume == approx(20 * 10 * (2 - 10 / 100))


def test_a_column_of_x_prevails_over_one_of_frames(ship, tmp_path):
    (tmp_path / "w.csv").write_text("Name,Mass,Fr,LCG,VCG\nPump,9000,55,48.3,5\nPipe,70,10,12,3\n")
    model = ship(EVEN + '[[condition]]\nname = "C"\nweights = "w.csv"\n').model
    assert model.conditions[0].weights[0].cog[0] == 48.3


def test_without_frames_a_column_of_them_is_only_unread(ship, tmp_path):
    (tmp_path / "w.csv").write_text("Name,Mass,LCG,VCG,From frame,To frame\nPump,9000,48,5,5,105\n")
    (weight,) = ship('[[condition]]\nname = "C"\nweights = "w.csv"\n').model.conditions[0].weights
    assert (weight.cog[0], weight.extent) == (48, None)
