"""Reading a file of GZ tables and particulars, which stands in for a hull."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

import numpy as np

from hullplug import units
from hullplug.criteria.case import LateralArea
from hullplug.criteria.table_case import Particulars, TableCase
from hullplug.errors import InputError, suggestion
from hullplug.files import beside
from hullplug.model.schema import SEA_WATER
from hullplug.model.toml_file import Toml, is_imperial, read_toml
from hullplug.names import require_distinct
from hullplug.quantities import validated
from hullplug.subjects.verdicts.table_schema import MAX_HEELS, MAX_LAYERS, Layer, TableFile, TableSection
from hullplug.tables.account import Account
from hullplug.tables.for_plugins import Table, heading_words, read_table

_HEEL = r"(heel(ing)?( angle)?|angle( of heel)?|phi|φ|theta|θ)"
_GZ = r"gz|ra|righting (arm|lever)( gz)?|gz corrected|corrected gz"
_AREA = r"(sail |lateral |projected )?area"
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

    @property
    def all_warnings(self) -> tuple[str, ...]:
        return *self.warnings, *(warning for table in self.all_tables for warning in table.warnings)

    @property
    def reservations(self) -> tuple[str, ...]:
        return tuple(doubt for table in self.all_tables for doubt in table.reservations)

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
    return GzTables(spec.name or path.stem, cases, spec.criteria, imperial, imperial, path, inputs, warnings)


@dataclass
class _Reader:
    path: Path
    imperial: bool
    inputs: list[Path]
    warnings: list[str]

    def case(self, section: TableSection, spec: TableFile) -> TableCase:
        shared = {key: value for key, value in spec.particulars if value is not None}
        if section.sail_area or section.sail_area_file:
            shared = {key: value for key, value in shared.items() if not key.startswith("sail_area")}
        given: dict[str, Any] = {"water_density": spec.water_density or SEA_WATER}
        given |= shared | {key: value for key, value in section if value is not None}
        if layers := self._layers(given["sail_area_file"]) if "sail_area_file" in given else given.get("sail_area"):
            given["sail_area"] = _lateral(layers)
        if under := given.get("underwater_area"):
            given["underwater_area"] = LateralArea(np.array([-under.depth]), np.array([under.area]))
        particulars = Particulars(**{item.name: given[item.name] for item in fields(Particulars) if item.name in given})
        heels, arms = self._arms(section) if section.gz_file else (section.heel or [], section.gz or [])
        if heels and min(heels) > 0:
            self.warnings.append(f"{section.name}: the table has no row for 0°, where GZ was taken as zero.")
            heels, arms = [0.0, *heels], [0.0, *arms]
        try:
            return TableCase(heels, arms, section.displacement, particulars, section.name)
        except InputError as error:
            raise InputError(f"{self.path}, condition {error}") from None

    def _table(self, name: str, heading: str, expected: str) -> Table:
        file = beside(self.path, name)
        table = read_table(
            file, lambda words: len(words) > 1 and any(re.fullmatch(heading, word) for word in words), expected
        )
        self.inputs.append(file)
        self.warnings += table.warnings
        return table

    def _factor(self, table: Table, column: int, unit: str) -> float:
        given = table.unit(column) or (units.IMPERIAL.get(unit, unit) if self.imperial else unit)
        try:
            return units.factor(given, unit)
        except InputError as error:
            raise InputError(f"{table.place(table.header, column)}: {error}") from None

    def _arms(self, section: TableSection) -> tuple[list[float], list[float]]:
        table = self._table(section.gz_file or "", f"{_HEEL}( degrees)?", 'the columns "Heel" and "GZ"')
        heel = table.column(f"{_HEEL}( degrees)?") or 0
        # The stop keeps the end of a name such as "Full (iced)" from being dropped as a unit.
        own = re.escape(heading_words(section.gz_column or f"{section.name}."))
        column = table.column(f"(gz )?{own}( gz)?")
        if column is None and section.gz_column is None:
            column = table.column(_GZ)
        if column is None:
            others = [table.header.text(i) for i in range(len(table.header.cells)) if i != heel]
            wanted = f'"{section.gz_column}"' if section.gz_column else f'"GZ" or "{section.name}"'
            hint = suggestion(section.gz_column or section.name, others)
            raise InputError(f"{table.place(table.header)}: there is no column {wanted}. Set gz_column. {hint}")
        rows = list(table.rows)
        while rows and table.optional_number(rows[-1], column) is None:  # one curve may end before the others
            rows.pop()
        if len(rows) > MAX_HEELS:
            raise InputError(f"{table.path}: it has more than {MAX_HEELS:,} heels, which is the limit. Thin them out.")
        degrees, metres = self._factor(table, heel, "deg"), self._factor(table, column, "m")
        found = {}
        for row in rows:
            if (angle := table.number(row, heel) * degrees) in found:
                raise InputError(f"{table.place(row, heel)}: this heel is given twice. Keep one curve to a column.")
            found[angle] = table.number(row, column) * metres
        return sorted(found), [found[angle] for angle in sorted(found)]

    def _layers(self, name: str) -> list[Layer]:
        table = self._table(name, _AREA, 'the columns "Area" and "Height", or "Area", "Bottom" and "Top"')
        patterns = {"area": _AREA, "height": "(centroid )?height", "bottom": "bottom|from", "top": "top|to"}
        columns = {key: column for key, pattern in patterns.items() if (column := table.column(pattern)) is not None}
        factors = {key: self._factor(table, column, "m^2" if key == "area" else "m") for key, column in columns.items()}
        if len(table.rows) > MAX_LAYERS:
            raise InputError(f"{table.path}: it has more than {MAX_LAYERS:,} layers, which is the limit. Group them.")
        layers = []
        for row in table.rows:
            if re.match(r"(sub|grand )?totals?\b|sum\b", row.text(0).casefold()):
                continue
            cells = {key: table.optional_number(row, column) for key, column in columns.items()}
            given = {key: value * factors[key] for key, value in cells.items() if value is not None}
            layers.append(validated(Layer, given, table.place(row)))
        return layers


def _lateral(layers: list[Layer]) -> LateralArea:
    heights, areas = [], []
    for layer in layers:
        bottom, top = (layer.bottom or 0.0, layer.top) if layer.top else (layer.height or 0.0,) * 2
        count = _SLICES if layer.top else 1
        heights += [bottom + (top - bottom) * (k + 0.5) / count for k in range(count)]
        areas += [layer.area / count] * count
    return LateralArea(np.array(heights), np.array(areas))
