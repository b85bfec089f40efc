"""Blocks of a document in the signs that their reader chose, and with forces in kN."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hullplug.model.conventions import POSITIVE, Conventions
from hullplug.report.document import Block, Cell, Column, Drawing, Facts, Figure, Mark, Table, View
from hullplug.report.senses import sense_of
from hullplug.units import GRAVITY

_IN_NEWTONS = {"t": "kN", "t·m": "kN·m", "t/m": "kN/m"}
# In a table whose rows have their own units, these are known for forces by their titles.
_LOADS = re.compile(r"(Positive|Negative) shear( \(.*)?|(Sagging|Hogging) moment")
_TURNED = {"x": "positive aft", "y": "to starboard", "trim": "by the stern"}


@dataclass(frozen=True)
class _Change:
    """A value is shown as (value − zero) × factor."""

    column: Column
    factor: float = 1.0
    zero: float = 0.0

    def cell(self, cell: Cell) -> Cell:
        is_changed = isinstance(cell, int | float) and (self.factor != 1 or self.zero != 0)
        return (cell - self.zero) * self.factor + 0.0 if is_changed else cell  # type: ignore[operator]

    def numbers(self, values: Any) -> Any:
        return (np.asarray(values, float) - self.zero) * self.factor

    def marks(self, marks: Sequence[Mark]) -> list[Mark]:
        return [replace(mark, x=(mark.x - self.zero) * self.factor) for mark in marks]


@dataclass(frozen=True)
class OwnSigns:
    chosen: Conventions
    origin: float  # the x that the reader measures from

    def block(self, block: Block) -> Block:
        """It is the same if it has them already."""
        if isinstance(block, Facts):
            changes = [(self._change(column), cell) for column, cell in block.items]
            return replace(block, items=[(change.column, change.cell(cell)) for change, cell in changes])
        if isinstance(block, Table):
            return self._table(block)
        if isinstance(block, Figure):
            return self._figure(block)
        return replace(block, views=[*map(self._view, block.views)]) if isinstance(block, Drawing) else block

    def words(self, text: str) -> str:
        """With each sign of shear named as the reader has it, and what that means."""
        if self.chosen.sign("shear") > 0:
            return text
        names = {"Positive": "Negative shear (more buoyancy aft)", "Negative": "Positive shear (more weight aft)"}
        return re.sub(r"\b(Positive|Negative) shear(?=$|[:;])", lambda found: names[found[1]], text)

    def _change(self, column: Column, may_turn: bool = True) -> _Change:
        """The key changes with the meaning, since CSV shows keys alone."""
        sense, key, title, unit = sense_of(column), column.key, column.title, column.unit
        factor, zero, decimals = 1.0, 0.0, column.decimals
        if sense == "x" and self.chosen.x_from != "origin":
            datum = self.chosen.x_from
            title += f" ({datum} = 0)" if title.split()[:1] in (["From"], ["To"]) else f" from {datum}"
            key, zero = f"{key}_from_{_in_a_key(datum)}", self.origin
        for turned in (each for each in POSITIVE if each == sense and self.chosen.sign(each) < 0):
            if may_turn:
                key, factor = f"{key}_{self.chosen.way(turned)}", -1.0
                title = _turned(title, turned)
            else:
                title += ", positive forward" if turned == "x" else " to port"
        if self.chosen.forces == "kn" and sense in ("force", "shear", "bending") and unit in _IN_NEWTONS:
            unit, factor, decimals = _IN_NEWTONS[unit], factor * GRAVITY, decimals and decimals - 1
            key += f"_{_in_a_key(unit.replace('/', ' per '))}"
        if (key, title) == (column.key, column.title):
            return _Change(column)
        return _Change(replace(column, key=key, title=title, unit=unit, decimals=decimals, sense="plain"), factor, zero)

    def _table(self, table: Table) -> Table:
        changes = [self._change(column) for column in table.columns]
        rows = [[change.cell(cell) for change, cell in zip(changes, row, strict=True)] for row in table.rows]
        rows = [self._load(table.columns, row) if any(map(_is_load, row)) else row for row in rows]
        return replace(table, columns=[change.column for change in changes], rows=rows)

    def _load(self, columns: Sequence[Column], row: list[Cell]) -> list[Cell]:
        unit = next((cell for column, cell in zip(columns, row, strict=True) if column.key == "unit"), None)
        in_newtons = self.chosen.forces == "kn" and unit in _IN_NEWTONS
        shown: list[Cell] = []
        for column, cell in zip(columns, row, strict=True):
            if in_newtons and column.key == "unit":
                cell = _IN_NEWTONS[str(unit)]
            elif in_newtons and not column.unit and column.decimals is None and isinstance(cell, int | float):
                cell *= GRAVITY
            shown.append(self.words(str(cell)) if _is_load(cell) else cell)
        return shown

    def _figure(self, figure: Figure) -> Figure:
        x, y = self._change(figure.x), self._change(figure.y)
        series = [
            replace(
                s, label=y.column.title if s.label == figure.y.title else s.label, x=x.numbers(s.x), y=y.numbers(s.y)
            )
            for s in figure.series
        ]
        shades = [
            replace(s, x=x.numbers(s.x), lower=y.numbers(s.lower), upper=y.numbers(s.upper)) for s in figure.shades
        ]
        marks, frames = x.marks(figure.marks), x.marks(figure.frames)
        return replace(figure, x=x.column, y=y.column, series=series, shades=shades, marks=marks, frames=frames)

    def _view(self, view: View) -> View:
        """A drawing is moved, but never mirrored. Its axes say which way they run."""
        x, y = self._change(view.x, may_turn=False), self._change(view.y, may_turn=False)
        zero = np.array([x.zero, y.zero])
        return replace(
            view,
            x=x.column,
            y=y.column,
            outlines=[replace(outline, paths=[path - zero for path in outline.paths]) for outline in view.outlines],
            spots=[replace(spot, position=(spot.position - zero).tolist()) for spot in view.spots],
            frames=x.marks(view.frames),
        )


def _turned(title: str, sense: str) -> str:
    title = re.sub(r"\b(min|max)\b", lambda found: "max" if found[0] == "min" else "min", title)
    if sense not in _TURNED:
        return title
    if sense == "trim" and title.lower().endswith("by the head"):
        return title.removesuffix("head") + "stern"
    return title + ("," if sense == "x" else "") + f" {_TURNED[sense]}"


def _is_load(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_LOADS.fullmatch(cell))


def _in_a_key(text: str) -> str:
    return re.sub(r"\W+", "_", text.lower().replace("#", "frame ").replace("-", " minus ")).strip("_")
