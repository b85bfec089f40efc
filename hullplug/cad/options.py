"""How to turn a file's numbers into a ship: units, scale, frame, and which solids."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullplug import units
from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats

_AXES = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}
TOLERANCES = (1e-10, 1e-2)
OFFSETS_SIZES = ("spacing", "waterline_spacing", "buttock_spacing", "length", "breadth", "draft", "depth")


@dataclass(frozen=True)
class ImportOptions:
    """The import options, applied in this order: unit, scale, up and bow, origin."""

    length_unit: str | None = None  # overrides the file's
    scale: float = 1.0
    up: str = "z"
    bow: str = "x"
    origin: Sequence[float] = (0.0, 0.0, 0.0)  # the point, in m, that becomes 0, 0, 0
    mirror: str | bool = "auto"
    solids: Sequence[str] = ()  # names, or patterns with * and ?
    tolerance: float = 1e-6  # relative volume
    allow_holes: bool = False
    offsets: Mapping[str, Any] | None = None  # how a table of offsets is laid out
    dry: bool | None = None  # whether hollows that are open to the sky stay dry; by default, only a thin-walled boat

    def __post_init__(self) -> None:
        def settle(name: str, value: object) -> None:
            object.__setattr__(self, name, value)

        for name in ("scale", "tolerance"):
            settle(name, units.named(name, getattr(self, name)))
        if not 1e-6 <= self.scale <= 1e6:
            raise InputError(f"scale: {self.scale:g} is not between 1e-6 and 1e6. Give full size over model size.")
        if not TOLERANCES[0] <= self.tolerance <= TOLERANCES[1]:
            raise InputError(f"tolerance: {self.tolerance:g} is not between 1e-10 and 0.01. The default is 1e-6.")
        settle("origin", units.named_point("origin", self.origin))
        settle("solids", (self.solids,) if isinstance(self.solids, str) else tuple(map(str, self.solids or ())))
        mirror = str(self.mirror).strip().lower()
        settle("mirror", {"true": "yes", "false": "no"}.get(mirror, mirror))
        if self.mirror not in ("auto", "yes", "no"):
            raise InputError(f'mirror: "{mirror}" is none of auto, yes and no. Choose one of those.')
        if _axis("up", self.up) @ _axis("bow", self.bow):
            raise InputError(f"up and bow: {self.up} and {self.bow} are the same axis. Give both --up and --bow.")
        if self.dry not in (None, True, False):
            raise InputError(f'dry: "{self.dry}" is neither true nor false. Give one of those, or leave it out.')
        if self.offsets is not None and not isinstance(self.offsets, Mapping):
            raise InputError('offsets: this must be a table of keys, such as {"spacing": 2.5}.')
        if self.length_unit is not None:
            units.named("length unit", f"1 {self.length_unit}", "m")

    def placed(self, points: Floats, file_unit: float | None) -> Floats:
        """The file's numbers as metres in ship axes. A file with no unit is taken to be in metres."""
        unit = units.factor(self.length_unit, "m") if self.length_unit else file_unit or 1.0
        up, bow = _axis("up", self.up), _axis("bow", self.bow)
        return points @ np.column_stack([bow, np.cross(up, bow), up]) * (unit * self.scale) - self.origin + 0.0


def offsets_in(unit: str, keys: Mapping[str, Any]) -> dict[str, Any]:
    """The keys of `offsets`, with this unit after each of their bare lengths."""

    def with_unit(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: with_unit(each) for key, each in value.items()}
        return f"{value} {unit}" if re.fullmatch(r"\s*[-+]?[\d.]+(e[-+]?\d+)?\s*", str(value)) else value

    return {
        key: with_unit(value) if key in (*OFFSETS_SIZES, "heights", "datum") else value for key, value in keys.items()
    }


def _axis(option: str, name: str) -> Floats:
    text = str(name).strip().lower().removeprefix("+")
    if text.removeprefix("-") not in _AXES:
        raise InputError(f'{option}: "{name}" is not an axis. Give x, y or z, or one with a minus sign: --{option}=-x.')
    return np.array(_AXES[text[-1]], dtype=float) * (-1 if text[0] == "-" else 1)
