"""Which sheets a filing revises, and what they are called."""

import pytest

from ratebook.commands.check import check
from ratebook.document.walk import block_text
from ratebook.tariff_sheets.model import Number
from tests.filing.tariffs import cycles, designations, openings, paragraph, schedule, symbols, tariffs

FIRST = schedule(*range(1, 13))


def reworded(text, number):
    return text.replace(f"Rule{number} ", f"Rule{number} now ")


def test_only_changed_sheets_are_revised_and_the_others_keep_their_dates_and_symbols(tmp_path):
    second = reworded(FIRST, 6)
    third = reworded(second, 10)
    first, second, third, fourth = tariffs(tmp_path, FIRST, second, third, reworded(third, 7))
    assert designations(first) == ["Original 1", "Original 2", "Original 3"]
    assert designations(second) == ["Original 1", "1st Revised 2", "Original 3"]
    assert designations(third) == ["Original 1", "1st Revised 2", "1st Revised 3"]
    assert designations(fourth) == ["Original 1", "2nd Revised 2", "1st Revised 3"]
    assert [s.cancels for s in fourth.sheets()] == ["", "1st Revised Sheet No. 2", "Original Sheet No. 3"]
    assert [sheet.imprint.effective.year for sheet in fourth.sheets()] == [2021, 2024, 2023]
    assert [fourth.is_revised(sheet) for sheet in fourth.sheets()] == [False, True, False]
    assert [symbols(sheet.face) for sheet in fourth.sheets()] == [[], ["text: now"], ["text: now"]]


def test_overflow_takes_letters_and_later_overflow_runs_through_them(tmp_path):
    _, second, third = tariffs(
        tmp_path,
        FIRST,
        schedule(*range(1, 7), *range(20, 25), *range(7, 13)),
        schedule(*range(1, 6), 30, 6, *range(20, 25), *range(7, 13)),
    )
    assert designations(second) == ["Original 1", "1st Revised 2", "Original 2A", "Original 2B", "Original 3"]
    assert [openings(sheet) for sheet in second.sheets()[1:4]] == [
        ["Rule5", "Rule6", "Rule20", "Rule21"],
        ["Rule22", "Rule23", "Rule24", "Rule7"],
        ["Rule8"],
    ]
    assert designations(third)[1:] == ["2nd Revised 2", "1st Revised 2A", "1st Revised 2B", "Original 3"]
    assert openings(third.sheets()[3]) == ["Rule7", "Rule8"]


def test_text_that_overflows_is_marked_as_moved_on_both_sheets(tmp_path):
    _, second = tariffs(tmp_path, FIRST, schedule(*range(1, 6), 20, *range(6, 13)))
    left, arrived = (symbols(sheet.face) for sheet in second.sheets()[1:3])
    assert [symbol.split()[:2] for symbol in left] == [["new:", "Rule20"], ["moved_away:", "below"]]
    assert [symbol.split()[:2] for symbol in arrived] == [["moved_here:", "Rule8"]]


def test_text_after_the_last_sheet_takes_the_next_number(tmp_path):
    _, second = tariffs(tmp_path, FIRST, schedule(*range(1, 15)))
    assert designations(second) == ["Original 1", "Original 2", "Original 3", "Original 4"]


def test_an_emptied_sheet_is_reserved_and_can_be_used_again(tmp_path):
    without = schedule(1, 2, 3, 4, 9, 10, 11, 12)
    _, second, third, fourth = tariffs(
        tmp_path, FIRST, without, without, schedule(1, 2, 3, 4, 40, 9, 10, 11, 12)
    )
    assert designations(second) == designations(third) == ["Original 1", "1st Revised 2", "Original 3"]
    assert (openings(second.sheets()[1]), symbols(second.sheets()[1].face)) == ([], ["discontinued: below"])
    assert designations(fourth) == ["Original 1", "2nd Revised 2", "Original 3"]
    assert openings(fourth.sheets()[1]) == ["Rule40"]


def test_rewritten_sheets_are_filled_again_rather_than_left_empty(tmp_path):
    _, second = tariffs(
        tmp_path, schedule(*range(1, 17)), schedule(1, 2, 3, 4, *range(50, 58), 13, 14, 15, 16)
    )
    assert designations(second) == ["Original 1", "1st Revised 2", "1st Revised 3", "Original 4"]


def test_a_new_heading_stays_with_the_text_that_it_introduces(tmp_path):
    _, second = tariffs(tmp_path, FIRST, schedule(*range(1, 9), "## Other rules", *range(9, 13)))
    assert [openings(sheet)[0] for sheet in second.sheets()] == ["General", "Rule5", "Other"]
    assert designations(second) == ["Original 1", "Original 2", "1st Revised 3"]


def table(head="Rate", rows=range(50), rate="$1.00"):
    return schedule("\n".join([f"| Zone | {head} |", "|--|--|", *(f"| Zone {n} | {rate} |" for n in rows)]))


def test_a_long_table_repeats_its_head_so_a_new_head_revises_each_of_its_sheets(tmp_path):
    first, second, third = tariffs(tmp_path, table(), table(rows=range(51)), table("Price", range(51)))
    assert block_text(first.sheets()[1].face.blocks[0]).startswith("Zone\tRate\nZone 2")
    assert designations(second) == ["Original 1", "1st Revised 2"]
    assert designations(third) == ["1st Revised 1", "2nd Revised 2"]
    assert [symbols(sheet.face) for sheet in third.sheets()] == [["text: Price"]] * 2


def test_serial_numbers_run_on_from_filing_to_filing(tmp_path):
    second = reworded(FIRST, 6)
    *_, third = tariffs(
        tmp_path,
        {"gs.md": FIRST, "cycle.yaml": "filing: {first_serial: 500}\n"},
        {"gs.md": second, "cycle.yaml": "filing: {first_serial: 700}\n"},
        reworded(reworded(second, 7), 1),
        sheets="{style: serial, tariff: Cal. P.U.C., serial_suffix: -W}",
    )
    assert [(sheet.designation, sheet.cancels) for sheet in third.sheets()] == [
        ("Revised Cal. P.U.C. Sheet No. 701-W", "Original Cal. P.U.C. Sheet No. 500-W"),
        ("Revised Cal. P.U.C. Sheet No. 702-W", "Revised Cal. P.U.C. Sheet No. 700-W"),
        ("Original Cal. P.U.C. Sheet No. 502-W", ""),
    ]


def three_schedules(tmp_path, numbered):
    files = {
        f"{name}.md": schedule(n, n + 1, title=name.title()) for name, n in (("a", 1), ("b", 3), ("c", 5))
    }
    orders = ("[a, c]", "[a, b, c]", "[a, c]", "[a, c]", "[a, b, c]")
    versions = ({**files, "cycle.yaml": f"documents: {order}\n"} for order in orders)
    return list(
        map(designations, tariffs(tmp_path, *versions, sheets=f"{{style: revision, numbered: {numbered}}}"))
    )


def test_a_schedule_that_is_added_withdrawn_and_restored_keeps_counting_its_revisions(tmp_path):
    assert [names[1:-1] for names in three_schedules(tmp_path, "by schedule")] == [
        *([], ["Original 1"], ["1st Revised 1"], [], ["2nd Revised 1"])
    ]


def test_sheets_can_be_numbered_throughout_the_tariff(tmp_path):
    first, second, third, _, fifth = three_schedules(tmp_path, "throughout")
    assert first == ["Original 1", "Original 2"]
    assert second == ["Original 1", "Original 1A", "Original 2"]
    assert third == ["Original 1", "1st Revised 1A", "Original 2"]
    assert fifth == ["Original 1", "2nd Revised 1A", "Original 2"]


def test_a_new_name_in_the_head_revises_every_sheet(tmp_path):
    _, second = tariffs(tmp_path, FIRST, FIRST.replace("General Service", "Small General Service"))
    assert designations(second) == ["1st Revised 1", "1st Revised 2", "1st Revised 3"]


ON_FILE = """filing:
  on_file:
    gs: {number: 40, revision: 12, advice: 88-1, effective: 1988-03-01}
    gs.terms: {number: 41, revision: 2}
"""


def test_a_tariff_that_is_already_on_file_goes_on_from_its_own_numbers(tmp_path):
    text = schedule(*range(1, 7), "## Terms", 7)
    first, second = tariffs(tmp_path, {"gs.md": text, "cycle.yaml": ON_FILE}, reworded(text, 7))
    assert designations(first) == ["12th Revised 40", "Original 40A", "2nd Revised 41"]
    assert designations(second) == ["12th Revised 40", "Original 40A", "3rd Revised 41"]
    oldest = second.sheets()[0]
    assert (oldest.cancels, oldest.imprint.advice) == ("11th Revised Sheet No. 40", "88-1")


def test_a_paragraph_longer_than_a_sheet_stays_with_its_heading(tmp_path):
    (first,) = tariffs(tmp_path, schedule(1, "## Long", paragraph(2, lines=60), 3))
    assert list(map(openings, first.sheets())) == [["General", "Rule1"], ["Long", "Rule2"], ["Rule3"]]


@pytest.mark.parametrize(
    ("text", "number"), [("3", (3, 0)), ("3A", (3, 1)), ("3Z", (3, 26)), ("10AB", (10, 28))]
)
def test_letters_go_on_past_z(text, number):
    assert (Number.parse(text), str(Number(*number))) == (number, text)


@pytest.mark.parametrize(
    ("settings", "code", "words"),
    [
        ("filing: {first_serial: 2}", "sheet-numbering", "serial number 2 has been used"),
        ("filing: {on_file: {gs: {revision: 2}}}", "sheet-numbering", "is for the first cycle"),
        ("filing: {issued: 2022-02-30}", "malformed-value", "no such date"),
        ("filing: {symbols: {gs.nothing: C}}", "broken-reference", "no section `gs.nothing`"),
        ("filing: {symbols: {gs: I}}", "malformed-value", "is not one of"),
        ("sheets: {style: serial, breaks: [gs.nothing]}", "broken-reference", "no section"),
        ("sheets: {style: serial, letters: {new: new}}", "malformed-value", "capital letters"),
    ],
)
def test_a_fault_in_the_settings_is_reported_at_its_line(tmp_path, settings, code, words):
    second = {"gs.md": reworded(FIRST, 6), "cycle.yaml": settings + "\n"}
    project = cycles(tmp_path, FIRST, second, sheets="{style: serial}")
    (finding,) = check("c2", sources=project.sources).findings
    assert (finding.code, finding.source_line) == (code, settings)
    assert words in finding.message


def test_stated_numbers_that_leave_no_room_are_an_error(tmp_path):
    first = {"gs.md": schedule(1, "## Terms", 2), "cycle.yaml": ON_FILE.replace("41", "39")}
    (finding,) = check(sources=cycles(tmp_path, first).sources).findings
    assert (finding.code, finding.origin.line) == ("sheet-numbering", 7)


def test_sheets_are_not_numbered_from_a_cycle_that_has_errors(tmp_path):
    project = cycles(tmp_path, FIRST + "\n{{ unknown }}\n", FIRST)
    assert [finding.code for finding in check("c2", sources=project.sources).findings] == ["sheet-numbering"]
