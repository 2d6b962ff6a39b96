"""One part's words as Markdown, with the values, footnotes and other definitions that they need."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ratebook.document import Note, Paragraph, Span, Style
from ratebook.importer.draft import Draft, Form
from ratebook.importer.links import Links
from ratebook.importer.markup import Token, inline
from ratebook.importer.names import Names, qualified
from ratebook.importer.parts import Part
from ratebook.importer.pictures import picture_source
from ratebook.importer.values import name_words, own_units, printing, stated, unit_of
from ratebook.rates import Rate

_EMPHASIS = Style.BOLD | Style.ITALIC | Style.UNDERLINE
_LEAD = re.compile(
    r"\s*([^:$\t]{3,80}?)\s*(?:[:\t=]|\.\.\.|(?<=[a-z]{3})\.\s|\s[-–—]\s|\s(?:is|of|shall be)\s*$|$)"
)
_LONGEST_LEAD = 6  # words


class Wording:
    def __init__(self, part: Part, links: Links, draft: Draft, taken: list[str]) -> None:
        self.part, self.links, self.draft = part, links, draft
        self.names = Names(taken)
        self.definitions: dict[str, list[tuple[str, object, int]]] = defaultdict(list)  # by YAML key
        self.notes: list[tuple[Note, int]] = []
        start, stop = part.schedule.start, part.schedule.start + len(part.schedule.blocks)
        self._rates: dict[int, list[tuple[Rate, str]]] = defaultdict(list)  # by the id of their paragraph
        rates = [rate for rate in draft.rates if rate.place.block in range(start, stop)]
        for rate, words in zip(rates, name_words(rates), strict=True):
            self._rates[id(rate.place.paragraph)].append((rate, words))

    def rates_in(self, paragraph: Paragraph) -> list[Rate]:
        return [rate for rate, _ in self._rates.get(id(paragraph), ())]

    def markdown(self, paragraph: Paragraph, block: int, *, ignore: Style = Style.PLAIN) -> str:
        """The content, unwrapped."""

        def call(note: Note) -> str:
            self.notes.append((note, block))
            return f"[^{len(self.notes)}]"

        form, tokens = self.draft.form(block), []
        if form is Form.LIVE:
            tokens = [*self.links.tokens(paragraph), *self._values(paragraph, block)]
            self.draft.made.update(token.kind for token in tokens if token.kind)
        tokens += self._pictures(paragraph, block)
        return inline(paragraph.content, tokens, call=call, ignore=_EMPHASIS if form is Form.BARE else ignore)

    def labelled(self, paragraph: Paragraph, block: int, *, ignore: Style = Style.PLAIN) -> str:
        """As `markdown`, with the label in front as text."""
        label = self.markdown(
            replace(paragraph, content=paragraph.label or (Span(""),)), block, ignore=ignore
        )
        return f"{label} {self.markdown(paragraph, block, ignore=ignore)}".strip()

    def define(self, kind: str, name: str, entry: object, block: int) -> None:
        self.definitions[kind].append((name, entry, block))
        self.draft.made[kind] += 1

    def name(self, block: int, lead: str, kind: str) -> str:
        """A name from the words that lead up to a thing, or else from the headings above it."""
        owner = self.part.owners.get(block)
        above = [_lead(s.words) if s.is_item else s.words for s in (owner.lineage if owner else ())]
        return self.names.take(*qualified([*above, lead]), kind=kind)

    def _values(self, paragraph: Paragraph, block: int) -> Iterator[Token]:
        for rate, words in self._rates.get(id(paragraph), ()):
            if (printed := printing(rate)) is None:
                message = f"the rate {rate.printed} stays as typed: a value would print in another way"
                self.draft.leave(block, rate.place.origin, message)
                continue
            name = self.names.take(words, kind="rate") if words else self.name(block, "", "rate")
            self.define("values", name, stated(rate), block)
            self.draft.units |= own_units(unit_of(rate))
            yield Token(printed.start, printed.stop, f"{{{{ {printed.form.format(name)} }}}}")

    def _pictures(self, paragraph: Paragraph, block: int) -> Iterator[Token]:
        start = 0
        for span in (piece for piece in paragraph.content if isinstance(piece, Span)):
            if span.picture:
                yield Token(
                    start,
                    start + len(span.text),
                    picture_source(span.picture, self.draft, self.part.name, block),
                )
            start += len(span.text)


def _lead(text: str) -> str:
    """The few words with which a line such as `Main Grid Distance: $0.04 per mile` names its subject."""
    match = _LEAD.match(text)
    words = match[1].split() if match else []
    is_name = 0 < len(words) <= _LONGEST_LEAD and words[0][0].isupper()
    if not is_name or re.search(r"\b(?:shall|is|are|will|be|exceed|pays?|at|than)\b", " ".join(words)):
        return ""
    return " ".join(words)
