"""Reading and checking what commands and the methods of a Ship are given. A number may carry its unit: 15ft."""

import contextlib
import math
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, Protocol

from hullplug import units
from hullplug.errors import InputError
from hullplug.frames import Frames, is_frame, require_frames, x_of
from hullplug.trims import ByDrafts, parted, read_trim

Numbers = float | Iterable[float] | None

MAX_NUMBERS = 100_000
MAX_TYPED_NUMBERS = 10_001  # as in 0:100:0.01


class Measured(Protocol):
    """A hull, by which a frame becomes an x and a difference of drafts an angle."""

    @property
    def length(self) -> float: ...
    @property
    def frames(self) -> Frames | None: ...


@contextlib.contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def listed(name: str, values: Numbers, unit: str, most: int = MAX_NUMBERS) -> list[float]:
    """One number or many, each perhaps a text with its unit; none for None."""
    return [units.named(name, value, unit) for value in _many(name, values, most)]


def named_x(name: str, value: object, hull: Measured | None) -> float:
    """A length or a frame."""
    with _naming(name):
        return x_of(value, hull.frames if hull else None)


def listed_x(name: str, values: Numbers, hull: Measured, most: int = MAX_NUMBERS) -> list[float]:
    return [named_x(name, value, hull) for value in _many(name, values, most)]


def with_x(name: str, point: Any, hull: Measured | None) -> Any:
    """A point, with the x for any frame that it begins with."""
    is_framed = isinstance(point, list | tuple) and point and is_frame(point[0])
    return [named_x(name, point[0], hull), *point[1:]] if is_framed else point


def _many(name: str, values: Numbers, most: int) -> list[Any]:
    if values is None:
        return []
    many = list(islice(values, most + 1)) if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    if not many:
        raise InputError(f"{name}: the list is empty. Give one number or more.")
    if len(many) > most:
        raise InputError(f"{name}: give from 1 to {most:,} of them, which is the limit. Take a larger step.")
    return many


def trim_angle(value: float | str, most: float = 90.0, *, hull: Measured | None = None, heel: float = 0.0) -> float:
    """In degrees by the head. With a hull it may be given as a difference of drafts, which she has at that heel."""
    with _naming("trim"):
        trim = float(read_trim(value, hull.length if hull else None, heel))
    if abs(trim) > most:
        raise InputError(
            f'trim: the limit here is {most:g}° either way. Give it in degrees by the head, or as "1.2 m".'
        )
    return trim


def trim_angles(values: Numbers, hull: Measured, most: float = 90.0) -> list[float]:
    return [trim_angle(value, most, hull=hull) for value in _many("trim", values, MAX_NUMBERS)]


def require_count(flag: str, count: int, most: int) -> None:
    if not 0 <= count <= most:
        raise InputError(f"{flag}: {count} is outside the limits. Give from 0 to {most}.")


def chosen_damage(name: str | None, flood: list[str] | None) -> str | list[str] | None:
    """What --damage or --flood names."""
    if name is not None and flood:
        raise InputError("Give --damage or --flood, but not both.")
    return flood or name


def refuse_for_tables(place: str, **given: object) -> None:
    """Stop if any of these options was given, since each needs a hull."""
    for name, value in given.items():
        if value is not None:
            raise InputError(
                f"{place}: --{name.replace('_', '-')} needs a hull, and this file has only GZ tables. Leave it out."
            )


def length_or_share(flag: str, text: str | None, whole: float) -> float | None:
    """In m, from `12`, `40ft` or `15%` of the `whole`."""
    if text is None:
        return None
    if text.strip().endswith("%"):
        return whole * units.named(flag, text.strip()[:-1]) / 100
    return units.named(flag, text, "m")


def parts_of(text: str) -> list[str]:
    return text.strip("()[] ").split(",")


def point(flag: str, text: str, unit: str = "m") -> tuple[float, float, float]:
    """From `50,0,6`, with or without brackets."""
    return units.named_point(flag, parts_of(text), unit)


def typed_trim(flag: str, text: str, hull: Measured | None) -> float:
    with _naming(flag):
        return read_trim(text, hull.length if hull else None)


def trim_list(flag: str, text: str, hull: Measured | None) -> list[float]:
    """As `number_list`. A range has one unit and direction, after its last number: `0:2:0.5 m by the stern`."""
    return _few(flag, _trims(flag, text.split(","), hull.length if hull else None))


def _trims(flag: str, items: list[str], length: float | None) -> Iterator[float]:
    with _naming(flag):
        found = [parted(item) for item in items]
    for rest, unit, is_length, way in found:
        if any(each[2] for each in found) and not unit and any(_number_or_range(flag, rest, "deg")):
            raise InputError(f'{flag}: "{rest}" has no unit, and others are lengths. Give each its own: 0.5m,1m.')
        with _naming(flag):
            parts = [part if parted(part)[1] or not is_length else f"{part} {unit}" for part in rest.split(":")]
        for size in _number_or_range(flag, ":".join(parts), "m" if is_length else "deg"):
            yield ByDrafts.of((way or 1) * size + 0.0, length) if is_length else (way or 1) * size + 0.0


def x_list(flag: str, text: str, hull: Measured | None) -> list[float]:
    """As `number_list`, with frames: `#10,#20+0.3`, every fifth as `#0:#100:#5`, or `#0:#100:2m`."""
    return _few(flag, (x for item in text.split(",") for x in _x_or_range(flag, item, hull)))


def _x_or_range(flag: str, item: str, hull: Measured | None) -> Iterator[float]:
    parts = item.split(":")
    if len(parts) == 3 and is_frame(parts[2]):
        with _naming(flag):
            frames = require_frames(hull.frames if hull else None, f'"{parts[2][:40]}" is a frame')
        ends = [round(frames.number(named_x(flag, part, hull)), 6) for part in parts[:2]]
        for number in _number_or_range(flag, f"{ends[0]}:{ends[1]}:{units.FRAME_MARK.sub('', parts[2])}", ""):
            with _naming(flag):
                x = frames.x(number)
            yield x
        return
    if len(parts) == 3 and is_frame(parts[0]) and is_frame(parts[1]) and parts[2].strip()[-1:].isdigit():
        step = parts[2].strip()[:20]
        raise InputError(f'{flag}: a step of {step} could be frames or metres. Write "#{step}" or "{step} m".')
    plain = [repr(named_x(flag, part, hull)) if is_frame(part) else part for part in parts]
    yield from _number_or_range(flag, ":".join(plain), "m")


def number_list(flag: str, text: str, unit: str) -> list[float]:
    """`5`, `0,10,30` or `0:90:5`, with both ends included; or several of these with commas between."""
    return _few(flag, (value for item in text.split(",") for value in _number_or_range(flag, item, unit)))


def _few(flag: str, numbers: Iterable[float]) -> list[float]:
    found = list(islice(numbers, MAX_TYPED_NUMBERS + 1))
    if len(found) > MAX_TYPED_NUMBERS:
        raise InputError(
            f"{flag}: this is more than {MAX_TYPED_NUMBERS:,} numbers, which is the limit. Take a larger step."
        )
    return found


def _number_or_range(flag: str, item: str, unit: str) -> Iterator[float]:
    parts = [units.named(flag, part, unit) for part in item.split(":")]
    if len(parts) == 1:
        yield parts[0]
        return
    if len(parts) != 3 or parts[2] == 0 or (parts[2] < 0 < parts[1] - parts[0]):
        raise InputError(f'{flag}: "{item}" is not a range. Write first:last:step, such as 0:90:5.')
    first, last, step = parts[0], parts[1], math.copysign(parts[2], parts[1] - parts[0])
    for k in range(math.ceil(min((last - first) / step, MAX_TYPED_NUMBERS) - 1e-9)):
        yield round(first + k * step, 12)
    yield last
