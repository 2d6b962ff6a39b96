"""The ZIP archive of a Word file, with its content types and relationships."""

import io
import zipfile
from collections import Counter
from collections.abc import Mapping

from lxml import etree

from ratebook.ooxml.building import legal, serialized
from ratebook.ooxml.markup import NAMESPACES, Element, attribute
from ratebook.ooxml.memo import Memo

PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_DUBLIN_CORE = "http://purl.org/dc/elements/1.1/"
WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"
_PACKAGE_TYPE = "application/vnd.openxmlformats-package.{}+xml"
_MEMO_TYPE = "application/vnd.openxmlformats-officedocument.customXmlProperties+xml"
_MEMO_PROPERTIES = (
    '<ds:datastoreItem ds:itemID="{5B0F6C1E-7A43-4D2B-9C58-2E1D8F3A6B70}"'
    ' xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"/>'
)
# The kinds of image that Word shows, with their extensions.
IMAGE_TYPES = {
    **{f"image/{kind}": kind for kind in ("png", "jpeg", "gif", "bmp", "tiff")},
    **{f"image/x-{kind}": kind for kind in ("emf", "wmf")},
}

Links = dict[str, tuple[str, str]]  # the type and target of each, by its id


class Package:
    def __init__(self) -> None:
        self._parts: list[tuple[str, str, Element]] = []  # kind, file name and content
        self._counts: Counter[str] = Counter()
        self._images: dict[bytes, tuple[str, str]] = {}  # the id of the link to each, and its media type

    def add_image(self, data: bytes, media_type: str) -> str:
        """Add an image of one of `IMAGE_TYPES`, and give the id by which any part links to it."""
        return self._images.setdefault(data, (f"image{len(self._images) + 1}", media_type))[0]

    def add(self, kind: str, part: Element) -> str:
        """Add a part such as `styles` or `header`, and give the id by which the document links to it."""
        self._counts[kind] += 1
        number = self._counts[kind] if kind in ("header", "footer") else ""
        self._parts.append((kind, f"{kind}{number}.xml", part))
        return f"rId{len(self._parts)}"

    def pack(self, document: Element, memo: Memo, *, title: str, author: str) -> bytes:
        office = NAMESPACES["r"]
        root_links = [
            (f"{office}/officeDocument", "word/document.xml"),
            (f"{PACKAGE}/relationships/metadata/core-properties", "docProps/core.xml"),
        ]
        links = [(f"{office}/{kind}", name) for kind, name, _ in self._parts]
        links.append((f"{office}/customXml", "../customXml/item1.xml"))
        files = {
            "[Content_Types].xml": self._content_types(),
            "_rels/.rels": _relationships(_numbered(root_links)),
            "docProps/core.xml": _core_properties(title, author),
            "word/document.xml": document,
            "word/_rels/document.xml.rels": _relationships(_numbered(links) | self._image_links(document)),
            "customXml/item1.xml": memo.part(),
            "customXml/itemProps1.xml": etree.fromstring(_MEMO_PROPERTIES),
            "customXml/_rels/item1.xml.rels": _relationships(
                _numbered([(f"{office}/customXmlProps", "itemProps1.xml")])
            ),
            **{f"word/{name}": part for _, name, part in self._parts},
        }
        for _, name, part in self._parts:
            if images := self._image_links(part):
                files[f"word/_rels/{name}.rels"] = _relationships(images)
        media = {f"word/{_image_path(*image)}": data for data, image in self._images.items()}
        return zipped({name: serialized(content) for name, content in files.items()} | media)

    def _image_links(self, part: Element) -> Links:
        used = {attribute(blip, "embed", "r") for blip in part.iter("{*}blip")}
        return {
            link: (f"{NAMESPACES['r']}/image", _image_path(link, media_type))
            for link, media_type in self._images.values()
            if link in used
        }

    def _content_types(self) -> Element:
        overrides = {
            "/docProps/core.xml": _PACKAGE_TYPE.format("core-properties"),
            "/word/document.xml": WORD_TYPE.format("document.main"),
            "/customXml/itemProps1.xml": _MEMO_TYPE,
            **{f"/word/{name}": WORD_TYPE.format(kind) for kind, name, _ in self._parts},
            **{f"/word/{_image_path(*image)}": image[1] for image in self._images.values()},
        }
        return _listing(
            f"{PACKAGE}/content-types",
            "Types",
            [
                ("Default", {"Extension": "rels", "ContentType": _PACKAGE_TYPE.format("relationships")}),
                ("Default", {"Extension": "xml", "ContentType": "application/xml"}),
                *(("Override", {"PartName": name, "ContentType": kind}) for name, kind in overrides.items()),
            ],
        )


def zipped(files: Mapping[str, bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)  # dated 1980, so that the bytes do not depend on the clock
            entry.create_system = 0
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def _image_path(link: str, media_type: str) -> str:
    return f"media/{link}.{IMAGE_TYPES[media_type]}"


def _numbered(links: list[tuple[str, str]]) -> Links:
    return {f"rId{number}": link for number, link in enumerate(links, start=1)}


def _relationships(links: Links) -> Element:
    entries = [
        ("Relationship", {"Id": link, "Type": kind, "Target": target})
        for link, (kind, target) in links.items()
    ]
    return _listing(f"{PACKAGE}/relationships", "Relationships", entries)


def _listing(namespace: str, name: str, entries: list[tuple[str, dict[str, str]]]) -> Element:
    listing = etree.fromstring(f'<{name} xmlns="{namespace}"/>')
    for tag, attributes in entries:
        etree.SubElement(listing, f"{{{namespace}}}{tag}", attributes)
    return listing


def _core_properties(title: str, author: str) -> Element:
    core = f"{PACKAGE}/metadata/core-properties"
    properties = etree.Element(f"{{{core}}}coreProperties", nsmap={"cp": core, "dc": _DUBLIN_CORE})
    etree.SubElement(properties, f"{{{_DUBLIN_CORE}}}title").text = legal(title)
    etree.SubElement(properties, f"{{{_DUBLIN_CORE}}}creator").text = legal(author)
    return properties
