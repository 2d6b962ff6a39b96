"""Meter data as it is exported, and the energy and demand that follow from it."""

import io
from datetime import UTC, datetime, timedelta
from fractions import Fraction
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest
import xlsxwriter

from ratebook.errors import InputError
from tests.support import ROOT, run

ZONE = ZoneInfo("America/Los_Angeles")
YAML = """
calendars:
  tou: {periods: {Peak: {hours: "01:00 to 04:00"}}, otherwise: Other}
tables:
  meter:
    columns: {at: {type: hour, KEYS}, kwh: kWh, twice: {formula: 2 * kwh}}
    SOURCE
formulas:
  peak_energy: {inputs: {reads: {table: meter}}, formula: 'energy(in_period(reads, tou, "Peak").kwh)'}
  monthly: {inputs: {reads: {table: meter}, month: date}, formula: "energy(during(reads, month).kwh)"}
"""
SPRING, FALL = datetime(2014, 3, 8, tzinfo=ZONE), datetime(2014, 11, 1, tzinfo=ZONE)


def readings(first, minutes=15, days=3):
    """Each interval's local start and end, and a use that no other has."""
    start, end = (each.astimezone(UTC) for each in (first, first + timedelta(days)))
    step = timedelta(minutes=minutes)
    moments = [(start + n * step).astimezone(ZONE) for n in range((end - start) // step + 1)]
    return [(begins, ends, n + 1) for n, (begins, ends) in enumerate(pairwise(moments))]


def in_peak(rows):
    return f"{sum(use for start, _, use in rows if 1 <= start.hour < 4)} kWh"


def american(at):
    return f"{at.month}/{at.day}/{at.year} {at.hour % 12 or 12}:{at:%M %p}"


def csv(rows, stamp=lambda start, end: american(start), head="at,kwh"):
    return "\n".join([head, *(f"{stamp(start, end)},{use}" for start, end, use in rows)])


def cycle(lab, data, keys="", name="meter.csv"):
    return lab.write(YAML.replace(", KEYS", keys).replace("SOURCE", f"file: {name}"), files={name: data})


def own(lab, data, formula="a.peak_energy", name="export.csv", **inputs):
    lab.write(YAML.replace(", KEYS", "").replace("SOURCE", 'rows: [[at, kwh], ["2014-01-01 00:00", 1]]'))
    (path := lab.sources.parent / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return lab.calc(formula, reads=f"@{path}", **inputs)


def by_old_clock(start, end):
    """The end as the clock stood at the start, with `24:00` for midnight."""
    minutes = 60 * start.hour + start.minute + int(end.timestamp() - start.timestamp()) // 60
    return f"{start:%Y-%m-%d} {minutes // 60:02}:{minutes % 60:02}"


@pytest.mark.parametrize("first", [SPRING, FALL])
@pytest.mark.parametrize(
    ("minutes", "stamp", "keys"),
    [
        (15, lambda start, end: american(start), ""),
        (5, lambda start, end: start.isoformat(), ""),
        (30, lambda start, end: f"{start.astimezone(UTC):%Y-%m-%dT%H:%M:%S.000Z}", ""),
        (60, lambda start, end: f"{start:%d.%m.%Y %H:%M}", ""),
        (60, lambda start, end: f"{start:%d-%b-%y %I:%M:%S %p %Z}", ""),
        (15, lambda start, end: american(end), ", stamped: end"),
        (60, lambda start, end: american(end), ", stamped: end"),
        (15, by_old_clock, ", stamped: end"),
        (60, by_old_clock, ", stamped: end"),
        (
            60,
            lambda start, end: f"{start.astimezone(UTC) - timedelta(hours=8):%x %H:%M}",
            ", time_zone: UTC-8",
        ),
    ],
)
def test_each_way_of_stamping_across_a_clock_change(lab, first, minutes, stamp, keys):
    rows = readings(first, minutes)
    cycle(lab, csv(rows, stamp), keys)
    assert (lab.codes, lab.calc("a.peak_energy", reads="meter")) == ([], in_peak(rows))


def test_a_workbook_of_excel_dates(lab):
    rows = readings(FALL)
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        sheet, day = book.add_worksheet(), book.add_format({"num_format": "m/d/yyyy"})
        sheet.write_row(0, 0, ["Time", "Usage (kWh)"])
        for row, (start, _, use) in enumerate(rows, 1):
            sheet.write_datetime(row, 0, start.replace(tzinfo=None) - timedelta(milliseconds=3), day)
            sheet.write(row, 1, use)
    assert own(lab, data.getvalue(), name="export.xlsx") == in_peak(rows)


@pytest.mark.parametrize(
    "export",
    [
        lambda rows: csv(rows[::-1], head="Timestamp,Usage") + "\nExported by the meter",
        lambda rows: csv(rows, lambda start, end: f"{start:%F %T} to {end:%F %T}", "Period,kilowatt-hours"),
        lambda rows: csv(
            rows, lambda start, end: f"11/9/2014 7:52,{start.timestamp():.0f}", "Revised,Time,kWh"
        ),
        lambda rows: "UOM,Wh\n" + csv([(*row[:2], row[2] * 1000) for row in rows], head="Time,Consumption"),
        lambda rows: csv([(*row[:2], row[2] * 4) for row in rows], head="Timestamp,Demand (kW)"),
        lambda rows: "Account,12\n\n" + csv(rows, head="Interval Start,delivered_kwh") + "\nTotal,99",
        lambda rows: csv(rows, lambda start, end: american(end), head="Interval End,kWh"),
        lambda rows: csv([(*row[:2], row[2] / 1000) for row in rows], head="at,Usage (MWh)"),
        lambda rows: csv(
            rows,
            lambda start, end: f"Electric,{start:%F,%H:%M},{end:%H:%M}",
            "TYPE,DATE,START TIME,END TIME,kWh",
        ),
    ],
)
def test_a_users_own_export_takes_the_tables_place(lab, export):
    rows = readings(FALL)
    assert Fraction(own(lab, export(rows)).split()[0]) == int(in_peak(rows).split()[0])


def test_hours_numbered_beside_their_day(lab):
    hours = "".join(f"1/20/2014,{hour},{hour}\n" for hour in range(1, 25))
    assert own(lab, "Date,Hour Ending,kWh\n" + hours) == f"{2 + 3 + 4} kWh"
    with pytest.raises(InputError, match="stamped: end"):
        own(lab, "Date,Hour,kWh\n" + hours)


def test_the_command_takes_a_file_and_says_what_it_assumed(lab):
    own(lab, csv(rows := readings(SPRING), head="Time,Usage kWh"))
    done = run("calc", "now", "a.peak_energy", "reads=@export.csv", cwd=lab.sources.parent)
    assert done.stdout.endswith(f"= {in_peak(rows)}\n")
    assert "the column `Usage kWh` is read as `kwh (kWh)` (export.csv:1:6)" in done.stderr


@pytest.mark.parametrize(
    ("edit", "code", "line", "says"),
    [
        (
            lambda rows: rows[:8] + rows[12:20] + rows[50:],
            "missing-interval",
            10,
            "34 15-minute intervals are",
        ),
        (lambda rows: rows + rows[-96:], "repeated-interval", 286, "96 15-minute intervals are repeated"),
        (lambda rows: [(s, e, "x") for s, e, _ in rows], "malformed-figure", 2, "and 283 more"),
        (
            lambda rows: [(s.replace(year=2012), e, u) for s, e, u in rows[:96]],
            "date-outside-cycle",
            2,
            "95 more",
        ),
        (lambda rows: [*rows[:-1], (rows[-1][0].replace(minute=50), 0, 1)], "uneven-intervals", 285, "1 row"),
    ],
)
def test_a_fault_in_many_rows_is_one_finding_with_a_count(lab, edit, code, line, says):
    data = csv(edit(readings(SPRING)), lambda start, end: f"{start:%F %H:%M}")
    finding = cycle(lab, data).finding
    assert (finding.code, finding.origin.line, says in finding.message) == (code, line, True)
    with pytest.raises(InputError, match=rf"{says}.*export.csv:{line}:"):
        own(lab, data)


def test_nothing_missing_is_billed_as_zero(lab):
    rows = readings(datetime(2014, 2, 1, tzinfo=ZONE), 60, days=30)
    assert own(lab, csv(rows), "a.monthly", month="2014-02") == f"{sum(range(28 * 24 + 1))} kWh"
    with pytest.raises(InputError, match="lack 695 of the intervals from March 1, 2014"):
        own(lab, csv(rows), "a.monthly", month="2014-03")
    with pytest.raises(InputError, match="`kwh` is empty in 1 row"):
        own(lab, csv([*rows[:-1], (*rows[-1][:2], "")]))
    cycle(lab, csv(rows[:2] + rows[3:]), ", gaps: yes")
    assert (lab.codes, lab.calc("energy(during(a.meter, February).kwh)")) == (
        [],
        f"{sum(range(673)) - 3} kWh",
    )


def test_day_and_month_are_settled_by_the_cycle_or_else_asked_for(lab):
    october = csv(readings(datetime(2013, 10, 3, tzinfo=ZONE), days=1))
    assert cycle(lab, october).calc("month_of(a.meter[1].at)") == "October"
    either = csv(readings(SPRING, days=1))
    assert "March 8, 2014 or August 3, 2014 (and 95 more" in cycle(lab, either).finding.message
    assert cycle(lab, either, ", dates: day first").calc("month_of(a.meter[1].at)") == "August"


def test_a_standard_time_meter_and_an_undeclared_end_are_pointed_out(lab):
    steady = "at,kwh\n" + "".join(f"2014-03-09 {hour}:00,1\n" for hour in range(24))
    assert "time_zone" in cycle(lab, steady).finding.help
    assert "stamped: end" in cycle(lab, csv(readings(SPRING), lambda start, end: american(end))).finding.help


@pytest.mark.parametrize(
    ("expression", "result"),
    [
        ("peak_demand(a.meter.kwh, 15 min)", "36 kW"),
        ("peak_demand(a.meter.kwh, 30 min)", "22 kW"),
        ("peak_demand(a.meter.kwh, 1 h)", "12 kW"),
        ("rolling_demand(a.meter.kwh, 30 min)", "34 kW"),
        ("rolling_demand(a.meter.kwh, 1 h)", "20 kW"),
        ("longest_run(r for r in a.meter if r.kwh > 1 kWh)", "0.75 h"),
    ],
)
def test_demand_over_a_window(lab, expression, result):
    rows = readings(datetime(2014, 3, 20, tzinfo=ZONE))[1:7]
    cycle(lab, csv([(*row[:2], use) for row, use in zip(rows, (1, 2, 9, 8, 1, 1), strict=True)]))
    assert lab.calc(expression) == result
    with pytest.raises(InputError, match="over 5 minutes cannot be found from readings of 15"):
        lab.calc("peak_demand(a.meter.kwh, 5 min)")


def test_the_manuals_bill(lab):
    yaml = (ROOT / "docs/meter-data.md").read_text(encoding="utf-8").split("```yaml")[1].split("```")[0]
    rows = [(start, end, 2) for start, end, _ in readings(datetime(2014, 2, 1, tzinfo=ZONE), days=28)]
    lab.write(yaml, files={"gs/meter.csv": csv(rows)})
    # 8 kW all month, which has 20 weekdays.
    bill = 8 * 24 * 28 * 0.08 + 8 * 5 * 20 * 0.13 + 8 * 9.50
    assert lab.calc("a.bill", reads="meter", month="2014-02") == f"{bill:.2f} $"
