"""Opening a workbook, which may be damaged, or may unpack to more than memory holds."""

import contextlib
import io
import zipfile
from collections.abc import Iterator
from pathlib import Path

from hullplug.errors import InputError
from hullplug.files import MEGABYTE
from hullplug.tables.cells import beyond

MAX_UNPACKED_BYTES = 200 * MEGABYTE
MAX_ELEMENTS = 4_000_000  # of its XML, where a cell takes two or three


@contextlib.contextmanager
def reading_workbook(path: Path, kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception:  # a damaged workbook can fail anywhere in the zip and XML readers
        raise InputError(
            f"{path}: it is not a readable {kind} workbook. Save it again as .xlsx or .csv, with no password."
        ) from None


def open_archive(path: Path, content: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise beyond(path, f"{MAX_UNPACKED_BYTES // MEGABYTE} MB once unpacked")
    elements = 0
    for member in archive.infolist():
        part = archive.read(member)
        if member.filename.endswith(".xml") and b"<!ENTITY" in part.replace(b"\0", b""):
            raise ValueError("entities can expand without limit, and no spreadsheet writes them")
        if (elements := elements + part.count(b"<") - part.count(b"</")) > MAX_ELEMENTS:
            raise beyond(path, f"{MAX_ELEMENTS:,} XML elements")
    return archive
