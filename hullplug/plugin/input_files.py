"""Every file that was read for a ship, none of which is ever overwritten."""

from collections.abc import Sequence
from pathlib import Path

from hullplug.criteria.judge import Rule
from hullplug.model.model import Model
from hullplug.model.named_files import files_named


def input_files(model: Model, rules: Sequence[Rule] = ()) -> list[Path]:
    """Every file that was read for her, with those that the parameters of these criteria, or of any, name."""
    used = {rule.criteria.name.casefold() for rule in rules}
    tables = [model.criteria, *(own.parameters for own in model.own_criteria.values())]
    written = [
        given for table in tables for name, given in table.items() if not rules or name.strip().casefold() in used
    ]
    named = files_named([rule.parameters for rule in rules], written, model.ship_file)
    return list({path.resolve(): path for path in (*model.inputs, *named)}.values())
