"""A cycle as numbered tariff sheets, revised one by one from the sheets of the cycle that it supersedes."""

from ratebook.tariff_sheets.history import marked_tariff, sheet_findings, tariff_of
from ratebook.tariff_sheets.model import Sheet, Tariff
from ratebook.tariff_sheets.settings import has_sheets

__all__ = ["Sheet", "Tariff", "has_sheets", "marked_tariff", "sheet_findings", "tariff_of"]
