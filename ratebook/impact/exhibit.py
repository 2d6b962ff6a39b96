"""An impact as an exhibit for the filing, with a chart."""

from pathlib import Path

from ratebook.impact.charts import MOST_BARS, chart_of
from ratebook.impact.model import Group, Impact, count_text, period_title
from ratebook.sources import Book
from ratebook.write.exhibits import exhibit_pdf
from ratebook.write.pdf import LayoutPool
from ratebook.write.templating import environment

_TEMPLATE = "impact/exhibit.html"
_MOST_LISTED = 200
_AT_EACH_END = 15


def impact_html(impact: Impact, overrides: Path | None = None) -> bytes:
    """`overrides` is the project's folder of templates."""
    parts = list(map(_part, impact.periods))
    # A project's own template may know of only one period, and look for its names at the top.
    only = parts[0] if len(parts) == 1 else {}
    return environment(overrides).page(
        _TEMPLATE, live=False, impact=impact, parts=parts, count=count_text, **only
    )


def _part(group: Group) -> dict[str, object]:
    is_cut = len(group.customers) > _MOST_LISTED
    return {
        "group": group,
        "title": period_title(group.name),
        "chart": chart_of(group),
        "listed": group.extremes(_AT_EACH_END) if is_cut else group.customers,
        "is_cut": is_cut,
        "in_detail": len(group.customers) <= MOST_BARS,
        "rising": round(group.rising),
        "falling": round(group.falling),
    }


def impact_pdf(impact: Impact, book: Book, pool: LayoutPool | None = None) -> bytes:
    """`book` is the new cycle."""
    return exhibit_pdf(impact_html(impact, book.templates), f"Bill impacts: {impact.title}", book, pool)
