"""Sofia's hull, poop, forecastle and hatches, with a shell, beside her booklet."""

import numpy as np
import pytest
from pytest import approx

import hullplug
from tests.model.test_sofia import HEELS, LBP, degrees

# Her poop deck is at 12.8 m, and the cranes stand on the port side deck, outboard of the hatch covers.
BUOYANT = {"box": [-9, 140, -9, 9, -1, 12.8], "subtract": {"box": [39, 99, 6.81, 9, 11.17, 30]}}


@pytest.fixture(scope="module")
def sofia(hulls):
    keys = {"file": str(hulls / "sofia" / "hull.stp"), "ap": 0, "fp": LBP, "shell_thickness": "15 mm"}
    return hullplug.load({"hull": keys | BUOYANT})


def test_drafts_are_within_3_cm(sofia, hulls):
    booklet = np.genfromtxt(hulls / "sofia" / "hydrostatics.csv", delimiter=",", skip_header=1, encoding="utf-8")
    for trim, draft, mass in booklet[:, :3]:
        shallower, deeper = (sofia.hydrostatics(draft + by, trim=degrees(trim)) for by in (-0.03, 0.03))
        assert shallower.displacement < mass < deeper.displacement


def test_kn_to_60_degrees(sofia, hulls):
    booklet = np.genfromtxt(hulls / "sofia" / "kn.csv", delimiter=",", skip_header=2, encoding="utf-8")
    rows = booklet[booklet[:, 0] == 0][::5]
    assert sofia.cross_curves(drafts=rows[:, 1], heels=HEELS).kn == approx(rows[:, 2:], abs=0.05)


def test_the_greatest_gz_is_the_booklets_to_either_side(sofia):
    loaded = sofia.gz_curve(14_194.5, (63.371, 0, 6.605))
    for curve in (loaded.curve, loaded.curve.mirrored()):
        assert curve.maximum == approx(0.504, rel=0.05)
        assert curve.angle_of_maximum == approx(51.542, abs=1)
    assert loaded.equilibrium.draft == approx(7.996, abs=0.03)
    assert sofia.model.topside.depth == approx(11.15, abs=0.02)
