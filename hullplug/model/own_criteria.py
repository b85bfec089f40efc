"""A condition's `criteria`: the sets that judge it, and its own parameters for them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any

from pydantic import PlainValidator

from hullplug.errors import InputError

MAX_SETS = 200
_FORMS = 'Write ["imo-general", "imo-grain"] to choose sets, or { imo-grain = { KEY = ... } } to change parameters.'


@dataclass(frozen=True)
class OwnCriteria:
    """Names are in lower case. `parameters` are as written, and go over those of `[criteria.NAME]`, key by key."""

    sets: tuple[str, ...] | None = None  # None for all the file's
    parameters: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def names(self, of_file: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*of_file, *self.parameters])) if self.sets is None else self.sets

    def then(self, change: "OwnCriteria | None") -> "OwnCriteria":
        """Of a condition that is from this one. A list chooses afresh; a table takes no set away."""
        if change is None:
            return self
        sets = change.sets
        if sets is None and self.sets is not None:
            sets = tuple(dict.fromkeys([*self.sets, *change.parameters]))
        changed = {name: {**self.parameters.get(name, {}), **keys} for name, keys in change.parameters.items()}
        return OwnCriteria(sets, {**self.parameters, **changed})


def _read(value: object) -> OwnCriteria:
    items = value if isinstance(value, list | tuple) else [value]
    found: dict[str, Mapping[str, Any]] = {}
    for item in items:
        if not isinstance(item, str | Mapping):
            raise InputError(f"{str(item)[:40]} is not the name of a set. {_FORMS}")
        for name, keys in ({item: {}} if isinstance(item, str) else item).items():
            if not isinstance(keys, Mapping):
                raise InputError(f'"{str(name)[:40]}" must be a set, with a table of its parameters. {_FORMS}')
            if (key := str(name).strip().casefold()) in found:
                raise InputError(f'"{key[:40]}" is named twice. Keep one.')
            if len(found) == MAX_SETS:
                raise InputError(f"it names more than {MAX_SETS} sets, which is the limit. Use fewer.")
            found[key] = dict(keys)
    return OwnCriteria(None if isinstance(value, Mapping) else tuple(found), found)


CriteriaKey = Annotated[OwnCriteria, PlainValidator(_read)]
