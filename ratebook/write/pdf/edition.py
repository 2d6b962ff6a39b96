"""The order of work for one PDF: lay out the text, then all that depends on its page numbers, then bind."""

import string
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import NamedTuple

from ratebook.errors import InputError
from ratebook.files import MAX_PAGES
from ratebook.write.html.views import BookView
from ratebook.write.pdf.bind import Leaf, bind
from ratebook.write.pdf.cache import Cache
from ratebook.write.pdf.parallel_layout import Press
from ratebook.write.pdf.part import Job, Page, Part
from ratebook.write.pdf.split import split
from ratebook.write.templating import Templates

_FOLIOS_PER_PART = 8
_ALWAYS_EMBEDDED = string.digits + string.ascii_letters + string.punctuation + "\u00a0"


class Leader(NamedTuple):
    dots: int
    page: int


class _FolioRun(NamedTuple):
    """Page numbers are set in fixed runs, which stay in the cache when the text grows or shrinks."""

    first: int
    width: float
    height: float


def _folio_run(number: int, page: Page) -> _FolioRun:
    return _FolioRun(number - (number - 1) % _FOLIOS_PER_PART, page.width, page.height)


def _folio(run: Part, index: int) -> Leaf:
    if len(run.pages) != _FOLIOS_PER_PART:
        raise InputError("The template pdf/folios.html must make one page for each number.")
    return Leaf(run, run.pages[index])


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

    def make(self, *, changed_pages_only: bool, keep: str = "") -> bytes:
        book = self.book
        jobs = [self._part("cover")] if book.cover else []
        contents = len(jobs)
        if book.contents:
            jobs.append(self._part("contents", leaders=None))
        kept: list[int] = []
        for schedule in book.schedules:
            start = len(jobs)
            jobs += [self._part("text", name=schedule.name, views=views) for views in split(schedule.blocks)]
            kept += range(start, len(jobs)) if keep and schedule.name == keep else ()
        parts = self._lay_out(jobs or [self._part("text", views=[])])
        pages = [page for part in parts for page in part.pages]
        if len(pages) > MAX_PAGES:
            raise InputError(f"The PDF would have {len(pages):,} pages, over the limit of {MAX_PAGES:,}.")

        unnumbered = len(parts[0].pages) if book.cover else 0
        runs = {
            number: _folio_run(number, page) for number, page in enumerate(pages, 1) if number > unnumbered
        }
        later: dict[object, Job] = {run: self._folios(run) for run in dict.fromkeys(runs.values())}
        if book.contents:
            later["contents"] = self._part("contents", leaders=self._leaders(parts[contents], pages))
        made = dict(zip(later, self._lay_out(list(later.values())), strict=True))
        if book.contents:
            if len(made["contents"].pages) != len(parts[contents].pages):
                raise InputError(
                    "The template pdf/contents.html changes length when its page numbers are set."
                )
            parts[contents] = made["contents"]
        (fonts,) = self._lay_out([self._fonts([*parts, *made.values()])])
        self.cache.trim()

        leaves = [Leaf(part, page) for part in parts for page in part.pages]
        folios = {number: _folio(made[run], number - run.first) for number, run in runs.items()}
        numbered = [(leaf, folios.get(number)) for number, leaf in enumerate(leaves, 1)]
        if changed_pages_only:
            # With no change in the text, one page still shows the running heads.
            wanted = [
                page.changed or index in kept for index, part in enumerate(parts) for page in part.pages
            ]
            numbered = list(compress(numbered, wanted)) or numbered[: unnumbered + 1][-1:]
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

    def _folios(self, run: _FolioRun) -> Job:
        numbers = range(run.first, run.first + _FOLIOS_PER_PART)
        return self._job("pdf/folios.html", numbers=numbers, width=run.width, height=run.height)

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
            end, dot = boxes.get(f"rb-end-{index}"), boxes.get("rb-dot")
            dots = int((dot[2] - end[0]) / (dot[2] - dot[0]) - 0.5) if end and dot and dot[2] > dot[0] else 0
            leaders.append(Leader(max(dots, 0), numbers.get(entry.id, 0)))
        return leaders
