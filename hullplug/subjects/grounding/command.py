"""`hullplug docking` and `grounding`."""

from typing import TYPE_CHECKING, Annotated

from hullplug import Option

if TYPE_CHECKING:
    from hullplug import Ship
    from hullplug.report import Document

Falls = Annotated[list[float] | None, Option("How far the water has fallen since she touched, in m.", "m")]


def docking(
    ship: "Ship",
    blocks: Annotated[list[float], Option("Where the two end keel blocks are, in m.", "m", metavar="X,X", is_x=True)],
    displacement: float | None = None,
    cog: tuple[float, float, float] | None = None,
    condition: str | None = None,
    keel: Annotated[
        list[float] | None,
        Option("Her z on the blocks, or aft and forward. By default her lowest there.", "m", metavar="Z[,Z]"),
    ] = None,
    slope: Annotated[float, Option("Of the blocks, positive down towards her bow: 0 by default.", "deg")] = 0.0,
    fall: Falls = None,
    water_density: float | None = None,
) -> "Document":
    """The keel blocks' reaction, and her GM, as a dry dock is pumped down."""
    from hullplug.subjects.grounding.document import docking_document

    result = ship.docking(
        displacement,
        cog,
        blocks=blocks,
        condition=condition,
        keel=keel,
        slope=slope,
        falls=fall,
        water_density=water_density,
    )
    return docking_document(ship.model, result)


def grounding(
    ship: "Ship",
    at: Annotated[
        list[float], Option("The point of contact, in m. Without Z, on her bottom.", "m", metavar="X,Y[,Z]", is_x=True)
    ],
    displacement: float | None = None,
    cog: tuple[float, float, float] | None = None,
    condition: str | None = None,
    fall: Falls = None,
    friction: Annotated[float | None, Option("Its coefficient, to find when she slides.", metavar="MU")] = None,
    water_density: float | None = None,
) -> "Document":
    """The reaction, her heel and her stability, aground on one point as the tide falls."""
    from hullplug.subjects.grounding.document import grounding_document

    result = ship.grounding(
        displacement, cog, at=at, condition=condition, falls=fall, friction=friction, water_density=water_density
    )
    return grounding_document(ship.model, result)
