"""From a command's MODEL and options to a ship."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import hullplug
from hullplug.arguments import refuse_for_tables
from hullplug.cli.options import Units
from hullplug.errors import InputError
from hullplug.plugin.registry import Registry


def load_ship_or_tables(
    models: Sequence[Path],
    plugins: Sequence[Path] | None,
    options: Mapping[str, Any],
    units: Units | None = None,
    takes_tables: bool = False,
    results: Mapping[str, Any] | None = None,
) -> Any:
    """A Ship; or for a file of GZ tables with no hull, if the command `takes_tables`, a TableShip."""
    from hullplug.model.toml_file import holds_tables, is_ship_file, read_toml

    ship: Any
    toml = read_toml(models[0]) if len(models) == 1 and is_ship_file(models[0]) else None
    if toml is None:
        ship = hullplug.load(models, plugins=plugins or (), **options)
    elif not holds_tables(toml.data):
        from hullplug.model.shipfile import read_ship_file

        registry = Registry(plugins or ())
        ship = hullplug.Ship(read_ship_file(models[0], options, registry, toml=toml), registry)
    elif takes_tables:
        from hullplug.subjects.verdicts.table_file import read_gz_tables

        refuse_for_tables(str(models[0]), **options, **(results or {}))
        ship = hullplug.TableShip(read_gz_tables(models[0], toml), Registry(plugins or ()))
    else:
        raise InputError(f"{models[0]}: it has GZ tables and no hull, so only check and limit-kg can use it.")
    if units is not None:
        ship.model = replace(ship.model, show_imperial=units is Units.IMPERIAL)
    if results:
        ship.model = ship.model.with_results(**results)
    return ship
