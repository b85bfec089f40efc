"""Opening a .3dm file, and making sure that all of it was read.

rhino3dm stops at a damaged object and returns those before it as if they were the whole model. So the records
are counted here. A file is a row of chunks, each a 4-byte code and a length, and a table is a chunk of chunks.
"""

import contextlib
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import psutil
import rhino3dm

from hullplug.errors import InputError

MAX_OBJECTS = 250_000  # with the layers and blocks
MAX_LAYERS = 10_000

_SPARE_BYTES, _SWELLING = (
    500_000_000,
    50,
)  # the memory that opening a file may take: so much, and so many times its size
_SIGNATURE = b"3D Geometry File Format "
_HEADER_BYTES = 32
_HAS_NO_BODY = 0x80000000  # the chunk's length is then a value
_END_OF_FILE, _END_OF_TABLE = 0x00007FFF, 0xFFFFFFFF
_TABLES = {0x10000011: "layers", 0x10000012: "lights", 0x10000021: "blocks", 0x10000013: "objects"}
_SAVE_AGAIN = "Copy it again, or open it in Rhino and save it anew."


def opened(path: Path) -> Any:
    """The whole model, as a `rhino3dm.File3dm`."""
    content = path.read_bytes()
    stored = _records(content)
    if stored.total() > MAX_OBJECTS:
        raise InputError(
            f"it has more than {MAX_OBJECTS:,} objects, layers and blocks, which is the limit. Export the hull alone."
        )
    if stored["layers"] > MAX_LAYERS:
        raise InputError(f"it has more than {MAX_LAYERS:,} layers, which is the limit. Export the hull alone.")
    try:
        with _memory_capped(_SPARE_BYTES + _SWELLING * len(content)):
            model = rhino3dm.File3dm.FromByteArray(content)
    except MemoryError:
        model = None
    if model is None:
        raise InputError(f"it is damaged, or from a newer Rhino than rhino3dm {rhino3dm.__version__}. {_SAVE_AGAIN}")
    found = {"layers": len(model.Layers), "blocks": len(model.InstanceDefinitions), "objects": len(model.Objects)}
    if stored["lights"]:  # which have a table of their own, but are listed among the objects
        found["objects"] -= sum(isinstance(each.Geometry, rhino3dm.Light) for each in model.Objects)
    for kind, count in found.items():
        if count < stored[kind]:
            raise InputError(f"only {count:,} of its {stored[kind]:,} {kind} can be read: it is damaged. {_SAVE_AGAIN}")
    return model


def unit_of(model: Any) -> float | None:
    """Metres in one of the model's numbers. rhino3dm does not give the size of a custom unit."""
    system = model.Settings.ModelUnitSystem
    if system.name in ("None", "Unset", "CustomUnits", "???"):
        return None
    return float(f"{rhino3dm.UnitSystem.UnitScale(system, rhino3dm.UnitSystem.Meters):.15g}")


@contextlib.contextmanager
def _memory_capped(more: int) -> Iterator[None]:
    """One wrong bit in a count makes rhino3dm fill gigabytes before it tries the checksum. Only Linux can stop it."""
    with contextlib.ExitStack() as stack:
        if sys.platform == "linux":
            import resource

            soft, hard = resource.getrlimit(resource.RLIMIT_AS)
            cap = psutil.Process().memory_info().vms + more
            if soft == resource.RLIM_INFINITY or cap < soft:
                resource.setrlimit(resource.RLIMIT_AS, (cap, hard))
                stack.callback(resource.setrlimit, resource.RLIMIT_AS, (soft, hard))
        yield


def _records(content: bytes) -> Counter[str]:
    """How many layers, blocks and objects the file holds. The counting stops just past the limit."""
    start = content.find(_SIGNATURE, 0, 1 << 16)
    version = content[start + len(_SIGNATURE) : start + _HEADER_BYTES].strip()
    if start < 0 or not version.isdigit():
        raise InputError('it does not begin with "3D Geometry File Format", so it is not a Rhino file. Save it again.')
    if int(version) < 2:
        raise InputError("it is from Rhino 1, which is not read. Open it in a later Rhino and save it anew.")
    width = 8 if int(version) >= 50 else 4
    counts: Counter[str] = Counter()
    for code, first, last in _chunks(content, start + _HEADER_BYTES, len(content), width, _END_OF_FILE):
        if code in _TABLES:
            counts[_TABLES[code]] += sum(1 for _ in _chunks(content, first, last, width, _END_OF_TABLE))
            if counts.total() > MAX_OBJECTS:
                return counts
    if "objects" not in counts:
        raise InputError(f"it is damaged: its table of objects is missing. {_SAVE_AGAIN}")
    return counts


def _chunks(content: bytes, at: int, end: int, width: int, closing: int) -> Iterator[tuple[int, int, int]]:
    """The code, start and end of each chunk's body, up to the one whose code is `closing`."""
    for _ in range(MAX_OBJECTS + 1):
        body = at + 4 + width
        code = int.from_bytes(content[at : at + 4], "little")
        at = body if code & _HAS_NO_BODY else body + int.from_bytes(content[at + 4 : body], "little")
        if at > end:
            raise InputError(f"the file is cut short or damaged, near byte {min(body, end):,}. {_SAVE_AGAIN}")
        if code == closing:
            return
        yield code, body, at
