"""The damage-control book: for each space its closures, its test, and what flooding it does to her."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from hullplug.floating.damaged.envelope import Envelope
from hullplug.floating.damaged.flooding import Outcome, flood
from hullplug.floating.equilibrium import Afloat, State
from hullplug.floating.loading import Loading
from hullplug.model.damage import Damage
from hullplug.model.model import Model
from hullplug.model.openings import Opening
from hullplug.model.spaces import Space
from hullplug.subjects.damage_control.tightness_tests import TightnessTest, usual_test
from hullplug.tables.account import Account


@dataclass(frozen=True)
class Effect:
    """Her state in one condition with one space open to the sea. `water` is in t; `spreads_to` names other spaces."""

    condition: str
    outcome: Outcome
    water: float | None
    heel: float | None
    trim: float | None
    draft: float | None
    gm: float | None
    margin_line_clearance: float | None
    spreads_to: tuple[str, ...]
    leaks: tuple[str, ...]  # openings under water that lead to no named space


@dataclass(frozen=True, eq=False)
class Entry:
    space: Space
    closures: tuple[Opening, ...]
    test: TightnessTest
    effects: tuple[Effect, ...]  # one for each condition


@dataclass(frozen=True, eq=False)
class DamageControlBook:
    """`entries` run from forward to aft. `intact` has each condition's name, her state at rest and her upright GM."""

    intact: tuple[tuple[str, State, float], ...]
    entries: tuple[Entry, ...]
    closure: str | None
    warnings: tuple[str, ...] = ()
    tables: tuple[Account, ...] = ()  # how her schedule of tests was read


def compile_book(
    model: Model, loadings: Sequence[Loading], tests: Mapping[Space, TightnessTest], closure: str | None = None
) -> DamageControlBook:
    afloats = [Afloat(model.hull, loading) for loading in loadings]
    intact = tuple((afloat.loading.name, afloat.equilibrium, afloat.gm) for afloat in afloats)
    entries = tuple(
        Entry(
            space,
            tuple(opening for opening in model.openings if space.name in opening.joins),
            tests.get(space) or usual_test(space, model.openings),
            tuple(_effect(model, loading, Damage(space.name, (space,), closure=closure)) for loading in loadings),
        )
        for space in sorted(model.spaces, key=lambda space: (-round(space.body.bounds[1, 0], 2), space.name))
    )
    return DamageControlBook(intact, entries, closure, Envelope(model.hull.body, model.topside.bulkhead_deck).remarks)


def _effect(model: Model, loading: Loading, damage: Damage) -> Effect:
    flooding = flood(model, loading, damage)
    rest, others = flooding.equilibrium, tuple(space.name for space in flooding.reached if space not in damage.spaces)
    if rest is None:
        return Effect(loading.name, flooding.outcome, None, None, None, None, None, None, others, ())
    water = sum(flooded.volume or 0.0 for flooded in flooding.spaces) * loading.water_density
    return Effect(
        loading.name, "floats", water, rest.heel, rest.trim, rest.draft, flooding.gm, flooding.margin_line_clearance,
        others, tuple(opening.name for opening in flooding.leaks),
    )  # fmt: skip
