import io
from dataclasses import replace

import docx
from hypothesis import given
from hypothesis import strategies as st

from ratebook.document import (
    Cell,
    Document,
    Link,
    Mark,
    Note,
    Paragraph,
    Role,
    Row,
    Span,
    Style,
    Table,
    accept,
    reject,
)
from ratebook.document.canonical import canonical
from ratebook.document.content import merged
from ratebook.document.walk import block_text, paragraphs, text_of
from ratebook.read.docx import read_docx
from ratebook.redline import redline
from ratebook.write.docx import write_docx
from tests.strategies import versions
from tests.write.docx.samples import NEW, OLD, line

FRAGMENTS = (
    "rate",
    "1.298",
    " ",
    " × ",
    " = ",
    "=",
    " + ",
    "\t",
    "\n",
    "\u2002",
    "<&>",
    "(a)",
    "Page 3",
    "𝑥",
)
LOOKS = (*[Style.PLAIN] * 4, *Style, Style.BOLD | Style.SUBSCRIPT)


def reread(document):
    return read_docx(write_docx(document), "ours.docx")


def any_paragraph(random, *, notes):
    content = [
        Span("".join(random.choices(FRAGMENTS, k=random.randint(1, 4))), random.choice(LOOKS))
        for _ in range(random.randint(0, 4))
    ]
    if notes and random.random() < 0.2:
        body = tuple(any_paragraph(random, notes=False) for _ in range(random.randint(0, 2)))
        content.insert(random.randint(0, len(content)), Note(body))
    label = random.choice(((), (Span("SECTION II."),), (Span("L"), Span("max", Style.SUBSCRIPT), Span(" ="))))
    role = random.choice((*Role, Role.FORMULA, Role.FORMULA, Role.BODY))
    return Paragraph(merged(content), role, random.randint(0, 10), label)


def any_blocks(random, depth=0):
    def cell():
        return Cell(any_blocks(random, depth + 1), columns=random.choice((1, 1, 2)))

    def table():
        return Table(tuple(Row((cell(), cell())) for _ in range(random.randint(1, 2))))

    return tuple(
        table() if depth < 2 and random.random() < 0.15 else any_paragraph(random, notes=True)
        for _ in range(random.randint(0, 2 if depth else 8))
    )


@given(st.randoms(use_true_random=True))
def test_any_clean_document_reads_back_exactly(random):
    document = Document(any_blocks(random), OLD.running)
    assert reread(document) == document


@given(versions())
def test_both_laws_hold_through_a_written_file(pair):
    marked = reread(redline(*pair))
    assert (canonical(reject(marked)), canonical(accept(marked))) == tuple(map(canonical, pair))
    assert not marked.unread


def test_a_book_keeps_its_ids_links_row_roles_and_title():
    back = reread(NEW)
    assert (back, back.title) == (NEW, NEW.title)
    assert [block.id for block in back.blocks] == [block.id for block in NEW.blocks]
    spans = [span for block in paragraphs(back.blocks) for span in block.content if isinstance(span, Span)]
    assert [(span.text, span.meaning) for span in spans if span.meaning] == [
        ("section II", Link("ptp.rates"))
    ]
    tables = [next(b for b in document.blocks if isinstance(b, Table)) for document in (back, NEW)]
    assert [row.role for row in tables[0].rows] == [row.role for row in tables[1].rows]


def test_edits_made_in_another_program_show_and_nothing_else():
    edited = docx.Document(io.BytesIO(write_docx(NEW)))
    item = next(paragraph for paragraph in edited.paragraphs if "has priority" in paragraph.text)
    item.text = item.text.replace("priority", "precedence")
    edited.tables[0].cell(1, 1).paragraphs[0].runs[0].text = "50.00"
    edited.save(saved := io.BytesIO())
    marked = redline(NEW, read_docx(saved.getvalue(), "edited.docx"))
    pieces = [piece for block in paragraphs(marked.blocks) for piece in (*block.label, *block.content)]
    assert [(piece.mark, piece.text) for piece in pieces if piece.mark is not Mark.NONE] == [
        *((Mark.DELETED, "priority"), (Mark.INSERTED, "precedence")),
        *((Mark.DELETED, "49.05"), (Mark.INSERTED, "50.00")),
    ]


def test_many_running_heads_go_to_the_schedules_that_they_name():
    codes = ("A-1", "A-10", "B-1", "C-1")
    blocks = tuple(line("Rate", Role.TITLE, 0, code) for code in codes)
    document = Document(blocks, tuple(line(f"Schedule {code}", Role.HEADER) for code in codes))
    sections = docx.Document(io.BytesIO(write_docx(document))).sections
    assert [section.header.paragraphs[0].text for section in sections] == [f"Schedule {c}" for c in codes]
    assert reread(document) == document


def test_characters_that_xml_cannot_hold_are_replaced():
    document = replace(Document((line("a\x00b\x0cc"),)), title="\x01")
    assert block_text(reread(document).blocks[0]) == "a\ufffdb c"


def test_a_note_in_a_header_is_set_in_brackets():
    document = Document((), (line(("Docket", Note((line("Amended."),))), Role.HEADER),))
    assert text_of(reread(document).running[0].content) == "Docket [Amended.]"
