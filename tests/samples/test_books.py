"""The samples, printed and read back."""

from collections import defaultdict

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


@pytest.mark.parametrize(("old", "new"), [*PAIRS, ("tr-96", "tr-12")])
def test_each_redline_verifies_and_fails_with_its_versions_swapped(old, new, tmp_path):
    pdf, docx = write_redline(old, new, [tmp_path / "r.pdf", tmp_path / "r.docx"], sources=SOURCES).files
    assert errors(pdf, old, new) == errors(docx, old, new) == []
    assert errors(docx, new, old) != []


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
