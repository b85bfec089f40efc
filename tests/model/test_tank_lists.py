"""Many spaces from files and from tables, and a condition's tanks from a table: boxes in the barge."""

import pytest
from pytest import approx

from hullplug import Body, InputError
from hullplug.geometry.bezier import CORNERS
from tests.model.parts import condition, tank

TWO = tank("A", (10, 20, -4, 4, 0, 5), "density = 0.9\ncode = 11") + tank("B", (30, 40, -3, 3, 0, 2))


def stl(path, *box):
    facets = (
        "facet normal 0 0 0\nouter loop\n"
        + "".join(f"vertex {x} {y} {z}\n" for x, y, z in corners)
        + "endloop\nendfacet\n"
        for corners in Body.box(*box).patches[:, CORNERS]
    )
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"solid any\n{''.join(facets)}endsolid any\n")


@pytest.fixture
def files(tmp_path):
    stl(tmp_path / "spaces" / "21.stl", 10, 20, -4, 4, 0, 5)
    stl(tmp_path / "spaces" / "203.STL", 30, 40, -3, 3, 0, 2)
    stl(tmp_path / "spaces" / "9.stl", 50, 70, -5, 5, 0, 8)
    return 'file = "spaces/*.stl"\nlength_unit = "m"\n'


def capacities(ship):
    return {each.name: each.capacity for each in ship.model.tanks}


def held(ship, place=0):
    return {each.tank.name: each.volume for each in ship.model.conditions[place].contents}


def test_a_pattern_names_spaces_by_their_files_and_passes_over_those_that_are_taken(ship, files):
    found = ship(f"[[tank]]\n{files.replace('*', '2*')}deduction = 0.02\n[[compartment]]\n{files}")
    assert list(capacities(found).items()) == [("21", approx(392)), ("203", approx(117.6))]
    assert [(each.name, each.body.volume) for each in found.model.compartments] == [("9", approx(1600))]
    with pytest.raises(InputError, match=r'no file fits "spaces/7\*.stl"'):
        ship(f"[[tank]]\n{files.replace('*', '7*')}")


def test_a_row_with_no_file_and_a_file_with_no_row_are_in_doubt(ship, files, tmp_path):
    (tmp_path / "t.csv").write_text("Code,Name,Density,Capacity\n21,Wing,0.8,410\n203,Wing,,\n5,Peak,,\n")
    found = ship(
        f'[[tank]]\n{files}table = "t.csv"\ndensity = 1.0\n' + condition('tanks = { 21 = 1, "wing (203)" = 1 }')
    )
    assert [each.mass for each in found.model.conditions[0].contents] == approx([328, 120])
    doubts = " ".join(found.model.reservations)
    assert '"Peak") has no solid' in doubts
    assert "no row for 9.stl" in doubts
    settled = ship(f'[[tank]]\n{files}table = {{ file = "t.csv", skip_rows = "Peak" }}\n[[compartment]]\n{files}')
    assert not settled.model.reservations


def test_entries_share_a_table_by_their_patterns(ship, files, tmp_path):
    (tmp_path / "t.csv").write_text("Code,Name\n21,Oil\n203,Water\n9,Hold\n")
    entry = 'table = "t.csv"\n'
    found = ship(f"[[tank]]\n{files.replace('*', '2*')}{entry}[[compartment]]\n{files.replace('*', '9*')}{entry}")
    assert [each.name for each in found.model.spaces] == ["Oil", "Water", "Hold"]
    assert not found.model.reservations


def test_boxes_by_frames_with_shared_defaults(ship, tmp_path):
    rows = "Tank;From frame;To frame;y min;y max (m);Top (mm);Liquid;Mirror\n"
    rows += "DB;20;40;;;1500;;\nW;40;50;7;10;;sea water;yes\n"
    (tmp_path / "t.csv").write_text(rows)
    found = ship('ap = 0\n[frames]\nspacing = 0.8\n[[tank]]\ntable = "t.csv"\ndensity = 0.85\ndeduction = 0.02\n')
    assert capacities(found) == approx({"DB": 0.98 * 16 * 20 * 1.5, "W P": 0.98 * 240, "W S": 0.98 * 240})
    assert [each.density for each in found.model.tanks] == [0.85, 1.025, 1.025]


@pytest.mark.parametrize("header", ["x0,x1,y0,y1,z0,z1", "X1,X2,Y1,Y2,Z1,Z2", "Aft,Fwd,y from,y to,Bottom,Top"])
def test_headings_of_a_box(ship, tmp_path, header):
    (tmp_path / "t.csv").write_text(f"Name,{header}\nA,10,17,-2,3,1,4\n")
    assert capacities(ship('[[tank]]\ntable = "t.csv"\n')) == approx({"A": 105})


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Name,Aft,Far\nA,5,9\n", "no column Fore"),
        ("Code,Aft,Fore\n1,0,5\n1,5,9\n", '"1" is used twice'),
        ("Name,Aft,Fore\nA,5,5\n", "nothing lies between"),
        ("Name,Aft,Fore,Density\nA,0,5,850\n", r"row 2.*not the density of a liquid"),
        ("Name,Liquid\nA,sea water\n", "none of its rows makes a space"),
    ],
)
def test_bad_lists(ship, tmp_path, rows, message):
    (tmp_path / "t.csv").write_text(rows)
    with pytest.raises(InputError, match=message):
        ship('[[tank]]\ntable = "t.csv"\n')


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Fraction", "0.25"),
        ("Fill (%)", "25"),
        ("%", "25"),
        ("Filling", "25 %"),
        ("Volume (l)", "100000"),
        ("Weight [t]", "90"),
        ("Sounding (cm)", "125"),
        ("Ullage", "3.75"),
    ],
)
def test_each_amount(ship, tmp_path, heading, cell):
    (tmp_path / "c.csv").write_text(f"Tank,{heading}\n11,{cell}\n")
    found = ship(TWO + condition('tanks = "c.csv"'))
    assert held(found) == approx({"A": 100})
    assert not found.model.reservations


def test_a_table_among_others_with_entries_over_it(ship, tmp_path):
    rows = "[General]\nSea,1\n\n[Tanks]\nCode,Name,po [t/m3],M [t],FSM\n"
    rows += "11,x,0.8,320.1,max\n,B,1,0,max\n7,Well,-,0,current\n"
    (tmp_path / "c.csv").write_text(f"{rows}\n[Cargo]\nCode,M [t]\n1,500\n")
    layout = 'file = "c.csv", under = "Tanks"'
    for tanks in (f"{{ {layout}, B = 0.5 }}", f"[{{ B = 0.5 }}, {{ {layout} }}]"):
        found = ship(TWO + condition(f"tanks = {tanks}"))
        assert held(found) == approx({"A": 400, "B": 60})
        assert [(each.density, each.limits) for each in found.model.conditions[0].contents] == [
            (0.8, (0, 1)),
            (1, (0, 1)),
        ]
        assert not found.model.reservations


@pytest.mark.parametrize("filling", ["0.5", '"50 %"', "{ volume = 400 }"])
def test_a_tank_may_be_named_file(ship, filling):
    assert held(ship(tank("file") + condition(f"tanks = {{ file = {filling} }}"))) == approx({"file": 400})


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Tank,Mass\nZ,5\n", 'row 2: there is no tank "Z"'),
        ("Tank,Mass\nA,5\n11,6\n", "also in row 2"),
        ("Tank,Mass\nA,365\n", "overfilled"),
        ("Tank,Mass\nA,-5\n", "row 2"),
        ("Tank,Fill\nA,50\n", "If it is per cent"),
        ("Code,Name,Mass\n11,B,5\n", "its name another's"),
        ("Tank,Mass,Variable\nA,5,perhaps\n", "not understood"),
        ("Tank,Stuff\nA,5\n", "no column mass"),
    ],
)
def test_bad_fillings(ship, tmp_path, rows, message):
    (tmp_path / "c.csv").write_text(rows)
    with pytest.raises(InputError, match=message):
        ship(TWO + condition('tanks = "c.csv"'))


@pytest.mark.parametrize(
    ("rows", "doubt"),
    [
        ("Tank,Mass,Fill (%)\nA,90,50\n", "does not agree"),
        ("Tank,Mass\nB,\nA,90\n", "has no amount"),
        ("Tank,Mass,FSM type\nZ,0,max\nA,90,max\n", "no tank of hers"),
    ],
)
def test_doubtful_fillings(ship, tmp_path, rows, doubt):
    (tmp_path / "c.csv").write_text(rows)
    assert doubt in " ".join(ship(TWO + condition('tanks = "c.csv"')).model.reservations)


def test_a_tank_is_not_filled_by_both_its_names(ship):
    with pytest.raises(InputError, match="the same tank"):
        ship(TWO + condition("tanks = { A = 0.5, 11 = 0.2 }"))
