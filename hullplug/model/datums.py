"""Where the datums that users measure from lie in a ship's axes."""

from hullplug.model.hull import Hull
from hullplug.tables.layout import Datum


def datum_on(hull: Hull, name: str) -> Datum | None:
    """By a key of `tables.headings.DATUMS`; None for any other."""
    if name in ("AP", "FP", "midships"):
        x, is_given = {
            "AP": (hull.ap, hull.given_ap is not None),
            "FP": (hull.fp, hull.given_fp is not None),
            "midships": (hull.midships, None not in (hull.given_ap, hull.given_fp)),
        }[name]
        if is_given or abs(x) < 1e-3 * hull.length:
            return Datum(x if is_given else 0.0)
        # It was found from her ends, which overhang her perpendiculars. An origin near it is more likely to be it.
        return Datum(0.0 if abs(x) < 0.1 * hull.length else x, is_given=False)
    if name == "centreline":
        return Datum(hull.centreline)
    return Datum(hull.baseline) if name == "baseline" else Datum(0.0) if name == "origin" else None
