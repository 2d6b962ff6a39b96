import io
import random

import pypdf
import pytest

from ratebook.errors import InputError
from ratebook.read.pdf import file, read_pdf
from tests.drawing import Sheet, pdf, width
from tests.read.pdf.reading import read, words
from tests.support import shared

TEXT = ["The monthly charge is payable by every customer that takes service here."] * 12


@pytest.fixture(autouse=True)
def without_ocr(monkeypatch):
    monkeypatch.setenv("RATEBOOK_TESSERACT", "")


def unread_pages(document):
    return [gap.origin.page for gap in document.unread]


def test_a_scan_is_unread_even_with_a_docket_stamp():
    stamp = "Document Accession 20240102-5001 Filed Date 01/02/2024 by the office of the secretary"
    scan = Sheet().picture(0, 0, 612, 792).lines(stamp, stamp, top=20).write(72, 780, stamp)
    assert unread_pages(read(Sheet().lines(*TEXT), scan)) == [2]


def test_a_background_is_no_scan():
    first, last = (Sheet().picture(100, 90, 500, 600, shade=240) for _ in range(2))
    assert not read(first.lines(*TEXT), last.lines("Signed.")).unread


def test_a_font_without_a_character_map_is_unread():
    writer = pypdf.PdfWriter(clone_from=shared("redlines/power/old.pdf"))
    for font in writer.pages[0]["/Resources"]["/Font"].values():
        del font.get_object()["/ToUnicode"]
    writer.write(broken := io.BytesIO())
    assert unread_pages(read_pdf(broken.getvalue(), "old.pdf")) == list(range(1, 8))


LEFT, RIGHT = 72 + width("It is "), 72 + width("It is not")


@pytest.mark.parametrize(
    "draw",
    [
        lambda sheet: sheet.show(LEFT, 100, "not", state="1 1 1 rg"),
        lambda sheet: sheet.show(LEFT, 100, "not", state="3 Tr"),
        lambda sheet: sheet.show(LEFT, 100, "not", state="1 Tz"),
        lambda sheet: sheet.show(LEFT, 100, "not", size=0.5),
        lambda sheet: sheet.show(LEFT, 100, "not", state="0 0 9 9 re W n"),
        lambda sheet: sheet.show(LEFT, 100, "not").box(LEFT - 1, 89, RIGHT + 1, 104),
        lambda sheet: sheet.show(LEFT, 100, "not").picture(LEFT - 1, 89, RIGHT + 1, 104, shade=255),
    ],
    ids=["white", "unpainted", "squashed", "tiny", "clipped", "under a box", "under a picture"],
)
def test_text_that_cannot_be_seen_is_set_aside(draw):
    document = read(draw(Sheet().show(72, 100, "It is").show(RIGHT + 3, 100, "due.")))
    assert words(document) == "It is due."
    assert [aside.text for aside in document.aside if aside.kind == "hidden-text"] == ["not"]


def encrypted():
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(pdf(Sheet().lines(*TEXT))))
    writer.encrypt("secret")
    writer.write(output := io.BytesIO())
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (bytes, "empty"),
        (lambda: pdf(Sheet().lines(*TEXT))[:-400], "truncated"),
        (lambda: b"%PDF-1.4\nnothing\n%%EOF", "damaged"),
        (encrypted, "encrypted"),
    ],
)
def test_a_file_that_cannot_be_opened(make, cause):
    with pytest.raises(InputError, match=cause):
        read_pdf(make(), "bad.pdf")


def test_too_many_pages(monkeypatch):
    monkeypatch.setattr(file, "MAX_PAGES", 2)
    with pytest.raises(InputError, match="limit of 2 pages"):
        read(Sheet(), Sheet(), Sheet())


def test_damage_gives_a_document_or_a_plain_refusal():
    rows = [["Month", "Peak", "Off-peak"], ["May", "[-21.00-]{+21.62+}", "13.08"], ["June", "22.73", "14.57"]]
    whole = pdf(Sheet().table(rows).lines(*TEXT[:3], top=200).picture(72, 300, 200, 400))
    dice, opened = random.Random(1), 0
    for _ in range(150):
        data = bytearray(whole)
        for _ in range(dice.choice([2, 10, 40])):
            data[dice.randrange(len(data))] = dice.choice(b"0123456789-. 9\n/(")
        try:
            opened += bool(read_pdf(bytes(data), "damaged.pdf").blocks)
        except InputError:
            continue
    assert opened > 50
