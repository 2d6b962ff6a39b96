import pytest

from ratebook.commands.text import text
from tests.support import run
from tests.word import deleted, docx, inserted, p, r, tbl, tr

UNDERLINE = '<w:u w:val="single"/>'


def saved(tmp_path, body, **parts):
    path = tmp_path / "marked.docx"
    path.write_bytes(docx(body, **parts))
    return path


@pytest.mark.parametrize(
    "change", [deleted("52.69") + inserted("52.19"), r("52.69", "<w:strike/>") + r("52.19", UNDERLINE)]
)
def test_tracked_and_drawn_marks_come_apart_alike(tmp_path, change):
    path = saved(tmp_path, p("Pay ", change, " mills."), header=p("BP-14"))
    assert text(path) == "Pay [-52.69-]{+52.19+} mills.\n"
    assert text(path, changes="reject") == "Pay 52.69 mills.\n"
    assert text(path, changes="accept") == "Pay 52.19 mills.\n"


def test_a_clean_document_prints_plain_despite_its_underlines(tmp_path):
    assert text(saved(tmp_path, p(r("Rates", UNDERLINE)) + p("Pay monthly."))) == "Rates\n\nPay monthly.\n"


def test_a_deleted_row_shows_as_deleted(tmp_path):
    path = saved(tmp_path, tbl(tr("May", "1"), tr("June", "2", properties="<w:del/>")))
    assert text(path) == "May\t1\n[-June-]\t[-2-]\n"


def test_the_command_prints_a_side_and_owns_up_to_a_gap(tmp_path):
    result = run(
        "text", saved(tmp_path, p("Pay ", deleted("4"), inserted("5")) + "<w:altChunk/>"), "--accept"
    )
    assert (result.returncode, result.stdout) == (1, "Pay 5\n")
    assert "not read" in result.stderr


def test_both_flags_at_once_are_refused(tmp_path):
    result = run("text", saved(tmp_path, p("Pay.")), "--accept", "--reject")
    assert (result.returncode, result.stderr) == (2, "error: Choose --accept or --reject, not both.\n")
