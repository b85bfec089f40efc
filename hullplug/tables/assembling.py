"""From a header to a table: its rows sorted, each column given its meaning, and what is unclear put in doubt."""

import re
from collections.abc import Sequence
from dataclasses import replace

from hullplug.errors import InputError, suggestion
from hullplug.names import at
from hullplug.tables import meanings as matching
from hullplug.tables.body import sort_rows
from hullplug.tables.columns import Column, ColumnReader
from hullplug.tables.harmless import agrees, numbers_in
from hullplug.tables.header import Header
from hullplug.tables.headings import heading_of
from hullplug.tables.hints import doubt_notes
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Match, Meanings, by_unit, columns_named, wording_of
from hullplug.tables.notes import read_notes
from hullplug.tables.numbers import BLANKS, decimal_signs, is_number
from hullplug.tables.table import Table

_MOST_MERGED = 1_000  # rows


def table_under(source: Source, header: Header, meanings: Meanings, is_only_sheet: bool) -> Table:
    sheet, layout = header.sheet, source.layout
    width = max((len(row.cells) for row in sheet.rows), default=0)
    header = replace(header, headings=[*header.headings, *[heading_of()] * (width - len(header.headings))])
    table = Table(source, header, layout.decimal or decimal_signs(header.body, sheet.separator))
    for name in layout.ignore:
        named = columns_named(name, header.headings, sheet.is_turned)
        table.explained |= dict.fromkeys(named, "as the ship file says")
    found = _matches(table, meanings)
    numeric = {key: [match.column for match in each] for key, each in found.items() if meanings[key].unit is not None}
    required = [columns[0] for key, columns in numeric.items() if meanings[key].is_required]
    footer = sort_rows(table, [column for each in numeric.values() for column in each], required, is_only_sheet)
    if not table.rows:
        raise InputError(f"{table.place()}: there are no rows under this header. Add them.")
    read = ColumnReader(source, read_notes([*header.title, *footer]), table.doubt)
    for key, each in found.items():
        columns = []
        for match in each:
            cells = [row.cell(match.column) for row in table.rows]
            with at(f"{table.place()}, {table.column_name(match.column)}"):
                columns.append(read(key, meanings[key], header.headings[match.column], match, cells))
        _take(table, columns)
    _doubt_default_units(table)
    _doubt_decimal_sign(table)
    _fill_merged(table)
    doubt_notes(table, [*header.title, *footer])
    read_columns = [column for each in numeric.values() for column in each]
    between = (row for row in table.rows if all(row.cell(column) in BLANKS for column in read_columns))
    doubt_notes(table, (row for row in between if row.number not in table.counted and read_columns), True)
    return table


def _matches(table: Table, meanings: Meanings) -> dict[str, list[Match]]:
    layout, header = table.source.layout, table.header
    given = {key: columns_named(name, header.headings, header.sheet.is_turned) for key, name in layout.columns.items()}
    for key in (key for key, columns in given.items() if not columns):
        hint = suggestion(layout.columns[key], [heading.text for heading in header.headings if heading.text])
        raise table.error(None, None, f'it has no column "{layout.columns[key]}". {hint}')
    spoken_for = {*table.explained, *(column for columns in given.values() for column in columns)}
    headings = [heading_of() if column in spoken_for else each for column, each in enumerate(header.headings)]
    found = matching.matches(headings, meanings, {})
    found |= {
        key: [Match(column, wording_of(header.headings[column])) for column in each] for key, each in given.items()
    }
    for key in (key for key, meaning in meanings.items() if meaning.is_required and key not in found):
        found[key] = by_unit(key, headings, meanings, found)
        if not found[key]:
            taken = {match.column for each in found.values() for match in each}
            free = [
                k
                for k, each in enumerate(headings)
                if k not in taken and any(is_number(row.cell(k)) for row in header.body[:20])
            ]
            example = table.column_key(free[-1]) if free else "its heading"
            cause = f"it has no column {meanings[key].title}. Add it, or say which it is, as in"
            raise table.error(None, None, f"{cause} {table.source.line(columns={key: example})}.")
    return found


def _take(table: Table, columns: Sequence[Column]) -> None:
    """Of the columns that fit one meaning: the one, or a pair with opposite directions."""
    filled = [each for each in columns if any(row.cell(each.index) not in BLANKS for row in table.rows)]
    first, *others = filled or columns[:1]
    table.columns[first.key] = first
    if first.meaning.unit is None:
        return
    if len(others) == 1 and first.sign == -others[0].sign and first.is_sign_known and others[0].is_sign_known:
        table.opposites[first.key] = others[0]
        return
    values = {
        each.index: each.datum
        + each.sign * each.factor * numbers_in([row.cell(each.index) for row in table.rows], table.points[0])
        for each in (filled if others else ())
    }
    for other in others:
        if not agrees(values[other.index], values[first.index]):
            both = " and ".join(re.sub(r"^\w+ ", "", table.column_name(each.index)) for each in (first, other))
            line = table.source.line(columns={first.key: table.column_key(first.index)})
            raise table.error(None, None, f"the columns {both} mean the same. Say which is to be read, as in {line}.")
        table.explained[other.index] = f"the same as {table.column_name(first.index)}"


def _doubt_default_units(table: Table) -> None:
    """A position with no unit, beside one whose unit is not the default."""
    positions = [column for column in table.columns.values() if column.meaning.axis and column.meaning.unit == "m"]
    bare = [column for column in positions if column.unit_from == "by default"]
    odd = [column for column in positions if bare and column.factor != bare[0].factor]
    if odd:
        done = f"The {table.column_name(bare[0].index)} has no unit and is read in {bare[0].unit}, "
        done += f"though {table.column_name(odd[0].index)} is in {odd[0].unit}."
        table.doubt(
            done,
            *({"units": dict.fromkeys((column.key for column in bare), unit)} for unit in (bare[0].unit, odd[0].unit)),
        )


def _doubt_decimal_sign(table: Table) -> None:
    """Between tabs, 12.500 beside 850 may be twelve thousand, if no other number shows what the point is."""
    if table.sheet.separator in ("", ",") or table.points != "." or table.source.layout.decimal:
        return
    read = [column.index for column in table.columns.values() if column.meaning.unit is not None]
    pointed = [text for row in table.rows for column in read if "." in (text := row.text(column))]
    has_whole = any(re.fullmatch(r"[1-9]\d\d", row.text(column)) for row in table.rows for column in read)
    if pointed and has_whole and all(re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) for text in pointed):
        table.doubt(f'"{pointed[0]}" is read as having a decimal point.', {"decimal": "."}, {"decimal": ","})


def _fill_merged(table: Table) -> None:
    """A position or a word that is merged down over several rows is that of each. An amount is not: it counts once."""
    shared = {column.index for column in table.columns.values() if column.meaning.axis or column.meaning.unit is None}
    places = {row.number: place for place, row in enumerate(table.rows)}
    for down, across in table.sheet.merges:
        if len(down) > 1 and across.start in shared and down.start in places:
            value = table.rows[places[down.start]].cell(across.start)
            for place in (places[number] for number in down[1:_MOST_MERGED] if number in places):
                cells = [table.rows[place].cell(column) for column in range(len(table.header.headings))]
                cells[across.start] = value
                table.rows[place] = replace(table.rows[place], cells=cells)
