"""Shear, bending and stress held against the user's own limits."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from hullplug.criteria.check import Check, Term, Verdict, at_most, not_evaluated, worst
from hullplug.model.strength import Permissible
from hullplug.model.wording import Quantity, worded
from hullplug.subjects.strength.curves import Strength, Usage

_KINDS = {
    "positive_shear": ("Positive shear", "t"),
    "negative_shear": ("Negative shear", "t"),
    "sagging": ("Sagging moment", "t·m"),
    "hogging": ("Hogging moment", "t·m"),
    "deck_stress": ("Stress in the deck", "MPa"),
    "keel_stress": ("Stress in the keel", "MPa"),
}
_OPPOSITES = (("positive_shear", "negative_shear"), ("sagging", "hogging"))


@dataclass(frozen=True)
class LimitCheck:
    """A check, with the name of its set of limits and the x at which it is closest."""

    limit: str
    x: float | None
    check: Check


@dataclass(frozen=True, eq=False)
class StrengthResult(Strength):
    """The curves, and their `checks` against each set of limits that applies. With none, `verdict` is None."""

    doubts: tuple[str, ...] = ()  # in her files

    @cached_property
    def checks(self) -> tuple[LimitCheck, ...]:
        found = [_checked(usage) for usage in self.usages()]
        found += [LimitCheck(limit.name, None, check) for limit in self.limits for check in self._lacking(limit)]
        return tuple(sorted(found, key=lambda item: [limit.name for limit in self.limits].index(item.limit)))

    @property
    def verdict(self) -> Verdict | None:
        return worst(item.check.verdict for item in self.checks) if self.limits else None

    def _lacking(self, limit: Permissible) -> Iterator[Check]:
        """A limit for one sign says nothing of the other, so where she is bent the other way it is no pass."""
        for pair, values, noise in zip(_OPPOSITES, (self.shear, self.moment), self.girder.noise, strict=True):
            for sign, kind, other in ((1, *pair), (-1, *pair[::-1])):
                matters = (sign * values).max() > max(0.01 * abs(values).max(), noise)
                if matters and other in limit.curves and kind not in limit.curves:
                    yield not_evaluated(kind.replace("_", "-"), f"Add {kind} to its points.", title=_KINDS[kind][0])
        if limit.stress is not None and not self.structure.sections:
            yield not_evaluated("stress", "Add a [[strength.section]].", title="Stress")

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        found = list(super().warnings)
        if self.structure.limits and not self.limits:
            found.append("None of the ship file's limits is for this condition and case, so there is no verdict.")
        return *found, *self.beyond_limits

    @property
    def reservations(self) -> tuple[str, ...]:
        """Where the limits do not reach, and what her files leave in doubt. With any, a pass is one "in part"."""
        return *self.beyond_limits, *(self.doubts if self.limits else ())

    @cached_property
    def beyond_limits(self) -> tuple[str, ...]:
        found: list[str] = []
        for limit in self.limits:
            for (kind, other), (x, value) in zip(_OPPOSITES, (self.greatest_shear, self.greatest_moment), strict=True):
                curve, hair = limit.curves.get(kind if value > 0 else other), self.girder.slack
                if curve is not None and not curve[0, 0] - hair <= x <= curve[-1, 0] + hair:
                    name = "shear" if "shear" in kind else "moment"
                    text = 'The greatest {}, at x = {:.4g}, is beyond the points of "{}".'
                    found.append(worded(text, name, Quantity(x), limit.name))
        return tuple(found)


def _checked(usage: Usage) -> LimitCheck:
    title, unit = _KINDS[usage.kind]
    clause = usage.limit.source or "The ship file"
    id, working = usage.kind.replace("_", "-"), (Term("x", usage.x, "m", "Where it is closest to its limit"),)
    check = at_most(id, usage.actual, usage.permitted, unit, title=title, clause=clause, working=working)
    return LimitCheck(usage.limit.name, usage.x, check)
