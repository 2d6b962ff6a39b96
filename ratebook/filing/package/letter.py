"""The draft transmittal letter: the template `filing/letter.md`, filled in and saved as a Word file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ratebook.calc.dates import long_date, parse_date
from ratebook.calc.numbers import ZERO
from ratebook.document import Block, Document, Paragraph, Role, Span, Style, Table
from ratebook.filing.package.enclosure import Enclosure
from ratebook.impact.model import Change, Group, Impact, count_text, period_title
from ratebook.read.text import read_text
from ratebook.redline import Kind, Summary
from ratebook.sources import Book
from ratebook.sources.design import is_typeset, letterhead_lines, printed_field, read_logo
from ratebook.sources.log import Log
from ratebook.sources.quotes import with_curled_quotes
from ratebook.sources.revenue import Proof
from ratebook.tariff_sheets import Tariff
from ratebook.write.docx import write_docx
from ratebook.write.exhibits import dollars
from ratebook.write.summary.tables import subject
from ratebook.write.templating import environment

TEMPLATE = "filing/letter.md"

# The summary's own counts are too terse for a letter: `3 new, 2 of wording`.
_NOUNS = {
    Kind.NEW: "addition{s}",
    Kind.DELETED: "deletion{s}",
    Kind.MOVED: "move{s}",
    Kind.RENUMBERED: "change{s} of numbering",
    Kind.FORMULA: "changed formula{s}",
    Kind.EXAMPLE: "change{s} to worked examples",
    Kind.WORDING: "change{s} of wording",
    Kind.FORMATTING: "change{s} of formatting",
}


def write_letter(
    book: Book,
    tariff: Tariff | None,
    summary: Summary | None,
    impact: Impact | None,
    proof: Proof | None,
    enclosures: Sequence[Enclosure],
) -> bytes:
    fields, period, old = book.cycle.fields, book.cycle.period, book.superseded
    filing = fields.fields("filing")
    dates = {
        "issued": filing.parsed("issued", parse_date),
        "effective": period.effective,
        "expires": period.expires,
    }
    revised = [sheet for sheet in tariff.sheets() if tariff.is_revised(sheet)] if tariff else []
    periods = [_bills(group, impact) for group in impact.periods] if impact else []
    facts = {
        **{key: fields.text(key) for key in ("title", "publisher", "docket")},
        **{key: filing.text(key) for key in ("advice", "decision")},
        **{key: long_date(day) if day else "" for key, day in dates.items()},
        "to": [line.text for line in filing.snippets("to")],
        "supersedes": old.cycle.title if old else "",
        "superseded_effective": long_date(day) if old and (day := old.cycle.period.effective) else "",
        "counts": [_counted(kind, count) for kind, count in summary.counts.items()] if summary else [],
        "rates": list(_rates(summary)) if summary else [],
        "bills": next(iter(periods), None),
        "periods": periods,
        "revenue": _revenue(proof) if proof else None,
        "sheets": [
            {
                "schedule": s.schedule,
                "number": str(s.number),
                "designation": s.designation,
                "cancels": s.cancels,
            }
            for s in revised
        ],
        "enclosures": [{"name": file.name, "description": file.description} for file in enclosures],
    }
    text = environment(book.templates).render(
        TEMPLATE, **{key: _as_text(fact) for key, fact in facts.items()}
    )
    blocks = tuple(_as_typed(block, text.split("\n")) for block in read_text(text, TEMPLATE).blocks)
    if is_typeset(book.cycle):
        blocks = tuple(map(with_curled_quotes, blocks))
    title = f"Transmittal letter: {book.cycle.title}"
    return write_docx(Document((*_letterhead(book), *blocks), title=title, design=book.document.design))


def _letterhead(book: Book) -> Iterator[Paragraph]:
    """The top of the first page, if the cycle has a logo or a letterhead."""
    logo, lines = read_logo(book.cycle, Log()), letterhead_lines(book.cycle)
    if logo:
        yield Paragraph((logo,), Role.HEADER)
    if logo or lines:
        name = Span(printed_field(book.cycle, "publisher"), Style.BOLD)
        yield Paragraph((name, Span("".join(f"\n{line}" for line in (*lines, "")))), Role.HEADER)


def _counted(kind: Kind, count: int) -> str:
    return f"{count:,} {_NOUNS[kind].format(s='s' * (count > 1))}" if kind in _NOUNS else kind.counted(count)


def _rates(summary: Summary) -> Iterator[dict[str, str]]:
    for change in (entry.change for entry in summary.entries):
        # A figure that the book does not print has no title, only its name in the sources.
        if (
            change.figure
            and change.kind in (Kind.INCREASE, Kind.REDUCTION)
            and change.detail != "not printed"
        ):
            yield {
                "section": change.section,
                "item": subject(change),
                "old": change.old,
                "new": change.new,
                "unit": change.figure.unit_text,
                "percent": change.figure.percent_text.replace("-", "−"),
            }


def _bills(group: Group, impact: Impact) -> dict[str, object]:
    return {
        **_figures(group),
        "title": period_title(group.name),
        "of_customers": impact.subject == "Customer",
        "higher": count_text(group.rising),
        "lower": count_text(group.falling),
        "classes": [{"name": each.name, **_figures(each)} for each in group.classes],
    }


def _figures(group: Group) -> dict[str, str]:
    return _totals(group.total) | {"count": count_text(group.count)}


def _revenue(proof: Proof) -> dict[str, str]:
    facts = _totals(Change("", proof.total.present, proof.total.proposed))
    facts["requirement"] = dollars(proof.total.requirement or ZERO)
    return facts if proof.has_present else facts | {"old": ""}


def _totals(total: Change) -> dict[str, str]:
    facts = dict(zip(("old", "new", "change", "percent"), total.printed(), strict=True))
    # A sentence gets the sign in words, since Word may end a line between `+` and `$`.
    words = f"{'an increase' if total.change > 0 else 'a reduction'} of {dollars(abs(total.change))}"
    words += f" ({facts['percent']})" if total.old else ""
    return facts | {"in_words": words if total.change else "no change"}


def _as_typed(block: Block, lines: Sequence[str]) -> Block:
    """The reader guesses at an outline. A letter has none, and no headings but those that begin with `#`."""
    if isinstance(block, Table):
        return block
    if lines[block.origin.line - 1].startswith("#"):
        return replace(block, role=Role.HEADING, level=1)
    return replace(block, role=Role.BODY, level=0) if block.role is not Role.ITEM else replace(block, level=1)


def _as_text(fact: object) -> object:
    """Escaped, so that no title or name is read as Markdown."""
    if isinstance(fact, str):
        return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", " ".join(fact.split()))
    if isinstance(fact, dict):
        return {key: _as_text(value) for key, value in fact.items()}
    return list(map(_as_text, fact)) if isinstance(fact, list) else fact
