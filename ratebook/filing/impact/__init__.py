"""Bill impacts: the same billing determinants under two cycles."""

from ratebook.filing.impact.determinants import customer_impact
from ratebook.filing.impact.examples import example_impact
from ratebook.filing.impact.exhibit import impact_html, impact_pdf
from ratebook.filing.impact.model import Change, Customer, Impact
from ratebook.filing.impact.terminal import impact_text
from ratebook.filing.impact.workbook import impact_xlsx

__all__ = [
    "Change",
    "Customer",
    "Impact",
    "customer_impact",
    "example_impact",
    "impact_html",
    "impact_pdf",
    "impact_text",
    "impact_xlsx",
]
