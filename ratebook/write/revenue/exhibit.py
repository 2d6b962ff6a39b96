"""A proof of revenue in words and printed figures, for the terminal and for the filing."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ratebook.notation.figures import decimal_text
from ratebook.sources import Book
from ratebook.sources.revenue import Priced, Proof, Revenue
from ratebook.write.exhibits import cycle_titles, dollars, exhibit_pdf, percent_change, signed_dollars
from ratebook.write.pdf import LayoutPool
from ratebook.write.templating import environment
from ratebook.write.text_table import Line, aligned

_TEMPLATE = "revenue/exhibit.html"


class Table(NamedTuple):
    title: str
    heads: Line
    rows: list[Line]
    total: Line


def about(proof: Proof, book: Book) -> list[tuple[str, str]]:
    old = book.superseded
    present, proposed = cycle_titles(old, book) if old else ("", book.cycle.title)
    facts = (("Present rates", present), ("Proposed rates", proposed), ("Determinants", proof.title))
    return [(name, text) for name, text in facts if text]


def conclusion(proof: Proof) -> str:
    total = proof.total
    assert total.requirement is not None
    missed = [each.name for each in proof.classes if not each.is_within_limit]
    return (
        f"The proposed rates yield {dollars(total.proposed)}, against a revenue requirement of "
        f"{dollars(total.requirement)}. The difference, {signed_dollars(total.difference)}, is "
        f"{'within' if total.is_within_limit else 'beyond'} the limit of {dollars(total.allowed)}. "
        f"Rounding the rates to their printed places can leave up to {dollars(total.most_from_rounding)}."
    ) + (f" These classes are beyond the limit: {', '.join(missed)}." if missed else "")


def proof_text(proof: Proof) -> str:
    summary, *classes = _tables(proof)
    detail = [
        line for each in classes for line in ((each.title, *each.heads[1:]), *each.rows, each.total, ("",))
    ]
    return aligned(detail) + aligned(
        [summary.heads, *summary.rows, summary.total, ("",), (conclusion(proof),)]
    )


def proof_html(proof: Proof, book: Book, notes: tuple[str, ...] = ()) -> bytes:
    summary, *classes = _tables(proof)
    return environment(book.templates).page(
        _TEMPLATE,
        title=book.cycle.title,
        about=about(proof, book),
        conclusion=conclusion(proof),
        notes=notes,
        summary=summary,
        classes=classes,
    )


def proof_pdf(proof: Proof, book: Book, notes: tuple[str, ...] = (), pool: LayoutPool | None = None) -> bytes:
    return exhibit_pdf(proof_html(proof, book, notes), f"Proof of revenue: {book.cycle.title}", book, pool)


def _tables(proof: Proof) -> Iterator[Table]:
    """The summary, and then each class."""

    def row(label: Line, present: Line, proposed: Line, change: Line, rest: Line = ()) -> Line:
        return (
            (*label, *present, *proposed, *change, *rest) if proof.has_present else (*label, *proposed, *rest)
        )

    def summed(revenue: Revenue) -> Line:
        required = revenue.requirement
        against = ("", "") if required is None else (dollars(required), signed_dollars(revenue.difference))
        old, new = revenue.present, revenue.proposed
        return row((revenue.name,), (dollars(old),), (dollars(new),), _change(old, new), against)

    change = ("Change", "Percent")
    heads = row(
        ("Class",), ("Present revenue",), ("Proposed revenue",), change, ("Requirement", "Difference")
    )
    yield Table("Summary", heads, list(map(summed, proof.classes)), summed(proof.total))
    heads = row(("Charge", "Determinant"), ("Present rate", "Revenue"), ("Proposed rate", "Revenue"), change)
    for each in proof.classes:
        rows = [
            row(
                (
                    line.charge,
                    f"{decimal_text(line.quantity, line.places, grouped=True)} {line.unit}".strip(),
                ),
                _priced(line.present),
                _priced(line.proposed),
                _change(line.present.revenue, line.proposed.revenue),
            )
            for line in each.lines
        ]
        old, new = each.present, each.proposed
        total = row(("Total", ""), ("", dollars(old)), ("", dollars(new)), _change(old, new))
        yield Table(each.name, heads, rows, total)


def _priced(priced: Priced) -> Line:
    return (priced.rate.text(), dollars(priced.revenue)) if priced.rate else ("—", "—")


def _change(old: Fraction, new: Fraction) -> Line:
    return signed_dollars(new - old), percent_change(old, new)
