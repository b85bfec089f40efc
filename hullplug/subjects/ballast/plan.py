"""A plan of ballast, with its proof."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from hullplug.criteria.check import Check, Verdict, worst
from hullplug.floating.equilibrium import State
from hullplug.ship import Ship
from hullplug.subjects.verdicts.assessment import ConditionResult


@dataclass(frozen=True)
class TankFilling:
    name: str
    fraction: float
    mass: float
    fraction_before: float
    mass_before: float


@dataclass(frozen=True, eq=False)
class BallastPlan:
    """If no plan meets the aims, this is the nearest that was found, and `unmet` says which it misses.

    `ship` has the plan as one more condition, whose keys are `condition`. `proof` is the full check of that.
    """

    tanks: tuple[TankFilling, ...]
    condition: Mapping[str, Any]
    ship: Ship = field(repr=False)
    aims: tuple[Check, ...]  # of heel, trim, draft and stability
    proof: ConditionResult = field(repr=False)
    aimed_sets: tuple[str, ...]  # those of the proof's that it was to pass
    remarks: tuple[str, ...] = ()

    @property
    def mass(self) -> float:
        return sum(tank.mass for tank in self.tanks)

    @property
    def equilibrium(self) -> State | None:
        return self.proof.gz.equilibrium if self.proof.gz else None

    @property
    def verdict(self) -> Verdict:
        """On the aims."""
        sets = [result.verdict for result in self.proof.criteria if result.name in self.aimed_sets]
        floats = self.proof.gz is not None and not self.proof.gz.curve.capsizes
        return worst([*(check.verdict for check in self.aims), *sets]) if floats else "fail"

    @property
    def unmet(self) -> tuple[str, ...]:
        """Each is "heel", "trim", "draft" or "stable", or a set and one of its checks, as "imo-general: gm"."""
        sets = [result for result in self.proof.criteria if result.name in self.aimed_sets]
        return (
            *(check.id for check in self.aims if check.verdict != "pass"),
            *(f"{result.name}: {check.id}" for result in sets for check in result.checks if check.verdict != "pass"),
        )

    @property
    def reservations(self) -> tuple[str, ...]:
        """With any, a pass is one "in part"."""
        others = [each for each in self.proof.criteria if each.name not in self.aimed_sets and each.verdict != "pass"]
        names = ", ".join(each.name for each in others)
        said = [f"So ballasted she does not pass {names}. To aim at that too, pass --criteria."] if others else []
        return *said, *self.proof.reservations

    @property
    def warnings(self) -> tuple[str, ...]:
        return *self.remarks, *self.proof.warnings
