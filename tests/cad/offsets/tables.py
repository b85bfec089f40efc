"""Tables of offsets for tests, and what is read from them."""

import numpy as np

from hullplug.cad.options import ImportOptions
from hullplug.cad.read import offsets


def saved(folder, table, name="lines.csv"):
    """`table` is text, or rows of cells."""
    text = table if isinstance(table, str) else "\n".join(",".join(map(str, row)) for row in table)
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def listed(sections):
    """From {x: [(y, z), ...]}."""
    return [["x (m)", "y", "z"], *([x, y, z] for x, points in sections.items() for y, z in points)]


def points_and_doubts(path, **keys):
    """The distinct points in metres, in a fixed order, and all that is in doubt."""
    reading = offsets.read(path, ImportOptions(offsets=keys, tolerance=1e-2))
    points = np.concatenate(reading.sections) * (reading.unit or 1)
    return in_order(points), [*reading.doubts, *(doubt for table in reading.tables for doubt in table.doubts)]


def in_order(points):
    return np.unique(np.round(np.array(points, dtype=float), 5) + 0.0, axis=0)
