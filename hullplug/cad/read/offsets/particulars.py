"""What the notes round a table of offsets say: her dimensions, the spacings, the notation and where station 0 is."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from hullplug.cad.read.offsets.amounts import STATION, Amount, Notation, is_length_unit, plain
from hullplug.tables.cells import Row
from hullplug.tables.notes import read_notes

FROM_WATERLINE = r"\b(from|above (or|and|&) below) (the )?([dl]\.?w\.?l|(design |load )?water ?line)"
_APART = r"spacing|interval|spaced(?: at)?|every"
_KEYS = {
    "waterline_spacing": rf"(?:w\.?l\.?s?|water ?lines?) (?:are )?(?:{_APART})|spacing of (?:the )?water ?lines|dz",
    "buttock_spacing": rf"butt(?:ock)?s? (?:are )?(?:{_APART})|spacing of (?:the )?buttocks",
    "spacing": rf"(?:{STATION})\.? (?:are )?(?:{_APART})|spacing of (?:the )?stations|(?:^|(?<=[#,;] ))spacing|dx",
    "length": r"l\.?(?:pp|b\.?p\.?)|length(?: b\.?p\.?| between perp\w*\.?)?|(?-i:L)\b",
    "breadth": r"(?<!half )(?<!half-)(?:breadth|beam)|(?-i:B)\b",
    "draft": r"dra(?:f|ugh)t|(?-i:T)\b",
    "depth": r"depth|(?-i:D)\b",
}
_UNIT = r"mm|cm|m|ft|feet|foot|in(?:ch(?:es)?)?|met(?:re|er)s?"
_VALUE = rf"""(?P<value>\d(?:[\d'"/-]|[.,]\d| \d+/\d)*(?: ?(?:{_UNIT})\b)?)"""
_GAP = (
    rf"(?: \(?mou?lded\)?| mld\.?)?(?:,? \(?[LBTD]\w{{0,2}}\)?)? ?(?:[(\[]?(?P<unit>{_UNIT})[)\]]?)? ?(?:[=:]|is|of)? ?"
)
_APART_AFTER = {"spacing": STATION, "waterline_spacing": r"wls?|water ?lines?", "buttock_spacing": r"butt(?:ock)?s?"}
_BEGINS = rf"numbered (?:\w+ )?from|\b(?:{STATION})\.? 0 (?:is )?(?:at|=|is)"
_BOW, _STERN = r"bow|stem|f\.?p|forward|fore", r"stern|transom|a\.?p|aft(?:er)?"
_SUBJECTS = {
    "x": rf"{STATION}|x|distances?",
    "y": r"(?:half.?)?(?:breadth|beam|width)s?|y",
    "z": r"heights?|water ?lines?|z",
}


@dataclass
class Particulars:
    sizes: dict[str, Amount] = field(default_factory=dict)  # by the keys of the layout
    units: dict[str, str] = field(default_factory=dict)  # by axis, with "" for all of them
    numbered_from: str = ""
    is_down: bool = False
    is_from_waterline: bool = False  # her heights are
    parts: int = 8
    has_feet: bool = True
    scale: str = ""  # its words, if it speaks of one


def text_of(row: Row) -> str:
    return plain(" ".join(filter(None, map(row.text, range(min(len(row.cells), 40)))))[:500]).replace("_", " ")


def sizes_in(text: str, notation: Notation) -> dict[str, Amount]:
    patterns = [(key, rf"(?<![\w/])(?:{words}){_GAP}{_VALUE}") for key, words in _KEYS.items()]
    patterns += [(key, rf"\b(?:{words}) (?:are |at )?(?P<unit>){_VALUE} apart") for key, words in _APART_AFTER.items()]
    sizes: dict[str, Amount] = {}
    for key, pattern in patterns:
        found = re.search(pattern, text, re.IGNORECASE)
        if found and (size := notation.if_amount(found["value"])) and size.value > 0:
            sizes.setdefault(key, size.in_default(found["unit"] or ""))
    return sizes


def read_particulars(rows: Iterable[Row], notation: Notation) -> Particulars:
    found = Particulars()
    for _, row in zip(range(100), rows, strict=False):
        text = text_of(row)
        found.sizes = sizes_in(text, notation) | found.sizes
        if first := re.search(rf"(?i)(?:{_BEGINS}) (?:the )?(?:({_BOW})|{_STERN})\b", text):
            found.numbered_from = "bow" if first[1] else "stern"
        found.is_down |= bool(re.search(r"(?i)\b(heights?|z)\b[^.;,]*\b(down(wards?)?|below (the )?base)", text))
        found.is_from_waterline |= bool(re.search(rf"(?i)\bheights?\b[^.;,]*{FROM_WATERLINE}", text))
        found.parts = 16 if re.search(r"(?i)in(ch(es)?|s)?\W+(and )?(sixteenths|16ths)", text) else found.parts
        if re.search(r"(?i)inches\W+(and )?(eigh|sixteen|8th|16th)", text):
            found.has_feet = bool(re.search(r"(?i)\b(feet|ft)\b", text))
        if scale := re.search(r"(?i)\b1 ?[/:] ?\d+(th)? scale|\bscale\W{0,3}(of )?1 ?[/:] ?\d+", text):
            found.scale = scale[0]
        _take_units(text, found.units)
    return found


def _take_units(text: str, units: dict[str, str]) -> None:
    """Of "Stations in m, half-breadths in mm", "Units: ft" and "Offsets are fractions of the half-beam"."""
    if ratio := re.search(
        r"(?i)(?:(fraction|ratio|proportion)s?|per ?cent\w*|%) of [\w ]{0,20}?(half.?b|b/2|beam|breadth)", text
    ):
        units["y"] = "%" * (not ratio[1]) + "B/2"
    for clause in re.split(r"[;,]|\. ", text):
        said = [unit for unit in read_notes([Row(0, [clause])]).units if is_length_unit(unit)]
        if len(said) == 1 and not re.search(r"(?i)eigh|sixteen|\d ?(in|ft|m)\b", clause):
            axes = [axis for axis, words in _SUBJECTS.items() if re.search(rf"(?i)\b({words})\b", clause)]
            for axis in axes if axes and not re.search(r"(?i)\ball\b", clause) else [""]:
                units.setdefault(axis, said[0])
