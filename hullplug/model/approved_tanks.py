"""Giving a tank or a hold its approved capacity or sounding table, and seeing that those can be its own."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullplug.errors import InputError
from hullplug.geometry.body import Body
from hullplug.geometry.filling import cut_of, level_of
from hullplug.model.sounding_files import SoundingFile
from hullplug.model.sounding_table import SoundingTable
from hullplug.model.spaces import Space, Tank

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


def approved(space: Space, capacity: float | None, table: SoundingTable | None) -> Space:
    """A tank's deduction is made such that it holds that much. The sea fills no more than the whole solid."""
    if table and capacity and abs(capacity - table.capacity) > _SAME * capacity:
        raise InputError(
            f"its capacity is {capacity:.6g} m³, but its sounding table ends at {table.capacity:.6g} m³. "
            "Correct one, or leave the capacity out."
        )
    if not (capacity := table.capacity if table else capacity):
        return space
    share = capacity / space.body.volume
    if not 1 / (100 * _UNLIKE) < share < 10 * _UNLIKE:
        raise InputError(
            f"it is to hold {capacity:.6g} m³, but its solid has {space.body.volume:.6g} m³. Check the units of both."
        )
    if not isinstance(space, Tank):  # the sea gets where cargo does not, so a hold keeps its permeability
        return replace(space, approved_capacity=capacity, table=table)
    permeability = space.permeability if space.has_own_permeability else min(share, 1.0)
    return replace(space, approved_capacity=capacity, table=table, deduction=1 - share, permeability=permeability)


def require_in_place(space: Space, file: SoundingFile, centreline: float) -> None:
    """Every centre in its table must lie in or near its solid."""
    assert space.table is not None
    low, high = space.body.patches.min(axis=(0, 1)), space.body.patches.max(axis=(0, 1))
    centres, slack = space.table.centres[space.table.volumes > 0.02 * space.capacity], 0.25 * (high - low)
    own = np.array(space.body.whole.centroid)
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
                f"{space.table.source} gives it a {name} of {worst:.3f} m, but its solid is centred on "
                f"{own[axis]:.3f} m and spans {low[axis]:.3f} to {high[axis]:.3f} m. {mend}"
            )


def misfits(space: Space) -> Iterator[str]:
    """Where what is approved is further from the solid than structure and a rough model explain."""
    if space.approved_capacity and abs(space.capacity / space.body.volume - 1) > _FAR:
        yield (
            f'"{space.name}" is taken to hold {space.capacity:.6g} m³, though its solid has {space.body.volume:.6g} '
            "m³. Check that both are its own."
        )
    if isinstance(space, Tank) and space.table and space.has_solid and np.isfinite(space.table.inertias).all():
        volumes = [fraction * space.capacity for fraction in (0.3, 0.7)]
        own = max(cut_of(space.shares, level_of(space.shares, volume)).inertia_transverse for volume in volumes)
        given = max(map(space.table.inertia_at, volumes))
        if not own / _UNLIKE < given < own * _UNLIKE:
            yield (
                f'"{space.name}": {space.table.source} gives its surface an inertia of {given:.4g} m⁴, which is used, '
                f"though its solid has {own:.4g} m⁴. Check that this is the column of the transverse inertia."
            )
