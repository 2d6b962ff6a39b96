import json
import subprocess
import zipfile
from dataclasses import replace

import pypdfium2
import pytest

from ratebook.commands.redline import compare, redline
from ratebook.document import Mark, Origin, Span, Unread
from ratebook.document.walk import paragraphs, text_of
from ratebook.errors import InputError
from ratebook.notation.tokens import tokenize
from ratebook.read import read_document
from ratebook.versions import Version, open_version
from tests.office import converted
from tests.redline.support import document
from tests.support import program, run, shared, write_tree

BOOK = """\
# Network rate

Network service costs ${} per kW.

# Hourly rate

Hourly service is sold by the hour.
"""


@pytest.fixture
def folder(tmp_path):
    return write_tree(tmp_path, {"old.md": BOOK.format("1.298"), "new.md": BOOK.format("1.540")})


def pdf_text(path):
    return " ".join(
        " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)).split()
    )


def test_the_extension_picks_the_form(folder):
    options = ("--author", "Rates office", "--date", "2013-01-02")
    result = run("redline", "old.md", "new.md", "-o", "r.json", "-o", "r.DOCX", *options, cwd=folder)
    assert (result.returncode, result.stdout.splitlines()[0]) == (
        0,
        "1 change from old.md to new.md: 1 rate increase.",
    )
    assert json.loads((folder / "r.json").read_text())["changes"][0]["new"] == "$1.540"
    with zipfile.ZipFile(folder / "r.DOCX") as archive:
        assert 'w:author="Rates office" w:date="2013-01-02' in archive.read("word/document.xml").decode()


def test_the_default_files_go_under_build_and_the_pdf_can_be_cut_and_summed_up(folder, monkeypatch):
    monkeypatch.chdir(folder)
    files = redline("old.md", "new.md", summary=True, changed="schedules").files
    assert [path.as_posix() for path in files] == [
        f"build/redline/old-to-new.{e}" for e in ("html", "docx", "pdf")
    ]
    text = pdf_text(files[-1])
    assert "Summary of changes (not part of the filed text)" in text
    assert "Network service costs" in text
    assert "sold by the hour" not in text


@pytest.mark.parametrize(
    ("output", "options", "message"),
    [
        ("r.rtf", {}, "does not end in one of"),
        ("new.md", {}, "is an input"),
        ("r.html", {"summary": True}, "shapes the PDF"),
        ("r.html", {"only": "Nowhere"}, "Neither version has a schedule"),
    ],
)
def test_a_request_that_cannot_be_met_writes_nothing(folder, output, options, message):
    with pytest.raises(InputError, match=message):
        redline(folder / "old.md", folder / "new.md", folder / output, **options)
    assert sorted(path.name for path in folder.iterdir()) == ["new.md", "old.md"]
    assert (folder / "new.md").read_text() == BOOK.format("1.540")


def test_a_redline_given_as_a_version_is_accepted(folder):
    (folder / "marked.md").write_text(BOOK.replace("${}", "~~$1.298~~<u>$1.540</u>"))
    summary = redline(folder / "marked.md", folder / "new.md", folder / "r.json").summary
    assert summary.entries == ()
    assert "marked.md is itself a redline" in summary.notes[0]


def test_what_was_not_read_is_never_passed_in_silence():
    whole = Version("a.pdf", document("Pay the rate."), ())
    gap = (Unread("the page is a scan", Origin(page=2)),)
    partial = Version("b.pdf", document("Pay the rate.", unread=gap), ())
    assert compare(whole, partial).summary.warnings == (
        "b.pdf was not compared in full: page 2: the page is a scan.",
    )
    with pytest.raises(InputError, match="no text that can be compared"):
        compare(whole, replace(partial, document=document(unread=gap)))


def small_pair():
    return shared("pairs/small-old.docx"), shared("pairs/small-new.docx")


def test_the_small_pair_shows_its_changes_and_nothing_else(tmp_path):
    entries = redline(*small_pair(), tmp_path / "r.json").summary.entries
    assert [(e.change.kind, e.change.old, e.change.new[:26]) for e in entries] == [
        ("increase", "$1,234,567", "$1,284,567"),
        ("increase", "35.64", "35.81"),
        ("reduction", "4.20", "-4.20"),
        ("increase", "1.95", "2.04"),
        ("formatting", "must", "must"),
        ("new", "", "2. New eligibility test"),
        ("renumbered", "2.", "3."),
        ("renumbered", "3.", "4."),
        ("new", "", "November | 40.30 | 31.39"),
        ("increase", "52.19", "52.69"),
        ("new", "", "Tier\nA\nB"),
        ("moved", "", "Sales under this schedule "),
        ("wording", "PF-24", "PF-26"),
        ("wording", "October 1, 2023", "October 1, 2025"),
    ]


def marked_length(redlined):
    pieces = (piece for line in paragraphs(redlined.blocks) for piece in (*line.label, *line.content))
    return sum(len(p.text) for p in pieces if isinstance(p, Span) and p.mark is not Mark.NONE)


@pytest.mark.parametrize("case", ["power", "transmission"])
@pytest.mark.parametrize(("form", "limit"), [("docx", 1.10), ("pdf", 1.20)])
def test_we_mark_little_more_than_the_true_edit_and_only_whole_figures(case, form, limit):
    folder = shared(f"redlines/{case}")
    ours = compare(*(open_version(folder / f"{side}.{form}", folder) for side in ("old", "new"))).marked
    assert 1 <= marked_length(ours) / marked_length(read_document(folder / "honest.docx")) <= limit
    for line in paragraphs(ours.blocks):
        for side in ([s for s in line.content if s.mark.in_old], [s for s in line.content if s.mark.in_new]):
            tokens = tokenize(text_of(side))
            for span in (span for span in side if span.mark is not Mark.NONE and span.text.strip()):
                assert set(tokenize(span.text.strip())) - {" "} <= set(tokens)


@pytest.mark.parametrize("case", ["redlines/power/", "redlines/transmission/"])
def test_pandoc_gets_both_versions_back(case, tmp_path):
    def pandoc_words(path, *options):
        command = [program("pandoc"), path, "--to", "plain", "--wrap", "none", *options]
        text = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
        return [word for word in text.split() if word.strip("-+|=")]

    old, new = shared(f"{case}old.docx"), shared(f"{case}new.docx")
    redline(old, new, tmp_path / "r.docx")
    assert pandoc_words(tmp_path / "r.docx", "--track-changes=reject") == pandoc_words(old)
    assert pandoc_words(tmp_path / "r.docx", "--track-changes=accept") == pandoc_words(new)


def test_libreoffice_opens_the_revisions(tmp_path):
    redline(*small_pair(), tmp_path / "r.docx", author="Rates office")
    opened = converted({"r.docx": (tmp_path / "r.docx").read_bytes()}, "fodt", tmp_path)["r.docx"].decode()
    assert opened.count("<text:insertion>") >= 10
    assert opened.count("<text:deletion>") >= 8
    assert "<dc:creator>Rates office</dc:creator>" in opened
