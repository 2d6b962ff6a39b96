"""The order of work for one PDF: lay out the text, then all that depends on its page numbers, then bind."""

import string
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from itertools import compress
from pathlib import Path
from typing import NamedTuple

from ratebook.document.design import Design, Typeface
from ratebook.errors import InputError
from ratebook.files import MAX_PAGES
from ratebook.findings import Finding
from ratebook.write.html.views import BookView, Entry
from ratebook.write.pdf.bind import Leaf, Overlaid, bind
from ratebook.write.pdf.cache import Cache
from ratebook.write.pdf.parallel_layout import LayoutPool
from ratebook.write.pdf.part import FontFile, Job, Page, Part
from ratebook.write.pdf.split import split
from ratebook.write.pdf.typefaces import setting_of, substitutions
from ratebook.write.templating import Templates, environment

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
    templates: Templates
    pool: LayoutPool
    cache: Cache
    progress: Callable[[int, int], None]
    # Told of each font that stood in for another. If `exact`, that is an error instead.
    warn: Callable[[Finding], None]
    exact: bool
    _stylesheets: dict[object, str] = field(init=False, default_factory=dict)
    _font_files: dict[FontFile, None] = field(init=False, default_factory=dict)
    _done: int = field(init=False, default=0)
    _total: int = field(init=False, default=0)

    def pages(self, book: BookView, *, changed_only: bool = False, keep: str = "") -> list[Overlaid]:
        jobs = [self.part(book, "cover")] if book.cover else []
        contents = len(jobs)
        if book.contents:
            jobs.append(self.part(book, "contents", leaders=None))
        kept: list[int] = []
        for schedule in book.schedules:
            start = len(jobs)
            jobs += [self.part(book, "text", name=schedule.name, views=v) for v in split(schedule.blocks)]
            kept += range(start, len(jobs)) if keep and schedule.name == keep else ()
        parts = self.lay_out(jobs or [self.part(book, "text", views=[])])
        pages = [page for part in parts for page in part.pages]
        if len(pages) > MAX_PAGES:
            raise InputError(f"The PDF would have {len(pages):,} pages, over the limit of {MAX_PAGES:,}.")

        unnumbered = len(parts[0].pages) if book.cover else 0
        runs = {
            number: _folio_run(number, page) for number, page in enumerate(pages, 1) if number > unnumbered
        }
        later: dict[object, Job] = {run: self._folios(book, run) for run in dict.fromkeys(runs.values())}
        if book.contents:
            later["contents"] = self.part(book, "contents", leaders=_leaders(book, parts[contents], pages))
        made = dict(zip(later, self.lay_out(list(later.values())), strict=True))
        if book.contents:
            if len(made["contents"].pages) != len(parts[contents].pages):
                raise InputError(
                    "The template pdf/contents.html changes length when its page numbers are set."
                )
            parts[contents] = made["contents"]

        leaves = [Leaf(part, page) for part in parts for page in part.pages]
        folios = {number: _folio(made[run], number - run.first) for number, run in runs.items()}
        numbered = [(leaf, folios.get(number)) for number, leaf in enumerate(leaves, 1)]
        if not changed_only:
            return numbered
        wanted = [page.changed or index in kept for index, part in enumerate(parts) for page in part.pages]
        # With no change in the text, one page still shows the running heads.
        return list(compress(numbered, wanted)) or numbered[: unnumbered + 1][-1:]

    def bind(
        self, pages: Sequence[Overlaid], title: str, design: Design, bookmarks: Sequence[Entry]
    ) -> bytes:
        parts = list({id(leaf.part): leaf.part for pair in pages for leaf in pair if leaf}.values())
        for finding, is_named in substitutions(parts):
            if self.exact and not is_named:
                raise InputError(
                    f"What is filed must be the same on any machine, but {finding.message}: {finding.help}."
                )
            self.warn(finding)
        (fonts,) = self.lay_out([self._fonts(design.typeface, parts)])
        self.cache.trim()
        return bind(pages, fonts, bookmarks, title, design.language)

    def lay_out(self, jobs: Sequence[Job]) -> list[Part]:
        parts = {job: part for job in jobs if (part := self.cache.get(job))}
        missing = [job for job in dict.fromkeys(jobs) if job not in parts]
        self._total += sum(len(job.html) for job in missing)
        for index, part in self.pool.run(missing):
            parts[missing[index]] = part
            self.cache.put(missing[index], part)
            self._done += len(missing[index].html)
            self.progress(self._done, self._total)
        return [Part.from_bytes(parts[job]) for job in jobs]

    def job(
        self, template: str, typeface: Typeface, *styles: str, is_overlay: bool = False, **context: object
    ) -> Job:
        """`styles` are stylesheets beside those that every part has."""
        setting, key = setting_of(typeface), (typeface, styles)
        if key not in self._stylesheets:
            ours = self.templates.stylesheet("book.css", "page.css", "pdf/parts.css", *styles)
            type_rules = self.templates.render("pdf/typeface.css", setting=setting) if setting else ""
            self._stylesheets[key] = f"{ours}\n{type_rules}{self.templates.stylesheet('custom.css')}"
        files = setting.files if setting else ()
        self._font_files.update(dict.fromkeys(files))
        html = self.templates.markup(template, **context).encode(errors="replace").decode()
        return Job(self._stylesheets[key], html, files, is_overlay)

    def part(self, book: BookView, kind: str, *, name: str = "", **context: object) -> Job:
        return self.job(
            "pdf/part.html",
            book.design.typeface,
            is_overlay=False,
            book=book,
            kind=kind,
            name=name,
            **context,
        )

    def _folios(self, book: BookView, run: _FolioRun) -> Job:
        numbers = range(run.first, run.first + _FOLIOS_PER_PART)
        return self.job(
            "pdf/folios.html",
            book.design.typeface,
            is_overlay=True,
            numbers=numbers,
            width=run.width,
            height=run.height,
        )

    def _fonts(self, typeface: Typeface, parts: Iterable[Part]) -> Job:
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
        job = self.job("pdf/fonts.html", typeface, is_overlay=True, fonts=fonts)
        return job._replace(fonts=tuple(self._font_files))


@contextmanager
def open_edition(
    templates: Path | None,
    cache: Path | None,
    pool: LayoutPool | None,
    progress: Callable[[int, int], None] | None,
    warn: Callable[[Finding], None] | None,
    *,
    exact: bool,
) -> Iterator[Edition]:
    with nullcontext(pool) if pool else LayoutPool() as running:
        yield Edition(
            environment(templates), running, Cache(cache), progress or _ignore, warn or _ignore, exact
        )


def _ignore(*_: object) -> None:
    pass


def _leaders(book: BookView, draft: Part, pages: Sequence[Page]) -> list[Leader]:
    numbers = {name: n for n, page in reversed(list(enumerate(pages, 1))) for name in page.anchors}
    boxes = {name: box for page in draft.pages for name, box in page.anchors.items()}
    leaders = []
    for index, entry in enumerate(book.contents):
        end, dot = boxes.get(f"rb-end-{index}"), boxes.get("rb-dot")
        dots = int((dot[2] - end[0]) / (dot[2] - dot[0]) - 0.5) if end and dot and dot[2] > dot[0] else 0
        leaders.append(Leader(max(dots, 0), numbers.get(entry.id, 0)))
    return leaders
