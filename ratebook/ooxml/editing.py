"""Change some parts of a Word file, and write the others back untouched."""

import posixpath
import re
from itertools import count
from urllib.parse import quote

from lxml import etree

from ratebook.errors import InputError
from ratebook.ooxml.building import qualified, serialized
from ratebook.ooxml.markup import NAMESPACES, Element
from ratebook.ooxml.package import Package, Part, Relationship, relationships_path
from ratebook.ooxml.package_writer import IMAGE_TYPES, PACKAGE, WORD_TYPE, zipped

_CONTENT_TYPES = "[Content_Types].xml"
_LISTINGS = {"Types": f"{PACKAGE}/content-types", "Relationships": f"{PACKAGE}/relationships"}
_IGNORABLE = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Ignorable"


class StrictDialectError(InputError):
    """Files in the strict dialect are read, but not edited."""


def open_to_edit(data: bytes, file_name: str) -> Package:
    package = Package(data, file_name)
    if package.body.tag != qualified("w:body"):
        raise StrictDialectError(f"{file_name} is Strict Open XML; save it as an ordinary Word Document.")
    return package


class Editor:
    def __init__(self, package: Package) -> None:
        self.package = package
        self._files: dict[str, Element | bytes] = {}  # those that were changed or added
        self._taken = {path.lower() for path in package.paths}
        self._copies: dict[tuple[Package, str], str] = {}
        self._created: dict[str, Part] = {}

    def changed(self, part: Part) -> None:
        """Have the part written from its XML."""
        self._files[part.path] = part.root

    def part(self, kind: str) -> Part | None:
        """The part of this kind, such as `numbering`, which is about to be changed."""
        part = self._created.get(kind) or next(self.package.parts(kind), None)
        if part:
            self.changed(part)
        return part

    def add_part(self, kind: str, root: Element) -> tuple[Part, str]:
        """A new part, and the id by which the main part links to it."""
        path = self._free_path(posixpath.join(posixpath.dirname(self.package.main.path), f"{kind}.xml"))
        self._add(path, root, WORD_TYPE.format(kind))
        self._created[kind] = Part(self.package, path, root)
        return self._created[kind], self.link(
            self.package.main.path, Relationship(f"{NAMESPACES['r']}/{kind}", path)
        )

    def add_image(self, part: Part, data: bytes, media_type: str) -> str:
        """Add an image of one of `IMAGE_TYPES`, and give the id by which the part links to it."""
        folder = posixpath.dirname(self.package.main.path)
        path = self._free_path(posixpath.join(folder, "media", f"image.{IMAGE_TYPES[media_type]}"))
        self._add(path, data, media_type)
        return self.link(part.path, Relationship(f"{NAMESPACES['r']}/image", path))

    def forget_outside_files(self) -> None:
        """Drop the links to pictures, objects and templates outside the file, which a program might fetch."""
        for path in (path for path in self.package.paths if path.lower().endswith(".rels")):
            listing = self._listing(path, "Relationships")
            listing[:] = [
                link
                for link in listing
                if link.get("TargetMode") != "External" or link.get("Type", "").endswith("/hyperlink")
            ]

    def link(self, source: str, link: Relationship, link_id: str = "") -> str:
        """Link the part at `source` to another, or to an address, and give the link's id."""
        links = self.package.relationships(source)
        link_id = link_id or next(f"rId{n}" for n in count(len(links) + 1) if f"rId{n}" not in links)
        links[link_id] = link
        listing = self._listing(relationships_path(source), "Relationships")
        attributes = {"Id": link_id, "Type": link.type, "Target": link.target, "TargetMode": "External"}
        if not link.external:
            attributes["Target"] = quote(posixpath.relpath(link.target, posixpath.dirname(source)))
            del attributes["TargetMode"]
        etree.SubElement(listing, f"{{{_LISTINGS['Relationships']}}}Relationship", attributes)
        return link_id

    def copied(self, link: Relationship, package: Package) -> Relationship:
        """A link of another package, with its target and all that that links to copied into this one."""
        if link.external:
            return link
        if (package, link.target) not in self._copies:
            path = self._copies[package, link.target] = self._free_path(link.target)
            self._add(path, package.read(link.target) or b"", package.content_type(link.target))
            for link_id, onward in package.relationships(link.target).items():
                self.link(path, self.copied(onward, package), link_id)
        return Relationship(link.type, self._copies[package, link.target])

    def pack(self) -> bytes:
        changed = {path.lower(): content for path, content in self._files.items()}
        paths = {path.lower(): path for path in (*self.package.paths, *self._files)[::-1]}
        files = {}
        for path in dict.fromkeys(paths[path.lower()] for path in (*self.package.paths, *self._files)):
            content = changed[path.lower()] if path.lower() in changed else self.package.read(path) or b""
            files[path] = content if isinstance(content, bytes) else serialized(content)
        return zipped(files)

    def _add(self, path: str, content: Element | bytes, content_type: str) -> None:
        self._files[path] = content
        entry = {"PartName": f"/{quote(path)}", "ContentType": content_type or "application/octet-stream"}
        etree.SubElement(self._listing(_CONTENT_TYPES, "Types"), f"{{{_LISTINGS['Types']}}}Override", entry)

    def _listing(self, path: str, tag: str) -> Element:
        listing = self._files.get(path)
        if listing is None or isinstance(listing, bytes):
            part = self.package.open(path)
            listing = part.root if part else etree.fromstring(f'<{tag} xmlns="{_LISTINGS[tag]}"/>')
            self._files[path] = listing
        return listing

    def _free_path(self, like: str) -> str:
        stem, suffix = posixpath.splitext(like)
        names = (f"{re.sub(r'[0-9]+$', '', stem)}{number}{suffix}" if number else like for number in count())
        path = next(name for name in names if name.lower() not in self._taken)
        self._taken.add(path.lower())
        return path


def share_namespaces(source: Element, target: Element) -> None:
    """Declare on one part's root what another's declares, so that content can move between them."""
    missing = {prefix: name for prefix, name in source.nsmap.items() if prefix and prefix not in target.nsmap}
    if not missing:
        return
    # A prefix may be named only in an attribute's value, and must not be cleaned away.
    named = " ".join(found.get("Requires", "") for found in target.iter("{*}Choice"))
    kept = [*filter(None, target.nsmap), *named.split()]
    etree.cleanup_namespaces(target, top_nsmap=missing, keep_ns_prefixes=[*{*kept, *missing}])
    ignorable = [
        *target.get(_IGNORABLE, "").split(),
        *(p for p in source.get(_IGNORABLE, "").split() if p in missing),
    ]
    if ignorable:
        target.set(_IGNORABLE, " ".join(ignorable))
