import pytest

from ratebook.document import Paragraph, Role, Span
from ratebook.document.outline import section_names
from ratebook.document.walk import text_of
from ratebook.read.structure import infer_structure

SENTENCE = "The customer pays for it."


def inferred(*lines):
    return infer_structure(
        line if isinstance(line, Paragraph) else Paragraph((Span(line),)) for line in lines
    )


def styled(text, level, role=Role.HEADING, label=""):
    return Paragraph((Span(text),), role, level, (Span(label),) if label else ())


def levels(*labels):
    return [block.level for block in inferred(*(f"{label} {SENTENCE}" for label in labels))]


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        ("I. A. 1. a. (1) b. 2. B. II.", [1, 2, 3, 4, 5, 4, 3, 2, 1]),
        ("(g) (h) (i) (j)", [1, 1, 1, 1]),
        ("(g) (h) (i) (ii) (i)", [1, 1, 2, 2, 1]),
        ("1. 1.1 1.2 1.2.1 2. 2.1", [1, 2, 2, 3, 1, 2]),
        ("1. 2. 2. 4.", [1, 1, 1, 1]),
    ],
)
def test_labels_nest(labels, expected):
    assert levels(*labels.split()) == expected


@pytest.mark.parametrize(
    "lines",
    [
        ["30 Days is the limit."],
        ["1.5 MW Is The Limit"],
        ["Section 4 applies to all."],
        ["The notice period is six", "(6) months in all."],
        [styled("23 Capital Costs", 1), styled("35 Expenses", 1)],
    ],
)
def test_a_figure_that_comes_first_is_no_label(lines):
    assert not any(block.label for block in inferred(*lines))


@pytest.mark.parametrize(
    ("line", "label"),
    [
        ("SCHEDULE GS-1 GENERAL SERVICE", "SCHEDULE GS-1"),
        ("RATE R – RESIDENTIAL SERVICE", "RATE R"),
        ("SERVICE CLASSIFICATION NO. 2", "SERVICE CLASSIFICATION NO. 2"),
        ("APPENDIX B FEES", "APPENDIX B"),
        ("SCHEDULE OF FEES", None),
        ("Schedule GS-1 applies to shops.", None),
    ],
)
def test_titles(line, label):
    block = inferred(SENTENCE, line, SENTENCE)[1]
    assert (text_of(block.label) if block.role is Role.TITLE else None) == label


def test_a_heading_above_availability_is_a_title():
    blocks = inferred(styled("Street Lighting", 1), styled("Availability", 2), SENTENCE)
    assert [block.role for block in blocks] == [Role.TITLE, Role.HEADING, Role.BODY]


def test_labels_outrank_a_heading_style_that_was_used_twice():
    blocks = inferred(
        styled("SECTION I. Rates", 1), styled("A. Energy", 1), styled(SENTENCE, 1, Role.ITEM, "1.")
    )
    assert section_names(blocks)[-1] == "section I.A.1"


def test_short_lines_with_nothing_under_them_are_a_list():
    roles = [block.role for block in inferred("A. Energy", SENTENCE, "1. Firm Service", "2. Spot Service")]
    assert roles == [Role.HEADING, Role.BODY, Role.ITEM, Role.ITEM]


def test_contents_are_told_from_a_price_list():
    names = ["Energy", "Demand", "Metering"]
    body = [line for name in names for line in (styled(name, 1), SENTENCE)]
    contents = inferred(*(f"{name} ..... {page}" for page, name in enumerate(names, 1)), *body)
    prices = inferred(*(f"{name} ..... ${price}" for price, name in enumerate(names, 1)), *body)
    assert [block.role for block in contents[:3]] == [Role.CONTENTS] * 3
    assert [block.role for block in prices[:3]] == [Role.BODY] * 3
