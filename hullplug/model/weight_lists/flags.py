"""The columns of a weight list that switch a row off, or give its side."""

from collections.abc import Sequence

from hullplug.tables.cells import Row
from hullplug.tables.columns import WAYS
from hullplug.tables.harmless import NO, YES
from hullplug.tables.numbers import BLANKS, CENTRELINE, DIRECTIONS, is_number
from hullplug.tables.table import Table


def included_rows(table: Table) -> list[Row]:
    """Without those that an Include or Exclude column switches off."""
    rows = table.rows
    for key, off, on in (("include", NO, YES), ("exclude", YES, NO)):
        words = {row.number: table.text(row, key).casefold() for row in rows}
        if key not in table.columns or not set(words.values()) <= YES | NO | BLANKS:
            table.release(key)
            continue
        # Where only some rows are ticked, a blank is the other choice.
        has_blanks_off = key == "include" and not off & set(words.values()) and on & set(words.values())
        weights = [row for row in rows if is_number(row.cell(table.columns["mass"].index))]
        blank = [row for row in weights if words[row.number] in BLANKS and row.number not in table.counted]
        if key == "include" and blank and (on & set(words.values())):
            name = table.column_name(table.columns[key].index)
            if has_blanks_off:
                table.doubt_rows(blank, f"has no mark in {name}, and is left out", "skip_rows", "count_rows")
            else:
                table.doubt_rows(blank, f"is blank in {name}, and is counted", "count_rows", "skip_rows")
        gone = {number for number, word in words.items() if word in off} | {r.number for r in blank if has_blanks_off}
        for row in (row for row in rows if row.number in gone - table.counted):
            table.leave_out(row, "switched off")
        rows = [row for row in rows if row.number not in gone - table.counted]
    return rows


def directions(table: Table, rows: Sequence[Row], key: str, flag: str) -> dict[int, int]:
    """By row, the direction that the column `flag` gives to the distances in the column `key`."""
    if key in table.columns and flag not in table.columns:
        _adopt_next_column(table, rows, key, flag)
    if flag not in table.columns or key not in table.columns:
        table.release(flag)
        return {}
    axis, said, unclear = table.columns[key].meaning.axis, {}, []
    typed = {row.number: table.typed(row, key) for row in rows}
    for row in (row for row in rows if (number := typed[row.number]) and number.value and not number.suffix):
        word = table.text(row, flag).casefold().replace(".", "")
        if DIRECTIONS.get(word, ("",))[0] == axis:
            said[row.number] = DIRECTIONS[word][1]
        elif word not in BLANKS and not CENTRELINE.fullmatch(word):
            unclear.append(row)
    if unclear := [row for row in unclear if row.number not in table.counted]:
        done = f'has "{table.text(unclear[0], flag)[:20]}" for its side, and is placed by its number alone'
        table.doubt_rows(unclear, done, "count_rows")
    signs = {number: 1 if each.value > 0 else -1 for number, each in typed.items() if each and number in said}
    if -1 not in signs.values():
        return said
    # The numbers have signs of their own, and the column only tells which way is positive.
    positive = {said[number] * sign for number, sign in signs.items()}
    if len(positive) == 1:
        return dict.fromkeys(typed, positive.pop())
    name, own = table.column_name(table.columns[flag].index), WAYS[axis, table.columns[key].sign]
    done = f"The {name} disagrees with the signs of {key.upper()}, which is read as positive {own}."
    table.doubt(done, {"ignore": [table.column_key(table.columns[flag].index)]})
    return {}


def _adopt_next_column(table: Table, rows: Sequence[Row], key: str, flag: str) -> None:
    """One with no heading of its own, just after the distances, that holds nothing but their directions."""
    column = table.columns[key]
    after, headings = column.index + 1, table.header.headings
    words = {row.text(after).casefold() for row in rows} - BLANKS
    ways = {word for word in words if DIRECTIONS.get(word, ("",))[0] == column.meaning.axis}
    is_its_own = after < len(headings) and headings[after].words in ("", column.heading.words)
    if ways and is_its_own and all(CENTRELINE.fullmatch(word) for word in words - ways):
        table.adopt(flag, after)
