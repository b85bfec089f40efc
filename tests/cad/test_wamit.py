"""WAMIT panels, against boxes and the closed form of a twisted deck."""

import os

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullplug
from hullplug import Body, InputError
from hullplug.cad.options import ImportOptions
from hullplug.cad.read import wamit

FACES = np.array([(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)])
LAYOUTS = {
    "corners": lambda rows, number: "\n".join(" ".join(map(str, row)) for row in rows),
    "numbered": lambda rows, number: "\n".join("\t".join(map(str, row)) for row in rows) + f"  {number} ! panel",
    "one line": lambda rows, number: ",".join(map(str, rows.ravel())) + "\n",
    "column": lambda rows, number: "\n".join(map(str, rows.ravel())),
    "fortran": lambda rows, number: "\r\n".join(" ".join(f"{v:.9E}" for v in row) for row in rows).replace("E", "D"),
}


def panels(isx=0, isy=0, top=0.0, lid=False):
    """Of a box 46 × 14, from z = −3."""
    corners = np.array([(x, y, z) for x in (23 * (isx - 1), 23) for y in (7 * (isy - 1), 7) for z in (-3, top)], float)
    return corners[FACES[[not isx, True, not isy, True, True, lid]]]


def text(quads, flags="0 0", gravity=9.81, layout="corners", count=None):
    body = "\n".join(LAYOUTS[layout](quad, number) for number, quad in enumerate(quads, 1))
    return f"12 boxes\n2.5 {gravity}  ULEN GRAV\n{flags}  ISX ISY\n{count or len(quads)}\n{body}\n"


def load(folder, content, **options):
    (folder / "a.GDF").write_bytes(content.encode())
    return hullplug.load(folder / "a.GDF", **options)


@pytest.mark.parametrize(("isx", "isy", "layout"), [*zip((0, 0, 1, 1, 1), (0, 1, 0, 1, 1), LAYOUTS, strict=True)])
def test_symmetry_and_free_format(tmp_path, isx, isy, layout):
    ship = load(tmp_path, text(panels(isx, isy), f"{isx}, {isy}", layout=layout))
    found = ship.hydrostatics(-1)
    assert (found.volume, found.waterplane_area, found.lcb) == pytest.approx((46 * 14 * 2, 46 * 14, 0), abs=1e-6)
    (doubt,) = ship.model.hull.solid.reservations
    assert "only the wet surface" in doubt
    assert "no freeboard" in doubt


def test_a_lid_in_the_waterplane_gives_no_freeboard_but_a_whole_hull_has_it(tmp_path):
    quads = panels(lid=True)
    quads[-1] = quads[-1, ::-1]
    solid = load(tmp_path, text(quads, count="6 0  NPATCH IGDEF")).model.hull.solid
    assert (solid.body.volume, "no freeboard" in solid.reservations[0]) == (pytest.approx(46 * 14 * 3), True)
    assert not load(tmp_path, text(panels(top=2, lid=True))).warnings


@pytest.mark.parametrize(("gravity", "unit"), [(10, 1), (32.174, 0.3048), (386.1, 0.0254), (9806.65, 0.001)])
def test_gravity_tells_the_unit(tmp_path, gravity, unit):
    assert load(tmp_path, text(panels(), gravity=gravity)).model.hull.body.volume == pytest.approx(1932 * unit**3)


def test_what_the_file_cannot_settle_is_a_doubt(tmp_path):
    whole = panels(top=2, lid=True)
    assert "GRAV = 1" in load(tmp_path, text(whole, gravity=1)).model.hull.solid.reservations[0]
    assert not load(tmp_path, text(whole, gravity=1), length_unit="m").warnings
    assert "from line 29" in load(tmp_path, text([*whole, whole[0]], count=6)).model.hull.solid.reservations[0]
    assert not load(tmp_path, text(whole) + "0\n").warnings


@given(st.lists(st.integers(0, 3), min_size=6, max_size=6), st.floats(0.1, 2))
def test_a_warped_panel_holds_the_same_wherever_it_begins(tmp_path_factory, starts, rise):
    quads = panels(top=2, lid=True)
    quads[(quads == (23, 7, 2)).all(axis=2)] += (0, 0, rise)
    path = tmp_path_factory.getbasetemp() / "warped.gdf"
    path.write_text(text([np.roll(quad, start, axis=0) for quad, start in zip(quads, starts, strict=True)]))
    assert Body(wamit.read(path, ImportOptions()).parts[0].patches).volume == pytest.approx(46 * 14 * (5 + rise / 4))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (text(panels(), count="5 1"), r"higher-order file \(IGDEF = 1\).*ILOWGDF"),
        (text(panels(), count=6), "cut short.*panel 6 of 6"),
        (text(panels(), "0 1"), "ISY = 1 .* panels on both"),
        (text(panels(), "0 2"), "line 3: the symmetry flags"),
        (text(panels(), "1 1", count=62_501), "250,000 panels"),
        (text(panels()).replace("-3.0", "-3.o", 1), "line 5: it should give x, y and z"),
        (text(panels()).replace("-3.0\n", "-3.0 1\n"), "line 5: it should give x, y and z"),
        (text(0 * panels()), "any area"),
        ("solid\nfacet\n", "line 2: it should give ULEN and GRAV"),
    ],
    ids=range(9),
)
def test_a_fault_is_named(tmp_path, content, cause):
    with pytest.raises(InputError, match=f"a.GDF: .*{cause}"):
        load(tmp_path, content)


@settings(max_examples=int(os.environ.get("HULLPLUG_FUZZ", 100)))
@given(st.integers(0, 350), st.integers(0, 9), st.text("0123456789.,*-+eD \n\0x１", max_size=8))
def test_damaged_text_gives_a_reading_or_a_clear_error(tmp_path_factory, start, lost, put):
    whole = text(panels(0, 1), "0 1")
    (path := tmp_path_factory.getbasetemp() / "odd.gdf").write_text(
        whole[:start] + put + whole[start + lost :], "utf-8"
    )
    try:
        assert all(np.isfinite(part.patches).all() for part in wamit.read(path, ImportOptions()).parts)
    except InputError as error:
        assert "odd.gdf" in str(error)


def test_volturnus_holds_a_little_less_than_her_true_surface(hulls):
    ship = hullplug.load(hulls / "volturnus_wamit.gdf")
    assert 0.995 < ship.hydrostatics(0).volume / 20_206 < 1
    assert len(ship.model.hull.solid.reservations) == 1
