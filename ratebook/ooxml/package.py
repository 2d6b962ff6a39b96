"""The parts of a Word file. Nothing outside the archive is ever opened."""

import io
import lzma
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import unquote

from lxml import etree

from ratebook.document import Origin
from ratebook.errors import InputError
from ratebook.files import MAX_NESTING, MAX_WORD_BYTES, open_zip
from ratebook.ooxml.markup import Element, child, name

_TOO_DEEP = "boolean(" + "/*" * (MAX_NESTING + 1) + ")"
_NO_MEMORY = 2  # libxml2's XML_ERR_NO_MEMORY
_UNPACKING_ERRORS = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError),
    *(EOFError, NotImplementedError, OSError, RuntimeError, ValueError),
)
_OTHER_KINDS = {
    "xl/workbook.xml": "an Excel workbook",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "content.xml": "an OpenDocument file",
}


@dataclass(frozen=True, slots=True)
class Relationship:
    type: str
    target: str  # a part's path in the archive, or an address outside it
    external: bool = False

    @property
    def kind(self) -> str:
        """`styles`, `image`, `hyperlink` and so on."""
        return self.type.rpartition("/")[2]


@dataclass(eq=False)
class Part:
    """One XML file of the archive."""

    package: "Package"
    path: str
    root: Element

    @cached_property
    def numbered(self) -> list[Element]:
        """Its paragraphs, rows and tables. `Origin.element` counts in this list."""
        return list(self.root.iter("{*}p", "{*}tr", "{*}tbl"))

    @cached_property
    def _numbers(self) -> dict[Element, int]:
        return {element: number for number, element in enumerate(self.numbered)}

    def origin(self, element: Element | None) -> Origin:
        number = None if element is None else self._numbers.get(element)
        return Origin(self.package.file_name, element=None if number is None else (self.path, number))

    def relationship(self, link_id: str) -> Relationship | None:
        return self.package.relationships(self.path).get(link_id)

    def linked(self, link_id: str) -> "Part | None":
        link = self.relationship(link_id)
        return None if link is None or link.external else self.package.open(link.target)


class Package:
    def __init__(self, data: bytes, file_name: str) -> None:
        self.file_name = file_name
        self._archive = open_zip(data, file_name, MAX_WORD_BYTES)
        entries = self._archive.infolist()
        self._entries = {entry.filename.replace("\\", "/").lower(): entry for entry in entries}
        if len(self._entries) < len(entries):
            # Programs differ on which copy they show, so we could vouch for text that nobody sees.
            raise self.damaged("two of its parts have the same name")
        self._parts: dict[str, Part] = {}
        self._relationships: dict[str, dict[str, Relationship]] = {}
        self.main, self.body = self._main()

    @property
    def paths(self) -> list[str]:
        """Of every file in the archive, in its order."""
        return [entry.filename.replace("\\", "/") for entry in self._entries.values() if not entry.is_dir()]

    def part(self, kind: str) -> Element | None:
        """The XML of the part of this kind, such as `styles` or `footnotes`, if there is one."""
        return next((part.root for part in self.parts(kind)), None)

    def parts(self, kind: str) -> Iterator[Part]:
        for link in (*self.relationships(self.main.path).values(), *self.relationships("").values()):
            if link.kind == kind and not link.external and (part := self.open(link.target)):
                yield part

    def open(self, path: str) -> Part | None:
        """The XML part at this path, parsed once."""
        if path.lower() not in self._parts and (data := self.read(path)) is not None:
            self._parts[path.lower()] = Part(self, path, self._parse(data, path))
        return self._parts.get(path.lower())

    def read(self, path: str) -> bytes | None:
        entry = self._entries.get(path.lower())
        if entry is None:
            return None
        if entry.flag_bits & 1:
            raise InputError(f"{self.file_name} is encrypted: remove its password and save it again.")
        try:
            return self._archive.read(entry)
        except _UNPACKING_ERRORS as error:
            raise self.damaged(f"{path} cannot be unpacked") from error

    def relationships(self, source: str) -> dict[str, Relationship]:
        """What the part at `source` links to, by the link's id."""
        if source not in self._relationships:
            listing = self.open(relationships_path(source))
            self._relationships[source] = {
                link.get("Id", ""): _relationship(link, posixpath.dirname(source))
                for link in (listing.root if listing else ())
                if name(link) == "Relationship"
            }
        return self._relationships[source]

    def content_type(self, path: str) -> str:
        return self._content_types.get(f"/{path.lower()}") or self._content_types.get(extension(path), "")

    def damaged(self, cause: str) -> InputError:
        return InputError(f"{self.file_name} is damaged: {cause}.")

    @cached_property
    def _content_types(self) -> dict[str, str]:
        """By part name and by extension."""
        listing = self.open("[Content_Types].xml")
        return {
            unquote(entry.get("PartName") or entry.get("Extension", "")).lower(): entry.get("ContentType", "")
            for entry in (listing.root if listing else ())
        }

    def _main(self) -> tuple[Part, Element]:
        links = (link for link in self.relationships("").values() if not link.external)
        main = self.open(
            next((to.target for to in links if to.kind == "officeDocument"), "word/document.xml")
        )
        if main and (body := child(main.root, "w:body")) is not None:
            return main, body
        for part, kind in _OTHER_KINDS.items():
            if part in self._entries:
                raise InputError(f"{self.file_name} is {kind}, not a Word file.")
        raise InputError(f"{self.file_name} is a ZIP archive with no Word document in it.")

    def _parse(self, data: bytes, path: str) -> Element:
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
        too_deep = InputError(f"{self.file_name} is nested deeper than the limit of {MAX_NESTING}.")
        try:
            tree = etree.parse(io.BytesIO(data), parser)
        except etree.XMLSyntaxError as error:
            if getattr(error, "code", 0) == _NO_MEMORY:
                raise MemoryError from error
            raise too_deep if "depth" in str(error) else self.damaged(f"{path} is not valid XML") from error
        if tree.docinfo.internalDTD is not None:
            raise self.damaged(f"{path} has a document type declaration, which Word never writes")
        if tree.xpath(_TOO_DEEP):
            raise too_deep
        return tree.getroot()


def relationships_path(source: str) -> str:
    folder, file = posixpath.split(source)
    return posixpath.join(folder, "_rels", f"{file}.rels")


def extension(path: str) -> str:
    return path.rpartition(".")[2].lower()


def _relationship(link: Element, folder: str) -> Relationship:
    kind, target = link.get("Type", ""), link.get("Target", "")
    if link.get("TargetMode") == "External":
        return Relationship(kind, target, external=True)
    return Relationship(kind, posixpath.normpath(posixpath.join("/", folder, unquote(target))).lstrip("/"))
