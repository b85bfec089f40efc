"""Tables of offsets, and the table reader under them."""

import numpy as np
import openpyxl
import pytest

import hullplug
from hullplug.cad.read.offsets.batten import Batten
from hullplug.cad.read.offsets.loft import _across

XS, ZS = np.linspace(0, 100, 11), [0, 1.25, 2.5, 3.75, 5, 6.25]
GRID = [["x", *ZS], *([x, *(5 * (1 - (x / 50 - 1) ** 2) * (1 - (1 - z / 6.25) ** 2) for z in ZS)] for x in XS.tolist())]
POINTS = [
    ["X (m)", "Half-breadth (m)", "Z (m)"],
    *([row[0], y, z] for row in GRID[1:] for y, z in zip(row[1:], ZS, strict=True)),
]


def written(path, rows, separator=",", point=".", encoding="utf-8", above=""):
    lines = [
        separator.join(cell if isinstance(cell, str) else f"{cell:.6f}".replace(".", point) for cell in row)
        for row in rows
    ]
    path.write_bytes((above + "\r\n".join(lines) + "\r\n").encode(encoding))
    return path


def assert_is_wigley(path):
    found = hullplug.load(path).hydrostatics(6.25)
    assert (found.volume, found.vcb, found.waterplane_area) == pytest.approx((25_000 / 9, 3.90625, 2000 / 3), rel=2e-5)


@pytest.mark.parametrize("rows", [GRID, POINTS], ids=["grid", "points"])
@pytest.mark.parametrize(
    "form",
    [
        {},
        {"separator": ";", "point": ",", "encoding": "cp1252", "above": "Aufmaße\r\n;;\r\n"},
        {"separator": "\t", "encoding": "utf-16"},
    ],
)
def test_wigley_offsets_however_saved(tmp_path, rows, form):
    assert_is_wigley(written(tmp_path / "offsets.csv", rows, **form))


def test_a_table_on_several_sheets_is_taken_from_one_that_shows_with_a_warning(tmp_path):
    book = openpyxl.Workbook()
    for title, rows in (("Old", [["x", 0, 9], [0, 1, 1], [50, 1, 1]]), ("New", GRID)):
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book["Old"].sheet_state = "hidden"
    book.save(tmp_path / "offsets.xlsx")
    assert_is_wigley(tmp_path / "offsets.xlsx")
    assert 'The sheet "Old" has numbers, and is not read' in " ".join(hullplug.load(tmp_path / "offsets.xlsx").warnings)


def test_a_batten_through_near_knots_is_the_one_through_all():
    random = np.random.default_rng(0)
    knots, at = np.cumsum(random.uniform(0.5, 2, 200)), random.uniform(-5, 270, 500)
    values = np.sin(knots[:, None] / 9 + np.arange(len(at)))
    assert _across(knots, at, lambda near, rows: values[near][:, rows]) == pytest.approx(
        Batten(knots, values)(at), abs=1e-12
    )


def test_a_workbook_with_a_title_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Lines plan"])
    sheet = book.create_sheet("Offsets")
    for row in [["Table of offsets"], [], *GRID]:
        sheet.append(row)
    book.save(tmp_path / "offsets.xlsx")
    assert_is_wigley(tmp_path / "offsets.xlsx")


def test_units_in_the_header(tmp_path):
    rows = [["x [ft]", "y [mm]", "z_m"], *([x / 0.3048, 1000 * y, z] for x, y, z in POINTS[1:])]
    assert_is_wigley(written(tmp_path / "offsets.csv", rows))


def test_a_repeated_point_is_a_knuckle_and_flats_are_closed(tmp_path):
    section = [(0, 0), (6, 0), (6, 0), (8, 2), (8, 2), (10, 6)]
    ship = hullplug.load(
        written(tmp_path / "chine.csv", [["x", "y", "z"], *([x, y, z] for x in (0, 30, 50) for y, z in section)])
    )
    assert (ship.hydrostatics(2).volume, ship.hydrostatics(6).volume) == pytest.approx((50 * 28, 50 * 100))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b,c\n1,2,3\n", "no header row"),
        ("x,y,z\n0,1,0\n0,nan,1\n", 'row 3, column "y": "nan" is not a number'),
        ("x;y;z\n0;1,250;0\n", 'row 2, column "y": "1,250" could have a decimal sign or a thousands separator'),
        ("x,y,z\n0,1,5,0\n", "row 2: it has more cells than the header"),
        ("x,y,z\n0,1,0\n0,1,1\n", "1 stations"),
        ("x,y,z\n0,1,0\n0,-1,1\n9,1,0\n9,1,1\n", "negative"),
        ("x (furlongz),y,z\n0,1,0\n", 'unit "furlongz" is unknown'),
    ],
)
def test_a_bad_table_says_where_and_why(tmp_path, text, message):
    (tmp_path / "offsets.csv").write_text(text)
    with pytest.raises(hullplug.InputError, match=message):
        hullplug.load(tmp_path / "offsets.csv")
