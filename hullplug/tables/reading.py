"""The one reader of users' tables: it finds the sheet, the header and each column, and accounts for all the rest."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from hullplug.errors import InputError, suggestion
from hullplug.names import folded, matches
from hullplug.tables import meanings as matching
from hullplug.tables.assembling import table_under
from hullplug.tables.cells import MAX_COLUMNS, Sheet, letters
from hullplug.tables.header import Header, find_header, header_above_numbers
from hullplug.tables.headings import Heading
from hullplug.tables.hints import doubt_notes
from hullplug.tables.layout import Source, span_of
from hullplug.tables.meanings import Meanings
from hullplug.tables.numbers import is_number
from hullplug.tables.sheets import read_sheets, unnamed_if_alone
from hullplug.tables.table import Table

MAX_HEADINGS = 100_000  # that are tried in a file, in the search for its header


class NoHeaderError(InputError):
    """No sheet has the header that is sought."""


class _LongSearchError(InputError):
    """The search for a header has reached its limit."""


def read_table(source: Source, meanings: Meanings, least: int = 2) -> Table:
    """The table whose header has the `least` of these meanings, on one sheet."""
    first, *others = read_tables(source, meanings, least)
    if others:
        raise InputError(
            f"{source.path}: only one sheet can be read here. Write {source.line(sheet=first.sheet.name)}."
        )
    return first


def read_tables(source: Source, meanings: Meanings, least: int = 2) -> list[Table]:
    """On each sheet that the layout names; or else on the first that has it, with a doubt of any other's numbers."""
    layout = source.layout
    for key in (*layout.columns, *layout.units):
        if key not in meanings:
            raise InputError(f'{source.path}: a column of this table cannot be "{key}". {suggestion(key, meanings)}')

    tried = count()

    def header_on(sheet: Sheet) -> Header | None:
        return _header(source, chosen_part(source, sheet), meanings, least, tried)

    sheets = chosen_sheets(
        source,
        read_sheets(source.path, lambda head: bool(header_on(head)) or _is_far_down(source, head), layout.encoding),
    )
    headers: list[tuple[Sheet, Header | None]] = []
    for sheet in sheets:
        try:
            headers.append((sheet, header_on(sheet)))
        except _LongSearchError:
            if layout.sheet or not any(header for _, header in headers):
                raise
            break  # the rest are named as unread, whatever they hold
    found = [header for _, header in headers if header]
    lacking = [sheet for sheet, header in headers if not header and folded(sheet.name) in map(folded, layout.sheet)]
    if lacking or not found:
        raise _no_header(source, next(iter(lacking or sheets), Sheet(source.path, ())), meanings)
    if layout.sheet:
        tables = [table_under(source, header, meanings, len(found) == 1) for header in found]
        others = [sheet for sheet, header in headers if not header]
    else:
        tables = [table_under(source, found[0], meanings, True)]
        others = [sheet for sheet in sheets if sheet.name != found[0].sheet.name]
    doubt_other_sheets(tables, others, [header.sheet.name for header in found])
    return tables


def chosen_sheets(source: Source, sheets: list[Sheet]) -> list[Sheet]:
    """Those that the layout names, or else all."""
    chosen: dict[str, Sheet] = {}
    for pattern in source.layout.sheet:
        fitting = [sheet for sheet in sheets if matches([sheet.name], pattern)]
        if not fitting:
            hint = suggestion(pattern, [sheet.name for sheet in sheets if sheet.name])
            raise InputError(f'{source.path}: it has no sheet "{pattern}". {hint}')
        chosen |= {sheet.name: sheet for sheet in fitting}
    return unnamed_if_alone(sheets) if len(sheets) == 1 else list(chosen.values()) or sheets


def chosen_part(source: Source, sheet: Sheet) -> Sheet:
    """The layout's `rows`; and of those, the ones `under` its title, as far as a blank row."""
    span, title = span_of(source.layout.rows or "1-") or (), source.layout.under
    rows = [row for row in sheet.rows if row.number in span] if source.layout.rows else list(sheet.rows)
    if title:
        names = [folded(next(filter(None, map(str, row.cells)), "")).strip("[]: ") for row in rows]
        rows = rows[names.index(wanted) + 1 :] if (wanted := folded(title).strip("[]: ")) in names else []
        rows = rows[: next((k for k in range(1, len(rows)) if rows[k].number > rows[k - 1].number + 1), len(rows))]
    return replace(sheet, rows=rows)


def _is_far_down(source: Source, head: Sheet) -> bool:
    """Whether the table is below the first rows of a text file, which this separator parts into several cells."""
    is_elsewhere = bool(source.layout.rows or source.layout.under) and not chosen_part(source, head).rows
    return is_elsewhere and 2 * sum(len(row.cells) > 1 for row in head.rows) > len(head.rows)


def doubt_other_sheets(tables: Sequence[Table], others: Sequence[Sheet], alike: Sequence[str]) -> None:
    """`alike` are all the sheets that have such a table."""
    read = [table.sheet.name for table in tables]
    doubtful = [sheet.name for sheet in others if any(any(map(is_number, row.cells)) for row in sheet.rows)]
    for sheet in (sheet for sheet in others if sheet.name not in doubtful):
        tables[0].leave_out_other(f'sheet "{sheet.name}", which has no numbers')
        doubt_notes(tables[0], sheet.rows)
    if doubtful:
        names = ", ".join(f'"{name}"' for name in doubtful[:10]) + " …" * (len(doubtful) > 10)
        done = (
            f"The sheets {names} have numbers, and are not read."
            if doubtful[1:]
            else f"The sheet {names} has numbers, and is not read."
        )
        tables[0].doubt(
            done, {"sheet": read if read[1:] else read[0]}, {"sheet": list(alike)} if list(alike) != read else None
        )


def _header(source: Source, sheet: Sheet, meanings: Meanings, least: int, tried: Iterator[int]) -> Header | None:
    given = source.layout.columns

    def score(headings: Sequence[Heading]) -> int:
        if max((next(tried) for each in headings if each.text), default=0) > MAX_HEADINGS:
            line = source.line(sheet=sheet.name) if sheet.name else source.line(rows="5-60")
            raise _LongSearchError(
                f"{source.path}: no header was found among {MAX_HEADINGS:,} headings, which is the limit. "
                f"Say where the table is, as in {line}."
            )
        found = matching.matches(headings, meanings, given)
        return sum(meanings[key].unit is not None or meanings[key].is_required for key in found)

    turned = sheet.turned() if len(sheet.rows) < 200 else None
    found = [header for each in (sheet, turned) if each and (header := find_header(each, score, least))]
    if found:
        return max(found, key=lambda header: score(header.headings))
    places = {letters(column): column for column in range(MAX_COLUMNS)}
    lettered = [
        places[name]
        for key, name in given.items()
        if name in places and meanings[key].is_required and meanings[key].unit is not None
    ]
    return header_above_numbers(sheet, lettered) if lettered else None


def _no_header(source: Source, sheet: Sheet, meanings: Meanings) -> InputError:
    if source.layout.under and not chosen_part(source, sheet).rows:
        return InputError(
            f'{sheet.place()}: it has no table under a title "{source.layout.under}". Check its spelling.'
        )
    required = {key: meaning.title for key, meaning in meanings.items() if meaning.is_required}
    example = {key: letters(place + 1) for place, key in enumerate(required)}
    return NoHeaderError(
        f"{sheet.place()}: no header row was found. Add one with the columns {', '.join(required.values())}; or give "
        f"each column's heading or letter, as in {source.line(columns=example)}."
    )
