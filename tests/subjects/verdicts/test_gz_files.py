"""Files of righting arms and sail areas as people and programs lay them out."""

import math

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullplug import InputError, load_tables

HEELS = list(range(0, 81, 10))
ARMS = [round(0.9 * math.sin(math.radians(2 * heel)), 4) for heel in HEELS]
FEET = [round(arm / 0.3048, 6) for arm in ARMS]


def lines(*columns, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in zip(*columns, strict=True))


def across(label, values):
    return "\t".join(map(str, [label, *values])) + "\n"


def load(folder, text=None, gz='"gz.csv"', names=("Full",), more=""):
    if text is not None:
        (folder / "gz.csv").write_text(text, "utf-8")
    own = f"displacement = 900\nkg = 4\ngm = 1.8\ndownflooding_angle = 55\ngz = {gz}\n{more}\n"
    conditions = "".join(f'[[condition]]\nname = "{name}"\n{own}' for name in names)
    (folder / "ship.toml").write_text(f"{conditions}[criteria.imo-general]")
    return load_tables(folder / "ship.toml")


PRINTOUT = "".join(
    [
        across("Heel to Starboard deg", HEELS),
        across("GZ m", ARMS),
        across("Area under GZ curve from zero heel m.deg", [heel**2 / 70 for heel in HEELS]),
        across("Displacement t", [900] * 9),
        across("Draft at FP m", [3 - heel / 99 for heel in HEELS]),
        across("Waterpl. Area m^2", [400 - heel for heel in HEELS]),
        across("Prismatic coeff. (Cp)", [0.6 + heel / 999 for heel in HEELS]),
        across("LCB from zero pt. (+ve fwd) m", [21.2] * 9),
        across("Trim angle (+ve by stern) deg", [heel / 77 for heel in HEELS]),
    ]
)
LETTERED = (
    "Origin,Degrees of,,Displacement,Righting Arms,,,Flood Pt\nDepth,Trim,Heel,Weight(MT),in Trim,in Heel,Area,Height\n"
)
LETTERED += lines(
    [3.1] * 9, ["0.12a"] * 9, ["0.00", *(f"{heel}.00s" for heel in HEELS[1:])], [900] * 9, [0] * 9, ARMS,
    [heel**2 / 70 for heel in HEELS], [(55 - heel) / 10 for heel in HEELS],
)  # fmt: skip
CLEAR = {
    "units above": "deg,ft\nHeel,GZ\n" + lines(HEELS, FEET),
    "units under": "Heel,GZ\n(deg),(ft)\n" + lines(HEELS, FEET),
    "units in a title": "Righting arms in feet\n\nHeel,GZ\n" + lines(HEELS, FEET),
    "signs of degrees": "Heel,GZ\n" + lines([f"{heel}°" for heel in HEELS], ARMS),
    "to port": "Heel to port (deg),GZ (m)\n" + lines(HEELS, ARMS),
    "across the page": across("Heel (deg)", HEELS) + across("GZ (m)", ARMS),
    "a printout across": PRINTOUT,
    "a printout with letters": LETTERED,
    "a column of conditions": "Condition,Heel,GZ\n" + lines(["Full"] + [""] * 8, HEELS, ARMS),
}


@pytest.mark.parametrize("text", CLEAR.values(), ids=CLEAR)
def test_each_layout_gives_the_curve_and_leaves_no_doubt(tmp_path, text):
    model = load(tmp_path, text).model
    assert (model.conditions[0].heels.tolist(), model.reservations) == (HEELS, ())
    assert model.conditions[0].arms == pytest.approx(ARMS, abs=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "Heel,GZ,Correction\n" + lines(HEELS, ARMS, [heel / 300 for heel in HEELS]),
        "Heel,GZ,Displacement\n" + lines(HEELS, ARMS, [700] * 9),
        "Heel,Full,Light\n" + lines(HEELS, ARMS, FEET),
        "Condition,Heel,GZ\n" + lines(["Full"] * 9 + ["Iced"] * 9, HEELS * 2, ARMS + FEET),
        LETTERED.replace(",1.5\n", ",-1.5\n"),
    ],
)
def test_what_is_not_read_makes_every_result_one_in_part(run, tmp_path, text):
    ship = load(tmp_path, text)
    (doubt,) = ship.model.reservations
    found, limit = ship.check(), ship.limit_kg()
    for result in (found, found.conditions[0], limit, limit.rows[0]):
        assert result.reservations.count(doubt) == 1
    done = run("check", tmp_path / "ship.toml", "--format", "json", "--strict")
    assert (done.status, done.json["verdict"], done.json["reservations"].count(doubt)) == (1, "pass", 1)
    assert sum('gz = { file = "gz.csv"' in text for text in done.json["warnings"]) == 1


def test_several_curves_in_columns_rows_or_sheets(tmp_path):
    book = openpyxl.Workbook()
    for name, arms in (("Full (iced)", FEET), ("Full", ARMS)):
        sheet = book.create_sheet(name)
        for row in [("Heel", "GZ"), *zip(HEELS, arms, strict=True)]:
            sheet.append(row)
    book.save(tmp_path / "gz.xlsx")
    for text, gz in (
        ("Heel,Full (iced) [m],Full [m]\n" + lines(HEELS, FEET, ARMS), '"gz.csv"'),
        ("Case,Heel,GZ\n" + lines(["Full (iced)"] * 9 + ["Full"] * 9, HEELS * 2, FEET + ARMS), '"gz.csv"'),
        (None, '"gz.xlsx"'),
    ):
        model = load(tmp_path, text, gz, ("Full", "Full (iced)")).model
        assert ([case.arms.tolist() for case in model.conditions], model.reservations) == ([ARMS, FEET], ())


def test_a_layout_names_the_columns_and_units(tmp_path):
    layout = '{ file = "gz.csv", columns = { heel = "Krängung", gz = "h" }, units = { gz = "ft" }, ignore = "w" }'
    model = load(tmp_path, "Krängung,w,h\n" + lines(HEELS, HEELS[::-1], FEET), layout).model
    assert (model.conditions[0].arms, model.reservations) == (pytest.approx(ARMS, abs=1e-6), ())


def test_a_cross_curve_is_not_taken_for_gz_by_its_unit(tmp_path):
    with pytest.raises(InputError, match='no column "GZ"'):
        load(tmp_path, "Heel (deg),KN (m)\n" + lines(HEELS, ARMS))


@settings(max_examples=12)
@given(st.floats(-0.2, 0.2), st.sampled_from(["port", "pair", "letters"]))
def test_an_off_centre_weight_acts_on_the_side_that_the_table_says(tmp_path_factory, tcg, form):
    starboard, port = (
        [round(arm + side * tcg * math.cos(math.radians(heel)), 5) for heel, arm in zip(HEELS, ARMS, strict=True)]
        for side in (1, -1)
    )
    lettered = [*(f"{heel} P" for heel in HEELS[:0:-1]), *(f"{heel} S" for heel in HEELS)]
    text = {
        "port": "Heel to port,GZ\n" + lines(HEELS, port),
        "pair": "Heel,GZ port,GZ stbd\n" + lines(HEELS, port, starboard),
        "letters": "Heel,GZ\n" + lines(lettered, [*port[:0:-1], *starboard]),
    }[form]
    (case,) = load(tmp_path_factory.mktemp("gz"), text).model.conditions
    assert (case.gz(30.0), -case.gz(-30.0)) == pytest.approx((starboard[3], port[3]), abs=1e-4)


def test_layers_of_sail_area(tmp_path):
    (tmp_path / "sail.csv").write_text(
        "Item,Area,Height,Moment\n,ft2,ft,ft3\nHull,900,5,4500\nHouse,300,15,4500\nTotal,1200,7.5,\n"
    )
    model = load(tmp_path, CLEAR["to port"], more='sail_area = { file = "sail.csv" }').model
    area = model.conditions[0].sail_area()
    assert (area.area, area.height) == pytest.approx((1200 * 0.3048**2, 7.5 * 0.3048))
    assert (model.reservations, len(model.all_tables)) == ((), 2)


@pytest.mark.parametrize(
    ("title", "doubts"), [("GZ not corrected for free surface", 1), ("Uncorrected GZ curve", 1), ("GZ, corrected", 0)]
)
def test_arms_that_are_said_to_be_uncorrected_are_in_doubt(tmp_path, title, doubts):
    ship = load(tmp_path, f'"{title}"\nHeel,GZ\n{lines(HEELS, ARMS)}')
    assert sum("not corrected" in text for text in ship.check().reservations) == doubts
