"""The PDF of a Word redline."""

import pypdf

from ratebook import text, verify_redline, write_redline
from ratebook.document import PICTURE_TEXT, Document, Paragraph, Picture, Span
from ratebook.redline import redline
from ratebook.write.docx import write_docx
from ratebook.write.tracked.pdf import cut_and_closed
from ratebook.write.tracked.printing import print_copy
from tests.support import program, shared, write_tree
from tests.word import deleted, docx, field, inserted, p, tbl, tc, tr, unzipped, zipped
from tests.write.tracked.support import find
from tests.write.tracked.test_content import PICTURE, linking


def test_libreoffice_prints_it_with_marks_that_verify(tmp_path):
    program("soffice", "libreoffice")
    files = (
        unzipped(shared("pairs/small-old.docx").read_bytes()),
        unzipped(shared("pairs/small-new.docx").read_bytes()),
    )
    for parts in files:  # a second page, whose header and footer are its only changes
        page = p("Annex", properties="<w:pageBreakBefore/>").encode()
        parts["word/document.xml"] = parts["word/document.xml"].replace(b"<w:sectPr", page + b"<w:sectPr")
    write_tree(tmp_path, {"old.docx": zipped(files[0]), "new.docx": zipped(files[1])})
    old, new, marked = (tmp_path / name for name in ("old.docx", "new.docx", "marked.pdf"))
    write_redline(old, new, marked)
    assert "LibreOffice" in pypdf.PdfReader(marked).metadata.producer
    assert "[-2.-]{+3.+} Billing determinants" in text(marked)
    assert verify_redline(marked, old, new).passed()

    writer = pypdf.PdfWriter(clone_from=marked)
    writer.insert_blank_page(index=1)
    writer.write(marked)
    marked.write_bytes(cut_and_closed(marked.read_bytes(), changed_only=True, closing=b""))
    assert [bool(page.extract_text()) for page in pypdf.PdfReader(marked).pages] == [True, True]


def test_without_libreoffice_it_is_set_in_our_style_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr("ratebook.write.libreoffice.find_libreoffice", lambda: None)
    write_tree(tmp_path, {"old.docx": docx(p("Pay $4.")), "new.docx": docx(p("Pay $5."))})
    result = write_redline(tmp_path / "old.docx", tmp_path / "new.docx", tmp_path / "marked.pdf")
    assert "LibreOffice is not installed" in result.summary.notes[0]
    assert text(tmp_path / "marked.pdf").replace(" ", "") == "Pay[-$4-]{+$5+}.\n"


def test_the_printed_copy_strikes_a_deleted_picture_and_underlines_an_inserted_one():
    picture = Paragraph((Span(PICTURE_TEXT, picture=Picture("a", size=(100, 50))),))
    other = Paragraph((Span(PICTURE_TEXT, picture=Picture("b", size=(100, 50))),))
    copy = print_copy(write_docx(redline(Document((picture,)), Document((other,)))), "marked.docx")
    levels = [int(y) / 12_700 for y in find(copy, "//*[local-name()='wsp']//*[local-name()='off']/@y")]
    assert levels[0] == 25
    assert levels[1] > 50


def test_in_the_printed_copy_a_row_grows_to_show_its_deleted_text():
    fixed = '<w:trHeight w:val="240" w:hRule="exact"/>'
    body = tbl(
        tr(tc(p(deleted("$4.10"), inserted("$4.20"))), properties=fixed), tr("Total", properties=fixed)
    )
    assert find(print_copy(docx(body), "marked.docx"), "//@w:hRule") == ["atLeast", "exact"]


def test_the_printed_copy_strikes_text_without_deleting_it_which_libreoffice_would_miscount():
    copy = print_copy(docx(p("Pay ", deleted("$4.10"))), "marked.docx")
    assert not find(copy, "//w:del")
    assert find(copy, "//w:r[w:rPr/w:strike]/w:t/text()") == ["$4.10"]


def test_the_printed_copy_works_out_no_field_and_links_to_no_outside_file():
    body = p(field("DATE", "1 May 2020"), field("PAGE", "1"), PICTURE)
    copy = print_copy(linking(body, "elsewhere/map.png"), "marked.docx")
    assert find(copy, "//w:instrText/text()") == [" PAGE "]
    assert find(copy, "//w:t/text()") == ["1 May 2020", "1"]
    assert b"elsewhere" not in unzipped(copy)["word/_rels/document.xml.rels"]
