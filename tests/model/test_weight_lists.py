"""Weight lists as people save them."""

import re
import tomllib

import openpyxl
import pytest
from pytest import approx

from hullplug import InputError
from hullplug.model.conditions import centre_of
from hullplug.model.weight_lists.reading import read_weight_list
from hullplug.tables.layout import Layout, Source
from tests.model.workbooks import write_table

HEADER = "Name,Mass,LCG,TCG,VCG\n"
ROWS = "Steel,1000,50,0,6\nOutfit,250.5,40,-1,8\n"
CENTRE = (60_020 / 1250.5, -250.5 / 1250.5, 8004 / 1250.5)


def read_file(path, imperial=False, **layout):
    """The weights, and the doubts."""
    source = Source(path, "weights", Layout.model_validate({"file": path.name, **layout}), imperial)
    weights, accounts = read_weight_list(source)
    return weights, [doubt for account in accounts for doubt in account.doubts]


def settlements(message):
    """The layouts of the lines of ship file that a message offers."""
    lines = re.findall(r"weights = \{ file.*? \}(?=[.;]|$)", str(message))
    return [{key: value for key, value in tomllib.loads(line)["weights"].items() if key != "file"} for line in lines]


@pytest.fixture
def read(tmp_path):
    def weights(text, encoding="utf-8", imperial=False, **layout):
        (tmp_path / "w.csv").write_bytes(text.encode(encoding))
        return read_file(tmp_path / "w.csv", imperial, **layout)

    return weights


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (HEADER + ROWS, "utf-8-sig"),
        (HEADER + ",[kg],[m],[m],[cm]\nSteel,1000000,50,0,600\nOutfit,250500,40,-1,800\n", "utf-8"),
        ((HEADER + ROWS).replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
        (
            "Loads\n\nItem;Weight [t];VCG (m);LCG (m);TCG (m)\nHull\nStahl;1.000,0;6;50;0\nMöbel;250,5;8;40;-1\n",
            "cp1252",
        ),
        ("Description,Mass (kg),x (mm),y (mm),z (mm)\nA,1000000,50000,0,6000\nB,250500,40000,-1000,8000\n", "utf-8"),
        (HEADER + ROWS + "Total,1250.5,48.0,-0.2,6.4\n", "utf-8"),
        (HEADER + ROWS + ",1250.5,,,\n", "utf-8"),
        (HEADER + ROWS + "Light ship,1250.5,48.00,-0.20,6.40\n", "utf-8"),
        (
            HEADER + ROWS.replace("\nO", "\nSubtotal,1000,,,\nO") + "Total outfit,250.5,40,-1,8\nTOTAL:,1250.5\n",
            "utf-8",
        ),
        *(
            (text, "utf-8")
            for text in [
                HEADER + "Schiff leer,1250.5,48,-0.2,6.4\n" + ROWS,
                HEADER + "Total,1250.5,,,\n" + ROWS,
                HEADER + ROWS + "Schiff leer,1250.5,48,-0.2,6.4\n",
                HEADER + "1,2,3,4,5\n" + ROWS,
                HEADER + "Steel,1000 t,50f,CL,6 m\nOutfit,250500 kg,40 fwd,1.0 S,800 cm\n",
                HEADER + "# 1 hold,1000,50,0,6\n#2 hold,250.5,40,(1),8\n# checked twice\n",
                "# " + HEADER + ROWS,
                HEADER + "---,---,---,---,---\n" + ROWS,
                HEADER + ROWS + "DWT,1250.5,48,-0.2,6.4\n",
                "Name,Mass,LCG,TCG,VCG,FSM\nA,1000,50,0,6\nB,250.5,40,-1,8,125\nFS correction,,,,0.1\nFluid,,,,6.501",
                "Name Mass (t) LCG TCG VCG\n" + ROWS.replace(",", " "),
                "Name    Mass t   Long. arm  TCG  VCG\nHull steel  1000  50  0  6\nOutfit  250.5  40  -1  8\n",
                "Weights in kg and arms in cm\n" + HEADER + "A,1000000,5000,0,600\nB,250500,4000,-100,800\n",
                HEADER + "Steel,1000,50,0,6\nOutfit,250.5,40,1,8\n\nNote: TCG is positive to starboard\n",
                "Benennung;Gewicht (t);LCG;TCG;VCG\n" + ROWS.replace(",", ";"),
                "Name,Mass,LCG,TCG,,VCG\n,,,Port,Stbd\nSteel,1000,50,,,6\nOutfit,250.5,40,,1,8\n",
                "Name,Mass,LCG,TCG,,VCG\nSteel,1000,50,0,C,6\nOutfit,250.5,40,1,S,8\n",
                "Name,Mass,LCG,TCG,Side,VCG\nSteel,1000,50,0,C,6\nOutfit,250.5,40,-1,Stbd,8\n",
                "Name,Mass,Unit,LCG,TCG,VCG\nSteel,1000,t,50,0,6\nOutfit,250500,kg,40,-1,8\n",
                "Name,Qty,Unit mass,LCG,TCG,VCG\nSteel,,1000,50,0,6\nOutfit,5 sets,50.1,40,-1,8\n",
                "Name,Qty,Unit mass,Mass,LCG,TCG,VCG\nSteel,2,500,1000,50,0,6\nOutfit,5,50.1,250.5,40,-1,8\n",
                "Name,Qty,Mass,LCG,TCG,VCG\nSteel,2,500,50,0,6\nOutfit,5,50.1,40,-1,8\nTotal,,1250.5\n",
                "Name,Qty,Mass,LCG,TCG,VCG,Mz\nSteel,2,1000,50,0,6,6000\nOutfit,5,250.5,40,-1,8,2004\n",
                "No.,Name,Volume,SG,Mass,LCG,TCG,VCG\n1,A,800,1.25,1000,50,0,6\n2,B,501,0.5,250.5,40,-1,8\n",
                "Name,Mass (t),Mass (kg),LCG,TCG,VCG\nSteel,1000,1000000,50,0,6\nOutfit,250.5,250500,40,-1,8\n",
                "Name,Mass,LCG,TCG,VCG,Use\nSteel,1000,50,0,6,1\nOld,9,9,9,9,0\nOutfit,250.5,40,-1,8,1\n",
                "Name,Mass,Centre,,,Moment,,\n,,x,y,z,x,y,z\nA,1000,50,0,6,50000,0,6000\nB,250.5,40,-1,8,10020,-251,2004",
                "Name,Steel,Outfit\nMass,1000,250.5\nLCG,50,40\nTCG,0,-1\nVCG,6,8\n",
            ]
        ),
    ],
)
def test_forms_of_one_list(read, text, encoding):
    weights, doubts = read(text, encoding)
    assert not doubts
    assert [weight.mass for weight in weights] == approx([1000, 250.5])
    assert centre_of(weights) == approx(CENTRE)


def test_twins_are_not_totals(read):
    for rows in (
        "Boat P,5,50,8,12\nBoat S,5,50,-8,12\nRaft,9,50,0,12\n",
        "Tier 2,26,50,0,14\nTier 1,13,40,0,11.5\nTier 3,13,60,0,16.5\n",
        "Lightship,500,50,0,5\nCargo,500,50,0,5\nPump group,500,50,0,5\n",
    ):
        weights, doubts = read(HEADER + rows)
        assert (len(weights), doubts) == (3, [])


@pytest.mark.parametrize(
    ("text", "doubt", "masses"),
    [
        (HEADER + ROWS + "Total fuel,7,30,0,1\n", "may be a total", [1257.5, 1250.5]),
        (HEADER + "Ship,20,50,0,6\nHold 1,10,30,0,6\nHold 2,10,70,0,6\n", "may be a total", [40, 20]),
        (HEADER + "A,30,20,0,5\nB,10,40,0,5\nBoth,40,25,0,5\n", "as their total", [40, 80]),
        (HEADER + ROWS + "Lightship,1313,48,0,6.7\n", "may be a total", [2563.5, 1250.5]),
        (HEADER + ROWS + "Total,1250.5,48,-0.2,6.9\n", "another centre", [1250.5]),
        (HEADER + ROWS + "Free surface moment: 450 t.m\n", "figure that is not read", [1250.5]),
        ("Name,Mass,LCG,VCG,Moment\nA,10,50,6,60\nShift,,,,9\n", "figure that is not read", [10]),
        (HEADER + ROWS + "To deduct\nTools,3,9,0,9\n", "said to be taken off", [1253.5, 1250.5]),
        (HEADER + ROWS + "\n" + HEADER + "Steel,1000,50,0,6\nFuel,9,9,0,1\n", "another list", [2259.5, 1250.5]),
        ("Plate thickness in mm\n" + HEADER + ROWS, "is not followed", [1250.5, 1250.5]),
        ("Pesos en kg\n" + HEADER + ROWS, "is not followed", [1250.5, 1.2505]),
        ("Origin: midships\n" + HEADER + ROWS, "is not followed", [1250.5]),
        ("+Y = starboard\n" + HEADER + ROWS, "is not followed", [1250.5, 1250.5]),
        ("Name\tMass (kg)\tLCG\tVCG\nHull\t12.500\t8\t2\nEngine\t850\t3\t1\n", "decimal point", [0.8625, 13.35]),
        (HEADER + ROWS + "# Old crane,7,30,0,1\n", "as a comment", [1250.5, 1257.5]),
        (HEADER + ROWS + "Memo,(7),30,0,1\n", "in brackets", [1243.5, 1250.5]),
        (HEADER + ROWS + "Crane,to come\n", "as a footer", [1250.5]),
        ("Light ship,7,30,0,1\n" + HEADER + ROWS, "above the header", [1250.5]),
        ("Name,Nr off,Mass,LCG,TCG,VCG\nRaft,4,2,50,0,12\n", "that of one", [8, 2]),
        ("Name,Stück,Mass,LCG,TCG,VCG\nHull,1,9,50,0,12\nRaft,4,2,50,0,12\n", '"Stück" has numbers', [11]),
        ("Name,No.,Mass,LCG,TCG,VCG\nHull,1,9,50,0,12\nRaft,50,2,50,0,12\n", '"No." has numbers', [11]),
        ("Name,Mass,Margin,LCG,TCG,VCG\nHull,90,9,50,0,12\nRaft,20,2,40,0,12\n", '"Margin" has numbers', [110]),
        ("Name,Mass,LCG,TCG,VCG,Mz\nHull,90,50,0,10,900\nRaft,20,40,0,12,480\n", '"Mz" has numbers', [110]),
        ("Name,Mass,LCG,TCG,VCG,State\nHull,90,50,0,10,as built\nRaft,20,40,0,12,removed\n", "has flags", [110]),
        ("Name,Mass,LCG,TCG,VCG,Seite\nHull,90,50,1,10,BB\nRaft,20,40,1,12,StB\n", "has flags", [110]),
        ("Name,Mass,LCG,TCG,VCG,Include\nHull,90,50,0,10,x\nRaft,20,40,0,12\n", "no mark", [90, 110]),
        ("Name,Mass,LCG (ft),TCG,VCG\nHull,90,50,0,10\n", "has no unit", [90, 90]),
        ("Name,Mass (x10) (t),LCG,TCG,VCG\nHull,90,50,0,10\n", "not understood", [90]),
        (HEADER + "Hull,90,50,1 P,10\nRaft,20,40,2,12\n", "bare number", [110, 110]),
    ],
)
def test_each_line_that_a_doubt_offers_settles_it(read, text, doubt, masses):
    weights, (found,) = read(text)
    assert doubt in found and sum(weight.mass for weight in weights) == approx(masses[0])
    for layout, mass in zip(settlements(found), masses, strict=True):
        weights, doubts = read(text, **layout)
        assert (sum(weight.mass for weight in weights), doubts) == (approx(mass), [])


@pytest.mark.parametrize("suffix", [".xlsx", ".xls", ".ods"])
def test_a_hidden_row_and_units_merged_over_the_header(tmp_path, suffix):
    rows = [
        ["", "", "Centres (mm)"],
        ["Name", "Mass", "LCG", "TCG", "VCG"],
        ["A", 7, 9000, 0, 2000],
        ["B", 1, 1000, 0, 0],
    ]
    path = write_table(tmp_path / f"w{suffix}", rows, hidden=[3], merges=[(0, 2, 4)])
    weights, (doubt,) = read_file(path)
    assert centre_of(weights) == approx((8, 0, 1.75)) and "row 4, though hidden" in doubt
    (weight,), doubts = read_file(path, **settlements(doubt)[1])
    assert (weight.mass, weight.cog, doubts) == (7, (9, 0, 2), [])


def test_sheets_formulas_and_what_a_cell_shows(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "w.xlsx"
    book.active.append(["Weights of yard number 12"])
    for name, mass in (("Hull", 30), ("Outfit", 4000)):
        sheet = book.create_sheet(name)
        sheet.append(["Name", "Mass", "LCG", "TCG", "VCG"])
        sheet.append([name, mass, 10, 2, 3])
    sheet["B2"].number_format, sheet["D2"].number_format = '0 "kg"', '0.0"S";0.0"P"'
    book.save(path)
    weights, (doubt,) = read_file(path)
    assert len(weights) == 1 and '"Outfit" has numbers' in doubt
    weights, doubts = read_file(path, **settlements(doubt)[1])
    assert ([(weight.mass, weight.cog[1]) for weight in weights], doubts) == ([(30, 2), (4, -2)], [])
    sheet["D2"] = "=1+1"
    book.save(path)
    with pytest.raises(InputError, match=r'sheet "Outfit", row 2.*cell D2.*no stored value'):
        read_file(path, sheet="*")


def test_any_layout_can_be_mapped(read):
    text = "[Tanks]\nA;1\n\n[Stores]\nЧто;Сколько;Где;Борт;Высота;Запас\nA;2000;10;1;3;5\n\n[More]\nB;2\n"
    (weight,), doubts = read(
        text,
        under="Stores",
        columns={"name": "Что", "mass": "Сколько", "lcg": "Где", "tcg": "D", "vcg": "Высота", "margin": "Запас"},
        units={"mass": "kg", "margin": "%"},
        datum={"x": "60 m"},
        positive={"x": "aft", "y": "starboard"},
    )
    assert (weight.name, weight.mass, weight.cog, doubts) == ("A", approx(2.1), (50, -1, 3), [])
    (weight,), _ = read("A,2,10,3\n", columns={"mass": "B", "lcg": "C", "vcg": "D"})
    assert (weight.mass, weight.cog) == (2, (10, 0, 3))


def test_a_doubt_makes_a_pass_one_in_part_and_the_result_says_what_was_read(ship, tmp_path, run):
    (tmp_path / "w.csv").write_text("Name,Mass,LCG from midships (+aft),TCG,VCG,Ixx\nShip,10250,0,0,6,700\n")
    barge = ship('[[condition]]\nname = "C"\nweights = "w.csv"\n[criteria.imo-general]')
    assert barge.loading().cog == (50, 0, 6)
    assert barge.check().verdict == "pass" and any("Ixx" in text for text in barge.check().reservations)
    shown = run("check", barge.model.ship_file, "--strict")
    assert (
        shown.status == 1 and "pass, in part" in shown.out and "Total: 10,250 t at 50.000, 0.000, 6.000 m" in shown.out
    )
    (read,) = run("check", barge.model.ship_file, "--format", "json").json["tables_read"]
    assert (read["rows"], [column["unit"] for column in read["columns"]]) == ("row 2", ["", "t", "m", "m", "m"])


def test_a_list_that_lies_outside_the_hull_is_doubted(ship, tmp_path):
    (tmp_path / "w.csv").write_text(HEADER + "Engine,250,-30,0,6\nHull,1000,10,0,6\n")
    (doubt,) = ship('[[condition]]\nname = "C"\nweights = "w.csv"').model.reservations
    assert "outside the hull" in doubt


def test_bare_numbers_are_in_the_ship_files_units(read):
    (weight,), _ = read("Name,Mass,LCG (m),TCG,VCG\nA,100,50,0,10\n", imperial=True)
    assert (weight.mass, *weight.cog) == approx((101.60469088, 50, 0, 3.048))


def test_a_workbook_with_free_surface_moments(ship, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Name", "Mass (t)", "LCG", "TCG", "VCG", "Aft", "Fore", "FSM (t·m)"])
    book.active.append(["Lightship", 9850, 50, 0, 6, 0, 100])
    book.active.append(["Fuel", 400, 50, 0, 6, None, None, 2050])
    book.save(tmp_path / "weights.xlsx")
    barge = ship('[[condition]]\nname = "C"\nweights = "weights.xlsx"')
    assert barge.gz_curve().gm == approx(19 / 6 - 0.2)
    assert barge.loading().weights[0].extent == (0, 100)
    assert tmp_path / "weights.xlsx" in barge.model.inputs


def test_published_weight_summaries(read):
    """Principles of Naval Architecture (1988), vol. I, ch. II, tables 1 and 3, with their sums left in."""
    light, _ = read(
        "Item,Weight t,VCG m,LCG m\nSteel,4968,8.0,82.2\nOutfit,2099,13.8,81.5\nMachinery,1004,6.0,96.4\n,8071,9.3,83.8"
    )
    assert (sum(w.mass for w in light), *centre_of(light)) == approx((8071, 83.78, 0, 9.26), abs=0.005)
    loaded, _ = read(
        "Item;Weight t;VCG m;LCG m\nLight Ship;8582;9.8;84.8\nCrew and Stores;74;12.8;90.1\nFuel Oil;4785;2.5;83.6\n"
        "Fresh Water;297;6.4;88.0\nBallast;—;—;—\nCargo;7459;9.8;81.7\nRefrigerated;258;9.2;103.3\n"
        "Container;1178;7.9;69.2\nDeadweight, Total;14051;7.1;81.9\nDisplacement;22633;8.1;83.0\n"
    )
    assert (sum(w.mass for w in loaded), *centre_of(loaded)) == approx((22_633, 82.98, 0, 8.12), abs=0.005)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + ROWS + "Fuel,30,,0,1\n", 'row 4, column "LCG": the cell is empty'),
        (HEADER + ROWS + "Fuel,,20,0,1\n", 'row 4, column "Mass": the cell is empty'),
        (HEADER + ROWS + "Fuel,lots,20,0,1\n", 'row 4, column "Mass": "lots" is not a number'),
        (HEADER + ROWS + "Fuel,TBD,TBD,TBD,TBD\n", '"TBD" is not a number'),
        (HEADER + ROWS + "\nFuel,#REF!\n", '"#REF!" is not a number'),
        (HEADER + ROWS + "Fuel,3,20,-1 S,1\n", "both a sign and a direction"),
        (HEADER + ROWS + "Fuel,3,20 S,1,1\n", "not a number"),
        (HEADER.replace("LCG", "LCG from transom") + ROWS, 'from "transom".*datum = '),
        (HEADER + ROWS + "Total,1400,48,0,6\n", "row 4: this total"),
        (HEADER.replace("Mass", "Mass (heaps)") + ROWS, r'row 1, column "Mass \(heaps\)": the unit'),
        (HEADER.replace("Mass", "Weight tons") + ROWS, "ambiguous"),
        (HEADER.replace("VCG", "Height") + ROWS, "no column VCG"),
    ],
)
def test_bad_lists_name_their_row(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("row", "message"), [("Slack tanks,0,,,500", "the cell is empty"), ("Total,150,,,500", "more free-surface moment")]
)
def test_a_free_surface_moment_is_not_passed_over(tmp_path, row, message):
    path = tmp_path / "weights.csv"
    path.write_text(f"Name,Mass,LCG,VCG,FSM\nHull,100,50,5,\nFuel,50,40,1,\n{row}\n", encoding="utf-8")
    with pytest.raises(InputError, match=f"row 4.*{message}"):
        read_file(path)
