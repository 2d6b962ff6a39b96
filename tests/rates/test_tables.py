import pytest

from ratebook.document.walk import text_of
from ratebook.rates import find_rates
from tests import word
from tests.rates.listing import amounts, entries, left_out, of_text, typed


def test_sub_heads_hold_for_what_is_indented_under_them():
    page = """
MONTHLY RATE:

   Customer Charge:                      $8.34

   Energy Charge:
     Summer
       First 1,000 kWh                   6.160¢
       All additional kWh                7.222¢
     Winter
       All kWh                           5.010¢
   Conservation Charge                   See Rider 4
   Minimum:                              $9.00
"""
    assert entries(find_rates(typed(page))) == [
        ("8.34", "$/mo", "MONTHLY RATE › Customer Charge"),
        ("6.160", "cents/kWh", "MONTHLY RATE › Energy Charge › Summer › First 1,000 kWh"),
        ("7.222", "cents/kWh", "MONTHLY RATE › Energy Charge › Summer › All additional kWh"),
        ("5.010", "cents/kWh", "MONTHLY RATE › Energy Charge › Winter › All kWh"),
        ("9.00", "$/mo", "MONTHLY RATE › Minimum"),
    ]


def test_sizes_name_the_rows_and_a_columns_first_sign_holds_for_the_rest():
    page = """
                               Monthly     Monthly Charge
  Lumens    Type                 kWh      Wood      Metal
   9,500    Sodium                41     $ 9.12    $15.40
  22,000    Metal Halide          84      12.77     19.05
"""
    listing = find_rates(typed(page))
    assert amounts(listing) == [(value, "$/mo") for value in ("9.12", "15.40", "12.77", "19.05")]
    assert listing.rates[3].label == "Lumens 22,000 › Metal Halide › Monthly kWh 84 › Monthly Charge Metal"


def test_the_nearest_stated_unit_holds():
    page = """
Energy Charge (cents per kWh)       Summer      Winter
   On-Peak                           12.41        9.87
Demand Charge ($/kW)                 11.20        8.10
Customer Charge                     $30.00      $31.00
"""
    units = [unit for _, unit in amounts(find_rates(typed(page)))]
    assert units == ["cents/kWh", "cents/kWh", "$/kW", "$/kW", "$", "$"]


def test_a_name_that_comes_again_takes_the_name_that_starts_its_group():
    page = """
Charges, $ per therm:
  Procurement, first 1,000      $0.65194
  Transportation                $0.65838
  Procurement, over 1,000       $0.65194
  Transportation                $0.40605
"""
    listing = find_rates(typed(page))
    assert listing.rates[3].row == "Procurement, over 1,000 › Transportation"
    assert not listing.unlabelled


def test_heads_hold_for_the_figures_under_them_after_a_typed_rule():
    page = """
                       Base Rate     Gas Cost
  Homes, per therm      $0.53886     $0.07577
  Shops, per therm      $0.55659     $0.07578
------------------------------------------------------------------
  Mills, per therm      $0.18700     $0.07579
  Farms, per therm      $0.16800     $0.07580
"""
    assert entries(find_rates(typed(page)))[-1] == ("0.07580", "$/therm", "Farms, per therm › Gas Cost")


def test_a_heading_repeated_overleaf_continues_its_section():
    first = "ENERGY CHARGE, per kWh\n\n  Summer\n    Peak ........ $0.1211\n    Off-peak .... $0.0701"
    second = "ENERGY CHARGE, per kWh (Continued)\n\n    Night ....... $0.0410"
    rate = find_rates(typed(first, second)).rates[-1]
    assert (rate.page, rate.unit, rate.label) == (2, "$/kWh", "ENERGY CHARGE, per kWh › Summer › Night")


def test_word_cells_with_a_sign_column_stacked_figures_and_marks():
    body = word.tbl(
        word.tr("Charge", "", "Per kWh"),
        word.tr("Delivery", "$", "0.0412 (I)"),
        word.tr(
            word.tc(word.p("Peak") + word.p("Off-peak")), "", word.tc(word.p("$0.12") + word.p("($0.01)*"))
        ),
    )
    document = word.read(body)
    listing = find_rates(document)
    assert [(str(rate.value), rate.unit, rate.name) for rate in listing.rates] == [
        ("0.0412", "$/kWh", "Delivery Per kWh"),
        ("0.12", "$/kWh", "Peak Per kWh"),
        ("-0.01", "$/kWh", "Off-peak Per kWh"),
    ]
    place = listing.rates[2].place
    assert place.paragraph is document.blocks[place.block].rows[place.row].cells[place.cell].blocks[1]
    assert text_of(place.paragraph.content)[place.start : place.stop] == "($0.01)"


def test_word_lines_set_with_tabs_are_one_table():
    tab = "<w:r><w:tab/></w:r>"
    lines = [("", "Summer", "Winter"), ("Demand, per kW", "$9.10", "$7.20"), ("Standby, per kW", "", "1.50")]
    listing = find_rates(word.read("".join(word.p(a, tab, b, tab, c) for a, b, c in lines)))
    assert entries(listing)[-1] == ("1.50", "$/kW", "Standby, per kW › Winter")
    assert [rate.place.block for rate in listing.rates] == [1, 1, 2]


@pytest.mark.parametrize(
    ("table", "printed", "reason"),
    [
        (
            "| Item | Use | Rate | Amount |\n|-|-|-|-|\n| Energy | 600 kWh | $0.095631 | $57.38 |",
            "$57.38",
            "an amount billed",
        ),
        ("| Thousands of dollars | 2020 |\n|-|-|\n| Revenue | $4,130 |", "$4,130", "a sum of money"),
        ("| Power factor | Multiplier |\n|-|-|\n| 90 | 0.9809 |", "0.9809", "a number without a unit"),
        ("| Fuel | Share |\n|-|-|\n| Coal | 41.5% |", "41.5%", "a share, not a charge"),
    ],
)
def test_what_is_no_rate_is_in_the_coverage(table, printed, reason):
    assert left_out(of_text(table)) == [(printed, reason)]


def test_two_rates_under_one_label_are_reported():
    listing = of_text("| Charge | Rate |\n|-|-|\n| Meter | $4.00 |\n| Meter | $6.00 |")
    assert [rate.printed for rate in listing.unlabelled] == ["$4.00", "$6.00"]


def test_a_numbered_heading_may_share_its_line_with_the_heads():
    tab = "<w:r><w:tab/></w:r>"
    heading = word.p("1. Demand, per kW", tab, "Summer", tab, "Winter")
    listing = find_rates(word.read(heading + word.p("On-peak", tab, "$9.10", tab, "$7.20")))
    assert entries(listing)[-1] == ("7.20", "$/kW", "1. Demand, per kW › On-peak › Winter")


@pytest.mark.parametrize(
    ("row", "head", "figure", "unit"),
    [
        ("Large", "Base Demand Charge per kW", "$9.97", "$/kW"),
        ("Large", "Capacity ¢/kWh or $/kW", "$0.68", "$/kW"),
        ("Large", "Capacity ¢/kWh or $/kW", "0.206", "cents/kWh"),
        ("Concrete Pole/Steel Pole", "Charge", "$15.99", "$"),
        ("Annual usage under 3,075 therms", "Monthly charge", "$27.20", "$/mo"),
        ("First 3 therms or less", "Rate per therm", "$32.90", "$"),
    ],
)
def test_units_from_a_row_and_a_head(row, head, figure, unit):
    assert of_text(f"| Class | {head} |\n|-|-|\n| {row} | {figure} |").rates[0].unit == unit


def test_blocks_of_one_size_are_counted():
    listing = of_text("| Block | Per kW |\n|-|-|\n| Next 2443 kW | $11.944 |\n| Next 2443 kW | $10.006 |")
    assert [rate.row for rate in listing.rates] == ["Next 2443 kW", "Next 2443 kW (2)"]


def test_a_signature_and_a_repeated_title_are_no_headings():
    title = "               GENERAL SERVICE\n\n"
    first = f"{title}ENERGY CHARGE, per kWh\n\n  Peak ........ $0.1211\n\n\nA. N. Other - Vice President"
    listing = find_rates(typed(first, f"{title}  Night ....... $0.0410"))
    assert listing.rates[-1].label.removeprefix("GENERAL SERVICE › ") == "ENERGY CHARGE, per kWh › Night"


def test_a_summary_names_its_schedules_in_its_rows():
    rows = "| Schedule R | Peak | $0.10 |\n| | Night | $0.05 |\n| Schedule G | Peak | $0.09 |"
    listing = of_text(f"| Class | Period | Per kWh |\n|-|-|-|\n{rows}")
    assert [rate.frame.schedule for rate in listing.rates] == ["Schedule R", "Schedule R", "Schedule G"]
