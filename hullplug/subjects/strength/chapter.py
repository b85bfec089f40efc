"""A booklet's shear and bending."""

from collections.abc import Mapping, Sequence

from hullplug.criteria.check import Verdict
from hullplug.criteria.judge import SetResult
from hullplug.errors import HullplugError
from hullplug.model.model import Model
from hullplug.report.compose import about
from hullplug.report.document import Block, Heading, Text
from hullplug.report.findings import NO_CONDITIONS, Findings
from hullplug.ship import Ship
from hullplug.subjects.strength.document import strength_blocks, strength_document
from hullplug.subjects.strength.inputs import strength_cases
from hullplug.subjects.strength.permissible import StrengthResult


def longitudinal_strength(ship: Ship) -> Findings | str:
    """Each condition at 21 stations: in still water, and on the wave and damaged if those have limits."""
    loadings = ship.condition_loadings()
    model, structure = ship.model, ship.model.structure
    if not loadings:
        return NO_CONDITIONS
    is_spread = all(w.extent or w.in_tank for loading in loadings for w in loading.weights)
    if not (structure.limits or structure.sections or is_spread):
        return "There is no [strength] in the ship file, and not every weight has an extent."
    results, failures = [], {}
    stations = [model.hull.ap + model.hull.length * k / 20 for k in range(21)]
    for loading in loadings:
        for case in strength_cases(model, loading.name):
            try:
                results.append(ship.strength(loading.name, stations, **case))
            except HullplugError as error:
                failures[", ".join([loading.name, *case.values()])] = str(error)
    if not model.damages and any(limit.case == "damaged" for limit in structure.limits):
        failures["the damaged ship"] = "It has limits, but no cases. Add a [[damage]] to the ship file."
    return _findings(model, results, failures)


def judges(ship: Ship) -> bool:
    return bool(ship.model.structure.limits)


def _findings(model: Model, results: Sequence[StrengthResult], failures: Mapping[str, str]) -> Findings:
    """`failures` gives the reason for each case that could not be worked out."""
    warnings = [f"Strength could not be worked out for {case}. {reason}" for case, reason in failures.items()]
    blocks: list[Block] = [*map(Text, warnings)]
    if not model.structure.limits:
        blocks.append(Text("The ship file gives no permissible shear or bending, so these curves are not judged."))
    records, judged = [], []
    for result in results:
        own, record = strength_blocks(model, result)
        name, case = record["condition"], strength_document(model, result).title.partition(": ")[2]
        blocks += [Heading(case, 2), *own]
        records.append(record | {"verdict": result.verdict})
        warnings += [f"{case}: {warning}" for warning in result.warnings]
        if checks := tuple(item.check for item in result.checks):
            label = f"strength{case.removeprefix(name)}"
            judged.append((name, SetResult(label, "", "", checks, reservations=result.beyond_limits)))
    verdicts: list[Verdict] = [result.verdict for result in results if result.verdict]
    verdicts += ["not-evaluated"] if failures and model.structure.limits else []
    covered = {name for name, _ in judged}
    unjudged = [each.name for each in model.conditions if model.structure.limits and each.name not in covered]
    reservations = [f'The permissible shear and bending are not judged in "{name}".' for name in unjudged]
    document = about(model, "Longitudinal strength", blocks, {"cases": records}, warnings, None, reservations)
    return Findings(document, verdicts, judged, blanks=warnings[: len(failures)])
