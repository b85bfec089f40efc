"""One model's work: what is asked, what comes back, and the doing of it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from hullplug.batch.finding import check_found
from hullplug.batch.inputs import dependencies, template_files
from hullplug.errors import HullplugError, InputError, NoEquilibriumError
from hullplug.model.model import Model
from hullplug.model.shipfile import read_cad, read_ship_file
from hullplug.model.toml_file import Toml, holds_tables, is_ship_file, read_toml
from hullplug.plugin.registry import Registry
from hullplug.report import Document
from hullplug.ship import Ship
from hullplug.subjects.verdicts.document import check_document
from hullplug.subjects.verdicts.table_file import GzTables, read_gz_tables
from hullplug.table_ship import TableShip

ERROR = "error"  # the verdict of a model that could not be run

Record = dict[str, Any]  # a model's entry in the summary
Described = TypeVar("Described", Model, GzTables)


def is_in_part(record: Record) -> bool:
    """Of a model, a condition or a set: whether it passes, but with reservations."""
    return record["verdict"] == "pass" and bool(record["reservations"])


@dataclass(frozen=True)
class Settings:
    """What is the same for every model of a batch, and bears on its result."""

    template: Path | None = None  # the ship file for bare CAD files
    plugins: tuple[Path, ...] = ()
    import_options: Mapping[str, Any] = field(default_factory=dict)
    check: Mapping[str, Any] = field(default_factory=dict)  # the arguments of Ship.check
    reports: tuple[str, ...] = (".html", ".json")
    show_imperial: bool | None = None
    results: Mapping[str, Any] = field(default_factory=dict)  # keys of `[results]`


@dataclass(frozen=True)
class Outcome:
    record: Record
    reports: Mapping[str, bytes] = field(default_factory=dict)  # by extension

    @classmethod
    def error(cls, message: str, warnings: tuple[str, ...] = ()) -> "Outcome":
        return cls(
            {"verdict": ERROR, "error": message, "reservations": [], "conditions": [], "warnings": list(warnings)}
        )


@dataclass(frozen=True)
class Job:
    path: Path
    settings: Settings

    @property
    def template(self) -> Path | None:
        return None if is_ship_file(self.path) else self.settings.template

    def files(self) -> list[Path]:
        """All that it reads."""
        shared = template_files(self.template) if self.template else []
        return list(dict.fromkeys([*dependencies([self.path]), *shared, *self.settings.plugins]))

    def run(self) -> Outcome:
        warnings: tuple[str, ...] = ()
        try:
            check_found(self.path)
            toml = read_toml(self.path) if is_ship_file(self.path) else None
            if toml and holds_tables(toml.data):
                return self._check_tables(toml)
            ship = self._load(toml)
            warnings = ship.model.warnings
            return self._outcome(check_document(ship.model, ship.check(**self.settings.check)), ship.plugins)
        except NoEquilibriumError as error:
            return Outcome.error(f"{self.path}, {error}", warnings)
        except HullplugError as error:
            return Outcome.error(str(error), warnings)
        except MemoryError:
            return Outcome.error(f"{self.path}: the machine ran out of memory. Use fewer --jobs.", warnings)
        except Exception as error:
            return Outcome.error(
                f"{self.path}: a fault in hullplug or a plugin ({type(error).__name__}: {error}). "
                "Run `hullplug check` on this model, and report what it prints.",
                warnings,
            )

    def _load(self, toml: Toml | None) -> Ship:
        options, plugins = self.settings.import_options, Registry(self.settings.plugins)
        if toml:
            model = read_ship_file(self.path, options, plugins, toml=toml)
        elif self.template:
            model = replace(read_ship_file(self.template, options, plugins, [self.path]), name=self.path.stem)
        elif self.settings.check.get("displacement") is None:
            raise InputError(
                f"{self.path}: a CAD file has no loading. Give a ship file with --template, "
                "or give --displacement, --cog and --criteria."
            )
        else:
            model = read_cad([self.path], options, plugins)
        return Ship(self._shown(model).with_results(**self.settings.results), plugins)

    def _check_tables(self, toml: Toml) -> Outcome:
        asked = dict(self.settings.check)
        condition, criteria = asked.pop("condition", None), asked.pop("criteria", None)
        if self.settings.import_options or any(value is not None for value in asked.values()):
            raise InputError(f"{self.path}: it has GZ tables and no hull, so it takes no loading or import options.")
        ship = TableShip(read_gz_tables(self.path, toml), Registry(self.settings.plugins))
        document = check_document(self._shown(ship.model), ship.check(condition=condition, criteria=criteria))
        return self._outcome(document, ship.plugins)

    def _shown(self, model: Described) -> Described:
        imperial = self.settings.show_imperial
        return model if imperial is None else replace(model, show_imperial=imperial)

    def _outcome(self, document: Document, plugins: Registry) -> Outcome:
        record = _record(json.loads(document.json()))
        document = replace(document, warnings=[*plugins.warnings, *document.warnings])
        exporters = {suffix: plugins.exporter_for(Path(f"report{suffix}")) for suffix in self.settings.reports}
        return Outcome(record, {suffix: bytes(exporter.render(document)) for suffix, exporter in exporters.items()})


_FIGURES = ("name", "verdict", "reservations", "displacement", "gm", "gz_max", "angle_of_gz_max", "vanishing_angle")
_CHECK = ("id", "title", "actual", "sense", "required", "margin", "unit", "verdict", "note")


def _record(result: Mapping[str, Any]) -> Record:
    """As much of `check`'s JSON as the summary compares."""
    conditions = [
        {
            **{key: condition.get(key) for key in _FIGURES},
            **{key: condition.get("equilibrium", {}).get(key) for key in ("draft", "trim", "heel")},
            "heels": [row["heel"] for row in condition.get("rows", ())],
            "gz": [row["gz"] for row in condition.get("rows", ())],
            "criteria": [
                {
                    "name": found["name"],
                    "verdict": found["verdict"],
                    "reservations": found["reservations"],
                    "checks": [{key: check[key] for key in _CHECK} for check in found["checks"]],
                }
                for found in condition["criteria"]
            ],
        }
        for condition in result["conditions"]
    ]
    return {key: result[key] for key in ("verdict", "reservations", "ship", "warnings")} | {"conditions": conditions}
