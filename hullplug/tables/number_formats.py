"""What a spreadsheet's number format shows beside a number: a unit, a side or a per cent sign."""

import functools
import re

from hullplug.tables.cells import Formatted
from hullplug.tables.headings import is_unit
from hullplug.tables.numbers import DIRECTIONS


def as_shown(value: float, number_format: str) -> float:
    """With the format 0.0 "P";0.0 "S", −0.4 is 0.4 S."""
    positive, negative = _suffixes(number_format)
    if value < 0 and negative.casefold() in DIRECTIONS:
        return Formatted(-value, negative)
    if positive == "%":
        return Formatted(100 * value, "%")
    return Formatted(value, positive) if positive and (value >= 0 or is_unit(positive)) else value


@functools.lru_cache(maxsize=256)
def _suffixes(number_format: str) -> tuple[str, str]:
    found = []
    for section in [*number_format[:200].split(";"), ""][:2]:
        text = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', section)).strip()
        is_known = text.casefold() in DIRECTIONS or (is_unit(text) and text != "%")
        found.append(text if is_known else "%" if "%" in section and not text else "")
    return found[0], found[1]
