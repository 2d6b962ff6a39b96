import csv
import io
import json
from datetime import datetime

import openpyxl
import pytest

import ratebook
from tests import word
from tests.drawing import Sheet, pdf
from tests.support import SOURCES, run, write_tree

TARIFF = """# Schedule R-1

Effective: July 1, 2024

| Charge | Rate |
|---|---|
| Energy, per kWh | $0.10400 |
| =Credit, per month | ($1,200.50) |

No fee is due if the balance is $50 or less.
"""


@pytest.fixture
def tariff(tmp_path):
    path = tmp_path / "tariff.md"
    path.write_text(TARIFF, encoding="utf-8")
    return path


def test_json_has_plain_values_and_ends_with_coverage(tariff):
    listed = json.loads(run("rates", tariff, "--format", "json").stdout)
    facts = [(rate["value"], rate["unit"], rate["schedule"], rate["effective"]) for rate in listed["rates"]]
    assert facts == [
        ("0.10400", "$/kWh", "Schedule R-1", "2024-07-01"),
        ("-1200.50", "$/mo", "Schedule R-1", "2024-07-01"),
    ]
    assert [(gap["printed"], gap["reason"]) for gap in listed["coverage"]] == [
        ("$50", "not listed: a threshold")
    ]


def test_csv_holds_the_rates_alone_and_no_formula(tmp_path):
    (tmp_path / "a.docx").write_bytes(
        word.docx(word.tbl(word.tr("Charge", "Rate"), word.tr("Fee", "-$2.00")))
    )
    done = run("rates", tmp_path / "a.docx", "--format", "csv")
    [row] = csv.DictReader(io.StringIO(done.stdout))
    assert (row["value"], row["printed"]) == ("-2.00", "'-$2.00")
    assert done.stderr.startswith("Coverage: 1 rate listed")


def test_the_workbook_filters_and_has_numbers_dates_and_text(tariff):
    ratebook.rates(tariff, outputs=tariff.with_name("rates.xlsx"))
    book = openpyxl.load_workbook(tariff.with_name("rates.xlsx"))
    sheet = book["Rates"]
    heads, first, second = sheet.iter_rows()
    cells = dict(zip((cell.value for cell in heads), zip(first, second, strict=True), strict=True))
    assert [(cell.value, cell.number_format) for cell in cells["Value"]] == [
        (0.104, "#,##0.00000"),
        (-1200.5, "#,##0.00"),
    ]
    assert cells["Effective"][0].value == datetime(2024, 7, 1)
    assert (cells["As printed"][1].value, cells["As printed"][1].data_type) == ("($1,200.50)", "s")
    assert sheet.auto_filter.ref.startswith("A1:")
    assert book["Coverage"]["B2"].value == "$50"


@pytest.mark.parametrize(
    ("output", "complaint"), [("rates.pdf", "must end in .xlsx"), ("tariff.txt", "tariff.txt")]
)
def test_an_output_is_of_a_known_kind_and_not_the_input(tmp_path, output, complaint):
    (tmp_path / "tariff.txt").write_text(TARIFF, encoding="utf-8")
    with pytest.raises(ratebook.InputError, match=complaint):
        ratebook.rates(tmp_path / "tariff.txt", outputs=[tmp_path / output])
    assert (tmp_path / "tariff.txt").read_text(encoding="utf-8") == TARIFF


def test_a_redline_gives_the_rates_of_its_new_version(tmp_path):
    (tmp_path / "a.pdf").write_bytes(pdf(Sheet().lines("The fee is [-$5.00-]{+$6.00+} per month.")))
    listing = ratebook.rates(tmp_path / "a.pdf")
    assert [rate.printed for rate in listing.rates] == ["$6.00"]
    assert [(each.printed, each.reason) for each in listing.unlisted] == [("$5.00", "struck out")]


def test_a_page_that_is_not_read_fails_the_command(tmp_path):
    scan = Sheet().picture(0, 0, 612, 792)
    (tmp_path / "a.pdf").write_bytes(pdf(Sheet().lines("The fee is $6.00 per month."), scan))
    done = run("rates", tmp_path / "a.pdf")
    assert done.returncode == 1
    assert "6.00 $/mo" in done.stdout
    assert "page 2: not read" in done.stdout


def test_a_cycle_and_the_function_beside_the_package():
    import ratebook.rates.model

    listing = ratebook.rates("tr-14-proposed", sources=SOURCES)
    rate = next(rate for rate in listing.rates if rate.frame.schedule == "PTP-14")
    assert (str(rate.value), rate.unit, str(rate.frame.effective)) == ("1.540", "$/kW/mo", "2013-10-01")
    assert "Long-Term Firm" in rate.label


def test_an_error_in_a_cycle_is_in_the_coverage(tmp_path):
    cycle = "format: 1\ntitle: Rates\ndocuments: [a]\n"
    write_tree(tmp_path, {"c/cycle.yaml": cycle, "c/a.md": "# Fees\n\nThe fee is {{ nothing }}.\n"})
    [gap] = ratebook.rates("c", sources=tmp_path).unread
    assert "a.md:3" in gap.reason
