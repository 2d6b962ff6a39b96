"""Evaluate one of a cycle's values or formulas, and keep the steps."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ratebook.calc.compiler import resolve
from ratebook.calc.formulas import Formula
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.scope import Scope
from ratebook.calc.terms import Kind, Naming
from ratebook.calc.typeset import as_text, datum_text
from ratebook.calc.values import Value
from ratebook.calc.working import Worked, work_formula, work_value
from ratebook.document import NOWHERE
from ratebook.errors import InputError
from ratebook.files import read_bytes
from ratebook.findings import Finding, Severity
from ratebook.findings.text import place
from ratebook.memory import collector_paused
from ratebook.notation.figures import decimal_text
from ratebook.sources import Book, Project
from ratebook.sources.own_files import read_like
from ratebook.sources.storage import SourceFile
from ratebook.sources.workbooks import CellOrigin


@dataclass(frozen=True)
class Step:
    name: str
    value: str  # a plain decimal, where it is a figure
    unit: str
    section: str
    working: str  # `symbol = figures put in = result`


@dataclass(frozen=True)
class Calculation:
    value: str
    unit: str
    steps: tuple[Step, ...]  # the last is the result
    warnings: tuple[str, ...] = ()  # on how the cycle's files, and any of the user's own, were read


@collector_paused()
def calculate(
    cycle: str | Path,
    name: str,
    inputs: Mapping[str, str] | None = None,
    *,
    sources: str | Path = "sources",
) -> Calculation:
    """`name` is a value, cell, formula or expression; each input is text with its unit, such as `30 mi`.

    A table may be given as `@` and the path of a CSV or XLSX file.
    """
    book = Project(sources).open(cycle)
    # A fault that the calculation does not stop at, such as a repeated row, may yet have changed its result.
    remarks = [finding for finding in book.loading_findings if finding.severity is not Severity.NOTE]
    try:
        lines = _work(book, name, inputs or {}, remarks)
    except CalcError as error:
        finding = error.finding
        where = f" ({_place(finding)})" if finding.origin.file else ""
        raise InputError(f"{finding.message}{where}{f'; {finding.help}' if finding.help else '.'}") from None
    *before, result = (_step(book, line) for line in lines)
    warnings = tuple(f"{each.severity}: {each.message} ({_place(each)})" for each in remarks)
    return Calculation(result.value, result.unit, (*dict.fromkeys(before), result), warnings)


def _place(finding: Finding) -> str:
    origin = finding.origin
    return f"{origin.file}, {origin.address}" if isinstance(origin, CellOrigin) else place(finding)


def _work(book: Book, name: str, inputs: Mapping[str, str], remarks: list[Finding]) -> list[Worked]:
    if not book.chapters and book.findings:
        raise CalcError(book.findings[0].code, book.findings[0].message, book.findings[0].origin)
    node = book.scope.setting.parse(Snippet(name))
    found = resolve(node, book.scope, prefer=Formula)
    if isinstance(found, Formula):
        given = {key: (NOWHERE, Snippet(str(text))) for key, text in inputs.items()}
        tables = {}
        for each in found.inputs:
            if each.type.kind is Kind.TABLE and str(inputs.get(each.name, "")).startswith("@"):
                path = Path(given.pop(each.name)[1].text.removeprefix("@")).expanduser()
                tables[each.name], notes = read_like(each.type.table, SourceFile(str(path), read_bytes(path)))
                remarks += notes
        return work_formula(found, found.bind(given, found.scope, tables), nested=True)
    if inputs:
        raise CalcError("unknown-name", f"`{name}` is not a formula, so it takes no inputs")
    return _work_expression(name, book.scope)


def _work_expression(text: str, scope: Scope) -> list[Worked]:
    term = scope.compile(Snippet(text))
    if term.op == "value":
        return work_value(term.target)
    return work_value(Value(text, Naming(text, "Result"), NOWHERE, scope, formula=Snippet(text)))


def _step(book: Book, line: Worked) -> Step:
    amount = line.amount
    value = decimal_text(amount.number, amount.places) if amount else datum_text(line.datum, line.type)
    section = book.section_at(line.owner.origin)
    return Step(line.name, value, str(amount.unit) if amount else "", section, as_text(line.spans()))
