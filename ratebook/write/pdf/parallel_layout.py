"""Lay out many parts at once, on every core.

Workers are plain subprocesses. `multiprocessing` would import the caller's script again, which then needs a
`__main__` guard; a fork is unsafe beside the threads of a progress bar or a server.
"""

import os
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from queue import SimpleQueue
from tempfile import TemporaryDirectory
from typing import Self

from ratebook.write.pdf.layout import lay_out
from ratebook.write.pdf.part import Job
from ratebook.write.pdf.worker import receive, send

_MOST_WORKERS = 5
_WORTH_A_WORKER = 60_000  # characters of HTML that take about as long as starting one
_WORTH_TAKING_PART = 30_000
_START = "import sys; sys.path[:] = sys.argv[1:]; from ratebook.write.pdf.worker import main; main()"
_OWN_LAYOUT = threading.Lock()  # Pango's font map may serve only one thread at a time


class LayoutPool:
    """This process and its workers. Leaving the `with` block ends the workers."""

    def __init__(self, workers: int | None = None) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self._most = min(cores - 1, _MOST_WORKERS) if workers is None else workers
        self._workers: list[subprocess.Popen[bytes]] = []
        self._scratch: TemporaryDirectory[str] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        for worker in self._workers:
            worker.kill()
            with suppress(OSError), worker:
                pass  # closes its pipes and waits
        self._workers.clear()
        if self._scratch:
            self._scratch.cleanup()
            self._scratch = None

    def warm_up(self) -> None:
        """Have a worker load WeasyPrint while the caller does something else."""
        if "weasyprint" not in sys.modules:
            self._start(1)

    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[int, bytes]]:
        """Each job's index and its part as bytes, in the order in which they are finished."""
        size = sum(len(job.html) for job in jobs)
        self._start(min(len(jobs) - 1, size // _WORTH_A_WORKER))
        waiting = deque(sorted(range(len(jobs)), key=lambda index: -len(jobs[index].html)))
        finished: SimpleQueue[tuple[int, bytes | None]] = SimpleQueue()
        workers = [worker for worker in self._workers if worker.poll() is None]
        for worker, first in [(worker, waiting.popleft()) for worker in workers[: len(jobs)]]:
            work = chain([first], iter(partial(_take, waiting), None))
            threading.Thread(target=_feed, args=(worker, jobs, work, finished.put), daemon=True).start()
        # Loading WeasyPrint here as well pays only when there is much to do.
        takes_part = not workers or "weasyprint" in sys.modules or size > _WORTH_TAKING_PART
        try:
            for _ in jobs:
                index = _take(waiting) if takes_part and finished.empty() else None
                index, answer = finished.get() if index is None else (index, None)
                if answer is None:  # ours, or a worker failed: doing it here shows why
                    takes_part = True
                    with _OWN_LAYOUT:
                        answer = lay_out(jobs[index]).to_bytes()
                yield index, answer
        finally:
            waiting.clear()

    def _start(self, wanted: int) -> None:
        # -P keeps the current folder, which may be somebody's pull request, off the import path.
        command = [sys.executable, "-P", "-c", _START, *sys.path]
        with suppress(OSError):  # without workers, this process does it all
            while sys.executable and len(self._workers) < min(wanted, self._most):
                # WeasyPrint copies fonts to a temporary folder, which a killed worker would leave behind.
                self._scratch = self._scratch or TemporaryDirectory(ignore_cleanup_errors=True)
                pipe, environment = subprocess.PIPE, {**os.environ, "TMPDIR": self._scratch.name}
                self._workers.append(
                    subprocess.Popen(
                        command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment
                    )
                )


def _take(waiting: deque[int]) -> int | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None


def _feed(
    worker: subprocess.Popen[bytes],
    jobs: Sequence[Job],
    work: Iterable[int],
    report: Callable[[tuple[int, bytes | None]], None],
) -> None:
    assert worker.stdin and worker.stdout
    for index in work:
        try:
            send(worker.stdin, jobs[index].to_bytes())
            report((index, receive(worker.stdout)))
        except (OSError, EOFError, ValueError):
            report((index, None))
            return
