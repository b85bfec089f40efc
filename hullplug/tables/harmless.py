"""Showing that a column which is not read cannot change the answer."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullplug.tables.cells import Cell, Uncalculated
from hullplug.tables.headings import Heading, fits, is_unit, unit_factor, words_of
from hullplug.tables.meanings import wording_of
from hullplug.tables.numbers import BLANKS, DIRECTIONS, is_number, parse

YES = {"y", "yes", "true", "x", "1", "on", "in", "✓", "✔", "☑", "include", "included", "ja", "oui", "si", "sí", "да"}
NO = {"n", "no", "false", "0", "off", "out", "☐", "exclude", "excluded", "nein", "nee", "non", "nei", "nej", "нет"}

_LABEL = re.compile(
    r"(?!.*\b(per|mass|weight|wt|qty)\b)(.* )?"
    r"(id|code|e?swbs|sfi|wbs|index|item|line|row|pos|position|ref|reference|drawing|dwg|rev|revision|date|year"
    r"|part|tag|serial|group|zone|block|deck|page|sheet|frames?|fr|cost|price)( (no|nr|number|id|code))?"
)
_FREE_TEXT = re.compile(r"(.* )?(name|description|remarks?|notes?|comments?|source|supplier|maker|material|by)( .*)?")
_HOW_KNOWN = re.compile(r"estimated?|est|weighed|calc(ulated)?|actual|measured|vendor|final|prelim(inary)?")
TAKES_OFF = re.compile(
    r"\b(remov[ea](?!ble)|delet|deduct|exclude|cancel|omit|obsolete|"
    r"superseded|subtract|ashore|not (fitted|aboard|on ?board|incl))"
)


class Figure(NamedTuple):
    """What the reader knows of each row that it used, which another column may only say again."""

    name: str
    values: NDArray[np.float64]
    unit: str = ""


def numbers_in(cells: Sequence[Cell], point: str) -> NDArray[np.float64]:
    """NaN where a cell is no number. One with a per cent sign is a fraction."""
    values = np.full(len(cells), np.nan)
    for place, cell in enumerate(cells):
        if isinstance(cell, float):
            values[place] = cell / (100 if getattr(cell, "suffix", "") == "%" else 1)
        elif cell and (typed := parse(cell, point)) and (not typed.suffix or is_number(cell)):
            values[place] = typed.value / (100 if typed.suffix == "%" else 1)
    return values


def agrees(written: NDArray[np.float64], values: NDArray[np.float64]) -> bool:
    """Whether what is written, wherever it is, is these values but for rounding."""
    filled = np.isfinite(written) & np.isfinite(values)
    written, values = written[filled], values[filled]
    if not written.any():
        return False
    if (abs(written - values) > 0.025 * abs(written).max()).any():  # more than any rounding below
        return False
    step = next((10.0**-decimals for decimals in range(4) if np.allclose(written, written.round(decimals), 0, 1e-9)), 0)
    rounding = min(0.5 * step, 0.02 * abs(written).max()) + 1e-4 * abs(written).max()
    return bool((abs(written - values) <= 0.004 * abs(written) + rounding).all())


def why_harmless(heading: Heading, cells: Sequence[Cell], point: str, figures: Sequence[Figure]) -> str | None:
    """The reason; an empty one for a column of mere words; or None if it could matter."""
    filled = [cell for cell in cells if cell not in BLANKS]
    if heading.words == "sign" or heading.text in ("+/-", "±"):
        return None if "-" in cells or any(cell != "+" for cell in filled) else ""
    if not any(map(is_number, filled)):
        return None if _has_flags(heading, [str(cell) for cell in filled], len(cells)) else ""
    values = numbers_in(cells, point)
    numbers = values[np.isfinite(values)]
    has_unit = bool(heading.units or wording_of(heading).unit)
    if is_label(heading):
        return None if any(TAKES_OFF.search(str(cell).casefold()) for cell in filled) else ""
    if len(numbers) < len(filled) or any(isinstance(cell, Uncalculated) for cell in filled):
        return None
    if (numbers == 0).all() and not _may_switch(heading):
        return "all zero"
    if (numbers == 1).all() and len(numbers) == len(cells) and not has_unit:
        return "all 1"
    if not has_unit and _is_serial(numbers, heading):
        return "a serial number"
    return next((figure.name for figure in figures if _restates(heading, values, figure)), None)


def is_label(heading: Heading) -> bool:
    """Whether its numbers only name things."""
    has_unit = heading.units or wording_of(heading).unit
    return bool(_LABEL.fullmatch(heading.words) or _FREE_TEXT.fullmatch(heading.words)) and not has_unit


def _may_switch(heading: Heading) -> bool:
    return bool(re.search(r"\b(incl|use|active|on|factor|fill|load|no|qty)", heading.words))


def _is_serial(numbers: NDArray[np.float64], heading: Heading) -> bool:
    """1, 2, 3, which may begin again in each group. Under No. or #, it may also have gaps, if it is long."""
    steps, is_whole = np.diff(numbers), (numbers == numbers.round()).all()
    is_numbering = heading.words in ("", "no", "nr", "n", "sn", "s n", "sl no", "s no", "number", "п п", "no п п")
    if len(numbers) < (2 if is_numbering else 4) or not is_whole:
        return False
    is_run = ((steps == 1) | (numbers[1:] == 1)).all() and 2 * (steps == 1).sum() > len(steps)
    return bool(is_run or (is_numbering and (steps > 0).all() and len(numbers) > 4))


def _restates(heading: Heading, values: NDArray[np.float64], figure: Figure) -> bool:
    own = [unit for unit in (*heading.units, wording_of(heading).unit) if unit and fits(unit, figure.unit)]
    factors = [1.0, *(unit_factor(unit, figure.unit) for unit in own)]
    return any(agrees(values, sign * figure.values / factor) for factor in factors for sign in (1, -1))


def _has_flags(heading: Heading, texts: Sequence[str], rows: int) -> bool:
    """Whether words could switch a row off, or give it another side or unit."""
    kinds = {text.casefold().strip(".") for text in texts}
    if any(TAKES_OFF.search(words_of(kind)) for kind in kinds):
        return True
    if not kinds or (kinds <= YES and len(texts) == rows) or _FREE_TEXT.fullmatch(heading.words):
        return False
    if _LABEL.fullmatch(heading.words) and heading.words not in ("pos", "position"):
        return False
    if all(map(_HOW_KNOWN.fullmatch, kinds)):
        return False
    if heading.words in ("status", "state", "action") and len(kinds) > 1:
        return True
    is_switch = kinds <= YES or bool(kinds & NO) or any(len(kind) == 1 or kind in DIRECTIONS for kind in kinds)
    return is_switch or any(map(is_unit, kinds)) or (len(kinds) == 2 and len(texts) == rows > 2)
