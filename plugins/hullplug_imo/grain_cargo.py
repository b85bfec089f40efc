"""The heeling moment of the bulk cargo that a condition has in a hold: Grain Code, part B."""

from hullplug.criteria import BulkCargo, MissingDataError
from hullplug_imo import grain_shift
from hullplug_imo.grain_holds import LEAST_VOID


def mean_void(cargo: BulkCargo) -> float:
    """The room that is left in its hold, as a depth over the hold's plan."""
    return (1 - cargo.fraction) * cargo.hold.body.volume / grain_shift.plan_area(cargo.hold.body)


def is_filled(cargo: BulkCargo) -> bool:
    """As the ship file says; or else if less is left than the voids that the Code assumes of any filled hold."""
    return mean_void(cargo) < LEAST_VOID or bool(cargo.filled)


def moments(cargo: BulkCargo, void_depth: float | None, side: int) -> tuple[float, float]:
    """In m⁴, before the factors for vertical shift: of the free surface at 25°, and of the voids under deck at 15°.

    Grain that stands in a hatchway has both. An approved capacity that exceeds the solid enlarges them in proportion.
    """
    hold, name = cargo.hold.body, cargo.hold.name
    if not cargo.hold.has_solid:
        raise MissingDataError(f'"{name}" has no solid for its grain to shift in. Give its `volumetric_moment`.')
    share, filled = max(cargo.capacity / hold.volume, 1.0), is_filled(cargo)
    free = 0.0 if filled else grain_shift.partly_filled_moment(hold, cargo.fraction * hold.volume, side)
    if not (filled or grain_shift.has_deck_below(hold, cargo.surface.level)):
        return share * free, 0.0
    if void_depth is None:
        raise MissingDataError(
            f'"{name}" is filled to its deck, and the voids there depend on girders that its solid does not show. '
            "Give `void_depth`, or the `volumetric_moment` of the grain loading manual."
        )
    depth = max(void_depth, mean_void(cargo)) if filled else void_depth
    if depth >= (height := hold.bounds[1, 2] - hold.bounds[0, 2]) / 4:
        raise MissingDataError(f'"{name}" is {height:.2f} m high: not filled, with a void of {depth:.2f} m.')
    return share * free, share * grain_shift.filled_moment(hold, depth, side)
