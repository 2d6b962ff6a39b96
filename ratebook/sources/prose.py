"""Inline Markdown, with `{{ … }}` as a token of the parser, so that positions stay exact."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import cache, reduce
from operator import or_
from pathlib import PurePosixPath
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.footnote import footnote_plugin

from ratebook.calc.problems import Snippet
from ratebook.document import Origin, Style
from ratebook.files import MAX_NESTING
from ratebook.immutable import immutable

_TOKEN = re.compile(r'\{\{((?:"[^"]*"|[^"{}])*)\}\}')
_TAG = re.compile(r"<(/?)(sub|sup|u|b|i|br)\s*/?>", re.IGNORECASE)
_NOTE_CALL = re.compile(r"\[\^([^\]\s]+)\]")
_PICTURE = re.compile(
    r"""!\[(?P<caption>(?:\\.|[^\[\]\\]|\[[^\[\]]*\])*)\]
        \(\s*(?P<path>(?:[^()"]|\([^()"]*\))+?)(?:\s+"(?P<description>[^"]*)")?\s*\)""",
    re.VERBOSE,
)
_MARKUP = re.compile(r"[*_\\<&\n]|\{\{|\[\^|!\[")
_STYLES = {"sub": Style.SUBSCRIPT, "sup": Style.SUPERSCRIPT, "u": Style.UNDERLINE}
_STYLES |= {"strong": Style.BOLD, "b": Style.BOLD, "em": Style.ITALIC, "i": Style.ITALIC}


class PieceKind(Enum):
    TEXT = auto()
    TOKEN = auto()  # what stood between `{{` and `}}`
    UNCLOSED = auto()  # a `{{` without its end
    NOTE = auto()  # the label of a footnote
    PICTURE = auto()  # all of `![caption](file "description")`


_KINDS = {kind.name.lower(): kind for kind in PieceKind}  # by the parser's type of token


@immutable
class Piece:
    kind: PieceKind
    source: Snippet
    style: Style = Style.PLAIN


Prose = tuple[Piece, ...]


class Cursor:
    """Finds successive pieces of text in a file's lines."""

    def __init__(self, lines: Sequence[str], start: Origin, last_line: int) -> None:
        self.lines, self.start, self.last_line = lines, start, min(last_line, len(lines))
        self.line, self.column = start.line - 1, max(start.column - 1, 0)

    def find(self, text: str) -> Origin:
        wanted, column = text.partition("\n")[0], self.column
        for line in range(max(self.line, 0), self.last_line):
            if (at := self.lines[line].find(wanted, column)) >= 0:
                self.line, self.column = line, at + len(wanted)
                return Origin(self.start.file, line + 1, at + 1, len(wanted))
            column = 0
        return Origin(self.start.file, self.line + 1, self.column + 1) if self.lines else self.start


@cache
def parser() -> MarkdownIt:
    """Only the syntax that a rate schedule uses; all else stays text. Inline text is parsed separately."""
    markdown = MarkdownIt("zero", {"maxNesting": 3 * MAX_NESTING}).use(
        footnote_plugin, inline=False, move_to_end=False
    )
    markdown.enable(["heading", "list", "blockquote", "table", "emphasis", "escape", "entity", "newline"])
    markdown.disable(["inline", "text_join", "footnote_ref"])
    markdown.inline.ruler.before("escape", "ours", _our_syntax)
    return markdown


def _our_syntax(state: StateInline, silent: bool) -> bool:
    first = state.src[state.pos]
    pattern = {"{": _TOKEN, "<": _TAG, "[": _NOTE_CALL, "!": state.env["picture"]}.get(first)
    match = pattern.match(state.src, state.pos, state.posMax) if pattern else None
    if match is None and not state.src.startswith("{{", state.pos):
        return False
    if not silent:
        kind = {"{": "token", "<": "tag", "[": "note", "!": "picture"}[first] if match else "unclosed"
        token = state.push(kind, "", 0)
        token.content = match.group(0 if first == "!" else 1) if match else "{{"
        if match and first == "<":
            token.tag, token.nesting = match.group(2).lower(), -1 if match.group(1) else 1
    state.pos = match.end() if match else state.pos + 2
    return True


def parse_prose(text: str, cursor: Cursor, *, pictures: bool = True) -> Prose:
    if not _MARKUP.search(text):
        return (Piece(PieceKind.TEXT, Snippet(text, cursor.find(text), cursor.lines)),) if text else ()
    tokens: list[Token] = []
    parser().inline.parse(text, parser(), {"picture": _PICTURE if pictures else None}, tokens)
    pieces: list[Piece] = []
    open_styles: list[Style] = []
    for token in tokens:
        if token.tag in _STYLES:
            if token.nesting > 0:
                open_styles.append(_STYLES[token.tag])
            elif _STYLES[token.tag] in open_styles:
                open_styles.remove(_STYLES[token.tag])
            continue
        style = reduce(or_, open_styles, Style.PLAIN)
        if token.tag == "br":
            line_break = Snippet(" " if token.type == "softbreak" else "\n", cursor.find(""), cursor.lines)
            pieces.append(Piece(PieceKind.TEXT, line_break, style))
        elif token.content or token.type == "token":
            content = token.content.strip() if token.type == "token" else token.content
            origin = cursor.find(token.markup if token.type == "text_special" else content)
            pieces.append(
                Piece(_KINDS.get(token.type, PieceKind.TEXT), Snippet(content, origin, cursor.lines), style)
            )
    return tuple(pieces)


def prose_of(source: Snippet, *, pictures: bool = True) -> Prose:
    """Inline Markdown that stands in a YAML value or a table's cell."""
    text = " ".join(source.text.split())
    reach = source.origin.line + source.text.count("\n") + len(text) // 30 + 1
    return parse_prose(text, Cursor(source.lines, source.origin, reach), pictures=pictures)


def picture_parts(source: Snippet) -> tuple[Prose, str, str]:
    """The caption, path and description of a picture."""
    match = _PICTURE.fullmatch(source.text)
    assert match
    caption = Snippet(match["caption"], source.origin, source.lines)
    path = PurePosixPath(unquote(match["path"].strip("<>")).replace("\\", "/")).as_posix()
    return prose_of(caption, pictures=False), path, " ".join((match["description"] or "").split())


def typed_words(prose: Prose) -> str:
    """What the author typed, without tokens."""
    return "".join(piece.source.text for piece in prose if piece.kind is PieceKind.TEXT)
