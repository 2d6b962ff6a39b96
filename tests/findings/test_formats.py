import json
import warnings
from dataclasses import replace

import pytest
from junitparser import JUnitXml

from ratebook.document import Origin
from ratebook.findings import Finding, Report, Severity
from ratebook.findings.formats import Format, render

MISMATCH = Finding(
    "formula-mismatch",
    "HLH for January is 40.15, but its formula gives 40.51",
    Origin("sources/power 14/melded.csv", 5, 9, 5),
    section="PF-14 section 3.1.1",
    expected="40.51",
    found="40.15",
    source_line="January,40.15,33.38",
    notes=("37.80 + 2.71 = 40.51",),
    help="two digits may be swapped",
)
ON_A_PAGE = Finding("total-mismatch", "100% wrong", Origin("a.pdf", page=3), Severity.WARNING)
REPORT = Report((MISMATCH, ON_A_PAGE, Finding("case-gap", "nowhere", severity=Severity.NOTE)), {"equal": 7})
HOSTILE = "\n::error::forged\r\x1b[2J<b>&\uffff"


def test_text_points_at_the_figure():
    assert render(Report((MISMATCH,)), Format.TEXT).splitlines() == [
        "error[formula-mismatch]: HLH for January is 40.15, but its formula gives 40.51",
        "  --> sources/power 14/melded.csv:5:9   (PF-14 section 3.1.1)",
        "   |",
        " 5 | January,40.15,33.38",
        "   |         ^^^^^",
        "   = 37.80 + 2.71 = 40.51",
        "   = help: two digits may be swapped",
        "",
        "1 error, 0 warnings",
    ]


def test_json_has_the_promised_keys():
    body = json.loads(render(REPORT, Format.JSON))
    first, second, _ = body["findings"]
    assert first.keys() >= {"code", "severity", "message", "file", "line", "section", "expected", "found"}
    assert (second["page"], "line" in second) == (3, False)
    assert body["summary"] == {"errors": 1, "warnings": 1, "notes": 1, "equal": 7}


def test_sarif_is_valid():
    with warnings.catch_warnings(action="ignore"):
        # Generated from the published schema, and as strict as it is.
        from pydantic_sarif.model import StaticAnalysisResultsFormatSarifVersion210JsonSchema as Log

    [run] = Log.model_validate_json(render(REPORT, Format.SARIF)).runs
    assert [run.tool.driver.rules[r.ruleIndex].id for r in run.results] == [r.ruleId for r in run.results]
    place = run.results[0].locations[0].physicalLocation
    assert place.artifactLocation.uri == "sources/power%2014/melded.csv"
    assert (place.region.startLine, place.region.startColumn, place.region.endColumn) == (5, 9, 14)
    assert "page 3" in run.results[1].message.text


def test_github_annotations():
    first, second, third, _ = render(REPORT, Format.GITHUB).splitlines()
    assert first.startswith("::error file=sources/power 14/melded.csv,line=5,col=9,endColumn=13,title=")
    assert first.endswith("%0A37.80 + 2.71 = 40.51%0Ahelp: two digits may be swapped")
    assert second == "::warning file=a.pdf,title=total-mismatch::100%25 wrong (page 3)"
    assert third == "::notice title=case-gap::nowhere"


@pytest.mark.parametrize(("strict", "passed"), [(False, [False, True, True]), (True, [False, False, True])])
def test_junit_fails_what_the_exit_status_fails(strict, passed):
    [suite] = JUnitXml.fromstring(render(REPORT, Format.JUNIT, strict=strict).encode())
    assert [case.is_passed for case in suite] == passed
    assert suite.failures == passed.count(False)


def test_a_clean_run_is_one_passing_case():
    [suite] = JUnitXml.fromstring(render(Report(), Format.JUNIT).encode())
    assert [case.is_passed for case in suite] == [True]


def test_a_documents_text_stays_text():
    finding = replace(MISMATCH, message=HOSTILE, origin=Origin(HOSTILE, 1, 1), source_line=HOSTILE)
    report = Report((finding,), remarks=(HOSTILE,))
    assert sum(line.strip().startswith("::") for line in render(report, Format.GITHUB).splitlines()) == 1
    assert "\x1b" not in render(report, Format.TEXT)
    [[case]] = JUnitXml.fromstring(render(report, Format.JUNIT).encode())
    assert "<b>&" in case.result[0].message


def test_sarif_doubles_braces_so_that_none_is_a_placeholder():
    report = Report((Finding("typed-rate", "write {{ fee }} or {0}"),))
    [run] = json.loads(render(report, Format.SARIF))["runs"]
    assert "write {{{{ fee }}}} or {{0}}" in run["results"][0]["message"]["text"]
    assert "{{{{ long_term }}}}" in run["tool"]["driver"]["rules"][0]["help"]["text"]
