"""Lay out one part with WeasyPrint. No other module imports it."""

import gc
import io
import logging
from contextlib import redirect_stdout
from functools import lru_cache
from typing import Any

from ratebook.errors import InputError
from ratebook.memory import collector_paused
from ratebook.write.pdf.objects import as_data
from ratebook.write.pdf.part import Box, Font, Job, Page, Part
from ratebook.write.pdf.rules import POINTS_PER_PIXEL, change_rules

_MISSING_PANGO = (
    "Writing a PDF needs the Pango library, which is missing: on Linux run `sudo apt install libpango-1.0-0 "
    "libpangoft2-1.0-0 libharfbuzz-subset0` (or `sudo dnf install pango`); on macOS, `brew install pango`; "
    "on Windows, install MSYS2, run `pacman -S mingw-w64-x86_64-pango` in it and set "
    "WEASYPRINT_DLL_DIRECTORIES to C:\\msys64\\mingw64\\bin; every other format works without it."
)
_FONT_STYLES = ("normal", "oblique", "italic")


class MissingPangoError(InputError):
    """WeasyPrint cannot load the system libraries that it needs."""


def load_weasyprint() -> Any:
    try:
        # It prints its own advice when a library is missing; and it leaves no garbage worth looking for.
        with redirect_stdout(io.StringIO()), collector_paused():
            import weasyprint
    except (OSError, ImportError) as error:
        raise MissingPangoError(_MISSING_PANGO) from error
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    return weasyprint


def lay_out(job: Job) -> Part:
    with collector_paused():
        part = _draw(_render(job))
        gc.collect(0)  # all that layout made is still in the youngest generation
    return part


def _render(job: Job) -> Any:
    stylesheet, fonts, counters = _parsed(job.css)
    html = load_weasyprint().HTML(string=job.html, url_fetcher=_fetcher())
    return html.render(fonts, counters, stylesheets=[stylesheet])


def _draw(document: Any) -> Part:
    # A link may lead to another part, so links are taken out here and added when the parts are bound.
    taken = [(page.links, page.anchors) for page in document.pages]
    for page in document.pages:
        page.links, page.anchors, page.bookmarks = [], {}, []
    drawn: list[Any] = []
    document.write_pdf(finisher=lambda _, pdf: drawn.append(pdf), uncompressed_pdf=True)
    objects = {str(item.number): as_data(item) for item in drawn[0].objects if item.free == "n"}
    leaves = [objects[str(number)] for number in drawn[0].pages["Kids"][::3]]
    pages = [
        _page(page, links, anchors, leaf["Contents"])
        for page, (links, anchors), leaf in zip(document.pages, taken, leaves, strict=True)
    ]
    resources = leaves[0]["Resources"]
    numbers = objects[str(objects[str(resources)]["Font"])]
    fonts = {font.hash: _font(font, numbers[font.hash]) for font in document.fonts.values()}
    return Part(pages, fonts, objects, resources)


@lru_cache(maxsize=1)
def _fetcher() -> Any:
    return load_weasyprint().URLFetcher(allowed_protocols=("data",), allow_redirects=False)


@lru_cache(maxsize=2)
def _parsed(css: str) -> tuple[Any, Any, Any]:
    weasyprint = load_weasyprint()
    fonts = weasyprint.text.fonts.FontConfiguration()
    counters = weasyprint.css.counters.CounterStyle()
    stylesheet = weasyprint.CSS(string=css, font_config=fonts, counter_style=counters, url_fetcher=_fetcher())
    return stylesheet, fonts, counters


def _points(box: tuple[float, ...]) -> Box:
    return [round(side * POINTS_PER_PIXEL, 2) for side in box]


def _page(page: Any, links: list[Any], anchors: dict[str, Any], contents: int) -> Page:
    width, height = _points((page.width, page.height))
    # A link's box and each box inside it are listed alike.
    boxes = [
        (target, _points(rectangle))
        for kind, target, rectangle, box in links
        if kind == "internal" and box.element_tag == "a"
    ]
    places = {name: _points(rectangle) for name, rectangle in anchors.items()}
    rules, changed = change_rules(page._page_box)
    return Page(width, height, places, boxes, rules, changed, contents)


def _font(font: Any, number: int) -> Font:
    glyphs = {str(glyph): text for glyph, text in sorted(font.to_unicode.items())}
    return Font(font.family, font.weight, _FONT_STYLES[font.style], glyphs, not font.missing, number)
