"""Reading a WAMIT geometric data file (.GDF), after chapters 6 and 7 of the WAMIT User Manual.

A title; ULEN and GRAV; the symmetry flags ISX and ISY; the number of panels; then four corners of each panel,
anticlockwise as seen from the sea. It is Fortran's free format, in which the rest of a record's last line is a remark.
"""

import io
import re
from array import array
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hullplug.cad.options import ImportOptions
from hullplug.cad.read.parts import MAX_TRIANGLES, Reading
from hullplug.cad.read.polygons import flat_triangles
from hullplug.cad.read.triangles import add_triangles
from hullplug.errors import InputError
from hullplug.files import MEGABYTE, read_text
from hullplug.geometry.bezier import Floats
from hullplug.names import at, is_chosen
from hullplug.units import FOOT, GRAVITY

MAX_BYTES = 50 * MEGABYTE
MAX_PANELS = MAX_TRIANGLES // 4  # with their mirror images
MAX_LINES = 13 * MAX_PANELS
_UNITS = (1.0, 0.01, 0.001, FOOT, FOOT / 12)
_NEAR = 1e-5  # of her size: the rounding of a corner that is meant to lie in a plane
_FIELD = re.compile(r"[^\s,]+")
_NUMBER = re.compile(r"(?:([1-9]\d?)\*)?([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?)", re.IGNORECASE | re.ASCII)


class _Row(NamedTuple):
    line: int
    numbers: list[float]  # up to its first word

    def fault(self, cause: str) -> InputError:
        return InputError(f"line {self.line}: {cause}. Correct it, or write the GDF file again.")


def read(path: Path, options: ImportOptions) -> Reading:
    """All the panels and their mirror images, as one surface that has the file's name."""
    text, _ = read_text(path, MAX_BYTES)  # only the title, which is not used, can be in another encoding
    with at(path):
        if text.count("\n") > MAX_LINES:
            raise InputError(f"it has more than {MAX_LINES:,} lines, which is the limit. Use fewer panels.")
        rows = _rows(text)
        gravity, mirrors, count = _header(rows)
        panels = _panels(rows, count)
        unit = next((unit for unit in _UNITS if abs(gravity * unit / GRAVITY - 1) < 0.025), None)
        reading = Reading([], [path.stem], unit)
        if extra := next((row for row in rows if any(row.numbers)), None):  # a lone 0 counts the dipole panels
            reading.doubts.append(
                f"{path.name} declares {count:,} panels, and the numbers after those, from line {extra.line}, "
                "were left out. Correct the count, or delete them."
            )
        near = _NEAR * float(np.ptp(panels, axis=(0, 1)).max())
        triangles = flat_triangles(panels)
        for axis in mirrors:
            triangles = _mirrored(triangles, axis, near)
        if not np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]).any():
            raise InputError("none of its panels has any area. Write the GDF file again.")
        if is_chosen((path.stem,), options.solids):
            add_triangles(reading, (path.stem,), triangles, 0)
    if unit is None and options.length_unit is None:
        reading.doubts.append(
            f"{path.name} has GRAV = {gravity:g}, which is gravity in no usual unit of length. Pass --length-unit."
        )
    top = float(panels[..., 2].max())
    if abs(top) <= near or not all(part.is_closed for part in reading.parts):
        height = options.placed(triangles, unit)[..., 2].max()
        reading.doubts.append(
            f"{path.name} holds only the wet surface, up to z = {round(height, 3) + 0:g} m, so at that waterline she "
            "has no freeboard and no windage. Upright hydrostatics below it hold; for stability, give the whole hull."
        )
    return reading


def _rows(text: str) -> Iterator[_Row]:
    """The lines after the title that are not blank."""
    for line, words in enumerate(io.StringIO(text), 1):
        if line == 1 or words.isspace():
            continue
        row = _Row(line, [])
        for field in _FIELD.finditer(words):
            if not (found := _NUMBER.fullmatch(field[0])):
                break
            row.numbers.extend([float(found[2].lower().replace("d", "e"))] * int(found[1] or 1))  # 3*0 is 0, 0, 0
            if abs(row.numbers[-1]) > 1e12 or len(row.numbers) > 1000:
                raise row.fault("it has a number beyond 1e12, or more than 1,000 numbers")
        yield row


def _record(rows: Iterator[_Row], count: int, what: str) -> _Row:
    """The next lines, until they have given so many numbers."""
    numbers: list[float] = []
    for row in rows:
        if not row.numbers:
            raise row.fault(f"it should give {what}")
        numbers += row.numbers
        if len(numbers) >= count:
            return _Row(row.line, numbers)
    raise InputError(f"it is cut short, or is no WAMIT GDF file: it lacks {what}. Write or copy it again.")


def _header(rows: Iterator[_Row]) -> tuple[float, list[int], int]:
    """GRAV, the axes that the panels are mirrored along, and the number of panels."""
    gravity = _record(rows, 2, "ULEN and GRAV").numbers[1]
    flags = _record(rows, 2, "the symmetry flags ISX and ISY")
    if not set(flags.numbers[:2]) <= {0, 1}:
        raise flags.fault("the symmetry flags ISX and ISY should each be 0 or 1")
    row = _record(rows, 1, "the number of panels")
    count, definition = [*row.numbers, 0][:2]
    if definition:  # the higher-order method's IGDEF, of which 0 is flat panels as well
        raise InputError(
            f"it is a higher-order file (IGDEF = {definition:g}), and hullplug reads only panels. Give the low-order "
            "GDF file that WAMIT writes with ILOWGDF, or export the hull from CAD as IGES or STEP."
        )
    if count % 1 or count < 1:
        raise row.fault(f"{count:g} is no number of panels")
    mirrors = [axis for axis in (0, 1) if flags.numbers[axis]]
    if count * 2 ** len(mirrors) > MAX_PANELS:
        raise InputError(f"with their mirror images it has more than {MAX_PANELS:,} panels, the limit. Use fewer.")
    return gravity, mirrors, int(count)


def _panels(rows: Iterator[_Row], count: int) -> Floats:
    """Corners (count, 4, 3)."""
    found = array("d")
    for panel in range(1, count + 1):
        numbers: list[float] = []
        widths = set()
        while len(numbers) < 12:
            row = _record(rows, 1, f"the corners of panel {panel:,} of {count:,}")
            numbers += row.numbers
            widths.add(len(row.numbers))
            if len(numbers) < 12 and len(numbers) % 3 and widths != {1}:
                raise row.fault("it should give x, y and z of whole corners")
        if len(numbers) > 14:
            raise row.fault("it goes on past the end of a panel, where each should begin a line")
        found.extend(numbers[:12])
    return np.array(found).reshape(-1, 4, 3)


def _mirrored(triangles: Floats, axis: int, near: float) -> Floats:
    """With their images in the plane x = 0 or y = 0, less any that lie in it."""
    triangles = triangles.copy()
    across = triangles[..., axis]
    across[np.abs(across) <= near] = 0
    if min(-across.min(initial=0), across.max(initial=0)) > 100 * near:
        letter = "xy"[axis]
        raise InputError(
            f"IS{letter.upper()} = 1 says that it holds one side of {letter} = 0, but it has panels on both. "
            f"If they are the whole body, set IS{letter.upper()} to 0."
        )
    triangles = triangles[across.any(axis=1)]
    return np.concatenate([triangles, triangles[:, ::-1] * np.where(np.arange(3) == axis, -1, 1) + 0.0])
