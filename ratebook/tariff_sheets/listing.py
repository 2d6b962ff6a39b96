"""The list of the sheets that a filing revises, with the key to its symbols."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from ratebook.calc.dates import long_date
from ratebook.document import Block, Cell, Document, Paragraph, Role, Row, RowRole, Span, Table
from ratebook.tariff_sheets.model import Imprint, Sheet, Sign, Tariff

_MEANINGS = {
    Sign.INCREASE: "an increase",
    Sign.REDUCTION: "a reduction",
    Sign.NEW: "new material",
    Sign.DISCONTINUED: "discontinued material",
    Sign.TEXT: "a change of text only",
    Sign.CONDITION: "a changed condition",
    Sign.MOVED_HERE: "material moved here",
    Sign.MOVED_AWAY: "material moved elsewhere",
}


def sheet_list(tariff: Tariff) -> Document:
    imprint = tariff.imprint
    running = ((Role.HEADER, imprint.publisher), (Role.FOOTER, imprint.docket))
    return Document(
        tuple(_blocks(tariff)),
        tuple(Paragraph((Span(text),), role) for role, text in running if text),
        title=f"Revised sheets: {tariff.cover.title}",
        design=imprint.design,
    )


def _blocks(tariff: Tariff) -> Iterator[Block]:
    sheets, imprint = tariff.sheets(), tariff.imprint
    revised = list(filter(tariff.is_revised, sheets))
    yield Paragraph((Span("List of Revised Sheets"),), Role.TITLE)
    facts = (
        tariff.cover.title,
        imprint.advice and f"Advice {imprint.advice}",
        f"Issued {long_date(imprint.issued)}" if imprint.issued else "",
        f"Effective {long_date(imprint.effective)}" if imprint.effective else "",
    )
    yield Paragraph((Span("\n".join(filter(None, facts))),))
    others = " The others stay as they are on file." if len(revised) < len(sheets) else ""
    yield Paragraph(
        (Span(f"Sheets revised or added by this filing: {len(revised)} of {len(sheets)}.{others}"),)
    )
    if revised:
        rows = [_row(("Sheet", "Filed as", "Cancelling", "Symbols"), RowRole.HEAD)]
        for schedule, own in groupby(revised, lambda sheet: sheet.schedule):
            rows += [_row([schedule], RowRole.GROUP), *(_row(_cells(sheet)) for sheet in own)]
        yield Table(tuple(rows))
    if any(sheet.face.symbols for sheet in revised):
        yield Paragraph((Span("Margin symbols"),), Role.CAPTION)
        yield Table((_row(("Symbol", "Marks"), RowRole.HEAD), *map(_row, _key(imprint))))


def _cells(sheet: Sheet) -> tuple[str, ...]:
    signs = {symbol.sign for symbol in sheet.face.symbols}
    letters = dict.fromkeys(f"({sheet.imprint.letters[sign]})" for sign in Sign if sign in signs)
    number = f"{sheet.number}{'' if sheet.size else ' (reserved)'}"
    return f"Sheet\u00a0{number}", sheet.designation, sheet.cancels, " ".join(letters)


def _key(imprint: Imprint) -> Iterator[tuple[str, str]]:
    for letter in dict.fromkeys(imprint.letters.values()):
        meanings = " or ".join(_MEANINGS[sign] for sign in Sign if imprint.letters[sign] == letter)
        yield f"({letter})", meanings.capitalize()


def _row(texts: Iterable[str], role: RowRole = RowRole.BODY) -> Row:
    return Row(tuple(Cell((Paragraph((Span(text),)),)) for text in texts), role)
