"""hullplug's own formats, offered as a plugin's are. Their `read` also takes the import options, to spare work."""

from hullplug.plugin.hooks import hookimpl
from hullplug.plugin.offerings import Reader

_TITLES = {
    "step": "STEP, also gzipped or zipped",
    "iges": "IGES, also gzipped",
    "brep": "OpenCascade's BREP, also gzipped",
    "mesh": "Triangle meshes",
    "ghs": "GHS geometry",
    "rhino": "Rhino",
    "freecad": "FreeCAD",
    "wamit": "WAMIT panels",
    "offsets": "Tables of offsets",
}


@hookimpl
def hullplug_readers() -> list[Reader]:
    from hullplug.cad.read.formats import KINDS, read_own

    return [Reader(kind, _TITLES[kind], extensions, read_own) for kind, extensions in KINDS.items()]
