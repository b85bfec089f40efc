"""Numbers with units. Inside hullplug all is in m, t, s, degrees and t/m³."""

import functools
import math
import re
from typing import Any

from hullplug.errors import InputError

FOOT = 0.3048
LONG_TON = 1.0160469088
GRAVITY = 9.80665  # m/s², and so the kN in a tonne's weight

_QUANTITY = re.compile(r"\s*([-+−]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*")
FRAME_MARK = re.compile(  # what "#50", "Fr 50" and "#A" begin with
    r"(?i)\s*(?:(?:frame|frm|fr)\.? ?#?|#) ?(?=[-+−]? ?\.?\d|(?<![a-z])[a-z]{1,2} ?(?:$|[-+−]))"
)
# pint evaluates arithmetic, so it is given only names with one-digit powers.
_UNIT = re.compile(r"([A-Za-z_°%µ]+(\^-?\d)?)([*/][A-Za-z_°%µ]+(\^-?\d)?){0,5}")
_SHIPYARD_NAMES = {
    "lt": "long_ton", "t": "tonne", "te": "tonne", "mt": "tonne", "kt": "knot", "kts": "knot", "kg": "kg",
    "m": "m", "mm": "mm", "cm": "cm", "ft": "ft", "in": "inch", "lb": "lb", "lbs": "lb", "deg": "degree",
    "°": "degree", "cbm": "m^3", "shp": "hp", "bhp": "hp",
}  # fmt: skip
# The Imperial counterpart of each metric unit, for bare numbers in an imperial ship file.
IMPERIAL = {"m": "ft", "m^2": "ft^2", "m^3": "ft^3", "m^4": "ft^4", "t": "LT", "t*m": "LT*ft"}


@functools.cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@functools.lru_cache(maxsize=256)
def factor(unit: str, target: str) -> float:
    """How many of `target` make one `unit`."""
    given, wanted = _spelled(unit), _spelled(target)
    if given == wanted:
        return 1.0
    if (given, wanted) in _COMMON:  # pint takes half a second to start
        return _COMMON[given, wanted]
    if re.search(r"(?<!_)\b(tons?|gal|gallons?)\b", given, re.IGNORECASE):
        raise InputError(
            f'the unit "{unit}" is ambiguous. Write t, LT or short_ton; US_liquid_gallon or imperial_gallon.'
        )
    if len(given) > 60 or not _UNIT.fullmatch(given):
        raise InputError(f'"{unit[:40]}" is not a unit. Write the number and one unit, such as {target}.')
    registry = _registry()
    try:
        one, other = registry.Quantity(1.0, given), registry.Quantity(1.0, wanted)
        # Angles and ratios have the same dimensions, but are not the same thing.
        if one.to_root_units().units == other.to_root_units().units:
            return float(one.to(other.units).magnitude)
    except Exception:  # pint raises many kinds
        raise InputError(f'the unit "{unit}" is unknown. Use one such as {target}.') from None
    raise InputError(f'"{unit}" is not the right kind of unit here. Use one such as {target}.')


_COMMON = {
    ("mm", "m"): 0.001,
    ("cm", "m"): 0.01,
    ("ft", "m"): FOOT,
    ("inch", "m"): 0.0254,
    ("kg", "tonne"): 0.001,
    ("long_ton", "tonne"): LONG_TON,
    ("knot", "m/s"): 1852 / 3600,
    ("kn", "m/s"): 1852 / 3600,
}


def _spelled(unit: str) -> str:
    """A unit as pint spells it."""
    text = unit.strip().translate(str.maketrans({"²": "^2", "³": "^3", "⁴": "^4", "·": "*", "⋅": "*"}))
    text = re.sub(r"(?i)\b(long|short|metric)[ -]tons?\b", r"\1_ton", text.replace("**", "^"))
    text = re.sub(r"\s*([*/])\s*", r"\1", re.sub(r"(?<=[A-Za-z])(\d)", r"^\1", text))
    text = re.sub(r"(?<=\w)[ .-]+(?=[A-Za-z])", "*", text)
    return re.sub(r"[A-Za-z_°]+", lambda name: _SHIPYARD_NAMES.get(name[0].lower(), name[0]), text)


def convert(value: object, target: str, bare_unit: str | None = None) -> float:
    """A number, or a text such as "100 kn", in the unit `target`. A bare number is in `bare_unit`, if given."""
    unit = bare_unit or target
    if isinstance(value, str) and len(value) <= 200 and (found := _QUANTITY.fullmatch(value)):
        if re.fullmatch(r"[-+−]?[1-9]\d{0,2},\d{3}", found[1]):
            raise InputError(
                f'"{value}" could have a decimal comma or a thousands separator. Write it without the comma.'
            )
        number, unit = float(found[1].replace(",", ".").replace("−", "-")), found[2] or unit
    elif isinstance(value, str) and FRAME_MARK.match(value):
        raise InputError(f'"{value[:40]}" is a frame, which can stand only for an x along her. Write a number here.')
    elif isinstance(value, bool | str) or not hasattr(value, "__float__"):
        raise InputError(
            f'{str(value)[:40]!r} is not a number. Write one such as 2.5, or with its unit as "2.5 {target}".'
        )
    else:
        number = math.inf if isinstance(value, int) and abs(value) > 1e300 else float(value)
    if not math.isfinite(number):
        raise InputError(f"{number} is not a finite number. Give its real value.")
    if abs(number) > 1e15:
        raise InputError(f"{number:g} is beyond the limit of 1e15. Check the number and its unit.")
    return number * factor(unit, target) if unit else number


def named(name: str, value: object, target: str = "") -> float:
    """As `convert`, for an argument whose name the message should give."""
    if type(value) in (float, int) and abs(value) < 1e15:  # type: ignore[arg-type]
        return float(value)  # type: ignore[arg-type]
    try:
        return convert(value, target)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def named_point(name: str, values: Any, unit: str = "m") -> tuple[float, float, float]:
    """Three lengths, or three of another unit."""
    if isinstance(values, str) or not hasattr(values, "__len__") or len(values) != 3:
        raise InputError(f"{name}: it needs three numbers, x, y and z, with decimal points and commas between them.")
    x, y, z = (named(name, value, unit) for value in values)
    return x, y, z
