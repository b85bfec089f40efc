"""What to export from the programs whose own files hullplug cannot read."""

from pathlib import Path

_STEP = "Open it there and export the hull as STEP."
_IGES = "Open it there and export the hull's surfaces as IGES."
_MESH = "Export the hull as STL, OBJ or glTF."
_TABLE = "Save the table as XLSX or CSV."
_OPEN_IN_CAD = "Export the hull as STEP from the program that wrote it."

_ADVICE = {
    ".sldprt .sldasm": f"It is SolidWorks' own format. {_STEP}",
    ".ipt .iam": f"It is Inventor's own format. {_STEP}",
    ".f3d .f3z": f"It is Fusion's own format. {_STEP}",
    ".catpart .catproduct .cgr .3dxml .model": f"It is CATIA's own format. {_STEP}",
    ".prt .asm": f"It is the own format of NX, Creo or Solid Edge. {_STEP}",
    ".par .psm": f"It is Solid Edge's own format. {_STEP}",
    ".scdoc .scdocx": f"It is SpaceClaim's own format. {_STEP}",
    ".shapr": f"It is Shapr3D's own format. {_STEP}",
    ".x_t .x_b .xmt_txt .xmt_bin": f"It is Parasolid. {_OPEN_IN_CAD}",
    ".sat .sab": f"It is ACIS. {_OPEN_IN_CAD}",
    ".jt": f"It is JT. {_OPEN_IN_CAD}",
    ".stpx .stpxz": "It is STEP in XML. Export the hull as plain STEP (.step), in AP203, AP214 or AP242.",
    ".dwg .dxf": "It is an AutoCAD drawing. Export its solids or surfaces as IGES or STL. If it has only lines, loft "
    "them first, or give a table of offsets.",
    ".fbm .ftm .fef": f"It is the own format of FREE!ship or DELFTship. {_IGES}",
    ".msd": "It is Maxsurf's own format. Export the hull from Maxsurf Modeler as IGES, as trimmed NURBS surfaces.",
    ".hmd": "It is Maxsurf Stability's own format. Export the hull's design (.msd) from Maxsurf Modeler as IGES.",
    ".ms2": f"It is MultiSurf's own format. {_IGES}",
    ".fdb .fdbc .cdb .cdbc": f"It may be a project of CAESES. {_IGES}",
    ".db": f"It may be a project of NAPA. {_IGES}",
    ".gh .ghx": "It is a Grasshopper definition. Bake the hull in Rhino and save that as .3dm.",
    ".3dmbak": "It is a backup of Rhino's. Give the .3dm file, or copy this one to a name that ends in .3dm.",
    ".fcbak .fcstd1 .fcstd2": "It is a backup of FreeCAD's. Give the .FCStd file, or copy this one to such a name.",
    ".blend .blend1": "It is Blender's own format. Export the hull as STL, OBJ or glTF, with modifiers applied.",
    ".skp": "It is SketchUp's own format. Export the hull as STL.",
    ".scad": "It is an OpenSCAD script. Render it there and export STL.",
    ".fbx .dae .3ds .3mf .max .wrl .x3d .off .usd .usdz": f"It is a mesh or a scene. {_MESH}",
    ".xlsb": f"It is a binary Excel workbook. {_TABLE}",
    ".numbers": f"It is a workbook of Apple's Numbers. {_TABLE}",
    ".pdf .png .jpg .jpeg .tif .tiff": "It is a document or a picture. Type her offsets into a table, or give CAD.",
    ".zip .7z .rar .tar .tgz": "It is an archive. Unpack it, and give the hull's own file.",
}
_BY_EXTENSION = {extension: advice for extensions, advice in _ADVICE.items() for extension in extensions.split()}
_IN_GENERAL = (
    "Export the hull as STEP or IGES, or give a Rhino, FreeCAD, BREP, STL, OBJ, PLY, glTF, GHS or WAMIT file, "
    "a table of offsets, or a ship file (.toml)."
)


def no_reader(path: Path) -> str:
    """The message for a file that nothing reads."""
    is_numbered = path.suffix[1:].isdigit()  # Creo numbers each save: hull.prt.3
    extension = Path(path.stem).suffix if is_numbered else path.suffix
    return f'{path}: hullplug does not read "{path.suffix}" files. {_BY_EXTENSION.get(extension.lower(), _IN_GENERAL)}'
