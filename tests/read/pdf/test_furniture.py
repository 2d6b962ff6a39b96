import pytest

from ratebook.document import Role
from tests.drawing import Sheet
from tests.read.pdf.reading import asides, read, words


def body(number, lines=3):
    text = [
        f"Service in zone {'ABCDEFGH'[number]}{n} is billed each month at the rate set out"
        for n in range(lines)
    ]
    return Sheet().lines(*text, top=130)


@pytest.mark.parametrize("form", ["{}", "- {} -", "Page {} of 90", "B-{}", "{} | Page", "Rate Book {}"])
def test_page_numbers_in_sequence(form):
    document = read(*(body(n).write(290, 750, form.format(n + 41)) for n in range(3)))
    assert ["".join(filter(str.isdigit, text))[:2] for text in asides(document, "page-number")] == [
        "41",
        "42",
        "43",
    ]
    assert "4" not in words(document)


@pytest.mark.parametrize(
    "lines", [("30 days", ""), ("1/2", ""), ("30", "60"), ("Rates for 2026", "Rates for 2027")]
)
def test_a_figure_on_the_last_line_is_no_page_number(lines):
    document = read(*(body(n).write(72, 750, line) for n, line in enumerate(lines)))
    assert not asides(document, "page-number")
    assert lines[0] in [*asides(document, "running"), *(line for line in lines if line in words(document))]


def test_the_figures_of_a_table_are_no_page_numbers():
    rows = [[["1", "Meters", str(n + 7), "4.10"], ["2", "Poles", "9", "3.20"]] for n in range(3)]
    assert not asides(read(*(Sheet().table(own, top=60, ruled=False) for own in rows)), "page-number")


def test_every_page_keeps_its_own_head():
    def sheet(n, revision, date):
        head = body(n).write(72, 50, "Example Power").write(380, 50, f"{revision} Sheet No. {n + 7}.1")
        return head.write(380, 63, f"Effective {date}")

    document = read(sheet(0, "Original", "May 1, 2026"), sheet(1, "Second Revised", "June 15, 2026"))
    assert [a.text for a in document.aside if a.kind == "running" and a.origin.page == 2] == [
        "Example Power",
        "Second Revised Sheet No. 8.1",
        "Effective June 15, 2026",
    ]
    assert words(document).startswith("Service in zone A0")
    assert "Effective" not in words(document)


def test_the_feet_of_sheets_that_were_filed_at_different_times():
    sheets = [body(n) for n in range(6)]
    for n, sheet in enumerate(sheets[:3]):
        sheet.write(72, 700 + 5 * n, f"Filed under Order No. {9040 + n} in Docket No. 16-065{n}")
    assert len(asides(read(*sheets), "running")) == 3


def test_a_turned_head_at_the_edge_of_a_wide_table_is_no_stamp():
    sheet = Sheet().table([["Class", ""], ["General", "4.10"]], top=200, columns=(30, 560, 600))
    turned = "0 1 -1 0 {} 592 cm".format
    sheet.show(0, 792, "Fuel", size=6, state=turned(580)).show(0, 792, "Filed today", state=turned(20))
    assert asides(read(sheet), "running") == ["Filed today"]


def test_a_tagged_head_is_furniture_wherever_it_stands():
    sheet = (
        body(0)
        .raw("/Artifact <</Type/Pagination /Subtype/Header>> BDC")
        .write(72, 114, "Fuel: $1.25")
        .raw("EMC")
    )
    assert asides(read(sheet), "running") == ["Fuel: $1.25"]


def test_a_schedule_that_only_the_letterhead_names_keeps_its_title():
    names = ["RESIDENTIAL", "RESIDENTIAL", "COMMERCIAL"]
    sheets = [
        body(n).raw("/Artifact <</Subtype/Header>> BDC").write(268, 95, f"**{name}**").raw("EMC")
        for n, name in enumerate(names)
    ]
    assert [word for word in words(read(*sheets)).split() if word in names] == ["RESIDENTIAL", "COMMERCIAL"]


def test_a_rate_that_two_schedules_end_with_stays_in_the_body():
    sheets = [body(n) for n in range(6)]
    for sheet in sheets[:2]:
        sheet.write(72, 745, "Reactive power: $0.35 per kVAR")
    assert words(read(*sheets)).count("$0.35") == 2


@pytest.mark.parametrize(
    ("numbers", "role"), [((2, 3, 4), Role.CONTENTS), ((12, 15, 40), Role.BODY), ((4, 3, 2), Role.BODY)]
)
def test_a_list_with_leaders_is_contents_only_if_its_numbers_fit_the_pages(numbers, role):
    titles = ("Basic service", "Standard service", "Premium service")
    entries = Sheet().lines(*(f"{title} {'.' * 80} {n}" for title, n in zip(titles, numbers, strict=True)))
    pages = [
        body(n).write(72, 100, f"**{title}**").write(72, 300, "Signed.") for n, title in enumerate(titles)
    ]
    assert read(entries, *pages).blocks[0].role is role
