"""Write edited words as Markdown, and keep the tokens among them."""

import re
from dataclasses import dataclass, field
from itertools import count, groupby

from ratebook.document import PICTURE_TEXT, Figure, Link, Note, Origin, Span, Style
from ratebook.document.content import cut
from ratebook.document.walk import text_of
from ratebook.importer.apply.source_map import Generated, SourceMap, flattened, note_text
from ratebook.importer.apply.word_edits import WordEdits
from ratebook.importer.markup import Token, escape, inline, one_line, wrapped
from ratebook.notation.tokens import fold
from ratebook.redline.words import Edit
from ratebook.sources.editing import EditedFile
from ratebook.sources.prose import Cursor, PieceKind, parse_prose, parser

_MARKUP = r"(?:[*_]|</?(?:su[bp]|[ubi])>)*"
_OPENING, _CLOSING = re.compile(rf"{_MARKUP}\Z"), re.compile(_MARKUP)
_TOKEN = re.compile(
    r"\{\{\s*(?:(short|number|words|ref|label|item|title|previous)\((.*)\)|(.*?))\s*\}\}", re.S
)
_SHORTEST_TO_FIND = 4  # characters; a shorter token, such as `5`, is known again only in its own paragraph
_ONE_PARAGRAPH = ["paragraph_open", "paragraph_close"]
_LOOKS = Style.BOLD | Style.ITALIC | Style.UNDERLINE | Style.SUBSCRIPT | Style.SUPERSCRIPT


@dataclass
class Rewording:
    """Tokens that were cut from one place are found again in the words that were put in another."""

    lost: list[Generated]
    new_notes: dict[EditedFile, dict[str, str]] = field(default_factory=dict)  # their Markdown, by label

    def rewrite(self, found: WordEdits, *, in_cell: bool = False) -> None:
        """Edit a paragraph where it stands: only the changed words, if that prints as it should."""
        old = found.old
        if old is None or (file := old.file) is None:
            return
        tokens = self._tokens(found, file)
        patches = [patch for edit in found.changes if (patch := _patch(found, old, edit, tokens, in_cell))]
        places = list(filter(None, old.places))
        if file.is_markdown and len(places) == len(old.places):
            opening = _OPENING.search(file.text, max(places[0][0] - 40, 0), places[0][0])
            closing = _CLOSING.match(file.text, places[-1][1])
            assert opening and closing
            text = file.text[opening.start() : closing.end()]
            for start, stop, words in reversed(patches):
                text = text[: start - opening.start()] + words + text[stop - opening.start() :]
            whole = _one_line(_markdown(found.spans, tokens), in_cell)
            if not _prints_as(text, whole, may_be_a_block=not in_cell and bool(patches)):
                escaped = whole if in_cell else wrapped(whole, width=len(whole) + 1)[0]
                patches = [(opening.start(), closing.end(), escaped)]
        for patch in patches:
            file.reword(*patch)

    def lines(self, found: WordEdits, file: EditedFile, width: int) -> list[str]:
        """A new paragraph."""
        return wrapped(_markdown(found.spans, self._tokens(found, file)), width)

    def cell(self, found: WordEdits, file: EditedFile) -> str:
        return _one_line(_markdown(found.spans, self._tokens(found, file)), in_cell=file.is_markdown)

    def _tokens(self, found: WordEdits, file: EditedFile) -> list[Token]:
        """The stretches of the edited text that are written as something else."""
        text = found.text
        tokens = [Token(where.start, where.stop, each.source) for each, where in found.kept.items()]
        if found.old:
            tokens += (Token(e.new.start, e.new.stop, _as_it_was(found.old, e.old)) for e in found.refused)
        notes = found.notes
        for edit in found.changes:
            for at in edit.new:
                if at in notes:
                    tokens.append(Token(at, at + 1, self._call(notes[at], file)))
            for each in sorted(self.lost, key=lambda each: (each not in found.lost, -len(each.text))):
                is_telling = each in found.lost or len(each.text) >= _SHORTEST_TO_FIND
                if is_telling and not each.note and (token := _found_again(each, text, edit, tokens, file)):
                    tokens.append(token)
                    self.lost.remove(each)
        taken = {token.start for token in tokens}
        return tokens + [
            Token(at, at + 1, "") for at, c in enumerate(text) if c == PICTURE_TEXT and at not in taken
        ]

    def _call(self, note: Note, file: EditedFile) -> str:
        for each in self.lost:
            if each.note and each.file == file.file.name and note_text(each.note) == note_text(note):
                return each.source
        lines = (_one_line(_markdown(flattened(line), []), in_cell=False) for line in note.body)
        return self.add_note("\n\n    ".join(lines), file)

    def add_note(self, markdown: str, file: EditedFile) -> str:
        """Returns its call."""
        added = self.new_notes.setdefault(file, {})
        label = next(str(n) for n in count(1) if f"[^{n}]" not in file.text and str(n) not in added)
        added[label] = markdown
        return f"[^{label}]"


def _found_again(
    lost: Generated, text: str, edit: Edit, tokens: list[Token], file: EditedFile
) -> Token | None:
    source = lost.source if lost.file == file.file.name else _in_full(lost)
    words = r"\s+".join(map(re.escape, lost.text.split()))
    for match in re.compile(rf"(?<![\w.$]){words}(?!\w|[.,-]\w)").finditer(text, edit.new.start):
        is_free = all(token.stop <= match.start() or match.end() <= token.start for token in tokens)
        if source and words and is_free and match.end() <= edit.new.stop:
            return Token(*match.span(), source)
    return None


def _in_full(token: Generated) -> str:
    """A token as another document must write it; nothing, if it cannot."""
    match, meaning = _TOKEN.fullmatch(token.source), token.meaning
    if match is None or re.match(r'cycle\.|"|define\(', match[3] or ""):
        return token.source if match else ""
    name = (
        meaning.name if isinstance(meaning, Figure) else meaning.target if isinstance(meaning, Link) else ""
    )
    if not name or "/" in name or ("[" in name and not re.search(r"\[\w+\]", name)):
        return ""
    return f"{{{{ {match[1]}({name}) }}}}" if match[1] else f"{{{{ {name} }}}}"


def _as_it_was(old: SourceMap, characters: range) -> str:
    words, at = "", characters.start
    for each in old.generated:
        if each.start in characters:
            words, at = words + escape(old.text[at : each.start]) + each.source, each.stop
    return words + escape(old.text[at : characters.stop])


def _patch(
    found: WordEdits, old: SourceMap, edit: Edit, tokens: list[Token], in_cell: bool
) -> tuple[int, int, str] | None:
    """The stretch of the source to replace, and with what. None where the words are generated."""
    beside = max(edit.old.start - 1, 0)
    places = old.places[edit.old.start : edit.old.stop] if edit.old else old.places[beside : beside + 1]
    if not places or not places[0] or not places[-1] or None in places:
        return None
    start, stop = places[0][0], places[-1][1]
    if not edit.old:
        start = stop = stop if edit.old.start else start
    in_force = [span.style for span in old.spans for _ in span.text][edit.old.start if edit.old else beside]
    spans = [span for span in cut(found.spans, edit.new.start, edit.new.stop) if isinstance(span, Span)]
    inside = [t._replace(start=t.start - edit.new.start, stop=t.stop - edit.new.start) for t in tokens]
    words = _markdown(spans, [t for t in inside if 0 <= t.start < len(edit.new)], in_force)
    return (
        start,
        stop,
        " " * words.startswith(" ") + _one_line(words, in_cell) + " " * words[1:].endswith(" "),
    )


def _markdown(spans: list[Span], tokens: list[Token], in_force: Style = Style.PLAIN) -> str:
    # A defined term is bold by its token.
    defined = {at for token in tokens if "define(" in token.source for at in range(token.start, token.stop)}
    styles = [span.style & _LOOKS for span in spans for _ in span.text]
    looks = (style & ~Style.BOLD if at in defined else style for at, style in enumerate(styles))
    runs = groupby(zip(text_of(spans), looks, strict=True), key=lambda pair: pair[1])
    plain = [Span("".join(character for character, _ in run), style) for style, run in runs]
    return inline(plain, tokens, call=lambda note: "", ignore=in_force)


def _one_line(markdown: str, in_cell: bool) -> str:
    line = one_line(markdown, "<br>")
    return re.sub(r"(?<!\\)\|", r"\\|", line) if in_cell else line


def _prints_as(source: str, model: str, *, may_be_a_block: bool) -> bool:
    source = re.sub(r"\n[ \t>]*", "\n", source)
    if may_be_a_block and [token.type for token in parser().parse(source)][::2] != _ONE_PARAGRAPH:
        return False
    return _printed(source) == _printed(model)


def _printed(source: str) -> list[tuple[str, Style]]:
    """Each character or token with its look; a run of spaces is one space, and has none."""
    printed: list[tuple[str, Style]] = []
    for piece in parse_prose(source.strip(), Cursor([], Origin(), 0)):
        words = " ".join(piece.source.text.split())
        for each in piece.source.text if piece.kind is PieceKind.TEXT else [f"{piece.kind} {words}"]:
            if each == "\n" or not each.isspace():
                printed.append(
                    (each if each == "\n" else fold(each), Style.PLAIN if each == "\n" else piece.style)
                )
            elif printed[-1:] != [(" ", Style.PLAIN)]:
                printed.append((" ", Style.PLAIN))
    return printed
