"""`--cross-check`: the floating states of a document, cut again by OpenCascade's booleans."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from hullplug.cad import process as reader
from hullplug.cad.read.formats import OPENCASCADE_KINDS, kind_of
from hullplug.errors import InputError
from hullplug.model.hull import Hull
from hullplug.repair.soup import Origin
from hullplug.report import Column, Document, Heading, Table, Text
from hullplug.report.columns import DRAFT, HEEL, TRIM
from hullplug.report.compose import evenly_spread

MAX_STATES = 40
AGREEMENT = 1e-5

_COLUMNS = (
    DRAFT,
    HEEL,
    TRIM,
    Column("volume", "hullplug", "m³", 4),
    Column("boolean_volume", "Boolean", "m³", 4),
    Column("volume_difference", "Difference", "ppm", 3),
    Column("centroid_difference", "Centroids apart", "mm", 4),
)


def require_solid(hull: Hull) -> None:
    """Booleans can judge only a hull that is a solid in its file."""
    is_cad = len(hull.files) == 1 and kind_of(hull.files[0]) in OPENCASCADE_KINDS
    whole = hull.part.whole if hull.part else hull.solid
    if not is_cad or np.isin(whole.origins, (Origin.MIRRORED, Origin.DECK, Origin.TRANSOM, Origin.HOLE)).any():
        raise InputError(
            f"{hull.files[0]}: --cross-check needs one STEP, IGES or BREP file whose hull is a whole solid as it "
            "stands. Leave the flag out; `hullplug inspect` shows what this one lacks."
        )


def _states(data: Any) -> Iterator[tuple[float, float, float]]:
    """Every draft, heel and trim that a result reports together."""
    if isinstance(data, Mapping):
        if all(isinstance(data.get(key), int | float) for key in ("draft", "heel", "trim")):
            yield data["draft"], data["heel"], data["trim"]
        data = list(data.values())
    for item in data if isinstance(data, list | tuple) else ():
        yield from _states(item)


def cross_checked(document: Document, hull: Hull) -> Document:
    """The document with a table of the differences, and a warning if any is large."""
    reported = [
        state for state in dict.fromkeys(_states(document.data)) if hull.body.cut(hull.waterplane(*state)).volume
    ]
    if not reported:
        return replace(document, warnings=[*document.warnings, "There is no floating state here to cross-check."])
    states = [reported[place] for place in evenly_spread(len(reported), MAX_STATES)]
    planes = [hull.waterplane(*state) for state in states]
    whole, region = (hull.part.whole, hull.part.region) if hull.part else (hull.solid, None)
    size = 2 * max(float(np.linalg.norm(np.abs(whole.body.bounds).max(axis=0))), *(abs(p.level) for p in planes))
    try:
        booleans = reader.immersed(hull.files[0], str(kind_of(hull.files[0])), hull.options, planes, size, region)
    except InputError as error:
        raise InputError(f"{hull.files[0]}: {error}") from None
    rows, worst = [], 0.0
    for state, plane, (volume, centroid) in zip(states, planes, booleans, strict=True):
        cut = hull.body.cut(plane)
        difference, apart = volume / cut.volume - 1, float(np.linalg.norm(centroid - np.array(cut.centroid)))
        rows.append((*state, cut.volume, volume, 1e6 * difference, 1000 * apart))
        worst = max(worst, abs(difference), apart / hull.body.size)
    table = Table("", _COLUMNS, rows)
    summary = (
        f"The hull was cut again at {len(states)} of the {len(reported)} floating states that have a draft. "
        f"The greatest difference is {worst:.1e} of the volume or length."
    )
    summary += " These volumes are moulded: her shell and appendages are not checked." * hull.shell.is_given
    warnings = list(document.warnings)
    if worst > max(AGREEMENT, hull.body.tolerance):
        warnings.append(
            f"OpenCascade's booleans differ from hullplug by up to {worst:.1e}. They fail on some solids and on "
            "tangent planes; if most states differ, check the model in your CAD system."
        )
    records = [
        record | {"volume_difference": row[-2] / 1e6, "centroid_difference": row[-1] / 1000}
        for record, row in zip(table.records(), rows, strict=True)
    ]
    return replace(
        document,
        blocks=[*document.blocks, Heading("Cross-check by OpenCascade's booleans"), Text(summary), table],
        data={**document.data, "cross_check": {"greatest_difference": worst, "rows": records}},
        warnings=warnings,
    )
