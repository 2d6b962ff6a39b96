"""A utility's own Word styles, and the page numbers stored in the contents."""

import io
from dataclasses import replace

import docx
import pdfplumber
from docx.shared import Pt

from ratebook.document.canonical import canonical
from ratebook.document.design import Design
from ratebook.read import read_data
from ratebook.write.docx import write_docx
from tests.office import converted, invalidities
from tests.write.books import book, schedule, table


def reference():
    """python-docx's template: Word's own headings, in the theme's font and blue."""
    file, saved = docx.Document(), io.BytesIO()
    file.styles["Normal"].font.name, file.styles["Normal"].font.size = "Arial", Pt(12)
    file.styles["Body Text"].paragraph_format.space_after = Pt(9)
    file.save(saved)
    return saved.getvalue()


def test_styles_take_the_look_of_the_reference_and_the_text_reads_back_the_same(tmp_path):
    plain = book(*schedule("AA-1", 1), table(("Name", "Rate"), ("Firm", "1.5")))
    data = write_docx(replace(plain, design=Design(word_styles=reference())))
    styles = docx.Document(io.BytesIO(data)).styles
    heading = styles["Heading 1"]
    assert (heading.font.name, heading.font.size, str(heading.font.color.rgb)) == (
        "Calibri",
        Pt(14),
        "365F91",
    )
    assert heading.paragraph_format.page_break_before
    assert styles["Body Text"].paragraph_format.space_after == Pt(9)
    assert styles.element.xpath("w:docDefaults//w:rFonts/@w:ascii | w:docDefaults//w:sz/@w:val") == [
        "Arial",
        "24",
    ]
    assert invalidities(data, tmp_path) == []
    assert canonical(read_data(data, "a.docx")) == canonical(read_data(write_docx(plain), "b.docx"))


def test_the_contents_have_the_pages_that_libreoffice_finds(tmp_path):
    rates = table(("Name", "Rate"), *((f"Customer {number}", "1.5") for number in range(70)))
    data = write_docx(book(*schedule("AA-1", 25), rates, *schedule("BB-1", 12)))
    printed = pdfplumber.open(io.BytesIO(converted({"a.docx": data}, "pdf", tmp_path)["a.docx"]))
    pages = [" ".join(page.extract_text().split()) for page in printed.pages]
    links = docx.Document(io.BytesIO(data)).element.xpath("//w:sdt//w:hyperlink")
    entries = [[part.text for part in link.iter("{*}t")] for link in links]
    assert len({number for _, number in entries}) > 3
    for name, number in entries:
        assert name in pages[int(number) - 1]
