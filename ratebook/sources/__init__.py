"""Cycle folders and git revisions, parsed and compiled to Documents."""

from ratebook.sources.book import Book
from ratebook.sources.project import Project

__all__ = ["Book", "Project"]
