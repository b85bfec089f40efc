"""Numbers as people type them: either decimal sign, thousands set apart, (0.4), 48f, 2.0 P, 12 kg, 5'-3" and CL."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from hullplug.errors import InputError
from hullplug.tables.cells import Cell, Formatted, Row, Uncalculated

BLANKS = {"", "-", "--", "---", "–", "—"}

# The axis and the sign of each direction.
DIRECTIONS = {
    **dict.fromkeys(("f", "fwd", "ford", "fore", "forward", "forwards", "bow"), ("x", 1)),
    **dict.fromkeys(("a", "aft", "abaft", "astern", "stern"), ("x", -1)),
    **dict.fromkeys(("p", "ps", "port", "portside", "bb", "лб"), ("y", 1)),
    **dict.fromkeys(("s", "sb", "stb", "stbd", "starboard", "прб"), ("y", -1)),
    **dict.fromkeys(("up", "upward", "upwards"), ("z", 1)),
    **dict.fromkeys(("down", "downward", "downwards"), ("z", -1)),
}
CENTRELINE = re.compile(r"(on )?(c[./]? ?l?\.?|℄|cent(re|er)( ?line)?|дп)", re.IGNORECASE)

_NUMBER = {
    point: re.compile(
        rf"[+-]?([1-9]\d{{0,2}}([{group} ']\d{{3}})+(?!\d)([{point}]\d*)?|\d+([{point}]\d*)?|[{point}]\d+)"
        r"([eE][+-]?\d+)?",
        re.ASCII,
    )
    for point, group in (".,", ",.")
}
_PLAIN = re.compile(r"-?\d{1,20}(?:([.,])(\d{1,20}))?", re.ASCII)  # as nearly all are, and quick to tell
_ENOUGH_VOTES = 1_000  # for a decimal sign: a number with the other one is then an error
_FEET_AND_INCHES = re.compile(r"""(-?)(\d+)' ?-? ?(\d+(?:\.\d+)?)(?:[ -](\d+)/([1-9]\d?))? ?(?:"|'')""")
_DIGIT = re.compile(r"[^\W_a-zA-Z]")  # or any letter that could be normalised to one
_SUFFIX = re.compile(r"""\(?([^\W\d_][\w .*·/^-]{0,20}?|[%°'"])\.?\)?""")


class Typed(NamedTuple):
    value: float
    suffix: str = ""  # a unit or a direction


def parse(text: str, point: str) -> Typed | None:
    """With this decimal sign; None if it is no number."""
    if len(text) > 60:
        return None
    if plain := _PLAIN.fullmatch(text):
        if plain[1] in (None, point):
            return Typed(float(text.replace(",", ".")))
        if len(plain[2]) != 3:
            return None
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("º", "°")).translate(str.maketrans("−–’′”", "--''\""))
    if length := _FEET_AND_INCHES.fullmatch(text):
        sign, feet, inches, above, below = length.groups()
        return Typed(float(f"{sign}1") * (int(feet) + (float(inches) + int(above or 0) / int(below or 1)) / 12), "ft")
    if negative := re.fullmatch(r"\( ?([\d.,' ]+?) ?\)|([\d.,' ]+?)-", text):
        text = f"-{negative[1] or negative[2]}"
    if first := re.fullmatch(r"([A-Za-z]+)\.? ([\d.,]+)", text):
        text = f"{first[2]} {first[1]}" if first[1].lower() in DIRECTIONS else text
    if not (found := _NUMBER[point].match(text)):
        return None
    value = float(re.sub(r"[ ',]" if point == "." else r"[ '.]", "", found[0]).replace(",", "."))
    if not (rest := text[found.end() :].strip()):
        return Typed(value)
    suffix = _SUFFIX.fullmatch(rest)
    return Typed(value, {"'": "ft", '"': "in"}.get(suffix[1], suffix[1])) if suffix else None


def is_number(cell: Cell) -> bool:
    """Whether it is one by either decimal sign. "2 Hold" is not, nor any with a word that is no unit or direction."""
    if not isinstance(cell, str) or isinstance(cell, Uncalculated) or _PLAIN.fullmatch(cell):
        return True
    if len(cell) > 60 or not _DIGIT.search(cell):
        return False
    from hullplug.tables.headings import is_unit

    found = parse(cell, ".") or parse(cell, ",")
    return found is not None and (not found.suffix or found.suffix.casefold() in DIRECTIONS or is_unit(found.suffix))


def decimal_signs(rows: Iterable[Row], separator: str) -> str:
    """The decimal signs that the numbers in these rows leave possible."""
    votes, has_comma = dict.fromkeys(".,", 0), False
    for cell in (cell for row in rows for cell in row.cells if isinstance(cell, str) and ("," in cell or "." in cell)):
        if (plain := _PLAIN.fullmatch(cell)) and len(plain[2]) != 3:
            votes[plain[1]] += 1
            if votes[plain[1]] > _ENOUGH_VOTES + min(votes.values()):
                break
            continue
        fits = [point for point in votes if parse(cell, point) is not None]
        has_comma |= "," in fits and "," in cell
        if len(fits) == 1 and is_number(cell):
            votes[fits[0]] += 1
    if any(votes.values()):
        return max(votes, key=lambda point: votes[point])
    return ".," if has_comma or separator == ";" else "."


class AmbiguousNumberError(InputError):
    """As 1,250 is."""


def typed_number(cell: Cell, points: str) -> Typed | None:
    """A cell's number, or None if it is blank. Raises InputError, with no place, for anything else."""
    if isinstance(cell, Uncalculated):
        raise InputError(
            "this is a formula with no stored value. Open the file in a spreadsheet program and save it again."
        )
    if isinstance(cell, str) and cell in BLANKS:
        return None
    if isinstance(cell, str):
        found = {typed for point in points if (typed := parse(cell, point))}
    else:
        found = {Typed(float(cell), cell.suffix if isinstance(cell, Formatted) else "")}
    if len(found) > 1:
        raise AmbiguousNumberError(f'"{cell}" could have a decimal sign or a thousands separator.')
    if not found or not math.isfinite((typed := found.pop()).value):
        other = any(parse(str(cell), point) for point in ".," if point not in points)
        raise not_a_number(cell, "Use one decimal sign throughout." if other else "")
    return typed


def not_a_number(cell: Cell, mend: str = "") -> InputError:
    return InputError(
        f'"{str(cell)[:40]}" is not a number here. {mend or "Write a plain number, with its unit in the header."}'
    )
