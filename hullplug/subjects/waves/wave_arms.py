"""Righting arms in still water and on waves, side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from hullplug.floating.equilibrium import Afloat
from hullplug.floating.gz_curve import GzCurve, upright_remarks
from hullplug.floating.on_wave import OnWave, Wave
from hullplug.geometry.bezier import Floats
from hullplug.model.wording import Quantity, worded


@dataclass(frozen=True, eq=False, kw_only=True)
class WaveCurve(GzCurve):
    """GZ with the wave in one place; `wave` is None in still water. Drafts are to the still level."""

    name: str
    openings: Floats = field(repr=False)

    @property
    def wave(self) -> Wave | None:
        return self.afloat.wave if isinstance(self.afloat, OnWave) else None

    @property
    def side(self) -> int:
        """That which she leans to: 1 for starboard, or if she is upright, and −1 for port."""
        return -1 if self.equilibrium.heel < 0 else 1

    @cached_property
    def downflooding_angle(self) -> float | None:
        """To that `side`; None if no opening goes under by 90°."""
        found = self.afloat.immersion(self.openings, self.side)
        return self.side * found[0] if found and found[0] <= 90 else None


@dataclass(frozen=True, eq=False)
class WaveArms:
    still: WaveCurve
    waves: tuple[WaveCurve, ...]
    damage: str | None = None
    remarks: tuple[str, ...] = ()  # on them all

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        of_cases = (text for case in (self.still, *self.waves) for text in _remarks(case))
        return *dict.fromkeys(of_cases), *self.remarks


def wave_curve(name: str, afloat: Afloat, heels: Sequence[float], openings: Floats) -> WaveCurve:
    return WaveCurve(tuple(afloat.states(heels)), afloat, name=name, openings=openings)


def _remarks(case: WaveCurve) -> Iterator[str]:
    if abs(case.equilibrium.heel) >= 90:
        yield f"{case.name}: she capsizes."
    elif case.gm < 0 and case.equilibrium.heel:
        loll = abs(case.equilibrium.heel)
        yield worded("{}: GM is negative ({:.3f}) and she lolls to {:.1f}°.", case.name, Quantity(case.gm), loll)
    yield from (worded("{}: {}", case.name, text) for text in upright_remarks(case.afloat))
    if edge := case.afloat.immersion(case.afloat.hull.solid.closed_deck, case.side):
        yield (
            f"{case.name}: the deck that hullplug closed goes under at {edge[0]:.1f}°. "
            "Beyond that heel, GZ rests on that deck being watertight."
        )
    yield from case.afloat.warnings
