"""The key `offsets` in ship files and on the command line, and the public tables."""

import numpy as np
import pytest

import hullplug
from tests.cad.offsets.tables import saved

NUMBERED = "Station,0 ft,8 ft\n0,10,10\n1,10,10\n2,10,10\n"
CONDITION = (
    '[[condition]]\nname = "A"\nweights = [{ name = "B", mass = 50, cog = [12, 0, 1] }]\n[criteria.imo-general]\n'
)


def test_bare_lengths_of_an_imperial_ship_file_are_feet_and_are_not_for_her_tanks(tmp_path):
    saved(tmp_path, NUMBERED)
    saved(tmp_path, "x,y,z\n" + "".join(f"{x},{y},{z}\n" for x in (1, 3) for z in (0.5, 1.5) for y in (-1, 1)), "t.csv")
    text = 'units = "imperial"\n[hull]\nfile = "lines.csv"\noffsets = { spacing = 40 }\n'
    ship = hullplug.load(
        saved(tmp_path, text + '[[tank]]\nname = "T"\nfile = "t.csv"\nliquid = "sea water"\n', "a.toml")
    )
    assert ship.model.hull.body.volume == pytest.approx(80 * 20 * 8 * 0.3048**3)
    assert ship.model.tanks[0].body.volume == pytest.approx(4)


def test_a_bare_spacing_in_metres_beside_a_table_in_feet_makes_a_pass_one_in_part(tmp_path):
    saved(tmp_path, NUMBERED)
    path = saved(tmp_path, '[hull]\nfile = "lines.csv"\noffsets = { spacing = 12 }\n' + CONDITION, "a.toml")
    assert "spacing = 12 is in metres" in " ".join(hullplug.load(path).check().reservations)


def test_init_writes_the_option_into_the_ship_file(run, tmp_path):
    keys = '{ spacing = "40 ft", units = { y = "in" } }'
    assert run("init", saved(tmp_path, NUMBERED), "--offsets", keys, "-o", tmp_path / "a.toml").status == 0
    assert hullplug.load(tmp_path / "a.toml").model.hull.body.volume == pytest.approx(80 * 20 / 12 * 8 * 0.3048**3)


def test_a_misspelt_key_is_refused(tmp_path):
    with pytest.raises(hullplug.InputError, match=r'offsets, spaceing: this key is unknown.*"spacing"'):
        hullplug.load(saved(tmp_path, NUMBERED), offsets={"spaceing": 2})


def test_cartopper_with_her_heights_measured_down(hulls):
    ship = hullplug.load(hulls / "offsets/Cartopper.csv")
    assert (ship.hydrostatics(0.1016).volume, ship.model.reservations) == (pytest.approx(0.1026, rel=0.01), ())


def test_wigley_as_fractions(hulls):
    ship = hullplug.load(hulls / "offsets/wigley_offsets.csv", offsets={"length": 100, "breadth": 10, "draft": 6.25})
    found = ship.hydrostatics(6.25)
    assert (found.volume, found.vcb) == pytest.approx((25_000 / 9, 6.25 * 5 / 8), rel=1e-4)


def test_sections_in_blocks_against_the_trapezoidal_rule(hulls):
    xs, sections = [], []
    for cells in (line.split(",") for line in (hulls / "offsets/SecLine.dat").read_text().split()):
        if len(cells) == 3:
            xs.append(float(cells[0]))
            sections.append([])
        else:
            sections[-1].append(list(map(float, cells)))
    volume = np.trapezoid([2 * np.trapezoid(*np.transpose(points)) for points in sections], xs)
    assert hullplug.load(hulls / "offsets/SecLine.dat").model.hull.body.volume == pytest.approx(volume, rel=0.003)
