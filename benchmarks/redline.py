"""How fast a redline is written: python -m benchmarks.redline. Needs ../shared and LibreOffice."""

from benchmarks.measuring import PAIRS, RATEBOOK, libreoffice, race, ratio, run


def benchmark(folder):
    old, new = PAIRS / "large-old.docx", PAIRS / "large-new.docx"
    ours, export = race(folder, (*RATEBOOK, "redline", old, new, "-o", "r.docx"), (*libreoffice(folder), old))
    yield ratio(
        "the large pair to DOCX / LibreOffice's export of one to PDF", ours.seconds, export.seconds, 0.6
    )


if __name__ == "__main__":
    run(benchmark)
