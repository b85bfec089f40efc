"""A small workbook can stand for more than memory holds. Each limit is refused, and is in docs/limits.md."""

import zipfile
from pathlib import Path

import pytest
import xlwt

from hullplug import InputError
from hullplug.model.weight_lists.reading import read_weight_list
from hullplug.tables import cells, reading
from hullplug.tables.layout import Source

PAGE = (Path(__file__).parents[2] / "docs" / "limits.md").read_text("utf-8")
SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)


def cell(words, **counts):
    keys = " ".join(f'table:number-{key.replace("_", "-")}="{count}"' for key, count in counts.items())
    return f"<table:table-cell {keys}><text:p>{words}</text:p></table:table-cell>"


def row(content, repeated=1):
    return f'<table:table-row table:number-rows-repeated="{repeated}">{content}</table:table-row>'


def read_ods(folder, *sheets):
    tables = "".join(f'<table:table table:name="S{k}">{rows}</table:table>' for k, rows in enumerate(sheets))
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(folder / "a.ods", "w") as archive:
        archive.writestr("content.xml", f"<office:document-content {SPACES}>{body}</office:document-content>")
    return read_weight_list(Source(folder / "a.ods", "weights"))


@pytest.mark.parametrize(
    ("limit", "sheets"),
    [
        ("100,000 rows", [row(cell("a"), 10**12)]),
        ("1,000 cells", [row(cell("a", columns_repeated=10**12))]),
        ("1,100,000 lines", [row("", 10**12) + row(cell("a"))]),
        ("50,000,000 characters", [row(cell("a" * 100_000), 1_000)]),
        ("4,000,000 cells", [row(cell("a", columns_repeated=1_000), 1_500)] * 3),
        ("500 sheets", [""] * 501),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_an_ods_repeats(tmp_path, limit, sheets):
    with pytest.raises(InputError, match=limit):
        read_ods(tmp_path, *sheets)
    assert limit in PAGE


def test_deep_nesting(tmp_path):
    with pytest.raises(InputError, match="not a readable ODS"):
        read_ods(tmp_path, row(cell("<text:span>" * 20_000 + "</text:span>" * 20_000)))


def test_merges_and_lines_in_an_xls(tmp_path, monkeypatch):
    assert f"{cells.MAX_MERGES:,} merged" in PAGE
    assert f"{cells.WORKBOOK * cells.MAX_LINES:,} lines" in PAGE
    book = xlwt.Workbook()
    for name in "abc":
        book.add_sheet(name).write_merge(0, 999, 0, 3, "All")
    book.save(tmp_path / "a.xls")
    for key, limit, words in (("MAX_LINES", 1_200, "2,400 lines"), ("MAX_MERGES", 1, "1 merged ranges")):
        monkeypatch.setattr(cells, key, limit)
        with pytest.raises(InputError, match=words):
            read_weight_list(Source(tmp_path / "a.xls", "weights"))


def test_the_search_for_a_header_ends(tmp_path, monkeypatch):
    assert f"{reading.MAX_HEADINGS:,} headings" in PAGE
    monkeypatch.setattr(reading, "MAX_HEADINGS", 500)
    words = row(cell("word", columns_repeated=30) + cell(7), 30)
    weights = row("".join(map(cell, ("Mass", "LCG", "VCG")))) + row(cell(5, columns_repeated=3))
    with pytest.raises(InputError, match="500 headings"):
        read_ods(tmp_path, words, weights)
    assert '"S1" has numbers' in read_ods(tmp_path, weights, words)[1][0].reservations[0]
