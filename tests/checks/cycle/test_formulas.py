import re

import pytest

from ratebook.errors import InputError
from ratebook.findings import Severity


def with_bands(*bands):
    rows = "".join(f", [{band}]" for band in bands)
    return f"tables: {{t: {{columns: {{ratio: band}}, rows: [[ratio]{rows}]}}}}"


@pytest.mark.parametrize(
    ("bands", "messages"),
    [
        (["x > 35", "28 < x <= 35", "x <= 28"], []),
        (["x < 28.0", "x > 28.0"], ["28 is in no band"]),
        (["x <= 28", "x >= 28"], ["28 is in two bands"]),
        (["x <= 500", "x >= 501"], ["values between 500 and 501 are in no band"]),
        (["x < 10", "5 <= x < 20"], ["values from 5 up to 10 are in two bands"]),
        (["0 <= x < 100", "10 <= x < 20", "x >= 100"], ["values from 10 up to 20 are in two bands"]),
        (["x > 1", "x > 2"], ["values from 2 are in two bands"]),
    ],
)
def test_bands_cover_their_range_once(lab, bands, messages):  # pitfall 26
    assert [finding.message for finding in lab.write(with_bands(*bands)).report.findings] == messages


def with_cases(*conditions, inputs="x: kW", steps=""):
    cases = ", ".join(f'{{when: "{condition}", then: 1}}' for condition in conditions)
    return f"formulas: {{f: {{inputs: {{{inputs}}}, steps: {{{steps}}}, cases: [{cases}]}}}}"


@pytest.mark.parametrize(
    ("yaml", "code", "inputs"),
    [
        (with_cases("x < 5 kW", "x > 5 kW"), "case-gap", "x = 5 kW"),
        (with_cases("x <= 5 MW", "x >= 5000 kW"), "case-overlap", "x = 5,000 kW"),
        (with_cases("x <= 5 kW", "x >= 5.001 kW"), "case-gap", "x = 5.00001 kW"),
        (with_cases("x < 5 kW"), "case-gap", "x = 5 kW"),
        (with_cases("y < 9 kW", "y > 9 kW", steps="y: 2 * x + 1 kW"), "case-gap", "x = 4 kW"),
        (with_cases("x <= May", "x > June", inputs="x: month"), "case-gap", "x = June"),
        (with_cases("x and y", "not x", inputs="x: yes/no, y: yes/no"), "case-gap", "x = yes, y = no"),
        (with_cases("x == 2014", "x == 2015", inputs="x: fiscal year"), "case-gap", "x = 2016"),
    ],
)
def test_a_gap_or_overlap_is_shown_with_inputs(lab, yaml, code, inputs):
    finding = lab.write(yaml).finding
    assert (finding.code, finding.notes) == (code, (f"with {inputs}",))


def test_negative_inputs_are_tried_unless_a_minimum_rules_them_out(lab):
    conditions = ("0 <= x < 5 kW", "x >= 5 kW")
    assert lab.write(with_cases(*conditions)).codes == ["case-gap"]
    assert lab.write(with_cases(*conditions, inputs="x: {unit: kW, min: 0}")).codes == []


def test_cases_that_could_not_be_tried_are_not_passed(lab):
    yaml = with_cases("x < 1 kW", "x >= 1 kW", inputs="x: kW, name: text")
    assert lab.write(yaml).codes == ["cases-not-checked"]


# Half of what lies above a threshold is recovered, up to a cap. The last case begins too late.
CAPPED = """
values: {cap: $300}
formulas:
  recovery:
    inputs: {shortfall: {unit: $, min: 0}, extra: {unit: $, min: 0}}
    cases:
      - {when: shortfall <= $100 + extra, then: shortfall}
      - when: $100 + extra < shortfall < $500 + 2 * extra
        then: $100 + extra + (shortfall - $100 - extra) / 2
      - {otherwise: cap + extra}
    at_most: cap + extra
    continuous: yes
"""


def test_a_broken_cap_and_a_jump_are_found_with_inputs_that_show_them(lab):
    limit, jump = lab.write(CAPPED).report.findings
    assert (limit.code, jump.code) == ("limit-broken", "discontinuity")
    shortfall, extra = (float(n.replace(",", "")) for n in re.findall(r"\$([\d,.]*\d)", limit.notes[0]))
    assert shortfall < 500 + 2 * extra
    assert 100 + extra + (shortfall - 100 - extra) / 2 > 300 + extra


def test_the_mended_formula_passes(lab):
    assert lab.write(CAPPED.replace("2 * extra", "extra")).codes == []


def test_a_recorded_fault_is_a_note_until_it_is_gone(lab):
    departs = "    departs: {when: extra > 0, because: As filed.}\n"
    assert {finding.severity for finding in lab.write(CAPPED + departs).report.findings} == {Severity.NOTE}
    assert lab.write(CAPPED.replace("2 * extra", "extra") + departs).codes == ["stale-departure"]


def test_a_departure_does_not_cover_other_inputs(lab):
    assert not lab.write(CAPPED + "    departs: {when: extra > $400, because: As filed.}\n").report.passed()


def test_a_floor_is_tried_without_any_cases(lab):
    lab.write("formulas: {f: {inputs: {x: {unit: kW, min: 0}}, formula: 10 kW - x, at_least: 0}}")
    assert lab.codes == ["limit-broken"]


def test_calc_refuses_inputs_for_which_no_case_holds(lab):
    with pytest.raises(InputError, match="no case"):
        lab.write(with_cases("x < 5 kW", "x > 5 kW")).calc("a.f", x="5 kW")
