"""Turn prose into spans: each `{{ … }}` token becomes the figure, reference or words that it names."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from ratebook.calc.amounts import Amount, Wording
from ratebook.calc.dates import long_date
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.terms import Frame, Kind
from ratebook.calc.typeset import datum_text
from ratebook.calc.values import Value
from ratebook.document import PICTURE_TEXT, Block, Inline, Link, Note, Origin, Paragraph, Span, Style
from ratebook.document.numbering import bare_label
from ratebook.document.walk import text_of
from ratebook.errors import InputError, did_you_mean
from ratebook.findings import Finding, Severity
from ratebook.sources.chapter import Chapter
from ratebook.sources.drafts import Draft
from ratebook.sources.figures import Figures
from ratebook.sources.labels import cited
from ratebook.sources.loaded_cycle import LoadedCycle
from ratebook.sources.log import Log
from ratebook.sources.pictures import read_picture, was_locked_as_text
from ratebook.sources.prose import Piece, PieceKind, Prose, picture_parts, prose_of
from ratebook.sources.references import Target, find_target

BLOCK_TOKENS = ("formula", "expression", "example", "table")
UNRESOLVED = "??"

_CALL = re.compile(r"(\w+)\(\s*(.*?)\s*\)", re.DOTALL)
_QUOTED = re.compile(r'"([^"]*)"')
_REFERENCES = ("ref", "label", "item", "title", "previous")
_WORDINGS = {wording.value: wording for wording in Wording}


@dataclass(frozen=True)
class Defined:
    """A term or acronym at the place that defines it."""

    term: str
    origin: Origin
    listed: bool = False  # in a table of acronyms, which repeats what the text may define too


@dataclass(frozen=True)
class PlacedExample:
    """A worked example that does not print where it stands."""

    composer: Composer
    draft: Draft
    blocks: list[Block]


@dataclass
class Record:
    """What compiling a book notes down for the checks and for the findings' sections."""

    log: Log = field(default_factory=Log)
    warnings: list[Finding] = field(default_factory=list)
    passages: dict[Prose, None] = field(default_factory=dict)  # all the words that an author typed
    defined: dict[Defined, None] = field(default_factory=dict)
    pointers: dict[Origin, str] = field(default_factory=dict)  # tokens for references and cycle facts
    printed_in: dict[str, str] = field(default_factory=dict)  # the first section that prints each name
    examples: list[PlacedExample] = field(default_factory=list)
    section: str = ""  # the one being compiled
    open_texts: list[object] = field(default_factory=list)  # titles and notes being compiled
    called_notes: set[tuple[str, str]] = field(default_factory=set)


def split_call(token: Snippet) -> tuple[str, Snippet]:
    """`ref(x)` as `ref` and `x`; anything else has no function."""
    match = _CALL.fullmatch(token.text)
    if match is None:
        return "", token
    return match[1], Snippet(match[2], token.locate(*match.span(2)), token.lines)


@dataclass(frozen=True)
class Composer:
    """Compiles the prose of one chapter for the book that is being built."""

    book: LoadedCycle
    chapter: Chapter
    record: Record
    figures: Figures

    def content(self, prose: Prose) -> tuple[Inline, ...]:
        self.record.passages[prose] = None
        content: list[Inline] = []
        for piece in prose:
            if piece.kind is not PieceKind.TEXT:
                with self.record.log.catching(piece.source.origin):
                    content += self.generated(piece)
                    continue
            text = piece.source.text if piece.kind is PieceKind.TEXT else UNRESOLVED
            content.append(Span(text, piece.style, origin=piece.source.origin))
        return tuple(content)

    def words(self, source: Snippet) -> tuple[Inline, ...]:
        """Prose from a YAML value or a cell, whose names mean what they do in the file that it stands in."""
        book, chapter = self.book.home_of(source.origin) or (self.book, self.chapter)
        if book is self.book:
            return Composer(book, chapter, self.record, self.figures).content(prose_of(source))
        foreign = Composer(book, chapter, Record(self.record.log), self.figures).content(prose_of(source))
        return tuple(replace(p, meaning=None) if isinstance(p, Span) else p for p in foreign)

    def generated(self, piece: Piece) -> list[Inline]:
        if piece.kind is PieceKind.UNCLOSED:
            raise CalcError(
                "malformed-file", "this `{{` is never closed", help="to print the braces, write `\\{{`"
            )
        if piece.kind is PieceKind.NOTE:
            return [self.note(piece.source)]
        if piece.kind is PieceKind.PICTURE:
            return self.picture(piece)
        origin = piece.source.origin
        spans = (span for span in self.token(piece.source) if span.text)
        return [Span(s.text, s.style | piece.style, meaning=s.meaning, origin=origin) for s in spans]

    def picture(self, piece: Piece) -> list[Inline]:
        """One span; or, where there is no such picture, the words as they were typed."""
        caption, path, description = picture_parts(piece.source)
        origin = piece.source.origin
        try:
            if was_locked_as_text(self.book.cycle, path):
                raise InputError(f"the cycle was locked without `{path}`")
            picture = read_picture(self.book.cycle, path)
        except InputError as error:
            message = f"this prints as text and not as a picture: {str(error).removesuffix('.')}"
            self.record.warnings.append(Finding("picture-not-printed", message, origin, Severity.WARNING))
            typed = prose_of(piece.source, pictures=False)
            return list(self.content(tuple(replace(each, style=each.style | piece.style) for each in typed)))
        description = description or text_of(self.content(caption)).strip()
        if not description:
            message = "this picture has no words for those who cannot see it"
            hint = f'write ![Caption]({path}), or ![]({path} "What it shows")'
            self.record.warnings.append(
                Finding("undescribed-picture", message, origin, Severity.WARNING, help=hint)
            )
        return [Span(PICTURE_TEXT, origin=origin, picture=replace(picture, description=description))]

    def note(self, call: Snippet) -> Note:
        notes = self.chapter.manuscript.notes
        if call.text not in notes:
            raise CalcError(
                "broken-reference", f"there is no footnote `{call.text}`", help=did_you_mean(call.text, notes)
            )
        if any(isinstance(text, list) for text in self.record.open_texts):
            raise CalcError("malformed-file", "a footnote cannot call a footnote")
        self.record.called_notes.add((self.chapter.name, call.text))
        self.record.open_texts.append(notes[call.text])
        texts = (
            prose
            for d in notes[call.text]
            for prose in (d.prose, *(c for row in d.grid for c in row))
            if prose
        )
        body = tuple(Paragraph(self.content(prose)) for prose in texts)
        self.record.open_texts.pop()
        return Note(body, origin=call.origin)

    def token(self, token: Snippet) -> list[Span]:
        if literal := _QUOTED.fullmatch(token.text):
            return [Span(literal[1])]
        function, argument = split_call(token)
        if token.text.startswith("cycle.") or function in _REFERENCES:
            self.record.pointers[token.origin] = token.text
        if token.text.startswith("cycle."):
            return [Span(self.cycle_fact(token.text.removeprefix("cycle.")))]
        if function in _REFERENCES:
            try:
                return [self.reference(function, find_target(argument.text, self.book, self.chapter))]
            except CalcError as error:
                raise error.at(argument.origin) from None
        if function == "define":
            return self.define(argument)
        if function in BLOCK_TOKENS:
            raise CalcError("malformed-file", f"`{function}(…)` must stand in a paragraph of its own")
        if function in _WORDINGS:
            return self.figure(argument, _WORDINGS[function])
        known = [*_REFERENCES, *BLOCK_TOKENS, *_WORDINGS, "define"]
        if (
            function
            and function not in self.chapter.scope.names()
            and (hint := did_you_mean(function, known))
        ):
            raise CalcError("unknown-name", f"there is no token `{function}`", help=hint)
        return self.figure(token, Wording.WORDS)

    def figure(self, source: Snippet, wording: Wording) -> list[Span]:
        term = self.chapter.scope.compile(source)
        if term.op == "value":
            return self.value(term.target, wording)
        if term.type.kind in (Kind.TABLE, Kind.ROW, Kind.LIST, Kind.CALENDAR):
            hint = f"write `table({source.text})`" if term.type.kind is Kind.TABLE else ""
            raise CalcError("unit-mismatch", f"`{source.text}` is {term.type}, not a figure", help=hint)
        if term.type.kind is not Kind.NUMBER:
            return [Span(datum_text(term.run(Frame()), term.type))]
        places = term.target.precision.places if term.op == "apply" else None
        amount = term.node.amount or Amount.of(term.run(Frame()), term.type.unit.tidy(), places)
        return [Span(_exact(amount, source.text).text(wording))]

    def value(self, value: Value, wording: Wording) -> list[Span]:
        self.record.printed_in.setdefault(value.name, self.record.section)
        if value.type.kind is not Kind.NUMBER:
            return [Span(value.typed.text if value.typed else datum_text(value.read(Frame()), value.type))]
        figure, unit = _exact(value.as_amount(), value.name).pieces(wording)
        return [Span(figure, meaning=self.figures.of_value(value)), Span(unit)]

    def reference(self, function: str, target: Target) -> Span:
        chapter, section = target.chapter, target.section
        link = Link(target.id) if self.book.chapters.get(chapter.name) is chapter else None
        number = cited(section) if section else ""
        if function == "previous":
            if not self.book.previous_suffix or not chapter.fields.text("code"):
                hint = "it needs the document's `code`, and `previous_suffix` or `supersedes` in cycle.yaml"
                raise CalcError("broken-reference", "the earlier schedule's name is not known", help=hint)
            return Span(chapter.code_with(self.book.previous_suffix))
        if function == "title" or (section and not number):
            return Span(self.title(target), meaning=link)
        if section is None:
            return Span(chapter.cite, meaning=link)
        if function == "ref":
            return Span(
                f"section {number}" if chapter is self.chapter else chapter.section_name(section),
                meaning=link,
            )
        return Span(number if function == "label" else bare_label(section.label), meaning=link)

    def title(self, target: Target) -> str:
        heading = target.section or target.chapter.title
        if heading is None:
            return target.chapter.cite
        if heading in self.record.open_texts:
            raise CalcError("circular-definition", "this heading is made from its own title")
        book, _ = self.book.home_of(heading.origin) or (self.book, None)
        scratch = Record(self.record.log, open_texts=[*self.record.open_texts, heading])
        return text_of(Composer(book, target.chapter, scratch, self.figures).content(heading.prose))

    def define(self, arguments: Snippet) -> list[Span]:
        if not re.fullmatch(r'"[^"]+"(\s*,\s*"[^"]+")?', arguments.text):
            raise CalcError("malformed-expression", 'write define("Term") or define("Term", "Acronym")')
        term, *acronym = (" ".join(words.split()) for words in _QUOTED.findall(arguments.text))
        self.record.defined.update(
            dict.fromkeys(Defined(each, arguments.origin) for each in (term, *acronym))
        )
        return [Span(term, Style.BOLD), *(Span(f" ({each})") for each in acronym)]

    def cycle_fact(self, name: str) -> str:
        cycle, period = self.book.cycle, self.book.cycle.period
        facts = {key: cycle.fields.text(key) for key in ("title", "publisher", "docket", "suffix")}
        for day, date_key, year_key in (
            (period.effective, "effective", "first_year"),
            (period.expires, "expires", "last_year"),
        ):
            facts[date_key], facts[year_key] = (
                (long_date(day), str(period.fiscal_year(day))) if day else ("", "")
            )
        if name not in facts:
            raise CalcError("unknown-name", f"a cycle has no `{name}`", help=did_you_mean(name, facts))
        if not facts[name]:
            raise CalcError("unknown-name", f"cycle.yaml does not give what `cycle.{name}` needs")
        return facts[name]


def _exact(amount: Amount, name: str) -> Amount:
    if not amount.is_exact:
        hint = "say how it is rounded, with `round`"
        raise CalcError(
            "unrounded-figure", f"`{name}` is {amount.text()}…, which cannot be printed exactly", help=hint
        )
    return amount
