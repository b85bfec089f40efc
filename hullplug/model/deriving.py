"""A ship with one condition more, or one changed, and all her geometry as it was."""

import copy
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from hullplug.errors import InputError
from hullplug.model.condition_sections import ConditionReader, ConditionSection
from hullplug.model.conditions import Condition
from hullplug.model.from_python import plain_keys
from hullplug.model.model import Model
from hullplug.model.schema import MAX_CASES
from hullplug.model.weights import WeightReader
from hullplug.model.written import FROM_PYTHON
from hullplug.names import folded
from hullplug.quantities import validated


def changed(model: Model, **fields: Any) -> Model:
    """As `dataclasses.replace`, for fields that leave her shape alone: what is known of that is kept."""
    _ = model.topside, model.clashes
    other = copy.copy(model)
    vars(other).update(fields)
    return other


def with_condition(model: Model, keys: Mapping[str, Any]) -> Model:
    """It takes the place of any with its name, and those that are from that one follow it."""
    keys = plain_keys(keys)
    reader = model.condition_reader or ConditionReader(
        FROM_PYTHON, False, model.hull, Condition("Light ship", (), model.water_density)
    )
    first = _section(reader, keys)
    place, written = model.written.place_of(first.name), list(model.written.conditions)
    if first.base is not None and folded(first.base) == folded(first.name):
        raise InputError(f'{reader.file}, condition "{first.name}": it cannot be from itself. Give it another name.')
    if place >= MAX_CASES:
        raise InputError(f"{reader.file}: she has {MAX_CASES:,} conditions, which is the limit. Use one name again.")
    later = written[place + 1 :]
    names = {folded(each["name"]) for each in later}
    order = [*later, keys] if first.base is not None and folded(first.base) in names else [keys, *later]
    named = WeightReader(model.written.folder / reader.file.name, reader.imperial, model.hull)
    sections = [first if each is keys else _section(reader, each) for each in order]
    conditions = reader.read_all(sections, named, model.conditions[:place])
    limits = [limit.among(conditions) for limit in model.structure.limits]
    return changed(
        model,
        conditions=tuple(conditions),
        written=model.written.with_conditions([*written[:place], *order]),
        structure=replace(model.structure, limits=tuple(limits)),
        inputs=tuple(dict.fromkeys([*model.inputs, *named.files])),
        tables=(*model.tables, *named.tables),
        warnings=(*model.warnings, *named.warnings),
    )


def altered(model: Model, keys: Mapping[str, Any]) -> Model:
    """For a trial: one condition is changed under its own name, and the change is not kept in what is `written`."""
    reader = model.condition_reader
    assert reader is not None
    named = WeightReader(reader.file, reader.imperial, model.hull)
    return changed(model, conditions=tuple(reader.read_all([_section(reader, keys)], named, model.conditions)))


def _section(reader: ConditionReader, keys: Mapping[str, Any]) -> ConditionSection:
    name = f' "{keys["name"]}"' if "name" in keys else ""
    return validated(
        ConditionSection, keys, f"{reader.file}, condition{name}", reader.imperial, frames=reader.hull.frames
    )
