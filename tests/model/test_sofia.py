"""The cargo ship Sofia beside her booklet, by the tolerances of IACS UR L5. docs/validation.md explains the misses."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hullplug
from tests.model.sofia_booklet import FILES, read_booklet

SHIP_FILE = Path(__file__).with_name("sofia.toml")
LBP, G = 130.5, 9.80665
HEELS = (0, 2, 5, 10, 12, 15, 20, 30, 40, 50, 60)


@pytest.fixture(scope="module")
def sofia(hulls, tmp_path_factory):
    folder = tmp_path_factory.mktemp("hulls")
    shutil.copytree(hulls / "sofia", folder / "sofia", copy_function=shutil.copyfile)
    return hullplug.load(shutil.copy(SHIP_FILE, folder))


def degrees(trim):
    return float(np.degrees(np.arctan(trim / LBP)))


def table(hulls, name, header=1):
    return np.genfromtxt(hulls / "sofia" / name, delimiter=",", skip_header=header, encoding="utf-8")


def test_the_ship_file_is_short():
    assert len(SHIP_FILE.read_text("utf-8").splitlines()) < 120


def conditions(sofia, hulls):
    """Each condition's booklet, and its results by set."""
    for result in sofia.check().conditions:
        yield result.name, read_booklet(hulls / "sofia" / FILES[result.name]), {s.name: s for s in result.criteria}


def test_sofia(sofia, hulls, subtests):
    """It is one test, so that one process reads her once."""
    assert len(sofia.tanks) == 54 and not sofia.model.reservations
    for part in (bare_hydrostatics, drafts_with_her_shell, cross_curves):
        with subtests.test(part.__name__):
            part(sofia, hulls)
    with subtests.test("overloaded"):
        overloaded(sofia)
    for name, booklet, sets in conditions(sofia, hulls):
        for part in (loading, drafts, righting_arms, weather, girder, verdicts, grain):
            with subtests.test(part.__name__, condition=name):
                part(sofia, name, booklet, sets)


def bare_hydrostatics(_, hulls):
    bare = hullplug.load({"hull": {"file": hulls / "sofia" / "hull.stp", "ap": 0, "fp": LBP}})
    booklet = table(hulls, "hydrostatics.csv")
    trim, draft, mass, volume, lcb, vcb, _, lcf, inertia, *_, mct = booklet.T
    rows = [bare.hydrostatics(at, trim=degrees(by)) for at, by in zip(draft, trim, strict=True)]

    def ours(key):
        return np.array([getattr(row, key) for row in rows])

    assert ours("displacement") == approx(mass, rel=0.02)
    assert ours("mct") == approx(mct, rel=0.02)
    for key, theirs, limit in (
        ("lcb", lcb, 0.5),
        ("lcf", lcf, 0.5),
        ("vcb", vcb, 0.05),
        ("kmt", vcb + inertia / volume, 0.05),
    ):
        assert (np.abs(ours(key) - theirs) <= np.minimum(0.01 * theirs, limit)).all(), key
    assert draft[np.abs(ours("kmt") - booklet[:, 12]) > 0.05].max() == 3.3


def drafts_with_her_shell(sofia, hulls):
    for trim, draft, mass in table(hulls, "hydrostatics.csv")[:, :3]:
        shallower, deeper = (sofia.hydrostatics(draft + by, trim=degrees(trim)) for by in (-0.03, 0.03))
        assert shallower.displacement < mass < deeper.displacement


def cross_curves(sofia, hulls):
    booklet = table(hulls, "kn.csv", header=2)
    for trim in (0, -2):
        rows = booklet[booklet[:, 0] == trim][::5]
        ours = sofia.cross_curves(drafts=rows[:, 1], heels=HEELS, trim=degrees(trim))
        assert ours.kn == approx(rows[:, 2:], abs=0.05)


def overloaded(sofia):
    more = {"name": "More", "mass": 2500, "cog": [66, 0, 4], "extent": [20, 112]}
    deep = sofia.with_condition({"name": "Deep", "from": "3", "weights": more})
    result = deep.check(condition="Deep", criteria="operating-limits")
    assert result.verdict == "fail" and result.conditions[0].criteria[0]["load-line"].margin == approx(-1.2, abs=0.05)


def loading(sofia, name, booklet, _):
    ours, theirs = sofia.loading(condition=name), booklet.figures
    assert ours.displacement == approx(theirs["displacement"], abs=0.5)
    assert ours.cog == approx((theirs["lcg"], 0, theirs["vcg"]), abs=0.01)
    is_within = ours.free_surface_moment / ours.displacement == approx(theirs["free_surface"], rel=0.02)
    assert is_within == (name != "3")
    assert ours.free_surface_moment / ours.displacement == approx(theirs["free_surface"], abs=0.002)


def drafts(sofia, name, booklet, _):
    rest, theirs = sofia.gz_curve(condition=name, heels=[0]).equilibrium, booklet.figures
    aft, fore = (rest.waterplane.z_at(x, 0) for x in (0, LBP))
    assert (rest.draft, fore) == approx((theirs["draft"], theirs["draft_fp"]), abs=0.03)
    assert (aft, fore - aft) == approx((theirs["draft_ap"], theirs["trim"]), abs=0.05)
    assert rest.heel == approx(theirs["heel"], abs=1)


def righting_arms(sofia, name, booklet, sets):
    heels, arms = booklet.gz[booklet.gz[:, 0] != 0].T
    ours, theirs = sofia.gz_curve(condition=name, heels=heels), booklet.figures
    assert ours.gz == approx(arms, abs=0.05) and ours.gm == approx(theirs["gm"], abs=0.05)
    # L5 has percentages too, and these are the misses.
    assert set(abs(heels[abs(ours.gz / arms - 1) > 0.05])) <= ({5, 20, 25} if name == "1" else set())
    assert name != "3" or ours.gm == approx(theirs["gm"], rel=0.01)
    for area in ("area-0-30", "area-0-40", "area-30-40"):
        assert sets["imo-general"][area].actual == approx(theirs[area], rel=0.05)


def weather(sofia, name, booklet, sets):
    theirs = booklet.figures
    if "roll_angle" not in theirs:  # her booklet does not work it for grain
        return
    ours = {term.name: term.value for term in sets["imo-weather"]["area-ratio"].working}
    for angle in ("steady_heel", "gust_heel", "roll_angle"):
        assert ours[angle] == approx(theirs[angle], abs=1)
    assert (ours["a"], ours["T"], ours["A"]) == approx((theirs["a"], theirs["T"], theirs["A"]), rel=0.05)
    # Area b, where it ends at the booklet's own flooding angle. Her table has that for an even keel only.
    start, end = ours["gust_heel"], theirs["flooding_angle"]
    under = sofia.gz_curve(condition=name).curve.area(start, end)
    assert under - ours["lw2"] * np.radians(end - start) == approx(theirs["b"], rel=0.05)
    assert name == "1" or ours["b"] == approx(theirs["b"], rel=0.05)


def girder(sofia, name, booklet, _):
    """L5 has no tolerance for these. They are held to 5 % of the lesser permissible value at each frame."""
    x, _, shear, bending = booklet.girder.T
    ours, curves = sofia.strength(condition=name).girder.at(x), sofia.model.structure.limits[0].curves
    for found, theirs, kinds in (
        (ours.shear, shear, ("positive_shear", "negative_shear")),
        (ours.moment, bending, ("sagging", "hogging")),
    ):
        permissible = np.min([np.interp(x, *curves[kind].T) for kind in kinds], axis=0)
        assert (abs(found[:, 0] + theirs / G) <= 0.05 * permissible).all()


def verdicts(_, name, booklet, sets):
    """Her booklet's own trims are beyond her yard's limit in conditions 1 and 2, and 1 is at her marks."""
    assert [sets[each].verdict for each in ("imo-general", "imo-weather", "strength")] == ["pass"] * 3
    limits = sets["operating-limits"]
    assert (limits["trim-by-stern"].verdict == "fail") == (booklet.figures["trim"] < -0.6525)
    assert limits["load-line"].actual == approx(booklet.figures["draft"] + 0.015, abs=0.03)
    assert limits["least-gm"].verdict == limits["propeller"].verdict == "pass"


def grain(sofia, name, booklet, sets):
    """Her files lack the depth of the voids, so this takes the booklet's heeling moment."""
    assert ("imo-grain" in sets) == (name == "2")
    if name == "2":
        assert sets["imo-grain"].verdict == "not-evaluated"
        half = booklet.figures["grain_moment"] * 1.84062 / 2  # by its stowage factor
        holds = [{"name": hold, "volumetric_moment": half} for hold in ("1001", "1002")]
        ours = sofia.check(condition=name, criteria={"imo-grain": {"holds": holds}}).conditions[0].criteria[0]
        assert ours["heel"].actual == approx(booklet.figures["grain_heel"], abs=1)
        assert ours["residual-area"].actual == approx(booklet.figures["residual-area"], rel=0.05)
