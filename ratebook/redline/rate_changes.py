"""Set the changed figures beside the two versions' lists of rates.

The lists say which figures are rates, what each is called and its unit. They also pair the rates of a table
or a sentence that was replaced whole. A cycle's named figures need none of this.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ratebook.document import Document, Figure, Note, Paragraph, Row, Span, Table, accept, reject
from ratebook.document.walk import block_text, map_spans, paragraphs
from ratebook.notation.figures import MONEY_UNIT
from ratebook.notation.identifiers import find_identifiers
from ratebook.notation.rate_units import unit_in
from ratebook.notation.running_text import find_money
from ratebook.rates import Rate, find_rates
from ratebook.rates.wording import CHARGE, SEPARATOR
from ratebook.redline.change import Change, FigureChange, Kind, Piece

_MONEY = re.compile(f"{MONEY_UNIT}|%", re.IGNORECASE)
_MOST_HEADS = 3  # of those over a rate, the nearest

_Name = tuple[int, str, str, str]


class _Marked(NamedTuple):
    """A rate whose figure is struck or inserted."""

    rate: Rate
    span: Span  # of the marked document
    changes: list[int]  # the indexes of those that hold the span


def with_rates(changes: Sequence[Change], marked: Document) -> list[Change]:
    """The changes, each rate's under its name, and after them those that only the lists reveal."""
    result = [_unlisted(change) for change in changes]
    if not any(_MONEY.search(block_text(block)) for block in marked.blocks):
        return result
    old, new = (_Version(changes, marked, new=side) for side in (False, True))
    own = dict(_figure_changes(new.marked, changes))
    paired = set(map(id, own.values()))
    replaced = [each for each in new.marked if id(each) not in paired]
    # Listing the old version takes as long again, and most comparisons have no use for it.
    changes_a_unit = any(
        not c.figure and unit_in(c.old) != unit_in(c.new) and c.old and c.new for c in changes
    )
    needs_old = (replaced and old.spans) or (own and changes_a_unit)
    was = dict(_figure_changes(old.marked, changes, new=False)) if needs_old else {}
    for index, each in own.items():
        result[index] = _named(changes[index], each.rate, was[index].rate if index in was else None)
    taken = set(map(id, was.values()))
    struck = [each.rate for each in old.marked if id(each) not in taken] if needs_old else []
    by_name = {name: rate for rate in struck for name in old.own_names(rate)}
    for rate, span, holders in replaced if struck else ():
        before = next(filter(None, map(by_name.get, new.own_names(rate))), None)
        if before and before.value != rate.value:
            result.append(_named(_between(before, rate, span, changes[holders[0]]), rate, before))
    return result


def without_prices(names: Iterable[str]) -> list[str]:
    """A price names nothing. Where a line holds one, its other words stay."""
    kept = []
    for name in names:
        prices = find_money(name) if any(map(str.isdigit, name)) else []
        for price in reversed(prices):
            name = f"{name[: price.whole.start].rstrip('$ ')} {name[price.whole.stop :]}"
        if any(map(str.isalnum, name)) or (name and not prices):
            kept.append(" ".join(name.split()).strip(" ,:") if prices else name)
    return kept


class _Version:
    def __init__(self, changes: Sequence[Change], marked: Document, *, new: bool) -> None:
        self._document, self._new = marked, new
        self.spans: dict[int, tuple[Span, list[int]]] = {}  # the changed ones that may hold a rate, by id
        for index, change in enumerate(changes):
            for span in _spans(change.pieces) if change.block is not None else ():
                is_here = span.mark.in_new if new else span.mark.in_old
                if is_here and not isinstance(span.meaning, Figure) and any(map(str.isdigit, span.text)):
                    self.spans.setdefault(id(span), (span, []))[1].append(index)
        # Accepting copies a span but keeps its origin, so an origin of its own lets each be known again.
        self._origins = {key: replace(span.origin) for key, (span, _) in self.spans.items()}

    @cached_property
    def rates(self) -> Sequence[Rate]:
        if not self.spans:
            return ()
        origins = self._origins
        traced = map_spans(
            self._document, lambda s: replace(s, origin=origins[id(s)]) if id(s) in origins else s
        )
        return find_rates(accept(traced) if self._new else reject(traced)).rates

    @cached_property
    def marked(self) -> list[_Marked]:
        by_origin = {id(self._origins[key]): entry for key, entry in self.spans.items()}
        entries = (
            (rate, next(filter(None, map(by_origin.get, _origin_ids(rate))), None)) for rate in self.rates
        )
        return [_Marked(rate, *entry) for rate, entry in entries if entry]

    def own_names(self, rate: Rate) -> list[_Name]:
        """Those that no other rate of this version has."""
        return [name for name in _names(rate) if self._namesakes[name] == 1]

    @cached_property
    def _namesakes(self) -> Counter[_Name]:
        return Counter(name for rate in self.rates for name in _names(rate))


def _spans(pieces: Iterable[Piece]) -> Iterator[Span]:
    for piece in pieces:
        if isinstance(piece, Span):
            yield piece
        elif isinstance(piece, Note):
            yield from _spans(piece.body)
        elif isinstance(piece, Paragraph):
            yield from _spans(piece.content)
        else:
            yield from _spans(paragraphs([Table((piece,))] if isinstance(piece, Row) else piece.blocks))


def _origin_ids(rate: Rate) -> Iterator[int]:
    start = 0
    for piece in rate.place.paragraph.content:
        if isinstance(piece, Span):
            if start < rate.place.stop and rate.place.start < start + len(piece.text):
                yield id(piece.origin)
            start += len(piece.text)


def _figure_changes(
    rates: Sequence[_Marked], changes: Sequence[Change], *, new: bool = True
) -> Iterator[tuple[int, _Marked]]:
    """Each rate with the index of the change of its figure. One run of marks may hold several."""
    used: set[int] = set()
    for each in rates:
        for index in each.changes:
            figure = changes[index].figure
            if (
                figure
                and index not in used
                and abs(figure.new if new else figure.old) == abs(each.rate.value)
            ):
                used.add(index)
                yield index, each
                break


def _names(rate: Rate) -> list[_Name]:
    """From the fullest to the barest, since the words over a rate often hold its dates."""
    names = (rate.label, f"{rate.row} {rate.column}", rate.row, rate.name) if rate.name else ()
    plain = ("".join(filter(str.isalnum, name.casefold())) for name in names)
    return [(rank, name, rate.frame.schedule, rate.unit) for rank, name in enumerate(plain) if name]


def _unlisted(change: Change) -> Change:
    """What a change is unless the list has its figure."""
    figure = change.figure
    if not figure or figure.name:
        return change
    # The list passes over running heads, and over figures of which the document does not say what they are.
    is_in_head = change.block is None and figure.unit
    is_percentage = figure.unit == "%" and change.row is None
    is_bare = not figure.unit and figure.places > 1 and change.row is not None
    is_bare = is_bare and not any(
        any(find_identifiers(f"{name} {change.new}")) for name in change.where.split(", ")
    )
    kind = change.kind if is_in_head or is_percentage or is_bare else Kind.FIGURE
    heading = "".join(without_prices([change.heading]))
    return (
        change
        if (kind, heading) == (change.kind, change.heading)
        else replace(change, kind=kind, heading=heading)
    )


def _between(before: Rate, rate: Rate, span: Span, holder: Change) -> Change:
    places = max(len(str(each.value).partition(".")[2]) for each in (before, rate))
    figure = FigureChange(Fraction(before.value), Fraction(rate.value), places)
    place = replace(holder, before="", after="", detail="", whole=False, pieces=(span,))
    return replace(place, old=before.printed, new=rate.printed, figure=figure)


def _named(change: Change, rate: Rate, before: Rate | None) -> Change:
    assert change.figure
    # The list knows that `0.25 CR` is negative.
    sign = -1 if change.figure.new == -rate.value != 0 else 1
    old = Fraction(before.value) if before else sign * change.figure.old
    old_unit = before.unit if before and _conflict(before.unit, rate.unit) else change.figure.old_unit
    figure = replace(
        change.figure,
        old=old,
        new=Fraction(rate.value),
        unit=rate.unit or change.figure.unit,
        old_unit=old_unit,
    )
    kind = (
        Kind.FIGURE
        if old_unit or figure.old == figure.new
        else Kind.INCREASE
        if figure.new > figure.old
        else Kind.REDUCTION
    )
    heads = without_prices(SEPARATOR.join((rate.section, rate.lead_in)).split(SEPARATOR))[-_MOST_HEADS:]
    in_table = rate.place.row is not None or rate.column
    own = without_prices([*rate.row.split(SEPARATOR), rate.column] if in_table else [_subject(rate.name)])
    where = ", ".join(
        dict.fromkeys(name for name in (*own, "Footnote" * change.where.endswith("Footnote")) if name)
    )
    heading = SEPARATOR.join(heads) or "".join(without_prices([change.heading]))
    return replace(change, kind=kind, figure=figure, heading=heading, where=where)


def _subject(name: str) -> str:
    """The words that lead to a rate in a sentence name it only if they say what it is for."""
    return name if CHARGE.search(name) or " " in name else ""


def _conflict(old: str, new: str) -> bool:
    """`$` and `$/mo` may be one unit that was stated in full only once."""
    return any(
        a != b and "?" not in (a, b) and a and b for a, b in zip(old.split("/"), new.split("/"), strict=False)
    )
