import decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ratebook.calc.numbers import Interval, Rounding, last_place

MODES = {
    Rounding.HALF_UP: decimal.ROUND_HALF_UP,
    Rounding.HALF_EVEN: decimal.ROUND_HALF_EVEN,
    Rounding.DOWN: decimal.ROUND_DOWN,
    Rounding.UP: decimal.ROUND_UP,
}
decimals = st.decimals(-(10**6), 10**6, places=3)


@pytest.mark.parametrize("mode", MODES)
@given(number=decimals | decimals.map(lambda d: int(d) + decimal.Decimal("0.5")), places=st.integers(-2, 2))
def test_rounding_agrees_with_the_decimal_module(mode, number, places):
    expected = number.quantize(decimal.Decimal(1).scaleb(-places), MODES[mode])
    assert mode.to_multiple(Fraction(number), last_place(places)) == Fraction(expected)


@given(a=decimals, b=decimals.filter(lambda d: abs(d) > 2))
def test_an_interval_holds_the_result_of_the_unrounded_figures(a, b):
    x, y = Fraction(a) + Fraction(1, 7000), Fraction(b) + Fraction(1, 7000)
    shown_x, shown_y = (Interval.around(Fraction(round(n)), Fraction(1)) for n in (x, y))
    for formula in (lambda p, q: p * q - 3, lambda p, q: 1 - p / q, lambda p, q: abs(-p) ** 2 + 2 / q):
        result = formula(shown_x, shown_y)
        assert result.low <= formula(x, y) <= result.high
        assert result.printed == formula(Fraction(round(x)), Fraction(round(y)))
