"""Headings that say that a column of x holds frame numbers: "Fr", "Aft frame", "LCG (frame no.)"."""

import re

from hullplug.tables.headings import Heading, words_of

FRAME_WORDS = r"(fr|frm|frames?|spant|spt|шп|шпангоут)( (no|nr|number|numbers))?"
FRAME = "frame"  # as the unit of such a column, and the suffix of an x that was typed as a frame


def without_frame(words: str) -> str | None:
    """A heading's other words, if it has one for a frame at either end."""
    found = re.fullmatch(rf"(?:{FRAME_WORDS})(?: (?P<after>\D+))?|(?P<before>\D+?) (?:{FRAME_WORDS})", words)
    return found and (found["after"] or found["before"] or "")


def is_in_frames(heading: Heading) -> bool:
    """One with a unit is not, as "Frame position (m)"."""
    if heading.units or any(wording.unit for wording in heading.wordings):
        return False
    return any(without_frame(words) is not None for words in (heading.words, *map(words_of, heading.asides)))
