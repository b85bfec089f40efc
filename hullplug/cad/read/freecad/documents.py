"""The objects of a FreeCAD document, and of those that it links to, as the XML describes them."""

import contextlib
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from hullplug.cad.read.archives import Allowance, Archive
from hullplug.cad.read.parts import MAX_FILE_BYTES
from hullplug.errors import InputError
from hullplug.files import MEGABYTE

# Each is for a document together with those that it links to.
MAX_DOCUMENTS = 200
MAX_XML_BYTES = 100 * MEGABYTE
MAX_XML_MARKS = 6_000_000  # tags and attributes
SAVE_AGAIN = "Open it in FreeCAD, recompute it and save it again."
_LINK_TO_A_FILE = re.compile(r"""<XLink[^<>]*\sfile\s*=\s*["'][^"']""")
_NOTHING = Element("nothing")


class Reference(NamedTuple):
    """What a link points to."""

    name: str
    file: str = ""  # of another document
    stamp: str = ""  # when that was last saved, as far as this one knows
    paths: tuple[str, ...] = ()  # to something inside it, such as "Body.Pad.Face1"


@dataclass(frozen=True, eq=False)
class Item:
    """One of a document's objects."""

    document: "Document"
    name: str
    entry: Element  # in the list of objects, with its type and state
    properties: dict[str, Element]
    extensions: str

    @property
    def type(self) -> str:
        return self.entry.get("type", "")

    @property
    def label(self) -> str:
        return " ".join(self.value("Label").split())[:200] or self.name[:200]

    @property
    def is_visible(self) -> bool:
        return self.value("Visibility") != "false" and self.name not in self.document.hidden

    @property
    def is_touched(self) -> bool:
        """Whether it was changed and not recomputed, or failed to be."""
        return "1" in (self.entry.get("Touched"), self.entry.get("Invalid"))

    def kind_of(self, key: str) -> str:
        return self.properties.get(key, _NOTHING).get("type", "")

    def element(self, key: str) -> Element:
        return next(iter(self.properties.get(key, ())), _NOTHING)

    def value(self, key: str, attribute: str = "value") -> str:
        return self.element(key).get(attribute, "")

    def references(self, *keys: str) -> list[Reference]:
        return [found for key in keys if key in self.properties for found in _references(self.properties[key])]

    def linked(self, *keys: str) -> list["Item"]:
        """The objects of its own document that these properties point to."""
        items = self.document.items
        return [items[each.name] for each in self.references(*keys) if not each.file and each.name in items]


def _references(holder: Element) -> Iterator[Reference]:
    for each in holder.iter():
        if each.tag == "XLink" and each.get("name"):
            paths = [each.get("sub", ""), *(sub.get("value", "") for sub in each.findall("Sub"))]
            yield Reference(each.attrib["name"], each.get("file", ""), each.get("stamp", ""), (*filter(None, paths),))
        elif each.tag in ("Link", "LinkSub") and (name := each.get("obj") or each.get("value")):
            yield Reference(name)


class Document:
    def __init__(self, path: Path, library: "Library") -> None:
        self.path, self.archive = path, Archive(path, library.allowance)
        root = _parsed(library.xml(self.archive, "Document.xml"), "Document.xml")
        self.stamp = next(iter(_properties(root).get("LastModifiedDate", ())), _NOTHING).get("value", "")
        self.has_view = "GuiDocument.xml" in self.archive.members  # or else it was saved by a script
        view = _parsed(library.xml(self.archive, "GuiDocument.xml"), "GuiDocument.xml") if self.has_view else _NOTHING
        self.hidden = {
            each.get("name")
            for each in view.findall("ViewProviderData/ViewProvider")
            if _properties(each).get("Visibility", _NOTHING).find("Bool[@value='false']") is not None
        }
        entries = {each.get("name", ""): each for each in root.findall("Objects/Object")}
        data = {each.get("name", ""): each for each in root.findall("ObjectData/Object")}
        if odd := entries.keys() ^ data.keys():
            raise InputError(f'its Document.xml describes only half of the object "{min(odd)[:200]}". {SAVE_AGAIN}')
        self.items = {
            name: Item(self, name, entries[name], _properties(each), _extensions(each)) for name, each in data.items()
        }
        # These include what an expression reads, such as a spreadsheet.
        self.dependencies = {
            each.get("Name", ""): [other.get("Name", "") for other in each]
            for each in root.findall("Objects/ObjectDeps")
        }


class Library:
    """The documents that are read together, each once, under one set of limits."""

    def __init__(self) -> None:
        self.allowance = Allowance()
        self._xml_bytes = self._xml_marks = self._file_bytes = 0
        self._documents: dict[Path, Document | str] = {}  # or why it cannot be read

    def open(self, path: Path) -> Document:
        """Errors have no file name."""
        key = path.resolve()
        if key not in self._documents:
            try:
                self.admit(path, len(self._documents))
                self._documents[key] = Document(path, self)
            except InputError as error:
                self._documents[key] = str(error)
            except OSError as error:
                self._documents[key] = f"it cannot be read ({error.strerror}). Check its rights."
        if isinstance(found := self._documents[key], str):
            raise InputError(found)
        return found

    def admit(self, path: Path, others: int) -> None:
        self._file_bytes += path.stat().st_size
        if others >= MAX_DOCUMENTS or self._file_bytes > MAX_FILE_BYTES:
            raise InputError(
                f"it takes the linked files past {MAX_DOCUMENTS} or {MAX_FILE_BYTES // MEGABYTE} MB, which is the "
                "limit. Export the hull alone."
            )

    def follow(self, document: Document, reference: Reference) -> Item:
        """Errors complete a sentence that begins with the link's name."""
        file = reference.file[:200]
        if file:
            if (path := _beside(document.path, reference.file)) is None:
                raise InputError(
                    f'links to the file "{file}", which is not there, or is no .FCStd at a relative path. '
                    "Put it there, or export the hull as STEP."
                )
            try:
                document = self.open(path)
            except InputError as error:
                raise InputError(f'links to the file "{file}", but {error}') from None
        if reference.name not in document.items:
            raise InputError(f'links to "{reference.name[:200]}", which is not in {file or "the file"}. Mend the link.')
        return document.items[reference.name]

    def xml(self, archive: Archive, name: str) -> str:
        if name not in archive.members:
            raise InputError(f"it has no {name}, so it is no FreeCAD document. Check the file's extension.")
        self._xml_bytes += archive.members[name].file_size
        if self._xml_bytes <= MAX_XML_BYTES:
            text = archive.read(name).decode("utf-8-sig", errors="replace")
            self._xml_marks += text.count("<") + text.count("=")
            if self._xml_marks <= MAX_XML_MARKS:
                return text
        raise InputError(
            f"its XML has more than {MAX_XML_BYTES // MEGABYTE} MB or {MAX_XML_MARKS:,} tags and attributes, "
            "which is the limit. Export the hull alone."
        )


def linked_files(path: Path) -> list[Path]:
    """The other documents that this one links to, and that those do. Faults are left for the reader to name."""
    library, found = Library(), {path.resolve(): path}
    waiting = [path]
    while waiting:
        with contextlib.suppress(InputError, OSError):
            library.admit(each := waiting.pop(), len(found) - len(waiting) - 1)
            text = library.xml(Archive(each, library.allowance), "Document.xml")
            links = _parsed(text, "").iter("XLink") if _LINK_TO_A_FILE.search(text) else ()
            for name in dict.fromkeys(link.get("file", "") for link in links):
                if (other := _beside(each, name)) and other.resolve() not in found:
                    found[other.resolve()] = other
                    waiting.append(other)
    return list(found.values())[1:]


def _beside(path: Path, name: str) -> Path | None:
    """Only a relative path is followed, as FreeCAD writes them: any other could name a server."""
    if PureWindowsPath(name).anchor or not name.lower().endswith(".fcstd"):
        return None
    other = path.parent / name.replace("\\", "/")
    return other if os.path.isfile(other) else None  # noqa: PTH113, which never raises


def _parsed(text: str, name: str) -> Element:
    if "<!DOCTYPE" in text or "\0" in text:  # entities, which can unfold without end, need one
        raise InputError(f"its {name} is not the plain XML that FreeCAD writes, with no DOCTYPE. {SAVE_AGAIN}")
    try:
        return ElementTree.fromstring(text)
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise InputError(f"its {name} is damaged ({error}). Use a backup of it.") from None


def _properties(holder: Element) -> dict[str, Element]:
    """Those that are not saved, such as the shape of an array of links, are there but empty."""
    return {each.get("name", ""): each for each in holder.findall("Properties/*")}


def _extensions(holder: Element) -> str:
    return " ".join(each.get("type", "") for each in holder.findall("Extensions/Extension"))
