"""A table of shifts."""

import pytest
from pytest import approx

from hullplug.subjects.inclining.shifts import InclinationSections, read_shifts


def test_a_pendulum_in_mm_casts_no_doubt_on_the_unit_of_the_moments(tmp_path):
    (tmp_path / "shifts.csv").write_text("Moment,Fwd (mm)\n0,0\n100 S,20 S\n80 P,16 P\n", "utf-8")
    keys = InclinationSections.model_validate({"pendulum": [{"name": "Fwd", "length": 4}], "shifts": "shifts.csv"})
    shifts, _, (account,) = read_shifts(keys, tmp_path / "readings.toml", False)
    assert [(each.moment, *each.tangents) for each in shifts] == [(0, 0), approx((100, 0.005)), approx((-80, -0.004))]
    assert not account.reservations


@pytest.mark.parametrize(("side", "is_doubted"), [("starboard", False), ("port", True)])
def test_a_note_on_signs_is_in_doubt_only_if_it_may_differ(tmp_path, side, is_doubted):
    note = f"# Simulated. Distances from where each weight began and deflections are positive to {side}."
    (tmp_path / "shifts.csv").write_text(f"{note}\nMoment,Tangent\n0,0\n100,0.005\n-80,-0.004\n", "utf-8")
    keys = InclinationSections.model_validate({"shifts": "shifts.csv"})
    _, _, (account,) = read_shifts(keys, tmp_path / "readings.toml", False)
    assert any("is read as positive starboard" in text for text in account.reservations) == is_doubted
