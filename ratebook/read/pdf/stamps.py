"""Set aside watermarks, and turned text at the edge of the paper, such as a docket's stamp."""

from ratebook.read.pdf.edge_lines import has_amount
from ratebook.read.pdf.geometry import union
from ratebook.read.pdf.page_numbers import is_named_page
from ratebook.read.pdf.shapes import Line, Page
from ratebook.read.pdf.tolerances import MARGIN


def take_stamps(page: Page) -> list[Line]:
    """One that holds an amount stays in the body."""
    if not (page.watermarks or page.strays):
        return []
    inner = page.paper.grown(-MARGIN)
    body = union([*(line.box for line in page.lines), *page.down] or [inner])
    stamps, kept = [], []
    for line in page.watermarks + page.strays:
        x, y = line.box.centre
        # The turned heads of a wide table stand near the edge too, but among its rules and figures.
        at_edge = not inner.holds(x, y) and not body.holds(x, y)
        aside = line in page.watermarks or at_edge
        # A table that is turned on its page leaves the page's number upright.
        if aside and (is_named_page(line.text) or line.text.strip() == str(page.number)):
            page.set_aside("page-number", line.text, line.box)
        elif aside and not has_amount(line.text):
            stamps.append(line)
        else:
            kept.append(line)
    page.strays = kept
    return stamps
