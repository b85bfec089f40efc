"""The files that a pattern in a ship file fits."""

import re
from collections.abc import Sequence
from pathlib import Path

from hullplug.errors import InputError
from hullplug.files import unreadable
from hullplug.names import matches

MAX_FILES = 2_000


def files_fitting(ship_file: Path, pattern: str, but: Sequence[Path]) -> list[Path]:
    """With * and ? in any of its parts, and in any letter case, so that it fits the same on every system."""
    found = [ship_file.parent]
    for part in Path(pattern.replace("\\", "/")).parts:
        if "*" not in part and "?" not in part:
            found = [folder / part for folder in found]
            continue
        try:
            inside = [path for folder in found if folder.is_dir() for path in folder.iterdir()]
        except OSError as error:
            raise unreadable(ship_file.parent / pattern, error) from None
        found = [path for path in inside if matches([path.name], part) and not path.name.startswith(".")]
        if len(found) > MAX_FILES:
            raise InputError(f'{ship_file}: "{pattern}" fits more than {MAX_FILES:,} files, the limit. Narrow it.')
    others = {path.resolve() for path in but}
    if not (files := [path for path in found if path.is_file() and path.resolve() not in others]):
        raise InputError(f'{ship_file}: no file fits "{pattern}". Check its folder and extension.')
    return sorted(files, key=lambda path: re.sub(r"\d+", lambda digits: digits[0].zfill(12), str(path).casefold()))
