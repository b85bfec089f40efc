"""`hullplug export`."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from hullplug import InputError, Option

if TYPE_CHECKING:
    from hullplug import Ship
    from hullplug.report import Document


class Part(StrEnum):
    HULL = "hull"
    IMMERSED = "immersed"
    WATERPLANE = "waterplane"


def export(
    ship: "Ship",
    output: Annotated[list[Path], Option("A .step, .stl, .glb, .dxf, .csv or .gf; may be repeated.", metavar="FILE")],
    part: Annotated[Part | None, Option("For STEP, STL and GLB. By default immersed if afloat, or else hull.")] = None,
    draft: Annotated[float | None, Option("Float her at this draft.", "m")] = None,
    heel: Annotated[float | None, Option("By default upright at a draft, and at rest in a loading.", "deg")] = None,
    trim: Annotated[float | None, Option("By default level at a draft, and free in a loading.", "deg")] = None,
    displacement: float | None = None,
    cog: tuple[float, float, float] | None = None,
    condition: str | None = None,
    water_density: float | None = None,
    earth_axes: Annotated[bool, Option("Heel and trim the part, and put the sea at z = 0.")] = False,
    stations: Annotated[list[float] | None, Option("Their x, for DXF and CSV.", "m", is_x=True)] = None,
    waterlines: Annotated[list[float] | None, Option("Their z, for DXF and CSV.", "m")] = None,
    buttocks: Annotated[list[float] | None, Option("Their y, for DXF.", "m")] = None,
    lines_3d: Annotated[bool, Option("DXF curves in ship axes, and not as a plan.")] = False,
) -> "Document":
    """Write the repaired hull, the immersed body or the waterplane for CAD; or lines, offsets or GHS geometry."""
    from hullplug.plugin.export import check_writable
    from hullplug.plugin.input_files import input_files
    from hullplug.subjects.export.geometry import EXTENSIONS, GeometryExport
    from hullplug.subjects.export.lines import Grid

    for path in output:
        if path.suffix.lower() not in EXTENSIONS:
            known = ", ".join(EXTENSIONS)
            raise InputError(f'{path}: geometry is not written as "{path.suffix}". End the name with one of {known}.')
        check_writable(path, input_files(ship.model))
    plane = None
    if displacement is not None or cog is not None or condition:
        if draft is not None:
            raise InputError("--draft: a loading finds its own draft. Give one or the other.")
        afloat = ship.gz_curve(
            displacement, cog, [0.0], condition=condition, fixed_trim=trim, water_density=water_density
        ).afloat
        plane = (afloat.equilibrium if heel is None else afloat.at(heel)).waterplane
    elif draft is not None:
        plane = ship.hydrostatics(draft, heel or 0.0, trim or 0.0).waterplane
    elif heel is not None or trim is not None:
        raise InputError("--heel and --trim need a waterplane. Give --draft, --condition, or --displacement and --cog.")
    lists = {"stations": stations, "buttocks": buttocks, "waterlines": waterlines}
    grid = Grid(**{name: places for name, places in lists.items() if places})
    chosen = part or (Part.HULL if plane is None else Part.IMMERSED)
    return GeometryExport(ship.model, chosen.value, plane, earth_axes, grid, lines_3d).write(output)
