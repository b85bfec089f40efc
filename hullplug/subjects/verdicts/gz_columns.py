"""Finding one condition's curve in a file of righting arms, and accounting for what stands beside it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from hullplug.errors import suggestion
from hullplug.names import at, folded
from hullplug.tables.cells import Row
from hullplug.tables.columns import ColumnReader
from hullplug.tables.headings import Heading, heading_of, words_of
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Match, Meaning, columns_named, wording_of
from hullplug.tables.notes import line_of, read_notes
from hullplug.tables.numbers import DIRECTIONS
from hullplug.tables.reading import NoHeaderError, doubt_other_sheets, read_table
from hullplug.tables.sheets import read_sheets
from hullplug.tables.table import Table

_HEEL = r"(heel(ing)?( angles?)?|angles?( of (heel|inclination))?|degrees of heel|inclination|phi|φ|ϕ|theta|θ)"
_ARM = r"(gz|ra|righting (arm|lever)s?( gz)?|gz righting (arm|lever))( in heel)?"
_GZ = rf"{_ARM}|{_ARM} corrected|corrected {_ARM}"
_SIDE = r"(to )?(?P<side>port|ps|stbd?|sb|starboard|p|s)( side)?"
_ARMS = Meaning("GZ", _GZ, "m")
_UNCORRECTED = re.compile(r"(?i)\b(gz|arms?|levers?)( is| are|,)? \(?(un|not )corrected|\buncorrected (gz|righting)")
# What programs print beside GZ. It follows from the floating position, or GZ follows from it.
_PRINTED = re.compile(
    r"(area( under .*)?|dynamic(al)? .*|(origin )?depth|(mean )?(draft|draught)( .*)?|(degrees of )?trim( .*)?"
    r"|wl (length|beam)|beam( .*)?|(wetted|waterpl\w*) .*|.* coeff.*|c[bpmw]|[ltv]c[bf]( .*)?|k[nbm]( sin.*)?"
    r"|kg sin.*|sin .*|max deck inclination|righting moment|rm|(righting arms? )?in trim|righting arms? in trim)"
)


def open_curves(source: Source, name: str, names: Sequence[str], is_chosen: bool) -> Table:
    """With the columns heel and gz, and gz_port if each side has its own.

    `name` is the condition's, or the column's if one `is_chosen`. `names` are those of all that read this file.
    """
    sheets = [] if source.layout.sheet else read_sheets(source.path, lambda _: True, source.layout.encoding)
    own = [sheet.name for sheet in sheets if folded(sheet.name) == folded(name) and len(sheets) > 1]
    layout = source.layout.model_copy(update={"sheet": own}) if own else source.layout
    table = _with_heels(replace(source, layout=layout), name)
    if own:
        doubt_other_sheets([table], [sheet for sheet in sheets if folded(sheet.name) not in map(folded, names)], own)
    headings, given = table.header.headings, table.columns.pop("gz", None)
    free = [k for k in range(len(headings)) if k != table.columns["heel"].index and k not in table.explained]
    if given and "gz" in source.layout.columns:
        found = [given.index]
    else:
        found = [k for k in free if _is_for(headings[k], name)]
        if not found and is_chosen:
            found = columns_named(name, headings, table.sheet.is_turned)
        if not found and (not is_chosen or own or "condition" in table.columns):
            found = _of_arms(headings, free)
    if not found:
        wanted = f'"{name}"' if is_chosen else f'"GZ" or "{name}"'
        hint = suggestion(name, [headings[k].text for k in free])
        raise table.error(None, None, f"there is no column {wanted}. Set gz_column. {hint}")
    if len(found) == 2 and {side_of(headings[k]) for k in found} == {1, -1}:
        found.sort(key=lambda k: -side_of(headings[k]))
    elif len(found) > 1:
        both = " and ".join(f'"{headings[k].text}"' for k in found[:2])
        line = source.line(columns={"gz": table.column_key(found[0])})
        raise table.error(None, None, f"the columns {both} mean the same. Say which is to be read, as in {line}.")
    for key, column in zip(("gz", "gz_port"), found, strict=False):
        _take_arms(table, key, column, name)
    for column in (k for k in table.unread if k not in table.explained):
        if any(_is_for(headings[column], other) for other in names if other != name):
            table.explained[column] = "another condition's"
        elif any(_PRINTED.fullmatch(each.words) for each in headings[column].wordings if not each.below):
            table.explained[column] = "on which no rule draws"
    return table


def _with_heels(source: Source, name: str) -> Table:
    """Until the curve's column is chosen, it is sought as one of words, of which there may be several."""
    stem = re.escape(heading_of(name).words or words_of(name))
    meanings = {
        "heel": Meaning("Heel", rf"{_HEEL}( degrees)?", "deg", "y", is_required=True, is_known_by_unit=False),
        "gz": Meaning("GZ", rf"(({_GZ}) )?{stem}( ({_GZ}))?( .*)?|({_GZ})( .*)?", is_required=True),
        "condition": Meaning("Condition", r"(load(ing)? ?)?(condition|case)( name)?"),
    }
    try:
        return read_table(source, meanings)
    except NoHeaderError as error:
        try:
            return read_table(source, meanings | {"gz": replace(meanings["gz"], is_required=False)}, least=1)
        except NoHeaderError:
            raise error from None


def _is_for(heading: Heading, name: str) -> bool:
    """Whether it is the name, with at most a unit, a side and the word GZ."""
    own = re.escape(words_of(name))
    texts = [" ".join([each.words, *map(words_of, heading.asides)]) for each in heading.wordings if not each.below]
    pattern = rf"(({_GZ}) )?{own}( ({_GZ}))?( {_SIDE})?"
    return any(re.fullmatch(pattern, text) for text in (words_of(heading.text), *texts))


def _of_arms(headings: Sequence[Heading], free: Sequence[int]) -> list[int]:
    """The columns that are headed GZ: by all their words if there are any such, or else by their last lines."""
    for is_whole in (True, False):
        found = [
            column
            for column in free
            for each in headings[column].wordings
            if not (each.below or (is_whole and each.above)) and re.fullmatch(rf"({_GZ})( {_SIDE})?", each.words)
        ]
        if found:
            return list(dict.fromkeys(found))
    return []


def side_of(heading: Heading) -> int:
    """1 if a heading says starboard, -1 if it says port, and otherwise 0."""
    last = [each.words.removesuffix(" side").rpartition(" ")[2] for each in heading.wordings]
    ways = [*heading.bearing.ways, *(DIRECTIONS[word] for word in last if word in DIRECTIONS)]
    return next((-sign for axis, sign in ways if axis == "y"), 0)


def _take_arms(table: Table, key: str, column: int, name: str) -> None:
    heading, read = table.header.headings[column], {row.number for row in table.rows}
    beside = [*table.header.title, *(row for row in table.header.body if row.number not in read)]
    notes = read_notes(beside)
    asides = tuple(aside for aside in heading.asides if words_of(aside) not in words_of(name))
    match = Match(column, wording_of(heading)._replace(below=""))
    with at(f"{table.place()}, {table.column_name(column)}"):
        found = ColumnReader(table.source, notes, table.doubt)("gz", _ARMS, replace(heading, asides=asides), match, ())
    table.columns[key] = replace(found, key=key)
    if "gz" not in table.source.layout.columns and any(_UNCORRECTED.search(line_of(row)) for row in beside):
        done = "A note says that GZ is not corrected for free surface, and it is taken as if it were."
        table.doubt(done, {"columns": {"gz": table.column_key(column)}})


def rows_for(table: Table, name: str, names: Sequence[str]) -> list[Row]:
    """Where a column says whose each row is, this condition's. A blank there continues the name above it."""
    owners, owner = [], ""
    for row in table.rows:
        owners.append(owner := table.text(row, "condition") or owner)
    if len(set(owners)) == 1 and folded(owner) not in {folded(other) for other in names if other != name}:
        return table.rows
    if folded(name) not in map(folded, owners):
        raise table.error(None, "condition", f'no row is for "{name}". Set gz_column. {suggestion(name, set(owners))}')
    unjudged = []
    for row, owner in zip(table.rows, owners, strict=True):
        if folded(owner) != folded(name):
            table.leave_out(row, "another condition's")
            unjudged += [] if folded(owner) in map(folded, names) else [row]
    if unjudged:
        table.doubt_rows(unjudged, "is for a condition that the ship file does not have", "skip_rows")
    return [row for row, owner in zip(table.rows, owners, strict=True) if folded(owner) == folded(name)]
