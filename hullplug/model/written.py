"""A ship's keys as they were written, from which she can be written again."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from hullplug.names import folded

FROM_PYTHON = Path("the ship")  # stands for the ship file of one that has none: its files are in the working folder


@dataclass(frozen=True)
class Written:
    keys: Mapping[str, Any] = field(default_factory=dict)  # with any import options that overrode the file's
    text: str = ""  # of the ship file, with its comments
    folder: Path = field(default_factory=Path.cwd)  # that the names of files are relative to

    @property
    def conditions(self) -> Sequence[Mapping[str, Any]]:
        return self.keys.get("condition", ())

    def place_of(self, name: str) -> int:
        """Of the condition with this name; after the last if there is none."""
        names = [folded(each["name"]) for each in self.conditions]
        return names.index(folded(name)) if folded(name) in names else len(names)

    def with_conditions(self, conditions: Sequence[Mapping[str, Any]]) -> "Written":
        return replace(self, keys={**self.keys, "condition": list(conditions)})
