"""What was made of a user's table, for every result to show."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Self


@dataclass(frozen=True)
class ColumnUse:
    meaning: str
    heading: str
    unit: str = ""
    remark: str = ""  # its datum and sign, or where its unit was found

    def __str__(self) -> str:
        unit = f" in {self.unit}" if self.unit else ""
        title = (
            self.meaning.replace("_", " ")
            if re.search("[aeiou]", self.meaning) or not self.meaning[1:]
            else self.meaning.upper()
        )
        return f'{title} from "{self.heading}"{unit}{f", {self.remark}" * bool(self.remark)}'


@dataclass(frozen=True)
class Account:
    """Each of the `doubts` could change the answer: it is a warning, and makes a pass one "in part"."""

    file: str
    sheet: str
    rows: str  # those that were used, as "rows 2-5, 7"
    columns: tuple[ColumnUse, ...]
    total: str = ""
    left_out: tuple[str, ...] = ()  # rows and columns that were shown to be harmless, each with the reason
    doubts: tuple[str, ...] = ()  # each is what was done, a new line, and how to settle it
    remarks: tuple[str, ...] = ()

    @property
    def place(self) -> str:
        return f'{self.file}, sheet "{self.sheet}"' if self.sheet else self.file

    @property
    def warnings(self) -> tuple[str, ...]:
        doubts = (f"{self.place}: " + " ".join(doubt.rsplit("\n", 1)) for doubt in self.doubts)
        return *self.remarks, *doubts

    @property
    def reservations(self) -> tuple[str, ...]:
        return tuple(f"{self.place}: " + doubt.rsplit("\n", 1)[0] for doubt in self.doubts)

    @property
    def summary(self) -> str:
        total = f" Total: {self.total}." if self.total else ""
        left_out = f" Left out: {'; '.join(self.left_out)}." if self.left_out else ""
        return f"{'; '.join(map(str, self.columns))}.{total}{left_out}"

    def record(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def of_record(cls, record: Mapping[str, Any]) -> Self:
        lists = {key: tuple(record[key]) for key in ("left_out", "doubts", "remarks")}
        return cls(**{**record, **lists, "columns": tuple(ColumnUse(**use) for use in record["columns"])})
