"""Judge the pieces that were read against their look. Agreeing with the version is not enough."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ratebook.document import Role, RowRole, Style
from ratebook.findings import Severity
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import Fault, quoted
from ratebook.verify.pieces import EMPHASIS, Piece, Side
from ratebook.verify.reading import Reading
from ratebook.verify.subject import Subject

_HEADINGS = (Role.TITLE, Role.HEADING, Role.CAPTION, Role.COVER_TITLE)
_ADDRESS = re.compile(r"://|www\.|\S@\S")
# An underline breaks around these, so a page does not show whether it takes in one at its end.
_TAILS = re.compile(r"[gjpqy,;()\[\]$/]{1,2}")
_TABLE_REACH = 500  # pieces
_SHORTEST_SENTENCE = 6  # words


@dataclass(frozen=True, slots=True)
class _Run:
    """Neighbouring pieces of one paragraph."""

    indexes: list[int]
    pieces: list[Piece]

    @property
    def text(self) -> str:
        return " ".join("".join(piece.text for piece in self.pieces).split())

    def words(self, reading: Reading) -> range:
        start, stop = reading.word_in(self.indexes[0]), reading.word_in(self.indexes[-1] + 1)
        return range(start, max(stop, start + reading.kept[self.indexes[0]]))


def disguise_faults(redline: Subject, comparisons: Mapping[Side, Comparison]) -> Iterator[Fault]:
    old, new = comparisons.get(Side.OLD), comparisons.get(Side.NEW)
    if old:
        yield from _old_text_underlined(redline, old, new)
        yield from _new_text_emphasised(redline, old, new)
    if new:
        for run in _runs(redline, sorted(new.reread)):
            if not _has_look(new, run, Style.STRIKE):
                message = f"{quoted(run.text)} is struck, but the new version still has it"
                yield Fault("omitted-change", message, new.found, run.words(new.found), run.text, "")


def _runs(redline: Subject, indexes: Sequence[int]) -> list[_Run]:
    runs: list[_Run] = []
    for index in indexes:
        piece = redline.pieces[index]
        last = runs[-1] if runs and runs[-1].pieces[-1].place is piece.place else None
        between = redline.pieces[last.indexes[-1] + 1 : index] if last else []
        if last and not any(other.text.strip() for other in between):
            last.indexes.append(index)
            last.pieces.extend([*between, piece])
        else:
            runs.append(_Run([index], [piece]))
    return [run for run in runs if run.text]


def _has_look(comparison: Comparison | None, run: _Run, look: Style) -> bool:
    """Whether the version shows the run with this look, as far as its words were matched."""
    if comparison is None:
        return False
    worded = [n for n in run.indexes if comparison.found.pieces[n].text.strip()]
    looks = [style for n in worded if (style := comparison.looks_of(n)) is not None]
    # A rule is read to within a glyph, so the punctuation at its end may go either way.
    return bool(looks) and sum(not style & look for style in looks) <= (
        run.text[-1] in ".,:;" and len(looks) > 1
    )


def _old_text_underlined(redline: Subject, old: Comparison, new: Comparison | None) -> Iterator[Fault]:
    witnesses = [c for c in (old, new) if c and not c.version.is_plain_text]
    for run in _runs(redline, sorted(n for n in old.reread if old.found.kept[n])):
        if _has_look(old, run, Style.UNDERLINE) or _has_look(new, run, Style.UNDERLINE):
            continue
        if redline.is_printed and _TAILS.fullmatch(run.text):
            continue
        customary = _is_customarily_underlined(redline, run)
        if customary and (old not in witnesses or run.pieces[0].place.paragraph.role in _HEADINGS):
            continue
        text, words = run.text, run.words(old.found)
        sentence = len(text.split()) >= _SHORTEST_SENTENCE and text.endswith(".")
        if witnesses or sentence or not any(map(str.isalpha, text)):
            message = f"{quoted(text)} is underlined as new, but the old version already has it"
            yield Fault("false-insertion", message, old.found, words, text, "")
        else:
            message = f"{quoted(text)} is underlined but not new; it may have been underlined before"
            yield Fault("doubtful-mark", message, old.found, words, text, text, Severity.WARNING)


def _is_customarily_underlined(redline: Subject, run: _Run) -> bool:
    """A heading, a whole cell or a link."""
    before = redline.pieces[max(run.indexes[0] - 3, 0) : run.indexes[0]]
    place = run.pieces[0].place
    opens = all(p.place is not place or p.is_label or p.text.strip() in ("", "$") for p in before)
    sentence = len(run.text.split()) >= _SHORTEST_SENTENCE and run.text.endswith(".")
    return (opens and not sentence) or place.paragraph.role in _HEADINGS or bool(_ADDRESS.search(run.text))


def _new_text_emphasised(redline: Subject, old: Comparison, new: Comparison | None) -> Iterator[Fault]:
    """Bold or shading marks new text only if it stands out, and is not simply how that text is set."""
    dropped = (index for index in old.reread if not old.found.kept[index])
    runs = _runs(redline, sorted(n for n in dropped if Style.STRIKE not in redline.pieces[n].style))
    contrasts = [_contrast(redline, old.found, run) for run in runs]
    native = [_native_looks(run, new) | _table_looks(redline, old.found, run) for run in runs]
    in_use = Style.PLAIN  # the looks that this redline plainly uses as marks
    for (look, _), own in zip(contrasts, native, strict=True):
        in_use |= look & ~own
    for run, (look, among_words) in zip(runs, contrasts, strict=True):
        if look & in_use:
            continue
        reading = new.found if new else old.found
        if look and among_words:
            message = f"{quoted(run.text)} is new, but its only mark is a look that the new version has too"
            yield Fault("doubtful-mark", message, reading, run.words(reading), "", run.text, Severity.WARNING)
        else:
            message = f"{quoted(run.text)} was added without a mark"
            note = "it is bold or shaded, but no more so than the text that was there before"
            yield Fault("unmarked-change", message, reading, run.words(reading), "", run.text, notes=(note,))


def _contrast(redline: Subject, old: Reading, run: _Run) -> tuple[Style, bool]:
    """The emphasis that the old words beside a run lack, and whether its paragraph or row has any."""
    look = EMPHASIS
    for piece in run.pieces:
        look &= piece.style if piece.text.strip() else EMPHASIS
    place = run.pieces[0].place
    shared, among_words = EMPHASIS, False
    for indexes in (range(run.indexes[0] - 1, -1, -1), range(run.indexes[-1] + 1, len(redline.pieces))):
        for index in indexes:
            piece = redline.pieces[index]
            slot = piece.place.slot
            if piece.place is not place and not (slot and place.slot and slot.row is place.slot.row):
                break
            if old.kept[index] and Style.STRIKE not in piece.style and any(map(str.isalnum, piece.text)):
                shared, among_words = shared & piece.style, True
                break
    return (look & ~shared if among_words else look), among_words


def _table_looks(redline: Subject, old: Reading, run: _Run) -> Style:
    """For a whole new row, the emphasis that old rows of its table have too: stripes, heads, totals."""
    slot = run.pieces[0].place.slot
    looks = Style.PLAIN
    for step in (-1, 1) if slot else ():
        index = run.indexes[0]
        while 0 <= index < len(redline.pieces) and (other := redline.pieces[index].place.slot):
            if slot is None or other.table is not slot.table or abs(index - run.indexes[0]) > _TABLE_REACH:
                break
            piece = redline.pieces[index]
            if old.kept[index] and piece.text.strip():
                if other.row is slot.row:
                    return Style.PLAIN
                if other.row is not slot.table.rows[0] and other.row.role is not RowRole.HEAD:
                    looks |= piece.style & EMPHASIS
            index += step
    return looks


def _native_looks(run: _Run, new: Comparison | None) -> Style:
    """The emphasis that the run would have even if nobody had marked it."""
    if new and not new.version.is_plain_text:
        looks = [look for look in EMPHASIS if _has_look(new, run, look)]
        return Style(sum(look.value for look in looks))
    return Style.BOLD if run.pieces[0].place.paragraph.role in _HEADINGS else Style.PLAIN
