"""How fast `check` is, as ratios measured in one run: python -m benchmarks.check

Every figure is the wall time of a whole command. Exits 1 if a ratio misses its target.
"""

import shutil
import sys
import tempfile
from pathlib import Path

from benchmarks.build import CYCLE, RUNS, SOURCES, measure, report, write_tenfold


def best(folder, *arguments):
    return min(measure(folder, *arguments) for _ in range(RUNS))


def main(folder):
    shutil.copytree(SOURCES, folder / "sources")
    measure(folder, "ratebook", "build", CYCLE, "--to", "html", "--out", "plain")
    plain, _ = best(folder, "weasyprint", f"plain/{CYCLE}/{CYCLE}.html", "plain.pdf")
    everything, _ = best(folder, "ratebook", "check")
    one, _ = best(folder, "ratebook", "check", CYCLE)
    write_tenfold(folder)
    tenfold, megabytes = best(folder, "ratebook", "check", "tenfold")
    met = [
        report("check of all samples / one plain WeasyPrint pass", everything, plain, 0.2),
        report(f"check of ten times {CYCLE} / of {CYCLE}", tenfold, one, 12),
        megabytes < 2000,
    ]
    print(f"its memory: {megabytes:,.0f} MB (at most 2,000)")
    return all(met)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not main(Path(scratch)))
