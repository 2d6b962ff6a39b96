from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ratebook.notation.figures import decimal_text, parse_figure
from ratebook.notation.tokens import fold, tokenize


@pytest.mark.parametrize(
    "token",
    ["1,234,567", "$1.298", "-4.20", "($301,568)", "44.05%", "$.105", "PF-24", "II.B.1(a)", "Customer’s"],
)
def test_a_figure_or_label_is_one_token(token):
    assert tokenize(f"is {token}, or {token}.") == ["is", " ", token, ",", " ", "or", " ", token, "."]


@given(st.text("019,.$%()-a \n"))
def test_tokens_join_to_the_text(text):
    assert "".join(tokenize(text)) == text


def test_folding_removes_only_what_no_reader_calls_a_change():
    assert fold("“ﬁrm”\u00a0 rate\u00ad\t−5 A") == '"firm" rate -5 A'


@pytest.mark.parametrize("text", ["", "$", "1,23", "1.2.3", "(5", "--5", "$5%", "0,123", "1e5"])
def test_what_is_not_a_figure(text):
    assert parse_figure(text) is None


@given(st.decimals(-(10**9), 10**9, places=2).filter(bool))
def test_figures_print_and_parse_as_python_formats_them(number):
    assert decimal_text(Fraction(number), 2, grouped=True) == f"{number:,.2f}"
    assert parse_figure(f"${number:,.2f}").value == Fraction(number)
