"""The first sheet: what the workbook is, how its checks stand, and a link to every sheet."""

from collections import Counter
from itertools import count

from ratebook.sources import Book
from ratebook.write.spreadsheet import Workbook
from ratebook.write.workpapers import ledger, sheets
from ratebook.write.workpapers.layout import Layout

_MOST_LISTED = 50
_KEY: tuple[tuple[str, sheets.Look, str], ...] = (
    ("Blue", sheets.INPUT, "An input, typed in the sources. Change one, and all that follows from it moves."),
    (
        "Black",
        {},
        "A live formula. It reads the published figure where there is one, since that is the rate.",
    ),
    (
        "Grey",
        sheets.RECORD,
        "What ratebook computed or accepted, kept to compare with. No rate is computed from it.",
    ),
    (
        "ROUND(ROUND(…))",
        {},
        "A spreadsheet holds 1.725 as 1.72499…, so an inner ROUND settles it before it is rounded.",
    ),
)


def write_contents(workbook: Workbook, book: Book, layout: Layout) -> None:
    sheet, rows = workbook.sheet("Contents", (34, 110)), count()
    sheet.hide_gridlines(2)

    def line(left: str, right: str = "", /, **look: object) -> int:
        workbook.text(sheet, row := next(rows), 0, left, **look)
        workbook.text(sheet, row, 1, right)
        return row

    def heading(text: str) -> None:
        next(rows)
        workbook.text(sheet, line(text, **sheets.HEADING), 1, "", **sheets.HEADING)

    workbook.text(
        sheet, line("Workpapers", bold=True, font_size=14), 1, book.document.title, bold=True, font_size=14
    )
    line("Cycle", book.name)

    heading("Published against computed")
    found = Counter(
        cell.datum for each in layout.ledgers for (_, at), cell in each.cells.items() if at == ledger.OUTCOME
    )
    style = workbook.format(align="left", num_format="#,##0")
    for outcome in ledger.OUTCOMES:
        counts = [f'COUNTIF({each.whole(ledger.OUTCOME).text},"{outcome}")' for each in layout.ledgers]
        sheet.write_formula(line(outcome), 1, "=" + ("+".join(counts) or "0"), style, found[outcome])

    if layout.not_live:
        heading("Not live: typed in, not calculated")
        for name, reason in layout.not_live[:_MOST_LISTED]:
            line(name, f"No spreadsheet form: {reason}.", **sheets.NOT_LIVE)
        if len(layout.not_live) > _MOST_LISTED:
            line("…", f"Filter the Outcome column by {ledger.NOT_LIVE} for the rest.")

    heading("How to read it")
    for sample, look, meaning in _KEY:
        line(sample, meaning, **look)

    heading("Sheets")
    link = workbook.format(font_color="#0033CC", underline=1)
    for each in layout.sheets:
        sheet.write_url(line("", each.about), 0, f"internal:{each.prefix}A1", link, each.name)
    if not layout.sheets:
        line("None", "This cycle names no figures.")
