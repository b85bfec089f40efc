"""A submarine's polygon and stability, and her trim dive, as documents."""

from typing import Any

from hullplug.model.model import Model
from hullplug.report.afloat import GZ
from hullplug.report.columns import DISPLACEMENT, DRAFT, HEEL, TRIM
from hullplug.report.compose import about, attributes, table_of
from hullplug.report.document import Block, Cell, Column, Document, Facts, Figure, Heading, Series, Table, Text
from hullplug.report.imperial import shown
from hullplug.report.loading import CENTRE, FILLING, MASS, NAME, loading_blocks
from hullplug.subjects.inclining.survey_document import KG, WATER_DENSITY, with_readings_files
from hullplug.subjects.submarines.diving import Dive, Submarine
from hullplug.subjects.submarines.trim_dive import TrimDive

_CONDITION, _VERDICT = Column("condition", "Condition"), Column("verdict", "Verdict", role="verdict")
_MOMENT, _BALLAST = Column("moment", "Moment about midships", "t·m", 1), Column("mass", "Variable ballast", "t", 2)
_BALANCE = (
    _CONDITION, WATER_DENSITY, _BALLAST, Column("moment", "Moment", "t·m", 1),
    Column("mass_margin", "Spare weight", "t", 2), Column("moment_margin", "Spare moment", "t·m", 1), _VERDICT,
)  # fmt: skip
_STAGE = (
    Column("level", "Level", "m", 3), Column("main_ballast", "Main ballast", "t", 1), DISPLACEMENT, DRAFT,
    Column("vcb", "VCB", "m", 3), Column("kmt", "KMt", "m", 3), KG,
    Column("free_surface_correction", "Free surface", "m", 3), Column("gm", "GM", "m", 3),
)  # fmt: skip
_STABILITY = (
    _CONDITION, Column("surfaced_gm", "GM surfaced", "m", 3), Column("least_gm", "Least GM", "m", 3),
    Column("bg", "BG", "m", 3), Column("submerged_gm", "GM submerged", "m", 3),
    Column("submerged_gml", "GML submerged", "m", 3), _VERDICT,
)  # fmt: skip
_SOURCE = (
    "Each condition is to lie within the polygon, and GM is to stay above zero, as in Principles of Naval Architecture "
    "(SNAME, 1988), volume I, chapter II. That is the book's summary, and no navy's or society's rule."
)


def submarine_document(model: Model, result: Submarine) -> Document:
    balances = table_of("Variable ballast to balance", _BALANCE, result.balances, primary=True)
    corners = table_of(
        "Corners of the polygon",
        (Column("tank", "Tank filled"), _BALLAST, _MOMENT),
        result.polygon.outline,
        brief=False,
    )
    polygons = {(each := result.polygon.in_water(item.water_density)).density: each for item in result.balances}
    series = [
        Series(
            "Polygon"
            if density == result.polygon.density
            else f"Polygon in {shown(density, 't/m³', model.show_imperial)}",
            [corner.moment for corner in polygon.outline],
            [corner.mass for corner in polygon.outline],
        )
        for density, polygon in polygons.items()
    ]
    for name in dict.fromkeys(item.condition for item in result.balances):
        own = [item for item in result.balances if item.condition == name]
        series.append(Series(name, [item.moment for item in own], [item.mass for item in own], "points"))
    rows: list[list[Cell]] = [
        [d.condition, d.surfaced_gm, d.least.gm, d.bg, d.submerged_gm, d.submerged_gml, d.verdict] for d in result.dives
    ]
    rows += [[name, None, None, None, None, None, "not-evaluated"] for name in result.untrimmed]
    stability = Table("Stability in diving trim", _STABILITY, rows)
    blocks: list[Block] = [
        balances,
        Figure("Equilibrium polygon", _MOMENT, _BALLAST, series),
        corners,
        stability,
        Text(_SOURCE),
    ]
    records = stability.records()
    conditions: list[dict[str, Any]] = [dict(record) for record in records]
    for dive, record in zip(result.dives, conditions, strict=False):
        more, data = _dive_blocks(dive, is_alone=len(records) == 1)
        blocks += more
        record |= data
    whole = {
        "volume": result.volume,
        "rows": balances.records(),
        "polygon": corners.records(),
        "conditions": conditions,
    }
    return about(model, "Submarine: balance and stability", blocks, whole, result.warnings, result.verdict)


def _dive_blocks(dive: Dive, is_alone: bool) -> tuple[list[Block], dict[str, Any]]:
    surfaced = Facts(
        "Surfaced, in diving trim",
        [
            (DISPLACEMENT, dive.stages[0].displacement),
            *attributes((DRAFT, HEEL, TRIM), dive.surfaced),
            (Column("reserve_buoyancy", "Reserve buoyancy", "t", 1), dive.reserve_buoyancy),
        ],
    )
    ballast = Table(
        "Variable ballast",
        (NAME, FILLING, MASS),
        [[item.tank.name, 100 * item.volume / item.tank.capacity, item.mass] for item in dive.variable_ballast],
        brief=is_alone,
    )
    stages = table_of("Diving", _STAGE, dive.stages, brief=is_alone)
    masses = [stage.displacement for stage in dive.stages]
    heights = [
        Series("KMt", masses, [stage.kmt for stage in dive.stages]),
        Series("KG with free surface", masses, [stage.kmt - stage.gm for stage in dive.stages]),
        Series("KG", masses, [stage.kg for stage in dive.stages], "dashed"),
        Series("VCB", masses, [stage.vcb for stage in dive.stages], "dashed"),
    ]
    curves = [Series("Surfaced", dive.heels, dive.surfaced_gz), Series("Submerged", dive.heels, dive.submerged_gz)]
    arms = Table(
        "Righting arms",
        (HEEL, Column("surfaced_gz", "GZ surfaced", "m", 4), Column("submerged_gz", "GZ submerged", "m", 4)),
        list(zip(dive.heels, dive.surfaced_gz, dive.submerged_gz, strict=True)),
        brief=is_alone,
    )
    blocks: list[Block] = [
        Heading(dive.condition),
        surfaced,
        ballast,
        Figure("Stability while diving", DISPLACEMENT, Column("height", "Above z = 0", "m", 3), heights),
        stages,
        Figure("Righting arm", HEEL, GZ, curves),
        arms,
    ]
    tables = {"variable_ballast": ballast, "stages": stages, "arms": arms}
    return blocks, {"surfaced": surfaced.record()} | {key: table.records() for key, table in tables.items()}


def trim_dive_document(model: Model, result: TrimDive) -> Document:
    inventory, data = loading_blocks(result.loading)
    facts = Facts(
        "Submerged",
        [
            (WATER_DENSITY, result.at_dive.water_density),
            (DISPLACEMENT, result.at_dive.displacement),
            (Column("lightship", "Light ship, with lead", "t", 1), result.lightship.mass),
            *attributes(
                (
                    Column("volume", "Volume, from the dive", "m³", 2),
                    Column("model_volume", "Volume of the model", "m³", 2),
                    Column("lcb", "LCB, from the dive", "m", 3),
                    Column("model_lcb", "LCB of the model", "m", 3),
                ),
                result,
            ),
        ],
    )
    load = Column("mass", "Load to submerge", "t", 2)
    columns = (WATER_DENSITY, DISPLACEMENT, load, _MOMENT, CENTRE[0])
    table = table_of("Load to submerge, in light, standard and heavy water", columns, result.rows, primary=True)
    series = [
        Series("Light to heavy water", [row.water_density for row in result.rows], [row.mass for row in result.rows]),
        Series("At the dive", [result.at_dive.water_density], [result.at_dive.mass], "points"),
    ]
    blocks: list[Block] = [
        *(b for b in inventory if isinstance(b, Table)),
        facts,
        table,
        Figure(load.title, WATER_DENSITY, load, series),
    ]
    whole = facts.record() | {"at_dive": vars(result.at_dive), "rows": table.records()}
    whole |= {"weights": data["weights"], "tanks": data["tanks"]}
    document = about(model, f"Trim dive: {result.name}", blocks, whole, result.warnings)
    return with_readings_files(document, result.inputs, result.tables)
