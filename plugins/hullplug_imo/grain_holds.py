"""The parameters of imo-grain, and each hold's heeling moment from those and from the condition's cargo."""

from typing import Annotated, NamedTuple, Self

from pydantic import Field, PrivateAttr, model_validator

from hullplug.criteria import BulkCargo, Case, Length, Mass, MissingDataError, Number, Parameters, Unit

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
    stowage_factor: StowageFactor | None = Field(
        None, ge=0.5, le=5, description="The volume of a tonne of the grain, where the condition's `cargo` has none."
    )
    void_depth: Length | None = Field(
        None, ge=LEAST_VOID, le=5, description="Vd of B 1.1, for each hold that a condition's `cargo` fills."
    )
    holds: list[Hold] | None = Field(
        None, min_length=1, max_length=200, description="The holds with grain, besides those of a condition's `cargo`."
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

    def stowage(self, condition: str, bulk: tuple[BulkCargo, ...] | None = None) -> list[Hold]:
        """The holds that are listed for it. `holds` is for every condition, so it yields to cargo that cannot shift."""
        by_name = {_normalised(name): holds for name, holds in (self.holds_by_condition or {}).items()}
        holds = by_name.get(_normalised(condition), self.holds)
        if bulk is not None and _normalised(condition) not in by_name:
            return [hold for hold in holds or () if (own := _cargo_in(hold, bulk)) is None or own.shifting is not False]
        if holds is None:
            listed = ", ".join(f'"{name}"' for name in self.holds_by_condition or {})
            remedy = f"`holds_by_condition` has only {listed}." if listed else "Give its `cargo`, or else `holds`."
            raise MissingDataError(f'The grain in "{condition}" is not known. {remedy}')
        return holds


def _normalised(name: str) -> str:
    return " ".join(name.split()).casefold()


class GrainAboard(Grain):
    """With one condition's cargo, which it keeps at whatever displacement it is judged."""

    aboard: list[str]  # all that the moments depend on, so that only conditions alike share a limiting curve
    _bulk: tuple[BulkCargo, ...] = PrivateAttr(())


def for_condition(case: Case, cargo: Grain) -> Grain | None:
    """The Code is for the conditions in which she has grain, each with its own holds."""
    holds, bulk = cargo.stowage(case.name, case.bulk_cargo), _shifting(case)
    if not (holds or bulk):
        return None
    aboard = [str((c.hold.name, c.mass, c.stowage_factor, c.filled, c.void_depth, c.volumetric_moment)) for c in bulk]
    keys = dict(cargo) | {"holds": holds, "holds_by_condition": None, "aboard": aboard}
    own = GrainAboard.model_construct(cargo.model_fields_set, **keys)
    own._bulk = bulk
    return own


def _shifting(case: Case) -> tuple[BulkCargo, ...]:
    """Bulk is taken for grain unless it is said not to shift."""
    return tuple(each for each in case.bulk_cargo or () if each.shifting is not False)


def _cargo_in(hold: Hold, bulk: tuple[BulkCargo, ...]) -> BulkCargo | None:
    name = _normalised(hold.name)
    return next((each for each in bulk if name in map(_normalised, (each.hold.name, each.hold.code))), None)


def _stowage_factor(cargo: Grain, hold: Hold) -> float:
    if not (factor := hold.stowage_factor or cargo.stowage_factor):
        raise MissingDataError(f'The stowage factor in "{hold.name}" is not known. Give `stowage_factor`.')
    return factor


def _least_mass(case: Case, cargo: Grain, hold: Hold) -> float:
    """Of the grain in a hold; nothing where only its moment is given."""
    if hold.volumetric_moment is not None or hold.mass:
        return hold.mass or 0.0
    from hullplug_imo import grain_shift

    space = case.space(hold.name)
    volume = space.volume * (hold.fill or 1) - (hold.void_depth or 0) * grain_shift.plan_area(space)
    return volume / _stowage_factor(cargo, hold)


def volumetric_moment(case: Case, cargo: Grain, hold: Hold) -> float:
    from hullplug_imo import grain_shift  # it needs the geometry kernel, which a GZ table does not

    if hold.volumetric_moment is not None:
        return hold.volumetric_moment
    space = case.space(hold.name)
    if hold.void_depth is not None:
        if hold.void_depth >= (height := space.bounds[1, 2] - space.bounds[0, 2]) / 4:
            raise MissingDataError(f'"{hold.name}" is {height:.2f} m high: not filled, with that void. Give `fill`.')
        return cargo.filled_factor * grain_shift.filled_moment(space, hold.void_depth, case.side)
    volume = hold.mass * _stowage_factor(cargo, hold) if hold.mass else (hold.fill or 0) * space.volume
    if space.volume - volume < LEAST_VOID * grain_shift.plan_area(space):
        raise MissingDataError(
            f'{volume:.0f} m³ of grain leaves less than the least void in "{hold.name}", which holds '
            f"{space.volume:.0f} m³. If it is filled, give `void_depth`."
        )
    return cargo.partly_filled_factor * grain_shift.partly_filled_moment(space, volume, case.side)


class Shift(NamedTuple):
    """The grain in one hold."""

    name: str
    moment: float  # m⁴
    stowage_factor: float
    mass: float  # at least
    is_given: bool  # the moment is the manual's
    has_voids: bool


def _listed_shift(case: Case, cargo: Grain, hold: Hold) -> Shift:
    figures = volumetric_moment(case, cargo, hold), _stowage_factor(cargo, hold), _least_mass(case, cargo, hold)
    return Shift(hold.name, *figures, hold.volumetric_moment is not None, hold.void_depth is not None)


def _cargo_shift(case: Case, cargo: Grain, bulk: BulkCargo, listed: Hold | None) -> Shift:
    """What is `listed` of a filled hold serves if the cargo fills it. Otherwise the greater of the two stands."""
    from hullplug_imo import grain_cargo

    name, factor = bulk.hold.name, bulk.stowage_factor
    if bulk.volumetric_moment is not None:
        return Shift(name, bulk.volumetric_moment, factor, bulk.mass, True, False)
    shifts = []
    if listed:
        own = listed.model_copy(update={"stowage_factor": min(factor, listed.stowage_factor or factor)})
        shifts.append(_listed_shift(case, cargo, own)._replace(mass=bulk.mass))
    if not (listed and listed.volumetric_moment is not None and grain_cargo.is_filled(bulk)):
        void_depth = bulk.void_depth or (listed.void_depth if listed else None) or cargo.void_depth
        free, voids = grain_cargo.moments(bulk, void_depth, case.side)
        moment = cargo.partly_filled_factor * free + cargo.filled_factor * voids
        shifts.append(Shift(name, moment, factor, bulk.mass, False, voids > 0))
    return max(shifts, key=lambda shift: shift.moment / shift.stowage_factor)


def shifts_in(case: Case, cargo: Grain) -> list[Shift]:
    if isinstance(cargo, GrainAboard):
        holds, shifting = cargo.holds or [], cargo._bulk
    else:
        holds, shifting = cargo.stowage(case.name, case.bulk_cargo), _shifting(case)
    listed = {own: hold for hold in holds if (own := _cargo_in(hold, shifting))}
    return [
        *(_listed_shift(case, cargo, hold) for hold in holds if hold not in listed.values()),
        *(_cargo_shift(case, cargo, each, listed.get(each)) for each in shifting),
    ]
