"""For printing: a deleted chart with its labels struck, or an inserted one with its labels underlined."""

from lxml import etree

from ratebook.document import Mark
from ratebook.ooxml.markup import Element

_A = "http://schemas.openxmlformats.org/drawingml/2006/main"
_C = "http://schemas.openxmlformats.org/drawingml/2006/chart"
_FILLS = ("{*}noFill", "{*}solidFill", "{*}gradFill", "{*}blipFill", "{*}pattFill")
_AFTER_TEXT_PROPERTIES = ("{*}externalData", "{*}printSettings", "{*}userShapes", "{*}extLst")
_TEXT_PROPERTIES = (
    f'<txPr xmlns="{_C}" xmlns:a="{_A}"><a:bodyPr/><a:p><a:pPr><a:defRPr/></a:pPr></a:p></txPr>'
)


def mark_chart(chart: Element, mark: Mark, colour: str) -> None:
    """`chart` is the root of its part. Labels without text properties of their own take the root's."""
    if chart.find("{*}txPr") is None:
        following = next(chart.iterchildren(*_AFTER_TEXT_PROPERTIES), None)
        (chart.append if following is None else following.addprevious)(etree.fromstring(_TEXT_PROPERTIES))
    for look in list(chart.iter(f"{{{_A}}}defRPr", f"{{{_A}}}rPr")):
        look.set("u", "sng" if mark.in_new else "none")
        look.set("strike", "noStrike" if mark.in_new else "sngStrike")
        for fill in list(look.iterchildren(*_FILLS)):
            look.remove(fill)
        fill = etree.Element(f"{{{_A}}}solidFill")
        etree.SubElement(fill, f"{{{_A}}}srgbClr", val=colour)
        look.insert(len(look.findall("{*}ln")), fill)
