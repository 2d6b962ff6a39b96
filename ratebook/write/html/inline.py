"""Spans and footnotes as HTML."""

import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape
from itertools import groupby
from urllib.parse import quote

from markupsafe import Markup

from ratebook.document import Figure, Inline, Link, Mark, Note, Paragraph, Picture, Span, Style
from ratebook.document.walk import text_of
from ratebook.write.html.breaks import WORD_JOINER, unbreakable
from ratebook.write.html.views import Attributes, Element, NoteView

_STYLE_TAGS = {
    Style.BOLD: "b",
    Style.ITALIC: "i",
    Style.UNDERLINE: "u",
    Style.STRIKE: "s",
    Style.HIGHLIGHT: "mark",
    Style.SUBSCRIPT: "sub",
    Style.SUPERSCRIPT: "sup",
}
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LINE_BREAK = re.compile("\r\n|[\n\r\x0b\x0c\u2028\u2029]")
_PASSAGE = re.compile(r".{1,400}(?: |$)|.{1,400}", re.DOTALL)
_PRINTED_PICTURES = ("image/png", "image/jpeg", "image/gif", "image/bmp", "image/svg+xml")
_NOTHING = Markup()
_LONGEST_FLOAT = 1500  # characters
_LONGEST_UNBROKEN = 32  # a figure with a longer unit than this may wrap


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("", text)


def wording(content: Sequence[Inline], *, old: bool = False) -> str:
    """The plain words of the new side, or of the old."""
    spans = (s for s in content if isinstance(s, Span) and (s.mark.in_old if old else s.mark.in_new))
    return " ".join(printable(text_of(span for span in spans if not span.picture)).split())


def picture_address(picture: Picture) -> str:
    return f"data:{picture.media_type};base64,{b64encode(picture.data).decode()}"


def _picture(picture: Picture) -> str:
    description = escape(printable(picture.description))
    if not picture.data or picture.media_type not in _PRINTED_PICTURES:
        return f'<span class="picture-missing">[{description or "Picture"}]</span>'
    address = picture_address(picture)
    width = f' style="width: {picture.size[0]:g}pt"' if picture.size else ""
    return f'<span class="picture"><img alt="{description or "Picture"}"{width} src="{address}"></span>'


def _touch(before: str, after: str) -> bool:
    return bool(before[-1:].strip() and after[:1].strip())


def _portions(body: Sequence[Paragraph]) -> list[list[Paragraph]]:
    """A long note in pieces: WeasyPrint carries a footnote over to the next page only as a whole."""
    portions: list[list[Paragraph]] = [[]]
    length = 0
    for paragraph in body:
        label, content = paragraph.label, list[Inline]()
        for piece in paragraph.content:
            texts = _PASSAGE.findall(piece.text) if isinstance(piece, Span) else []
            for part in [replace(piece, text=text) for text in texts] if isinstance(piece, Span) else [piece]:
                if length > _LONGEST_FLOAT and text_of(content[-1:])[-1:] in ("", " "):
                    portions[-1] += [replace(paragraph, label=label, content=tuple(content))] * bool(content)
                    portions.append([])
                    label, content, length = () if content else label, [], 0
                content.append(part)
                length += len(text_of([part]))
        portions[-1].append(replace(paragraph, label=label, content=tuple(content)))
    return portions


class InlineSetter:
    """Sets inline content, and gathers the notes and figures that it meets."""

    def __init__(self, targets: frozenset[str], attributes: Attributes | None, *, paged: bool) -> None:
        self.targets = targets
        self.attributes = attributes or (lambda piece: None)
        self.paged = paged
        self.marked = False
        self.figures: dict[str, None] = {}
        self.notes: list[NoteView] = []
        self._notes_before = 0

    def take_notes(self) -> list[NoteView]:
        """The notes so far. Their numbers run on through the book, as they do in Word."""
        notes, self.notes = self.notes, []
        self._notes_before += len(notes)
        return notes

    def set(self, content: Sequence[Inline], within: Mark = Mark.NONE, kind: str = "prose") -> Markup:
        """`within` is the mark of the row, cell or note that holds this content; for `kind`, see `breaks`."""

        if not content:
            return _NOTHING

        def run_of(piece: Inline) -> tuple[Mark, bool, Mapping[str, str] | None]:
            mark = within if piece.mark is Mark.NONE else piece.mark
            return mark, isinstance(piece, Note), self.attributes(piece)

        spans = [piece for piece in content if isinstance(piece, Span)]
        texts = iter(unbreakable(spans, kind) if self.paged else (span.text for span in spans))
        runs = [(*key, list(run)) for key, run in groupby(content, run_of)]
        html = []
        for index, (mark, _, attributes, run) in enumerate(runs):
            html += [self._note(note, mark, attributes) for note in run if isinstance(note, Note)]
            if inner := "".join(self._span(span, next(texts)) for span in run if isinstance(span, Span)):
                next_mark, _, _, next_run = runs[min(index + 1, len(runs) - 1)]
                opposed = Mark.NONE not in (mark, next_mark) and mark.in_new != next_mark.in_new
                gap = opposed and _touch(text_of(run), text_of(next_run))
                html.append(self._marked(inner, mark, attributes, gap=gap))
        return Markup("".join(html))

    def line(self, paragraph: Paragraph, within: Mark = Mark.NONE) -> Markup:
        """A paragraph with its label run in."""
        label, content = self.set(paragraph.label, within), self.set(paragraph.content, within)
        return Markup(f"{label} {content}") if label and content else label or content

    def _marked(
        self, html: str, mark: Mark, attributes: Mapping[str, str] | None, *, gap: bool = False
    ) -> str:
        if mark is Mark.NONE:
            return f"<span{Element().add(attributes).__html__()}>{html}</span>" if attributes else html
        self.marked = True
        tag = "ins" if mark.in_new else "del"
        classes = ["moved"] * (mark in (Mark.MOVED_FROM, Mark.MOVED_TO)) + ["gap"] * gap
        return f"<{tag}{Element(classes).add(attributes).__html__()}>{html}</{tag}>"

    def _span(self, span: Span, text: str) -> str:
        html = _picture(span.picture) if span.picture else _LINE_BREAK.sub("<br>", escape(printable(text)))
        if span.style is not Style.PLAIN:
            for style in span.style:
                html = f"<{_STYLE_TAGS[style]}>{html}</{_STYLE_TAGS[style]}>"
        if span.former_style is not None:
            self.marked = True
            html = f'<span class="reformatted">{html}</span>'
        if isinstance(span.meaning, Link) and span.meaning.target in self.targets:
            return f'<a href="#{quote(span.meaning.target)}">{html}</a>'
        if isinstance(span.meaning, Figure) and not self.paged:
            return self._figure(html, span.text, span.meaning)
        return html

    def _figure(self, html: str, text: str, figure: Figure) -> str:
        could_break = any(character in text.strip() for character in " /") and len(text) <= _LONGEST_UNBROKEN
        self.figures[figure.name] = None
        classes = ["whole"] if could_break and figure.value is not None else []
        return (
            f"<span{Element(classes, {'data-figure': figure.name, 'tabindex': '0'}).__html__()}>{html}</span>"
        )

    def _note(self, note: Note, mark: Mark, attributes: Mapping[str, str] | None) -> str:
        place = len(self.notes)
        ordinal = self._notes_before + place + 1
        identifier = f"rb-note-{ordinal}"
        number = Markup(self._marked(str(ordinal), mark, None))
        self.notes.append(NoteView(identifier, number, Markup()))  # holds its place before any note within
        content = self._note_body(note.body, mark)
        self.notes[place] = NoteView(identifier, number, content)
        if self.paged:
            first, *rest = _portions(note.body)
            floats = [f"<sup>{number}</sup> {self._note_body(first, mark) if rest else content}"]
            floats += [self._note_body(portion, mark) for portion in rest]
            return f'<sup class="call">{WORD_JOINER}{number}</sup>' + "".join(
                f'<span class="footnote">{f}</span>' for f in floats
            )
        link = f'<a id="{identifier}-call" href="#{identifier}">{ordinal}</a>'
        return f'<sup class="call">{self._marked(link, mark, attributes)}</sup>'

    def _note_body(self, body: Sequence[Paragraph], mark: Mark) -> Markup:
        lines = [self._marked(self.line(line, mark), Mark.NONE, self.attributes(line)) for line in body]
        return Markup("<br>".join(lines))
