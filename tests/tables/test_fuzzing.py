"""Whatever a table's file holds, it gives finite weights or one clear error. HULLPLUG_FUZZ sets how many tries."""

import io
import math
import os
import re
import zipfile

import openpyxl
import pytest
import xlwt
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from odf import opendocument, table, text

from hullplug import InputError, load_tables
from hullplug.model.weight_lists.reading import read_weight_list
from hullplug.tables.headings import heading_of
from hullplug.tables.layout import Source
from hullplug.tables.numbers import is_number, parse

fuzzing = settings(max_examples=int(os.environ.get("HULLPLUG_FUZZ", 40)), phases=[Phase.explicit, Phase.generate])
ROWS = [["Name", "Mass (t)", "LCG", "TCG", "VCG"], ["Hull", 900, 41.5, 0, 5.25], ["Stores", 30, 12, -1.5, 7]]
WORDS = [
    "", "", "-", "0", "1", "10", "-2.5", "1,250", "1e999", "9" * 30, "(0.4)", "48f", "2 P", "5'-3\"", "CL", "12 kg",
    "#N/A", "# 2", "Total", "Mass", "LCG from AP", "VCG", "Qty", "Side", "ft", "(t)", "+ve aft", "Heel", "GZ",
    "GZ port", "5%", "Condition", "²", "٣", '"', "\n",
]  # fmt: skip
edits = st.lists(st.tuples(st.integers(0, 4), st.integers(0, 6), st.sampled_from(WORDS)), max_size=6)


def edited(rows, changes, separator):
    cells = {(j, k): str(cell) for j, row in enumerate(rows) for k, cell in enumerate(row)}
    cells |= {(j, k): word for j, k, word in changes}
    return "\n".join(separator.join(cells.get((j, k), "") for k in range(7)) for j in range(5))


def xlsx():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in [*ROWS, ["Total", "=SUM(B2:B3)"]]:
        book.active.append(row)
    book.active.merge_cells("F1:G1")
    book.save(stream)
    return stream.getvalue()


def xls():
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Weights")
    for j, row in enumerate(ROWS):
        for k, cell in enumerate(row):
            sheet.write(j, k, cell)
    book.save(stream)
    return stream.getvalue()


def ods():
    book, stream, sheet = opendocument.OpenDocumentSpreadsheet(), io.BytesIO(), table.Table(name="Weights")
    for row in ROWS:
        sheet.addElement(line := table.TableRow(numberrowsrepeated=1))
        for value in row:
            stored = {} if isinstance(value, str) else {"valuetype": "float", "value": value}
            line.addElement(cell := table.TableCell(numbercolumnsrepeated=1, numberrowsspanned=1, **stored))
            cell.addElement(text.P(text=str(value)))
    book.spreadsheet.addElement(sheet)
    book.save(stream)
    return stream.getvalue()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("fuzz")
    for make in (xlsx, xls, ods):
        (path / f"whole.{make.__name__}").write_bytes(make())
    return path


def read_or_refused(path, content):
    path.write_bytes(content)
    try:
        weights, accounts = read_weight_list(Source(path, "weights"))
    except InputError as error:
        return path.name in str(error) and len(str(error)) < 2_000
    return accounts and all(math.isfinite(value) for weight in weights for value in (weight.mass, *weight.cog))


@fuzzing
@given(edits, st.sampled_from([",", ";", "\t", "  "]), st.sampled_from(["utf-8", "utf-16"]), st.binary(max_size=3))
def test_text(folder, changes, separator, encoding, tail):
    assert read_or_refused(folder / "odd.csv", edited(ROWS, changes, separator).encode(encoding) + tail)


@fuzzing
@given(edits)
def test_righting_arms(folder, changes):
    (folder / "gz.csv").write_text(
        edited([["Heel", "GZ"], *([10 * k, k / 5] for k in range(4))], changes, ";"), "utf-8"
    )
    (folder / "gz.toml").write_text('[[condition]]\nname = "A"\ndisplacement = 9\ngz = "gz.csv"')
    try:
        assert all(map(math.isfinite, load_tables(folder / "gz.toml").model.conditions[0].arms))
    except InputError as error:
        assert re.search(r"gz\.(csv|toml)", str(error))


@fuzzing
@given(
    st.sampled_from(["xlsx", "xls", "ods"]), st.lists(st.tuples(st.floats(0, 0.999), st.integers(0, 255)), max_size=4)
)
def test_damaged_bytes(folder, kind, changes):
    content = bytearray((folder / f"whole.{kind}").read_bytes())
    span = 2_400 if kind == "xls" else len(content)  # the rest of it is padding
    for share, byte in changes:
        content[int(share * span)] = byte
    assert read_or_refused(folder / f"odd.{kind}", content)


@fuzzing
@given(
    st.sampled_from([("xlsx", "xl/worksheets/sheet1.xml"), ("ods", "content.xml")]),
    st.integers(0, 999),
    st.sampled_from(
        ["", "0", "-1", "2000", "99999999999", "nan", "inf", "1e400", "x", "XFD9", "A0", "B1:A1", "b", "e", "d"]
    ),
)
def test_odd_values_in_the_xml(folder, part, place, value):
    (kind, name), stream = part, io.BytesIO()
    with zipfile.ZipFile(folder / f"whole.{kind}") as old, zipfile.ZipFile(stream, "w") as new:
        xml = old.read(name).decode()
        values = list(re.finditer(r'(?<==")[\w.:-]{1,9}(?=")|(?<=>)[^<]+', xml))
        found = values[place % len(values)]
        for each in old.namelist():
            new.writestr(each, xml[: found.start()] + value + xml[found.end() :] if each == name else old.read(each))
    assert read_or_refused(folder / f"odd.{kind}", stream.getvalue())


@fuzzing
@given(
    st.lists(st.text(max_size=12) | st.lists(st.sampled_from([*WORDS, *"()[]/"]), max_size=6).map(" ".join), max_size=4)
)
def test_headings(lines):
    heading = heading_of(*lines)
    assert len(heading.text) <= 200
    assert all(each.words == each.words.strip() for each in heading.wordings)


@fuzzing
@given(st.text("0123456789.,'\" -+eE()/%°²٣−fPkg", max_size=12))
def test_numbers(cell):
    found = [parse(cell, point) for point in ".,"]
    assert any(found) or not is_number(cell)
    if re.fullmatch(r"-?[0-9]+\.?[0-9]*", cell):
        assert found[0] == (float(cell), "")
