"""Reading sounding tables: one tank's, or those of many in one table, by code or name."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import pairwise

import numpy as np

from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats
from hullplug.model.sounding_table import SoundingTable
from hullplug.model.space_tables import LABELS, word
from hullplug.names import folded
from hullplug.tables.account import Account
from hullplug.tables.cells import Row
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Meaning
from hullplug.tables.reading import read_table

_INERTIA = r"(moment of )?inertia"
_MEANINGS = LABELS | {
    "sounding": Meaning("Sounding", (r"sounding( depth)?|snd|sound", r"h|level|depth|height|innage"), "m"),
    "ullage": Meaning("Ullage", r"ullage|ull", "m"),
    "volume": Meaning("Volume", (r"net vol(ume)?|v ?net|vol(ume)? net", r"vol(ume)?|v|capacity"), "m^3", "", True),
    "lcg": Meaning("LCG", r"lcg|x|xg|cg ?x", "m", "x"),
    "tcg": Meaning("TCG", r"tcg|y|yg|cg ?y", "m", "y"),
    "vcg": Meaning("VCG", r"vcg|kg|z|zg|cg ?z", "m", "z"),
    "inertia": Meaning("Inertia", (rf"i ?(t|xx?)|trans(v|verse)? {_INERTIA}", rf"i|{_INERTIA}"), "m^4"),
    "fsm": Meaning("FSM", r"fsmt?|free surface moment", "t*m"),
    "heel": Meaning("Heel", r"heel|list"),
    "trim": Meaning("Trim", r"trim"),
    "longitudinal_inertia": Meaning("IL", rf"i ?(l|yy?)|fsml|long(itudinal)? {_INERTIA}"),
    "mass": Meaning("Mass", r"mass|weight|m"),
    "fraction": Meaning("Full", r"(per ?cent )?(full|fill(ing)?)|per ?cent|fraction"),
}
_UNUSED = {
    "longitudinal_inertia": "since the solid gives the surface's length",
    "mass": "which follows from the volume",
    "fraction": "which follows from the volume",
}
_SMALL = 0.02  # of the capacity: so near empty or full, a tank may have next to no surface
_MOST_UNSOUNDED = 0.2  # of the capacity, below the foot of a pipe


class SoundingFile:
    """Only the rows of the tanks that are asked for are read."""

    def __init__(self, source: Source) -> None:
        self.table = table = read_table(source, _MEANINGS)
        if not table.columns.keys() & {"sounding", "ullage"}:
            line = source.line(columns={"sounding": "its heading"})
            raise table.error(None, None, f"it has no column Sounding or Ullage. Say which it is, as in {line}.")
        for key, why in _UNUSED.items():
            table.release(key, why)
        if "inertia" in table.columns:
            table.release("fsm", "which follows from the inertia")
        self.is_labelled = bool(table.columns.keys() & LABELS.keys())
        self._rows: dict[str, list[Row]] = {}
        self._asked: set[str] = set()
        label = ""
        for row in table.rows:
            label = folded(word(table, row, "code" if "code" in table.columns else "name")) or label
            self._rows.setdefault(label, []).append(row)

    def label_among(self, names: Iterable[str]) -> str | None:
        """The first of a tank's names that it has rows for. With no column of names, all its rows are that tank's."""
        return next(
            (name for name in map(folded, names) if name and name in self._rows), None if self.is_labelled else ""
        )

    def of(self, label: str, density: float | None) -> SoundingTable:
        table = self.table
        self._asked.add(label)
        rows = [row for row in self._rows[label] if self._is_wanted(row)]
        if len(rows) < 2:
            raise table.error(self._rows[label][0], None, "a tank needs two rows or more, upright. Add them.")
        soundings, height = self._soundings(rows)
        volumes = np.array([table.number(row, "volume") for row in rows])
        order = self._rising(rows, soundings, volumes)
        rows, soundings, volumes = [rows[k] for k in order], soundings[order], volumes[order]
        figures = np.column_stack([self._column(rows, volumes, key) for key in ("lcg", "tcg", "vcg")])
        inertias = self._inertias(rows, volumes, density)
        first = int(np.argmax(volumes > 0))
        figures[:first], inertias[:first] = figures[first], inertias[first]
        if first:
            figures[:first, 2] -= (soundings[first] - soundings[first - 1]) / 2
        return SoundingTable(table.source.path.name, soundings, volumes, figures, inertias, height)

    def account(self) -> Account:
        for label in self._rows.keys() - self._asked:
            for row in self._rows[label]:
                self.table.leave_out(row, "of spaces that are not among its tanks")
        return self.table.account(f"{len(self._asked)} tank{'s' * (len(self._asked) != 1)}")

    def _is_wanted(self, row: Row) -> bool:
        table = self.table
        if not any(word(table, row, key) for key in ("sounding", "ullage", "volume")):
            table.leave_out(row, "with no numbers")
            return False
        if any((typed := table.typed(row, key)) and typed.value for key in ("heel", "trim")):
            table.leave_out(row, "for a heel or trim, which the solid allows for")
            return False
        return True

    def _soundings(self, rows: Sequence[Row]) -> tuple[Floats, float]:
        """And what a sounding and its ullage add up to."""
        given = {
            key: np.array([self.table.number(row, key) for row in rows])
            for key in ("sounding", "ullage")
            if key in self.table.columns
        }
        if "sounding" not in given:
            return given["ullage"].max() - given["ullage"], float(given["ullage"].max())
        if "ullage" not in given:
            return given["sounding"], float(given["sounding"].max())
        heights = given["sounding"] + given["ullage"]
        height = float(np.median(heights))
        if odd := [row for row, own in zip(rows, heights, strict=True) if abs(own - height) > 0.01 * height]:
            self.table.doubt_rows(odd, f"has a sounding and ullage that do not add up to {height:.3f} m", "skip_rows")
        return given["sounding"], height

    def _rising(self, rows: Sequence[Row], soundings: Floats, volumes: Floats) -> list[int]:
        """The places of the most rows whose volume rises with the sounding. The others are in doubt."""
        table, order = self.table, np.argsort(soundings, kind="stable").tolist()
        for low, high in pairwise(order):
            if soundings[low] == soundings[high]:
                cause = (
                    f"a sounding of {soundings[high]:g} m is given twice for one tank. Keep one, or add a column Code."
                )
                raise table.error(rows[high], None, f"{cause} {table.to_skip(rows[high])}")
        if volumes.min() < 0 or not volumes.max():
            raise table.error(rows[int(np.argmin(volumes))], "volume", "it must rise from zero. Correct it.")
        kept = [order[k] for k in _longest_rise(volumes[order].tolist())]
        if odd := sorted(set(order) - set(kept)):
            if 4 * len(odd) > len(rows) or order[-1] in odd or len(kept) < 2:
                cause = "the volume does not rise with the sounding. Correct it, or head a column of ullages Ullage."
                raise table.error(rows[odd[0]], "volume", f"{cause} {table.to_skip(rows[odd[0]])}")
            for place in odd:
                table.leave_out(rows[place], "out of order")
            table.doubt_rows([rows[k] for k in odd], "has a volume that is out of order, and is left out", "skip_rows")
        if volumes[kept[0]] > _MOST_UNSOUNDED * volumes.max():
            cause = f"it begins at {volumes[kept[0]]:g} m³. Add the rows below that, down to an empty tank."
            raise table.error(rows[kept[0]], "volume", cause)
        return kept

    def _column(self, rows: Sequence[Row], volumes: Floats, key: str) -> Floats:
        """An empty tank's may be blank."""
        if key not in self.table.columns:
            return np.full(len(rows), np.nan)
        return np.array([self.table.number(row, key) if v else 0.0 for row, v in zip(rows, volumes, strict=True)])

    def _inertias(self, rows: Sequence[Row], volumes: Floats, density: float | None) -> Floats:
        table, key = self.table, "fsm" if "fsm" in self.table.columns else "inertia"
        is_full = volumes == volumes[-1]
        values = self._column(rows, volumes * ~is_full, key)
        if key not in table.columns:
            return values
        if key == "fsm" and not density:
            raise table.error(rows[0], key, "it is for some density. Give the tank that density, or its liquid.")
        if values.min() < 0:
            raise table.error(rows[int(np.argmin(values))], key, "this cannot be negative. Correct it.")
        top = int(np.argmax(is_full))
        with suppress(InputError):
            values[top:] = table.value(rows[top], key) or 0.0
        values[top:] = max(values[top], 0.0) or values[top - 1]
        is_slack = (volumes > _SMALL * volumes[-1]) & (volumes < (1 - _SMALL) * volumes[-1])
        if not values.any() and not is_slack.any():
            return np.full(len(rows), np.nan)
        lacking = [row for row, is_odd in zip(rows, is_slack & (values == 0), strict=True) if is_odd]
        lacking = [row for row in lacking if row.number not in table.counted]
        if lacking and volumes[-1] > 1:  # that of a smaller tank may have been rounded away
            table.doubt_rows(lacking, "gives a slack tank no free surface, and is read so", "count_rows", "skip_rows")
        return values / (density if key == "fsm" and density else 1.0)


def _longest_rise(values: Sequence[float]) -> list[int]:
    """The places of a longest run, with gaps, in which no value is below the one before it."""
    ends: list[float] = []
    lasts: list[int] = []
    before = []
    for place, value in enumerate(values):
        length = bisect_right(ends, value)
        before.append(lasts[length - 1] if length else -1)
        ends[length : length + 1], lasts[length : length + 1] = [value], [place]
    run = [lasts[-1]]
    while before[run[-1]] >= 0:
        run.append(before[run[-1]])
    return run[::-1]
