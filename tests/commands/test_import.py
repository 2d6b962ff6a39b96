import re
from collections import Counter

import pytest
import yaml

from ratebook.commands.check import check
from ratebook.commands.import_ import import_document
from ratebook.document.walk import plain_text
from ratebook.errors import InputError
from ratebook.importer import wording
from ratebook.notation.tokens import fold
from ratebook.sources import Project
from tests.support import run, shared

TARIFF = r"""Cascade Valley Gas Tariff

# SCHEDULE RS-30 RESIDENTIAL SERVICE

## 1. Applicability

Homes pay the charges in section 2.1, subject to section 2.9 and to section 4.2 of the Gas Act.[^a]

[^a]: Section 2.1(b) does not apply to cabins.

## 2. Monthly Rate

### 2.1 Charges

(a) Customer Charge: \$12.50 per month

(b) Delivery Charge: \$0.39120/therm

(b) Meter Rent: 40 cents per day

### 2.2 Gas Cost Adjustment

$$\text{Adjustment} = \frac{C - R}{S} \times 100$$

Where:

C = the cost of gas

R = refunds

S = sales

$$\int f(x) dx$$

# SCHEDULE CS-30 COMMERCIAL SERVICE

## 1. Applicability

Shops that cannot take RS-30 pay the charges in section 2.1 of the RS-30 rate schedule.

## 2. Revenue

Table 4 Revenue by Class

| Class | Fixed | Delivery | Total |
|---|---|---|---|
| Small | \$1,204,500 | \$8,310,220 | \$9,514,720 |
| Medium | \$640,100 | \$12,044,915 | \$12,685,015 |
| Large | \$88,000 | \$5,120,450 | \$5,208,450 |
| Total | \$1,932,600 | \$25,475,585 | \$27,408,185 |
"""


class Imported:
    def __init__(self, place, text, **options):
        (place / "tariff.md").write_text(text, encoding="utf-8")
        self.folder = place / "sources" / "gas"
        self.report = import_document(place / "tariff.md", self.folder, **options)

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def data(self, name):
        return yaml.safe_load(self.read(name))

    def edit(self, name, old, new):
        assert old in self.read(name)
        (self.folder / name).write_text(self.read(name).replace(old, new), encoding="utf-8")

    @property
    def book(self):
        return Project(self.folder.parent).open("gas")

    @property
    def printed(self):
        return plain_text(self.book.document)


@pytest.fixture
def gas(tmp_path):
    return Imported(tmp_path, TARIFF)


def test_each_schedule_gets_its_files(gas):
    files = sorted(path.relative_to(gas.folder).as_posix() for path in gas.folder.rglob("*.*"))
    assert files == ["cs.md", "cs.yaml", "cs/table_4.csv", "cycle.yaml", "rs.md", "rs.yaml"]
    assert gas.report.passed()
    assert check(gas.folder).passed()


def test_labels_and_references_follow_a_new_section(gas):
    gas.edit("rs.md", "## Monthly Rate", "## Character of Service\n\n## Monthly Rate")
    assert "3.1 Charges" in gas.printed
    assert "the charges in section 3.1, subject to section 2.9 and to section 4.2 of" in gas.printed
    assert "section 3.1 of the RS-30" in gas.printed


def test_codes_follow_the_suffix(gas):
    gas.edit("cycle.yaml", 'suffix: "30"', 'suffix: "32"')
    assert "SCHEDULE RS-32 RESIDENTIAL" in gas.printed
    assert "RS-30" not in gas.printed


def test_an_odd_label_is_kept(gas):
    assert "(b) Delivery Charge: $0.39120/therm\n\n(b) Meter Rent" in gas.printed


def test_rates_become_named_values(gas):
    assert gas.data("rs.yaml")["values"] == {
        "customer_charge": "12.50 $/mo",
        "delivery_charge": "0.39120 $/therm",
        "meter_rent": "40 cents/day",
    }
    gas.edit("rs.yaml", "12.50", "13.25")
    assert "Customer Charge: $13.25 per month" in gas.printed


def test_a_formula_runs(gas):
    formula = gas.data("rs.yaml")["formulas"]["adjustment"]
    assert formula["inputs"]["r"]["means"] == "refunds"
    result = run(
        "calc", "gas", "rs.adjustment", "c=900", "r=100", "s=3200", "--format=json", cwd=gas.folder.parents[1]
    )
    assert yaml.safe_load(result.stdout)["value"] == "25"


def test_totals_become_checks(gas):
    gas.edit("cs/table_4.csv", "640,100", "640,101")
    (error,) = [finding for finding in check(gas.folder).findings if finding.severity == "error"]
    assert error.origin.file.endswith("table_4.csv")
    assert error.origin.line == 3


def test_a_total_that_does_not_add_up_is_listed_and_still_builds(tmp_path):
    imported = Imported(tmp_path, "Item\tCost\nFuel\t410\nLabor\t185\nTotal\t700\n")
    assert [finding.message for finding in imported.report.findings] == [
        "no check for Total under “Cost”: it does not add up"
    ]
    assert check(imported.folder).passed()


def test_what_stays_text_is_listed(gas):
    assert [(finding.origin.line, finding.message) for finding in gas.report.findings] == [
        (7, "the reference to 2.9 stays as typed: there is no such section"),
        (33, "this formula stays as text: int f(x) dx"),
    ]


def test_a_table_over_two_pages_is_one_file_and_text_between_parts_is_kept(tmp_path):
    first, second = "Item\tCost\nFuel\t410\nLabor\t185\n\n", "\n\nItem\tCost\nTaxes\t32\nTotal\t627\n"
    imported = Imported(tmp_path, f"Table 1 Costs\n\n{first}Table 1 Costs, continued{second}")
    assert imported.read("schedule/table_1.csv") == "item,cost\nFuel,410\nLabor,185\nTaxes,32\nTotal,627\n"

    (tmp_path / "other").mkdir()
    imported = Imported(tmp_path / "other", f"{first}Fuel is gas only (continued).{second}")
    assert "Fuel is gas only" in imported.printed


def test_a_cell_cannot_run_in_a_spreadsheet(tmp_path):
    imported = Imported(tmp_path, "Item\tCost\n=SUM(A1)\t4\nFuel\t5\n")
    assert "\n\\=SUM(A1),4\n" in imported.read("schedule/table_1.csv")
    assert "\n=SUM(A1)\t4\n" in imported.printed


@pytest.mark.parametrize(("changes", "rate"), [(None, "5.10"), ("accept", "5.10"), ("reject", "4.75")])
def test_a_redline_imports_as_either_side(tmp_path, changes, rate):
    imported = Imported(tmp_path, "The rate is $~~4.75~~<u>5.10</u> per month.", changes=changes)
    assert imported.printed == f"The rate is ${rate} per month.\n"


def test_a_block_that_would_print_otherwise_is_written_plainly(tmp_path):
    imported = Imported(tmp_path, "The charge is:\n\n$$Charge = Load + \\$5 \\times Rate - 3 kW$$")
    assert imported.report.passed()
    assert "Charge = Load + $5 × Rate - 3 kW {.formula}" in imported.read("schedule.md")
    assert [finding.code for finding in imported.report.findings] == ["not-imported"]


def test_the_proof_reports_what_the_writer_loses(tmp_path, monkeypatch):
    inline = wording.inline
    monkeypatch.setattr(wording, "inline", lambda *a, **k: inline(*a, **k).replace("not ", ""))
    imported = Imported(tmp_path, "Pay on time.\n\nInterest is not charged.")
    (error,) = [finding for finding in imported.report.findings if finding.severity == "error"]
    assert (error.code, error.expected, error.origin.line) == ("import-difference", "not", 3)


def test_a_folder_is_never_overwritten(gas):
    gas.edit("rs.md", "Homes", "Houses")
    with pytest.raises(InputError, match="already exists"):
        import_document(gas.folder.parents[1] / "tariff.md", gas.folder)
    assert "Houses" in gas.read("rs.md")


def test_nothing_is_written_for_a_file_without_text(tmp_path):
    with pytest.raises(InputError, match="has no text to import"):
        Imported(tmp_path, "This page intentionally left blank.")
    assert not (tmp_path / "sources").exists()


def test_the_command_line(tmp_path):
    (tmp_path / "tariff.md").write_text(TARIFF, encoding="utf-8")
    result = run("import", "tariff.md", "--into", "sources/gas", cwd=tmp_path)
    assert (result.returncode, "none was lost or changed" in result.stdout) == (0, True)
    assert run("build", "gas", "--to", "html", cwd=tmp_path).returncode == 0
    assert run("import", "tariff.md", "--into", "x", "--accept", "--reject", cwd=tmp_path).returncode == 2


@pytest.mark.parametrize(
    "name",
    [
        "filings/1996-transmission.txt",
        "filings/2010-transmission-settlement.txt",
        "filings/2012-to-2014-transmission-redline.txt",
        "filings/2014-power.txt",
        "filings/2016-ancillary-settlement.txt",
        "public/pge/e-tou-c-2026-03.pdf",
    ],
)
def test_real_documents_import_without_loss(name, tmp_path):
    report = import_document(shared(name), tmp_path / "book")
    assert [finding.message for finding in report.findings if finding.severity != "note"] == []
    assert report.summary["words"] > 2000


@pytest.mark.parametrize("case", ["power", "transmission"])
@pytest.mark.parametrize(("file", "side"), [("old.docx", "old"), ("new.pdf", "new"), ("honest.docx", "old")])
def test_the_book_has_the_words_of_the_text_that_the_file_was_made_from(case, file, side, tmp_path):
    def words(text):
        return Counter(re.findall(r"\d[\d,.]*\d|\w+", fold(text)))

    changes = "reject" if file == "honest.docx" else None
    assert import_document(shared(f"redlines/{case}/{file}"), tmp_path / "book", changes=changes).passed()
    built = plain_text(Project(tmp_path).open("book").document)
    assert words(built) == words(shared(f"redlines/{case}/{side}.txt").read_text(encoding="utf-8"))
