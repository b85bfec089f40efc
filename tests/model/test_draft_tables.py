"""Tables of windage and of flooding angle on the barge, which draws 4 m at 8,200 t."""

import pytest
from pytest import approx

from hullplug.errors import InputError, MissingDataError
from tests.model.parts import condition

WINDAGE = "[windage]\nrows = [{ draft = 3, area = 1000, z = 9 }, { draft = 7, area = 600, z = 11 }]\n"
FLOODING = (
    "[flooding_angle]\n"
    "rows = [{ displacement = 6150, angle = 36, deck_edge = 30 },\n"
    "{ displacement = 14350, angle = 20, deck_edge = 10 }]\n"
)
LOADED = condition(mass=8200)


def judged(ship, criteria="imo-weather"):
    return ship.check(criteria=criteria).conditions[0]


def terms(result):
    return {term.name: term.value for check in result.criteria[0].checks for term in check.working}


def test_the_weather_criterion_reads_both(ship):
    found = terms(judged(ship(WINDAGE + FLOODING + LOADED)))
    assert (found["A"], found["Z"]) == approx((900, 9.5 - 2))
    assert (found["downflooding_angle"], found["deck_edge_angle"]) == approx((32, 25))


def test_drafts_are_from_the_base_line_wherever_she_is_drawn(ship):
    rows = "[windage]\nrows = [{ draft = 3, area = 1000, height = 6 }, { draft = 7, area = 600, height = 4 }]\n"
    sail = judged(ship("origin = [0, 0, 4]\n" + rows + condition(mass=8200, cog=(50, 0, 2)))).sides[0].sail_area()
    assert (sail.area, sail.height) == approx((900, 5.5))


def test_a_displacement_is_of_sea_water(ship):
    assert judged(ship(FLOODING + condition("water_density = 1.0", mass=8000))).sides[0].downflooding_angle == approx(
        32
    )


def test_an_opening_that_floods_sooner_governs(ship):
    result = judged(ship(FLOODING + '[[opening]]\nname = "V"\nposition = [50, -10, 5]\n' + LOADED))
    assert [case.downflooding_angle for case in result.sides] == approx([5.710593, 32])


@pytest.mark.parametrize(("table", "criteria"), [(WINDAGE, "imo-weather"), (FLOODING, "imo-general")])
def test_nothing_passes_beyond_a_tables_ends(write, run, tmp_path, table, criteria):
    path = write(table + condition(mass=4100))
    outcome = run("check", path, "--criteria", criteria, "--format", "json")
    assert outcome.status == 1
    assert "is outside her [" in outcome.out
    assert run("check", path, "--criteria", criteria, "-o", tmp_path / "report.html").status == 1


def test_gz_shows_the_listed_angle(write, run):
    assert run("gz", write(FLOODING + LOADED), "--condition", "C", "--format", "json").json[
        "downflooding_angle"
    ] == approx(32)


def test_heavy_trim_makes_a_pass_one_in_part(ship):
    trimmed = condition(mass=8200, cog=(47, 0, 6))
    assert any("max_trim" in text for text in judged(ship(FLOODING + trimmed), "imo-general").reservations)
    assert not any("max_trim" in text for text in judged(ship(FLOODING + "max_trim = 2\n" + trimmed)).reservations)
    assert any("max_trim" in text for text in judged(ship(WINDAGE + trimmed)).warnings)
    (row,) = ship(FLOODING + trimmed).limit_kg(criteria="imo-general").rows
    assert any("max_trim" in text for text in row.reservations)


def test_a_limit_by_the_weather_does_not_warn_of_g_on_the_keel(ship):
    found = ship(WINDAGE + FLOODING + LOADED).limit_kg(criteria="imo-weather")
    assert found.rows[0].kg and "Not every lower KG" not in " ".join(found.warnings)


def test_they_do_not_serve_at_a_heel_on_waves_or_after_damage(ship):
    hold = '[[compartment]]\nname = "H"\nbox = [45, 55, -99, 99, -9, 99]\n[[damage]]\nname = "D"\ncompartments = "H"\n'
    barge = ship(WINDAGE + FLOODING + hold + LOADED + "[criteria.marpol-damage]\ndeadweight = 5000\n")
    with pytest.raises(MissingDataError, match="at a heel"):
        judged(barge).sides[0].sail_area(10)
    assert any("among waves" in text for text in barge.gz_wave(condition="C", heels=[0], wave="crest").warnings)
    assert any("after damage" in text for text in barge.damage(cases="D", criteria="marpol-damage").reservations)
    assert any("after damage" in text for text in barge.damage(cases="D", criteria=[]).warnings)


@pytest.mark.parametrize(
    ("heading", "centres"), [("Centre above WL (m)", (6, 4)), ("Height above BL", (9, 11)), ("VCG (mm)", (9e3, 11e3))]
)
def test_from_a_file(ship, tmp_path, heading, centres):
    rows = f"Draught (m);Displacement (t);Windage area (m2);{heading};Flooding angle (deg)\n"
    rows += f"7;14350;600;{centres[1]};20\n3;6150;1000;{centres[0]};36\n"
    (tmp_path / "wind.csv").write_text(rows)
    barge = ship(
        '[windage]\ntable = { file = "wind.csv", ignore = "E" }\n'
        '[flooding_angle]\ntable = { file = "wind.csv", ignore = ["C", "D"] }\n' + LOADED
    )
    case = judged(barge).sides[0]
    assert (case.sail_area().area, case.sail_area().height, case.downflooding_angle) == approx((900, 5.5, 32))
    assert (len(barge.model.tables), barge.model.reservations) == (2, ())


def test_a_height_must_say_where_it_is_from(ship, tmp_path):
    (tmp_path / "wind.csv").write_text("Draft,Area,Height\n3,1000,6\n7,600,4\n")
    with pytest.raises(InputError, match="from the water or the base line"):
        ship('[windage]\ntable = "wind.csv"')
    said = ship('[windage]\ntable = { file = "wind.csv", columns = { height = "Height" } }')
    assert said.model.windage.at(4) == approx({"area": 900, "height": 5.5})


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("", "either table"),
        ("{ draft = 3, area = 9, z = 9 }", "one row"),
        ("{ draft = 3, area = 9, z = 9 }, { draft = 3, area = 8, z = 9 }", "comes twice"),
        ("{ draft = 3, area = 9, z = 9 }, { draft = 4, area = 8, height = 9 }", "some rows"),
        ("{ draft = 3, area = 9, z = 6 }, { draft = 7, area = 8, z = 4 }", "under the water"),
        ("{ draft = 3, area = 9 }", "centre"),
    ],
)
def test_refusals(ship, rows, words):
    with pytest.raises(InputError, match=words):
        ship(f"[windage]\nrows = [{rows}]")
