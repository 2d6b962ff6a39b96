import pytest

from ratebook.read import read_data
from ratebook.verify import Subject, verify_documents
from tests.drawing import Sheet
from tests.verify.checking import subject
from tests.verify.hidden_changes import grid, word_file
from tests.word import p, r, read, style, styled, tc

NUMBERING = (
    '<w:abstractNum w:abstractNumId="1"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="lowerLetter"/>'
    '<w:lvlText w:val="(%1)"/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num>'
)
ITEM = '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>'
WHITE = '<w:color w:val="FFFFFF"/>'


def typed(body, **parts):
    return Subject("typed.docx", read(body, **parts))


def test_a_label_goes_before_the_text_whose_break_is_rejected():
    def items(*texts, split=False):
        marks = ("ins" * split, "")
        body = "".join(p(text, properties=ITEM, mark=mark) for text, mark in zip(texts, marks, strict=False))
        return typed(body, numbering=NUMBERING)

    halves = "It is due. ", "It is not waived."
    assert verify_documents(items(*halves, split=True), items("".join(halves)), items(*halves)).findings == ()


@pytest.mark.parametrize(("fill", "is_seen"), [("1F3864", True), ("auto", False)])
def test_white_text_is_seen_only_on_shading(fill, is_seen):
    def headed(colour):
        cell = tc(p(r("Summer", colour)), f'<w:shd w:val="clear" w:fill="{fill}"/>')
        return Subject("typed.docx", read_data(word_file(grid([cell])), "typed.docx"))

    assert verify_documents(headed(WHITE), headed(""), None).passed() is is_seen


def test_a_contents_style_hides_no_price():
    def priced(price):
        line = p(r("Reconnection fee"), "<w:r><w:tab/></w:r>", r(price), properties=styled("TOC1"))
        return typed(line + p("It is due."), styles=style("TOC1", name="toc 1"))

    assert not verify_documents(priced("15"), priced("12"), priced("15")).passed(strict=True)


def test_small_capitals_print_as_capitals():
    marked = subject("marked", Sheet().lines("The COMMISSION sets it."))
    small, plain = (typed(p("The ", r("Commission", way), " sets it.")) for way in ("<w:smallCaps/>", ""))
    assert verify_documents(marked, small, small).findings == ()
    assert not verify_documents(marked, plain, plain).passed()


def test_a_stacked_fraction_must_have_the_equations_terms():
    def equation(cost):
        parts = (
            f"<m:{part}><m:r><m:t>{text}</m:t></m:r></m:{part}>"
            for part, text in (("num", cost), ("den", "S-L"))
        )
        return typed(p("The rate is:") + p(f"<m:oMath><m:f>{''.join(parts)}</m:f></m:oMath>"))

    marked = subject("marked", Sheet().lines("The rate is:", "C+4.10", "S-L", step=30))
    assert verify_documents(marked, *[equation("C+4.10")] * 2).summary["verdict"] == "unconfirmed"
    assert verify_documents(marked, *[equation("C+1.40")] * 2).summary["verdict"] == "faults"


def test_a_shape_that_could_cover_words_is_compared():
    def covered(width, wrap="{}"):
        style = f"position:absolute;margin-left:90pt;width:{width}pt;height:14pt"
        shape = f'<v:rect xmlns:v="urn:schemas-microsoft-com:vml" style="{style}" fillcolor="white"/>'
        return typed(f"<w:p>{r('It is not due.')}{wrap.format(f'<w:r><w:pict>{shape}</w:pict></w:r>')}</w:p>")

    def verdict(*files):
        return verify_documents(*files).summary["verdict"]

    plain, tracked = typed(p("It is not due.")), covered(20, '<w:ins w:id="1" w:author="A">{}</w:ins>')
    assert verdict(covered(20), covered(20), covered(20.1)) == "verified"
    assert verdict(tracked, plain, covered(20)) == "verified"
    assert verdict(covered(20), plain, covered(20)) == "unconfirmed"
    assert verdict(covered(60), covered(20), covered(60)) == "unconfirmed"
