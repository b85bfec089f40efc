"""From a user's arguments to a plan of ballast."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from hullplug import units
from hullplug.arguments import trim_angle
from hullplug.errors import InputError
from hullplug.floating.loading import Loading
from hullplug.model.deriving import altered
from hullplug.names import at, select
from hullplug.plugin.choosing import choice_of
from hullplug.plugin.notebook import shown_as
from hullplug.ship import Criteria, Names, Ship
from hullplug.subjects.ballast.aims import Aims, Trial
from hullplug.subjects.ballast.document import ballast_document
from hullplug.subjects.ballast.keeping import bound_by_name, kept_condition
from hullplug.subjects.ballast.plan import BallastPlan, TankFilling
from hullplug.subjects.ballast.programme import Fractions
from hullplug.subjects.ballast.search import LIST_ALLOWED, Search
from hullplug.subjects.ballast.tanks import BallastTank, ballast_tanks
from hullplug.subjects.verdicts.assessment import ConditionResult, assess
from hullplug.subjects.verdicts.strength_limits import with_strength

MAX_TANKS = 200


@shown_as(ballast_document)
def ballast(
    ship: Ship,
    tanks: Names,
    *,
    condition: str | None,
    heel: float | None,
    trim: float | str | None,
    draft: float | None,
    criteria: Criteria,
) -> BallastPlan:
    """`Ship.ballast`."""
    model = ship.model
    if not model.conditions or (start := ship.loading(condition=condition).condition) is None:
        raise InputError(f"{model.place}: ballast is added to a condition. Add a [[condition]] to a ship file.")
    with at(f"{model.place}, --tanks"):
        patterns = [tanks] if isinstance(tanks, str) else list(tanks)
        chosen = {tank for pattern in patterns for tank in select("tank", model.tanks, pattern)}
        if not 0 < len(chosen) <= MAX_TANKS:
            raise InputError(f"it names {len(chosen)} tanks. Name from 1 to {MAX_TANKS}.")
    in_order = [tank for tank in model.tanks if tank in chosen]
    found = list(ballast_tanks(in_order, start, lambda name: ship.plugins.free_surface_models[name]))
    aims = _aims(ship, start.name, heel, trim, draft, criteria)
    plan = _plan(ship, start.name, found, aims, len(chosen))
    failing = {each.name for each in plan.proof.criteria if each.verdict == "fail"}
    if plan.verdict != "pass" or aims.has_criteria or not failing:
        return plan
    # A plan should not cost her a set that she passes now, if another would not.
    before = ship.check(condition=start.name).conditions[0].criteria
    passed = [each.name for each in before if each.verdict == "pass" and each.name != "strength"]
    if failing.isdisjoint(passed):
        return plan
    safer = _plan(ship, start.name, found, replace(aims, criteria=passed, has_criteria=True), len(chosen))
    remark = f"Less ballast would meet the aims, but she would no longer pass {min(failing.intersection(passed))}."
    return replace(safer, remarks=(*safer.remarks, remark)) if safer.verdict == "pass" else plan


def _plan(ship: Ship, name: str, found: Sequence[BallastTank], aims: Aims, named: int) -> BallastPlan:
    """The condition keeps its `name` while it is tried, since limits and parameters may be given by that."""
    model, criteria = ship.model, aims.criteria

    def entries(fractions: Fractions) -> dict[str, Any]:
        changes = [
            (tank, fraction) for tank, fraction in zip(found, fractions, strict=True) if fraction != tank.fraction
        ]
        return {key: entry for tank, fraction in changes for key, entry in tank.entries(fraction).items()}

    def trial(fractions: Fractions, weights: Sequence[dict[str, Any]]) -> Trial:
        keys = {"name": name, "from": name, "tanks": entries(fractions), "weights": list(weights)}
        return Trial(ship.with_model(altered(model, keys)), name, aims)

    fractions, best = Search(found, trial).best()
    aimed = [each.name for each in (best.judged.criteria if best.judged else ())]
    keys = kept_condition(ship, name, entries(fractions), () if isinstance(criteria, Mapping) else aimed)
    return BallastPlan(
        tuple(_fillings(found, fractions)),
        keys,
        ship.with_condition(keys),
        tuple(best.attitude_checks()),
        _proof(best),
        ("strength", *aimed),
        (*_remarks(best, found, named), *bound_by_name(model, name, keys["name"])),
    )


def _aims(
    ship: Ship, condition: str, heel: float | None, trim: float | str | None, draft: float | None, criteria: Criteria
) -> Aims:
    attitude = {}
    if heel is not None:
        attitude["heel"] = units.named("heel", heel, "deg")
        if abs(attitude["heel"]) > 45:
            raise InputError(f"heel: {attitude['heel']:g}° is beyond the limit of 45°. Give it in degrees.")
    if trim is not None:
        attitude["trim"] = trim_angle(trim, hull=ship.model.hull, heel=attitude.get("heel", 0.0))
    if draft is not None:
        attitude["draft"] = units.named("draft", draft, "m")
    loading = ship.loading(condition=condition)
    has_own = _has_criteria(ship, loading)
    if not (attitude or criteria or has_own or ship.model.structure.limits):
        raise InputError(f"{ship.model.place}: there is no aim. Pass --heel, --trim, --draft or --criteria.")
    criteria = criteria if criteria is None or isinstance(criteria, str | Mapping) else list(criteria)
    if criteria:
        choice = choice_of(ship, criteria)
        judging = {rule.criteria.name for rule in choice.for_loading(ship.model, loading)}
        if idle := [rule.criteria.name for rule in choice.as_written(condition) if rule.criteria.name not in judging]:
            raise InputError(f'{ship.model.place}: {idle[0]} does not judge "{condition}". Aim at a set that does.')
    return Aims(attitude, criteria, bool(criteria or (not attitude and has_own)))


def _has_criteria(ship: Ship, loading: Loading) -> bool:
    return bool(choice_of(ship).for_loading(ship.model, loading))


def _proof(trial: Trial) -> ConditionResult:
    """By the criteria that were aimed at, the condition's own, and her limits of strength."""
    ship = trial.ship
    if _has_criteria(ship, trial.loading):
        result = ship.check(condition=trial.name).conditions[0]
    else:
        result = with_strength(ship, assess(ship.model, trial.loading, []), None)
    if trial.judged is None or not trial.aims.criteria:
        return result
    aimed = {each.name for each in trial.judged.criteria}
    others = [each for each in result.criteria if each.name not in aimed]
    damage = [each for each in result.damage if each.criteria and each.criteria.name not in aimed]
    unmet = {each.name for each in result.criteria if each.verdict != "pass"}
    eased = [
        f"So ballasted she does not pass {each.name} with the ship file's own parameters."
        for each in trial.judged.criteria
        if each.name in unmet and each.verdict == "pass"
    ]
    return replace(
        result,
        criteria=(*trial.judged.criteria, *others),
        damage=(*trial.judged.damage, *damage),
        unjudged=(*result.unjudged, *eased),
    )


def _fillings(tanks: Sequence[BallastTank], fractions: Fractions) -> Iterator[TankFilling]:
    for tank, fraction in zip(tanks, fractions, strict=True):
        for member in tank.members:
            full = member.capacity * tank.density
            yield TankFilling(member.name, fraction, fraction * full, tank.fraction, tank.fraction * full)


def _remarks(best: Trial, tanks: Sequence[BallastTank], chosen: int) -> Iterator[str]:
    if bare := [member.name for tank in tanks for member in tank.members if not member.density and not tank.fraction]:
        more = f" and {len(bare) - 1} more have" if bare[1:] else " has"
        yield f'"{bare[0]}"{more} no liquid of its own, and takes the water that she floats in.'
    if sum(len(tank.members) for tank in tanks) > chosen:
        yield "Tanks that are cross-connected to those that were named are filled with them."
    if "heel" not in best.aims.attitude and abs(heel := best.afloat.equilibrium.heel) > 1.1 * LIST_ALLOWED:
        yield f"She is left with a list of {abs(heel):.1f}°. Pass --heel 0 to have none."
