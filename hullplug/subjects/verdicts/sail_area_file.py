"""The layers of a sail area, from a file."""

import numpy as np

from hullplug.errors import InputError
from hullplug.quantities import validated
from hullplug.subjects.verdicts.table_schema import MAX_LAYERS, Layer
from hullplug.tables.account import Account
from hullplug.tables.harmless import Figure
from hullplug.tables.headings import WATERLINE
from hullplug.tables.layout import Source
from hullplug.tables.meanings import Meaning
from hullplug.tables.reading import read_table
from hullplug.tables.sums import doubt_unnamed_total, filled_rows, without_named_totals

_MEANINGS = {
    "name": Meaning("Name", r"name|item|layer|description"),
    "area": Meaning("Area", r"(sail |lateral |projected )?area", "m^2", is_required=True),
    "height": Meaning("Height", r"(centroid )?height", "m"),
    "bottom": Meaning("Bottom", r"bottom|from", "m"),
    "top": Meaning("Top", r"top|to", "m"),
}


def read_layers(source: Source) -> tuple[list[Layer], Account]:
    table = read_table(source, _MEANINGS)
    if len(table.rows) > MAX_LAYERS:
        raise InputError(f"{source.path}: it has more than {MAX_LAYERS:,} layers, which is the limit. Group them.")
    for key, column in table.columns.items():
        if datums := [name for name in column.heading.bearing.datums if name.casefold() not in WATERLINE]:
            raise table.error(None, key, f'it is measured from "{datums[0]}". Give heights above the water.')
    found = filled_rows(table, without_named_totals(table, table.rows))
    layers = [validated(Layer, values, table.place(row)) for row, values in found]
    if not layers:
        raise table.error(None, None, "it has no layers under this header. Add them.")
    areas = np.array([layer.area for layer in layers])
    heights = np.array([((layer.bottom or 0) + layer.top) / 2 if layer.top else layer.height for layer in layers])
    doubt_unnamed_total(table, [row for row, _ in found], areas.tolist())
    own = table.columns["area"].factor
    figures = [Figure("moments", areas * heights, "m^3"), Figure("moments", areas * heights / own**1.5)]
    return layers, table.account(f"{areas.sum():.6g} m²", figures)
