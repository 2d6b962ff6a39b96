"""An impact as a table of plain text."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby

from ratebook.findings.text import printable
from ratebook.impact.charts import MOST_BARS
from ratebook.impact.model import Change, Impact

_MOST_LISTED = 200
_AT_EACH_END = 10
_WIDEST_NAME = 40

Line = tuple[str, ...]  # a name with its figures, or alone


def impact_text(impact: Impact) -> str:
    is_cut = len(impact.customers) > _MOST_LISTED
    heads = (impact.old, impact.new, "Change", "Percent")
    lines: list[Line] = [(impact.basis,), ("",), (f"By {impact.subject.lower()}", *heads)]
    for customer in impact.extremes(_AT_EACH_END) if is_cut else impact.customers:
        if len(impact.customers) <= MOST_BARS:
            lines += [(customer.total.name,), *_charges(customer.charges, "  ")]
            lines.append(("  Total", *customer.total.printed()))
        else:
            *start, end = textwrap.wrap(customer.total.name, _WIDEST_NAME, subsequent_indent="  ")
            lines += [*((part,) for part in start), (end, *customer.total.printed())]
    lines += [("",), ("By charge", *heads), *_charges(impact.charges, ""), ("Total", *impact.total.printed())]
    if is_cut:
        lines.append(
            (f"note: Listed are the {_AT_EACH_END} customers at each end; -o FILE.xlsx has them all.",)
        )
    lines += [(f"note: {note}",) for note in impact.notes]
    widths = [
        max(map(len, column)) for column in zip(*(line for line in lines if len(line) > 1), strict=True)
    ]
    return "".join(printable(_aligned(line, widths)) + "\n" for line in lines)


def _charges(charges: Sequence[Change], indent: str) -> Iterator[Line]:
    several = len({charge.bill for charge in charges}) > 1
    for bill, its_own in groupby(charges, lambda charge: charge.bill):
        if several:
            yield (indent + bill,)
        yield from ((indent + "  " * several + charge.name, *charge.printed()) for charge in its_own)


def _aligned(line: Line, widths: Sequence[int]) -> str:
    name, *figures = line
    return "  ".join([name.ljust(widths[0]), *map(str.rjust, figures, widths[1:])]).rstrip()
