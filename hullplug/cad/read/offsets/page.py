"""One sheet while it is read: its offsets as they are written, and the account of its rows and columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from hullplug.cad.read.offsets.amounts import Amount, Notation, Station
from hullplug.cad.read.offsets.labels import label_of
from hullplug.cad.read.offsets.layout import OffsetsLayout
from hullplug.cad.read.offsets.particulars import read_particulars, sizes_in, text_of
from hullplug.errors import InputError
from hullplug.tables.account import Account, ColumnUse
from hullplug.tables.body import rows_listed
from hullplug.tables.cells import Row, Sheet, Uncalculated, beyond
from hullplug.tables.header import Header
from hullplug.tables.layout import Source
from hullplug.tables.numbers import AmbiguousNumberError, decimal_signs
from hullplug.tables.table import Table

MAX_STATIONS = 1_000
MAX_OFFSETS = 50_000


class Offset(NamedTuple):
    """A point, or on a named line one of its two measures."""

    station: Station
    y: Amount | None
    z: Amount | None
    line: str = ""  # its name; waterlines and buttocks have none
    heading: str = ""
    row: int = 0
    is_buttock: bool = False


@dataclass
class Written:
    offsets: list[Offset] = field(default_factory=list)
    empty: list[Offset] = field(default_factory=list)  # the waterlines' empty cells, each with a half-breadth of 0
    stations: dict[Station, None] = field(default_factory=dict)  # in their order, with those whose cells are empty
    given_heights: set[str] = field(default_factory=set)  # the names in the key `heights` that have been used
    is_list: bool = False  # its points are in an order of the user's own
    numbered: dict[float, Amount] = field(default_factory=dict)  # the x of each station that has both
    lines: list[str] = field(default_factory=list)  # the names at the heads of its columns, in their order
    is_from_bow: bool = False
    is_down: bool = False  # its heights have been given the other sign


class Page:
    """`sheet` has neither the notes nor the rows that are to be skipped, and may be turned."""

    def __init__(self, source: Source, layout: OffsetsLayout, sheet: Sheet, is_only_sheet: bool) -> None:
        self.source, self.layout, self.written = source, layout, Written()
        self.table = Table(source, Header(sheet, 0, 0, ()), layout.decimal or "")
        self.used: set[int] = set()
        self.uses: list[ColumnUse] = []
        skipped = rows_listed(self.table, "skip_rows", is_only_sheet)
        rows, notes = [], []
        for row, following in zip(sheet.rows, [*sheet.rows[1:], None], strict=False):
            row = _uncommented(_rejoined(row) if sheet.separator == " " else row, following)
            if row.number in skipped:
                self.table.leave_out(row, "as the ship file says")
            elif row.hidden and layout.hidden_rows == "skip":
                self.table.leave_out(row, row.hidden)
            elif row.is_comment or _is_particular(row):
                notes.append(row)
            else:
                rows.append(row)
        notation = Notation(layout.decimal or decimal_signs(rows, sheet.separator))
        notes += [row for row in rows if not any(notation.if_amount(cell) for cell in row.cells) and _is_prose(row)]
        self.particulars = read_particulars(notes, notation)
        self.notation = replace(notation, parts=self.particulars.parts, has_feet=self.particulars.has_feet)
        self.sheet = self.upright = replace(sheet, rows=rows)

    def place(self, row: Row, column: int, heading: str = "") -> str:
        name = self.column_name(column, heading)
        cell = f" (cell {self.sheet.cell_name(row, column)})" * isinstance(row.cell(column), Uncalculated)
        return f"{self.sheet.place(row)}, {name}{cell}"

    def column_name(self, column: int, heading: str = "") -> str:
        kind = "row" if self.sheet.is_turned else "column"
        return f'{kind} "{heading}"' if heading else f"{kind} {self.sheet.column_name(column).removeprefix('row ')}"

    def to_skip(self, row: Row, column: int) -> str:
        number = column + 1 if self.sheet.is_turned else row.number
        return f"To leave row {number} out, write {self.source.line(skip_rows=[number])}."

    def amount(self, row: Row, column: int, heading: str = "") -> Amount | None:
        try:
            return self.notation.amount(row.cell(column))
        except AmbiguousNumberError as error:
            mend = f"Give the decimal sign: {self.source.line(decimal=',')}, or the same with a point."
            raise InputError(f"{self.place(row, column, heading)}: {error} {mend}") from None
        except InputError as error:
            mend = "" if isinstance(row.cell(column), Uncalculated) else f" {self.to_skip(row, column)}"
            raise InputError(f"{self.place(row, column, heading)}: {error}{mend}") from None

    def add(self, offset: Offset, row: Row, column: int) -> None:
        number = column + 1 if self.sheet.is_turned else row.number
        self.written.offsets.append(offset._replace(row=number))
        self.written.stations[offset.station] = None
        self.used.add(number)
        if len(self.written.offsets) > MAX_OFFSETS:
            raise beyond(self.source.path, f"{MAX_OFFSETS:,} offsets", "Thin them out.")

    def in_noted_units(self, offset: Offset) -> Offset:
        y, z = (self.particulars.units.get(axis) or self.particulars.units.get("", "") for axis in "yz")
        return offset._replace(y=offset.y and offset.y.in_default(y), z=offset.z and offset.z.in_default(z))

    def doubt(self, done: str, confirm: dict[str, Any], otherwise: dict[str, Any] | None = None) -> None:
        self.table.doubt(done, confirm, otherwise)

    def pass_over(self, rows: Sequence[Row]) -> None:
        """Rows that are outside the table. Those with several numbers are in doubt."""
        doubtful = [row for row in rows if sum(bool(self.notation.if_amount(cell)) for cell in row.cells) > 1]
        if doubtful and self.sheet.is_turned:
            first = self.sheet.row_name(doubtful[0].number)
            self.doubt(f"The {first} has numbers, and is not read.", {"ignore": [first.split()[1]]})
        elif doubtful:
            self.table.doubt_rows(doubtful, "has numbers outside the table, and is not read", "skip_rows")

    def account(self, total: str, uses: Sequence[ColumnUse]) -> Account:
        hidden = [row.number for row in self.upright.rows if row.hidden and row.number in self.used]
        if hidden and self.layout.hidden_rows is None:
            done = f"It counts {self.table.spans(hidden)}, though hidden or struck out."
            self.doubt(done, {"hidden_rows": "count"}, {"hidden_rows": "skip"})
        return replace(self.table.account(total), rows=self.table.spans(sorted(self.used)), columns=tuple(uses))


def _is_prose(row: Row) -> bool:
    return sum(cell != "" for cell in row.cells) <= 2 or any(
        re.match(r"(?i)(all |units?|notes?|offsets |dimensions|table )", row.text(k)) for k in (0, 1)
    )


def _is_particular(row: Row) -> bool:
    """Such as "Station spacing, 2.5, m" or "L, 100, B, 16", and not a row of a table that begins "length"."""
    first = next(cell for cell in row.cells if cell != "")
    if not isinstance(first, str) or not first[:1].isalpha():
        return False
    numbers = sum(bool(Notation().if_amount(cell)) for cell in row.cells[:40])
    if not numbers and len(row.cells) > 1 and (label_of(first, Notation()).role or "=" not in text_of(row)):
        return False
    return numbers < 9 and 0 < len(sizes_in(text_of(row), Notation())) >= numbers


def _uncommented(row: Row, following: Row | None) -> Row:
    """Programs write the header, and each section's title, as comments."""
    if not row.text(0).startswith("#") or following is None or not Notation().if_amount(following.cell(0)):
        return row
    first = row.text(0).lstrip("# ")
    is_header = len(row.cells) == len(following.cells) > 1 and label_of(first, Notation()).is_plain
    is_title = len(following.cells) == 2 and re.match(r"(?i)(station|section|frame|x)\W{0,3}\d", first)
    return replace(row, cells=[first, *row.cells[1:]]) if is_header or is_title else row


def _rejoined(row: Row) -> Row:
    """Where spaces part the cells, "WL 2" is one cell."""
    if not row.text(0)[:1].isalpha():
        return row
    text = "\t".join(map(str, row.cells))
    text = re.sub(r"(?i)\b(wl|waterline|butt|buttock)\t(?=[\d.]+(\t|$))", r"\1 ", text)
    if len(re.findall(r"(?i)\b(st|sta|stn|station)\t\d", text)) > 1:
        text = re.sub(r"(?i)\b(st|sta|stn|station)\t(?=\d)", r"\1 ", text)
    return replace(row, cells=text.split("\t"))
