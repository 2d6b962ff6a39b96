import pytest

import ratebook
from ratebook.errors import InputError
from tests.cycles import Lab
from tests.support import run

YAML = """code: GS
values:
  customer: $12.00/mo   # a comment that stays
  credit: -0.778 cents/kWh
  tiny: 0.001 $/kWh
  limit: 50 kW
  discount: 5 %
  yearly: {value: $144/yr, formula: customer}
  twice: {value: $288/yr, formula: 2 * yearly}
  daily: {formula: customer * 12 mo / (365 day), unit: $/day, round: 3}
tables:
  energy:
    file: energy.csv
    key: season
    columns: {season: text, a: cents/kWh, b: cents/kWh, total: {unit: cents/kWh, formula: a + b}}
  prices: {columns: {price: $}, rows: [[price], [40.00]]}
formulas:
  bill:
    inputs: {use: kWh, market: {table: prices}, deposit: $}
    charges: {fixed: customer * 1 mo, used: "use * energy[1].total", other: sum(market.price) + deposit + $2}
examples:
  home: {of: bill, given: {use: 1000 kWh, market: prices, deposit: $10}, steps: {fixed: $12}, expect: $193.40}
"""
CSV = "season,a,b,total\r\n1,8.43,4.51,12.94\r\n"


@pytest.fixture
def rolled(tmp_path):
    lab = Lab(tmp_path).write(YAML, files={"energy.csv": CSV})

    def roll(increase="6.2%", **options):
        done = ratebook.roll("now", "next", increase=increase, sources=lab.sources, **options)
        return done, *((done.folder / name).read_bytes().decode() for name in ("a.yaml", "energy.csv"))

    return roll


def test_rates_rise_at_their_places_and_what_follows_is_worked_out_again(rolled, tmp_path):
    done, yaml, csv = rolled()
    assert csv == "season,a,b,total\r\n1,8.95,4.79,13.74\r\n"
    expected = YAML.replace("$12.00", "$12.74").replace("0.778", "0.826").replace("$12}", "$12.74}")
    # 12.74 × 12 = 152.88; the bill is 12.74 + 137.40 + 52.
    assert yaml == expected.replace("$144", "$153").replace("$288", "$306").replace("193.40", "202.14")
    assert ratebook.check("next", sources=tmp_path / "sources").findings == ()
    assert [item.text for item in done.items if item.kind == "left"] == [
        "a.tiny = $0.001/kWh: the same at its printed places",
        "a.limit = 50 kW: not money",
        "a.discount = 5%: not money",
        "a.daily: computed, so it follows",
        "a.prices[1].price = $40.00: an example's input",
        "$2: typed in a formula",
    ]


@pytest.mark.parametrize(
    ("options", "customer", "row"),
    [
        ({"only": "a.energy"}, "$12.00", "8.95,4.79,13.74"),
        ({"only": "GS", "spare": ["energy.b"]}, "$12.74", "8.95,4.51,13.46"),
        ({"spare": ["customer", "a.energy[1].a"]}, "$12.00", "8.43,4.79,13.22"),
        ({"increase": "-50 %"}, "$6.00", "4.22,2.26,6.48"),
    ],
)
def test_what_to_raise_and_what_to_spare(rolled, tmp_path, options, customer, row):
    _, yaml, csv = rolled(**options)
    assert (f"customer: {customer}/mo" in yaml, row in csv) == (True, True)
    assert ratebook.check("next", sources=tmp_path / "sources").passed()


@pytest.mark.parametrize(
    ("options", "fault"),
    [
        ({"increase": "6.2"}, "write it as 6.2%"),
        ({"increase": "-100%"}, "not an increase"),
        ({"spare": "a.custmer"}, "did you mean `a.customer`"),
        ({"increase": None, "only": "a"}, "give --increase"),
    ],
)
def test_nothing_is_written_for_a_bad_request(rolled, tmp_path, options, fault):
    with pytest.raises(InputError, match=fault):
        rolled(**options)
    assert not (tmp_path / "sources/next").exists()


def test_an_assertion_that_the_increase_breaks_is_listed(tmp_path):
    lab = Lab(tmp_path).write("values: {fee: $12.00}\nassertions: {capped: fee <= $12.50, positive: fee > 0}")
    items = ratebook.roll("now", "next", increase="5%", sources=lab.sources).items
    assert [item.text for item in items if item.kind == "assertion"] == ["a.capped"]


def test_an_example_that_failed_before_is_not_made_to_pass(tmp_path):
    Lab(tmp_path).write(YAML.replace("193.40", "139.40"), files={"energy.csv": CSV})
    done = run("roll", "now", "next", "--increase", "6.2%", cwd=tmp_path)
    assert "sources/next/a.yaml:3: a.customer: $12.00/mo → $12.74/mo" in done.stdout
    assert "$139.40" in (tmp_path / "sources/next/a.yaml").read_text()
