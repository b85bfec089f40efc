"""What the title and the footnotes of a table say of its units, datums and signs."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from hullplug.tables.cells import Row
from hullplug.tables.headings import DATUMS, Bearing, is_unit, take_bearing, tidy

_AXIS_OF = {"AP": "x", "FP": "x", "midships": "x", "centreline": "y", "baseline": "z"}
_NAMES_AXIS = {
    "x": re.compile(r"(?i)\b(l\.?c\.?g|x|longitudinal)"),
    "y": re.compile(r"(?i)\b(t\.?c\.?g|y\b|transverse)"),
    "z": re.compile(r"(?i)\b(v\.?c\.?g|z\b|vertical|heights?\b)"),
}
# A note is followed only if it is about the table's figures, and not about her plates or her drafts.
_OF_THE_TABLE = re.compile(
    r"(?i)^\W*$|\b(all|units?|weights?|mass(es)?|gewichte|dimensions?|arms?|levers?|cent(re|er)s|cgs?|lengths|"
    r"distances?|co-?ordinates?|ordinates|offsets?|heights|(half-?)?breadths|values|figures|numbers|data|measurements|"
    r"measured|gz|heels?|angles|areas|moments|table|list|signs?|convention|note)\b"
)
_MOST = 100  # rows that are looked at


@dataclass(frozen=True)
class Notes:
    units: tuple[str, ...] = ()
    datums: tuple[tuple[str, str], ...] = ()  # each with its axis
    ways: tuple[tuple[str, int], ...] = ()

    def bearing(self, axis: str) -> Bearing:
        return Bearing(
            tuple(datum for of, datum in self.datums if of == axis), tuple(way for way in self.ways if way[0] == axis)
        )


def read_notes(rows: Iterable[Row]) -> Notes:
    units: list[str] = []
    datums: list[tuple[str, str]] = []
    ways: list[tuple[str, int]] = []
    for _, row in zip(range(_MOST), rows, strict=False):
        line = line_of(row)
        units += _units_in(line)
        for clause in re.split(r"[;,()]|(?<![Ff][Rr])\. | and ", re.sub(r"\(([+-])(ve)?\)", r"\1ve", line)):
            rest, bearing = take_bearing(clause.strip().rstrip("."))
            if not (_axis_in(clause) or _OF_THE_TABLE.search(rest)):
                continue
            ways += bearing.ways
            for datum in map(_known, bearing.datums):
                datums += [(axis, datum)] if (axis := _AXIS_OF.get(datum) or _axis_in(clause)) else []
    return Notes(*(tuple(dict.fromkeys(found)) for found in (units, datums, ways)))  # type: ignore[arg-type]


def line_of(row: Row) -> str:
    return tidy(" ".join(filter(None, map(row.text, range(len(row.cells))))))[:500]


def _axis_in(clause: str) -> str | None:
    return next((axis for axis, pattern in _NAMES_AXIS.items() if pattern.search(clause)), None)


def _known(words: str) -> str:
    """The datum that the words begin with, or else the words."""
    return next((name for name, pattern in DATUMS.items() if re.match(rf"(?i)({pattern})(?!\w)", words)), words)


def _units_in(line: str) -> list[str]:
    """Those of "Weights in kg, arms in mm", "Units: LT, ft" and "Weight list (lb)"; not that of "40 ft barge"."""
    found = []
    for run in re.finditer(r"(?i)(?=(\bin|\bare|\bunits?\b[ :=]*|[(\[]) ?\b([^\d()\[\]]*)([)\]][ :=]*\d|\d)?)", line):
        subject = re.split(r"[,;]|\. ", line[: run.start()])[-1] + run[1]
        has_value = run[3] and (run[3][0] in ")]" or run[2].rstrip().endswith((":", "=")))  # as "Length (ft): 90"
        if has_value or not _OF_THE_TABLE.search(re.sub(r"(?i)\b(in|are)$", "", subject)):
            continue
        for part in re.split(r"(?i)[,;/&]| and |\. ", run[2]):
            words = part.strip(" .:").split()
            unit = next((text for count in (2, 1) if is_unit(text := " ".join(words[:count]))), None)
            if unit is None or (unit.lower() == "in" and len(words) > 1):
                break
            found.append(unit)
    return found
