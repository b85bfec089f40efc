"""Reading any of the TOML files that users type: ship files, GZ tables and readings."""

import re
import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from hullplug.errors import InputError
from hullplug.files import MEGABYTE, read_text

MAX_BYTES = 5 * MEGABYTE
MAX_NESTING = 20
MAX_VALUES = 500_000

# tomllib's time grows as the square of a key's parts.
_DEEP_KEY = re.compile(r"""(?m)(?:^|[{,])[ \t]*+\[{0,2}(?:[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.){100}""")


class Toml(NamedTuple):
    data: dict[str, Any]
    warning: str | None  # if its encoding had to be guessed
    text: str = ""


def read_toml(path: Path) -> Toml:
    text, warning = read_text(path, MAX_BYTES)
    too_many = InputError(f"{path}: it has more than {MAX_VALUES:,} values, which is the limit. Move weights to CSV.")
    if text.count(",") > MAX_VALUES:  # which is quicker to see than to parse
        raise too_many
    try:
        if not (too_deep := bool(_DEEP_KEY.search(text))):
            data = tomllib.loads(text)
            too_deep = _depth(data) > MAX_NESTING
    except RecursionError:
        too_deep = True
    except ValueError as error:
        hint = _syntax_hint(text, str(error)) if is_ship_file(path) else "Give the TOML file here."
        raise InputError(f"{path}: this is not valid TOML: {error}. {hint}") from None
    if too_deep:
        raise InputError(f"{path}: its tables and lists nest more than {MAX_NESTING} deep, which is the limit.")
    if _count(data) > MAX_VALUES:
        raise too_many
    return Toml(data, warning, text)


def is_ship_file(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def holds_tables(data: dict[str, Any]) -> bool:
    """Whether these are the keys of a ship file with no hull, and GZ tables in its place."""
    conditions = data.get("condition", [])
    conditions = conditions if isinstance(conditions, list) else [conditions]
    keys = {key.lower() for condition in conditions if isinstance(condition, dict) for key in condition}
    return "hull" not in data and bool("particulars" in data or keys & {"gz", "gz_file", "heel", "gm"})


def is_imperial(data: dict[str, Any]) -> bool:
    return str(data.get("units")).strip().lower() == "imperial"


def _depth(data: object) -> int:
    items = data.values() if isinstance(data, dict) else data if isinstance(data, list) else None
    return 0 if items is None else 1 + max(map(_depth, items), default=0)


def _count(data: object) -> int:
    items = data.values() if isinstance(data, dict) else data if isinstance(data, list) else ()
    return 1 + sum(map(_count, items))


def _syntax_hint(text: str, error: str) -> str:
    found = re.search(r"at line (\d+)", error)
    line = text.split("\n")[int(found[1]) - 1] if found else ""
    if re.search("[“”„‘’]", line):
        return 'Use straight quotes (") and not curly ones.'
    if "\\" in line:
        return "Write folders with /, or put the path in 'single quotes'."
    if re.search(r"=\s*[-+]?\d+,\d", line):
        return "Write numbers with a decimal point and no thousands separator."
    return 'Correct that place. Text, and numbers with units, go in "quotes".'
