"""Quads and polygons in OBJ and PLY files."""

import struct

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullplug
from hullplug.cad.read import meshes

FORMS = ["obj", "ascii", "binary_little_endian", "binary_big_endian"]


def prism(bottom, top):
    count = len(bottom)
    sides = [[i, (i + 1) % count, (i + 1) % count + count, i + count] for i in range(count)]
    return [*bottom, *top], [list(range(count))[::-1], list(range(count, 2 * count)), *sides]


def written(folder, form, vertices, faces):
    if form == "obj":
        lines = [f"v {x} {y} {z}" for x, y, z in vertices] + ["vn 0 0 1"]
        lines += ["f " + " ".join(f"{n - len(vertices) if n % 2 else n + 1}//1" for n in face) for face in faces]
        content = "\r\n".join(lines).encode()
    else:
        content = (
            f"ply\nformat {form} 1.0\nelement vertex {len(vertices)}\nproperty double x\nproperty double y\n"
            f"property double z\nelement face {len(faces)}\nproperty list uchar int vertex_indices\nend_header\n"
        ).encode()
        if form == "ascii":
            content += "".join(
                " ".join(map(str, row)) + "\n" for row in [*vertices, *([len(f), *f] for f in faces)]
            ).encode()
        else:
            order = ">" if "big" in form else "<"
            content += b"".join(struct.pack(f"{order}3d", *vertex) for vertex in vertices)
            content += b"".join(struct.pack(f"{order}B{len(face)}i", len(face), *face) for face in faces)
    path = folder / f"hull.{'obj' if form == 'obj' else 'ply'}"
    path.write_bytes(content)
    return path


def begun_anywhere(faces, random):
    return [np.roll(face, random.randrange(len(face))).tolist() for face in faces]


@settings(max_examples=10)
@given(st.sampled_from(FORMS), st.floats(0.1, 3), st.randoms())
def test_a_warped_quad_is_ruled_wherever_it_begins(tmp_path_factory, form, flare, random):
    bottom = [(0, -3, 0), (16, -3, 0), (16, 3, 0), (0, 3, 0)]
    vertices, faces = prism(bottom, [(0, -3, 4), (16, -3 - flare, 4), (16, 3 + flare, 4), (0, 3, 4)])
    ship = hullplug.load(written(tmp_path_factory.mktemp("quads"), form, vertices, begun_anywhere(faces, random)))
    found = ship.hydrostatics(2.5)  # her half-breadth is 3 + flare·(x / 16)·(z / 4)
    assert found.volume == pytest.approx(16 * 6 * 2.5 + 2 * flare * 8 * 2.5**2 / 8, rel=1e-9)
    assert found.tcb == pytest.approx(0, abs=1e-9)


@settings(max_examples=6)
@given(st.sampled_from(FORMS), st.randoms())
def test_a_warped_deck_of_many_corners_stays_symmetric(tmp_path_factory, form, random):
    plan = [(0, -2, 3), (8, -3, 2.5), (14, 0, 4), (8, 3, 2.5), (0, 2, 3)]
    vertices, faces = prism([(x, y, 0) for x, y, _ in plan], plan)
    ship = hullplug.load(written(tmp_path_factory.mktemp("deck"), form, vertices, begun_anywhere(faces, random)))
    assert ship.hydrostatics(2.9).tcb == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("start", [0, 3, 5])
def test_a_concave_face_has_its_own_area(tmp_path, start):
    plan = np.roll([(0, -4), (20, -4), (20, 4), (0, 4), (0, 3), (15, 3), (15, -3), (0, -3)], start, axis=0).tolist()
    ship = hullplug.load(written(tmp_path, "obj", *prism([(*p, 0) for p in plan], [(*p, 2) for p in plan])))
    assert (ship.hydrostatics(1).volume, ship.hydrostatics(1).wetted_area) == pytest.approx((70, 70 + 86))


@settings(max_examples=150)
@given(st.sampled_from(FORMS), st.floats(0, 1), st.integers(0, 9), st.binary(max_size=3) | st.just(b"-1 9e99 "))
def test_a_spoilt_file_is_read_or_refused(tmp_path_factory, form, where, lost, added):
    corners = [(0, -2), (9, -2), (12, 0), (9, 2), (0, 2)]
    shape = prism([(*p, 0) for p in corners], [(*p, 2 + p[0] ** 2 / 99) for p in corners])
    path = written(tmp_path_factory.getbasetemp(), form, *shape)
    content = path.read_bytes()
    place = int(where * len(content))
    path.write_bytes(content[:place] + added + content[place + lost :])
    try:
        with np.errstate(all="ignore"):
            parts = meshes.read(path, ()).parts
    except hullplug.InputError:
        return
    assert all(part.patches.shape[1:] == (10, 3) for part in parts)
