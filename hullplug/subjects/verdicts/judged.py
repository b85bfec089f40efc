"""How checks add up to a verdict, reservations and warnings: alike for a hull and for GZ tables."""

from collections.abc import Sequence

from hullplug.criteria.check import Verdict, worst
from hullplug.criteria.judge import SetResult, reservations_of, said_once
from hullplug.model.wording import worded
from hullplug.tables.account import Account

_NOTHING_JUDGED = "No criteria set judges her here. Name one in the condition's `criteria`, or pass --criteria NAME."


class JudgedCondition:
    criteria: tuple[SetResult, ...]
    warnings: tuple[str, ...]

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r}: {_in_words(self)}>"

    @property
    def name(self) -> str:
        raise NotImplementedError

    @property
    def verdict(self) -> Verdict:
        return worst(result.verdict for result in self.criteria)

    @property
    def reservations(self) -> tuple[str, ...]:
        """What was left out. With any, a pass is one "in part"."""
        return reservations_of(self.criteria)


class JudgedShip:
    conditions: Sequence[JudgedCondition]

    def __repr__(self) -> str:
        counted = f"{len(self.conditions):,} condition{'s' * (len(self.conditions) != 1)}"
        return f"<{type(self).__name__} of {counted}: {_in_words(self)}>"

    @property
    def warnings(self) -> tuple[str, ...]:
        own = (worded("{}: {}", each.name, text) for each in self.conditions for text in each.warnings)
        bare = () if any(each.criteria for each in self.conditions) else (_NOTHING_JUDGED,)
        return *own, *bare, *dict.fromkeys(text for table in self.tables_read for text in table.warnings)

    @property
    def tables_read(self) -> tuple[Account, ...]:
        """How the criteria sets read their own tables."""
        results = (result for each in self.conditions for result in each.criteria)
        return tuple(dict.fromkeys(table for result in results for table in result.tables_read))

    @property
    def verdict(self) -> Verdict:
        """A condition that no set judges is a reservation; but it fails her if she is lost in it."""
        return worst(each.verdict for each in self.conditions if each.criteria or each.verdict == "fail")

    @property
    def reservations(self) -> tuple[str, ...]:
        """Of all the conditions, each once."""
        return said_once({each.name: each.reservations for each in self.conditions})


def _in_words(judged: JudgedCondition | JudgedShip) -> str:
    return "pass, in part" if judged.verdict == "pass" and judged.reservations else judged.verdict
