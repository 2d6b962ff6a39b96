"""Work out which section each citation means, or that it means one in another book."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import takewhile

from ratebook.document.numbering import bare_label
from ratebook.document.walk import block_text
from ratebook.inference.places import Passage
from ratebook.inference.schedules import Schedule
from ratebook.notation.citations import Citation, Mention, mention_pattern, mentions
from ratebook.notation.tokens import fold
from ratebook.read.structure.nesting import Node

_OF = re.compile(
    r"\.?,?\s+(?P<word>of|in|under|to)\s+(?P<article>the |this |these )?(?P<name>[^,;:()]{1,90})"
)
_NAMED_BEFORE = re.compile(r"((?:[A-Z][\w.&/-]*,? |(?:rate )?schedules?,? ){1,8})\(?$")
_OTHER_BOOKS = re.compile(
    r"\b(?:Act|Agreement|Contracts?|Tariff|Code|Law|Exhibit|Attachment|Appendix|Methodology|Settlement|Order"
    r"|Rules?|Schedules?|Regulations?|Manual|Study|Statutes?|(?:[A-Z]\.){2,}[A-Z])\b"
    r"|\b[A-Z]{2,}(?:-\d+)?s?,? $"
)
_OF_ANOTHER_BOOK = re.compile(r"[A-Z]+s? (?:in|of) (?!this|these)(?:\S+ ){1,5}Schedules\b")
_STATUTE = re.compile(r"[-‐‑:]\d+[-‐‑.:]\d|[-‐‑]\d\d")  # as in `section 46-4-154`
_SENTENCE_OPENERS = ("See", "In", "Under", "The", "Per", "By", "If", "For", "Also", "And", "Both", "This")


class Outcome(Enum):
    FOUND = auto()
    LIKELY = auto()  # such a section exists, but more than one reading is possible
    ELSEWHERE = auto()  # in a statute, a contract or another book
    MISSING = auto()


@dataclass(frozen=True)
class Reference:
    passage: Passage
    mention: Mention
    citation: Citation
    outcome: Outcome
    schedule: Schedule | None = None
    node: Node | None = None  # the section; if it is missing, the deepest one on the way to it
    depth: int = 0  # how many parts of the citation were found


def resolve(passages: Sequence[Passage], schedules: Sequence[Schedule]) -> list[Reference]:
    return list(_Resolver(schedules).references(passages))


class _Resolver:
    def __init__(self, schedules: Sequence[Schedule]) -> None:
        self.schedules = schedules
        self.citable = [schedule for schedule in schedules if schedule.children[None]]
        labelled = {node.label.partition(" ")[0].title() for s in self.citable for node in s.nodes}
        codes = {s.code for s in self.citable if s.code.isalpha() and len(s.code) > 2}
        self.pattern = mention_pattern(sorted(codes | (labelled & {"Article", "Part"})))
        self.names = {schedule: _names(schedule) for schedule in self.citable}

    def references(self, passages: Sequence[Passage]) -> Iterator[Reference]:
        found = [(p, m, self._named(p, m)) for p in passages for m in mentions(p.text, self.pattern)]
        # Once `section 7(i) of the Act` has been seen, a bare `section 7(i)` is not taken for a broken one.
        foreign = {
            (self._home(passage), citation.parts[:2])
            for passage, mention, named in found
            for citation in mention.citations
            if named == [] and citation.parts[0].isdigit() and len(citation.parts) > 1
        }
        for passage, mention, named in found:
            for citation in mention.citations:
                if named == []:
                    yield Reference(passage, mention, citation, Outcome.ELSEWHERE)
                elif named:
                    yield min((self._look(passage, mention, citation, s) for s in named), key=_doubt)
                else:
                    seen_elsewhere = (self._home(passage), citation.parts[:2]) in foreign
                    yield self._unqualified(passage, mention, citation, seen_elsewhere)

    def _home(self, passage: Passage) -> Schedule:
        return self.schedules[bisect_right(self.schedules, passage.block, key=lambda s: s.start) - 1]

    def _with_neighbours(self, home: Schedule) -> list[Schedule]:
        """The schedule, and the part from which a misread or missed title may have cut it off."""
        opening = self.schedules[0]
        if opening.title or opening not in self.citable:
            return [home]
        return [home, *self.schedules[1:2]] if home is opening else [home, opening]

    def _called(self, words: str, *, at_end: bool = False) -> list[Schedule]:
        text = fold(words).strip(" ,")
        if at_end:
            text = re.sub(r"(?i) (?:rate )?schedules?$", "", text)
            return [s for s in self.citable if re.search(rf"(?:^| )(?:{self.names[s]})$", text)]
        return [
            s for s in self.citable if re.match(rf"(?:Schedule )?(?:{self.names[s]})(?![\w-]|\.\d)", text)
        ]

    def _named(self, passage: Passage, mention: Mention) -> list[Schedule] | None:
        """The schedules that the words around it name: none for another book, and None if they are silent."""
        text = passage.text
        before = _NAMED_BEFORE.search(text[max(mention.start - 120, 0) : mention.start])
        words = [word for word in (before[1].split() if before else []) if word not in _SENTENCE_OPENERS]
        words = words if words and not re.search(r"[a-z]{2}\.$", words[-1]) else []
        if re.search(r"\b(?:its|their) $", text[max(mention.start - 7, 0) : mention.start]):
            return []
        if _STATUTE.match(text, mention.citations[0].stop):
            return []
        if mention.word[0].isupper() and mention.word[1].isupper():
            qualified = words and not words[-1].endswith(",")  # `Transmission GRSP II.H`
            return [] if qualified else self._called(mention.word)
        if after := _OF.match(text, mention.citations[-1].stop):
            if after["article"] in ("this ", "these "):
                return self._called(after["name"]) or self._with_neighbours(self._home(passage))
            if called := self._called(after["name"]):
                return [] if _OF_ANOTHER_BOOK.match(after["name"]) else called
            if after["word"] == "of" or _OTHER_BOOKS.search(" ".join(after["name"].split()[:7])):
                return []
        if called := self._called(" ".join(words), at_end=True):
            # `the Power Rate Schedules, GRSPs, section II.C` cites another book's provisions.
            return [] if called[0].code.isalpha() and _OTHER_BOOKS.search(" ".join(words[:-1])) else called
        return [] if mention.word[0] == "§" or _OTHER_BOOKS.search(" ".join(words[-3:]) + " ") else None

    def _unqualified(
        self, passage: Passage, mention: Mention, citation: Citation, foreign: bool
    ) -> Reference:
        home = self._home(passage)
        here = self._look(passage, mention, citation, home)
        # `the ACS-12 Reactive Supply rate, section II.B.1` names its schedule at a distance.
        sentence = re.split(r"[a-z]{2}\. ", passage.text[: mention.start])[-1]
        codes = re.findall(r"\b[A-Z]{1,5}-\d+(?:\.\d+)?", fold(sentence))
        others = [s for code in codes for s in self._called(code) if s is not home]
        there = [self._look(passage, mention, citation, schedule) for schedule in others]
        there = [reference for reference in there if reference.outcome is Outcome.FOUND]
        if there and here.outcome is Outcome.FOUND:
            return Reference(passage, mention, citation, Outcome.LIKELY, home, here.node)
        if there or here.outcome is Outcome.FOUND:
            return there[-1] if there else here
        for neighbour in self._with_neighbours(home)[1:]:
            if self._look(passage, mention, citation, neighbour).outcome is not Outcome.MISSING:
                return Reference(passage, mention, citation, Outcome.LIKELY, neighbour)
        if home.title and not home.title.label and len(citation.parts) > 2:
            # General provisions speak of the schedules' sections without always naming the schedule.
            owners = [s for s in self.citable if _descend(s, None, citation.parts)[1] == len(citation.parts)]
            if len(owners) == 1 and here.depth < len(citation.parts) - 1:
                return Reference(passage, mention, citation, Outcome.LIKELY, owners[0])
        unknown_book = sentence.endswith(", ") and any(not self._called(code) for code in codes)
        if foreign or unknown_book or not _could_be_in(home, citation) or _is_outside_excerpt(here):
            return Reference(passage, mention, citation, Outcome.ELSEWHERE)
        return here

    def _look(self, passage: Passage, mention: Mention, citation: Citation, schedule: Schedule) -> Reference:
        scopes = schedule.scopes(passage.block) if schedule is self._home(passage) else [None]
        if citation.parts[0] in ("I", "V", "X") or len(citation.parts) > 1:
            scopes = sorted(scopes, key=lambda scope: not _is_absolute(schedule, scope, citation))
        tries = [_descend(schedule, scope, citation.parts) for scope in scopes]
        whole = [node for node, depth in tries if depth == len(citation.parts)]
        if whole:
            outcome = Outcome.FOUND if len(set(whole)) == 1 else Outcome.LIKELY
            return Reference(passage, mention, citation, outcome, schedule, whole[0], len(citation.parts))
        node, depth = max(tries, key=lambda attempt: attempt[1])
        likely = node is not None and _is_run_in(schedule, node, citation.parts[depth:])
        if len(citation.parts) > 1 and (not depth or "paragraph" in mention.word.lower()):
            likely = likely or _is_in_a_section_nearby(schedule, scopes, citation.parts)
        likely = likely or _is_printed(schedule, citation.parts, depth)
        return Reference(
            passage, mention, citation, Outcome.LIKELY if likely else Outcome.MISSING, schedule, node, depth
        )


def _doubt(reference: Reference) -> int:
    return reference.outcome.value


def _names(schedule: Schedule) -> str:
    """A pattern for what the schedule is called: `NT-12`, `NT` or `Network Integration Rate`."""
    code = re.escape(schedule.code)
    stem = re.escape(re.sub(r"-\d+(\.\d+)?$", "", schedule.code))
    names = [f"{code}s?", stem] if schedule.code.isupper() else [code]
    names += [f"(?i:{re.escape(schedule.name)})"] if " " in schedule.name else []
    return "|".join(name for name in names if name) or "(?!)"


def _key(node: Node) -> str:
    """What a citation adds for this section: `B` for `B.`, and `3` for `2.1.3`."""
    return str(re.findall(r"\w+", bare_label(node.label))[-1])


def _descend(schedule: Schedule, scope: Node | None, parts: tuple[str, ...]) -> tuple[Node | None, int]:
    """The deepest section that the parts lead to from `scope`, and how many of them that takes."""
    best: tuple[Node | None, int] = (None, 0)
    pending = [(scope, 0)]
    if scope is None and len(parts) > 1 and parts[0].isdigit():
        # 2.01 holds its parent's number, even where that prints as ARTICLE II.
        pending += [(node, 0) for node in schedule.children[None] if not _key(node).isdigit()]
    while pending:
        parent, depth = pending.pop(0)
        for node in schedule.children.get(parent, ()):
            assert node.reading is not None
            if node.reading.parents:
                own = (*map(str, node.reading.parents), _key(node))
                reached = len(own) if parts[: len(own)] == own else 0
            elif depth or parent is scope:
                reached = depth + 1 if parts[depth : depth + 1] == (_key(node),) else 0
            else:
                continue
            if reached:
                best = max(best, (node, reached), key=lambda attempt: attempt[1])
                pending.append((node, reached))
    return best


def _is_in_a_section_nearby(
    schedule: Schedule, scopes: Sequence[Node | None], parts: tuple[str, ...]
) -> bool:
    """Drafters leave out the section: `paragraph 2.a` for C.2.a, cited from section D."""
    siblings = (node for scope in scopes for node in schedule.children.get(scope, ()))
    return any(_descend(schedule, node, parts)[1] == len(parts) for node in siblings)


def _is_absolute(schedule: Schedule, scope: Node | None, citation: Citation) -> bool:
    return scope is None and any(_key(node) == citation.parts[0] for node in schedule.children[None])


def _is_run_in(schedule: Schedule, node: Node, rest: tuple[str, ...]) -> bool:
    """Is the rest of the citation numbered inside the section's own sentences, or in its table?"""
    following = next((other.index for other in schedule.nodes if other.index > node.index), None)
    text = " ".join(map(block_text, schedule.blocks[node.index : following]))[len(node.label) :]
    return all(re.search(rf"(?<![\w.)])(?:\({part}\)|{part}[.)])\s", text) for part in rest)


def _is_printed(schedule: Schedule, parts: tuple[str, ...], found: int) -> bool:
    """Does a line or a cell begin with the label, though it was not placed in the outline?"""
    numbers = list(takewhile(str.isdigit, parts))
    if found >= max(len(numbers), 1) or (len(numbers) < 2 and len(parts) > 1):
        return False
    label = (
        r"\.".join(numbers) + r"\.?" if numbers[1:] else rf"(?:(?i:section) {parts[0]}\b[.:]?|{parts[0]}\.)"
    )
    return re.search(rf"(?:^|\t){label}\s+(?!of\b)[^\W\d]", schedule.text, re.MULTILINE) is not None


def _is_outside_excerpt(reference: Reference) -> bool:
    """Does it lead to a part of the book that the file, being a few sheets or a chapter, leaves out?"""
    schedule, parts = reference.schedule, reference.citation.parts
    if schedule is None or reference.outcome is not Outcome.MISSING:
        return False
    numbers = tuple(map(int, takewhile(str.isdigit, parts)))
    if len(numbers) < 2:
        is_one_chapter = len(schedule.children[None]) == 1 and not schedule.title
        return (schedule.is_excerpt or is_one_chapter) and not reference.depth
    decimals = {
        (*n.reading.parents, n.reading.number) for n in schedule.nodes if n.reading and n.reading.parents
    }
    has_gaps = any(len(own) > 2 and own[:-1] not in decimals for own in decimals)
    shared = len(numbers) - 1 if has_gaps else 1
    return reference.depth < shared and all(own[:shared] != numbers[:shared] for own in decimals)


def _could_be_in(schedule: Schedule, citation: Citation) -> bool:
    """Is the citation of a form that the schedule's own numbering has?"""
    counted = [node.reading for node in schedule.nodes if node.reading]
    first, *rest = citation.parts
    if len(first) > 1 and not first.strip("IVX"):
        return any(reading.series.strip("().")[-1] == "I" for reading in counted)
    if not first.isdigit():
        return any(reading.series.strip("().")[-1].isupper() == first.isupper() for reading in counted)
    if rest and rest[0].isdigit() and not any(reading.parents for reading in counted):
        return False
    numbers = [(*r.parents, r.number)[0] for r in counted if "1" in r.series]
    return bool(numbers) and int(first) <= 2 * max(numbers) + 10
