"""How fast a PDF redline is verified: python -m benchmarks.verify. Needs ../shared and LibreOffice."""

from benchmarks.measuring import PAIRS, PYTHON, RATEBOOK, libreoffice, limit, measure, pages, race, ratio, run

LIST_CHARACTERS = "import sys, pdfplumber; [page.chars for page in pdfplumber.open(sys.argv[1]).pages]"


def benchmark(folder):
    old, new = PAIRS / "large-old.docx", PAIRS / "large-new.docx"
    measure(folder, *RATEBOOK, "redline", old, new, "-o", "ours.pdf", "-o", "tracked.docx", "--restyle")
    measure(folder, *libreoffice(folder), "tracked.docx")
    for pdf, producer in (("ours.pdf", "ratebook"), ("tracked.pdf", "LibreOffice")):
        verifying = (*RATEBOOK, "verify", pdf, "--old", old, "--new", new)
        ours, listing = race(folder, verifying, (*PYTHON, "-c", LIST_CHARACTERS, pdf))
        name = f"verify {pages(folder / pdf)} pages set by {producer} / pdfplumber listing their characters"
        yield ratio(name, ours.seconds, listing.seconds, 0.3)
        yield limit("its memory", ours.megabytes, "MB", 500)


if __name__ == "__main__":
    run(benchmark)
