"""A condition's tanks from a table: a row for each, with how much it holds."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from hullplug.errors import InputError, suggestion
from hullplug.model.conditions import Contents
from hullplug.model.contents import ContentsEntry, Hold, volume_of
from hullplug.model.space_tables import (
    AT_WORST,
    DENSITY,
    LABELS,
    LIQUID,
    VARIABLE,
    flag,
    read_labelled,
    use_words_for_worst,
    word,
)
from hullplug.model.spaces import Tank
from hullplug.names import at, folded
from hullplug.quantities import validated
from hullplug.tables.account import Account
from hullplug.tables.cells import Row
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Meaning
from hullplug.tables.sums import without_named_totals
from hullplug.tables.table import Table

_AMOUNTS = {  # the first that a row has is used
    "mass": Meaning("Mass", r"mass|weight|wt|m|tonnes", "t"),
    "volume": Meaning("Volume", r"vol(ume)?|v", "m^3"),
    "fraction": Meaning("Fraction", r"fraction|(per ?cent |pct )?(full|fill(ed|ing)?|load)|per ?cent|pct", ""),
    "sounding": Meaning("Sounding", r"sounding|snd|innage", "m"),
    "ullage": Meaning("Ullage", r"ullage|ull", "m"),
}
_MEANINGS = {
    **LABELS,
    **_AMOUNTS,
    "density": DENSITY,
    "liquid": LIQUID,
    "variable": VARIABLE,
    "free_surface": Meaning("Model", r"free surface( model)?"),
    "free_surface_moment": Meaning("FSM", (), "t*m"),
}
_AGREES = 0.02  # of the capacity: two amounts in one row
_LEAST_ROUNDING, _MOST_ROUNDING = 0.001, 0.01  # of the capacity, by which a full tank's figure may be over


def fill_from_table(hold: Hold, source: Source) -> Account:
    """Tanks that it does not list stay as they were."""
    table = _table(source)
    by_label = {folded(label): tank for tank in hold.tanks for label in (tank.code, tank.name) if label}
    seen: dict[Tank, Row] = {}
    mass, blank = 0.0, []
    for row in without_named_totals(table, table.rows):
        amounts = {key: value for key in _AMOUNTS if (value := table.value(row, key)) is not None}
        if (tank := _tank(table, row, by_label, amounts)) is None:
            continue
        if tank in seen:
            raise table.error(row, None, f'"{tank.name}" is also in {table.spans([seen[tank].number])}. Keep one.')
        seen[tank] = row
        if not amounts and row.number not in table.counted:
            blank.append(row)
        _fill(hold, table, row, tank, amounts or {"fraction": 0.0})
        mass += hold.contents[tank].mass if tank in hold.contents else 0.0
    if blank:
        table.doubt_rows(blank, "has no amount, and its tank is taken as empty", "count_rows", "skip_rows")
    if not seen:
        raise table.error(None, None, "it names none of her tanks. Check its codes and names.")
    return table.account(f"{mass:.2f} t in {sum(tank in hold.contents for tank in seen)} tanks")


def _table(source: Source) -> Table:
    table = read_labelled(source, _MEANINGS, 1)
    headings = [heading.text for heading in table.header.headings]
    if "%" in headings and not table.columns.keys() & _AMOUNTS.keys():  # a heading with no words
        layout = source.layout.model_copy(
            update={
                "columns": source.layout.columns | {"fraction": "%"},
                "units": source.layout.units | {"fraction": "%"},
            }
        )
        table = read_labelled(replace(source, layout=layout), _MEANINGS, 1)
    if not table.columns.keys() & _AMOUNTS.keys():
        line = source.line(columns={"mass": "its heading"})
        raise table.error(None, None, f"it has no column {', '.join(_AMOUNTS)}. Say which is one, as in {line}.")
    use_words_for_worst(table)
    return table


def _tank(table: Table, row: Row, by_label: Mapping[str, Tank], amounts: Mapping[str, float]) -> Tank | None:
    """None for a row that puts nothing aboard, and is no tank of hers."""
    labels = [label for key in LABELS if (label := word(table, row, key))]
    found = list(dict.fromkeys(by_label[folded(label)] for label in labels if folded(label) in by_label))
    if found[1:]:
        raise table.error(row, None, f'its code is that of "{found[0].name}", and its name another\'s. Correct one.')
    if found:
        return found[0]
    if any(value or key == "ullage" for key, value in amounts.items()):
        names = dict.fromkeys(each for tank in by_label.values() for each in (tank.code, tank.name) if each)
        hint = suggestion(labels[0], names) if labels else "Add one."
        cause = f'there is no tank "{labels[0]}"' if labels else "it has no code or name"
        raise table.error(row, None, f"{cause}. {hint} {table.to_skip(row)}")
    table.leave_out(row, "empty, and not among her tanks" if labels else "with no name")
    if labels and flag(table, row, "variable", AT_WORST):
        table.doubt_rows([row], "is to be taken at its worst, but is no tank of hers, and is left out", "skip_rows")
    return None


def _fill(hold: Hold, table: Table, row: Row, tank: Tank, amounts: Mapping[str, float]) -> None:
    (key, amount), *others = amounts.items()
    keys: dict[str, Any] = {key: amount, "variable": flag(table, row, "variable", AT_WORST)}
    keys |= {name: word(table, row, name) or None for name in ("liquid", "free_surface")}
    keys |= {
        "density": table.value(row, "density") or None,
        "free_surface_moment": table.value(row, "free_surface_moment"),
    }
    if not (keys["density"] or keys["liquid"] or tank.density) and amounts.get("mass") and amounts.get("volume"):
        keys["density"] = amounts["mass"] / amounts["volume"]
    if key == "fraction" and amount > 1 + _LEAST_ROUNDING and table.columns[key].unit != "%":
        line = table.source.line(units={"fraction": "%"})
        raise table.error(row, key, f"{amount:g} is more than full. If it is per cent, write {line}.")
    entry = validated(
        ContentsEntry, {name: value for name, value in keys.items() if value is not None}, table.place(row)
    )
    with at(table.place(row)):
        hold.put(tank, entry, _rounding(table, row, key))
        held = hold.contents.get(tank) or replace(hold.when_empty[tank], density=hold.when_empty[tank].density or 1.0)
        _compare(table, held, key, others)


def _rounding(table: Table, row: Row, key: str) -> float:
    """A yard's figure for a full tank may be over by a unit in its last place."""
    typed = table.typed(row, key)
    if key not in ("mass", "volume") or not typed or not typed.value:
        return _LEAST_ROUNDING
    step = 10.0 ** -len(f"{typed.value:.6f}".rstrip("0").partition(".")[2])
    return min(max(step / abs(typed.value), _LEAST_ROUNDING), _MOST_ROUNDING)


def _compare(table: Table, held: Contents, used: str, others: Sequence[tuple[str, float]]) -> None:
    for key, amount in others:
        try:
            volume = volume_of(held.tank, ContentsEntry.model_construct(None, **{key: amount}), held.density)
        except InputError:
            volume = float("inf")
        if abs(volume - held.volume) > _AGREES * held.tank.capacity:
            table.doubt(
                f'"{held.tank.name}" is filled by its {used}, to {100 * held.volume / held.tank.capacity:.1f} %, '
                f"and its {key} does not agree.",
                {"ignore": [table.column_key(table.columns[key].index)]},
                {"ignore": [table.column_key(table.columns[used].index)]},
            )
