"""What a Document carries of a page besides its words."""

import io

import pydyf
import pytest
from PIL import Image, ImageDraw, ImageFont
from pypdf.generic import DecodedStreamObject, NameObject

from ratebook import verify_redline
from ratebook.document import Style
from ratebook.errors import InputError
from ratebook.read.pdf import read_pdf
from ratebook.read.pdf.pictures import page_pictures
from tests.drawing import Sheet, pdf, width
from tests.read.pdf.reading import asides, edited, pdf_object, read, sides, spans, words

TEXT = ["The monthly charge is payable by every customer that takes service here."] * 4


def test_each_character_has_its_place_and_guessed_spaces_are_known():
    (span,) = spans(read(Sheet().show(72, 100, "per kW").show(72 + width("per kW "), 100, "month")))
    assert span.text == "per kW month"
    assert span.glyphs.guessed == (6,)
    assert list(span.glyphs.edges) == pytest.approx([72 + width(span.text[:n]) for n in range(13)], abs=0.1)


def test_a_span_ends_where_the_painting_jumps():
    sheet = Sheet().show(72, 100, "one ").show(72, 200, "three").show(72 + width("one "), 100, "two")
    painted = sorted(spans(read(sheet)), key=lambda span: span.glyphs.painted)
    assert [span.text.strip() for span in painted] == ["one", "three", "two"]


def test_tags_give_the_authors_order():
    sheet = Sheet()
    for tag, word in enumerate(["third", "first", "second"]):
        sheet.raw(f"/P <</MCID {tag}>> BDC").show(72, 100 + 40 * tag, word).raw("EMC")

    def add_tree(writer):
        tree = pdf_object(
            "<</Type/StructTreeRoot /K [<</S/P /K [1 <</S/Link /K 2>> <</Type/MCR /MCID 0>>]>>]>>"
        )
        tree["/K"][0][NameObject("/Pg")] = writer.pages[0].indirect_reference
        writer.root_object[NameObject("/StructTreeRoot")] = tree

    document = read_pdf(edited(pdf(sheet), add_tree), "tagged.pdf")
    order = document.printed.tag_order(1)
    assert [s.text for s in sorted(spans(document), key=lambda s: order[s.glyphs.tag])] == [
        "first",
        "second",
        "third",
    ]
    assert read(sheet).printed.tag_order(1) == {}


@pytest.mark.parametrize("spacing", [2, 3, 5])
def test_letter_spacing_makes_no_spaces(spacing):
    assert words(read(Sheet().show(72, 100, "GENERAL SERVICE", state=f"{spacing} Tc"))) == "GENERAL SERVICE"
    sheet, x = Sheet(), 72
    for letter in "GENERAL SERVICE":
        sheet.show(x, 100, letter.strip())
        x += width(letter) + spacing
    assert words(read(sheet)) == "GENERAL SERVICE"


def test_single_figures_in_a_row_stay_apart():
    assert words(read(Sheet().show(72, 100, "12345", state="6 Tc"))) == "1 2 3 4 5"


def test_a_space_after_an_overhanging_letter():
    sheet = Sheet().show(72, 100, "if", font="T").show(72 + width("if", font="T") + 2.2, 100, "any", font="T")
    assert words(read(sheet)) == "if any"


@pytest.mark.parametrize(
    ("size", "rise", "style"), [(7, 4, "SUPERSCRIPT"), (11, 4, "SUPERSCRIPT"), (7, -2, "SUBSCRIPT")]
)
def test_raised_and_lowered_text(size, rise, style):
    sheet = (
        Sheet().show(72, 100, "Multiply by 10").show(72 + width("Multiply by 10"), 100 - rise, "6", size=size)
    )
    assert [(s.text, s.style) for s in spans(read(sheet))] == [
        ("Multiply by 10", Style.PLAIN),
        ("6", Style[style]),
    ]


def test_small_type_beside_a_heading_is_not_lowered_and_its_border_is_no_mark():
    sheet = Sheet().show(72, 104, "Fee: $5", size=9).show(330, 100, "Commercial rate schedules", size=14)
    assert {span.style for span in spans(read(sheet.rule(72, 108, 250, 108)))} == {Style.PLAIN}


def test_a_link_keeps_its_address():
    action = pydyf.Dictionary({"S": "/URI", "URI": pydyf.String("https://example.org/a")})
    left = 72 + width("See ")
    sheet = Sheet().show(72, 100, "See here.").annotate("Link", left, 90, left + width("here"), 103, A=action)
    assert [(s.text, s.address) for s in spans(read(sheet)) if s.address] == [
        ("here", "https://example.org/a")
    ]


@pytest.mark.parametrize(
    ("glyph", "drop", "old", "new"),
    [("~", 6, "It is due.", "It is not due."), ("-", 0, "It is not due.", "It is due.")],
)
def test_a_line_that_is_a_row_of_glyphs(glyph, drop, old, new):
    sheet = Sheet().show(72, 100, "It is not due.")
    count = round(width("not") / width(glyph))
    assert sides(sheet.show(72 + width("It is ") - 1, 100 + drop, glyph * count)) == (old, new)


def test_a_row_of_hyphens_under_a_heading_is_text():
    assert words(read(Sheet().lines("Rates", "--------", step=11))) == "Rates --------"


SQUARE = "q 0.6 w 72 691 9 9 re S Q"
CIRCLE = (
    "q 72 695 m 72 697.5 74 699.5 76.5 699.5 c 79 699.5 81 697.5 81 695 c "
    "81 692.5 79 690.5 76.5 690.5 c 74 690.5 72 692.5 72 695 c S Q"
)


@pytest.mark.parametrize(
    ("drawn", "character"),
    [
        (SQUARE, "☐"),
        (f"{SQUARE} 72 691 m 81 700 l S 72 700 m 81 691 l S", "☒"),
        (f"{SQUARE} BT /R 9 Tf 73.5 692 Td (X) Tj ET", "☒"),
        (CIRCLE, "○"),
        (f"{CIRCLE} 74.5 693 4 4 re f", "●"),
    ],
)
def test_a_drawn_box_or_button_is_a_character(drawn, character):
    document = read(Sheet().raw(drawn).show(88, 100, "Budget plan"))
    assert words(document) == f"{character} Budget plan"
    assert not asides(document, "drawing")


@pytest.mark.parametrize(
    ("state", "flags", "character"), [("Off", 0, "☐"), ("Yes", 0, "☒"), ("A", 1 << 15, "●")]
)
def test_a_form_field(state, flags, character):
    sheet = (
        Sheet()
        .show(88, 100, "Budget plan")
        .annotate("Widget", 72, 92, 81, 101, FT="/Btn", AS=f"/{state}", Ff=flags)
    )
    sheet.annotate("Widget", 160, 90, 220, 103, FT="/Tx", V=pydyf.String("$40"))
    assert words(read(sheet)) == f"{character} Budget plan $40"


def graphics(sheet):
    return [(a.kind, a.content[0].picture.digest, a.content[0].style) for a in read(sheet).aside if a.content]


def test_a_drawing_is_the_same_wherever_it_stands_and_differs_with_its_shape():
    def territory(corner, down=0):
        return graphics(
            Sheet().lines(*TEXT).raw(f"1 0 0 1 0 {-down} cm 100 400 m 130 600 l {corner} 580 l h S")
        )

    assert [kind for kind, _, _ in territory(300)] == ["drawing"]
    assert territory(300) == territory(300, down=50) != territory(310)


def test_pale_outlines_are_a_watermark_only_under_the_text():
    shape = "q 0.85 g 80 640 m 200 760 300 760 420 700 c 300 640 200 660 80 640 c f Q"
    full, bare = Sheet().raw(shape).lines(*TEXT), Sheet().raw(shape).lines("Signed.")
    assert [kind for kind, _, _ in graphics(bare)] == ["drawing"]
    assert [aside.kind for aside in read(full, bare).aside] == ["watermark"] * 2


def test_the_bars_of_a_chart_are_a_drawing_and_a_shaded_table_is_none():
    def chart(*heights):
        sheet = Sheet().lines(*TEXT)
        for index, height in enumerate(heights):
            sheet.box(100 + 40 * index, 400 - height, 120 + 40 * index, 400, "0 0 1")
        return graphics(sheet)

    assert len(chart(50, 80, 120)) == 1
    assert chart(50, 80, 120) != chart(50, 90, 120)
    assert not graphics(
        Sheet().box(72, 87, 460, 103, "0.8 0.8 1").table([["Month", "Peak"], ["May", "4.10"]])
    )


def test_a_picture_has_its_digest_and_its_mark():
    def picture(shade=90):
        return Sheet().lines(*TEXT).picture(100, 200, 400, 500, shade=shade)

    assert graphics(picture()) != graphics(picture(91))
    marked = [
        picture(),
        picture().rule(100, 350, 400, 350),
        picture().rule(100, 200, 400, 500),
        picture().rule(100, 501, 400, 501),
    ]
    assert [graphics(sheet)[0][2] for sheet in marked] == [
        Style.PLAIN,
        Style.STRIKE,
        Style.STRIKE,
        Style.UNDERLINE,
    ]
    assert not read(picture()).unread
    assert read(picture()).printed.pixels(1, (110, 210, 120, 220)).getpixel((3, 3)) == (90, 90, 90)


def test_a_picture_of_text_on_a_page_with_text_is_unread_but_can_be_compared(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    scan = Image.new("L", (900, 500), "white")
    ImageDraw.Draw(scan).multiline_text(
        (10, 10), "\n".join(TEXT * 2), 0, ImageFont.load_default(24), spacing=14
    )
    scan.save(page := io.BytesIO(), "PDF", resolution=144)
    data = edited(
        pdf(Sheet().lines(*TEXT)), lambda w: w.pages[0].merge_page(type(w)(clone_from=page).pages[0])
    )
    assert "picture of text" in read_pdf(data, "mixed.pdf").unread[0].reason
    (tmp_path / "mixed.pdf").write_bytes(data)
    assert verify_redline(*[tmp_path / "mixed.pdf"] * 3).findings == ()


def with_codes(first, second):
    """A page that ends in `A`, two glyphs with these Unicode values, and `B`."""
    sheet = Sheet().lines(*TEXT).raw("BT /R 11 Tf 72 600 Td <41010242> Tj ET")

    def unmapped(writer):
        font = writer.pages[0]["/Resources"]["/Font"]["/R"]
        font[NameObject("/Encoding")] = pdf_object("<</Differences [1 /dagger /dagger]>>")
        font[NameObject("/ToUnicode")] = writer._add_object(
            stream(f"2 beginbfchar <01> <{first}> <02> <{second}> endbfchar")
        )

    return read_pdf(edited(pdf(sheet), unmapped), "odd.pdf")


def test_the_codes_of_symbol_fonts_under_another_name():
    assert words(with_codes("F053", "F0FE")).endswith("AΣ☑B")


def test_a_few_unknown_glyphs_are_named_and_the_rest_is_read():
    document = with_codes("E001", "E002")
    assert (asides(document, "unknown-glyph"), document.unread) == (["A\ufffd\ufffdB"], ())


def stream(content, entries="<<>>"):
    made = DecodedStreamObject()
    made.set_data(content.encode())
    made.update(pdf_object(entries))
    return made


@pytest.mark.parametrize("where", ["page", "inside a form", "of a form"])
@pytest.mark.parametrize("state", ["ON", "OFF"])
def test_a_layer_counts_only_if_it_is_on(where, state):
    shown = f"BT /R 11 Tf {72 + width('It is ')} 692 Td (not) Tj ET"
    layered = f"/OC /L BDC {shown} EMC"
    sheet = Sheet().show(72, 100, "It is").show(72 + width("It is not "), 100, "due.")
    sheet.raw(layered if where == "page" else "/F Do")

    def add_layer(writer):
        layer = writer._add_object(pdf_object("<</Type/OCG /Name (Notes)>>"))
        settings = pdf_object(f"<</OCGs [] /D <</{state} []>>>>")
        settings["/OCGs"].append(layer)
        settings["/D"][f"/{state}"].append(layer)
        writer.root_object[NameObject("/OCProperties")] = settings
        resources = writer.pages[0]["/Resources"]
        resources[NameObject("/Properties")] = pdf_object("<<>>")
        resources["/Properties"][NameObject("/L")] = layer
        form = stream(shown if where == "of a form" else layered, "<</Subtype/Form /BBox [0 0 612 792]>>")
        if where == "of a form":
            form[NameObject("/OC")] = layer
        resources["/XObject"][NameObject("/F")] = writer._add_object(form)

    document = read_pdf(edited(pdf(sheet), add_layer), "layers.pdf")
    expected = ("It is not due.", []) if state == "ON" else ("It is due.", ["not"])
    assert (words(document), asides(document, "hidden-text")) == expected


def test_a_portfolio_is_refused_by_name_but_an_attachment_is_no_portfolio():
    def attach(writer):
        writer.add_attachment("schedule-g.pdf", pdf(Sheet()))

    attached = edited(pdf(Sheet().lines("Open this in Acrobat.")), attach)
    assert words(read_pdf(attached, "cover.pdf")) == "Open this in Acrobat."
    portfolio = edited(attached, lambda writer: writer.root_object.update(pdf_object("<</Collection <<>>>>")))
    with pytest.raises(InputError, match=r"portfolio of schedule-g\.pdf"):
        read_pdf(portfolio, "cover.pdf")


def test_a_page_that_inherits_its_size_is_read_and_drawn_whole():
    sheet = Sheet(size=(1224, 792)).show(900, 100, "Far right").annotate("Stamp", 10, 10, 30, 30)

    def inherit(writer):
        page = writer.pages[0]
        page["/Parent"][NameObject("/MediaBox")] = page.pop("/MediaBox")
        stamp = page["/Annots"][0].get_object()
        stamp[NameObject("/AP")] = pdf_object("<<>>")
        stamp["/AP"][NameObject("/N")] = writer._add_object(stream("0 0 m 1 0 l S", "<</BBox [0 0 20 20]>>"))
        stamp[NameObject("/F")] = pdf_object("4")

    data = edited(pdf(sheet), inherit)
    assert words(read_pdf(data, "wide.pdf")) == "Far right"
    ((_, picture, scale),) = page_pictures(data, "wide.pdf", [1])
    assert picture.size == (1224 * scale, 792 * scale)
    assert picture.convert("L").crop([side * scale for side in (900, 90, 950, 102)]).getextrema()[0] < 100
