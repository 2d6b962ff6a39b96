import pytest

from ratebook.document import Role, RowRole, Span, Style
from ratebook.document.walk import block_text
from ratebook.read.docx import read_docx
from tests.word import (
    OFFICE,
    WORD,
    deleted,
    field,
    inserted,
    lines,
    p,
    parts_of,
    r,
    read,
    sides,
    style,
    styled,
    tbl,
    tc,
    tr,
    zipped,
)


def m(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


def look_of(document):
    return document.blocks[0].content[0].style


@pytest.mark.parametrize(
    ("properties", "look"),
    [
        *(("<w:strike/>", Style.STRIKE), ("<w:dstrike/>", Style.STRIKE), ('<w:b w:val="0"/>', Style.PLAIN)),
        *(('<w:u w:val="double"/>', Style.UNDERLINE), ('<w:u w:val="none"/>', Style.PLAIN)),
        ('<w:highlight w:val="green"/>', Style.HIGHLIGHT),
        ('<w:shd w:val="clear" w:fill="D9D9D9"/>', Style.HIGHLIGHT),
        ('<w:shd w:val="clear" w:fill="FFFFFF"/>', Style.PLAIN),
        ('<w:vertAlign w:val="subscript"/>', Style.SUBSCRIPT),
    ],
)
def test_formatting_made_by_hand(properties, look):
    assert look_of(read(p(r("Pay now.", properties)))) == look


def test_styles_inherit_and_two_italics_cancel():
    styles = (
        style("Base", based_on="Loop", run="<w:i/><w:b/>")
        + style("Loop", based_on="Base")
        + style("Struck", run="<w:strike/><w:i/>")
    )
    body = p(r("Pay now.", '<w:rStyle w:val="Struck"/>'), properties=styled("Loop"))
    assert look_of(read(body, styles=styles)) == Style.BOLD | Style.STRIKE


def test_the_underline_of_a_heading_style_or_a_link_is_not_on_the_words():
    underline = '<w:u w:val="single"/>'
    styles = style("H", name="heading 2", run=underline) + style("Hyperlink", run=underline)
    heading, text = read(
        p("Rates", properties=styled("H")) + p(r("See this.", '<w:rStyle w:val="Hyperlink"/>')), styles=styles
    ).blocks
    assert (heading.role, heading.content, text.content) == (
        Role.HEADING,
        (Span("Rates"),),
        (Span("See this."),),
    )


def test_run_boundaries_vanish_and_text_is_what_prints():
    symbols = '<w:r><w:sym w:font="Symbol" w:char="F0B3"/><w:noBreakHyphen/><w:softHyphen/><w:tab/></w:r>'
    body = p("1.", "298 ", r("secret ", "<w:vanish/>"), r("net ", "<w:caps/>"), symbols, "5")
    assert read(body).blocks[0].content == (Span("1.298 NET ≥\u2011\t5"),)


def test_content_controls_at_every_level():
    def control(inside):
        return f"<w:sdt><w:sdtPr/><w:sdtContent>{inside}</w:sdtContent></w:sdt>"

    body = control(p(control(r("Pay.")))) + tbl(control(tr(control(tc("May")), "4.20")))
    assert lines(read(body)) == ["Pay.", "May\t4.20"]


def test_table_shape():
    rows = (
        tr(tc("Energy", '<w:gridSpan w:val="2"/>'), properties="<w:tblHeader/>"),
        tr(tc(tbl(tr("inner", "1")) + p()), properties='<w:gridBefore w:val="1"/>'),
    )
    (table,) = read(tbl(*rows)).blocks
    assert [(row.role, [cell.columns for cell in row.cells]) for row in table.rows] == [
        (RowRole.HEAD, [2]),
        (RowRole.BODY, [1, 1]),
    ]
    assert block_text(table) == "Energy\n\tinner\t1"


@pytest.mark.parametrize("kind", ["footnote", "endnote"])
def test_a_change_in_a_note(kind):
    text = p(f"<w:r><w:{kind}Ref/></w:r>", " At ", deleted("4"), inserted("5"), " mills.")
    notes = {f"{kind}s": f'<w:{kind} w:id="2">{text}</w:{kind}>'}
    document = read(p("Pay.", f'<w:r><w:{kind}Reference w:id="2"/></w:r>'), **notes)
    assert sides(document) == (["Pay.", "At 4 mills."], ["Pay.", "At 5 mills."])


@pytest.mark.parametrize(
    ("footer", "expected"),
    [
        (p("BP-14 Page ", field("PAGE", "3"), " of ", field("NUMPAGES", "9")), ["BP-14"]),
        (p("- ", f'<w:fldSimple w:instr="PAGE">{r("3")}</w:fldSimple>', " -"), []),
        (p("Issued 2013 | ", field(r"PAGE \* roman")) * 2, ["Issued 2013"]),
    ],
)
def test_running_heads_lose_their_page_numbers(footer, expected):
    running = read(p("Pay."), footer=footer).running
    assert [(line.role, block_text(line)) for line in running] == [(Role.FOOTER, text) for text in expected]


def test_a_text_box_is_read_once_and_goes_with_its_anchor():
    box = f"<w:txbxContent>{p('Boxed 4.20.')}</w:txbxContent>"
    drawing = (
        f"<w:r><mc:AlternateContent><mc:Choice><w:drawing>{box}</w:drawing></mc:Choice>"
        f"<mc:Fallback><w:pict>{box}</w:pict></mc:Fallback></mc:AlternateContent></w:r>"
    )
    assert sides(read(p("Pay.", inserted(drawing)))) == (["Pay."], ["Pay.", "Boxed 4.20."])


def test_fields_show_results_and_never_instructions():
    nested = field(f"IF </w:instrText></w:r>{field('REF a', 'inner')}<w:r><w:instrText> = 1", "yes")
    body = p("See ", field("REF x", "II.A"), ", ", nested, ", ", field(r'SYMBOL 180 \f "Symbol"'), ".")
    assert lines(read(body)) == ["See II.A, yes, ×."]


def test_contents_are_set_aside_but_their_style_hides_no_sentence():
    body = p("Rates\t4", properties=styled("T")) + p("The rate doubles in May.", properties=styled("T"))
    document = read(body, styles=style("T", name="toc 1"))
    assert [block.role for block in document.blocks] == [Role.CONTENTS, Role.BODY]


def test_an_equation_is_linear_text():
    fraction = f"<m:f><m:num>{m('a+b')}</m:num><m:den>{m('12')}</m:den></m:f>"
    changed = "<m:r><w:del><m:t>2</m:t></w:del></m:r><w:ins>" + m("3") + "</w:ins>"
    power = f"<m:sSup><m:e><m:d><m:e>{m('1+r')}</m:e></m:d></m:e><m:sup>{changed}</m:sup></m:sSup>"
    document = read(p(f"<m:oMathPara><m:oMath>{fraction}{m('×')}{power}</m:oMath></m:oMathPara>"))
    assert sides(document) == (["(a+b)/12×(1+r)2"], ["(a+b)/12×(1+r)3"])
    assert document.blocks[0].role is Role.FORMULA
    assert document.blocks[0].content[-1].style == Style.SUPERSCRIPT


@pytest.mark.parametrize(
    ("markup", "reason"),
    [
        ('<w:altChunk r:id="a"/>', "another format"),
        (p("<w:r><w:object><x:OLEObject/></w:object></w:r>"), "embedded object"),
        (p("<w:r><w:drawing><x:chart/></w:drawing></w:r>"), "chart"),
        (p('<w:r><w:drawing><x:extent cx="5000000" cy="5000000"/><x:blip/></w:drawing></w:r>'), "picture"),
        (p('<w:r><w:footnoteReference w:id="9"/></w:r>'), "note"),
        (p('<w:r><w:fldChar w:fldCharType="begin"/></w:r>', "Lost."), "never ends"),
    ],
)
def test_what_cannot_be_read_is_named_with_its_place(markup, reason):
    (unread,) = read(p("The rates follow.") + markup).unread
    assert reason in unread.reason
    assert "The rates follow." in unread.reason


def test_a_logo_is_not_worth_a_word():
    assert not read(
        p('<w:r><w:drawing><x:extent cx="900000" cy="900000"/><x:blip/></w:drawing></w:r>')
    ).unread


def test_the_strict_dialect_and_utf_16_read_the_same():
    files = parts_of(p("Pay ", inserted(r("5", "<w:b/>")), f"<m:oMath>{m('x')}</m:oMath>"), header=p("BP-14"))
    strict = {
        name: xml.replace(WORD, "http://purl.oclc.org/ooxml/wordprocessingml/main")
        .replace(OFFICE, "http://purl.oclc.org/ooxml/officeDocument")
        .encode("utf-16")
        for name, xml in files.items()
    }
    document = read_docx(zipped(strict), "strict.docx")
    assert document == read_docx(zipped(files), "usual.docx")
    assert (sides(document), len(document.running)) == ((["Pay x"], ["Pay 5x"]), 1)


def test_a_text_box_follows_its_paragraph_as_each_version_ends_it():
    box = f"<w:r><w:pict><w:txbxContent>{p('Boxed.')}</w:txbxContent></w:pict></w:r>"
    whole, split = ["Pay now.", "Boxed."], ["Pay", "Boxed.", "now."]
    assert sides(read(p("Pay", box, mark="ins") + p(deleted(" "), "now."))) == (whole, split)
    assert sides(read(p("Pay", box, mark="del") + p(inserted(" "), "now."))) == (split, whole)
