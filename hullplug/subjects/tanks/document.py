"""Capacities and sounding tables as a document."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from itertools import groupby

import numpy as np

from hullplug.floating.liquid import worst_filling
from hullplug.floating.tank_liquid import greatest_inertia_in
from hullplug.model.model import Model
from hullplug.model.spaces import Space, Tank
from hullplug.report.columns import HEEL, TRIM
from hullplug.report.compose import about, evenly_spread
from hullplug.report.document import Block, Cell, Column, Document, Figure, Heading, Series, Table, Text
from hullplug.report.for_reader import trim_words
from hullplug.report.imperial import shown
from hullplug.report.loading import CENTRE, CODE, DENSITY, FILLING, FSM, MASS, NAME, VOLUME, without_blank
from hullplug.subjects.tanks.soundings import Sounding

_NOISE = 1e-6
_PERMEABILITY = Column("permeability", "Permeability", "", 2)
_APPROVED = Column("capacity", "Approved capacity", "m³", 2)
_SOUNDING, _INERTIA = Column("sounding", "Sounding", "m", 3), Column("inertia", "IT", "m⁴", 2)
_CAPACITY = (
    NAME,
    Column("liquid", "Liquid"),
    DENSITY,
    Column("moulded_volume", "Moulded", "m³", 2),
    Column("capacity", "Capacity", "m³", 2),
    MASS,
    *CENTRE,
    Column("greatest_inertia", "Greatest IT", "m⁴", 2),
    _PERMEABILITY,
    CODE,
)
_BESIDE_SOLID = (
    NAME,
    Column("figures_from", "Used"),
    Column("capacity", "Capacity", "m³", 2),
    Column("moulded_volume", "Solid", "m³", 2),
    Column("volume_difference", "Difference", "%", 1),
    *(Column(f"{key}_difference", f"Δ{key.upper()}", "m", 3) for key in ("lcg", "tcg", "vcg")),
    Column("greatest_inertia", "Greatest IT", "m⁴", 2),
    Column("solid_inertia", "Solid's", "m⁴", 2),
)
_FITTED = (
    "Differences are what is used less the solid's, with the tank full. With an approved capacity, the solid's volumes "
    "and inertias are scaled to it. With a table, a liquid shifts at a heel as in the solid, moved and stretched "
    "across the ship to have the table's centre and upright inertia. The sea floods the solid."
)
_ROW = (_SOUNDING, Column("ullage", "Ullage", "m", 3), VOLUME, FILLING, MASS, *CENTRE, _INERTIA, FSM)


def capacity_table(tanks: Sequence[Tank], primary: bool = False) -> Table:
    rows = [
        (
            tank.name, tank.liquid, tank.density, tank.body.volume if tank.has_solid else None, tank.capacity,
            tank.density and tank.density * tank.capacity, *_centre(tank),
            greatest_inertia_in((tank,))[0],
            tank.permeability, tank.code or None,
        )
        for tank in tanks
    ]  # fmt: skip
    return without_blank(Table("Tanks", _CAPACITY, rows, primary=primary), CODE)


def approved_table(tanks: Sequence[Tank]) -> Table:
    """How far the figures that are used differ from the solids'."""
    return Table("Approved figures beside the solids'", _BESIDE_SOLID, [_beside_solid(tank) for tank in tanks])


def _beside_solid(tank: Tank) -> list[Cell]:
    inertia = greatest_inertia_in((tank,))[0]
    if not tank.has_solid:
        return [tank.name, tank.figures_from, tank.capacity, *[None] * 5, inertia, None]
    moved = (np.array(_centre(tank)) - tank.body.whole.centroid).tolist()
    own = worst_filling(((tank.body, 1.0),), 0.0, 1.0)[0] if tank.table else inertia / (1 - tank.deduction)
    return [
        tank.name,
        tank.figures_from,
        tank.capacity,
        tank.body.volume,
        0.0 - 100 * tank.deduction,
        *moved,
        inertia,
        own,
    ]


def space_table(title: str, spaces: Sequence[Space]) -> Table:
    rows = [(s.name, s.body.volume, *_centre(s), s.permeability, s.code, s.approved_capacity) for s in spaces]
    table = Table(title, (NAME, VOLUME, *CENTRE, _PERMEABILITY, CODE, _APPROVED), rows)
    return without_blank(table, CODE, _APPROVED)


def _centre(space: Space) -> Sequence[Cell]:
    own = space.body.whole.centroid
    if own and space.table:
        return list(np.where(np.isnan(space.table.centres[-1]), own, space.table.centres[-1]).tolist())
    return own or (None, None, None)


def _cells(row: Sounding) -> list[Cell]:
    return [100 * row.fraction if column is FILLING else getattr(row, column.key) for column in _ROW]


def _record(row: Sounding) -> dict[str, Cell]:
    return {"heel": row.heel, "trim": row.trim} | {c.key: cell for c, cell in zip(_ROW, _cells(row), strict=True)}


def _without_rounding_noise(tank: Tank, row: Sounding) -> Sounding:
    """What is below the hull's own error is only rounding, which a reader would see to nine places."""
    if row.fraction < _NOISE:
        row = replace(row, volume=0.0, fraction=0.0, mass=row.mass and 0.0, lcg=None, tcg=None, vcg=None)
    if row.inertia < _NOISE * tank.capacity ** (4 / 3):
        row = replace(row, inertia=0.0, free_surface_moment=row.free_surface_moment and 0.0)
    return row


def sounding_blocks(model: Model, tank: Tank, rows: Sequence[Sounding], brief: bool = True) -> list[Block]:
    """One tank's plot, and a table for each attitude."""
    tables = [
        (f"Heel {heel:g}°, trim {trim_words(model, trim, heel)}", list(found))
        for (heel, trim), found in groupby(rows, lambda row: (row.heel, row.trim))
    ]
    lines = [Series(title, [row.volume for row in found], [row.sounding for row in found]) for title, found in tables]
    ends = (shown(round(value, 4), "m", model.show_imperial) for value in tank.pipe[0].tolist())
    foot = ", ".join(f"{axis} = {value}" for axis, value in zip("xyz", ends, strict=True))
    pipe = "along its pipe" if tank.given_pipe else "straight up through its centroid, as it has no sounding_pipe,"
    where = f"those of {tank.table.source}" if tank.table else f"{pipe} from {foot}"
    heading: list[Block] = [Heading(tank.name, 2), Text(f"Soundings are {where}.")]
    return [
        *(heading if brief else []),
        Figure(tank.name, VOLUME, _SOUNDING, [lines[k] for k in evenly_spread(len(lines), 8)]),
        *(
            Table(
                f"{tank.name}: {title.lower()}",
                _ROW,
                [_cells(_without_rounding_noise(tank, row)) for row in found],
                brief=brief,
            )
            for title, found in tables
        ),
    ]


def tanks_document(model: Model, tables: Mapping[Tank, Sequence[Sounding]], are_chosen: bool = False) -> Document:
    """Unless the tanks `are_chosen`, the compartments are listed too, and the terminal shows no soundings."""
    capacities = capacity_table(list(tables))
    compartments = space_table("Compartments", () if are_chosen else model.compartments)
    rows = [(tank.name, row.heel, row.trim, *_cells(row)) for tank, found in tables.items() for row in found]
    blocks: list[Block] = [table for table in (capacities, compartments) if table.rows]
    approved = approved_table(list(tables))
    if any(tank.approved_capacity for tank in tables):
        blocks += [approved, Text(_FITTED)]
    if tables:
        blocks.append(Table("Soundings", (Column("tank", "Tank"), HEEL, TRIM, *_ROW), rows, primary=True, shown=False))
        if not are_chosen:
            blocks.append(
                Text(
                    "Sounding tables are in JSON and in files; --tank NAME shows one in the terminal. A tank with no "
                    "sounding_pipe or table is sounded straight up through its centroid, from its lowest point."
                )
            )
    for tank, found in tables.items():
        blocks += sounding_blocks(model, tank, found, brief=are_chosen)
    data = {
        "tanks": [
            record
            | more
            | {"code": tank.code or None, "sounding_pipe": tank.pipe, "rows": [_record(row) for row in found]}
            for record, more, (tank, found) in zip(
                capacities.records(), approved.records(), tables.items(), strict=True
            )
        ],
        "compartments": compartments.records(),
        "clashes": [asdict(clash) for clash in model.clashes],
    }
    empty = [f'"{tank.name}": no sounding is within its depth.' for tank, found in tables.items() if not found]
    return about(model, "Tanks", blocks, data, empty)
