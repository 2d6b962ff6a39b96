"""The samples, printed and read back."""

import shutil
from collections import defaultdict
from functools import cache

import pypdfium2
import pytest

from ratebook import build, verify_redline, write_redline
from ratebook.commands.redline import compare
from ratebook.document import Paragraph, Role
from ratebook.document.walk import text_of
from ratebook.sources import Project
from ratebook.versions import open_version
from tests.support import SOURCES

PROJECT = Project(SOURCES)
PAIRS = [(old.name, name) for name in PROJECT.cycles() if (old := PROJECT.open(name).superseded)]


def errors(file, old, new):
    report = verify_redline(file, old, new, sources=SOURCES)
    return [finding.message for finding in report.findings if finding.severity == "error"]


@pytest.fixture(scope="module")
def redline_files(tmp_path_factory):
    @cache
    def written(old, new):
        folder = tmp_path_factory.mktemp("redline")
        return write_redline(old, new, [folder / "r.pdf", folder / "r.docx"], sources=SOURCES).files

    return written


@pytest.mark.parametrize(("old", "new"), PAIRS)
def test_each_redline_verifies_and_fails_with_its_versions_swapped(old, new, redline_files):
    pdf, docx = redline_files(old, new)
    assert errors(pdf, old, new) == errors(docx, old, new) == []
    assert errors(docx, new, old) != []


def test_a_redline_over_sixteen_years_verifies(tmp_path):
    (docx,) = write_redline("tr-96", "tr-12", tmp_path / "r.docx", sources=SOURCES).files
    assert errors(docx, "tr-96", "tr-12") == []


def test_one_strike_taken_from_the_page_is_reported_with_its_figure(tmp_path, redline_files):
    path = shutil.copy(redline_files("tr-12", "tr-14-proposed")[0], tmp_path / "r.pdf")
    pdf = pypdfium2.PdfDocument(path.read_bytes())
    pages = ((number, page, page.get_textpage()) for number, page in enumerate(pdf, 1))
    number, page, text = next(each for each in pages if "Long-Term Firm PTP" in each[2].get_text_range())
    left, bottom, _, top = text.get_charbox(text.search("1.298").get_next()[0])
    drawn = ((shape, shape.get_bounds()) for shape in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH]))
    (strike,) = (shape for shape, box in drawn if box[0] < left < box[2] and bottom < box[1] < box[3] < top)
    text.close()
    page.remove_obj(strike)
    page.gen_content()
    pdf.save(path)
    (finding,) = verify_redline(path, "tr-12", "tr-14-proposed", sources=SOURCES).findings
    assert (finding.code, finding.origin.page, finding.found) == ("omitted-change", number, "$1.298")


def test_the_longest_book_reads_word_for_word_as_its_sources(tmp_path):
    (pdf,) = build("power-14", to=["pdf"], out=tmp_path, sources=SOURCES).files
    assert errors(pdf, "power-14", "power-14") == []


def test_schedules_sixteen_years_apart_are_paired():
    marked = compare(*(open_version(name, SOURCES) for name in ("tr-96", "tr-12"))).marked
    titles = [b for b in marked.blocks if isinstance(b, Paragraph) and b.role is Role.TITLE and b.label]
    labels = defaultdict(list)
    for title in titles:  # a schedule that moved has a title at each of its places
        labels[title.move or id(title)] += title.label
    pairs = {
        text_of(s for s in label if s.mark.in_old): text_of(s for s in label if s.mark.in_new)
        for label in labels.values()
    }
    kept = ["IR", "NT", "PTP", "IS", "IM", "UFT", "AF", "TGT", "IE"]
    assert {code: pairs[f"{code}-96"] for code in kept} == {code: f"{code}-12" for code in kept}
    assert [pairs[f"{code}-96"] for code in ("NTP", "RNF", "ET", "MT")] == [""] * 4
