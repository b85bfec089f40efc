"""Hydrostatics as a document."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from hullplug.floating.hydrostatics import Hydrostatics
from hullplug.model.model import Model
from hullplug.report.base_line import datum_note
from hullplug.report.columns import DISPLACEMENT, DRAFT, HEEL, TRIM
from hullplug.report.compose import about, attributes, evenly_spread, table_of
from hullplug.report.document import Block, Cell, Column, Document, Figure, Heading, Series, Table, Text
from hullplug.report.for_reader import trim_words
from hullplug.report.imperial import shown

_BUOYANCY = (
    Column("volume", "Volume", "m³", 1),
    DISPLACEMENT,
    Column("lcb", "LCB", "m", 3),
    Column("tcb", "TCB", "m", 3),
    Column("vcb", "VCB", "m", 3),
    Column("wetted_area", "Wetted area", "m²", 1),
)
_WATERPLANE = (
    Column("waterplane_area", "Area", "m²", 1),
    Column("lcf", "LCF", "m", 3),
    Column("tcf", "TCF", "m", 3),
    Column("inertia_transverse", "IT", "m⁴", 0),
    Column("inertia_longitudinal", "IL", "m⁴", 0),
    Column("tpc", "TPC", "t/cm", 2),
    Column("mct", "MCT", "t·m/cm", 1),
)
_METACENTRES = tuple(
    Column(key, title, "m", 3) for key, title in (("bmt", "BMt"), ("kmt", "KMt"), ("bml", "BMl"), ("kml", "KMl"))
)
_FORM = (
    Column("waterline_length", "Lwl", "m", 3),
    Column("waterline_breadth", "Bwl", "m", 3),
    Column("midship_area", "Am", "m²", 2),
    *(Column(key, key.capitalize(), "", 4) for key in ("cb", "cp", "cm", "cwp")),
)
_MORE_FORM = tuple(Column(key, key.capitalize(), "", 4) for key in ("cvp", "cv", "cws"))
_MOULDED = (
    Column("extreme_draft", "Extreme draft", "m", 3),
    Column("moulded_volume", "Moulded volume", "m³", 1),
    Column("moulded_displacement", "Moulded displacement", "t", 1),
)
_CORRECTIONS = (
    Column("fresh_water_displacement", "In fresh water", "t", 1),
    Column("fresh_water_sinkage", "Sinkage there", "m", 3),
    Column("displacement_per_trim", "Gain with trim by the head", "t/cm", 3),
)
_TO_HEEL = Column("moment_to_heel", "Moment to heel 1°", "t·m", 1)

_PLOTS = (
    ("Displacement", ("displacement",)),
    ("Centres of buoyancy and flotation", ("lcb", "lcf")),
    ("Centre of buoyancy and metacentre", ("vcb", "kmt")),
    ("Weight to immerse", ("tpc",)),
    ("Moment to change trim", ("mct",)),
    ("Coefficients of form", ("cb", "cp", "cm", "cwp")),
)


def curves_of_form(model: Model, runs: Sequence[Sequence[Hydrostatics]]) -> Iterator[Figure]:
    """Plots against draft, with a line for each run of drafts at one trim."""
    columns = {column.key: column for column in (*_BUOYANCY, *_WATERPLANE, *_METACENTRES, *_FORM)}
    for title, keys in _PLOTS:
        lines = []
        for place in evenly_spread(len(runs), 8 // len(keys)):
            run = sorted(runs[place], key=lambda row: row.draft or 0.0)
            drafts = np.array([row.draft for row in run], dtype=float)
            trim = f", trim {trim_words(model, run[0].trim, run[0].heel)}" * (len(runs) > 1)
            for key in keys:
                values = np.array([getattr(row.form if columns[key] in _FORM else row, key) for row in run], float)
                lines.append(Series(columns[key].title + trim, values, drafts))
        axis = replace(columns[keys[0]], title=" and ".join(columns[key].title for key in keys))
        yield Figure(title, axis if len(keys) < 3 else replace(axis, title="Coefficient"), DRAFT, lines)


def _later_cells(row: Hydrostatics, kg: float | None) -> list[Cell]:
    """Those that follow the coefficients of form."""
    named = attributes(_MORE_FORM, row.form) + attributes((*_MOULDED, *_CORRECTIONS), row)
    return [*(cell for _, cell in named), None if kg is None else row.moment_to_heel(kg)]


def _corrections(run: Sequence[Hydrostatics], kg: float | None) -> Table:
    table = table_of("Corrections", (DRAFT, *_CORRECTIONS), run)
    if kg is None:
        return table
    cells = [[*cells, row.moment_to_heel(kg)] for cells, row in zip(table.rows, run, strict=True)]
    return replace(table, columns=(*table.columns, _TO_HEEL), rows=cells)


def hydrostatics_document(
    model: Model, rows: Sequence[Hydrostatics], density: float, kg: float | None = None
) -> Document:
    direct = (DRAFT, HEEL, TRIM, *_BUOYANCY, *_WATERPLANE, *_METACENTRES)
    cells = [[cell for _, cell in attributes(direct, row) + attributes(_FORM, row.form)] for row in rows]
    cells = [[*first, *_later_cells(row, kg)] for first, row in zip(cells, rows, strict=True)]
    form = (*_FORM, *_MORE_FORM)
    whole = Table(
        "Hydrostatics", (*direct, *form, *_MOULDED, *_CORRECTIONS, _TO_HEEL), cells, primary=True, shown=False
    )
    hull = model.hull
    water, midships = shown(density, "t/m³", model.show_imperial), shown(hull.midships, "m", model.show_imperial)
    blocks: list[Block] = [Text(f"Water is {water}. Drafts are at x = {midships}."), whole]
    blocks += datum_note(model, "Drafts, KB and KM")
    if kg is not None:
        blocks.append(Text(f"The moment to heel is with G at z = {shown(kg, 'm', model.show_imperial)}."))
    runs = [list(run) for _, run in groupby(rows, lambda row: (row.heel, row.trim))]
    for run in runs:
        blocks += [
            Heading(f"Heel {run[0].heel:g}°, trim {trim_words(model, run[0].trim, run[0].heel)}", 2),
            table_of("Buoyancy", (DRAFT, *_BUOYANCY), run),
            *([table_of("Extreme and moulded", (DRAFT, *_MOULDED), run)] if hull.shell.is_given else []),
            table_of("Waterplane", (DRAFT, *_WATERPLANE), run),
            table_of("Metacentres", (DRAFT, *_METACENTRES), run),
            _corrections(run, kg),
            *(
                Table(title, (DRAFT, *some), [[row.draft, *(getattr(row.form, c.key) for c in some)] for row in run])
                for title, some in (("Form", _FORM), ("Fullness", _MORE_FORM))
            ),
        ]
    if len(runs[0]) > 1:
        blocks += [Heading("Curves of form", 2), *curves_of_form(model, runs)]
    warnings = []
    if any(row.volume == 0 for row in rows) or any(row.waterplane_area == 0 for row in rows):
        low, high = hull.body.bounds[:, 2]
        warnings.append(
            f"Some waterplanes miss the hull, which lies between z = {round(low, 6) + 0:.4g} and {high:.4g} m. "
            "Draft is the waterplane's z."
        )
    if len(deck := hull.solid.closed_deck) and (
        under := [row.draft for row in rows if row.waterplane.height(deck).min() < 0]
    ):
        warnings.append(f"At a draft of {under[0]:g} m the edge of the deck that hullplug closed is under water.")
    return about(model, "Hydrostatics", blocks, {"water_density": density, "rows": whole.records()}, warnings)


def one_draft_document(model: Model, row: Hydrostatics) -> Document:
    return hydrostatics_document(model, [row], row.water_density)
