import json
from dataclasses import replace
from fractions import Fraction

import pytest
from lxml import html as lxml_html

from ratebook.document import Document, Figure, Link, Mark, Origin, Role, Span
from ratebook.write.html import set_book, write_html
from ratebook.write.templating import environment
from tests.write.books import added, book, heading, line, note, redline, schedule, struck, table, title


def tree(document, **options):
    return lxml_html.fromstring(write_html(document, **options))


def texts(page, path):
    return [" ".join(element.text_content().split()) for element in page.xpath(path)]


def test_the_file_stands_alone_and_every_link_has_a_target():
    page = tree(book(*schedule("AA-1"), line("A", note("B"), Span("gone", meaning=Link("absent")))))
    ids = page.xpath("//@id")
    assert len(ids) == len(set(ids))
    assert not page.xpath("//@src")
    assert len(page.xpath("//@href")) == 7
    assert {address[1:] for address in page.xpath("//@href")} <= set(ids)


def test_text_stays_text():
    words = '</style></script><script>alert(1)</script>&amp;"{{ 7 * 7 }}'
    figure = Figure(words, Fraction(1), unit=words, formula=words)
    blocks = (title(words, words), line(Span(words, meaning=figure), note(words)), table((words,), (words,)))
    page = tree(Document(blocks, (line(words, role=Role.HEADER),), title=words))
    assert texts(page, "//title | //td | //th | //header | //*[@data-figure]") == [words] * 5
    assert len(page.xpath("//script")) == 2
    assert json.loads(page.get_element_by_id("rb-figures").text)[words]["formula"] == words


def test_marks_have_their_elements_and_a_legend():
    page = tree(redline())
    assert texts(page, "//section//del[@class='gap']") == ["$1.298", "B.", "9.5"]
    assert texts(page, "//section//ins[not(@class)]") == ["$1.540", "A.", "10.25", "June", "7"]
    assert texts(page, "//section//*[@class='moved']") == ["Bills are due in twenty days."] * 2
    assert texts(page, "//section//*[@class='reformatted']") == ["Never"]
    assert page.find_class("legend")
    assert not tree(book(*schedule("AA-1"))).find_class("legend")


def test_a_deleted_heading_is_not_in_the_contents_and_yields_its_id():
    gone = line(struck("Metering"), role=Role.HEADING, level=1, mark=Mark.DELETED, id="same")
    page = tree(book(title("AA-1", "Firm"), gone, heading("I.", "Losses", id="same")))
    assert texts(page, "//nav/a") == ["AA-1 Firm", "I. Losses"]
    assert texts(page, "//*[@id='same']") == ["I. Losses"]


def test_contents_read_from_a_file_give_way_to_ours():
    page = tree(
        Document((line("Rates ..... 99", role=Role.CONTENTS), heading("1.", "Rates"), heading("2.", "Terms")))
    )
    assert texts(page, "//nav/a") == ["1. Rates", "2. Terms"]
    assert "99" not in page.body.text_content()


def test_a_caller_can_put_attributes_on_blocks_rows_and_marks():
    new = added("2")
    paragraph, rates = line(struck("1"), new, id="ours"), table(("a",), ("b",))
    wanted = {
        id(new): {"id": "c1"},
        id(paragraph): {"id": "p1", "class": "x"},
        id(rates.rows[1]): {"title": '"'},
    }
    view = set_book(Document((paragraph, rates)), attributes=lambda piece: wanted.get(id(piece)))
    page = lxml_html.fromstring(environment().page("book.html", book=view, figures={}))
    assert texts(page, "//p[@id='p1'][@class='changed x'][*[@id='ours']]/ins[@id='c1']") == ["2"]
    assert texts(page, "//tr[@title='\"']") == ["b"]


@pytest.mark.parametrize(("rooted", "source"), [(True, "sources/a/rates.yaml:4"), (False, "rates.yaml:4")])
def test_figures_carry_their_inputs_and_no_absolute_path(tmp_path, rooted, source):
    origin = Origin(str(tmp_path / "sources/a/rates.yaml"), 4)
    monthly = Figure("a.monthly", Fraction("1.3"), "$/kW", origin=origin)
    third = Figure(
        "a.third", Fraction(13, 30), "$/kW", "monthly / 3", ("a.monthly",), False, "computed", origin
    )
    document = replace(book(line(Span("0.433", meaning=third))), figures=(monthly, third, Figure("a.unused")))
    data = write_html(document, root=tmp_path if rooted else None)
    cards = json.loads(lxml_html.fromstring(data).get_element_by_id("rb-figures").text)
    assert str(tmp_path).encode() not in data
    assert cards.keys() == {"a.monthly", "a.third"}
    assert cards["a.monthly"] == {"value": "1.3 $/kW", "check": "unchecked", "source": source}
    assert cards["a.third"]["value"] == "0.433333… $/kW"
