"""A righting-arm curve as a document."""

from collections.abc import Sequence

from hullplug.floating.gz_curve import GzCurve
from hullplug.model.model import Model
from hullplug.report.afloat import GZ, floating_position, gz_series, gz_table
from hullplug.report.columns import HEEL
from hullplug.report.compose import about
from hullplug.report.document import Document, Figure, Mark, Series
from hullplug.report.for_reader import trim_words


def gz_document(model: Model, result: GzCurve) -> Document:
    blocks, data = floating_position(model, result)
    table = gz_table(result, primary=True)
    start, end = float(result.heels.min()), float(result.heels.max())
    series: Sequence[Series] = [Series("Heels in the table", result.heels, result.gz, "points")]
    flooding = data["downflooding_angle"]
    angles = [] if flooding is None else [flooding if data["downflooding_side"] == "starboard" else -flooding]
    marks = [Mark("Downflooding", angle) for angle in angles if start <= angle <= end]
    lines = [gz_series(result.curve, start, end), *series] if end > start else series
    figure = Figure("Righting arm", HEEL, GZ, lines, marks=marks)
    fixed = result.afloat.fixed_trim
    title = f"Righting arms: {result.afloat.loading.name}, " + (
        "free to trim" if fixed is None else f"trim fixed at {trim_words(model, fixed)}"
    )
    data = {"condition": result.afloat.loading.name, "fixed_trim": fixed, **data, "rows": table.records()}
    return about(model, title, [*blocks, figure, table], data, result.warnings)
