"""Pages drawn with known figures, turned into pictures, and read back."""

import io
from functools import cache

import pypdf
import pypdfium2
import pytest
from PIL import Image

from ratebook.checks.outside import check_document
from ratebook.commands.verify import verify
from ratebook.document import Style, Table
from ratebook.document.walk import block_text, paragraphs, plain_text
from ratebook.inference.recognition import Recognition
from ratebook.read.pdf import read_pdf
from ratebook.read.pdf.geometry import Box
from ratebook.read.pdf.ocr import reading
from ratebook.read.pdf.ocr.tesseract import Recognised
from tests.drawing import Sheet, pdf
from tests.support import program

ROWS = [
    ["Charge", "Summer", "Winter"],
    ["Delivery", "$0.04817", "$0.03926"],
    ["Supply", "$0.07253", "$0.06148"],
    ["Total", "$0.12070", "$0.10047"],  # the winter rates add up to 0.10074
]
SENTENCE = "Each customer pays the charges below for all of the energy that is delivered."
PAPER = (500, 260)


def sheet():
    page = (
        Sheet(size=PAPER).lines(SENTENCE, top=80, left=50).table(ROWS, top=115, columns=(50, 170, 290, 410))
    )
    return page.lines(f"Meter fee {'.' * 50} $14.25", top=195, left=50)


def scanned(page, angle=0.0):
    picture = pypdfium2.PdfDocument(pdf(page))[0].render(scale=200 / 72, grayscale=True).to_pil()
    turned = picture.rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor=255)
    turned.save(output := io.BytesIO(), "PDF", resolution=200)
    return output.getvalue()


@cache
def read_scan(angle):
    program("tesseract")
    return read_pdf(scanned(sheet(), angle), "scan.pdf")


@pytest.mark.parametrize("angle", [1.2, 90], ids=["askew", "sideways"])
def test_a_scan_is_read_with_its_table_and_its_leaders(angle):
    document = read_scan(angle)
    table = next(block for block in document.blocks if isinstance(block, Table))
    assert [line.split("\t") for line in block_text(table).split("\n")][:4] == ROWS
    assert plain_text(document).replace(".", "").split()[-3:] == ["Meter", "fee", "$1425"]
    assert not document.unread
    assert all(Recognition(document).covers(paragraph.origin) for paragraph in paragraphs(document.blocks))


def test_a_typo_in_a_scan_is_found_and_said_to_rest_on_ocr():
    findings = {finding.code: finding for finding in check_document(read_scan(1.2)).findings}
    assert findings["read-by-ocr"].origin.page == 1
    assert (findings["total-mismatch"].found, findings["total-mismatch"].expected) == ("$0.10047", "$0.10074")
    assert "read by OCR" in findings["total-mismatch"].notes[-1]


def test_a_scanned_redline_is_never_verified(tmp_path):
    program("tesseract")
    for name, fee in [("old", "$104.25"), ("new", "$106.50"), ("marked", "[-$104.25-] {+$106.50+}")]:
        page = Sheet(size=PAPER).lines(SENTENCE, f"The fee is {fee} a month.", left=50)
        (tmp_path / f"{name}.pdf").write_bytes(scanned(page) if name == "marked" else pdf(page))
    report = verify(tmp_path / "marked.pdf", old=tmp_path / "old.pdf", new=tmp_path / "new.pdf")
    assert "unread-page" in [finding.code for finding in report.findings if finding.severity == "error"]


def test_a_struck_figure_in_a_scan_is_read_as_struck():
    program("tesseract")
    page = Sheet(size=PAPER).lines(SENTENCE, "The fee is [-$104.25-] $106.50 a month.", left=50)
    spans = [span for p in paragraphs(read_pdf(scanned(page), "scan.pdf").blocks) for span in p.content]
    kept = "".join(span.text for span in spans if Style.STRIKE not in span.style)
    assert kept.split()[-6:] == ["The", "fee", "is", "$106.50", "a", "month."]


@pytest.mark.parametrize(
    ("first", "second", "confidence", "doubtful"),
    [
        ("$0.04130", "$0.04130", 95, False),
        ("$0.04130", "$0.04150", 95, True),
        ("($0.04130)", "$0.04130", 95, True),
        ("$0.04130", "$0.04130", 40, True),
        ("$004130", "$004130", 95, True),
        ("$0,0413", "$0,0413", 95, True),
    ],
)
def test_which_figures_are_doubtful(monkeypatch, first, second, confidence, doubtful):
    one, other = (Recognised(text, Box(0, 0, 90, 30), 28, 40, confidence) for text in (first, second))
    monkeypatch.setattr(reading, "_second_reading", lambda *_: [other])
    assert bool(reading.confirmed("", Image.new("L", (99, 40)), 4, [one]).doubtful) is doubtful


def with_a_text_page(scan):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(pdf(Sheet().lines(SENTENCE))))
    writer.append(io.BytesIO(scan))
    writer.write(output := io.BytesIO())
    return output.getvalue()


@pytest.mark.parametrize(
    ("named", "said"), [("", "apt install tesseract-ocr"), ("false", "Tesseract failed")]
)
def test_without_a_working_tesseract_the_other_pages_are_read(monkeypatch, named, said):
    monkeypatch.setenv("RATEBOOK_TESSERACT", named and program(named))
    document = read_pdf(with_a_text_page(scanned(sheet())), "mixed.pdf")
    assert plain_text(document).strip() == SENTENCE
    assert [(gap.origin.page, said in gap.reason) for gap in document.unread] == [(2, True)]
