"""Prove that a redline shows every change between two versions, and no false one.

Rejecting the marks must give the old version and accepting them the new one, letter for letter. Nothing here
comes from `ratebook.redline`: a checker must not share its subject's faults.
"""

from ratebook.findings import Finding, Report
from ratebook.verify.comparison import compare
from ratebook.verify.coverage import coverage_findings, unconfirmed_order, without_summary
from ratebook.verify.excuses import without_excused
from ratebook.verify.faults import Fault
from ratebook.verify.furniture import furniture_findings
from ratebook.verify.misleading_marks import misleading_marks
from ratebook.verify.picture_differences import picture_findings
from ratebook.verify.pieces import Side
from ratebook.verify.positions import position_faults
from ratebook.verify.shapes import shape_findings
from ratebook.verify.structure import structure_faults
from ratebook.verify.subject import Subject
from ratebook.verify.verdict import make_report
from ratebook.verify.wording import once_each, wording_faults

__all__ = ["Subject", "verify_documents"]


def verify_documents(redline: Subject, old: Subject | None, new: Subject | None) -> Report:
    versions = {side: version for side, version in ((Side.OLD, old), (Side.NEW, new)) if version}
    redline, set_aside = without_summary(redline, list(versions.values()))
    comparisons = {side: compare(redline, version, side) for side, version in versions.items()}
    faults: dict[Side, list[Fault]] = {side: [] for side in Side}
    findings: list[Finding] = []
    for side, comparison in comparisons.items():
        differences, excused = without_excused(comparison)
        faults[side] += wording_faults(comparison, differences)
        faults[side] += [*position_faults(comparison), *structure_faults(comparison)]
        findings += [*furniture_findings(comparison), *picture_findings(comparison), *excused]
        findings += shape_findings(comparison)
    placed = [*once_each(faults[Side.OLD], faults[Side.NEW]), *misleading_marks(comparisons)]
    placed.sort(key=lambda fault: [piece.number for piece in fault.spot.pieces[:1]])
    findings += [*unconfirmed_order(list(comparisons.values())), *coverage_findings(redline, versions)]
    return make_report(
        [*(fault.as_finding() for fault in placed), *findings, *set_aside], redline, comparisons
    )
