"""A ship that is built, changed and saved by a program."""

import tomllib
from contextlib import suppress

import numpy as np
import pytest
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.gp import gp_Pnt
from pytest import approx

import hullplug
from tests.solids import box_triangles, save_mesh

TEXT = """
[[tank]]  # the only one
name = "FO"
box = [40, 60, -5, 5, 0, 4]
density = 1.0

# As she sails.
[[condition]]
name = "Departure"
weights = "weights.csv"
tanks = { FO = 0.5 }  # half

[[condition]]
name = "Arrival"
from = "Departure"
weights = [{ name = "Ice", mass = 10, cog = [50, 0, 10], extent = [0, 100] }]

[[strength.limit]]
conditions = "Dep*"
points = [{ x = 0, shear = 1, sagging = 1, hogging = 1 }, { x = 100, shear = 1, sagging = 1, hogging = 1 }]
"""


def box(x0, x1, y0, y1, z0, z1):
    return BRepPrimAPI_MakeBox(gp_Pnt(x0, y0, z0), gp_Pnt(x1, y1, z1)).Shape()


@pytest.fixture
def loaded(ship, tmp_path):
    (tmp_path / "weights.csv").write_text("Name,Mass,LCG,TCG,VCG,Aft,Fore\nShip,9850,50,0,6,0,100\n")
    return ship(TEXT)


def test_a_ship_of_shapes_is_saved_and_read_again(tmp_path):
    ship = hullplug.load(
        {
            "name": "Pontoon",
            "hull": {"file": box(0, 40, -5, 5, 0, 4), "length_unit": "m"},
            "tank": ({"name": "FW", "file": box(15, 25, -3, 3, 0, 2), "density": np.float64(1), "group": None},),
            "condition": [{"name": "A", "weights": {"mass": 760, "cog": np.array([20, 0, 2])}, "tanks": {"FW": 0.5}}],
            "criteria": {"imo-general": {}, "imo-weather": {"wind_pressure": 300}},
        }
    )
    ship.save(tmp_path / "pontoon.toml")
    gm = 1 + 100 / 24 - (760 * 2 + 60 * 0.5 + 10 * 6**3 / 12) / 820
    for each in (ship, hullplug.load(tmp_path / "pontoon.toml")):
        assert (each.name, each.tanks["fw"].capacity, each.gz_curve().gm) == ("Pontoon", approx(120), approx(gm))
        assert list(each.model.criteria) == ["imo-general", "imo-weather"] and len(each.bodies()) == 1


def test_a_derived_condition_leaves_the_first_ship_and_her_geometry_alone(loaded):
    trial = loaded.with_condition({"name": "Departure, light", "from": "Departure", "tanks": {"FO": 0}})
    assert list(loaded.conditions) == ["Departure", "Arrival"] and trial.tanks["FO"] is loaded.tanks["FO"]
    assert trial.gz_curve(condition="Departure, light").equilibrium.draft == approx(9850 / 2050)
    assert trial.strength("Departure, light").limits and not trial.strength("Arrival").limits
    with pytest.raises(TypeError):
        trial.conditions["Other"] = None
    with pytest.raises(KeyError, match='Did you mean "Arrival"'):
        trial.conditions["Arival"]


def test_those_from_a_replaced_condition_follow_it_and_comments_are_kept(loaded, tmp_path):
    keys = {"name": "Departure", "weights": "weights.csv", "tanks": {"FO": 1}}
    trial = loaded.with_condition(keys).with_condition({"name": "Dry", "from": "Arrival", "tanks": {"FO": 0}})
    (tmp_path / "other").mkdir()
    trial.save(path := tmp_path / "other" / "ship.toml")
    for each in (trial, hullplug.load(path)):
        assert [condition.displacement for condition in each.conditions.values()] == approx([10_650, 10_660, 9860])
    assert "# As she sails." in path.read_text() and "# the only one" in path.read_text()
    assert tomllib.loads(path.read_text())["condition"][0]["weights"] == "../weights.csv"


def test_a_file_that_was_changed_outside_is_not_replaced(loaded):
    path = loaded.model.ship_file
    before = path.read_text()
    loaded.save(path)
    assert path.read_text() == before
    loaded.with_condition({"name": "B", "from": "Arrival"}).save(path)
    loaded.with_condition({"name": "C", "from": "Arrival"}).save(path)
    path.write_text(changed := before + "# mine\n")
    with pytest.raises(hullplug.InputError, match="has been changed"):
        loaded.save(path)
    assert path.read_text() == changed


def test_a_bare_hull_takes_conditions(barge, tmp_path):
    barge.with_condition({"name": "A", "weights": [{"mass": 10_250, "cog": (50, 0, 6)}]}).save(tmp_path / "a.toml")
    assert hullplug.load(tmp_path / "a.toml").gz_curve().gm == approx(19 / 6)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"name": "B", "from": "Arrival", "tanks": {"FO": 1.2}}, 'condition "B", tanks, FO: .*overfilled'),
        ({"name": "B", "form": "Arrival"}, 'Did you mean "from"'),
        ({"name": "Arrival", "from": "arrival"}, "cannot be from itself"),
        ({"name": "Departure", "from": "Arrival"}, "is given before this one"),
        ({"name": "B", "weights": {1, 2}}, "cannot hold a set"),
    ],
)
def test_bad_conditions(loaded, keys, message):
    with pytest.raises(hullplug.InputError, match=message):
        loaded.with_condition(keys)


def test_her_lists_show_in_a_notebook(loaded):
    assert "<td>FO</td><td>800.00</td>" in loaded.tanks._repr_html_()
    assert "10,260.00" in loaded.conditions._repr_html_()
    assert "800.0" in loaded.sounding_table("FO")._repr_html_()
    assert "Stability booklet" in loaded.report(only="tanks")._repr_html_()


def test_comments_stay_with_what_they_are_about(ship, tmp_path):
    weights = "weights = [{ mass = 9000, cog = [50, 0, 5] }]"
    first = f'[[condition]]\nname = "A"  # of A\n{weights}\n\n# Above B.\n[[condition]]\nname = "B"\n{weights}\n'
    loaded = ship(f"{first}\n# Her rules.\n[criteria.imo-general]\n")
    trial = loaded.with_condition({"name": "C", "from": "B"}).with_condition({"name": "A", "from": "C"})
    trial.with_condition({"name": "D", "from": "A"}).save(path := tmp_path / "saved.toml")
    text = path.read_text("utf-8")
    assert list(hullplug.load(path).conditions) == ["B", "C", "A", "D"]
    assert '# Above B.\n[[condition]]\nname = "B"' in text and 'name = "A"  # of A' in text
    assert "# Her rules.\n[criteria.imo-general]" in text


def test_options_are_saved_in_metres_in_an_imperial_file(samples, tmp_path):
    keys = {"units": "imperial", "hull": {"file": samples / "barge" / "barge.step"}}
    hullplug.load(keys, origin=(10, 0, "1 m")).save(tmp_path / "a.toml")
    assert hullplug.load(tmp_path / "a.toml").model.hull.body.bounds[0] == approx([-10, -10, -1])


def test_a_heading_is_not_taken_for_a_file_and_a_linked_folder_is_followed(ship, tmp_path):
    save_mesh(box_triangles(10, 20, -5, 5, 0, 2), tmp_path / "one.stl")
    (tmp_path / "tanks.csv").write_text("Name,Datei\nFW,one.stl\n", "utf-8")
    loaded = ship('[[tank]]\ntable = { file = "tanks.csv", columns = { file = "Datei" } }\nlength_unit = "m"\n')
    (folder := tmp_path / "far" / "down").mkdir(parents=True)
    with suppress(OSError):  # Windows may not allow it
        (tmp_path / "link").symlink_to(folder)
        folder = tmp_path / "link"
    loaded.save(folder / "ship.toml")
    assert hullplug.load(folder / "ship.toml").tanks["FW"].capacity == approx(200)


def test_a_result_has_a_short_repr(loaded):
    checked = loaded.check(criteria="imo-general")
    assert (repr(checked), repr(checked.conditions[0])) == (
        "<Assessment of 2 conditions: fail>",
        "<ConditionResult 'Departure': fail>",
    )
    results = [loaded.bodies(), loaded.bonjean(), loaded.gz_curve(condition="Arrival"), loaded.report(only="tanks")]
    results.append(loaded.limit_kg(condition="Arrival", criteria="imo-general"))
    assert max(len(repr(result)) for result in results) < 1000
