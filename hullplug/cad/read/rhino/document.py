"""A Rhino file as parts: which objects are read, and what is said of those that are not."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import rhino3dm

from hullplug.cad.read.parts import Reading
from hullplug.cad.read.rhino import archive
from hullplug.cad.read.rhino.objects import Placed, placed_objects
from hullplug.errors import InputError
from hullplug.names import matches

_LISTED = 8  # names in a message


def read(path: Path, solids: Sequence[str], tolerance: float) -> Reading:
    """The objects that fit `solids` by their own name, or by a block's or a layer's. With none, all that is shown."""
    model = archive.opened(path)
    try:
        found, curves = placed_objects(model, path.stem)
    except UnicodeDecodeError:
        raise InputError("one of its names is damaged. Open it in Rhino and save it anew.") from None
    if not found:
        held = f"it holds {curves:,} curves or points but no faces" if curves else "it holds no geometry"
        raise InputError(f"{held}. Loft the hull's surfaces in Rhino, and save it again.")
    reading = Reading([], [], archive.unit_of(model))
    chosen = _chosen(found, solids, reading, path.name)
    _require_surfaces(chosen)
    if chosen:
        from hullplug.cad.read.rhino.bodies import add_parts  # which loads OpenCascade

        add_parts(reading, chosen, tolerance, path.name)
    if curves and not solids:
        reading.warnings.append(f"Stray curves and points were left out: {curves}.")
    return reading


def _chosen(found: list[Placed], solids: Sequence[str], reading: Reading, file: str) -> list[Placed]:
    """A pattern takes the shown objects that fit it, and hidden ones only if it fits no others."""
    kinds = dict.fromkeys((placed.names, placed.is_shown) for placed in found)
    taken, passed_over = set(), set()
    for pattern in solids:
        fitting = {kind for kind in kinds if matches(kind[0], pattern)}
        taken |= {kind for kind in fitting if kind[1]} or fitting
        passed_over |= fitting
    if not solids:
        taken = {kind for kind in kinds if kind[1]}
        if not taken:
            raise InputError(
                f"all of its surfaces are hidden or on layers that are off: {_listed(kinds)}. "
                "Show the hull in Rhino, or name it with --solids."
            )
    # The names of hidden objects are kept back, lest a list of "all but these" bring them in.
    reading.names.extend(p.names[0] for p in found if p.is_shown or (p.names, p.is_shown) in taken)
    hidden = [kind for kind in kinds if not kind[1]]
    where = f"{file}: objects that are hidden or on layers that are off"
    if some := [kind for kind in hidden if kind in taken]:
        reading.warnings.append(f"{where} were read, as they were asked for: {_listed(some)}.")
    if some := [kind for kind in hidden if kind in passed_over and kind not in taken]:
        reading.doubts.append(
            f"{where} were left out, though they fit the names asked for: {_listed(some)}. "
            "Show them in Rhino or name them alone; or, if they are not wanted, rename or move them."
        )
    if hidden and not solids:
        reading.warnings.append(f"{where} were left out: {_listed(hidden)}. To read one, name it with --solids.")
    return [placed for placed in found if (placed.names, placed.is_shown) in taken]


def _listed(kinds: Iterable[tuple[tuple[str, ...], bool]]) -> str:
    names = list(dict.fromkeys(f'"{aliases[0]}"' for aliases, _ in kinds))
    return ", ".join(names[:_LISTED]) + (f" and {len(names) - _LISTED:,} more" if len(names) > _LISTED else "")


def _require_surfaces(chosen: list[Placed]) -> None:
    leave_out = "If it is not wanted, hide it, or choose the rest with --solids."
    for placed in chosen:
        if isinstance(placed.geometry, rhino3dm.SubD):
            raise InputError(
                f'"{placed.names[0]}" is a SubD, of which the file holds the control net but no surface. '
                f"Convert it with Rhino's ToNURBS command, and delete or hide the SubD. {leave_out}"
            )
        if placed.geometry is None:
            raise InputError(
                f'the block "{placed.names[0]}" is linked to another file, or its contents are missing. '
                f"Embed it with Rhino's BlockManager. {leave_out}"
            )
