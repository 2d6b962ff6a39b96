"""How long `impact` takes on 10,000 customers for 12 months: python benchmarks/impact.py

Exits 1 if a run takes 30 seconds or more.
"""

import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import xlsxwriter

SOURCES = Path(__file__).resolve().parents[1] / "sources"
CUSTOMERS, MONTHS, TARGET = 10_000, 12, 30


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


def seconds(folder, *options):
    command = [sys.executable, "-m", "ratebook", "impact", "tr-12", "tr-14-proposed", "--sources", SOURCES]
    start, spent = time.perf_counter(), sum(os.times()[2:4])
    subprocess.run([*command, "--customers", *options], cwd=folder, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start, sum(os.times()[2:4]) - spent


def main():
    runs = {
        "CSV to the terminal": ("loads.csv",),
        "CSV to XLSX and PDF": ("loads.csv", "-o", "impact.xlsx", "-o", "impact.pdf"),
        "XLSX to the terminal": ("loads.xlsx",),
    }
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        write_inputs(Path(folder))
        for name, options in runs.items():
            elapsed, processor = seconds(folder, *options)
            missed |= elapsed >= TARGET
            verdict = "met" if elapsed < TARGET else "MISSED"
            print(f"{name}: {elapsed:.1f} s, {processor:.1f} s of CPU (under {TARGET} s: {verdict})")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
