"""Findings as JUnit XML, which most CI servers show as test results."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ratebook.findings.finding import Report
from ratebook.findings.text import finding_text, place, printable


def as_junit(report: Report, *, strict: bool) -> str:
    """One case for each finding, which fails if the finding does; or one that passes, if there is none."""
    failing = [not Report((finding,)).passed(strict=strict) for finding in report.findings]
    counts = {"tests": str(max(len(failing), 1)), "failures": str(sum(failing)), "errors": "0"}
    suites = Element("testsuites", counts, name="ratebook")
    suite = SubElement(suites, "testsuite", counts, name="ratebook")
    for finding, fails in zip(report.findings, failing, strict=True):
        name, file = printable(f"{finding.code} {place(finding)}".strip()), printable(finding.origin.file)
        case = SubElement(suite, "testcase", classname=file or "ratebook", name=name)
        if fails:
            outcome = SubElement(case, "failure", type=finding.code, message=printable(finding.message))
        else:
            outcome = SubElement(case, "system-out")
        outcome.text = finding_text(finding)
    if not report.findings:
        SubElement(suite, "testcase", classname="ratebook", name="no findings")
    SubElement(suite, "system-out").text = "\n".join(map(printable, report.remarks))
    indent(suites)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(suites, encoding="unicode")}\n'
