import pytest

from ratebook.redline import redline, summarize

YAML = """
values:
  monthly: {{value: {0} $/kW/mo, rounded: yes}}
  yearly: {{value: {1} $/kW/yr, formula: monthly * 12 mo/yr}}
"""


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (("1.00", "12.00"), ("1.50", "18.00"), "follows"),
        (("1.00", "12.00"), ("1.50", "18.03"), "follows"),  # within the input's rounding
        (("1.00", "12.00"), ("1.50", "19.00"), "edited"),
        (("1.00", "20.00"), ("1.50", "18.00"), "edited"),  # it fell while its input rose
        (("1.0", "12.50"), ("1.01", "12.12"), "edited"),  # both agree with the formula, and it still fell
    ],
)
def test_a_stated_figure_follows_only_a_change_that_explains_it(lab, old, new, cause):
    words = "Monthly: {{ monthly }}.\n\nYearly: {{ yearly }}."
    was, now = (
        lab.write(YAML.format(*figures), words, name=name).book.document
        for name, figures in (("was", old), ("now", new))
    )
    causes = {e.change.figure.name: e.cause for e in summarize(redline(was, now), was, now).entries}
    assert causes == {"a.monthly": "edited", "a.yearly": cause}
