"""Trims in metres, frames, kN and a reader's own signs, on the barge: 100 × 20 × 10 m."""

import csv
import math
from dataclasses import replace

import pytest
from pytest import approx

import hullplug
from hullplug import InputError
from hullplug.report import Figure
from hullplug.report.compose import as_shown
from hullplug.subjects.strength.document import strength_document

G = 9.80665
# Shear is 1,000 t at x = 25, with more buoyancy aft, and she sags by 25,000 t·m amidships.
SHIP = """[hull]
file = '{hull}'
[frames]
spacing = 0.8
[[condition]]
name = "Sagged"
weights = [
    {{ name = "A", mass = 4000, cog = [50, 0, 5], extent = [0, 100] }},
    {{ name = "B", mass = 4000, cog = [50, 0, 5], extent = [25, 75] }},
]
[[strength.limit]]
points = [
    {{ x = 0, shear = 2000, sagging = 5e4, hogging = 4e4 }},
    {{ x = 100, shear = 2000, sagging = 5e4, hogging = 4e4 }},
]
[criteria.imo-general]
"""
OWN = '[results]\nforces = "kN"\npositive = ["starboard", "stern", "hogging", "weight"]\nx_from = "midships"\n'


@pytest.fixture
def write(tmp_path, samples):
    def ship_file(more=""):
        path = tmp_path / "ship.toml"
        path.write_text(SHIP.format(hull=(samples / "barge" / "barge.step").as_posix()) + more)
        return path

    return ship_file


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.parametrize(
    ("typed", "by_head"),
    [("1.2 m", 1.2), ("-1.2m", -1.2), ("1.2 m by the stern", -1.2), ("4 ft by head", 1.2192), ("120 cm aft", -1.2)],
)
@pytest.mark.parametrize("heel", [0, 15])
def test_a_trim_is_a_difference_of_drafts(barge, typed, by_head, heel):
    plane = barge.hydrostatics(5, heel, typed).waterplane
    assert plane.z_at(100, 0) - plane.z_at(0, 0) == approx(by_head)


def test_degrees_stay_degrees(barge):
    assert [barge.hydrostatics(5, trim=each).trim for each in (1.2, "1.2", "1.2° by the stern")] == [1.2, 1.2, -1.2]
    for typed, message in (("1.2 by the stern", "metres or in degrees"), ("-1 m by the stern", "sign and a direction")):
        with pytest.raises(InputError, match=message):
            barge.hydrostatics(5, trim=typed)


def test_lists_of_trims(write, run):
    typed = "hydrostatics", write(), "--draft", 5, "--format", "json"
    rows = run(*typed, "--heel", 10, "--trim", "0:2:1 m by the stern,0.5m").json["rows"]
    assert [row["trim_between_perpendiculars"] for row in rows] == approx([0, -1, -2, 0.5])
    rows = run(*typed, "--trim", "2 m by the stern").json["rows"]
    assert (rows[0]["trim"], rows[0]["lcb"]) == approx((-math.degrees(math.atan(0.02)), 50 - 100 * 2 / (12 * 5)))
    assert rows[0]["lcb_frame"] == "#58+0.267"
    assert "has no unit" in run(*typed, "--trim", "-1,0,1 m").err


def test_kn_and_own_signs_in_tables(write, run, tmp_path):
    shown = run("strength", write(OWN), "--at", "25,50", "-o", tmp_path / "out.csv")
    rows = {round(float(row["x_from_midships"]), 6): row for row in rows_of(tmp_path / "out.csv")}
    assert float(rows[-25]["shear_weight_kn"]) == approx(-1000 * G)
    assert float(rows[0]["moment_hogging_kn_m"]) == approx(-25_000 * G)
    assert (rows[-25]["frame"], float(rows[-25]["buoyancy_kn_per_m"])) == ("#31+0.2", approx(80 * G))
    text = " ".join(shown.out.split())
    assert "x forward of midships, y to starboard" in text
    assert "Hogging is positive" in text
    assert "Negative shear (more buoyancy aft) -9806.6 kN -25.000 #31+0.2" in text.replace("9806.7", "9806.6")
    assert "245166.2 490332.5 kN·m 50.0 pass" in text.replace("245166.3", "245166.2")


def test_inputs_and_json_keep_their_meaning(write, run):
    typed = "--displacement", 10250, "--cog", "48,0.1,6", "--fixed-trim", "1 m", "--heel", "0,20", "--format", "json"
    plain = run("gz", write(), *typed).json
    assert run("gz", write(OWN), *typed).json == plain
    assert plain["rows"][0]["trim_between_perpendiculars"] == approx(1)
    assert run("strength", write(OWN), "--format", "json").json == run("strength", write(), "--format", "json").json


def test_options_override_the_file_and_notes_agree(write, run, tmp_path):
    typed = "hydrostatics", write(OWN), "--draft", 5, "--trim", "2 m", "--heel", 0, "-o", tmp_path / "out.csv"
    text = run(*typed, "--x-from", "FP", "--positive", "aft,port").out
    (row,) = rows_of(tmp_path / "out.csv")
    assert float(row["lcb_from_fp_aft"]) == approx(50 - 10 / 3)
    assert (float(row["trim_between_perpendiculars_stern"]), float(row["tcb"])) == approx((-2, 0))
    assert "x = 50 m (#62+0.4; 50 m aft of FP)" in text
    assert "(2 m) by the head" in text
    assert "cannot both" in run(*typed, "--positive", "port,starboard").err


def test_a_check_shows_its_strength_in_kn(write, run):
    assert "kN·m" in run("check", write(), "--full", "--forces", "kN").out


@pytest.mark.parametrize("head", ["", "imperial"])
def test_plots_have_frames_and_a_second_pass_changes_nothing(write, head):
    ship = hullplug.load(write(OWN))
    model, unit = replace(ship.model, show_imperial=bool(head)), 0.3048 if head else 1
    once = strength_document(model, ship.strength()).blocks
    twice = as_shown(model, once)
    assert [block for block in twice if not isinstance(block, Figure)] == [b for b in once if not isinstance(b, Figure)]
    for blocks in (once, twice):
        moment = [block for block in blocks if isinstance(block, Figure)][2]
        assert min(moment.series[0].y) == approx(-25_000 * G)
        assert {mark.label: mark.x * unit for mark in moment.frames}["#50"] == approx(-10)
