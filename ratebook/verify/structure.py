"""The same words, divided or tied together otherwise: breaks, notes' calls, links."""

from collections.abc import Iterator
from itertools import groupby
from urllib.parse import unquote, urlsplit

from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import Fault, Spot, quoted
from ratebook.verify.pieces import Kind
from ratebook.verify.reading import Reading

_BREAKS = ("no break", "a paragraph break", "a new cell", "a new row")


def structure_faults(comparison: Comparison) -> Iterator[Fault]:
    yield from _moved_calls(comparison)
    yield from _other_addresses(comparison)
    yield from _made_invisible(comparison)
    subjects = comparison.found.subject, comparison.version
    if not any(s.is_printed or s.is_plain_text or s.has_strikes for s in subjects) and not comparison.reread:
        yield from _other_breaks(comparison)


def _moved_calls(comparison: Comparison) -> Iterator[Fault]:
    """A call may stand before or after a stop."""
    found, expected = comparison.found, comparison.expected
    others = {note.letters.start: note for note in expected.notes}
    for note in found.notes:
        other = others.get(comparison.alignment.counterpart(note.letters.start) or -1)
        before = comparison.alignment.counterpart(note.call - 1)
        if other and before is not None:
            between = range(*sorted((before + 1, other.call)))
            if any(map(str.isalpha, expected.keys[between.start : between.stop])):
                here, there = _words_before(found, note.call), _words_before(expected, other.call)
                version = f"the {comparison.side.word} version"
                message = f"a footnote follows {quoted(here.text)}, but {quoted(there.text)} in {version}"
                yield Fault(comparison.side.code, message, here, there, there.text, here.text)


def _words_before(reading: Reading, at: int) -> Spot:
    return Spot(reading, reading.widened(range(at, at), before=4))


def _other_addresses(comparison: Comparison) -> Iterator[Fault]:
    """Printing may drop a link, so only two addresses are compared."""
    linked = (
        piece for piece in comparison.found.pieces if piece.span.address and _outside(piece.span.address)
    )
    pairs = ((piece, match) for piece in linked if (match := comparison.counterpart(piece)))
    for (own, other), group in groupby(pairs, key=lambda pair: (pair[0].span.address, pair[1].span.address)):
        if _outside(other) and _outside(own) != _outside(other):
            pieces, others = zip(*group, strict=True)
            spot = Spot(comparison.found, comparison.found.letters_of(pieces))
            there = Spot(comparison.expected, comparison.expected.letters_of(others))
            version = f"the {comparison.side.word} version"
            message = (
                f"the link {quoted(spot.text)} leads to {quoted(own)}, but to {quoted(other)} in {version}"
            )
            yield Fault(comparison.side.code, message, spot, there, other, own)


def _made_invisible(comparison: Comparison) -> Iterator[Fault]:
    """Words that are white on white, or too small to read, in one file only."""
    version = f"the {comparison.side.word} version"
    for alignment, files in (
        (comparison.alignment, ("the redline", version)),
        (comparison.alignment.swapped, (version, "the redline")),
    ):
        own, other = alignment.found, alignment.expected
        hidden = (piece for piece in own.pieces if piece.is_invisible and own.letters_of([piece]))
        for _, group in groupby(hidden, key=lambda piece: id(piece.span)):
            spot = Spot(own, own.letters_of(list(group)))
            there = Spot(other, alignment.opposite(spot.letters))
            if there.text == spot.text and not all(piece.is_invisible for piece in there.pieces):
                message = f"{quoted(spot.text)} cannot be seen in {files[0]}, but can in {files[1]}"
                if own is comparison.found:
                    yield Fault(comparison.side.code, message, spot, there, spot.text, "")
                else:
                    yield Fault(comparison.side.code, message, there, spot, "", spot.text)


def _outside(address: str) -> str:
    """The address of something on the network, as programs that print it may respell it."""
    parts = urlsplit(unquote(address.strip())) if "[" not in address else None
    if parts is None or parts.scheme not in ("http", "https", "ftp", "mailto", "tel"):
        return ""
    return f"{parts.scheme}:{parts.netloc.lower()}{parts.path.rstrip('/')}?{parts.query}"


def _breaks(reading: Reading) -> dict[int, int]:
    """The kind of break before each letter that has one, as an index of `_BREAKS`."""
    ends = (n for n, piece in enumerate(reading.pieces) if piece.kind is Kind.BREAK and reading.kept[n])
    breaks = {}
    for at in {reading.offsets[index] for index in ends} - {0, len(reading)}:
        before, after = reading.piece_at(at - 1).place.slot, reading.piece_at(at).place.slot
        breaks[at] = 1 if not (before and after) or before is after else 2 + (before.row is not after.row)
    return breaks


def _other_breaks(comparison: Comparison) -> Iterator[Fault]:
    """Word tracks paragraph breaks, so where both files know their paragraphs, these must agree too."""
    alignment, redline = comparison.alignment, comparison.found
    found, expected = _breaks(redline), _breaks(comparison.expected)
    places = {*found, *filter(None, map(alignment.swapped.counterpart, expected))}
    for at in sorted(places):
        other = alignment.counterpart(at)
        if other is None or alignment.counterpart(at - 1) != other - 1:
            continue
        here, there = (_BREAKS[kind] for kind in (found.get(at, 0), expected.get(other, 0)))
        if here != there:
            text = quoted(redline.quote(redline.widened(range(at, at + 1), after=3)))
            message = (
                f"before {text} the redline has {here}, but the {comparison.side.word} version has {there}"
            )
            spots = (
                Spot(r, r.widened(range(n - 1, n + 1)))
                for r, n in ((redline, at), (comparison.expected, other))
            )
            yield Fault(comparison.side.code, message, next(spots), next(spots), there, here)
