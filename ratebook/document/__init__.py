"""The document model."""

from ratebook.document.marks import accept, formatting_as_marks, reject
from ratebook.document.model import (
    NOWHERE,
    PICTURE_TEXT,
    Aside,
    Block,
    Cell,
    Comment,
    Document,
    Effect,
    Figure,
    Inline,
    Link,
    Mark,
    Note,
    Origin,
    Paragraph,
    Picture,
    Role,
    Row,
    RowRole,
    Span,
    Style,
    Table,
    Unread,
)

__all__ = [
    "NOWHERE", "PICTURE_TEXT",
    "Aside", "Block", "Cell", "Comment", "Document", "Effect", "Figure", "Inline", "Link", "Mark",
    "Note", "Origin", "Paragraph", "Picture", "Role", "Row", "RowRole", "Span", "Style", "Table", "Unread",
    "accept", "formatting_as_marks", "reject",
]  # fmt: skip
