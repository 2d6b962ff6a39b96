"""One part's words as Markdown, with the values, footnotes and other definitions that they need."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ratebook.document import Note, Paragraph, Span, Style
from ratebook.document.walk import text_of
from ratebook.importer.draft import Draft, Form
from ratebook.importer.links import Links
from ratebook.importer.markup import Token, inline
from ratebook.importer.names import Names, qualified
from ratebook.importer.parts import Part
from ratebook.importer.rates import find_rates, own_units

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

    def markdown(
        self, paragraph: Paragraph, block: int, *, ignore: Style = Style.PLAIN, lead: str = ""
    ) -> str:
        """The content, unwrapped. `lead` may name a rate in it."""

        def call(note: Note) -> str:
            self.notes.append((note, block))
            return f"[^{len(self.notes)}]"

        form, tokens = self.draft.form(block), []
        if form is Form.LIVE:
            tokens = [*self.links.tokens(paragraph), *self._values(paragraph, block, lead)]
            self.draft.made.update(token.kind for token in tokens if token.kind)
        return inline(paragraph.content, tokens, call=call, ignore=_EMPHASIS if form is Form.BARE else ignore)

    def labelled(
        self, paragraph: Paragraph, block: int, *, ignore: Style = Style.PLAIN, lead: str = ""
    ) -> str:
        """As `markdown`, with the label in front as text."""
        label = self.markdown(
            replace(paragraph, content=paragraph.label or (Span(""),)), block, ignore=ignore
        )
        return f"{label} {self.markdown(paragraph, block, ignore=ignore, lead=lead)}".strip()

    def define(self, kind: str, name: str, entry: object, block: int) -> None:
        self.definitions[kind].append((name, entry, block))
        self.draft.made[kind] += 1

    def name(self, block: int, lead: str, kind: str) -> str:
        """A name from the words that lead up to a thing, or else from the headings above it."""
        owner = self.part.owners.get(block)
        above = [_lead(s.words) if s.is_item else s.words for s in (owner.lineage if owner else ())]
        return self.names.take(*qualified([*above, lead]), kind=kind)

    def _values(self, paragraph: Paragraph, block: int, lead: str) -> Iterator[Token]:
        text, start, name = text_of(paragraph.content), 0, ""
        for rate in find_rates(text):
            own = _lead(re.split(r"[.;,] (?:and |or )?", text[start : rate.start])[-1])
            if name and not own:
                name = self.names.take(re.sub(r"_\d$", "", name), kind="rate")
            else:
                name = self.name(block, own or lead or _lead(text), "rate")
            self.define("values", name, rate.value, block)
            self.draft.units |= own_units(rate.value)
            start = rate.stop
            yield Token(rate.start, rate.stop, f"{{{{ {rate.form.format(name)} }}}}")


def _lead(text: str) -> str:
    """The few words with which a line such as `Main Grid Distance: $0.04 per mile` names its subject."""
    match = _LEAD.match(text)
    words = match[1].split() if match else []
    is_name = 0 < len(words) <= _LONGEST_LEAD and words[0][0].isupper()
    if not is_name or re.search(r"\b(?:shall|is|are|will|be|exceed|pays?|at|than)\b", " ".join(words)):
        return ""
    return " ".join(words)
