"""Rhino files: units, names, layers, blocks, what is hidden, limits and damage."""

import random
from math import pi

import numpy as np
import pytest
import rhino3dm as rhino

import hullplug
from hullplug.cad.read.rhino import archive, document
from hullplug.errors import InputError
from tests.cad.rhino_files import Model, box, mesh_of, volume_of

ORIGIN = rhino.Point3d(0, 0, 0)
MIRROR = rhino.Transform.Mirror(ORIGIN, rhino.Vector3d(0, 1, 0))


def read(model, tmp_path, *solids):
    return document.read(model.write(tmp_path / "a.3dm"), solids, 1e-6)


def names(reading):
    return sorted(part.name for part in reading.parts)


@pytest.mark.parametrize(
    ("unit", "metres", "version"),
    [("Millimeters", 0.001, 8), ("Feet", 0.3048, 5), ("Inches", 0.0254, 4), ("Meters", 1, 6), ("None", None, 7)],
)
def test_units_and_versions(unit, metres, version, tmp_path):
    reading = document.read(Model(unit).add(box(0, 5, 0, 3, 0, 2)).write(tmp_path / "a.3dm", version), (), 1e-6)
    assert reading.unit == metres
    assert volume_of(reading) == pytest.approx(30)


def barge():
    model = Model("Millimeters")
    model.layer("Old", on=False)
    model.add(box(0, 40e3, -5e3, 5e3, 0, 4e3), layer="Hull")
    model.add(box(0, 45e3, -6e3, 6e3, 0, 4e3), "Hull B", "Old::Trials")
    model.add(box(2e3, 6e3, 1e3, 4e3, 0, 1e3), layer="Tanks::Port::FO")
    model.add(box(2e3, 6e3, -4e3, -1e3, 0, 2e3), layer="Tanks::Starboard::FO")
    model.add(box(10e3, 12e3, -1e3, 1e3, 0, 1e3), "Sludge", "Tanks")
    water = box(20e3, 25e3, -1e3, 1e3, 0, 3e3)
    for face in water.Faces:
        model.add(face.DuplicateFace(False), layer="Tanks::FW")
    return model


def test_tanks_come_from_layers(tmp_path):
    barge().write(tmp_path / "barge.3dm")
    (tmp_path / "ship.toml").write_text('[hull]\nfile = "barge.3dm"\nsolids = "Hull"\n[[tank]]\nsolid = "Tanks::*"\n')
    model = hullplug.load(tmp_path / "ship.toml").model
    assert model.hull.body.volume == pytest.approx(1600)
    assert {tank.name: tank.body.volume for tank in model.tanks} == pytest.approx(
        {"Tanks::Port::FO": 12, "Tanks::Starboard::FO": 24, "Sludge": 4, "FW": 30}
    )
    assert not model.reservations


@pytest.mark.parametrize(
    ("pattern", "count"), [("tanks", 4), ("FO", 2), ("Port", 1), ("Tanks::Port", 1), ("Tanks::Sludge", 1), ("x", 0)]
)
def test_an_object_answers_to_its_layer_and_its_parents(pattern, count, tmp_path):
    assert len(read(barge(), tmp_path, pattern).parts) == count


def test_what_is_hidden_is_named_and_can_be_asked_for(tmp_path):
    model = barge().add(box(0, 1, 0, 1, 0, 1), "Spare", shown=False)
    shown = read(model, tmp_path)
    assert not {"Hull B", "Spare"} & {*names(shown), *shown.names}
    assert 'left out: "Hull B", "Spare"' in shown.warnings[0] and not shown.doubts
    asked = read(model, tmp_path, "Old")
    assert names(asked) == ["Hull B"] and "were read" in asked.warnings[0] and not asked.doubts


def test_a_pattern_that_fits_both_shown_and_hidden_is_doubted(tmp_path):
    mixed = read(barge(), tmp_path, "Hull*")
    assert names(mixed) == ["Hull"] and '"Hull B"' in mixed.doubts[0]
    settled = read(barge(), tmp_path, "Hull*", "Hull B")
    assert names(settled) == ["Hull", "Hull B"] and not settled.doubts


def tetrahedron():
    return mesh_of([(0, 1, 0), (3, 1, 0), (0, 3, 0), (0, 1, 1)], [(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)])


@pytest.mark.parametrize("kind", ["solid", "loose", "mesh"])
def test_nested_blocks_are_moved_stretched_and_mirrored(kind, tmp_path):
    ball = rhino.Sphere(rhino.Point3d(0, 2, 0), 1).ToBrep()
    brick = box(-1, 1, 1, 3, -1, 1)
    members, volume, centre = {
        "solid": ([ball], 4 * pi / 3, (0, 2, 0)),
        "loose": ([face.DuplicateFace(False) for face in brick.Faces], 8, (0, 2, 0)),
        "mesh": ([tetrahedron()], 1, (1.5, 2, 0.5)),
    }[kind]
    model = Model()
    inner = model.block("Float", *members)
    outer = model.block("Pair", inner(rhino.Transform.Translation(10, 1, 0)))
    model.add(outer(rhino.Transform.Scale(rhino.Plane.WorldXY(), 3, 2, 0.5)), "Port")
    model.add(outer(MIRROR), "Starboard")
    x, y, z = centre
    for name, times, place in (("Port", 3, (3 * (x + 10), 2 * (y + 1), z / 2)), ("Starboard", 1, (x + 10, -y - 1, z))):
        reading = read(model, tmp_path, name)
        points = reading.parts[0].patches
        assert names(reading) == [name]
        assert volume_of(reading) == pytest.approx(times * volume, rel=1e-6)  # and so it faces outward
        assert (points.min(axis=(0, 1)) + points.max(axis=(0, 1))) / 2 == pytest.approx(place, abs=0.02)
    assert names(read(model, tmp_path, "Float")) == ["Port", "Starboard"]


def test_a_block_that_is_not_placed_is_not_read(tmp_path):
    model = Model().add(box(0, 1, 0, 1, 0, 1))
    model.block("Unused", box(0, 9, 0, 9, 0, 9))
    assert volume_of(read(model, tmp_path)) == pytest.approx(1)


def nested(depth, copies, geometry=None):
    model = Model()
    instance = model.block("0", geometry or box(0, 1, 0, 1, 0, 1))
    for level in range(1, depth):
        instance = model.block(str(level), *(instance() for _ in range(copies)))
    return model.add(instance())


def holding_itself():
    model = Model()
    model.add(model.block("Loop", box(0, 1, 0, 1, 0, 1), model.block("Seed", box(0, 1, 0, 1, 0, 1))())())
    inner = next(each for each in model.file.Objects if isinstance(each.Geometry, rhino.InstanceReference))
    key, attributes = inner.Attributes.Id, model.attributes()
    attributes.Id, attributes.Mode = key, rhino.ObjectMode.InstanceDefinitionObject
    model.file.Objects.Delete(key)
    model.file.Objects.Add(rhino.InstanceReference(model.file.InstanceDefinitions[1].Id, MIRROR), attributes)
    return model


def deep_layers():
    model = Model()
    return model.add(box(0, 1, 0, 1, 0, 1), layer="::".join("a" * 101))


def missing_block():
    model = Model()
    return model.add(rhino.InstanceReference(model.file.Layers[0].Id, MIRROR), "Engine")


REFUSALS = {
    "holds no geometry": Model,
    "1 curves or points but no faces": lambda: Model().add(rhino.Circle(2).ToNurbsCurve()),
    'hidden or on layers that are off: "Hull"': lambda: Model().add(box(0, 1, 0, 1, 0, 1), "Hull", shown=False),
    '"Bow" is a SubD.*ToNURBS': lambda: Model().add(box(0, 1, 0, 1, 0, 1)).add(rhino.SubD(), "Bow"),
    '"Engine" is linked to another file': missing_block,
    "nested more than 100 deep": lambda: nested(101, 1),
    "expand to more than 250,000": lambda: nested(60, 2),
    "more than 50,000 faces": lambda: nested(5, 10),
    '"Loop" holds itself': holding_itself,
    "more than 100 deep": deep_layers,
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refusals(message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(REFUSALS[message](), tmp_path)


def test_blocks_may_be_nested_to_the_limit(tmp_path):
    assert volume_of(read(nested(100, 1), tmp_path)) == pytest.approx(1)


def test_a_subd_that_is_not_chosen_does_no_harm(tmp_path):
    assert names(read(Model().add(box(0, 1, 0, 1, 0, 1), "Hull").add(rhino.SubD(), "Seat"), tmp_path, "Hull")) == [
        "Hull"
    ]


def test_too_many_objects_are_refused_before_any_is_read(tmp_path, monkeypatch):
    monkeypatch.setattr(archive, "MAX_OBJECTS", 19)
    with pytest.raises(InputError, match="more than 19 objects"):
        read(barge(), tmp_path)


def test_a_damaged_file_is_refused_or_read_the_same(tmp_path):
    """rhino3dm by itself returns the objects before the damage."""
    model = Model("Feet")
    for i in range(3):
        model.add(box(2 * i, 2 * i + 1, 0, 1, 0, i + 1), f"Part {i}")
    path, chance, causes = model.write(tmp_path / "a.3dm"), random.Random(3), set()
    whole, content = document.read(path, (), 1e-3), path.read_bytes()
    for trial in range(60):
        damaged, at = bytearray(content), chance.randrange(len(content))
        damaged[at] ^= 1 << chance.randrange(8)
        path.write_bytes(damaged if trial % 6 else content[:at])
        try:
            reading = document.read(path, (), 1e-3)
        except InputError as error:
            causes.add(str(error)[:5])
            continue
        assert (reading.unit, names(reading)) == (whole.unit, names(whole))
        assert all(np.array_equal(a.patches, b.patches) for a, b in zip(reading.parts, whole.parts, strict=True))
    assert {"only ", "the f", "it is"} <= causes


def test_the_command_line_names_the_file(run, tmp_path):
    (tmp_path / "notes.3dm").write_text("not a model")
    outcome = run("inspect", tmp_path / "notes.3dm")
    assert outcome.status == 2 and "notes.3dm" in outcome.err and "not a Rhino file" in outcome.err
