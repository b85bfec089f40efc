"""Finding a table's header on a sheet: it may have several rows, merged cells, and a title above it."""

import functools
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from hullplug.frames import is_frame
from hullplug.tables.cells import HEADER_WITHIN, Cell, Row, Sheet
from hullplug.tables.headings import Heading, heading_of, is_unit, take_bearing, tidy
from hullplug.tables.numbers import BLANKS, CENTRELINE, is_number

MAX_HEADER_ROWS = 5
_SAMPLE = 30  # rows, by which to tell the columns of numbers

Score = Callable[[Sequence[Heading]], int]  # how many of the columns that are sought these headings have


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    start: int  # the places of its rows among the sheet's
    stop: int
    headings: Sequence[Heading]

    @property
    def rows(self) -> Sequence[Row]:
        return self.sheet.rows[self.start : self.stop]

    @property
    def body(self) -> Sequence[Row]:
        return self.sheet.rows[self.stop :]

    @property
    def title(self) -> Sequence[Row]:
        return self.sheet.rows[: self.start]


def find_header(sheet: Sheet, score: Score, least: int = 2) -> Header | None:
    """Round the first row, or rows, with the `least` score."""
    rows = sheet.rows
    for start in range(min(len(rows), HEADER_WITHIN)):
        for stop in range(start + 1, min(start + 3, len(rows)) + 1):
            if stop > start + 1 and (_has_numbers(rows[stop - 1]) or _has_numbers(rows[start])):
                break
            if score(headings_of(sheet, rows[start:stop])) < least:
                continue
            if stop > start + 1 and score(headings_of(sheet, rows[start + 1 : stop])) >= least:
                break  # this row is above the header, or is found from the next
            return _grown(sheet, start, stop, score)
    return None


def header_above_numbers(sheet: Sheet, columns: Sequence[int]) -> Header | None:
    """For columns that are given by their letters: what stands over the first row with numbers in them all."""
    for place, row in enumerate(sheet.rows[:HEADER_WITHIN]):
        if all(is_number(row.cell(column)) or is_frame(row.cell(column)) for column in columns):
            return _grown(sheet, place, place, lambda headings: 0)
    return None


def _has_numbers(row: Row) -> bool:
    return any(map(is_number, row.cells))


def _is_mostly_numbers(cells: Sequence[Cell]) -> bool:
    return 2 * sum(map(is_number, cells)) > sum(cell not in BLANKS for cell in cells)


def _grown(sheet: Sheet, start: int, stop: int, score: Score) -> Header:
    rows = sheet.rows
    sample = [row for row in rows[stop : stop + _SAMPLE] if _has_numbers(row)]
    width = max((len(row.cells) for row in rows[start : stop + _SAMPLE]), default=0)
    numeric = [column for column in range(width) if _is_mostly_numbers([row.cell(column) for row in sample])]
    while stop < len(rows) and stop - start < MAX_HEADER_ROWS and start < stop:
        row = rows[stop]
        if _numbers_the_columns(row, width):
            return Header(sheet, *_with_rows_above(sheet, start, stop, numeric, width, stop + 1))
        if _has_numbers(row) or not (texts := [row.text(c) for c in numeric if row.text(c) not in BLANKS]):
            break
        is_labelled = any(row.text(column) for column in range(min(numeric)))
        gains = score(headings_of(sheet, rows[start : stop + 1])) > score(headings_of(sheet, rows[start:stop]))
        if not (gains or all(map(_only_qualifies, texts)) or (not is_labelled and min(numeric) > 0)):
            break
        stop += 1
    return Header(sheet, *_with_rows_above(sheet, start, stop, numeric, width, stop))


def _with_rows_above(
    sheet: Sheet, start: int, stop: int, numeric: Sequence[int], width: int, end: int
) -> tuple[int, int, list[Heading]]:
    rows = sheet.rows
    while start > 0 and stop - start < MAX_HEADER_ROWS and rows[start - 1].number == rows[start].number - 1:
        row = rows[start - 1]
        texts = [row.text(column) for column in numeric if row.text(column)]
        is_title = len(row.cells) == 1 or (
            start < stop
            and row.text(0)
            and not all(map(_only_qualifies, texts))
            and not _goes_on(sheet, row, rows[start])
        )
        if _has_numbers(row) or not texts or is_title:
            break
        start -= 1
    headings = headings_of(sheet, rows[start:stop])
    return start, end, [*headings, *[heading_of()] * (width - len(headings))]


def _goes_on(sheet: Sheet, upper: Row, lower: Row) -> bool:
    """Whether a row with a first cell is the top of a header, and not a line such as "Ship: Sofia"."""
    return (
        not lower.text(0) or sum(cell != "" for cell in upper.cells) > sum(cell != "" for cell in lower.cells) / 2 + 1
    )


def _numbers_the_columns(row: Row, width: int) -> bool:
    """As 1, 2, 3, 4 does under the header of a printed form."""
    texts = [row.text(column).strip("()") for column in range(len(row.cells))]
    return len(texts) >= max(width, 4) and texts == [str(count + 1) for count in range(len(texts))]


@functools.lru_cache(maxsize=4096)
def _only_qualifies(text: str) -> bool:
    """Whether it is no more than a unit, a datum or a sign."""
    rest = take_bearing(tidy(text).strip("()[] "))[0].strip("()[] ")
    is_in_brackets = bool(re.fullmatch(r"[(\[].*[)\]]", text))
    return rest in BLANKS or is_unit(rest) or is_in_brackets or bool(CENTRELINE.fullmatch(rest))


def headings_of(sheet: Sheet, rows: Sequence[Row]) -> list[Heading]:
    """A cell stands over the blank ones beside it that it is merged with, or that have headings of their own below."""
    width = max((len(row.cells) for row in rows), default=0)
    lines: list[list[str]] = [[] for _ in range(width)]
    shared = [0] * width
    for place, row in enumerate(rows):
        spans = sheet.merged_across.get(row.number, {})
        for column in range(len(row.cells)):
            if not (text := row.text(column).removeprefix("# ")):
                continue
            stop = min(spans.get(column) or _reach(rows[: place + 1], rows[place + 1 :], column, width), width)
            for each in range(column, stop):
                lines[each].append(text)
                shared[each] = len(lines[each]) if stop > column + 1 and place < len(rows) - 1 else shared[each]
    return [heading_of(*texts, shared=count) for texts, count in zip(lines, shared, strict=True)]


def _reach(above: Sequence[Row], below: Sequence[Row], column: int, width: int) -> int:
    """The column after the last that a cell of the last row `above` stands over, where the file has no merges."""

    def has_own_heading(each: int) -> bool:
        return any(row.text(each) and (row.text(each) == "KG" or not _only_qualifies(row.text(each))) for row in below)

    if not has_own_heading(column) or is_unit(above[-1].text(column).strip("()[] ")):
        return column + 1
    ends = (
        each for each in range(column + 1, width) if any(row.text(each) for row in above) or not has_own_heading(each)
    )
    return next(ends, width)
