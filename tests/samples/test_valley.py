"""The invented rate case. The tutorial's test changes a cell of its workbook."""

import csv
from datetime import datetime
from decimal import Decimal
from fractions import Fraction

import pytest

import ratebook
from tests.support import SOURCES

CUSTOMERS = SOURCES / "valley-2027/customers.csv"


def test_the_books_are_clean():
    assert ratebook.check(["valley-2026", "valley-2027"], sources=SOURCES).findings == ()


def test_the_sawmills_bill_agrees_with_arithmetic_done_apart():
    _, _, *rows = csv.reader((CUSTOMERS.parent / "meters/sawmill.csv").read_text().splitlines())
    reads = [(datetime.strptime(at, "%m/%d/%Y %I:%M %p"), Decimal(kwh)) for at, kwh in rows]
    peak = sum(kwh for at, kwh in reads if at.weekday() < 5 and 14 <= at.hour < 20)
    other = sum(kwh for _, kwh in reads) - peak
    demand = 4 * max(kwh for _, kwh in reads)
    charges = (60, demand * Decimal("9.25"), peak * Decimal("0.12002"), other * Decimal("0.06668"))
    found = ratebook.impact("valley-2026", "valley-2027", customers=CUSTOMERS, sources=SOURCES)
    (sawmill,) = (customer for customer in found.customers if customer.total.name == "Sawmill")
    assert [charge.new for charge in sawmill.charges] == [Fraction(round(each, 2)) for each in charges]
    assert (len(reads), [note for note in found.notes if "No bill" in note]) == (31 * 96 - 4, [])


def test_the_summary_lists_the_rates_of_the_workbook_and_not_its_sample_bills(tmp_path):
    (file,) = ratebook.write_redline(
        "valley-2026", "valley-2027", tmp_path / "changes.md", sources=SOURCES
    ).files
    text = file.read_text(encoding="utf-8")
    assert ["11 rate increases" in text, "0.10543" in text, "workbook_bill" in text] == [True, True, False]


@pytest.mark.parametrize(
    ("delimiter", "usage", "is_noted"), [(";", "2.300", True), (";", "380.5", False), (",", "2.300", False)]
)
def test_a_point_that_may_group_thousands_is_noted(tmp_path, delimiter, usage, is_noted):
    file = tmp_path / "customers.csv"
    file.write_text(
        f"customer,bill,customers,usage\nHouse,residential,2.900,{usage}\n".replace(",", delimiter)
    )
    impact = ratebook.impact("valley-2026", "valley-2027", customers=file, sources=SOURCES)
    assert ("point in 2.900, on line 2, is read as a decimal point" in " ".join(impact.notes)) is is_noted
