import pytest

from ratebook.importer.proof import prove
from ratebook.read.text import read_text


def differences(original, built):
    proof = prove(read_text(original, "old.md"), read_text(built, "new.md"), repeats=(), heads=())
    return [(difference.expected, difference.found) for difference in proof.differences]


@pytest.mark.parametrize(
    ("original", "built", "expected"),
    [
        ("It is not due.", "It is due.", [("not", "")]),
        ("It is 1,250 kW.", "It is 1,520 kW.", [("1,250", "1,520")]),
        ("It is $25<sup>1</sup> now.", "It is $251 now.", [("25 1", "251")]),
        ("It is -4.20 now.", "It is 4.20 now.", [("-", "")]),
        ("It is ($4.20) now.", "It is $4.20 now.", [("(", ""), (")", "")]),
        ("(a) Pay now.", "(b) Pay now.", [("a", "b")]),
        ("Pay.[^1]\n\n[^1]: In 20 days.", "Pay.[^1]\n\n[^1]: In 30 days.", [("20", "30")]),
        ("A\t1.5\t\nB\t2\t3", "A\t\t1.5\nB\t2\t3", [("[column 2]", "[column 3]")]),
        ("It is $$a - b$$ now.", "It is $$a + b$$ now.", [("-", "+")]),
        ("It is 4(a + b) / [c - d].", "It is 4 × (a + b) ÷ (c − d).", []),
        ("One part.\n\nAnother part.", "One part. Another part.", []),
        ("Pay.\n\nThis page intentionally left blank.", "Pay.", []),
    ],
)
def test_what_counts_as_a_difference(original, built, expected):
    assert differences(original, built) == expected
