"""A table that a command or a method takes, and that no ship file names."""

import os
import tomllib
from pathlib import Path
from typing import Any

from hullplug.errors import InputError
from hullplug.quantities import validated
from hullplug.tables.layout import Layout, Source, as_layout


class _Argument(Source):
    def line(self, **keys: Any) -> str:
        return f"--{self.key} '{self.layout.with_keys(**keys)}'"


def given_table(argument: str | os.PathLike[str], key: str) -> Source:
    """From a file's path, or from its layout as a ship file would have it: '{ file = "tests.xlsx", sheet = "2" }'."""
    text = os.fspath(argument)
    data: Any = {"file": text}
    if text.startswith("{") and not os.path.exists(text):  # noqa: PTH110 (Path.exists can raise)
        text = text.replace(os.sep, "/") if isinstance(argument, Path) else text  # on Windows, a Path has turned them
        try:
            data = tomllib.loads(f"layout = {text}")["layout"]
        except (tomllib.TOMLDecodeError, RecursionError):
            raise InputError(f"""{key}: this is no layout. Write one such as '{{ file = "a.xlsx" }}'.""") from None
    as_layout(data)  # which refuses one with no file
    layout = validated(Layout, data, key)
    return _Argument(Path(layout.file), key, layout)
