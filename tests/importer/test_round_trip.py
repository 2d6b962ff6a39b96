"""Whatever a document says, the cycle that is made from it says too."""

from hypothesis import given, settings
from hypothesis import strategies as st

from ratebook.document import Cell, Document, Note, Paragraph, Role, Row, Span, Style, Table
from ratebook.document.walk import plain_text
from ratebook.importer import write_sources
from ratebook.inference.prepare import mended
from ratebook.inference.subject import Subject
from ratebook.notation.tokens import fold
from ratebook.rates import find_rates
from ratebook.sources import Project
from tests.support import write_tree

# Each of these means something in Markdown, YAML, CSV or our tokens.
SYNTAX = [
    *("{{ rate }}", "{{", "}}", "{#id}", "{-}", '{label="x"}', "{% raw %}", "<!-- gone -->", "<!--", "-->"),
    *("<u>", "</u>", "<br>", "<b>x</b>", "&amp;", "&#65;", "[^1]", "[^1]:", "[a](b)", "`x`", "~~x~~"),
    *(
        "*",
        "**",
        "_",
        "__x__",
        "\\",
        "\\\\",
        "#",
        "##",
        "-",
        "+",
        "1.",
        "2)",
        ">",
        "|",
        "---",
        "===",
        "|-|-|",
    ),
    *(":", "a: b", "'", '"', ",", ";", "=A1", "@x", "!", "%", "&a", "yes", "null", "0.060", "??", "é", "\n"),
    *("rate", "May", "Total", "$1.25 per kW", "section 1", "12,345", " "),
]
STYLES = [Style.PLAIN] * 3 + [Style.BOLD, Style.ITALIC, Style.BOLD | Style.ITALIC, Style.UNDERLINE]

words = st.lists(st.tuples(st.sampled_from(SYNTAX), st.sampled_from(["", " "])), min_size=1, max_size=4).map(
    lambda pairs: "".join(word + gap for word, gap in pairs)
)
spans = st.lists(st.builds(Span, words, st.sampled_from(STYLES)), min_size=1, max_size=3).map(tuple)
notes = st.builds(lambda content: (Note((Paragraph((Span("Note "), *content)),)),), spans)
content = st.one_of(spans, spans, st.builds(tuple.__add__, spans, notes))
labels = st.sampled_from(["1.", "2.", "(a)", "(b)", "(i)", "IV.", "2.1", "Section 3", "A)"])
sections = st.builds(
    lambda content, role, level, label: Paragraph(content, role, level, (Span(label),)),
    content,
    st.sampled_from([Role.HEADING, Role.ITEM]),
    st.integers(1, 7),
    labels,
)
paragraphs = st.builds(
    Paragraph,
    content,
    st.sampled_from([Role.BODY, Role.QUOTE, Role.CAPTION, Role.HEADING]),
    st.integers(1, 3),
)
cells = spans.map(lambda content: Cell((Paragraph((Span("c"), *content)),)))
tables = st.lists(st.tuples(cells, cells).map(Row), min_size=1, max_size=3).map(lambda r: Table(tuple(r)))
titles = spans.map(lambda content: Paragraph((Span("Title "), *content), Role.TITLE))
blocks = st.lists(st.one_of(sections, sections, paragraphs, tables, titles), max_size=7)


def ink(document):
    return fold(plain_text(document)).replace(" ", "")


@settings(max_examples=60, deadline=None, derandomize=True)
@given(blocks=blocks)
def test_text_that_looks_like_syntax_prints_as_text(blocks, tmp_path_factory):
    document = Document((Paragraph((Span("This opens it."),)), *blocks))
    subject = Subject(mended(document))
    draft = write_sources(subject, find_rates(subject.document).rates, {}, "sample")
    folder = write_tree(tmp_path_factory.mktemp("sources") / "sample", draft.files)

    book = Project(folder.parent).open("sample")

    assert [finding.message for finding in book.findings] == []
    if draft.heads or draft.repeats:  # a head of several rows is printed column by column
        assert set(ink(book.document)) == set(ink(document))
        assert draft.repeats or sorted(ink(book.document)) == sorted(ink(document))
    else:
        assert ink(book.document) == ink(document)
