"""Headings that say that a column of x holds frame numbers: "Fr", "Aft frame", "LCG (frame no.)"."""

import re

from hullplug.tables.headings import Heading, words_of

FRAME_WORDS = r"(fr|frm|frames?|spant|spt|шп|шпангоут)( (no|nr|number|numbers))?"
FRAME = "frame"  # as the unit of such a column, and the suffix of an x that was typed as a frame
_OF_AXES = re.compile(r"\b(ships?( s)?|body|hull|model|cad|global|local|world|ref(erence)?|coordinate) frame|frame of")


def without_frame(words: str) -> str | None:
    """A heading's other words, if it has one for a frame at either end."""
    found = re.fullmatch(rf"(?:{FRAME_WORDS})(?: (?P<after>\D+))?|(?P<before>\D+?) (?:{FRAME_WORDS})", words)
    return found and (found["after"] or found["before"] or "")


def is_in_frames(heading: Heading) -> bool:
    """One with a unit is not, as "Frame position (m)"; nor one that names its axes, as "x in ship frame"."""
    if _OF_AXES.search(heading.words) or heading.units or any(wording.unit for wording in heading.wordings):
        return False
    return without_frame(heading.words) is not None or any(without_frame(words_of(a)) == "" for a in heading.asides)
