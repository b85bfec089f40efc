"""A plan of ballast as a document: the tanks, the aims, and the full check that proves it."""

from hullplug.model.model import Model
from hullplug.report.abridged import Abridged
from hullplug.report.afloat import rest_facts
from hullplug.report.compose import about, as_shown
from hullplug.report.document import Block, Column, Document, Facts, Heading, Table, Text
from hullplug.report.loading import MASS, NAME
from hullplug.report.sets import SENSES, VERDICT
from hullplug.subjects.ballast.plan import BallastPlan
from hullplug.subjects.verdicts.document import condition_sheet
from hullplug.subjects.verdicts.one_screen import screen_blocks
from hullplug.tables.layout import inline

_TANKS = (
    NAME,
    Column("percent_before", "Before", "%", 1),
    Column("percent_full", "After", "%", 2),
    MASS,
    Column("change", "Taken in", "t", 2),
)
_AIMS = (
    Column("aim", "Aim"),
    Column("actual", "Actual"),
    Column("sense", ""),
    Column("required", "Required"),
    Column("unit", "Unit"),
    VERDICT,
)


def ballast_document(model: Model, plan: BallastPlan) -> Document:
    rows = [
        (tank.name, 100 * tank.fraction_before, 100 * tank.fraction, tank.mass, tank.mass - tank.mass_before)
        for tank in plan.tanks
    ]
    tanks = Table("Ballast", _TANKS, rows, primary=True)
    totals = Facts(
        "",
        [
            (Column("ballast", "Ballast in these tanks", "t", 2), plan.mass),
            (Column("slack_tanks", "Slack tanks"), sum(0 < tank.fraction < 1 for tank in plan.tanks)),
        ],
    )
    aims = Table(
        "Aims", _AIMS, [(c.title, c.actual, SENSES[c.sense], c.required, c.unit, c.verdict) for c in plan.aims]
    )
    front: list[Block] = [Text(_outcome(plan)), tanks, totals, aims]
    sheet, record = condition_sheet(model, plan.proof)
    data = {
        "tanks": [row | {"fraction": tank.fraction} for row, tank in zip(tanks.records(), plan.tanks, strict=True)],
        **totals.record(),
        "aims": [row | {"id": check.id} for row, check in zip(aims.records(), plan.aims, strict=True)],
        "unmet": plan.unmet,
        "condition": plan.condition,
        "proof": record,
    }
    blocks = [*front, Heading(f"{plan.proof.name}, so ballasted"), *sheet[1:]]
    whole = about(model, "Ballast", blocks, data, plan.warnings, plan.verdict, plan.reservations)
    pairs = [(plan.proof.name, result) for result in plan.proof.criteria]
    screen = [*front, rest_facts(model, plan.equilibrium), *(screen_blocks(pairs) if pairs else ())]
    return Abridged.of(whole, [*as_shown(model, screen), *_to_keep(plan)], [plan.proof.name])


def _outcome(plan: BallastPlan) -> str:
    if plan.verdict == "pass":
        failed = ", ".join(each.name for each in plan.proof.criteria if each.verdict == "fail")
        but = f" But she then fails {failed}: pass --criteria to aim at that too." if failed else ""
        return f'This ballast in "{plan.proof.name}" meets every aim.{but}'
    unmet = "; ".join(plan.unmet) or "that she floats upright"
    if plan.verdict == "fail":
        return f"No filling of these tanks was found that meets every aim. The nearest is below, and misses: {unmet}."
    return f"These aims could not be evaluated: {unmet}."


def _to_keep(plan: BallastPlan) -> list[Text]:
    if plan.verdict != "pass":
        return []
    lines = ["To keep it, add these lines to the ship file:", "[[condition]]"]
    lines += [f"{key} = {inline(plan.condition[key])}" for key in plan.condition if key != "tanks"]
    lines += [f"tanks.{inline(name)} = {inline(entry)}" for name, entry in plan.condition["tanks"].items()]
    return [Text(""), *map(Text, lines)]
