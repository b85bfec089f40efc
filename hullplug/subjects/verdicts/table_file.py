"""Reading a file of GZ tables and particulars, which stands in for a hull."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

import numpy as np

from hullplug.criteria.case import LateralArea
from hullplug.criteria.table_case import Particulars, TableCase
from hullplug.errors import InputError
from hullplug.model.own_criteria import OwnCriteria
from hullplug.model.schema import SEA_WATER
from hullplug.model.toml_file import Toml, is_imperial, read_toml
from hullplug.names import require_distinct
from hullplug.quantities import validated
from hullplug.subjects.verdicts.gz_file import read_curve
from hullplug.subjects.verdicts.sail_area_file import read_layers
from hullplug.subjects.verdicts.table_schema import Layer, TableFile, TableSection
from hullplug.tables.account import Account
from hullplug.tables.layout import Layout, Source

_SLICES = 20  # of a layer that has a bottom and a top, for rules whose wind grows with height


@dataclass(frozen=True, eq=False)
class GzTables:
    """All that is known of a ship with no hull."""

    name: str
    conditions: tuple[TableCase, ...]
    criteria: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    imperial: bool = False
    show_imperial: bool = False
    ship_file: Path | None = None
    inputs: tuple[Path, ...] = ()
    warnings: tuple[str, ...] = ()
    all_tables: tuple[Account, ...] = ()
    own_criteria: Mapping[str, OwnCriteria] = field(default_factory=dict)  # of each condition, by its name
    folder: Path = field(default_factory=Path.cwd)  # that the names of files are relative to

    @property
    def all_warnings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*self.warnings, *(text for table in self.all_tables for text in table.warnings)]))

    @property
    def reservations(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(doubt for table in self.all_tables for doubt in table.reservations))

    @property
    def place(self) -> str:
        return str(self.ship_file or self.name)


def read_gz_tables(path: Path, toml: Toml | None = None) -> GzTables:
    data, warning, _ = toml or read_toml(path)
    imperial = is_imperial(data)
    spec = validated(TableFile, data, str(path), imperial)
    require_distinct((section.name for section in spec.condition), f"{path}, condition")
    reader = _Reader(path, imperial, [path], [warning] if warning else [])
    cases = tuple(reader.case(section, spec) for section in spec.condition)
    inputs, warnings = tuple(dict.fromkeys(reader.inputs)), tuple(dict.fromkeys(reader.warnings))
    tables = tuple(dict.fromkeys(reader.tables))
    read = GzTables(spec.name or path.stem, cases, spec.criteria, imperial, imperial, path, inputs, warnings, tables)
    own = {each.name: each.criteria or OwnCriteria() for each in spec.condition}
    return replace(read, own_criteria=own, folder=path.parent.absolute())


@dataclass
class _Reader:
    path: Path
    imperial: bool
    inputs: list[Path]
    warnings: list[str]
    tables: list[Account] = field(default_factory=list)

    def case(self, section: TableSection, spec: TableFile) -> TableCase:
        shared = {key: value for key, value in spec.particulars if value is not None}
        if section.sail_area or section.sail_area_file:
            shared = {key: value for key, value in shared.items() if not key.startswith("sail_area")}
        given: dict[str, Any] = dict.fromkeys(
            ("water_density", "usual_water_density"), spec.particulars.water_density or spec.water_density or SEA_WATER
        )
        given |= shared | {key: value for key, value in section if value is not None}
        if layers := self._layers(given["sail_area_file"]) if "sail_area_file" in given else given.get("sail_area"):
            given["sail_area"] = _lateral(layers)
        if under := given.get("underwater_area"):
            given["underwater_area"] = LateralArea(np.array([-under.depth]), np.array([under.area]))
        particulars = Particulars(**{item.name: given[item.name] for item in fields(Particulars) if item.name in given})
        heels, arms = self._arms(section, spec, particulars.downflooding_angle)
        if heels and min(heels) > 0:
            self.warnings.append(f"{section.name}: the table has no row for 0°, where GZ was taken as zero.")
            heels, arms = [0.0, *heels], [0.0, *arms]
        try:
            return TableCase(heels, arms, section.displacement, particulars, section.name)
        except InputError as error:
            raise InputError(f"{self.path}, condition {error}") from None

    def _source(self, key: str, layout: Layout) -> Source:
        source = Source.named_in(self.path, key, layout, self.imperial)
        self.inputs.append(source.path)
        return source

    def _arms(self, section: TableSection, spec: TableFile, flooding: float) -> tuple[list[float], list[float]]:
        if section.gz_file is None:
            return section.heel or [], section.gz or []
        sharing = [other for other in spec.condition if other.gz_file and other.gz_file.file == section.gz_file.file]
        names = [
            name
            for other in sharing
            for name in (other.gz_column or other.name, other.gz_file and other.gz_file.columns.get("gz"))
            if name
        ]
        heels, arms, account = read_curve(self._source("gz", section.gz_file), section, names, flooding)
        self.tables.append(account)
        return heels, arms

    def _layers(self, layout: Layout) -> list[Layer]:
        layers, account = read_layers(self._source("sail_area", layout))
        self.tables.append(account)
        return layers


def _lateral(layers: list[Layer]) -> LateralArea:
    heights, areas = [], []
    for layer in layers:
        bottom, top = (layer.bottom or 0.0, layer.top) if layer.top else (layer.height or 0.0,) * 2
        count = _SLICES if layer.top else 1
        heights += [bottom + (top - bottom) * (k + 0.5) / count for k in range(count)]
        areas += [layer.area / count] * count
    return LateralArea(np.array(heights), np.array(areas))
