"""Plans of ballast on the barge, 100 × 20 × 10 m, against closed forms and against trying every filling."""

import itertools
import math

import pytest
from pytest import approx

import hullplug

SEA = 1.025


@pytest.fixture(scope="module")
def ballasted(samples, _own_cache):
    def ship(boxes, cog, mass=6150, **more):
        tanks = [{"name": name, "box": box, "liquid": "sea water"} for name, box in boxes.items()]
        weights = [{"name": "Ship", "mass": mass, "cog": cog, "extent": [2 * cog[0] - 100, 100]}]
        keys = {"hull": {"file": samples / "barge" / "barge.step"}, "tank": tanks}
        return hullplug.load(keys | {"condition": [{"name": "A", "weights": weights}]} | more)

    return ship


def fractions(plan):
    return {tank.name: tank.fraction for tank in plan.tanks if tank.fraction}


def test_a_list_is_taken_off_with_the_outermost_tank(ballasted):
    boxes = {"WB outer": [40, 60, -10, -8, 0, 8], "WB inner": [40, 60, -4, -2, 0, 8], "WB port": [40, 60, 8, 10, 0, 8]}
    plan = ballasted(boxes, [50, 0.3, 5]).ballast("WB *", heel=0)
    assert (plan.verdict, list(fractions(plan))) == ("pass", ["WB outer"])
    assert plan.mass == approx(6150 * 0.3 / 9, rel=1e-3)
    assert plan.ship.gz_curve(condition="A, ballasted").equilibrium.heel == approx(0, abs=0.01)


def test_trim_and_draft_together(ballasted):
    boxes = {"Aft": [0, 10, -10, 10, 0, 8], "Fore": [90, 100, -10, 10, 0, 8]}
    plan = ballasted(boxes, [52, 0, 5]).ballast("*", trim=0, draft=3.5)
    total, excess = 2000 * 3.5 * SEA - 6150, 6150 * 2 / 45
    assert [tank.mass for tank in plan.tanks] == approx([(total + excess) / 2, (total - excess) / 2], rel=1e-3)


def test_a_heel_is_given_by_the_wall_sided_formula(ballasted):
    plan = ballasted({"WB": [45, 55, -10, -9.9, 0, 10], "Big": [40, 60, -9.9, -8, 0, 10]}, [50, 0, 5]).ballast(
        "*", heel=2
    )
    mass, heel = 6150 + plan.mass, math.radians(2)
    draft, loading = mass / SEA / 2000, plan.proof.loading
    radius = 400 / 12 / draft
    arm = math.sin(heel) * (draft / 2 + radius * (1 + math.tan(heel) ** 2 / 2) - loading.cog[2])
    assert -loading.cog[1] * math.cos(heel) == approx(arm, rel=2e-3)


def test_the_least_ballast_that_passes_with_one_slack_tank_at_most(ballasted):
    boxes = {f"WB {k}": [20 + 15 * k, 35 + 15 * k, -4, 4, 0, 3] for k in range(4)}
    boxes["WB high"] = [40, 60, -4, 4, 7, 10]
    ship = ballasted(boxes, [50, 0, 11], criteria={"imo-general": {}})
    plan = ship.ballast("WB *")
    assert (ship.check().verdict, plan.verdict, plan.unmet) == ("fail", "pass", ())
    assert "WB high" not in fractions(plan) and sum(share < 1 for share in fractions(plan).values()) <= 1
    for shares in itertools.product((0, 0.5, 1), repeat=4):
        if sum(shares) * 360 * SEA < 0.99 * plan.mass:
            tanks = {f"WB {k}": share for k, share in enumerate(shares)}
            trial = ship.with_condition({"name": "B", "from": "A", "tanks": tanks})
            assert trial.check(condition="B").verdict == "fail"


def test_the_permissible_bending_is_kept(ballasted):
    """Ballast w in the middle tenth sags her by 11.25·w, and in the end tenths hogs her by as much."""
    boxes = {"Aft": [0, 10, -10, 10, 0, 8], "Middle": [45, 55, -10, 10, 0, 8], "Fore": [90, 100, -10, 10, 0, 8]}
    points = [{"x": x, "shear": 9000, "sagging": 4000, "hogging": 4000} for x in (0, 100)]
    plan = ballasted(boxes, [50, 0, 5], strength={"limit": [{"points": points}]}).ballast("*", draft=3.5, trim=0)
    assert plan.verdict == "pass" and plan.mass == approx(1025, rel=1e-3)
    aft, middle, fore = (tank.mass for tank in plan.tanks)
    assert abs(11.25 * middle - 10 * (aft + fore)) <= 4000


def test_an_aim_that_cannot_be_met_is_named(ballasted, tmp_path, run):
    ship = ballasted({"WB S": [40, 60, -10, -8, 0, 2], "WB P": [40, 60, 8, 10, 0, 2]}, [50, 0.3, 5])
    ship.save(tmp_path / "ship.toml")
    found = run("ballast", tmp_path / "ship.toml", "--tanks", "WB *", "--heel", "0", "--format", "json")
    assert (found.status, found.json["verdict"], found.json["unmet"]) == (1, "fail", ["heel"])
    assert [(tank["name"], tank["fraction"]) for tank in found.json["tanks"]] == [("WB S", 1), ("WB P", 0)]


def test_the_printed_lines_keep_the_plan_and_a_failing_set_is_a_reservation(ballasted, tmp_path, run):
    path = tmp_path / "ship.toml"
    ballasted({"WB": [40, 60, -10, -8, 0, 8]}, [50, 0.2, 11.5], criteria={"imo-general": {}}).save(path)
    shown = run("ballast", path, "--tanks", "WB", "--heel", "0", "-o", tmp_path / "plan.html").out
    assert "pass, in part. So ballasted she does not pass imo-general" in shown
    path.write_text(path.read_text() + shown[shown.index("[[condition]]") : shown.index("Verdict: ")])
    assert hullplug.load(path).gz_curve(condition="A, ballasted").equilibrium.heel == approx(0, abs=0.01)


def test_a_ship_that_lolls_is_made_stable(ballasted):
    ship = ballasted({f"WB {k}": [20 * k, 20 * k + 20, -3, 3, 0, 1] for k in range(5)}, [50, 0, 8.6], mass=12_300)
    plan = ship.ballast("*", heel=0)
    assert ship.gz_curve().gm < 0 < plan.ship.gz_curve(condition="A, ballasted").gm and plan.verdict == "pass"


@pytest.mark.parametrize(
    ("tanks", "aims", "message"), [("WB", {}, "there is no aim"), ("FO", {"heel": 0}, 'there is no tank "FO"')]
)
def test_bad_requests(ballasted, tanks, aims, message):
    with pytest.raises(hullplug.InputError, match=message):
        ballasted({"WB": [40, 60, -10, -8, 0, 8]}, [50, 0, 5]).ballast(tanks, **aims)


ENDS = {"Aft": [0, 10, -10, 10, 0, 8], "Fore": [90, 100, -10, 10, 0, 8]}


def test_a_set_that_does_not_judge_the_condition_is_no_aim(ballasted):
    ship = ballasted(ENDS, [50, 0, 5], criteria={"imo-grain": {"holds_by_condition": {"A": []}}})
    with pytest.raises(hullplug.InputError, match='imo-grain does not judge "A"'):
        ship.ballast("*", criteria="imo-grain")


def test_an_aim_with_other_parameters_does_not_hide_the_ship_files_own(ballasted):
    ship = ballasted(ENDS, [50, 0, 5], criteria={"operating-limits": {"summer_draft": 3.01}})
    plan = ship.ballast("*", criteria={"operating-limits": {"least_draft_forward": 3.5}})
    assert plan.verdict == "pass"
    assert plan.reservations == (
        "So ballasted she does not pass operating-limits with the ship file's own parameters.",
    )


def test_the_condition_that_is_kept_has_the_set_that_was_aimed_at(ballasted, run, tmp_path):
    ballasted(ENDS, [51, 0, 5]).save(path := tmp_path / "ship.toml")
    out = run("ballast", path, "--tanks", "*", "--trim=-0.1", "--criteria", "imo-general").out
    assert "Trim of 0.100° by the stern" in out
    path.write_text(path.read_text("utf-8") + out[out.index("[[condition]]") :].split("\n\n")[0], "utf-8")
    (kept,) = hullplug.load(path).check(condition="A, ballasted").conditions
    assert [(each.name, each.verdict) for each in kept.criteria] == [("imo-general", "pass")]


@pytest.mark.parametrize(("pattern", "warnings"), [("A", 2), ("A*", 1)])
def test_what_is_given_by_the_conditions_name_is_pointed_out(ballasted, pattern, warnings):
    limit = {"name": "Sea", "conditions": pattern, "points": [{"x": x, "shear": 9000} for x in (0, 100)]}
    criteria = {"imo-grain": {"holds_by_condition": {"a": []}}}
    plan = ballasted(ENDS, [51, 0, 5], strength={"limit": limit}, criteria=criteria).ballast("*", trim=0)
    assert sum('name "A, ballasted" there too' in text for text in plan.warnings) == warnings


def test_a_tank_keeps_the_liquid_that_it_holds(ballasted):
    ship = ballasted(ENDS, [51, 0, 5])
    ship = ship.with_condition({"name": "B", "from": "A", "tanks": {"Aft": {"mass": 9, "liquid": "fresh water"}}})
    plan = ship.ballast("Aft", condition="B", trim=0)
    (held,) = plan.ship.conditions["B, ballasted"].contents
    assert (held.liquid, held.volume) == ("fresh water", approx(6150 / 45, rel=1e-3))


def test_a_set_that_she_passes_is_not_given_up_for_less_ballast(ballasted):
    boxes = {"WB high": [40, 60, -10, -8, 6, 10], "WB low": [35, 65, -6, -4, 0, 3]}
    ship = ballasted(
        boxes,
        [50, 0.1, 5],
        criteria={"operating-limits": {"greatest_kg": [{"draft": draft, "kg": 5.01} for draft in (2, 4)]}},
    )
    plan = ship.ballast("WB *", heel=0)
    assert (plan.verdict, plan.proof.verdict) == ("pass", "pass") and "WB low" in fractions(plan)
    assert "no longer pass operating-limits" in plan.warnings[0]
