"""How fast redlines are, as ratios measured in one run: python benchmarks/redline.py

Needs ../shared/pairs and LibreOffice. Exits 1 if a ratio misses its target.
"""

import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from ratebook.document import Cell, Document, Paragraph, Role, Row, Span, Table
from ratebook.redline import redline, summarize

PAIRS = Path(__file__).resolve().parents[2] / "shared" / "pairs"
RUNS = 3


def fastest(work, clock=time.perf_counter, runs=RUNS):
    def once():
        start = clock()
        work()
        return clock() - start

    return min(once() for _ in range(runs))


def against_libreoffice():
    soffice = shutil.which("soffice") or sys.exit("LibreOffice is not installed.")
    old, new = PAIRS / "large-old.docx", PAIRS / "large-new.docx"
    with tempfile.TemporaryDirectory() as folder:

        def seconds(*command):
            return fastest(lambda: subprocess.run(command, cwd=folder, capture_output=True, check=True))

        profile = f"-env:UserInstallation={Path(folder, 'profile').as_uri()}"
        ours = seconds(sys.executable, "-m", "ratebook", "redline", old, new, "-o", "redline.docx")
        return ours, seconds(soffice, profile, "--headless", "--convert-to", "pdf", old)


def book(pages, seed, edits=0.0):
    """A page is a heading, five paragraphs and a table. Books of one seed differ only in their edits."""
    text, edit = random.Random(seed), random.Random(-1)
    vocabulary = [f"w{number}" for number in range(3000)]
    weights = [1 / rank for rank in range(1, len(vocabulary) + 1)]

    def words(count, share):
        chosen = text.choices(vocabulary, weights, k=count)
        return " ".join("edited" if edit.random() < share else word for word in chosen)

    def cell(content):
        return Cell((Paragraph((Span(content),)),))

    def rate():
        return f"{text.uniform(10, 60) + (edit.random() < edits):.2f}"

    blocks = []
    for _ in range(pages):
        blocks.append(Paragraph((Span(words(4, 0)),), Role.HEADING, 1))
        blocks += [Paragraph((Span(words(60, edits / 50)),)) for _ in range(5)]
        rows = (Row((cell(f"Month {month}"), *(cell(rate()) for _ in range(3)))) for month in range(12))
        blocks.append(Table(tuple(rows)))
    return Document(tuple(blocks))


def growth(seed):
    def seconds(pages, runs):
        old, new = book(pages, 0), book(pages, seed, edits=0.5)
        return fastest(lambda: summarize(redline(old, new), old, new), time.process_time, runs)

    return seconds(1000, runs=1), seconds(100, RUNS)


def main():
    missed = False
    for name, target, measure in (
        ("large pair to DOCX / LibreOffice's PDF export", 0.6, against_libreoffice),
        ("1,000 pages / 100 pages, edited", 12, lambda: growth(0)),
        ("1,000 pages / 100 pages, unrelated", 12, lambda: growth(1)),
    ):
        ours, base = measure()
        missed |= ours / base > target
        verdict = "met" if ours / base <= target else "MISSED"
        print(
            f"{name}: {ours:.2f} s / {base:.2f} s = {ours / base:.2f} (at most {target}: {verdict})",
            flush=True,
        )
    sys.exit(missed)


if __name__ == "__main__":
    main()
