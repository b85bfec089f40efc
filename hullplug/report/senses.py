"""What a column measures, where that decides its sign or what is shown beside it."""

from hullplug.report.document import Column

# Columns with these keys and units need not say.
_X = (
    "x lcg lcb lcf aft fore ap fp midships x_min x_max reaction_x model_lcb deepest_aft deepest_forward neutral_aft "
    "neutral_forward"
)
_BY_KEY = {
    **{(key, "m"): "x" for key in _X.split()},
    **{(key, "m"): "y" for key in ("y", "tcg", "tcb", "tcf", "centreline", "y_min", "y_max")},
    ("trim", "°"): "trim",
    ("trim_between_perpendiculars", "m"): "trim",
    ("reaction", "t"): "force",
    ("load", "t"): "force",
}


def sense_of(column: Column) -> str:
    """One of `Column.sense`, or empty."""
    if column.sense == "x" and column.unit != "m":
        return ""
    return "" if column.sense == "plain" else column.sense or _BY_KEY.get((column.key, column.unit), "")
