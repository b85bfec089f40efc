"""What a cell at the head of a column says: a station, a waterline, a buttock or a named line, and what is measured."""

import functools
import re
from dataclasses import dataclass, replace

from hullplug.cad.read.offsets.amounts import STATION, Amount, Notation, is_length_unit, plain
from hullplug.tables.cells import Cell
from hullplug.tables.headings import heading_of, words_of

LINES = ("waterline", "buttock", "diagonal")
SHEER = r"sheer|gunn?wh?ale|gunnel|deck|dk|rail|bulwark|coaming"
KEEL = r"keel|bottom|rabbet|profile|fairbody|base ?(line)?|bl|skeg|stem|half siding|contour|tan(gent)?|fob"
DESIGN_WATERLINE = r"[dlc] ?wl|(design|load|datum) (wl|water ?line)|kwl|квл"

_KNOWN = re.compile(rf"\b({SHEER}|{KEEL}|{DESIGN_WATERLINE}|chine|knuckle|bilge)s?(\b|\d)")
_ROLES = {
    "waterline": r"w\.? ?l\.?s?|water ?-?(?:line|plane)s?|вл|level|(?:z|t|dra(?:f|ugh)t)(?= ?[=:]? ?-?\d)",
    "buttock": r"butt(?:ock)?s?\.?(?: lines?)?|btk|bt|b\.?l?\.?(?= ?\d| [iv]+$)|y(?= ?= ?\d)",
    "diagonal": r"diag(?:onal)?s?\.?|d(?= ?\d+$)",
}
_MEASURES = {
    "y": r"(?:(?:half|semi|1/2|full) ?-?)?(?:breadth|beam|width)s?|h[./]?b\.?|half ?-?(?:ordinate|offset)s?|y",
    "z": r"heights?|hts?\.?|hgt|elevations?|vertical|z",
}
_WHOLE = {"y": r"offsets?|transverse|out|ordinates", "z": r"dra(f|ugh)t|depth|up|h"}
_FIRST_CHOICE = r"[xyz]( .*)?|station x|distance( .*)?|half ?(breadth|beam)s?( .*)?|hb|height( .*)?"
_X = rf"x( .*)?|dist(ance)?( .*)?|length|long(itudinal)?( .*)?|pos(ition)?|({STATION}) (x|pos\w*|loc\w*|dist\w*)( .*)?"
_INDEX = r"no|nr|num(ber)?|index|idx|id"
_FILLERS = (
    rf"(?i)(?<![^\W\d])(?:{_INDEX}|at|of|the|to|on|for|out|mou?lded|mld|lines?(?! ?\d))(?![^\W\d])\.?|[=:@#]|,(?!\d)"
)
_RATIO = re.compile(
    r"(?i)(?:\b(?P<twice>2 ?\*? ?)?(?P<of>[xyz])|(?<=[a-z]{3})|(?P<percent>%))(?(percent) ?(?:of )?|(?: ?/ ?| over ))"
    r"\(?(?P<half>0\.5 ?\*? ?|half ?-?)?(?P<by>l(?:pp|bp|wl|oa)?|b(?:max|wl)?|t|d|beam|breadth|draft|draught|length)"
    r"(?P<halved> ?/? ?2)?\)?(?![a-z])"
)
_SIDE = re.compile(r"(?i)(?<=\d)[ _]?(port(side)?|starboard|stbd|stb|sb|ps|p|s|aft|fwd)\.?$")
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")


@dataclass(frozen=True)
class Label:
    role: str = ""  # "x", "station", or one of LINES
    measure: str = ""  # "y" or "z"
    name: str = ""  # its other words
    place: Amount | None = None  # of a waterline or buttock
    unit: str = ""
    sign: int = 0  # -1 if it is measured aft or down
    is_index: bool = False  # it counts, and does not measure
    is_dashed: bool = False  # as in "WL-1", where the dash may be a minus or a hyphen
    is_plain: bool = False  # a bare axis, which is chosen before any other wording of it
    breadth: str = ""  # "full"; or "unsaid" or "width", which may be either a breadth or half of one
    aside: str = ""  # in brackets, and not understood

    @property
    def is_known_line(self) -> bool:
        return bool(_KNOWN.search(self.name))


@functools.lru_cache(maxsize=4096)
def label_of(cell: Cell, notation: Notation) -> Label:
    cell = _SIDE.sub("", cell) if type(cell) is str else cell  # or "4 stbd" would be the waterline at -4
    if place := notation.if_amount(cell):
        return Label(place=place)
    text = plain(str(cell)[:200]).replace("_", " ")
    text, ratio = _without_ratio(text)
    text = re.sub(
        r"(?i)\b(in )?(feet|ft)[-,. ]+in(ches|s)?\b([-,. &]+(and )?(eigh?ths?|8ths|1/8\w*|sixteenths))?", "", text
    )
    if re.fullmatch(r"(?i)[(\[]?(mm|cm|m|ft|in|met(re|er)s|feet|inches)\.?[)\]]?", text):
        return Label(unit=text.strip("()[]."))
    heading = heading_of(text)
    wording = next((each for each in heading.wordings if is_length_unit(each.unit)), None)
    words = wording.words if wording else heading.wordings[-1].words if heading.wordings else ""
    unit = ratio or next(filter(is_length_unit, heading.units), wording.unit if wording else "")
    is_reversed = {("x", -1), ("z", -1)} & set(heading.bearing.ways) or re.search(r"(?i)\b(below|down)\b", text)
    label = Label(
        unit=unit,
        sign=-1 if is_reversed else 0,
        is_plain=bool(re.fullmatch(_FIRST_CHOICE, words)),
        aside="" if unit else next(iter((*heading.units, *heading.asides)), ""),
    )
    if re.fullmatch(_X, words) or (ratio.startswith(("L", "%L")) and not words):
        is_from_bow = "FP" in heading.bearing.datums or re.search(r"(?i)\b(from|of) (the )?(bow|stem)", text)
        return replace(label, role="x", name="from bow" * bool(is_from_bow))
    if re.fullmatch(rf"({STATION})( ({_INDEX}))?|name|{_INDEX}", words) and words != "ordinates":
        is_index = bool(re.search(rf"\b({_INDEX}|fr\w*)$", words)) or "#" in text
        role = "x" if unit or heading.bearing.datums else "station"
        return replace(label, role=role, is_index=is_index, is_plain=bool(re.match(STATION, words)))
    if whole := next((axis for axis, pattern in _WHOLE.items() if re.fullmatch(pattern, words)), ""):
        return replace(label, measure=whole, name=words)
    return _of_line(text, words, label, notation)


def _without_ratio(text: str) -> tuple[str, str]:
    """Of "y/(B/2)": "y" and "B/2". A percentage is "%B/2"."""
    found = _RATIO.search(text)
    if not found:
        return text, ""
    by = found["by"]
    letter = "T" if by == "d" or by.lower().startswith("dra") else by[0].upper()
    is_half = letter in "LB" and any(found[part] for part in ("twice", "half", "halved"))
    rest = text[: found.start()] + (found["of"] or "") + text[found.end() :]
    return re.sub(r"[(\[]? ?[%-] ?[)\]]|\(\)|%", "", rest).strip(), "%" * ("%" in text) + letter + "/2" * is_half


def _of_line(text: str, words: str, label: Label, notation: Notation) -> Label:
    def search(pattern: str, within: str) -> re.Match[str] | None:
        return re.search(rf"(?i)(?<![^\W\d])(?:{pattern})(?![^\W\d])", within)

    text = re.sub(
        r"(?i)\b(above|abv\.?|from|off) (the )?(base ?(line)?|b\.?l\.?|keel|cent(re|er) ?(line)?|c\.?l\.?)", "", text
    )
    text, is_from_waterline = re.subn(rf"(?i)\b(above|below)\b( the)?( ({DESIGN_WATERLINE}|wl|water ?line))?", "", text)
    measures = sorted(
        (found.start(), axis, found[0])
        for axis, pattern in _MEASURES.items()
        if (found := search(pattern + r"(?! ?=)", text))
    )
    role = (
        ""
        if re.search(rf"\b({DESIGN_WATERLINE})\b", words)
        else next((r for r, p in _ROLES.items() if search(p, text)), "")
    )
    is_dashed = False
    if role and (found := search(_ROLES[role], text)):
        is_dashed = bool(re.match(r"-| - ", text[found.end() :]))
        text = text[: found.start()] + " " + re.sub(r"^-", "", text[found.end() :])
        measures = [each for each in measures if each[0] != found.start()]
    for _, _, said in measures:
        text = re.sub(rf"(?<![^\W\d]){re.escape(said)}(?![^\W\d])", " ", text, count=1)
    if len(measures) > 1 and re.search(r"\band\b|&|, |;", text):  # the title of a table that has both
        return Label()
    measure, said = measures[0][1:] if measures else ("", "")
    rest = " ".join(re.sub(_FILLERS, " ", text).split())
    rest = rest.rstrip(" -/") if re.match(r"-\.?\d", rest) else rest.strip(" +-/")
    is_index = bool(search(_INDEX, words)) or bool(role and rest.lower() in _ROMAN)
    rest = str(_ROMAN.index(rest.lower()) + 1) if role and rest.lower() in _ROMAN else rest
    unit_first = re.match(r"[(\[](\w+)[)\]] ", rest) if measure else None  # "Half-breadth (m) at z = 2"
    rest = rest[unit_first.end() :] if unit_first and role else rest
    if role and (aside := re.fullmatch(r"\w{1,3} [(\[](?:z )?(.*\d.*)[)\]]", rest)):  # "WL 1 (0.5 m)"
        rest, is_index = aside[1], False
    place = notation.if_amount(rest) if role or measure or is_from_waterline else None
    if place and place.unit == "B" and role == "waterline":  # "WL 2B" is the second below, and no fraction of B
        place = None
    breadth = {"f": "full", "b": "unsaid", "w": "width"}.get(said[:1].lower(), "")
    label = replace(label, role=role, measure=measure, breadth=breadth)
    if place:
        place = Amount(place.value * (label.sign or 1), place.unit)
        role = role or ("buttock" if measure == "z" else "waterline")
        unit = label.unit if unit_first else ""
        return replace(
            label, role=role, place=place, unit=unit, sign=0, is_index=is_index, is_dashed=is_dashed, aside=""
        )
    name = heading_of(rest).wordings if rest else ()
    named = next((each.words for each in name if is_length_unit(each.unit)), name[-1].words if name else "")
    named = "" if is_length_unit(re.sub("^in ", "", named)) else words_of(named)
    return replace(label, name=named, is_index=is_index)
