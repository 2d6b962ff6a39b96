import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ratebook.document import Mark, Role, RowRole, Style, Table, accept, formatting_as_marks, reject
from ratebook.document.walk import block_text, notes, plain_text
from ratebook.read import read_data
from ratebook.read.text import read_text


def read(text):
    return read_text(text, "rates.md")


def texts(text):
    return [block_text(block) for block in read(text).blocks]


def sides(text):
    marked = formatting_as_marks(read(text))
    return plain_text(reject(marked)).strip(), plain_text(accept(marked)).strip()


@pytest.mark.parametrize(
    ("marked", "old", "new"),
    [
        ("It is ~~52.69~~<u>52.19</u> mills.", "It is 52.69 mills.", "It is 52.19 mills."),
        ("It is <del>$4</del><ins>$5</ins>.", "It is $4.", "It is $5."),
        ("Rates~~, fees~~ apply.", "Rates, fees apply.", "Rates apply."),
        ("FY 201~~2~~<u>4</u> only.", "FY 2012 only.", "FY 2014 only."),
        ("Stays.\n\n<del>One.\n\nTwo.</del>", "Stays.\n\nOne.\n\nTwo.", "Stays."),
        ("(~~b~~<u>c</u>) Late fees.", "(b) Late fees.", "(c) Late fees."),
        ("A\t1\n<del>B</del>\t<del>2</del>", "A\t1\nB\t2", "A\t1"),
    ],
)
def test_marks_give_both_versions(marked, old, new):
    assert sides(marked) == (old, new)


def test_tags_are_marks_and_tildes_are_looks():
    gone, _, struck = read("<del>a</del> ~~b~~").blocks[0].content
    assert (gone.mark, struck.mark, struck.style) == (Mark.DELETED, Mark.NONE, Style.STRIKE)


@pytest.mark.parametrize(
    "text",
    [
        "It is 5*3*2 in all.",
        "From $5 to $10 a day.",
        "A lone ~~ stays.",
        "An <u>open tag.",
        "See a_b_c here.",
    ],
)
def test_markup_without_a_meaning_stays_text(text):
    assert texts(text) == [text]


@pytest.mark.parametrize(
    ("formula", "line"),
    [
        (r"\frac{a + b}{12} \times 100", "(a + b) / 12 × 100"),
        (r"a / \frac{b}{c}", "a / (b / c)"),
        (r"\text{Net Rate} = \$1.50 - R_q", "Net Rate = $1.50 - Rq"),
    ],
)
def test_a_formula_reads_as_one_line(formula, line):
    (block,) = read(f"$${formula}$$").blocks
    assert (block.role, block_text(block)) == (Role.FORMULA, line)


@pytest.mark.parametrize(
    "table",
    [
        "| Size | Rate |\n|---|--:|\n| Small | 1.50 |\n| Large | 2.75 |",
        "Size | Rate\n--- | ---\nSmall | 1.50\nLarge | 2.75",
        "Size\tRate\nSmall\t1.50\nLarge\t2.75",
        "  Size     Rate\n  -----    ----\n  Small    1.50\n  Large    2.75",
    ],
)
def test_tables(table):
    (block,) = read(table).blocks
    assert isinstance(block, Table)
    assert block_text(block) == "Size\tRate\nSmall\t1.50\nLarge\t2.75"
    assert (block.rows[0].role is RowRole.HEAD) == ("|" in table)


def test_an_empty_cell_keeps_its_column():
    assert texts("| | May | June |\n|-|-|-|\n| Peak | | 2.75 |") == ["\tMay\tJune\nPeak\t\t2.75"]


def test_a_label_and_a_tab_make_no_table():
    assert texts("1.\tPay on time.\n2.\tPay in full.") == ["1. Pay on time.", "2. Pay in full."]


def test_wrapped_lines_join_and_headings_do_not():
    text = "2. Monthly Rate\n2.1 Charges\nThe customer pays the charges that are set out\nin this section."
    assert texts(text) == [
        "2. Monthly Rate",
        "2.1 Charges",
        "The customer pays the charges that are set out in this section.",
    ]


def test_a_footnote_that_nothing_calls_stays_in_the_body():
    document = read("It is due.[^a]\n\n[^a]: In 20 days.\n\n[^b]: Never called.")
    assert [block_text(note.body[0]) for note in notes(document.blocks)] == ["In 20 days."]
    assert block_text(document.blocks[-1]) == "Never called."


def test_a_span_knows_its_line_and_column():
    span = read("Intro.\n\nThe rate\nis **4.20** now.").blocks[1].content[-2]
    assert (span.text, span.origin.line, span.origin.column) == ("4.20", 4, 6)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_encodings_and_line_endings(encoding):
    data = "It’s 5¢.\r\n\r\nA\t1\r\nB\t2\r\n".encode(encoding)
    assert plain_text(read_data(data, "rates.txt")) == "It’s 5¢.\n\nA\t1\nB\t2\n"


PIECES = [
    "~~",
    "**",
    "*",
    "<u>",
    "</u>",
    "<del>",
    "</del>",
    "|",
    "\t",
    "\n",
    "\n\n",
    "# ",
    "- ",
    "$",
    "$$",
    "(a) ",
]


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from([*PIECES, "Q ", "Q", "  ", "1. ", "|---|\n", "> "]), max_size=30))
def test_no_mix_of_markup_loses_a_word(pieces):
    text = "".join(pieces)
    assert plain_text(read(text)).count("Q") == text.count("Q")
