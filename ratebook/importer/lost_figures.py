"""The first half of the proof: each figure of the file was read, and no amount was left out as furniture."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from ratebook.document import Document, Origin, Paragraph, Role, Span, Style
from ratebook.document.walk import block_text, notes, paragraphs, text_of
from ratebook.findings import Finding
from ratebook.importer.file_figures import DIGITS, FileFigure
from ratebook.notation.figures import parse_figure
from ratebook.notation.running_text import find_figures

# These hold text that no reader of the page sees, or that is no part of the document.
_NOT_PRINTED = ("hidden-text", "comment", "formatting-balloon", "doubtful-figure", "unknown-glyph")
_LONGEST_NOTE_NUMBER = 3
_RATE_PLACES = 3  # a bare figure with this many decimals is a rate, and no sheet or section number


def unread_figures(figures: Sequence[FileFigure], document: Document) -> Iterator[Finding]:
    """The figures that the file holds and the reader's document does not."""
    read = _read_figures(document)
    # A note's number is printed at its call and before its words, and the document holds neither.
    note_numbers = 2 * sum(1 for _ in notes(document.blocks))
    unread_pages = {part.origin.page for part in document.unread} - {0}
    for page, group in groupby(figures, key=lambda figure: figure.origin.page):
        in_file = list(group)
        held = Counter(figure.digits for figure in in_file)
        surplus = "\t".join((read[page] - held).elements())
        for digits in () if page in unread_pages else (held - read[page]).elements():
            if _is_only_parted_otherwise(digits, surplus):
                continue
            if digits.isdigit() and len(digits) <= _LONGEST_NOTE_NUMBER and note_numbers:
                note_numbers -= 1
                continue
            origin = next(figure.origin for figure in in_file if figure.digits == digits)
            yield _lost(digits, origin, "the file holds it, but it was not read")


def amounts_left_out(document: Document, built: Document) -> Iterator[Finding]:
    """Prices in what was taken for a running head, a contents line or other furniture."""
    printed = {digits for line in _lines(built) for digits in DIGITS.findall(block_text(line))}
    left = [
        (aside.kind, aside.text, aside.origin) for aside in document.aside if aside.kind not in _NOT_PRINTED
    ]
    left += [("running", block_text(line), line.origin) for line in document.running]
    contents = (line for line in paragraphs(document.blocks) if line.role is Role.CONTENTS)
    left += [("contents", block_text(line), line.origin) for line in contents]
    for kind, text, origin in left:
        for found in find_figures(text):
            digits = "".join(DIGITS.findall(text[found.start : found.stop])[:1])
            if (found.is_money or found.printed.places >= _RATE_PLACES) and digits not in printed:
                printed.add(digits)
                reason = (
                    f"“{' '.join(text.split())[:80]}” was taken for page furniture ({kind.replace('-', ' ')})"
                )
                yield _lost(text[found.start : found.stop], origin, reason)


def _lost(figure: str, origin: Origin, reason: str) -> Finding:
    return Finding(
        "import-difference",
        f"the import lost “{figure}”",
        origin,
        expected=figure,
        found="",
        notes=(reason,),
        help="find it in the original, and type it into the sources",
    )


def _lines(document: Document) -> list[Paragraph]:
    return [*paragraphs(document.blocks), *(line for note in notes(document.blocks) for line in note.body)]


def _read_figures(document: Document) -> dict[int, Counter[str]]:
    """By page; all under 0 in a file without pages."""
    read: dict[int, Counter[str]] = defaultdict(Counter)
    for line in _lines(document):
        for pieces in (line.label, line.content):
            spans = (piece for piece in pieces if isinstance(piece, Span))
            for page, run in groupby(spans, key=lambda span: span.origin.page or line.origin.page):
                own = list(run)
                # What a margin balloon says was deleted is read back into the line, perhaps inside a figure.
                shown = (span for span in own if Style.STRIKE not in span.style)
                read[page] += Counter(DIGITS.findall(text_of(own))) | Counter(DIGITS.findall(text_of(shown)))
    for aside in document.aside:
        if aside.kind != "doubtful-figure":
            read[aside.origin.page].update(DIGITS.findall(aside.text))
    return read


def _is_only_parted_otherwise(digits: str, surplus: str) -> bool:
    """Spaces are guesses: `30` and a raised `1` may be read as `301`. A decimal must keep its shape."""
    figure = parse_figure(digits)
    if figure is not None and figure.places:
        return any(
            other.startswith(digits)
            and other[len(digits) :].replace(",", "").isdigit()
            and len(other) <= len(digits) + 3
            for other in surplus.split("\t")
        )
    rest = digits
    for piece in sorted(surplus.split("\t"), key=len, reverse=True):
        rest = rest.replace(piece, "", 1)
    return digits in surplus or not any(map(str.isdigit, rest))
