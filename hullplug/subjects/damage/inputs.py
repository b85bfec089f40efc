"""From a user's arguments to damage cases, flooded and judged."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from hullplug.criteria.damage_sets import SubdivisionSet
from hullplug.criteria.judge import Rule, judged_together
from hullplug.errors import InputError, MissingDataError
from hullplug.floating.damaged.flood_water import require_closure
from hullplug.floating.damaged.flooding import flood
from hullplug.floating.loading import Loading
from hullplug.model.damage import Damage
from hullplug.model.extents import Extent
from hullplug.model.model import Model
from hullplug.model.named_damage import Case, named_damage
from hullplug.plugin.choosing import Choice, Criteria, choice_of, quoted
from hullplug.plugin.notebook import shown_as, shown_with
from hullplug.ship import Ship
from hullplug.subjects.damage.assessment import DamageAssessment, Surveyor, is_for_damage
from hullplug.subjects.damage.document import damage_document
from hullplug.subjects.damage.flooding_document import damaged_gz_document
from hullplug.subjects.damage.gz_curve import DamagedGzCurve
from hullplug.subjects.damage.sweep import Sweep

_ONE_COMPARTMENT = Extent(compartments=1, name="one compartment")


@shown_as(damage_document)
def damage(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    *,
    condition: str | None,
    criteria: Criteria,
    cases: Case | Iterable[Case] | None,
    closure: str | None,
    water_density: float | None,
) -> DamageAssessment:
    """`Ship.damage`."""
    model = ship.model
    loadings = ship.loadings(displacement, cog, condition=condition, water_density=water_density)
    listed = [cases] if isinstance(cases, str | Damage | Extent) else list(cases or ())
    chosen = [named_damage(model, case) if isinstance(case, str) else case for case in listed] or None
    choice = None if criteria is not None and not criteria else choice_of(ship, criteria)
    if choice and choice.is_named:
        _require_suitable(choice.every, chosen is not None)
    require_closure(model, closure)
    judged = {each.name: damage_rules(model, choice, each, chosen is not None) for each in loadings}
    surveyor = replace(surveyor_of(ship, water_density), closure=closure)
    sweeps = swept(surveyor, loadings, judged, chosen, is_named=bool(choice and choice.is_named))
    bare = [name for name, rules in judged.items() if not rules]
    left_out = [f"No damage set judges {quoted(bare)}."] if bare and any(judged.values()) else []
    if choice and any(judged.values()):
        left_out += choice.unused(judged, is_for_damage)
    return DamageAssessment(tuple(sweeps), (*model.reservations, *left_out))


def swept(
    surveyor: Surveyor,
    loadings: Sequence[Loading],
    judged: Mapping[str, Sequence[Rule]],
    chosen: Sequence[Extent | Damage] | None = None,
    is_named: bool = False,
) -> list[Sweep]:
    """Each loading's own sets, and the cases that none of them runs. With no sets or cases, each compartment."""
    model, sweeps = surveyor.model, []
    fallback = [] if any(judged.values()) else [_ONE_COMPARTMENT]
    try:
        for loading in loadings:
            found = [surveyor.run(loading, rule, chosen, with_range=True) for rule in judged[loading.name]]
            others: Sequence[Extent | Damage] = chosen or model.damages or fallback
            if found:
                others = () if is_named or chosen else damages_not_run(model.damages, found)
            sweeps += [*found, *([surveyor.run(loading, None, others, with_range=True)] if others else [])]
    except MissingDataError as error:
        raise InputError(f"{model.place}: {error}") from None
    return sweeps


def damages_not_run(damages: Sequence[Damage], sweeps: Sequence[Sweep]) -> list[Damage]:
    """The ship file's damages that no set has run, with whatever permeabilities."""
    rows = [row for each in sweeps for row in each.cases if not row.damage.extent]
    return [
        damage
        for damage in damages
        if not any(
            f"{row.name},".startswith(f"{damage.name},") and {*damage.spaces} <= {*row.damage.spaces} for row in rows
        )
    ]


def _require_suitable(named: Sequence[Rule], has_cases: bool) -> None:
    for rule in named:
        if not is_for_damage(rule):
            raise InputError(f"{rule.criteria.name} is for the intact ship. Run it with `hullplug check`.")
        if has_cases and isinstance(rule.criteria, SubdivisionSet):
            raise InputError(
                f"{rule.criteria.name} makes its own damage cases. Leave out the options that choose them."
            )


def damage_rules(model: Model, choice: Choice | None, loading: Loading, has_cases: bool = False) -> list[Rule]:
    """Those of a loading's sets that are for damage, and that can take cases if she is given any."""
    rules = filter(is_for_damage, choice.for_loading(model, loading) if choice else ())
    return judged_together([rule for rule in rules if not (has_cases and isinstance(rule.criteria, SubdivisionSet))])


def damaged_gz_curve(
    ship: Ship,
    loading: Loading,
    damage: str | Damage | Iterable[str],
    heels: Sequence[float],
    method: str,
    trim: float | None,
) -> DamagedGzCurve:
    flooding = flood(ship.model, loading, named_damage(ship.model, damage), method=method, fixed_trim=trim)
    return shown_with(ship, damaged_gz_document, DamagedGzCurve.of(flooding, heels))


def surveyor_of(ship: Ship, water_density: float | None = None) -> Surveyor:
    return Surveyor(ship.model, lambda name: ship.loading(condition=name, water_density=water_density), ship.workers)
