import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from ratebook.calc.compiler import compile_node
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.scope import Scope, Setting
from ratebook.calc.terms import Frame
from ratebook.errors import InputError
from tests.cycles import marked


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("9048.60 - 2735.85", "6312.75"),  # pitfall 23
        ("0.1 + 0.2 == 0.3", "yes"),
        ("2 + 3 * 4 ^ 2", "50"),
        ("-2 ^ 2", "-4"),
        ("2 ^ 3 ^ 2", "512"),
        ("100 / 10 / 5 - 1 - 1", "0"),
        ("6 × 7 − 8 ÷ 4", "40"),
        ("1 < 2 <= 2 and not 3 > 4", "yes"),
        ("no and no or yes", "yes"),
        ("if 1 > 2 then 1 / 0 else 7", "7"),
        ("May in [April, May]", "yes"),
        ('"HLH" == "hlh"', "yes"),
        ("min(3, -1, 2) + max(3, 9) + abs(-4)", "12"),
        ("sqrt(6.25)", "2.5"),
        ("round(2.345, 0.01)", "2.35"),
        ("round(-2.345, 0.01)", "-2.35"),
        ("round_even(2.345, 0.01)", "2.34"),
        ("round_down(-2.349, 0.01)", "-2.34"),
        ("round_up(2.341, 0.01)", "2.35"),
        ("portion(20 MW, 3 MW, 15 MW)", "12 MW"),
        ("portion(2 MW, 3 MW, 15 MW)", "0 MW"),
        ("$1.298/kW/mo * 2000 kW * 1 mo", "2596 $"),
        ("5 % * $200", "10 $"),
        ("max(0, 2 kW - 3 kW)", "0 kW"),
        ("1 aMW * 8760 h == 8760 MWh", "yes"),
        ("$3 million == 3000 $k", "yes"),
    ],
)
def test_expressions(lab, expression, expected):
    assert lab.write().calc(expression) == expected


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("0.00374 $/kWh", "mills/kWh", "3.74"),
        ("37.8 mills/kWh", "$/MWh", "37.8"),
        ("12.48 cents/kWh * 750 kWh", "$", "93.60"),
        ("100 $/MWh * 6 MW * 15 min", "$", "150"),
        ("0.7 $/kW/mo", "$/MW/yr", "8400"),
        ("3 dth * 0.41 $/therm", "$", "12.30"),
    ],
)
def test_a_conversion_leaves_no_tail_of_digits(lab, formula, unit, expected):
    units = "{therm: {words: therm}, dth: {equals: 10 therm}}"
    lab.write(f"values:\n  x: {{formula: {formula}, unit: {unit}}}", units=units)
    assert lab.calc("a.x") == f"{expected} {unit}"


@pytest.mark.parametrize(
    ("formula", "code", "at"),
    [
        ("1 $ + * 2", "malformed-expression", "*"),
        ("max(1 $, 1,000)", "malformed-expression", "1,000"),
        ("abs(1 $, 2 $)", "malformed-expression", "abs(1 $, 2 $)"),
        ("__import__('os')", "unknown-name", "__import__"),
        ("rate.__class__", "unknown-name", "rate.__class__"),
        ("2 * rtae", "unknown-name", "rtae"),
        ("3 kw * rate", "unknown-unit", "kw"),
        ("1 $ + 5 kW", "unit-mismatch", "1 $ + 5 kW"),
        ("5 kW", "unit-mismatch", "5 kW"),
        ("rate * 5 kW * 30 day", "unit-mismatch", "rate * 5 kW * 30 day"),
        ("1 $ / (2 - 2)", "division-by-zero", "(2 - 2)"),
        ("1 $ * 9 ^ 99999999", "limit-exceeded", "99999999"),
        ("1 $ * ((9 ^ 999) ^ 999) ^ 999", "limit-exceeded", "999"),
        ("(" * 101 + "1 $" + ")" * 101, "limit-exceeded", "("),
        ("1 $ * sqrt(-1)", "calculation-failed", "sqrt(-1)"),
    ],
)
def test_a_fault_is_reported_at_its_place(lab, formula, code, at):
    yaml = f'values:\n  rate: 1.298 $/kW/mo\n  x:\n    unit: $\n    formula: "{formula}"'
    finding = lab.write(yaml).finding
    assert (finding.code, finding.origin.line, marked(finding)) == (code, 5, at)


def test_a_rate_without_its_unit_is_refused_wherever_it_is_given(lab):  # pitfall 26
    lab.write(
        """
        formulas:
          charge: {inputs: {rate: $/kW}, formula: rate * 2 kW}
        examples:
          bare: {of: charge, given: {rate: 3}, expect: $6}
        values:
          called: {formula: charge(3)}
        """
    )
    assert lab.codes == ["unit-mismatch", "unit-mismatch"]
    with pytest.raises(InputError, match=r"needs a unit.*3 \$/kW"):
        lab.calc("a.charge", rate="3")


def test_a_circle_is_one_finding_that_names_its_members(lab):
    finding = lab.write("values: {x: {formula: y + 1}, y: {formula: z}, z: {formula: x}}", "{{ y }}").finding
    assert finding.code == "circular-definition"
    assert finding.notes == ("a.y → a.z → a.x → a.y",)


def test_a_long_chain_of_definitions_is_a_finding_and_no_crash(lab):
    chain = "".join(f"  v{n}: {{formula: v{n + 1} + 1}}\n" for n in range(600))
    assert set(lab.write(f"values:\n{chain}  v600: 1").codes) == {"limit-exceeded"}


PIECES = [
    *("1", "0", "2.5", "$5", "kW", "mo", "%", "x", "May", '"a"', "yes", "if", "then", "else", "for", "in"),
    *("not", "and", "min", "sum", "date", "band", "round", "runs", "count", "at_peak", "tiers", "ratchet"),
    *"()[],.+-*/^<=\"'$",
]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map(" ".join) | st.text(max_size=20))
@example("band()")
@example("٣ + ²")
def test_any_text_gives_a_result_or_a_finding(text):
    try:
        term = Scope(Setting(compile_node), ({},)).compile(Snippet(text))
        assert term.run(Frame()) is not None
    except CalcError as error:
        assert error.finding.message
