"""Laying out in parts, in workers and from the cache gives the same bytes as any other way."""

import subprocess
import sys

import pytest

from ratebook.document import Document
from ratebook.write.html import set_book
from ratebook.write.pdf import LayoutPool, write_pdf
from ratebook.write.pdf.split import split
from tests.support import ROOT, write_tree
from tests.write.books import PROSE, book, heading, line, schedule, title


class CountingLayoutPool(LayoutPool):
    def __init__(self):
        super().__init__(workers=0)
        self.html = ""

    def run(self, jobs):
        self.html += "".join(job.html for job in jobs)
        return super().run(jobs)


def two_schedules(first_length=1):
    return book(*schedule("AA-1", first_length), *schedule("BB-1", 1), line("Only in the second."))


@pytest.fixture(scope="module")
def cold():
    return write_pdf(two_schedules())


def test_a_rebuild_that_shifts_later_pages_equals_a_cold_build(tmp_path, cold):
    assert write_pdf(two_schedules(), cache=tmp_path) == cold
    pool = CountingLayoutPool()
    rebuilt = write_pdf(two_schedules(10), cache=tmp_path, pool=pool)
    assert "Only in the second." not in pool.html
    assert PROSE in pool.html
    assert rebuilt == write_pdf(two_schedules(10)) != cold

    pool = CountingLayoutPool()
    assert write_pdf(two_schedules(), cache=tmp_path, pool=pool) == cold
    assert pool.html == ""


def test_damaged_entries_are_rebuilt(tmp_path, cold):
    write_pdf(two_schedules(), cache=tmp_path)
    empty, cut, altered, swapped, other, *_ = sorted(tmp_path.iterdir())
    empty.write_bytes(b"")
    cut.write_bytes(cut.read_bytes()[:200])
    altered.write_bytes(altered.read_bytes().replace(b"612", b"300"))
    swapped.write_bytes(other.read_bytes())
    assert write_pdf(two_schedules(), cache=tmp_path) == cold


def test_a_cache_that_cannot_be_written_is_done_without(tmp_path, cold):
    (tmp_path / "file").write_text("in the way")
    assert write_pdf(two_schedules(), cache=tmp_path / "file") == cold


def test_a_changed_stylesheet_is_not_served_from_the_cache(tmp_path):
    document = Document((line("Text."),))
    before = write_pdf(document, cache=tmp_path / "cache")
    write_tree(tmp_path, {"templates/custom.css": "@page { size: A4 }"})
    assert write_pdf(document, cache=tmp_path / "cache", templates=tmp_path / "templates") != before


def test_workers_serve_an_unguarded_script_and_give_the_same_bytes(tmp_path, cold):
    script = f"""
import sys
sys.path.append({str(ROOT)!r})
from pathlib import Path
from ratebook.write.pdf import LayoutPool, write_pdf
from tests.write.books import *
print("started")
with LayoutPool(workers=1) as pool:
    pool.warm_up()
    document = book(*schedule("AA-1", 1), *schedule("BB-1", 1), line("Only in the second."))
    Path("out.pdf").write_bytes(write_pdf(document, pool=pool))
print("laid out here:", "weasyprint" in sys.modules)
"""
    write_tree(tmp_path, {"bin/script.py": script, "weasyprint.py": "open('ran', 'w')"})
    result = subprocess.run([sys.executable, "bin/script.py"], cwd=tmp_path, capture_output=True, text=True)
    assert (result.stdout, result.stderr) == ("started\nlaid out here: False\n", "")
    assert (tmp_path / "out.pdf").read_bytes() == cold
    assert not (tmp_path / "ran").exists()


def test_the_work_of_a_worker_that_dies_is_done_here(monkeypatch, cold):
    monkeypatch.setattr("ratebook.write.pdf.parallel_layout._START", "import sys; sys.stdin.buffer.read(8)")
    monkeypatch.setattr("ratebook.write.pdf.parallel_layout._WORTH_A_WORKER", 1)
    steps = []
    with LayoutPool(workers=2) as pool:
        assert write_pdf(two_schedules(), pool=pool, progress=lambda *step: steps.append(step)) == cold
    assert steps[0][0] < steps[-1][0] == steps[-1][1]


def parts_of(*blocks):
    return split(set_book(Document(blocks), paged=True).schedules[0].blocks)


def test_a_long_schedule_is_cut_at_its_main_sections():
    sections = [(heading(f"{n}.", "Section"), *[line(PROSE * 3, level=1)] * 50) for n in range(6)]
    parts = parts_of(title("AA-1", "Long"), *(block for section in sections for block in section))
    assert len(parts) > 1
    assert {part[0].tag for part in parts[1:]} == {"h2"}
    assert sum(map(len, parts)) == 1 + 6 * 51


def test_a_long_text_without_headings_is_cut_too_and_a_short_one_is_not():
    assert max(map(len, parts_of(*[line(PROSE * 3)] * 2000))) < 400
    assert len(parts_of(*schedule("AA-1", 40))) == 1
