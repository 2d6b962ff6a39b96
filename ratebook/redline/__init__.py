"""Compare two versions: the marked document, and the summary of its changes."""

from ratebook.redline.change import Change, FigureChange, Kind
from ratebook.redline.changes import changes_by_place, find_changes
from ratebook.redline.compare import redline
from ratebook.redline.summary import Entry, Summary, summarize

__all__ = [
    "Change", "Entry", "FigureChange", "Kind", "Summary", "changes_by_place", "find_changes", "redline",
    "summarize",
]  # fmt: skip
