"""A cycle as numbered tariff sheets, revised one by one from the sheets of the cycle that it supersedes."""

from ratebook.filing.sheets.history import marked_tariff, sheet_findings, tariff_of
from ratebook.filing.sheets.model import Sheet, Tariff
from ratebook.filing.sheets.settings import has_sheets

__all__ = ["Sheet", "Tariff", "has_sheets", "marked_tariff", "sheet_findings", "tariff_of"]
