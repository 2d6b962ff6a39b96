import json

from ratebook.findings.formats import as_json
from ratebook.findings.text import as_text, entries
from ratebook.write.verify_report import Source, write_report
from tests.drawing import Sheet, pdf
from tests.verify.checking import check, table

FILLER = "\n\nBills are rendered monthly at any office of the Company.\n\n"


def test_amounts_then_figures_then_words_then_capitals():
    old, new = (
        FILLER.join(f"It says {words} here." for words in side)
        for side in (("Company", "shall", "30 days", "$4.10"), ("company", "may", "60 days", "$4.25"))
    )
    report = check(new, old, new)
    assert [finding.found for finding in report.findings] == ["$4.25", "60", "may", "company"]
    assert as_text(report).splitlines()[0] == (
        "1 amount differs. Other differences: 1 in figures or dates, 1 in words, 1 in capitals or labels."
    )


def test_one_cause_is_one_entry_and_json_lists_every_finding():
    def numbered(first, total):
        names = ["Gas", "Electric", "Supply", "Customer", "Shared services"]
        return table(*([str(first + n), name, "1,000"] for n, name in enumerate(names)), ["", "Total", total])

    report = check(numbered(60, "5,100"), numbered(66, "5,000"), numbered(60, "5,100"))
    total, lines = entries(report)
    assert (total.expected, total.found) == ("5,000", "5,100")
    assert lines.message.startswith("5 whole numbers are 6 lower in the redline")
    listed = json.loads(as_json(report))
    assert (len(listed["findings"]), listed["summary"]["amounts"]) == (6, 1)


def test_the_page_shows_the_place_in_both_files():
    marked, old = [Sheet().lines("It is 4.25 now.")], [Sheet(), Sheet().lines("It is 4.10 now.")]
    sources = [Source("Redline", "marked.pdf", pdf(*marked)), Source("Old version", "old.pdf", pdf(*old))]
    page = write_report(check(marked, old, None), sources).decode()
    assert page.count("data:image/png") == 2
    assert (
        page.index("<mark>4.25</mark>") < page.index("<figcaption>old.pdf, page 2") < page.index("<mark>4.10")
    )
