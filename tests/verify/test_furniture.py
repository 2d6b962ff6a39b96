"""What stands outside the body proves itself, and is compared too."""

import pydyf
import pytest

from tests.drawing import Sheet, width
from tests.verify.checking import check, errors, subject

NTH = [("IV", "first"), ("V", "second"), ("VI", "third"), ("VII", "fourth")]
BODY = [
    "The charge applies to each meter.",
    "Bills are due when they are rendered.",
    "A deposit may be asked.",
]


def sheets(*feet):
    return [Sheet().lines(line).write(72, 760, foot, size=9) for line, foot in zip(BODY, feet, strict=True)]


def test_an_amount_in_the_foot():
    old, new, marked = (
        sheets(*[f"Includes fuel at {n} cents"] * 3) for n in ("1.25", "1.75", "[-1.25-]{+1.75+}")
    )
    assert errors(new, old, new) == [("unmarked-change", "1.25", "1.75")]
    assert check(marked, old, new).findings == ()


def test_dates_that_change_pages_are_named():
    may, june = (f"Example Power      Effective {month} 1, 2026" for month in ("May", "June"))
    old, new = sheets(may, may, june), sheets(may, june, may)
    found = {(f.severity, f.origin.page, f.expected, f.found) for f in check(new, old, new).findings}
    assert ("warning", 2, "May 1, 2026", "June 1, 2026") in found


def test_a_running_head_does_not_stand_in_for_a_line_that_is_gone():
    marked = [Sheet().write(72, 40, "Firm service only", size=9).lines(line, "It is due.") for line in BODY]
    old = "\n\n".join(f"{line} It is due." for line in BODY)
    assert errors(marked, old, None) == []
    assert errors(marked, old.replace("rendered.", "rendered. Firm service only"), None) != []


@pytest.mark.parametrize("announced", [True, False])
def test_contents_may_have_other_page_numbers_and_a_price_list_may_not(announced):
    def listed(first):
        titles = ("Meter Charge", "Demand Charge", "Energy Charge")
        lines = [f"{title} {'.' * 20} {first + n}" for n, title in enumerate(titles)]
        return Sheet().lines(
            "Contents" if announced else "Prices", *lines, *(f"**{t}**" for t in titles), step=30
        )

    assert check(listed(12), listed(15), listed(12)).passed() is announced


def test_the_first_line_of_a_page_is_no_running_head():
    def opened(line):
        return [Sheet().lines(BODY[0]), Sheet().write(72, 40, line, size=9).lines(BODY[1])]

    old, new = opened("Deposits are refundable"), opened("Deposits are not refundable")
    assert not check(new, old, new).passed()


def test_a_link_in_print():
    def linked(address):
        action = pydyf.Dictionary({"S": "/URI", "URI": pydyf.String(address)})
        area = (72 + width("See "), 90, 72 + width("See the index"), 103)
        return Sheet().lines("See {+the index+} first.").annotate("Link", *area, A=action)

    old, new = linked("https://example.org/a"), linked("https://example.org/b")
    assert errors(old, old, "See the index first.") == []
    assert errors(new, old, new) == [("unmarked-change", "https://example.org/a", "https://example.org/b")]


def test_a_picture_in_print_is_compared_by_its_pixels():
    def pictured(shade):
        return Sheet().lines("The area is shown below.").picture(72, 120, 272, 220, shade)

    assert check(pictured(200), pictured(203), pictured(200)).findings == ()
    assert [f.code for f in check(pictured(200), pictured(20), pictured(200)).findings] == ["picture-differs"]


@pytest.mark.parametrize(("left", "expected"), [(40, []), (20, [("unmarked-change", "", "1")])])
def test_a_lone_line_number_stands_where_those_of_another_page_do(left, expected):
    lines = ["Charges are due.", "Each meter pays the", "charge monthly.", "Bills are rendered."]
    first = Sheet().lines(*lines).lines("1", "2", "3", "4", left=40)
    first.lines(*(f"Class {letter} pays." for letter in "ABCDEFGHIJ"), top=170)
    version = " ".join([*lines, *(f"Class {letter} pays." for letter in "ABCDEFGHIJ"), *BODY])
    second = Sheet().lines(*BODY).write(left, 114, "1")
    assert errors([first, second], version, version) == expected


def test_several_lines_taken_for_a_head_return_in_their_order():
    # The line after them begins as they do, so the difference could as well stand some words later.
    top = ["Example for section III.B.14", "Given the year", "Hours of November 1, 2013"]
    bodies = [[f"Example for section {n}: the {word} month", f"It has {word} hours."] for n, word in NTH]
    marked = [Sheet().lines(*top).lines(*body, top=170) for body in bodies]
    version = "\n\n".join(line for body in bodies for line in (*top, *body))
    assert subject("marked", marked).furniture_of("running")
    assert errors(marked, version, version) == []


def test_a_change_in_a_footnote_that_had_no_room_on_its_page():
    def printed(rate):
        first = Sheet().lines(*BODY).show(72 + width(BODY[-1]), 124, "1", size=7)
        return [first, Sheet().rule(72, 690, 540, 690).write(72, 703, f"1. It is {rate} in winter.", size=9)]

    assert errors(printed("$4.70"), printed("$4.10"), None) == [("unmarked-change", "$4.10", "$4.70")]
