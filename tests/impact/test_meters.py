from datetime import datetime, timedelta

import pytest

from ratebook.errors import InputError
from tests.impact.cycles import compared, totals

OLD = """
tables:
  meter: {history: yes, columns: {at: hour, kwh: kWh}, rows: [[at, kwh], [2025-01-01 00:00, 1]]}
formulas:
  bill:
    inputs: {reads: {table: meter}, month: date, fixed: {unit: $, default: $10}}
    steps: {billed: "during(reads, month)"}
    charges: {service: fixed, used: energy(billed.kwh) * 0.10 $/kWh}
"""
NEW = OLD.replace("0.10", "0.12")
HOURS = [
    datetime(2025, 1, 1) + timedelta(hours=hour) for hour in range(-5, 24 * 59)
]  # to the end of February


def export(kwh, hours=HOURS):
    return "Interval Start,Usage (kWh)\n" + "".join(f"{at:%m/%d/%Y %I:%M %p},{kwh}\n" for at in hours)


def test_a_folder_of_meters_is_billed_by_whole_months(tmp_path):
    files = {"meters/Mill.csv": export(2), "meters/Shop.csv": export(1), "meters/notes.pdf": "x"}
    found = compared(tmp_path, OLD, NEW, files=files, path="meters")
    assert totals(found) == {"Mill": (303.2, 359.84), "Shop": (161.6, 189.92)}  # 1,416 hours, and $10 twice
    assert "4 bills of 2 customers" in found.basis
    assert any("first whole month" in note for note in found.notes)


def test_rows_name_their_meters(tmp_path):
    rows = "customer,reads,month,fixed,weight\nA,m.csv,2025-02-01,5,3\nB,m.csv,,,1\n"
    found = compared(tmp_path, OLD, NEW, rows, files={"m.csv": export(1)})
    assert totals(found) == {"A": (216.6, 256.92), "B": (161.6, 189.92)}  # 3 × (5 + 672 × 0.10)


def test_one_file_of_one_meter_or_of_many(tmp_path):
    assert totals(compared(tmp_path, OLD, NEW, export(1))) == {"loads": (161.6, 189.92)}
    rows = "".join(f"{name},{at},{kwh}\n" for at in HOURS for name, kwh in (("A", 1), ("B", 2)))
    found = compared(tmp_path, OLD, NEW, "Meter,Time,kWh\n" + rows)
    assert totals(found) == {"A": (161.6, 189.92), "B": (303.2, 359.84)}
    with pytest.raises(InputError, match=r"loads.csv:15: `two` is not a figure"):
        compared(tmp_path, OLD, NEW, "Meter,Time,kWh\n" + rows.replace("01:00:00,2", "01:00:00,two", 1))


@pytest.mark.parametrize(
    ("meter", "fault"),
    [
        (export(1, HOURS[:100] + HOURS[103:]), r"m.csv:102: .*3"),
        (export(1, HOURS[:100]), r"loads.csv:2: the readings cover no whole month"),
        (None, r"loads.csv:2: .*m.csv cannot be read"),
    ],
    ids=["gap", "short", "absent"],
)
def test_a_bad_meter_is_one_error(tmp_path, meter, fault):
    with pytest.raises(InputError, match=fault) as raised:
        compared(tmp_path, OLD, NEW, "customer,reads\nA,m.csv\n", files={"m.csv": meter} if meter else {})
    assert "\n" not in str(raised.value)
