"""From a user's arguments to cross curves."""

from collections.abc import Iterable

from hullplug import units
from hullplug.arguments import listed, trim_angle
from hullplug.errors import InputError
from hullplug.model.round_steps import default_drafts
from hullplug.plugin.notebook import shown_as
from hullplug.ship import Ship
from hullplug.subjects.cross_curves import levers
from hullplug.subjects.cross_curves.document import cross_curves_document
from hullplug.subjects.cross_curves.levers import CrossCurves


@shown_as(cross_curves_document)
def cross_curves(
    ship: Ship,
    displacements: Iterable[float] | None,
    heels: Iterable[float],
    *,
    drafts: Iterable[float] | None,
    trim: float,
    fixed_trim: float | None,
    kg: float,
    water_density: float | None,
) -> CrossCurves:
    """`Ship.cross_curves`."""
    if (displacements is not None and drafts is not None) or (trim and fixed_trim is not None):
        raise InputError("Give --displacement or --draft, and --trim or --fixed-trim, but not both of either.")
    trim = trim_angle(trim if fixed_trim is None else fixed_trim, hull=ship.model.hull)
    density = ship.density(water_density)
    if displacements is None:
        levels = default_drafts(ship.model) if drafts is None else listed("draft", drafts, "m")
        displacements = [density * ship.hydrostatics(draft, trim=trim).volume for draft in levels]
        if drafts is None:  # she does not float on a dome or a fin alone
            displacements = [mass for mass in displacements if mass > 0.01 * displacements[-1]]
        if 0 in displacements:
            dry = levels[displacements.index(0)]
            raise InputError(f"draft: at {dry:g} m the hull is out of the water. Begin above the keel.")
    masses, angles = listed("displacement", displacements, "t"), listed("heel", heels, "deg")
    return levers.cross_curves(
        ship.model.hull, masses, angles, density, trim, fixed_trim is None, units.named("kg", kg, "m")
    )
