"""Rhino's faces, rebuilt from their 3D edges, against closed forms and OpenCascade's booleans."""

import random
from math import pi

import numpy as np
import pytest
import rhino3dm as rhino
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepPrimAPI import (
    BRepPrimAPI_MakeBox,
    BRepPrimAPI_MakeCone,
    BRepPrimAPI_MakeCylinder,
    BRepPrimAPI_MakeSphere,
    BRepPrimAPI_MakeTorus,
)
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.GProp import GProp_GProps

import hullplug
from hullplug.cad.read.rhino import document
from hullplug.errors import InputError
from hullplug.geometry import bezier
from tests.cad.rhino_files import Model, box, brep_of, draw_with, mesh_of, volume_of

ORIGIN = rhino.Point3d(0, 0, 0)


def read(geometry, tmp_path, tolerance=1e-6):
    return document.read(Model().add(geometry, "Hull").write(tmp_path / "a.3dm"), (), tolerance)


def block(*bounds):
    return BRepPrimAPI_MakeBox(gp_Pnt(*bounds[::2]), gp_Pnt(*bounds[1::2])).Shape()


def cut(one, other):
    return BRepAlgoAPI_Cut(one.Shape(), other).Shape()


def rod(radius, start, direction, length):
    return BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(*start), gp_Dir(*direction)), radius, length).Shape()


def outline(*points):
    return rhino.PolylineCurve([rhino.Point3d(x, y, 0) for x, y in (*points, points[0])])


def pierced_extrusion():
    extrusion = rhino.Extrusion()
    extrusion.SetPathAndUp(ORIGIN, rhino.Point3d(0, 0, 3), rhino.Vector3d(0, 1, 0))
    assert extrusion.SetOuterProfile(outline((0, 0), (9, 0), (9, 2), (4, 2), (4, 5), (0, 5)), True)
    assert extrusion.AddInnerProfile(rhino.Circle(rhino.Point3d(2, 2, 0), 0.7).ToNurbsCurve())
    assert extrusion.AddInnerProfile(outline((5, 0.5), (7, 0.5), (7, 1.5)))
    return extrusion


def ring():
    circle = rhino.Circle(rhino.Point3d(3, 0, 0), 0.8).ToNurbsCurve()
    return rhino.RevSurface.Create(circle, rhino.Line(ORIGIN, rhino.Point3d(0, 1, 0)), 0, 2 * pi)


SEGMENT = 4 * np.arccos(0.6) - 1.2 * 1.6  # of a circle of radius 2, beyond 1.2 from its centre
SHAPES = {  # the seams of OpenCascade's shapes are at +x, and their poles on z
    "sphere": (lambda: rhino.Sphere(ORIGIN, 2).ToBrep(), 32 * pi / 3),
    "bare sphere": (lambda: rhino.Sphere(ORIGIN, 2).ToNurbsSurface(), 32 * pi / 3),
    "bare torus": (ring, 2 * pi**2 * 3 * 0.64),
    "capped cylinder": (lambda: rhino.Cylinder(rhino.Circle(1.5), 7).ToBrep(True, True), pi * 2.25 * 7),
    "extrusion with holes": (pierced_extrusion, 3 * (30 - 0.49 * pi - 1)),
    "sphere from its seam alone": (lambda: brep_of(BRepPrimAPI_MakeSphere(2).Shape()), 32 * pi / 3),
    "torus from its seams alone": (lambda: brep_of(BRepPrimAPI_MakeTorus(3, 1).Shape()), 6 * pi**2),
    "sphere less a cap on the seam": (
        lambda: brep_of(cut(BRepPrimAPI_MakeSphere(2), block(1.5, 3, -3, 3, -3, 3))),
        32 * pi / 3 - pi * 0.25 * 5.5 / 3,
    ),
    "sphere bored through the seam": (
        lambda: brep_of(cut(BRepPrimAPI_MakeSphere(2), rod(1.2, (-3, 0, 0), (1, 0, 0), 6))),
        pi * 3.2**3 / 6,
    ),
    "sphere less a quarter, pole to pole": (
        lambda: brep_of(cut(BRepPrimAPI_MakeSphere(2), block(-3, 0, 0, 3, -3, 3))),
        8 * pi,
    ),
    "cylinder notched at the seam": (
        lambda: brep_of(cut(BRepPrimAPI_MakeCylinder(2, 5), block(1.2, 3, -3, 3, 1, 2.5))),
        20 * pi - 1.5 * SEGMENT,
    ),
    "cone halved through its tip": (
        lambda: brep_of(cut(BRepPrimAPI_MakeCone(2, 0, 3), block(-3, 0, -3, 3, -1, 4))),
        2 * pi,
    ),
    "torus less a quarter": (
        lambda: brep_of(cut(BRepPrimAPI_MakeTorus(3, 1), block(-5, 0, 0, 5, -2, 2))),
        4.5 * pi**2,
    ),
    "box with a void": (lambda: brep_of(cut(BRepPrimAPI_MakeBox(4, 5, 6), block(1, 2, 1, 3, 1, 4))), 114),
}


@pytest.mark.parametrize("name", SHAPES)
def test_closed_form_volumes(name, tmp_path):
    make, volume = SHAPES[name]
    reading = read(make(), tmp_path)
    assert abs(volume_of(reading)) == pytest.approx(volume, rel=1e-6)
    assert [part.is_closed for part in reading.parts] == [True]
    assert not reading.doubts and not reading.warnings


@pytest.mark.parametrize("name", ["sphere less a cap on the seam", "cylinder notched at the seam"])
def test_area_is_not_swollen_by_folds(name, tmp_path):
    area = {
        "sphere less a cap on the seam": 16 * pi - 2 * pi + 1.75 * pi,
        "cylinder notched at the seam": 28 * pi + 2 * SEGMENT + 1.5 * (3.2 - 4 * np.arccos(0.6)),
    }[name]
    assert bezier.areas(read(SHAPES[name][0](), tmp_path).parts[0].patches)[0].sum() == pytest.approx(area, rel=2e-4)


def primitive(chance):
    place = gp_Ax2(*(kind(*(chance.uniform(-1.3, 1.3) for _ in range(3))) for kind in (gp_Pnt, gp_Dir)))
    radius = chance.uniform(1, 2.5)
    make, *sizes = chance.choice(
        [
            (BRepPrimAPI_MakeSphere, radius),
            (BRepPrimAPI_MakeCylinder, radius, 3),
            (BRepPrimAPI_MakeCone, radius, 0, 3),
            (BRepPrimAPI_MakeTorus, radius, radius / 3),
        ]
    )
    return make(place, *sizes).Shape()


@settings(max_examples=5)
@given(st.integers(0, 10**6))
def test_random_booleans_keep_their_volume(tmp_path_factory, seed):
    chance = random.Random(seed)
    shape = chance.choice([BRepAlgoAPI_Cut, BRepAlgoAPI_Common])(primitive(chance), primitive(chance)).Shape()
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties, 1e-8)
    assume(properties.Mass() > 0.01 and BRepCheck_Analyzer(shape).IsValid())
    reading = read(brep_of(shape), tmp_path_factory.mktemp("boolean"), 1e-5)
    assert volume_of(reading) == pytest.approx(properties.Mass(), rel=1e-5)
    assert not reading.doubts


@pytest.mark.parametrize("name", [name for name in SHAPES if "seam" in name or "tip" in name][2:])
@pytest.mark.parametrize("shift", [3e-4, -3e-4])
def test_edges_that_lie_a_little_off_the_seam(name, shift, tmp_path, monkeypatch):
    def shifted(shape, plain=brep_of):
        return plain(shape, lambda _, curve: curve.Translate(rhino.Vector3d(0, shift, 0)))

    monkeypatch.setitem(globals(), "brep_of", shifted)
    make, volume = SHAPES[name]
    reading = read(make(), tmp_path, 1e-4)
    assert volume_of(reading) == pytest.approx(volume, rel=1e-3)
    assert not reading.doubts


def test_a_periodic_surface(tmp_path):
    """A uniform quadratic spline round a square of side 2 holds the diamond's 2, and two thirds of the rest."""
    surface = rhino.NurbsSurface.Create(3, False, 3, 2, 6, 2)
    surface.KnotsU.CreatePeriodicKnots(1)
    surface.KnotsV.CreateUniformKnots(1)
    for i in range(6):
        for j in range(2):
            surface.Points[i, j] = rhino.Point4d(*[(1, 1), (-1, 1), (-1, -1), (1, -1)][i % 4], 5 * j, 1)
    assert volume_of(read(surface, tmp_path)) == pytest.approx(2 / 3 * 5 * 10 / 3, rel=1e-6)  # the walls' share


def disc_mesh(radius, turns=1.0):
    angles = np.linspace(0, 2 * pi * turns, 201)
    points = [(0, 0, 0), *((radius * np.cos(a), radius * np.sin(a), 0) for a in angles)]
    return mesh_of(points, [(0, i, i + 1) for i in range(1, 201)])


@pytest.mark.parametrize(
    ("radius", "turns", "doubt"), [(2, 1, None), (2.2, 1, "lies up to 0.2"), (2, 0.75, "has 75% of its area")]
)
def test_a_face_is_checked_against_its_render_mesh(radius, turns, doubt, tmp_path):
    disc = rhino.Brep.CreateTrimmedPlane(rhino.Plane.WorldXY(), rhino.Circle(2).ToNurbsCurve())
    draw_with(disc.Faces[0], disc_mesh(radius, turns))
    reading = read(disc, tmp_path)
    assert [doubt in text for text in reading.doubts] == [True] * bool(doubt)
    assert bezier.areas(reading.parts[0].patches)[0].sum() == pytest.approx(4 * pi, rel=1e-4)


def torn_box(distance):
    """Its first edge, between the first face and the third, is adrift."""
    drift = rhino.Vector3d(-distance, -distance, 0)
    return brep_of(block(0, 10, -2, 2, 0, 3), lambda number, curve: number or curve.Translate(drift))


def test_a_face_that_cannot_be_rebuilt_is_refused_by_name_and_place(tmp_path):
    with pytest.raises(InputError, match=r'a face of "Hull" near -0.25, -0.25, 1.5 .* cannot be rebuilt: its edges'):
        read(torn_box(1), tmp_path)


def test_a_loose_edge_is_doubted(tmp_path):
    assert ["may be misshapen" in doubt for doubt in read(torn_box(0.05), tmp_path).doubts] == [True, True]


def test_the_render_mesh_stands_in_and_makes_a_pass_one_in_part(tmp_path):
    brep = torn_box(1)
    end = mesh_of([(0, -2, 0), (0, -2, 3), (0, 2, 3), (0, 2, 0)], [(0, 1, 2, 3)])
    side = mesh_of([(0, -2, 0), (10, -2, 0), (10, -2, 3), (0, -2, 3)], [(0, 1, 2, 3)])
    draw_with(brep.Faces[0], end)
    draw_with(brep.Faces[2], side)
    model = hullplug.load(Model().add(brep).write(tmp_path / "a.3dm")).model
    assert model.hull.body.volume == pytest.approx(120)
    assert ["read from its render mesh" in text for text in model.reservations] == [True, True]


def test_a_warped_quad_holds_what_its_ruled_surface_does(tmp_path):
    points = [(0, 0, 0), (4, 0, 0), (4, 2, 0), (0, 2, 0), (0, 0, 1), (4, 0, 1), (4, 2, 2), (0, 2, 1)]
    quads = [(3, 2, 1, 0), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)]
    assert volume_of(read(mesh_of(points, quads), tmp_path)) == pytest.approx(8 * 1.25)


def test_loose_faces_are_closed_as_one_hull(tmp_path):
    model, whole = Model(), box(0, 30, -4, 4, 0, 3)
    for face in whole.Faces:
        model.add(face.DuplicateFace(False))
    assert hullplug.load(model.write(tmp_path / "a.3dm")).hydrostatics(2).volume == pytest.approx(480)


@pytest.mark.parametrize(("name", "volume"), [("hullmod_rhino.3dm", 50_236.9), ("ecoliner_rhino.3dm", 0.25924)])
def test_public_hulls(hulls, name, volume):
    model = hullplug.load(hulls / name).model
    assert model.hull.body.volume == pytest.approx(volume, rel=2e-3)
    assert not model.reservations
