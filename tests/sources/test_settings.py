"""The settings of cycle.yaml that change what is printed."""

import pytest

from ratebook.document import PICTURE_TEXT, Link
from ratebook.sources.quotes import curled
from tests.sources.test_pictures import bitmap

YAML = """
formulas:
  charge: {inputs: {load: kW}, formula: load * 2 $/kW}
examples:
  shop: {of: charge, given: {load: 10 kW}, expect: $20.00, title: A shop}
"""
MD = "## Rates\n\n### Firm {#firm}\n\n{{ example(shop) }}\n\nLast words."
WORKING = ["Given Load = 10 kW:", "Charge = 10 kW × $2/kW = $20.00"]


def test_examples_print_where_they_stand_by_default(lab):
    assert lab.write(YAML, MD).lines == ["I. Rates", "A. Firm", "Example: A shop", *WORKING, "Last words."]


def test_examples_in_an_appendix_name_their_section(lab):
    lines = lab.write(YAML, MD, examples="appendix").lines
    assert lines[:4] == ["I. Rates", "A. Firm", "Last words.", "Worked Examples"]
    assert lines[5:] == ["Rates", "Example for section I.A: A shop", *WORKING]
    assert Link("a.firm") in [span.meaning for span in lab.book.document.blocks[-3].content]


def test_omitted_examples_are_still_checked(lab):
    assert lab.write(YAML, MD, examples="omit").lines == ["I. Rates", "A. Firm", "Last words."]
    assert "$21.00" in lab.write(YAML.replace("$20", "$21"), MD, examples="omit").finding.message
    assert lab.write(YAML, MD.replace("shop", "shed"), examples="omit").codes == ["unknown-name"]


def test_an_appendix_is_outside_what_may_change_guards(lab):
    lab.write(YAML, MD, name="old", examples="appendix")
    changed = YAML.replace("2 $", "3 $").replace("$20", "$30")
    assert lab.write(changed, MD, examples="appendix", supersedes="old", may_change="[a.firm]").codes == []


@pytest.mark.parametrize(
    "printed",
    [
        "The Customer’s “firm” load, and the Customers’ loads",
        "(“Tier 1”) and “a ‘block’ of it.”",
        "since ’96, in the ’90s",
        "‘25 kW’ or FY 2014’s rate",
        "a 2\" main, 10' deep, on a “Schedule 2” line",
    ],
)
def test_quotes(printed):
    assert curled(printed.translate(str.maketrans("‘’“”", "''\"\""))) == printed


def test_quotes_curl_across_styles_in_cells_and_notes_and_only_when_asked(lab):
    md = "\"*Firm*\" isn't \\\"raw.[^n]\n\n| Who |\n|---|\n| It's |\n\n[^n]: BPA's."
    assert lab.write(md=md).lines == ['"Firm" isn\'t "raw.', "Who\nIt's"]
    assert lab.write(md=md, typography="typeset").lines == ['“Firm” isn’t "raw.', "Who\nIt’s"]
    assert lab.book.document.blocks[1].content[-1].body[0].content[0].text == "BPA’s."


def test_logo_and_letterhead_stand_on_the_cover(lab):
    settings = {
        "front_matter": "yes",
        "publisher": "Harbour",
        "logo": "l.png",
        "letterhead": "[1 Quay, Port]",
    }
    lab.write(md="Words.", files={"l.png": bitmap()}, **settings)
    logo = lab.book.document.blocks[0].content[0]
    assert (logo.text, logo.picture.description) == (PICTURE_TEXT, "Logo of Harbour")
    assert lab.lines[:2] == ["Harbour", "1 Quay\nPort"]
    assert lab.write(md="Words.", **settings | {"logo": "none.png"}).codes == ["missing-file"]


@pytest.mark.parametrize(
    ("formula", "plain", "typeset"),
    [
        ("max(a - b, 0)", "max(A − B, 0)", "A − B, but not less than 0"),
        ("min(a, b / 2)", "min(A, B ÷ 2)", "the lesser of A or (B ÷ 2)"),
        ("2 * max(a, b, 5)", "2 × max(A, B, 5)", "2 × (the greatest of A, B or 5)"),
        ("mean(a, b) - 1", "mean(A, B) − 1", "(the average of A and B) − 1"),
        (
            "days_in(date(a, b, 1))",
            "the days in the month of date(A, B, 1)",
            "the days in the month of B, A",
        ),
        ("gap(a, b)", "Gap(A, B)", "Gap"),
        ("gap(b, 3) + 1", "Gap(B, 3) + 1", "Gap (with A = B and B = 3) + 1"),
    ],
)
def test_formulas_in_a_tariffs_words(lab, formula, plain, typeset):
    inputs = "inputs: {a: number, b: number}"
    yaml = f"formulas:\n  gap: {{{inputs}, formula: a - b}}\n  net: {{{inputs}, formula: '{formula}'}}"
    assert lab.write(yaml, "{{ formula(net) }}").lines == [f"Net = {plain}"]
    assert lab.write(yaml, "{{ formula(net) }}", typography="typeset").lines == [f"Net = {typeset}"]


def test_an_example_keeps_a_choice_apart_from_its_result(lab):
    yaml = YAML.replace("load * 2 $/kW", "'max(load * 2 $/kW, $5)'")
    lines = lab.write(yaml, "{{ example(shop) }}", typography="typeset").lines
    assert lines[-1] == "Charge = (the greater of (10 kW × $2/kW) or $5) = $20.00"
