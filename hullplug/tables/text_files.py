"""A table in a text file, with any separator between its cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

from hullplug.errors import InputError
from hullplug.files import read_text
from hullplug.tables.cells import HEADER_WITHIN, MAX_LINES, MAX_TABLE_BYTES, Cell, Row, Sheet, beyond, rows_of

MAX_LINE_LENGTH = 100_000
_SEPARATORS = (";", "\t", ",", "|", "  ", " ")  # the last two stand for runs of spaces


def read_text_sheet(path: Path, fits: Callable[[Sheet], bool], encoding: str | None = None) -> Sheet:
    """Split by the first separator with which its first rows `fit`; or else by the one that gives them most cells."""
    text, warning = read_text(path, MAX_TABLE_BYTES, encoding)
    if text.count("\n") > MAX_LINES:
        raise beyond(path, f"{MAX_LINES:,} lines")
    if long := re.search(rf"(?m)^.{{{MAX_LINE_LENGTH + 1}}}", text):
        number = text.count("\n", 0, long.start()) + 1
        raise beyond(f"{path}, row {number}", f"{MAX_LINE_LENGTH:,} characters", "Give each row a line of its own.")
    tried = []
    for separator in [each for each in _SEPARATORS if each in text] or [";"]:
        head = list(islice(_split(path, text, separator), 2 * HEADER_WITHIN))
        tried.append(sheet := Sheet(path, head, separator=separator, warning=warning))
        if fits(sheet):
            break
    else:
        sheet = max(tried, key=lambda each: (" " not in each.separator, sum(len(row.cells) for row in each.rows)))
    return replace(sheet, rows=list(_split(path, text, sheet.separator)))


def _split(path: Path, text: str, separator: str) -> Iterator[Row]:
    lines = _at_spaces(text, len(separator)) if " " in separator else _at_sign(path, text, separator)
    return rows_of(path, ((number, [_clean(cell) for cell in cells], "") for number, cells in lines))


def _clean(cell: str) -> Cell:
    return cell.replace("\ufeff", "").replace("\u200b", "").strip()


def _at_sign(path: Path, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for cells in filter(any, reader):
            if any(cell.count("\n") > 1 and separator in cell for cell in cells):
                raise csv.Error("a cell runs over several rows")
            yield reader.line_num, cells
    except csv.Error as error:
        raise InputError(
            f"{path}, row {reader.line_num}: {error}. Look above it for a quote that is not closed."
        ) from None


def _at_spaces(text: str, least: int) -> Iterator[tuple[int, list[str]]]:
    """A unit in brackets stays with the word before it, and a comment's sign with the word after it."""
    gap = re.compile(r"\s{2,}|\t" if least > 1 else r"(?<![#\s])\s+(?![\s(\[])|(?<![#\s])\s+(?=[(\[][\d.])")
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip():
            yield number, gap.split(line.strip())
