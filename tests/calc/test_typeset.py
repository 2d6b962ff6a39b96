"""How expressions read in print."""

import pytest

from ratebook.calc.problems import Snippet
from ratebook.calc.typeset import as_text, typeset

NAMES = """
values:
  rate: {value: 1.298 $/kW/mo, symbol: "R_{q-1}"}
  load: 5 GWh
  price: 30 mills/kWh
  cap: $5
  x: 4
  spill: {formula: x > 3}
tables:
  demand:
    key: month
    rows: [[month, rate], [May, 6.20], [June, 6.72]]
    columns: {month: {type: month}, rate: {unit: $/kW}}
  single:
    key: charge
    rows: [[charge, non_slice], [Rate, 7]]
    columns: {charge: {type: text}, non_slice: {heading: Non-Slice, unit: $}}
"""


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        ("rate * 12 mo / (52 week)", "R_q−1 × 12 months ÷ 52 weeks"),
        ("-(x - 1) ^ 2", "−(X − 1)^2"),
        ("x - -3", "X − (−3)"),
        ("cap + load * price", "Cap + Load × Price ÷ 1,000 mills/$ × 1,000,000 kWh/GWh"),
        ("portion(x, 1, 3)", "the part of X between 1 and 3"),
        ("2 * portion(x, 1, 3)", "2 × (the part of X between 1 and 3)"),
        ("max(if spill then 0 else x, 1)", "max((0 if Spill = yes; otherwise X), 1)"),
        ("if not spill and x >= 2 then 1 else 0", "1 if Spill = no and X ≥ 2; otherwise 0"),
        ("not (x < 1 or x > 2)", "not (X < 1 or X > 2)"),
        ("May in [April, May, June]", "May is April, May or June"),
        ("demand[May].rate", "Demand Rate_May"),
        ('single["Rate"].non_slice', "Non-Slice Rate"),
        ("sum(demand.rate)", "the sum of Demand Rate"),
        (
            "max(r.rate - 1 $/kW for r in demand if r.month != May)",
            "the highest (Rate − $1/kW) over Demand where Month ≠ May",
        ),
    ],
)
def test_an_expression_reads_as_a_line_of_text(lab, expression, printed):
    scope = lab.write(NAMES).book.chapters["a"].scope
    assert as_text(typeset(scope.compile(Snippet(expression)))) == printed
