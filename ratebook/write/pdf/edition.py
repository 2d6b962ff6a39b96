"""The order of work for one PDF: lay out the text, then all that depends on its page numbers, then bind."""

import string
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ratebook.errors import InputError
from ratebook.files import MAX_PAGES
from ratebook.write.html.views import BookView
from ratebook.write.pdf.cache import Cache
from ratebook.write.pdf.part import Job, Page, Part
from ratebook.write.pdf.press import Press
from ratebook.write.pdf.split import split
from ratebook.write.templating import Templates

_FOLIOS_PER_PART = 16
_ALWAYS_EMBEDDED = string.digits + string.ascii_letters + string.punctuation + "\u00a0"


class Leader(NamedTuple):
    dots: int
    page: int


@dataclass
class Edition:
    book: BookView
    templates: Templates
    press: Press
    cache: Cache
    progress: Callable[[int, int], None]
    _css: str = field(init=False)
    _done: int = field(init=False, default=0)
    _total: int = field(init=False, default=0)

    def __post_init__(self) -> None:
        self._css = str(self.templates.stylesheet("book.css", "page.css", "pdf/parts.css", "custom.css"))

    def make(self, *, changed_pages_only: bool) -> bytes:
        book = self.book
        front = [self._part("cover")] if book.cover else []
        front += [self._part("contents", leaders=None)] if book.contents else []
        text = [
            self._part("text", name=schedule.name, views=views)
            for schedule in book.schedules
            for views in split(schedule.blocks)
        ]
        parts = self._lay_out([*front, *text] or [self._part("text", views=[])])
        pages = [page for part in parts for page in part.pages]
        if len(pages) > MAX_PAGES:
            raise InputError(f"The PDF would have {len(pages):,} pages, over the limit of {MAX_PAGES:,}.")

        unnumbered = len(parts[0].pages) if book.cover else 0
        folios = {number: self._folio_run(number, page) for number, page in enumerate(pages, 1)}
        runs = list(dict.fromkeys(run for number, run in folios.items() if number > unnumbered))
        jobs = [self._fonts(parts), *(self._folios(*run) for run in runs)]
        contents = len(front) - 1
        if book.contents:
            jobs.append(self._part("contents", leaders=self._leaders(parts[contents], pages)))
        fonts, *later = self._lay_out(jobs)
        if book.contents:
            if len(later[-1].pages) != len(parts[contents].pages):
                raise InputError(
                    "The template pdf/contents.html changes length when its page numbers are set."
                )
            parts[contents] = later.pop()
        self.cache.trim()

        from ratebook.write.pdf.bind import Leaf, bind

        numbers = dict(zip(runs, later, strict=True))
        leaves = [Leaf(part, index) for part in parts for index in range(len(part.pages))]
        numbered = [
            (
                leaf,
                Leaf(numbers[folios[number]], (number - 1) % _FOLIOS_PER_PART)
                if number > unnumbered
                else None,
            )
            for number, leaf in enumerate(leaves, 1)
        ]
        if changed_pages_only:
            # With no change in the text, one page still shows the running heads.
            numbered = [pair for pair in numbered if pair[0].page.changed] or numbered[: unnumbered + 1][-1:]
        return bind(numbered, fonts, book.headings, book.title)

    def _lay_out(self, jobs: Sequence[Job]) -> list[Part]:
        parts = {job: part for job in jobs if (part := self.cache.get(job))}
        missing = [job for job in dict.fromkeys(jobs) if job not in parts]
        self._total += sum(len(job.html) for job in missing)
        for index, part in self.press.run(missing):
            parts[missing[index]] = part
            self.cache.put(missing[index], part)
            self._done += len(missing[index].html)
            self.progress(self._done, self._total)
        return [Part.from_bytes(parts[job]) for job in jobs]

    def _job(self, template: str, **context: object) -> Job:
        html = self.templates.markup(template, **context)
        return Job(self._css, html.encode(errors="replace").decode())

    def _part(self, kind: str, *, name: str = "", **context: object) -> Job:
        return self._job("pdf/part.html", book=self.book, kind=kind, name=name, **context)

    def _folio_run(self, number: int, page: Page) -> tuple[int, float, float]:
        """Page numbers are set in fixed runs, which stay in the cache when the text grows or shrinks."""
        return number - (number - 1) % _FOLIOS_PER_PART, page.width, page.height

    def _folios(self, first: int, width: float, height: float) -> Job:
        numbers = range(first, first + _FOLIOS_PER_PART)
        return self._job("pdf/folios.html", numbers=numbers, width=width, height=height)

    def _fonts(self, parts: Iterable[Part]) -> Job:
        characters: dict[tuple[str, int, str], set[str]] = {}
        for part in parts:
            for font in part.fonts.values():
                if font.complete:
                    characters.setdefault((font.family, font.weight, font.style), set()).update(
                        font.glyphs.values()
                    )
        fonts = [
            {
                "family": family,
                "weight": weight,
                "style": style,
                "characters": sorted({*used, *_ALWAYS_EMBEDDED}),
            }
            for (family, weight, style), used in sorted(characters.items())
        ]
        return self._job("pdf/fonts.html", fonts=fonts)

    def _leaders(self, draft: Part, pages: Sequence[Page]) -> list[Leader]:
        numbers = {name: n for n, page in reversed(list(enumerate(pages, 1))) for name in page.anchors}
        boxes = {name: box for page in draft.pages for name, box in page.anchors.items()}
        leaders = []
        for index, entry in enumerate(self.book.contents):
            end, dot = boxes.get(f"rb-end-{index}"), boxes.get(f"rb-dot-{index}")
            dots = int((dot[2] - end[0]) / (dot[2] - dot[0]) - 0.5) if end and dot and dot[2] > dot[0] else 0
            leaders.append(Leader(max(dots, 0), numbers.get(entry.id, 0)))
        return leaders
