"""Finding the plan: a programme on the slopes at the last trial, again and again."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from hullplug.errors import NoEquilibriumError
from hullplug.subjects.ballast.aims import Trial
from hullplug.subjects.ballast.programme import SETTLING_ROUND, SLACK_COST, Fractions, Programme, average_mass
from hullplug.subjects.ballast.slopes import Slopes
from hullplug.subjects.ballast.tanks import BallastTank

MOST_ROUNDS = 12
LIST_ALLOWED = 0.5  # degrees, where no heel is aimed at and she has less now


@dataclass(frozen=True, eq=False)
class Search:
    """`trial(fractions, weights)` is the ship with the tanks so, and with these weights more."""

    tanks: Sequence[BallastTank]
    trial: Callable[[Fractions, Sequence[dict[str, Any]]], Trial]

    def best(self) -> tuple[Fractions, Trial]:
        """The cheapest plan that meets the aims, or else the one that comes nearest."""
        fractions = tuple(round(tank.fraction, 5) for tank in self.tanks)
        try:
            tried = {fractions: self._tried(fractions)}
        except NoEquilibriumError:  # her ballast may be what sinks her
            fractions = (0.0,) * len(self.tanks)
            tried = {fractions: self._tried(fractions)}
        first = tried[fractions].afloat
        most_list = max(LIST_ALLOWED, min(abs(first.equilibrium.heel), 5.0) if first.gm > 0 else 0.0)
        self._explore(tried, most_list, range(SETTLING_ROUND))
        if all(trial.shortfall for trial in tried.values()):
            self._explore(tried, most_list, range(SETTLING_ROUND, MOST_ROUNDS))

        def standing(fractions: Fractions) -> tuple[float, bool, float]:
            trial = tried[fractions]
            lists = "heel" not in trial.aims.attitude and abs(trial.afloat.equilibrium.heel) > 1.1 * most_list
            return round(trial.shortfall, 4) or bool(trial.shortfall) * 1e-9, lists, self._cost(fractions)

        return (best := min(tried, key=standing)), tried[best]

    def _explore(self, tried: dict[Fractions, Trial], most_list: float, rounds: range) -> None:
        """Add to the plans that were tried, beginning from the nearest of them."""
        fractions, least_gm = min(tried, key=lambda each: tried[each].shortfall), 0.0
        for round_ in rounds:
            trial = tried[fractions]
            if any(check.verdict == "fail" and check.margin is None for check in trial.checks.values()):
                # Such a check has no slope to follow. More GM is the likeliest way to give it one.
                least_gm = max(2 * least_gm, trial.held.gm + 0.02 * trial.ship.model.hull.breadth, 0.1)
            elif not trial.shortfall or least_gm > trial.held.gm + 0.01:
                least_gm /= 2
            step = self._next(fractions, trial, least_gm, most_list, round_)
            if step is None or step[0] in tried:
                return
            gain = self._cost(fractions) - self._cost(step[0])
            fractions, tried[step[0]] = step
            if not (trial.shortfall or step[1].shortfall) and abs(gain) < SLACK_COST / 2:
                return

    def _tried(self, fractions: Fractions) -> Trial:
        trial = self.trial(fractions, ())
        _ = trial.shortfall
        return trial

    def _next(
        self, fractions: Fractions, trial: Trial, least_gm: float, most_list: float, round_: int
    ) -> tuple[Fractions, Trial] | None:
        try:
            slopes = Slopes(trial, lambda weight: self.trial(fractions, [weight]))
            rows = [*slopes.of_attitude(least_gm, most_list), *slopes.of_criteria(), *slopes.of_strength(self.tanks)]
        except NoEquilibriumError:
            return None
        wanted = Programme(self.tanks, fractions, slopes, rows, round_).solved()
        for _ in range(4):
            try:
                return wanted, trial if wanted == fractions else self._tried(wanted)
            except NoEquilibriumError:
                wanted = tuple(round((old + new) / 2, 5) for old, new in zip(fractions, wanted, strict=True))
        return None

    def _cost(self, fractions: Fractions) -> float:
        mass = sum(fraction * tank.full_mass for fraction, tank in zip(fractions, self.tanks, strict=True))
        return mass / average_mass(self.tanks) + SLACK_COST * sum(0 < fraction < 1 for fraction in fractions)
