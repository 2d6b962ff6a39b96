"""Share work between the cores.

Workers are plain subprocesses. `multiprocessing` would import the caller's script again, which then needs a
`__main__` guard; a fork is unsafe beside the threads of a progress bar or a server.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from itertools import chain, islice
from queue import SimpleQueue
from typing import Any, NamedTuple, TypeVar

Job = TypeVar("Job")
Answer = TypeVar("Answer")
_Jobs = SimpleQueue[tuple[Any, Future[Any]] | None]

_MOST_WORKERS = 15
_JOBS_AT_HAND = 4  # for each worker, so that it has one while the caller is busy with its own
_JOBS_AHEAD = 4  # for each process: how many may be read before the oldest answer is given
_START = "import sys; sys.path[:] = sys.argv[1:]; from ratebook.workers import serve; serve()"


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parallel(
    work: Callable[[Job], Answer], jobs: Iterable[Job], *, workers: int | None = None
) -> Generator[Answer, None, None]:
    """Yield `work(job)` for each job, in order, reading `jobs` only a little ahead.

    `work`, the jobs and the answers must be picklable. This process takes part, and does again any job
    that fails in a worker, so an exception is raised here. Closing the generator ends the workers.
    """
    jobs = iter(jobs)
    first = list(islice(jobs, (min(cores() - 1, _MOST_WORKERS) if workers is None else workers) + 1))
    idle: SimpleQueue[_Worker] = SimpleQueue()
    started: list[_Worker] = []
    pending: deque[tuple[Job, Future[Any]]] = deque()
    try:
        with suppress(OSError):  # without workers, this process does it all
            for _ in first[1:] if sys.executable else ():
                started.append(_Worker(pickle.dumps(work), idle, SimpleQueue()))
        for job in chain(first, jobs):
            if idle.empty():
                pending.append((job, _done(work(job))))
            else:
                pending.append((job, Future()))
                idle.get().jobs.put(pending[-1])
            while pending and (pending[0][1].done() or len(pending) > _JOBS_AHEAD * (len(started) + 1)):
                yield _answer(work, *pending.popleft())
        for index, (job, future) in reversed(list(enumerate(pending))):
            if future.cancel():  # no worker has begun it
                pending[index] = job, _done(work(job))
        while pending:
            yield _answer(work, *pending.popleft())
    finally:
        for worker in started:
            worker.stop()


def _done(answer: Answer) -> Future[Answer]:
    future: Future[Answer] = Future()
    future.set_result(answer)
    return future


def _answer(work: Callable[[Job], Answer], job: Job, future: Future[Any]) -> Answer:
    if future.exception():
        return work(job)
    answer: Answer = future.result()
    return pickle.loads(answer.data) if isinstance(answer, _Pickled) else answer


def alongside(work: Callable[[Job], Answer], jobs: Sequence[Job], *, workers: int) -> list[Answer]:
    """`work(job)` for a few long jobs. This process and each worker take the next one as they come free.

    As in `in_parallel`, a job that fails in a worker is done again here.
    """
    futures: list[Future[Any]] = [Future() for _ in jobs]
    waiting: _Jobs = SimpleQueue()
    for entry in list(zip(jobs, futures, strict=True))[1:]:
        waiting.put(entry)
    started: list[_Worker] = []
    try:
        with suppress(OSError):
            for _ in range(workers if sys.executable else 0):
                started.append(_Worker(pickle.dumps(work), SimpleQueue(), waiting))
        for index, job in enumerate(jobs):
            if futures[index].cancel():  # no worker has begun it
                futures[index] = _done(work(job))
        return [_answer(work, job, future) for job, future in zip(jobs, futures, strict=True)]
    finally:
        for _ in started:
            waiting.put(None)  # for all at once: none knows which of them will take it
        for worker in started:
            worker.stop()


def in_background(work: Callable[[], Answer]) -> Future[Answer]:
    """Start on something in a thread, while workers have the other cores. Nothing waits for it at exit."""
    future: Future[Answer] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


class _Pickled(NamedTuple):
    """A worker's answer. To unpickle it at once would keep the worker waiting for its next job."""

    data: bytes


class _Worker:
    """A process, and the thread that feeds it. It stands in `idle` once for each job that it has room for."""

    def __init__(self, work: bytes, idle: "SimpleQueue[_Worker]", jobs: _Jobs) -> None:
        self.jobs = jobs
        self._idle = idle
        # -P keeps the current folder, which may be somebody's pull request, off the import path.
        command = [sys.executable, "-P", "-c", _START, *sys.path]
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
        self._thread = threading.Thread(target=self._feed, args=(work,), daemon=True)
        self._thread.start()

    def stop(self) -> None:
        self._process.kill()
        self.jobs.put(None)
        self._thread.join()
        with suppress(OSError), self._process:
            pass  # closes its pipes and waits

    def _feed(self, work: bytes) -> None:
        try:
            self._ask(work)
        except (OSError, EOFError, pickle.PickleError):
            return
        for _ in range(_JOBS_AT_HAND):
            self._idle.put(self)
        for job, future in iter(self.jobs.get, None):
            if not future.set_running_or_notify_cancel():
                continue
            try:
                future.set_result(self._ask(pickle.dumps(job)))
                self._idle.put(self)
            except Exception as error:
                future.set_exception(error)

    def _ask(self, message: bytes) -> _Pickled:
        assert self._process.stdin and self._process.stdout
        self._process.stdin.write(message)
        self._process.stdin.flush()
        return _Pickled(pickle.load(self._process.stdout))


def serve() -> None:
    """A worker's life: read the work, say that it is ready, and answer jobs until the input closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # nothing that a library prints may pass for an answer
    work, answer = pickle.load(sys.stdin.buffer), None
    with suppress(EOFError):
        while True:
            answers.write(pickle.dumps(pickle.dumps(answer)))
            answers.flush()
            answer = work(pickle.load(sys.stdin.buffer))
