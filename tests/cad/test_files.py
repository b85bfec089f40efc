"""Formats, units, frames, names, and files that are no good."""

import gzip
import subprocess
import sys
import textwrap

import numpy as np
import pytest
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool

import hullplug
from cad_samples.modelling import loft, write_step
from hullplug.cad import cache
from hullplug.cad import process as reader
from hullplug.cad.read import formats, importer
from tests import solids
from tests.solids import box, box_triangles


def volume(source, **options):
    return hullplug.load(source, **options).hydrostatics(5).volume


@pytest.mark.parametrize("suffix", [".step", ".igs"])
def test_any_unit_in_one_process(tmp_path, suffix):
    units = ["MM", "M", "INCH", "FT", "MM"] if suffix == ".step" else ["MM", "M", "IN", "FT", "MM"]
    paths = [solids.save(box(), tmp_path / f"{place}{suffix}", unit) for place, unit in enumerate(units)]
    assert [volume(path) for path in paths] == pytest.approx([10_000] * 5, rel=1e-8)
    overridden = hullplug.load(paths[3], length_unit="m")  # its numbers are those of feet
    assert overridden.model.hull.length == pytest.approx(100 / 0.3048)


@pytest.mark.parametrize("suffix", [".stl", ".obj", ".ply", ".glb"])
def test_meshes(tmp_path, suffix):
    assert volume(solids.save_mesh(box_triangles(), tmp_path / f"hull{suffix}")) == pytest.approx(10_000)


def test_brep_gzip_and_capital_letters(tmp_path, samples):
    packed = tmp_path / "HULL.STEP.GZ"
    packed.write_bytes(gzip.compress((samples / "barge" / "barge.step").read_bytes()))
    paths = [packed, solids.save(box(), tmp_path / "hull.brep"), samples / "barge" / "barge.igs"]
    assert [volume(path) for path in paths] == pytest.approx([10_000] * 3)


def test_the_frame_is_applied_in_order(tmp_path):
    """A wedge in feet at one tenth size, with y up and its point to −z."""
    outline = [(1, 0), (-1, 0), (0, -10)]
    path = solids.save(loft([[(x, y, z) for x, z in outline] for y in (0, 1)]), tmp_path / "wedge.brep")
    ship = hullplug.load(path, length_unit="ft", scale=10, up="y", bow="-z", origin=(1, 0, "-1 ft"))
    expected = [[-1, -3.048, 0.3048], [29.48, 3.048, 3.3528]]
    assert ship.model.hull.body.bounds == pytest.approx(np.array(expected))
    assert ship.hydrostatics(2).lcb == pytest.approx(30.48 / 3 - 1)


@pytest.mark.parametrize(
    ("options", "flag"),
    [
        ({"scale": 0.001}, "--length-unit m"),
        ({"scale": 1000}, "--length-unit mm"),
        ({"bow": "y"}, "--bow y"),
        ({"bow": "-x"}, "--bow=-x"),
        ({"up": "y"}, "--up y"),
        ({"up": "x", "bow": "z"}, "--up y and --bow z"),
    ],
)
def test_an_implausible_ship_names_the_flag(samples, options, flag):
    ship = hullplug.load(samples / "frigate" / "frigate.step", solids="Hull", tolerance=1e-4, **options)
    assert flag in ship.warnings[0]


def test_sound_hulls_bring_no_warning(samples):
    for name in ("barge", "wigley"):
        assert hullplug.load(samples / name / f"{name}.step").warnings == ()
    assert hullplug.load(samples / "frigate" / "frigate.step", solids="Hull").warnings == ()


def test_names_survive_exactly(tmp_path):
    names = ["Κύτος [v1.2] (τελικό)", "压载舱 1"]
    path = tmp_path / "船体 v1.2 [final].step"
    write_step(path, {names[0]: box(), names[1]: box(200, 210)})
    ship = hullplug.load(path)
    assert (ship.name, [body.name for body in ship.bodies()]) == ("船体 v1.2 [final]", names)
    assert volume(path, solids=names[0]) == pytest.approx(10_000)
    assert volume(path, solids="压*") == pytest.approx(1000)
    with pytest.raises(hullplug.InputError, match=r'no solid named "压载舱 2"\. Did you mean "压载舱 1"'):
        hullplug.load(path, solids="压载舱 2")


def test_placements_in_nested_assemblies(tmp_path):
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 1.0)
    tool = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    demihull, pair, ship = tool.AddShape(box(0, 20, -1, 1, 0, 3), False), tool.NewShape(), tool.NewShape()
    for label, name in ((demihull, "Demihull"), (pair, "Hulls"), (ship, "Catamaran")):
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    for y in (-3, 3):
        shift = gp_Trsf()
        shift.SetTranslation(gp_Vec(5, y, 0))
        tool.AddComponent(pair, demihull, TopLoc_Location(shift))
    turn = gp_Trsf()
    turn.SetRotation(gp_Ax1(gp_Pnt(), gp_Dir(0, 0, 1)), np.pi)
    tool.AddComponent(ship, pair, TopLoc_Location(turn))
    tool.UpdateAssemblies()
    writer = STEPCAFControl_Writer()
    writer.Transfer(document)
    writer.Write(str(tmp_path / "cat.step"))
    found = hullplug.load(tmp_path / "cat.step", solids="hulls")
    assert found.model.hull.body.bounds == pytest.approx(np.array([[-25, -4, 0], [-5, 4, 3]]))
    assert found.hydrostatics(1).volume == pytest.approx(80)
    assert [body.name for body in found.bodies()] == ["Demihull", "Demihull"]


@pytest.mark.parametrize("name", ["hull.step", "hull.igs", "hull.brep", "hull.stl", "hull.glb", "hull.step.gz"])
@pytest.mark.parametrize("spoil", ["missing", "empty", "half", "nonsense"])
def test_a_bad_file_gets_one_message_and_no_chatter(tmp_path, run, capfd, name, spoil):
    path, whole = tmp_path / name, tmp_path / f"whole{name.removesuffix('.gz')[4:]}"
    content = (
        solids.save_mesh(box_triangles(), whole) if name[-3:] in ("stl", "glb") else solids.save(box(), whole)
    ).read_bytes()
    content = gzip.compress(content) if name.endswith(".gz") else content
    if spoil != "missing":
        path.write_bytes({"empty": b"", "half": content[: len(content) // 2], "nonsense": bytes(range(256)) * 9}[spoil])
    capfd.readouterr()
    outcome = run("inspect", path)
    assert (outcome.status, outcome.out) == (2, "")
    assert outcome.err.startswith(f"Error: {path}: ")
    assert outcome.err.count("\n") == 1


def test_a_solid_lost_from_a_damaged_file_is_not_lost_in_silence(tmp_path):
    path = tmp_path / "cat.step"
    write_step(path, {"Port": box(0, 20, 2, 4, 0, 3), "Starboard": box(0, 20, -4, -2, 0, 3)})
    path.write_text(path.read_text().replace("CLOSED_SHELL", "CLOSED_SMELL", 1))
    try:
        said = " ".join(hullplug.load(path, mirror="no").warnings)
    except hullplug.InputError as error:
        said = str(error)
    assert "could not read" in said or "crashed" in said


@pytest.mark.parametrize(("behaviour", "message"), [("os.abort()", "crashed"), ("time.sleep(60)", "had not finished")])
def test_a_reader_that_crashes_or_hangs(tmp_path, monkeypatch, behaviour, message):
    path = solids.save(box(0, 77), tmp_path / "hull.step")
    reader.stop()
    with monkeypatch.context() as patch:
        patch.setattr(reader, "COMMAND", [sys.executable, "-c", f"import os, time; {behaviour}"])
        patch.setenv("HULLPLUG_READ_TIMEOUT", "30" if message == "crashed" else "0.3")
        with pytest.raises(hullplug.InputError, match=f"hull.step: OpenCascade {message}"):
            hullplug.load(path)
    assert volume(path) == pytest.approx(7700)


def test_opencascade_is_not_blamed_for_a_format_that_it_does_not_read(tmp_path, monkeypatch):
    (path := tmp_path / "hull.3dm").write_bytes(b"3D Geometry File Format")
    reader.stop()
    monkeypatch.setattr(reader, "COMMAND", [sys.executable, "-c", "import os; os.abort()"])
    with pytest.raises(hullplug.InputError, match=r"hull\.3dm: hullplug crashed"):
        hullplug.load(path)


def test_limits_of_size_and_faces(tmp_path, monkeypatch):
    many = tmp_path / "many.step"
    many.write_bytes(b"ISO-10303-21;\n" + b"#1=ADVANCED_FACE();\n" * 50_001 + b"END-ISO-10303-21;\n")
    with pytest.raises(hullplug.InputError, match="more than 50,000 faces"):
        hullplug.load(many)
    monkeypatch.setattr(importer, "MAX_FILE_BYTES", 1_000_000)
    with pytest.raises(hullplug.InputError, match="limit for its kind is 1 MB"):
        hullplug.load(many)
    bomb = tmp_path / "bomb.step.gz"
    bomb.write_bytes(gzip.compress(bytes(3_000_000)))
    monkeypatch.setattr(formats, "MAX_FILE_BYTES", 1_000_000)
    with pytest.raises(hullplug.InputError, match="unpacks to more than 1 MB"):
        formats.checked_content(bomb, "step")


class TestCache:
    @pytest.fixture
    def path(self, tmp_path, monkeypatch):
        monkeypatch.setenv("HULLPLUG_CACHE", str(tmp_path / "cache"))
        return solids.save(solids.box_faces(without=["deck"]), tmp_path / "hull.igs")

    def test_a_second_run_needs_no_reader_and_says_the_same(self, path, monkeypatch):
        first = hullplug.load(path).model.hull.solid
        monkeypatch.setattr(reader, "read", None)
        second = hullplug.load(path).model.hull.solid
        assert (second.repairs, second.warnings) == (first.repairs, first.warnings)
        assert (second.patches == first.patches).all()

    def test_new_contents_or_options_are_read_anew(self, path):
        assert (volume(path), volume(path, scale=2)) == pytest.approx((10_000, 40_000))
        assert volume(solids.save(box(0, 50), path)) == pytest.approx(5000)

    def test_a_damaged_entry_is_rebuilt(self, path):
        hullplug.load(path)
        (entry,) = cache.folder().iterdir()
        whole, random = entry.read_bytes(), np.random.default_rng(0)
        for place in random.integers(len(whole), size=12):
            entry.write_bytes(whole[:place] + (bytes([whole[place] ^ 16]) + whole[place + 1 :] if place % 3 else b""))
            assert volume(path) == pytest.approx(10_000, rel=1e-12)

    def test_a_folder_that_cannot_be_written_costs_only_time(self, path, monkeypatch):
        monkeypatch.setenv("HULLPLUG_CACHE", str(path / "under a file"))
        assert volume(path) == pytest.approx(10_000)

    def test_the_size_is_capped(self, path, monkeypatch):
        hullplug.load(path)
        monkeypatch.setattr(cache, "MAX_BYTES", 2.5 * next(cache.folder().iterdir()).stat().st_size)
        for scale in (2, 3, 4):
            hullplug.load(path, scale=scale)
        assert len(list(cache.folder().iterdir())) == 2

    def test_two_processes_share_one(self, path):
        script = textwrap.dedent("""
            import sys, numpy
            from hullplug.cad import cache
            for _ in range(150):
                cache.store("k", {"a": numpy.full(20_000, int(sys.argv[1]))}, int(sys.argv[1]))
                arrays, writer = cache.fetch("k")
                assert (arrays["a"] == writer).all()
        """)
        racers = [subprocess.Popen([sys.executable, "-c", script, number]) for number in "12"]
        assert [racer.wait() for racer in racers] == [0, 0]
