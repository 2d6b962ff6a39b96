"""A Markdown file as blocks whose labels and tokens are still to be worked out."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from markdown_it.token import Token

from ratebook.document import Origin, Role
from ratebook.errors import did_you_mean
from ratebook.files import MAX_NESTING
from ratebook.sources.log import Log
from ratebook.sources.pasted import as_typed, lookalikes
from ratebook.sources.prose import Cursor, Prose, parse_prose, parser

_ATTRIBUTE = r'(-|[#.][\w-]+|\w+=(?:"[^"]*"|[^\s"{}]+))'
_ATTRIBUTES = re.compile(rf"(?<![\\{{])\{{\s*((?:{_ATTRIBUTE}\s*)+)\}}\s*$")
_KNOWN_ATTRIBUTES = (
    "-",
    "#",
    "style",
    "start",
    "label",
    "acronym",
    "width",
    ".term",
    ".definitions",
    ".caption",
    ".formula",
)
_COMMENT = re.compile(r"<!--(?<!\\<!--).*?-->", re.DOTALL)


@dataclass(eq=False)
class Draft:
    role: Role
    level: int
    origin: Origin
    prose: Prose = ()
    attributes: dict[str, str] = field(default_factory=dict)
    parent: Draft | None = None  # the heading or item that it stands under
    series: object = None  # siblings that count together share this
    bulleted: bool = False
    grid: list[list[Prose]] = field(default_factory=list)  # for a pipe table: its rows, the head first
    label: str = ""
    id: str = ""

    @property
    def is_section(self) -> bool:
        return self.role in (Role.TITLE, Role.HEADING, Role.ITEM)


@dataclass
class Manuscript:
    drafts: list[Draft] = field(default_factory=list)
    notes: dict[str, list[Draft]] = field(default_factory=dict)


def without_comments(text: str) -> str:
    """Comments become spaces, which leaves everything else where it stands."""
    return _COMMENT.sub(lambda comment: re.sub(r"[^\n]", " ", comment.group()), text)


def parse_markdown(lines: Sequence[str], name: str, log: Log) -> Manuscript:
    text = without_comments("\n".join(as_typed(lines)))
    reader = _Reader(text.split("\n"), name, log)
    log.warnings += lookalikes(reader.lines, name)
    for token in _blocks(text):
        if token.level > MAX_NESTING:
            log.error(
                "limit-exceeded", f"the text nests deeper than the limit of {MAX_NESTING}", reader.origin
            )
            break
        reader.take(token)
    return reader.manuscript


@lru_cache(maxsize=64)
def _blocks(text: str) -> list[Token]:
    """Cycles that are based on one another share most of their files."""
    return parser().parse(text)


class _Reader:
    def __init__(self, lines: Sequence[str], name: str, log: Log) -> None:
        self.lines, self.log = lines, log
        self.manuscript = Manuscript()
        self.into = self.manuscript.drafts
        self.origin = Origin(name, 1, 1)
        self.cursor = Cursor(lines, self.origin, 1)
        self.owners: list[Draft] = []  # the open headings, then the open list items
        self.lists: list[Token] = []
        self.quotes = 0
        self.unfilled: Draft | None = None  # a heading or item that takes the next inline text
        self.table: Draft | None = None

    def take(self, token: Token) -> None:
        if token.map and token.type != "inline":
            self.origin = Origin(self.origin.file, token.map[0] + 1, 1)
            self.cursor = Cursor(self.lines, self.origin, token.map[1])
        match token.type:
            case "inline":
                self.inline(token.content)
            case "heading_open":
                self.heading(int(token.tag[1]) - 1)
            case "ordered_list_open" | "bullet_list_open":
                self.lists.append(token)
            case "ordered_list_close" | "bullet_list_close":
                self.lists.pop()
            case "list_item_open":
                item = self.open(Role.ITEM)
                item.series, item.bulleted = id(self.lists[-1]), self.lists[-1].tag == "ul"
            case "list_item_close":
                self.owners.pop()
                self.unfilled = None
            case "blockquote_open" | "blockquote_close":
                self.quotes += token.nesting
            case _:
                self.table_or_note(token)

    def table_or_note(self, token: Token) -> None:
        match token.type:
            case "table_open":
                self.table, self.unfilled = self.add(Role.BODY), None
            case "tr_open" if self.table:
                self.table.grid.append([])
                self.require_no_more_cells(len(self.table.grid[0]))
            case "table_close":
                self.table = None
            case "footnote_reference_open":
                label = token.meta["label"]
                if label in self.manuscript.notes:
                    self.log.error("duplicate-name", f"the footnote `{label}` is written twice", self.origin)
                self.into = self.manuscript.notes.setdefault(label, [])
            case "footnote_reference_close":
                self.into = self.manuscript.drafts

    def require_no_more_cells(self, width: int) -> None:
        """Markdown would drop them without a word."""
        cells = re.split(r"(?<!\\)\|", self.lines[self.origin.line - 1].strip(" >").removeprefix("|"))
        if width and any(cell.strip() for cell in cells[width:]):
            self.log.error("malformed-file", "this row has more cells than the table's head", self.origin)

    def add(self, role: Role) -> Draft:
        parent = self.owners[-1] if self.owners else None
        self.into.append(Draft(role, parent.level if parent else 0, self.origin, parent=parent))
        return self.into[-1]

    def open(self, role: Role) -> Draft:
        draft = self.unfilled = self.add(role)
        draft.level += role is not Role.TITLE
        self.owners.append(draft)
        return draft

    def heading(self, level: int) -> None:
        if self.lists or self.into is not self.manuscript.drafts:
            self.log.error(
                "malformed-file", "a heading cannot stand inside a list or a footnote", self.origin
            )
            return
        if level == 0 and self.manuscript.drafts:
            hint = "use `##` for a section, or start another document"
            self.log.error(
                "malformed-file", "a document has one title, on its first line", self.origin, help=hint
            )
            level = 1
        self.owners = [owner for owner in self.owners if owner.level < level]
        heading = self.open(Role.HEADING if level else Role.TITLE)
        heading.series, heading.level = heading.parent, level

    def inline(self, text: str) -> None:
        if self.table:
            self.table.grid[-1].append(parse_prose(text, self.cursor))
            return
        draft, self.unfilled = self.unfilled or self.add(Role.QUOTE if self.quotes else Role.BODY), None
        match = _ATTRIBUTES.search(text) if text.endswith("}") else None
        draft.prose = parse_prose(text[: match.start()].rstrip() if match else text, self.cursor)
        for attribute in re.findall(_ATTRIBUTE, match.group(1)) if match else ():
            self.attribute(draft, attribute)

    def attribute(self, draft: Draft, attribute: str) -> None:
        key, _, value = ("#", "", attribute[1:]) if attribute.startswith("#") else attribute.partition("=")
        draft.attributes[key] = value = value.strip('"')
        origin = self.cursor.find(attribute)
        if key not in _KNOWN_ATTRIBUTES:
            self.log.error(
                "unknown-key",
                f"`{key}` is not an attribute",
                origin,
                help=did_you_mean(key, _KNOWN_ATTRIBUTES),
            )
        elif key == "start" and not re.fullmatch(r"[1-9]\d{0,3}", value, re.ASCII):
            self.log.error("malformed-value", f"`{value}` is not a number to count from", origin)
            del draft.attributes[key]
        elif key in (".caption", ".formula") and not draft.is_section:
            draft.role = Role(key[1:])
