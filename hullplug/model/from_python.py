"""A ship file's keys as a program gives them: with tuples, arrays, paths, and shapes in place of files."""

import os
import shutil
import tempfile
import weakref
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from hullplug.cad import live_shapes
from hullplug.errors import InputError
from hullplug.model.toml_file import MAX_NESTING


class ShapeFiles:
    """The BREP files that stand for shapes. They last as long as any ship that was made from them."""

    def __init__(self) -> None:
        self.paths: list[Path] = []

    def add(self, shape: Any) -> str:
        if not self.paths:
            self._folder = Path(tempfile.mkdtemp(prefix="hullplug-"))
            weakref.finalize(self, shutil.rmtree, self._folder, ignore_errors=True)
        with live_shapes.as_file(shape) as path:
            self.paths.append(Path(shutil.move(path, self._folder / f"shape-{len(self.paths) + 1}.brep")))
        return str(self.paths[-1])


def plain_keys(keys: Mapping[str, Any], shapes: ShapeFiles | None = None) -> dict[str, Any]:
    """As TOML would give them. A key whose value is None is left out."""
    if not isinstance(keys, Mapping):
        raise InputError(f"A {type(keys).__name__} was given, and not a dict with the keys of a ship file.")
    return _plain(keys, shapes, "", 0)


def _plain(value: Any, shapes: ShapeFiles | None, key: str, depth: int) -> Any:
    if depth > MAX_NESTING:
        raise InputError(f"{key}: the tables and lists nest more than {MAX_NESTING} deep, which is the limit.")
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, str | int | float):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {str(k): _plain(item, shapes, str(k), depth + 1) for k, item in value.items() if item is not None}
    if shapes is not None and key == "file" and live_shapes.is_shape(value):
        return shapes.add(value)
    if isinstance(value, list | tuple):
        return [_plain(item, shapes, key, depth + 1) for item in value]
    hint = ' A shape goes under the key "file".' * (shapes is not None)
    raise InputError(
        f"{key}: a ship file cannot hold a {type(value).__name__}. Give numbers, text, lists or dicts.{hint}"
    )
