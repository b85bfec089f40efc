"""Grain in bulk: International Grain Code, A 7.1, which the 2008 IS Code calls up in part A, 3.4."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from hullplug.criteria import (
    Case,
    Check,
    Clause,
    CriteriaSet,
    Length,
    Mass,
    MissingDataError,
    Number,
    Parameters,
    Term,
    Unit,
    area_between,
    at_least,
    at_most,
    failed,
)
from hullplug_imo import terms
from hullplug_imo.is_code import EXTRACTS
from hullplug_imo.measures import NoSafeHeel, steady_heel
from hullplug_imo.notes import less_than_rule, with_reservation

_CODE = "Grain Code (MSC.23(59), 1991)"
_HEEL, _AREA, _GM = (f"{_CODE} A 7.1.{number}" for number in (1, 2, 3))
LEAST_VOID = 0.1  # m, B 1.1

StowageFactor = Annotated[float, Unit("m^3/t")]


class Hold(Parameters):
    name: str = Field(min_length=1, description="A compartment of the ship file; any name with `volumetric_moment`.")
    fill: Number | None = Field(None, gt=0, le=1, description="Partly filled: the share of its volume.")
    mass: Mass | None = Field(None, gt=0, le=1e6, description="Partly filled: the mass of grain.")
    void_depth: Length | None = Field(
        None, ge=LEAST_VOID, le=5, description="Filled and trimmed: the average void under the deck, Vd of B 1.1."
    )
    volumetric_moment: Annotated[float, Unit("m^4")] | None = Field(
        None, ge=0, le=1e7, description="From the grain loading manual, with any factor for vertical shift in it."
    )
    stowage_factor: StowageFactor | None = Field(None, ge=0.5, le=5, description="If it is not the set's.")

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if sum(value is not None for value in (self.fill, self.mass, self.void_depth, self.volumetric_moment)) != 1:
            raise ValueError("give just one of fill, mass, void_depth and volumetric_moment.")
        if self.fill == 1:
            raise ValueError("a filled hold still has voids. Give void_depth in place of fill.")
        return self


class Grain(Parameters):
    stowage_factor: StowageFactor = Field(ge=0.5, le=5, description="The volume of a tonne of the grain.")
    holds: list[Hold] | None = Field(
        None, min_length=1, max_length=200, description="The holds with grain, whose weight belongs in the condition."
    )
    holds_by_condition: dict[str, Annotated[list[Hold], Field(max_length=200)]] | None = Field(
        None,
        description="In place of `holds`: a list for each condition by name. One with an empty list is not judged.",
    )
    partly_filled_factor: Number = Field(1.12, ge=1, le=2, description="For the vertical shift. Unconfirmed.")
    filled_factor: Number = Field(
        1.06, ge=1, le=2, description="Likewise; 1 if the grain's G is at the whole hold's centroid. Unconfirmed."
    )
    built_before_1994: bool = Field(False, description="Then the deck edge may immerse.")

    @model_validator(mode="after")
    def _each_hold_once(self) -> Self:
        if self.holds is not None and self.holds_by_condition is not None:
            raise ValueError("give either holds or holds_by_condition, but not both.")
        conditions = [_normalised(name) for name in self.holds_by_condition or {}]
        if repeated := [name for name in self.holds_by_condition or {} if conditions.count(_normalised(name)) > 1]:
            raise ValueError(f'the condition "{repeated[0]}" is listed twice. Remove one.')
        for holds in [self.holds or [], *(self.holds_by_condition or {}).values()]:
            names = [hold.name.casefold() for hold in holds]
            if twice := [hold.name for hold in holds if names.count(hold.name.casefold()) > 1]:
                raise ValueError(f'the hold "{twice[0]}" is listed twice. Remove one.')
        return self

    def stowage(self, condition: str) -> list[Hold]:
        by_name = {_normalised(name): holds for name, holds in (self.holds_by_condition or {}).items()}
        holds = by_name.get(_normalised(condition), self.holds)
        if holds is None:
            listed = ", ".join(f'"{name}"' for name in self.holds_by_condition or {})
            remedy = f"`holds_by_condition` has only {listed}." if listed else "Give `holds` or `holds_by_condition`."
            raise MissingDataError(f'The grain in "{condition}" is not known. {remedy}')
        return holds


def _normalised(name: str) -> str:
    return " ".join(name.split()).casefold()


def for_condition(case: Case, cargo: Grain) -> Grain | None:
    """The Code is for the conditions in which she has grain, each with its own holds."""
    holds = cargo.stowage(case.name)
    return cargo.model_copy(update={"holds": holds, "holds_by_condition": None}) if holds else None


def _least_mass(case: Case, cargo: Grain, hold: Hold) -> float:
    """Of the grain in a hold; nothing where only its moment is given."""
    if hold.volumetric_moment is not None or hold.mass:
        return hold.mass or 0.0
    from hullplug_imo import grain_shift

    space = case.space(hold.name)
    volume = space.volume * (hold.fill or 1) - (hold.void_depth or 0) * grain_shift.plan_area(space)
    return volume / (hold.stowage_factor or cargo.stowage_factor)


def volumetric_moment(case: Case, cargo: Grain, hold: Hold) -> float:
    from hullplug_imo import grain_shift  # it needs the geometry kernel, which a GZ table does not

    if hold.volumetric_moment is not None:
        return hold.volumetric_moment
    space = case.space(hold.name)
    if hold.void_depth is not None:
        if hold.void_depth >= (height := space.bounds[1, 2] - space.bounds[0, 2]) / 4:
            raise MissingDataError(f'"{hold.name}" is {height:.2f} m high: not filled, with that void. Give `fill`.')
        return cargo.filled_factor * grain_shift.filled_moment(space, hold.void_depth, case.side)
    volume = hold.mass * (hold.stowage_factor or cargo.stowage_factor) if hold.mass else (hold.fill or 0) * space.volume
    if space.volume - volume < LEAST_VOID * grain_shift.plan_area(space):
        raise MissingDataError(
            f'{volume:.0f} m³ of grain leaves less than the least void in "{hold.name}", which holds '
            f"{space.volume:.0f} m³. If it is filled, give `void_depth`."
        )
    return cargo.partly_filled_factor * grain_shift.partly_filled_moment(space, volume, case.side)


def _after_shift(case: Case, cargo: Grain) -> Iterator[Check]:
    holds = cargo.stowage(case.name)
    moments = [(hold, volumetric_moment(case, cargo, hold)) for hold in holds]
    if (mass := sum(_least_mass(case, cargo, hold) for hold in holds)) >= case.displacement:
        raise MissingDataError(
            f'These holds have {mass:.0f} t of grain, and "{case.name}" weighs {case.displacement:.0f} t in all. '
            "Put the grain in the condition, or give `holds_by_condition`."
        )
    upright = sum(moment / (hold.stowage_factor or cargo.stowage_factor) for hold, moment in moments)
    upright /= case.displacement
    listed = ", ".join(f"{hold.name} {moment:.0f} m⁴" for hold, moment in moments) or "none"
    note = f"Volumetric heeling moments: {listed}. λ0 = {upright:.4f} m."
    if any(hold.void_depth for hold in holds):
        note += " Voids span the holds' greatest breadth, with no credit for girders or topside tanks."
    working = [
        *(
            Term(f"volumetric_moment_{place}", moment, "m⁴", f"Volumetric heeling moment of {hold.name}")
            for place, (hold, moment) in enumerate(moments, 1)
        ),
        Term("partly_filled_factor", cargo.partly_filled_factor, "", "Factor for vertical shift, if partly filled"),
        terms.heeling_moment(upright * case.displacement),
        terms.displacement(case),
        Term("lambda0", upright, "m", "Heeling arm of the grain, upright"),
        Term("lambda40", 0.8 * upright, "m", "Heeling arm of the grain at 40°"),
    ]
    confirmed = all(hold.volumetric_moment is not None for hold in holds)

    def arm(heel: float) -> float:
        return upright * (1 - 0.2 * heel / 40)

    gz, heel, show = case.gz, steady_heel(case, arm, "the shifted grain"), {"Grain shift": arm}
    if isinstance(heel, NoSafeHeel):
        working += heel.working
        for id, clause in (("residual-area", _AREA), ("heel", _HEEL)):
            yield failed(id, heel.reason, clause=clause, note=note, working=working, confirmed=confirmed, show=show)
        return
    working.append(terms.balance(heel, "the shifted grain"))
    furthest_apart = gz.peak(heel, gz.range_end(limit=90.0), arm)[0]
    residual = area_between(gz, arm, heel, min(furthest_apart, 40.0, case.downflooding_angle))
    yield at_least(
        "residual-area",
        residual,
        0.075,
        "m·rad",
        clause=_AREA,
        note=note,
        working=[
            *working,
            Term("angle_of_max_residual_gz", furthest_apart, "°", "Heel at which GZ exceeds the arm by most"),
            *terms.downflooding(case),
            *terms.area_limits(residual.start, residual.end),
        ],
        confirmed=confirmed,
        show={"Grain shift": arm, "Residual area": residual},
    )

    limit = 12.0 if cargo.built_before_1994 else min(12.0, case.deck_edge_angle)
    note += " The limit is the angle at which the deck edge immerses." if limit < 12 else ""
    working += [] if cargo.built_before_1994 else [terms.deck_edge(case)]
    yield at_most(
        "heel", abs(heel), limit, "°", clause=_HEEL, note=note, working=working, confirmed=confirmed, show=show
    )


def grain(case: Case, cargo: Grain) -> Iterator[Check]:
    yield at_least("gm", case.gm, 0.30, "m", clause=_GM)
    yield from with_reservation(_after_shift(case, cargo), less_than_rule(cargo, "partly_filled_factor"))


GRAIN = CriteriaSet(
    name="imo-grain",
    title="IMO grain in bulk",
    source=f"International {_CODE}, A 7.1",
    scope="Ships of any size with grain in bulk, in filled and trimmed or in partly filled holds. For untrimmed "
    "ends, shifting boards and secured surfaces, give the manual's moments.",
    evaluate=grain,
    parameters=Grain,
    for_condition=for_condition,
    checks={"gm": "Initial GM", "residual-area": "Residual area", "heel": "Heel from the shift of grain"},
    clauses=[
        Clause("A 7.1", "every stage of the voyage", "premise", note="Give a condition for each, with its holds."),
        Clause("A 7.1.1", "the heel from the shift of grain, within 12° and the deck edge's immersion"),
        Clause("A 7.1.2", "the residual area"),
        Clause("A 7.1.3", "the initial GM"),
        Clause(
            "Part B",
            "the heeling moments",
            note="For filled and trimmed holds, from the void depth that you give, and for partly filled ones. "
            "For others, give the manual's moments.",
        ),
        EXTRACTS,
    ],
)
