"""Finding the tables on a sheet, which may have a row or a column for each station, and may be several."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from hullplug.cad.read.offsets.amounts import Notation, is_blank
from hullplug.cad.read.offsets.columns import Column, columns_of, corner_labels, is_along, is_height
from hullplug.cad.read.offsets.labels import LINES, label_of
from hullplug.cad.read.offsets.layout import OffsetsLayout
from hullplug.names import folded
from hullplug.tables.cells import HEADER_WITHIN, Row, Sheet

_HEADER_ROWS = 5
_MOST_RUNS = 2_000  # of rows of numbers between rows of words: more than she may have stations


@dataclass
class Grid:
    """Rows of stations under a header."""

    header: list[Row]
    body: list[Row]
    columns: list[Column]

    @property
    def is_list(self) -> bool:
        """Whether a row is one point."""
        is_placed = any(column.label.place and not column.is_ignored for column in self.columns)
        return (
            not is_placed and bool(self.of_axis("y")) and 0 < len({each.label.name for each in self.of_axis("z")}) < 2
        )

    def of_axis(self, axis: str) -> list[Column]:
        """The columns that best fit y or z. With no heights, a column of waterlines stands for them."""
        read = [column for column in self.columns if not column.is_ignored]
        found = [column for column in read if column.label.measure == axis]
        if axis == "z":
            found = [column for column in read if column.is_given and column.label.role == "waterline"] or found
            found = found or [
                column for column in read if column.label.role == "waterline" and not column.label.measure
            ]
        best = max(((column.is_given, column.label.is_plain) for column in found), default=None)
        return [column for column in found if (column.is_given, column.label.is_plain) == best]


@dataclass
class Found:
    sheet: Sheet
    key: int  # the column of stations
    grids: list[Grid]
    outside: list[Row]
    score: int  # the evidence that the stations run this way; 0 or less is none


def find_tables(upright: Sheet, notation: Notation, layout: OffsetsLayout) -> Found | None:
    found = []
    for way in [layout.stations] if layout.stations else ["rows", "columns"]:
        sheet = upright if way == "rows" else upright.turned()
        tries = (_with_key(sheet, key, notation, layout) for key in _keys(sheet, notation, layout)) if sheet else ()
        if first := next(filter(None, tries), None):
            if first.grids[0].is_list:
                return first
            found.append(first)
    return max(found, key=lambda each: (each.score, _extent(each, notation)), default=None)


def _extent(found: Found, notation: Notation) -> float:
    values = [amount.value for row in found.grids[0].body if (amount := notation.if_amount(row.cell(found.key)))]
    return max(values, default=0) - min(values, default=0)


def _keys(sheet: Sheet, notation: Notation, layout: OffsetsLayout) -> list[int]:
    """The columns that may hold the stations, the likeliest first."""
    given = [folded(layout.columns[key]) for key in ("x", "station") if key in layout.columns]
    ranks: dict[int, int] = {}
    tables: Counter[int] = Counter()  # that have it: a later one may number the stations, and give no x
    for row in sheet.rows[: 4 * HEADER_WITHIN]:
        for index, cell in enumerate(row.cells[:40]):
            if folded(str(cell)) in given or folded(sheet.column_name(index)) in given:
                rank = 0
            elif isinstance(cell, str) and (cell not in "xX" or not any(map(notation.if_amount, row.cells[:index]))):
                label = corner_labels(cell, notation)[0]
                rank = 5 if not is_along(label) else 1 + 2 * (label.role != "x") + (not label.is_plain)
                tables[index] += is_along(label) and label.is_plain
            else:
                rank = 5
            ranks[index] = min(rank, ranks.get(index, 5)) if cell != "" else ranks.get(index, 6)
    return sorted(ranks, key=lambda index: (ranks[index] > 0, -max(tables[index], 1), ranks[index], index))[:4]


def _with_key(sheet: Sheet, key: int, notation: Notation, layout: OffsetsLayout) -> Found | None:
    grids: list[Grid] = []
    outside: list[Row] = []
    for count, (above, body) in enumerate(_runs(sheet.rows, key, notation, layout)):
        if count > _MOST_RUNS:
            return None
        while body and _is_of_the_body(above, key, notation):
            body.insert(0, above.pop())
        header = above[-_HEADER_ROWS:]
        columns = columns_of(sheet, header, body, key, notation, layout) if body and (header or layout.columns) else []
        grid = Grid(header, body, columns)
        lines = [each for each in columns if each.label.place or each.label.measure or each.label.is_known_line]
        is_worded = any(
            isinstance(cell, str) and not is_blank(cell) and not notation.if_amount(cell)
            for row in header
            for cell in row.cells[key + 1 :]
        ) or any(is_along(label := label_of(row.cell(key), notation)) or label.measure or label.role for row in header)
        if len(lines) >= (1 if grids or len(body) > 1 else 2) and (is_worded or not grids):
            grids.append(grid)
            outside += above[:-_HEADER_ROWS]
        elif grids:  # whatever these rows are, they are this table's, and must be read or refused
            grids[-1].body += [*above, *body]
        else:
            outside += [*above, *body]
    if not grids or (len(grids[0].columns) < 3 and not grids[1:] and not grids[0].columns[-1].label.measure):
        return None
    if not any(is_along(column.label) for column in grids[0].columns):
        return None
    for grid in grids:  # a column may have been empty until now
        grid.columns = columns_of(sheet, grid.header, grid.body, key, notation, layout)
    return Found(sheet, key, grids, outside, _score(sheet, key, grids[0], notation))


def _is_of_the_body(above: Sequence[Row], key: int, notation: Notation) -> bool:
    """Whether the last of these rows is one of offsets that lacks its station, and not the waterlines' heights."""
    if len(above) < 2 or not (numbers := [n.value for n in map(notation.if_amount, above[-1].cells) if n]):
        return False
    corner = label_of(above[-1].cell(key), notation)
    if (
        any(filter(None, corner_labels(above[-1].cell(key), notation)[1:]))
        or corner.role
        or corner.measure
        or corner.unit
    ):
        return False
    heads = [label_of(cell, notation) for row in above[-_HEADER_ROWS:-1] for cell in row.cells[key + 1 :]]
    if not any(is_along(label_of(row.cell(key), notation)) for row in above[-_HEADER_ROWS:-1]):
        return False
    is_in_order = len(set(numbers)) == len(numbers) > 1 and sorted(numbers) in (numbers, numbers[::-1])
    is_of_lines = any(label.role in LINES for label in heads) or len([label for label in heads if label.measure]) == 1
    has_own_places = not any(label.place for label in heads) or is_in_order
    return bool(above[-1].text(key)) or not (is_of_lines and has_own_places)


def _runs(
    rows: Sequence[Row], key: int, notation: Notation, layout: OffsetsLayout
) -> Iterator[tuple[list[Row], list[Row]]]:
    """Each run of rows that begin with a station, and the rows above it."""
    named = set(map(folded, layout.station_numbers))
    above: list[Row] = []
    for is_station, run in groupby(
        rows, lambda row: bool(notation.station(row.cell(key))) or folded(row.text(key)) in named
    ):
        found = list(run)
        if is_station:
            yield above, found
        above = [] if is_station else found
    if above:
        yield above, []


def _score(sheet: Sheet, key: int, grid: Grid, notation: Notation) -> int:
    """A corner cell beside numbers heads the first column of the sheet as the user sees it."""
    score = 3 * any((station := notation.station(row.cell(key))) and station.is_worded for row in grid.body)
    corners = []
    for row in grid.header:
        labels = [label_of(cell, notation) for cell in row.cells[key + 1 :] if cell != ""]
        corner = corner_labels(row.cell(key), notation)[0]
        score += 3 * any(label.is_known_line or (label.role in LINES and label.place) for label in labels)
        score += 2 * any(label.role == "waterline" and not label.place for label in labels)
        score -= 3 * any(label.role == "station" and label.is_plain for label in labels[:1]) * (not is_along(corner))
        score += 3 * (sum(is_along(label_of(cell, notation)) for cell in row.cells[: key + 2]) > 1)
        if any(label.place and not label.role for label in labels):
            corners.append(is_along(corner) - is_height(corner))
        else:
            score += 3 * is_along(corner)
    if corners.count(1) > 1:
        return score - 3
    return score + (0 if not corners else -corners[-1] if sheet.is_turned else corners[-1])
