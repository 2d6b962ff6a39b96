"""Read the pages of a long PDF on every core."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property

from ratebook.memory import collector_paused
from ratebook.read.pdf.file import in_catalog, opened
from ratebook.read.pdf.page import read_page
from ratebook.read.pdf.shapes import Page
from ratebook.workers import cores, in_parallel

_MOST_WORKERS = 7  # the rest of the reading is serial, so more gain little
_WORTH_A_WORKER = 24  # pages that take about as long as starting one
# The file is opened, and its fonts are loaded, once for each batch. That takes longer in a longer file.
_SMALLEST_BATCH = 6  # pages
_MOST_BATCHES = 48


@dataclass
class _Reader:
    data: bytes
    name: str

    def __call__(self, batch: range) -> list[Page]:
        with opened(self.data, self.name) as pdf, collector_paused():
            return [read_page(pdf, index, self.name, lambda: self._has_layers) for index in batch]

    @cached_property
    def _has_layers(self) -> bool:
        return in_catalog(self.data, "/OCProperties")


def read_pages(data: bytes, name: str, count: int) -> Iterator[Page]:
    size = max(_SMALLEST_BATCH, count // _MOST_BATCHES)
    batches = (range(count)[start : start + size] for start in range(0, count, size))
    workers = min(cores() - 1, _MOST_WORKERS, count // _WORTH_A_WORKER)
    with closing(in_parallel(_Reader(data, name), batches, workers=workers)) as answers:
        for pages in answers:
            yield from pages
