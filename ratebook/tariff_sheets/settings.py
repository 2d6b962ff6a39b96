"""What cycle.yaml says of sheets: the jurisdiction's style, and this filing's dates and judgments."""

from dataclasses import dataclass, replace

from ratebook.calc.dates import parse_date
from ratebook.document import Origin
from ratebook.document.walk import paragraphs
from ratebook.errors import did_you_mean
from ratebook.findings import Finding, Severity
from ratebook.sources import Book
from ratebook.sources.design import letterhead_lines, printed_field, read_logo
from ratebook.sources.log import Log
from ratebook.sources.yaml_tree import Fields
from ratebook.tariff_sheets.model import Imprint, Number, Sign

_LETTERS = dict(zip(Sign, "IRNDTCMM", strict=True))


@dataclass(frozen=True)
class OnFile:
    """A sheet that was filed before the first cycle."""

    number: Number | None
    revision: int
    serial: int | None
    cancels: int | None
    imprint: Imprint
    origin: Origin


@dataclass(frozen=True)
class Settings:
    imprint: Imprint
    throughout: bool
    breaks: frozenset[str]
    first_serial: int | None
    judgments: dict[str, tuple[Sign, Origin]]  # by section
    on_file: dict[str, OnFile]  # by the section that begins the sheet
    origin: Origin


def has_sheets(book: Book) -> bool:
    return "sheets" in book.cycle.fields


def read_settings(book: Book, log: Log) -> Settings:
    fields = book.cycle.fields
    sheets, filing = fields.fields("sheets"), fields.fields("filing")
    imprint = _imprint(book, log)
    if imprint.effective is None:
        log.error(
            "sheet-numbering", "tariff sheets need `effective`, the day they take effect", fields.origin
        )
    ids = {paragraph.id for paragraph in paragraphs(book.document.blocks) if paragraph.id}
    judged, on_file = filing.fields("symbols"), filing.fields("on_file")
    named = [(snippet.text, snippet.origin, Severity.WARNING) for snippet in sheets.snippets("breaks")]
    named += [(key, at, Severity.ERROR) for part in (judged, on_file) for key, at in part.key_origins.items()]
    for name, origin, severity in named:
        if name not in ids:
            message = f"{book.name} has no section `{name}`"
            log.findings.append(
                Finding("broken-reference", message, origin, severity, help=did_you_mean(name, ids))
            )
    return Settings(
        imprint,
        throughout=sheets.text("numbered").lower() == "throughout",
        breaks=frozenset([*(snippet.text for snippet in sheets.snippets("breaks")), *on_file]),
        first_serial=filing.parsed("first_serial", int),
        judgments={
            name: (Sign.CONDITION if judged.text(name)[0] in "Cc" else Sign.TEXT, origin)
            for name, origin in judged.key_origins.items()
            if name in ids
        },
        on_file={name: _on_file(on_file.fields(name), imprint, log) for name in on_file},
        origin=filing.key_origins.get("first_serial", filing.origin),
    )


def _imprint(book: Book, log: Log) -> Imprint:
    fields = book.cycle.fields
    sheets, filing = fields.fields("sheets"), fields.fields("filing")
    issued = None
    with log.catching():
        issued = filing.parsed("issued", parse_date)
    return Imprint(
        cycle=book.name,
        publisher=printed_field(book.cycle, "publisher"),
        docket=printed_field(book.cycle, "docket"),
        tariff=sheets.text("tariff"),
        issued_by=sheets.text("issued_by"),
        notice=sheets.text("notice"),
        advice=filing.text("advice"),
        decision=filing.text("decision"),
        issued=issued,
        effective=book.cycle.period.effective,
        by_serial=sheets.text("style").lower() == "serial",
        serial_suffix=sheets.text("serial_suffix"),
        letters={sign: sheets.fields("letters").text(sign) or letter for sign, letter in _LETTERS.items()},
        design=book.document.design,
        logo=logo.picture if (logo := read_logo(book.cycle, log)) else None,
        letterhead=letterhead_lines(book.cycle),
    )


def _on_file(fields: Fields, imprint: Imprint, log: Log) -> OnFile:
    if any(key in fields for key in ("advice", "decision", "issued", "effective")):
        with log.catching():
            imprint = replace(
                imprint,
                advice=fields.text("advice"),
                decision=fields.text("decision"),
                issued=fields.parsed("issued", parse_date),
                effective=fields.parsed("effective", parse_date) or imprint.effective,
            )
    cancels = fields.parsed("cancels", int)
    revision = fields.parsed("revision", int) or int(cancels is not None)
    number, serial = fields.parsed("number", Number.parse), fields.parsed("serial", int)
    return OnFile(number, revision, serial, cancels, imprint, fields.origin)
