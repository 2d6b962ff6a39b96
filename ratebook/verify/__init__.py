"""Prove that a redline shows every change between two versions, and no false one.

Rejecting the marks must give the old version and accepting them the new one, word for word. Nothing here
comes from `ratebook.redline`: a checker must not share its subject's faults.
"""

from ratebook.findings import Report
from ratebook.verify.comparison import compare
from ratebook.verify.coverage import coverage_findings, is_explained_by_unread, without_summary
from ratebook.verify.disguises import disguise_faults
from ratebook.verify.faults import as_findings
from ratebook.verify.pieces import Side
from ratebook.verify.positions import position_faults
from ratebook.verify.running import running_findings
from ratebook.verify.subject import Subject
from ratebook.verify.verdict import make_report
from ratebook.verify.wording import wording_faults

__all__ = ["Subject", "verify_documents"]


def verify_documents(redline: Subject, old: Subject | None, new: Subject | None) -> Report:
    versions = {side: version for side, version in ((Side.OLD, old), (Side.NEW, new)) if version}
    redline, set_aside = without_summary(redline, list(versions.values()))
    comparisons = {side: compare(redline, version, side) for side, version in versions.items()}
    sides = list(comparisons.values())
    gaps = [[gap for gap in c.differences if not is_explained_by_unread(redline, c, gap)] for c in sides]
    faults = [*wording_faults(sides, gaps), *disguise_faults(redline, comparisons)]
    faults += [fault for comparison in sides for fault in position_faults(redline, comparison)]
    findings = [*as_findings(faults, redline), *coverage_findings(redline, versions), *set_aside]
    findings += running_findings(redline, versions)
    return make_report(findings, redline, comparisons)
