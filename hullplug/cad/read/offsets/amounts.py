"""Numbers as loftsmen write them: 2-7-4+, 12 3/8, 0.25 T, and stations such as 9½, "St 3" and FP."""

import re
import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

from hullplug.errors import InputError
from hullplug.tables.cells import Cell, Uncalculated
from hullplug.tables.headings import fits, is_unit
from hullplug.tables.numbers import BLANKS, DIRECTIONS, AmbiguousNumberError, typed_number

# Besides units of length, an amount may be in one of her dimensions, or be the number of a station or line.
RATIOS = {"L": ("length", 1), "L/2": ("length", 0.5), "B": ("breadth", 1), "B/2": ("breadth", 0.5),
          "T": ("draft", 1), "D": ("depth", 1)}  # fmt: skip
NUMBER, NUMBER_OR_LENGTH = "#", "?"
GIVEN = "!"  # in metres, from the ship file: it says nothing of the table's own unit

STATION = (
    r"stations?|stat|stn|sta|st|sections?|sect?|ordinates?|ord|frames?|fra?me?|fr|spant(?:en)?|couples?|"
    r"cuadernas?|шп(?:ангоуты?)?"
)
_ENDS = {
    "AP": r"a\.?p\.?p?|aft perp\w*\.?", "FP": r"f\.?p\.?p?|(?:fwd|fore|forward) perp\w*\.?",
    "stern": r"stern|transom|trans\.?|tr\.?|aft end", "bow": r"bow|stem(?: ?head)?|fore end",
    "midships": r"a?mid ?-?(?:ships?)?|⊗",
}  # fmt: skip
_PLAIN = re.compile(r"-?[0-9]{1,15}(\.[0-9]{0,40})?")
_NOTHING = re.compile(r"(?i)[-–—_.…*x×]+|n/?a|str(aight|\.)?")
_THREE_PARTS = re.compile(r"""(-?)(\d{1,3})(?:' ?-?|([-. :]))(\d\d?)(?:" ?-?|\3|-)(\d\d?) ?(\+|-|1/2)?""")
_TWO_PARTS = re.compile(r"""(-?)(\d{1,3})(?:-|' ?-? ?)(\d\d?)(?: (\d\d?)/([1-9]\d?))?"? ?(\+|-)?""")
_FRACTION = re.compile(r"""(-?) ?(?:(\d{1,6})[ -])?(\d\d?)/([1-9]\d?) ?("|'|[a-z]+)?""")
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?/\d\d?/\d{2,4}|\d\d?-[A-Za-z]{3}")


class Amount(NamedTuple):
    value: float
    unit: str = ""

    def in_default(self, unit: str) -> "Amount":
        return self if self.unit else Amount(self.value, unit)


class Station(NamedTuple):
    amount: Amount | None
    end: str = ""  # a key of _ENDS
    is_worded: bool = False
    text: str = ""  # of one that has no number


def plain(text: str) -> str:
    """With ½ as 1/2, and one kind of dash and of quote."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text.replace("″", '"')))
        text = text.translate(str.maketrans("−–—’′”⁄", "---''\"/"))
    return " ".join(text.split())


def is_length_unit(text: str) -> bool:
    return is_unit(text) and fits(text, "m")


def is_blank(cell: Cell) -> bool:
    return (
        isinstance(cell, str)
        and not isinstance(cell, Uncalculated)
        and (cell in BLANKS or bool(_NOTHING.fullmatch(cell)))
    )


@dataclass(frozen=True)
class Notation:
    points: str = ".,"  # the decimal signs that are possible
    parts: int = 8  # of an inch, in the last figure of 2-7-4
    has_feet: bool = True  # or else 7-4 is inches and parts

    def amount(self, cell: Cell) -> Amount | None:
        """None if it is blank. Raises InputError, with no place, if it is no number."""
        if type(cell) is str and self.points == "." and _PLAIN.fullmatch(cell):  # most cells, and many times each
            return Amount(float(cell))
        if is_blank(cell):
            return None
        if isinstance(cell, str) and not isinstance(cell, Uncalculated):
            if _DATE.fullmatch(cell):
                raise InputError(
                    f'"{cell[:40]}" is a date. A spreadsheet makes one of 1-3-2 unless the cell is formatted as text.'
                )
            if found := self._in_parts(plain(cell[:60])):
                return found
        typed = typed_number(cell, self.points)
        assert typed is not None
        if abs(typed.value) > 1e15:
            raise InputError("it is beyond the limit of 1e15. Check it.")
        suffix = typed.suffix
        if not suffix or suffix in (*RATIOS, "%") or is_length_unit(suffix):
            return Amount(typed.value, suffix)
        if suffix.casefold() in DIRECTIONS.keys() - {"a", "f"} and typed.value >= 0:  # 5a may be a station's name
            return Amount(DIRECTIONS[suffix.casefold()][1] * typed.value)
        raise InputError(f'"{str(cell)[:40]}" is not a number here. Write a length, or leave the cell empty.')

    def _in_parts(self, text: str) -> Amount | None:
        if found := _FRACTION.fullmatch(text):
            sign, whole, above, below, mark = found.groups("")
            unit = {'"': "in", "'": "ft"}.get(mark, mark)
            if not unit or is_length_unit(unit):
                return Amount(float(f"{sign}1") * (int(whole or 0) + int(above) / int(below)), unit)
        if found := _THREE_PARTS.fullmatch(re.sub(r"(?<=\d) ?- ?(?=\d)", "-", text)):
            sign, feet, _, inches, parts, more = found.groups("")
            if int(inches) > 11 or int(parts) >= self.parts:
                kind = "eighths" if self.parts == 8 else "sixteenths"
                raise InputError(
                    f'"{text}" is not feet, inches and {kind}. Correct it, or write "feet-inches-sixteenths" '
                    "above the table if it is that."
                )
            return Amount(float(f"{sign}1") * (int(feet) + (int(inches) + self._parts(parts, more)) / 12), "ft")
        if found := _TWO_PARTS.fullmatch(text):
            sign, first, second, above, below, more = found.groups("")
            if not self.has_feet and int(second) < self.parts:
                return Amount(float(f"{sign}1") * (int(first) + self._parts(second, more)), "in")
            if self.has_feet and int(second) < 12:
                rest = int(above or 0) / int(below or 1) + self._parts("0", more)
                return Amount(float(f"{sign}1") * (int(first) + (int(second) + rest) / 12), "ft")
        return None

    def _parts(self, count: str, more: str) -> float:
        """In inches. A + or − after it is half a part."""
        return (int(count) + {"": 0, "-": -0.5}.get(more, 0.5)) / self.parts

    def if_amount(self, cell: Cell) -> Amount | None:
        """For telling numbers from words. One that is doubtful or not worked out stops the run when it is read."""
        if isinstance(cell, str) and not isinstance(cell, Uncalculated) and not re.search(r"[\d¼-¾⅐-⅞]", cell[:8]):
            return None
        try:
            return self.amount(cell)
        except InputError as error:
            return Amount(0.0) if isinstance(error, AmbiguousNumberError) or isinstance(cell, Uncalculated) else None

    def station(self, cell: Cell) -> Station | None:
        """None if the cell names no station."""
        if found := self.if_amount(cell):
            is_fraction = isinstance(cell, str) and "/" in plain(cell)
            return Station(found.in_default(NUMBER_OR_LENGTH) if is_fraction else found)
        if not isinstance(cell, str) or len(cell) > 40:
            return None
        text, end = plain(cell).replace("_", " "), ""
        for name, pattern in _ENDS.items():
            text, count = re.subn(rf"(?i)[(/,]? ?(?<![^\W\d])(?:{pattern})(?![^\W\d])\)?", "", text)
            end = name if count else end
        prefix = re.match(rf"(?i) ?(?:(x) ?[=:]?|(?:{STATION}|no|s|#)\.?(?: no\.?)? ?[#=:]?(?:(?<=\w)-)?) ?", text)
        rest = text[prefix.end() if prefix else 0 :].strip(" ()/=:")
        if not rest or not (prefix or end) or not (found := self.if_amount(rest)):
            return Station(None, end, True, cell) if end and not rest else None
        return Station(found if prefix and prefix[1] else found.in_default(NUMBER_OR_LENGTH), end, True)
