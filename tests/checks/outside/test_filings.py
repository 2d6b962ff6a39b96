"""The faults that real filings are known to have, and ones planted in them."""

from dataclasses import replace
from functools import cache

import pytest

from ratebook.checks.outside import check_document
from ratebook.document import Table
from ratebook.document.walk import block_text, map_spans
from ratebook.read import read_document
from ratebook.read.text import read_text
from tests.support import shared


def findings(name):
    return check_document(read_document(shared(name))).findings


@cache
def power_findings():
    return findings("filings/2014-power.txt")


def test_1996():
    index, reference = findings("filings/1996-transmission.txt")
    assert (index.code, index.section) == ("contents-mismatch", "PTP-96")
    assert (reference.code, reference.found, reference.section) == (
        "missing-section",
        "II.O",
        "ET-96 section III",
    )


def test_2012():
    repeated = [f for f in findings("filings/2012-to-2014-transmission-redline.txt") if f.found == "(ii)"]
    assert [(f.code, f.origin.line) for f in repeated] == [("repeated-label", 1237)]


def test_2014_has_few_warnings_and_its_totals_add_up():
    assert len(power_findings()) <= 15
    assert {f.code for f in power_findings()} == {
        "band-fault",
        "contents-mismatch",
        "missing-section",
        "pattern-break",
    }
    assert [f.found for f in power_findings() if f.code == "pattern-break"] == ["0.71%"]


def test_faults_planted_in_2014_are_reported_at_their_lines():
    lines = shared("filings/2014-power.txt").read_text(encoding="utf-8").split("\n")
    planted = set()
    for right, wrong in [
        ("298,751", "289,751"),  # Table G
        ("593,568", "539,568"),  # Appendix A
        ("34.30", "43.30"),  # a Melded rate
        ("38,268,617", "38,286,617"),  # the written subtraction
        ("GRSP II.Y", "GRSP II.Y.9"),
    ]:
        index = next(index for index, line in enumerate(lines) if right in line)
        lines[index] = lines[index].replace(right, wrong, 1)
        planted.add(index + 1)

    after = check_document(read_text("\n".join(lines), "power.txt")).findings

    assert {f.origin.line for f in after} - {f.origin.line for f in power_findings()} == planted
    assert len(after) == len(power_findings()) + len(planted)


@pytest.mark.parametrize("figure", ["1,958,574", "2,233,862"])  # Electric, in 2019 and 2020
def test_the_capital_tables_of_a_real_redline_are_checked(figure):
    document = read_document(shared("public/pge/rate-case-redline.pdf"))
    table = next(b for b in document.blocks if isinstance(b, Table) and figure in block_text(b))
    assert check_document(document).findings == ()

    changed = map_spans(
        replace(document, blocks=(table,)),
        lambda s: replace(s, text=s.text.replace(figure, "7" + figure[1:])),
    )

    assert {finding.code for finding in check_document(changed).findings} == {"total-mismatch"}
