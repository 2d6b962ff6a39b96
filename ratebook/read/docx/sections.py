"""The header and footer of each section, which in a tariff say which sheet it is."""

from collections.abc import Iterator, Mapping, Sequence

from ratebook.document import Aside, Paragraph
from ratebook.document.walk import block_text
from ratebook.ooxml.markup import Element, attribute, name
from ratebook.ooxml.package import Part
from ratebook.read.docx.running import PAGE_NUMBER


def section_lines(
    sections: Sequence[Element], by_link: Mapping[str, Sequence[Paragraph]], main: Part
) -> Iterator[Aside]:
    """The origin of each is its section's last paragraph, or none for the last section.

    A section that names no header of its own has that of the one before.
    """
    links: dict[str, str] = {}
    for section in sections:
        for reference in section:
            if name(reference).endswith("Reference") and attribute(reference, "type") == "default":
                links[name(reference)] = attribute(reference, "id", "r")
        lines = (block_text(line) for link in links.values() for line in by_link.get(link, ()))
        text = "\n".join(lines).replace(PAGE_NUMBER, "")
        if by_link:
            yield Aside("running", text, main.origin(next(section.iterancestors("{*}p"), None)))
