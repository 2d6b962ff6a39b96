"""The document model."""

from ratebook.document.marks import accept, formatting_as_marks, reject
from ratebook.document.model import (
    NOWHERE,
    Aside,
    Block,
    Cell,
    Document,
    Figure,
    Inline,
    Link,
    Mark,
    Note,
    Origin,
    Paragraph,
    Role,
    Row,
    RowRole,
    Span,
    Style,
    Table,
    Unread,
)

__all__ = [
    "NOWHERE", "Aside", "Block", "Cell", "Document", "Figure", "Inline", "Link", "Mark", "Note", "Origin",
    "Paragraph", "Role", "Row", "RowRole", "Span", "Style", "Table", "Unread",
    "accept", "formatting_as_marks", "reject",
]  # fmt: skip
