"""A rate typed into the words, where a named figure would keep it current."""

import re
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from ratebook.calc.amounts import Amount, Wording
from ratebook.calc.values import Value
from ratebook.checks.cycle.words import Words
from ratebook.findings import Finding, Severity
from ratebook.notation.figures import DIGITS
from ratebook.notation.number_words import SCALES
from ratebook.sources import Book

_FIGURE = re.compile(
    rf"(?=[$\d.])(?<![\w.,-])(?P<figure>(?P<dollar>\$)?(?P<digits>{DIGITS}))(?![.,]?\d)"
    r"(?: ?(?P<word>[a-z¢]+))?"
)
_MONEY = ("$", "cent", "mill")


def check_typed_rates(book: Book, words: Words) -> Iterator[Finding]:
    named: dict[Fraction, list[Value]] = defaultdict(list)
    for value in book.values():
        # Of a table's cells only the rates count: its amounts are so many that they would match by chance.
        if value.amount and _is_money(value.amount) and (value.amount.unit.below or not value.row):
            named[abs(value.amount.number)].append(value)
    for match in _FIGURE.finditer(words.text):
        number = Fraction(match["digits"].replace(",", "")[:30])
        same = [value for value in named.get(number, ()) if value.amount and _reads_as(match, value.amount)]
        if same and number:
            origin = words.origin(match, "figure")
            home = book.home_of(origin)
            prefix = f"{home[1].name}." if home else ""
            name = min(same, key=lambda value: not value.name.startswith(prefix)).name
            yield Finding(
                "typed-rate",
                f"{match['figure']} is typed here, and will not change when `{name}` does",
                origin,
                Severity.WARNING,
                help=f"write {{{{ {name.removeprefix(prefix)} }}}}; "
                f'or {{{{ "{match["figure"]}" }}}} if it is another figure',
            )


def _is_money(amount: Amount) -> bool:
    return bool(amount.unit.above) and amount.unit.above[0].symbol.startswith(_MONEY)


def _reads_as(match: re.Match[str], amount: Amount) -> bool:
    """Whether the typed figure has the amount's currency, or so many of its digits that it needs none."""
    figure, unit = amount.pieces(Wording.WORDS)
    word, first_word = match["word"] or "", unit.split()[0] if unit else ""
    if match["dollar"]:
        magnitudes = {word, first_word} & set(SCALES)
        return "$" in figure and (word == first_word or not magnitudes)
    if "$" not in figure and word.rstrip("s") == first_word.rstrip("s"):
        return True
    return match["digits"] == amount.digits and amount.places >= 3
