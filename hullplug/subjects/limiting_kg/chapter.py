"""A booklet's limiting KG: in each condition, and as a curve."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from hullplug.criteria.check import Verdict
from hullplug.errors import HullplugError
from hullplug.floating.loading import Loading
from hullplug.model.model import Model
from hullplug.model.round_steps import default_drafts, round_steps
from hullplug.plugin.choosing import Criteria, choice_of, quoted
from hullplug.report.compose import about
from hullplug.report.document import Block, Cell, Figure, Heading, Text
from hullplug.report.findings import Findings, lowered
from hullplug.ship import Ship
from hullplug.subjects.damage.inputs import surveyor_of
from hullplug.subjects.limiting_kg.curves import Points, limit_over_displacements
from hullplug.subjects.limiting_kg.document import limit_document
from hullplug.subjects.limiting_kg.limits import limit_in_conditions
from hullplug.subjects.limiting_kg.rows import LimitingKg
from hullplug.units import LONG_TON

_WHICH_GOVERNS = (
    "A condition is judged by its own limit here, which has its own trim and liquids. The curve has neither, and a "
    "corrected KG is true only near upright, so a condition may lie above the curve and pass, or below it and fail."
)


def limits_chapter(model: Model, own: LimitingKg | None, curve: LimitingKg | str) -> Findings:
    """The limit in each condition, and the curve or why there is none. Only the conditions are judged."""
    blocks: list[Block] = [Heading("Over her range of displacement", 2)]
    data: dict[str, Any] = {"curve": None, "groups": [], "conditions": []}
    blanks, reservations = [], list(own.reservations if own else ())
    if isinstance(curve, str):
        warnings = [f"The curve of limiting KG could not be worked out. {curve}"]
        blocks.append(Text(warnings[0]))
    else:
        part = limit_document(model, curve)
        warnings = [f"Limiting KG: {text}" for text in part.warnings if text not in model.all_warnings]
        blocks += part.blocks
        data["curve"] = part.data["rows"]
        reservations += curve.reservations
        data["groups"] = part.data["groups"]
        for group in curve.groups:
            rows = [row for row in curve.rows if row.group == group.conditions]
            name = "The curve of limiting KG" + (f" for {quoted(group.conditions)}" if curve.groups[1:] else "")
            if all(row.kg is None for row in rows):
                blanks.append(f"{name} is blank. {rows[0].limit.reason if rows else ''}".strip())
            elif gaps := sum(row.limit.verdict == "not-evaluated" for row in rows):
                reservations.append(f"{name} could not be evaluated at {gaps} of its displacements.")
    figures: dict[str, dict[str, Cell]] = {}
    if own is not None:
        part = limit_document(model, own)
        warnings += [f"Limiting KG: {text}" for text in part.warnings if text not in model.all_warnings]
        texts = [block for block in blocks if isinstance(block, Text)]
        new = [b for b in part.blocks if not (isinstance(b, Figure) or (isinstance(b, Text) and b in texts))]
        blocks += [Heading("In each condition", 2), Text(_WHICH_GOVERNS), *lowered(new)]
        data["conditions"] = part.data["rows"]
        figures = {
            row.condition.name: {"kg": row.condition.kg, "limiting_kg": row.kg, "kg_margin": row.margin}
            for row in own.rows
            if row.condition
        }
    verdicts: list[Verdict] = [row.verdict for row in own.rows if row.verdict] if own else []
    verdicts += ["not-evaluated"] if isinstance(curve, str) else []
    said = {*(own.reservations if own else ()), *(() if isinstance(curve, str) else curve.reservations)}
    warnings = [text for text in warnings if text.removeprefix("Limiting KG: ") not in said]
    # The blocks are in the user's units already.
    document = about(model, "Limiting KG", [], data, warnings, None, reservations)
    return Findings(replace(document, blocks=blocks), verdicts, (), figures, blanks)


def limiting_kg(ship: Ship, criteria: Criteria) -> Findings | str:
    choice, loadings, afloat = choice_of(ship, criteria), ship.condition_loadings(), ship.floating_loadings()
    judged = {each.name: choice.for_loading(ship.model, each) for each in loadings}
    if not (any(judged.values()) if loadings else choice.every):
        return "No criteria are chosen. Add [criteria.NAME] to a ship file, or pass --criteria NAME."
    surveyor = surveyor_of(ship)
    own = limit_in_conditions(surveyor, loadings, judged) if loadings else None
    curve: LimitingKg | str
    try:
        curve = limit_over_displacements(
            surveyor, choice, afloat, lambda some: _points(ship, some), ship.density(), are_points_asked=False
        )
    except HullplugError as error:
        curve = str(error)
    return limits_chapter(ship.model, own, curve)


def _points(ship: Ship, afloat: Sequence[Loading]) -> Points:
    """On even keel, a few round displacements that span these conditions; or with none, her middle drafts."""
    unit = LONG_TON if ship.model.show_imperial else 1.0
    if masses := [loading.displacement for loading in afloat]:
        low, high = 0.95 * min(masses), 1.05 * max(masses)
    else:
        drafts = default_drafts(ship.model)
        low, high = (ship.hydrostatics(drafts[int(share * len(drafts))]).displacement for share in (0.4, 0.7))
    inner = round_steps(low, high, 6, unit)
    if masses:
        step = inner[1] - inner[0]
        inner = [inner[0] - step] * (inner[0] > min(masses)) + inner + [inner[-1] + step] * (inner[-1] < max(masses))
    return [(mass, 0.0) for mass in inner if 0 < mass < ship.density() * ship.model.hull.total_volume]
