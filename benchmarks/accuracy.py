"""How often `verify` errs on PDF redlines that it was not tuned to: python -m benchmarks.accuracy [COUNT]

The tests' generator makes up schedules, edits and lies. Three producers set them in random layouts.
"""

import shutil
import sys
from collections import Counter

from playwright.sync_api import sync_playwright

from benchmarks.measuring import limit, run
from ratebook.read import read_data
from ratebook.verify import Subject, verify_documents
from tests.verify import producers
from tests.verify.cases import make_case, misjudged

SEEDS = range(7000, 7000 + (int(sys.argv[1]) if sys.argv[1:] else 100))


def printed(folder, drafts):
    """Each producer's name, with its PDF of each draft."""
    yield "WeasyPrint", {name: producers.by_weasyprint(*draft) for name, draft in drafts.items()}
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        pdfs = {name: producers.by_chromium(browser, *draft) for name, draft in drafts.items()}
    yield "Chromium", pdfs
    files = {name: producers.as_docx(*draft) for name, draft in drafts.items()}
    yield "LibreOffice", producers.by_libreoffice(folder, files)


def subject(name, data):
    return Subject(name, read_data(data, name))


def benchmark(folder):
    cases = {seed: make_case(seed, sections=4) for seed in SEEDS}
    layouts = {seed: producers.make_layout(seed) for seed in SEEDS}
    drafts = {
        f"{kind}-{seed}": (getattr(case, kind), layouts[seed], "Marked Version")
        for seed, case in cases.items()
        for kind in ("honest", "tampered")
    }
    failed = 0
    for producer, pdfs in printed(folder, drafts):
        counts = Counter()
        for seed, case in cases.items():
            old = subject("old.docx", producers.as_docx(case.old, producers.make_layout(0), "Old"))
            new = subject("new.md", producers.as_text(case.new))
            honest, tampered = (
                verify_documents(subject("marked.pdf", pdfs[f"{kind}-{seed}"]), old, new)
                for kind in ("honest", "tampered")
            )
            layout = "one column" if layouts[seed].columns == 1 else "two columns"
            counts[f"honest in {layout}"] += 1
            counts[f"falsely failed in {layout}"] += not honest.passed()
            counts["not confirmed"] += honest.summary["verdict"] == "unconfirmed"
            failed += not honest.passed()
            counts["lies"] += len(case.lies)
            counts["not quoted"] += sum(m.startswith("missed") for m in misjudged(tampered, case.lies))
            counts["falsely verified"] += bool(case.lies) and tampered.passed()
        print(f"{producer}: " + ", ".join(f"{count} {name}" for name, count in sorted(counts.items())))
        yield limit("falsely verified", counts["falsely verified"], "redlines", 0)
    yield limit(f"falsely failed, of {3 * len(SEEDS)}", failed, "redlines", 3 * len(SEEDS) // 100)


if __name__ == "__main__":
    run(benchmark)
