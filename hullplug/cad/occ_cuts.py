"""Immersed volumes by OpenCascade's own booleans: slow, but sharing nothing with hullplug's cuts."""

from collections.abc import Sequence
from functools import reduce
from pathlib import Path

import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.BRepGProp import BRepGProp
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf
from OCP.GProp import GProp_GProps
from OCP.ShapeFix import ShapeFix_Solid
from OCP.TopAbs import TopAbs_SHELL

from hullplug.cad.occ import Shape, downcast, explore
from hullplug.cad.options import ImportOptions
from hullplug.cad.read.occ_files import read_shapes
from hullplug.errors import InputError
from hullplug.geometry.bezier import Floats
from hullplug.geometry.carving import Region
from hullplug.geometry.plane import Waterplane
from hullplug.names import is_chosen


def properties(shape: Shape, precision: float = 1e-9) -> tuple[float, Floats]:
    """Volume and centroid. OpenCascade's default integration can be 1e-3 off, so it is given a precision."""
    result = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, result, precision)
    return result.Mass(), np.array(result.CentreOfMass().Coord())


def below(solid: Shape, plane: Waterplane, size: float) -> Shape:
    """The part below a plane of a solid that lies within `size` of the origin."""
    forward, port, up = plane.frame
    corner = plane.level * up - size * (forward + port) - 2 * size * up
    water = BRepPrimAPI_MakeBox(gp_Ax2(gp_Pnt(*corner), gp_Dir(*up), gp_Dir(*forward)), 2 * size, 2 * size, 2 * size)
    return BRepAlgoAPI_Common(solid, water.Solid()).Shape()


def _within(solid: Shape, region: Region, size: float) -> Shape:
    def cell(planes: Sequence[Waterplane]) -> Shape:
        found = BRepPrimAPI_MakeBox(gp_Pnt(-size, -size, -size), gp_Pnt(size, size, size)).Solid()
        for plane in planes:
            found = below(found, plane, 2 * size) if plane.level < 2 * size else found
        return found

    chosen = reduce(lambda one, other: BRepAlgoAPI_Fuse(one, other).Shape(), map(cell, region.added))
    for planes in region.subtracted:
        chosen = BRepAlgoAPI_Cut(chosen, cell(planes)).Shape()
    return BRepAlgoAPI_Common(solid, chosen).Shape()


def immersed(
    path: Path,
    kind: str,
    stem: str,
    options: ImportOptions,
    planes: Sequence[Waterplane],
    size: float,
    region: Region | None = None,
) -> list[tuple[float, Floats]]:
    """The volume and centroid below each plane of the union of a file's chosen solids, in ship axes."""
    found, unit, _ = read_shapes(path, kind)
    chosen = [shape for shape, names in found if is_chosen(names or (stem,), options.solids)]
    shells = [downcast(shell, "Shell") for shape in chosen for shell in explore(shape, TopAbs_SHELL)]
    if not shells:
        raise InputError("it has no solid for OpenCascade's booleans to cut. Leave out --cross-check.")
    solids = [ShapeFix_Solid().SolidFromShell(shell) for shell in shells]
    union = reduce(lambda one, other: BRepAlgoAPI_Fuse(one, other).Shape(), solids)
    origin, *axes = options.placed(np.vstack([np.zeros(3), np.eye(3)]) * (0.001 / unit if unit else 1), unit)
    move = gp_Trsf()
    move.SetValues(*np.column_stack([*(np.array(axes) - origin), origin]).ravel())
    hull = BRepBuilderAPI_Transform(union, move, True).Shape()
    hull = hull if region is None else _within(hull, region, size)
    return [properties(below(hull, plane, size), 1e-8) for plane in planes]
