"""A column that is read: its unit, datum and sign, and from these the value of each cell in hullplug's own."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from hullplug import units
from hullplug.errors import InputError
from hullplug.frames import LETTERED, Frames, is_frame, require_frames, x_of
from hullplug.tables.account import ColumnUse
from hullplug.tables.cells import Cell
from hullplug.tables.frame_columns import FRAME, is_in_frames
from hullplug.tables.headings import DATUMS, Bearing, Heading, fits, heading_of, is_unit, unit_factor
from hullplug.tables.layout import Datum, Source
from hullplug.tables.meanings import Match, Meaning
from hullplug.tables.notes import Notes
from hullplug.tables.numbers import BLANKS, CENTRELINE, DIRECTIONS, Typed, not_a_number, parse, typed_number

WAYS = {
    ("x", 1): "forward",
    ("x", -1): "aft",
    ("y", 1): "port",
    ("y", -1): "starboard",
    ("z", 1): "up",
    ("z", -1): "down",
}
_DATUMS_OF = {"x": ("AP", "FP", "midships"), "y": ("centreline",), "z": ("baseline",)}
_MORE_THAN_A_NUMBER = re.compile(rf"{LETTERED}|.*\w ?[-+−] ?\.?\d.*")  # in a column of frames

Doubt = Callable[[str, dict[str, Any]], None]  # what was done, and the keys of the layout that would confirm it


@dataclass(frozen=True)
class Column:
    key: str
    meaning: Meaning
    index: int
    heading: Heading
    words: str  # by which it was known
    unit: str = ""
    factor: float = 1.0
    unit_from: str = ""  # where it was found, if not in the heading
    datum_name: str = ""
    datum: float = 0.0
    sign: int = 1
    is_sign_known: bool = True
    frames: Frames | None = None

    def typed(self, cell: Cell, points: str) -> Typed | None:
        if is_frame(cell) and self.meaning.axis != "x":
            units.convert(cell, "")
        if is_frame(cell) or (self.unit == FRAME and cell not in BLANKS):
            return self._frame(cell, points)
        if self.meaning.axis == "y" and isinstance(cell, str) and CENTRELINE.fullmatch(cell):
            return Typed(0.0)
        return typed_number(cell, points)

    def _frame(self, cell: Cell, points: str) -> Typed | None:
        """Its x, whatever the column's datum and sign. An offset with no unit is in the column's."""
        frames = require_frames(self.frames, f'"{str(cell)[:40]}" is a frame')
        if not (is_frame(cell) or (isinstance(cell, str) and _MORE_THAN_A_NUMBER.fullmatch(cell))):
            typed = typed_number(cell, points)
            if typed and typed.suffix:
                raise InputError(f'"{str(cell)[:40]}" is not a frame. Write one such as 50 or "50+0.3".')
            return typed and Typed(frames.x(typed.value), FRAME)
        bare = next((unit for unit in ("mm", "cm", "in", "ft") if units.factor(unit, "m") == self.factor), "m")
        return Typed(frames.read(str(cell), bare), FRAME)

    def value(self, typed: Typed, direction: int | None = None) -> float:
        """`direction` is that which another column gives."""
        if typed.suffix == FRAME and self.frames:
            return typed.value
        factor, (axis, way) = self.factor, DIRECTIONS.get(typed.suffix.casefold(), ("", 0))
        if axis and axis == self.meaning.axis:
            if typed.value < 0:
                raise InputError(f'"{typed.value:g} {typed.suffix}" has both a sign and a direction. Remove one.')
            direction = way
        elif self.meaning.axis == "y" and typed.value == 0 and CENTRELINE.fullmatch(typed.suffix):
            direction = 1
        elif typed.suffix:
            if not is_unit(typed.suffix):
                raise not_a_number(f"{typed.value:g} {typed.suffix}")
            factor = unit_factor(typed.suffix, self.meaning.unit or "")
        if abs(typed.value) > 1e15:
            raise InputError("it is beyond the limit of 1e15. Check it.")
        return self.datum + (direction or self.sign) * typed.value * factor

    def use(self, name: str) -> ColumnUse:
        """`name` is the column's, for one with no heading."""
        axis = self.meaning.axis
        remarks = [
            self.unit_from,
            f"from {self.datum_name} at {axis} = {self.datum:.3f} m" if self.datum_name else "",
            f"positive {'to ' * (axis == 'y')}{WAYS[axis, self.sign]}" if axis == "y" or self.sign < 0 else "",
        ]
        return ColumnUse(self.key, self.heading.text or name, self.unit, ", ".join(filter(None, remarks)))


@dataclass(frozen=True)
class ColumnReader:
    """Reads a heading, with the table's notes for what it does not say. Errors have no place yet."""

    source: Source
    notes: Notes
    doubt: Doubt

    def __call__(self, key: str, meaning: Meaning, heading: Heading, match: Match, cells: Sequence[Cell]) -> Column:
        column = Column(key, meaning, match.column, heading, match.wording.words, frames=self.source.frames)
        if meaning.unit is None:
            return column
        given = self.source.layout.units.get(key)
        if meaning.axis == "x" and (is_in_frames(heading) if given is None else is_in_frames(heading_of(given))):
            if not (column.frames or meaning.is_required or given or key in self.source.layout.columns):
                done = f'"{heading.text}" is in frames, and is not read, since she has no [frames].'
                self.doubt(done, {"ignore": [heading.text]})
                return replace(column, key=f"unused_{key}_frame", meaning=Meaning(meaning.title))
            require_frames(self.source.frames, "it is in frames")
            return replace(column, unit=FRAME, factor=units.FOOT if self.source.imperial else 1.0)
        asides = [
            aside
            for aside in heading.asides
            if meaning.rank(heading_of(aside).words) is None and key not in self.source.layout.columns
        ]
        column = self._with_unit(column, match, asides) if meaning.unit else self._plain(column, match)
        unread = [*(aside for aside in asides if aside != column.unit), *filter(None, [match.wording.below])]
        if unread and key not in self.source.layout.units and meaning.unit:
            self.doubt(
                f'"{unread[0]}" in the heading "{heading.text}" is not understood.', {"units": {key: column.unit}}
            )
        said = Bearing(heading.bearing.datums + match.bearing.datums, heading.bearing.ways + match.bearing.ways)
        return self._with_bearing(column, said, cells) if meaning.axis else column

    def _plain(self, column: Column, match: Match) -> Column:
        given = self.source.layout.units.get(column.key)
        is_share = given == "%" or (given is None and "%" in (*column.heading.units, match.wording.unit))
        return replace(column, unit="%", factor=0.01) if is_share else column

    def _with_unit(self, column: Column, match: Match, asides: Sequence[str]) -> Column:
        key, target, heading = column.key, column.meaning.unit or "", column.heading
        default = units.IMPERIAL.get(target, target) if self.source.imperial else target
        own = [unit for unit in (match.wording.unit, *heading.units) if unit] or list(asides[:1])
        if (
            not own
            and is_unit(match.wording.words)
            and fits(match.wording.words, target)
            and len(match.wording.words) > 1
        ):
            own = [match.wording.words]  # as the heading "Tonnes"
        found, where = next(
            (found, where)
            for found, where in (
                ([self.source.layout.units[key]] if key in self.source.layout.units else [], ""),
                (own, ""),
                (_of_kind(heading.shared_units, target), ""),
                (_of_kind(self.notes.units, target), "as its notes say"),
                ([default], "by default"),
            )
            if found
        )
        mend = f" Or write {self.source.line(units={key: default})}."
        try:
            factors = {unit_factor(unit, target): unit for unit in found}
        except InputError as error:
            raise InputError(f"{error}{'' if 'right kind' in str(error) else mend}") from None
        if len(factors) > 1:
            if not where:
                raise InputError(f"it has both the units {' and '.join(factors.values())}. Remove one.{mend}")
            self.doubt(
                f'Its notes name {" and ".join(factors.values())}; "{heading.text}" is read in {default}.',
                {"units": {key: default}},
            )
            factors, where = {unit_factor(default, target): default}, "by default"
        ((factor, unit),) = factors.items()
        return replace(column, unit=unit, factor=factor, unit_from=where)

    def _with_bearing(self, column: Column, said: Bearing, cells: Sequence[Cell]) -> Column:
        axis, layout, noted = column.meaning.axis, self.source.layout, self.notes.bearing(column.meaning.axis)
        own = [name for name in said.datums if name in (*_DATUMS_OF[axis], "origin") or name not in DATUMS]
        given: float | str | None = layout.datum.get(axis)
        names = own or list(noted.datums)
        if isinstance(given, float):
            column = replace(column, datum_name="its datum" * (given != 0), datum=given)
        elif given or names:
            column = self._with_datum(column, [given] if given else names, is_sure=bool(given or own))
        signs = {sign for of, sign in (said.ways or noted.ways) if of == axis}
        if axis in layout.positive:
            return replace(column, sign=DIRECTIONS[layout.positive[axis]][1])
        if len(signs) > 1:
            line = self.source.line(positive={axis: WAYS[axis, 1]})
            raise InputError(f"both directions are said to be positive. Say which is: {line}.")
        if signs:
            return replace(column, sign=signs.pop())
        if column.datum_name == "FP":  # little of a ship is forward of it
            values = [
                cell if isinstance(cell, float) else (parse(cell, ".") or parse(cell, ",") or Typed(0))[0]
                for cell in cells
            ]
            return replace(column, sign=-1 if sum(values) > 0 else 1)
        if is_frame(column.datum_name) and column.frames and column.frames.is_from_bow:
            done = f'"{column.heading.text}" is read as positive forward, though her frames are numbered aft.'
            self.doubt(done, {"positive": {"x": "forward"}})
        return replace(column, is_sign_known=False)

    def _with_datum(self, column: Column, names: Sequence[str], is_sure: bool) -> Column:
        axis, name, heading = column.meaning.axis, names[0], column.heading.text
        datum = self.source.datum(name) if len(names) == 1 else None
        if is_frame(name) and len(names) == 1 and column.frames:
            datum = Datum(x_of(name, column.frames) if axis == "x" else units.convert(name, "m"))
        if datum is None and is_sure:
            raise InputError(
                f'it is measured from "{" and ".join(names)}", and hullplug does not know where that is. '
                f"Give that point's {axis} in place of the 0 in {self.source.line(datum={axis: 0})}."
                + " Or add [frames] to the ship file."
                * (is_frame(name) and axis == "x" and not column.frames)
            )
        if datum is None:
            self.doubt(
                f'Its notes measure from "{names[0]}"; "{heading}" is read from {axis} = 0.', {"datum": {axis: 0}}
            )
            return column
        if not datum.is_given:
            self.doubt(
                f'[hull] has no ap and fp, so {name}, for "{heading}", is taken at {axis} = {datum.position:.3f} m.',
                {"datum": {axis: f"{datum.position:.3f} m"}},
            )
        return replace(column, datum_name=name, datum=datum.position)


def _of_kind(found: Sequence[str], target: str) -> list[str]:
    """Those that can be units of the target. A ton is one, and is refused for not saying which."""
    return [unit for unit in found if fits(unit, target) or (target == "t" and unit.lower() in ("ton", "tons"))]
