"""Accept the tracked changes in a part's XML."""

from ratebook.ooxml.building import find, qualified, remove, unwrap
from ratebook.ooxml.markup import Element, attribute, child, name

_GOING = ("w:del", "w:moveFrom", "w:cellDel")
_STAYING = ("w:ins", "w:moveTo", "w:cellIns")
FORMATTING_CHANGES = (
    *(f"w:{kind}Change" for kind in ("rPr", "pPr", "sectPr", "tblPr", "tblPrEx", "tblGrid", "trPr", "tcPr")),
    "w:numberingChange",
)
RANGES = tuple(
    f"w:{kind}Range{end}"
    for kind in ("moveFrom", "moveTo", "customXmlIns", "customXmlDel", "customXmlMoveFrom", "customXmlMoveTo")
    for end in ("Start", "End")
)
_CONTROL_GOES = ("w:customXmlDelRangeStart", "w:customXmlMoveFromRangeStart")


def accept_revisions(root: Element) -> bool:
    """Whether there were any."""
    if not find(root, *_GOING, *_STAYING, *FORMATTING_CHANGES, *RANGES, "w:cellMerge"):
        return False
    # A control that goes has a range around each of its ends; the first of them starts outside it.
    starts = (start for start in find(root, *_CONTROL_GOES) if start.getnext() is not None)
    controls = [next(start.itersiblings(qualified("w:sdt")), None) for start in starts]
    for element in find(root, *FORMATTING_CHANGES, *RANGES):
        remove(element)
    for merge in find(root, "w:cellMerge"):
        _merge_cell(merge)
    for element in find(root, *_STAYING):
        unwrap(element)
    for control in controls:
        if control is not None and (content := child(control, "w:sdtContent")) is not None:
            control[:] = list(content)
            unwrap(control)
    _delete(root)
    return True


def _delete(root: Element) -> None:
    unended, structures = [], []
    for element in find(root, *_GOING):
        parent = element.getparent()
        holder = None if parent is None else parent.getparent()
        remove(element)
        if parent is None or holder is None:
            continue
        if name(parent) in ("w:trPr", "w:tcPr"):
            remove(holder)
        elif name(holder) == "w:pPr":
            unended.append(holder.getparent())
        elif name(parent) == "m:ctrlPr":
            structures.append(holder.getparent())
    for structure in structures:
        if structure is not None and not find(structure, "m:t"):
            remove(structure)
    for outer, inner in (("w:tr", "w:tc"), ("w:tbl", "w:tr"), ("m:oMath", "m:t"), ("m:oMathPara", "m:oMath")):
        for element in find(root, outer):
            if next(element.iter(qualified(inner)), None) is None:
                remove(element)
    for paragraph in unended:
        if paragraph is not None:
            _join_next(paragraph)


def _join_next(paragraph: Element) -> None:
    content = [element for element in paragraph if name(element) != "w:pPr"]
    following = next(paragraph.itersiblings(*map(qualified, ("w:p", "w:tbl", "w:sdt"))), None)
    if following is not None and name(following) == "w:p":
        start = int(child(following, "w:pPr") is not None)
        following[start:start] = content
        remove(paragraph)
    elif not find(paragraph, "w:r", "m:r") and (following is not None or _follows_paragraph(paragraph)):
        for element in content:  # the ends of bookmarks, which may stand between blocks
            if len(element) == 0 and name(element).endswith(("Start", "End")):
                paragraph.addprevious(element)
        remove(paragraph)


def _follows_paragraph(paragraph: Element) -> bool:
    before = next(paragraph.itersiblings(qualified("w:p"), qualified("w:tbl"), preceding=True), None)
    return before is not None and name(before) == "w:p"


def _merge_cell(merge: Element) -> None:
    properties, setting = merge.getparent(), attribute(merge, "vMerge")
    remove(merge)
    if properties is not None and setting and child(properties, "w:vMerge") is None:
        merge.clear()
        merge.tag = qualified("w:vMerge")
        merge.set(qualified("w:val"), "restart" if setting == "rest" else "continue")
        properties.insert(
            sum(name(e) in ("w:cnfStyle", "w:tcW", "w:gridSpan", "w:hMerge") for e in properties), merge
        )
