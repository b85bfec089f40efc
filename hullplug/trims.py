"""A trim as an angle, and as the difference of the drafts at the perpendiculars: t = L·tan(trim) / cos(heel)."""

import math
import re
from typing import Self

from hullplug import units
from hullplug.errors import InputError

_WAY = re.compile(r"(?i)(?:\s+|(?<=°))(?:by\s+)?(?:the\s+)?(?:(?P<stern>stern|aft)|head|bow|fwd|forward)\s*$")
_UNIT = re.compile(r"(?i)(?<=[\d.\s])(?:(?P<length>[mc]?m|ft|in|met(?:re|er)s?|f(?:ee|oo)t|inch(?:es)?)|[a-z°]+)\s*$")


class ByDrafts(float):
    """In degrees when she is upright. It remembers the `difference` that it was given as, for any other heel."""

    difference: float

    @classmethod
    def of(cls, difference: float, length: float | None) -> Self:
        if length is None:
            raise InputError("here it cannot be a difference of drafts. Give it in degrees.")
        trim = cls(angle_of(difference, length))
        trim.difference = difference
        return trim


def angle_of(difference: float, length: float, heel: float = 0.0) -> float:
    return math.degrees(math.atan(difference * math.cos(math.radians(heel)) / length))


def difference_of(trim: float, length: float, heel: float = 0.0) -> float | None:
    """The draft forward less that aft. None where she lies so far over that she has no drafts."""
    upright = math.cos(math.radians(heel))
    if abs(upright * math.cos(math.radians(trim))) < 1e-3:
        return None
    return length * math.tan(math.radians(trim)) / upright


def parted(text: str) -> tuple[str, str, bool, int]:
    """Of "1.2 m by the stern": "1.2 m", "m", that it is a length, and -1. With no direction that is 0."""
    way = _WAY.search(text[:200])
    rest = text[: way.start()] if way else text
    unit = _UNIT.search(rest[:200])
    if way and not unit:
        raise InputError(f'"{text[:40]}" could be in metres or in degrees. Write one such as "1.2 m by the stern".')
    if way and re.search(r"(?<![eE])[-−]", rest):
        raise InputError(f'"{text[:40]}" has both a sign and a direction. Remove one.')
    return (
        rest,
        unit[0].strip() if unit else "",
        bool(unit and unit["length"]),
        0 if not way else -1 if way["stern"] else 1,
    )


def read_trim(value: object, length: float | None, heel: float = 0.0) -> float:
    """In degrees by the head, from a number of them, or from such as "-0.5°", "1.2 m" or "4 ft by the stern"."""
    if isinstance(value, str):
        rest, _, is_length, way = parted(value)
        size = (way or 1) * units.convert(rest, "m" if is_length else "deg") + 0.0
        value = ByDrafts.of(size, length) if is_length else size
    if isinstance(value, ByDrafts):
        return (
            ByDrafts.of(value.difference, length) if not (heel and length) else angle_of(value.difference, length, heel)
        )
    return units.convert(value, "deg")
