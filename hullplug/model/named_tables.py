"""The tables that one ship file, or readings file, names."""

from functools import partial
from pathlib import Path

from hullplug.model.datums import datum_on
from hullplug.model.hull import Hull
from hullplug.tables.account import Account
from hullplug.tables.layout import Layout, Source


class NamedTables:
    """Whoever reads a `source` adds its account to `tables`."""

    def __init__(self, ship_file: Path, imperial: bool, hull: Hull) -> None:
        self.ship_file, self.imperial, self.hull = ship_file, imperial, hull
        self.files: list[Path] = []
        self.tables: list[Account] = []
        self.warnings: list[str] = []

    def source(self, key: str, layout: Layout) -> Source:
        datum = partial(datum_on, self.hull)
        source = Source.named_in(self.ship_file, key, layout, self.imperial, datum, self.hull.frames)
        self.files.append(source.path)
        return source
