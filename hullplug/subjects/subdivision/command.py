"""`hullplug floodable-length`, `limiting-drafts` and `v-lines`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

from hullplug import Option

if TYPE_CHECKING:
    from hullplug import Ship
    from hullplug.report import Document

Kg = Annotated[float | None, Option("Or this KG, with empty tanks.", "m")]
DamageSetName = Annotated[str | None, Option("A damage set. By default, the ship file's.", metavar="NAME")]
DamageLength = Annotated[float | None, Option("Or an opening of this length anywhere.", "m")]
Compartments = Annotated[int | None, Option("Or any so many adjacent main compartments.")]


def limiting_drafts(
    ship: "Ship",
    condition: str | None = None,
    kg: Kg = None,
    criteria: DamageSetName = None,
    damage_length: DamageLength = None,
    compartments: Compartments = None,
    one_sided: Annotated[bool, Option("Also try the set's own cases, with the heel that they bring.")] = False,
    trim: Annotated[list[float] | None, Option("In degrees by the head. By default the best is sought.", "deg")] = None,
    water_density: float | None = None,
) -> "Document":
    """The deepest drafts, forward and aft, from which no required damage wets the margin line."""
    from hullplug.subjects.subdivision.drafts_document import limiting_drafts_document

    result = ship.limiting_drafts(
        condition=condition,
        kg=kg,
        criteria=criteria,
        damage_length=damage_length,
        compartments=compartments,
        one_sided=one_sided,
        trims=trim,
        water_density=water_density,
    )
    return limiting_drafts_document(ship.model, result)


def v_lines(
    ship: "Ship",
    condition: str | None = None,
    kg: Kg = None,
    criteria: DamageSetName = None,
    damage_length: DamageLength = None,
    compartments: Compartments = None,
    draft: Annotated[float | None, Option("Before damage. By default her limiting draft.", "m")] = None,
    trim: Annotated[float | None, Option("Before damage, by the head.", "deg")] = None,
    heel: Annotated[float | None, Option("The static heel. By default the set's.", "deg")] = None,
    roll_angle: Annotated[float | None, Option("By default the set's.", "deg")] = None,
    wave_allowance: Annotated[float | None, Option("By default the set's.", "m")] = None,
    water_density: float | None = None,
) -> "Document":
    """How high flood water may reach on each bulkhead and deck, with heel, roll and waves."""
    from hullplug.subjects.subdivision.drafts_document import v_lines_document

    result = ship.v_lines(
        condition=condition,
        kg=kg,
        criteria=criteria,
        damage_length=damage_length,
        compartments=compartments,
        draft=draft,
        trim=trim,
        heel=heel,
        roll_angle=roll_angle,
        wave_allowance=wave_allowance,
        water_density=water_density,
    )
    return v_lines_document(ship.model, result)


def floodable_length(
    ship: "Ship",
    condition: str | None = None,
    displacement: float | None = None,
    cog: tuple[float, float, float] | None = None,
    draft: Annotated[float | None, Option("Or the subdivision draft, in m.", "m")] = None,
    trim: Annotated[float | None, Option("With --draft: her trim, by the head.", "deg")] = None,
    kg: Annotated[float | None, Option("With --draft: by default the draft itself.", "m")] = None,
    permeability: Annotated[
        Sequence[float],
        Option("From 0 to 1, and 1 by default; a list gives a curve each.", "dimensionless", metavar="MU"),
    ] = (1.0,),
    at: Annotated[list[float] | None, Option("The x of each point. By default, all along her.", "m", is_x=True)] = None,
    factor: Annotated[
        float | None,
        Option("The factor of subdivision, by which compartments are judged.", "dimensionless", metavar="F"),
    ] = None,
    bulkheads: Annotated[
        list[float] | None, Option("Their x. By default, found from the ship file's spaces.", "m", is_x=True)
    ] = None,
    compartments: Annotated[int, Option("How many adjacent ones flood together.")] = 1,
    water_density: float | None = None,
) -> "Document":
    """Floodable and permissible length along the ship, with her bulkheads drawn on it."""
    from hullplug.subjects.subdivision.floodable_document import floodable_document

    result = ship.floodable_length(
        displacement,
        cog,
        condition=condition,
        draft=draft,
        trim=trim,
        kg=kg,
        permeability=permeability,
        stations=at,
        factor=factor,
        bulkheads=bulkheads,
        compartments=compartments,
        water_density=water_density,
    )
    return floodable_document(ship.model, result)
