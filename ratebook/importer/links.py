"""References that resolve, as tokens that print them exactly as they were written."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ratebook.document import Paragraph
from ratebook.document.numbering import bare_label
from ratebook.importer.draft import Draft, Form
from ratebook.importer.markup import Token
from ratebook.importer.names import Names, qualified
from ratebook.importer.parts import Part, Section
from ratebook.inference.places import Passage, locate
from ratebook.inference.resolve import Outcome, Reference, resolve
from ratebook.notation.tokens import fold
from ratebook.sources.labels import cited, slug

_WORDS_IN_AN_ID = 5


class Links:
    """Made before any text is written, since a reference gives its target an id."""

    def __init__(self, parts: Sequence[Part], draft: Draft) -> None:
        self.draft = draft
        self.homes = {block: part for part in parts for block in part.owners}
        self.slugs = {
            part: Counter(slug(s.words) for s in part.sections.values() if not s.is_item) for part in parts
        }
        self.names = {part: Names([p.name for p in parts], "-", reserved=False) for part in parts}
        self.found: dict[int, list[Token]] = defaultdict(list)  # by the paragraph's identity
        passages = [p for p in draft.subject.passages if p.block in self.homes]
        for reference in resolve(passages, draft.subject.schedules):
            self._link(reference)
        codes = Counter(part.cite for part in parts)
        coded = {part.cite: part for part in parts if "code" in part.fields and codes[part.cite] == 1}
        for passage in passages if coded else ():
            self.found[id(passage.paragraph)] += _schedule_codes(passage, coded)

    def tokens(self, paragraph: Paragraph) -> list[Token]:
        return self.found.get(id(paragraph), [])

    def _link(self, reference: Reference) -> None:
        passage, citation, mention = reference.passage, reference.citation, reference.mention
        written = passage.text[citation.start : citation.stop]
        if reference.outcome is Outcome.ELSEWHERE:
            self.draft.made["references_elsewhere"] += 1
            # Quoted, it is not taken for a reference into this book that was typed by hand.
            if "." in written and not re.match(r"\.? of ", passage.text[mention.citations[-1].stop :]):
                self.found[id(passage.paragraph)].append(
                    Token(citation.start, citation.stop, f'{{{{ "{written}" }}}}')
                )
            return
        if self.draft.form(passage.block) > Form.LIVE:
            return
        target = self._target(reference)
        pieces = _pieces(written, target) if target else None
        if target is None or pieces is None:
            origin = locate(passage.paragraph, citation.start, citation.stop)
            why = _why(reference) if target is None else f"that section is {cited(target.numbered)}"
            self.draft.leave(passage.block, origin, f"the reference to {written} stays as typed: {why}")
            return
        home, start = self.homes[passage.block], citation.start
        whole = [function for _, function, _ in pieces] == ["label"]
        if whole and target.block in home.sections and passage.text[mention.start : start] == "section ":
            pieces, start = [("", "ref", target)], mention.start
        source = "".join(
            f"{joint}{{{{ {function}({self._path(section, home)}) }}}}" for joint, function, section in pieces
        )
        self.found[id(passage.paragraph)].append(Token(start, citation.stop, source, "references"))

    def _target(self, reference: Reference) -> Section | None:
        schedule, node = reference.schedule, reference.node
        if reference.outcome is not Outcome.FOUND or not schedule or not node or schedule.is_garbled:
            return None
        block = schedule.start + node.index
        return self.homes[block].sections.get(block) if block in self.homes else None

    def _path(self, section: Section, home: Part) -> str:
        part = self.homes[section.block]
        return ("" if part is home else f"{part.name}.") + self._id(section, part)

    def _id(self, section: Section, part: Part) -> str:
        """A heading's own slug where that is short and names it alone; otherwise an id is written out."""
        attributes, own = section.numbered.attributes, slug(section.words)
        # Any of these may become a token, which the slug would then lack.
        is_fixed = not re.search(r"(?i)[$¢]|\bsections?\b|\.\w|-\d|\b(?:mills|cents)\b", section.words)
        is_short = own.isascii() and own[:1].isalpha() and own.count("-") < _WORDS_IN_AN_ID
        if is_fixed and is_short and not section.is_item and self.slugs[part][own] == 1:
            return own
        if "#" not in attributes:
            path = [re.split(r"[.:;] ", s.words)[0] for s in section.lineage]
            names = self.names[part]
            names.taken |= {other for other, count in self.slugs[part].items() if other != own or count > 1}
            attributes["#"] = names.take(*qualified(path, _WORDS_IN_AN_ID), kind="section")
        return attributes["#"]


def _pieces(written: str, target: Section) -> list[tuple[str, str, Section]] | None:
    """The tokens that print `2.a.(1)`, each after its joint. None if the labels would print otherwise."""
    pieces: list[tuple[str, str, Section]] = []
    for section in reversed([s for s in target.lineage if s.numbered.label and not s.numbered.bulleted]):
        if written == cited(section.numbered):
            return [("", "label", section), *pieces]
        own = bare_label(section.numbered.label)
        if not written.endswith(own):
            break
        written = written.removesuffix(own)
        pieces.insert(0, ("." * written.endswith("."), "item", section))
        written = written.removesuffix(".")
        if not written:
            return pieces
    return None


def _why(reference: Reference) -> str:
    if reference.schedule and reference.schedule.is_garbled:
        return "the numbering is too irregular to follow"
    return (
        "there is no such section"
        if reference.outcome is Outcome.MISSING
        else "it is not clear which is meant"
    )


def _schedule_codes(passage: Passage, coded: dict[str, Part]) -> Iterator[Token]:
    for match in re.finditer(r"(?<![\w-])[A-Z][A-Z0-9]*[-‐‑]\d+(?:\.\d+)?(?![\w-])", passage.text):
        if part := coded.get(fold(match.group())):
            yield Token(*match.span(), f"{{{{ ref({part.name}) }}}}", "references")
