"""Mark the words, notes and breaks that differ between paragraphs known to be the same text."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from ratebook.document import Block, Inline, Mark, Note, Paragraph, Role, Span, Style
from ratebook.notation.tokens import fold, is_figure
from ratebook.redline.labels import agree_on_labels, is_counter, label_of
from ratebook.redline.likeness import plain
from ratebook.redline.marking import DELETE, INSERT, Stamp
from ratebook.redline.stream import BREAK, NOTE, SPACE, Piece, Stream, trimmed
from ratebook.redline.words import Edit, edits, widened

CompareBlocks = Callable[[Sequence[Block], Sequence[Block]], list[Block]]

_UNBROKEN = re.compile(r"[-+]?\.?\d+(?:[.,]\d+)*|\w+|[^ ]")


@dataclass(frozen=True, slots=True)
class _Break:
    mark: Mark


@dataclass(frozen=True, slots=True)
class ParagraphComparer:
    formatting: bool
    compare_blocks: CompareBlocks  # for the bodies of notes
    became: dict[str, str] = field(
        default_factory=dict
    )  # what worked examples have made of each figure so far

    def compare(self, old: Sequence[Paragraph], new: Sequence[Paragraph]) -> list[Paragraph]:
        if old == new:
            return list(new)
        if len(old) == len(new) == 1 and (replaced := _one_figure_for_another(old[0], new[0])):
            return [replaced]
        first_old, first_new = agree_on_labels(old[0], new[0])
        old, new = [first_old, *old[1:]], [first_new, *new[1:]]
        pieces = self._pieces(_stream(old), _stream(new), first_new.role)
        return list(self._assemble([*pieces, _Break(Mark.NONE)], old, new))

    def _pieces(self, old: Stream, new: Stream, role: Role) -> Iterator[Inline | _Break]:
        styles = (old.styles(), new.styles()) if self.formatting and _looks_vary(old, new) else None
        i = j = 0
        ends = Edit(range(len(old.keys), len(old.keys)), range(len(new.keys), len(new.keys)))
        for edit in (*_token_edits(old, new, self._changed_words(old, new, role)), ends):
            yield from self._kept(old, new, Edit(range(i, edit.old.start), range(j, edit.new.start)), styles)
            if self.formatting or not _is_spacing(old, new, edit):
                yield from _stamped(old.cut(edit.old), DELETE)
                yield from _stamped(new.cut(edit.new), INSERT)
            else:
                yield from (piece for piece in new.cut(edit.new) if isinstance(piece, Span))
            i, j = edit.old.stop, edit.new.stop

    def _changed_words(self, old: Stream, new: Stream, role: Role) -> tuple[set[int], set[int]]:
        """The ranks of the words struck and of the words added."""
        shared_notes = set(_note_texts(old)) & set(_note_texts(new))
        was, now = _words(old, shared_notes), _words(new, shared_notes)
        # Where a sum gained or lost a term, each amount goes with the one that it became on an earlier line.
        is_uneven_step = role is Role.STEP and len(was) != len(now)
        guide = (
            [word if word in now else self.became.get(word, word) for word in was] if is_uneven_step else was
        )
        found = edits(guide, now, prose=role is not Role.FORMULA)
        found = widened(found, old.joints(), new.joints()) if found else found
        struck = {index for edit in found for index in edit.old}
        added = {index for edit in found for index in edit.new}
        if role is Role.STEP:
            kept = (
                [i for i in range(len(was)) if i not in struck],
                [j for j in range(len(now)) if j not in added],
            )
            guided = [(i, j) for i, j in zip(*kept, strict=True) if was[i] != now[j]]
            struck.update(i for i, _ in guided)
            added.update(j for _, j in guided)
            pairs = ((was[edit.old[0]], now[edit.new[0]]) for edit in found if edit.old and edit.new)
            self.became.update(pair for pair in pairs if all(map(is_figure, pair)))
        return struck, added

    def _kept(
        self, old: Stream, new: Stream, run: Edit, styles: tuple[list[Style], list[Style]] | None
    ) -> Iterator[Inline | _Break]:
        old_notes = (piece for piece in old.cut(run.old) if isinstance(piece, Note))
        for piece in _restyled(old, new, run, *styles) if styles else new.cut(run.new):
            if isinstance(piece, Note):
                body = self.compare_blocks(next(old_notes).body, piece.body)
                yield replace(piece, body=tuple(line for line in body if isinstance(line, Paragraph)))
            else:
                yield piece if isinstance(piece, Span) else _Break(Mark.NONE)

    def _assemble(
        self, pieces: list[Inline | _Break], old: Sequence[Paragraph], new: Sequence[Paragraph]
    ) -> Iterator[Paragraph]:
        """Cut at the breaks. Each label goes with the first words of its own paragraph."""
        i = j = 0
        old_labelled = new_labelled = -1
        content: list[Inline] = []
        for piece in pieces:
            if not isinstance(piece, _Break):
                content.append(piece)
                continue
            marks = {piece.mark, *(inline.mark for inline in content)}
            old_label = new_label = None
            if old_labelled < i and any(mark.in_old for mark in marks):
                old_label, old_labelled = old[i], i
            if new_labelled < j and any(mark.in_new for mark in marks):
                new_label, new_labelled = new[j], j
            shape = new[j] if piece.mark.in_new else old[i]
            former = (old[i].role, old[i].level)
            reshaped = self.formatting and piece.mark is Mark.NONE and former != (shape.role, shape.level)
            yield replace(
                shape,
                content=tuple(content),
                label=self._label(old_label, new_label),
                mark=piece.mark,
                former_shape=former if reshaped else None,
                id=new_label.id if new_label else "",
            )
            i, j, content = i + piece.mark.in_old, j + piece.mark.in_new, []

    def _label(self, old: Paragraph | None, new: Paragraph | None) -> tuple[Span, ...]:
        if old and new and (label_of(old) == label_of(new) or not is_counter(new)):
            pieces = self._pieces(Stream(trimmed(old.label)), Stream(trimmed(new.label)), Role.FORMULA)
            return tuple(piece for piece in pieces if isinstance(piece, Span))
        struck = map(DELETE.span, old.label if old else ())
        return (*struck, *map(INSERT.span, new.label if new else ()))


def _one_figure_for_another(old: Paragraph, new: Paragraph) -> Paragraph | None:
    """The short way for the commonest change of all, in a table's cell."""
    match old, new:
        case Paragraph((Span(was) as struck,), label=()), Paragraph((Span(now) as added,), label=()):
            same_shape = (old.role, old.level) == (new.role, new.level)
            if same_shape and is_figure(was) and is_figure(now) and fold(was) != fold(now):
                return replace(new, content=(DELETE.span(struck), INSERT.span(added)))
    return None


def _stream(paragraphs: Sequence[Paragraph]) -> Stream:
    pieces: list[Piece] = [piece for p in paragraphs for piece in (*trimmed(p.content), p)]
    return Stream(pieces[:-1])


def _stamped(pieces: list[Piece], stamp: Stamp) -> Iterator[Inline | _Break]:
    return (_Break(stamp.mark) if isinstance(piece, Paragraph) else stamp.inline(piece) for piece in pieces)


def _token_edits(old: Stream, new: Stream, changed: tuple[set[int], set[int]]) -> Iterator[Edit]:
    """Words are compared without the spaces between them; a space is marked only where it has to be."""
    old_places = [index for index, key in enumerate(old.keys) if key != SPACE]
    new_places = [index for index, key in enumerate(new.keys) if key != SPACE]
    struck, added = changed
    old_kept = [place for index, place in enumerate(old_places) if index not in struck]
    new_kept = [place for index, place in enumerate(new_places) if index not in added]
    i = j = 0
    for next_i, next_j in zip([*old_kept, len(old.keys)], [*new_kept, len(new.keys)], strict=True):
        if i < next_i and j < next_j and old.keys[i] == new.keys[j] == SPACE:
            i, j = i + 1, j + 1
        if i < next_i or j < next_j:
            shared = i < next_i and j < next_j and old.keys[next_i - 1] == new.keys[next_j - 1] == SPACE
            yield Edit(range(i, next_i - shared), range(j, next_j - shared))
        i, j = next_i + 1, next_j + 1


def _note_texts(stream: Stream) -> list[str]:
    return [" ".join(map(plain, piece.body)) for piece in stream.pieces if isinstance(piece, Note)]


def _words(stream: Stream, shared_notes: set[str]) -> list[str]:
    """An unchanged note matches only itself; any other matches any other."""
    notes = iter([NOTE + text if text in shared_notes else NOTE for text in _note_texts(stream)])
    return [next(notes) if key == NOTE else key for key in stream.keys if key != SPACE]


def _is_spacing(old: Stream, new: Stream, edit: Edit) -> bool:
    """Only spaces differ, and none inside a word or a figure: a line may have ended after `824k(i)`."""
    was, now = "".join(old.keys[i] for i in edit.old), "".join(new.keys[j] for j in edit.new)
    return _UNBROKEN.findall(was) == _UNBROKEN.findall(now) and NOTE not in was and BREAK not in was


def _looks_vary(old: Stream, new: Stream) -> bool:
    return len({piece.style for piece in (*old.pieces, *new.pieces) if isinstance(piece, Span)}) > 1


def _restyled(
    old: Stream, new: Stream, run: Edit, old_styles: list[Style], new_styles: list[Style]
) -> Iterator[Piece]:
    """Unchanged words, with their former look if that differs. A space differs only between two that do."""
    formers: list[Style | None] = []
    spaces: list[tuple[int, int]] = []
    for i, j in zip(run.old, run.new, strict=True):
        now = new_styles[new.offsets[j] : new.offsets[j + 1]]
        if new.keys[j] == SPACE:
            spaces.append((len(formers), len(formers) + len(now)))
            formers += [None] * len(now)
        else:
            before = old_styles[old.offsets[i] : old.offsets[i + 1]]
            formers += [None if was == style else was for was, style in zip(before, now, strict=True)]
    for start, stop in spaces:
        if start and stop < len(formers) and formers[start - 1] == formers[stop]:
            formers[start:stop] = [formers[stop]] * (stop - start)
    start = new.offsets[run.new.start]
    for former, characters in groupby(formers):
        stop = start + len(list(characters))
        for piece in new.cut_characters(start, stop):
            changed = isinstance(piece, Span) and former is not None and former != piece.style
            yield replace(piece, former_style=former) if changed and isinstance(piece, Span) else piece
        start = stop
