"""What can float a damaged ship: her hull, up to the bulkhead deck."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from hullplug.floating.liquid import Liquid
from hullplug.geometry.body import Body
from hullplug.geometry.filling import Shares
from hullplug.model.bulkhead_deck import BulkheadDeck
from hullplug.model.damage import Damage
from hullplug.model.model import Model

_REMARK = "After damage nothing above the bulkhead deck is buoyant. The wind still acts on it."


class Envelope(NamedTuple):
    """With no `deck` it is the whole hull."""

    hull: Body
    deck: BulkheadDeck | None
    whole: Shares = ()  # the hull with its shell and appendages

    @classmethod
    def of(cls, model: Model, damage: Damage) -> "Envelope":
        deck = None if damage.buoyant_above_bulkhead_deck else model.topside.bulkhead_deck
        return cls(model.hull.body, deck, model.hull.buoyancy)

    @property
    def remarks(self) -> tuple[str, ...]:
        return () if self.deck is None else (_REMARK,)

    def part(self, body: Body) -> Body:
        """What of a space lies within it, and so has buoyancy to lose. That may be nothing."""
        return body if self.deck is None else self.deck.under(body)

    def parts(self, shares: Iterable[tuple[Body, float]]) -> Shares:
        return tuple((part, share) for body, share in shares if not (part := self.part(body)).is_empty)

    def buoyancy(self, lost: Shares, shut_off: Iterable[Liquid]) -> Shares:
        """All that floats her once these spaces have `lost` theirs."""
        return *self.parts(self.whole), *((body, -share) for body, share in self.parts(lost)), *self._wet(shut_off)

    def lost(self, lost: Shares, shut_off: Iterable[Liquid]) -> Shares:
        """The same, as what is taken from the whole hull."""
        if self.deck is None:
            return lost
        above = [(over, share) for body, share in self.whole if not (over := self.deck.over(body)).is_empty]
        return *above, *self.parts(lost), *((b, -share) for b, share in self._wet(shut_off))

    def _wet(self, shut_off: Iterable[Liquid]) -> Iterator[tuple[Body, float]]:
        """Flood water above the deck is carried as a weight, so under the sea it displaces its own volume."""
        if self.deck is not None:
            for water in shut_off:
                for body, share in water.spaces:
                    if self.part(body) is not body and not (wet := self.deck.over(body.clip(water.level()))).is_empty:
                        yield wet, share
