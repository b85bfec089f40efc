"""From an entry of cargo to its weight."""

from dataclasses import replace
from typing import Any

import numpy as np

from hullplug.errors import InputError
from hullplug.model.cargo.keys import BoxEntry, BulkEntry
from hullplug.model.cargo.loads import BoxedCargo, BulkCargo, is_within
from hullplug.model.hull import Hull
from hullplug.model.spaces import Space
from hullplug.names import folded

CARGO = "cargo"  # the group, unless another is given
_TALLEST = 15  # tiers that a count may make, where the ship file does not say so


def bulk(entry: BulkEntry, hold: Space, before: BulkCargo | None) -> BulkCargo | None:
    """It takes the place of what the hold had `before`. None if that leaves it empty.

    Under another name or stowage factor it is another cargo, and what was said of how the last one shifts is dropped.
    """
    amounts = [amount for amount in (entry.mass, entry.volume, entry.fraction) if amount is not None]
    if amounts and not amounts[0]:
        return None
    if not (amounts or before):
        raise InputError(f'how much is in "{hold.name}" is missing. Add its mass, volume or fraction.')
    if not (factor := entry.stowage_factor or (before and before.stowage_factor)):
        raise InputError(f'the stowage factor of the cargo in "{hold.name}" is missing. Add it, in m³/t.')
    volume = entry.volume or (entry.fraction or 0.0) * hold.capacity
    mass = entry.mass or volume / factor or (before.mass if before else 0.0)
    said: dict[str, Any] = entry.model_dump(
        include={"name", "shifting", "filled", "void_depth", "volumetric_moment"}, exclude_none=True
    )
    if entry.group is not None:
        said["group"] = folded(entry.group)
    is_same = before is not None and folded(entry.name or before.name) == folded(before.name)
    if before and is_same and (mass, factor) == (before.mass, before.stowage_factor):
        cargo = replace(before, **said)
    else:
        cargo = BulkCargo(hold.name, mass, (0, 0, 0), group=CARGO, hold=hold, stowage_factor=factor)
        if before and is_same and factor == before.stowage_factor:  # more or less of the same
            cargo = replace(cargo, name=before.name, group=before.group, shifting=before.shifting)
        cargo = replace(replace(cargo, void_depth=before.void_depth if before else None), **said).stowed()
    if entry.volumetric_moment and cargo.shifting is False:
        cargo = replace(cargo, shifting=True)
    if entry.cog is None:
        return cargo
    if not is_within(entry.cog, tuple(hold.body.bounds.T.ravel().tolist())):
        raise InputError(f'the centre of its cargo lies outside "{hold.name}". Correct it, or leave it out.')
    return replace(cargo, cog=entry.cog)


def boxed(entry: BoxEntry, hull: Hull) -> BoxedCargo | None:
    """None if it has no mass."""
    box, counts = entry.outline, np.array(entry.in_tiers)
    masses = counts * (entry.unit_mass if entry.mass is None else np.array(entry.mass / counts.sum()))
    if not (mass := float(masses.sum()) if entry.mass is None else entry.mass):
        return None
    if len(counts) > _TALLEST and not entry.tiers:
        raise InputError(f"its {counts.sum()} containers would stand {len(counts)} high. Give its bays and rows.")
    (aft, starboard, keel), (fore, port, _) = hull.body.bounds.tolist()
    is_apart = box[0] > fore or box[1] < aft or box[2] > port or box[3] < starboard or box[5] < keel
    if is_apart or np.abs(np.subtract(box, np.repeat([aft, starboard, keel], 2))).max() > 10 * hull.body.size:
        raise InputError("it lies clear of the ship, or far beyond her. Check its place, and the unit of that.")
    heights = box[4] + (box[5] - box[4]) * (np.arange(len(counts)) + 0.5) / len(counts)
    cog = entry.cog or ((box[0] + box[1]) / 2, (box[2] + box[3]) / 2, float(heights @ masses / masses.sum()))
    containers = f"{counts.sum()} × {entry.container}" if entry.container else ""
    group = CARGO if entry.group is None else folded(entry.group)
    return BoxedCargo(entry.name, mass, cog, box[:2], group, box=box, containers=containers)
