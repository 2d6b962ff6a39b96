"""Spans and footnotes as HTML."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from urllib.parse import quote

from markupsafe import Markup, escape

from ratebook.document import Figure, Inline, Link, Mark, Note, Paragraph, Span, Style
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
_LONGEST_UNBROKEN = 32  # a figure with a longer unit than this may wrap


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("", text)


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
        """The notes so far. Their numbers start again."""
        notes, self.notes = self.notes, []
        self._notes_before += len(notes)
        return notes

    def set(self, content: Iterable[Inline], within: Mark = Mark.NONE) -> Markup:
        """`within` is the mark of the row, cell or note that holds this content."""

        def run_of(piece: Inline) -> tuple[Mark, bool, Mapping[str, str] | None]:
            mark = within if piece.mark is Mark.NONE else piece.mark
            return mark, isinstance(piece, Note), self.attributes(piece)

        html = []
        touching = Mark.NONE  # the mark of the text just before, unless a space ends it
        for (mark, _, attributes), group in groupby(content, run_of):
            run = list(group)
            spans = [piece for piece in run if isinstance(piece, Span)]
            html += [self._note(note, mark, attributes) for note in run if isinstance(note, Note)]
            if text := "".join(span.text for span in spans):
                apart = touching.in_new != mark.in_new and Mark.NONE not in (touching, mark)
                inner = "".join(map(self._span, spans))
                html.append(self._marked(inner, mark, attributes, gap=apart and not text[0].isspace()))
                touching = Mark.NONE if text[-1].isspace() else mark
        return Markup("".join(html))

    def line(self, paragraph: Paragraph, within: Mark = Mark.NONE) -> Markup:
        """A paragraph with its label run in."""
        parts = (self.set(paragraph.label, within), self.set(paragraph.content, within))
        return Markup(" ").join(filter(None, parts))

    def _marked(
        self, html: str, mark: Mark, attributes: Mapping[str, str] | None, *, gap: bool = False
    ) -> str:
        if mark is Mark.NONE:
            return f"<span{Element().add(attributes).__html__()}>{html}</span>" if attributes else html
        self.marked = True
        tag = "ins" if mark.in_new else "del"
        classes = ["moved"] * (mark in (Mark.MOVED_FROM, Mark.MOVED_TO)) + ["gap"] * gap
        return f"<{tag}{Element(classes).add(attributes).__html__()}>{html}</{tag}>"

    def _span(self, span: Span) -> str:
        html = _LINE_BREAK.sub("<br>", str(escape(printable(span.text))))
        if span.style:
            for style in span.style:
                html = f"<{_STYLE_TAGS[style]}>{html}</{_STYLE_TAGS[style]}>"
        if span.former_style is not None:
            self.marked = True
            html = f'<span class="reformatted">{html}</span>'
        if isinstance(span.meaning, Link) and span.meaning.target in self.targets:
            return f'<a href="#{quote(span.meaning.target)}">{html}</a>'
        if isinstance(span.meaning, Figure):
            return self._figure(html, span.text, span.meaning)
        return html

    def _figure(self, html: str, text: str, figure: Figure) -> str:
        could_break = any(character in text.strip() for character in " /") and len(text) <= _LONGEST_UNBROKEN
        element = Element(["whole"] if could_break and figure.value is not None else [])
        if not self.paged:
            self.figures[figure.name] = None
            element.others = {"data-figure": figure.name, "tabindex": "0"}
        attributes = element.__html__()
        return f"<span{attributes}>{html}</span>" if attributes else html

    def _note(self, note: Note, mark: Mark, attributes: Mapping[str, str] | None) -> str:
        place = len(self.notes)
        identifier = f"rb-note-{self._notes_before + place + 1}"
        number = Markup(self._marked(str(place + 1), mark, None))
        self.notes.append(NoteView(identifier, number, Markup()))  # holds its place before any note within
        content = self._note_body(note.body, mark)
        self.notes[place] = NoteView(identifier, number, content)
        if self.paged:
            return (
                f'<sup class="call">{number}</sup><span class="footnote"><sup>{number}</sup> {content}</span>'
            )
        link = f'<a id="{identifier}-call" href="#{identifier}">{place + 1}</a>'
        return f'<sup class="call">{self._marked(link, mark, attributes)}</sup>'

    def _note_body(self, body: Sequence[Paragraph], mark: Mark) -> Markup:
        lines = [self._marked(self.line(line, mark), Mark.NONE, self.attributes(line)) for line in body]
        return Markup("<br>".join(lines))
