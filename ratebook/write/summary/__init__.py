"""The change summary as Markdown, JSON and XLSX, and as the last pages of a PDF."""

from ratebook.write.summary.blocks import SUMMARY_TITLE, summary_blocks
from ratebook.write.summary.json import summary_json
from ratebook.write.summary.markdown import summary_markdown
from ratebook.write.summary.xlsx import summary_xlsx

__all__ = ["SUMMARY_TITLE", "summary_blocks", "summary_json", "summary_markdown", "summary_xlsx"]
