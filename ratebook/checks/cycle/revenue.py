"""The proposed rates recover the revenue requirement, within the limit that the sources state."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ratebook.calc.amounts import Amount
from ratebook.calc.units import DOLLARS
from ratebook.findings import Finding
from ratebook.sources import Book
from ratebook.sources.log import Log
from ratebook.sources.revenue import Revenue, prove

_SECTION = "Proof of revenue"


def check_revenue(book: Book) -> Iterator[Finding]:
    proof = prove(book, log := Log())
    yield from (replace(finding, section=_SECTION) for finding in log.findings)
    if proof:
        # A class that misses its requirement explains why the total does.
        missed = [each for each in proof.classes if not each.is_within_limit]
        yield from (_finding(each, f" of {each.name}") for each in missed)
        if not missed and not proof.total.is_within_limit:
            yield _finding(proof.total, "")


def _finding(revenue: Revenue, whose: str) -> Finding:
    assert revenue.requirement is not None
    gap, reach = abs(revenue.difference), revenue.most_from_rounding
    message = (
        f"the proposed rates{whose} yield {_dollars(revenue.proposed)}, which is {_dollars(gap)} "
        f"{'over' if revenue.difference > 0 else 'under'} the revenue requirement; "
        f"the limit is {_dollars(revenue.allowed)}"
    )
    return Finding(
        "revenue-mismatch",
        message,
        revenue.origin,
        section=_SECTION,
        expected=_dollars(revenue.requirement),
        found=_dollars(revenue.proposed),
        notes=(f"rounding the rates to their printed places can leave up to {_dollars(reach)}",),
        help="print a rate to more places, or raise `limit`"
        if gap <= reach
        else "`ratebook revenue` shows each charge",
    )


def _dollars(amount: Fraction) -> str:
    return Amount.of(amount, DOLLARS, 2).text()
