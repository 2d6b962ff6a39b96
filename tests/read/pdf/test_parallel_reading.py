import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from ratebook.read.pdf import parallel_reading, read_pdf
from tests.drawing import Sheet, pdf
from tests.read.pdf.reading import words

LINES = [
    f"The rate in zone {n} is [-4.10-]{{+4.25+}} a month, and it is billed with the rest." for n in range(30)
]
BOOK = pdf(*(Sheet().lines(line, top=200 + 5 * n) for n, line in enumerate(LINES)))


def test_many_threads_read_at_once():
    short = pdf(*(Sheet().lines(line, top=200) for line in LINES[:3]))
    expected = " ".join(
        f"The rate in zone {n} is 4.104.25 a month, and it is billed with the rest." for n in range(3)
    )
    with ThreadPoolExecutor(6) as pool:
        assert set(pool.map(lambda _: words(read_pdf(short, "short.pdf")), range(24))) == {expected}


def test_pages_that_a_worker_read_make_the_same_document(monkeypatch):
    alone = read_pdf(BOOK, "book.pdf")

    def sent(work, jobs, workers):
        return (pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(work))(job))) for job in jobs)

    monkeypatch.setattr(parallel_reading, "in_parallel", sent)
    assert repr(read_pdf(BOOK, "book.pdf")) == repr(alone)


def test_a_script_needs_no_main_guard(tmp_path):
    (tmp_path / "book.pdf").write_bytes(BOOK)
    (tmp_path / "script.py").write_text(
        "import ratebook\nprint(ratebook.text('book.pdf', changes='accept').count('4.25'))"
    )
    run = subprocess.run(
        [sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert run.stdout == "30\n"
