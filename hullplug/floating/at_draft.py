"""The loading that floats her upright at a draft and trim."""

import math

from hullplug.floating.loading import Loading
from hullplug.model.conditions import Weight
from hullplug.model.hull import Hull


def floating_at(hull: Hull, draft: float, trim: float, kg: float, density: float) -> Loading | None:
    """One weight that floats her upright at this draft and trim. None if she has no waterplane there."""
    cut = hull.displaced(hull.waterplane(draft, 0.0, trim))
    if cut.centroid is None or not cut.area:
        return None
    x, y, z = cut.centroid
    weight = Weight("Displacement", density * cut.volume, (x - (kg - z) * math.tan(math.radians(trim)), y, kg))
    return Loading(f"Draft {draft:.4g} m", (weight,), density)
