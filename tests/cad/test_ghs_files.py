"""GHS geometry as others write it: deductions, plating, metres and extensions, against closed forms."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullplug
from hullplug.cad.read import ghs

FOOT = 0.3048


def box(forward, aft, inner, outer, low, high):
    outline = [(inner, low), (outer, low), (outer, high), (inner, high), (inner, low)]
    return [(forward, outline), (aft, outline)]


def text(*components, head="", shell="0,0,0", kind=1):
    """Each component is its sections, side and effectiveness."""
    lines = ["TITLE", head]
    for number, (sections, side, share) in enumerate(components):
        lines += ["*", f"S{number}", str(len(sections))]
        for x, points in sections:
            lines += [f"{x},{len(points)}", *(f"{t},{v}" for t, v in points)]
        lines += [shell, "**", f"C{number}", str(side), str(share), "0,0,0", f"S{number}"]
    names = [f"C{number}" for number in range(len(components))]
    return "\n".join([*lines, "***", "HULL", "SEA", str(kind), "1.025", "0,0,0", str(len(names)), *names, "****"])


HULL = ([(x, [(0, 0), (12, 0), (12, 14), (0, 14)]) for x in (0, 130)], 0, 1)
WHOLE = 130 * 24 * 14
SKEG = (box(100, 120, -1, 1, -3, 0), 1, 1)


def load(folder, content, name="a.gf", **options):
    (folder / name).write_text(content)
    return hullplug.load(folder / name, **options).model.hull.solid


@pytest.mark.parametrize(
    ("cutter", "side", "lost"),
    [
        (box(8, 11, -12, 12, 2, 5), 1, 216),  # a tunnel
        (box(8, 11, 0, 12, 2, 5), 0, 216),  # the same, as two halves
        (box(60, 70, -3, 3, 0, 14), 1, 840),  # a moon pool
        (box(60, 70, 9, 12, 0, 4), -1, 120),  # a sea chest
        (box(60, 70, 4, 9, 3, 7), 0, 400),  # two that do not reach the shell
        ([(x, points[::-1]) for x, points in box(60, 70, 4, 9, 0, 7)], 1, 350),  # drawn clockwise
    ],
)
@pytest.mark.parametrize("others", [(), (SKEG,)])
def test_a_deduction_takes_its_volume(tmp_path, cutter, side, lost, others):
    solid = load(tmp_path, text(HULL, *others, (cutter, side, -1)))
    assert WHOLE + 120 * len(others) - solid.body.volume / FOOT**3 == pytest.approx(lost, rel=2e-3)
    assert not solid.reservations


def test_a_round_tunnel_through_sloping_sides(tmp_path):
    """The sides are at 6 + z/2. The tunnel is a polygon, whose volume is its area by the breadth at its centre."""
    hull = [(x, [(0, 0), (6, 0), (12, 12), (0, 12)]) for x in (0, 80)]
    angles = np.linspace(0.1, np.pi - 0.1, 9)
    xs, halves = 10 - 2 * np.cos(angles), 2 * np.sin(angles)
    tunnel = [
        (x, [(0, 4 - h), (8 - h / 2, 4 - h), (8 + h / 2, 4 + h), (0, 4 + h)]) for x, h in zip(xs, halves, strict=True)
    ]
    solid = load(tmp_path, text((hull, 0, 1), (tunnel, 0, -1)))
    assert 80 * 18 * 12 - solid.body.volume / FOOT**3 == pytest.approx(16 * np.trapezoid(2 * halves, xs), rel=5e-3)


def test_a_deduction_that_sticks_out_is_a_doubt(tmp_path):
    solid = load(tmp_path, text(HULL, (box(8, 11, -24, 24, 2, 5), 1, -1)))
    assert solid.body.volume / FOOT**3 == pytest.approx(WHOLE - 216, rel=1e-4)
    assert "50.0% of it" in solid.reservations[0]


def test_a_tank_loses_what_deducts_at_its_own_permeability(tmp_path):
    (path := tmp_path / "a.gf").write_text(text((HULL[0], 0, 0.98), (box(8, 11, 0, 12, 2, 5), 0, -0.98), kind=4))
    assert hullplug.Body(ghs.read(path, ["HULL"]).parts[0].patches).volume == pytest.approx(WHOLE - 216, rel=1e-4)


@pytest.mark.parametrize(("share", "solids"), [(-0.5, ()), (0, ()), (-1, "C1")])
def test_what_cannot_be_cut_out_is_refused(tmp_path, share, solids):
    with pytest.raises(hullplug.InputError, match=f'"C1" of "HULL" has an effectiveness of {share}'):
        load(tmp_path, text(HULL, (box(8, 11, 0, 12, 2, 5), 0, share)), solids=solids)


def test_plating_is_in_the_sections(tmp_path):
    solid = load(tmp_path, text(HULL, shell=".04,.03,0"), "A.GF3")
    assert solid.body.volume == pytest.approx(WHOLE * FOOT**3)
    assert "already include the shell" in solid.warnings[0]


def test_a_metric_preference_is_questioned_until_the_unit_is_given(tmp_path):
    plain = load(tmp_path, text(HULL, head="P:M"))
    assert "--length-unit m" in plain.warnings[0]
    assert not plain.reservations
    signed = text(HULL, head="P:M\n\\Generated with FREE!ship")
    assert "--length-unit m" in load(tmp_path, signed).reservations[0]
    settled = load(tmp_path, signed, length_unit="m")
    assert (settled.body.volume, settled.warnings) == (pytest.approx(WHOLE), ())
    assert not load(tmp_path, text(HULL, head="P:M\n\\Written by hullplug 1")).warnings


@settings(max_examples=20)
@given(st.data())
def test_an_odd_line_gives_a_reading_or_a_clear_error(tmp_path_factory, data):
    lines = text(HULL, (box(8, 11, 0, 12, 2, 5), 0, -1)).split("\n")
    lines[data.draw(st.integers(0, len(lines) - 1))] = data.draw(
        st.sampled_from(["", "-1", "0,0", "9,4", "1e9,2", "*"])
    )
    (path := tmp_path_factory.getbasetemp() / "odd.gf").write_text("\n".join(lines))
    try:
        assert all(np.isfinite(part.patches).all() for part in ghs.read(path, ()).parts)
    except hullplug.InputError as error:
        assert "odd.gf" in str(error)
