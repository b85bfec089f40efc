"""What every document about a ship has in common."""

import datetime
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol

from hullplug.model.conventions import Conventions
from hullplug.model.model import Model
from hullplug.report.beside import Beside
from hullplug.report.document import READ, Block, Cell, Column, Document, Table
from hullplug.report.for_reader import ForReader, axes_of
from hullplug.report.imperial import imperial, reworded
from hullplug.tables.account import Account
from hullplug.version import VERSION


class Described(Protocol):
    """What a document needs of a ship, whether she has a hull or only GZ tables."""

    @property
    def name(self) -> str: ...
    @property
    def inputs(self) -> Sequence[Path]: ...
    @property
    def all_warnings(self) -> Sequence[str]: ...
    @property
    def all_tables(self) -> Sequence[Account]: ...
    @property
    def reservations(self) -> Sequence[str]: ...
    @property
    def show_imperial(self) -> bool: ...


def about(
    model: Described,
    title: str,
    blocks: Sequence[Block],
    data: Mapping[str, Any],
    warnings: Iterable[str] = (),
    verdict: str | None = None,
    reservations: Iterable[str] = (),
) -> Document:
    """A document in the user's units and signs, with notes on how the ship was read. `data` stays in hullplug's."""
    provenance = {
        "Program": f"hullplug {VERSION}",
        "Date": datetime.date.today().isoformat(),
        "Input": ", ".join(path.name for path in model.inputs),
        "Axes": axes_of(model.conventions if isinstance(model, Model) else Conventions()),
    }
    notes = list(dict.fromkeys([*model.all_warnings, *_told(model, warnings)]))
    shown = as_shown(model, blocks)
    data = Beside(model.hull).data(data, blocks) if isinstance(model, Model) else data
    left_out = list(dict.fromkeys([*_told(model, reservations), *(model.reservations if verdict else ())]))
    document = Document(title, model.name, shown, {"ship": model.name, **data}, notes, verdict, provenance, left_out)
    return with_tables(document, model.all_tables)


def as_shown(model: Described, blocks: Iterable[Block]) -> list[Block]:
    """In the reader's units and signs, with frames and with trims in metres."""
    if isinstance(model, Model):
        return ForReader(model).blocks(blocks)
    return [imperial(block) if model.show_imperial else block for block in blocks]


def _told(model: Described, texts: Iterable[str]) -> list[str]:
    """What is said of her files is in their own terms."""
    found = reworded(model, texts)
    if not (found and isinstance(model, Model)):
        return found
    reader, of_files = ForReader(model), {*model.all_warnings, *model.reservations}
    return [text if text in of_files else reader.words(text) for text in found]


def with_tables(document: Document, tables: Sequence[Account]) -> Document:
    """Saying how each of these tables was read, and what is in doubt."""
    if not tables:
        return document
    doubts = [doubt for table in tables for doubt in table.reservations if document.verdict]
    return replace(
        document,
        data={**document.data, "tables_read": [*document.data.get("tables_read", ()), *map(Account.record, tables)]},
        warnings=list(dict.fromkeys([*document.warnings, *(text for table in tables for text in table.warnings)])),
        reservations=list(dict.fromkeys([*document.reservations, *doubts])),
        provenance={**document.provenance, **{read_key(table): table.summary for table in tables}},
    )


def read_key(table: Account) -> str:
    """Under which a document's provenance tells of it."""
    return f"{READ}{table.place}, {table.rows}"


def with_ship_details(model: Described, document: Document) -> Document:
    """A plugin's document, as `about` makes hullplug's own."""
    if not isinstance(document, Document):
        raise TypeError(f"it returned a {type(document).__name__}, not a Document")
    if document.verdict not in (None, "pass", "fail", "not-evaluated"):
        raise TypeError(f"its verdict is {document.verdict!r}, which is none of pass, fail and not-evaluated")
    if "Program" in document.provenance:
        return document
    verdict = document.verdict, document.reservations
    whole = about(model, document.title, document.blocks, document.data, document.warnings, *verdict)
    return replace(whole, provenance={**whole.provenance, **document.provenance})


def evenly_spread(count: int, most: int) -> list[int]:
    """The places of at most `most` of `count` curves, evenly spread and ending with the last, for a legible plot."""
    return list(range(count - 1, -1, -max(math.ceil(count / most), 1)))[::-1]


def attributes(columns: Sequence[Column], item: object) -> list[tuple[Column, Cell]]:
    """Each column with the item's attribute of the same name."""
    return [(column, getattr(item, column.key)) for column in columns]


def table_of(title: str, columns: Sequence[Column], items: Iterable[object], **flags: bool) -> Table:
    """A row for each item, from its attributes."""
    return Table(title, columns, [[getattr(item, column.key) for column in columns] for item in items], **flags)
