"""How long `impact` takes on 10,000 and 100,000 customers for 12 months: python -m benchmarks.impact"""

import csv
import io
import random
import subprocess
import tarfile

import xlsxwriter

from benchmarks.measuring import PYTHON, RATEBOOK, ROOT, limit, measure, race, ratio, run

CUSTOMERS, MONTHS = 10_000, 12
ON_ONE_CORE = "5822ee8"  # version 0.1, which read the whole file and then billed it on one core
CYCLES = ("tr-12", "tr-14-proposed")


def determinants(customers):
    """Every row differs, so that nothing is gained by remembering a bill."""
    chance = random.Random(1)
    yield "customer", "month", "load_at_system_peak", "load_at_customer_peak", "energy", "gsr"
    for customer in range(customers):
        size, coincidence = chance.randint(2_000, 400_000), chance.uniform(0.7, 1)
        for month in range(1, MONTHS + 1):
            peak = round(size * chance.uniform(0.7, 1.3))
            energy = round(peak * chance.uniform(300, 600))
            yield f"Customer {customer + 1}", month, round(peak * coincidence), peak, energy, 0.021


def write_inputs(folder):
    for name, customers in (("loads.csv", CUSTOMERS), ("many.csv", 10 * CUSTOMERS)):
        with (folder / name).open("w", newline="") as file:
            csv.writer(file).writerows(determinants(customers))
    with xlsxwriter.Workbook(folder / "loads.xlsx", {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(determinants(CUSTOMERS)):
            sheet.write_row(number, 0, row)


def earlier_version(folder):
    """The command that runs it on its own samples."""
    archive = subprocess.run(["git", "-C", ROOT, "archive", ON_ONE_CORE], capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder / "earlier", filter="data")
    start = (
        "import runpy, sys; sys.path.insert(0, 'earlier'); runpy.run_module('ratebook', run_name='__main__')"
    )
    return (*PYTHON, "-c", start, "impact", *CYCLES, "--sources", "earlier/sources", "--customers")


def benchmark(folder):
    write_inputs(folder)
    impact = (*RATEBOOK, "impact", *CYCLES, "--customers")
    now, before = race(folder, (*impact, "loads.csv"), (*earlier_version(folder), "loads.csv"))
    yield ratio("10,000 customers, against version 0.1", now.seconds, before.seconds, 0.5)
    many = measure(folder, *impact, "many.csv")
    yield ratio("100,000 customers, against 10,000", many.seconds, now.seconds, 11)
    yield limit("100,000 customers, the largest process", many.megabytes, "MB", 1000)
    for name, options in (
        ("CSV to XLSX and PDF", ("loads.csv", "-o", "impact.xlsx", "-o", "impact.pdf")),
        ("XLSX to the terminal", ("loads.xlsx",)),
    ):
        yield limit(name, measure(folder, *impact, *options).seconds, "s", 30)


if __name__ == "__main__":
    run(benchmark)
