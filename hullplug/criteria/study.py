"""What a set that makes its own damage cases is given."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from hullplug.criteria.alternatives import Alternatives, Standings, leanings
from hullplug.criteria.case import Case
from hullplug.criteria.damaged_case import DamagedCase
from hullplug.criteria.hull_case import HullCase
from hullplug.errors import InputError, MissingDataError
from hullplug.floating.at_draft import floating_at
from hullplug.floating.damaged.flooding import flood
from hullplug.floating.loading import Loading
from hullplug.model.damage import Box, Damage
from hullplug.model.extents import Extent, damage_cases
from hullplug.model.model import Model
from hullplug.model.spaces import Space
from hullplug.model.subdivision import Subdivision
from hullplug.workers import Workers

Item = TypeVar("Item")
Result = TypeVar("Result")


class Study:
    """A ship to flood at will. `ship` is her subdivision, and `intact` the condition that is being judged.

    `limit-kg` moves the G of that condition alone, whether it is reached as `intact` or by its name.
    """

    def __init__(
        self,
        model: Model,
        loading: Loading,
        loadings: Callable[[str], Loading],
        workers: Workers | None = None,
        closure: str | None = None,
        buoyant_above_bulkhead_deck: bool = False,
    ) -> None:
        self._model, self._loading, self._loadings, self._workers = model, loading, loadings, workers or Workers()
        self.ship: Subdivision = Subdivision.of(model)
        self._closure, self._is_whole = closure, buoyant_above_bulkhead_deck
        self.used_unconfirmed = False  # an Extent that is not confirmed chose some cases
        self._kept_upper_hull = False  # it was buoyant above the bulkhead deck in some damage
        self.remarks: dict[str, None] = {}  # warnings for the user
        self.asked_for_intact = self.used_condition = False  # the second also if it was asked for by its name

    def _case(self, loading: Loading) -> Case:
        return HullCase.of(self._model, loading, self.remarks)

    @property
    def intact(self) -> Case:
        self.asked_for_intact = self.used_condition = True
        return self._case(self._loading)

    def condition(self, name: str) -> Case:
        """One of the ship file's conditions, intact."""
        try:
            loading = self._loadings(name)
        except InputError as error:
            raise MissingDataError(str(error)) from None
        self.used_condition |= loading.name == self._loading.name
        return self._case(self._loading if loading.name == self._loading.name else loading)

    def at_draft(self, draft: float, *, kg: float | None = None, gm: float | None = None, trim: float = 0.0) -> Case:
        """An intact ship with empty tanks that floats upright at this draft and trim (degrees), with a KG or a GM.

        The draft and the KG are from the base line.
        """
        if (kg is None) == (gm is None):
            raise TypeError("at_draft takes either kg or gm")
        hull, density = self._model.hull, self._loading.water_density
        cut = hull.displaced(hull.waterplane(hull.baseline + draft, 0.0, trim))
        z = hull.baseline + (kg or 0.0)
        if gm is not None and cut.centroid is not None:
            z = cut.centroid[2] + (cut.inertia_transverse / cut.volume - gm) * math.cos(math.radians(trim))
        if (loading := floating_at(hull, hull.baseline + draft, trim, z, density)) is None:
            raise MissingDataError(f"At a draft of {draft:g} m she has no waterplane. Give one between keel and deck.")
        return self._case(loading)

    def cases(self, intact: Case, *extents: Extent | Damage) -> list[Damage]:
        """Every different damage of these extents."""
        self.used_unconfirmed |= any(isinstance(each, Extent) and not each.confirmed for each in extents)
        return damage_cases(self.ship, extents, intact.baseline + intact.draft)

    def flood(
        self,
        intact: Case,
        damage: Damage | Box | Iterable[Space],
        permeabilities: Mapping[Space, float] | None = None,
    ) -> DamagedCase:
        """Flood a Damage, some spaces, or those that a box reaches into. `intact` is a Case of this Study.

        Use each of the result's `sides` where the rule takes the worse.
        """
        loading = _loading_of(intact)
        damage = damage if isinstance(damage, Damage) else self.ship.damage(damage)
        if permeabilities:
            damage = replace(damage, permeabilities={**permeabilities, **damage.permeabilities})
        if self._closure and not damage.closure:
            damage = replace(damage, closure=self._closure)
        if self._is_whole:
            damage = replace(damage, buoyant_above_bulkhead_deck=True)
        if damage.buoyant_above_bulkhead_deck and damage.spaces:
            self._kept_upper_hull = True
        flooding = flood(self._model, loading, damage)
        self.remarks.update(dict.fromkeys(flooding.envelope.remarks))
        return DamagedCase(flooding, self._case(loading))  # threads share no curve

    def worst(
        self,
        intact: Case,
        damage: Damage | Box | Iterable[Space],
        permeabilities: Mapping[Space, float | Sequence[float] | None],
        measure: Callable[[DamagedCase], float],
    ) -> tuple[DamagedCase, float]:
        """The way of flooding in which `measure` is least, and that least value. It is given lost ships too.

        Where a space has several permeabilities the choice is made space by space, as for a DamageSet. The tanks of
        a ship from `at_draft` may hold anything, so they keep their 0.
        """
        damage = damage if isinstance(damage, Damage) else self.ship.damage(damage)
        least: list[tuple[DamagedCase, float]] = []

        def standings(varied: Damage) -> Standings:
            value = measure(case := self.flood(intact, varied))
            least[:] = [min([*least, (case, value)], key=lambda pair: pair[1])]
            return {"": (value,)} | leanings(case.side * case.heel if case.floats else None)

        Alternatives(self._model, _loading_of(intact), permeabilities).search(damage, standings)
        return least[0]

    def map(self, work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
        """`work` on each item, on all cores and with a progress bar.

        It runs in several threads at once, so it must change nothing outside itself, and share no curve with
        another item. Have it return figures and not DamagedCases, which are large.
        """
        return self._workers.map(work, items)


def keeps_upper_hull(study: Study) -> bool:
    return study._kept_upper_hull


def _loading_of(intact: Case) -> Loading:
    if not isinstance(intact, HullCase):
        raise TypeError("flood takes a Case from the Study's intact, condition or at_draft")
    return intact.afloat.loading
