"""What a column's heading says: its words, its unit, its datum and which way is positive."""

import functools
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hullplug import units
from hullplug.errors import InputError
from hullplug.tables.numbers import DIRECTIONS

_NAMES = {
    r"met(re|er)s?|м": "m", r"millimet(re|er)s?|мм": "mm", r"centimet(re|er)s?|см": "cm", r"feet|foot": "ft",
    r"inch(es)?|ins": "in", r"tonnes?|metric tons?|тонн|т": "t", r"kilo(gram(me)?)?s?|kgs|kgf|кг": "kg",
    r"long tons?|l ?tons?": "LT", r"short tons?|s ?tons?": "short_ton", r"pounds?|lbs|lbf": "lb",
    r"deg(ree)?s?|град|°": "deg", r"radians?": "rad", r"lit(re|er)s?": "liter", r"кн": "kN", r"tm|тм": "t*m",
    r"kgm": "kg*m", r"knm|кнм": "kN*m", r"mnm": "MN*m", r"nm": "N*m", r"sq ?ft": "ft2", r"sq ?m": "m2",
    r"cu ?ft|cbf": "ft3", r"cu ?m|cbm": "m3",
}  # fmt: skip
_ATOM = rf"(?:{'|'.join(_NAMES)}|mm|cm|dm|m|ft|in|kg|te|mt|t|lt|lb|tons?|[km]?n|[kmg]pa|rad|months?|%)(?:\^?[234])?"
_UNIT = re.compile(rf"{_ATOM}(?:(?: ?[./*·⋅∙•×-] ?| x | ){_ATOM}){{0,2}}\.?", re.IGNORECASE)

DATUMS = {
    "AP": r"a\.?p\.?p?|aft(er)? perp(endicular)?\.?",
    "FP": r"f\.?p\.?p?|(fwd\.?|fore|forward) perp(endicular)?\.?",
    "midships": r"a?mid ?-?ships?|m/?s|mp|l(pp|bp)?/2|⊗",
    "centreline": r"c[./]?l\.?|cent(re|er) ?(line|plane)",
    "baseline": r"a?b[./]?l\.?|base ?(line)?|keel",
    "origin": r"origin|zero( point)?|datum|0",
}
WATERLINE = ("wl", "dwl", "lwl", "water", "waterline", "water line", "sea", "sea level")  # as a datum
_WAY = "|".join(sorted(DIRECTIONS, key=len, reverse=True))
_SIGN = r"\+(?:ve)?|pos(?:itive)?\b\.?|(?<![^\s(\[,/])-(?:ve\b|(?! \w))|-(?=\s*(?:$|[,;/)\]]))|neg(?:ative)?\b\.?"
_SIGNED = re.compile(
    rf"(?P<sign>{_SIGN}) ?(?:is |[=:] ?)?(?:to |towards? )?(?:the )?(?P<way>{_WAY})\b(?! of)\.?"
    rf"|\b(?P<first>{_WAY})\b\.? ?(?:is |[=:] ?)?(?P<then>{_SIGN})",
    re.IGNORECASE,
)
_FROM = re.compile(
    r"(?:\+(?:ve)? ?|positive |measured )?\b(?:(?P<way>fwd|forward|aft|port|stbd|starboard)\.? (?:of|from)|from|"
    r"(?P<over>above|abv\.?|below|abaft)|about|ref\.?|rel(?:ative|\.)? to|wrt) (?:the )?(?P<datum>[^,;()\[\]]+)",
    re.IGNORECASE,
)


def is_unit(text: str) -> bool:
    return len(text) < 30 and bool(_UNIT.fullmatch(text))


@functools.lru_cache(maxsize=256)
def unit_factor(unit: str, target: str) -> float:
    """As `units.factor`, for units as tables spell them. A weight, force or moment may be in newtons."""
    text = re.sub(r" ?[·⋅∙•×] ?| x ", "*", tidy(unit).rstrip("."))
    for pattern, name in _NAMES.items():
        text = re.sub(rf"(?i)(?<![^\W\d])({pattern})(?![^\W\d])", name, text)
    if text == "%" and not target:
        return 0.01
    if text.casefold() == "mt" and target == "t*m":
        return 1.0
    if target in ("t", "t*m") and (force := re.match(r"(?i)([km]?) ?n(?![a-z])", text)):
        text = "t" + text[force.end() :]
        return {"": 1e-3, "k": 1.0, "m": 1e3}[force[1].lower()] / units.GRAVITY * _factor(unit, text, target)
    return _factor(unit, text, target)


def _factor(unit: str, spelled: str, target: str) -> float:
    try:
        return units.factor(spelled, target)
    except InputError as error:
        raise InputError(str(error).replace(f'"{spelled}"', f'"{unit}"')) from None


def fits(unit: str, target: str) -> bool:
    try:
        return unit_factor(unit, target) > 0
    except InputError:
        return False


def tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text.replace("º", "°")).replace("−", "-").split())


def words_of(text: str) -> str:
    """In lower case, with single spaces, and L.C.G. as lcg."""
    text = re.sub(r"\b[^\W\d_](\.[^\W\d_]\b)+|\b[A-Z](\. [A-Z]\b)+", lambda found: re.sub(r"[. ]", "", found[0]), text)
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


@functools.lru_cache(maxsize=4096)
def datum_named(text: str) -> str | None:
    return next((name for name, pattern in DATUMS.items() if re.fullmatch(pattern, text, re.IGNORECASE)), None)


class Bearing(NamedTuple):
    """Where something is measured from, and which directions are said to be positive."""

    datums: tuple[str, ...] = ()  # keys of DATUMS, or the user's own words
    ways: tuple[tuple[str, int], ...] = ()  # as in DIRECTIONS


def take_bearing(text: str) -> tuple[str, Bearing]:
    """The text without its words of datum and sign, and what those said."""
    datums, ways = [], []

    def signed(found: re.Match[str]) -> str:
        axis, sign = DIRECTIONS[(found["way"] or found["first"]).lower()]
        ways.append((axis, sign if (found["sign"] or found["then"])[0] in "+pP" else -sign))
        return ","

    def measured(found: re.Match[str]) -> str:
        words, unit = next(_splits(found["datum"].strip()))
        is_extent = re.fullmatch(r"(?i)(extent )?from (fr|frm|frame)\.?( ?(no|nr|number)\.?| ?#)?", text)
        if is_unit(words) or words.lower() == "x" or is_extent:  # "From x" and "From Fr" head the end of an extent
            return found[0]
        datums.append(datum_named(words) or words)
        way = (found["way"] or found["over"] or "").lower()
        ways.extend([DIRECTIONS[way]] if way in DIRECTIONS else [("z", -1)] if way == "below" else [])
        return f" {unit}"

    text = _FROM.sub(measured, _SIGNED.sub(signed, text))
    return re.sub(r"^[\s,;/]+|[\s,;/]+$", "", text), Bearing(tuple(datums), tuple(ways))


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to part the text into words and a unit after them: the longest unit first, and last with none."""
    for gap in re.finditer(r"[\s,/]+(?:in (?=\S))?|(?=[°%]$)", text):
        if gap.start() and is_unit(text[gap.end() :]):
            yield text[: gap.start()], text[gap.end() :]
    yield text, ""


class Wording(NamedTuple):
    """One way to read a heading. `above` and `below` are the words of its lines that this passes over."""

    words: str
    unit: str
    above: str = ""
    below: str = ""


@dataclass(frozen=True)
class Heading:
    text: str
    wordings: tuple[Wording, ...]  # the fullest first
    units: tuple[str, ...]  # in brackets, or on another line
    shared_units: tuple[str, ...]  # over several columns, of which this may not be one that they are for
    asides: tuple[str, ...]  # whatever else is in brackets
    bearing: Bearing

    @property
    def words(self) -> str:
        return self.wordings[0].words if self.wordings else ""


@functools.lru_cache(maxsize=4096)
def heading_of(*lines: str, shared: int = 0) -> Heading:
    """From its lines, top first. The first `shared` of them stand over other columns too."""
    plain: list[str] = []
    own_units: list[str] = []
    shared_units: list[str] = []
    asides: list[str] = []
    bearings = []
    for place, line in enumerate(lines):
        found = shared_units if place < shared else own_units
        text = re.sub(r"\(([+-])(ve)?\)", r"\1ve", tidy(line)[:200].replace("_", " "))
        for inside in re.findall(r"[(\[]([^()\[\]]*)[)\]]", text):
            inside, bearing = take_bearing(inside.strip())
            bearings.append(bearing)
            for part in [re.sub(r"^in (?=\S)", "", each.strip()) for each in re.split("[,;]", inside)]:
                if part.lower() in DIRECTIONS and not is_unit(part):
                    bearings.append(Bearing(ways=(DIRECTIONS[part.lower()],)))
                elif datum := datum_named(part):
                    bearings.append(Bearing((datum,)))
                elif is_unit(part):
                    found.append(part)
                elif part not in ("", "-", "–") and place >= shared:
                    asides.append(part)
        text, bearing = take_bearing(" ".join(re.sub(r"[(\[][^()\[\]]*[)\]]", " ", text).split()))
        bearings.append(bearing)
        words, unit = ("", text) if is_unit(text) and len(lines) > 1 else next(_splits(text))
        is_symbol = not words and not plain and (len(unit) == 1 or unit == "KG") and unit.isupper()
        is_symbol |= text == "t" and not plain and place == len(lines) - 2 and is_unit(lines[-1].strip("()[] "))
        if unit and (place < len(lines) - 1 or not words) and not is_symbol and unit != "KG":
            found.append(unit)
            text = words
        plain += [text] if text else []
    datums = tuple(dict.fromkeys(datum for each in bearings for datum in each.datums))
    ways = tuple(dict.fromkeys(way for each in bearings for way in each.ways))
    whole = " ".join(filter(None, map(tidy, lines)))[:200]
    return Heading(
        whole, tuple(_wordings(plain)), tuple(own_units), tuple(shared_units), tuple(asides), Bearing(datums, ways)
    )


def _wordings(lines: Sequence[str]) -> Iterator[Wording]:
    for length in range(len(lines), 0, -1):
        for start in range(len(lines) - length, -1, -1):
            above, below = words_of(" ".join(lines[:start])), words_of(" ".join(lines[start + length :]))
            for words, unit in _splits(" ".join(lines[start : start + length])):
                yield Wording(words_of(words), unit, above, below)
