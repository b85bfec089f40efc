"""Writing a ship as a ship file, with the comments and the order of the one that she was read from."""

import glob
import os
from collections.abc import Mapping, MutableMapping, MutableSequence, Sequence
from pathlib import Path
from typing import Any

import tomlkit

from hullplug.errors import InputError
from hullplug.files import beside, read_text, write_atomically
from hullplug.model.from_python import plain_keys
from hullplug.model.schema import FORMAT
from hullplug.model.toml_file import MAX_BYTES, is_ship_file
from hullplug.model.written import Written

_NOT_FILES = {"name", "from", "group", "liquid", "solid", "solids", "sheet", "under", "source", "title"}


def save(written: Written, path: Path, shapes: Sequence[Path], own_file: Path | None, saved: Sequence[str]) -> str:
    """`shapes` are copied beside it. Her `own_file` must be as it was read, or as it was `saved`. Gives the text."""
    if not is_ship_file(path):
        raise InputError(f"{path}: a ship file's name ends in .toml. Give one that does.")
    if not written.keys:
        raise InputError(f"{path}: this ship was not read from keys or files, so she cannot be written as them.")
    is_own = own_file is not None and path.is_file() and path.resolve() == (written.folder / own_file.name).resolve()
    if is_own and read_text(path, MAX_BYTES)[0] not in (written.text, *saved):
        raise InputError(f"{path}: it has been changed since she was read from it. Load it again, or save as another.")
    copies = {str(shape): f"{path.stem}-{shape.name}" for shape in shapes}
    keys = _refiled(plain_keys(written.keys), "", written.folder.resolve(), path.parent.resolve(), copies)
    document = tomlkit.parse(written.text)
    _update(document, keys if written.text else {"format": FORMAT, **keys}, 0)
    for shape in shapes:
        write_atomically(path.with_name(copies[str(shape)]), shape.read_bytes())
    write_atomically(path, (text := tomlkit.dumps(document)).encode())
    return text


def _refiled(value: Any, key: str, old: Path, new: Path, copies: Mapping[str, str]) -> Any:
    """With each name of a file as it must be written in the new folder."""
    if key == "columns":  # headings, of which one may be that of a column of files
        return value
    if isinstance(value, dict):
        return {name: _refiled(item, name, old, new, copies) for name, item in value.items()}
    if isinstance(value, list):
        return [_refiled(item, key, old, new, copies) for item in value]
    if not isinstance(value, str) or key in _NOT_FILES or not value.isprintable():
        return value
    if value in copies or old == new or Path(value).is_absolute():
        return copies.get(value, value)
    file = beside(old / "ship.toml", value)
    if not (key == "file" or os.path.isfile(file) or ("." in value and glob.glob(str(file)))):  # noqa: PTH113, PTH207
        return value
    try:
        return Path(os.path.relpath(file, new)).as_posix()
    except ValueError:  # on another drive
        return file.as_posix()


def _update(table: MutableMapping[str, Any], keys: Mapping[str, Any], depth: int) -> None:
    """Only what differs is touched."""
    for name in [name for name in table if name not in keys]:
        del table[name]
    for name, value in keys.items():
        before = table.get(name)
        if before is not None and _unwrapped(before) == value:
            continue
        if isinstance(before, MutableMapping) and isinstance(value, dict):
            _update(before, value, depth + 1)
        elif isinstance(before, tomlkit.items.AoT) and isinstance(value, list) and value:
            _update_tables(before, value)
        else:
            table[name] = _item(value, name, depth)


def _update_tables(tables: MutableSequence[Any], entries: Sequence[Mapping[str, Any]]) -> None:
    """Each is known by its name, and keeps its comments. Those above a table are the end of the one before it."""
    gaps: list[list[Any]] = [[], *map(_last_comments, tables)]
    before = {table.get("name", place): (table, gaps[place]) for place, table in enumerate(tables)}
    del tables[:]
    for place, entry in enumerate(entries):
        table, comments = before.pop(entry.get("name", place), (tomlkit.table(), [tomlkit.nl()]))
        _update(table, entry, 2)
        if tables:
            _append(tables[-1], comments)
        else:
            table.trivia.indent += "".join(item.as_string() for item in comments)
        tables.append(table)
    _append(tables[-1], gaps[-1])


def _append(table: Any, comments: Sequence[Any]) -> None:
    table.value.body.extend((None, item) for item in comments)


def _last_comments(table: Any) -> list[Any]:
    """Takes from a table the comments and blank lines after its last key."""
    body, found = table.value.body, []
    while body and body[-1][0] is None:
        found.append(body.pop()[1])
    return found[::-1]


def _unwrapped(item: Any) -> Any:
    return item.unwrap() if hasattr(item, "unwrap") else item


def _item(value: Any, name: str, depth: int) -> Any:
    """Sections have headings, and what is within them stands on one line."""
    if isinstance(value, dict):
        table: Any = (
            tomlkit.table(name == "criteria" or None) if depth < 2 and name != "offsets" else tomlkit.inline_table()
        )
        for key, item in value.items():
            table[key] = _item(item, key, 1 if name == "criteria" and depth == 0 else 2)
        return table
    if isinstance(value, list) and depth == 0 and value and all(isinstance(item, dict) for item in value):
        _update_tables(tables := tomlkit.aot(), value)
        return tables
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(_item(item, name, 2) for item in value)
        return array.multiline(len(value) > 2 and any(isinstance(item, dict) for item in value))
    return value
