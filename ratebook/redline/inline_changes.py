"""The changes inside one marked paragraph."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby

from ratebook.document import Inline, Link, Mark, Note, Paragraph, Role, Span, Style
from ratebook.document.walk import named_text, text_of
from ratebook.notation.tokens import fold, is_figure, tokenize
from ratebook.redline.change import Change, FigureChange, Kind
from ratebook.redline.labels import is_counter
from ratebook.redline.likeness import TYPED_LABEL
from ratebook.redline.quantities import Setting, figure_change, kind_of, paired, quantities

_SPACES = re.compile(r"\s+")
_DECIMAL = re.compile(r"-?[0-9]{1,20}\.[0-9]{1,20}")
_CONTEXT = 80  # characters
_WHOLE_KINDS = {Mark.INSERTED: Kind.NEW, Mark.DELETED: Kind.DELETED}
_SENTENCE = re.compile(r"[\"“(]?[A-Z].*\s.*[.?!][\"”)]?")


def side_text(pieces: Sequence[Inline], *, new: bool) -> str:
    return fold_spaces(named_text(p for p in pieces if (p.mark.in_new if new else p.mark.in_old)))


def paragraph_text(paragraph: Paragraph, *, new: bool) -> str:
    return f"{side_text(paragraph.label, new=new)} {side_text(paragraph.content, new=new)}".strip()


def fold_spaces(text: str) -> str:
    return _SPACES.sub(" ", text)


def is_changed(paragraph: Paragraph) -> bool:
    if paragraph.mark is not Mark.NONE or paragraph.former_shape:
        return True
    return any(
        piece.mark is not Mark.NONE
        or (piece.former_style is not None if isinstance(piece, Span) else any(map(is_changed, piece.body)))
        for piece in (*paragraph.label, *paragraph.content)
    )


def is_whole(paragraph: Paragraph) -> bool:
    """Whether all of it belongs to one version, and not only the break that ends it."""
    pieces = (*paragraph.label, *paragraph.content)
    return paragraph.mark is not Mark.NONE and all(piece.mark is not Mark.NONE for piece in pieces)


def whole_change(mark: Mark, text: str) -> Change:
    old, new = ("", text) if mark.in_new else (text, "")
    return Change(_WHOLE_KINDS.get(mark, Kind.MOVED), old, new, whole=True)


def paragraph_changes(paragraph: Paragraph, cell_unit: str | None = None) -> Iterator[Change]:
    if not is_changed(paragraph):
        return
    if is_whole(paragraph):
        text = paragraph_text(paragraph, new=paragraph.mark.in_new)
        notes = [_note_text(piece) for piece in paragraph.content if isinstance(piece, Note)]
        text += "".join(f" [Footnote: {note}]" for note in notes)
        yield replace(whole_change(paragraph.mark, text), pieces=(paragraph,))
        return
    if cell_unit is not None and (lone := _lone_figure(paragraph, cell_unit)):
        yield lone
        return
    yield from _label_changes(paragraph)
    yield from _run_changes(paragraph, paragraph.content, cell_unit)
    for piece in paragraph.content:
        if isinstance(piece, Note):
            yield from (replace(change, where="Footnote", whole=False) for change in _note_changes(piece))
    if paragraph.former_shape and _is_reshaped(paragraph, paragraph.former_shape[0]):
        detail = f"{_shape(*paragraph.former_shape)} to {_shape(paragraph.role, paragraph.level)}"
        opening = _opening(paragraph_text(paragraph, new=True))
        yield Change(Kind.FORMATTING, after=opening, detail=detail, pieces=(paragraph,))
    if paragraph.mark is not Mark.NONE:
        detail = "paragraph split" if paragraph.mark.in_new else "paragraphs joined"
        ending = _ending(side_text(paragraph.content, new=True))
        yield Change(Kind.FORMATTING, before=ending, detail=detail, pieces=(paragraph,))


def _is_reshaped(paragraph: Paragraph, former_role: Role) -> bool:
    """A new label says all there is to say, and text is at its heading's level wherever that is."""
    if any(span.mark is not Mark.NONE for span in paragraph.label):
        return False
    return former_role is not paragraph.role or paragraph.role in (Role.HEADING, Role.ITEM)


def _lone_figure(paragraph: Paragraph, unit: str) -> Change | None:
    """The short way for the commonest change of all: a cell's one plain decimal replaced by another."""
    match paragraph:
        case Paragraph(
            (Span(was, mark=Mark.DELETED, meaning=None), Span(now, mark=Mark.INSERTED, meaning=None)),
            label=(),
            mark=Mark.NONE,
            former_shape=None,
        ) if _DECIMAL.fullmatch(was) and _DECIMAL.fullmatch(now):
            places = max(len(text.partition(".")[2]) for text in (was, now))
            figure = FigureChange(Fraction(was), Fraction(now), places, unit)
            if figure.old != figure.new:
                return Change(kind_of(figure), was, now, figure=figure, pieces=paragraph.content)
    return None


def _label_changes(paragraph: Paragraph) -> Iterator[Change]:
    marked = tuple(span for span in paragraph.label if span.mark is not Mark.NONE)
    if not marked or not is_counter(paragraph):
        yield from _run_changes(paragraph, paragraph.label, None)
        return
    old, new = side_text(paragraph.label, new=False), side_text(paragraph.label, new=True)
    after = " " + _opening(side_text(paragraph.content, new=True))
    yield Change(Kind.RENUMBERED, old, new, after=after, pieces=marked)


def _note_text(note: Note) -> str:
    return " ".join(paragraph_text(line, new=note.mark.in_new) for line in note.body)


def _note_changes(note: Note) -> Iterator[Change]:
    if note.mark is not Mark.NONE:
        yield replace(whole_change(note.mark, _note_text(note)), pieces=(note,))
    else:
        for line in note.body:
            yield from paragraph_changes(line)


def _run_changes(paragraph: Paragraph, pieces: Sequence[Inline], cell_unit: str | None) -> Iterator[Change]:
    spans = [piece for piece in pieces if isinstance(piece, Span)]
    is_defined = paragraph.role is Role.WHERE and pieces is paragraph.content
    symbol = side_text(paragraph.label, new=True) + " " if is_defined else ""
    start = 0
    for (marked, restyled), group in groupby(
        spans, lambda s: (s.mark is not Mark.NONE, s.former_style is not None)
    ):
        run = list(group)
        stop = start + len(run)
        if marked or restyled:
            earlier, later = spans[max(start - 20, 0) : start], spans[stop : stop + 20]
            old, new = (
                Setting(side_text(earlier, new=side), side_text(later, new=side), cell_unit)
                for side in (False, True)
            )
            for change in _edits(paragraph, run, old, new) if marked else [_restyling(run)]:
                before, after = (
                    _ending(symbol + new.before + change.before),
                    _opening(change.after + new.after),
                )
                yield replace(change, before=before, after=after, pieces=tuple(run))
        start = stop


def _restyling(run: list[Span]) -> Change:
    detail = f"{_look(run[0].former_style or Style.PLAIN)} to {_look(run[0].style)}"
    text = fold_spaces(text_of(run))
    return Change(Kind.FORMATTING, text, text, detail=detail)


def _edits(
    paragraph: Paragraph, run: list[Span], old_setting: Setting, new_setting: Setting
) -> Iterator[Change]:
    """One run of struck and inserted text: each figure that changed in it, and its words if those did."""
    struck, added = [s for s in run if s.mark.in_old], [s for s in run if s.mark.in_new]
    old_text, new_text = fold_spaces(named_text(struck)), fold_spaces(named_text(added))
    old, new = old_text.strip(), new_text.strip()
    old_words, new_words = _tokens(old), _tokens(new)
    alone = all(map(is_figure, (*old_words, *new_words)))
    pairs = paired(list(quantities(struck, old_setting)), list(quantities(added, new_setting)), alone=alone)
    figures = [(a, b, figure_change(a, b)) for a, b in pairs if a.printed.value != b.printed.value]
    if paragraph.role is Role.FORMULA:
        figures = [(a, b, figure) for a, b, figure in figures if figure.name or figure.unit]
    for was, now, figure in figures:
        before, _, after = new_text.partition(now.text)
        detail = f"in place of {was.name}" if was.name and now.name and was.name != now.name else ""
        yield Change(kind_of(figure), was.text, now.text, before, after, detail=detail, figure=figure)
    covered = [sum(len(_tokens(pair[side].whole)) for pair in pairs) for side in (0, 1)]
    if figures and len(figures) == len(pairs) and covered == [len(old_words), len(new_words)]:
        return
    kind = _kind_of_words(paragraph, run, old, new, new_setting)
    shown = new_text or old_text
    detail = "" if old or new else "space added" if added else "space removed"
    yield Change(kind, old, new, " " * shown.startswith(" "), " " * shown.endswith(" "), detail=detail)


def _kind_of_words(paragraph: Paragraph, run: list[Span], old: str, new: str, setting: Setting) -> Kind:
    if not old and not new:
        return Kind.FORMATTING
    if paragraph.role is Role.FORMULA:
        return Kind.FORMULA
    if not (old and new):
        fills_cell = not (setting.before + setting.after).strip()
        return (
            (Kind.NEW if new else Kind.DELETED)
            if fills_cell or _SENTENCE.fullmatch(old or new)
            else Kind.WORDING
        )
    same_target = len({span.meaning for span in run}) == 1 and isinstance(run[0].meaning, Link)
    if same_target and not re.search(r"-\d|[a-z]{4}", old + new):  # a new suffix or title is wording
        return Kind.RENUMBERED
    are_labels = all(TYPED_LABEL.match(text + setting.after) for text in (old, new))
    return Kind.RENUMBERED if are_labels and not setting.before and " " not in old + new else Kind.WORDING


def _tokens(text: str) -> list[str]:
    return [token for token in tokenize(fold(text)) if not token.isspace()]


def _opening(text: str) -> str:
    text = fold_spaces(text)
    return text if len(text) <= _CONTEXT else text[:_CONTEXT].rsplit(" ", 1)[0] + " …"


def _ending(text: str) -> str:
    text = fold_spaces(text)
    return text if len(text) <= _CONTEXT else "… " + text[-_CONTEXT:].split(" ", 1)[-1]


def _look(style: Style) -> str:
    return " ".join((part.name or "").lower() for part in style) or "plain"


def _shape(role: Role, level: int) -> str:
    return f"{role.value} at level {level}"
