"""From the names that a user gives to criteria sets with their parameters, for each condition."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from hullplug.criteria import Case, CriteriaSet
from hullplug.criteria.hull_case import HullCase
from hullplug.criteria.judge import Rule, judged_together
from hullplug.errors import InputError
from hullplug.floating.loading import Loading
from hullplug.frames import Frames
from hullplug.model.cargo.loads import Box
from hullplug.model.model import Model
from hullplug.model.own_criteria import OwnCriteria
from hullplug.model.written import FROM_PYTHON
from hullplug.names import at
from hullplug.plugin.registry import Registry

if TYPE_CHECKING:
    from hullplug.ship import Ship

Criteria = str | Iterable[str] | Mapping[str, Mapping[str, Any]] | None
NO_SET = "No criteria set judges this condition."


class Written(Protocol):
    """A file's `[criteria.NAME]` tables, what each condition says of them, and how to read them."""

    @property
    def criteria(self) -> Mapping[str, Mapping[str, Any]]: ...
    @property
    def own_criteria(self) -> Mapping[str, OwnCriteria]: ...
    @property
    def place(self) -> str: ...
    @property
    def imperial(self) -> bool: ...
    @property
    def ship_file(self) -> Path | None: ...
    @property
    def folder(self) -> Path: ...


class Choice:
    """Which sets judge each condition.

    Sets that `criteria` names judge every condition, each with its parameters from the file; if it maps names to
    parameters, with those alone. All that the file says is checked, chosen or not: under a misspelt heading,
    parameters would go unused.
    """

    def __init__(
        self, plugins: Registry, file: Written, criteria: Criteria = None, frames: Frames | None = None
    ) -> None:
        self._plugins, self._file, self._frames = plugins, file, frames
        self._written: dict[str, Mapping[str, Any]] = {}
        self._made: dict[tuple[str, str], Rule] = {}
        for name, parameters in file.criteria.items():
            found = self._set(name, file.place)
            if (key := _key(found)) in self._written:
                raise InputError(f"{file.place}: [criteria.{found.name}] is written twice. Keep one.")
            self._written[key] = parameters
        self._common = self._rules(self._written, OwnCriteria(), file.place)  # for a loading that is no condition
        own = file.own_criteria
        places = {name: f'{file.place}, condition "{name}"' for name in own}
        self._own = {name: self._rules(each.names(self._written), each, places[name]) for name, each in own.items()}
        self.is_named = False
        if isinstance(criteria, Mapping) and criteria:
            self._common = [
                Rule.of(self._set(name, file.place), keys, file.place, frames=frames) for name, keys in criteria.items()
            ]
            self._own, self.is_named = dict.fromkeys(own, self._common), True
        elif names := [criteria] if isinstance(criteria, str) else list(criteria or ()):
            self._common, self.is_named = self._rules(names, OwnCriteria(), file.place), True
            self._own = {name: self._rules(names, each, places[name]) for name, each in own.items()}

    def _set(self, name: str, place: str) -> CriteriaSet:
        with at(place):
            return self._plugins.criteria[name]

    def _rules(self, names: Iterable[str], own: OwnCriteria, place: str) -> list[Rule]:
        """Conditions that give the same parameters share one Rule."""
        rules, file = {}, self._file
        for found in (self._set(name, place) for name in names):
            key, changes = _key(found), own.parameters.get(_key(found), {})
            given = {**self._written.get(key, {}), **changes}
            if (key, repr(given)) not in self._made:
                where = place if changes else file.place
                rule = Rule.of(found, given, where, file.imperial, _as_read(file), self._frames)
                self._made[key, repr(given)] = replace(rule, written=given)
            rules[key] = self._made[key, repr(given)]
        return list(rules.values())

    @property
    def every(self) -> list[Rule]:
        """Each set with each of its lists of parameters, in any condition."""
        rules = [rule for rules in self._own.values() for rule in rules]
        names = {rule.criteria.name for rule in rules}
        rules += [rule for rule in self._common if rule.criteria.name not in names]
        return judged_together(list({rule.key: rule for rule in rules}.values()))

    def conditions_of(self, rule: Rule) -> list[str]:
        return [name for name, rules in self._own.items() if any(each.key == rule.key for each in rules)]

    def required(self) -> "Choice":
        """The same, unless there is no set at all."""
        if not (self._common or any(self._own.values())):
            raise InputError(
                f"{self._file.place}: no criteria are chosen. Pass --criteria NAME, or add [criteria.NAME] to a ship "
                "file. `hullplug plugins` lists the names."
            )
        return self

    def as_written(self, condition: str | None = None) -> list[Rule]:
        """For one of the file's conditions, or for a loading that is none of them."""
        return judged_together(self._own.get(condition or "", self._common))

    def for_case(self, condition: str | None, case: Callable[[], Case]) -> list[Rule]:
        """As `as_written`, once each set has said whether it is for her, and which of its parameters are."""
        rules = (rule.for_condition(case) for rule in self._own.get(condition or "", self._common))
        return judged_together([rule for rule in rules if rule is not None])

    def for_loading(self, model: Model, loading: Loading) -> list[Rule]:
        name = loading.condition.name if loading.condition else None
        return self.for_case(name, lambda: HullCase.of(model, loading))

    def unused(self, judged: Mapping[str, Sequence[Rule]], among: Callable[[Rule], bool] = bool) -> tuple[str, ...]:
        """A reservation for each set that judges none of these conditions, nor any other of the file's."""
        others = {} if self.is_named else self._own
        used = {rule.criteria.name for rules in {**others, **judged}.values() for rule in rules}
        names = dict.fromkeys(rule.criteria.name for rule in self.every if among(rule))
        return tuple(f"The set {name} judges no condition." for name in names if name not in used)

    def left_out(self, judged: Mapping[str, Sequence[Rule]]) -> tuple[str, ...]:
        """With a reservation, too, for the conditions that no set judges."""
        bare = [name for name, rules in judged.items() if not rules]
        return *([f"No criteria set judges {quoted(bare)}."] if bare else []), *self.unused(judged)


@dataclass(frozen=True, eq=False)
class Group:
    """Conditions that are judged by the same sets, with the same parameters."""

    conditions: tuple[str, ...]
    rules: tuple[Rule, ...]
    is_cut_short: bool = False  # its curve of limiting KG ends where the sets can no longer be evaluated
    boxes: tuple[Box, ...] = ()  # all the cargo of its conditions that the wind may reach, for that curve


def groups_of(judged: Mapping[str, Sequence[Rule]]) -> list[Group]:
    """Of the conditions that any set judges."""
    found: dict[frozenset[str], list[str]] = {}
    for name, rules in judged.items():
        found.setdefault(frozenset(rule.key for rule in rules), []).append(name)
    return [Group(tuple(names), tuple(judged[names[0]])) for key, names in found.items() if key]


def quoted(names: Sequence[str], most: int = 6) -> str:
    more = f" and {len(names) - most:,} more" if names[most:] else ""
    return ", ".join(f'"{name}"' for name in names[:most]) + more


def _as_read(file: Written) -> Path:
    """What the names of files are beside, though the working folder may have changed since she was read."""
    path = file.ship_file or FROM_PYTHON
    return path if path.parent.absolute() == file.folder else file.folder / path.name


def _key(criteria: CriteriaSet) -> str:
    return criteria.name.strip().casefold()


def choice_of(ship: "Ship", criteria: Criteria = None) -> Choice:
    return Choice(ship.plugins, ship.model, criteria, ship.model.hull.frames)


def rules_of(ship: "Ship", criteria: Criteria = None, condition: str | None = None) -> list[Rule]:
    """The named criteria sets, with the ship file's parameters, or this condition's, unless others are given."""
    conditions = ship.model.conditions
    name = condition and ship.model.named("condition", conditions, condition).name
    name = name or (conditions[0].name if len(conditions) == 1 else None)
    return choice_of(ship, criteria).required().as_written(name)


def rules_if_any(ship: "Ship", criteria: Criteria = None) -> list[Rule]:
    """Those of all her conditions together. Having none is no error."""
    return choice_of(ship, criteria).every
