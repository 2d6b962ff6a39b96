import pytest

from tests.cycles import marked

DEFINITIONS = "## Definitions {.definitions}\n\n### Base Charge\n\n### Heavy Load Hours (HLH)\n\n"
YAML = "code: NT\nvalues: {rate: 1.298 $/kW/mo, hourly: 3.74 mills/kWh, cap: $300 million, share: 1.5}"


@pytest.fixture
def found(lab):
    """What `check` marks in the words of a 2014 cycle that follows one for 2012."""
    period = {"effective": "2011-10-01", "expires": "2013-09-30"}
    lab.write(YAML, DEFINITIONS, name="old", suffix="12", **period)

    def in_words(md):
        lab.write(YAML, md, suffix="14", supersedes="old")
        return [(finding.code, marked(finding)) for finding in lab.report.findings]

    return in_words


@pytest.mark.parametrize(
    ("md", "code", "at"),
    [
        ("It pays the Base\nCharge.", "undefined-term", "Base"),
        ("Only *HLHs* count.", "undefined-term", "HLHs"),
        ("| Charge |\n|---|\n| Base Charge |", "undefined-term", "Base Charge"),
        ('{{ define("Peak") }} and {{ define("Peak") }}', "defined-twice", '"Peak"'),
        ("Service under NT-12 ends.", "stale-suffix", "NT-12"),
        ("Note.[^1]\n\n[^1]: See NT‑12.", "stale-suffix", "NT‑12"),
        ("These 2012 rates apply.", "stale-year", "2012"),
        ("In FY2012.", "stale-year", "2012"),
        ("The rate is $1.298 per kilowatt.", "typed-rate", "$1.298"),
        ("The rate is 3.74 mills.", "typed-rate", "3.74"),
        ("Divide by 1.298 first.", "typed-rate", "1.298"),
        ("At most $300 million.", "typed-rate", "$300"),
        ("See section II.B.1.a.", "typed-reference", "section II.B.1.a"),
        ("Under Section II, it ends.", "typed-reference", "Section II"),
        ("See section 2.a.(1) of this schedule.", "typed-reference", "section 2.a.(1)"),
        ("See section II.A of the NT-14 schedule.", "typed-reference", "section II.A"),
        ('1. One\n2. Two {label="I."}', "repeated-label", ""),
    ],
)
def test_a_fault_in_the_words_is_marked(found, md, code, at):
    [(found_code, text)] = found(md)
    assert found_code == code
    assert text.startswith(at)


@pytest.mark.parametrize(
    "md",
    [
        DEFINITIONS + "The Base Charge applies in HLH.",
        'The {{ define("Network Base Charge") }} is new. Each Network Base Charge is due monthly.',
        '{{ ref(a) }} supersedes {{ previous(a) }}, of {{ "2012" }}. NT-120 and PF-12 are not ours.',
        "From 2013 to 2016, under the Act of 1980, for $2012 or 2012.5 kW.",
        "The rate is {{ rate }}, and a fee of $300, or 1.5 times 3.74 days.",
        "See section 7(b), section 15.7 of the Tariff, and Power Act section 5.2.",
        "See sections 2.1 and 2.2 of the Agreement.",
    ],
)
def test_sound_words_pass(found, md):
    assert found(md) == []


def test_a_typed_reference_says_when_its_section_does_not_exist(lab):
    lab.write("code: ET", "## Rates\n\nSee section II.O and section I.")
    missing, present = (finding.notes[0] for finding in lab.report.findings)
    assert missing == "ET has no section II.O"
    assert present.endswith("a.md:3")


SETTLED = "## Open\n\nThe charge is low.\n\n## Closed\n\n{{ ref(a) }} costs {{ fee }}; see {{ ref(open) }}.\n"


@pytest.mark.parametrize(
    ("md", "fee", "changes"),
    [
        (SETTLED, "$5", 0),
        (SETTLED.replace("low.", "high.\n\n### More\n\n1. Item"), "$5", 0),
        (SETTLED, "$6", 1),
        (SETTLED.replace("costs", "may cost"), "$5", 1),
        (SETTLED.replace("costs", "costs[^n]") + "\n[^n]: Or less.", "$5", 1),
        (SETTLED + "\n## Added\n\nText.", "$5", 1),
        (SETTLED.partition("## Closed")[0], "$5", 1),
    ],
)
def test_only_what_may_change_changes(lab, md, fee, changes):
    lab.write("code: NT\nvalues: {fee: $5}", SETTLED, name="old", suffix="08")
    lab.write(f"code: NT\nvalues: {{fee: {fee}}}", md, suffix="10", supersedes="old", may_change="[a.open]")
    assert lab.codes == ["changed-outside-scope"] * changes


def test_a_misspelt_entry_of_may_change_is_reported(lab):
    lab.write(md="## Open", name="old")
    finding = lab.write(md="## Open", supersedes="old", may_change="[a.opne]").finding
    assert (finding.code, finding.help) == ("broken-reference", "did you mean `open`?")
