"""The XML parts of a Word file. Nothing outside the archive is ever opened."""

import lzma
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from urllib.parse import unquote

from lxml import etree

from ratebook.errors import InputError
from ratebook.files import MAX_NESTING, open_zip
from ratebook.ooxml.markup import Element, child, name

_TOO_DEEP = "boolean(" + "/*" * (MAX_NESTING + 1) + ")"
_UNPACKING_ERRORS = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError),
    *(EOFError, NotImplementedError, OSError, RuntimeError, ValueError),
)
_OTHER_KINDS = {
    "xl/workbook.xml": "an Excel workbook",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "content.xml": "an OpenDocument file",
}


class Package:
    def __init__(self, data: bytes, file_name: str) -> None:
        self.file_name = file_name
        self._archive = open_zip(data, file_name)
        entries = self._archive.infolist()
        self._entries = {entry.filename.replace("\\", "/").lower(): entry for entry in entries}
        if len(self._entries) < len(entries):
            # Programs differ on which copy they show, so we could vouch for text that nobody sees.
            raise self.damaged("two of its parts have the same name")
        self._root_links = self._relationships("")
        main = next((path for kind, path in self._root_links.values() if kind == "officeDocument"), "")
        self.body = self._body(main or "word/document.xml")
        self._links = self._relationships(main or "word/document.xml")

    def part(self, kind: str) -> Element | None:
        """The part of this kind, such as `styles` or `footnotes`, if there is one."""
        return next(self.parts(kind), None)

    def parts(self, kind: str) -> Iterator[Element]:
        for found, path in (*self._links.values(), *self._root_links.values()):
            if found == kind and (part := self._parse(path)) is not None:
                yield part

    def linked(self, link_id: str) -> Element | None:
        return self._parse(self._links[link_id][1]) if link_id in self._links else None

    def damaged(self, cause: str) -> InputError:
        return InputError(f"{self.file_name} is damaged: {cause}.")

    def _body(self, path: str) -> Element:
        body = child(self._parse(path), "w:body")
        if body is not None:
            return body
        for part, kind in _OTHER_KINDS.items():
            if part in self._entries:
                raise InputError(f"{self.file_name} is {kind}, not a Word file.")
        raise InputError(f"{self.file_name} is a ZIP archive with no Word document in it.")

    def _relationships(self, source: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `source` links to, by the link's id."""
        folder, file = posixpath.split(source)
        listing = self._parse(posixpath.join(folder, "_rels", f"{file}.rels"))
        links = {}
        for link in () if listing is None else listing:
            if name(link) == "Relationship" and link.get("TargetMode") != "External":
                path = posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", ""))))
                links[link.get("Id", "")] = (link.get("Type", "").rpartition("/")[2], path.lstrip("/"))
        return links

    def _parse(self, path: str) -> Element | None:
        entry = self._entries.get(path.lower())
        if entry is None:
            return None
        if entry.flag_bits & 1:
            raise InputError(f"{self.file_name} is encrypted: remove its password and save it again.")
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
        too_deep = InputError(f"{self.file_name} is nested deeper than the limit of {MAX_NESTING}.")
        try:
            with self._archive.open(entry) as stream:
                tree = etree.parse(stream, parser)
        except etree.XMLSyntaxError as error:
            raise too_deep if "depth" in str(error) else self.damaged(f"{path} is not valid XML") from error
        except _UNPACKING_ERRORS as error:
            raise self.damaged(f"{path} cannot be unpacked") from error
        if tree.docinfo.internalDTD is not None:
            raise self.damaged(f"{path} has a document type declaration, which Word never writes")
        if tree.xpath(_TOO_DEEP):
            raise too_deep
        return tree.getroot()
