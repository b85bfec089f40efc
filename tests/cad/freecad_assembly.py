"""Run by freecadcmd: saves an assembly in the working folder, and where FreeCAD itself has each solid."""

import json
from pathlib import Path

import Draft
import FreeCAD
import Mesh
import Part
from FreeCAD import Placement, Rotation, Vector


def at(number):
    return Placement(Vector(2000 * number, 130 * number, 700), Rotation(Vector(1, number, 2), 11 * number))


def add(kind, name, number=0, **properties):
    item = document.addObject(kind, name)
    for key, value in properties.items():
        setattr(item, key, value)
    if number:
        item.Placement = at(number)
    return item


def box(name, number=0, size=(900, 600, 400)):
    return add("Part::Box", name, number, Length=size[0], Width=size[1], Height=size[2])


document = FreeCAD.newDocument("other")
far = box("Far", 1)
document.recompute()
document.saveAs(str(Path("other.FCStd").absolute()))
document = FreeCAD.newDocument("ship")
document.saveAs(str(Path("ship.FCStd").absolute()))
cut = add("Part::Cut", "Cut", 2, Base=box("Block"), Tool=box("Notch", size=(200, 300, 900)))
part, inner, folder = (
    add("App::Part", "Part", 3),
    add("App::Part", "Inner", 4),
    add("App::DocumentObjectGroup", "Folder"),
)
part.addObjects([inner, folder])
inner.addObject(box("Deep", 5))
folder.addObject(box("Filed", 6))
body = add("PartDesign::Body", "Body", 7)
body.newObject("PartDesign::AdditiveBox", "Pad").Length = 500
body.newObject("PartDesign::SubtractiveBox", "Pocket").Height = 4
scaled = add("App::Link", "Scaled", 8, LinkedObject=cut, Scale=2.0)
array = add("App::Link", "Array", 9, LinkedObject=cut, ShowElement=False, ElementCount=3)
array.PlacementList, array.ScaleList = [at(1), at(2), at(3)], [Vector(1, 1, 1), Vector(-2, 2, 2), Vector(1, 1, 1)]
array.setElementVisible("2", False)
listed = add("App::Link", "Listed", 10, LinkedObject=body, ElementCount=2)
listed.ElementList[1].Placement = at(4)
group = add("App::LinkGroup", "Group", 11)
group.setLink([box("Off", 1), box("On", 2)])
group.setElementVisible("Off", False)
half = box("Half", 12)
shown = [
    cut, part, body, scaled, array, listed, group, half,
    add("Part::Mirroring", "Mirror", Source=half),
    add("App::Link", "OnTop", 13, LinkedObject=cut, LinkTransform=True),
    add("App::Link", "Twice", 14, LinkedObject=scaled),
    add("App::Link", "Stretched", 15, LinkedObject=cut, ScaleVector=Vector(1, -2, 3)),
    add("App::Link", "Copy", 16, LinkedObject=part),
    add("App::Link", "Inside", 17, LinkedObject=(part, "Inner.Deep.")),
    add("App::Link", "Abroad", 18, LinkedObject=far),
    *(Draft.make_ortho_array(box("Seed", 21 + link), n_x=2, n_y=1, use_link=link) for link in (True, False)),
]  # fmt: skip
mesh = add("Mesh::Feature", "Mesh", 20, Mesh=Mesh.createBox(100, 200, 300))
document.recompute()
document.save()
FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document").SetBool("SaveBinaryBrep", True)
document.saveCopy(str(Path("binary.FCStd").absolute()))
solids = [solid for item in shown for solid in Part.getShape(item).Solids]
found = [[abs(solid.Volume), *solid.CenterOfMass] for solid in solids] + [[6e6, *mesh.Mesh.BoundBox.Center]]
# getShape gives what is in a folder of a part twice.
Path("solids.json").write_text(
    json.dumps(list({tuple(round(value, 3) for value in row[1:]): row for row in found}.values()))
)
