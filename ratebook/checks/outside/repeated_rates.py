"""A rate that is printed in two places, as in a summary and in its schedule, and differs by a slip."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations, product

from ratebook.findings import Finding, Severity
from ratebook.inference.subject import Subject
from ratebook.notation.dates import MONTH
from ratebook.rates import Rate

_FEWEST_DIGITS = 3  # that are significant; shorter figures are alike by accident
_MOST_OF_A_NAME = 0.75
_NEIGHBOURS = 12  # on each side
_NEAR_IN_BLOCKS = 12  # in a file without pages, what stands for the same page
_MOST_COPIES = 2
_COMMON = frozenset(
    ("the", "of", "per", "and", "for", "all", "a", "is", "rate", "rates", "charge", "charges")
)
# Rates that differ in one of these are different rates, however alike the rest of their names.
_QUALIFIER = re.compile(
    rf"{MONTH}|summer|winter|spring|fall|on|off|mid|super|first|next|over|single|three|primary|secondary"
    r"|current|present|proposed|old|new|prior|previous|total|non|min\w*|max\w*|\w*\d\w*",
    re.IGNORECASE,
)


@dataclass(eq=False)
class _Listed:
    rate: Rate
    index: int

    @cached_property
    def digits(self) -> str:
        """Without the point, so that 4.5 cents and $0.045 are the same."""
        return "".join(map(str, self.rate.value.as_tuple().digits))

    @cached_property
    def dollars(self) -> Fraction:
        return Fraction(self.rate.value) / {"cents": 100, "mills": 1000}.get(
            self.rate.unit.partition("/")[0], 1
        )

    @cached_property
    def words(self) -> frozenset[str]:
        return _words(f"{self.rate.row} {self.rate.column}" if self.rate.column else self.rate.name)

    @cached_property
    def all_words(self) -> frozenset[str]:
        return _words(self.rate.label)


def check_repeated_rates(subject: Subject, rates: Sequence[Rate]) -> Iterator[Finding]:
    listed = [_Listed(rate, index) for index, rate in enumerate(rates)]
    uses = Counter(each.dollars for each in listed)
    reported: set[_Listed] = set()
    for first, second in _near_misses(listed):
        if {first, second} & reported or _are_together(first, second) or not _likeness(first, second):
            continue
        if subject.is_suspect(first.rate.place.origin, first.rate.printed) or subject.is_suspect(
            second.rate.place.origin, second.rate.printed
        ):
            continue
        agreeing, differing = _neighbours(listed, first, second)
        if _are_one_rate(first, second, agreeing, differing):
            # The wrong one is outvoted; failing that, it is the copy.
            wrong, right = sorted(
                (first, second), key=lambda each: (uses[each.dollars], not _cites(each, first, second))
            )
            reported.add(wrong)
            yield _finding(subject, wrong.rate, right.rate, agreeing)


def _words(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[a-z0-9]+", text.lower())) - _COMMON


def _near_misses(listed: Sequence[_Listed]) -> Iterator[tuple[_Listed, _Listed]]:
    """The pairs whose figures differ in one digit, or by two that are swapped."""
    by_figure: dict[Fraction, list[_Listed]] = defaultdict(list)
    for each in listed:
        if len(each.digits.rstrip("0")) >= _FEWEST_DIGITS:
            by_figure[each.dollars].append(each)
    alike: dict[tuple[Fraction, str], list[list[_Listed]]] = defaultdict(list)
    for dollars, same in by_figure.items():
        digits = same[0].digits
        patterns = (f"{digits[:at]}?{digits[at + 1 :]}" for at in range(len(digits)))
        for key in ("".join(sorted(digits)), *patterns):
            alike[dollars / int(digits), key].append([each for each in same if each.digits == digits])
    for group in alike.values():
        for some, others in combinations(group, 2):
            # A slip is rarely made twice.
            if min(len(some), len(others)) <= _MOST_COPIES and _wrong_digits(some[0], others[0]) <= 2:
                yield from product(some, others)


def _wrong_digits(first: _Listed, second: _Listed) -> int:
    return sum(a != b for a, b in zip(first.digits, second.digits, strict=True))


def _are_together(first: _Listed, second: _Listed) -> bool:
    """Two rates of one table or list are two rates."""
    one, other = first.rate, second.rate
    if one.place.block == other.place.block:
        return True
    if one.frame.schedule != other.frame.schedule:
        return False
    return one.page == other.page if one.page else abs(other.place.block - one.place.block) < _NEAR_IN_BLOCKS


def _likeness(first: _Listed, second: _Listed) -> float:
    """How alike their names are; 0 if they cannot be one rate. A summary's name is often the shorter."""
    one, other = first.rate, second.rate
    dates = [rate.starts or rate.frame.effective for rate in (one, other)]
    measures = [rate.unit.split("/")[1:2] for rate in (one, other)]
    if (all(dates) and dates[0] != dates[1]) or (all(measures) and measures[0] != measures[1]):
        return 0
    shares = []
    for mine, theirs in ((first, second), (second, first)):
        missing = mine.words - theirs.all_words - _words(theirs.rate.frame.schedule)
        if any(map(_QUALIFIER.fullmatch, missing)):
            return 0
        shares.append(1 - len(missing) / len(mine.words) if mine.words else 0)
    return sum(shares) if max(shares) >= _MOST_OF_A_NAME else 0


def _neighbours(listed: Sequence[_Listed], first: _Listed, second: _Listed) -> tuple[int, int]:
    """Of the rates beside the two that have one name, how many figures agree, and how many do not."""

    def beside(each: _Listed, other: _Listed) -> list[_Listed]:
        near = listed[max(each.index - _NEIGHBOURS, 0) : each.index + _NEIGHBOURS + 1]
        near = [
            one
            for one in near
            if one is not each and _are_together(one, each) and not _are_together(one, other)
        ]
        is_summary = _cites(each, first, second)
        return [one for one in near if not is_summary or _cites(one, one, other)]

    mine, theirs = beside(first, second), beside(second, first)
    likeness = _likeness(first, second)
    for each, others in ((first, theirs), (second, mine)):
        if any(_likeness(each, other) > likeness or other.dollars == each.dollars for other in others):
            return 0, 1  # it has a better match beside the other
    agreeing, differing = set(), 0
    for one in mine:
        namesakes = [other.dollars for other in theirs if _likeness(one, other) >= likeness * _MOST_OF_A_NAME]
        if one.dollars in namesakes:
            agreeing.add(one.dollars)
        elif namesakes:
            differing += 1
    return len(agreeing - {0}), differing


def _cites(each: _Listed, *pair: _Listed) -> bool:
    """Do its own words name the schedule of the other, as a summary's do?"""
    other = next(one for one in pair if one is not each).rate.frame.schedule
    code = other.split()[-1] if other else ""
    own = f"{each.rate.section} {each.rate.lead_in} {each.rate.row} {each.rate.column}"
    is_named = re.search(rf"(?<![\w.,-]){re.escape(code)}(?![\w-]|[.,]\d)", own) is not None
    return bool(code) and is_named and other != each.rate.frame.schedule


def _are_one_rate(first: _Listed, second: _Listed, agreeing: int, differing: int) -> bool:
    """Sister schedules share most of their rates, and often differ in one digit of another."""
    is_swap = _wrong_digits(first, second) == 2
    if differing:
        return False
    if _cites(first, first, second) or _cites(second, first, second):
        return agreeing > 0 or (is_swap and len(first.digits) > _FEWEST_DIGITS)
    return is_swap and agreeing >= (2 if len(first.digits.rstrip("0")) > _FEWEST_DIGITS else 3)


def _finding(subject: Subject, wrong: Rate, right: Rate, agreeing: int) -> Finding:
    origin = right.place.origin
    where = f"on page {origin.page}" if origin.page else f"at line {origin.line}" if origin.line else ""
    where = where or f"in {subject.section(right.place.block) or 'another place'}"
    beside = (
        f"{agreeing} of the rates beside it {'is' if agreeing == 1 else 'are'} the same in both places",
    )
    return Finding(
        "rate-mismatch",
        f"{wrong.name or 'this rate'} is {wrong.printed} here, but {right.printed} {where}",
        wrong.place.origin,
        Severity.WARNING,
        subject.section(wrong.place.block),
        expected=right.printed,
        found=wrong.printed,
        notes=(f"here: {wrong.label}", f"there: {right.label}", *(beside if agreeing else ())),
        help="either may be the wrong one",
    )
