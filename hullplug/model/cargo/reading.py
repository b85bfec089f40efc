"""A condition's key `cargo`: tables, and then entries that prevail over them."""

from collections.abc import Sequence
from dataclasses import replace

from hullplug.errors import InputError
from hullplug.model.cargo import stowing
from hullplug.model.cargo.keys import BoxEntry, BulkEntry
from hullplug.model.cargo.listed import read_cargo_table
from hullplug.model.cargo.loads import BoxedCargo, BulkCargo, bulk_in, is_within
from hullplug.model.conditions import Condition, Weight
from hullplug.model.named_tables import NamedTables
from hullplug.model.spaces import Space, Tank
from hullplug.names import at, folded, select
from hullplug.tables.layout import Layout


class _Stowage:
    """The cargo of one condition, as its entries are taken in turn."""

    def __init__(self, condition: Condition, holds: Sequence[Space], named: NamedTables) -> None:
        self.holds, self.named = holds, named
        self.bulk: dict[Space, BulkCargo | None] = {cargo.hold: cargo for cargo in bulk_in(condition)}
        self.boxes: list[BoxedCargo] = []
        self.given: set[Space] = set()

    def put(self, entry: BulkEntry | BoxEntry) -> list[Weight]:
        """Gives what the entry puts aboard."""
        if isinstance(entry, BoxEntry):
            box = stowing.boxed(entry, self.named.hull)
            self.boxes += [box] if box else []
            return [box] if box else []
        holds = self._holds(entry.hold)
        if holds[1:] and (keys := {"mass", "volume", "cog", "volumetric_moment"} & entry.model_fields_set):
            raise InputError(f'"{entry.hold}" is {len(holds)} holds. Give each its own {min(keys)}, or all a fraction.')
        for hold in holds:
            if hold in self.given:
                raise InputError(f'"{hold.name}" is loaded twice. Keep one; for two parcels, divide the hold in two.')
            self.given.add(hold)
            self.bulk[hold] = stowing.bulk(entry, hold, self.bulk.get(hold))
        return [cargo for hold in holds if (cargo := self.bulk[hold])]

    def _holds(self, pattern: str) -> list[Space]:
        """A pattern takes tanks only if it fits no compartment."""
        found = select("compartment", self.holds, pattern)
        return [hold for hold in found if not isinstance(hold, Tank)] or found

    def read(self, layout: Layout) -> None:
        table, entries = read_cargo_table(self.named.source("cargo", layout), self.holds)
        mass = 0.0
        for row, entry in entries:
            with at(table.place(row)):
                loaded = self.put(entry)
            mass += sum(weight.mass for weight in loaded)
            if isinstance(entry, BoxEntry) and not loaded:
                table.leave_out(row, "with no mass")
            if any(map(_is_off_its_box, loaded)) and row.number not in table.counted:
                table.doubt_rows([row], "has its centre outside its box, and is taken so", "count_rows")
        self.named.tables.append(table.account(f"{mass:,.7g} t"))


def _is_off_its_box(weight: Weight) -> bool:
    return isinstance(weight, BoxedCargo) and not is_within(weight.cog, weight.box)


def with_cargo(
    condition: Condition,
    entries: Sequence[Layout | BulkEntry | BoxEntry] | None,
    holds: Sequence[Space],
    named: NamedTables,
    place: str,
) -> Condition:
    if entries is not None:
        with at(f"{place}, cargo"):
            condition = _loaded(condition, entries, _Stowage(condition, holds, named))
    liquids = {item.tank for item in condition.contents if item.volume}
    for cargo in (cargo for cargo in bulk_in(condition) if cargo.hold in liquids):
        raise InputError(f'{place}: "{cargo.hold.name}" has both bulk cargo and a liquid. Take one out.')
    return condition


def _loaded(condition: Condition, entries: Sequence[Layout | BulkEntry | BoxEntry], stowage: _Stowage) -> Condition:
    layouts = [entry for entry in entries if isinstance(entry, Layout)]
    for place, layout in enumerate(layouts):
        if any(layout.model_dump() == other.model_dump() for other in layouts[:place]):
            raise InputError(f"{layout.file} is named twice, so its cargo would count twice. Remove one.")
        stowage.read(layout)
    stowage.given.clear()
    for entry in (entry for entry in entries if not isinstance(entry, Layout)):
        with at(f'"{entry.name if isinstance(entry, BoxEntry) else entry.hold}"'):
            if isinstance(entry, BoxEntry) and 0 in (entry.mass, sum(entry.unit_mass or [1])):
                raise InputError("it has no mass. What only catches the wind is a [[superstructure]].")
            if any(map(_is_off_its_box, stowage.put(entry))):
                raise InputError("its cog lies outside its box. Correct one; both are in the ship's axes.")
    others = [weight for weight in condition.weights if not isinstance(weight, BulkCargo)]
    bulk = [cargo for cargo in stowage.bulk.values() if cargo]
    names = {folded(weight.name) for weight in others} - {"cargo"}
    for name in (cargo.name for cargo in (*bulk, *stowage.boxes)):
        if folded(name) in names and not name.startswith("Row "):
            raise InputError(
                f'"{name}" is aboard already, and would count twice. Rename it if it is other cargo, or take the '
                "first off with remove = [...]."
            )
    return replace(condition, weights=(*others, *bulk, *stowage.boxes), lists_cargo=True)
