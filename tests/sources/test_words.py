"""Labels, references and tokens, as they print."""

import pytest

from ratebook.document import Style
from tests.cycles import marked

OUTLINE = """
## Availability
## Rates
### Firm service {#firm}
1. Monthly
7. Daily {#daily}
   1. Weekdays
   1. Weekends {#weekends}
### Note {-}
### Hourly service
"""


def test_labels_are_generated_whatever_is_typed(lab):
    assert lab.write(md=OUTLINE).lines == [
        *("I. Availability", "II. Rates", "A. Firm service", "1. Monthly", "2. Daily"),
        *("a. Weekdays", "b. Weekends", "Note", "B. Hourly service"),
    ]


def test_decimal_numbering(lab):
    labels = [line.split()[0] for line in lab.write(md=OUTLINE, numbering="decimal").lines]
    assert labels == ["1", "2", "2.1", "(a)", "(b)", "(1)", "(2)", "Note", "2.2"]


def test_a_series_can_be_restyled_restarted_and_overridden(lab):
    md = '## One {style="(i)" start=4}\n## Two\n## Three {label="(v-a)"}\n## Four'
    assert lab.write(md=md).lines == ["(iv) One", "(v) Two", "(v-a) Three", "(vii) Four"]


@pytest.mark.parametrize(
    ("numbering", "printed"), [("legal", "section II.A.2.b"), ("decimal", "section 2.1(b)(2)")]
)
def test_a_nested_list_item_is_referred_to_in_full(lab, numbering, printed):  # pitfall 29
    assert lab.write(md=OUTLINE + "\n{{ ref(weekends) }}", numbering=numbering).lines[-1] == printed


def test_a_reference_follows_a_renumbering(lab):
    md = (
        OUTLINE.replace("## Availability\n", "") + "\n{{ label(daily) }}, {{ item(firm) }}, {{ title(firm) }}"
    )
    assert lab.write(md=md).lines[-1] == "I.A.2, A, Firm service"


def test_references_and_figures_reach_other_books(lab):
    lab.write("code: PF\nvalues: {cap: $300 million}", OUTLINE, name="power", suffix="14")
    md = "{{ ref(power.a.firm) }} caps {{ ref(a) }} at {{ power.a.cap }}."
    lab.write("code: FPT.1\nlabel: SCHEDULE", md, suffix="12", uses="{power: power}")
    assert lab.lines == ["PF-14 section II.A caps FPT-12.1 at $300 million."]
    assert lab.book.document.blocks[0].label[0].text == "SCHEDULE FPT-12.1"


@pytest.mark.parametrize(
    ("token", "printed"),
    [
        ("rate", "$0.060 per kilowatt per day"),
        ("short(rate)", "$0.060/kW/day"),
        ("number(rate)", "$0.060"),
        ("credit", "−2.76 mills per kilowatthour"),
        ("large", "470,532 megawatt-months"),
        ("notice", "April 1, 2014"),
        ("cycle.effective", "October 1, 2013"),
        ("cycle.first_year", "2014"),
    ],
)
def test_tokens(lab, token, printed):
    yaml = "values: {rate: 0.060 $/kW/day, credit: -2.76 mills/kWh, large: 470532 MW*mo, notice: 2014-04-01}"
    assert lab.write(yaml, f"{{{{ {token} }}}}").lines == [printed]


def test_a_figure_knows_its_name_and_takes_the_style_around_it(lab):
    [span, _] = lab.write("values: {fee: 5 $/mo}", "**{{ fee }}**").book.document.blocks[1].content
    assert (span.text, span.style, span.meaning.name, span.meaning.value) == ("$5", Style.BOLD, "a.fee", 5)


@pytest.mark.parametrize(
    "text", ["<script>alert(1)</script>", "[site](http://example.invalid)", "![](x.png)", "{% raw %}"]
)
def test_other_markup_stays_text(lab, text):
    assert lab.write(md=text).lines == [text]


def test_a_backslash_keeps_our_own_syntax_as_text(lab):
    assert lab.write(md=r"1\. \{{ rate }} \*x\* \{#id}").lines == ["1. {{ rate }} *x* {#id}"]


@pytest.mark.parametrize(
    ("md", "code", "at", "hint"),
    [
        ("Line one,\nthen {{ rtae }}.", "unknown-name", "rtae", "did you mean `rate`?"),
        ("## Rates\n{{ ref(rtaes) }}", "broken-reference", "rtaes", "did you mean `rates`?"),
        ("## Fee\n## Fee\n{{ ref(fee) }}", "broken-reference", "fee", "give the one"),
        ("{{ rfe(rates) }}", "unknown-name", "rfe(rates)", "did you mean `ref`?"),
        ("A {{ rate } B", "malformed-file", "{{", "to print the braces"),
        ("Text[^x]", "broken-reference", "x", ""),
        ("## Fee {stlye=a}", "unknown-key", "stlye=a", "did you mean `style`?"),
        ("{{ rate / 3 }}", "unrounded-figure", "rate / 3", "say how it is rounded"),
    ],
)
def test_a_fault_is_marked_where_it_stands(lab, md, code, at, hint):
    finding = lab.write("values: {rate: $1}", md).finding
    assert (finding.code, marked(finding)) == (code, at)
    assert finding.help.startswith(hint)
