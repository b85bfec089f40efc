"""What a reader hands back: named parts as patches, in the file's own axes and numbers."""

from dataclasses import dataclass, field

from hullplug.geometry.bezier import Floats, Ints
from hullplug.tables.account import Account

MAX_FILE_BYTES = 300_000_000
MAX_FACES = 50_000
MAX_TRIANGLES = 1_000_000  # in a mesh
MAX_PATCHES = 2_000_000  # where the refining of a surface stops


@dataclass(frozen=True)
class Part:
    """One solid or closed shell, or the loose faces that share a name."""

    name: str
    aliases: tuple[str, ...]  # its name, and those of the components and assemblies that hold it
    patches: Floats
    faces: Ints  # patches with the same number belong to one face, and point the same way
    shells: Ints  # the closed shell that each belongs to by the file's own topology, or -1

    @property
    def is_closed(self) -> bool:
        return bool((self.shells >= 0).all())


@dataclass(frozen=True)
class Reading:
    """The chosen parts of one file."""

    parts: list[Part]
    names: list[str]  # of every part in the file, chosen or not
    unit: float | None  # metres in one of the file's numbers, where the file says
    remeshed: list[int] = field(default_factory=list)  # faces that OpenCascade would not mesh
    unmeshed: list[Floats] = field(default_factory=list)  # the corners of faces that nothing could mesh
    warnings: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # warnings of what could change her shape: a pass is then "in part"
    doubts_of_all: list[str] = field(default_factory=list)  # the further doubts of taking whatever is shown
    tables: list[Account] = field(default_factory=list)
    sections: list[Floats] = field(default_factory=list)  # the user's points (n, 3) that a surface was lofted through
