"""A table of offsets: read as a list of points or as a grid, and handed to the loft as sections."""

import re
from pathlib import Path

import numpy as np

from hullplug import units
from hullplug.cad.options import ImportOptions
from hullplug.cad.read.loft import loft
from hullplug.cad.read.parts import Part, Reading
from hullplug.errors import InputError
from hullplug.tables.for_plugins import Row, Table, read_table

MAX_STATIONS = 1_000
MAX_OFFSETS = 20_000

_X = r"x( .*)?|station x|distance( .*)?"
_Y = r"y( .*)?|half ?(breadth|beam)s?( .*)?|hb"
_Z = r"z( .*)?|height( .*)?"
_EXPECTED = 'the columns "x", "y" (half-breadth) and "z"; or "x" and then the height of each waterline'

Points = list[tuple[float, float, float]]


def read(path: Path, options: ImportOptions) -> Reading:
    tolerance = options.tolerance
    table = read_table(path, _is_header, _EXPECTED)
    warnings = list(table.warnings)
    x, y = table.column(_X), table.column(_Y)
    assert x is not None
    unit = _unit(table, x)
    points = _grid(table, x) if y is None else _list(table, x, y, unit, warnings)
    if len(points) > MAX_OFFSETS:
        raise InputError(f"{path}: it has more than {MAX_OFFSETS:,} offsets, which is the limit. Thin them out.")
    if all(point[1] <= 0 for point in points):
        points = [(x, -y, z) for x, y, z in points]
    if behind := [point for point in points if point[1] < 0]:
        raise InputError(
            f"{path}: the half-breadth {behind[0][1]:g} at x = {behind[0][0]:g} is negative. Give one side only."
        )
    stations: dict[float, list[tuple[float, float]]] = {}
    for along, out, up in points:
        stations.setdefault(along, []).append((out, up))
    if not 2 <= len(stations) <= MAX_STATIONS:
        raise InputError(
            f"{path}: it has {len(stations)} stations, and 2 to {MAX_STATIONS:,} can be lofted. Check column x."
        )
    xs = sorted(stations)
    sections = [np.array(sorted(stations[along], key=lambda point: point[::-1])) for along in xs]
    for along, section in list(zip(xs, sections, strict=True))[1:-1]:
        if section[-1, 1] == section[0, 1]:
            raise InputError(
                f"{path}: the station at x = {along:g} has points at one height only. Add more, or remove it."
            )
    sizes = np.ptp([*points, (xs[0], 0, points[0][2])], axis=0)
    if sizes.min() < 1e-3 * sizes.max() or np.diff(xs).min() < 1e-6 * sizes[0]:
        raise InputError(
            f"{path}: the offsets span {sizes[0]:g} by {sizes[1]:g} by {sizes[2]:g}, with stations as close as "
            f"{np.diff(xs).min():g}, which is no hull. Look for a mistyped number, or a column in another unit."
        )
    try:
        patches = loft(np.array(xs), sections, tolerance)
    except InputError:
        raise InputError(
            f"{path}: no fair surface follows these offsets. Look for a mistyped number, or pass a larger --tolerance."
        ) from None
    if len(patches) == 0:
        raise InputError(f"{path}: the offsets enclose nothing. Give half-breadths at two heights or more.")
    warnings.append(
        f"The hull was lofted through {len(points)} offsets on {len(xs)} stations, and ends flat at the first and last."
    )
    part = Part(path.stem, (path.stem,), patches, np.zeros(len(patches), np.int64), np.full(len(patches), -1))
    return Reading([part], [part.name], unit, warnings=warnings)


def _is_header(words: list[str]) -> bool:
    has = [any(re.fullmatch(pattern, word) for word in words) for pattern in (_X, _Y, _Z)]
    return has[0] and (all(has) or sum(bool(re.fullmatch(r"[\d ]+", word)) for word in words) >= 2)


def _unit(table: Table, column: int) -> float | None:
    name = table.unit(column)
    try:
        return units.factor(name, "m") if name else None
    except InputError as error:
        raise InputError(f"{table.place(table.header, column)}: {error}") from None


def _list(table: Table, x: int, y: int, unit: float | None, warnings: list[str]) -> Points:
    z = table.column(_Z)
    if z is None:
        raise InputError(f"{table.path}: there is no column z. Give {_EXPECTED}.")
    scale_y, scale_z = ((_unit(table, column) or unit or 1) / (unit or 1) for column in (y, z))
    points, blank = [], []
    for row in table.rows:
        out, up = table.optional_number(row, y), table.optional_number(row, z)
        if out is None or up is None:
            blank.append(row.number)
        else:
            points.append((table.number(row, x), out * scale_y, up * scale_z))
    if blank:
        warnings.append(f"Rows of offsets that lack a half-breadth or a height were left out: {len(blank)}.")
    return points


def _grid(table: Table, x: int) -> Points:
    header = Row(
        table.header.number,
        [
            re.sub(r"\s*[(\[]?[a-z]+[)\]]?$", "", str(cell)) if isinstance(cell, str) else cell
            for cell in table.header.cells
        ],
    )
    heights = {column: table.number(header, column) for column in range(x + 1, len(header.cells))}
    if len(set(heights.values())) < len(heights):
        raise InputError(f"{table.place(table.header)}: two waterlines have the same height. Remove one.")
    if len({table.number(row, x) for row in table.rows}) < len(table.rows):
        raise InputError(f"{table.path}: two rows have the same x. Remove one.")
    return [
        (table.number(row, x), out, up)
        for row in table.rows
        for column, up in heights.items()
        if (out := table.optional_number(row, column)) is not None
    ]
