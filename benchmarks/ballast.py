"""A derived condition against a GZ curve, and a plan of ballast against a check, on a hull with twenty tanks."""

from collections.abc import Iterator
from itertools import count

import hullplug
from benchmarks.measuring import SAMPLES, Ratio, against, seconds

_TANKS = [
    {"name": f"WB {k + 1}", "box": [20 + 11 * k, 31 + 11 * k, 0, 20, -1, 2], "mirror": True, "liquid": "sea water"}
    for k in range(10)
]
_WEIGHTS = [{"name": "Ship", "mass": 9000, "cog": [81, 0.05, 11.2], "extent": [20, 142]}]
_POINTS = [{"x": x, "shear": 2500, "sagging": 60_000, "hogging": 60_000} for x in (0, 150)]


def measure() -> Iterator[Ratio]:
    ship = hullplug.load(
        {
            "hull": {"file": SAMPLES / "cargo_liner" / "offsets.csv"},
            "tank": _TANKS,
            "condition": [{"name": "Light", "weights": _WEIGHTS, "tanks": {"WB 5 *": 0.4, "WB 6 *": 1}}],
            "strength": {"limit": [{"points": _POINTS}]},
            "criteria": {"imo-general": {}, "imo-weather": {}},
        }
    )
    turns = count(1)

    def derive() -> object:
        keys = {"name": "Trial", "from": "Light", "tanks": {"WB 1 P": 1 / (1 + next(turns))}}
        return ship.with_condition(keys).loading(condition="Trial")

    derived, curve = seconds(derive, lambda: ship.gz_curve().rows, repeats=20)
    yield Ratio(
        "A derived condition, its liquids levelled, in GZ curves", derived / curve, None, 1, against(derived, curve)
    )
    plans = []
    plan, check = seconds(
        lambda: plans.append(ship.ballast("WB *", heel=0, trim=-0.3, criteria=["imo-general", "imo-weather"])),
        ship.check,
        repeats=3,
    )
    detail = f"{against(plan, check)}; {plans[0].verdict}, with {plans[0].mass:,.0f} t"
    yield Ratio("A plan of ballast with 20 tanks, in checks", plan / check, None, 100, detail)
