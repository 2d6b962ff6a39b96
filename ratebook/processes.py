"""Worker processes that answer messages on their standard input.

They are plain subprocesses. `multiprocessing` would import the caller's script again, which then needs a
`__main__` guard; a fork is unsafe beside the threads of a progress bar or a server.
"""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from typing import IO

Worker = subprocess.Popen[bytes]

_LENGTH_BYTES = 8


def spare_cores() -> int:
    """Those that this process may use, besides its own."""
    return (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1) - 1


def start_workers(module: str, count: int) -> list[Worker]:
    """Run the `main` of a module in so many processes, or in as many as can be started."""
    # -P keeps the current folder, which may be somebody's pull request, off the import path.
    program = f"import sys; sys.path[:] = sys.argv[1:]; from {module} import main; main()"
    command, pipe = [sys.executable, "-P", "-c", program, *sys.path], subprocess.PIPE
    workers: list[Worker] = []
    with suppress(OSError):
        while sys.executable and len(workers) < count:
            workers.append(subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL))
    return workers


def stop_worker(worker: Worker) -> None:
    worker.kill()
    with suppress(OSError), worker:
        pass  # closes its pipes and waits


def become_worker() -> IO[bytes]:
    """The stream for this worker's answers."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # nothing that a library prints may pass for an answer
    return answers


def send(stream: IO[bytes], message: bytes) -> None:
    stream.write(len(message).to_bytes(_LENGTH_BYTES) + message)
    stream.flush()


def receive(stream: IO[bytes]) -> bytes:
    """The next message. Raises `EOFError` if the other side has gone."""
    length = int.from_bytes(stream.read(_LENGTH_BYTES))
    message = stream.read(length)
    if not message or len(message) < length:
        raise EOFError
    return message
