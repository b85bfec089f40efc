"""The sheets of any file of tables, known by its contents, since programs give text the extension .xls."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from hullplug.errors import InputError
from hullplug.files import read_bytes
from hullplug.tables.cells import MAX_TABLE_BYTES, Sheet
from hullplug.tables.text_files import read_text_sheet

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_sheets(path: Path, fits: Callable[[Sheet], bool], encoding: str | None = None) -> list[Sheet]:
    """Those with anything on them, hidden ones last. `fits` tells whether a text file is split at the right sign."""
    content, suffix = read_bytes(path, MAX_TABLE_BYTES), path.suffix.lower()
    if suffix in (".xlsb", ".numbers"):
        raise InputError(f"{path}: hullplug does not read {suffix} workbooks. Save it as .xlsx or .csv.")
    if content.startswith(_COMPOUND_FILE):
        from hullplug.tables.xls import read_xls

        sheets = read_xls(path, content)
    elif suffix == ".ods" or (content.startswith(_ZIP) and b"opendocument.spreadsheet" in content[:200]):
        from hullplug.tables.ods import read_ods

        sheets = read_ods(path, content)
    elif suffix in (".xlsx", ".xlsm") or content.startswith(_ZIP):
        from hullplug.tables.xlsx import read_xlsx

        sheets = read_xlsx(path, content)
    else:
        sheets = [read_text_sheet(path, fits, encoding)]
    return sorted((sheet for sheet in sheets if sheet.rows), key=lambda sheet: sheet.is_hidden)


def unnamed_if_alone(sheets: list[Sheet]) -> list[Sheet]:
    """A message need not name the only sheet."""
    return [replace(sheets[0], name="")] if len(sheets) == 1 else sheets
