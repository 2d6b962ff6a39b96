"""Checking on several cores gives the report of one."""

import pytest

from ratebook.commands.check import check
from ratebook.commands.check_all import check_all

BASE = "values:\n  fee: {}\n  spare: $9\n  twice: {{value: $4, formula: 2 * fee}}\n  read_abroad: $7\n"
USER = "values:\n  thrice: {value: $6, formula: 3 * base.a.fee}\n"
USER += "  copy: {value: $7, formula: base.a.read_abroad}\n"


@pytest.mark.parametrize(("fee", "errors"), [("$2", []), ("$20", ["formula-mismatch"])])
def test_shares_give_the_same_findings_and_counts(lab, fee, errors):
    lab.write(BASE.format(fee), "![Map](none.png)", name="base")
    lab.write(USER, "![Map](none.png)", name="user", uses="{base: base}")
    report = check_all(lab.sources, processes=3)
    assert report == check(["base", "user"], sources=lab.sources)
    assert [finding.code for finding in report.findings if finding.severity == "error"] == errors
    assert [report.summary[key] for key in ("figures", "inputs", "unchecked")] == [6, 2, 1]


def test_the_share_of_a_worker_that_dies_is_checked_here(lab, monkeypatch):
    monkeypatch.setattr("ratebook.workers._START", "pass")
    lab.write(BASE.format("$2"), name="one").write(BASE.format("$2"), name="two")
    assert check_all(lab.sources, processes=2).summary["figures"] == 8
