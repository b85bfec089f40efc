"""An approved curve of least GM or greatest KG, against draft or displacement: rows in the ship file, or a table."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Annotated, Any, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, model_validator

from hullplug.criteria import Case, File, Length, Mass, MissingDataError, Parameters, Term, read_table

MAX_ROWS = 5_000
_ROUNDED = 1e-4  # of its last row: what a booklet rounds away
_LIMIT = r"(least|min|minimum|required|req|greatest|max|maximum|allowable|allowed|permissible|limiting|limit)"
_HEADINGS = {
    "draft": r"((mean|moulded|molded) )*(draft|draught)( (moulded|molded|mld|amidships))*|t|d",
    "displacement": r"displacement|displ?|δ",
    "gm": rf"(.* )?({_LIMIT}?gm[ot0]?{_LIMIT}?|metacentric height)( .*)?",
    "kg": rf"(.* )?{_LIMIT}?(kg|vcg){_LIMIT}?( .*)?",
}


class _Row(Parameters):
    draft: Length | None = Field(None, ge=0, description="Moulded, amidships.")
    displacement: Mass | None = Field(None, gt=0, description="Or this, in the ship file's water.")

    @model_validator(mode="after")
    def _is_against_one(self) -> Self:
        if (self.draft is None) == (self.displacement is None):
            raise ValueError("give either its draft or its displacement.")
        return self

    @property
    def place(self) -> float:
        return self.displacement or self.draft or 0.0


class GmRow(_Row):
    gm: Length = Field(ge=0, description="Corrected for free surface.")


class KgRow(_Row):
    kg: Length = Field(gt=0, description="Above the base line, and corrected for free surface.")


class _Table(Parameters):
    file: File
    columns: dict[str, str] = Field(default_factory=dict)  # the user's own headings, by meaning


def _rows_of(key: str, given: object, info: ValidationInfo) -> object:
    """A file's rows as the ship file would have them, so that bare numbers are in its units."""
    if isinstance(given, list | tuple):
        return given
    if isinstance(given, int | float) or (isinstance(given, dict) and not set(given) <= set(_Table.model_fields)):
        raise ValueError(
            f'give rows, as [{{ draft = ..., {key} = ... }}, ...]; or a file, as "curve.csv" or as '
            f'{{ file = "curve.csv", columns = {{ draft = "HEADING", {key} = "HEADING" }} }}.'
        )
    named = _Table.model_validate(given if isinstance(given, dict) else {"file": given}, context=info.context)
    if unknown := sorted(named.columns.keys() - {"draft", "displacement", key}):
        raise ValueError(f'its columns have no "{unknown[0][:40]}". Name draft or displacement, and {key}.')
    patterns = _HEADINGS | {meaning: _as_pattern(heading) for meaning, heading in named.columns.items()}
    places = [each for each in ("draft", "displacement") if each in named.columns] or ["draft", "displacement"]

    def is_header(headings: list[str]) -> bool:
        return _has(headings, patterns[key]) and any(_has(headings, patterns[each]) for each in places)

    expected = f'Draft or Displacement, and {key.upper()}; or name yours, as {{ file = "...", columns = {{ ... }} }}'
    table = read_table(named.file, is_header, expected)
    found = {each: column for each in (*places, key) if (column := table.column(patterns[each])) is not None}
    if "draft" in found and (beside := found.pop("displacement", None)) is not None:
        for row in table.rows:  # it says the same as the draft, so it must be numbers too, and is no doubt
            table.optional_number(row, beside)
    if "draft" in found and "extreme" in table.header.text(found["draft"]).casefold():
        raise ValueError(f"{named.file.name} is against extreme drafts. Give moulded ones, or displacements.")

    def cell(row: Any, column: int) -> float | str:
        number, unit = table.number(row, column), table.unit(column)
        return f"{number!r} {unit}" if unit else number

    return [{meaning: cell(row, column) for meaning, column in found.items()} for row in table.rows]


def _as_pattern(heading: str) -> str:
    """As `read_table` gives a heading: its words, in lower case and without its unit."""
    bare = re.sub(r"[(\[][^()\[\]]*[)\]]\s*$|[\s_,/](mm|cm|m|ft|in|t|lt)\s*$", "", heading.casefold())
    return " ".join(re.findall(r"[^\W_]+", bare))


def _has(headings: Sequence[str], pattern: str) -> bool:
    return any(re.fullmatch(pattern, heading) for heading in headings)


def _rising(rows: list[_Row]) -> list[_Row]:
    if len(rows) < 2:
        raise ValueError("it needs two rows or more, since it is never extrapolated. Give one at each end.")
    if len({row.draft is None for row in rows}) > 1:
        raise ValueError("some rows have a draft, and some a displacement. Give the same in each.")
    rows = sorted(rows, key=lambda row: row.place)
    if twice := [low.place for low, high in pairwise(rows) if low.place == high.place]:
        raise ValueError(f"{twice[0]:g} comes twice. Give the rows of one trim only, and a step as two close rows.")
    return rows


_Size = Field(max_length=MAX_ROWS)
GmCurve = Annotated[list[GmRow], _Size, BeforeValidator(partial(_rows_of, "gm")), AfterValidator(_rising)]
KgCurve = Annotated[list[KgRow], _Size, BeforeValidator(partial(_rows_of, "kg")), AfterValidator(_rising)]


def on_curve(case: Case, rows: Sequence[_Row], values: Sequence[float]) -> tuple[float, Term]:
    """The limit, straight between the rows, and what the curve was entered with."""
    if rows[0].draft is not None:
        at = Term("draft", case.draft, "m", "Moulded draft amidships")
    else:
        mass = case.displacement * case.usual_water_density / case.water_density
        at = Term("displacement", mass, "t", "Displacement at this draft, in the ship file's water")
    places = [row.place for row in rows]
    if not places[0] - _ROUNDED * places[-1] <= at.value <= places[-1] * (1 + _ROUNDED):
        raise MissingDataError(
            f"Her {at.name}, {at.value:.5g} {at.unit}, is outside the approved curve, which runs from {places[0]:.5g} "
            f"to {places[-1]:.5g} {at.unit} and is never extrapolated."
        )
    return float(np.interp(at.value, places, values)), at
