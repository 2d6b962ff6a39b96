"""What is not text is compared as itself: equal bytes or equal pixels verify a picture or an object."""

from collections.abc import Iterator
from itertools import islice, zip_longest

from ratebook.document import Origin
from ratebook.findings import Counterpart, Finding, Severity
from ratebook.verify import tolerances
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import Spot, counted, pages_of
from ratebook.verify.gaps import find_gaps
from ratebook.verify.pictures import Shown, pictures_of
from ratebook.verify.pieces import Side

_MOST_COMPARISONS = 400  # of pixels, for one side


def picture_findings(comparison: Comparison) -> Iterator[Finding]:
    own, others = pictures_of(comparison.found, comparison.side), pictures_of(comparison.expected, Side.NEW)
    subjects = comparison.found.subject, comparison.version
    if not (own or others):
        return
    is_exact = not any(subject.is_printed or subject.is_plain_text for subject in subjects)
    names = _names(own, others)
    if not is_exact:  # a logo is on every page, however many there are
        own, others = (list({names[s.picture.digest]: s for s in shown}.values()) for shown in (own, others))
    extra: list[Shown] = []
    missing: list[Shown] = []
    for gap in find_gaps(
        *([_place(s, comparison, names, is_exact) for s in shown] for shown in (own, others))
    ):
        found, expected = (
            own[gap.found.start : gap.found.stop],
            others[gap.expected.start : gap.expected.stop],
        )
        if is_exact or (len(found) == len(expected) and all(map(_is_replacement, found, expected))):
            yield from (_error(comparison, *pair) for pair in zip_longest(found, expected))
        else:
            extra, missing = extra + found, missing + expected
    if not is_exact:
        yield from _unmatched(comparison, extra, missing)


def _names(own: list[Shown], others: list[Shown]) -> dict[str, str]:
    """For each digest, the one that stands for all the pictures that look like it."""
    names = {shown.picture.digest: shown.picture.digest for shown in (*own, *others)}
    distinct = [{shown.picture.digest: shown for shown in side} for side in (own, others)]
    lone = [[shown for digest, shown in a.items() if digest not in b] for a, b in (distinct, distinct[::-1])]
    pairs = ((a, b) for a in lone[0] for b in lone[1] if a.has_shape_of(b))
    for shown, other in islice(pairs, _MOST_COMPARISONS):
        if (
            names[shown.picture.digest] == shown.picture.digest
            and not _is_object(shown, other)
            and shown.looks_like(other)
        ):
            names[shown.picture.digest] = other.picture.digest
    return names


def _is_object(*pictures: Shown) -> bool:
    """An embedded file is more than its preview, which is all that a print shows."""
    return all(
        any(
            gap.picture == shown.picture and "picture" not in gap.reason
            for gap in shown.reading.subject.document.unread
        )
        for shown in pictures
    )


def _place(shown: Shown, comparison: Comparison, names: dict[str, str], is_exact: bool) -> str:
    """What the picture is and, where both files know that, which of the version's letters it follows."""
    at = shown.at if is_exact else None
    if at is not None and shown.reading is comparison.found:
        at = comparison.alignment.opposite(range(at, at)).start
    elif at is not None:
        at = comparison.alignment.opposite(comparison.alignment.swapped.opposite(range(at, at))).start
    return f"{names[shown.picture.digest]} {at}"


def _is_replacement(found: Shown, expected: Shown) -> bool:
    """Whether two pictures of one shape are surely not one picture, printed in two ways."""
    is_comparable = not (found.is_drawing or expected.is_drawing) and found.has_shape_of(expected)
    return is_comparable and (found.difference(expected) or 0) > tolerances.OTHER_SHADE


def _error(comparison: Comparison, found: Shown | None, expected: Shown | None) -> Finding:
    version = f"the {comparison.side.word} version"
    if found and expected:
        message = f"a picture is not the one that {version} has, and no mark shows the change"
    else:
        files = ("the redline", version)[:: 1 if found else -1]
        message = (
            f"{files[0]} has a picture that {files[1]} does not have there, and no mark shows the change"
        )
    shown = found or expected
    context = Spot(shown.reading, range(shown.at, shown.at)).context if shown and shown.at is not None else ""
    return Finding(
        "picture-differs",
        message,
        found.origin if found else Origin(comparison.found.subject.name),
        expected=_named(expected),
        found=_named(found),
        context=context,
        counterpart=Counterpart(expected.origin) if expected else None,
    )


def _named(shown: Shown | None) -> str:
    return f"[picture {shown.picture.description[:60] or shown.picture.digest[:8]}]" if shown else ""


def _unmatched(comparison: Comparison, extra: list[Shown], missing: list[Shown]) -> Iterator[Finding]:
    """A print does not always show a picture's mark, nor a Word file what its shapes look like."""
    subjects = comparison.found.subject, comparison.version
    if not all(subject.is_printed for subject in subjects) and not any(
        not shown.reading.subject.is_printed for shown in (*extra, *missing)
    ):
        extra, missing = ([shown for shown in side if not shown.is_drawing] for side in (extra, missing))
    if extra or missing:
        parts = [
            f"{counted(len(side), 'picture')} of {subject.name}"
            + (f" ({pages})" if (pages := pages_of([s.origin for s in side])) else "")
            for side, subject in zip((extra, missing), subjects, strict=True)
            if side
        ]
        other = "the other file" if len(parts) > 1 else subjects[bool(extra)].name
        message = f"{' and '.join(parts)} could not be matched in {other}"
        origin = extra[0].origin if extra else Origin(subjects[0].name)
        counterpart = Counterpart(missing[0].origin) if missing else None
        hint = "compare them by eye"
        yield Finding(
            "picture-differs",
            message,
            origin,
            Severity.WARNING,
            help=hint,
            counterpart=counterpart,
            cause="comparisons leave pictures unmatched",
        )
