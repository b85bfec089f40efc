"""What a plan must achieve, and by how much one trial misses it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hullplug.criteria.check import Check, at_least, at_most, failed
from hullplug.errors import HullplugError
from hullplug.floating.equilibrium import Afloat, State
from hullplug.floating.loading import Loading
from hullplug.geometry.bezier import Floats
from hullplug.model.deriving import changed
from hullplug.ship import Criteria, Ship
from hullplug.subjects.strength.beam import Beam
from hullplug.subjects.strength.inputs import strength_cases
from hullplug.subjects.strength.permissible import StrengthResult
from hullplug.subjects.verdicts.assessment import ConditionResult
from hullplug.units import GRAVITY

TOLERANCES = {"heel": 0.01, "trim": 0.002, "draft": 0.001}  # in degrees and m
UNITS = {"heel": "°", "trim": "°", "draft": "m"}
LEAST_GM = 0.001  # m: with less, she does not rest where she is put


@dataclass(frozen=True)
class Aims:
    attitude: dict[str, float]  # any of heel, trim and draft
    criteria: Criteria
    has_criteria: bool  # with none named, they are the condition's own


class Bound(NamedTuple):
    """A permissible shear or moment of one sign, in one case."""

    case: int  # its place among a trial's `strength`
    is_shear: bool
    sign: int
    x: Floats
    permitted: Floats


@dataclass(frozen=True, eq=False)
class Trial:
    """The ship in one trial condition."""

    ship: Ship = field(repr=False)
    name: str
    aims: Aims

    @cached_property
    def loading(self) -> Loading:
        return self.ship.loading(condition=self.name)

    @cached_property
    def afloat(self) -> Afloat:
        return Afloat(self.ship.model.hull, self.loading)

    @cached_property
    def held(self) -> State:
        """At the heel that is aimed at, or else upright. Unlike her rest, this varies smoothly with her load."""
        return self.afloat.at(self.aims.attitude.get("heel", 0.0))

    @cached_property
    def judged(self) -> ConditionResult | None:
        """By the criteria that are aimed at. Her strength is worked out apart."""
        if not self.aims.has_criteria:
            return None
        model = self.ship.model
        ship = self.ship.with_model(changed(model, structure=replace(model.structure, limits=())))
        return ship.check(condition=self.name, criteria=self.aims.criteria).conditions[0]

    @cached_property
    def strength(self) -> list[StrengthResult]:
        """In each case that has limits, and that can be worked out. The proof tells of any that cannot."""
        found = []
        for case in strength_cases(self.ship.model, self.name) if self.ship.model.structure.limits else ():
            with suppress(HullplugError):
                found.append(self.ship.strength(self.name, **case))
        return [result for result in found if result.limits]

    @cached_property
    def checks(self) -> dict[tuple[str, str], Check]:
        """Of the criteria, by set and id."""
        sets = self.judged.criteria if self.judged else ()
        return {(result.name, check.id): check for result in sets for check in result.checks}

    def attitude_checks(self) -> list[Check]:
        rest, found = self.afloat.equilibrium, []
        for key, wanted in self.aims.attitude.items():
            title = f"{_in_words(key, wanted)}, missed by"
            if (actual := getattr(rest, key)) is None:
                found.append(failed(key, "She has no waterplane.", title=title))
            else:
                found.append(at_most(key, abs(actual - wanted), TOLERANCES[key], UNITS[key], title=title))
        return [*found, at_least("stable", self.held.gm, LEAST_GM, "m", title="GM, so that she does not loll")]

    @cached_property
    def shortfall(self) -> float:
        """The sum of its misses, each as a share of its limit; nothing if it meets every aim."""
        checks = [*self.checks.values(), *(item.check for result in self.strength for item in result.checks)]
        misses = [min(-check.standing[1], 10.0) for check in checks if check.verdict == "fail"]
        misses += [min(-(check.margin or -10.0), 10.0) for check in self.attitude_checks() if check.verdict == "fail"]
        return sum(max(miss, 1e-9) for miss in misses)

    def bounds(self) -> Iterator[Bound]:
        for case, result in enumerate(self.strength):
            x = np.unique(result.x)
            for limit in result.limits:
                for kind, curve in limit.curves.items():
                    within = x[(x >= curve[0, 0]) & (x <= curve[-1, 0])]
                    sign = 1 if kind in ("positive_shear", "sagging") else -1
                    yield Bound(case, "shear" in kind, sign, within, np.interp(within, *curve.T))
                if limit.stress is not None and result.structure.sections:
                    moduli = [Beam(result.structure).along(name, x) for name in ("deck_modulus", "keel_modulus")]
                    permitted = 1e3 * limit.stress * np.minimum(*moduli) / GRAVITY
                    yield from (Bound(case, False, sign, x, permitted) for sign in (1, -1))

    def along(self, bound: Bound) -> Floats:
        """The shear or the moment at the bound's stations."""
        result = self.strength[bound.case]
        return np.interp(bound.x, result.x, result.shear if bound.is_shear else result.moment)


def _in_words(aim: str, wanted: float) -> str:
    """With no sign for the trim, since a reader may have her own."""
    if aim == "trim":
        return f"Trim of {abs(wanted):.3f}°" + f" by the {'head' if wanted > 0 else 'stern'}" * bool(wanted)
    return f"Heel of {wanted:.3f}°" if aim == "heel" else f"Draft of {wanted:.3f} m"


def own_share(bound: Bound, extent: Sequence[float]) -> Floats:
    """The shear or moment from 1 t that is spread evenly over an extent, before the sea takes it up."""
    aft, fore = extent
    covered = np.clip(bound.x, aft, fore) - aft
    share = covered / (fore - aft)
    return -share if bound.is_shear else -share * (bound.x - aft - covered / 2)
