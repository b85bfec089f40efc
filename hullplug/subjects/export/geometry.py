"""Writing the hull, its immersed body or its waterplane for other programs, and a document of what was written."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal

import numpy as np

from hullplug.cad.options import ImportOptions
from hullplug.cad.read.importer import read_hull
from hullplug.cad.sections import section
from hullplug.cad.write import dxf as dxf_out
from hullplug.cad.write import ghs as ghs_out
from hullplug.cad.write import meshes as mesh_out
from hullplug.cad.write import step as step_out
from hullplug.cad.write.shell import Shell, shell_of
from hullplug.errors import InputError
from hullplug.files import write_atomically
from hullplug.geometry.bezier import Floats
from hullplug.geometry.body import Body
from hullplug.geometry.plane import Waterplane
from hullplug.model.model import Model
from hullplug.report.columns import DRAFT, HEEL, TRIM
from hullplug.report.compose import about
from hullplug.report.document import Block, Column, Document, Facts, Table, Text
from hullplug.subjects.export.lines import Grid, lines, offsets

EXTENSIONS = (".step", ".stp", ".stl", ".glb", ".dxf", ".csv", ".gf")
MAX_LINES = 1_000  # of each kind
_VOLUME, _AREA = Column("volume", "Volume", "m³", 3), Column("waterplane_area", "Waterplane area", "m²", 3)
_NAMES = {"hull": "hull", "immersed": "immersed body", "waterplane": "waterplane"}
_DOUBTFUL = 5e-3  # of the volume


@dataclass(frozen=True, eq=False)
class GeometryExport:
    """`part` and `earth_axes` are for STEP, STL and GLB. Lines, offsets and GHS geometry are always the hull's."""

    model: Model
    part: Literal["hull", "immersed", "waterplane"] = "hull"
    waterplane: Waterplane | None = None
    earth_axes: bool = False  # heeled and trimmed, with the sea at z = 0
    grid: Grid = field(default_factory=Grid)
    lines_3d: bool = False

    def __post_init__(self) -> None:
        if self.waterplane is None and (self.part != "hull" or self.earth_axes):
            raise InputError(
                f"{self.model.place}: this needs a waterplane. Give --draft, --condition, or --displacement and --cog."
            )
        for name, places in vars(self.grid).items():
            if len(places or ()) > MAX_LINES:
                raise InputError(f"--{name}: this is more than {MAX_LINES:,}, which is the limit. Take a larger step.")

    def write(self, paths: Sequence[Path]) -> Document:
        """No file is touched until all have been made."""
        warnings: list[str] = []
        made = []
        for path in paths:
            try:
                made.append((path, *self._content(path, warnings)))
            except InputError as error:
                raise InputError(f"{path}: {error}") from None
        for path, content, _, _ in made:
            write_atomically(path, content)
        files = Table(
            "Files",
            (Column("path", "File"), Column("holds", "Holds"), _VOLUME, Column("bytes", "Bytes")),
            [(str(path), holds, volume, len(content)) for path, content, holds, volume in made],
            primary=True,
        )
        hull, plane = self.model.hull, self.waterplane
        facts = Facts("The hull", [(Column("hull_volume", "Whole volume", "m³", 3), hull.body.volume)])
        if plane is not None:
            cut = hull.body.cut(plane)
            state = [(DRAFT, hull.draft(plane)), (HEEL, plane.heel), (TRIM, plane.trim), (_AREA, cut.area)]
            immersed = Column("immersed_volume", "Immersed volume", "m³", 3), cut.volume
            facts = Facts(facts.title, [*facts.items, *state, immersed])
        blocks: list[Block] = [facts, files]
        if hull.part:
            blocks.append(Text("Only her buoyant part is written."))
        if hull.shell.is_given:
            blocks.append(Text("The files and these volumes are moulded: they have no shell or appendages."))
        return about(self.model, "Geometry export", blocks, facts.record() | {"files": files.records()}, warnings)

    def _content(self, path: Path, warnings: list[str]) -> tuple[bytes, str, float | None]:
        """The file, what it holds, and the volume of that."""
        model, hull, kind = self.model, self.model.hull, path.suffix.lower()[1:]
        if kind == "dxf":
            curves = lines(hull, self.grid)
            if not any(curves):
                raise InputError("no station, buttock or waterline meets the hull. Give their x, y and z in m.")
            afloat = section(hull.body, self.waterplane) if self.waterplane else []
            content = dxf_out.dxf_file(model.name, curves, afloat, hull.body.bounds, hull.centreline, self.lines_3d)
            return content, "{} stations, {} buttocks, {} waterlines".format(*map(len, curves)), None
        if kind in ("csv", "gf"):
            content, held = (
                self._offsets() if kind == "csv" else ghs_out.ghs_file(hull.body, model.name, model.water_density)
            )
            if held is None or abs(held / hull.body.volume - 1) > _DOUBTFUL:
                amount = "cannot be lofted" if held is None else f"hold {held / hull.body.volume:.1%} of its volume"
                warnings.append(
                    f"{path.name} does not describe the hull well: its sections {amount}. They may be too few, or "
                    "the hull may have steps, tunnels, appendages or more than one body. STEP keeps all of those."
                )
            return content, "offsets of the hull" if kind == "csv" else "sections of the hull", held
        holds, name = _NAMES[self.part], f"{model.name} {_NAMES[self.part]}"
        if kind in ("step", "stp"):
            return step_out.step_file(self._shell(self._body), name), holds, self._volume
        if kind == "glb":
            warnings.append(f"{path.name} has y up, as glTF requires. To read it with hullplug, pass --up y.")
        held = None if self._volume is None else mesh_out.volume_of(self._triangles)
        return mesh_out.mesh_file(self._triangles, name, kind), f"{holds}, {len(self._triangles):,} triangles", held

    @cached_property
    def _body(self) -> Body:
        body, plane = self.model.hull.body, self.waterplane
        if plane is None:
            return body
        if self.part != "hull":
            cut = body.cut(plane)
            if not (cut.area if self.part == "waterplane" else cut.volume):
                low, high = body.bounds[:, 2].round(6) + 0
                raise InputError(
                    f"the water does not cut the hull, which lies between z = {low:.4g} and {high:.4g} m, so there is "
                    f"no {_NAMES[self.part]}. Check the draft."
                )
            body = body.clip(plane)
        return Body(body.patches @ plane.frame.T - [0, 0, plane.level], body.skin) if self.earth_axes else body

    @property
    def _volume(self) -> float | None:
        if self.part == "waterplane":
            return None
        hull = self.model.hull.body
        return hull.cut(self.waterplane).volume if self.waterplane and self.part == "immersed" else hull.volume

    def _shell(self, body: Body) -> Shell:
        shell = shell_of(body)
        if self.part == "waterplane" and self.waterplane is not None:
            return shell.lid(Waterplane(0.0) if self.earth_axes else self.waterplane)
        return shell

    @cached_property
    def _triangles(self) -> Floats:
        body = Body(mesh_out.evened(self._body.patches, 3_000, 3e-5 * self._body.size))
        return mesh_out.triangles_of(self._shell(body), self._volume)

    def _offsets(self) -> tuple[bytes, float | None]:
        """The table, and the volume of the hull that hullplug lofts from it."""
        rows = offsets(self.model.hull, self.grid)
        if len(rows) == 0:
            raise InputError("no station meets the hull. Give their x in m.")
        decimals = max(7 - int(np.ceil(np.log10(self.model.hull.body.size))), 3)
        cells = [",".join(f"{value:.{decimals}f}" for value in row) for row in rows.round(decimals) + 0.0]
        content = "\r\n".join(["x (m),half-breadth (m),z (m)", *cells, ""]).encode()
        with tempfile.TemporaryDirectory(prefix="hullplug-", ignore_cleanup_errors=True) as folder:
            (copy := Path(folder, "offsets.csv")).write_bytes(content)
            try:
                return content, read_hull([copy], ImportOptions(tolerance=1e-5)).body.volume
            except InputError:
                return content, None
