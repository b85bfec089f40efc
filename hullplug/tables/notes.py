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
        line = tidy(" ".join(filter(None, map(row.text, range(len(row.cells))))))[:500]
        units += _units_in(line)
        for clause in re.split(r"[;,()]|(?<![Ff][Rr])\. | and ", re.sub(r"\(([+-])(ve)?\)", r"\1ve", line)):
            bearing = take_bearing(clause.strip().rstrip("."))[1]
            ways += bearing.ways if re.search(r"(?i)\+|-ve|positive|negative", clause) or _axis_in(clause) else ()
            for datum in map(_known, bearing.datums):
                datums += [(axis, datum)] if (axis := _AXIS_OF.get(datum) or _axis_in(clause)) else []
    return Notes(*(tuple(dict.fromkeys(found)) for found in (units, datums, ways)))  # type: ignore[arg-type]


def _axis_in(clause: str) -> str | None:
    return next((axis for axis, pattern in _NAMES_AXIS.items() if pattern.search(clause)), None)


def _known(words: str) -> str:
    """The datum that the words begin with, or else the words."""
    return next((name for name, pattern in DATUMS.items() if re.match(rf"(?i)({pattern})(?!\w)", words)), words)


def _units_in(line: str) -> list[str]:
    """Those of "Weights in kg, arms in mm", "Units: LT, ft" and "Weight list (lb)"; not that of "40 ft barge"."""
    runs = re.findall(r"(?i)(?=(?:\bin|\bare|\bunits?\b[ :=]*|[(\[]) ?\b([^\d()\[\]]*))", line)
    found = []
    for run in runs:
        for part in re.split(r"(?i)[,;/&]| and |\. ", run):
            words = part.strip(" .:").split()
            unit = next((text for count in (2, 1) if is_unit(text := " ".join(words[:count]))), None)
            if unit is None or (unit.lower() == "in" and len(words) > 1):
                break
            found.append(unit)
    return found
