"""Which reader a file gets, what is said of those that get none, and STEP in a ZIP."""

import zipfile
from pathlib import Path

import pytest

import hullplug
from hullplug.batch.finding import find_models
from hullplug.plugin.registry import Registry

PLUGIN = """
from hullplug import Body, Parts, Reader, hookimpl

@hookimpl
def hullplug_readers():
    triangles = Body.box(0, 9, -2, 2, 0, 3).patches[:, [0, 3, 9]]
    extensions = [".3dm", ".fcstd", ".gdf", ".dat", ".gf1", ".xls", ".sldprt", ".stl"]
    return [Reader("rhino", "Ours", extensions, lambda path: Parts({"Hull": triangles}, "m"))]
"""


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("yard.py").write_text(PLUGIN)


def files(*names):
    for name in names:
        Path(name).write_text("not a hull")
    return names


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("a.SLDPRT", "SolidWorks.*STEP"),
        ("a.x_t", "Parasolid.*STEP"),
        ("a.fbm", "DELFTship.*IGES"),
        ("a.msd", "Maxsurf.*IGES"),
        ("a.prt.12", "Creo.*STEP"),
        ("a.xlsb", "XLSX or CSV"),
        ("a.FCStd1", "backup"),
        ("a.xyz", "STEP or IGES.*FreeCAD"),
    ],
)
def test_an_unreadable_format_says_what_to_export(name, advice):
    with pytest.raises(hullplug.InputError, match=f"{name}: hullplug does not read .*{advice}.*--plugin"):
        hullplug.load(*files(name))


def test_a_plugin_prevails_but_for_the_reserved_extensions():
    for name in files("a.3dm", "a.FCStd", "a.gdf", "a.dat", "a.GF1", "a.xls", "a.sldprt"):
        assert hullplug.load(name, plugins=["yard.py"]).model.hull.body.volume == pytest.approx(108)
    (warning,) = Registry(["yard.py"]).load().warnings
    assert 'is not used for ".stl"' in warning


def test_a_batch_finds_hulls_and_not_tables_or_backups():
    hulls = files("a.3dm", "b.FCStd", "c.gdf", "d.GF2", "e.stpZ")
    files("b.FCStd1", "b.20260101-120000.FCBak", "a.3dmbak", "a.3dm.rhl", "f.dat", "g.ods")
    models, warnings = find_models(["."], None, [], Registry())
    assert tuple(map(str, models)) == hulls
    assert "f.dat, g.ods" in warnings[0]
    assert Path("f.dat") in find_models(["."], None, [], Registry(["yard.py"]))[0]


def test_step_in_a_zip(samples):
    with zipfile.ZipFile("a.stpZ", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(samples / "barge" / "barge.step", "model/BARGE.STP")
        archive.writestr("__MACOSX/._BARGE.STP", "")
        archive.writestr("readme.txt", "")
    assert hullplug.load("a.stpZ").model.hull.body.volume == pytest.approx(20_000)
    Path("cut.stpZ").write_bytes(Path("a.stpZ").read_bytes()[:-40])
    with pytest.raises(hullplug.InputError, match=r"cut.stpZ: .*cut short"):
        hullplug.load("cut.stpZ")
    with zipfile.ZipFile("a.stpZ", "a") as archive:
        archive.writestr("skeg.step", "")
    with pytest.raises(hullplug.InputError, match="ZIP archive of 2 files"):
        hullplug.load("a.stpZ")
