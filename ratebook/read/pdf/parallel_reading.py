"""Read the pages of a long PDF on every core."""

import pickle
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from queue import SimpleQueue

import pypdfium2

from ratebook.memory import collector_paused
from ratebook.processes import Worker, become_worker, receive, send, spare_cores, start_workers, stop_worker
from ratebook.read.pdf.file import in_catalog, opened
from ratebook.read.pdf.page import read_page
from ratebook.read.pdf.shapes import Page

_MOST_WORKERS = 7  # the rest of the reading is serial, so more gain little
_WORTH_A_WORKER = 24  # pages that take about as long as starting one
_BATCH = 3  # pages
_READY = b"ready"

_Answer = tuple[range, bytes | None]  # none if the worker failed


def read_pages(pdf: pypdfium2.PdfDocument, data: bytes, name: str) -> Iterator[Page]:
    """Every page of the open file, in the order in which they are finished."""
    read = _reader(pdf, data, name)
    batches = [range(len(pdf))[start : start + _BATCH] for start in range(0, len(pdf), _BATCH)]
    waiting = deque(batches)
    answers: SimpleQueue[_Answer] = SimpleQueue()
    workers = start_workers(__name__, min(spare_cores(), _MOST_WORKERS, len(pdf) // _WORTH_A_WORKER))
    for worker in workers:
        threading.Thread(target=_feed, args=(worker, data, name, waiting, answers.put), daemon=True).start()
    try:
        for _ in batches:
            own = _take(waiting) if answers.empty() else None
            batch, answer = answers.get() if own is None else (own, None)
            yield from read(batch) if answer is None else pickle.loads(answer)
    finally:
        waiting.clear()
        for worker in workers:
            stop_worker(worker)


def main() -> None:
    """A worker: it is sent the file, and then the pages to read."""
    answers, requests = become_worker(), sys.stdin.buffer
    with suppress(EOFError), collector_paused():
        data, name = pickle.loads(receive(requests))
        with opened(data, name) as pdf:
            read = _reader(pdf, data, name)
            send(answers, _READY)
            while True:
                pages = read(pickle.loads(receive(requests)))
                send(answers, pickle.dumps(pages, pickle.HIGHEST_PROTOCOL))
                for page in pages:  # lines refer to their page, and nothing collects such circles here
                    page.lines = page.strays = page.watermarks = []


def _reader(pdf: pypdfium2.PdfDocument, data: bytes, name: str) -> Callable[[range], list[Page]]:
    has_layers = cache(lambda: in_catalog(data, "/OCProperties"))
    return lambda batch: [read_page(pdf, index, name, has_layers) for index in batch]


def _take(waiting: deque[range]) -> range | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None


def _feed(
    worker: Worker, data: bytes, name: str, waiting: deque[range], report: Callable[[_Answer], None]
) -> None:
    """Nothing is given to a worker until it is ready, so that nobody waits for one to start."""
    assert worker.stdin and worker.stdout
    batch = None
    try:
        send(worker.stdin, pickle.dumps((data, name)))
        receive(worker.stdout)
        while batch := _take(waiting):
            send(worker.stdin, pickle.dumps(batch))
            report((batch, receive(worker.stdout)))
    except (OSError, EOFError, ValueError):
        if batch:
            report((batch, None))
