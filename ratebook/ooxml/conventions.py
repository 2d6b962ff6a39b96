"""What the reader and the writer agree on, so that a file of ours reads back exactly.

A paragraph's style names its role and level: `Ratebook Item 3`. Headings use Word's own styles.
"""

import re
from collections.abc import Iterable

from ratebook.document import Role, RowRole

PREFIX = "Ratebook "
FAMILIES = {
    Role.BODY: "Text",
    Role.COVER_TITLE: "Cover Title",
    Role.COVER: "Cover",
    Role.CONTENTS: "Contents",
    Role.TITLE: "Title",
    Role.HEADING: "Heading",
    Role.ITEM: "Item",
    Role.CAPTION: "Caption",
    Role.FORMULA: "Formula",
    Role.WHERE: "Where",
    Role.STEP: "Step",
    Role.QUOTE: "Quote",
    Role.HEADER: "Header",
    Role.FOOTER: "Footer",
}
CELL_FAMILIES = {
    RowRole.BODY: "Table Text",
    RowRole.HEAD: "Table Head",
    RowRole.GROUP: "Table Group",
    RowRole.TOTAL: "Table Total",
}
NOTE_FAMILY = "Note"
SPACER = "Spacer"  # an empty paragraph that Word needs, as between two tables
GENERATED = "Generated"  # a running head that repeats the title of its schedule

# In an equation Word spaces these itself, so they are stored without the spaces around them.
OPERATORS = "=+−×÷<>≤≥≠"

_ROLES = {family: role for role, family in FAMILIES.items()}
_STYLE_NAME = re.compile(rf"{PREFIX}([A-Za-z ]+?)(?: (\d{{1,3}}))?")
_HANGING = (Role.TITLE, Role.HEADING, Role.ITEM, Role.WHERE)


def style_name(family: str, level: int = 0) -> str:
    return f"{PREFIX}{family} {level}" if level else PREFIX + family


def parse_style_name(name: str) -> tuple[str, Role, int] | None:
    """The family, role and level of one of our styles."""
    match = _STYLE_NAME.fullmatch(name)
    return (match[1], _ROLES.get(match[1], Role.BODY), int(match[2] or 0)) if match else None


def label_end(roles: Iterable[Role]) -> str:
    """The character between a label and its text: a tab where the label hangs, else an en space."""
    return "\t" if any(role in _HANGING for role in roles) else "\u2002"
