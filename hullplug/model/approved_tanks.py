"""Giving a tank its approved capacity or sounding table, and seeing that those can be its own."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullplug.errors import InputError
from hullplug.geometry.body import Body
from hullplug.geometry.filling import cut_of, level_of
from hullplug.model.sounding_files import SoundingFile
from hullplug.model.sounding_table import SoundingTable
from hullplug.model.spaces import Tank

_SAME = 0.005  # of a capacity: it may have been rounded
_FAR = 0.25  # of a solid's volume. Structure and the roughness of a model take less
_UNLIKE = 3.0  # as a ratio of volumes or of inertias: more is another tank's, or in another unit
_AXES = ("LCG", "TCG", "VCG")


def mirrored(table: SoundingTable, centreline: float) -> SoundingTable:
    return replace(table, centres=table.centres * [1, -1, 1] + [0, 2 * centreline, 0])


def stand_in(table: SoundingTable, ends: tuple[float, float] | None) -> Body:
    """The shape of a tank that has a table and no solid."""
    if np.isnan(table.centres).any() or np.isnan(table.inertias).any():
        raise InputError(
            "it has no solid, so its sounding table needs LCG, TCG, VCG, and an inertia or FSM. Add them, or give it a "
            "shape."
        )
    return table.layered_body(ends)


def approved(tank: Tank, capacity: float | None, table: SoundingTable | None) -> Tank:
    """The solid's share is made such that it holds that much. The sea fills no more than the whole solid."""
    if table and capacity and abs(capacity - table.capacity) > _SAME * capacity:
        raise InputError(
            f"its capacity is {capacity:.6g} m³, but its sounding table ends at {table.capacity:.6g} m³. "
            "Correct one, or leave the capacity out."
        )
    if not (capacity := table.capacity if table else capacity):
        return tank
    share = capacity / tank.body.volume
    if not 1 / (100 * _UNLIKE) < share < 10 * _UNLIKE:
        raise InputError(
            f"it is to hold {capacity:.6g} m³, but its solid has {tank.body.volume:.6g} m³. Check the units of both."
        )
    permeability = tank.permeability if tank.has_own_permeability else min(share, 1.0)
    return replace(tank, approved_capacity=capacity, table=table, deduction=1 - share, permeability=permeability)


def require_in_place(tank: Tank, file: SoundingFile, centreline: float) -> None:
    """Every centre in its table must lie in or near its solid."""
    assert tank.table is not None
    low, high = tank.body.patches.min(axis=(0, 1)), tank.body.patches.max(axis=(0, 1))
    centres, slack = tank.table.centres[tank.table.volumes > 0.02 * tank.capacity], 0.25 * (high - low)
    own = np.array(tank.body.whole.centroid)
    across, full = own[1] - centreline, centres[-1, 1] - centreline
    is_crossed = across * full < 0 and min(abs(across), abs(full)) > 0.1 * (high[1] - low[1])
    for axis, name in enumerate(_AXES):
        worst = centres[np.argmax(abs(centres[:, axis] - own[axis])), axis]
        if worst < low[axis] - slack[axis] or worst > high[axis] + slack[axis] or (axis == 1 and is_crossed):
            mend = "Check that row, and the table's datum, unit and signs."
            if axis == 1 and across * full < 0:
                way = "starboard" if file.table.columns["tcg"].sign > 0 else "port"
                mend = f"If its y is to {way}, write {file.table.source.line(positive={'y': way})}."
            raise InputError(
                f"{tank.table.source} gives it a {name} of {worst:.3f} m, but its solid is centred on "
                f"{own[axis]:.3f} m and spans {low[axis]:.3f} to {high[axis]:.3f} m. {mend}"
            )


def misfits(tank: Tank) -> Iterator[str]:
    """Where what is approved is further from the solid than structure and a rough model explain."""
    if tank.approved_capacity and abs(tank.deduction) > _FAR:
        yield (
            f'"{tank.name}" is taken to hold {tank.capacity:.6g} m³, though its solid has {tank.body.volume:.6g} m³. '
            "Check that both are this tank's."
        )
    if tank.table and tank.has_solid and np.isfinite(tank.table.inertias).all():
        volumes = [fraction * tank.capacity for fraction in (0.3, 0.7)]
        own = max(cut_of(tank.shares, level_of(tank.shares, volume)).inertia_transverse for volume in volumes)
        given = max(map(tank.table.inertia_at, volumes))
        if not own / _UNLIKE < given < own * _UNLIKE:
            yield (
                f'"{tank.name}": {tank.table.source} gives its surface an inertia of {given:.4g} m⁴, which is used, '
                f"though its solid has {own:.4g} m⁴. Check that this is the column of the transverse inertia."
            )
