"""Approved capacities and sounding tables in place of a solid's figures."""

import math

import pytest
from pytest import approx

from hullplug import InputError
from hullplug.subjects.tanks import command
from tests.model.parts import condition, tank

SOLID = (40, 60, 0, 8, 1, 5)
LENGTH, BREADTH, X, Y, FLOOR = 21, 7.5, 50.4, 4.2, 1.1  # of the box that the table is of, which is 4 m deep
INERTIA = LENGTH * BREADTH**3 / 12
KEYS = 'density = 0.9\nsounding_table = { file = "s.csv", positive = { y = "starboard" } }'


def rows(code="T"):
    slack = [(h / 2, LENGTH * BREADTH * h / 2, X, -Y, FLOOR + h / 4, INERTIA * (h < 8)) for h in range(1, 9)]
    return [",".join(map(str, (code, *row))) for row in ((0,) * 6, *slack)]


@pytest.fixture
def tabled(ship, tmp_path):
    def load(text, lines=None, header="Code,H,V,X,Y,Z,Ix"):
        (tmp_path / "s.csv").write_text("\n".join([header, *(lines or rows())]))
        return ship(text)

    return load


@pytest.mark.parametrize("capacity", [600, 700])
def test_a_capacity_scales_the_solid(ship, capacity):
    found = ship(tank("T", SOLID, f"density = 0.9\ncapacity = {capacity}") + condition("tanks = { T = 0.5 }"))
    (load,) = found.loading().tanks
    assert (load.liquid.mass, *load.liquid.cog) == approx((0.45 * capacity, 50, 4, 2))
    assert load.free_surface_moment == approx(0.9 * 20 * 8**3 / 12 * capacity / 640)
    assert found.model.tanks[0].permeability == approx(min(capacity / 640, 1))


@pytest.mark.parametrize("sounding", [0.2, 1.3, 3.9])
@pytest.mark.parametrize("shape", [f"box = {list(SOLID)}", ""])
def test_the_figures_are_the_tables_with_or_without_a_solid(tabled, shape, sounding):
    found = tabled(f'[[tank]]\nname = "T"\n{shape}\n{KEYS}\n' + condition(f"tanks.T = {{ sounding = {sounding} }}"))
    (load,) = found.loading().tanks
    assert (load.liquid.volume, *load.liquid.cog) == approx((LENGTH * BREADTH * sounding, X, Y, FLOOR + sounding / 2))
    assert load.free_surface_moment == approx(0.9 * INERTIA)
    (row,) = found.sounding_table("T", [sounding])
    assert (row.volume, row.tcg, row.ullage, row.inertia) == approx((load.liquid.volume, Y, 4 - sounding, INERTIA))
    assert any("No solid is given" in text for text in found.model.all_warnings) == (not shape)


def test_she_floats_and_bends_as_with_the_tank_that_the_table_is_of(tabled, ship):
    loaded = condition("tanks = { T = 0.5 }").replace("}]", ", extent = [0, 100] }]")
    by_table = tabled(tank("T", (39.6, 60.6, 0, 8, 1, 5), KEYS) + loaded)
    true = ship(tank("T", (X - 10.5, X + 10.5, Y - 3.75, Y + 3.75, FLOOR, FLOOR + 4), "density = 0.9") + loaded)
    ours, theirs = (each.gz_curve(heels=[-60, -20, 0, 20, 60]) for each in (by_table, true))
    assert (ours.gm, *ours.gz) == approx((theirs.gm, *theirs.gz), abs=1e-6)
    assert by_table.strength().moment == approx(true.strength().moment, abs=1e-2)


def test_a_sounding_at_a_trim_is_corrected_by_the_solid(tabled):
    pipe = "\nsounding_pipe = [[42, 4, 1], [42, 4, 5]]"
    found = tabled(tank("T", SOLID, KEYS + pipe) + condition("tanks.T = { sounding = 2, trim = 1 }"))
    assert found.model.conditions[0].contents[0].volume == approx(
        LENGTH * BREADTH * (2 + 8 * math.tan(math.radians(1)))
    )


def test_a_mirrored_pair_shares_one_table(tabled):
    found = tabled(tank("T", SOLID, KEYS + "\nmirror = true") + condition('tanks = { "T ?" = 0.5 }'))
    assert [load.liquid.cog[1] for load in found.loading().tanks] == approx([Y, -Y])


def test_ullages_and_moments_of_one_tank(tabled):
    lines = [f"{4.5 - h},{150 * h},{720 * (0 < h < 4)}" for h in (4, 3, 2, 1, 0)]
    text = tank("T", SOLID, KEYS) + condition("tanks.T = { ullage = 3 }")
    (load,) = tabled(text, lines, "Ullage,Volume,FSM").loading().tanks
    assert (load.liquid.volume, load.free_surface_moment, *load.liquid.cog) == approx((225, 720, 50, 4, 1.75))


def test_a_misprint_is_left_out_and_in_doubt(tabled):
    lines = rows()
    lines[2] = lines[2].replace("157.5", "1575")
    found = tabled(tank("T", SOLID, KEYS), [*lines, "Other,1,junk,0,0,0,0"])
    assert found.sounding_table("T", [1])[0].volume == approx(157.5)
    assert "Row 4" in found.model.reservations[0]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('sounding_table = "s.csv"', 'positive = { y = "starboard" }'),
        (KEYS + "\ncapacity = 500", "its sounding table ends at 630"),
        ("capacity = 640000", "Check the units"),
        (KEYS.replace("positive", "datum = { x = 50 }, positive"), "LCG of 100.4"),
    ],
)
def test_figures_that_cannot_be_this_tanks(tabled, keys, message):
    with pytest.raises(InputError, match=message):
        tabled(tank("T", SOLID, keys))


def test_tanks_says_what_was_used_and_how_far_it_differs(tabled):
    found = tabled(tank("T", SOLID, KEYS) + tank("U", (0, 10, 0, 5, 0, 2), KEYS))
    first, second = command.tanks(found).data["tanks"]
    assert (first["figures_from"], second["figures_from"]) == ("table", "solid")
    differences = [first[f"{key}_difference"] for key in ("volume", "lcg", "tcg", "vcg")]
    assert differences == approx([100 * (630 / 640 - 1), 0.4, 0.2, 0.1])
    assert (first["greatest_inertia"], first["solid_inertia"]) == approx((INERTIA, 20 * 8**3 / 12))
    assert any('no rows for "U"' in text for text in found.model.all_warnings)
