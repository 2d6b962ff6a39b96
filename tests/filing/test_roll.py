from datetime import date

import pytest

from ratebook.commands.check import check
from ratebook.commands.lock import lock
from ratebook.commands.roll import roll
from ratebook.errors import InputError
from ratebook.sources import Project
from tests.support import run, write_tree

CYCLE = 'format: 1\ntitle: "2014 Rates: Power"\ndocket: BP-14\nsuffix: "14"\ndocuments: [pf, terms]\n'
FILES = {
    "pf.md": "# Firm Power\n\nUnder the Act of 1980, elect by April 1, 2014.\n\n"
    "Pay {{ energy }}, and $25 to reconnect.\n",
    "pf.yaml": """code: PF
values:
  energy: 31.50 mills/kWh
  limit: 2000 kW
  double: {formula: 2 * energy}
  half: {value: 16 mills/kWh, formula: energy / 4, departs: {by: 8 mills/kWh, because: Settled.}}
tables:
  zones: {file: pf/zones.csv, columns: {zone: {}, rate: {unit: $}}}
""",
    "pf/zones.csv": "zone,rate\nNorth,1.10\nSouth,1.20\n",
    "terms.md": "# Terms\n\nBills are monthly.\n",
}


def project(tmp_path, period="effective: 2013-10-01\nexpires: 2015-09-30\n"):
    return write_tree(tmp_path / "sources/power-14", {"cycle.yaml": CYCLE + period, **FILES}).parent


def test_the_next_cycle_follows_on_and_has_its_own_copy_of_what_wants_a_look(tmp_path):
    sources = project(tmp_path)
    lock("power-14", sources=sources)
    rolled = roll("power-14", "power-16", sources=sources)
    cycle = Project(sources).open("power-16").cycle
    assert (cycle.title, cycle.fields.text("docket"), cycle.suffix) == ("2016 Rates: Power", "BP-16", "16")
    assert (cycle.supersedes, cycle.lineage) == ("power-14", ["power-16", "power-14"])
    assert sorted(cycle.storage.listing("power-16")) == ["cycle.yaml", "pf.md", "pf.yaml", "pf/zones.csv"]
    assert check("power-14", sources=sources).passed()
    items = [
        (item.kind, item.origin.file.partition("power-16/")[2], item.origin.line) for item in rolled.items
    ]
    assert [item for item in items if item[0] != "setting"] == [
        *(("date", "pf.md", 3), ("rate", "pf.md", 5), ("rate", "pf.yaml", 3), ("figure", "pf.yaml", 4)),
        *(("rate", "pf.yaml", 6), ("departure", "pf.yaml", 6), ("table", "pf/zones.csv", 2)),
    ]


@pytest.mark.parametrize(
    ("period", "given", "expected"),
    [
        ("effective: 2013-10-01\nexpires: 2015-09-30\n", None, (date(2015, 10, 1), date(2017, 9, 30))),
        ("effective: 2014-03-01\nexpires: 2015-02-28\n", None, (date(2015, 3, 1), date(2016, 2, 29))),
        ("effective: 2014-03-01\nexpires: 2014-03-10\n", "2014-04-01", (date(2014, 4, 1), date(2014, 4, 10))),
        ("effective: 2012-02-29\n", None, (date(2013, 2, 28), None)),
        ("", None, (None, None)),
    ],
)
def test_the_next_period(tmp_path, period, given, expected):
    sources = project(tmp_path, period)
    roll("power-14", "next", effective=given, sources=sources)
    following = Project(sources).open("next").cycle.period
    assert (following.effective, following.expires) == expected


@pytest.mark.parametrize(
    ("new", "effective", "words"),
    [
        ("power-14", None, "already exists"),
        ("../elsewhere", None, "must stand beside"),
        ("power@16", None, "cannot name a cycle"),
        ("power-16", "soon", "is not a date"),
        ("power-16", "2013-01-01", "must take effect after"),
    ],
)
def test_what_cannot_be_rolled_writes_nothing(tmp_path, new, effective, words):
    sources = project(tmp_path)
    before = sorted(tmp_path.rglob("*"))
    with pytest.raises(InputError, match=words):
        roll("power-14", new, effective=effective, sources=sources)
    assert sorted(tmp_path.rglob("*")) == before


def test_the_command_lists_each_place(tmp_path):
    project(tmp_path)
    done = run("roll", "power-14", "power-16", cwd=tmp_path)
    assert done.returncode == 0
    assert "sources/power-16/pf.yaml:3: pf.energy = 31.50 mills/kWh" in done.stdout
    assert "sources/power-16/cycle.yaml:5: effective: 2015-10-01 (was 2013-10-01)" in done.stdout
