"""A proof of revenue as text, as an exhibit and as a workbook."""

from ratebook.write.revenue.exhibit import proof_html, proof_pdf, proof_text
from ratebook.write.revenue.workbook import proof_xlsx

__all__ = ["proof_html", "proof_pdf", "proof_text", "proof_xlsx"]
