"""Bill impacts: the same billing determinants under two cycles."""

from ratebook.impact.compare import compare_bills
from ratebook.impact.exhibit import impact_html, impact_pdf
from ratebook.impact.model import Impact
from ratebook.impact.terminal import impact_text
from ratebook.impact.workbook import impact_xlsx

__all__ = ["Impact", "compare_bills", "impact_html", "impact_pdf", "impact_text", "impact_xlsx"]
