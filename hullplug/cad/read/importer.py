"""Files in, Bodies out: from the cache if they are there, and otherwise prepared and put there."""

from collections.abc import Callable, Sequence
from dataclasses import astuple, replace
from pathlib import Path
from typing import Any

import numpy as np

from hullplug.cad import cache
from hullplug.cad.options import ImportOptions
from hullplug.cad.read.formats import FormatOf, own_format
from hullplug.cad.read.parts import MAX_FILE_BYTES
from hullplug.cad.solid import Solid
from hullplug.files import check_readable
from hullplug.geometry.bezier import Floats, Ints
from hullplug.repair.record import Repair
from hullplug.tables.account import Account


def read_hull(paths: Sequence[Path], options: ImportOptions, format_of: FormatOf = own_format) -> Solid:
    """The closed outer envelope of the chosen solids and surfaces of one or more files."""

    def work() -> list[Solid]:
        from hullplug.cad.read import prepare

        return [prepare.hull(paths, options, format_of)]

    return _cached(paths, options, format_of, "hull", work)[0]


def read_solids(
    paths: Sequence[Path], options: ImportOptions, format_of: FormatOf = own_format, closed_only: bool = False
) -> list[Solid]:
    """Each chosen solid by itself, never mirrored or joined. Loose faces that share a name are closed as one."""

    def work() -> list[Solid]:
        from hullplug.cad.read import prepare

        return prepare.solids(paths, options, format_of, closed_only)

    return _cached(paths, replace(options, mirror="no"), format_of, f"solids {closed_only}", work)


def _cached(
    paths: Sequence[Path], options: ImportOptions, format_of: FormatOf, purpose: str, work: Callable[[], list[Solid]]
) -> list[Solid]:
    for path in paths:
        check_readable(path, MAX_FILE_BYTES)
    readers = [format_of(path).plugin_code for path in paths]
    key = cache.key(paths, options, purpose, readers)
    if entry := cache.fetch(key):
        arrays, facts = entry
        return [_restored(fact, arrays[f"patches{i}"], arrays[f"origins{i}"], options) for i, fact in enumerate(facts)]
    solids = work()
    if cache.key(paths, options, purpose, readers) == key:  # or else a file was saved anew while it was being read
        arrays = {f"patches{i}": solid.patches for i, solid in enumerate(solids)}
        arrays |= {f"origins{i}": solid.origins for i, solid in enumerate(solids)}
        cache.store(key, arrays, [_facts(solid) for solid in solids])
    return solids


def _facts(solid: Solid) -> dict[str, Any]:
    return {
        "name": solid.name,
        "is_assembly": solid.is_assembly,
        "texts": {key: getattr(solid, key) for key in ("aliases", "warnings", "file_warnings", "reservations")},
        "repairs": [astuple(repair) for repair in solid.repairs],
        "tables": [account.record() for account in solid.tables],
        "rim": solid.rim,
        "sections": [section.tolist() for section in solid.sections],
    }


def _restored(facts: dict[str, Any], patches: Floats, origins: Ints, options: ImportOptions) -> Solid:
    texts: dict[str, Any] = {key: tuple(items) for key, items in facts["texts"].items()}
    return Solid(
        name=facts["name"],
        patches=patches,
        origins=origins,
        tolerance=options.tolerance,
        repairs=tuple(
            Repair(kind, text, tuple(at), tuple(extent), *sizes) for kind, text, at, extent, *sizes in facts["repairs"]
        ),
        is_assembly=facts["is_assembly"],
        tables=tuple(map(Account.of_record, facts["tables"])),
        sections=tuple(map(np.array, facts["sections"])),
        rim=tuple(map(tuple, facts["rim"])),
        **texts,
    )
