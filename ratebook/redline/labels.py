"""Labels: where one ends and the text begins, and how a new one is marked."""

from dataclasses import replace

from ratebook.document import Note, Paragraph, Role, Span
from ratebook.document.walk import text_of
from ratebook.notation.tokens import fold
from ratebook.redline.likeness import TYPED_LABEL, plain
from ratebook.redline.stream import SPACE, Stream, trimmed


def label_of(paragraph: Paragraph) -> str:
    return fold(text_of(paragraph.label)).strip()


def is_counter(paragraph: Paragraph) -> bool:
    """Whether the label is a place in a series, and not a schedule's code or a formula's symbol."""
    return paragraph.role not in (Role.TITLE, Role.WHERE)


def agree_on_labels(old: Paragraph, new: Paragraph) -> tuple[Paragraph, Paragraph]:
    """One reader may have found a label where the other saw the first word of the text."""
    old_label, new_label = label_of(old), label_of(new)
    if old_label == new_label:
        return old, new
    if new_label and (plain(old) + " ").startswith(new_label + " "):
        return _with_label(old, new_label), new
    if old_label and (plain(new) + " ").startswith(old_label + " "):
        return old, _with_label(new, old_label)
    if not old_label and (typed := TYPED_LABEL.match(plain(old))):
        return _with_label(old, typed.group()), new
    if not new_label and (typed := TYPED_LABEL.match(plain(new))):
        return old, _with_label(new, typed.group())
    return old, new


def _with_label(paragraph: Paragraph, label: str) -> Paragraph:
    stream = Stream(trimmed([*trimmed(paragraph.label), Span(" "), *trimmed(paragraph.content)]))
    ends = [index for index, key in enumerate(stream.keys) if key == SPACE] + [len(stream.keys)]
    end = ends[min(label.count(" "), len(ends) - 1)]
    head, tail = stream.cut(range(end)), stream.cut(range(end, len(stream.keys)))
    spans = tuple(piece for piece in head if isinstance(piece, Span))
    if len(spans) < len(head):
        return paragraph  # a label cannot hold a note
    content = trimmed([piece for piece in tail if isinstance(piece, Span | Note)])
    return replace(paragraph, label=spans, content=tuple(content))
