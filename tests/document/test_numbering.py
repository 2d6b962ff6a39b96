import pytest

from ratebook.document import Paragraph, Role, Span
from ratebook.document.numbering import format_label
from ratebook.document.outline import section_names


@pytest.mark.parametrize(
    ("pattern", "number", "label"),
    [("I.", 49, "XLIX."), ("(i)", 4, "(iv)"), ("A.", 27, "AA."), ("SECTION I.", 3, "SECTION III.")],
)
def test_labels(pattern, number, label):
    assert format_label(pattern, number) == label


def test_each_block_is_named_for_its_section():
    shapes = [(Role.TITLE, 0, "PTP-14"), (Role.HEADING, 1, "SECTION II."), (Role.HEADING, 2, "A.")]
    shapes += [(Role.ITEM, 3, "(1)"), (Role.BODY, 3, ""), (Role.BODY, 2, "")]
    blocks = [Paragraph((Span("Words"),), role, level, (Span(label),)) for role, level, label in shapes]
    places = ["", " section II", " section II.A", " section II.A(1)", " section II.A(1)", " section II.A"]
    assert section_names(blocks) == [f"PTP-14{place}" for place in places]
