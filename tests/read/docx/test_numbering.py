import pytest

from ratebook.document import Mark, Span
from ratebook.read.docx.numbering import format_number
from tests.word import deleted, field, inserted, lines, p, r, read, sides, style, styled


def level(depth, form, pattern, extra=""):
    return (
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>'
        f'<w:lvlText w:val="{pattern}"/>{extra}</w:lvl>'
    )


def numbering(*levels):
    """Lists 1 and 2 count together; list 3 starts again at 5."""
    restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="5"/></w:lvlOverride>'
    return f'<w:abstractNum w:abstractNumId="0">{"".join(levels)}</w:abstractNum>' + "".join(
        f'<w:num w:numId="{number}"><w:abstractNumId w:val="0"/>{extra}</w:num>'
        for number, extra in ((1, ""), (2, ""), (3, restart))
    )


def in_list(depth=0, number=1):
    return f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{number}"/></w:numPr>'


def items(*depths):
    return "".join(p("x", properties=in_list(depth)) for depth in depths)


LEGAL = numbering(
    level(0, "upperRoman", "%1."), level(1, "lowerLetter", "(%2)"), level(2, "decimal", "%1.%2.%3")
)


def test_levels_restart_and_quote_their_parents():
    assert lines(read(items(0, 1, 1, 2, 0, 1), numbering=LEGAL)) == [
        *("I. x", "(a) x", "(b) x", "I.b.1 x", "II. x", "(a) x")
    ]


def test_a_deleted_item_takes_no_number_and_the_next_label_is_marked():
    body = items(0) + p(deleted("gone"), properties=in_list(), mark="del") + items(0)
    document = read(body, numbering=LEGAL)
    assert sides(document) == (["I. x", "II. gone", "III. x"], ["I. x", "II. x"])
    assert document.blocks[2].label == (Span("III.", mark=Mark.DELETED), Span("II.", mark=Mark.INSERTED))


def test_a_tracked_change_of_level_changes_the_label():
    demoted = in_list(1) + f"<w:pPrChange><w:pPr>{in_list(0)}</w:pPr></w:pPrChange>"
    document = read(items(0) + p("y", properties=demoted), numbering=LEGAL)
    assert sides(document) == (["I. x", "II. y"], ["I. x", "(a) y"])


def test_lists_of_one_series_count_on_unless_restarted():
    body = "".join(p("x", properties=in_list(0, number)) for number in (1, 2, 3, 3, 0))
    assert lines(read(body, numbering=LEGAL)) == ["I. x", "II. x", "V. x", "VI. x", "x"]


def test_legal_style_and_a_level_that_never_restarts():
    levels = numbering(
        level(0, "upperRoman", "%1"), level(1, "decimal", "%1.%2", '<w:isLgl/><w:lvlRestart w:val="0"/>')
    )
    assert lines(read(items(0, 1, 0, 1), numbering=levels)) == ["I x", "1.1 x", "II x", "2.2 x"]


def test_numbering_comes_through_inherited_styles():
    styles = style("A", paragraph='<w:numPr><w:numId w:val="1"/></w:numPr>') + style("B", based_on="A")
    levels = numbering(level(0, "decimal", "%1."), level(1, "upperLetter", "%2.", styled("B")))
    body = p("x", properties=styled("A")) + p("y", properties=styled("B"))
    assert lines(read(body, styles=styles, numbering=levels)) == ["1. x", "A. y"]


def test_a_hidden_paragraph_takes_no_number():
    body = items(0) + p(r("secret", "<w:vanish/>"), properties=in_list(), mark="vanish") + items(0)
    assert lines(read(body, numbering=LEGAL)) == ["I. x", "II. x"]


def test_a_symbol_bullet_is_a_bullet():
    bullet = level(0, "bullet", "\uf0b7", '<w:rPr><w:rFonts w:ascii="Symbol"/></w:rPr>')
    assert lines(read(items(0), numbering=numbering(bullet))) == ["• x"]


def test_numbering_fields_are_counted_for_each_version():
    number = field("LISTNUM")
    document = read(
        p("Pay ", number, " fees", inserted(r(", ") + number + r(" tax")), " and ", number, " rent.")
    )
    assert sides(document) == (["Pay 1) fees and 2) rent."], ["Pay 1) fees, 2) tax and 3) rent."])


@pytest.mark.parametrize(
    ("number", "form", "printed"),
    [
        *((28, "lowerLetter", "bb"), (14, "lowerRoman", "xiv"), (7, "decimalZero", "07"), (3, "none", "")),
        *((12, "ordinal", "12th"), (22, "ordinal", "22nd"), (21, "cardinalText", "Twenty-one")),
        *((20, "ordinalText", "Twentieth"), (3, "ordinalText", "Third"), (0, "upperRoman", "0")),
    ],
)
def test_number_forms(number, form, printed):
    assert format_number(number, form) == printed
