"""The names of all that is in some CAD files, without preparing any of it."""

from collections.abc import Sequence
from pathlib import Path

from hullplug.cad import cache
from hullplug.cad.options import ImportOptions
from hullplug.cad.read.formats import FormatOf


def part_names(paths: Sequence[Path], options: ImportOptions, format_of: FormatOf) -> tuple[list[str], list[str]]:
    """Every solid's and surface's name, and the doubts of taking them all. Only `options.solids` are meshed."""
    key = cache.key(paths, options, "names", [format_of(path).plugin_code for path in paths])
    if entry := cache.fetch(key):
        return entry[1]["names"], entry[1]["doubts"]
    readings = [format_of(path).read(path, options) for path in paths]
    names = [name for reading in readings for name in reading.names]
    doubts = [doubt for reading in readings for doubt in reading.doubts_of_all]
    cache.store(key, {}, {"names": names, "doubts": doubts})
    return names, doubts
