"""What each change is called, and which words its symbol stands beside."""

import pytest

from ratebook.commands.check import check
from tests.filing.tariffs import cycles, paragraph, schedule, symbols, tariffs

A, B, C = "Bills are rendered monthly.", "Meters belong to the utility.", "Deposits earn no interest at all."
TABLE = "| Item | Rate |\n|--|--|\n| Energy | $0.10 |\n| Credit | {} |"


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (["The charge is $4.20 a month."], ["The charge is $4.50 a month."], ["increase: $4.50"]),
        (["The charge is $4.20 a month."], ["The charge is $4.10 a month."], ["reduction: $4.10"]),
        ([TABLE.format("($0.00778)")], [TABLE.format("($0.00857)")], ["reduction: ($0.00857)"]),
        ([TABLE.format("-0.03239")], [TABLE.format("-0.02786")], ["increase: -0.02786"]),
        (["Bills are due in 20 days."], ["Bills are due in 15 days."], ["condition: 15"]),
        ([A], ["Bills are sent monthly."], ["text: sent"]),
        (["Bills are always rendered monthly."], [A], ["text: are"]),
        ([A], [A, B, C], ["new: Meters … all."]),
        ([A, B, C], [A, C], ["discontinued: above Deposits"]),
        ([A, B, C], [A], ["discontinued: below monthly."]),
        ([TABLE.format("$1.00")], [TABLE.format("$1.00 |\n| Demand | $9.00")], ["new: Demand … $9.00"]),
        (
            [f"{A}[^1]", "[^1]: The fee is $5.00 each."],
            [f"{A}[^1]", "[^1]: The fee is $6.00 each."],
            ["increase: $6.00"],
        ),
        ([f"{A}[^1] {B}", "[^1]: The fee is $5.00 each."], [f"{A} {B}"], ["discontinued: utility."]),
    ],
)
def test_each_kind_of_change(tmp_path, old, new, expected):
    _, second = tariffs(tmp_path, schedule(*old), schedule(*new))
    assert symbols(second.sheets()[0].face) == expected


def test_a_move_has_a_symbol_at_each_end_and_an_edit_in_it_has_its_own(tmp_path):
    moved = paragraph(2, lines=3) + " It costs ${} each."
    _, second = tariffs(
        tmp_path,
        schedule(1, moved.format("2.00"), 3, 4, "## Terms", 5, 6),
        schedule(1, 3, 4, "## Terms", 5, moved.format("3.00"), 6),
        sheets="{style: revision, breaks: [gs.terms]}",
    )
    assert [symbols(sheet.face) for sheet in second.sheets()] == [
        ["moved_away: above Rule3"],
        ["moved_here: Rule2 … each.", "increase: $3.00"],
    ]


def test_the_marked_sheet_has_the_symbol_beside_the_struck_text(tmp_path):
    _, second = tariffs(tmp_path, schedule(A, B, C), schedule(A))
    ((_, face),) = second.marked_sheets()
    assert symbols(face) == ["discontinued: Meters … all."]


def test_the_author_chooses_between_text_and_condition_and_nothing_else(tmp_path):
    text = schedule("## Terms", "Bills are {}.", "### Notice", "Give {} days of notice; the fee is ${}.")
    choices = "filing: {symbols: {gs.terms: C, gs.notice: text}}\n"
    _, second, third = tariffs(
        tmp_path,
        text.format("monthly", 20, "5.00"),
        {"gs.md": text.format("quarterly", 30, "6.00"), "cycle.yaml": choices},
        text.format("yearly", 30, "6.00"),
    )
    assert symbols(second.sheets()[0].face) == ["condition: quarterly.", "text: 30", "increase: $6.00."]
    assert symbols(third.sheets()[0].face) == ["text: yearly."]


def test_a_choice_that_meets_no_change_is_a_warning(tmp_path):
    second = {"gs.md": schedule("## Terms", A, B), "cycle.yaml": "filing: {symbols: {gs.terms: C}}\n"}
    report = check(sources=cycles(tmp_path, schedule("## Terms", A), second).sources)
    assert [(finding.code, finding.severity) for finding in report.findings] == [("idle-symbol", "warning")]
