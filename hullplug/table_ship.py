"""`load_tables()` and `TableShip`: a ship that is known only by her GZ tables."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from hullplug.criteria.judge import Rule
from hullplug.criteria.table_case import TableCase
from hullplug.errors import InputError, suggestion
from hullplug.plugin.choosing import NO_SET, Choice, Criteria
from hullplug.plugin.notebook import shown_with
from hullplug.plugin.registry import Registry
from hullplug.subjects.limiting_kg.document import limit_document
from hullplug.subjects.limiting_kg.limits import limit_in_tables
from hullplug.subjects.limiting_kg.margins import Margins
from hullplug.subjects.limiting_kg.rows import LimitingKg
from hullplug.subjects.verdicts.document import check_document
from hullplug.subjects.verdicts.table_assessment import TableAssessment, assess_table
from hullplug.subjects.verdicts.table_file import GzTables, read_gz_tables
from hullplug.workers import Workers


def load_tables(
    source: str | os.PathLike[str] | TableCase | Iterable[TableCase], *, plugins: Iterable[object] = ()
) -> "TableShip":
    """Read a ship file that has GZ tables and no hull; or take the tables themselves."""
    if isinstance(source, str | os.PathLike):
        return TableShip(read_gz_tables(Path(source)), Registry(plugins))
    return TableShip(
        GzTables("GZ tables", (source,) if isinstance(source, TableCase) else (*source,)), Registry(plugins)
    )


class TableShip:
    """A ship with no hull, which can be judged and given a limiting KG. `criteria` is as for `Ship.check`."""

    def __init__(self, model: GzTables, plugins: Registry) -> None:
        self.model, self.plugins = model, plugins
        self.workers = Workers()

    def __repr__(self) -> str:
        return f"<TableShip {self.name!r}>"

    @property
    def name(self) -> str:
        return self.model.name

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.model.all_warnings

    def check(self, *, condition: str | None = None, criteria: Criteria = None) -> TableAssessment:
        """Judge one condition, or by default all."""
        choice, judged = self._judged(condition, criteria)
        doubts = *self.model.reservations, *choice.unused(judged)
        conditions = tuple(
            assess_table(case, judged[case.name], doubts if judged[case.name] else (NO_SET, *doubts))
            for case in self._cases(condition)
        )
        return shown_with(self, check_document, TableAssessment(conditions))

    def limit_kg(
        self,
        *,
        condition: str | None = None,
        criteria: Criteria = None,
        full_load: str | None = None,
        margins: Margins | None = None,
    ) -> LimitingKg:
        """The highest KG that passes in each condition; and carried to the one named `full_load`, if any."""
        if margins is not None and margins.service_weight_percent:
            raise InputError(f"{self.model.place}: a weight margin needs the hull. Give tables that include it.")
        choice, judged = self._judged(condition, criteria)
        full = None if full_load is None else self._cases(full_load)[0]
        found = limit_in_tables(self._cases(condition), judged, full, margins, self.model.reservations)
        return shown_with(self, limit_document, replace(found, left_out=choice.left_out(judged)))

    def _judged(self, condition: str | None, criteria: Criteria) -> tuple[Choice, dict[str, list[Rule]]]:
        choice = Choice(self.plugins, self.model, criteria).required()

        def rules(case: TableCase) -> list[Rule]:
            return choice.for_case(case.name, lambda: case)

        return choice, {case.name: rules(case) for case in self._cases(condition)}

    def _cases(self, name: str | None) -> list[TableCase]:
        cases = self.model.conditions
        found = [case for case in cases if name is None or case.name.casefold() == name.strip().casefold()]
        if not found:
            hint = suggestion(name or "", [case.name for case in cases])
            raise InputError(f'{self.model.place}: there is no condition "{name or ""}". {hint}')
        return found
