"""How fast a PDF is built, as ratios measured in one run: python benchmarks/build.py

Every figure is the wall time of a whole command. Exits 1 if a ratio misses its target.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[1] / "sources"
CYCLE = "power-14"
RUNS = 3
# Long enough to move every later page, and with it the contents.
ADDITION = (
    "\n\n## Notice\n" + "\nNotice of a change is given in writing, a month before it takes effect.\n" * 40
)


def measure(folder, *arguments):
    """The seconds that `python -m ARGUMENTS` takes, and the peak megabytes of its largest process."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", *arguments], cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"`{' '.join(arguments)}` failed.")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def build(folder, cycle=CYCLE, *, cold):
    if cold:
        shutil.rmtree(folder / "build", ignore_errors=True)
    return measure(folder, "ratebook", "build", cycle, "--to", "pdf")


def rebuild(folder, schedule):
    """After an edit to one schedule of a book that has been built."""
    path = folder / "sources" / CYCLE / f"{schedule}.md"
    path.write_text(path.read_text(encoding="utf-8") + ADDITION, encoding="utf-8")
    return build(folder, cold=False)[0]


def pdf(folder, cycle=CYCLE):
    return (folder / "build" / cycle / f"{cycle}.pdf").read_bytes()


def pages(folder, cycle):
    import pypdfium2

    return len(pypdfium2.PdfDocument(pdf(folder, cycle)))


def write_tenfold(folder):
    """Each document ten times, under new names, so that nothing is read or laid out only once."""
    original, tenfold = folder / "sources" / CYCLE, folder / "sources" / "tenfold"
    settings = (original / "cycle.yaml").read_text(encoding="utf-8")
    listed = re.search(r"documents: \[(.*?)\]", settings, re.DOTALL)
    names = re.findall(r"\w+", listed[1])
    any_name = "|".join(names)
    mention = re.compile(
        rf"(?<![\w./])(?<!\w-)(?<!table\()({any_name})(?=\.[a-z]|/[\w-]+\.csv|\) \}}\}})",
    )
    for copy in range(10):
        for path in filter(Path.is_file, original.rglob("*")):
            first, *rest = path.relative_to(original).parts
            name, dot, suffix = first.partition(".")
            text = mention.sub(rf"\1_{copy}", path.read_text(encoding="utf-8"))
            if suffix == "md":
                text = re.sub(r"^# .*?(?= \{|$)", rf"\g<0> {copy}", text, count=1, flags=re.MULTILINE)
            target = tenfold.joinpath(f"{name}_{copy}{dot}{suffix}", *rest)
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text(text, encoding="utf-8")
    documents = ", ".join(f"{name}_{copy}" for copy in range(10) for name in names)
    (tenfold / "cycle.yaml").write_text(settings.replace(listed[1], documents), encoding="utf-8")


def report(name, ours, base, target):
    verdict = "met" if ours / base <= target else "MISSED"
    print(
        f"{name}: {ours:.1f} s / {base:.1f} s = {ours / base:.2f} (at most {target}: {verdict})", flush=True
    )
    return ours / base <= target


def main(folder):
    shutil.copytree(SOURCES, folder / "sources")
    write_tenfold(folder)
    measure(folder, "ratebook", "build", CYCLE, "--to", "html", "--out", "plain")
    plain, cold, small, large = [], [], [], []
    for _ in range(RUNS):
        plain.append(measure(folder, "weasyprint", f"plain/{CYCLE}/{CYCLE}.html", "plain.pdf")[0])
        cold.append(build(folder, cold=True)[0])
        size = pages(folder, CYCLE)
        small.append(rebuild(folder, "nr"))
        large.append(rebuild(folder, "pf"))
        rebuilt = pdf(folder)
        if len(cold) == RUNS:
            build(folder, cold=True)
            same = rebuilt == pdf(folder)
        shutil.copytree(SOURCES / CYCLE, folder / "sources" / CYCLE, dirs_exist_ok=True)

    met = [
        report(f"cold PDF of {CYCLE}, {size} pages / one plain WeasyPrint pass", min(cold), min(plain), 0.75),
        report("rebuild after editing NR, a short schedule / that pass", min(small), min(plain), 0.3),
        report("rebuild after editing PF, the longest / that pass", min(large), min(plain), 0.3),
        same,
    ]
    print(f"the rebuilt PDF {'equals' if same else 'DIFFERS FROM'} a cold build's, byte for byte", flush=True)
    seconds, megabytes = build(folder, "tenfold", cold=True)
    met.append(report(f"cold PDF of {pages(folder, 'tenfold'):,} pages / of {size}", seconds, min(cold), 12))
    print(
        f"its largest process: {megabytes:,.0f} MB (at most 2,000: {'met' if megabytes < 2000 else 'MISSED'})"
    )
    return all(met) and megabytes < 2000


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not main(Path(scratch)))
