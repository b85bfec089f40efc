"""Preparing bodies: read the files, put their parts in ship axes, and have them mended."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from hullplug import units
from hullplug.cad.options import ImportOptions
from hullplug.cad.read import plausible
from hullplug.cad.read.formats import FormatOf
from hullplug.cad.read.parts import Part, Reading
from hullplug.cad.solid import Solid
from hullplug.errors import InputError, suggestion
from hullplug.geometry.bezier import Floats
from hullplug.names import matches
from hullplug.repair.mend import mend_hull, mend_solid
from hullplug.repair.record import Record, Repair, bulge, summarise
from hullplug.repair.rim import lowest_points
from hullplug.repair.soup import Origin, Soup

# What a reader may say that cannot change a solid's shape, and so is not repeated for tanks and superstructure.
_HARMLESS = ("Stray curves", "Faces of no area", "Triangles that pointed", "Faces of a solid that pointed")


def hull(paths: Sequence[Path], options: ImportOptions, format_of: FormatOf) -> Solid:
    record = Record()
    readings = [format_of(path).read(path, options) for path in paths]
    parts, unit = _parts(paths, readings, options, record)
    with _blaming(paths):
        soup = mend_hull(
            _soup(parts),
            record,
            tolerance=options.tolerance,
            mirroring=str(options.mirror),
            allow_holes=options.allow_holes,
            dry=options.dry,
        )
    name = parts[0].name if len({part.name for part in parts}) == 1 else paths[0].stem
    solid = _with_sources(_solid(name, (name,), soup, record, options), readings, options)
    warnings = (*plausible.doubts(soup, solid.body.bounds, unit), *solid.warnings)
    rim = lowest_points(np.concatenate(record.rim), soup.breadth).tolist() if record.rim else []
    is_assembly = len(parts) > 1 and any(part.is_closed for part in parts)
    return replace(solid, warnings=warnings, is_assembly=is_assembly, rim=tuple(map(tuple, rim)))


def solids(paths: Sequence[Path], options: ImportOptions, format_of: FormatOf, closed_only: bool) -> list[Solid]:
    found, of_files = [], Record()
    readings = [format_of(path).read(path, options) for path in paths]
    for part in _parts(paths, readings, options, of_files)[0]:
        if part.is_closed or not closed_only:
            record = Record()
            with _blaming(paths, f'"{part.name}": '):
                soup = mend_solid(_soup([part]), record, tolerance=options.tolerance, allow_holes=options.allow_holes)
            found.append(_solid(part.name, part.aliases, soup, record, options))
    if found:  # what the readers said of the files, once
        said = [text for text in dict.fromkeys(of_files.warnings) if not text.startswith(_HARMLESS)]
        lost = summarise([repair for repair in of_files.repairs if repair.kind == "unmeshed"])
        found[0] = replace(found[0], file_warnings=(*lost, *said))
    return [_with_sources(first, readings, options) for first in found[:1]] + found[1:]


def _with_sources(solid: Solid, readings: Sequence[Reading], options: ImportOptions) -> Solid:
    """With the tables that it was read from, and what its readers left in doubt."""
    doubts = [doubt for reading in readings for doubt in reading.doubts]
    return replace(
        solid,
        warnings=(*doubts, *solid.warnings),
        reservations=(*doubts, *solid.reservations),
        tables=tuple(account for reading in readings for account in reading.tables),
        sections=tuple(options.placed(points, reading.unit) for reading in readings for points in reading.sections),
    )


def _solid(name: str, aliases: tuple[str, ...], soup: Soup, record: Record, options: ImportOptions) -> Solid:
    warnings = (*summarise(record.repairs), *dict.fromkeys([*record.warnings, *record.doubts]))
    solid = Solid(name, aliases, soup.patches, soup.origins, options.tolerance, tuple(record.repairs), warnings)
    return replace(solid, reservations=tuple(dict.fromkeys(record.doubts)))


@contextlib.contextmanager
def _blaming(paths: Sequence[Path], place: str = "") -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{', '.join(map(str, paths))}: {place}{error}") from None


def _parts(
    paths: Sequence[Path], readings: Sequence[Reading], options: ImportOptions, record: Record
) -> tuple[list[Part], float | None]:
    """The chosen parts in ship axes, and the unit that the last file's numbers were taken in."""
    parts, names = [], []
    for path, reading in zip(paths, readings, strict=True):
        placed = [replace(part, patches=options.placed(part.patches, reading.unit)) for part in reading.parts]
        parts += placed
        names += reading.names
        record.warnings += reading.warnings
        for face in reading.remeshed:
            patches = np.concatenate([part.patches[part.faces == face] for part in placed])
            record.add("remeshed", patches, "a face that OpenCascade would not mesh, triangulated from its edges")
        record.repairs += [_unmeshed(options.placed(corners, reading.unit)) for corners in reading.unmeshed]
        if reading.unit is None and options.length_unit is None:
            record.warnings.append(
                f"{path.name} has no unit and was read in metres. If that is wrong, pass --length-unit."
            )
    with _blaming(paths):
        for pattern in options.solids:
            if not any(matches(part.aliases, pattern) for part in parts):
                raise InputError(f'it has no solid named "{pattern}". {suggestion(pattern, names)}')
        if not parts:
            raise InputError("none of its faces has any area. Export the hull's surfaces again.")
    return parts, units.factor(options.length_unit, "m") if options.length_unit else reading.unit


def _unmeshed(corners: Floats) -> Repair:
    """Its size is known only from its corners."""
    place, extent = tuple(corners.mean(axis=0).tolist()), tuple(np.ptp(corners, axis=0).tolist())
    spokes = corners - place
    _, width, length = np.sort(np.ptp(spokes @ np.linalg.eigh(spokes.T @ spokes)[1], axis=0)).tolist()
    description = "a face that cannot be meshed, left out; its gap is closed below"
    return Repair("unmeshed", description, place, extent, 0.0, bulge(length * width, width))


def _soup(parts: Sequence[Part]) -> Soup:
    """All the patches, with faces and shells numbered throughout."""
    soups, faces, shells = [], 0, 0
    for part in parts:
        own_faces, own_shells = (np.unique(labels, return_inverse=True)[1] for labels in (part.faces, part.shells))
        soups.append(
            Soup.of(part.patches, own_faces + faces, Origin.FILE, np.where(part.shells < 0, -1, own_shells + shells))
        )
        faces += int(own_faces.max()) + 1
        shells += int(own_shells.max()) + 1
    return Soup.concatenate(soups)
