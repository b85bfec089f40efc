"""Tables that can be read in more ways than one: each is read right, or its doubt is named."""

import numpy as np
import pytest

import hullplug
from tests.cad.offsets.tables import in_order, listed, points_and_doubts, saved
from tests.cad.offsets.test_layouts import first_line


def prism(header, cells):
    """20 m long."""
    return f"x (m),{header}\n" + "".join(f"{x},{cells}\n" for x in (0, 10, 20))


def volume(path, draft=None, **keys):
    ship = hullplug.load(path, offsets=keys or None)
    assert ship.model.reservations == ()
    return ship.model.hull.body.volume if draft is None else ship.hydrostatics(draft).volume


@pytest.mark.parametrize(
    ("header", "keys", "heights"),
    [
        ("WL -1 m,WL 0 m,WL 0.5 m", {}, [-1, 0, 0.5]),
        ("z = -1,z = 0,z = 0.5", {}, [-1, 0, 0.5]),
        ("WL-1 m,WL 0 m,WL 0.5 m", {}, [-1, 0, 0.5]),
        ("WL - 1 m,LWL,WL + 2 m", {}, [-1, 0, 2]),
        ("WL-0 m,WL-1 m,WL-2.5 m", {}, [0, 1, 2.5]),
        ("WL 0,WL 1,WL 2", {"heights": {"WL 0": 0, "WL 1": 0.4, "WL 2": 1.7}}, [0, 0.4, 1.7]),
        ("WL 1B,LWL,WL 1A", {"heights": {"WL 1B": -0.5, "LWL": 0, "WL 1A": 0.6}}, [-0.5, 0, 0.6]),
        ("WL 0,WL 1,WL 2", {"waterline_spacing": 0.5, "units": {"z": "mm"}}, [0, 0.5, 1]),
    ],
)
def test_the_heights_of_waterlines(tmp_path, header, keys, heights):
    points, doubts = points_and_doubts(saved(tmp_path, prism(header, "1,2,3")), **keys)
    assert (points[:3, 2].tolist(), doubts) == (pytest.approx(heights), [])


@pytest.mark.parametrize("keys", [{"heights": {"WL 7": 2}}, {"deck": "poop"}])
def test_a_key_that_names_no_line_is_refused(tmp_path, keys):
    with pytest.raises(hullplug.InputError, match="which is no "):
        points_and_doubts(saved(tmp_path, prism("0,1.5", "3,3")), **keys)


KEEL_MISSED = "x (m),0,1,2\n0,-,3,3\n10,3,3,3\n20,3,3,3\n"
BOW_MISSED = prism("0,1,2", "3,3,3") + "30,-,-,-\n"
BULWARK = prism("0,1,Deck y,Deck z,Bulwark y,Bulwark z", "3,3,3,2,3,3")
BY_TURNS = prism("Keel y,Keel z,Inner y,Inner z,Outer y,Outer z,Top y,Top z,Sheer y,Sheer z", "3,0,2,1,4,1,2,2,4,3")
FRACTIONS = "Station,0,0.5,1\nAP,0.1,0.3,0.4\n1,0.8,0.9,1\n2,0.8,0.9,1\nFP,0,0.2,0.2\n"


@pytest.mark.parametrize(
    ("table", "keys", "cause"),
    [
        (KEEL_MISSED, {}, "empty cells are skipped"),
        (BOW_MISSED, {}, "by about 25.0 %"),
        ("x (m),0.5,1.5\n0,1,2\n10,3,3\n20,0,1\n", {}, "0.5 m above the base line"),
        (BULWARK, {}, "may be a bulwark"),
        (BY_TURNS, {}, "go in and out"),
        ("x (m),width,z\n0,3,0\n0,3,2\n20,3,0\n20,3,2\n", {}, '"width" is read as a half-breadth'),
        ("B = 3 m\n" + prism("0,1.5", "3,3"), {}, "reach the breadth in its notes"),
        ("LBP = 100 m\n" + prism("0,1.5", "3,3"), {}, "the length in its notes"),
        ("x (ft),y,z\n0,24,0\n0,24,18\n20,24,0\n20,24,18\n", {}, "are read in ft"),
        (FRACTIONS, {"length": 20, "breadth": 4}, "fractions of her draft"),
        *(
            (listed(dict.fromkeys((0, 10, 20), section)), {}, "few points")
            for section in (
                [(0, 0), (2, 1.2), (2.5, 2.5)],
                [(0, 0), (1.8, 0.6), (2, 0.6), (2.3, 2)],
                [(0, 0), (0.1, 0), (0.1, 0.8), (2, 1.3), (2.3, 2.5)],
            )
        ),
    ],
)
def test_a_guess_is_a_doubt_that_its_own_line_settles(tmp_path, table, keys, cause):
    before, (doubt,) = points_and_doubts(path := saved(tmp_path, table), **keys)
    after, doubts = points_and_doubts(path, **first_line(doubt))
    assert cause in doubt
    assert (after.tolist(), doubts) == (before.tolist(), [])


def test_half_breadths_that_stop_at_one_may_be_fractions(tmp_path):
    doubts = points_and_doubts(saved(tmp_path, FRACTIONS), spacing=10)[1]
    assert ["fractions of her breadth" in doubts[0], "fractions of her draft" in doubts[1]] == [True, True]


GRID = "x (m),0,1,2,3\n0,1,2,2.5,3\n10,2,3,3.5,4\n{}\n20,2,3,3.5,4\n30,1,2,2.5,3\n"


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (GRID.format("15,2,3,35,4"), 'row 4: the half-breadth of "2"'),
        (GRID.format("15,2,3,0.35,4"), 'row 4: the half-breadth of "2"'),
        (GRID.format("150,2,3,3.5,4"), "the station at 150 m"),
        (GRID.format("15,2,3,3.5,0"), "ridge on her deck"),
        ("Heights from LWL\n" + prism("Sheer z,Keel z,Sheer y", "1,0.6,2"), "nowhere below"),
        (prism("WL -0.5 m,Sheer z,Keel z,Sheer y", "1,1,0.6,2"), "nowhere below"),
    ],
)
def test_a_slip_is_named(tmp_path, table, cause):
    assert cause in points_and_doubts(saved(tmp_path, table))[1][0]


def test_empty_cells_as_zeros_leave_a_gap_over_a_bulb_and_the_sheer_alone(tmp_path):
    table = "x (m),0,1,2,3\n0,3,3,3,-\n10,3,-,3,3\n20,2,2,2,2\n30,-,1,-,1\n"
    points = points_and_doubts(saved(tmp_path, table), empty_cells="zero")[0]
    assert points[points[:, 1] == 0].tolist() == [[30, 0, 0], [30, 0, 2]]


def test_a_bulwark_gives_no_buoyancy(tmp_path):
    assert volume(saved(tmp_path, BULWARK), deck="deck") == pytest.approx(20 * 6 * 2)


def test_buttocks_in_a_tunnel(tmp_path):
    table = prism("Keel z,Butt 1 m,Butt 2 m,Chine y,Chine z,Sheer y,Sheer z", "0.9,0.6,0.3,3,0,3,2")
    assert volume(saved(tmp_path, table)) == pytest.approx(20 * (12 - 3 * 0.9), rel=1e-4)


def test_a_skeg_that_is_listed_between_chine_and_bottom(tmp_path):
    table = prism("Sheer y,Sheer z,Chine y,Chine z,Skeg y,Skeg z,Bottom y,Bottom z", "2,2,2,0.5,0.1,0,0.1,0.5")
    assert volume(saved(tmp_path, table)) == pytest.approx(20 * (4 * 1.5 + 0.2 * 0.5), rel=1e-6)


def test_a_cabin_at_some_stations_does_not_bend_her_chine(tmp_path):
    header = "x (m),Keel z,Chine y,Chine z,Sheer y,Sheer z,Cabin side y,Cabin side z,Cabin top y,Cabin top z\n"
    rows = "".join(f"{x},0,3,0.5,3,2,{'2,2,2,3' if 0 < x < 20 else '-,-,-,-'}\n" for x in range(0, 21, 5))
    assert volume(saved(tmp_path, header + rows), 1.5) == pytest.approx(20 * (9 - 1.5), rel=1e-6)


def test_fractions_of_each_waterlines_greatest_half_breadth(tmp_path):
    table = "Station,0,0.5,1\nAP,0.5,0.5,0.5\n1,1,1,1\n2,1,1,1\nFP,0.2,0.2,0.2\nMax. half beam,0.7,0.9,1\n"
    points, doubts = points_and_doubts(saved(tmp_path, table), length=60, breadth=8, draft=2)
    shares = {0: 0.5, 20: 1, 40: 1, 60: 0.2}
    expected = [(x, 4 * share * most, z) for x, share in shares.items() for z, most in enumerate((0.7, 0.9, 1))]
    assert np.allclose(points, in_order(expected))
    assert doubts == []


def test_bare_millimetres_beside_a_spacing_in_metres(tmp_path):
    table = "Station,Sheer y,Sheer z,Keel z\n" + "".join(f"{n},1500,2000,0\n" for n in range(3))
    points, doubts = points_and_doubts(saved(tmp_path, table), spacing=5)
    assert (points.max(axis=0).tolist(), "read in mm" in doubts[0]) == ([10, 1.5, 2], True)
