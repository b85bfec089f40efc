"""Weight lists that have extents for centres, and lists that are fitted to a true total."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hullplug import InputError
from hullplug.model.conditions import centre_of
from hullplug.model.weight_lists.fitting import WeightList
from hullplug.model.weight_lists.reading import read_weight_list
from hullplug.tables.layout import Source

BOUNDS = np.array([[0, -10, 0], [100, 10, 10]])
STRIPS = "From,To,Mass\n0,20,100\n20,60,400\n60,100,300\n"  # 800 t at 51.25


def read(path, text=None, **keys):
    if text:
        path = path / "strips.csv"
        path.write_text(text)
    weights, (account,) = read_weight_list(Source(path, "weights", WeightList.model_validate(keys)), BOUNDS)
    return weights, account


def test_a_strip_is_at_the_middle_of_its_extent(tmp_path):
    weights, account = read(tmp_path, STRIPS, vcg=6, tcg="200 mm")
    assert [w.cog for w in weights] == [(10, 0.2, 6), (40, 0.2, 6), (80, 0.2, 6)]
    assert not account.warnings and "middle of its extent" in account.total


def test_a_missing_vcg_is_asked_for(tmp_path):
    with pytest.raises(InputError, match=r"no column VCG.*vcg = "):
        read(tmp_path, STRIPS)


def test_a_small_fit_is_reported_and_a_large_one_doubted(tmp_path):
    weights, account = read(tmp_path, STRIPS, mass=808, cog=[51.0, 0, 6])
    assert "+8.000 t (+1.00 %), 0.250 m aft" in account.total and not account.doubts
    assert [w.extent for w in weights] == [(0, 20), (20, 60), (60, 100)]
    for keys in ({"mass": 850}, {"lcg": 49}):
        assert read(tmp_path, STRIPS, vcg=6, tcg=0, **keys)[1].doubts
        assert not read(tmp_path, STRIPS, vcg=6, tcg=0, large_fit=True, **keys)[1].doubts
    with pytest.raises(InputError, match="too far"):
        read(tmp_path, STRIPS, vcg=6, lcg=-1.25)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.floats(500, 1200), st.floats(45, 52), st.floats(-1, 1), st.floats(2, 9))
def test_a_fit_gives_the_true_total(tmp_path_factory, mass, x, y, z):
    text = "Item,Mass,LCG,VCG\nSteel,700,52,5\nEngine,120,15,3\nWinch,30,95,11\nCut-out,-10,40,9\n"
    weights, _ = read(tmp_path_factory.mktemp("fit"), text, mass=mass, cog=[x, y, z])
    assert (sum(w.mass for w in weights), *centre_of(weights)) == approx((mass, x, y, z), abs=1e-6)


def test_totals_among_strips(tmp_path):
    head, rows = "Item,From,To,Mass\n", "Aft,0,20,100\nMid,20,60,200\nFore,60,100,300\n"
    for text in (head + rows + "Total,,,600\n", head + "Total,0,100,600\n" + rows, head + rows):
        weights, account = read(tmp_path, text, vcg=6, tcg=0)
        assert len(weights) == 3 and not account.doubts
    assert "may be a total" in read(tmp_path, head + rows + "Steel,0,100,600\n", vcg=6)[1].doubts[0]
    with pytest.raises(InputError, match="not the sum"):
        read(tmp_path, head + rows + "Total,,,700\n", vcg=6)


def test_a_given_tcg_is_not_in_the_lists_own_signs(tmp_path):
    with pytest.raises(InputError, match="own axes"):
        read(tmp_path, STRIPS, vcg=6, tcg=0.4, positive={"y": "starboard"})


def test_sofias_strips(hulls):
    source = hulls / "sofia" / "yard" / "lightship-strips.csv"
    layout = WeightList.model_validate({"mass": 3230.55, "cog": [59.837, 0.44, 7.81]})
    weights, (account,) = read_weight_list(Source(source, "weights", layout), np.array([[-4, -8, 0], [135, 8, 25]]))
    assert len(weights) == 1375 and not account.warnings
    assert centre_of(weights) == approx((59.837, 0.44, 7.81))
