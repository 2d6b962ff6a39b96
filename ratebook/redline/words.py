"""Which words of a paragraph changed, in the pieces that a person would mark."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass

from ratebook.notation.tokens import is_figure
from ratebook.redline.diff import common_tokens
from ratebook.redline.likeness import SMALL_WORDS
from ratebook.redline.stream import BREAK, NOTE

_SENTENCE_ENDS = frozenset((".", "?", "!", ";", ":", BREAK))
_REWRITTEN = 0.4  # a sentence that keeps less than this share of its telling words is replaced whole


@dataclass(frozen=True, slots=True)
class Edit:
    old: range
    new: range

    def through(self, later: "Edit") -> "Edit":
        return Edit(range(self.old.start, later.old.stop), range(self.new.start, later.new.stop))

    def shifted(self, by: int) -> "Edit":
        old, new = self.old, self.new
        return Edit(range(old.start + by, old.stop + by), range(new.start + by, new.stop + by))


def edits(old: Sequence[str], new: Sequence[str], *, prose: bool = True) -> list[Edit]:
    """The edits that turn one list of tokens into the other. Only `prose` has sentences."""
    found = _slide(_fewest_edits(old, new), old, new)
    return _bridge(list(_whole_sentences(found, old, new)), old, new) if prose else found


def widened(found: list[Edit], old_joints: Container[int], new_joints: Container[int]) -> list[Edit]:
    """Extend edits until none begins or ends at a joint: a token that goes with the one before it."""
    wide: list[Edit] = []
    pending = found[::-1]
    while pending:
        edit = pending.pop()
        while edit.old.start in old_joints or edit.new.start in new_joints:
            edit = edit.shifted(-1).through(edit)
        while edit.old.stop in old_joints or edit.new.stop in new_joints:
            touches = pending and pending[-1].old.start == edit.old.stop
            edit = edit.through(pending.pop() if touches else edit.shifted(1))
        wide.append(edit)
    return wide


def _fewest_edits(old: Sequence[str], new: Sequence[str]) -> list[Edit]:
    found = []
    i = j = 0
    for next_i, next_j in (*common_tokens(old, new), (len(old), len(new))):
        if next_i > i or next_j > j:
            found.append(Edit(range(i, next_i), range(j, next_j)))
        i, j = next_i + 1, next_j + 1
    return found


def _slide(found: list[Edit], old: Sequence[str], new: Sequence[str]) -> list[Edit]:
    """Move each pure insertion or deletion along equal words, to its neighbour or a sentence's start."""
    slid: list[Edit] = []
    pending = found[::-1]
    while pending:
        edit = pending.pop()
        if edit.old and edit.new:
            slid.append(edit)
            continue
        tokens, run = (old, edit.old) if edit.old else (new, edit.new)
        room_before = edit.old.start - (slid[-1].old.stop if slid else 0)
        room_after = (pending[-1].old.start if pending else len(old)) - edit.old.stop
        back = on = 0
        while back < room_before and tokens[run.start - back - 1] == tokens[run.stop - back - 1]:
            back += 1
        while on < room_after and tokens[run.start + on] == tokens[run.stop + on]:
            on += 1
        if slid and back == room_before:
            pending.append(slid.pop().through(edit.shifted(-back)))
        elif pending and on == room_after:
            pending.append(edit.shifted(on).through(pending.pop()))
        else:
            shifts = range(on, -back - 1, -1)
            slid.append(edit.shifted(next((n for n in shifts if _opens_sentence(tokens, run.start + n)), on)))
    return slid


def _opens_sentence(tokens: Sequence[str], index: int) -> bool:
    return index == 0 or tokens[index - 1] in _SENTENCE_ENDS


def _sentences(
    found: list[Edit], old: Sequence[str], new: Sequence[str]
) -> Iterator[tuple[Edit, list[Edit]]]:
    """Each stretch between places where both versions begin a sentence, with the edits in it."""
    start = Edit(range(0), range(0))
    inside: list[Edit] = []
    pending = found[::-1]
    i = j = 0
    while pending or i < len(old):
        if pending and pending[-1].old.start == i:
            inside.append(pending.pop())
            i, j = inside[-1].old.stop, inside[-1].new.stop
        else:
            i, j = i + 1, j + 1
        if (_opens_sentence(old, i) and _opens_sentence(new, j)) or (i == len(old) and not pending):
            here = Edit(range(i, i), range(j, j))
            yield start.through(here), inside
            start, inside = here, []


def _whole_sentences(found: list[Edit], old: Sequence[str], new: Sequence[str]) -> Iterator[Edit]:
    for sentence, inside in _sentences(found, old, new) if found else ():
        struck = sum(_telling(old, edit.old) for edit in inside)
        added = sum(_telling(new, edit.new) for edit in inside)
        kept = _telling(old, sentence.old) - struck
        if min(struck, added) >= 3 and kept < _REWRITTEN * (kept + min(struck, added)):
            # A note or a paragraph break that ends the sentence stays, and so does a note that ends the last.
            opening = _kept_anchor(old, sentence.old.start, inside[0].old.start)
            closing = _kept_anchor(old, sentence.old.stop - 1, sentence.old.stop, after=inside[-1].old.stop)
            yield Edit(*(range(r.start + opening, r.stop - closing) for r in (sentence.old, sentence.new)))
        else:
            yield from inside


def _kept_anchor(tokens: Sequence[str], index: int, before: int, after: int = 0) -> bool:
    return after <= index < before and tokens[index][0] in (NOTE, BREAK)


def _telling(tokens: Sequence[str], run: range) -> int:
    """The number of words that are neither small nor figures."""
    words = tokens[run.start : run.stop]
    return sum(word[0].isalpha() and word.lower() not in SMALL_WORDS for word in words)


def _bridge(found: list[Edit], old: Sequence[str], new: Sequence[str]) -> list[Edit]:
    """Join edits that touch, and rewritten phrases that only an "of the" keeps apart."""
    joined: list[Edit] = []
    for edit in found:
        if joined and _only_chance_between(joined[-1], edit, old, new):
            edit = joined.pop().through(edit)
        joined.append(edit)
    return joined


def _only_chance_between(first: Edit, second: Edit, old: Sequence[str], new: Sequence[str]) -> bool:
    between = old[first.old.stop : second.old.start]
    if not between:
        return True
    if between[-1] == "/" and set(between[::2]) == {"/"}:
        return bool(first.old and first.new)  # a figure and its unit, `$12/kW/yr`
    if len(between) > 2 or not all(word.lower() in SMALL_WORDS or word == "," for word in between):
        return False
    sizes = []
    for edit in (first, second):
        words = (*old[edit.old.start : edit.old.stop], *new[edit.new.start : edit.new.stop])
        sizes.append(sum(not is_figure(word) for word in words))
    both_sides = (first.old or second.old) and (first.new or second.new)
    return bool(both_sides) and min(sizes) > len(between) and sum(sizes) >= 6 * len(between)
