"""Reading a GHS geometry file (.GF), after Creative Systems' "Geometry File Format" (1997-1999).

Shapes (*) are series of sections; components (**) place and mirror them; parts (***) gather components. All is
in feet, with longitudinal positive aft and transverse positive to starboard.
"""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hullplug.cad.read.ghs_deductions import deducted
from hullplug.cad.read.parts import Part, Reading
from hullplug.cad.sections import signed_area
from hullplug.errors import InputError
from hullplug.files import MEGABYTE, read_text
from hullplug.geometry import bezier, caps
from hullplug.geometry.bezier import Floats
from hullplug.names import at, is_chosen
from hullplug.units import FOOT

MAX_BYTES = 20 * MEGABYTE
MAX_COUNT = 2_000  # sections in a shape, points in a section, or components in a part; GHS itself stops at 255
MAX_POINTS = 250_000
MAX_DEDUCTIONS = 50
_DISPLACER = 1


class _Shape(NamedTuple):
    stations: Floats
    sections: list[Floats]
    is_plated: bool


class _Component(NamedTuple):
    name: str
    side: float  # 1 as it is, −1 mirrored, 0 both
    effectiveness: float
    shift: list[float]
    shape: _Shape


class _Lines:
    def __init__(self, path: Path, text: str) -> None:
        self.path, self.number = path, 1
        rows = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1)]
        self.rows = [row for row in reversed(rows) if not row[1].startswith("\\")]

    def fault(self, cause: str) -> InputError:
        return InputError(f"{self.path}, line {self.number}: {cause}. Write the geometry file again from GHS.")

    def text(self, may_be_blank: bool = False) -> str:
        while self.rows:
            self.number, line = self.rows.pop()
            if line or may_be_blank:
                return line
        raise self.fault('the file is cut short or is no GHS geometry file: it lacks the closing "****"')

    def numbers(self, count: int) -> list[float]:
        line = self.text()
        try:
            found = [float(field) for field in line.replace(",", " ").split()[:count]]
        except ValueError:
            found = []
        if len(found) < count or not all(math.isfinite(value) and abs(value) < 1e7 for value in found):
            raise self.fault(f'"{line[:40]}" should begin with {count} number{"s" * (count > 1)}')
        return found

    def count(self, value: float, least: int) -> int:
        if value % 1 or not least <= value <= MAX_COUNT:
            raise self.fault(f"the count {value:g} is not a whole number from {least} to {MAX_COUNT:,}")
        return int(value)


def read(path: Path, solids: Sequence[str], length_unit: str | None = None) -> Reading:
    """The displacing parts, or the parts and components that `solids` names, in feet and in ship axes."""
    text, warning = read_text(path, MAX_BYTES)
    found = _parts(_Lines(path, text))
    reading = Reading([], [name for name, _, _ in found], FOOT, warnings=[warning] if warning else [])
    if length_unit is None:
        _question_the_unit(path, text, reading)
    chosen = [
        (name, kind, [each for each in components if is_chosen((name, each.name), solids)])
        for name, kind, components in found
        if solids or kind == _DISPLACER
    ]
    with at(path):
        _check(chosen)
        for name, _, components in chosen:
            _add_part(reading, name, components)
    if not solids and not reading.parts:
        raise InputError(f"{path}: it has no displacing part with any volume. Name a part with --solids.")
    return reading


def _question_the_unit(path: Path, text: str, reading: Reading) -> None:
    """P:M only says how GHS should show lengths, but some versions of FREE!ship write the numbers in metres too."""
    head = text.partition("\n*")[0]
    if re.search(r"^[ \t]*P:[ \t]*M", head, re.MULTILINE | re.IGNORECASE) and "\\Written by hullplug" not in head:
        (reading.doubts if re.search("FREE!?ship", head, re.IGNORECASE) else reading.warnings).append(
            f"{path.name} was read in feet, as GHS writes it even under P:M. FREE!ship may write metres there. "
            "Check her length, and pass --length-unit m or --length-unit ft."
        )


def _check(parts: list[tuple[str, float, list[_Component]]]) -> None:
    """A tank's effectiveness is its permeability, which is not read; what deducts from it must do so in full."""
    count = deductions = 0
    for name, kind, components in parts:
        adding = {each.effectiveness for each in components if each.effectiveness > 0}
        for component in components:
            share = component.effectiveness
            if (kind == _DISPLACER and abs(share) != 1) or (share <= 0 and adding != {-share}):
                raise InputError(
                    f'the component "{component.name}" of "{name}" has an effectiveness of {share:g}, and hullplug '
                    "can only add whole components, or deduct them from those. Choose the others by name with "
                    "--solids, and allow for this one as a weight or a flooded compartment."
                )
            count += sum(map(len, component.shape.sections)) * (2 if component.side == 0 else 1)
            deductions += share < 0
            if count > MAX_POINTS or deductions > MAX_DEDUCTIONS:
                raise InputError(
                    f"it has more than {MAX_POINTS:,} points with both sides, or {MAX_DEDUCTIONS} components that "
                    "deduct, which is the limit. Use fewer, or choose parts with --solids."
                )


def _add_part(reading: Reading, name: str, components: list[_Component]) -> None:
    shapes = [(each, bezier.flat_patches(_triangles(each, reading.warnings))) for each in components]
    added = [(each.name, patches) for each, patches in shapes if each.effectiveness > 0 and len(patches)]
    if cutters := [(each.name, patches) for each, patches in shapes if each.effectiveness < 0 and len(patches)]:
        added = deducted(added, cutters, reading.doubts)
    for component, patches in added:
        labels = np.full(len(patches), len(reading.parts))
        reading.parts.append(Part(name, (name, component), patches, labels, labels))


def _parts(lines: _Lines) -> list[tuple[str, float, list[_Component]]]:
    shapes: dict[str, _Shape] = {}
    components: dict[str, _Component] = {}
    parts = []
    while (mark := lines.text()) != "****":  # titles, sounding tubes, margins and critical points are passed over
        if mark == "*":
            name = lines.text()
            shapes[name] = _shape(lines)
        elif mark == "**":
            name, (side,) = lines.text(), lines.numbers(1)
            if side not in (-1, 0, 1):
                raise lines.fault(f"the side factor {side:g} is none of -1, 0 and 1")
            (effectiveness,), shift, shape = lines.numbers(1), lines.numbers(3), lines.text()
            if shape not in shapes:
                raise lines.fault(f'no shape "{shape[:40]}" comes before this component')
            components[name] = _Component(name, side, effectiveness, shift, shapes[shape])
        elif mark == "***":
            name, _fluid = lines.text().partition("\\")[0].strip(), lines.text(may_be_blank=True)
            (kind,), _gravity, _reference = lines.numbers(1), lines.text(), lines.text()
            members = []
            for _ in range(lines.count(lines.numbers(1)[0], 1)):
                if (member := lines.text()) not in components:
                    raise lines.fault(f'no component "{member[:40]}" comes before this part')
                members.append(components[member])
            parts.append((name, kind, members))
    return parts


def _shape(lines: _Lines) -> _Shape:
    stations: list[float] = []
    sections = []
    for _ in range(lines.count(lines.numbers(1)[0], 2)):
        location, count = lines.numbers(2)
        if stations and location < stations[-1]:
            raise lines.fault(f"the section at {location:g} is out of order")
        stations.append(location)
        sections.append(np.array([lines.numbers(2) for _ in range(lines.count(count, 1))]))
    thicknesses = lines.rows[-1][1] if lines.rows and not lines.rows[-1][1][:1].isalpha() else ""
    return _Shape(np.array(stations), sections, any(digit in thicknesses for digit in "123456789"))


def _triangles(component: _Component, warnings: list[str]) -> Floats:
    """Outward triangles in ship axes: flat strips from each section to the next, and the two ends."""
    stations, sections, is_plated = component.shape
    if component.side == 0:  # a half that is not closed by itself is closed on the centreplane
        sections = [
            s if len(s) > 3 and (s[0] == s[-1]).all() else np.vstack([s[0] * [0, 1], s, s[-1] * [0, 1]])
            for s in sections
        ]
    rings = [np.insert(section, 0, x, axis=1) for x, section in zip(stations, sections, strict=True)]
    ends = [rings[0][::-1], rings[-1]]
    ends = [end[(end != np.roll(end, 1, axis=0)).any(axis=1)] for end in ends]
    triangles = np.concatenate(
        [*(_strip(*pair) for pair in pairwise(rings)), *(end[caps.triangulate(end)] for end in ends if len(end) > 2)]
    )
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).any(axis=2).all(axis=1)]
    volume = float(np.linalg.det(triangles - rings[0][0]).sum() / 6)
    trapezoids = float(np.trapezoid([signed_area(section) for section in sections], stations))
    if abs(volume - trapezoids) > 3e-3 * abs(trapezoids):
        warnings.append(
            f'Joined by flat plates, the sections of "{component.name}" hold {abs(volume / (trapezoids or 1)):.1%} of '
            "their volume by the trapezoidal rule, which GHS assumes. Add sections where the shape changes quickly."
        )
    if is_plated:
        warnings.append(
            f'"{component.name}" has a shell thickness, so its sections already include the shell: its volume is to '
            "the outside of the plating, and not moulded. Do not add the shell again."
        )
    mirrored = triangles[:, ::-1] * [1, -1, 1]
    if component.side == 0:
        off_centre = triangles[..., 1].any(axis=1)
        triangles = np.concatenate([triangles[off_centre], mirrored[off_centre]])
    return ((mirrored if component.side < 0 else triangles) + component.shift) * [-1, -1, 1] + 0.0


def _strip(one: Floats, other: Floats) -> Floats:
    """The triangles between two sections whose rungs are shortest in all, first to first and last to last."""
    rungs = np.linalg.norm(one[:, None, 1:] - other[:, 1:], axis=2)
    sums = np.cumsum(rungs, axis=1)
    costs = sums.copy()
    for i in range(1, len(one)):
        costs[i] = sums[i] + np.minimum.accumulate(costs[i - 1] + rungs[i] - sums[i])
    i, j = len(one) - 1, len(other) - 1
    triangles = [(one[i], one[0], other[j]), (one[0], other[0], other[j])]
    while i or j:
        if j == 0 or (i and costs[i - 1, j] <= costs[i, j - 1]):
            triangles.append((one[i - 1], one[i], other[j]))
            i -= 1
        else:
            triangles.append((one[i], other[j], other[j - 1]))
            j -= 1
    return np.array(triangles)
