"""`[[tank]]`, `[[compartment]]`, `[[superstructure]]` and `[liquids]`, and the spaces that they make."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Self

from pydantic import model_validator

from hullplug.cad import booleans
from hullplug.cad.options import ImportOptions
from hullplug.cad.read.names import part_names
from hullplug.cad.solid import Solid
from hullplug.errors import InputError, suggestion
from hullplug.geometry.body import Body
from hullplug.model.hull import Hull
from hullplug.model.named_tables import NamedTables
from hullplug.model.shape_bodies import Shaper
from hullplug.model.shape_keys import Shape, Solids
from hullplug.model.space_entries import Entries
from hullplug.model.space_keys import CompartmentSection, TankSection
from hullplug.model.space_making import SpaceMaker
from hullplug.model.spaces import Space, Tank, twin_of
from hullplug.names import at, find, folded, is_chosen, require_distinct
from hullplug.quantities import Name

__all__ = ["CompartmentSection", "TankSection"]

MAX_SPACES = 2_000
SEA_WATER = 1.025
_DRY = SEA_WATER  # the density that a column FSM is read with, in the table of a hold
WATERS = {"sea water": SEA_WATER, "fresh water": 1.0}


class SuperstructureSection(Shape):
    name: Name | None = None

    @model_validator(mode="after")
    def _has_a_shape(self) -> Self:
        if not self.is_read and not self.box:
            raise ValueError("it has no shape. Give a solid, a file or a box.")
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
        names, doubts = part_names(solids.hull_files, replace(options, solids=list(taken)), solids.format_of)
        solids.left_out += doubts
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
    named: NamedTables,
    taken: Sequence[Solid],
    liquids: Mapping[str, float],
    place: str,
) -> list[Space]:
    """Tanks and compartments. An entry without a name passes over solids that are `taken` or have an entry."""
    hull, reader = named.hull, Entries(solids, named, place)
    entries = reader.of(sections)
    _require_few(len(entries), place)
    used = set(taken)
    for section in (entry.section for entry in entries if entry.section.name and entry.section.is_read):
        with at(place):
            used.update(solids.of(section))
    spaces: list[Space] = []
    images: list[int] = []  # the places of those that were made by mirroring
    maker = SpaceMaker(hull, Shaper(hull.body, solids), solids.remarks)
    for entry in entries:
        section = entry.section
        with at(section.place(place)):
            density = density_of(section.liquid, section.density, liquids) if isinstance(section, TankSection) else _DRY
            for stem, own in _members(section, solids, hull, used):
                spaces += maker.spaces(entry, stem, own, density, reader.soundings(section))
                images += [len(spaces) - 1] * section.mirror
        _require_few(len(spaces), section.place(place))
    reader.account_for_soundings()
    solids.remarks += maker.summaries()
    codes = (space.code for space in spaces if space.code and folded(space.code) != folded(space.name))
    require_distinct([*(space.name for space in spaces), *codes], f"{place}, tank or compartment")
    tanks = [space for space in spaces if isinstance(space, Tank)]
    for tank in tanks:
        with at(f'{place}, tank "{tank.name}", connected_to'):
            for name in tank.connected_to:
                find("tank", tanks, name)
    for image in images:
        spaces[image] = _piped_as_image(spaces[image], spaces[image - 1], tanks)
    return spaces


def _require_few(count: int, place: str) -> None:
    if count > MAX_SPACES:
        raise InputError(f"{place}: there are more than {MAX_SPACES:,} spaces, which is the limit. Join some.")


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
