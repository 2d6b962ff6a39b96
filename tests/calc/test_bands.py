"""Blocks and ranges in a tariff's words."""

import pytest


def blocks(lab, words, unit="kWh"):
    """The rates are 1, 10 and 100 dollars a unit, so that the digits of a bill show its blocks."""
    rows = "".join(f'"{each}",{10**n}\n' for n, each in enumerate(words.split("; ")))
    yaml = f"tables: {{t: {{file: t.csv, columns: {{block: {{type: band, unit: {unit}}}, rate: $/{unit}}}}}}}"
    return lab.write(yaml, "{{ table(t) }}", files={"t.csv": "block,rate\n" + rows})


@pytest.mark.parametrize(
    "words",
    [
        "First 500 kWh; Next 1,000 kWh; Over 1,500 kWh",
        "For the first 500 kWh per month; The next 1 MWh; All additional kWh",
        "FIRST 500 KWH; NEXT 1000 KWH; ALL KWH IN EXCESS OF 1,500",
        "First 500 kilowatt-hours used; Next 1,000*; Balance",
        "0 – 500; 501 to 1,500; 1,501 and over",
        "1-500 kWh; 501-1500 kWh; 1501+ kWh",
        "0 to 500 kWh; 500 to 1,500 kWh; More than 1,500 kWh",
        "Up to 500 kWh; Up to and including 1,500 kWh; All other kWh",
        "500 kWh or less; Over 500 but not over 1,500 kWh; Above 1,500 kWh",
        "Less than 500 kWh; At least 500 but less than 1,500 kWh; 1,500 kWh or more",
        "Tier 1: First 500 kWh, per kWh; Tier 2 (next 0.001 million kWh); Each kWh over 1,500",
        "Less than or equal to 500 kWh; Not exceeding 1,500 kWh; Greater than 1,500 kWh",
        "≤ 500 kWh; 500 < x <= 1500; > 1,500 kWh",
    ],
)
def test_each_wording_gives_the_same_bill(lab, words):
    assert blocks(lab, words).codes == []
    assert lab.calc("tiers(a.t.block, 1502 kWh, a.t.rate)") == f"{500 + 1000 * 10 + 2 * 100} $"
    assert words.split("; ")[0] in lab.lines[0]


@pytest.mark.parametrize(
    ("words", "rates"),
    [
        ("0 – 50; 51 to 200; Over 200", {"0": 1, "50": 1, "50.5": 10, "200": 10, "200.1": 100}),
        ("Less than 20 kW; 20 to 200 kW; Over 200 kW", {"19.9": 1, "20": 10, "200": 10, "201": 100}),
    ],
)
def test_the_band_at_each_boundary(lab, words, rates):
    blocks(lab, words, "kW")
    assert {at: lab.calc(f"band(a.t.block, {at} kW).rate") for at in rates} == {
        at: f"{rate} $/kW" for at, rate in rates.items()
    }


@pytest.mark.parametrize(
    ("words", "code", "line"),
    [
        ("First 500 kWh; Next 1,000 kWh; Over 1,000 kWh", "band-overlap", 4),
        ("First 500 kWh; Next 1,000 kWh; Over 2,000 kWh", "band-gap", 4),
        ("0 to 50; 60 to 200", "band-gap", 3),
        ("Next 500 kWh; Next 500 kWh; All additional kWh", "malformed-value", 2),
        ("First 500 kW; Next 500 kWh", "unit-mismatch", 2),
        ("First 200 kWh per kW; All additional kWh", "unit-mismatch", 2),
        ("First 10 kWh per day; All additional kWh", "unit-mismatch", 2),
        ("First 10 kWh, per day; All additional kWh", "unit-mismatch", 2),
        ("200 to 50", "malformed-value", 2),
        ("Summer", "malformed-value", 2),
    ],
)
def test_blocks_that_do_not_fit_are_one_finding(lab, words, code, line):
    finding = blocks(lab, words).finding
    assert (finding.code, finding.origin.line) == (code, line)


def test_a_block_may_name_a_stated_figure(lab):
    rows = "[[b, x], ['First {{ short(size) }}', 1], ['Over {{ number(size) }} kWh', 2]]"
    yaml = f"values: {{size: 1500 kWh}}\ntables: {{t: {{columns: {{b: band, x: $/kWh}}, rows: {rows}}}}}"
    assert lab.write(yaml, "{{ table(t) }}").calc("tiers(a.t.b, 1600 kWh, a.t.x)") == "1700 $"
    assert "First 1500 kWh\t1\nOver 1500 kWh" in lab.lines[0]


def test_the_name_in_an_inequality_is_no_unit(lab):
    lab.write("tables: {t: {columns: {b: band, x: $}, rows: [[b, x], [days <= 30, 1], [days > 30, 2]]}}")
    assert lab.calc("band(a.t.b, 31).x") == "2 $"


def test_each_season_has_its_own_blocks_and_the_words_give_the_unit(lab):
    lab.write("""
    tables:
      t:
        key: [season, block]
        columns: {season: text, block: band, rate: $/therm}
        rows:
          - [season, block, rate]
          - [Summer, First 20 therms, 1]
          - [Summer, All additional therms, 2]
          - [Winter, First 50 therms, 3]
          - [Winter, All additional therms, 4]
    formulas:
      charge:
        inputs: {season: text, use: therm}
        steps: {blocks: (r for r in t if r.season == season)}
        formula: tiers(blocks.block, use, blocks.rate)
        unit: $
    """)
    bills = [lab.calc("a.charge", season=season, use="6 Dth") for season in ("Summer", "Winter")]
    assert (lab.codes, bills) == ([], ["100 $", "190 $"])


@pytest.mark.parametrize(
    ("first", "second", "lines"),
    [
        ("First 500 kWh", "Over 500 kWh", []),
        ("Tier 1: first {{ limit }}", "All additional kWh", []),
        ("Tier 1", "Tier 2", []),
        ("First 400 kWh", "Over 500 kWh", [2]),
        ("Energy charge (0-400 kWh)", "Energy charge, over 400 kWh", [2, 3]),
        ("First 400 kWh delivered in summer", "Over 500 kWh delivered in summer", [2]),
        ("Lifeline first 400 kWh", "All additional kWh", [2]),
    ],
)
def test_words_beside_a_hidden_band_must_agree_with_it(lab, first, second, lines):
    yaml = """
    values: {limit: 500 kWh}
    tables: {t: {file: t.csv, columns: {words: text, block: {type: band, unit: kWh, hidden: yes}}}}
    """
    lab.write(yaml, files={"t.csv": f'words,block\n"{first}",x <= 500\n"{second}",x > 500\n'})
    assert [(f.code, f.severity, f.origin.line) for f in lab.report.findings] == [
        ("band-wording", "warning", line) for line in lines
    ]


@pytest.mark.parametrize(
    ("expression", "result"),
    [
        ("2 Dth / (1 therm)", "20"),
        ("3 Mcf / (1 Ccf)", "30"),
        ("2.5 kgal / (1 gallons)", "2500"),
        ("round(1 Ccf / (1 gal), 0.01)", "748.05"),
    ],
)
def test_gas_and_water_need_no_declaring(lab, expression, result):
    assert lab.write().calc(expression) == result


def test_a_project_keeps_its_own_gas_units(lab):
    units = "{thm: {words: therm}, Ccf: {equals: 1.037 thm, words: hundred feet}}"
    lab.write("values: {x: {formula: 100 Ccf, unit: therms}, y: 1 Ccf}", "{{ x }}, {{ y }}", units=units)
    assert lab.lines == ["103.7 therms, 1 hundred feet"]
