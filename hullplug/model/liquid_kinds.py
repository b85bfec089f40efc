"""Which tanks hold cargo, and which a consumable, where the ship file does not say so outright."""

import functools
import re

from hullplug.model.spaces import Tank
from hullplug.names import folded

_CARGO = re.compile(r"\b(cargo(es)?|crude|slops?)\b")
_NOT_USED_UP = re.compile(r"\b(ballast|sea ?water|salt ?water|waste|dirty|sludge|leak|overflow|drain|bilge)\b")
_ANY_KIND = re.compile(r"\bconsumables?\b")
_CONSUMABLE = re.compile(
    r"\b(consumables?|fuel|bunkers?|service|diesel|gas ?oil|petrol|gasoline|lub(e|ricating)?\.? ?oil"
    r"|(fresh|feed|potable|drinking) ?water|[hil]fo|[vu]?lsfo|m[dg]o|fo|do|lo|fw)\b"
)


@functools.lru_cache(maxsize=1024)
def _says(pattern: re.Pattern[str], words: str) -> bool:
    return bool(pattern.search(folded(words).replace("_", " ").replace("-", " ")))


def is_cargo_in(tank: Tank, liquid: str) -> bool:
    if tank.cargo is not None:
        return tank.cargo
    return not tank.consumable and _says(_CARGO, f"{tank.group}, {liquid}")


def consumable_in(tank: Tank, liquid: str, density: float) -> str:
    """The kind of consumable: the liquid's name, or the tank's group, or else its density. Nothing if it is none."""
    words, is_one = f"{tank.group}, {liquid}", tank.consumable
    if is_one is None:
        is_one = _says(_CONSUMABLE, words) and not _says(_NOT_USED_UP, words) and not is_cargo_in(tank, liquid)
    group = "" if _says(_ANY_KIND, tank.group) else tank.group
    return (folded(liquid) or group or f"consumables of {density:.4g} t/m³") if is_one else ""
