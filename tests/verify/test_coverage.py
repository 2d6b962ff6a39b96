import pytest

from ratebook.verify.coverage import SUMMARY_TITLE
from tests.drawing import Sheet
from tests.verify.checking import check

TEXT = "It is due."


def codes(report):
    return [(finding.code, finding.severity) for finding in report.findings]


def test_a_scanned_page_is_never_verified():
    def pages():
        return [Sheet().lines(TEXT), Sheet().picture(0, 0, 612, 792), Sheet().lines("Signed.")]

    assert codes(check(pages(), pages(), pages())) == [("unread-page", "error")] * 3
    (finding,) = check(pages(), *[f"{TEXT}\n\nWhat the scan says.\n\nSigned."] * 2).findings
    assert finding.origin.page == 2
    assert "page 2" in finding.message
    assert "OCR" in finding.message


def test_ocr_text_serves_for_a_version_but_not_for_the_redline():
    scan = Sheet().picture(0, 0, 612, 792).show(72, 100, TEXT, state="3 Tr")
    assert codes(check(TEXT, scan, TEXT)) == [("not-compared", "warning")]
    assert codes(check(scan, TEXT, TEXT)) == [("unread-page", "error")]


def test_blank_files_prove_nothing():
    assert not check(Sheet(), Sheet(), Sheet()).passed()


@pytest.mark.parametrize(("old", "new", "missing"), [(TEXT, None, "new"), (None, TEXT, "old")])
def test_one_version_proves_half(old, new, missing):
    report = check(TEXT, old, new)
    assert codes(report) == [("version-missing", "warning")]
    assert f"no {missing} version" in report.findings[0].message
    assert (report.summary["verified"], report.summary[missing]) == (False, None)


def test_the_summary_counts_words_and_marks():
    summary = check("It is ~~not~~ due <u>by noon</u>.", "It is not due.", "It is due by noon.").summary
    assert (summary["verified"], summary["words"], summary["marks"]) == (True, 9, 2)


def test_running_heads_only_warn():
    def headed(head):
        return Sheet().write(72, 40, head, size=9).lines(TEXT)

    report = check(headed("Book [-2023-]{+2025+}"), headed("Book 2023"), headed("Book 2026"))
    assert codes(report) == [("running-head-differs", "warning")]
    assert (report.findings[0].expected, report.findings[0].found) == ("Book 2026", "Book 2025")


def test_a_closing_summary_is_set_aside_with_a_warning():
    marked = [Sheet().lines(TEXT), Sheet().lines(f"**{SUMMARY_TITLE}**", "One rate rose.", step=30)]
    assert codes(check(marked, TEXT, TEXT)) == [("not-compared", "warning")]


def test_margin_symbols_are_no_change():
    assert check(
        Sheet().lines("It is [-4.10-]{+4.25+}.").write(560, 100, "(I)"), "It is 4.10.", None
    ).passed()


def test_the_first_line_inside_a_narrow_margin_is_no_running_head():
    def printed(first):
        return Sheet().lines(first, top=47, left=36).lines(*["The charge applies."] * 3, top=90, left=36)

    old, new = printed("Firm service"), printed("Nonfirm service")
    assert not check(new, old, new).passed()
