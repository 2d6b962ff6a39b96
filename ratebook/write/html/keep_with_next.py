"""Which paragraphs stay on the same page as the block after them."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from textwrap import shorten

from ratebook.document import Block, Paragraph, Role
from ratebook.document.pictures import is_picture
from ratebook.document.walk import text_of
from ratebook.write.html.inline import wording
from ratebook.write.html.views import BlockView, ParagraphView, TableView

SHORT_TEXT = 600  # characters that may move to the next page as one piece
_LONGEST_HEADING = 160  # characters; anything longer is a paragraph, whatever its source called it
_PER_ENTRY = 20  # characters that stand for the rest of an entry's last line
_LONGEST_CONTINUED = 80  # characters of a caption that are repeated
_LISTS = (Role.ITEM, Role.FORMULA, Role.WHERE, Role.STEP, Role.QUOTE)


def keep_together(views: Sequence[BlockView]) -> None:
    for view, following in reversed(list(pairwise(views))):
        if isinstance(view, ParagraphView):
            _keep_introduction(view, following)
    for role, run in groupby(views, _role):
        if role in _LISTS:
            _keep_list([view for view in run if isinstance(view, ParagraphView)])
    # A last line or two must not have a page to themselves.
    for before, view, after in zip(views, views[1:], [*views[2:], None], strict=False):
        ends_a_page = after is None or (_sheet(after) and not _sheet(view))
        if ends_a_page and isinstance(before, ParagraphView) and 0 < len(_text(view)) <= _LONGEST_HEADING:
            before.attributes.classes += ["keep"] * ("keep" not in before.attributes.classes)


def continued_label(before: Block | None) -> str:
    """The words above a table that runs on, given the block before the table."""
    caption = wording(before.content) if isinstance(before, Paragraph) and before.role is Role.CAPTION else ""
    return f"{shorten(caption, _LONGEST_CONTINUED, placeholder='…')} (continued)".strip()


def _role(view: BlockView) -> Role | None:
    return view.source.role if isinstance(view, ParagraphView) else None


def _text(view: BlockView) -> str:
    return text_of(view.source.content).rstrip() if isinstance(view, ParagraphView) else ""


def _sheet(view: BlockView) -> list[str]:
    outer = view.frame if isinstance(view, TableView) else view.attributes
    return [name for name in outer.classes if name.startswith("sheet-")]


def _keep_introduction(view: ParagraphView, following: BlockView) -> None:
    """Keep a paragraph with what it introduces, on wider paper if that is where it goes."""
    role, classes, text = view.source.role, view.attributes.classes, _text(view)
    if role is Role.CAPTION and (following.is_table or is_picture(following.source)):
        classes[:] = [name for name in classes if not name.startswith(("in-", "hang-"))] + ["of-table"]
    if role is Role.HEADING and len(text) > _LONGEST_HEADING:
        classes.append("prose")
    introduces = (
        role in (Role.TITLE, Role.HEADING, Role.CAPTION)
        or text.endswith(":")
        or (role is Role.FORMULA and _text(following).lower().startswith("where"))
    )
    if introduces and len(text) <= SHORT_TEXT:
        classes += ["keep", *_sheet(following)]


def _keep_list(entries: Sequence[ParagraphView]) -> None:
    """A short example, "Where:" list or signature block stays whole. No list strands one short entry."""
    lengths = [len(_text(entry)) for entry in entries]
    whole = entries[0].source.role is not Role.ITEM and sum(lengths) + _PER_ENTRY * len(entries) <= SHORT_TEXT
    for index, entry in enumerate(entries[:-1]):
        at_an_end = index in (0, len(entries) - 2) and sum(lengths[index : index + 2]) <= SHORT_TEXT / 2
        if (whole or at_an_end) and "keep" not in entry.attributes.classes:
            entry.attributes.classes.append("keep")
    if "keep" not in entries[-1].attributes.classes:
        entries[-1].attributes.classes.append("last")
