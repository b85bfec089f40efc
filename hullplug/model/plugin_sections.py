"""The tables of a ship file that plugins' commands own."""

import contextlib
import difflib
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol, cast

from hullplug.cad.read.formats import Format
from hullplug.errors import InputError, suggestion
from hullplug.frames import Frames
from hullplug.model.named_files import files_named
from hullplug.model.schema import ShipFile
from hullplug.quantities import MissingKeysError, Schema, Section, validated

_NEAR_MISS = 0.75  # as alike as "dekc" and "deck"; "towing" and "opening" are 0.62

Owners = Sequence[tuple[str, type]]  # each plugin that claims a table, with its schema


class Plugins(Protocol):
    """What reading a ship file asks of the plugins, and only when it meets a key or a format that is not its own."""

    warnings: list[str]
    has_failures: bool

    @property
    def sections(self) -> Mapping[str, Owners]: ...
    def format_of(self, path: Path) -> Format: ...


@dataclass(frozen=True)
class PluginSections:
    tables: dict[str, Section] = field(default_factory=dict)
    faults: dict[str, str] = field(default_factory=dict)  # why each of the other tables was left out
    files: list[Path] = field(default_factory=list)


def read_sections(
    keys: Mapping[str, Any], path: Path, imperial: bool, plugins: Plugins, frames: Frames | None = None
) -> PluginSections:
    """`keys` are the top-level ones that hullplug does not know. A user's slip is an error; a plugin's fault is not."""
    found = PluginSections()
    for name, table in keys.items():
        if name not in plugins.sections:
            _refuse_unless_orphaned(name, table, path, plugins)
            fault = "no plugin that loaded owns it."
        elif not (fault := _fault(name, plugins.sections[name])):
            plugin, schema = plugins.sections[name][0]
            try:
                with contextlib.redirect_stdout(sys.stderr):
                    found.tables[name] = validated(schema, table, f"{path}, [{name}]", imperial, path, frames)
            except InputError:
                raise
            except (Exception, SystemExit) as error:
                fault = f"the plugin {plugin} raised {type(error).__name__} on it: {error}"
        if fault:
            found.faults[name] = f"{path}: [{name}] was left out, since {fault}"
    found.files.extend(files_named(found.tables, keys, path))
    return found


def _is_same(one: type, other: type) -> bool:
    """A plugin's file is run anew for each ship, and makes its classes again under the same names."""
    return one is other or ("<locals>" not in one.__qualname__ and repr(one) == repr(other))


def section_of(schema: type[Schema], found: PluginSections, place: str, plugins: Plugins) -> Schema:
    """`Ship.section`."""
    names = [name for name, owners in plugins.sections.items() if any(_is_same(each, schema) for _, each in owners)]
    if not names:
        raise InputError(
            f"{place}: no command of the plugins that are loaded has section={schema.__name__}. "
            "Load the module that this class is from as a plugin, and give the class to its Command."
        )
    for name in names:
        if fault := _fault(name, plugins.sections[name]):
            raise InputError(f"{place}: [{name}] cannot be used, since {fault}")
        if name in found.faults:
            raise InputError(found.faults[name])
    written = [name for name in names if name in found.tables]
    if len(written) > 1:
        raise InputError(f"{place}: [{written[0]}] and [{written[1]}] hold the same settings. Keep one.")
    if written:
        return cast(Schema, found.tables[written[0]])
    try:
        return validated(schema, {}, f"{place}, [{names[0]}]")
    except MissingKeysError:
        needed = ", ".join(key.alias or name for name, key in schema.model_fields.items() if key.is_required())
        raise InputError(f"{place}: there is no [{names[0]}]. Add that table to a ship file, with {needed}.") from None


def _fault(name: str, owners: Owners) -> str:
    """Why the plugins' claim to a table cannot be met, if it cannot."""
    plugin, schema = owners[0]
    if len(owners) > 1:
        return f"both {' and '.join(each for each, _ in owners)} claim it. Remove one of the plugins."
    if name in ShipFile.model_fields:
        return f"it is hullplug's own. The plugin {plugin} must give its command another name."
    if not (isinstance(schema, type) and issubclass(schema, Section)):
        return f"the section of the plugin {plugin} is not a subclass of hullplug.criteria.Parameters."
    return ""


def _refuse_unless_orphaned(name: str, table: object, path: Path, plugins: Plugins) -> None:
    """A key that nobody owns is an error, unless it may well be the table of a plugin that failed to load."""
    known = [*ShipFile.model_fields, *plugins.sections]
    is_table = isinstance(table, dict)
    is_near_miss = difflib.get_close_matches(name.casefold()[:200], map(str.casefold, known), cutoff=_NEAR_MISS)
    if is_table and plugins.has_failures and not is_near_miss:
        return
    advice = ["If it is a plugin's table, install that plugin, or pass --plugin FILE.py.", *plugins.warnings]
    raise InputError(" ".join([f"{path}, {name}: this key is unknown.", suggestion(name, known), *advice * is_table]))
