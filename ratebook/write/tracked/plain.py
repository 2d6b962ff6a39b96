"""The short way for the commonest paragraphs, which hold only runs of text. It marks them as atoms would."""

from copy import deepcopy
from itertools import groupby

from ratebook.document import Mark, Paragraph, Span
from ratebook.ooxml.building import add, add_text, qualified
from ratebook.ooxml.markup import Element
from ratebook.ooxml.properties import ensure, inside
from ratebook.write.docx.revisions import Revisions, unmoved
from ratebook.write.tracked.carrying import forget_identity
from ratebook.write.tracked.formatting import mark_properties

_PROPERTIES, _RUN, _LOOK, _TEXT = map(qualified, ("w:pPr", "w:r", "w:rPr", "w:t"))


def track_one_run(old: Element, new: Element, marked: Paragraph, revisions: Revisions) -> bool:
    """Track two paragraphs of one run each that differ only in their words. False for any others."""
    was, now = _only_text(old), _only_text(new)
    spans = [piece for piece in marked.content if isinstance(piece, Span)]
    if was is None or now is None or marked.label or _formatting(old) != _formatting(new):
        return False
    old_text = "".join([span.text for span in spans if span.mark.in_old])
    if old_text != was.text or "".join([span.text for span in spans if span.mark.in_new]) != now.text:
        return False
    new.remove(model := new[-1])
    for mark, alike in groupby(spans, lambda span: unmoved(span.mark)):
        run = add(revisions.wrap(new, mark), "w:r")
        run.extend(map(deepcopy, list(model)[:-1]))
        add_text(run, "w:t" if mark.in_new else "w:delText", "".join([span.text for span in alike]))
    return True


def mark_whole(paragraph: Element, mark: Mark, revisions: Revisions) -> bool:
    """Mark a paragraph of nothing but text as inserted or deleted. False for any other."""
    runs = [element for element in paragraph if element.tag != _PROPERTIES]
    if any(run.tag != _RUN or any(item.tag not in (_LOOK, _TEXT) for item in run) for run in runs):
        return False
    if runs:
        revisions.wrap(paragraph, mark).extend(runs)
    if mark is Mark.DELETED:
        forget_identity(paragraph)
        for text in list(paragraph.iter(_TEXT)):
            text.tag = qualified("w:delText")
    mark_properties(ensure(paragraph, "w:pPr", "w:rPr"), mark, revisions)
    return True


def _only_text(paragraph: Element) -> Element | None:
    if [element.tag for element in paragraph] not in ([_RUN], [_PROPERTIES, _RUN]):
        return None
    run = paragraph[-1]
    return run[-1] if [element.tag for element in run] in ([_TEXT], [_LOOK, _TEXT]) else None


def _formatting(paragraph: Element) -> list[list[bytes]]:
    return [list(map(inside, list(parent)[:-1])) for parent in (paragraph, paragraph[-1])]
