"""The PDF of a Word redline."""

import pypdf
import pytest

from ratebook import text, verify_redline, write_redline
from ratebook.document import PICTURE_TEXT, Document, Paragraph, Picture, Span
from ratebook.redline import redline
from ratebook.write.docx import write_docx
from ratebook.write.libreoffice import PrintError
from ratebook.write.tracked.pdf import cut_and_closed
from ratebook.write.tracked.printing import print_copy
from tests.drawing import Sheet, pdf
from tests.read.docx.test_numbering import in_list, level, numbering
from tests.support import program, shared, write_tree
from tests.word import deleted, docx, field, inserted, p, r, tbl, tc, tr, unzipped, zipped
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


def redline_printed_as(sheet, folder, monkeypatch):
    monkeypatch.setattr("ratebook.write.libreoffice.find_libreoffice", lambda: "soffice")
    monkeypatch.setattr("ratebook.write.tracked.pdf.print_to_pdf", lambda *_: pdf(sheet))
    write_tree(folder, {"old.docx": docx(p("Pay $4 a day.")), "new.docx": docx(p("Pay $5 a day."))})
    return write_redline(*(folder / name for name in ("old.docx", "new.docx", "marked.pdf"))).summary


def test_a_print_that_verifies_is_kept(tmp_path, monkeypatch):
    sheet = Sheet().lines("Pay [-$4-] {+$5+} a day.")
    assert redline_printed_as(sheet, tmp_path, monkeypatch).warnings == ()
    assert (tmp_path / "marked.pdf").read_bytes() == pdf(sheet)


def test_a_print_that_hides_a_change_gives_way_to_our_style(tmp_path, monkeypatch):
    (warning,) = redline_printed_as(Sheet().lines("Pay {+$5+} a day."), tmp_path, monkeypatch).warnings
    assert "is set in ratebook's style" in warning
    assert "page 1, `$4`" in warning
    assert verify_redline(*(tmp_path / name for name in ("marked.pdf", "old.docx", "new.docx"))).passed()


def test_where_neither_verifies_the_print_is_kept_with_a_warning(tmp_path, monkeypatch):
    monkeypatch.setattr("ratebook.write.pdf.write_pdf", lambda *_, **__: pdf(Sheet().lines("Pay nothing.")))
    sheet = Sheet().lines("Pay {+$5+} a day.")
    (warning,) = redline_printed_as(sheet, tmp_path, monkeypatch).warnings
    assert "does not pass `ratebook verify`" in warning
    assert (tmp_path / "marked.pdf").read_bytes() == pdf(sheet)


def printed_lines(body):
    """The printed copy's paragraphs, with the marks that it draws."""
    copy = print_copy(docx(body, numbering=numbering(level(0, "decimal", "%1."))), "marked.docx")

    def drawn(run):
        words = "".join(text.text for text in run.iter("{*}t"))
        if not words or run.find(".//{*}color") is None:
            return words
        return f"{{+{words}+}}" if run.find(".//{*}u").values() == ["single"] else f"[-{words}-]"

    return ["".join(map(drawn, paragraph.iter("{*}r"))) for paragraph in find(copy, "//w:p")]


@pytest.mark.parametrize(
    ("mark", "wanted"),
    [
        ("ins", ["1.Pay", "{+2.+}now", "[-2.-]{+3.+}Sign"]),
        ("del", ["1.Pay", "[-2.-]now", "[-3.-]{+2.+}Sign"]),
    ],
)
def test_an_item_that_is_split_or_joined_keeps_its_label_at_its_start(mark, wanted):
    body = p("Pay", properties=in_list(), mark=mark) + p("now", properties=in_list())
    assert printed_lines(body + p("Sign", properties=in_list())) == wanted


def test_numbering_fields_are_typed_since_libreoffice_prints_none():
    body = p(inserted(field("LISTNUM")), "Pay") + p(field("LISTNUM"), "Sign")
    assert printed_lines(body) == ["{+1)+}Pay", "[-1)-]{+2)+}Sign"]


def test_the_symbol_font_is_printed_as_the_letters_that_it_shows():
    assert printed_lines(p("a ", r("a S", '<w:rFonts w:ascii="Symbol"/>'))) == ["a α Σ"]


def test_inserted_text_loses_a_strike_of_its_own():
    copy = print_copy(docx(p(inserted(r("void", "<w:strike/>")))), "marked.docx")
    assert find(copy, "//w:strike/@w:val") == ["0"]


@pytest.mark.parametrize(("fill", "grows"), [("<x:noFill/>", True), ("<x:solidFill/>", False)])
def test_a_text_box_that_nobody_sees_grows_to_show_its_text(fill, grows):
    shape = f"<x:spPr>{fill}<x:ln><x:noFill/></x:ln></x:spPr><x:txbx/><x:bodyPr><x:noAutofit/></x:bodyPr>"
    body = p(f"<w:r><w:drawing><x:anchor><x:wrapNone/><x:wsp>{shape}</x:wsp></x:anchor></w:drawing></w:r>")
    assert bool(find(print_copy(docx(body), "marked.docx"), "//*[local-name()='spAutoFit']")) is grows


@pytest.mark.parametrize(("revise", "line"), [(inserted, b'u="sng"'), (deleted, b'strike="sngStrike"')])
def test_a_changed_chart_has_its_labels_marked(revise, line):
    chart = '<w:r><w:drawing><x:inline><x:chart r:id="target"/></x:inline></w:drawing></w:r>'
    copy = print_copy(linking(p(revise(chart)), "chart1.xml", "<chartSpace/>"), "marked.docx")
    assert line in unzipped(copy)["word/chart1.xml"]


def test_a_change_that_no_line_would_show_is_not_printed():
    diagram = "<w:r><w:drawing><x:inline><x:relIds/></x:inline></w:drawing></w:r>"
    print_copy(docx(p(diagram)), "marked.docx")
    with pytest.raises(PrintError, match="a SmartArt diagram"):
        print_copy(docx(p(deleted(diagram))), "marked.docx")
