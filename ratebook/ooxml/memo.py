"""What our writer keeps in a custom XML part, which both Word and LibreOffice carry through an edit.

A file reads as the same words without it.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from lxml import etree

from ratebook.ooxml.markup import Element

NAMESPACE = "urn:ratebook:docx:1"


@dataclass(frozen=True)
class Memo:
    ids: dict[str, str] = field(default_factory=dict)  # by bookmark, whose name is too short to hold one
    italics: frozenset[str] = frozenset()  # the terms of equations that are always italic
    # The digest of what an image stands for, by the image's name and its own digest.
    pictures: dict[tuple[str, str], str] = field(default_factory=dict)
    # Digests of the words and the look of each paragraph and row, from which `apply` knows what was edited.
    printed: Sequence[tuple[str, str]] = ()

    @classmethod
    def found_in(cls, parts: Iterable[Element]) -> "Memo":
        for part in parts:
            if part.tag == f"{{{NAMESPACE}}}memo":
                ids = {block.get("bookmark", ""): block.get("id", "") for block in part.iter("{*}block")}
                italics = frozenset(term.get("text", "") for term in part.iter("{*}italic"))
                pictures = {
                    (found.get("name", ""), found.get("image", "")): found.get("digest", "")
                    for found in part.iter("{*}picture")
                }
                printed = re.findall(r"(\w+)-(\w+)", part.findtext("{*}printed") or "")
                return cls(ids, italics, pictures, printed)
        return cls()

    def part(self) -> Element:
        memo = etree.fromstring(f'<memo xmlns="{NAMESPACE}"/>')
        for bookmark, block_id in self.ids.items():
            etree.SubElement(memo, f"{{{NAMESPACE}}}block", bookmark=bookmark, id=block_id)
        for text in sorted(self.italics):
            etree.SubElement(memo, f"{{{NAMESPACE}}}italic", text=text)
        for (name, image), digest in self.pictures.items():
            etree.SubElement(memo, f"{{{NAMESPACE}}}picture", name=name, image=image, digest=digest)
        if self.printed:
            etree.SubElement(memo, f"{{{NAMESPACE}}}printed").text = " ".join(map("-".join, self.printed))
        return memo
