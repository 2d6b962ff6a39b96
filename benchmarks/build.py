"""How fast a PDF is built, and built again after an edit: python -m benchmarks.build"""

import shutil

from benchmarks.measuring import CYCLE, RATEBOOK, RUNS, measure, pages, plain_pass, ratio, run

# Long enough to move every later page, and with it the contents.
ADDITION = "\nNotice {} is given in writing, a month before it takes effect.\n" * 40


def build(folder, *, cold):
    if cold:
        shutil.rmtree(folder / "build", ignore_errors=True)
    return measure(folder, *RATEBOOK, "build", CYCLE, "--to", "pdf").seconds


def rebuild(folder, schedule, edit):
    path = folder / "sources" / CYCLE / f"{schedule}.md"
    addition = f"\n\n## Notice {edit}\n" + ADDITION.replace("{}", str(edit))
    path.write_text(path.read_text(encoding="utf-8") + addition, encoding="utf-8")
    return build(folder, cold=False)


def benchmark(folder):
    plain, pdf = plain_pass(folder), folder / "build" / CYCLE / f"{CYCLE}.pdf"
    cold = min(build(folder, cold=True) for _ in range(RUNS))
    yield ratio(f"cold PDF of {CYCLE}, {pages(pdf)} pages / one plain WeasyPrint pass", cold, plain, 0.75)
    for schedule, name in (("nr", "NR, a short schedule"), ("pf", "PF, the longest")):
        seconds = min(rebuild(folder, schedule, edit) for edit in range(RUNS))
        yield ratio(f"rebuild after editing {name} / that pass", seconds, plain, 0.3)
    rebuilt = pdf.read_bytes()
    build(folder, cold=True)
    same = rebuilt == pdf.read_bytes()
    print(f"the rebuilt PDF {'equals' if same else 'DIFFERS FROM'} a cold build's, byte for byte")
    yield same


if __name__ == "__main__":
    run(benchmark)
