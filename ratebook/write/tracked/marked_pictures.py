"""For printing: a deleted picture with a line through it, or an inserted one with a line under it.

LibreOffice marks few kinds of picture, and prints a floating one over the one that replaces it.
"""

from lxml import etree

from ratebook.document import Mark
from ratebook.ooxml.building import make
from ratebook.ooxml.markup import NAMESPACES, Element

_EMU_PER_POINT = 12_700
_RULE = 1.2  # points thick
_ROOM = 2  # points beside and under the picture
_DRAWINGML = "http://schemas.openxmlformats.org/drawingml/2006"
_WORD = "http://schemas.microsoft.com/office/word/2010/wordprocessing"
_GROUP = (
    f'<wp:inline xmlns:wp="{_DRAWINGML}/wordprocessingDrawing" xmlns:a="{_DRAWINGML}/main"'
    f' xmlns:pic="{_DRAWINGML}/picture" xmlns:r="{NAMESPACES["r"]}"'
    f' xmlns:wpg="{_WORD}Group" xmlns:wps="{_WORD}Shape" distT="0" distB="0" distL="0" distR="0">'
    '<wp:extent cx="{width}" cy="{whole}"/><wp:effectExtent l="0" t="0" r="{room}" b="0"/>'
    '<wp:docPr id="0" name=""/>'
    f'<a:graphic><a:graphicData uri="{_WORD}Group"><wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr><a:xfrm>'
    '<a:off x="0" y="0"/><a:ext cx="{width}" cy="{whole}"/>'
    '<a:chOff x="0" y="0"/><a:chExt cx="{width}" cy="{whole}"/></a:xfrm></wpg:grpSpPr>'
    '<pic:pic><pic:nvPicPr><pic:cNvPr id="0" name=""/><pic:cNvPicPr/></pic:nvPicPr>'
    '<pic:blipFill><a:blip r:embed="{link}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
    '<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'
    '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>'
    '<wps:wsp><wps:cNvSpPr/><wps:spPr><a:xfrm><a:off x="0" y="{level}"/><a:ext cx="{width}" cy="{rule}"/>'
    '</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
    '<a:solidFill><a:srgbClr val="{colour}"/></a:solidFill><a:ln><a:noFill/></a:ln></wps:spPr>'
    "<wps:bodyPr/></wps:wsp></wpg:wgp></a:graphicData></a:graphic></wp:inline>"
)


def marked_picture(size: tuple[float, float], link: str, mark: Mark, colour: str) -> Element:
    """A drawing for the line of text, of the image that `link` leads to."""
    width, height = size
    level = height + _ROOM - _RULE if mark.in_new else height / 2
    points = {
        "width": width,
        "height": height,
        "whole": height + _ROOM,
        "level": level,
        "rule": _RULE,
        "room": _ROOM,
    }
    lengths = {key: round(length * _EMU_PER_POINT) for key, length in points.items()}
    drawing = make("w:drawing")
    drawing.append(etree.fromstring(_GROUP.format(link=link, colour=colour, **lengths)))
    return drawing
