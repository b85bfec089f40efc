"""Which kind of geometry a file holds, and the quick checks that spare OpenCascade a hopeless one."""

import contextlib
import gzip
import json
import os
import re
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from hullplug.cad.options import ImportOptions
from hullplug.cad.read.archives import Allowance, Archive
from hullplug.cad.read.parts import MAX_FACES, MAX_FILE_BYTES, Reading
from hullplug.cad.read.unreadable import no_reader
from hullplug.errors import InputError
from hullplug.files import MEGABYTE, read_bytes

KINDS = {
    "step": (".step", ".stp", ".p21", ".stpz"),
    "iges": (".iges", ".igs"),
    "brep": (".brep", ".brp", ".rle"),
    "mesh": (".stl", ".obj", ".ply", ".glb", ".gltf"),
    "ghs": (".gf", ".gft", *(f".gf{number}" for number in range(1, 10))),
    "offsets": (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xlsm", ".xls", ".ods"),
    "rhino": (".3dm",),
    "freecad": (".fcstd",),
    "wamit": (".gdf",),
}
# These are always hullplug's to read. For any other extension, a plugin's reader comes first.
RESERVED = (
    *KINDS["step"], *KINDS["iges"], *KINDS["brep"], *KINDS["mesh"], ".gf", ".gft", ".csv", ".tsv", ".txt", ".xlsx",
)  # fmt: skip
OPENCASCADE_KINDS = ("step", "iges", "brep")
_CUT_SHORT = "the file is cut short: {}. Export or copy it again."


@dataclass(frozen=True)
class Format:
    """How to read one kind of file. `plugin_code` changes whenever a plugin's reader may have; ours have none."""

    read: Callable[[Path, ImportOptions], Reading]
    plugin_code: str = ""


FormatOf = Callable[[Path], Format]  # which raises InputError for a file that nothing reads


def kind_of(path: Path) -> str | None:
    """Which of hullplug's own formats it is, by the extension less any ".gz"."""
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    for kind, suffixes in KINDS.items():
        if suffix in suffixes and (kind in OPENCASCADE_KINDS or path.suffix.lower() != ".gz"):
            return kind
    return None


def is_reserved(path: Path) -> bool:
    return kind_of(path) is not None and path.name.lower().removesuffix(".gz").endswith(RESERVED)


def own_format(path: Path) -> Format:
    """The `FormatOf` where there are no plugins."""
    if kind_of(path) is None:
        raise InputError(no_reader(path))
    return Format(read_own)


def read_own(path: Path, options: ImportOptions) -> Reading:
    """A file in one of hullplug's own formats. Only the parts that the options choose are worked on."""
    kind = kind_of(path)
    assert kind is not None
    if kind == "offsets":
        from hullplug.cad.read import offsets

        return offsets.read(path, options)
    if kind == "ghs":
        from hullplug.cad.read import ghs

        return ghs.read(path, options.solids, options.length_unit)
    if kind == "wamit":
        from hullplug.cad.read import wamit

        return wamit.read(path, options)
    from hullplug.cad import process

    try:
        return process.read(path, kind, options.solids, options.tolerance)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def companions(path: Path) -> list[Path]:
    """The other files that are read with this one: those that hold a glTF file's vertices, or that FreeCAD links to."""
    if kind_of(path) == "freecad":
        from hullplug.cad.read.freecad.documents import linked_files

        return linked_files(path)
    if path.suffix.lower() != ".gltf":
        return []
    with contextlib.suppress(ValueError, LookupError, TypeError, AttributeError, RecursionError):  # the reader says why
        names = [buffer["uri"] for buffer in json.loads(read_bytes(path, MAX_FILE_BYTES))["buffers"]]
        names = [form for name in names if not name.startswith("data:") for form in (name, unquote(name))]
        found = [each for name in names for each in (path.parent / name, path.parent / Path(name).name)]
        return list(filter(os.path.isfile, dict.fromkeys(found)))
    return []


def checked_content(path: Path, kind: str) -> bytes:
    """The text of a STEP, IGES or BREP file, unpacked, once it is seen to be whole and within the limits."""
    content = path.read_bytes()
    if content.startswith(b"\x1f\x8b"):
        try:
            with gzip.open(path) as stream:
                content = stream.read(MAX_FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError(_CUT_SHORT.format("its gzip stream is damaged")) from None
        if len(content) > MAX_FILE_BYTES:
            raise InputError(f"it unpacks to more than {MAX_FILE_BYTES // MEGABYTE:,} MB. Export the hull alone.")
    elif content.startswith(b"PK"):
        content = _unzipped(path, kind)
    if kind == "brep" and is_binary_brep(content):
        return with_standard_ending(content)
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        content = content.decode("utf-16", errors="replace").encode()
    content = content.removeprefix(b"\xef\xbb\xbf").rstrip(b"\0\x1a \t\r\n") + b"\n"
    if kind == "step":
        if b"ISO-10303-21" not in content[:10_000]:
            raise InputError('it does not begin with "ISO-10303-21", so it is not STEP. Export it again as STEP.')
        if b"END-ISO-10303-21" not in content[-100_000:]:
            raise InputError(_CUT_SHORT.format('it lacks the closing "END-ISO-10303-21"'))
        if content.count(b"ADVANCED_FACE") > MAX_FACES:
            raise InputError(f"it has more than {MAX_FACES:,} faces, which is the limit. Export the hull alone.")
    elif kind == "iges":
        if not re.search(rb"[SG][ 0]{6}1", content[:10_000]):
            raise InputError("it has no IGES start section, so it is not IGES. Export it again as IGES.")
        if not re.search(rb"S *\d+ *G *\d+ *D *\d+ *P *\d+ *T", content[-400:]):
            raise InputError(_CUT_SHORT.format("it lacks the last line of an IGES file"))
    elif not is_whole_brep(content):
        raise InputError(_CUT_SHORT.format("it does not end as a BREP text file does"))
    return content


def is_binary_brep(content: bytes) -> bool:
    return content[:100].lstrip().startswith(b"Open CASCADE Topology V")  # the text form has no "Open"


def with_standard_ending(binary: bytes) -> bytes:
    """A binary BREP ends by naming its top shape, which is the last, and FreeCAD does that in a way of its own.

    After the "*" that closes the shapes, OpenCascade has a byte of orientation, the shape's number counted from the
    last, and its location's. FreeCAD has the number from the first, the location's and the orientation, in 4 bytes.
    """
    if binary[-10:-9] == b"*" or binary[-13:-12] != b"*":
        return binary
    return binary[:-12] + binary[-4:-3] + (1).to_bytes(4, "little") + binary[-8:-4]


def is_whole_brep(text: bytes) -> bool:
    return bool(re.search(rb"\*\s+[-+ie]1 \d+\s*$", text[-100:]))


def _unzipped(path: Path, kind: str) -> bytes:
    """The one file of this kind in a ZIP archive. ISO 10303-21 calls that of a STEP archive ISO-10303.p21."""
    archive = Archive(path, Allowance())
    names = [name for name in archive.members if not name.rpartition("/")[2].startswith(".")]  # macOS adds such
    found = [name for name in names if name.lower().endswith(KINDS[kind])] or names
    if len(found) != 1:
        raise InputError(
            f"it is a ZIP archive of {len(found):,} files, where one {kind.upper()} file is expected. "
            "Unpack it, and give those that make the hull."
        )
    return archive.read(found[0])
