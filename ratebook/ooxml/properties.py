"""Compare the properties of runs, paragraphs, tables and sections, and set them in the schema's order."""

from lxml import etree

from ratebook.ooxml.building import make, qualified
from ratebook.ooxml.markup import Element, child, name

Form = tuple[tuple[str, tuple[tuple[str, str], ...], "Form"], ...]

# The children of each element, in the order that Word requires. `*` stands for all the others.
_ORDERS = {
    "w:p": "pPr *",
    "w:r": "rPr *",
    "w:tbl": "tblPr tblGrid *",
    "w:tr": "tblPrEx trPr *",
    "w:tc": "tcPr *",
    "w:style": "* pPr rPr tblPr trPr tcPr tblStylePr",
    "w:pPr": "pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr"
    " shd tabs suppressAutoHyphens kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN bidi"
    " adjustRightInd snapToGrid spacing ind * rPr sectPr pPrChange",
    "w:rPr": "ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow"
    " emboss imprint noProof snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u"
    " effect bdr shd fitText vertAlign * rPrChange",
    "w:numPr": "ilvl numId *",
    "w:trPr": "* ins del trPrChange",
    "w:tcPr": "cnfStyle tcW gridSpan hMerge vMerge tcBorders shd * cellIns cellDel tcPrChange",
    "w:sectPr": "headerReference footerReference * sectPrChange",
    "w:numbering": "numPicBullet abstractNum num *",
}
_RANKS = {
    parent: {f"w:{tag}": rank for rank, tag in enumerate(order.split())} for parent, order in _ORDERS.items()
}
# Word sets these by itself as people type and proofread; they do not show on the page.
_UNSEEN = frozenset(("w:lang", "w:noProof", "w:cnfStyle", "w:webHidden"))
_UNSEEN_ATTRIBUTES = frozenset(map(qualified, ("w:hint", "w:tplc", "w:tentative")))
_SWITCHES = {"true": "1", "on": "1", "false": "0", "off": "0"}
_ON = ((qualified("w:val"), "1"),)


def insert(parent: Element, element: Element) -> Element:
    """Put the element among the parent's children where the schema has it."""
    ranks = _RANKS.get(name(parent), {})
    other = ranks.get("w:*", 0)
    rank = ranks.get(name(element), other)
    later = next((inner for inner in parent if ranks.get(name(inner), other) > rank), None)
    if later is None:
        parent.append(element)
    else:
        later.addprevious(element)
    return element


def ensure(parent: Element, *path: str) -> Element:
    """The element at this path, added if it is absent."""
    for tag in path:
        found = child(parent, tag)
        parent = insert(parent, make(tag)) if found is None else found
    return parent


def put(parent: Element, tag: str, /, val: object = None, **attributes: object) -> Element:
    """Set a property, in place of any that it had."""
    if (found := child(parent, tag)) is not None:
        parent.remove(found)
    return insert(parent, make(tag, val, **attributes))


def inside(element: Element) -> bytes:
    """Its XML without its own tag, whose namespaces and ids differ from file to file."""
    return etree.tostring(element, with_tail=False).partition(b">")[2]


def form(properties: Element | None, without: tuple[str, ...] = ()) -> Form:
    """A value that is equal for two sets of properties that print alike."""
    found = []
    for element in () if properties is None else properties:
        if (tag := name(element)) in _UNSEEN or tag in without:
            continue
        attributes = tuple(
            (str(key), _SWITCHES.get(str(setting), str(setting)))
            for key, setting in sorted(element.items())
            if key not in _UNSEEN_ATTRIBUTES
        )
        if attributes or tag != "w:rFonts":
            found.append(
                (tag, () if attributes == _ON else attributes, form(element) if len(element) else ())
            )
    return tuple(sorted(found))
