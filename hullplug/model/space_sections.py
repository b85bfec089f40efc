"""`[[tank]]`, `[[compartment]]`, `[[superstructure]]` and `[liquids]`, and the spaces that they make."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from hullplug.cad import booleans
from hullplug.cad.options import ImportOptions
from hullplug.cad.read.names import part_names
from hullplug.cad.solid import Solid
from hullplug.errors import InputError, suggestion
from hullplug.geometry.body import Body
from hullplug.model.hull import Hull
from hullplug.model.shape_bodies import Shaped, Shaper
from hullplug.model.shape_keys import Compound, Shape, Solids
from hullplug.model.spaces import Compartment, Space, Tank, twin_of
from hullplug.names import at, find, folded, is_chosen, require_distinct
from hullplug.quantities import Fraction, LiquidDensity, Moment, Name, OneOrMore, Position

MAX_SPACES = 2_000
SEA_WATER = 1.025
WATERS = {"sea water": SEA_WATER, "fresh water": 1.0}


class SuperstructureSection(Shape):
    name: Name | None = None

    @model_validator(mode="after")
    def _has_a_shape(self) -> Self:
        if not self.is_read and not self.box:
            raise ValueError("it has no shape. Give a solid, a file or a box.")
        return self


class CompartmentSection(Compound):
    name: Name | None = None  # without one, each solid is a space with the solid's name
    group: str = ""
    mirror: bool = False
    permeability: Annotated[Fraction, Field(ge=0, le=1)] | None = None

    @model_validator(mode="after")
    def _has_a_name_and_shape(self) -> Self:
        if not self.is_given:
            raise ValueError("it has no shape. Give a solid, a file, a box or planes.")
        if self.name is None and not self.is_read:
            raise ValueError('it has no name. Add name = "...".')
        return self


class TankSection(CompartmentSection):
    deduction: Annotated[Fraction, Field(ge=0, lt=1)] = 0.0
    liquid: Name | None = None
    density: LiquidDensity | None = None
    free_surface: Name | None = None
    free_surface_moment: Annotated[Moment, Field(ge=0)] | None = None
    sounding_pipe: list[Position] = Field(default_factory=list, max_length=1_000)
    connected_to: OneOrMore[Name] = Field(default_factory=list)

    @model_validator(mode="after")
    def _pipe_rises(self) -> Self:
        if len(self.sounding_pipe) == 1 or any(low[2] >= high[2] for low, high in pairwise(self.sounding_pipe)):
            raise ValueError("its sounding_pipe needs two or more points, each above the last. Begin at its foot.")
        return self


def density_of(liquid: str | None, density: float | None, liquids: Mapping[str, float]) -> float | None:
    """The density that is given, or else that of the named liquid."""
    if density is not None or liquid is None:
        return density
    known = {folded(name): value for name, value in (WATERS | dict(liquids)).items()}
    if folded(liquid) not in known:
        raise InputError(f'the liquid "{liquid}" is unknown. {suggestion(liquid, known)} Or add it to [liquids].')
    return known[folded(liquid)]


def buoyant(options: ImportOptions, sections: Sequence[SuperstructureSection], solids: Solids) -> ImportOptions:
    """The hull's import options, with the superstructure's solids left out."""
    dry = [solid for section in sections if solids.is_with_hull(section) for solid in solids.of(section)]
    if not dry:
        return options
    if not options.solids:
        taken = dict.fromkeys(solid.name for solid in dry)
        names = part_names(solids.hull_files, replace(options, solids=list(taken)), solids.format_of)
        options = replace(options, solids=[name for name in dict.fromkeys(names) if name not in taken])
    for solid in dry:
        if is_chosen(solid.aliases, options.solids):
            raise InputError(
                f'the solid "{solid.name}" is both hull and superstructure, which has no buoyancy. '
                "Name only the buoyant solids in [hull] solids."
            )
    return options


def read_superstructure(sections: Sequence[SuperstructureSection], solids: Solids) -> Iterator[Space]:
    for section in sections:
        named = [(solid.name, solid.body) for solid in solids.of(section)] if section.is_read else []
        if not named and section.box:
            named = [("Superstructure", Body.box(*section.box))]
        for name, body in named:
            if (body := booleans.below(body, section.limits())).is_empty:
                raise InputError(f'nothing of "{section.name or name}" is within its box and planes. Check them.')
            yield Space(section.name or name, body)


def read_spaces(
    sections: Sequence[CompartmentSection],
    solids: Solids,
    hull: Hull,
    taken: Sequence[Solid],
    liquids: Mapping[str, float],
    place: str,
) -> list[Space]:
    """Tanks and compartments. An entry without a name passes over solids that are `taken` or have an entry."""
    with at(place):
        used = {*taken, *(s for section in sections if section.name and section.is_read for s in solids.of(section))}
    spaces: list[Space] = []
    images: list[int] = []  # the places of those that were made by mirroring
    shaper = Shaper(hull.body, solids)
    for section in sections:
        kind = "tank" if isinstance(section, TankSection) else "compartment"
        with at(f'{place}, {kind} "{section.name or section.file or section.solid[0]}"'):
            for stem, own in _members(section, solids, hull, used):
                for mirror_in in (None, hull.centreline) if section.mirror else (None,):
                    shaped = shaper.build(section, own, mirror_in)
                    name = stem + _side(shaped.body, hull) * section.mirror
                    shaper.made[name] = shaped
                    solids.remarks += _doubts(name, shaped)
                    images += [len(spaces)] * (mirror_in is not None)
                    spaces.append(_space(section, name, shaped.body, liquids, mirror_in))
            if len(spaces) > MAX_SPACES:
                raise InputError(f"there are more than {MAX_SPACES:,} spaces, which is the limit. Join some.")
    require_distinct((space.name for space in spaces), f"{place}, tank or compartment")
    tanks = [space for space in spaces if isinstance(space, Tank)]
    for tank in tanks:
        with at(f'{place}, tank "{tank.name}", connected_to'):
            for name in tank.connected_to:
                find("tank", tanks, name)
    for image in images:
        spaces[image] = _piped_as_image(spaces[image], spaces[image - 1], tanks)
    return spaces


def _doubts(name: str, shaped: Shaped) -> Iterator[str]:
    doubt, body = shaped.uncertain_volume, shaped.body
    if doubt > body.tolerance * body.volume:
        yield (
            f'"{name}": its volume is uncertain by about {doubt:.2g} m³, or {100 * doubt / body.volume:.2g} %, from '
            "adding or subtracting solids whose surfaces nearly coincide. For better, make it in the CAD system."
        )


def _piped_as_image(image: Space, original: Space, tanks: Sequence[Tank]) -> Space:
    """It is connected to the twins of what its original is connected to, apart from the two themselves."""
    if not isinstance(image, Tank):
        return image
    pair = folded(image.name), folded(original.name)
    return replace(image, connected_to=tuple(n if folded(n) in pair else twin_of(n, tanks) for n in image.connected_to))


def _members(
    section: CompartmentSection, solids: Solids, hull: Hull, used: set[Solid]
) -> list[tuple[str, list[Solid]]]:
    """The spaces that one entry stands for, each with its solids."""
    own = solids.of(section) if section.is_read else []
    if section.name:
        return [(section.name, own)]
    members: dict[str, list[Solid]] = {}
    for solid in own:
        is_hull = solids.is_with_hull(section) and hull.options.solids and is_chosen(solid.aliases, hull.options.solids)
        if solid not in used and not is_hull:
            members.setdefault(solid.name, []).append(solid)
    if not members:
        raise InputError("every solid that it names is already something else. Remove it, or move it earlier.")
    used.update(own)
    return list(members.items())


def _side(body: Body, hull: Hull) -> str:
    return " P" if (body.patches[:, :, 1].min() + body.patches[:, :, 1].max()) / 2 > hull.centreline else " S"


def _space(
    section: CompartmentSection, name: str, body: Body, liquids: Mapping[str, float], mirror_in: float | None
) -> Space:
    common: dict[str, Any] = {"name": name, "body": body, "group": folded(section.group)}
    common["has_own_permeability"] = section.permeability is not None
    if not isinstance(section, TankSection):
        return Compartment(**common, permeability=1.0 if section.permeability is None else section.permeability)
    return Tank(
        **common,
        permeability=1 - section.deduction if section.permeability is None else section.permeability,
        deduction=section.deduction,
        liquid=section.liquid or "",
        density=density_of(section.liquid, section.density, liquids),
        free_surface=section.free_surface,
        free_surface_moment=section.free_surface_moment,
        given_pipe=tuple((x, y if mirror_in is None else 2 * mirror_in - y, z) for x, y, z in section.sounding_pipe),
        connected_to=tuple(section.connected_to),
    )
