"""The inline markup of one paragraph or cell, as spans that know their line and column.

A Markdown library will not do here. It reports no columns, and CommonMark refuses the strikes that redlines
are full of (`rates~~, fees~~`) while it takes the stars in `5*3*2` for emphasis.
"""

import html
import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from ratebook.document import Inline, Mark, Note, Origin, Span, Style
from ratebook.read.text.latex import linear

_TAG_STYLES = {
    **dict.fromkeys(("b", "strong"), Style.BOLD),
    **dict.fromkeys(("i", "em"), Style.ITALIC),
    **dict.fromkeys(("s", "strike"), Style.STRIKE),
    "u": Style.UNDERLINE,
    "mark": Style.HIGHLIGHT,
    "sub": Style.SUBSCRIPT,
    "sup": Style.SUPERSCRIPT,
    **dict.fromkeys(("ins", "del"), Style.PLAIN),
}
_TAGS = "|".join(_TAG_STYLES)
_CLOSING_TAG = re.compile(rf"</({_TAGS})>", re.IGNORECASE)
_TOKEN = re.compile(
    rf"""(?P<escape>\\[!-/:-@\[-`{{-~])
       | (?P<newline>\\?\n|(?i:<br\s?/?>)\n?)
       | <(?P<slash>/?)(?P<tag>(?i:{_TAGS}))(?:\s+[\w-]+="[^"<>]*")*>
       | (?P<entity>&(?:[A-Za-z]{{2,8}}|\#[0-9]{{2,6}}|\#x[0-9A-Fa-f]{{2,5}});)
       | \[\^(?P<note>[^][\s]{{1,40}})\]
       | (?P<link>\[)(?=[^][]{{1,500}}\]\((?:https?://|mailto:|\#)[^\s()]*\))
       | (?P<target>\]\((?:https?://|mailto:|\#)[^\s()]*\))
       | `(?P<code>[^`\n]{{1,200}})`
       | \$\$(?P<display>(?:\\.|[^$\\])+)\$\$
       | \$(?P<math>(?![\s/)])(?:\\.|[^$\\\n]){{1,400}})(?<![\s(])\$(?![\d/(]|\.\d)
       | (?P<delimiter>~~|\*+|_+)""",
    re.VERBOSE,
)
_LOOKS_LIKE_TEX = re.compile(r"[\\_^<>=]|^[A-Za-z]\w*$")
_DELIMITER_STYLES = {1: Style.ITALIC, 2: Style.BOLD, 3: Style.BOLD | Style.ITALIC}


class Fragment(NamedTuple):
    """A line of the file, or a part of one."""

    text: str
    line: int
    column: int = 1

    def part(self, start: int, stop: int | None = None) -> "Fragment":
        return Fragment(self.text[start:stop], self.line, self.column + start)

    def lstrip(self) -> "Fragment":
        return self.part(len(self.text) - len(self.text.lstrip()))


@dataclass(slots=True)
class _Token:
    kind: str
    text: str
    offset: int
    style: Style = Style.PLAIN  # a formula's own look, or what a paired delimiter turns on and off


@dataclass
class InlineReader:
    """Reads a file's paragraphs in order, since a tag such as `<del>` may stay open over several."""

    file: str
    source: str
    find_note: Callable[[str], Note | None] = lambda name: None
    open_tags: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._escapes_dollars = "\\$" in self.source
        self._last_closed = {
            match.group(1).lower(): (number, match.start())
            for number, line in enumerate(self.source.split("\n"), 1)
            for match in _CLOSING_TAG.finditer(line)
        }

    def read(self, fragments: Sequence[Fragment]) -> tuple[Inline, ...]:
        # Two spaces at the end of a line are a line break; a backslash says the same in one character.
        lines = [f.text.rstrip() + "\\" * f.text.endswith("  ") for f in fragments[:-1]]
        lines.append(fragments[-1].text.rstrip())
        starts = [0, *accumulate(len(line) + 1 for line in lines)]
        text = "\n".join(lines)

        def place(token: _Token) -> Origin:
            index = bisect_right(starts, token.offset) - 1
            fragment = fragments[index]
            return Origin(self.file, fragment.line, fragment.column + token.offset - starts[index])

        tokens = self._tokens(text)
        _pair_delimiters(tokens, text)
        return self._spans(tokens, place)

    def _tokens(self, text: str) -> list[_Token]:
        tokens: list[_Token] = []
        position = 0
        while match := _TOKEN.search(text, position):
            if match.start() > position:
                tokens.append(_Token("text", text[position : match.start()], position))
            position = match.end()
            if match.lastgroup == "math" and not self._is_formula(match.group("math")):
                tokens.append(_Token("text", "$", match.start()))
                position = match.start() + 1
            else:
                tokens += _tokens_of(match)
        return [*tokens, _Token("text", text[position:], position)]

    def _is_formula(self, between_dollars: str) -> bool:
        """Where amounts are written `\\$5`, a bare dollar sign opens a formula; elsewhere it seldom does."""
        if re.search(r"~~|</?[a-z]+>|\*\*", between_dollars):
            return False
        return self._escapes_dollars or bool(_LOOKS_LIKE_TEX.search(between_dollars))

    def _spans(self, tokens: list[_Token], place: Callable[[_Token], Origin]) -> tuple[Inline, ...]:
        content: list[Inline] = []
        delimited: list[Style] = []
        in_link = False
        for token in tokens:
            if token.kind == "open":
                delimited.append(token.style)
            elif token.kind == "close":
                delimited.remove(token.style)
            elif token.kind == "link" or (token.kind == "target" and in_link):
                in_link = token.kind == "link"
            elif token.kind == "tag" and self._take_tag(token.text, place(token)):
                continue
            elif token.kind == "note" and (note := self.find_note(token.text[2:-1])):
                content.append(Note(note.body, self._mark(), place(token)))
            elif token.text:
                style = token.style
                for other in (*delimited, *(_TAG_STYLES[tag] for tag in self.open_tags)):
                    style |= other
                _append(content, token.text, style, self._mark(), place(token))
        return tuple(content)

    def _take_tag(self, tag: str, origin: Origin) -> bool:
        """Open or close a tag. One without a partner is text."""
        name = tag.strip("</>").split()[0].lower()
        if not tag.startswith("</"):
            closed_later = self._last_closed.get(name, (0, 0)) > (origin.line, origin.column)
            if closed_later and name not in self.open_tags:
                self.open_tags.append(name)
            return closed_later
        if name in self.open_tags:
            self.open_tags.remove(name)
            return True
        return False

    def _mark(self) -> Mark:
        if "del" in self.open_tags:
            return Mark.DELETED
        return Mark.INSERTED if "ins" in self.open_tags else Mark.NONE


def _tokens_of(match: re.Match[str]) -> list[_Token]:
    kind, text, offset = match.lastgroup or "text", match.group(), match.start()
    if kind in ("math", "display"):
        return [_Token("text", p.text, match.start(kind) + p.offset, p.style) for p in linear(match[kind])]
    if kind == "escape":
        return [_Token("text", text[1], offset + 1)]
    if kind == "code":
        return [_Token("text", match[kind], offset + 1)]
    if kind == "entity":
        return [_Token("text", html.unescape(text), offset)]
    if kind == "newline":
        return [_Token("text", " " if text == "\n" else "\n", offset)]
    return [_Token(kind, text, offset)]


def _pair_delimiters(tokens: list[_Token], text: str) -> None:
    """Turn `~~`, `*` and `_` into openers and closers where they have a partner."""
    waiting: dict[str, _Token] = {}
    for token in tokens:
        if token.kind != "delimiter" or len(token.text) > 3:
            continue
        end = token.offset + len(token.text)
        before, after = text[token.offset - 1 : token.offset] or " ", text[end : end + 1] or " "
        if token.text in waiting and _can_edge(token.text, inside=before, outside=after):
            opener = waiting.pop(token.text)
            opener.kind, token.kind = "open", "close"
            style = Style.STRIKE if token.text == "~~" else _DELIMITER_STYLES[len(token.text)]
            opener.style = token.style = style
        elif _can_edge(token.text, inside=after, outside=before):
            waiting[token.text] = token


def _can_edge(delimiter: str, *, inside: str, outside: str) -> bool:
    if delimiter == "~~":
        return True
    if inside.isspace():
        return False
    if delimiter == "*":
        return not outside.isalnum() and (inside, outside) != ("(", ")") and (inside, outside) != (")", "(")
    return delimiter[0] == "*" or not outside.isalnum()


def _append(content: list[Inline], text: str, style: Style, mark: Mark, origin: Origin) -> None:
    """Add text, to the last span if it goes straight on from it: a span's columns then hold for all of it."""
    last = content[-1] if content else None
    if isinstance(last, Span) and (last.style, last.mark) == (style, mark):
        previous = last.origin
        if (previous.line, previous.column + previous.length) == (origin.line, origin.column):
            content.pop()
            text, origin = last.text + text, previous
    content.append(Span(text, style, mark, origin=Origin(origin.file, origin.line, origin.column, len(text))))
