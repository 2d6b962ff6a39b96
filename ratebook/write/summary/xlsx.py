"""The summary as a workbook to sort, filter and annotate."""

from typing import Any

from ratebook.redline import Entry, Summary
from ratebook.write.spreadsheet import Column, Workbook, number_format, write_workbook
from ratebook.write.summary.tables import named_subject

_COLUMNS = (
    *(Column("No.", 7), Column("Section", 26), Column("Kind", 15), Column("Place", 34), Column("Old", 34)),
    *(Column("New", 34), Column("Unit", 16), Column("Difference", 15, of_figures=True)),
    *(Column("Percent", 12, of_figures=True), Column("Count", 9)),
    *(Column("Remarks", 26), Column("Reviewer's notes", 40)),
)
_OLD, _NEW, _UNIT, _DIFFERENCE, _PERCENT, _COUNT, _REMARKS, _NOTES = range(4, 12)


def summary_xlsx(summary: Summary) -> bytes:
    def fill(workbook: Workbook) -> None:
        sheet = workbook.table_sheet("Changes", _COLUMNS, len(summary.entries))
        for row, entry in enumerate(summary.entries, 1):
            _write_entry(workbook, sheet, row, entry)
        facts = [("Old version", summary.old), ("New version", summary.new), ("In all", summary.headline)]
        facts += [("Warning", text) for text in summary.warnings] + [("Note", text) for text in summary.notes]
        about = workbook.about_sheet(facts)
        if summary.warnings:
            about.activate()

    return write_workbook("Summary of changes", fill)


def _write_entry(workbook: Workbook, sheet: Any, row: int, entry: Entry) -> None:
    change, figure = entry.change, entry.change.figure
    sections = "\n".join(entry.sections) if entry.count > 1 or entry.parts else change.section
    sheet.write_number(row, 0, entry.number, workbook.format(align="center"))
    for column, text in enumerate((sections, change.kind.caption, named_subject(change)), 1):
        workbook.text(sheet, row, column, text)
    if figure:
        workbook.number(sheet, row, _OLD, figure.old, number_format(figure.places))
        workbook.number(sheet, row, _NEW, figure.new, number_format(figure.places))
        workbook.text(sheet, row, _UNIT, figure.unit_text, align="left", indent=1)
        if figure.difference is not None:
            workbook.number(
                sheet, row, _DIFFERENCE, figure.difference, number_format(figure.places, signed=True)
            )
        if figure.percent is not None:
            workbook.number(sheet, row, _PERCENT, figure.percent / 100, "+0.0%;-0.0%;0.0%")
    else:
        workbook.text(sheet, row, _OLD, change.old)
        workbook.text(sheet, row, _NEW, change.new)
    sheet.write_number(row, _COUNT, entry.count, workbook.format(align="center"))
    workbook.text(sheet, row, _REMARKS, entry.remark)
    workbook.text(sheet, row, _NOTES, "", bg_color="#FFFBE6")
