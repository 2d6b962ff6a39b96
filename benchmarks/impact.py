"""How long `impact` takes on 10,000 customers for 12 months: python -m benchmarks.impact"""

import csv
import random

import xlsxwriter

from benchmarks.measuring import RATEBOOK, limit, measure, run

CUSTOMERS, MONTHS = 10_000, 12


def determinants():
    """Every row differs, so that nothing is gained by remembering a bill."""
    chance = random.Random(1)
    yield "customer", "month", "load_at_system_peak", "load_at_customer_peak", "energy", "gsr"
    for customer in range(CUSTOMERS):
        size, coincidence = chance.randint(2_000, 400_000), chance.uniform(0.7, 1)
        for month in range(1, MONTHS + 1):
            peak = round(size * chance.uniform(0.7, 1.3))
            energy = round(peak * chance.uniform(300, 600))
            yield f"Customer {customer + 1}", month, round(peak * coincidence), peak, energy, 0.021


def write_inputs(folder):
    with (folder / "loads.csv").open("w", newline="") as file:
        csv.writer(file).writerows(determinants())
    with xlsxwriter.Workbook(folder / "loads.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(determinants()):
            sheet.write_row(number, 0, row)


def benchmark(folder):
    write_inputs(folder)
    for name, options in (
        ("CSV to the terminal", ("loads.csv",)),
        ("CSV to XLSX and PDF", ("loads.csv", "-o", "impact.xlsx", "-o", "impact.pdf")),
        ("XLSX to the terminal", ("loads.xlsx",)),
    ):
        cost = measure(folder, *RATEBOOK, "impact", "tr-12", "tr-14-proposed", "--customers", *options)
        yield limit(name, cost.seconds, "s", 30)


if __name__ == "__main__":
    run(benchmark)
