"""Which column of a table means what."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from hullplug.names import folded
from hullplug.tables.cells import letters
from hullplug.tables.frame_columns import is_in_frames, without_frame
from hullplug.tables.headings import Bearing, Heading, Wording, datum_named, fits, heading_of, words_of
from hullplug.tables.numbers import DIRECTIONS


@dataclass(frozen=True)
class Meaning:
    """A column that a reader looks for."""

    title: str  # as a message names it
    pattern: str | tuple[str, ...] = ()  # of the `words_of` its heading, the best first. With none, it must be mapped
    unit: str | None = None  # that its numbers are wanted in: "" for plain numbers, and None for text
    axis: str = ""  # x, y or z, if it is a position, which has a datum and a direction
    is_required: bool = False
    is_known_by_unit: bool = True  # if it is required and no heading names it: see `by_unit`
    usual_sign: int = 1  # -1 if its reader takes a bare y as to starboard, where nothing says otherwise

    def rank(self, words: str) -> int | None:
        """Which of its patterns fits."""
        for rank, pattern in enumerate(self._patterns):
            if pattern.fullmatch(words):
                return rank
        return None

    @cached_property
    def _patterns(self) -> list[re.Pattern[str]]:
        return [re.compile(each) for each in ((self.pattern,) if isinstance(self.pattern, str) else self.pattern)]


Meanings = Mapping[str, Meaning]
IN_FRAMES = 100  # the rank of a column that is known only as one of frames


class Match(NamedTuple):
    column: int
    wording: Wording
    rank: int = 0  # the lowest is the surest
    bearing: Bearing = Bearing()  # of bare words at the heading's end, as in "LCG fwd"


def is_named(name: str, heading: Heading) -> bool:
    """Whether a user who writes this name means this heading."""
    if folded(name) == folded(heading.text):
        return True
    return bool(words_of(name)) and any(words_of(name) == wording.words for wording in heading.wordings)


def columns_named(name: str, headings: Sequence[Heading], is_turned: bool = False) -> list[int]:
    """By the whole heading, or else by its words, or else by a letter; across the page, as "row 3"."""
    places = range(len(headings))
    return (
        [column for column in places if folded(name) == folded(headings[column].text)]
        or [column for column in places if is_named(name, headings[column])]
        or [column for column in places if name.strip() == (f"row {column + 1}" if is_turned else letters(column))]
    )


def matches(headings: Sequence[Heading], meanings: Meanings, given: Mapping[str, str]) -> dict[str, list[Match]]:
    """The columns that fit each meaning best. Those that the ship file has `given` by their headings come first."""
    found: dict[str, list[Match]] = {}
    for column, heading in enumerate(headings):
        named = [key for key, name in given.items() if is_named(name, heading)]
        for key in named:
            found.setdefault(key, []).append(Match(column, wording_of(heading)))
        if not named and (best := _meaning_of(column, heading, meanings)) and best[0] not in given:
            found.setdefault(best[0], []).append(best[1])
    return {key: [one for one in all_ if one.rank == min(m.rank for m in all_)] for key, all_ in found.items()}


def wording_of(heading: Heading) -> Wording:
    return heading.wordings[0] if heading.wordings else Wording("", "")


def _meaning_of(column: int, heading: Heading, meanings: Meanings) -> tuple[str, Match] | None:
    asides = [wording for aside in heading.asides for wording in heading_of(aside).wordings]
    for wording in (*heading.wordings, *(each._replace(above=heading.words) for each in asides)):
        if re.search(r"\bmom", f"{wording.above} {wording.below}"):  # of the x under "Moment"
            continue
        is_partial = bool(wording.above or wording.below)
        stem, bearing = _without_bearing(wording.words)
        for words, said in dict.fromkeys([(wording.words, Bearing()), (stem, bearing)]):
            for key, meaning in meanings.items():
                if (meaning.axis or not any(said)) and (rank := meaning.rank(words)) is not None:
                    return key, Match(column, wording, 2 * rank + is_partial, said)
    return _in_frames(column, heading, meanings)


def _in_frames(column: int, heading: Heading, meanings: Meanings) -> tuple[str, Match] | None:
    """It gives way to a column of lengths. One that says no more than "Frame" is the x that the table must have."""
    stem = without_frame(heading.words) if is_in_frames(heading) else None
    if stem is None:
        return None
    along = {key: meaning for key, meaning in meanings.items() if meaning.axis == "x"}
    fitting = [key for key, meaning in along.items() if meaning.rank(stem) is not None]
    if not stem:
        fitting = [key for key, meaning in along.items() if meaning.is_required or len(along) == 1]
    return (fitting[0], Match(column, wording_of(heading), IN_FRAMES)) if len(fitting) == 1 else None


def _without_bearing(words: str) -> tuple[str, Bearing]:
    stem, _, last = words.rpartition(" ")
    if last in DIRECTIONS:
        return stem.removesuffix(" to"), Bearing(ways=(DIRECTIONS[last],))
    datum = datum_named(last) if last != "0" else None
    return (stem, Bearing((datum,))) if datum else (words, Bearing())


def by_unit(key: str, headings: Sequence[Heading], meanings: Meanings, found: Mapping[str, list[Match]]) -> list[Match]:
    """For a meaning that no heading names, the one column whose unit can be its own and no other meaning's."""
    target = meanings[key].unit if meanings[key].is_known_by_unit else None
    if not target or any(meaning.unit == target and meaning.is_required for k, meaning in meanings.items() if k != key):
        return []
    taken = {match.column for each in found.values() for match in each}
    fitting = [
        Match(column, wording_of(heading))
        for column, heading in enumerate(headings)
        if column not in taken
        and any(fits(unit, target) for unit in (*heading.units, wording_of(heading).unit) if unit)
    ]
    return fitting if len(fitting) == 1 else []
