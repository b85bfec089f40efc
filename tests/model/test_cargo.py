"""Bulk, boxes and containers on the barge, 100 × 20 × 10 m, against closed forms."""

import math

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

import hullplug
from hullplug import InputError
from hullplug.criteria.hull_case import HullCase
from hullplug.floating.damaged.flooding import flood
from hullplug.model.cargo.loads import boxes_in, bulk_in
from hullplug.model.named_damage import named_damage
from hullplug_imo import GRAIN

LIGHT = """
[lightship]
weights = { name = "Lightship", mass = 4000, cog = [50, 0, 5], extent = [0, 100] }
[[compartment]]
name = "Hold"
code = 7
box = [30, 70, -8, 8, 1, 9]
"""  # 5,120 m³


def loaded(cargo, name="C", more=""):
    return f'[[condition]]\nname = "{name}"\ncargo = {cargo}\n{more}\n'


def case_of(ship, name="C"):
    return HullCase.of(ship.model, ship.loading(condition=name))


def bulk(ship, name="C"):
    return bulk_in(ship.loading(condition=name).condition)


@pytest.mark.parametrize("amount", ["mass = 2048", "volume = 2560", 'fraction = "50 %"'])
def test_bulk_lies_level_in_its_hold(ship, amount):
    (cargo,) = bulk(ship(LIGHT + loaded(f"{{ hold = 7, {amount}, stowage_factor = 1.25 }}")))
    assert (cargo.mass, *cargo.cog, *cargo.extent) == approx((2048, 50, 0, 3, 30, 70), abs=1e-6)


def test_from_scale_and_remove(ship):
    text = LIGHT + loaded('{ hold = "Hold", mass = 2048, stowage_factor = 1.25, volumetric_moment = 9 }')
    for name, keys in {
        "Same": "",
        "Half": "scale = { cargo = 0.5 }",
        "None": 'remove = "7"',
        "Full": 'cargo = { hold = "Hold", fraction = 1 }',
        "Out": 'cargo = { hold = "Hold", mass = 0 }',
    }.items():
        text += f'[[condition]]\nname = "{name}"\nfrom = "C"\n{keys}\n'
    barge = ship(text)
    found = {name: [(c.mass, c.cog[2], c.volumetric_moment) for c in bulk(barge, name)] for name in barge.conditions}
    assert found["Same"] == [(2048, approx(3), 9)] and found["Half"] == [(1024, approx(2), None)]
    assert found["Full"] == [(approx(4096), approx(5), None)] and found["None"] == found["Out"] == []
    with pytest.raises(InputError, match=r"scale: 6144 t .* holds 5120 m³"):
        barge.with_condition({"name": "More", "from": "C", "scale": {"Hold": 3}})


def test_the_navys_rule_lowers_what_it_reduces(ship):
    text = LIGHT + loaded('{ hold = "Hold", fraction = 0.75, stowage_factor = 2, group = "Provisions" }')
    (cargo,) = bulk(ship(text + '[[condition]]\nname = "M"\nfrom = "C"\nrule = "navy-minimum-operating"'), "M")
    assert (cargo.mass, cargo.cog[2]) == approx((640, 2))


@pytest.mark.parametrize(
    ("cargo", "cause"),
    [
        ('{ hold = "Hold", mass = 4200, stowage_factor = 1.25 }', "holds 5120 m³, or 4096 t"),
        ('{ hold = "Hold", mass = 100 }', "stowage factor .* is missing"),
        ('{ hold = "Hold", mass = 100, stowage_factor = 45 }', "ft3/LT"),
        ('{ hold = "Hole", mass = 100, stowage_factor = 1 }', 'no compartment "Hole"'),
        ('[{ hold = "Hold", mass = 9, stowage_factor = 1 }, { hold = 7, mass = 9 }]', "loaded twice"),
        ("{ mass = 9, box = [0, 9, -1, 1, 10, 12], cog = [4, 0, 1] }", "outside its box"),
        ("{ mass = 9, box = [9000, 12000, -1, 1, 10, 12] }", "clear of the ship"),
        ("{ mass = 0, box = [0, 9, -1, 1, 10, 12] }", "no mass"),
        ('{ mass = 9, container = "53", at = [50, 0, 10] }', "no size of container"),
        ("{ mass = 9, container = 20, count = 40, at = [50, 0, 10] }", "40 high"),
        ('{ name = "Lightship", mass = 9, box = [0, 9, -1, 1, 10, 12] }', "aboard already"),
    ],
)
def test_refusals(ship, cargo, cause):
    with pytest.raises(InputError, match=cause):
        ship(LIGHT + loaded(cargo))


def test_shear_follows_the_holds_shape(ship):
    """A hold with a step in its floor: 6 m of cargo aft of x = 50, and 2 m forward of it."""
    stepped = LIGHT + "subtract = [{ box = [50, 70, -8, 8, 0, 5] }]\n"
    barge = ship(stepped + loaded('{ hold = "Hold", volume = 2560, stowage_factor = 2 }', more="kg_margin = 0.2"))
    assert bulk(barge)[0].cog == approx((45, 0, 4.5), abs=1e-6)
    girder = barge.strength(condition="C").girder
    loads = girder.at(np.array([20.0, 35.0, 45.0, 60.0, 100.0]))
    assert loads.weight[:4, 0] == approx([40, 88, 88, 56])
    assert (loads.shear[-1, 1], loads.moment[-1, 1]) == approx((0, 0), abs=1e-2)


def test_an_approved_table_gives_capacity_and_centre(ship, tmp_path):
    (tmp_path / "hold.csv").write_text("Sounding,Volume,LCG,TCG,VCG\n0,0,51,0,1\n4,2700,51,0,3.1\n8,5400,51,0,5.2\n")
    text = LIGHT.replace("compartment", "tank") + 'sounding_table = "hold.csv"\n'
    barge = ship(text + loaded('{ hold = "Hold", mass = 2700, stowage_factor = 2 }'))
    assert bulk(barge)[0].cog == approx((51, 0, 5.2))
    loads = barge.strength(condition="C").girder.at(np.array([100.0]))
    assert (loads.shear[0, 1], loads.moment[0, 1]) == approx((0, 0), abs=1e-2)
    with pytest.raises(InputError, match="both bulk cargo and a liquid"):
        barge.with_condition({"name": "W", "from": "C", "tanks": {"Hold": {"fraction": 0.1, "density": 1}}})


def test_a_flooded_hold_keeps_its_cargo(ship):
    barge = ship(LIGHT + "permeability = 0.6\n" + loaded('{ hold = "Hold", mass = 2150, stowage_factor = 2 }'))
    flooding = flood(barge.model, barge.loading(), named_damage(barge.model, ["Hold"]))
    assert flooding.equilibrium.draft == approx((6000 - 384) / (2000 - 384))
    assert "stays aboard" in " ".join(flooding.remarks)


def test_containers(ship):
    stack = '{ container = "40 HC", at = [60, 1, 10], rows = 3, unit_mass = [20, 10] }'
    some = '{ name = "Some", container = 20, at = [20, 0, 10], rows = 2, bays = 2, count = 6, mass = 60 }'
    first, second = boxes_in(ship(LIGHT + loaded(f"[{stack}, {some}]")).loading().condition)
    assert first.box == approx((53.904, 66.096, -2.657, 4.657, 10, 15.792))
    assert (first.mass, *first.cog) == approx((90, 60, 1, 10 + 2.896 * (20 * 0.5 + 10 * 1.5) / 30))
    assert second.box == approx((13.942, 26.058, -2.438, 2.438, 10, 15.182))
    assert second.cog[2] == approx(10 + 2.591 * (4 * 0.5 + 2 * 1.5) / 6)


BOXES = """[
    { name = "A", mass = 1000, box = [30, 70, -10, 0, 8, 14] },
    { name = "B", mass = 1000, box = [30, 70, 0, 10, 10, 13] },
    { name = "Below", mass = 150, box = [40, 60, -5, 5, 1, 4] },
]"""  # she draws 3 m


def test_cargo_catches_wind_and_ice_in_its_own_condition(ship):
    house = '[[superstructure]]\nname = "House"\nbox = [20, 40, -5, 5, 10, 12]\n'
    barge = ship(LIGHT + house + loaded(BOXES) + '[[condition]]\nname = "Bare"\nfrom = "C"\nremove = "cargo"')
    case = case_of(barge)
    sail = case.sail_area()
    assert (sail.area, sail.height) == approx((880, (700 * 3.5 + 160 * 9 + 20 * 8) / 880), rel=1e-4)
    assert case.with_weight(1e-6, (50, 0, 5)).sail_area().area == approx(880, rel=1e-4)
    assert case.underwater_area().area == approx(300, rel=1e-4)
    assert case.deck_area()[1][2] == approx(10 + (400 * 4 + 400 * 3 + 100 * 2) / 2000, abs=0.01)
    assert case_of(barge, "Bare").sail_area().area == approx(100 * (10 - 4000 / 2050) + 40, rel=1e-4)


def test_cargo_adds_to_a_windage_table(ship, tmp_path):
    (tmp_path / "wind.csv").write_text("Draft,Area,Height above water\n2,900,5\n4,700,4\n")
    sail = case_of(ship(LIGHT + '[windage]\ntable = "wind.csv"\n' + loaded(BOXES))).sail_area()
    assert (sail.area, sail.height) == approx((960, (800 * 4.5 + 160 * 9) / 960), rel=1e-4)


@settings(max_examples=8, derandomize=True, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.floats(35, 65), st.floats(0.5, 8), st.floats(0, 25))
def test_a_box_that_is_cut_in_two_is_the_same_to_the_wind(barge, cut, height, heel):
    def sail(*ends):
        cargo = [{"mass": 10 * (b - a), "box": [a, b, -6, 6, 10, 10 + height]} for a, b in ends]
        ship = barge.with_condition({"name": "C", "weights": {"mass": 6000, "cog": [50, 0, 4]}, "cargo": cargo})
        area = case_of(ship).sail_area(heel)
        return area.area, area.height

    assert sail((30, cut), (cut, 70)) == approx(sail((30, 70)), rel=1e-4)


def test_from_tables(ship, tmp_path):
    (tmp_path / "cargo.csv").write_text(
        "[Bulk]\nCode,Name,SF [m3/t],M [t],Shifting\n7,Ruim,1.25,2048,no\n8,Other,-,0,no\n\n"
        "[Deck]\nName,Weight,X1,X2,Y1,Y2,Z1,Z2\nCrane,50,10,20,2,6,10,14\nTotal,50\n\n"
        "[Stacks]\nName,Size,Tiers,Unit weight,LCG,TCG,Base\nBay 1,40,2,15,80,0,10\n"
    )
    parts = [f'{{ file = "cargo.csv", under = "{t}", positive.y = "starboard" }}' for t in ("Bulk", "Deck", "Stacks")]
    barge = ship(LIGHT + loaded(f"[{', '.join(parts)}]"))
    found = [(w.mass, *w.cog) for w in barge.loading().weights[1:]]
    assert np.array(found) == approx(np.array([(2048, 50, 0, 3), (50, 15, -4, 12), (30, 80, 0, 12.591)]), abs=1e-6)
    assert bulk(barge)[0].shifting is False and len(barge.model.tables) == 3 and not barge.model.reservations


def test_a_mass_beside_a_count_is_in_doubt(ship, tmp_path):
    (tmp_path / "cargo.csv").write_text("Size,Qty,Weight,LCG,VCG\n20,2,15,80,12.591\n")
    barge = ship(LIGHT + loaded('"cargo.csv"'))
    assert "not of one" in barge.model.reservations[0]
    assert boxes_in(barge.loading().condition)[0].box[4] == approx(10)


def grain_moment(barge, **parameters):
    check = hullplug.criteria.check_case(GRAIN, case_of(barge), **parameters)["heel"]
    return {term.name: term.value for term in check.working}.get("heeling_moment", check.note)


def test_the_grain_rule_takes_the_cargo(ship):
    barge = ship(LIGHT + loaded('{ hold = "Hold", fraction = 0.5, stowage_factor = 1.25 }'))
    slack = 1.12 * 40 * 16**3 * math.tan(math.radians(25)) / 12 / 1.25
    manual = [{"name": "7", "volumetric_moment": 500}]
    assert grain_moment(barge) == approx(slack) == grain_moment(barge, holds=manual)

    def changed(**keys):
        return barge.with_condition({"name": "C", "cargo": {"hold": "Hold", "stowage_factor": 1.25, **keys}})

    void = 0.3 * 16
    filled = 1.06 * 40 * void * (8 - math.sqrt(2 * void / math.tan(math.radians(15))) / 3) / 1.25
    assert "Give `void_depth`" in grain_moment(changed(fraction=1))
    assert grain_moment(changed(fraction=1), void_depth=0.3) == approx(filled)
    assert grain_moment(changed(fraction=1), holds=manual) == approx(400)
    assert grain_moment(changed(fraction=0.5, volumetric_moment=250)) == approx(200)
    assert grain_moment(changed(fraction=0.5, shifting=False), holds=manual) == 0
    assert "not filled" in grain_moment(changed(fraction=0.5, filled=True), void_depth=0.3)


def test_grain_in_a_hatchway_has_voids_under_the_deck_too(ship):
    hatch = LIGHT.replace("1, 9]", "1, 7]") + "add = [{ box = [40, 60, -4, 4, 7, 10] }]\n"
    barge = ship(hatch + loaded('{ hold = "Hold", volume = 4080, stowage_factor = 1.25 }'))
    assert "Give `void_depth`" in grain_moment(barge)
    assert grain_moment(barge, void_depth=0.3) > 1.5 * 1.12 * 20 * 8**3 * math.tan(math.radians(25)) / 12 / 1.25


def test_a_limiting_curve_keeps_the_grain(ship):
    hold = '{ hold = "Hold", fraction = 0.5, stowage_factor = 1.25 }'
    barge = ship(LIGHT + loaded(f"[{hold}, {{ mass = 102, box = [30, 70, -8, 8, 10, 14] }}]"))
    own, curve = (barge.limit_kg(*points, criteria="imo-grain").rows[0].kg for points in ((), ([6150],)))
    assert curve == approx(own, abs=0.01)


def test_a_limiting_curve_takes_the_wind_on_the_deck_cargo_of_its_conditions(ship):
    aft, fore = "[5, 45, -8, 8, 10, 30]", "[55, 95, -8, 8, 10, 30]"
    text = loaded("[]", "Bare") + "".join(loaded(f"{{ mass = 1, box = {box} }}", box) for box in (aft, fore))
    laden = ship(LIGHT + text)

    def limits(ship, **keys):
        return [row.kg for row in ship.limit_kg([4000], criteria="uscg-weather", **keys).rows]

    def with_houses(*boxes):
        return limits(ship(LIGHT + "".join(f"[[superstructure]]\nbox = {box}\n" for box in boxes)))[0]

    bare, one, both = with_houses(), with_houses(aft), with_houses(aft, fore)
    assert bare - 0.1 > one > both + 0.1
    assert limits(laden) == approx([bare, both], abs=2e-3)
    assert limits(laden, condition=aft) == approx([one], abs=2e-3)
    assert "without the deck cargo" in " ".join(laden.check(4000, [50, 0, 5], criteria="uscg-weather").warnings)


def test_sofias_holds(ship, hulls):
    """On the barge, since only the holds matter. Her booklet gives no void depth; 150 mm is that of a hatchway."""
    folder = (hulls / "sofia").as_posix()
    text = f"""
[lightship]
weights = {{ name = "Lightship", mass = 5000, cog = [30, 0, 5] }}
[[tank]]
file = "{folder}/spaces/100?.stl"
length_unit = "mm"
sounding_table = {{ file = "{folder}/yard/tank-tables.csv", skip_rows = "*^" }}
"""
    barge = ship(text + loaded(f'{{ file = "{folder}/yard/condition-2.csv", under = "BulkCargo" }}'))
    assert [cargo.cog[0] for cargo in bulk(barge)] == approx([95.556, 45.005], abs=0.001)
    assert grain_moment(barge, void_depth=0.15) == approx(565.296, rel=0.05)


def test_a_compartment_takes_an_approved_capacity_or_table(ship, tmp_path):
    half = loaded("{ hold = 7, fraction = 0.5, stowage_factor = 1.25 }")
    barge = ship(LIGHT + "capacity = 5000\n" + half)
    assert [(each.mass, *each.cog) for each in bulk(barge)] == [approx((2000, 50, 0, 3), abs=1e-6)]
    assert not barge.tanks and barge.compartments["Hold"].permeability == 1
    (tmp_path / "hold.csv").write_text("Level,Volume,LCG,TCG,VCG\n0,0,0,0,0\n4,2400,51,0,3.1\n8,4800,51,0,5.1\n")
    barge = ship(LIGHT + 'sounding_table = "hold.csv"\n' + half)
    assert [(each.mass, *each.cog) for each in bulk(barge)] == [approx((1920, 51, 0, 3.1), abs=1e-6)]
    (tmp_path / "holds.csv").write_text("Name,From,To,Grain capacity\nFore,70,90,3900\n")
    assert ship(LIGHT + '[[compartment]]\ntable = "holds.csv"\n').compartments["Fore"].capacity == 3900


@pytest.mark.parametrize(("capacity", "is_in_doubt"), [(5200, False), (5600, True)])
def test_damage_is_in_doubt_where_a_solid_is_short_of_its_capacity(ship, capacity, is_in_doubt):
    damage = '[[damage]]\nname = "D"\ncompartments = ["Hold"]\n'
    points = ", ".join(f"{{ x = {x}, shear = 9e3, sagging = 9e5, hogging = 9e5 }}" for x in (0, 100))
    limit = f'[[strength.limit]]\nname = "Holed"\ncase = "damaged"\npoints = [{points}]\n'
    barge = ship(LIGHT + f"capacity = {capacity}\n" + damage + limit + loaded("[]"))
    flooding = flood(barge.model, barge.loading(), named_damage(barge.model, "D"))
    judged = barge.damage(criteria="pna-damage-cargo", cases="D"), barge.strength(damage="D")
    judged += (barge.check(criteria="imo-general"),)
    for said in (flooding.remarks, *(each.reservations for each in judged)):
        assert ("too little buoyancy is lost" in " ".join(said)) == is_in_doubt


@pytest.mark.parametrize("amount", ["", ", mass = 1500"])
def test_another_cargo_does_not_keep_the_last_ones_word_that_it_cannot_shift(ship, tmp_path, amount):
    text = LIGHT + loaded('{ hold = 7, name = "Coal", mass = 2000, stowage_factor = 1.3, shifting = false }')
    text += loaded(f'{{ hold = 7, name = "Wheat"{amount} }}', "Wheat", 'from = "C"')
    barge = ship(text + loaded(f"{{ hold = 7{amount} }}", "Coal", 'from = "C"'))
    assert [bulk(barge, name)[0].shifting for name in ("Wheat", "Coal")] == [None, False]
    (tmp_path / "next.csv").write_text("Hold,Cargo,Mass\n7,Wheat,2000\n")
    (listed,) = bulk(barge.with_condition({"name": "Next", "from": "C", "cargo": "next.csv"}), "Next")
    assert (listed.name, listed.shifting) == ("Wheat", None)
