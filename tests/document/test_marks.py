from ratebook.document import Cell, Document, Mark, Note, Paragraph, Row, Span, Style, Table, accept, reject
from ratebook.document.walk import block_text, plain_text


def old(text):
    return Span(text, mark=Mark.DELETED)


def new(text):
    return Span(text, mark=Mark.INSERTED)


def sides(*blocks):
    return [[block_text(block) for block in side(Document(blocks)).blocks] for side in (reject, accept)]


def test_words_and_labels():
    item = Paragraph((Span("Pay "), old("$1"), new("$2")), label=(old("(b)"), new("(a)")))
    assert sides(item) == [["(b) Pay $1"], ["(a) Pay $2"]]


def test_an_inserted_break_splits_a_paragraph():
    first, second = Paragraph((Span("One. "),), mark=Mark.INSERTED), Paragraph((Span("Two."),))
    assert [len(side) for side in sides(first, second)] == [1, 2]
    assert sides(first, second)[0] == ["One. Two."]


def test_a_move_stands_in_one_place_on_each_side():
    source, target = (Paragraph((Span("A", mark=m),), mark=m) for m in (Mark.MOVED_FROM, Mark.MOVED_TO))
    assert sides(source, Paragraph((Span("B"),)), target) == [["A", "B"], ["B", "A"]]


def test_a_table_goes_with_its_last_row():
    table = Table((Row((Cell((Paragraph((old("1"),)),)),), mark=Mark.DELETED),))
    assert sides(table) == [["1"], []]


def test_marks_inside_a_footnote():
    document = Document((Paragraph((Span("Rate"), Note((Paragraph((old("low"), new("high"))),)))),))
    assert ["low" in plain_text(side(document)) for side in (reject, accept)] == [True, False]


def test_a_formatting_change_is_rejected_too():
    document = Document((Paragraph((Span("firm", Style.BOLD, former_style=Style.PLAIN),)),))
    assert [side(document).blocks[0].content[0].style for side in (reject, accept)] == [
        Style.PLAIN,
        Style.BOLD,
    ]
