"""A plan to right a damaged ship: what to pump, shift and flood, in what order, and how long it takes.

After Manning and Schumacher, 11-30 to 11-33. Every figure in a plan is the full solver's.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from hullplug.errors import NoEquilibriumError
from hullplug.floating.damaged.flooding import Flooding
from hullplug.floating.loading import Models
from hullplug.subjects.damage_control.boundary import leak_warnings
from hullplug.subjects.damage_control.least_cost import Aims, Programme
from hullplug.subjects.damage_control.remedies import (
    RATE_FLAGS,
    Action,
    Means,
    Remedy,
    Volumes,
    remedied,
    remedies,
    reserve_buoyancy,
)

_ROUNDS = 10
_PARTS = {"sea valve": 12}  # a step is solved at so many fillings; otherwise at 4


@dataclass(frozen=True, eq=False)
class Step:
    """`source` or `target` is None for the sea. `minutes` is None without a rate. `flooding` is her state after it."""

    action: Action
    source: str | None
    target: str | None
    liquid: str
    volume: float
    mass: float
    minutes: float | None
    least_gm: float  # while it is under way
    flooding: Flooding


@dataclass(frozen=True)
class Aim:
    id: str
    title: str
    actual: float
    required: float
    unit: str
    verdict: str


@dataclass(frozen=True, eq=False)
class CounterMeasures:
    """The steps are taken one after another. If the aims cannot be met, it is the nearest that was found."""

    before: Flooding
    steps: tuple[Step, ...]
    aims: tuple[Aim, ...]  # none if she does not float
    remarks: tuple[str, ...] = ()  # on the means that were left unused
    reservations: tuple[str, ...] = ()  # what her files leave in doubt. With any, a pass is one "in part"

    @property
    def warnings(self) -> tuple[str, ...]:
        return *self.before.remarks, *self.remarks, *_cautions(self)

    @property
    def after(self) -> Flooding:
        return self.steps[-1].flooding if self.steps else self.before

    @property
    def minutes(self) -> float | None:
        times = [step.minutes for step in self.steps if step.minutes is not None]
        return math.fsum(times) if len(times) == len(self.steps) else None

    @property
    def verdict(self) -> str:
        return "pass" if self.aims and all(aim.verdict == "pass" for aim in self.aims) else "fail"


class _Move(NamedTuple):
    source: Remedy | None
    target: Remedy | None
    volume: float


def plan_counter_measures(flooding: Flooding, means: Means, aims: Aims, models: Models) -> CounterMeasures:
    if flooding.afloat is None or not flooding.floats:
        return CounterMeasures(flooding, (), ())
    planner, usable, notes = _Planner(flooding, aims, models), [], []
    for remedy in remedies(flooding, means):
        names = {space.name for space in remedy.spaces}
        leaks = [
            opening.name
            for opening in flooding.model.openings
            if len(opening.joins) == 2
            and len(names.intersection(opening.joins)) == 1
            and opening.kind_in(flooding.damage.closure) != "watertight"
        ]
        if leaks and remedy.action != "pump out":
            notes.append(f'"{remedy.name}" is not used, since it would leak through "{leaks[0]}".')
        elif aims.time is not None and remedy.rate is None:
            notes.append(
                f"With a limit on time, each means needs its rate. Without {RATE_FLAGS[remedy.action]}, it is not used."
            )
        else:
            usable.append(remedy)
    best = planner.judged(())
    if best.verdict == "pass":
        return best
    programme = Programme(flooding.afloat, usable, aims, reserve_buoyancy(flooding))
    offset, last = programme.measured(flooding.afloat, 0.0), None
    for attempt in range(_ROUNDS):
        volumes, effect = programme.best(offset, 0.01 * max(attempt - 3, 0) ** 1.5)
        plan = planner.judged(tuple(planner.steps(volumes)))
        best = min(best, plan, key=planner.rank)
        end = remedied(flooding, volumes, models)
        if end.afloat is None or not end.floats:
            break
        measured = programme.measured(end.afloat, plan.minutes or 0.0)
        is_settled = last is not None and last.keys() == volumes.keys()
        if is_settled and last and plan.verdict != "pass":
            is_settled = attempt > 4 and all(abs(last[r] - v) < 1e-3 * r.capacity for r, v in volumes.items())
        if is_settled:
            break
        offset, last = measured - effect, volumes
    return replace(best, remarks=tuple(dict.fromkeys(notes)))


class _Planner:
    def __init__(self, flooding: Flooding, aims: Aims, models: Models) -> None:
        self.before, self.aims, self.models = flooding, aims, models
        self.reserve, self.gm = reserve_buoyancy(flooding), flooding.gm or 0.0

    def _attitude(self, flooding: Flooding) -> tuple[float, float]:
        """Her list in degrees and her trim in m, either way."""
        rest = flooding.equilibrium
        heel, trim = (rest.heel, rest.trim) if rest else (90.0, 45.0)
        return abs(heel), abs(math.tan(math.radians(trim))) * flooding.model.hull.length

    def _excess(self, flooding: Flooding) -> float:
        heel, trim = self._attitude(flooding)
        return max(heel / self.aims.list - 1, 0.0) + (
            max(trim / self.aims.trim - 1, 0.0) / 4 if self.aims.trim else 0.0
        )

    def _losses(self, flooding: Flooding) -> tuple[float, float]:
        return 1 - reserve_buoyancy(flooding) / self.reserve, (self.gm - (flooding.gm or 0.0)) / max(self.gm, 0.05)

    def judged(self, steps: tuple[Step, ...]) -> CounterMeasures:
        plan, aims = CounterMeasures(self.before, steps, ()), self.aims
        (heel, trim), (reserve, gm), left = self._attitude(plan.after), self._losses(plan.after), plan.after.gm or 0.0
        limits = [
            ("list", "List, at most", heel, aims.list, "°"),
            ("trim", "Trim, at most", trim, aims.trim, "m"),
            ("reserve-buoyancy-loss", "Loss of reserve buoyancy, at most", 100 * reserve, 100 * aims.loss, "%"),
            ("gm-loss", "Loss of GM, at most", 100 * gm, 100 * aims.loss, "%"),
            ("time", "Time, at most", plan.minutes or 0.0, aims.time, "min"),
        ]
        found = [
            Aim(key, title, actual, most, unit, "pass" if actual <= most + 1e-6 else "fail")
            for key, title, actual, most, unit in limits
            if most is not None
        ]
        return replace(plan, aims=(*found, Aim("gm", "GM, above", left, 0.0, "m", "pass" if left > 0 else "fail")))

    def rank(self, plan: CounterMeasures) -> tuple[bool, bool, float, float]:
        """Less is better. Nothing is gained by overspending, or by a loll to the other side."""
        overspent = any(aim.verdict == "fail" for aim in plan.aims if aim.id not in ("list", "trim", "gm"))
        cost = sum(max(loss, 0.0) for loss in self._losses(plan.after)) + 0.002 * len(plan.steps)
        is_riskier = bool(plan.steps) and (plan.after.gm or 0.0) <= min(self.gm, 0.0) + 1e-3
        return overspent or is_riskier, plan.verdict != "pass", round(self._excess(plan.after), 2), cost

    def steps(self, volumes: Volumes) -> Iterator[Step]:
        """At each turn, of the moves that are safe, that which rights her fastest while her GM stays positive."""
        moves, now, held = list(_moves(volumes)), self.before, dict[Remedy, float]()
        timed = all(remedy.rate for remedy in volumes)

        def merit(step: Step) -> tuple[bool, float]:
            gain = self._excess(now) - self._excess(step.flooding)
            return step.least_gm > 0, gain / (step.minutes if timed and step.minutes else step.volume)

        for _ in range(3 * len(moves)):
            tried = [(move, step) for move in moves if (step := self._step(now, held, move, 1))]
            tried.sort(key=lambda pair: merit(pair[1]), reverse=True)
            for move in dict.fromkeys([*(move for move, _ in tried), *moves]):
                remedy = move.source or move.target
                if remedy and (step := self._step(now, held, move, _PARTS.get(remedy.action, 4))):
                    break
            else:
                return
            yield step
            now, held = step.flooding, _volumes_after(held, move, step.volume)
            moves.remove(move)
            if step.volume < move.volume * (1 - 1e-9):
                moves.append(move._replace(volume=move.volume - step.volume))

    def _step(self, now: Flooding, held: Volumes, move: _Move, parts: int) -> Step | None:
        """None if she would be lost on the way, or flood further. A sea valve stops short if its head runs out."""
        remedy = move.source or move.target
        assert remedy is not None
        states, heads = [now], list[float]()
        for part in range(parts + 1):
            contents = _volumes_after(held, move, move.volume * part / parts)
            try:
                state = remedied(self.before, contents, self.models) if part else now
            except NoEquilibriumError:
                return None
            if state.equilibrium is None or len(state.reached) > len(now.reached) or len(state.leaks) > len(now.leaks):
                return None
            head = remedy.head(contents[remedy], state.equilibrium.waterplane) if remedy.action == "sea valve" else 1.0
            if head <= 0:
                break
            states, heads = [*states[:part], state], [*heads, head]
        if len(heads) < 2:
            return None
        times = [remedy.minutes(move.volume / parts, pair) for pair in pairwise(heads)]
        volume = move.volume * len(times) / parts
        return Step(
            remedy.action,
            move.source.name if move.source else None,
            move.target.name if move.target else None,
            remedy.liquid,
            volume,
            volume * remedy.density,
            sum(filter(None, times)) if remedy.rate else None,
            min(state.gm or 0.0 for state in states[1:]),
            states[-1],
        )


def _volumes_after(held: Volumes, move: _Move, volume: float) -> dict[Remedy, float]:
    ends = ((move.source, -volume), (move.target, volume))
    return {**held, **{remedy: held.get(remedy, remedy.volume) + change for remedy, change in ends if remedy}}


def _moves(volumes: Volumes) -> Iterator[_Move]:
    """Tanks that give a liquid are paired with those that take it, the largest first."""
    left = {remedy: volume - remedy.volume for remedy, volume in volumes.items()}
    for remedy, change in left.items():
        if remedy.action != "shift":
            yield _Move(remedy, None, -change) if change < 0 else _Move(None, remedy, change)
    for liquid in dict.fromkeys((remedy.liquid, remedy.density) for remedy in left if remedy.action == "shift"):
        tanks = [remedy for remedy in left if remedy.action == "shift" and (remedy.liquid, remedy.density) == liquid]
        while True:
            source, target = min(tanks, key=left.__getitem__), max(tanks, key=left.__getitem__)
            if (volume := min(-left[source], left[target])) < 1e-6 * source.capacity:
                break
            yield _Move(source, target, volume)
            left[source], left[target] = left[source] + volume, left[target] - volume


def _cautions(plan: CounterMeasures) -> Iterator[str]:
    if lacking := dict.fromkeys(RATE_FLAGS[step.action] for step in plan.steps if step.minutes is None):
        yield f"A step without a rate has no time. Add {' and '.join(lacking)}."
    for number, step in enumerate(plan.steps, 1):
        if step.least_gm <= 0:
            yield f"Her upright GM is not positive during step {number}, so she may flop to the other side."
    if (plan.after.margin_line_clearance or 0.0) < 0:
        yield "The margin line is under water at the end."
    yield from leak_warnings(plan.after)
