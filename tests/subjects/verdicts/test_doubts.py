"""A doubt in a table makes every kind of pass one in part."""

import pytest

import hullplug

SHIP = """
[[damage]]
name = "Hit"
compartments = "Hold 50"

[[condition]]
name = "A"
weights = {{ file = "weights.csv", ignore = {ignore} }}

[[strength.limit]]
points = [{{ x = 0, shear = 900 }}, {{ x = 100, shear = 900 }}]

[criteria.imo-general]
"""
WEIGHTS = "Name,Mass,LCG,VCG,Aft,Fore,Factor\nHull,6000,50,5,0,100,1.2\nOutfit,900,50,7,0,100,2.7\n"
DOUBT = 'The column "Factor" has numbers, and is not read.'


@pytest.fixture(params=[True, False], ids=["in doubt", "settled"])
def in_doubt(request):
    return request.param


@pytest.fixture
def path(samples, tmp_path, in_doubt):
    (tmp_path / "weights.csv").write_text(WEIGHTS, "utf-8")
    holds = (f'[[compartment]]\nname = "Hold {x}"\nbox = [{x}, {x + 10}, -10, 10, 0, 10]\n' for x in range(0, 100, 10))
    hull = f"[hull]\nfile = '{samples / 'barge' / 'barge.step'}'\n" + "".join(holds)
    (path := tmp_path / "ship.toml").write_text(hull + SHIP.format(ignore=[] if in_doubt else ["Factor"]), "utf-8")
    return path


@pytest.mark.parametrize(
    "command",
    [
        ["check"],
        ["damage", "--criteria", "pna-damage-cargo"],
        ["strength"],
        ["limit-kg"],
        ["limit-kg", "--draft", "3"],
        ["report", "--only", "strength"],
    ],
    ids=" ".join,
)
def test_it_reaches_each_commands_reservations(path, run, in_doubt, command):
    outcome = run(command[0], path, *command[1:], "--format", "json")
    assert outcome.status == 0
    assert any(DOUBT in text for text in outcome.json["reservations"]) == in_doubt


def test_it_reaches_each_result_in_python(path, in_doubt):
    ship = hullplug.load(path)
    for result in (ship.check(), ship.damage(), ship.strength(), ship.limit_kg(), ship.limit_kg(drafts=[3])):
        assert any(DOUBT in text for text in result.reservations) == in_doubt


@pytest.mark.parametrize("in_doubt", [True])
def test_it_reaches_a_batch(path, run, tmp_path, in_doubt):
    outcome = run("batch", path, "--out", tmp_path / "out", "--jobs", 1, "--strict", "--format", "json")
    assert (outcome.status, outcome.json["passes_in_part"]) == (1, 1)
    assert any(DOUBT in text for text in outcome.json["models"][0]["reservations"])
