"""What `import` makes of PDF and Word files: units, names, frames, pictures, comments, and its proof."""

import io
from dataclasses import replace
from datetime import date

import pytest
import yaml
from PIL import Image

from ratebook.commands import import_
from ratebook.commands.import_ import import_document
from ratebook.document import PICTURE_TEXT, Comment, Document, Origin, Paragraph, Picture, Role, Span
from ratebook.document.walk import map_spans, paragraphs, plain_text
from ratebook.read import read_data
from ratebook.sources import Project
from tests import word
from tests.drawing import Sheet, pdf

ROWS = [
    ["Charge", "Summer", "Winter"],
    ["Basic charge, per month", "$12.50", "$12.50"],
    ["Energy, per kWh", "$0.09534 (I)", "$0.08217 (R)"],
    ["Demand, per kW", "$6.12", "See Rider 4"],
]
PROSE = [
    "This schedule is open to every small business that takes service at one meter.",
    "A late payment charge of $4.75 per month applies to each bill that is overdue.",
]


def sheet():
    page = Sheet().lines("Cascade Valley Power Company", "Effective: March 1, 2031", top=40)
    return page.lines("**SCHEDULE 7 SMALL BUSINESS**", *PROSE, top=120, step=24).table(
        ROWS, top=220, columns=(72, 240, 350, 460)
    )


def imported(place, name, data):
    (place / name).write_bytes(data)
    report = import_document(place / name, place / "sources" / "book")
    return report, Project(place / "sources").open("book")


def errors(report):
    return [(finding.code, finding.expected) for finding in report.findings if finding.severity == "error"]


def test_rates_have_units_and_names_and_the_cycle_its_publisher_and_date(tmp_path):
    report, book = imported(tmp_path, "sheet.pdf", pdf(sheet()))
    assert errors(report) == []
    figures = {
        figure.name.partition(".")[2].rpartition("[")[2]: figure.unit for figure in book.document.figures
    }
    assert figures == {
        "late_payment_charge": "$/mo",
        "Basic charge, per month].summer": "$/mo",
        "Basic charge, per month].winter": "$/mo",
        "Energy, per kWh].summer": "$/kWh",
        "Energy, per kWh].winter": "$/kWh",
        "Demand, per kW].summer": "$/kW",
    }
    settings = yaml.safe_load((tmp_path / "sources/book/cycle.yaml").read_text(encoding="utf-8"))
    assert (settings["publisher"], settings["effective"]) == (
        "Cascade Valley Power Company",
        date(2031, 3, 1),
    )


def test_namesakes_are_told_apart_by_their_heads(tmp_path):
    seasons = (
        f"## {name}\n\nEnergy Charge: {rate}¢ per kWh\n\n"
        for name, rate in [("Summer", 9.5), ("Winter", 8.2)]
    )
    _, book = imported(tmp_path, "rates.md", ("# Rates\n\n" + "".join(seasons)).encode())
    assert [(figure.name, figure.unit) for figure in book.document.figures] == [
        ("rates.summer_energy_charge", "cents/kWh"),
        ("rates.winter_energy_charge", "cents/kWh"),
    ]
    assert "Energy Charge: 9.5¢ per kWh" in plain_text(book.document)


def misreading(monkeypatch, change):
    monkeypatch.setattr(import_, "read_data", lambda data, name: change(read_data(data, name)))


@pytest.mark.parametrize("misread", ["", "$4.57", "$4. 75"], ids=["dropped", "changed", "split"])
@pytest.mark.parametrize("name", ["sheet.pdf", "sheet.docx"])
def test_a_figure_that_the_reader_loses_is_an_error(tmp_path, monkeypatch, name, misread):
    data = pdf(sheet()) if name.endswith("pdf") else word.docx("".join(map(word.p, PROSE)))
    misreading(
        monkeypatch,
        lambda read: map_spans(
            read, lambda s: replace(s, text=s.text.replace("$4.75", misread), glyphs=None)
        ),
    )
    assert errors(imported(tmp_path, name, data)[0]) == [("import-difference", "4.75")]


@pytest.mark.parametrize("taken_for", ["a running head", "contents"])
def test_a_price_that_the_reader_takes_for_furniture_is_an_error(tmp_path, monkeypatch, taken_for):
    def misplace(read):
        first, priced = read.blocks
        if taken_for == "contents":
            return replace(read, blocks=(first, replace(priced, role=Role.CONTENTS)))
        return replace(read, blocks=(first,), running=(priced,))

    misreading(monkeypatch, misplace)
    assert errors(imported(tmp_path, "sheet.md", "\n\n".join(PROSE).encode())[0]) == [
        ("import-difference", "$4.75")
    ]


def picture(form, media_type):
    Image.new("RGB", (300, 150), "teal").save(file := io.BytesIO(), form)
    return Picture("digest", file.getvalue(), media_type, (144.0, 72.0), 'The "north" area')


def as_read(monkeypatch, *blocks, comments=()):
    monkeypatch.setattr(import_, "read_data", lambda *_: Document(blocks, comments=comments))


@pytest.mark.parametrize(("form", "suffix"), [("PNG", "png"), ("JPEG", "jpg"), ("GIF", "png")])
def test_a_picture_is_kept_at_its_size(tmp_path, monkeypatch, form, suffix):
    shown = Span(PICTURE_TEXT, picture=picture(form, f"image/{form.lower()}"))
    as_read(monkeypatch, Paragraph((Span(PROSE[0]),)), Paragraph((shown,)))
    report, book = imported(tmp_path, "map.txt", b"map")
    (kept,) = (
        span.picture for line in paragraphs(book.document.blocks) for span in line.content if span.picture
    )
    assert (errors(report), kept.size, kept.description) == ([], (144, 72), "The ”north” area")
    assert [path.suffix for path in (tmp_path / "sources/book/pictures").iterdir()] == [f".{suffix}"]


def test_a_picture_that_cannot_print_is_saved_and_reported(tmp_path, monkeypatch):
    equation = Span(PICTURE_TEXT, picture=Picture("digest", b"metafile", "image/x-wmf"))
    as_read(monkeypatch, Paragraph((Span("The rate is "), equation, Span(" in all."))))
    report, _ = imported(tmp_path, "rate.txt", b"rate")
    assert errors(report) == [("import-difference", "[picture]")]
    assert (tmp_path / "sources/book/pictures/schedule_1.wmf").read_bytes() == b"metafile"


def test_a_comment_stands_under_its_paragraph_and_does_not_print(tmp_path, monkeypatch):
    places = [Origin("a.docx", element=("word/document.xml", rank)) for rank in range(3)]
    labels = zip(("1.", "2.", "3."), ("Pay on time.", "Pay in full.", "Keep the bill."), places, strict=True)
    items = [Paragraph((Span(text),), Role.ITEM, 1, (Span(label),), origin=at) for label, text, at in labels]
    as_read(
        monkeypatch,
        *items,
        comments=(Comment("Counsel", "Too strict --> ask.", "in full", "2031-03-01T09:00", places[1]),),
    )
    report, book = imported(tmp_path, "a.txt", b"a")
    source = (tmp_path / "sources/book/schedule.md").read_text(encoding="utf-8")
    assert (
        source.index("Pay in full")
        < source.index("<!-- Counsel, 2031-03-01, on “in full”: Too")
        < source.index("Keep")
    )
    assert (errors(report), plain_text(book.document)) == (
        [],
        "1. Pay on time.\n\n2. Pay in full.\n\n3. Keep the bill.\n",
    )


def test_the_call_of_a_note_is_no_digit_of_its_figure(tmp_path):
    report, book = imported(
        tmp_path, "fees.md", b"Fee\tPer month\nMeter\t$25<sup>1</sup>\nLamp\t$7\nPole\t$9\n"
    )
    assert (errors(report), sorted(figure.value for figure in book.document.figures)) == ([], [7, 9, 25])


def test_the_feet_of_sheets_are_left_out_and_still_date_the_cycle(tmp_path, monkeypatch):
    def page(number):
        foot = f"Issued: February {number}, 2031\tEffective: March 1, 2031"
        return [Paragraph((Span(text),), origin=Origin("a.pdf", page=number)) for text in (*PROSE, foot)]

    as_read(monkeypatch, *page(1), *page(2), *page(3))
    report, book = imported(tmp_path, "a.txt", b"a")
    assert (errors(report), plain_text(book.document).strip().split("\n\n")) == ([], PROSE * 3)
    assert book.cycle.period.effective == date(2031, 3, 1)
    assert "Issued: February 2, 2031 Effective: March 1, 2031" in report.findings[-1].notes
