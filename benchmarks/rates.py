"""How fast the rates of a long tariff are listed: python -m benchmarks.rates. Needs ../shared."""

from benchmarks.measuring import PAIRS, PYTHON, RATEBOOK, pages, race, ratio, run
from benchmarks.verify import LIST_CHARACTERS

TARIFF = PAIRS.parent / "field" / "unlabelled" / "dc-full-20210611" / "tariff.pdf"


def benchmark(folder):
    ours, listing = race(folder, (*RATEBOOK, "rates", TARIFF), (*PYTHON, "-c", LIST_CHARACTERS, TARIFF))
    name = f"rates of {pages(TARIFF)} pages / pdfplumber listing their characters"
    yield ratio(name, ours.seconds, listing.seconds, 1)


if __name__ == "__main__":
    run(benchmark)
