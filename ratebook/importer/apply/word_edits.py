"""What changed in one paragraph: its typed words, and what became of each token."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ratebook.document import Figure, Note, Paragraph, Span
from ratebook.document.walk import text_of
from ratebook.importer.apply.source_map import NOTE_CALL, Generated, SourceMap, flattened
from ratebook.notation.figures import Printed, parse_figure
from ratebook.notation.running_text import find_figures
from ratebook.notation.tokens import fold, tokenize
from ratebook.redline.words import Edit, edits, widened


class _Word(NamedTuple):
    key: str
    start: int
    stop: int


@dataclass
class WordEdits:
    """Ranges are of characters: in the printed paragraph, and in the edited one."""

    old: SourceMap | None
    new: Paragraph
    spans: list[Span]
    changes: list[Edit] = field(default_factory=list)  # to be written
    refused: list[Edit] = field(default_factory=list)  # the old words stay
    kept: dict[Generated, range] = field(default_factory=dict)  # where each now prints
    lost: list[Generated] = field(default_factory=list)
    figures: list[tuple[Figure, Printed]] = field(default_factory=list)  # with what was typed over each

    @property
    def text(self) -> str:
        return text_of(self.spans)

    @property
    def notes(self) -> dict[int, Note]:
        """By the character that stands for each."""
        calls = (at for at, character in enumerate(self.text) if character == NOTE_CALL)
        return dict(zip(calls, (p for p in self.new.content if isinstance(p, Note)), strict=False))


def all_new(paragraph: Paragraph) -> WordEdits:
    found = WordEdits(None, paragraph, flattened(paragraph))
    found.changes.append(Edit(range(0), range(len(found.text))))
    return found


def word_edits(old: SourceMap, new: Paragraph) -> WordEdits:
    found = WordEdits(old, new, flattened(new))
    was, now = _words(old.text), _words(found.text)
    # A token that still prints somewhere is compared as one word, so that no chance match cuts it in two.
    phrases = {tuple(word.key for word in _words(each.text)) for each in old.generated if each.source}
    phrases &= {phrase for phrase, _ in _occurrences(now, phrases)}
    was, now = _joined(was, phrases), _joined(now, phrases)
    starts = [word.start for word in was]
    ranks = {
        each: range(max(bisect_left(starts, each.start + 1) - 1, 0), bisect_left(starts, each.stop))
        for each in old.generated
    }
    exact = edits([word.key for word in was], [word.key for word in now], prose=False)
    joints = {rank for each, inside in ranks.items() if each.source for rank in inside[1:]}
    struck = {rank for edit in exact for rank in edit.old}
    shift, pending = 0, list(ranks)
    for edit in (*widened(exact, joints, ()), Edit(range(len(was), len(was)), range(len(now), len(now)))):
        while pending and ranks[pending[0]].stop <= edit.old.start:
            each = pending.pop(0)
            if ranks[each]:
                start = now[ranks[each].start + shift].start + each.start - was[ranks[each].start].start
                stop = now[ranks[each][-1] + shift].stop - max(was[ranks[each][-1]].stop - each.stop, 0)
                found.kept[each] = range(start, stop)
        touched = [each for each in pending if ranks[each].start < edit.old.stop and ranks[each]]
        pending = [each for each in pending if each not in touched]
        if edit.old or edit.new:
            in_part = {each for each in touched if not struck.issuperset(ranks[each])}
            _judge(found, old, _characters(edit, was, now, old.text, found.text), touched, in_part)
        shift = edit.new.stop - edit.old.stop
    return found


def _judge(
    found: WordEdits, old: SourceMap, edit: Edit, touched: list[Generated], in_part: set[Generated]
) -> None:
    """An edit may delete a token whole or retype its figure. Any other edit of one is not guessed at."""
    retyped = _retyped(touched, found.text, edit.new)
    others = [each for each in touched if each not in retyped]
    words = {at for at in edit.old if old.text[at].isalnum()}
    typed = words - {at for each in touched for at in range(each.start, each.stop)}
    replaced = not typed and any(found.text[at].isalnum() for at in edit.new)
    if any(not each.source or each in in_part or (replaced and not each.note) for each in others):
        found.refused.append(edit)
        return
    found.lost += others
    for each, (where, figure) in retyped.items():
        assert isinstance(each.meaning, Figure)
        found.kept[each] = where
        found.figures.append((each.meaning, figure))
    found.changes.append(edit)


def _retyped(touched: list[Generated], text: str, within: range) -> dict[Generated, tuple[range, Printed]]:
    """The named figures that other digits have replaced, one for one and in the same unit."""
    named = [each for each in touched if each.figure_length]
    mentions = [each for each in find_figures(text) if each.start in within]
    retyped: dict[Generated, tuple[range, Printed]] = {}
    for each in named:
        was, unit = parse_figure(each.text[: each.figure_length]), fold(each.text[each.figure_length :])
        alike = [
            mention
            for mention in mentions
            if was and mention.printed.symbol == was.symbol and fold(text[mention.stop :]).startswith(unit)
        ]
        if alike and len(alike) <= len(named) - len(retyped):
            mentions = mentions[mentions.index(alike[0]) + 1 :]
            retyped[each] = range(alike[0].start, alike[0].stop + len(unit)), alike[0].printed
    return retyped


def _words(text: str) -> list[_Word]:
    words, stop = [], 0
    for token in tokenize(text):
        start, stop = stop, stop + len(token)
        if not token.isspace():
            words.append(_Word(fold(token), start, stop))
    return words


def _occurrences(words: list[_Word], phrases: set[tuple[str, ...]]) -> Iterator[tuple[tuple[str, ...], int]]:
    """From the left, the longest first, and none overlapping."""
    keys, at = [word.key for word in words], 0
    longest_first = sorted(filter(None, phrases), key=len, reverse=True)
    while at < len(keys):
        phrase = next((p for p in longest_first if tuple(keys[at : at + len(p)]) == p), ())
        if phrase:
            yield phrase, at
        at += len(phrase) or 1


def _joined(words: list[_Word], phrases: set[tuple[str, ...]]) -> list[_Word]:
    joined = list(words)
    for phrase, at in reversed(list(_occurrences(words, phrases))):
        joined[at : at + len(phrase)] = [
            _Word(" ".join(phrase), words[at].start, words[at + len(phrase) - 1].stop)
        ]
    return joined


def _characters(edit: Edit, was: Sequence[_Word], now: Sequence[_Word], old: str, new: str) -> Edit:
    """All between the words that stay, less the spaces that both sides have at its ends."""
    a, b = was[edit.old.start - 1].stop if edit.old.start else 0, _start(was, edit.old.stop, old)
    c, d = now[edit.new.start - 1].stop if edit.new.start else 0, _start(now, edit.new.stop, new)
    if a < b and c < d and old[a] == new[c] and old[a].isspace():
        a, c = a + 1, c + 1
    if a < b and c < d and old[b - 1] == new[d - 1] and old[b - 1].isspace():
        b, d = b - 1, d - 1
    return Edit(range(a, b), range(c, d))


def _start(words: Sequence[_Word], rank: int, text: str) -> int:
    return words[rank].start if rank < len(words) else len(text)
