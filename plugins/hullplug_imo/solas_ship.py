"""What the probabilistic rule is told of a ship, and her chance s of surviving one flooding (regulation 7-2)."""

from collections.abc import Collection
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hullplug import NoEquilibriumError
from hullplug.criteria import Angle, Case, DamagedCase, Length, Moment, Number, Parameters, Position, Space, Study, X
from hullplug_imo import solas_factors as factors
from hullplug_imo.damage_rules import positive_range, usual_permeability

# Regulation 7-3.2, at the deepest, partial and light draughts.
_CARGO, _RO_RO = {"deepest": 0.70, "partial": 0.80, "light": 0.95}, {"deepest": 0.90, "partial": 0.90, "light": 0.95}
_EQUALISING_TIME = 600.0  # s


class Draught(Parameters):
    """A condition of the ship file, or a draft with a KG or a GM."""

    condition: str | None = Field(None, description="A condition, of which the draft, trim and corrected GM are used.")
    draft: Length | None = Field(None, gt=0, description="Moulded, amidships.")
    trim: Angle = Field(0.0, ge=-10, le=10, description="With a draft. Positive by the bow.")
    kg: Length | None = Field(None, description="With a draft. Above the base line, corrected for free surface.")
    gm: Length | None = Field(None, description="With a draft, in place of kg.")
    permeability: dict[str, Annotated[Number, Field(ge=0, le=1)]] = Field(
        default_factory=dict, description="By name or group, where it differs at this draught, as in cargo spaces."
    )

    @model_validator(mode="after")
    def _is_given_once(self) -> Self:
        heights = (self.kg is not None) + (self.gm is not None)
        by_name = self.condition is not None and self.draft is None and not heights and not self.trim
        if not (by_name or (self.condition is None and self.draft is not None and heights == 1)):
            raise ValueError("give either a condition alone, or a draft with one of kg and gm.")
        return self

    def afloat(self, study: Study) -> Case:
        """With empty tanks, since the rule keeps her displacement as it is."""
        if self.draft is not None:
            return study.at_draft(self.draft, kg=self.kg, gm=self.gm, trim=self.trim)
        loaded = study.condition(self.condition or "")
        return study.at_draft(loaded.draft, gm=loaded.gm, trim=loaded.waterplane().trim)


class Subdivided(Parameters):
    ship: Literal["cargo", "passenger"] = Field(description="Which required index and which s apply.")
    deepest: Draught = Field(description="The deepest subdivision draught, ds.")
    partial: Draught = Field(description="The partial subdivision draught dp: dl and 60 % of the way to ds.")
    light: Draught = Field(description="The light service draught, dl.")
    persons: int | None = Field(None, ge=1, description="All on board, N. A passenger ship must give it.")
    passengers: int | None = Field(None, ge=1, description="Np. A passenger ship must give it.")
    survival_craft_moment: Moment | None = Field(
        None, ge=0, description="Of launching all loaded survival craft on one side. A passenger ship must give it."
    )
    zone_limits: list[X] | None = Field(
        None,
        min_length=2,
        max_length=101,
        description="The x of the aft terminal of Ls, each zone's limit, and the forward terminal. By default the "
        "hull's ends and her main bulkheads.",
    )
    breadth: Length | None = Field(
        None, gt=0, description="B. By default the greatest at the deepest draught or below."
    )
    keep_dry: list[Position] = Field(
        default_factory=list,
        description="Points of evacuation routes, escape hatches and closing controls, in ship axes; each counts on "
        "both sides. s is 0 if one is under water at the end, or in a stage that counts for s intermediate.",
    )
    stages: int = Field(3, ge=1, le=20, description="How many steps of filling are judged for s intermediate.")
    ro_ro_spaces: list[str] = Field(default_factory=list, description="Names or groups, on a ro-ro passenger ship.")
    ro_ro_gz: Length = Field(0.20, ge=0.12, le=1, description="The GZ for s = 1 with one of those open. Unconfirmed.")
    ro_ro_range: Angle = Field(20.0, ge=16, le=60, description="The range for s = 1, likewise. Unconfirmed.")

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.zone_limits and sorted(set(self.zone_limits)) != self.zone_limits:
            raise ValueError("zone_limits must rise from aft to forward. Put them in order.")
        if self.persons and self.passengers and self.persons < self.passengers:
            raise ValueError("there are more passengers than persons. Count passengers and crew in persons.")
        if self.ship == "cargo" and (self.passengers or self.ro_ro_spaces):
            raise ValueError('passengers and ro_ro_spaces are for ship = "passenger". Set that, or remove them.')
        return self

    def permeabilities(self, study: Study, draught: str) -> dict[Space, float]:
        """The ship file has one figure for a hold, which cannot be less than the rule's at this draught."""
        ship, own = study.ship, getattr(self, draught).permeability
        found = {space: usual_permeability(space) for space in ship.spaces}
        least = {space: _CARGO[draught] for space in ship.spaces if space.group == "cargo"}
        least |= dict.fromkeys(ship.select(self.ro_ro_spaces), _RO_RO[draught])
        found |= {space: max(found[space], share) for space, share in least.items()}
        widest_first = sorted(own, key=lambda name: -len(ship.select(name)))
        return found | {space: own[name] for name in widest_first for space in ship.select(name)}


def _heel_gz_and_range(case: DamagedCase, enough_gz: float, enough_range: float) -> tuple[float, float, float]:
    """Her heel, greatest GZ and range. The curve is followed no further once both are enough for the whole of s."""
    start, end = positive_range(case, enough_range + 1)
    if end - start > enough_range and case.gz.peak(start, end)[1] < enough_gz:
        start, end = positive_range(case)
    return case.heel, case.gz.peak(start, end)[1], end - start


def _s_final(case: DamagedCase, given: Subdivided, moment: float, is_ro_ro: bool) -> float:
    if case.opening_clearance()[0] < 0 or case.clearance(case.on_both_sides(given.keep_dry)) < 0:
        return 0.0
    enough = (given.ro_ro_gz, given.ro_ro_range) if is_ro_ro else (0.12, 16)
    heel, gz_max, extent = _heel_gz_and_range(case, max(enough[0], 0.04 + moment / case.intact.displacement), enough[1])
    if given.ship == "cargo":
        return factors.s_final(heel, gz_max, extent, False, enough)
    s_moment = factors.s_moment(gz_max, case.intact.displacement, moment)
    return factors.s_final(heel, gz_max, extent, True, enough) * s_moment


def _s_stage(stage: DamagedCase, given: Subdivided) -> float:
    if stage.clearance(stage.on_both_sides(given.keep_dry)) < 0:
        return 0.0
    return factors.s_intermediate(*_heel_gz_and_range(stage, 0.05, 7), given.ship == "passenger")


def survival(case: DamagedCase, given: Subdivided, moment: float, ro_ro: Collection[Space]) -> tuple[float, bool]:
    """s on her worse side, and whether it rests on confirmed figures alone. It is 0 if she is lost at any stage."""
    is_ro_ro = any(flooded.space in ro_ro for flooded in case.flooded)
    try:
        time = case.cross_flooding_time
        ends = (case, case.before_equalisation) if time > _EQUALISING_TIME else (case,)
        s = min(_s_final(side, given, moment, is_ro_ro) for end in ends for side in end.sides)
        if s > 0 and (given.ship == "passenger" or time > 0):
            s = min(s, *(_s_stage(side, given) for stage in case.stages(given.stages) for side in stage.sides))
    except NoEquilibriumError:
        return 0.0, True
    return s, not is_ro_ro
