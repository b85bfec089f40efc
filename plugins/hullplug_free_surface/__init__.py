"""Free-surface models: ways to allow for the liquid in a slack tank."""

from hullplug import FreeSurfaceModel, hookimpl
from hullplug_free_surface import is_code, k_factor, models

_PNA = "Principles of Naval Architecture (1988), vol. I, ch. II"


@hookimpl
def hullplug_free_surface_models() -> list[FreeSurfaceModel]:
    return [
        FreeSurfaceModel("exact", "Levelled in the real tank at every heel and trim", f"{_PNA}, 5.3", models.exact),
        FreeSurfaceModel("inertia", "Inertia of the upright surface", f"{_PNA}, 5.3(a)", models.inertia),
        FreeSurfaceModel(
            "max-inertia",
            "Greatest inertia at any filling",
            "2008 IS Code, B 3.1.3",
            models.greatest_inertia,
            review=models.dropped_tanks,
        ),
        FreeSurfaceModel(
            "imo-2008",
            "By the 2008 IS Code",
            "2008 IS Code, B 3.1",
            is_code.effect,
            models.worst_inertia,
            is_code.review,
        ),
        FreeSurfaceModel("pocketing", "Full tanks at 98 %, pocketed at 5°", f"{_PNA}, 5.4", models.pocketing),
        FreeSurfaceModel("imo-k", "The IMO k-factor", "IMO Res. A.749(18), 3.3", k_factor.effect),
        FreeSurfaceModel("moment", "The moment that the ship file gives", "The ship file", models.given_moment),
        FreeSurfaceModel("none", "No allowance: the liquid is frozen", "The ship file", models.frozen),
    ]
