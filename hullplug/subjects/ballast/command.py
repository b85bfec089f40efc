"""`hullplug ballast`."""

from typing import TYPE_CHECKING, Annotated

from hullplug import Option

if TYPE_CHECKING:
    from hullplug import Ship
    from hullplug.report import Document


def ballast(
    ship: "Ship",
    tanks: Annotated[list[str], Option("The tanks to fill or empty; may be repeated.", metavar="PATTERN")],
    condition: str | None = None,
    heel: Annotated[float | None, Option("The heel to give her, positive to starboard.", "deg")] = None,
    trim: Annotated[
        str | None, Option('The trim to give her, positive by the head; or as "-0.5 m".', metavar="DEG")
    ] = None,
    draft: Annotated[float | None, Option("The draft to give her amidships.", "m")] = None,
    criteria: Annotated[
        list[str] | None,
        Option("A set that she must pass; may be repeated. With no aim at all, the condition's own.", metavar="NAME"),
    ] = None,
) -> "Document":
    """The least ballast, in few slack tanks, that gives a heel, trim or draft, or passes criteria.

    The plan also keeps her stable and within her permissible shear and bending, and is proved by a full check.
    """
    from hullplug.subjects.ballast.document import ballast_document

    plan = ship.ballast(tanks, condition=condition, heel=heel, trim=trim, draft=draft, criteria=criteria)
    return ballast_document(ship.model, plan)
