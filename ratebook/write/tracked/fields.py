"""The fields of a story, each with the XML that it is made of."""

from collections.abc import Iterator

from ratebook.ooxml.building import find
from ratebook.ooxml.markup import Element, attribute, name
from ratebook.read.docx.fields import Field


def fields_of(story: Element) -> Iterator[tuple[Field, list[Element]]]:
    """As they end, each with all its parts but its stored result. One in an instruction is a part of that."""
    begun: list[tuple[Field, list[Element]]] = []
    for element in find(
        story, "w:fldSimple", "w:fldChar", "w:instrText", "w:delInstrText", "w:t", "w:delText"
    ):
        if name(element) == "w:fldSimple":
            yield Field(attribute(element, "instr"), showing=len(element) > 0), [element]
            continue
        kind = attribute(element, "fldCharType")
        if kind == "begin":
            begun.append((Field(), []))
        if not begun or (begun[-1][0].showing and not kind):
            continue
        field, parts = begun[-1]
        parts.append(element)
        field.instruction += element.text or ""
        field.showing |= kind == "separate"
        if kind == "end":
            begun.pop()
            if begun and not begun[-1][0].showing:
                begun[-1][1].extend(parts)
            else:
                yield field, parts
