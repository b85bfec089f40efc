"""STEP, IGES and BREP files as OpenCascade shapes, with their names, placements and unit."""

import contextlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from OCP.BinTools import BinTools
from OCP.BRep import BRep_Builder
from OCP.BRepTools import BRepTools
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESCAFControl import IGESCAFControl_Reader
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_COMPOUND, TopAbs_COMPSOLID, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from hullplug.cad.occ import Shape, children, collection
from hullplug.cad.read.formats import is_binary_brep
from hullplug.cad.read.parts import MAX_FACES
from hullplug.errors import InputError

MAX_NESTING = 100

_FILLER_NAME = re.compile(r"|Open CASCADE \w+ \w+.*|=>.*|NAUO\d*|NONE|SOLID|SHELL|FACE|COMPOUND|ASSEMBLY")
_EXPORT_AGAIN = "Export it again from the CAD system."
_STEP_UNITS = {
    "millimet": 0.001, "centimet": 0.01, "decimet": 0.1, "kilomet": 1000.0, "micro": 1e-6, "met": 1.0,
    "inch": 0.0254, "foot": 0.3048, "feet": 0.3048, "yard": 0.9144,
}  # fmt: skip


class Named(NamedTuple):
    """A solid, shell, face or curve in its final place, with its names from the most particular outwards."""

    shape: Shape
    names: tuple[str, ...]


def read_shapes(path: Path, kind: str, members: Sequence[str] = ()) -> tuple[list[Named], float | None, list[str]]:
    """A file's shapes, in millimetres if it has a unit; that unit in metres; and warnings.

    `members` name the members of a BREP file's compound.
    """
    if kind == "brep":
        shape = read_brep(path)
        if members:
            named = zip(children(shape), members, strict=True)
            return _limited(leaf for child, name in named for leaf in _leaves(child, (name,), [], 0)), None, []
        return leaves_of(shape), None, []
    reader = STEPCAFControl_Reader() if kind == "step" else IGESCAFControl_Reader()
    Interface_Static.SetIVal_s("read.stepcaf.subshapes.name", 1)
    reader.SetColorMode(False)
    if reader.ReadFile(str(path)) != IFSelect_RetDone:
        raise InputError(f"OpenCascade cannot parse it as {kind.upper()}. {_EXPORT_AGAIN}")
    base = reader.ChangeReader() if kind == "step" else reader
    if kind == "step":
        # OpenCascade would turn a solid that is inside out without a word. hullplug does it, and says so.
        settings = reader.GetShapeFixParameters()
        settings.Bind(TCollection_AsciiString("FixShape.FixShellOrientationMode"), TCollection_AsciiString("0"))
        reader.SetShapeFixParameters(settings)
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    reader.Transfer(document)
    roots = _labels()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    found = _limited(item for root in roots for item in _walk(root, TopLoc_Location(), (), 0))
    unit = _step_unit(base) if kind == "step" else base.IGESModel().GlobalSection().UnitValue() / 1000
    warnings = _complaints(base)
    if not unit:
        warnings.append("The file's unit is missing or unusual. Check the size, and pass --scale if it is wrong.")
    return found, unit or 0.001, warnings


def leaves_of(shape: Shape) -> list[Named]:
    """The solids, shells, faces and curves in a shape's compounds."""
    return _limited(_leaves(shape, (), [], 0))


def read_brep(path: Path) -> Shape:
    """In text or binary."""
    shape = TopoDS_Shape()
    with path.open("rb") as stream:
        is_binary = is_binary_brep(stream.read(100))
    is_read = BinTools.Read_s(shape, str(path)) if is_binary else BRepTools.Read_s(shape, str(path), BRep_Builder())
    if not is_read or shape.IsNull():
        raise InputError(f"it is not a whole BREP file. {_EXPORT_AGAIN}")
    return shape


def _limited(items: Iterator[Named]) -> list[Named]:
    found = list(islice(items, 5 * MAX_FACES + 1))
    if len(found) > 5 * MAX_FACES:
        raise InputError(f"it places more than {5 * MAX_FACES:,} shapes, which is the limit. Export the hull alone.")
    return found


def _step_unit(reader: Any) -> float | None:
    lengths, angles, solid_angles = (
        collection("Sequence_TCollection_AsciiString", "TColStd", "TColStd_SequenceOfAsciiString") for _ in range(3)
    )
    reader.FileUnits(lengths, angles, solid_angles)
    name = lengths.First().ToCString().lower() if lengths.Length() else ""
    return next((metres for start, metres in _STEP_UNITS.items() if name.startswith(start)), None)


def _complaints(reader: Any) -> list[str]:
    """What OpenCascade could not read, and what it mended, in its own words."""
    failures: Counter[str] = Counter()
    turned = False
    session = reader.WS()
    for checks in (session.ModelCheckList(False), session.TransferReader().TransientProcess().CheckList(False)):
        checks.Start()
        while checks.More():
            check = checks.Value()
            failures.update(check.CFail(i + 1).strip() for i in range(min(check.NbFails(), 1)))
            turned |= any(
                "incorrectly oriented in the shell" in check.CWarning(i + 1) for i in range(check.NbWarnings())
            )
            checks.Next()
    warnings = ["Faces of a solid that pointed inward were turned outward."] if turned else []
    if failures:
        warnings.append(
            f'OpenCascade could not read {failures.total()} entities of the file ("{failures.most_common(1)[0][0]}"). '
            "Check with `hullplug inspect -o hull.html` that no part of the hull is missing."
        )
    return warnings


def _labels() -> Any:
    return collection("Sequence_TDF_Label", "TDF", "TDF_LabelSequence")


def _name(label: Any) -> tuple[str, ...]:
    attribute = TDataStd_Name()
    if not label.IsAttribute(TDataStd_Name.GetID_s()):
        return ()
    label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
    name = attribute.Get().ToExtString().strip(" \t")
    with contextlib.suppress(UnicodeError):  # some writers take each byte of UTF-8 for a letter
        name = name.encode("latin-1").decode()
    return () if _FILLER_NAME.fullmatch(name) else (name,)


def _walk(label: Any, location: Any, outer: tuple[str, ...], depth: int) -> Iterator[Named]:
    """The shapes under a label of the assembly tree, each moved by all the placements above it."""
    if depth > MAX_NESTING:
        raise InputError(f"its assemblies nest more than {MAX_NESTING} deep. Export the hull alone.")
    names = _name(label) + outer
    if XCAFDoc_ShapeTool.IsReference_s(label):
        names = outer if "".join(_name(label)).isdigit() else names  # many writers just number the instances
        product = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(label, product)
        yield from _walk(product, location * XCAFDoc_ShapeTool.GetLocation_s(label), names, depth)
    elif XCAFDoc_ShapeTool.IsAssembly_s(label):
        components = _labels()
        XCAFDoc_ShapeTool.GetComponents_s(label, components)
        for component in components:
            yield from _walk(component, location, names, depth + 1)
    else:
        labels = _labels()
        XCAFDoc_ShapeTool.GetSubShapes_s(label, labels)
        shapes = [(XCAFDoc_ShapeTool.GetShape_s(sub), _name(sub)) for sub in labels]
        bodies = [(shape, name) for shape, name in shapes if name and shape.ShapeType() in (TopAbs_SOLID, TopAbs_SHELL)]
        items = list(_leaves(XCAFDoc_ShapeTool.GetShape_s(label), (), bodies, depth))
        for item in items:
            # A part with one body goes by the part's name; its body is usually just "Body1".
            ordered = _name(label) + item.names + outer if len(items) == 1 else item.names + names
            yield Named(item.shape.Moved(location), ordered)


def _leaves(
    shape: Shape, names: tuple[str, ...], bodies: list[tuple[Shape, tuple[str, ...]]], depth: int
) -> Iterator[Named]:
    if depth > MAX_NESTING:
        raise InputError(f"its groups nest more than {MAX_NESTING} deep. Export the hull alone.")
    if shape.IsNull():
        return
    if shape.ShapeType() in (TopAbs_COMPOUND, TopAbs_COMPSOLID):
        for child in children(shape):
            yield from _leaves(child, names, bodies, depth + 1)
    else:
        yield Named(shape, next((name for body, name in bodies if body.IsSame(shape)), names))
