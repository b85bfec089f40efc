"""Reading the rows of a table: each is a point of a list, or a station with its waterlines, buttocks and lines."""

from collections.abc import Iterator, Sequence

from hullplug.cad.read.offsets.amounts import NUMBER, NUMBER_OR_LENGTH, Amount, Station, is_blank
from hullplug.cad.read.offsets.columns import Column, is_along
from hullplug.cad.read.offsets.finding import Found, Grid
from hullplug.cad.read.offsets.labels import label_of
from hullplug.cad.read.offsets.page import MAX_OFFSETS, Offset, Page
from hullplug.cad.read.offsets.waterlines import as_lines, row_of_maxima
from hullplug.errors import InputError
from hullplug.names import folded
from hullplug.tables.account import ColumnUse
from hullplug.tables.cells import Row
from hullplug.tables.headings import unit_factor


def read_tables(page: Page, found: Found, has_half_breadths: bool) -> None:
    page.sheet = found.sheet
    page.pass_over([row for row in found.outside if row.text(0) and not _is_ignored(page, row)])
    for key, name in page.layout.columns.items():
        if not any(
            column.is_given and key in (column.label.role, column.label.measure) for column in found.grids[0].columns
        ):
            raise InputError(f'{page.sheet.place()}: it has no column "{name}" for {key}. Give its heading or letter.')
    if found.score <= 0 and not found.grids[0].is_list and not page.layout.stations:
        way, other = ("columns", "rows") if found.sheet.is_turned else ("rows", "columns")
        page.doubt(
            f"Nothing says which way the stations run. They are read as {way}.", {"stations": way}, {"stations": other}
        )
    for grid in found.grids:
        rows = list(_rows(page, grid, found.key))
        page.pass_over([row for row in grid.header[:-1] if not _heads(page, row, grid)])
        if grid.is_list:
            _read_list(page, grid, rows, found.key)
        else:
            _read_lines(page, grid, rows, found.key, has_half_breadths)


def _is_ignored(page: Page, row: Row) -> bool:
    return page.sheet.is_turned and page.sheet.row_name(row.number).split()[1] in page.layout.ignore


def _heads(page: Page, row: Row, grid: Grid) -> bool:
    """Whether the numbers in a row of the header are places of its columns."""
    placed = {column.index for column in grid.columns if column.label.place}
    return all(index in placed for index, cell in enumerate(row.cells) if page.notation.if_amount(cell))


def _rows(page: Page, grid: Grid, key: int) -> Iterator[Row]:
    width, separator = max((len(row.cells) for row in grid.header), default=0), page.sheet.separator
    for row in grid.body:
        has_numbers = any(page.notation.if_amount(cell) for cell in row.cells)
        if _is_ignored(page, row) or not (has_numbers or page.notation.station(row.cell(key))):
            if not page.sheet.is_turned:
                page.table.leave_out(row, "which has no numbers")
        elif width and separator == "," and len(row.cells) > width and not page.sheet.is_turned:
            raise InputError(
                f"{page.sheet.place(row)}: it has more cells than the header. Put quotes round any number that has "
                "a comma in it, or save the table with semicolons between the cells."
            )
        elif (
            width
            and " " in separator
            and len(row.cells) != len(grid.header[-1].cells)
            and not _ends_in_words(page, row, grid)
        ):
            raise InputError(
                f"{page.sheet.place(row)}: it does not have a cell for each heading, so its spaces do not show which "
                "is which. Write - in each empty cell, or save the table with semicolons between the cells."
            )
        else:
            yield row


def _ends_in_words(page: Page, row: Row, grid: Grid) -> bool:
    return grid.is_list and sum(bool(page.notation.if_amount(cell)) for cell in row.cells) == len(grid.columns)


def _station(page: Page, row: Row, columns: Sequence[Column]) -> Station:
    """From its x if it has one, or else from its number."""
    first, *others = columns
    named = {folded(name): Station(Amount(n), "", True) for name, n in page.layout.station_numbers.items()}
    station = named.get(folded(row.text(first.index))) if named else None
    station = station or page.notation.station(row.cell(first.index))
    if station is None:
        text, place = row.text(first.index)[:40], page.place(row, first.index, first.heading)
        if not text:
            raise InputError(f"{place}: the cell is empty. Fill it in. {page.to_skip(row, first.index)}")
        mend = f"If it is a station, give its number, as in {page.source.line(station_numbers={text: 0.5})}."
        skip = page.source.line(ignore=[page.sheet.row_name(row.number).split()[1]]) if page.sheet.is_turned else ""
        skip = f"To leave it out, write {skip}." if skip else page.to_skip(row, first.index)
        raise InputError(f'{place}: "{text}" is not a number here. {mend} {skip}')
    if station.amount and not station.is_worded:
        page.amount(row, first.index, first.heading)
    label, amount = first.label, station.amount
    if amount and amount.unit in ("", NUMBER_OR_LENGTH):
        is_number = NUMBER if label.is_index or amount.unit else NUMBER_OR_LENGTH
        amount = Amount(amount.value, label.unit if label.role == "x" else is_number)
    for other in filter(None, (page.notation.station(row.cell(column.index)) for column in others)):
        station = station._replace(end=station.end or other.end)
        if amount and other.amount:
            page.written.numbered[other.amount.value] = amount
    return station._replace(amount=amount)


def _along(page: Page, columns: Sequence[Column]) -> list[Column]:
    """The columns that place a station, the one that is read first."""
    first, *others = sorted(columns, key=lambda c: (not c.is_given, c.label.role != "x", not c.label.is_plain))
    _require_unit(page, first, "x")
    page.written.is_from_bow |= first.label.role == "x" and (first.label.sign < 0 or first.label.name == "from bow")
    page.uses.append(ColumnUse("x", first.heading or page.sheet.column_name(first.index), first.label.unit))
    for other in others:
        page.table.leave_out_other(f"{page.column_name(other.index, other.heading)}, which names the stations")
    return [first, *others]


def _require_unit(page: Page, column: Column, axis: str) -> None:
    """What stands in brackets after a bare axis is its unit."""
    label = column.label
    said = label_of(label.aside or "-", page.notation)
    is_synonym = bool(said.role or said.measure)  # as in "y (half-breadth)"
    if label.aside and label.is_plain and not is_synonym and axis not in page.layout.units and label.role != "station":
        try:
            unit_factor(label.aside, "m")
        except InputError as error:
            place = f"{page.sheet.place()}, {page.column_name(column.index, column.heading)}"
            raise InputError(f"{place}: {error} Or write {page.source.line(units={axis: 'm'})}.") from None


def _value(page: Page, row: Row, column: Column, axis: str) -> Amount | None:
    if not (amount := page.amount(row, column.index, column.heading)):
        return None
    label = column.label
    sign = -1 if axis == "z" and label.sign < 0 and "z" not in page.layout.positive else 1
    page.written.is_down |= sign < 0
    share = 0.5 if axis == "y" and (page.layout.breadths or label.breadth) == "full" else 1
    return Amount(sign * share * amount.value, amount.unit or label.unit)


def _unread(page: Page, column: Column, rows: Sequence[Row], reason: str = "") -> None:
    name = page.column_name(column.index, column.heading)
    numbers = [amount.value for row in rows if (amount := page.notation.if_amount(row.cell(column.index)))]
    is_count = len(numbers) == len(rows) > 3 and numbers == [numbers[0] + k for k in range(len(rows))]
    if column.is_ignored or reason or not numbers or (is_count and not column.label.measure):
        why = (
            "as the ship file says"
            if column.is_ignored
            else reason or ("which counts" if numbers else "which has no numbers")
        )
        page.table.leave_out_other(f"{name}, {why}")
    else:
        page.doubt(
            f"The {name} has numbers, and is not read.",
            {"ignore": [column.heading or page.sheet.column_name(column.index)]},
        )


def _doubt_breadth(page: Page, column: Column, is_named: bool = False) -> None:
    """Boatbuilders call the half-breadths of their named lines widths."""
    label = column.label
    if not page.layout.breadths and (label.breadth == "unsaid" or (label.breadth == "width" and not is_named)):
        said = '"width"' if label.breadth == "width" else '"breadth" or "beam"'
        page.doubt(f"Its {said} is read as a half-breadth.", {"breadths": "half"}, {"breadths": "full"})


def _read_list(page: Page, grid: Grid, rows: Sequence[Row], key: int) -> None:
    (y, *other_ys), (z, *other_zs) = grid.of_axis("y"), grid.of_axis("z")
    along = [column for column in grid.columns if column.index == key]
    along += [c for c in grid.columns if c.label.role == "station" and c.index != key and not c.is_ignored]
    along = _along(page, along)
    for axis, first, others in (("y", y, other_ys), ("z", z, other_zs)):
        _require_unit(page, first, axis)
        page.uses.append(ColumnUse(axis, first.heading or page.sheet.column_name(first.index), first.label.unit))
        for other, row in ((other, row) for other in others for row in rows):
            one, two = (_value(page, row, column, axis) or Amount(0) for column in (first, other))
            if one.unit != two.unit or abs(abs(one.value) - abs(two.value)) > 1e-3 * abs(one.value):
                raise InputError(
                    f'{page.sheet.place(row)}: the columns "{first.heading}" and "{other.heading}" mean the same, and '
                    f"differ. Say which is to be read, as in {page.source.line(columns={axis: first.heading})}."
                )
    _doubt_breadth(page, y)
    rest = [column for column in grid.columns if column not in (y, z, *along)]
    names = next((c for c in rest if not c.is_ignored and _names_lines(page, c, rows)), None)
    for column in (column for column in rest if column is not names):
        is_index = column.label.role == "waterline" and not column.label.measure
        _unread(
            page,
            column,
            rows,
            "the same again" if column in (*other_ys, *other_zs) else "which numbers the waterlines" * is_index,
        )
    page.written.is_list = True
    station, blank = None, 0
    for row in rows:
        is_stated = not is_blank(row.cell(key)) or station is None
        out, up = _value(page, row, y, "y"), _height(page, row, z)
        station = _station(page, row, along) if is_stated else station
        assert station is not None
        if out and up:
            line = label_of(row.cell(names.index), page.notation) if names else None
            page.add(Offset(station, out, up, line.name if line and not line.role else ""), row, y.index)
        else:
            blank += not station.is_worded
    if blank:
        page.table.remarks.append(f"Rows of offsets that lack a half-breadth or a height were left out: {blank}.")


def _names_lines(page: Page, column: Column, rows: Sequence[Row]) -> bool:
    return 2 * sum(label_of(row.cell(column.index), page.notation).is_known_line for row in rows[:200]) > len(
        rows[:200]
    )


def _height(page: Page, row: Row, column: Column) -> Amount | None:
    label = column.label
    if label.measure:
        return _value(page, row, column, "z")
    worded = label_of(row.cell(column.index), page.notation)
    amount = worded.place if worded.role == "waterline" and worded.place else _value(page, row, column, "z")
    return amount and amount.in_default(label.unit or (NUMBER if label.is_index else NUMBER_OR_LENGTH))


def _read_lines(page: Page, grid: Grid, rows: Sequence[Row], key: int, has_half_breadths: bool) -> None:
    """Each run of columns belongs to the columns of stations at its left."""
    parts: list[tuple[list[Column], list[Column]]] = [([], [])]
    for column in grid.columns:
        if is_along(column.label) and not column.is_ignored:
            if parts[-1][1] and parts[-1][0] and column.index != key:
                parts.append(([], []))
            parts[-1][0].append(column)
        else:
            parts[-1][1].append(column)
    for stations, columns in parts:
        lines = as_lines(page, columns, has_half_breadths)
        read = {column.index for column in lines}
        for column in (each for each in (*columns, *stations * (not lines)) if each.index not in read):
            _unread(page, column, rows)
        if not lines or not stations:
            continue
        along = _along(page, stations)
        page.written.lines += [column.label.name for column in lines]
        for axis in "yz":
            if of_axis := [column for column in lines if column.label.measure == axis]:
                _doubt_breadth(page, of_axis[0], any(column.label.name for column in of_axis))
                headings = [column.heading for column in of_axis]
                headings = headings if len(headings) < 7 else [*headings[:2], "…", *headings[-3:]]
                page.uses.append(ColumnUse(axis, '", "'.join(headings), of_axis[0].label.unit))
        _read_cells(page, rows, along, lines)


def _read_cells(page: Page, rows: Sequence[Row], along: Sequence[Column], lines: Sequence[Column]) -> None:
    maxima = row_of_maxima(rows, along[0].index)
    rows = [row for row in rows if row is not maxima]
    wholes = _wholes(page, maxima, rows, lines) if maxima else {}
    for row in rows:
        values = [_value(page, row, column, column.label.measure) for column in lines]
        named = page.notation.station(row.cell(along[0].index))
        if not any(values) and not (named and (named.amount or named.end in ("AP", "FP"))):
            continue
        station = _station(page, row, along)
        for column, value in zip(lines, values, strict=True):
            if value and (whole := wholes.get(column.index)):
                value = Amount(value.value * whole.value, whole.unit)
            if value:
                page.add(_offset(station, column, value), row, column.index)
            elif column.label.place and column.label.measure == "y" and len(page.written.empty) < MAX_OFFSETS:
                page.written.stations[station] = None
                page.written.empty.append(_offset(station, column, Amount(0.0)))


def _wholes(page: Page, maxima: Row, rows: Sequence[Row], lines: Sequence[Column]) -> dict[int, Amount]:
    """For each column of fractions that reach 1, what they are fractions of."""
    wholes = {}
    for column in (column for column in lines if column.label.measure == "y"):
        most = max((each.value for row in rows if (each := page.amount(row, column.index, column.heading))), default=0)
        if abs(most - 1) < 0.005 and (whole := page.amount(maxima, column.index, column.heading)):
            wholes[column.index] = whole.in_default(column.label.unit)
    if wholes:
        page.table.remarks.append("Each waterline's offsets were read as fractions of its greatest half-breadth.")
    else:
        page.pass_over([maxima])
    return wholes


def _offset(station: Station, column: Column, value: Amount) -> Offset:
    label = column.label
    y, z = (value, label.place) if label.measure == "y" else (label.place, value)
    return Offset(station, y, z, label.name, column.heading, is_buttock=label.role == "buttock")
