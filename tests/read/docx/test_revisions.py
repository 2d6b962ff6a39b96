import pytest

from ratebook.document import Mark, Role, Span, Style, accept, reject
from ratebook.document.walk import plain_text
from ratebook.read import read_document
from tests.support import shared
from tests.word import deleted, inserted, lines, p, r, read, sides, style, styled, tbl, tc, tr


def triples():
    accepted = sorted(shared("public/word-revisions").glob("*-Accepted.docx"))
    assert len(accepted) == 26
    for new in accepted:
        yield tuple(
            new.with_name(new.name.replace("-Accepted", end)) for end in ("", "-Rejected", "-Accepted")
        )


def test_every_public_redline_comes_apart_into_its_twins():
    for marked, old, new in triples():
        redline = read_document(marked)
        assert not redline.unread, marked.name
        assert plain_text(reject(redline)) == plain_text(read_document(old)), marked.name
        assert plain_text(accept(redline)) == plain_text(read_document(new)), marked.name


@pytest.mark.parametrize("case", ["power", "transmission"])
def test_an_honest_redline_gives_the_words_of_both_text_files(case):
    folder = shared(f"redlines/{case}")
    redline = read_document(folder / "honest.docx")
    for version, name in ((reject(redline), "old.txt"), (accept(redline), "new.txt")):
        assert plain_text(version).split() == (folder / name).read_text(encoding="utf-8").split()


def test_a_figure_marked_in_part():
    assert sides(read(p("Pay $1.", inserted("540"), deleted("298")))) == (["Pay $1.298"], ["Pay $1.540"])


def test_text_inserted_and_then_deleted_is_in_neither_version():
    document = read(p("Pay ", inserted(deleted("twice ")), mark="ins/><w:del") + p("monthly."))
    assert lines(document) == ["Pay monthly."]


def test_a_deleted_break_joins_two_paragraphs():
    assert sides(read(p("Pay ", mark="del") + p("now."))) == (["Pay ", "now."], ["Pay now."])


def test_an_empty_paragraph_still_ends_the_text_before_it():
    document = read(p("One.", mark="del") + p() + p("Two."))
    assert sides(document) == (["One.", "Two."], ["One.", "Two."])


def test_empty_paragraphs_are_in_neither_version():
    document = read(p() + p("One.") + p(" ") + p(inserted("Two.")))
    assert (len(reject(document).blocks), len(accept(document).blocks)) == (1, 2)


def test_both_ends_of_a_move_share_its_name():
    def end(kind):
        return p(f'<w:{kind}RangeStart w:name="m7"/><w:{kind}>{r("Moved.")}</w:{kind}>', mark=kind)

    document = read(end("moveFrom") + p("Stays.") + end("moveTo"))
    assert [(block.mark, block.move) for block in document.blocks] == [
        (Mark.MOVED_FROM, "m7"),
        (Mark.NONE, ""),
        (Mark.MOVED_TO, "m7"),
    ]
    assert sides(document) == (["Moved.", "Stays."], ["Stays.", "Moved."])


def test_tracked_rows_and_cells():
    table = tbl(
        tr("May", tc(p(deleted("1"), inserted("2"))), tc("7", "<w:cellIns/>")),
        tr("June", "3", properties="<w:del/>"),
    )
    assert sides(read(table)) == (["May\t1\nJune\t3"], ["May\t2\t7"])


def test_a_formatting_change_keeps_the_former_look():
    (paragraph,) = read(p(r("must.", "<w:b/><w:rPrChange><w:rPr><w:i/></w:rPr></w:rPrChange>"))).blocks
    assert paragraph.content == (Span("must.", Style.BOLD, former_style=Style.ITALIC),)


def test_a_changed_paragraph_style_keeps_the_former_role():
    change = styled("H") + "<w:pPrChange><w:pPr/></w:pPrChange>"
    document = read(p("Pay monthly.", properties=change), styles=style("H", name="heading 1"))
    assert [side(document).blocks[0].role for side in (reject, accept)] == [Role.BODY, Role.HEADING]


def test_hiding_text_as_a_tracked_change_deletes_it():
    hidden = r("not ", "<w:vanish/><w:rPrChange><w:rPr/></w:rPrChange>")
    assert sides(read(p("Do ", hidden, "pay."))) == (["Do not pay."], ["Do pay."])
