"""What part III of DDS 079-1 changes for hydrofoils, air-cushion craft, SWATH ships and catamarans when hullborne."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal, Self, TypeVar

import numpy as np
from pydantic import Field, model_validator

from hullplug.criteria import (
    Area,
    Case,
    Check,
    LateralArea,
    Length,
    Mass,
    MissingDataError,
    Parameters,
    Volume,
    X,
    not_evaluated,
)

DDS = "DDS 079-1 (1975)"


class Foils(Parameters):
    """Retractable foils and their struts. The loading condition has them down."""

    mass: Mass = Field(gt=0, description="Mass of all that retracts.")
    down: tuple[X, Length] = Field(description="x and z of its centre when down, in ship axes.")
    up: tuple[X, Length] = Field(description="x and z of its centre when up, in ship axes.")
    volume: Volume = Field(0.0, ge=0, description="Buoyant volume of the hull model that retracting takes away.")
    sail_area: Area = Field(0.0, ge=0, description="Sail area that the raised foils add, at their centre.")


class Craft(Parameters):
    craft: Literal["monohull", "hydrofoil", "air-cushion", "swath", "catamaran"] = Field(
        "monohull", description="The type of ship. All but a monohull are judged hullborne, under part III."
    )
    retractable_foils: bool = Field(True, description="False for a hydrofoil whose foils are fixed.")
    foils: Foils | None = Field(None, description="A hydrofoil's foils, to judge her with them up as well as down.")

    @model_validator(mode="after")
    def _foils_need_a_hydrofoil(self) -> Self:
        if self.foils and (self.craft != "hydrofoil" or not self.retractable_foils):
            raise ValueError('foils are for craft = "hydrofoil" with retractable foils. Set that, or remove them.')
        return self


@dataclass(frozen=True)
class Configuration:
    """The ship as loaded, or with her foils up and the sail area that they add."""

    case: Case
    extra_sail: LateralArea | None = None


Given = TypeVar("Given", bound=Craft)


def lcg(case: Case) -> float:
    """Where a weight leaves G's x as it is. A GZ table has no x, and takes any."""
    with suppress(MissingDataError):
        return case.cog[0]
    return 0.0


def rule_for_craft(
    paragraph: int, titles: Mapping[str, str], rule: Callable[[Configuration, Given], Iterable[Check]]
) -> Callable[[Case, Given], Iterator[Check]]:
    """A rule with its clause for the type of craft; for a hydrofoil, run with the foils down and again with them up."""

    def evaluate(case: Case, given: Given) -> Iterator[Check]:
        clause = f"{DDS} {'c(9)' if given.craft == 'monohull' else 'd(6)'}{paragraph}"
        yield from (replace(check, clause=clause) for check in rule(Configuration(case), given))
        if given.craft != "hydrofoil" or not given.retractable_foils:
            return
        if given.foils is None:
            reason = "A hydrofoil must also pass with her foils up. Give foils, or retractable_foils = false."
            yield not_evaluated("foils-up", reason, title="Foils up", clause=f"{DDS} d(5)5")
            return
        raised = _foils_up(case, given.foils)
        for check in rule(raised, given):
            yield replace(
                check,
                id=f"{check.id}-foils-up",
                title=f"{check.title or titles[check.id]}, foils up",
                clause=clause,
                show={f"{label}, foils up": item for label, item in {**check.show, "GZ": raised.case.gz}.items()},
            )

    return evaluate


def _foils_up(case: Case, foils: Foils) -> Configuration:
    """The buoyancy that is lost acts as a weight of water where the foils were."""
    water = foils.volume * case.water_density if foils.volume else 0.0
    raised = case.with_weight(foils.mass, (foils.up[0], 0.0, foils.up[1]))
    raised = raised.with_weight(water - foils.mass, (foils.down[0], 0.0, foils.down[1]))
    if not foils.sail_area:
        return Configuration(raised)
    height = max(foils.up[1] - raised.baseline - raised.draft, 0.0)
    return Configuration(raised, LateralArea(np.array([height]), np.array([foils.sail_area])))
