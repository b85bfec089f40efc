"""Cross curves as a document."""

from hullplug.model.model import Model
from hullplug.report.base_line import datum_note
from hullplug.report.columns import DISPLACEMENT, DRAFT, HEEL, TRIM
from hullplug.report.compose import about, evenly_spread
from hullplug.report.document import Block, Column, Document, Figure, Series, Table, Text
from hullplug.report.for_reader import trim_words
from hullplug.report.grids import _grids
from hullplug.report.imperial import shown
from hullplug.subjects.cross_curves.levers import CrossCurves

KN = Column("kn", "KN", "m", 3)


def cross_curves_document(model: Model, curves: CrossCurves) -> Document:
    heels, masses = curves.heels.tolist(), curves.displacements
    rows = [
        (float(mass), float(draft), heel, kn, trim)
        for mass, draft, kns, trims in zip(
            masses, curves.drafts, curves.kn.tolist(), curves.trims.tolist(), strict=True
        )
        for heel, kn, trim in zip(heels, kns, trims, strict=True)
    ]
    whole = Table("Cross curves", (DISPLACEMENT, DRAFT, HEEL, KN, TRIM), rows, primary=True, shown=False)
    trimming = (
        f"free to trim from {trim_words(model, curves.trim)}, "
        f"with KG taken as {shown(curves.kg, 'm', model.show_imperial)}"
        if curves.is_free_to_trim
        else f"held at a trim of {trim_words(model, curves.trim)}"
    )
    order = masses.argsort()
    if len(masses) > 1:
        lines = [Series(f"{heels[k]:g}°", masses[order], curves.kn[order, k]) for k in evenly_spread(len(heels), 12)]
        figure = Figure("Cross curves", DISPLACEMENT, KN, lines)
    else:
        figure = Figure("Cross curve", HEEL, KN, [Series("KN", heels, curves.kn[0])])
    blocks: list[Block] = [
        Text(
            f"GZ = KN − KG·sin(heel). She is {trimming}, in water of "
            f"{shown(curves.water_density, 't/m³', model.show_imperial)}. Drafts are upright."
        ),
        *datum_note(model, "Drafts, KN and the KG that goes with it"),
        whole,
        figure,
        *_grids(
            "KN",
            [(DISPLACEMENT, masses), (DRAFT, curves.drafts)],
            [Column(f"kn_{heel:g}", f"{heel:g}°", "m", 3) for heel in heels],
            curves.kn,
        ),
    ]
    warnings = list(curves.warnings)
    if len(model.hull.solid.closed_deck):
        warnings.append("Where the deck that hullplug closed is under water, KN rests on its being watertight.")
    data = {
        "water_density": curves.water_density,
        "initial_trim": curves.trim,
        "fixed_trim": None if curves.is_free_to_trim else curves.trim,
        "kg": curves.kg,
        "rows": whole.records(),
    }
    return about(model, "Cross curves", blocks, data, warnings)
