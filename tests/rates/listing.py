import re

from ratebook.rates import find_rates
from ratebook.read import read_data
from tests.drawing import Sheet, pdf


def typed(*pages):
    """A PDF of these pages as a typewriter would set them."""
    sheets = []
    for page in pages:
        sheets.append(sheet := Sheet())
        for row, line in enumerate(page.split("\n")):
            for piece in re.finditer(r"\S+(?: \S+)*", line):
                sheet.show(54 + 6 * piece.start(), 90 + 12 * row, piece[0], size=10, font="C")
    return read_data(pdf(*sheets), "typed.pdf")


def of_text(text):
    return find_rates(read_data(text.encode(), "tariff.md"))


def entries(listing):
    return [(str(rate.value), rate.unit, rate.label) for rate in listing.rates]


def amounts(listing):
    return [(str(rate.value), rate.unit) for rate in listing.rates]


def left_out(listing):
    return [(each.printed, each.reason) for each in listing.unlisted]
