"""Check a package's finished files, as somebody who receives them would."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ratebook.document import Origin
from ratebook.filing.package.enclosure import Enclosure
from ratebook.findings import Finding, Report, Severity
from ratebook.read import read_data
from ratebook.sources import Book
from ratebook.tariff_sheets import has_sheets
from ratebook.verify import Subject, verify_documents

# What FERC's eTariff accepts.
_MOST_BYTES = 50 * 10**6
_LONGEST_NAME = 60


def verification(enclosures: Iterable[Enclosure], old: Book | None, new: Book) -> Report:
    """A marked file must lead from the old cycle to the new, and a clean one must read as the new."""
    after = Subject(new.name, new.document)
    before = {"clean": after, **({"marked": Subject(old.name, old.document)} if old else {})}
    findings: list[Finding] = []
    remarks, files = [], {}
    for file in enclosures:
        if file.role in before:
            report = verify_documents(
                Subject(file.name, read_data(file.data, file.name)), before[file.role], after
            )
            imprinted = has_sheets(new) and file.name.endswith(".pdf")
            findings += (f for f in report.findings if not (imprinted and f.code == "running-head-differs"))
            files[file.name] = dict(report.summary)
            if file.role == "marked" or not report.passed():
                remarks.append(" ".join(report.remarks))
            else:
                remarks.append(f"Verified: {file.name} reads word for word as {new.name}.")
    if has_sheets(new):
        remarks.append(
            "The numbers and dates at the head and foot of each sheet are generated, and not compared."
        )
    whole = Report(tuple(dict.fromkeys(findings)), {}, tuple(remarks))
    return replace(whole, summary={"verified": whole.passed(), "files": files})


def etariff_warnings(enclosures: Iterable[Enclosure]) -> Iterator[Finding]:
    for file in enclosures:
        if len(file.data) > _MOST_BYTES:
            message = (
                f"the file is {len(file.data) / 10**6:.1f} MB, and FERC's eTariff refuses any over 50 MB"
            )
            advice = (
                "divide the cycle's documents between two cycles, or use smaller pictures in the templates"
            )
            yield Finding("etariff-limit", message, Origin(file.name), Severity.WARNING, help=advice)
        if len(file.name) > _LONGEST_NAME:
            message = f"the name has {len(file.name)} characters, and FERC's eTariff refuses any over 60"
            advice = "give the cycle a shorter name"
            yield Finding("etariff-limit", message, Origin(file.name), Severity.WARNING, help=advice)
