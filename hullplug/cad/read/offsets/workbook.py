"""Which sheets of a file hold the offsets, and their reading as one table."""

import re
from dataclasses import replace

from hullplug.cad.read.offsets.amounts import Notation, is_blank
from hullplug.cad.read.offsets.blocks import bare_columns, find_blocks, read_blocks
from hullplug.cad.read.offsets.finding import Found, find_tables
from hullplug.cad.read.offsets.grids import read_tables
from hullplug.cad.read.offsets.layout import OffsetsLayout
from hullplug.cad.read.offsets.page import Page
from hullplug.errors import InputError
from hullplug.tables.cells import Sheet
from hullplug.tables.layout import Source
from hullplug.tables.reading import chosen_part, chosen_sheets, doubt_other_sheets
from hullplug.tables.sheets import read_sheets


def read_pages(source: Source, layout: OffsetsLayout) -> list[Page]:
    """The sheets that were read. The first has all their offsets and notes."""
    sheets = chosen_sheets(source, read_sheets(source.path, _is_split_rightly, layout.encoding))
    pages = [Page(source, layout, chosen_part(source, sheet), len(sheets) == 1) for sheet in sheets]
    tables = {page: found for page in pages if page.sheet.rows and (found := _tables_on(page))}
    candidates = [page for page in pages if page in tables or (page.sheet.rows and find_blocks(page))]
    if not candidates:
        line = source.line(columns={"x": "A", "y": "B", "z": "C"})
        raise InputError(
            f'{source.path}: no header row was found. Head its columns "x", "y" (half-breadth) and "z", or "x" and '
            f"then each waterline; or give their letters, as in {line}."
        )
    chosen = candidates if layout.sheet else candidates[:1] + _with_the_other_measure(candidates, tables)
    has_half_breadths = any("y" in _measures(tables[page]) for page in chosen if page in tables)
    for page in chosen:
        if page in tables:
            read_tables(page, tables[page], has_half_breadths)
        else:
            read_blocks(page, find_blocks(page))
    first = chosen[0]
    others = [page for page in pages if page not in chosen]
    for page in (*chosen[1:], *(page for page in others if page not in candidates and not page.sheet.is_hidden)):
        _join(first, page)
    unread = [page.upright for page in others]
    doubt_other_sheets(
        [page.table for page in chosen], unread, [page.sheet.name for page in chosen if page in candidates]
    )
    return chosen


def _is_split_rightly(head: Sheet) -> bool:
    """Whether a text file's rows of numbers are parted into whole numbers."""
    notation = Notation()
    rows = [row for row in head.rows if len(row.cells) > 1 and any(map(notation.if_amount, row.cells))]
    plain = [row for row in rows if not row.text(0)[:1].isalpha()] or rows
    cells = [cell for row in plain for cell in row.cells[:12] if not is_blank(cell) and not _is_word(str(cell))]
    share = sum(bool(notation.if_amount(cell)) for cell in cells) / max(len(cells), 1)
    return 3 * len(rows) > len(head.rows) - 20 and len(rows) > 1 and share > (0.95 if " " in head.separator else 0.8)


def _is_word(cell: str) -> bool:
    """And not several numbers with a word among them."""
    return any(map(str.isalpha, cell)) and len(re.findall(r"[\d.]+", cell)) < 3


def _tables_on(page: Page) -> Found | None:
    layout = page.layout
    if (guess := None if layout.columns else bare_columns(page)) is not None:
        done = "It has no header. Its columns {x}, {y} and {z} are read as x, half-breadth and height.".format(**guess)
        page.doubt(done, {"columns": guess}, {"columns": guess | {"y": guess["z"], "z": guess["y"]}})
        layout = layout.model_copy(update={"columns": guess})
    found = find_tables(page.sheet, page.notation, layout)
    is_plain = found is not None and found.grids[0].is_list and len(found.grids[0].of_axis("z")) == 1
    is_plain = (
        is_plain and found is not None and any(c.label.is_plain for c in found.grids[0].columns if c.index == found.key)
    )
    return found if is_plain or not find_blocks(page) else None


def _measures(found: Found) -> set[str]:
    """What its cells hold, so far as their headings say."""
    labels = [column.label for grid in found.grids for column in grid.columns]
    return {{"waterline": "y", "buttock": "z"}.get(label.role, label.measure) for label in labels} - {""}


def _with_the_other_measure(candidates: list[Page], tables: dict[Page, Found]) -> list[Page]:
    """If the first sheet has only heights or only half-breadths, the next one that has only the others."""
    first, *others = candidates
    own = _measures(tables[first]) if first in tables else {"y", "z"}
    shown = (page for page in others if page in tables and not page.sheet.is_hidden)
    return [page for page in shown if len(own) == 1 and _measures(tables[page]) == {"y", "z"} - own][:1]


def _join(first: Page, other: Page) -> None:
    mine, theirs = first.written, other.written
    units = other.particulars.units
    if theirs.offsets and units != first.particulars.units:  # each sheet's notes are for its own numbers
        for page in (first, other):
            page.written.offsets = [page.in_noted_units(offset) for offset in page.written.offsets]
    mine.offsets += theirs.offsets
    mine.stations |= theirs.stations
    mine.empty += theirs.empty
    mine.given_heights |= theirs.given_heights
    mine.lines += theirs.lines
    mine.numbered |= theirs.numbered
    mine.is_down |= theirs.is_down
    mine.is_from_bow |= theirs.is_from_bow
    first.particulars = replace(
        first.particulars,
        sizes=other.particulars.sizes | first.particulars.sizes,
        units=first.particulars.units or units,
        numbered_from=first.particulars.numbered_from or other.particulars.numbered_from,
        is_from_waterline=first.particulars.is_from_waterline or other.particulars.is_from_waterline,
        is_down=first.particulars.is_down or other.particulars.is_down,
    )
