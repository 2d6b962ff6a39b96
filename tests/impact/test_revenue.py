import csv
import io
from fractions import Fraction

import pytest
from openpyxl import Workbook, load_workbook
from pypdf import PdfReader

import ratebook
from tests.cycles import Lab, marked
from tests.support import run
from tests.write.workpapers.recalculation import cells, disagreements, recalculated

OLD = """
values:
  {customer: 10 $/mo, demand: 8.50 $/kW/mo, old_energy: 61 mills/kWh, meter_rent: 1 $/mo, reconnect: $25}
tables:
  energy:
    {key: block, columns: {block: text, rate: cents/kWh}, rows: [[block, rate], [First, 9.125], [Rest, 11]]}
"""
NEW = """
values: {customer: 12 $/mo, demand: 9.25 $/kW/mo, flat: 0.06333 $/kWh, fee: 2 %, reconnect: $30}
tables:
  energy:
    {key: block, columns: {block: text, rate: cents/kWh}, rows: [[block, rate], [First, 9.517], [Rest, 11]]}
"""
HEADER = "Class,Charge,Quantity,Unit,Rate,Present rate\n"
DETERMINANTS = f"""{HEADER}Homes,Customer charge,"12,000",bills,a.customer,
,First block,5000001,,a.energy['First'].rate,
,Meter rent,12000,,none,a.meter_rent
,Reconnection,40,visits,a.reconnect,
Shops,Demand,"30,000",kW,a.demand,
shops,Energy,9000 MWh,,a.flat,a.old_energy
Shops,City fee,"$100,000",,a.fee,none
"""
# Worked out apart: 144,000 + 475,850.10 + 1,200 = 621,050.10, and 277,500 + 569,970 + 2,000 = 849,470.
PROOF = "{determinants: d.csv, requirement: '$1,470,500', limit: $25}"


@pytest.fixture
def case(tmp_path):
    def write(proof=PROOF, determinants=DETERMINANTS, name="d.csv"):
        lab = Lab(tmp_path).write(OLD, name="old", title="Old Rates")
        return lab.write(NEW, supersedes="old", proof_of_revenue=proof, files={name: determinants})

    return write


def proved(lab, **options):
    return ratebook.revenue(lab.name, sources=lab.sources, **options)


def test_each_class_at_present_and_proposed_rates(case):
    proof = proved(lab := case()).proof
    assert [(each.name, float(each.present), float(each.proposed)) for each in proof.classes] == [
        ("Homes", 589_250.09, 621_050.10),  # 120,000 + 456,250.09 + 12,000 + 1,000
        ("Shops", 255_000 + 549_000, 849_470),
    ]
    assert (proof.total.difference, lab.codes) == (Fraction("20.10"), [])


@pytest.mark.parametrize(
    ("settings", "said", "at"),
    [
        ("requirement: '$1,470,500', limit: $20.10", None, None),
        ("requirement: '$1,470,500', limit: $20.09", "$20.10 over", "'$1,470,500'"),
        ("requirement: $1.471 million, limit: 0.04 %", None, None),
        ("requirement: $1.471 million, limit: 0.03 %", "$479.90 under", "$1.471 million"),
        ("by_class: {Homes: $621050, shops: $849470}, limit: $1", None, None),
        ("by_class: {Homes: $621050, Shops: $849400}, limit: $1", "of Shops yield $849,470.00", "$849400"),
        ("by_class: {Homes: $621050}, limit: $1", "needs `requirement`", "proof_of_revenue"),
        ("by_class: {Home: $1}, limit: $1", "no class `Home`", "Home"),
        ("requirement: 1470500, limit: $1", "in dollars", "1470500"),
        ("requirement: $1, limit: 5", "in dollars or in percent", "5"),
    ],
)
def test_check_holds_the_difference_to_the_limit(case, settings, said, at):
    findings = case(f"{{determinants: d.csv, {settings}}}").report.findings
    assert [(said in finding.message, marked(finding)) for finding in findings] == (
        [(True, at)] if said else []
    )


@pytest.mark.parametrize(
    ("row", "said", "at"),
    [
        ("A,Energy,1O0,,a.flat,none", "`O0` is not a unit", "1O0"),
        ("A,Energy,100,kW,a.flat,none", "does not give dollars", "100"),
        ("A,Energy,100 MWh,kWh,a.flat,none", "its row says kWh", "100 MWh"),
        ("A,Service,100,customers,a.customer,", "`customers` is not a unit", "customers"),
        ("A,Energy,100,,a.flta,none", "nothing named `flta`", "flta"),
        ("A,Energy,100,,a.flat,", "no present rate in old", "a.flat"),
        ("A,Energy,,,a.flat,none", "has no quantity", ""),
        ("A,Total,100,,,", "has no rate", ""),
        ("A,Energy,1,000,,a.flat,none", "under no heading", "none"),
        ("A,X,1,,a.demand,\nA,x,2,,a.demand,", "already has a row", "x"),
    ],
)
def test_a_bad_row_gets_one_error_at_its_cell_and_nothing_is_written(case, tmp_path, row, said, at):
    lab = case(determinants=HEADER + row)
    assert (said in lab.finding.message, marked(lab.finding), lab.finding.origin.file[-5:]) == (
        True,
        at,
        "d.csv",
    )
    assert proved(lab, outputs=tmp_path / "proof.xlsx").files == ()


def test_a_quantity_whose_point_may_group_thousands_is_doubted(case):
    head, row = DETERMINANTS.splitlines()[:2]
    cells = next(csv.reader([row]))
    cells[2] = "2.900"
    lab = case(determinants=f"{head.replace(',', ';')}\n{';'.join(cells)}\n")
    assert [f.origin.line for f in lab.report.findings if f.code == "assumed-reading"] == [2]


def test_determinants_in_a_workbook_are_read_in_full(case):
    book = Workbook()
    book.active.append(["Class", "Charge", "Quantity", "Rate"])
    book.active.append(["Shops", "Demand", 100.4, "a.demand"])
    book.active["C2"].number_format = "0"
    book.save(data := io.BytesIO())
    lab = case("{determinants: d.xlsx, requirement: $928.70, limit: $0}", data.getvalue(), "d.xlsx")
    assert lab.codes == []


def test_libreoffice_recalculates_the_workbook_to_our_figures(case, tmp_path):
    lab = case("{determinants: d.csv, by_class: {Homes: $621000, Shops: $849400}, limit: 0.0082 %}")
    data = proved(lab, outputs=tmp_path / "proof.xlsx").files[0].read_bytes()
    edited = load_workbook(io.BytesIO(data))
    edited["By charge"]["H6"] = 10.25  # the demand rate, a dollar more on 30,000 kW
    edited.save(changed := io.BytesIO())
    again = recalculated({"same": data, "changed": changed.getvalue()}, tmp_path / "calc")
    assert not disagreements(data, again["same"])
    same, other = cells(again["same"]), cells(again["changed"])
    assert [same[f"Summary!{at}"] for at in ("C5", "G5", "I2", "I3")] == [1_470_520.10, 120.10, "yes", "NO"]
    assert other["Summary!G5"] == 30_120.10


def test_the_command_and_the_exhibit(case, tmp_path):
    case(PROOF.replace("$25", "$5"))
    done = run("revenue", "now", "-o", "proof.pdf", cwd=tmp_path)
    assert (done.returncode, "error[revenue-mismatch]" in done.stdout) == (1, True)
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(tmp_path / "proof.pdf").pages).split())
    assert "Energy 9,000 MWh 61 mills/kWh $549,000.00 $0.06333/kWh $569,970.00 +$20,970.00 +3.82%" in text
    assert ["Present rates: Old Rates" in text, "a draft" in text, "a.flat" in text] == [True, True, False]


def test_a_lock_covers_the_determinants(case):
    lab = case()
    ratebook.lock("now", sources=lab.sources)
    (lab.sources / "now/d.csv").write_text(DETERMINANTS.replace("5000001", "5000002"))
    assert lab.codes == ["locked-cycle-changed"]
