"""The model imo-2008 and tanks at their worst, against closed forms for boxes and wedges."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from hullplug import Body, FreeSurfaceModel, InputError
from hullplug.floating.loading import Loading
from hullplug.floating.tank_liquid import KEPT_FOR_A_TANK
from hullplug.model.conditions import Condition, Contents, Weight
from hullplug.model.spaces import Tank
from hullplug.report.loading import loading_blocks
from hullplug_free_surface import hullplug_free_surface_models
from tests.model.parts import condition, prism, tank

MODELS = {model.name: model for model in hullplug_free_surface_models()}
FULL_MOMENT = 20 * 10**3 / 12  # of the usual tank, with fresh water
IMO = 'free_surface = "imo-2008"\n'


def loading_of(tank, fraction, model, models=MODELS):
    contents = (Contents(tank, fraction * tank.capacity, 1.0),) * (fraction > 0)
    weights, empty = (Weight("Ship", 1000, (0, 0, 0)),), (Contents(tank, 0.0, 1.0),)
    return Loading.of(Condition("C", weights, 1.025, contents, model, when_empty=empty), models.__getitem__)


def box(**keys):
    return Tank("T", Body.box(0, 20, -5, 5, 0, 4), **keys)


@pytest.mark.parametrize(("fraction", "share"), [(0, 0), (0.01, 1), (0.979, 1), (0.98, 0), (1, 0)])
def test_nothing_from_98_per_cent(fraction, share):
    assert loading_of(box(), fraction, "imo-2008").free_surface_moment == approx(share * FULL_MOMENT)


@pytest.mark.parametrize("fraction", [0.98, 1])
def test_a_full_cargo_tank(fraction):
    """The void, 2 % of the section, is a triangle in the high corner."""
    loading = loading_of(box(group="cargo oil"), fraction, "imo-2008")

    def legs(heel):
        along = math.sqrt(2 * 0.8 / math.tan(heel))
        return along, along * math.tan(heel)

    assert loading.free_surface_moment == approx(20 * math.hypot(*legs(math.radians(5))) ** 3 / 12, rel=1e-5)
    along, down = legs(heel := math.radians(30))
    shift = (5 - along / 3) * math.cos(heel) + (down / 3 - 0.04) * math.sin(heel)
    assert loading.moment(30) == approx(16 * shift, rel=1e-5) == -loading.moment(-30)


@pytest.mark.parametrize("model", ["imo-2008", "exact", "inertia", "max-inertia", "pocketing"])
@pytest.mark.parametrize("fraction", [0, 0.3, 0.999, 1])
def test_a_tank_in_use_is_at_its_worst_whatever_it_holds(model, fraction):
    loading = loading_of(box(variable=True), fraction, model)
    assert (loading.free_surface_moment, loading.displacement) == approx((FULL_MOMENT, 1000 + 800 * fraction))
    assert loading_blocks(loading)[1]["tanks"][0]["at_worst"] == "in use"
    assert not loading.warnings


@given(st.floats(0.01, 1), st.floats(-85, 85), st.sampled_from(["imo-2008", "exact", "inertia", "pocketing", "imo-k"]))
def test_being_in_use_never_lessens_the_moment(fraction, heel, model):
    fixed, used = (loading_of(each, fraction, model).tanks[0] for each in DEEP)
    moment = fixed.moment or fixed.liquid.transference
    assert abs(used.moment(heel)) >= abs(moment(heel)) - 1e-6


DEEP = [Tank("T", prism([(0, 0), (2, 9), (-2, 9)], 0, 0, 6), variable=variable) for variable in (None, True)]


@pytest.mark.parametrize(("fraction", "worst"), [(0, 0.64), (0.2, 0.64), (0.81, 0.81)])
def test_between_limits_that_take_in_what_it_holds(fraction, worst):
    """A vee's breadth goes as the root of its filling."""
    vee = Tank("T", DEEP[0].body, variable=(0.1, 0.64))
    assert loading_of(vee, fraction, "imo-2008").free_surface_moment == approx(6 * (4 * worst**0.5) ** 3 / 12, rel=1e-5)


def test_a_third_partys_model_sees_only_liquids_and_is_taken_at_its_worst():
    def effect(liquid):
        assert liquid.volume > 0
        return lambda heel: 2 * liquid.inertia * math.sin(math.radians(heel))

    models = {"own": FreeSurfaceModel("own", "", "", effect)}
    assert not loading_of(box(), 0, "own", models).tanks
    assert loading_of(box(variable=True), 0, "own", models).free_surface_moment == approx(2 * FULL_MOMENT)


def test_a_model_that_cannot_take_it_says_so():
    assert "gives it no free surface" in loading_of(box(variable=True), 0.5, "none").warnings[0]


@pytest.mark.parametrize(("fraction", "variable", "count"), [(0, None, 1), (1, None, 1), (0.5, None, 0), (1, False, 0)])
def test_max_inertia_warns_where_it_drops_a_tank(fraction, variable, count):
    loading = loading_of(box(variable=variable), fraction, "max-inertia")
    assert (len(loading.warnings), loading.free_surface_moment) == (count, approx(FULL_MOMENT * (fraction == 0.5)))


def test_the_warning_is_beside_the_verdict(ship):
    found = ship(tank(more='density = 1\nfree_surface = "max-inertia"') + condition("tanks = { FW1 = 1 }"))
    assert any("max-inertia takes no free surface" in text for text in found.check(criteria="imo-general").warnings)


@pytest.mark.parametrize(("breadth", "worst"), [(6, ["Wing P", "Wing S"]), (7, ["Centre"])])
def test_the_worst_pair_or_centreline_tank_of_each_consumable(ship, breadth, worst):
    fuel = 'group = "fuel"\ndensity = 0.9\n'
    tanks = tank("Wing", (20, 30, 5, 10, 0, 4), fuel + "mirror = true") + tank("Lone", (50, 60, 4.5, 10, 0, 4), fuel)
    tanks += tank("Centre", (70, 80, -breadth / 2, breadth / 2, 0, 4), fuel)
    tanks += tank("FW", (5, 11, -2, 2, 0, 2), 'liquid = "fresh water"') + tank("WB", more='liquid = "sea water"')
    fillings = 'tanks = { "Wing P" = 1, Lone = 0.99, FW = { fraction = 1, density = 1 }, WB = 1 }'
    loading = ship(tanks + condition(IMO + fillings)).loading()
    assert [load.liquid.name for load in loading.tanks if load.at_worst] == [*worst, "FW"]
    assert loading.free_surface_moment == approx(0.9 * 10 * max(2 * 5**3, breadth**3) / 12 + 6 * 4**3 / 12)


@pytest.mark.parametrize("said", ["consumable = true", 'group = "Consumables"'])
def test_consumables_with_no_name_are_told_apart_by_density(ship, said):
    tanks = tank("A", more=f"{said}\ndensity = 0.9") + tank("B", (5, 11, -2, 2, 0, 2), f"{said}\ndensity = 1")
    loading = ship(tanks + condition(IMO + "tanks = { A = 1, B = 1 }")).loading()
    assert loading.free_surface_moment == approx(0.9 * FULL_MOMENT + 6 * 4**3 / 12)


def test_an_empty_tank_with_no_liquid_is_for_what_its_group_holds(ship):
    tanks = tank("A", more='group = "fuel"\ndensity = 0.9') + tank("B", (5, 11, -2, 2, 0, 2), 'group = "fuel"')
    fillings = 'tanks = { B = { fraction = 1, liquid = "HFO" } }\n[liquids]\nHFO = 0.9'
    assert ship(tanks + condition(IMO + fillings)).loading().free_surface_moment == approx(0.9 * FULL_MOMENT)


@pytest.mark.parametrize(("said", "count"), [("", 1), ("variable = false", 0), ("cargo = true", 0)])
def test_a_full_tank_of_unknown_oil_is_warned_of(ship, said, count):
    loading = ship(tank(more=f"density = 0.9\n{said}") + condition(IMO + "tanks = { FW1 = 0.98 }")).loading()
    assert sum("lighter than water" in text for text in loading.warnings) == count


def test_variable_is_kept_by_from_and_lost_with_the_tank(ship):
    text = tank() + condition(IMO + "tanks.FW1 = { fraction = 1, variable = true }")
    for name, base, filling in (("D", "C", "0"), ("E", "D", "0.99"), ("F", "E", "{ variable = false }")):
        text += f'[[condition]]\nname = "{name}"\nfrom = "{base}"\ntanks.FW1 = {filling}\n'
    found = ship(text)
    loadings = found.loadings()
    assert [each.free_surface_moment for each in loadings] == approx([FULL_MOMENT] * 3 + [0])
    assert [each.displacement for each in loadings] == approx([10650, 9850, 10642, 10642])
    draft = 9850 / 1.025 / 2000
    assert found.gz_curve(condition="D").gm == approx(draft / 2 + 400 / 12 / draft - 6 - FULL_MOMENT / 9850)
    assert loadings[1].without(found.model.tanks).free_surface_moment == 0


@pytest.mark.parametrize(
    ("keys", "message"),
    [("variable = true", "density in it is not known"), ("variable = [0.9, 0.1]", "least and greatest")],
)
def test_bad_keys(ship, keys, message):
    with pytest.raises(InputError, match=message):
        ship(tank(more=keys) + condition()).loading()


def test_liquids_are_kept_but_not_without_end():
    own = box()
    assert loading_of(own, 0.4, "exact").liquids[0] is loading_of(own, 0.4, "exact").liquids[0]
    for step in range(1, 100):
        loading_of(own, step / 100, "exact")
    assert len(own.kept) == KEPT_FOR_A_TANK
