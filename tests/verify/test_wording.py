import pytest
from hypothesis import given
from hypothesis import strategies as st

from ratebook.document import Cell, Document, Mark, Paragraph, Row, Span, Table
from ratebook.verify import gaps as search
from tests.drawing import Sheet, width
from tests.verify.checking import check, errors, styled, table

OLD, NEW = "The rate is $4.10 a month.", "The rate is $4.25 a month."


@pytest.mark.parametrize(
    ("middle", "expected"),
    [
        ("~~$4.10~~<u>$4.25</u>", []),
        ("$4.~~10~~ <u>25</u>", []),
        ("$4.25", [("unmarked-change", "$4.10", "$4.25")]),
        ("$4.10", [("omitted-change", "$4.25", "$4.10")]),
        ("~~$4.20~~<u>$4.25</u>", [("false-deletion", "$4.10", "$4.20")]),
        ("~~$4.10~~<u>$4.15</u>", [("false-insertion", "$4.25", "$4.15")]),
        ("<u>$4.25</u>", [("unmarked-change", "$4.10", "")]),
        ("~~$4.10~~ $4.25", [("unmarked-change", "", "$4.25")]),
    ],
)
def test_each_kind_of_lie(middle, expected):
    assert errors(f"The rate is {middle} a month.", OLD, NEW) == expected


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("4.20", "-4.20"),
        ("4.20", "(4.20)"),
        ("1.000", "1,000"),
        ("1 5", "15"),
        ("5%", "5"),
        ("a part", "apart"),
        ("re-sign", "resign"),
        ("mW", "MW"),
        ("cоst", "cost"),
        ("A and B", "B and A"),
    ],
)
def test_small_unmarked_changes_fail_in_print_too(old, new):
    marked = Sheet().lines(f"It says {new} here.")
    assert not check(marked, f"It says {old} here.", f"It says {new} here.").passed()


def test_quotes_spaces_ligatures_and_bullets_are_no_change():
    marked = Sheet().lines("•  The Customer’s final “rate” is $ 4.10.")
    assert errors(marked, '- The Customer\'s ﬁnal "rate" is\u00a0$4.10.', None) == []


def test_reflow_hyphens_page_numbers_repeated_heads_and_a_watermark_are_no_change():
    head, may, june = ["Month", "Peak", "Off-peak"], ["May", "21.00", "13.08"], ["June", "22.73", "14.57"]
    first = Sheet().lines("The [-new-]{+short-+}", "{+term+} trans-", "mission rate is non-", "firm.")
    first.table([head, may], top=690).write(300, 760, "1")
    second = Sheet().table([head, june]).write(300, 760, "2")
    second.show(0, 792, "DRAFT", size=90, state="0.8 g .7 .7 -.7 .7 200 500 cm")
    rest = " transmission rate is non-firm.\n\n" + "\n".join(map("\t".join, (head, may, june)))
    assert errors([first, second], f"The new{rest}", f"The short-term{rest}") == []


def test_an_unmarked_rate_in_a_footnote_is_an_error():
    marked = Sheet().lines("The rate applies.").show(72 + width("The rate applies."), 96, "1", size=7)
    marked.rule(72, 712, 216, 712).show(72, 723, "1", size=6).write(78, 726, NEW, size=9)
    (finding,) = check(marked, *(f"The rate applies.[^1]\n\n[^1]: {note}" for note in (OLD, NEW))).findings
    assert (finding.code, finding.severity) == ("unmarked-change", "error")
    assert finding.section.endswith("footnote")
    assert (finding.expected, finding.found, finding.origin.page) == ("$4.10", "$4.25", 1)


def test_a_footnote_moved_to_another_sentence():
    old, new = "One is due.[^1] Two is due too.", "One is due. Two is due too.[^1]"
    marked, old, new = (f"{text}\n\n[^1]: Unless waived." for text in (new, old, new))
    assert [code for code, _, _ in errors(marked, old, new)] == ["unmarked-change"]


def test_a_deleted_row_goes_and_a_changed_cell_does_not_fuse():
    def cell(*spans):
        return Cell((Paragraph(spans),))

    changed = Row((cell(Span("May")), cell(Span("2", mark=Mark.INSERTED), Span("1", mark=Mark.DELETED))))
    deleted = Row((cell(Span("June")), cell(Span("7"))), mark=Mark.DELETED)
    marked, old = Document((Table((changed, deleted)),)), table(["May", "1"], ["June", "7"])
    assert errors(marked, old, table(["May", "2"])) == []
    assert errors(marked, old, table(["May", "21"], ["June", "7"])) != []


def test_an_untracked_paragraph_split():
    assert errors(styled("It is due.\n\nUnless waived."), styled("It is due. Unless waived."), None) == [
        ("unmarked-change", "no break", "a paragraph break")
    ]


def test_changed_figures_come_first_with_their_place():
    old, new = (f"# Rates\n\nIt is {w} due from every customer.\n\n{r}" for w, r in (("", OLD), ("not", NEW)))
    marked = [
        Sheet().write(72, 100, "**Rates**", size=14).lines("It is not due from every customer.", top=130)
    ]
    first, second = check([*marked, Sheet().lines(NEW)], old, new).findings
    assert (first.found, first.origin.page, first.section, second.found) == ("$4.25", 2, "Rates", "not")
    assert "The rate is »$4.25« a month" in first.context


def test_text_that_neither_version_has_is_reported_once():
    assert errors(NEW, OLD, OLD) == [("unmarked-change", "$4.10", "$4.25")]


@pytest.mark.parametrize("largest", [1, 30, 10**6])
@given(st.lists(st.sampled_from("abcd"), max_size=60), st.lists(st.sampled_from("abce"), max_size=60))
def test_whatever_is_in_no_gap_is_equal(largest, found, expected):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "_LARGEST_EXACT", largest)
        gaps = search.find_gaps(found, expected)
    mended = list(found)
    for gap in reversed(gaps):
        mended[gap.found.start : gap.found.stop] = expected[gap.expected.start : gap.expected.stop]
    assert mended == expected
