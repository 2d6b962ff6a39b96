"""A cycle's workpapers: a workbook in which every computed or cross-checked figure is a live formula."""

from ratebook.calc.values import Table
from ratebook.sources import Book
from ratebook.write.spreadsheet import Workbook, write_workbook
from ratebook.write.workpapers import ledger
from ratebook.write.workpapers.contents import write_contents
from ratebook.write.workpapers.examples import write_assertion, write_example
from ratebook.write.workpapers.figures import write_figure, write_table
from ratebook.write.workpapers.layout import Layout
from ratebook.write.workpapers.wording import Wording

__all__ = ["write_workpapers"]


def write_workpapers(book: Book) -> bytes:
    """The bytes of an XLSX file, for a book that has passed its checks."""
    layout, wording = Layout(), Wording(book)
    for value in book.values():
        if value.row is None:
            layout.cell_of(value)
    for table in book.tables():
        if _has_figures(table):
            layout.sheet_of(table)
    _write_pending(layout, wording)
    for example in book.examples():
        write_example(example, layout, wording)
    for assertion in book.assertions():
        write_assertion(assertion, layout, wording)
    _write_pending(layout, wording)

    def fill(workbook: Workbook) -> None:
        write_contents(workbook, book, layout)
        alarm = workbook.book.add_format({"font_color": "#9C0006", "bg_color": "#FFC7CE"})
        differs = {"type": "cell", "criteria": "==", "value": f'"{ledger.DIFFERS}"', "format": alarm}
        for sheet in layout.sheets:
            written = sheet.write(workbook)
            if sheet in layout.ledgers:
                written.conditional_format(1, ledger.OUTCOME, sheet.rows, ledger.OUTCOME, differs)

    return write_workbook(f"Workpapers: {book.document.title}", fill)


def _has_figures(table: Table) -> bool:
    """A table of words alone, such as a list of acronyms, is written only if a formula reads it."""
    return any(cell.amount or cell.formula for row in table.rows for cell in row.cells.values())


def _write_pending(layout: Layout, wording: Wording) -> None:
    while layout.unwritten:
        pending = layout.unwritten.popleft()
        if isinstance(pending, Table):
            write_table(pending, layout, wording)
        else:
            write_figure(pending, layout, wording)
