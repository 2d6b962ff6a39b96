"""Published tariffs: their planted typos are found, and little else is."""

import json
import re
from functools import cache

import pytest

from ratebook.commands.check import check
from tests.support import shared

# The others have copies with a typo, and the test of those allows no second warning.
CASES = [
    *("agl-tariff-docx", "ameren-11m", "georgia-power-pll12", "nimo-sc3", "smud-ci-tod4", "tacoma-hvg"),
    "xcel-co-brochure",
]
# The case does not list it, but the rule cites a section 1.A and has only I.A.
ALSO_TRUE = "has no section 1.A"


@cache
def warnings(path):
    return [finding for finding in check(path).findings if finding.severity != "note"]


def case(name):
    folder = shared(f"field/tariffs/{name}")
    return folder, json.loads((folder / "case.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", CASES)
def test_the_true_faults_are_reported_and_no_other(name):
    folder, truth = case(name)
    messages = [f"{finding.message} {finding.context}" for finding in warnings(folder / truth["file"])]
    true = [message for message in messages if ALSO_TRUE not in message]
    assert len(true) == len(truth["true"])
    assert all(any(re.search(pattern, message) for message in true) for pattern in truth["true"])


@pytest.mark.parametrize(
    "name",
    ["bge-rider1", "eversource-ma-summary", "nimo-sbc", "pse-gas-summary", "sdge-dr", "socalgas-al5896"],
)
def test_each_typo_gives_one_warning_that_quotes_it(name):
    folder, truth = case(name)
    for typo in truth["planted"]:
        (finding,) = warnings(folder / typo["file"])
        assert (finding.code, finding.origin.page) == ("total-mismatch", typo["page"])
        assert typo["now"] in " ".join((finding.message, *finding.notes))


def test_totals_that_a_published_sheet_gets_wrong_by_two_in_the_last_place():
    found = warnings(shared("field/unlabelled/gas-gas-scheds-gn-3-2021/tariff.pdf"))
    assert [finding.expected for finding in found] == ["$1.06008", "$0.80775", "$0.73647"]
