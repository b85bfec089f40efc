"""Offsets in metres: from units, from fractions of her dimensions, and from numbers with a spacing."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from hullplug.cad.read.offsets.amounts import GIVEN, NUMBER, NUMBER_OR_LENGTH, RATIOS, Amount, Station
from hullplug.cad.read.offsets.page import Offset, Page
from hullplug.cad.read.offsets.stations import between_perpendiculars
from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats
from hullplug.names import at
from hullplug.tables.headings import unit_factor

_EXAMPLES = {"length": "100 m", "breadth": "16 m", "draft": "6 m", "depth": "9 m", "spacing": "2.5 m",
             "waterline_spacing": "0.5 m", "buttock_spacing": "0.5 m"}  # fmt: skip
_RATIO_OF = {"x": "L", "y": "B/2", "z": "T"}
# The extents that hulls have, each over another's: length, half-breadth and height.
_PROPORTIONS = {("x", "y"): (1.5, 50), ("x", "z"): (1, 60), ("y", "z"): (0.1, 8)}
_NUMBERS = (NUMBER, NUMBER_OR_LENGTH)


def is_length(unit: str) -> bool:
    return bool(unit) and unit not in (*_NUMBERS, GIVEN) and unit.lstrip("%") not in (*RATIOS, "")


def _in_unit(amount: Amount, said: str | None, noted: str) -> Amount:
    """The ship file's unit goes before the amount's own, and that before the one in the notes."""
    return Amount(amount.value, said) if said else amount.in_default(noted)


class Scale:
    """`unit` is the one that the table is said to be in, in m. The option `length_unit` stands in for it."""

    def __init__(
        self, page: Page, offsets: Sequence[Offset], stations: dict[Station, Amount], given: str | None
    ) -> None:
        self.page, self.layout, self.notes = page, page.layout, page.particulars
        self.remarks: dict[str, list[str]] = {axis: [] for axis in "xyz"}
        self.units: dict[str, dict[str, None]] = {axis: {} for axis in "xyz"}  # that each was read in
        self.used: set[str] = set()
        self.are_numbered = False
        self.amounts = {
            "x": list(stations.values()),
            "y": [each.y for each in offsets if each.y],
            "z": [each.z for each in offsets if each.z],
        }
        for axis, amounts in self.amounts.items():
            said = self.layout.units.get(axis)
            noted = self.notes.units.get(axis) or self.notes.units.get("", "")
            kept = (GIVEN, *_NUMBERS) if getattr(self.layout, _spacing_key(axis)) else (GIVEN,)
            self.amounts[axis] = [each if each.unit in kept else _in_unit(each, said, noted) for each in amounts]
        self._own = {
            axis: Counter(each.unit for each in amounts if is_length(each.unit)).most_common(1)
            for axis, amounts in self.amounts.items()
        }
        found = [own[0][0] for axis, own in self._own.items() if own and axis not in self.layout.units]
        found += [own[0][0] for own in self._own.values() if own] + [
            unit for unit in self.notes.units.values() if is_length(unit)
        ]
        self._main = next(iter(found), "") or ("" if given else self._unit_of_sizes())
        with at(page.sheet.place()):
            self.unit = unit_factor(self._main, "m") if self._main else None
            self.taken = unit_factor(given, "m") if given else self.unit or 1.0
        self._stations, self._extents = stations, dict[str, float]()
        self.has_bare = False

    def _unit_of_sizes(self) -> str:
        """A table with no unit is likely to be in that of its spacing or length."""
        units = [size.unit for size in self.notes.sizes.values() if is_length(size.unit)]
        if not re.search(r'\d ?(ft|feet|foot|in|inch|inches)"', self.layout.with_keys()) and not {"ft", "in"} & {
            *units
        }:
            return ""
        if any(not each.unit and each.value > 1 for each in self.amounts["y"]):
            units_of = ({"units": dict.fromkeys("yz", unit)} for unit in ("ft", "in"))
            self.page.doubt("It has no unit, and is read in feet, like the lengths that go with it.", *units_of)
        return "ft"

    def _factor(self, unit: str) -> float:
        with at(self.page.sheet.place()):
            return unit_factor(unit, "m") * self.taken / (self.unit or self.taken) if unit else self.taken

    def size(self, key: str) -> float | None:
        """One of her dimensions or spacings in m, from the ship file or else from the notes."""
        self.used.add(key)
        if (given := getattr(self.layout, key)) is not None:
            return float(given)
        noted = self.notes.sizes.get(key)
        if noted and not noted.unit and self._main not in ("", "m", "ft"):
            self.page.doubt(
                f"The {key.replace('_', ' ')} in its notes has no unit, and is read in {self._main}.",
                *({key: f"{noted.value:g} {unit}"} for unit in (self._main, "m")),
            )
        return noted.value * self._factor(noted.unit) if noted and noted.unit not in RATIOS else None

    def noted(self, key: str) -> float | None:
        """One of her dimensions in m, if the notes give it with a unit."""
        size = self.notes.sizes.get(key)
        return size.value * self._factor(size.unit) if size and is_length(size.unit) else None

    def metres(self) -> dict[str, Floats]:
        """For each axis, its amounts in their order."""
        self._settle_ratios()
        self._settle_stations()
        for axis, lines in (("z", "waterline"), ("y", "buttock")):
            self._settle_lines(axis, lines)
        self._require_sizes()
        values = {axis: np.array([each.value for each in amounts]) for axis, amounts in self.amounts.items()}
        bare = {}
        for axis, amounts in self.amounts.items():
            units = np.array([each.unit for each in amounts])
            for unit in filter(None, dict.fromkeys(units.tolist())):
                values[axis][units == unit] *= self._metres_in(axis, unit)
            bare[axis] = (units == "") & (values[axis] != 0)
            if (known := values[axis][units != ""]).any() and (np.ptp(known) or axis == "y"):
                self._extents[axis] = float(abs(known).max() if axis == "y" else np.ptp(known))
        for axis in (axis for axis in "yzx" if bare[axis].any()):
            size = float(
                abs(values[axis][bare[axis]]).max() if axis == "y" or axis in self._extents else np.ptp(values[axis])
            )
            values[axis][bare[axis]] *= self._factor(self._bare_unit(axis, size))
        return values

    def _metres_in(self, axis: str, unit: str) -> float:
        if unit == GIVEN:
            return 1.0
        if is_length(unit):
            self.units[axis][unit] = None
            return self._factor(unit)
        key, share = RATIOS[unit.lstrip("%")] if unit not in _NUMBERS else (_spacing_key(axis), 1)
        size = self._spacing() if key == "spacing" else self.size(key)
        assert size is not None
        kind = "numbers" if unit in _NUMBERS else f"{'per cent' if '%' in unit else 'fractions'} of {unit.lstrip('%')}"
        self.remarks[axis].append(f"as {kind}, with a {key.replace('_', ' ')} of {size:.6g} m")
        return size * share * (0.01 if "%" in unit else 1)

    def _replace(self, axis: str, old: Sequence[str], new: str) -> None:
        self.amounts[axis] = [Amount(each.value, new) if each.unit in old else each for each in self.amounts[axis]]

    def _values(self, axis: str, units: Sequence[str]) -> Floats:
        return np.unique([each.value for each in self.amounts[axis] if each.unit in units])

    def _settle_ratios(self) -> None:
        """Bare numbers of about 1 are fractions too, if others are, or if the ship file gives that dimension."""
        has_ratio = any(each.unit.lstrip("%") in RATIOS for amounts in self.amounts.values() for each in amounts)
        for axis, most in (("x", 1.2), ("y", 1.001), ("z", 3)):
            self._replace(axis, ["%"], "%" + _RATIO_OF[axis])
            values = self._values(axis, ["", NUMBER_OR_LENGTH] if axis == "x" else [""])
            key = RATIOS[_RATIO_OF[axis]][0]
            is_said = getattr(self.layout, key) is not None and (axis != "z" or has_ratio)
            is_said |= axis == "y" and len(values) > 2 and values[-1] == 1 and (has_ratio or key in self.notes.sizes)
            if is_said and len(values) and 0.9 < abs(values).max() <= most and not self._own[axis]:
                self._replace(axis, ["", NUMBER_OR_LENGTH] if axis == "x" else [""], _RATIO_OF[axis])
                has_ratio = True
        self._doubt_fractions()
        if self._values("y", ["B"]).max(initial=0) > 0.75 and "y" not in self.layout.units:
            self._replace("y", ["B"], "B/2")
            self.page.doubt("Its half-breadths reach B, so B is read as half her breadth.", {"units": {"y": "B/2"}})

    def _doubt_fractions(self) -> None:
        """Bare half-breadths that stop at exactly 1, and bare waterlines about 1 beside fractions."""
        ys, zs = self._values("y", [""]), self._values("z", ["", NUMBER_OR_LENGTH])
        is_y = len(ys) > 5 and ys[-1] == 1 and not self._main and len(self._values("x", (*_NUMBERS, "L"))) > 0
        is_z = 1 in zs and zs[-1] <= 3 and (is_y or len(self._values("y", ["B", "B/2"])) > 0)
        for axis, what, is_doubtful in (("y", "half-breadths", is_y), ("z", "heights", is_z)):
            if is_doubtful and not self._own[axis] and not getattr(self.layout, _spacing_key(axis)):
                key = RATIOS[_RATIO_OF[axis]][0]
                done = f"Its {what} have no unit and are read as lengths, but may be fractions of her {key}."
                self.page.doubt(done, {"units": {axis: self._main or "m"}}, {"units": {axis: _RATIO_OF[axis]}})

    def _settle_stations(self) -> None:
        given, noted, values = self.layout, self.notes.sizes.get("spacing"), self._values("x", _NUMBERS)
        if given.spacing is not None:
            self._replace("x", [""], NUMBER)
        elif noted and np.isclose(np.diff(self._values("x", [""])), noted.value).sum() > 1:
            self._replace("x", [""], noted.unit)
        elif len(values) > 1 and not len(self._values("x", [NUMBER])):
            length = self.size("length")
            is_measured = (values * 8 % 1).any() or np.diff(values).max() > 1
            if noted and np.isclose(np.diff(values), noted.value).sum() * 2 >= len(values) and noted.value != 1:
                self._replace("x", _NUMBERS, noted.unit)
            elif is_measured and not noted and not (length and np.ptp(values) * self.taken < 0.7 * length):
                self._replace("x", _NUMBERS, self.notes.units.get("x") or self.notes.units.get("", ""))
                if not length and "x" not in self.notes.units and not (values * 8 % 1).any():
                    done = "Its stations have no unit and no spacing, and are read as distances."
                    self.page.doubt(done, {"units": {"x": self._main or "m"}}, {"spacing": _EXAMPLES["spacing"]})
        self.are_numbered = bool(len(self._values("x", _NUMBERS)))
        self._replace("x", _NUMBERS, NUMBER)

    def _spacing(self) -> float | None:
        spacing = None if self.layout.length and not self.layout.spacing else self.size("spacing")
        numbers = {
            station: amount.value for station, amount in self._stations.items() if amount.unit in (*_NUMBERS, "")
        }
        if (
            spacing is None
            and numbers
            and (length := self.size("length"))
            and (ends := between_perpendiculars(numbers))
        ):
            return length / (ends[1] - ends[0])
        return spacing

    def _settle_lines(self, axis: str, lines: str) -> None:
        key, values = f"{lines}_spacing", self._values(axis, [NUMBER_OR_LENGTH])
        noted, is_given = self.notes.sizes.get(key), getattr(self.layout, key) is not None
        is_whole = len(values) > 0 and not (values * 4 % 1).any() and values.max() <= 40
        if is_given and not len(self._values(axis, _NUMBERS)) and not (self._values(axis, [""]) * 4 % 1).any():
            self._replace(axis, [""], NUMBER)
        elif (
            noted
            and len(values) > 1
            and not is_given
            and np.isclose(np.diff(values), noted.value).any()
            and noted.value != 1
        ):
            self._replace(axis, [NUMBER_OR_LENGTH], noted.unit)
        elif len(values) and not is_given and not (noted and is_whole):
            unit = self.notes.units.get(axis) or self.notes.units.get("", "")
            counts = is_whole and values.max() < 1.5 * len(values) and np.diff(values).max(initial=1) == 1
            if counts and (unit or self._main) in ("mm", "cm"):
                return
            self._replace(axis, [NUMBER_OR_LENGTH], unit)
            done = f"The numbers of its {lines}s are read as their {'heights' if axis == 'z' else 'half-breadths'}."
            if counts:
                self.page.doubt(done, {key: f"1 {unit or self._main or 'm'}"}, {key: _EXAMPLES[key]})
            elif is_whole:
                self.page.table.remarks.append(
                    f"{done} If they count them, write {self.page.source.line(**{key: _EXAMPLES[key]})}."
                )

    def _require_sizes(self) -> None:
        lacking = {}
        for axis, amounts in self.amounts.items():
            for unit in dict.fromkeys(each.unit for each in amounts):
                if unit in _NUMBERS and (self._spacing() if axis == "x" else self.size(_spacing_key(axis))) is None:
                    kind = {"x": "stations", "y": "buttocks", "z": "waterlines"}[axis]
                    lacking[_spacing_key(axis)] = f"its {kind} are only numbered"
                elif (ratio := RATIOS.get(unit.lstrip("%"))) and self.size(ratio[0]) is None:
                    lacking[ratio[0]] = "it has fractions of her dimensions"
        if lacking:
            line = self.page.source.line(**{key: _EXAMPLES[key] for key in _EXAMPLES if key in lacking})
            raise InputError(
                f"{self.page.source.path}: {', and '.join(dict.fromkeys(lacking.values()))}. Put her own figures in "
                f"{line}, under [hull] or after --offsets."
            )

    def _bare_unit(self, axis: str, size: float) -> str:
        """That of the rest of the table; or, in doubt, another if only that gives her the proportions of a hull."""
        self.has_bare = True
        first = self._own[axis][0][0] if self._own[axis] else self._main
        family = ["ft", "in"] if first and unit_factor(first, "m") in (0.3048, 0.0254) else ["m", "mm", "cm"]
        fitting = [unit for unit in (first, *family) if self._is_plausible(axis, size * self._factor(unit))]
        is_borrowed = axis == "x" and bool(first) and not self._own[axis] and not self.notes.units
        is_absurd = "x" in self._extents and not 1e-3 < size * self._factor(first) / self._extents["x"] < 10
        may_change = is_absurd or is_borrowed or bool(self._own[axis])
        may_be_inches = first == "ft" and axis == "y" and size * self._factor(first) > self._extents.get("x", np.inf)
        unit = fitting[0] if fitting and may_change else first
        is_mixed = (
            len({own[0][0] for own in self._own.values() if own}) > 1 and not self._own[axis] and not self._own["x"]
        )
        if unit != first or is_mixed or may_be_inches or (is_borrowed and self._factor(unit) != 1):
            what = {"x": "distances along her", "y": "half-breadths", "z": "heights"}[axis]
            other = next(each for each in family if each != unit)
            lines: list[dict[str, object]] = [
                {_spacing_key(axis): f"1 {each}"} if self._own[axis] else {"units": {axis: each}}
                for each in (unit, other)
            ]
            self.page.doubt(f"Its {what} that have no unit are read in {unit}.", *lines)
        self.units[axis][unit] = None
        return unit

    def _is_plausible(self, axis: str, size: float) -> bool:
        if axis in self._extents:
            return 0.15 < size / self._extents[axis] < 6
        sizes = self._extents | {axis: size}
        return all(
            low <= sizes[one] / sizes[other] <= high
            for (one, other), (low, high) in _PROPORTIONS.items()
            if axis in (one, other) and sizes.get(one) and sizes.get(other)
        )


def _spacing_key(axis: str) -> str:
    return {"x": "spacing", "y": "buttock_spacing", "z": "waterline_spacing"}[axis]
