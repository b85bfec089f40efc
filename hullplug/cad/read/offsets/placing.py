"""From offsets as they are written to points in metres, with x forward and z up."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullplug.cad.options import OFFSETS_SIZES, ImportOptions
from hullplug.cad.read.offsets import slips
from hullplug.cad.read.offsets.amounts import NUMBER, NUMBER_OR_LENGTH, Amount, Station
from hullplug.cad.read.offsets.gaps import with_gaps_settled
from hullplug.cad.read.offsets.lines import (
    Point,
    completed,
    is_upside_down,
    named_lines,
    points_of,
    twice,
    under_her_deck,
    without_bulwarks,
)
from hullplug.cad.read.offsets.page import Offset, Page
from hullplug.cad.read.offsets.scale import Scale
from hullplug.cad.read.offsets.stations import between_perpendiculars, is_from_bow, with_ends_numbered
from hullplug.errors import InputError


@dataclass
class Placed:
    points: list[Point]
    scale: Scale
    lines: list[str]  # the named ones, in the table's order
    doubts: list[str]  # that no key settles


def placed(page: Page, options: ImportOptions) -> Placed:
    stations = _stations(page)
    offsets = [offset for offset in page.written.offsets if offset.station in stations]
    if not offsets:
        raise InputError(f"{page.upright.place()}: there are no offsets under its header. Add them.")
    empty = [offset for offset in page.written.empty if offset.station in stations]
    scale = Scale(page, offsets + empty, stations, options.length_unit)
    metres = scale.metres()
    xs = dict(zip(stations, metres["x"].tolist(), strict=True))
    ys, zs = iter(metres["y"].tolist()), iter(metres["z"].tolist())
    points = [
        Point(xs[each.station], next(ys) if each.y else np.nan, next(zs) if each.z else np.nan, *each[3:6])
        for each in offsets + empty
    ]
    points, gaps = points[: len(offsets)], points[len(offsets) :]
    doubts: list[str] = []
    names: list[str] = []
    if page.written.is_list:
        is_down = False
    else:
        lines, points = named_lines(page, points), _once_each(page, offsets, points)
        is_down = is_upside_down(lines)
        lines = without_bulwarks(page, list(completed(page, scale, lines, points)), is_down)
        doubts += [*slips.in_stations(page, list(xs.values())), *slips.in_waterlines(page, points)]
        doubts += slips.in_signs(page, offsets, points, lines)
        names = [line.name for line in lines if not line.is_level]
        points = under_her_deck(page, points, lines, is_down)
        points += [point for line in lines for point in points_of(page, line, doubts)]
    if not points:
        raise InputError(
            f"{page.upright.place()}: no line has both heights and half-breadths. Head its two tables with those "
            f"words; or give each level line its height, as in {page.source.line(heights={offsets[0].heading: 1.2})}."
        )
    if not page.written.is_list and not (is_down or page.particulars.is_down or "z" in page.layout.positive):
        points = with_gaps_settled(page, points, gaps)
    slips.doubt_noted_sizes(page, scale, points)
    points = _forward(page, scale, _upright(page, scale, points, is_down), xs, stations, options)
    for name in (name for name in page.layout.heights if name not in page.written.given_heights):
        raise InputError(
            f'{page.source.path}: heights has "{name}", which is no waterline, nor a line that lacks its heights. '
            "Write its heading as the table has it."
        )
    for key in (key for key in OFFSETS_SIZES if getattr(page.layout, key) is not None):
        if key not in scale.used:
            page.table.remarks.append(
                f"{page.source.path.name} gives its own measures, so the {key} in offsets is not used."
            )
        elif isinstance(page.layout.written(key), int | float) and scale.unit in (0.3048, 0.0254):
            number = page.layout.written(key)
            done = f"The table is in feet or inches, but {key} = {number:g} is in metres."
            page.doubt(done, {key: f"{number:g} m"}, {key: f"{number:g} ft"})
    return Placed(points, scale, names, list(dict.fromkeys(doubts)))


def _stations(page: Page) -> dict[Station, Amount]:
    """Those whose places are known. One table may give the x of the stations that another only numbers."""
    written = page.written
    every = list(dict.fromkeys(offset.station for offset in written.offsets))
    known = with_ends_numbered(list(written.stations))
    for station, amount in known.items():
        if amount.unit in (NUMBER, NUMBER_OR_LENGTH):
            known[station] = written.numbered.get(amount.value, amount)
    for station in (station for station in every if station not in known):
        if same := [amount for other, amount in known.items() if other.end == station.end]:
            known[station] = same[0]
        else:
            numbers = [amount.value for amount in known.values()] or [0]
            is_first = every.index(station) < len(every) / 2
            example = min(numbers) - 0.5 if is_first == (numbers[0] <= numbers[-1]) else max(numbers) + 0.5
            line = page.source.line(station_numbers={station.text: example})
            raise InputError(
                f'{page.upright.place()}: nothing says where the station "{station.text}" is. Give its place, '
                f"counted as the others are, as in {line}."
            )
    return known


def _once_each(page: Page, offsets: Sequence[Offset], points: Sequence[Point]) -> list[Point]:
    """The points of waterlines and buttocks. A station may be repeated, as amidships is, if it is the same."""
    found: dict[tuple[float, bool, float], Point] = {}
    for offset, point in zip(offsets, points, strict=True):
        if not point.line:
            first = found.setdefault((point.x, offset.is_buttock, point.y if offset.is_buttock else point.z), point)
            if (abs(first.y), first.z) != (abs(point.y), point.z):
                raise twice(page, point)
    return list(found.values())


def _upright(page: Page, scale: Scale, points: list[Point], is_down: bool) -> list[Point]:
    """Heights that are measured down are turned, and then her lowest point is at z = 0."""
    layout = page.layout
    if "z" in layout.positive:
        is_down = layout.positive["z"].startswith("down")
    elif not is_down and not page.written.is_down:
        is_down = page.particulars.is_down
        if not is_down and _stands_on_her_deck(points):
            is_down = any("fractions" in remark or "per cent" in remark for remark in scale.remarks["z"])
            ways = ({"positive": {"z": way}} for way in (("down", "up") if is_down else ("up", "down")))
            done = "is read as measured down" if is_down else "is read as measured up"
            page.doubt(f"She is broadest at her least z and has no breadth at her greatest, which {done}.", *ways)
    sign = -1 if is_down else 1
    shift = layout.datum.get("z")
    if is_down or page.written.is_down:
        scale.remarks["z"].append(
            "measured down" + ", and with her lowest point at z = 0" * (not isinstance(shift, float))
        )
        shift = shift if isinstance(shift, float) else -min(sign * point.z for point in points)
    shift = shift if isinstance(shift, float) else 0.0
    return [point._replace(z=sign * point.z + shift) for point in points] if shift or is_down else points


def _stands_on_her_deck(points: Sequence[Point]) -> bool:
    """Whether each of her sections narrows all the way up, to nothing."""
    by_x: dict[float, list[tuple[float, float]]] = {}
    for point in points:
        by_x.setdefault(point.x, []).append((point.z, abs(point.y)))
    sections = [np.array(sorted(section)) for section in by_x.values() if any(y for _, y in section)]
    return bool(sections) and all(
        len(np.unique(each[:, 0])) == len(each) > 3 and each[-1, 1] == 0 and (np.diff(each[:, 1]) <= 0).all()
        for each in sections
    )


def _forward(
    page: Page,
    scale: Scale,
    points: list[Point],
    xs: dict[Station, float],
    stations: dict[Station, Amount],
    options: ImportOptions,
) -> list[Point]:
    """A table that runs from the bow is turned, with x = 0 at her AP or else at her last station."""
    is_turned = is_from_bow(page, xs, scale.are_numbered) if options.bow.lstrip("+") == "x" else False
    if is_turned is None and scale.are_numbered and not _is_double_ended(points):
        done = "Nothing says from which end its stations are numbered. They are read from the stern."
        page.doubt(done, {"numbered_from": "stern"}, {"numbered_from": "bow"})
    shift = page.layout.datum.get("x", 0.0)
    if is_turned and "x" not in page.layout.datum:
        ends = between_perpendiculars({station: amount.value for station, amount in stations.items()})
        last = [
            station
            for station, amount in stations.items()
            if station.end == "AP" or (scale.are_numbered and ends and amount.value == ends[1])
        ]
        shift = xs[last[0]] if last else max(xs.values())
        page.table.remarks.append(
            f"{page.source.path.name} runs from the bow, and was turned: its 0 is at x = {shift:.6g} m."
        )
    if is_turned:
        scale.remarks["x"].append("from the bow")
    return (
        [point._replace(x=shift + (-point.x if is_turned else point.x)) for point in points]
        if shift or is_turned
        else points
    )


def _is_double_ended(points: Sequence[Point]) -> bool:
    table = np.array([point[:3] for point in points])
    mirrored = table * [-1, 1, 1] + [table[:, 0].min() + table[:, 0].max(), 0, 0]
    return set(map(tuple, table.round(6).tolist())) == set(map(tuple, mirrored.round(6).tolist()))
