"""What the tables that list spaces have in common: a code or a name in each row, and words for yes and no."""

from collections.abc import Mapping
from dataclasses import replace

from hullplug.errors import InputError
from hullplug.names import folded
from hullplug.tables.cells import Row
from hullplug.tables.harmless import NO, YES
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Meaning, Meanings
from hullplug.tables.numbers import BLANKS
from hullplug.tables.reading import NoHeaderError, read_table
from hullplug.tables.table import Table

_SPACE = r"(tank|compartment|comp|space|room)"
LABELS = {
    "code": Meaning("Code", (rf"({_SPACE} )?(code|id|ident|tag)", rf"{_SPACE} (no|nr|number)")),
    "name": Meaning(
        "Name",
        (rf"({_SPACE} )?name|{_SPACE}s?", r"name en(g|gl|glish)?|english name", r"name .*|description|designation"),
    ),
}
LIQUID = Meaning("Liquid", r"liquid|fluid|contents?|product")
DENSITY = Meaning("Density", r"density|dens|rho|ro|po|ρ|sg|rd|specific gravity|relative density", "t/m^3")
VARIABLE = Meaning("Variable", r"variable|in use|(at )?worst|(m ?f ?s( x)?|fsm?|free surface( moment)?) (type|mode)")
AT_WORST = dict.fromkeys(("max", "maximum", "worst", "variable", "in use"), True) | dict.fromkeys(
    ("current", "actual", "real", "fixed"), False
)


def read_labelled(source: Source, meanings: Meanings, least: int, labels: tuple[str, ...] = ("code", "name")) -> Table:
    """The table, which must have one of the `labels` among its columns."""
    lacking: list[InputError] = []
    for key in labels:
        try:
            return read_table(source, {**meanings, key: replace(meanings[key], is_required=True)}, least)
        except InputError as error:
            if not isinstance(error, NoHeaderError) and f"it has no column {meanings[key].title}." not in str(error):
                raise
            lacking.append(error)
    raise lacking[0]


def use_words_for_worst(table: Table) -> None:
    """A column of nothing but max and current says which tanks are at their worst, whatever its heading."""
    model = [table.columns["free_surface"].index] if "free_surface" in table.columns else []
    for column in (*model, *table.unread):
        words = {folded(row.text(column)) for row in table.rows if row.text(column) not in BLANKS}
        if "variable" not in table.columns and column not in table.explained and words and words <= AT_WORST.keys():
            table.adopt("variable", column)
            if column in model:
                table.release("free_surface")


def word(table: Table, row: Row, key: str) -> str:
    """A cell's text; none for a dash."""
    text = table.text(row, key).strip()
    return "" if text in BLANKS else text


def flag(table: Table, row: Row, key: str, words: Mapping[str, bool] | None = None) -> bool | None:
    """Yes or no, or one of these words; None for a blank."""
    known = dict.fromkeys(YES, True) | dict.fromkeys(NO, False) | dict(words or {})
    if (text := folded(word(table, row, key))) and text not in known:
        choices = "max or current, or yes or no" if words else "yes or no"
        raise table.error(row, key, f'"{text[:40]}" is not understood. Write {choices}.')
    return known.get(text)
