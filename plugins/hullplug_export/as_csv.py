"""CSV: the primary table under its JSON keys, or else every table and list of facts in turn.

A cell that is "pass" in JSON is "pass" here, since scripts compare it. "pass, in part" goes in further columns.
"""

import csv
import io
from collections.abc import Sequence
from dataclasses import replace

from hullplug.report import Cell, Column, Document, Facts, Table
from hullplug_export.contents import IN_PART

_FACT = [Column(key, key) for key in ("key", "value", "unit")]


def render(document: Document) -> bytes:
    tables = [
        _listed(block) if isinstance(block, Facts) else block
        for block in document.blocks
        if isinstance(block, Table | Facts)
    ]
    tables = [table for table in tables if table.primary] or tables or [Table("", [], [])]
    tables = [_with_verdict_texts(table) for table in tables]
    tables[0] = _working_last(_with_notes(tables[0], document))
    stream = io.StringIO()
    writer = csv.writer(stream)
    for place, table in enumerate(tables):
        if len(tables) > 1:
            writer.writerows([[], [_safe(table.title)]][place == 0 :])
        writer.writerows(map(_safe, row) for row in ([column.key for column in table.columns], *table.rows))
    text = stream.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")  # Excel needs the mark to see UTF-8


def _is_in_part(column: Column, cell: Cell) -> bool:
    return column.role == "verdict" and column.text(cell) == IN_PART


def _listed(facts: Facts) -> Table:
    rows: list[Sequence[Cell]] = [(column.key, cell, column.unit) for column, cell in facts.items]
    rows += [(f"{column.key}_text", IN_PART, "") for column, cell in facts.items if _is_in_part(column, cell)]
    return Table(facts.title, _FACT, rows)


def _with_verdict_texts(table: Table) -> Table:
    """Each column that has a pass in part comes again, as a reader sees it."""
    for place, column in enumerate(table.columns):
        if any(_is_in_part(column, row[place]) for row in table.rows):
            texts = [row[place] and column.text(row[place]) for row in table.rows]
            table = _with_column(table, f"{column.key}_text", texts)
    return table


def _with_notes(table: Table, document: Document) -> Table:
    """What holds for the whole result goes in last columns, where it is seen but does not disturb the rows."""
    if document.verdict:
        table = _with_column(table, "overall_verdict", [document.verdict_text] * max(len(table.rows), 1))
    if document.verdict or document.reservations:
        table = _with_column(table, "overall_reservations", [" ".join(document.reservations)])
    return _with_column(table, "warnings", [" ".join(document.warnings)]) if document.warnings else table


def _working_last(table: Table) -> Table:
    """These columns vary with the rules or the ship, so they come after all that a script may count on."""
    ranks = [(column.is_added, column.key.startswith("working.")) for column in table.columns]
    order = sorted(range(len(ranks)), key=ranks.__getitem__)
    rows = [[row[place] for place in order] for row in table.rows]
    return replace(table, columns=[table.columns[place] for place in order], rows=rows)


def _with_column(table: Table, key: str, cells: Sequence[Cell]) -> Table:
    """The cells fill its first rows."""
    rows = table.rows or [[None] * len(table.columns)]
    longer = [[*row, cells[place] if place < len(cells) else None] for place, row in enumerate(rows)]
    return replace(table, columns=[*table.columns, Column(key, key)], rows=longer)


def _safe(cell: Cell) -> Cell:
    """A spreadsheet would run a name such as =1+1 as a formula; an apostrophe tells it not to. NaN is blank."""
    if isinstance(cell, str):
        return f"'{cell}" if len(cell) > 1 and cell.lstrip().startswith(("=", "+", "-", "@")) else cell
    return cell if cell == cell else None
