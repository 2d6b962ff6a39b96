"""Bill impacts: the same billing determinants under two cycles."""

from ratebook.impact.determinants import customer_impact
from ratebook.impact.examples import example_impact
from ratebook.impact.exhibit import impact_html, impact_pdf
from ratebook.impact.model import Change, Customer, Impact
from ratebook.impact.terminal import impact_text
from ratebook.impact.workbook import impact_xlsx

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
