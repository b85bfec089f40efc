"""Where stations that have only numbers or names are: their numbers, their spacing, and which end is the bow."""

import math
from collections.abc import Sequence

import numpy as np

from hullplug.cad.read.offsets.amounts import NUMBER, NUMBER_OR_LENGTH, Amount, Station
from hullplug.cad.read.offsets.page import Page

_FORWARD = {"FP": 1, "bow": 1, "AP": -1, "stern": -1}


def with_ends_numbered(stations: Sequence[Station]) -> dict[Station, Amount]:
    """Given in the table's order. AP, FP and midships take the whole number that their neighbours leave for them."""
    known = {station: station.amount for station in stations if station.amount}
    numbers = [amount.value for amount in known.values() if amount.unit in (NUMBER, NUMBER_OR_LENGTH)]
    if not numbers:
        return known
    step = max(1.0, min(np.diff(np.unique(numbers)).tolist(), default=1.0))
    rising = list(stations if numbers[0] <= numbers[-1] else reversed(stations))
    for place, station in enumerate(rising):
        if not station.amount and station.end in ("AP", "FP", "midships"):
            below, above = (
                next((each.amount.value for each in side if each.amount), None)
                for side in (reversed(rising[:place]), rising[place:])
            )
            if below is not None and above is not None and station.end == "midships":
                number = (below + above) / 2
            elif below is not None:
                number = (math.floor(below / step) + 1) * step
            else:
                number = (math.ceil((above or 0) / step) - 1) * step
            if number not in numbers and (above is None or number < above):
                known[station] = Amount(number, NUMBER)
    return known


def is_from_bow(page: Page, places: dict[Station, float], are_numbers: bool) -> bool | None:
    """Whether the numbers rise towards the stern; None if nothing says."""
    layout, values = page.layout, list(places.values())
    if "x" in layout.positive:
        return layout.positive["x"] in ("a", "aft", "abaft", "astern", "stern")
    if layout.numbered_from:
        return layout.numbered_from == "bow"
    middle = (min(values) + max(values)) / 2
    if votes := sum(_FORWARD.get(station.end, 0) * np.sign(x - middle) for station, x in places.items()):
        return bool(votes < 0)
    if page.written.is_from_bow:
        return middle >= 0
    said = page.particulars.numbered_from if are_numbers else ""
    return said == "bow" if said else None


def between_perpendiculars(numbers: dict[Station, float]) -> tuple[float, float] | None:
    """The lower and the higher number of her perpendiculars: as they are marked, or of a whole set of stations."""
    marked = sorted({number for station, number in numbers.items() if station.end in ("AP", "FP")})
    low, high = min(numbers.values()), max(numbers.values())
    if len(marked) == 2:
        return marked[0], marked[1]
    whole = next((count for count in (10, 20, 40) if count <= high < 1.15 * count), None)
    if whole and {0, whole} <= set(numbers.values()):
        return 0, whole
    return (low, high) if low in (0, 1) and high.is_integer() and high > low else None
