import io
import json
from dataclasses import replace

import openpyxl
import pytest
from markdown_it import MarkdownIt

from ratebook.document.walk import block_text
from ratebook.redline import summarize
from ratebook.write.summary import summary_blocks, summary_json, summary_markdown, summary_xlsx
from ratebook.write.summary.tables import subject
from tests.redline.support import document, heading, marked

TYPED = "=SUM(A1:A2) | <b>x</b> *y* [z](w) `v` $a$"


@pytest.fixture(scope="module")
def summary():
    old = document(heading("A.", "Rates"), "Pay $1.298 per kW.")
    new = document(heading("A.", "Rates"), "Pay $1.540 per kW.", TYPED)
    return summarize(marked(old, new), old, new, old_name="before", new_name="after")


def test_json_gives_exact_decimals(summary):
    data = json.loads(summary_json(summary))
    assert data["summary"] == {"changes": 2, "increase": 1, "new": 1}
    rate = data["changes"][0]
    assert {
        key: rate[key] for key in ("kind", "section", "old_value", "new_value", "difference", "percent")
    } == {
        "kind": "increase",
        "section": "section A",
        "old_value": "1.298",
        "new_value": "1.540",
        "difference": "0.242",
        "percent": "18.64",
    }


def test_markdown_keeps_text_as_text(summary):
    tokens = MarkdownIt().enable("table").parse(summary_markdown(summary).decode())
    cells = [[(child.type, child.content) for child in token.children] for token in tokens if token.children]
    assert [("text", TYPED)] in cells
    assert [("text", "+18.6%")] in cells


def test_the_workbook_has_numbers_text_and_room_for_notes(summary):
    data = summary_xlsx(summary)
    heads, rate, text = openpyxl.load_workbook(io.BytesIO(data))["Changes"].iter_rows()
    rate, text = ({head.value: cell for head, cell in zip(heads, row, strict=True)} for row in (rate, text))
    assert [rate[name].value for name in ("Old", "New", "Difference")] == [1.298, 1.54, 0.242]
    assert (text["New"].value, text["New"].data_type) == (TYPED, "s")
    assert text["Reviewer's notes"].value is None
    assert data == summary_xlsx(summary)


def test_the_closing_pages_say_that_they_are_not_filed(summary):
    texts = list(map(block_text, summary_blocks(summary)))
    assert texts[0] == "Summary of changes (not part of the filed text)"
    assert "(Rate increase)\t$1.298\t$1.540\t$/kW\t+0.242\t+18.6%" in texts[3]


def test_a_rate_in_no_section_is_named_with_its_nearest_head(summary):
    rate = replace(summary.entries[0].change, before="", after="", heading="Rates › Demand", where="Peak")
    assert subject(rate) == "Peak"
    assert subject(replace(rate, section="")) == "Demand: Peak"
