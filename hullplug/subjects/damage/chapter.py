"""A booklet's damage cases."""

from collections.abc import Sequence

from hullplug.criteria.check import Verdict
from hullplug.model.model import Model
from hullplug.plugin.choosing import Criteria, choice_of, rules_if_any
from hullplug.report.compose import about
from hullplug.report.document import Text
from hullplug.report.findings import NO_CONDITIONS, Findings, lowered
from hullplug.ship import Ship
from hullplug.subjects.damage.assessment import DamageAssessment, is_for_damage
from hullplug.subjects.damage.document import damage_sheet
from hullplug.subjects.damage.inputs import damage_rules, surveyor_of, swept


def damage_stability(ship: Ship, criteria: Criteria) -> Findings | str:
    """The damage sets and listed damages, in each condition in which she floats intact."""
    loadings, afloat = ship.condition_loadings(), ship.floating_loadings()
    choice = choice_of(ship, criteria)
    if not any(map(is_for_damage, choice.every)) and not ship.model.damages:
        return "There are no damage cases or damage criteria. Add a [[damage]] or a damage set to a ship file."
    if not loadings:
        return NO_CONDITIONS
    lost = [loading.name for loading in loadings if loading not in afloat]
    judged = {each.name: damage_rules(ship.model, choice, each) for each in afloat}
    sweeps = swept(surveyor_of(ship), afloat, judged, is_named=choice.is_named)
    return _findings(ship.model, DamageAssessment(tuple(sweeps)), lost)


def judges(ship: Ship, criteria: Criteria) -> bool:
    return any(map(is_for_damage, rules_if_any(ship, criteria)))


def _findings(model: Model, assessment: DamageAssessment, lost: Sequence[str]) -> Findings:
    """`lost` are the conditions in which she does not float even intact."""
    blocks, data = damage_sheet(model, assessment, in_3d=True)
    notes = [f"{name}: she does not float intact, so no damage is worked out." for name in lost]
    warnings = [*notes, *assessment.warnings]
    judged = [(each.loading.name, each.criteria) for each in assessment.sweeps if each.criteria]
    verdicts: list[Verdict] = [result.verdict for _, result in judged]
    verdicts += ["fail"] if lost else []
    document = about(model, "Damage stability", [*map(Text, notes), *lowered(blocks)], data, warnings)
    return Findings(document, verdicts, judged)
