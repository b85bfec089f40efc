"""FreeCAD documents: which shapes are taken, where they stand, and what is said of the rest."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

import hullplug
from hullplug import Body, InputError
from hullplug.cad.read.freecad import reading
from tests.cad.freecad_files import Document, brep, place

HULL, HOUSE, SMALL = (40_000, 8000, 3000), (5000, 4000, 2000), (10, 20, 30)


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(document, *solids, **keys):
    return reading.read(document.save(**keys), solids, 1e-6)


def names(found):
    return [part.name for part in found.parts]


def centres(found):
    return np.array([Body(part.patches).whole.centroid for part in found.parts])


def test_a_hull_with_a_hidden_twin_and_a_house():
    document = Document().box("Box", HULL, label="Skrog æ", at=place(0, -4000, 0))
    document.box("Old", (50_000, 9000, 3000), visible=False).box("House", HOUSE, at=place(2000, -2000, 3000))
    ship = hullplug.load(path := document.save())
    assert ship.model.hull.body.volume == pytest.approx(1000)
    assert any('Hidden in a.FCStd, and left out: "Old"' in warning for warning in ship.warnings)
    assert not ship.model.hull.solid.reservations
    assert hullplug.load(path, solids="old", mirror="no").model.hull.body.volume == pytest.approx(1350)
    Path("ship.toml").write_text('[hull]\nfile = "a.FCStd"\n[[superstructure]]\nsolid = "House"\n')
    hull = hullplug.load("ship.toml").model.hull
    assert (hull.solid.name, hull.body.volume) == ("Skrog æ", pytest.approx(960))


def test_visibility_may_be_only_in_the_view():
    document = Document().box("A", SMALL, visible=None).box("B", SMALL, visible=None)
    assert names(read(document, hidden=["A"])) == ["B"]
    assert names(read(document)) == ["A", "B"]
    with pytest.raises(InputError, match=r'shows no shape.*"A", "B"'):
        read(document, hidden=["A", "B"])


@pytest.mark.parametrize(
    "keys",
    [
        {"kind": "Part::Cut", "Base": ["A"], "Tool": ["B"]},
        {"kind": "Part::MultiFuse", "Shapes": ["A", "B"]},
        {"kind": "Part::FeaturePython", "module": "BOPTools.SplitFeatures", "Base": ["A"], "Tools": ["B"]},
    ],
)
def test_a_boolean_is_taken_and_not_its_operands(keys):
    document = Document().box("A", HULL).box("B", HOUSE).box("Result", SMALL, **keys)
    by_script = read(document)
    assert (names(by_script), by_script.doubts) == (["Result"], [])
    assert '"A", "B"' in by_script.warnings[0]
    assert '"A"' in read(document, hidden=["B"]).doubts[0]
    tidy = read(document, hidden=["A", "B"])
    assert (names(tidy), tidy.warnings, tidy.doubts) == (["Result"], [], [])
    assert names(read(document, hidden=["Result", "B"])) == ["A"]
    assert (names(read(document, "*")), names(read(document, "A"))) == (["Result"], ["A"])


def test_only_a_shapes_own_name_settles_a_doubt_about_a_shown_operand():
    document = Document().box("A", HULL).box("B", HOUSE).box("Cut", HULL, "Part::Cut", Base=["A"], Tool=["B"])
    document.box("House", HOUSE, at=place(2000, 2000, 3000)).save(hidden=["B"])
    assert '"A"' in read(document, "*", hidden=["B"]).doubts[0]
    assert not read(document, "Cut", hidden=["B"]).doubts
    for choice, is_in_doubt in [("", True), ('solids = "Cut"', False)]:
        Path("ship.toml").write_text(f'[hull]\nfile = "a.FCStd"\n{choice}\n[[superstructure]]\nsolid = "House"\n')
        assert any('"A"' in text for text in hullplug.load("ship.toml").model.reservations) == is_in_doubt


def test_a_body_is_taken_and_not_its_features():
    document = Document().box("Pad", HULL, "PartDesign::Pad").box("Pocket", HOUSE, "PartDesign::Pocket")
    document.box("Body", SMALL, "PartDesign::Body", place(7), Group=["Pad", "Pocket"]).box(
        "Datum", HULL, "PartDesign::Plane"
    )
    found = read(document, hidden=["Pad"])
    assert (names(found), found.warnings, found.doubts) == (["Body"], [], [])
    assert 'every feature of "Body" is hidden' in read(document.box("A", SMALL), hidden=["Pad", "Pocket"]).doubts[0]
    assert centres(read(document, "Pocket")) == pytest.approx(np.array([(2507, 2000, 1000)]))


def test_a_mirror_keeps_its_source_and_an_unknown_object_is_a_doubt():
    assert not (found := read(Document().box("A", SMALL).box("B", SMALL, "Part::Mirroring", Source=["A"]))).doubts
    assert names(found) == ["A", "B"]
    unknown = Document().box("A", SMALL).box("B", SMALL, "Part::FeaturePython", module="os", Base=["A"])
    assert 'made from "A"' in read(unknown).doubts[0]
    assert not read(unknown, hidden=[]).doubts


def test_parts_place_their_members_and_groups_name_them():
    document = Document().box("A", SMALL, at=place(100)).box("B", SMALL, visible=False).mesh("M", SMALL, at=place(z=50))
    document.add("Tanks", "App::DocumentObjectGroup", Group=["A", "B"])
    document.add("Inner", "App::Part", at=place(0, 1000, turn=90), Group=["Tanks", "A", "B", "M"])
    document.add("Outer", "App::Part", at=place(z=7, turn=180), Group=["Inner"])
    found = read(document)
    assert centres(found) == pytest.approx(np.array([(10, -1105, 22), (10, -1005, 72)]))
    assert found.parts[0].aliases == ("A", "Tanks", "Inner", "Outer")
    by_group = read(document, "tanks")
    assert names(by_group) == ["A"]
    assert 'also fits the hidden "B"' in by_group.doubts[0]
    assert not read(document, "tanks", "B").doubts
    assert names(read(document, "Outer", hidden=["Inner"])) == ["A", "M"]
    with pytest.raises(InputError, match="shows no shape"):
        read(document, hidden=["Inner"])


@pytest.mark.parametrize("kind", ["box", "mesh"])
@pytest.mark.parametrize(
    ("keys", "expected", "factor"),
    [
        ({}, [(-10, 5, 515)], 1),
        ({"transform": True}, [(-10, 105, 515)], 1),
        ({"scale": (2, 2, 2)}, [(-20, 10, 530)], 8),
        ({"scale": (1, -1, 1)}, [(10, 5, 515)], 1),
        ({"scale": (3, -1, 2)}, [(10, 15, 530)], 6),
        ({"array": [place(), place(40), place(80)], "shown": "011"}, [(-10, 5, 515), (-10, 45, 515)], 1),
    ],
)
def test_a_link_shows_a_hidden_shape_in_its_own_place(kind, keys, expected, factor):
    document = getattr(Document(), kind)("A", SMALL, at=place(100), visible=False)
    found = read(document.link("L", "A", at=place(z=500, turn=90), **keys))
    assert centres(found) == pytest.approx(np.array(expected))
    assert Body(found.parts[0].patches).volume == pytest.approx(6000 * factor)
    assert all("L" in part.aliases and "A" not in part.aliases for part in found.parts)


def test_the_cache_follows_links_to_other_files():
    Path("parts").mkdir()
    Document().link("L", "Hull", "../far.FCStd").save("parts/near.FCStd")
    path = Document().link("Ship", "L", "parts/near.FCStd", at=place(y=-4000)).save()
    for length in (40, 50):
        Document().box("Hull", (1000 * length, 8000, 3000)).link("Back", "Ship", "a.FCStd").save("far.FCStd")
        assert hullplug.load(path).model.hull.body.volume == pytest.approx(24 * length)
    Path("far.FCStd").unlink()
    with pytest.raises(InputError, match=r'a.FCStd: "Ship" links to the file "../far.FCStd", which is not there'):
        hullplug.load(path)


def test_binary_shapes():
    content = brep(HULL, place(y=-4000), binary=True)
    as_freecad_ends_it = content[:-9] + (34).to_bytes(4, "little") + content[-4:] + bytes(4)
    found = read(Document().box("A", HULL, at=place(y=-4000), content=as_freecad_ends_it))
    assert centres(found) == pytest.approx(np.array([(20_000, 0, 1500)]))
    Path("a.brep").write_bytes(content)
    assert hullplug.load("a.brep", length_unit="mm").model.hull.body.volume == pytest.approx(960)


@pytest.mark.parametrize("state", ['Touched="1"', 'Invalid="1"'])
def test_a_shape_that_is_out_of_date_is_a_doubt(state):
    document = Document().box("A", SMALL, state=state).box("B", SMALL, "Part::Fillet", Base=["A"])
    document.box("C", SMALL, "Part::Offset", Source=["B"]).box("Imported", SMALL, "Part::Feature", state=state)
    assert '"C" changed or failed' in read(document).doubts[0]
    assert not read(document, "Imported").doubts


def test_an_empty_or_misplaced_shape_is_a_doubt():
    assert 'no shape is stored for "B"' in read(Document().box("A", SMALL).box("B", SMALL, content=b"")).doubts[0]
    assert "not stored at its placement" in read(Document().box("A", SMALL, content=brep(SMALL, place(9)))).doubts[0]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda d: d.box("B", SMALL, content=b"", state='Touched="1"'), "failed or was never computed"),
        (lambda d: d.box("B", SMALL).files.pop("B.brp"), "has no Shape stored"),
        (lambda d: d.box("B", SMALL, content=brep(SMALL, place())[:900]), "damaged shape"),
        (lambda d: d.mesh("B", SMALL).files.update({"B.bms": b"MESH"}), "damaged mesh"),
        (lambda d: d.link("B", "Gone"), '"Gone", which is not in the file'),
        (lambda d: d.link("B", ""), "link to nothing"),
        (lambda d: d.link("B", "A", sub="Face1"), "single faces"),
        (lambda d: d.link("B", "A", scale=(1, 0, 1)), "scaled to nothing"),
        (lambda d: d.link("B", "A", at=place("nan")), "damaged Placement"),
        (lambda d: d.link("B", "A", Path("a.FCStd").absolute()), "relative path"),
    ],
)
def test_what_cannot_be_read_stops_the_run_unless_it_is_not_wanted(spoil, cause):
    spoil(document := Document().box("A", SMALL))
    with pytest.raises(InputError, match=f'^"B" .*{cause}'):
        read(document)
    assert names(read(document, hidden=["B"])) == names(read(document, "A")) == ["A"]


@pytest.mark.skipif(not shutil.which("freecadcmd"), reason="FreeCAD is not installed")
def test_every_solid_is_where_freecad_has_it(tmp_path):
    script = Path(__file__).with_name("freecad_assembly.py")
    home = {"HOME": str(tmp_path), "PATH": os.environ["PATH"], "LANG": "C.UTF-8"}
    subprocess.run(["freecadcmd", script], env=home, capture_output=True, timeout=300, check=True)
    theirs = np.array(sorted(json.loads(Path("solids.json").read_bytes()), key=lambda row: sum(row[1:])))
    for name in ("ship.FCStd", "binary.FCStd"):
        found = reading.read(Path(name), (), 1e-6)
        ours = np.column_stack([[Body(part.patches).volume for part in found.parts], centres(found)])
        assert ours[ours[:, 1:].sum(axis=1).argsort()] == pytest.approx(theirs, rel=1e-7, abs=0.01)
        assert not found.doubts


def test_public_files(hulls):
    ship = hullplug.load(hulls / "series60_freecad.FCStd")
    assert ship.model.hull.body.volume == pytest.approx(113.940, rel=1e-4)
    assert any("s60_IowaUniversity" in warning for warning in ship.warnings)
    found = reading.read(hulls / "catamaran_freecad.FCStd", (), 1e-3)
    assert set(names(found)) == {"left_hull001", "right_hull", "support_mid", "support_aft", "support_fore"}
