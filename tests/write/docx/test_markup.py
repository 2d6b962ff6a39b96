import datetime as dt
import io
from dataclasses import replace

import docx
import pytest
from hypothesis import given, settings
from lxml import etree

from ratebook.document import Document, Mark, Paragraph, Span
from ratebook.errors import InputError
from ratebook.redline import redline
from ratebook.write.docx import write_docx
from tests.strategies import versions
from tests.word import OFFICE, WORD, unzipped
from tests.write.docx.samples import NEW, OLD

# The sequences of ECMA-376 part 1, annex A, cut down to the elements that we write.
ORDER = {
    "pPr": "pStyle keepNext pageBreakBefore widowControl tabs spacing ind jc outlineLvl rPr sectPr pPrChange",
    "rPr": "ins del moveFrom moveTo rStyle rFonts b i strike sz highlight u vertAlign lang rPrChange",
    "tblPr": "tblStyle tblW jc tblBorders tblLayout tblCellMar tblLook",
    "trPr": "cantSplit tblHeader ins del",
    "tcPr": "tcW gridSpan tcBorders vAlign cellIns cellDel",
    "sectPr": "headerReference footerReference pgSz pgMar titlePg",
    "settings": "trackRevisions defaultTabStop updateFields footnotePr compat",
    "style": "name basedOn next qFormat pPr rPr tblPr",
}


def find(data, path):
    """What an XPath finds in all the parts of a Word file."""
    namespaces = {"w": WORD, "m": f"{OFFICE}/math"}
    parts = (etree.fromstring(xml) for name, xml in unzipped(data).items() if name.startswith("word/"))
    return [found for part in parts for found in part.xpath(path, namespaces=namespaces)]


def assert_word_would_open(data):
    for parent, order in ORDER.items():
        for element in find(data, f"//w:{parent}"):
            places = [order.split().index(etree.QName(inner).localname) for inner in element]
            assert places == sorted(set(places))
    ids = find(data, "//*[@w:author]/@w:id | //w:bookmarkStart/@w:id")
    assert len(ids) == len(set(ids))
    sources, targets = (find(data, f"//w:move{end}RangeStart/@w:name") for end in ("From", "To"))
    assert sorted(sources) == sorted(targets) == sorted(set(sources))
    for kind in ("moveFromRange", "moveToRange", "bookmark"):
        assert find(data, f"//w:{kind}Start/@w:id") == find(data, f"//w:{kind}End/@w:id")
    assert not find(
        data, "//w:del//w:t | //w:delText[not(ancestor::w:del)] | //w:tc/*[last()][not(self::w:p)]"
    )
    assert set(find(data, "//w:hyperlink/@w:anchor")) <= set(find(data, "//w:bookmarkStart/@w:name"))
    used = find(data, "(//w:pStyle | //w:rStyle | //w:tblStyle | //w:basedOn | //w:next)/@w:val")
    assert set(used) <= set(find(data, "//w:style/@w:styleId"))


@settings(max_examples=30)
@given(versions())
def test_any_redline_keeps_the_rules_that_word_enforces(pair):
    assert_word_would_open(write_docx(redline(*pair)))


def test_every_kind_of_change_is_a_signed_revision():
    data = write_docx(redline(OLD, NEW), author="Rates & Tariffs", date=dt.date(2026, 3, 1))
    assert_word_would_open(data)
    for path in (
        *("w:p/w:ins", "w:p/w:del", "w:p/w:moveFrom", "w:p/w:moveTo", "w:pPr/w:rPr/w:ins", "w:rPrChange"),
        *("w:trPr/w:ins", "w:trPr/w:del", "w:cellIns", "w:footnote//w:ins", "w:hdr//w:del"),
        *("w:ins//w:footnoteReference", "w:del//w:footnoteReference"),
    ):
        assert find(data, f"//{path}"), path
    assert set(find(data, "//@w:author")) == {"Rates & Tariffs"}
    assert set(find(data, "//@w:date")) == {"2026-03-01T00:00:00Z"}


def test_a_move_with_one_end_is_a_deletion():
    half = Paragraph((Span("Gone.", mark=Mark.MOVED_FROM),), mark=Mark.MOVED_FROM, move="m")
    data = write_docx(Document((half,)))
    assert (find(data, "//w:moveFrom"), find(data, "//w:delText/text()")) == ([], ["Gone."])


def test_a_clean_book_uses_words_own_structures():
    data = write_docx(NEW)
    assert_word_would_open(data)
    styles = {
        paragraph.text: paragraph.style.name for paragraph in docx.Document(io.BytesIO(data)).paragraphs
    }
    assert styles["PTP-14 \tPoint-to-Point Rate"] == "Heading 1"
    assert styles["A.\tLong-term service"] == "Heading 3"
    assert find(data, "//w:sdt//w:hyperlink/w:r[1]/w:t/text()") == [
        *("PTP-14 Point-to-Point Rate", "SECTION I. Availability", "SECTION II. Rates", "NT Network Rate")
    ]
    assert find(data, "//m:oMath//m:sub//m:t/text()") == ["peak"]
    assert len(find(data, "//w:tblHeader")) == 1
    assert len(find(data, "//w:tc//w:tab[@w:val='decimal']")) == 4  # the one column with ragged decimals
    assert set(find(data, "//w:ftr//w:instrText/text()")) == {" PAGE "}
    assert not find(data, "//@w:author")


def test_the_same_document_gives_the_same_bytes():
    data = write_docx(redline(OLD, NEW))
    assert data == write_docx(redline(replace(OLD), replace(NEW)))
    assert not find(data, "//*[not(contains(name(), 'RangeStart'))]/@w:date")
    assert set(find(data, "//@w:date")) == {"1980-01-01T00:00:00Z"}  # the schema requires one of a move


def test_dates():
    marked = redline(OLD, NEW)
    assert find(write_docx(marked, date="2026-03-01T09:30-08:00"), "//@w:date")[0] == "2026-03-01T17:30:00Z"
    with pytest.raises(InputError, match="not a date"):
        write_docx(marked, date="next week")
