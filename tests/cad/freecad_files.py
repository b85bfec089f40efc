"""Writing small FreeCAD documents with no FreeCAD, laid out as it saves them."""

import math
import struct
import tempfile
import zipfile
from functools import cache
from pathlib import Path
from xml.sax.saxutils import quoteattr

import trimesh
from OCP.BinTools import BinTools
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.BRepTools import BRepTools
from OCP.gp import gp_Quaternion, gp_Trsf, gp_Vec
from OCP.TopLoc import TopLoc_Location


def place(x=0, y=0, z=0, turn=0):
    """A shift and a quaternion, for a turn about z in degrees."""
    return (x, y, z, 0, 0, math.sin(math.radians(turn) / 2), math.cos(math.radians(turn) / 2))


@cache
def brep(size, at, binary=False):
    move = gp_Trsf()
    move.SetTransformation(gp_Quaternion(*at[3:]), gp_Vec(*at[:3]))
    shape = BRepPrimAPI_MakeBox(*size).Shape().Moved(TopLoc_Location(move))
    with tempfile.TemporaryDirectory() as folder:
        (BinTools if binary else BRepTools).Write_s(shape, f"{folder}/shape")
        return Path(folder, "shape").read_bytes()


def mesh(size):
    box = trimesh.creation.box(bounds=[(0, 0, 0), size])
    head = struct.pack("<2I256s2I", 0xA0B0C0D0, 0x10000, b"MESH-" * 51, len(box.vertices), len(box.faces))
    return head + box.vertices.astype("<f4").tobytes() + b"".join(struct.pack("<6I", *f, 0, 0, 0) for f in box.faces)


def _property(name, kind, content):
    return f'<Property name="{name}" type="{kind}">{content}</Property>'


def _flag(name, value):
    return _property(name, "App::PropertyBool", f'<Bool value="{str(value).lower()}"/>')


class Document:
    def __init__(self):
        self.entries, self.data, self.files, self.names = [], [], {}, []

    def add(self, name, kind, *more, label=None, at=None, visible=True, state="", **links):
        """Each keyword in capitals is a property that lists other objects."""
        found = [_property("Label", "App::PropertyString", f"<String value={quoteattr(label or name)}/>"), *more]
        found += [] if visible is None else [_flag("Visibility", visible)]
        if at:
            keys = ("Px", "Py", "Pz", "Q0", "Q1", "Q2", "Q3")
            numbers = " ".join(f'{key}="{value}"' for key, value in zip(keys, at, strict=True))
            found.append(_property("Placement", "App::PropertyPlacement", f"<PropertyPlacement {numbers}/>"))
        for key, names in links.items():
            listed = "".join(f'<Link value="{each}"/>' for each in names)
            found.append(_property(key, "App::PropertyLinkList", f"<LinkList>{listed}</LinkList>"))
        self.names.append(name)
        self.entries.append(f'<Object type="{kind}" name="{name}" {state}/>')
        self.data.append(f'<Object name="{name}"><Properties>{"".join(found)}</Properties></Object>')
        return self

    def box(self, name, size, kind="Part::Box", at=None, content=None, module=None, **keys):
        at = at or place()
        self.files[f"{name}.brp"] = brep(size, at) if content is None else content
        more = [_property("Shape", "Part::PropertyPartShape", f'<Part file="{name}.brp"/>')]
        more += [_property("Proxy", "App::PropertyPythonObject", f'<Python module="{module}"/>')] if module else []
        return self.add(name, kind, *more, at=at, **keys)

    def mesh(self, name, size, **keys):
        self.files[f"{name}.bms"] = mesh(size)
        stored = _property("Mesh", "Mesh::PropertyMeshKernel", f'<Mesh file="{name}.bms"/>')
        return self.add(name, "Mesh::Feature", stored, **keys)

    def link(self, name, target, file="", sub="", scale=(1, 1, 1), transform=False, array=(), shown="", **keys):
        self.files[f"{name}.places"] = struct.pack(f"<I{7 * len(array)}d", len(array), *(v for r in array for v in r))
        vector = '<PropertyVector valueX="{}" valueY="{}" valueZ="{}"/>'.format(*scale)
        more = [
            _property("LinkedObject", "App::PropertyXLink", f'<XLink file="{file}" name="{target}" sub="{sub}"/>'),
            _property("ScaleVector", "App::PropertyVector", vector),
            _property("ElementCount", "App::PropertyInteger", f'<Integer value="{len(array)}"/>'),
            _property("PlacementList", "App::PropertyPlacementList", f'<PlacementList file="{name}.places"/>'),
            _property("VisibilityList", "App::PropertyBoolList", f'<BoolList value="{shown}"/>'),
            _flag("LinkTransform", transform),
        ]
        return self.add(name, "App::Link", *more, **keys)

    def xml(self):
        objects, data = "".join(self.entries), "".join(self.data)
        return f"<Document><Objects>{objects}</Objects><ObjectData>{data}</ObjectData></Document>"

    def save(self, path="a.FCStd", hidden=None, **members):
        """With `hidden`, a list of names, it is saved as from FreeCAD's window."""
        files = {"Document.xml": self.xml()} | self.files | members
        if hidden is not None:
            views = "".join(
                f'<ViewProvider name="{name}"><Properties>{_flag("Visibility", name not in hidden)}</Properties>'
                "</ViewProvider>"
                for name in self.names
            )
            files["GuiDocument.xml"] = f"<Document><ViewProviderData>{views}</ViewProviderData></Document>"
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                if content is not None:
                    archive.writestr(name, content)
        return Path(path)
