"""An impact as an exhibit for the filing, with a chart."""

from pathlib import Path

from ratebook.impact.charts import MOST_BARS, chart_of
from ratebook.impact.model import Impact
from ratebook.write.templating import environment

_TEMPLATE = "impact/exhibit.html"
_MOST_LISTED = 200
_AT_EACH_END = 15


def impact_html(impact: Impact, overrides: Path | None = None) -> bytes:
    """`overrides` is the project's folder of templates."""
    is_cut = len(impact.customers) > _MOST_LISTED
    changes = [customer.total.change for customer in impact.customers]
    return environment(overrides).page(
        _TEMPLATE,
        impact=impact,
        chart=chart_of(impact),
        listed=impact.extremes(_AT_EACH_END) if is_cut else impact.customers,
        is_cut=is_cut,
        in_detail=len(impact.customers) <= MOST_BARS,
        rising=sum(change > 0 for change in changes),
        falling=sum(change < 0 for change in changes),
    )


def impact_pdf(impact: Impact, overrides: Path | None = None) -> bytes:
    from ratebook.write.pdf.layout import load_weasyprint

    weasyprint = load_weasyprint()
    fetcher = weasyprint.URLFetcher(allowed_protocols=("data",), allow_redirects=False)
    pdf: bytes = weasyprint.HTML(
        string=impact_html(impact, overrides).decode(), url_fetcher=fetcher
    ).write_pdf()
    return pdf
