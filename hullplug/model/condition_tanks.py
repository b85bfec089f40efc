"""A condition's key `tanks`: tables, and entries by name that prevail over them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from hullplug.errors import InputError
from hullplug.model.conditions import Condition
from hullplug.model.contents import Filling, Hold
from hullplug.model.filling_tables import fill_from_table
from hullplug.model.named_tables import NamedTables
from hullplug.model.spaces import Tank
from hullplug.names import at
from hullplug.quantities import Section
from hullplug.tables.layout import FileLayout, Layout


class TanksSection(Section):
    tables: list[FileLayout] = Field(default_factory=list, max_length=100)
    entries: dict[str, Filling] = Field(default_factory=dict)


def _parted(value: object) -> object:
    """`file` names a table if it has the name of one, and otherwise it is a tank with its filling."""
    tables: list[object] = []
    entries: dict[str, Any] = {}
    for item in value if isinstance(value, list) else [value]:
        if _is_file(item):
            tables.append(item)
        elif not isinstance(item, dict):
            raise InputError('this must be a table of keys. Write it as { "FW 1" = 0.5 }, or { file = "tanks.csv" }.')
        else:
            layout = {key: item[key] for key in item if key in Layout.model_fields and _is_file(item.get("file"))}
            tables += [layout] * bool(layout)
            entries |= {key: filling for key, filling in item.items() if key not in layout}
    return {"tables": tables, "entries": entries}


def _is_file(value: object) -> bool:
    return isinstance(value, str) and not re.fullmatch(r"[-+\d\s.,eE/]*%?\s*", value)


Tanks = Annotated[TanksSection, BeforeValidator(_parted)]


def with_tanks(
    condition: Condition,
    section: TanksSection,
    tanks: Sequence[Tank],
    liquids: Mapping[str, float],
    named: NamedTables,
    place: str,
) -> Condition:
    hold = Hold(tanks, liquids, condition.contents, condition.when_empty, named.hull.length)
    for layout in section.tables:
        with at(f"{place}, tanks"):
            named.tables.append(fill_from_table(hold, named.source("tanks", layout)))
    hold.fill(section.entries, place)
    contents = tuple(hold.contents[tank] for tank in tanks if tank in hold.contents)
    return replace(condition, contents=contents, when_empty=tuple(hold.when_empty.values()))
