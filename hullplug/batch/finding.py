"""From the files, folders and globs that were typed, to the list of models."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from hullplug.batch.inputs import dependencies, keys_of, template_files
from hullplug.cad.read.formats import kind_of
from hullplug.errors import InputError
from hullplug.files import check_readable, matching, unreadable
from hullplug.model.toml_file import is_ship_file
from hullplug.plugin.registry import Registry

MAX_MODELS = 10_000


def find_models(
    typed: Sequence[str], template: Path | None, own: Sequence[Path], plugins: Registry | None = None
) -> tuple[list[Path], list[str]]:
    """Each model once, in the order given, and warnings. `own` are the files and folders that the batch writes.

    What matches nothing stays in the list, so that it shows in the summary as an error.
    """
    written = {path.resolve() for path in own}
    candidates: list[tuple[Path, bool]] = []  # each with whether it was named, and not just found in a folder
    for text in typed:
        before = len(candidates)
        for path in _matches(text, written):
            inside = _walk(path, written, plugins) if os.path.isdir(path) else None  # noqa: PTH112, which never raises
            for found in [path] if inside is None else inside:
                candidates.append((found, inside is None))
                if len(candidates) > MAX_MODELS:
                    raise InputError(f"{text}: a batch takes up to {MAX_MODELS:,} files. Split it into several.")
        if len(candidates) == before:
            candidates.append((Path(text), True))

    ship_files = [path for path, _ in candidates if is_ship_file(path) and not _same(path, template)]
    parts = [part for path in ship_files for part in dependencies([path])[1:]]
    spoken_for = {path.resolve() for path in (*parts, *(template_files(template) if template else ()))}
    models: dict[Path, Path] = {}
    tables = []
    for path, is_named in candidates:
        if is_named or (path.resolve() not in spoken_for and not _is_table(path, plugins)):
            models.setdefault(path.resolve(), path)
        elif path.resolve() not in spoken_for:
            tables.append(path)
    if not any(map(os.path.isfile, models.values())):
        _refuse(typed)
    tables = [path for path in tables if path.resolve() not in models]
    warning = (
        f"Tables found in folders were left out: {', '.join(map(str, tables[:3]))}{', ...' * (len(tables) > 3)}. "
        'If they are hull offsets, name them, as in "hulls/*.csv".'
    )
    return list(models.values()), [warning] if tables else []


def check_found(path: Path) -> None:
    """Say why a folder or a pattern, which came to no files, is no model."""
    if path.is_dir():
        raise InputError(f"{path}: there is no ship file or CAD file in this folder. Check the path.")
    if not path.exists() and re.search(r"[*?]", str(path)):
        raise InputError(f"{path}: no file matches this pattern. Check it.")


def _refuse(typed: Sequence[str]) -> None:
    try:
        check_found(Path(typed[0]))
    except OSError as error:
        raise unreadable(typed[0], error) from None
    check_readable(Path(typed[0]), 0)


def _same(path: Path, other: Path | None) -> bool:
    return other is not None and path.resolve() == other.resolve()


def _matches(text: str, written: set[Path]) -> list[Path]:
    """A glob passes over what the batch writes."""
    if (found := matching(text)) == [Path(text)]:
        return found
    return sorted((path for path in found if written.isdisjoint([path.resolve(), *path.resolve().parents])), key=_order)


def _walk(folder: Path, written: set[Path], plugins: Registry | None) -> Iterator[Path]:
    def kept(parent: str, names: list[str]) -> list[Path]:
        paths = (Path(parent, name) for name in names if not name.startswith((".", "~$")))
        return sorted((path for path in paths if path.resolve() not in written), key=_order)

    def refuse(error: OSError) -> None:
        raise unreadable(error.filename, error)

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [path.name for path in kept(parent, folders)]
        yield from (path for path in kept(parent, names) if _is_model(path, plugins))


def _is_model(path: Path, plugins: Registry | None) -> bool:
    if is_ship_file(path):  # other programs use TOML too, but one that is broken may well be ours
        keys = keys_of(path)
        return keys is None or bool({"hull", "condition", "criteria"} & {key.lower() for key in keys})
    return bool(kind_of(path) or (plugins and plugins.readers_for(path)))


def _is_table(path: Path, plugins: Registry | None) -> bool:
    return kind_of(path) == "offsets" and not (plugins and plugins.readers_for(path))


def _order(path: Path) -> list[str | int]:
    """hull-2 comes before hull-10."""
    pieces = re.split(r"([0-9]+)", path.as_posix().casefold())
    return [int(piece) if place % 2 else piece for place, piece in enumerate(pieces)]
