"""A paragraph's content as Markdown in which the user's text stays text."""

import re
import textwrap
from collections.abc import Callable, Iterable, Sequence
from itertools import dropwhile, groupby
from typing import NamedTuple

from ratebook.document import Inline, Note, Span, Style
from ratebook.document.content import cut
from ratebook.document.walk import text_of

WIDTH = 110

_SPECIAL = re.compile(
    r"[\\*`{]|~(?=~)|(?<![^\W_])_|_(?![^\W_])|\[(?=\^|$)|\](?=[(:[])|<(?![\s\d$=])|&(?=[#\w]{2,}(?:;|$)|[#\w]?$)"
)
_BLANK_TO_FILL = re.compile(r"(?<!\S)(_{5,})(?!\S)")
_BLOCK_SYNTAX = re.compile(r"^(\d{1,9})([.)])(?=\s|$)|^()([#>=:|]|[-+](?![\d$]))")
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029]")
_TAGS = {Style.UNDERLINE: "u", Style.SUBSCRIPT: "sub", Style.SUPERSCRIPT: "sup"}
_EMPHASIS = {
    Style.ITALIC: ("*", "<i>{}</i>"),
    Style.BOLD: ("**", "<b>{}</b>"),
    Style.BOLD | Style.ITALIC: ("***", "<b><i>{}</i></b>"),
}
_GLUE = "\0"  # a space at which no line may end


class Token(NamedTuple):
    """Source syntax that prints characters `start` to `stop` of a paragraph."""

    start: int
    stop: int
    source: str
    kind: str = ""  # under which the import's summary counts it


class _Atom(NamedTuple):
    source: str
    style: Style
    is_syntax: bool = False


def escape(text: str) -> str:
    pieces = _BLANK_TO_FILL.split(_CONTROL.sub(" ", text))
    pieces[::2] = (_SPECIAL.sub(r"\\\g<0>", piece) for piece in pieces[::2])
    return "".join(pieces)


def glued(syntax: str) -> str:
    return syntax.replace(" ", _GLUE)


def inline(
    content: Sequence[Inline],
    tokens: Iterable[Token] = (),
    *,
    call: Callable[[Note], str],
    ignore: Style = Style.PLAIN,
) -> str:
    """The content as unwrapped Markdown, to be finished by `wrapped` or `one_line`."""
    atoms: list[_Atom] = []
    position, length = 0, len(text_of(content))
    for token in (*sorted(tokens), Token(length, length, "")):
        if token.start < position:
            continue
        for piece in cut(content, position, token.start):
            if isinstance(piece, Span):
                atoms.append(_Atom(piece.text, piece.style & ~ignore))
            else:
                atoms.append(_Atom(call(piece), Style.PLAIN, True))
        covered = cut(content, token.start, token.stop) if token.source else ()
        styles = [piece.style & ~ignore for piece in covered if isinstance(piece, Span)]
        atoms += [_Atom(glued(token.source), style, True) for style in styles[:1]]
        after_first_span = dropwhile(lambda piece: isinstance(piece, Note), covered)
        atoms += [_Atom(call(p), Style.PLAIN, True) for p in after_first_span if isinstance(p, Note)]
        position = token.stop
    return _emphasised(atoms)


def wrapped(markdown: str, width: int = WIDTH) -> list[str]:
    lines: list[str] = []
    for part in filter(str.strip, markdown.split("\n")):
        if lines:
            lines[-1] += "\\"
        lines += textwrap.wrap(part.strip(), max(width, 40), break_long_words=False, break_on_hyphens=False)
    return [_BLOCK_SYNTAX.sub(r"\1\3\\\2\4", line.strip()).replace(_GLUE, " ") for line in lines]


def one_line(markdown: str, line_break: str = " ") -> str:
    parts = (re.sub(" +", " ", part.strip()) for part in markdown.split("\n"))
    return line_break.join(filter(None, parts)).replace(_GLUE, " ")


def _emphasised(atoms: list[_Atom]) -> str:
    """Stars go only where CommonMark will read them as emphasis; elsewhere tags do."""
    runs = [
        (style, _tagged(run))
        for style, run in groupby(atoms, key=lambda atom: atom.style & (Style.BOLD | Style.ITALIC))
    ]
    text = ""
    for index, (style, run) in enumerate(runs):
        if style and (words := run.strip()):
            stars, tags = _EMPHASIS[style]
            lead, trail = run[: len(run) - len(run.lstrip())], run[len(run.rstrip()) :]
            before = (text + lead)[-1:]
            after = (trail + "".join(following for _, following in runs[index + 1 : index + 2]))[:1]
            starred = _flanks(words[0], before) and _flanks(words[-1], after)
            run = lead + (stars + words + stars if starred else tags.format(words)) + trail
        text += run
    return re.sub(" +", " ", text)


def _flanks(inside: str, outside: str) -> bool:
    return outside not in ("*", "_") and (
        inside.isalnum() or not outside.strip() or outside in ".,;:()[]\"“”'’-/"
    )


def _tagged(atoms: Iterable[_Atom]) -> str:
    text = ""
    for tags, run in groupby(
        atoms, key=lambda atom: [tag for look, tag in _TAGS.items() if look in atom.style]
    ):
        words = ""
        for is_syntax, same in groupby(run, key=lambda atom: atom.is_syntax):
            stretch = "".join(atom.source for atom in same)
            words += stretch if is_syntax else escape(stretch)
        for tag in tags if words.strip() else ():
            words = f"<{tag}>{words}</{tag}>"
        text += words
    return text
