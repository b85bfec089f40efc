"""Damaged and oversized FreeCAD documents get one clear error. HULLPLUG_FUZZ sets how many tries."""

import os
import re
import zipfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from hullplug import InputError
from hullplug.cad.read import archives
from hullplug.cad.read.freecad import documents, reading, tree
from tests.cad.freecad_files import Document, place

SIZE = (10, 20, 30)
fuzzing = settings(max_examples=int(os.environ.get("HULLPLUG_FUZZ", 60)), phases=[Phase.explicit, Phase.generate])


def assembly():
    document = Document().mesh("A", SIZE, at=place(3)).add("G", "App::DocumentObjectGroup", Group=["A"])
    document.add("P", "App::Part", at=place(turn=30), Group=["G", "A"]).link("S", "P", sub="G.A.", scale=(1, 2, 3))
    return document.link("L", "P", array=[place(), place(50)]).link("X", "A", "odd.FCStd", transform=True)


def chain(length, copies=0):
    document = Document().mesh("L0", SIZE)
    for number in range(1, length):
        document.link(f"L{number}", f"L{number - 1}", array=[place()] * copies)
    return document


def read_or_refuse(path):
    assert all(each.is_file() for each in documents.linked_files(path))
    try:
        assert all(np.isfinite(part.patches).all() for part in reading.read(path, (), 1e-3).parts)
    except InputError as error:
        assert len(str(error)) < 3000


@pytest.mark.parametrize(
    ("document", "members", "cause"),
    [
        (Document().link("A", "B").link("B", "A"), {}, "links to itself"),
        (Document().add("P", "App::Part", Group=["L"]).link("L", "P"), {}, "links to itself"),
        (chain(1).add("P", "App::Part", Group=["Q"]).add("Q", "App::Part", Group=["P"]), {}, "holds itself"),
        (chain(102), {}, "more than 100 deep"),
        (chain(12, 9), {}, "more than 6,000 objects"),
        (Document(), {"Document.xml": None}, "no Document.xml"),
        (Document(), {"Document.xml": "<Document><Objects>"}, "Document.xml is damaged"),
        (Document(), {"Document.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}, "DOCTYPE"),
        (Document(), {"GuiDocument.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'.encode("utf-16")}, "DOCTYPE"),
        (Document(), {"Document.xml": "<a>" * 6_000_001}, "6,000,000 tags"),
        (Document(), {}, "no shape with faces"),
    ],
    ids=range(11),
)
def test_a_fault_or_a_limit_is_named(tmp_path, monkeypatch, document, members, cause):
    monkeypatch.setattr(tree, "MAX_PLACES", 6000)
    with pytest.raises(InputError, match=cause):
        reading.read(document.save(tmp_path / "a.FCStd", **members), (), 1e-3)


def test_an_archive_is_held_to_its_limits(tmp_path, monkeypatch):
    with zipfile.ZipFile(path := tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("plain", bytes(600))
        archive.writestr("other", bytes(9), zipfile.ZIP_BZIP2)
    opened = archives.Archive(path, archives.Allowance(1000))
    assert opened.read("plain") == bytes(600)
    with pytest.raises(InputError, match="unpacks to more than 300 MB"):
        opened.read("plain")
    with pytest.raises(InputError, match="unusual compression"):
        opened.read("other")
    understated = archives.Archive(path, archives.Allowance())
    understated.members["plain"].file_size = 5
    with pytest.raises(InputError, match="damaged"):
        understated.read("plain")
    monkeypatch.setattr(archives, "MAX_MEMBERS", 1)
    with pytest.raises(InputError, match="packs more than 1 files"):
        archives.Archive(path, archives.Allowance())


def test_the_limits_are_stated():
    page = (Path(__file__).parents[2] / "docs" / "limits.md").read_text("utf-8")
    rows = "".join(line for line in page.splitlines() if re.match(r"\| (A FreeCAD|A ZIP)", line))
    limits = (archives.MAX_MEMBERS, documents.MAX_DOCUMENTS, documents.MAX_XML_MARKS, tree.MAX_DEPTH, tree.MAX_PLACES)
    assert all(f" {limit:,} " in rows for limit in limits)


@fuzzing
@given(st.data())
def test_an_odd_value(tmp_path_factory, data):
    document = assembly()
    text = document.xml()
    odd = ["", "0", "-1", "1e11", "1e400", "nan", "9" * 5000, "A", "P", "L", "G.", "App::Link", "Group", "/", "&#0;"]
    for _ in range(data.draw(st.integers(1, 3))):
        value = data.draw(st.sampled_from(list(re.finditer(r'(?<==")[^"]*', text))))
        text = text[: value.start()] + data.draw(st.sampled_from(odd)) + text[value.end() :]
    read_or_refuse(document.save(tmp_path_factory.getbasetemp() / "odd.FCStd", **{"Document.xml": text}))


@fuzzing
@given(st.sampled_from(["A.bms", "L.places", None]), st.floats(0, 1), st.integers(0, 4), st.binary(max_size=4))
def test_damaged_bytes(tmp_path_factory, member, where, lost, put):
    def damaged(whole):
        start = int(where * len(whole))
        return whole[:start] + put + whole[start + lost :]

    document, path = assembly(), tmp_path_factory.getbasetemp() / "odd.FCStd"
    document.save(path, **({member: damaged(document.files[member])} if member else {}))
    if not member:
        path.write_bytes(damaged(path.read_bytes()))
    read_or_refuse(path)
