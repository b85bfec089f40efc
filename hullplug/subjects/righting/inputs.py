"""From a user's arguments to a GZ curve, intact or damaged."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from hullplug.arguments import listed, trim_angle
from hullplug.floating.equilibrium import Afloat
from hullplug.floating.gz_curve import GzCurve
from hullplug.model.damage import Damage
from hullplug.plugin.notebook import shown_with
from hullplug.ship import Ship
from hullplug.subjects.righting.document import gz_document

if TYPE_CHECKING:
    from hullplug.subjects.damage.gz_curve import DamagedGzCurve


def gz_curve(
    ship: Ship,
    displacement: float | None,
    cog: Sequence[float] | None,
    heels: Iterable[float],
    *,
    condition: str | None,
    fixed_trim: float | None,
    water_density: float | None,
    damage: str | Damage | Iterable[str] | None,
    method: str,
) -> "GzCurve | DamagedGzCurve":
    """`Ship.gz_curve`."""
    loading = ship.loading(displacement, cog, condition=condition, water_density=water_density)
    trim = None if fixed_trim is None else trim_angle(fixed_trim, hull=ship.model.hull)
    angles = listed("heel", heels, "deg")
    if damage is None:
        return shown_with(ship, gz_document, GzCurve.of(Afloat(ship.model.hull, loading, fixed_trim=trim), angles))

    from hullplug.subjects.damage.inputs import damaged_gz_curve

    return damaged_gz_curve(ship, loading, damage, angles, method, trim)
