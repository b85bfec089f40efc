"""The ship file's permissible shear and bending, judged as one more set in a condition's verdict."""

from dataclasses import replace

from hullplug.criteria.check import Check, failed, not_evaluated
from hullplug.criteria.judge import SetResult
from hullplug.errors import HullplugError, NoEquilibriumError
from hullplug.model.model import Model
from hullplug.ship import Ship
from hullplug.subjects.strength.inputs import strength_cases
from hullplug.subjects.verdicts.assessment import ConditionResult

_SOURCE = "The ship file"
_NO_REACH = not_evaluated("curves", "No limit lies along the hull.", title="Shear and bending", clause=_SOURCE)


def with_strength(ship: Ship, result: ConditionResult, water_density: float | None) -> ConditionResult:
    """With the ship file's permissible shear and bending as one more set, or a reservation that says why not."""
    if not ship.model.structure.limits or result.gz is None:
        return result
    if reason := _why_not_judged(ship.model, result):
        text = f"The permissible shear and bending are not judged, since {reason}"
        return replace(result, warnings=(*result.warnings, text), unjudged=(*result.unjudged, text))
    checks: list[Check] = []
    reservations: list[str] = []
    for case in strength_cases(ship.model, result.name):
        where = "".join(f', with {key} "{value}"' for key, value in case.items())
        try:
            found = ship.strength(result.name, water_density=water_density, **case)
        except HullplugError as error:
            outcome = failed if isinstance(error, NoEquilibriumError) else not_evaluated
            checks.append(outcome("curves", str(error), title="Shear and bending", clause=_SOURCE))
            continue
        reservations += [text for text in found.reservations if text not in ship.model.reservations]
        for item in found.checks:
            against = f'Against "{item.limit}"{where}.' if where or len(found.limits) > 1 else ""
            note = f"{against} {item.check.note}".strip()
            checks.append(replace(item.check, note=note, clause=item.check.clause or _SOURCE))
    if not ship.model.damages and any(limit.case == "damaged" for limit in ship.model.structure.limits):
        reason = "There are limits for the damaged ship, but no cases. Add a [[damage]] to the ship file."
        checks.append(not_evaluated("damaged", reason, title="Shear and bending after damage", clause=_SOURCE))
    ids = dict.fromkeys(check.id for check in checks)
    closest = [min((check for check in checks if check.id == id), key=lambda check: check.standing) for id in ids]
    title, left_out = "Her own limits of longitudinal strength", tuple(dict.fromkeys(reservations))
    judged = SetResult("strength", title, _SOURCE, tuple(closest) or (_NO_REACH,), reservations=left_out)
    return replace(result, criteria=(*result.criteria, judged))


def _why_not_judged(model: Model, result: ConditionResult) -> str:
    loading = result.loading
    if loading.condition is None:
        return "a displacement and a centre of gravity do not say where the weights lie."
    if not any(loading.name in (limit.conditions or [loading.name]) for limit in model.structure.limits):
        return "no [[strength.limit]] is for this condition."
    if bare := [weight.name for weight in loading.condition.weights if weight.mass and not weight.extent]:
        more = f" and {len(bare) - 1:,} more have" if bare[1:] else " has"
        return f'"{bare[0]}"{more} no extent. Give extent = [aft, fore]; for a point load, the same x twice.'
    return ""
