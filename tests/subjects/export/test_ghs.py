"""GHS geometry files, against a file typed from the format's description."""

import numpy as np
import pytest
import trimesh

import hullplug
from hullplug import Body, InputError, Waterplane
from hullplug.cad.read import ghs
from hullplug.cad.write.ghs import ghs_file

FOOT = 0.3048
# A box 100 × 20 × 10 ft aft of the origin, a skeg shifted to starboard, and a tank mirrored to port.
TYPED = """\
Box, in feet
\\A comment
P:F
*
BOX
2
0,3
10,0
10,10,0,0,DK
0,10
100, 3
10,0
10,10
0,10
0,0,0
*
CUBE
2
0,4
0,0
2,0
2,2
0,2
2,4
0,0
2,0
2,2
0,2
**
HULL.C
0
1
0,0,0
BOX
**
SKEG.S
1
1
90,5,-2
CUBE
***
HULL\\Main hull
SEA WATER
1
1.025
0,0,0
2
HULL.C
SKEG.S
**
FO.P
-1
.98
10,0,0
CUBE
***
FO.P
FUEL OIL
4
.87
0,0,0
1
FO.P
0
*CRT
1,Vent
5,5,12
****
"""


def read(tmp_path, content, solids=()):
    (path := tmp_path / "ship.gf").write_bytes(content if isinstance(content, bytes) else content.encode())
    return [Body(part.patches) for part in ghs.read(path, solids).parts]


@pytest.mark.parametrize("saved", [TYPED, TYPED.replace("\n", " \r\n") + "\x1a", TYPED.encode("utf-16")])
def test_parts_are_mirrored_shifted_and_turned_into_ship_axes(tmp_path, saved):
    hull, skeg, tank = *read(tmp_path, saved), *read(tmp_path, saved, ["fo.p"])
    assert [body.volume for body in (hull, skeg, tank)] == pytest.approx([20_000, 8, 8])
    centres = [body.whole.centroid for body in (hull, skeg, tank)]
    assert np.array(centres) == pytest.approx(np.array([(-50, 0, 5), (-91, -6, -1), (-11, 1, 1)]), abs=1e-9)
    assert hull.whole.wetted_area == pytest.approx(2 * (2000 + 1000 + 200))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("****\n", "", "cut short"),
        ("10,10\n", "10,ten\n", 'line 13: "10,ten"'),
        ("100, 3", "-5,3", "out of order"),
        ("0,3\n", "0,99999\n", "2,000"),
        ("90,5,-2\nCUBE", "90,5,-2\nCONE", 'no shape "CONE"'),
        ("1\n1\n90", "1\n-1\n90", "deducts, but lies outside its part"),
        ("SEA WATER\n1", "SEA WATER\n10", "no displacing part"),
    ],
)
def test_a_fault_is_named(tmp_path, old, new, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, TYPED.replace(old, new))


def test_the_barge_is_written_in_feet_with_her_bow_first(barge):
    lines = ghs_file(barge.model.hull.body, "Barge", 1.025)[0].decode().splitlines()
    first = lines.index("*") + 3
    numbers = np.array([line.split(",") for line in lines[first : first + 5]], dtype=float)
    assert numbers[0] == pytest.approx([-100 / FOOT, 4])
    assert numbers[1:] * FOOT == pytest.approx(np.array([(0, 0), (10, 0), (10, 10), (0, 10)]), abs=1e-5)
    assert lines[lines.index("**") + 1 :][:2] == ["HULL.C", "0"]
    assert lines[-1] == "****"


@pytest.mark.parametrize("form", ["wigley", "twin", "lopsided", "stepped", "tunnel"])
def test_a_hull_floats_the_same_after_a_round_trip(samples, tmp_path, form):
    body = {
        "wigley": lambda: hullplug.load(samples / "wigley" / "wigley.step").model.hull.body,
        "twin": lambda: Body.joined([Body.box(0, 30, 3, 5, 0, 4), Body.box(0, 30, -5, -3, 0, 4)]),
        "lopsided": lambda: Body.joined([Body.box(0, 30, 3, 5, 0, 4), Body.box(0, 30, -5, -1, 1, 5)]),
        "stepped": lambda: Body.joined([Body.box(0, 11.3, -2, 2, 0, 4), Body.box(11.3, 30, -4, 4, 0, 5)]),
        "tunnel": lambda: Body.from_triangles(
            trimesh.creation.annulus(r_min=2, r_max=5, segment=[(0, 0, 3), (30, 0, 3)], sections=8).triangles
        ),
    }[form]()
    content, volume = ghs_file(body, form, 1.025)
    back = Body(read(tmp_path, content)[0].patches * FOOT)
    plane = Waterplane.through((15, 0, 3), 15, 1)
    assert volume == pytest.approx(body.volume, rel=5e-4)
    assert back.cut(plane).volume == pytest.approx(body.cut(plane).volume, rel=1e-3)
    assert back.cut(plane).centroid == pytest.approx(body.cut(plane).centroid, abs=0.01)
