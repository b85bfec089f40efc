"""Each way of publishing a table gives the same points; what a table leaves unsaid is named, with its line."""

import re
import tomllib

import numpy as np
import openpyxl
import pytest

import hullplug
from hullplug.cad.read.offsets.amounts import Notation
from tests.cad.offsets.tables import in_order, points_and_doubts, saved

BOX = in_order([(x, 3, z) for x in (0, 12, 24) for z in (0, 1.5, 2.5)])
VEE = in_order([(x, y, z) for x in (0, 12, 24) for y, z in ((0, 0), (2, 1), (3, 2.5))])
ROWS = "0,3,3,3\n12,3,3,3\n24,3,3,3\n"
NUMBERED = "0,3,3,3\n1,3,3,3\n2,3,3,3\n"


def down(cells, first=(0, 12, 24)):
    return "".join(f"{x},{cells}\n" for x in first)


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        ("2-7-4", 31.5), ("2-7-4+", 31.5625), ("2-7-4-", 31.4375), ("2.7.4", 31.5), ("2 7 4", 31.5), ("2–7–4", 31.5),
        ("2-07-4½", 31.5625), ("-0-3-0", -3), ("2-7", 31), ("2'-7 1/2\"", 31.5), ("2' 7\"", 31), ('31½"', 31.5),
        ('31 3/8"', 31.375), ("2'", 24),
    ],
)  # fmt: skip
def test_feet_inches_and_eighths(text, inches):
    value, unit = Notation(".").amount(text)
    assert value * {"ft": 12, "in": 1}[unit] == pytest.approx(inches)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x (m),WL 0,WL 1.5,WL 2.5\n" + ROWS, BOX),
        ("x (m),0,1500 mm,2500 mm\n" + ROWS, BOX),
        ("x (m),WL 1 (0 m),WL 2 (1.5 m),WL 3 (2.5 m)\n" + ROWS, BOX),
        ("x (m),WL 1,WL 2,WL 3\n,0,1.5,2.5\n" + ROWS, BOX),
        ("Half-breadths in mm\n,Height above base (m),,\nx (m),0,1.5,2.5\n" + down("3000,3000,3000"), BOX),
        ("x (m),0,1.5,Deck,Deck height\n" + down("3,3,3,2.5"), BOX),
        ("x (m),0,1.5,3,Deck,Deck height\n" + down("3,3,3.1,3,2.5"), BOX),
        ("Stn,Dist,WL0,WL1,WL2\nHeight (m),,0,1.5,2.5\n0,0,3,3,3\n1,12,3,3,3\n2,24,3,3,3\n", BOX),
        ("x (m),Base line,1.5 m WL,Main deck,Main deck height\n" + down("3,3,3,2.5"), BOX),
        ("Stations 12 m apart\nWaterline,AP,1,FP\n" + down("3,3,3", ("0 m", "1.5 m", "2.5 m")), BOX),
        ("x (m),0 port,1.5 port,2.5 port,1.5 stbd,2.5 stbd\n" + down("3,3,3,3,-3"), BOX),
        ("Depth = 2.5 m\nDraft = 1.5 m\nx (m),0,DWL,Deck\n" + ROWS, BOX),
        ("Stations 12 m apart; waterline spacing 0.5 m\nStation,WL 0,WL 3,WL 5\n" + NUMBERED, BOX),
        ("L = 24 m, B = 6 m, T = 2 m\nFractions of the half-beam\nSta,0%,75%,125%\n" + down("1,1,1", (0, 5, 10)), BOX),
        ("Station,0,1,2\nx (m),0,12,24\n2.5,3,3,3\n1.5,3,3,3\n0,3,3,3\n", BOX),
        ("z\\x,0,12,24\n" + down("3,3,3", (0, 1.5, 2.5)), BOX),
        ("Spant;x [m];WL 0,0;WL 1,5;WL 2,5\n0;0;3,0;3;3\n1;12;3;3;3\n2;24;3;3;3\n", BOX),
        ("x WL 0 WL 1.5 WL 2.5\n" + ROWS.replace(",", " "), BOX),
        (",Half-breadths,,Heights\nx (m),WL 2.5 m,Keel,Keel,Butt 2 m\n" + down("3,0,0,1"), VEE),
        (",Keel,,Chine,,Sheer\nx (m),y,z,y,z,y,z\n" + down("0,0,2,1,3,2.5"), VEE),
        ("x_m,sheer_y,sheer_z,keel_z,chine_y,chine_z\n" + down("3,2.5,0,2,1"), VEE),
        ("Heights\nx (m),Sheer,Chine,Keel\n" + down("1,2.5,3.5")
         + "Half-breadths\nx (m),Deck,Chine\n" + down("3,2"), VEE),
        ("x (m),line,y,z\n" + down("sheer,3,2.5") + down("keel,0,0") + down("chine,2,1"), VEE),
        ("".join(f"Section {k}, x = {12 * k} m\ny z\n0 0\n2 1\n3 2.5\n" for k in range(3)), VEE),
        ("x = 0,,x = 12,,x = 24\ny,z,y,z,y,z\n0,0,0,0,0,0\n2,1,2,1,2,1\n3,2.5,3,2.5,3,2.5\n", VEE),
        ("# x y z\n" + "".join(f"{x} {y} {z}\n" for x, y, z in VEE), VEE),
        ("x,y,z\n" + down("-3,2.5") + down("-2,1") + down("0,0") + down("2,1") + down("3,2.5"), VEE),
    ],
)  # fmt: skip
def test_a_table_that_says_enough_is_read_with_no_doubt(tmp_path, text, expected):
    is_unnamed = expected is VEE and not re.search("(?i)chine|butt", text)  # three points may be a chine or a curve
    points, doubts = points_and_doubts(saved(tmp_path, text), **{"knuckles": "all"} if is_unnamed else {})
    assert (points.shape, doubts) == (expected.shape, [])
    assert points == pytest.approx(expected)


def first_line(message):
    return tomllib.loads(re.search(r"offsets = \{.*?\}(?=[.;]|, under)", message)[0])["offsets"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Station,0,1.5,2.5\n" + ROWS, "read as distances"),
        ("x (m),WL 1,WL 2,WL 3\n" + ROWS, "read as their heights"),
        ("x (m),0,1.5,Deck\n" + ROWS, '"Deck" has no height'),
        ("x (m),0,1.5,Diagonal 1\n" + ROWS, '"Diagonal 1" has numbers'),
        ("x,0 m,1.5 m,2.5 m\n" + down("3,3,3", (0, 12_000, 24_000)), "are read in mm"),
        ("x,breadth,z\n" + down("3,0") + down("3,2"), "read as a half-breadth"),
        ("Station spacing 12 m\nStation,0,1.5\n0,3,3\n1,3,3\n2,1,1\n", "from which end"),
        (down("3,0") + down("3,2"), "no header"),
        ("x,y,z\n" + down("2,0") + down("3,0") + down("3,2") + down("2,2"), "as one hull"),
        ("0,2\n3,0\n3,2\n24,2\n3,0\n3,2\n", "no headings"),
        ("x,y,z\n" + "".join(down(f"{3 - z},{z}") for z in range(4)), "measured up"),
    ],
)
def test_a_doubt_is_settled_by_its_own_line(tmp_path, text, cause):
    before, (doubt,) = points_and_doubts(path := saved(tmp_path, text))
    after, doubts = points_and_doubts(path, **first_line(doubt))
    assert cause in doubt
    assert (after.tolist(), doubts) == (before.tolist(), [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Station,0,1.5,2.5\n" + NUMBERED, "stations are only numbered"),
        ("x (m),WL No. 0,WL No. 1,WL No. 2\n" + ROWS, "waterlines are only numbered"),
        ("x/L,y/(B/2),z/T\n0,1,0\n0,1,1\n1,1,0\n1,1,1\n", "fractions of her dimensions"),
        ("x,0,1.5,2.5\n" + ROWS + "36,3,3.O,3\n", 'row 5, column "1.5": "3.O" is not a number'),
        ("x,0,1.5,2.5\n,1,1,2\n" + ROWS, 'row 2, column "x": the cell is empty'),
        ("x,WL 0,WL 1.5,WL 2.5\n5a,1,2,3\n" + ROWS, '"5a" is not a number'),
        ("x,0,1.5,2.5\n" + ROWS + "24,3,3,2\n", "given twice"),
        ("x (ft),0,1.5,2.5\n" + ROWS + "36,3,2002-01-03,3\n", "is a date"),
        ("Stations 12 m apart\nStation,0,1.5,2.5\n" + NUMBERED + "Stem,0,0,0\n", 'where the station "Stem" is'),
        ("x,y,z\n" + down("-2,2") + down("0,0") + down("3,2"), "not the mirror image"),
    ],
)
def test_a_refusal_is_settled_by_its_own_line(tmp_path, text, cause):
    with pytest.raises(hullplug.InputError, match=cause) as refusal:
        points_and_doubts(path := saved(tmp_path, text))
    assert len(points_and_doubts(path, **first_line(str(refusal.value)))[0]) >= 4


def test_a_miscounted_section_is_refused(tmp_path):
    with pytest.raises(hullplug.InputError, match="row 1: this section is said to have 4 points, and has 3"):
        points_and_doubts(saved(tmp_path, "0,4,a\n0,0\n2,1\n3,2.5\n9,3,b\n0,0\n2,1\n3,2.5\n"))


@pytest.mark.parametrize(
    ("stations", "keys", "xs"),
    [
        (["AP", "½", 1, 5, "9½", "FP"], {"length": 50}, [0, 2.5, 5, 25, 47.5, 50]),
        (["FP", "½", 1, 5, "9 1/2", "AP"], {"length": 50}, [50, 47.5, 45, 25, 2.5, 0]),
        (["-1/2", "0 (AP)", "St 1", "St 2", "3 (FP)"], {"spacing": "200 cm"}, [-1, 0, 2, 4, 6]),
        ([0, 1, 5, 10, 10.5], {"spacing": 2, "numbered_from": "bow"}, [20, 18, 10, 0, -1]),
    ],
)
def test_numbered_stations_are_placed_from_her_ap(tmp_path, stations, keys, xs):
    rows = [["Station", "0 m", "1 m"], *([station, k + 1, k + 1] for k, station in enumerate(stations))]
    points, doubts = points_and_doubts(saved(tmp_path, rows), **keys)
    assert ({y: x for x, y, _ in points.tolist()}, doubts) == (dict(enumerate(xs, 1)), [])


def test_heights_and_half_breadths_on_two_sheets(tmp_path):
    book = openpyxl.Workbook()
    sheets = {
        "Heights": [["All in mm"], ["x (m)", 0, 12, 24], ["Keel", 0, 0, 0],
                    ["Chine", *[1e3] * 3], ["Sheer", *[2500] * 3]],
        "Half-breadths": [["All in m"], ["x (m)", "Chine", "Sheer"], *([x, 2, 3] for x in (0, 12, 24))],
        "Weights": [["Engine", 12]],
    }  # fmt: skip
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book["Half-breadths"].row_dimensions[4].hidden = True
    book.save(tmp_path / "lines.xlsx")
    points, (unread, hidden) = points_and_doubts(tmp_path / "lines.xlsx")
    assert np.allclose(points, VEE)
    assert ('"Weights" has numbers' in unread, "row 4, though hidden" in hidden) == (True, True)
    assert points_and_doubts(tmp_path / "lines.xlsx", **first_line(unread), hidden_rows="count")[1] == []
