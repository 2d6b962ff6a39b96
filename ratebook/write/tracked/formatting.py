"""Record in the new file's properties what they were in the old."""

from copy import deepcopy

from ratebook.document import Mark
from ratebook.ooxml.building import add, make, remove
from ratebook.ooxml.markup import Element, child, name
from ratebook.ooxml.properties import ensure, form, insert, inside
from ratebook.write.docx.revisions import TAGS, Revisions

# Children that are tracked apart, or that Word's record of a change cannot hold.
_APART = {
    "w:pPr": ("w:rPr", "w:sectPr"),
    "w:sectPr": ("w:headerReference", "w:footerReference", "w:printerSettings"),
}
# A deleted content control's id, and its ties to parts of the old file that are not brought over.
_CONTROL_TIES = ("w:id", "w:placeholder", "w:dataBinding")


def differ(old: Element | None, new: Element | None, tag: str) -> bool:
    if old is None and new is None:
        return False
    if old is not None and new is not None and inside(old) == inside(new):
        return False
    return form(old, _APART.get(tag, ())) != form(new, _APART.get(tag, ()))


def track(old: Element, new: Element, path: tuple[str, ...], revisions: Revisions) -> None:
    """Track the properties at `path`, such as `("w:pPr", "w:rPr")`, of two things that are the same."""
    former = child(old, *path)
    if differ(former, child(new, *path), path[-1]):
        record(former, ensure(new, *path), revisions)


def record(former: Element | None, properties: Element, revisions: Revisions) -> None:
    tag = name(properties)
    kept = [deepcopy(e) for e in (() if former is None else former) if name(e) not in _APART.get(tag, ())]
    add(revisions.add(properties, f"{tag}Change"), tag).extend(kept)


def mark_properties(properties: Element, mark: Mark, revisions: Revisions) -> None:
    """Mark the paragraph break, the row or the cell that has these properties."""
    is_cell = name(properties) == "w:tcPr"
    tag = ("w:cellIns" if mark.in_new else "w:cellDel") if is_cell else TAGS[mark]
    insert(properties, revisions.add(make("w:p"), tag))


def mark_control(control: Element, mark: Mark, revisions: Revisions) -> None:
    """Track a content control itself, as Word does: a range around each of its two ends."""
    content = child(control, "w:sdtContent")
    if content is None:
        return
    for tie in () if mark.in_new else _CONTROL_TIES:
        remove(child(control, "w:sdtPr", tie))
    kind = "w:customXmlInsRange" if mark.in_new else "w:customXmlDelRange"
    first, last = (revisions.add_range(make("w:p"), kind) for _ in range(2))
    control.addprevious(first[0])
    content.insert(0, first[1])
    content.append(last[0])
    control.addnext(last[1])
