"""What the exhibits of a filing share: how they name the two cycles, and how they become a PDF."""

from ratebook.calc.dates import long_date
from ratebook.sources import Book

DRAFT = "The rates do not pass their checks, so these figures are a draft."


def cycle_titles(old: Book, new: Book) -> tuple[str, str]:
    """Each cycle's title; with its first day, where that is all that tells them apart."""
    if old.cycle.title != new.cycle.title:
        return old.cycle.title, new.cycle.title
    return _dated(old), _dated(new)


def _dated(book: Book) -> str:
    day = book.cycle.period.effective
    return book.cycle.title + (f", effective {long_date(day)}" if day else "")


def exhibit_pdf(html: bytes) -> bytes:
    from ratebook.write.pdf.layout import load_weasyprint

    weasyprint = load_weasyprint()
    fetcher = weasyprint.URLFetcher(allowed_protocols=("data",), allow_redirects=False)
    pdf: bytes = weasyprint.HTML(string=html.decode(), url_fetcher=fetcher).write_pdf()
    return pdf
