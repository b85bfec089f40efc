"""Prepared bodies on disk, by the hash of their files, their options and the code that prepared them.

An entry is plain arrays in a zip, whose checksums expose damage. A damaged entry, or a folder that cannot
be written, costs only the time to prepare the body again.
"""

import contextlib
import functools
import hashlib
import io
import json
import os
from collections.abc import Sequence
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

import numpy as np
import platformdirs

from hullplug.cad.read.formats import companions
from hullplug.code_hash import code_hash
from hullplug.errors import InputError
from hullplug.files import MEGABYTE, write_atomically

MAX_BYTES = 1_000 * MEGABYTE
SHAPING_CODE = (
    "cad/**/*.py",
    "repair/**/*.py",
    "geometry/**/*.py",
    "tables/**/*.py",
    "units.py",
    "files.py",
    "names.py",
    "code_pages.py",
    "frames.py",
    "trims.py",
    "quantities.py",
)

Arrays = dict[str, np.ndarray]


def folder() -> Path:
    return Path(os.environ.get("HULLPLUG_CACHE") or platformdirs.user_cache_dir("hullplug"))


def file_hash(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


@functools.cache
def _preparing_code() -> tuple[str, str]:
    try:
        opencascade = version("cadquery-ocp-novtk")
    except PackageNotFoundError:
        opencascade = ""
    return code_hash("hullplug", *SHAPING_CODE), opencascade


def key(paths: Sequence[Path], *settings: object) -> str:
    files = [(each.name, file_hash(each)) for path in paths for each in (path, *companions(path))]
    return hashlib.sha256(repr((_preparing_code(), files, settings)).encode()).hexdigest()[:40]


def fetch(name: str) -> tuple[Arrays, Any] | None:
    """An entry's arrays and its facts."""
    path = folder() / f"body-{name}.npz"
    try:
        with path.open("rb") as stream, np.load(stream, allow_pickle=False) as entry:
            arrays = dict(entry)
        facts = json.loads(arrays.pop("facts").tobytes())
        if facts["name"] != name or facts["arrays"] != sorted(arrays):
            return None
    except Exception:  # however it is missing or damaged
        return None
    with contextlib.suppress(OSError):
        path.touch()
    return arrays, facts["facts"]


def store(name: str, arrays: Arrays, facts: object) -> None:
    """Write an entry, then drop those used longest ago until the folder is within its size."""
    content = io.BytesIO()
    text = json.dumps({"name": name, "arrays": sorted(arrays), "facts": facts}).encode()
    np.savez(content, facts=np.frombuffer(text, dtype=np.uint8), **arrays)  # type: ignore[arg-type]
    with contextlib.suppress(OSError, InputError):
        folder().mkdir(parents=True, exist_ok=True)
        write_atomically(folder() / f"body-{name}.npz", content.getvalue())
        total = 0
        for entry in sorted(folder().glob("body-*.npz"), key=lambda entry: -entry.stat().st_mtime):
            total += entry.stat().st_size
            if total > MAX_BYTES:
                entry.unlink()
