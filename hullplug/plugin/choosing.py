"""From the names that a user gives to criteria sets with their parameters."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from hullplug.criteria import CriteriaSet
from hullplug.criteria.judge import Rule, judged_together
from hullplug.errors import InputError
from hullplug.plugin.registry import Registry

if TYPE_CHECKING:
    from hullplug.ship import Ship

Criteria = str | Iterable[str] | Mapping[str, Mapping[str, Any]] | None


class Written(Protocol):
    """A file's `[criteria.NAME]` tables, and how to read them."""

    @property
    def criteria(self) -> Mapping[str, Mapping[str, Any]]: ...
    @property
    def place(self) -> str: ...
    @property
    def imperial(self) -> bool: ...
    @property
    def ship_file(self) -> Path | None: ...


def chosen_rules(plugins: Registry, file: Written, criteria: Criteria = None) -> list[Rule]:
    """The named sets, by default the file's; with the file's parameters unless `criteria` maps names to others.

    All the file's sets are checked, chosen or not: under a misspelt heading, parameters would go unused.
    """

    def named(name: str) -> CriteriaSet:
        try:
            return plugins.criteria[name]
        except InputError as error:
            raise InputError(f"{file.place}: {error}") from None

    frames = file.hull.frames if hasattr(file, "hull") else None
    written: dict[str, Rule] = {}
    for name, parameters in file.criteria.items():
        found = named(name)
        if found.name in written:
            raise InputError(f"{file.place}: [criteria.{found.name}] is written twice. Keep one.")
        written[found.name] = Rule.of(found, parameters, file.place, file.imperial, file.ship_file, frames)
    if isinstance(criteria, Mapping) and criteria:
        return judged_together(
            [Rule.of(named(name), parameters, file.place, frames=frames) for name, parameters in criteria.items()]
        )
    sets = {found.name: found for found in map(named, [criteria] if isinstance(criteria, str) else criteria or written)}
    if not sets:
        raise InputError(
            f"{file.place}: no criteria are chosen. Pass --criteria NAME, or add [criteria.NAME] to a ship file. "
            "`hullplug plugins` lists the names."
        )
    return judged_together([written.get(name) or Rule.of(found, {}, file.place) for name, found in sets.items()])


def rules_of(ship: "Ship", criteria: Criteria = None) -> list[Rule]:
    """The named criteria sets, with the ship file's parameters unless others are given."""
    return chosen_rules(ship.plugins, ship.model, criteria)


def rules_if_any(ship: "Ship", criteria: Criteria = None) -> list[Rule]:
    """As `rules_of`, where having none is no error."""
    return rules_of(ship, criteria) if criteria or ship.model.criteria else []
