"""Compare two versions: the marked document, and the summary of its changes."""

from ratebook.redline.compare import redline

__all__ = ["redline"]
