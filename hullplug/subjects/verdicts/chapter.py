"""A booklet's sheet for each condition."""

from collections.abc import Sequence

from hullplug.criteria.check import Verdict, failed
from hullplug.criteria.judge import SetResult, judged_together
from hullplug.floating.loading import Loading
from hullplug.model.cargo.loads import bulk_in
from hullplug.model.model import Model
from hullplug.model.wording import worded
from hullplug.plugin.choosing import Criteria, choice_of, rules_if_any
from hullplug.report.cargo_bodies import cargo_bodies
from hullplug.report.compose import about
from hullplug.report.document import Block, Cell, Heading, Text
from hullplug.report.drawings import NamedBody, named_points, named_tank, superstructure
from hullplug.report.findings import NO_CONDITIONS, Findings
from hullplug.report.loading import loading_blocks
from hullplug.report.scene import scene
from hullplug.ship import Ship
from hullplug.subjects.damage.assessment import is_for_damage
from hullplug.subjects.verdicts.assessment import ConditionResult, assess
from hullplug.subjects.verdicts.document import condition_sheet

_HEELS = range(-90, 91, 5)


def conditions_chapter(model: Model, conditions: Sequence[ConditionResult]) -> Findings:
    """Each condition's sheet is a chapter of its own. One with no criteria has no verdict, unless she is lost."""
    blocks: list[Block] = []
    records, judged = [], []
    verdicts: list[Verdict] = []
    figures: dict[str, dict[str, Cell]] = {}
    for each in conditions:
        (_, *sheet), record = condition_sheet(model, each)
        figures[each.name] = {"displacement": each.loading.displacement, "kg": each.loading.cog[2]}
        if each.gz is None:
            sheet = [*loading_blocks(each.loading)[0], *sheet]
        else:
            rest = each.gz.equilibrium
            figures[each.name] |= {"draft": rest.draft, "trim": rest.trim, "heel": rest.heel, "gm": each.gz.gm}
            bodies = [*superstructure(model), *_as_filled(model, each.loading), *cargo_bodies(each.loading.condition)]
            view = scene(f"Afloat: {each.name}", each.gz.afloat, bodies, named_points(model), _HEELS)
            sheet.insert(0, view)
        blocks += [Heading(f"Condition: {each.name}"), *map(Text, each.warnings), *sheet]
        judged += [(each.name, result) for result in each.criteria]
        if each.verdict == "fail" and not any(result.verdict == "fail" for result in each.criteria):
            check = failed("floats", "She sinks or capsizes.", title="She sinks or capsizes")
            judged.append((each.name, SetResult("intact", "", "", (check,))))
        is_judged = bool(each.criteria) or each.verdict == "fail"
        verdicts += [each.verdict] if is_judged else []
        records.append(record if is_judged else record | {"verdict": None})
    warnings = [worded("{}: {}", each.name, warning) for each in conditions for warning in each.warnings]
    return Findings(about(model, "", blocks, {"conditions": records}, warnings), verdicts, judged, figures)


def _as_filled(model: Model, loading: Loading) -> list[NamedBody]:
    contents = loading.condition.contents if loading.condition else ()
    holds = {cargo.hold for cargo in bulk_in(loading.condition)}
    liquids = {each.tank: each.liquid for each in contents if each.volume > 0}
    return [named_tank(tank, liquids.get(tank, "empty tank")) for tank in model.tanks if tank not in holds]


def judges(ship: Ship, criteria: Criteria) -> bool:
    return not all(map(is_for_damage, rules_if_any(ship, criteria)))


def conditions(ship: Ship, criteria: Criteria) -> Findings | str:
    model, choice, results = ship.model, choice_of(ship, criteria), []
    for loading in ship.condition_loadings():
        rules = judged_together([rule for rule in choice.for_loading(model, loading) if not is_for_damage(rule)])
        results.append(assess(model, loading, rules))
    return conditions_chapter(model, results) if results else NO_CONDITIONS
