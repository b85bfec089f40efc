"""Permissible curves as a yard gives them: by frame, with columns of min and max."""

import shutil

import numpy as np
import pytest
from pytest import approx

import hullplug
from hullplug import InputError

G = 9.80665
HEADER = "Fr,Bending moment min [kN∙m],Bending moment max [kN∙m],Shear force min [kN],Shear force max [kN]\n"
# 4,000 t spread over 100 m and 4,000 t over the middle 50: shear 1,000 t at the quarters, and 25,000 t·m of sag.
SHIP = """[hull]
file = '{hull}'
[frames]
{frames}
[[condition]]
name = "C"
weights = [
    {{ name = "A", mass = 4000, cog = [50, 0, 5], extent = [0, 100] }},
    {{ name = "B", mass = 4000, cog = [50, 0, 5], extent = [25, 75] }},
]
[[strength.limit]]
points = "limits.csv"
{more}
"""


@pytest.fixture
def load(tmp_path, samples):
    def ship(values, more="", header=HEADER, frames="spacing = 0.5"):
        if values:
            (tmp_path / "limits.csv").write_text(f"{header}0,{values}\n200,{values}\n", encoding="utf-8")
        hull = (samples / "barge" / "barge.step").as_posix()
        (tmp_path / "ship.toml").write_text(SHIP.format(hull=hull, more=more, frames=frames))
        return hullplug.load(tmp_path / "ship.toml")

    return ship


def permitted(ship):
    return {kind: curve[0, 1] * G for kind, curve in ship.model.structure.limits[0].curves.items()}


@pytest.mark.parametrize(("positive", "sagging", "verdict"), [("hogging", 200e3, "fail"), ("sagging", 300e3, "pass")])
def test_the_user_says_which_is_hogging(load, positive, sagging, verdict):
    result = load("-200000,300000,-12000,12000", f'positive = "{positive}"').strength()
    (check,) = (item.check for item in result.checks if item.check.id == "sagging")
    assert (check.actual, check.required) == approx((25_000, sagging / G))
    assert (result.verdict, result.reservations) == (verdict, ())


def test_unsaid_the_lesser_holds_and_it_is_a_doubt(load):
    ship = load("-400000,300000,-12000,12000")
    assert permitted(ship) == approx({"sagging": 3e5, "hogging": 3e5, "positive_shear": 12e3, "negative_shear": 12e3})
    assert len(ship.strength().reservations) == 1
    assert any('Add positive = "hogging" to its [[strength.limit]]' in text for text in ship.warnings)
    assert not load("-300000,300000,-12000,12000").model.reservations


def test_uneven_shear(load):
    values = "-300000,300000,-9000,12000"
    assert "shear" in load(values, 'positive = "hogging"').model.reservations[0]
    assert permitted(load(values, 'positive = "weight"'))["positive_shear"] == approx(9000)
    assert permitted(load(values, 'positive = "buoyancy"'))["positive_shear"] == approx(12000)
    other = load("-9000,12000", 'positive = "buoyancy"', "Frame,Min shear (kN),Max shear (kN)\n")
    assert permitted(other) == approx({"positive_shear": 12000, "negative_shear": 9000})


def test_a_least_moment_is_not_taken_for_a_size(load):
    with pytest.raises(InputError, match="must not be above zero"):
        load("50000,300000,-12000,12000", 'positive = "hogging"')


def test_sofias_own_tables(hulls, samples, tmp_path):
    yard = hulls / "sofia" / "yard"
    shutil.copy(yard / "frames.csv", tmp_path)
    shutil.copy(yard / "limits-sea.csv", tmp_path / "limits.csv")
    text = f"[hull]\nfile = '{(samples / 'barge' / 'barge.step').as_posix()}'\nscale = 1.35\nap = 0\nfp = 130.5\n"
    text += '[frames]\ntable = "frames.csv"\n[[strength.limit]]\npoints = "limits.csv"\npositive = "hogging"\n'
    (tmp_path / "sofia.toml").write_text(text)
    model = hullplug.load(tmp_path / "sofia.toml").model
    curves = model.structure.limits[0].curves
    assert curves["hogging"][[0, 2, -1]] * [1, G] == approx(np.array([[-3.6, 86516], [39.32, 250572], [135.5, 62855]]))
    assert curves["sagging"][0, 1] * G == approx(110507)
    assert not any(table.doubts for table in model.tables)


@pytest.mark.parametrize(
    ("header", "doubts"),
    [
        ("Fr,Shear [kN],Sagging\n", 1),
        ("Fr,Shear,Sagging [kN∙m]\n", 1),
        ("Fr,Shear [kN],Sagging [t·m]\n", 0),
        ("Fr,Shear,Sagging\n", 0),
    ],
)
def test_a_load_with_no_unit_beside_one_in_newtons_is_in_doubt(load, header, doubts):
    checked = load("12000,90000", header=header).check(criteria="imo-general")
    assert sum("has no unit" in text for text in checked.reservations) == doubts
