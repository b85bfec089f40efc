"""Floodable length: the longest compartment about each point that can flood with the margin line still dry.

She is held upright, as the method has it, and is free to sink and trim. Each length is found by flooding that part
of the true hull, by lost buoyancy, and not from trim lines that are faired together.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Literal

from hullplug.errors import InputError, NoEquilibriumError
from hullplug.floating.equilibrium import Afloat, State
from hullplug.floating.loading import Loading
from hullplug.geometry.bezier import Floats
from hullplug.model.hull import Hull

_PRECISION = 2e-6  # of the hull's length


@dataclass(frozen=True)
class FloodableRow:
    """`draft` and `trim` are hers with that length flooded. `limited_by` says why it can be no longer."""

    x: float
    length: float
    permissible: float | None
    permeability: float
    draft: float | None
    trim: float
    limited_by: Literal["margin line", "end of the hull", "sinking"]


@dataclass(frozen=True)
class FloodedSpan:
    """One compartment, or several adjacent ones, against the length that is allowed at its middle."""

    aft: float
    fore: float
    permeability: float
    allowed: float

    @property
    def x(self) -> float:
        return (self.aft + self.fore) / 2

    @property
    def length(self) -> float:
        return self.fore - self.aft

    @property
    def margin(self) -> float:
        return self.allowed - self.length

    @property
    def verdict(self) -> str:
        return "pass" if self.margin >= 0 else "fail"


@dataclass(frozen=True, eq=False)
class FloodableLength:
    """`end_lengths` are, for each permeability, the longest compartments that begin at the stern and at the bow."""

    loading: Loading
    intact: State
    rows: tuple[FloodableRow, ...]
    ends: tuple[float, float]
    end_lengths: dict[float, tuple[float, float]]
    factor: float | None
    bulkheads: tuple[float, ...]
    spans: tuple[FloodedSpan, ...]
    warnings: tuple[str, ...] = ()
    reservations: tuple[str, ...] = ()  # what her files leave in doubt. With any, a pass is one "in part"

    @property
    def verdict(self) -> str | None:
        """There is none without a factor of subdivision."""
        if self.factor is None or not self.spans:
            return None
        return "pass" if all(span.verdict == "pass" for span in self.spans) else "fail"


class _Curve:
    """The floodable length at one permeability."""

    def __init__(self, hull: Hull, loading: Loading, margin_line: Floats, permeability: float) -> None:
        self.hull, self.loading, self.margin_line, self.permeability = hull, loading, margin_line, permeability
        self.stern, self.bow = hull.body.bounds[:, 0].tolist()
        self._intact = Afloat(hull, loading).at(0.0)
        self._guess = (self.bow - self.stern) / 4

    def _flooded(self, aft: float, fore: float) -> State | None:
        if fore <= aft:
            return self._intact
        part = self.hull.body.within(aft, fore, -inf, inf, -inf, inf)
        try:
            shares = () if part.is_empty else ((part, self.permeability),)
            state = Afloat(self.hull, self.loading, flooded=shares).at(0.0)
        except NoEquilibriumError:
            return None
        return state if state.is_stable_in_trim else None

    def _longest(self, span: Callable[[float], tuple[float, float]], most: float) -> tuple[float, State, float]:
        """The longest length up to `most` that leaves the margin line dry, her state then, and its clearance.

        The secant method within a bracket. A length at which she is lost has no clearance, and only closes it.
        """
        precision = _PRECISION * (self.bow - self.stern)
        dry, wet, state = 0.0, inf, self._intact
        known, length = [(0.0, self._clearance(state))], min(self._guess, most)
        for attempt in range(200):
            found = self._flooded(*span(length))
            if found is not None:
                known.append((length, self._clearance(found)))
            if found is not None and known[-1][1] >= 0:
                dry, state = length, found
            else:
                wet = length
            if dry == most or wet - dry <= precision:
                break
            length = min(1.5 * dry, most) if wet == inf else (dry + wet) / 2
            if found is not None and known[-1][1] != known[-2][1] and (attempt < 8 or attempt % 2):
                (older, above), (last, height) = known[-2:]
                root = last - height * (last - older) / (height - above)
                if 0 <= root - dry < precision / 2 and abs(last - root) < 100 * precision:
                    break
                if dry < root < (length if wet == inf else wet):
                    length = max(root - precision / 8, (dry + root) / 2)  # the answer is a length that was dry
        self._guess = dry or self._guess
        return dry, state, self._clearance(state)

    def _clearance(self, state: State) -> float:
        return float(state.waterplane.height(self.margin_line).min())

    @cached_property
    def end_lengths(self) -> tuple[float, float]:
        whole = self.bow - self.stern
        return (
            self._longest(lambda length: (self.stern, self.stern + length), whole)[0],
            self._longest(lambda length: (self.bow - length, self.bow), whole)[0],
        )

    def room(self, x: float) -> float:
        """The longest compartment about x that is all within the hull."""
        return max(2 * min(x - self.stern, self.bow - x), 0.0)

    def row(self, x: float, factor: float | None) -> FloodableRow:
        room = self.room(x)
        length, state, clearance = self._longest(lambda length: (x - length / 2, x + length / 2), room)
        touches = clearance < 1e-3 * self._clearance(self._intact) + 1e-6 * self.hull.body.size
        return FloodableRow(
            x,
            length,
            None if factor is None else min(factor * self._continued(x, length), room),
            self.permeability,
            state.draft,
            state.trim,
            "end of the hull" if length == room else "margin line" if touches else "sinking",
        )

    def _continued(self, x: float, length: float) -> float:
        """Beyond its end points the curve is carried on level, since a compartment there cannot be longer."""
        if length < self.room(x):
            return length
        return max(length, self.end_lengths[x > (self.stern + self.bow) / 2])

    def span(self, aft: float, fore: float, factor: float) -> FloodedSpan:
        x = (aft + fore) / 2
        return FloodedSpan(aft, fore, self.permeability, factor * self._continued(x, self.row(x, None).length))


def floodable_length_curves(
    hull: Hull,
    loading: Loading,
    margin_line: Floats,
    permeabilities: Sequence[float],
    stations: Sequence[float] | None = None,
    factor: float | None = None,
    bulkheads: Sequence[float] = (),
    adjacent: int = 1,
) -> FloodableLength:
    """By default at each twentieth of the length between perpendiculars, and at the curve's two end points.

    Each run of `adjacent` compartments between the `bulkheads` is held against the permissible length.
    """
    afloat = Afloat(hull, loading)
    intact = afloat.at(0.0)
    if (clearance := float(intact.waterplane.height(margin_line).min())) < 0:
        raise InputError(
            f"{loading.name}: the margin line is {-clearance:.3g} m under water before any damage, so no length is "
            "floodable. Check the loading, or give the right line as margin_line under [deck]."
        )
    stern, bow = hull.body.bounds[:, 0].tolist()
    limits = [stern, *bulkheads, bow] if bulkheads else []
    runs = list(zip(limits, limits[min(adjacent, len(limits) - 1) :], strict=False))
    rows, spans, end_lengths = [], [], {}
    for permeability in permeabilities:
        curve = _Curve(hull, loading, margin_line, permeability)
        aft, fore = end_lengths[permeability] = curve.end_lengths
        first, last = stern + aft / 2, bow - fore / 2
        usual = [x for k in range(21) if first < (x := hull.ap + hull.length * k / 20) < last]
        rows += [curve.row(x, factor) for x in stations or dict.fromkeys([first, *usual, last])]
        spans += [curve.span(aft, fore, factor or 1.0) for aft, fore in runs]
    return FloodableLength(
        loading, intact, tuple(rows), (stern, bow), end_lengths, factor, tuple(bulkheads), tuple(spans),
        tuple(afloat.warnings),
    )  # fmt: skip
