"""Whether anything may lie behind a run's text, so that white letters show."""

from itertools import islice

from ratebook.ooxml.markup import Element, attribute, child, name, value
from ratebook.read.docx.styles import Styles, is_shaded

_PARAGRAPHS_ON_PAGE = 25


def has_backdrop(run: Element, styles: Styles) -> bool:
    for around in run.iterancestors():
        match name(around):
            case "w:p":
                if styles.has_shading(value(around, "w:pPr", "w:pStyle")) or _follows_drawing(around):
                    return True
            case "w:tc" if is_shaded(child(around, "w:tcPr", "w:shd")):
                return True
            case "w:tbl":
                properties = child(around, "w:tblPr")
                if is_shaded(child(properties, "w:shd")) or styles.has_shading(
                    value(properties, "w:tblStyle")
                ):
                    return True
            case "w:txbxContent":
                return True
            case "w:document":
                background = child(around, "w:background")
                return background is not None and attribute(background, "color").upper() != "FFFFFF"
    return False


def _follows_drawing(paragraph: Element) -> bool:
    """Whether a shape or picture that stands behind the text is anchored here or not far above."""
    near = (paragraph, *islice(paragraph.itersiblings(preceding=True), _PARAGRAPHS_ON_PAGE))
    return any(
        element.get("behindDoc") in ("1", "true") or "z-index:-" in element.get("style", "")
        for other in near
        for element in other.iter("{*}anchor", "{*}shape", "{*}rect")
    )
