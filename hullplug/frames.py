"""A ship's frames: from "#50+0.3" to an x, and back."""

import math
import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

from hullplug import units
from hullplug.errors import InputError

_NUMBER = r"(?:\d{1,9}(?:[.,]\d{1,12})?|\.\d{1,12})"
LETTERED = r"\d{0,9}[A-Za-z]{1,2}"  # as the frames of a part that was put in: A, or 114A
_FRAME = re.compile(
    rf"(?:(?P<number>[-+]? ?{_NUMBER})|(?P<name>{LETTERED}))"
    rf"(?: ?(?P<sign>[-+]) ?(?P<offset>{_NUMBER} ?[^\W\d_]{{0,12}}))?"
)
_MOST_SPACINGS = 50  # in an offset with no unit. More are likely to be millimetres
_AT_FRAME = 0.0005  # m


def is_frame(value: object) -> bool:
    """Whether it is written as one, as "#50" and "Fr 50" are."""
    return isinstance(value, str) and bool(units.FRAME_MARK.match(value))


@dataclass(frozen=True)
class Frames:
    """The x of some frames, by rising number, with even spacing between them.

    An end that `goes_on` has more frames beyond it, at its last spacing.
    """

    numbers: tuple[float, ...]
    xs: tuple[float, ...]
    goes_on: tuple[bool, bool] = (False, False)  # below the first number, and above the last
    lettered: tuple[tuple[str, float], ...] = ()  # those with no number, each with its x

    @property
    def is_from_bow(self) -> bool:
        return self.xs[-1] < self.xs[0]

    def has(self, number: float) -> bool:
        return (self.goes_on[0] or number >= self.numbers[0] - 1e-9) and (
            self.goes_on[1] or number <= self.numbers[-1] + 1e-9
        )

    def x(self, number: float) -> float:
        if not self.has(number):
            first = "" if self.goes_on[0] else f" from {self.numbers[0]:g}"
            last = "" if self.goes_on[1] else f" to {self.numbers[-1]:g}"
            raise InputError(
                f"frame {number:g} is beyond [frames], which runs{first}{last}. Correct it, or add it to [frames]."
            )
        ends = sorted(_between(whole(number), self.numbers, self.xs) for whole in (math.floor, math.ceil))
        if put_in := [name for name, x in self.lettered if ends[0] < x < ends[1]]:
            raise InputError(
                f"frame {number:g} is unclear, since frame {put_in[0]} lies between {math.floor(number)} and the next. "
                f'Give a distance from a frame, as in "#{math.floor(number)}+0.3".'
            )
        return round(_between(number, self.numbers, self.xs), 9) + 0.0

    def _lettered(self, name: str) -> float:
        places = {each.upper(): x for each, x in self.lettered}
        if name.upper() not in places:
            raise InputError(f'she has no frame "{name}". Correct it, or add it to a table in [frames].')
        return places[name.upper()]

    def number(self, x: float) -> float:
        """With a fraction between frames. Beyond the ends, it is as if they went on."""
        order = -1 if self.is_from_bow else 1
        return _between(x, self.xs[::order], self.numbers[::order])

    def nearest(self, x: float) -> int:
        """The whole frame at or abaft x; or the end one, where that is not one of hers."""
        number = self.number(x + _AT_FRAME)
        whole = math.ceil(number) if self.is_from_bow else math.floor(number)
        if self.has(whole):
            return whole
        return math.ceil(self.numbers[0]) if whole < self.numbers[0] else math.floor(self.numbers[-1])

    def label(self, x: float, unit: float = 1.0) -> str:
        """Such as "#50" or "#50+0.30", which can be typed back. The offset is forward, in units of so many m."""
        whole = self.nearest(x)
        near = [(str(whole), _between(whole, self.numbers, self.xs)), *self.lettered]
        name, start = min(near, key=lambda each: (each[1] > x + _AT_FRAME, abs(x - each[1])))
        offset = round((x - start) / unit, 3)
        return f"#{name}" + (f"{offset:+.3f}".rstrip("0").rstrip(".") if offset else "")

    def read(self, text: str, bare_unit: str | None = None) -> float:
        """The x of "#50", "Fr 50.5", "50" or "#50-300 mm". An offset is forward, and in `bare_unit` if it has none."""
        found = _FRAME.fullmatch(units.FRAME_MARK.sub("", " ".join(text[:100].split()), 1).replace("−", "-"))
        if not found:
            raise InputError(f'"{text[:40]}" is not a frame. Write one such as "#50", "#50+0.3" or "#50-300 mm".')
        x = (
            self._lettered(found["name"])
            if found["name"]
            else self.x(units.convert(found["number"].replace(" ", ""), ""))
        )
        if not found["offset"]:
            return x
        offset = units.convert(found["offset"], "m", bare_unit)
        spacing = abs(_between(self.number(x) + 1, self.numbers, self.xs) - x)
        if found["offset"][-1].isdigit() and offset > _MOST_SPACINGS * spacing:
            raise InputError(f'"{text}" is {offset:.4g} m from its frame. Give the unit of that, as in "#50+300 mm".')
        return round(x + (offset if found["sign"] == "+" else -offset), 9) + 0.0


def _between(value: float, given: Sequence[float], wanted: Sequence[float]) -> float:
    """Straight between the points, of which `given` rise, and straight on beyond them."""
    k = min(max(bisect_right(given, value), 1), len(given) - 1)
    return wanted[k - 1] + (value - given[k - 1]) * (wanted[k] - wanted[k - 1]) / (given[k] - given[k - 1])


def require_frames(frames: Frames | None, what: str) -> Frames:
    if frames is None:
        raise InputError(
            f"{what}, but she has no [frames]. Add that to a ship file, with a line such as spacing = 0.7, "
            "or give the x itself."
        )
    return frames


def x_of(value: object, frames: Frames | None, bare_unit: str | None = None) -> float:
    """A length or a frame, in m."""
    if is_frame(value):
        return require_frames(frames, f'"{str(value)[:40]}" is a frame').read(str(value), bare_unit)
    return units.convert(value, "m", bare_unit)
