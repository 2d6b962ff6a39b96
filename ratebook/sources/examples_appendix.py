"""The worked examples of a book, gathered after its last document."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ratebook.document import Block, Link, Paragraph, Role, Span
from ratebook.document.walk import block_text
from ratebook.sources.drafts import Draft
from ratebook.sources.inline import PlacedExample
from ratebook.sources.labels import cited

APPENDIX_ID = "examples:appendix"
_PREFACE = "These examples show how the formulas work. They are not part of the rate schedules."


def examples_appendix(examples: Sequence[PlacedExample], book: Sequence[Block]) -> Iterator[Block]:
    """Under a heading for each document of the book. Each example names the section that it illustrates."""
    titles = {b.id: block_text(b) for b in book if isinstance(b, Paragraph) and b.role is Role.TITLE}
    if examples:
        yield Paragraph((Span("Worked Examples"),), Role.TITLE, id=APPENDIX_ID)
        yield Paragraph((Span(_PREFACE),))
    for chapter, own in groupby(examples, lambda example: example.composer.chapter):
        title = Span(titles[chapter.title.id] if chapter.title else chapter.cite)
        yield Paragraph((title,), Role.HEADING, 1, id=f"examples:{chapter.name}")
        for example in own:
            caption, *lines = (replace(b, level=1) if isinstance(b, Paragraph) else b for b in example.blocks)
            assert isinstance(caption, Paragraph)
            first, *rest = caption.content
            yield replace(caption, content=(first, *_citation(example.draft), *rest))
            yield from lines


def _citation(draft: Draft) -> list[Span]:
    section: Draft | None = draft
    while section and not section.id:
        section = section.parent
    number = cited(draft)
    link = Link(section.id) if section else None
    return [Span(" for "), Span(f"section {number}", meaning=link)] if number else []
