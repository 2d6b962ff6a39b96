"""Lay out one part with WeasyPrint. No other module loads it."""

import gc
import io
import logging
import shutil
import weakref
from contextlib import redirect_stdout
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ratebook.errors import InputError
from ratebook.memory import collector_paused
from ratebook.write.pdf.continued import mark_continued
from ratebook.write.pdf.font_use import FontUse
from ratebook.write.pdf.line_ends import mend_line_ends
from ratebook.write.pdf.objects import as_data
from ratebook.write.pdf.part import Box, Font, FontFile, Job, Page, Part, Tag
from ratebook.write.pdf.rules import POINTS_PER_PIXEL, change_rules
from ratebook.write.pdf.tagging import Marks, Tagger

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
    mend_line_ends()
    return weasyprint


def lay_out(job: Job) -> Part:
    with collector_paused():
        part = _laid_out(job)
        gc.collect(0)  # all that layout made is still in the youngest generation
    return part


def _laid_out(job: Job) -> Part:
    stylesheet, font_configuration, counters, supplied = _parsed(job.css, job.fonts)
    html = load_weasyprint().HTML(string=job.html, url_fetcher=_fetcher("data"))
    document = html.render(font_configuration, counters, stylesheets=[stylesheet])
    mark_continued([page._page_box for page in document.pages])
    tagger, font_use = Tagger(html.etree_element), FontUse(supplied)
    pages = [
        _page(n, page, None if job.is_overlay else tagger, font_use) for n, page in enumerate(document.pages)
    ]

    drawn: list[Any] = []
    document.write_pdf(finisher=lambda _, pdf: _keep(pdf, drawn), uncompressed_pdf=True)
    _undate_fonts(drawn[0], [font.file_content for font in document.fonts.values() if "fvar" in font.tables])
    objects = {str(item.number): as_data(item) for item in drawn[0].objects if item.free == "n"}
    leaves = [objects[str(number)] for number in drawn[0].pages["Kids"][::3]]
    pages = [replace(page, contents=leaf["Contents"]) for page, leaf in zip(pages, leaves, strict=True)]
    resources = leaves[0]["Resources"]
    numbers = objects[str(objects[str(resources)]["Font"])]
    fonts = {font.hash: _font(font, numbers[font.hash]) for font in document.fonts.values()}
    tags = [tag for tag in tagger.root.kids if isinstance(tag, Tag)]
    return Part(pages, fonts, objects, resources, tags, font_use.stand_ins())


def _undate_fonts(pdf: Any, instances: list[bytes]) -> None:
    """A weight taken from a variable font is stamped with the time, and our bytes may not depend on that."""
    from fontTools.ttLib import TTFont

    for item in pdf.objects if instances else ():
        if "Length1" in getattr(item, "extra", ()) and item.stream[0] in instances:
            font, saved = TTFont(io.BytesIO(item.stream[0]), recalcTimestamp=False), io.BytesIO()
            font["head"].modified = font["head"].created
            font.save(saved)
            item.stream, item.extra["Length1"] = [saved.getvalue()], saved.tell()


def _keep(pdf: Any, drawn: list[Any]) -> None:
    drawn.append(pdf)
    pdf.write = lambda *_, **__: None  # only its objects are wanted


@lru_cache(maxsize=2)
def _fetcher(*protocols: str) -> Any:
    return load_weasyprint().URLFetcher(allowed_protocols=protocols, allow_redirects=False)


@lru_cache(maxsize=4)
def _parsed(css: str, files: tuple[FontFile, ...]) -> tuple[Any, Any, Any, set[str]]:
    """The stylesheet, its fonts and counters, and the names of the fonts that come from files."""
    weasyprint = load_weasyprint()
    fonts = weasyprint.text.fonts.FontConfiguration()
    add_font_face, supplied = fonts.add_font_face, set()

    def supply(descriptors: dict[str, Any], fetcher: Any) -> None:
        supplied.add(descriptors["font_family"])
        add_font_face(descriptors, fetcher)

    fonts.add_font_face = supply
    for file in files:
        descriptors = {
            "font_family": file.family,
            "font_style": file.style,
            "src": [("external", file.address)],
        }
        supply(descriptors | ({"font_weight": file.weight} if file.weight else {}), _fetcher("data", "file"))
    counters = weasyprint.css.counters.CounterStyle()
    stylesheet = weasyprint.CSS(
        string=css, font_config=fonts, counter_style=counters, url_fetcher=_fetcher("data")
    )
    if fonts._folder:  # WeasyPrint removes its copies only if the collector runs, which at exit it may not
        weakref.finalize(fonts, shutil.rmtree, fonts._folder, ignore_errors=True)
    return stylesheet, fonts, counters, supplied


def _points(box: tuple[float, ...]) -> Box:
    return [round(side * POINTS_PER_PIXEL, 2) for side in box]


def _page(number: int, page: Any, tagger: Tagger | None, font_use: FontUse) -> Page:
    """What binding must know of a page. The page is left ready to be painted, with its content marked."""
    width, height = _points((page.width, page.height))
    # A link's box and each box inside it are listed alike.
    found = [link for link in page.links if link[0] == "internal" and link[3].element_tag == "a"]
    links = [(target, _points(rectangle), _words(box.element)) for _, target, rectangle, box in found]
    places = {name: _points(rectangle) for name, rectangle in page.anchors.items()}
    # A link may lead to another part, so links are added when the parts are bound.
    page.links, page.anchors, page.bookmarks = [], {}, []
    indexes = {id(link[3]): index for index, link in enumerate(found)}
    marks = tagger.page(number, page._page_box, indexes) if tagger else Marks()
    paint = page.paint

    def paint_marked(stream: Any, scale: float) -> None:
        marks.attach(stream)
        font_use.attach(stream)
        paint(stream, scale)

    page.paint = paint_marked
    rules, changed = change_rules(page._page_box)
    return Page(number, width, height, places, links, rules, changed, contents=0)


def _words(link: Any) -> str:
    """A link's text, without the dot leaders of an entry of the contents."""
    return " ".join("".join(link.itertext()).replace(".\u00a0", " ").replace("\u2060", "").split())


def _font(font: Any, number: int) -> Font:
    glyphs = {str(glyph): text for glyph, text in sorted(font.to_unicode.items())}
    return Font(font.family, font.weight, _FONT_STYLES[font.style], glyphs, not font.missing, number)
