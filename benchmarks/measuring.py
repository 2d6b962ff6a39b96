"""What the benchmarks share. Every figure is of a whole command, start-up included."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ROOT / "sources"
PAIRS = ROOT.parent / "shared" / "pairs"
CYCLE = "power-14"
RUNS = 3
PYTHON = (sys.executable,)
RATEBOOK = (*PYTHON, "-m", "ratebook")


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # the peak of the largest process


def measure(folder, *command):
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"`{' '.join(map(str, command))}` failed.")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def best(folder, *command):
    return min(measure(folder, *command) for _ in range(RUNS))


def race(folder, *commands):
    """The best of each. They take turns, so that a slow spell of the machine falls on all alike."""
    rounds = [[measure(folder, *command) for command in commands] for _ in range(RUNS)]
    return [min(costs) for costs in zip(*rounds, strict=True)]


def plain_command(folder):
    """WeasyPrint alone, over the cycle's web page."""
    measure(folder, *RATEBOOK, "build", CYCLE, "--to", "html", "--out", "plain")
    return (*PYTHON, "-m", "weasyprint", f"plain/{CYCLE}/{CYCLE}.html", "plain.pdf")


def plain_pass(folder):
    return best(folder, *plain_command(folder)).seconds


def libreoffice(folder):
    """The command that exports a file to PDF."""
    soffice = shutil.which("soffice") or sys.exit("LibreOffice is not installed.")
    return (
        soffice,
        f"-env:UserInstallation={(folder / 'profile').as_uri()}",
        "--headless",
        "--convert-to",
        "pdf",
    )


def pages(path):
    import pypdfium2

    return len(pypdfium2.PdfDocument(path.read_bytes()))


def ratio(name, ours, base, target):
    return _judged(f"{name}: {ours:.1f} s / {base:.1f} s = {ours / base:.2f}", ours / base, target)


def limit(name, amount, unit, target):
    return _judged(f"{name}: {amount:,.0f} {unit}", amount, target)


def _judged(text, amount, target):
    print(f"{text} (at most {target:,}: {'met' if amount <= target else 'MISSED'})", flush=True)
    return amount <= target


def run(benchmark):
    """Run it beside a copy of the samples. It yields whether each target was met; a miss exits 1."""
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(SOURCES, Path(scratch, "sources"))
        met = list(benchmark(Path(scratch)))
    sys.exit(not all(met))
