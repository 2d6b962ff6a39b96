"""Compile a book's chapters to one Document."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

from ratebook.calc.dates import long_date
from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Kind
from ratebook.document import (
    Block,
    Cell,
    Document,
    Figure,
    Inline,
    Paragraph,
    Role,
    Row,
    RowRole,
    Span,
    Table,
)
from ratebook.document.walk import text_of
from ratebook.sources.design import is_typeset, letterhead_lines, printed_field, read_design, read_logo
from ratebook.sources.drafts import Draft
from ratebook.sources.examples_appendix import examples_appendix
from ratebook.sources.exhibits import exhibit
from ratebook.sources.inline import (
    BLOCK_TOKENS,
    UNRESOLVED,
    Composer,
    Defined,
    PlacedExample,
    Record,
    split_call,
)
from ratebook.sources.loaded_cycle import LoadedCycle
from ratebook.sources.pictures import LARGEST, fitted, parse_width
from ratebook.sources.prose import Piece, PieceKind, Prose, picture_parts, prose_of
from ratebook.sources.quotes import with_curled_quotes

_WITH_ACRONYM = re.compile(r"(.*?)\s*\(([A-Z][\w&/-]*)\)(.*)")


def compile_book(book: LoadedCycle, record: Record) -> Document:
    composers = [Composer(book, chapter, record, book.figures) for chapter in book.chapters.values()]
    fields = book.cycle.fields
    logo = read_logo(book.cycle, record.log)
    has_front = bool(composers) and ("front_matter" not in fields or fields.flag("front_matter"))
    blocks: list[Block] = list(_cover(composers[0], logo)) if has_front else []
    for composer in composers:
        blocks += _chapter(composer)
    if fields.text("examples").lower() == "appendix":
        blocks += list(examples_appendix(record.examples, blocks))
    if is_typeset(book.cycle):
        blocks = list(map(with_curled_quotes, blocks))
    running = (
        (Role.HEADER, printed_field(book.cycle, "publisher")),
        (Role.FOOTER, printed_field(book.cycle, "docket")),
    )
    return Document(
        tuple(blocks),
        tuple(Paragraph((Span(text),), role) for role, text in running if text and has_front),
        title=book.cycle.title,
        figures=tuple(_figures(book, record)),
        design=read_design(book.cycle, record.log),
    )


def _cover(composer: Composer, logo: Span | None) -> Iterator[Paragraph]:
    fields, period = composer.book.cycle.fields, composer.book.cycle.period
    if logo:
        yield Paragraph((logo,), Role.COVER, id="cover:logo", origin=logo.origin)
    for key, role in (("publisher", Role.COVER), ("title", Role.COVER_TITLE), ("docket", Role.COVER)):
        if source := fields.snippet(key):
            yield Paragraph(composer.content(prose_of(source)), role, id=f"cover:{key}", origin=source.origin)
        if key == "publisher" and (lines := letterhead_lines(composer.book.cycle)):
            address, origin = Span("\n".join(lines)), fields["letterhead"].origin
            yield Paragraph((address,), Role.COVER, id="cover:letterhead", origin=origin)
    if period.effective:
        through = f", through {long_date(period.expires)}" if period.expires else ""
        yield Paragraph(
            (Span(f"Effective {long_date(period.effective)}{through}"),), Role.COVER, id="cover:period"
        )
    for source in fields.snippets("cover"):
        yield Paragraph(composer.content(prose_of(source)), Role.COVER, origin=source.origin)


def _chapter(composer: Composer) -> Iterator[Block]:
    chapter, record = composer.chapter, composer.record
    for draft in chapter.manuscript.drafts:
        record.section = chapter.section_name(draft)
        yield from [_pipe_table(composer, draft)] if draft.grid else _paragraphs(composer, draft)
    for label, note in chapter.manuscript.notes.items():
        if (chapter.name, label) not in record.called_notes and note:
            record.log.error("broken-reference", f"nothing calls the footnote `{label}`", note[0].origin)


def _is_block(piece: Piece) -> bool:
    return piece.kind is PieceKind.TOKEN and split_call(piece.source)[0] in BLOCK_TOKENS


def _paragraphs(composer: Composer, draft: Draft) -> Iterator[Block]:
    """The draft's own paragraph, and the formulas, examples and tables that stand in it."""
    label = composer.chapter.label if draft.role is Role.TITLE else draft.label
    first = Paragraph(
        (), draft.role, draft.level, (Span(label),) if label else (), id=draft.id, origin=draft.origin
    )
    runs = [(is_block, tuple(run)) for is_block, run in groupby(draft.prose, _is_block)]
    if draft.is_section:
        content = _trimmed(composer, runs.pop(0)[1]) if runs and not runs[0][0] else ()
        _note_term(composer, draft, text_of(content))
        yield replace(first, content=_at_width(composer, draft, content))
        first = Paragraph((), Role.BODY, draft.level, origin=draft.origin)
    for is_block, run in runs:
        if is_block:
            for piece in run:
                yield from _exhibit(composer, piece, draft)
        elif content := _trimmed(composer, run):
            if content[0] is content[-1] and _is_picture(content[0]) and first.role is not Role.CAPTION:
                yield from _caption(composer, run, first)
            yield replace(first, content=_at_width(composer, draft, content))


def _is_picture(piece: Inline) -> bool:
    return isinstance(piece, Span) and piece.picture is not None


def _caption(composer: Composer, prose: Prose, paragraph: Paragraph) -> Iterator[Paragraph]:
    """A picture that is a paragraph of its own has its caption above it, as a table does."""
    for piece in prose:
        if piece.kind is PieceKind.PICTURE and (caption := picture_parts(piece.source)[0]):
            yield Paragraph(composer.content(caption), Role.CAPTION, paragraph.level, origin=paragraph.origin)


def _at_width(composer: Composer, draft: Draft, content: tuple[Inline, ...]) -> tuple[Inline, ...]:
    """The content, with its pictures at the width that the draft asks for."""
    if "width" in draft.attributes:
        with composer.record.log.catching(draft.origin):
            width = parse_width(draft.attributes["width"])
            return tuple(
                replace(piece, picture=fitted(piece.picture, LARGEST, width))
                if isinstance(piece, Span) and piece.picture
                else piece
                for piece in content
            )
    return content


def _trimmed(composer: Composer, prose: Prose) -> tuple[Inline, ...]:
    content = list(composer.content(prose))
    for end, strip in ((0, str.lstrip), (-1, str.rstrip)):
        while content and isinstance(span := content[end], Span):
            if text := strip(span.text, " \n"):
                content[end] = span if text == span.text else replace(span, text=text)
                break
            del content[end]
    return tuple(content)


def _exhibit(composer: Composer, piece: Piece, draft: Draft) -> list[Block]:
    origin, level = piece.source.origin, draft.level
    kind, name = split_call(piece.source)
    with composer.record.log.catching(origin):
        made = exhibit(composer, kind, name)
        blocks = [replace(b, level=level, origin=origin) if isinstance(b, Paragraph) else b for b in made]
        if kind != "example" or composer.book.cycle.fields.text("examples").lower() in ("", "inline"):
            return blocks
        # Worked all the same, so that its faults are found wherever it prints.
        composer.record.examples.append(PlacedExample(composer, draft, blocks))
        return []
    return [Paragraph((Span(UNRESOLVED),), level=level, origin=origin)]


def _note_term(composer: Composer, draft: Draft, words: str) -> None:
    listed = (
        draft.role is Role.HEADING and draft.parent is not None and ".definitions" in draft.parent.attributes
    )
    if not words or not (listed or ".term" in draft.attributes):
        return
    terms = [words]
    if match := _WITH_ACRONYM.fullmatch(words):
        terms = [match[1] + match[3], *([] if draft.attributes.get("acronym") == "no" else [match[2]])]
    composer.record.defined.update(
        dict.fromkeys(Defined(term, draft.prose[0].source.origin) for term in terms)
    )


def _pipe_table(composer: Composer, draft: Draft) -> Table:
    rows = []
    for number, row in enumerate(draft.grid):
        # Markdown demands a head; one left empty is not printed.
        if number or any(row):
            cells = tuple(Cell((Paragraph(composer.content(prose)),)) for prose in row)
            origin = replace(draft.origin, line=draft.origin.line + number + bool(number))
            rows.append(Row(cells, RowRole.BODY if number else RowRole.HEAD, origin=origin))
    return Table(tuple(rows), origin=draft.origin)


def _figures(book: LoadedCycle, record: Record) -> Iterator[Figure]:
    only_checking = {value for value in book.expected() if value.name not in record.printed_in}
    # What cannot be computed has no figure; `check` says why.
    for value in book.values():
        with suppress(CalcError):
            if not value.is_empty and value not in only_checking and value.type.kind is Kind.NUMBER:
                yield book.figures.of_value(value)
    for formula in book.formulas():
        with suppress(CalcError):
            yield book.figures.of_formula(formula)
