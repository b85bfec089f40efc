"""What her tables of windage and of flooding angle say of a ship afloat, and where they cannot serve."""

import math
from collections.abc import Iterator

from hullplug.errors import MissingDataError
from hullplug.floating.equilibrium import Afloat
from hullplug.model.draft_tables import DraftTable
from hullplug.model.model import Model
from hullplug.model.wording import Quantity, worded

UPRIGHT_ONLY = (
    "Her [windage] table is of the intact ship upright, and this needs the area {}. Model what the wind reaches as "
    "[[superstructure]], in place of the table."
)
_STILL_WATER_ONLY = (
    "Her [flooding_angle] table is of the intact ship in still water, and does not serve {}: only an [[opening]] "
    "floods her there."
)


def _entered(model: Model, table: DraftTable, afloat: Afloat) -> dict[str, float]:
    """The table's row for her, as she floats upright. MissingDataError if it has none."""
    draft = afloat.at(0.0).draft
    if draft is None:
        raise MissingDataError(f"She has no draft to enter her [{table.key}] table with.")
    place, unit = draft - model.hull.baseline, "m"
    if table.against == "displacement":  # in other water it is her volume that counts
        place, unit = afloat.displacement * model.water_density / afloat.loading.water_density, "t"
    if (row := table.at(place)) is None:
        text = "Her {} of {:.6g} is outside her [{}] table, which runs from {:.6g} to {:.6g}. Add rows to it."
        here, first, last = (Quantity(round(value, 3), unit) for value in (place, table.places[0], table.places[-1]))
        raise MissingDataError(worded(text, table.against, here, table.key, first, last))
    return row


def windage(model: Model, afloat: Afloat) -> tuple[float, float, float | None]:
    """The area, its centre's height above the water, and that centre's x if it is given."""
    assert model.windage is not None
    row, draft = _entered(model, model.windage, afloat), afloat.at(0.0).draft or 0.0
    height = row["height"] if "height" in row else row["z"] - draft
    if height <= 0:
        raise MissingDataError("Her [windage] centre is under water. If z is from the water, call it height.")
    return row["area"], height, row.get("x")


def has_angle(model: Model, column: str = "angle") -> bool:
    return model.flooding_angles is not None and column in model.flooding_angles.columns


def angle(model: Model, afloat: Afloat, column: str = "angle") -> float | None:
    """Of flooding, or of the "deck_edge", to either side. None if she has no such table."""
    if model.flooding_angles is None or not has_angle(model, column):
        return None
    return _entered(model, model.flooding_angles, afloat)[column]


def trim_doubts(model: Model, table: DraftTable | None, afloat: Afloat) -> Iterator[str]:
    trim = abs(model.hull.length * math.tan(math.radians(afloat.at(0.0).trim))) if table else 0.0
    if table and trim > table.max_trim + 5e-4:
        text = "She trims {:.2f}, and her [{}] table is taken to hold to {:.2f}. If further, give its max_trim."
        yield worded(text, Quantity(trim), table.key, Quantity(table.max_trim))


def unserved(model: Model, where: str = "after damage") -> list[str]:
    """What must be said where her table of flooding angles is passed over."""
    return [_STILL_WATER_ONLY.format(where)] if has_angle(model) else []
