"""The reader process: `python -m hullplug.cad.serve`. A crash or a hang in OpenCascade stays in here.

It answers pickled requests on standard input until that closes. Whatever OpenCascade prints goes nowhere.
"""

import contextlib
import importlib
import os
import pickle
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from hullplug.cad.read.formats import checked_content
from hullplug.cad.read.parts import Reading
from hullplug.errors import HullplugError, InputError
from hullplug.geometry.bezier import Floats


def read(path: Path, kind: str, solids: Sequence[str], tolerance: float, names: Sequence[str]) -> Reading:
    if kind == "mesh":
        from hullplug.cad.read import meshes

        return meshes.read(path, solids)
    if kind == "rhino":
        _load_opencascade()
        from hullplug.cad.read.rhino import document

        return document.read(path, solids, tolerance)
    if kind == "freecad":
        _load_opencascade()
        from hullplug.cad.read.freecad import reading

        return reading.read(path, solids, tolerance)
    with _for_opencascade(path, kind) as (copy, stem):
        from hullplug.cad.read import occ_parts

        return occ_parts.read(copy, kind, stem, solids, tolerance, names)


def immersed(path: Path, kind: str, *arguments: Any) -> list[tuple[float, Floats]]:
    with _for_opencascade(path, kind) as (copy, stem):
        from hullplug.cad import occ_cuts

        return occ_cuts.immersed(copy, kind, stem, *arguments)


@contextlib.contextmanager
def _for_opencascade(path: Path, kind: str) -> Iterator[tuple[Path, str]]:
    """A plain copy of a file, so that neither its name nor its packing can trouble OpenCascade; and its stem."""
    with tempfile.TemporaryDirectory(prefix="hullplug-", ignore_cleanup_errors=True) as folder:
        copy = Path(folder, "model")
        copy.write_bytes(checked_content(path, kind))
        _load_opencascade()
        yield copy, Path(path.stem).stem if path.suffix.lower() == ".gz" else path.stem


def _load_opencascade() -> None:
    try:
        importlib.import_module("hullplug.cad.occ")
    except ImportError as error:
        raise HullplugError(
            f"OpenCascade cannot be loaded ({error}). On Linux it needs the system's libGL and libX11: "
            "apt-get install libgl1 libx11-6, or dnf install mesa-libGL libX11."
        ) from None


def main() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    while True:
        try:
            task, *request = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        answer: object
        try:
            answer = immersed(*request) if task == "immersed" else read(*request)
        except HullplugError as error:
            answer = error
        except MemoryError:
            answer = InputError("the machine ran out of memory while reading it. Export the hull alone, or coarser.")
        except Exception as error:  # OpenCascade's own exceptions share no base class in Python
            answer = InputError(f"it could not be read ({type(error).__name__}: {error}). Export it again.")
        pickle.dump(answer, answers)
        answers.flush()
        del answer


if __name__ == "__main__":
    main()
