"""ZIP archives, unpacked in memory and within limits."""

import io
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path

from hullplug.cad.read.parts import MAX_FILE_BYTES
from hullplug.errors import InputError
from hullplug.files import MEGABYTE

MAX_MEMBERS = 100_000
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError, OverflowError)
_DAMAGED = "its ZIP archive is damaged or cut short. Save or copy it again."


@dataclass
class Allowance:
    """The bytes that may still be unpacked, from one archive or from several that are read together."""

    left: int = MAX_FILE_BYTES


class Archive:
    """Its errors have no file name."""

    def __init__(self, path: Path, allowance: Allowance) -> None:
        self._allowance = allowance
        content = path.read_bytes()
        if content.count(b"PK\x01\x02") > MAX_MEMBERS:  # counted before zipfile makes an object of each
            raise InputError(f"it packs more than {MAX_MEMBERS:,} files, which is the limit. Export the hull alone.")
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except _DAMAGE:
            raise InputError(_DAMAGED) from None
        self.members = {member.filename: member for member in self._zip.infolist() if member.filename[-1:] != "/"}

    def read(self, name: str) -> bytes:
        member = self.members[name]
        # zipfile puts no bound on what one block of the other methods unpacks to.
        if member.flag_bits & 1 or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("its ZIP archive has a password or an unusual compression. Save it as a plain ZIP.")
        self._allowance.left -= member.file_size
        if self._allowance.left < 0:
            raise InputError(f"it unpacks to more than {MAX_FILE_BYTES // MEGABYTE:,} MB. Export the hull alone.")
        try:
            with self._zip.open(member) as stream:
                return stream.read(member.file_size + 1)  # more than it owns to fails its checksum
        except _DAMAGE:
            raise InputError(_DAMAGED) from None
