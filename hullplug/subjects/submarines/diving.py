"""A submarine's balance, and her stability surfaced, diving and submerged (PNA 1988, chapter II, 10)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from hullplug.floating.awash import CLEAR
from hullplug.floating.equilibrium import Afloat, State
from hullplug.floating.gz_curve import remarks
from hullplug.floating.loading import Loading
from hullplug.floating.solver import Solution
from hullplug.geometry.filling import cut_of
from hullplug.geometry.plane import Waterplane
from hullplug.model.conditions import DEFAULT_FREE_SURFACE, Condition, Contents
from hullplug.model.hull import Hull
from hullplug.model.spaces import Tank
from hullplug.subjects.submarines.polygon import Polygon

STAGES = 20
HEELS = tuple(range(0, 91, 5))

Loader = Callable[[Condition], Loading]


@dataclass(frozen=True)
class Balance:
    """The variable ballast that balances one condition in one water, and its margins within the polygon."""

    condition: str
    water_density: float
    mass: float
    moment: float
    mass_margin: float
    moment_margin: float | None

    @property
    def verdict(self) -> str:
        return "pass" if self.moment_margin is not None and self.moment_margin >= 0 else "fail"


@dataclass(frozen=True)
class Stage:
    """Upright and on even keel, with the main ballast up to z = `level`. `gm` is corrected; `kg` is not."""

    level: float
    main_ballast: float
    displacement: float
    draft: float | None
    vcb: float
    kmt: float
    kg: float
    free_surface_correction: float
    gm: float


@dataclass(frozen=True, eq=False)
class Dive:
    """One condition in diving trim. `stages` run from surfaced to submerged, and `least` is among them."""

    condition: str
    variable_ballast: tuple[Contents, ...]
    surfaced: State  # where she comes to rest, free to heel and trim
    surfaced_gm: float
    reserve_buoyancy: float
    stages: tuple[Stage, ...]
    least: Stage
    bg: float
    submerged_gm: float
    submerged_gml: float
    heels: tuple[float, ...]
    surfaced_gz: tuple[float, ...]
    submerged_gz: tuple[float, ...]
    warnings: tuple[str, ...]

    @property
    def verdict(self) -> str:
        return "pass" if min(self.surfaced_gm, self.least.gm, self.submerged_gml) > 0 else "fail"


@dataclass(frozen=True, eq=False)
class Submarine:
    """A condition that cannot be trimmed in its own water has no dive, and is among `untrimmed`."""

    volume: float
    polygon: Polygon = field(repr=False)
    balances: tuple[Balance, ...]
    dives: tuple[Dive, ...]
    untrimmed: tuple[str, ...]
    warnings: tuple[str, ...]
    reservations: tuple[str, ...] = ()  # what her files leave in doubt. With any, a pass is one "in part"

    @property
    def verdict(self) -> str:
        verdicts = {item.verdict for item in self.balances} | {dive.verdict for dive in self.dives}
        return "fail" if self.untrimmed or "fail" in verdicts else "pass"


class _Diving(Afloat):
    """GM is that of her surfaces as they lie. She passes through each flat face, and is tried on both sides of it."""

    def nearness(self, upright: Solution) -> int:
        return CLEAR


class Boat:
    """One condition, with its main and variable ballast set apart from all else."""

    def __init__(self, hull: Hull, condition: Condition, main: Sequence[Tank], polygon: Polygon, load: Loader) -> None:
        self.hull, self.main, self.polygon, self._load = hull, main, polygon, load
        self._given = {item.tank: item.volume for item in condition.contents}
        ballast = {*main, *polygon.tanks}
        # The margins are worked out once, on the condition as it is given, so that they do not grow as she floods.
        self.condition = replace(
            condition,
            weights=tuple(weight for weight in load(condition).weights if not weight.in_tank),
            contents=tuple(item for item in condition.contents if item.tank not in ballast),
            weight_margin=(0.0, 0.0),
            kg_margin=0.0,
        )
        self._fixed = load(self.condition)

    def balance(self, density: float) -> Balance:
        """The submerged displacement, less the diving ballast and all else, and likewise for the moment."""
        parts = [*self.hull.buoyancy, *((tank.body, tank.deduction - 1) for tank in self.main)]
        items = [(density * share * body.volume, (body.whole.centroid or (0.0,))[0]) for body, share in parts]
        items.append((-self._fixed.displacement, self._fixed.cog[0]))
        mass, moment = sum(mass for mass, _ in items), sum(mass * (x - self.polygon.reference) for mass, x in items)
        return Balance(
            self.condition.name, density, mass, moment, *self.polygon.in_water(density).margins(mass, moment)
        )

    def dive(self) -> Dive | None:
        """None if the variable ballast cannot balance her."""
        from scipy.optimize import minimize_scalar

        polygon = self.polygon.in_water(self.condition.water_density)
        needed, tanks = self.balance(self.condition.water_density), polygon.tanks
        is_given = any(tank in self._given for tank in tanks)
        near = [self._given.get(tank, 0.0) / tank.capacity if is_given else 0.5 for tank in tanks]
        if (fractions := polygon.fillings(needed.mass, needed.moment, near)) is None:
            return None
        variable = tuple(
            Contents(tank, fraction * tank.capacity, polygon.density, "sea water")
            for tank, fraction in zip(tanks, fractions.tolist(), strict=True)
        )
        bounds = np.array([tank.body.bounds[:, 2] for tank in self.main])
        bottom, top = float(bounds.min()), float(bounds.max())
        # Free surface comes and goes at once at a flat floor or top, so the least GM may be just short of either.
        hair = 1e-4 * (top - bottom)
        edges = {*(bounds[:, 0] + hair).round(9).tolist(), *(bounds[:, 1] - hair).round(9).tolist()}
        stages = [self._stage(variable, level) for level in np.linspace(bottom, top, STAGES + 1).tolist()]
        tried = sorted([*stages, *(self._stage(variable, level) for level in edges)], key=lambda stage: stage.level)
        worst = min(range(len(tried)), key=lambda k: tried[k].gm)
        between = tried[max(worst - 1, 0)].level, tried[min(worst + 1, len(tried) - 1)].level
        closer = minimize_scalar(
            lambda level: self._stage(variable, level).gm,
            bounds=between,
            method="bounded",
            options={"xatol": 10 * hair},
        )
        found = min(tried[worst], self._stage(variable, float(closer.x)), key=lambda stage: stage.gm)
        listed = min(stages, key=lambda stage: stage.gm)
        least = found if found.gm < listed.gm - 1e-6 else listed
        surfaced = Afloat(self.hull, self._loading(variable, bottom))
        submerged = Afloat(self.hull, self._loading(variable, top), fixed_trim=0.0)
        warnings = remarks(surfaced)
        if abs(heel := submerged.equilibrium.heel) > 0.5:
            warnings.append(f"Submerged, she heels {heel:.1f}°.")
        surfaced_gz, submerged_gz = (tuple(s.gz for s in afloat.states(HEELS)) for afloat in (surfaced, submerged))
        return Dive(
            self.condition.name, variable, surfaced.equilibrium, surfaced.gm,
            submerged.displacement - surfaced.displacement, tuple(sorted({*stages, least}, key=lambda s: s.level)),
            least, stages[-1].vcb - stages[-1].kg, stages[-1].gm, submerged.at(0.0).gml, HEELS, surfaced_gz,
            submerged_gz, tuple(f"{self.condition.name}: {text}" for text in warnings),
        )  # fmt: skip

    def _loading(self, variable: Sequence[Contents], level: float) -> Loading:
        """What the condition has in a main ballast tank is residual water, which is never blown."""
        density, contents = self.condition.water_density, [*self.condition.contents, *variable]
        for tank in self.main:
            is_full = level >= tank.body.bounds[1, 2]
            below = tank.capacity if is_full else cut_of(tank.shares, Waterplane(level)).volume
            volume = max(below, self._given.get(tank, 0.0))
            contents.append(Contents(tank, volume, density, "sea water", DEFAULT_FREE_SURFACE))
        filled = tuple(item for item in contents if item.volume > 1e-9 * item.tank.capacity)
        return self._load(replace(self.condition, contents=filled))

    def _stage(self, variable: Sequence[Contents], level: float) -> Stage:
        loading = self._loading(variable, level)
        state = _Diving(self.hull, loading, fixed_trim=0.0).at(0.0)
        cut = self.hull.displaced(state.waterplane)
        kb, kg = (cut.centroid or loading.cog)[2], loading.cog[2]
        km = kb + cut.inertia_transverse / cut.volume
        water = sum(load.liquid.mass for load in loading.tanks if load.tanks[0] in self.main)
        return Stage(level, water, loading.displacement, state.draft, kb, km, kg, km - kg - state.gm, state.gm)


def submarine(boats: Sequence[tuple[Boat, Sequence[float]]]) -> Submarine:
    """Each boat is balanced in the densities that come with it, and dives in her condition's own."""
    balances = [boat.balance(density) for boat, densities in boats for density in densities]
    dives = [(boat, boat.dive()) for boat, _ in boats]
    untrimmed = tuple(boat.condition.name for boat, dive in dives if dive is None)
    warnings = [
        *(f"{name}: the variable ballast cannot trim her, so her stability is not evaluated." for name in untrimmed),
        *(text for _, dive in dives if dive for text in dive.warnings),
    ]
    first = boats[0][0]
    done = tuple(dive for _, dive in dives if dive)
    return Submarine(first.hull.total_volume, first.polygon, tuple(balances), done, untrimmed, tuple(warnings))
