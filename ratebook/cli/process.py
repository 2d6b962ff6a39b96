"""Run the command line as a process: its streams, its signals and its exit status."""

import errno
import gc
import io
import os
import signal
import sys
from typing import Any, NoReturn

from ratebook.errors import InputError

_CANNOT_PROCESS = 2
# As a shell reports a process that SIGINT, SIGPIPE or SIGTERM ended.
_INTERRUPTED, _PIPE_CLOSED, _TERMINATED = 130, 141, 143


class _Output(io.FileIO):
    """Standard output as a file or a pipe. Its failure is no finding, so it must not end in status 1."""

    failed = False

    def write(self, data: Any, /) -> int:
        if self.failed:  # what is still buffered has nowhere to go
            return len(data)
        try:
            return super().write(data)
        except OSError as error:
            self.failed = True
            if error.errno in (errno.EPIPE, errno.EINVAL):  # Windows gives the second for a closed pipe
                sys.exit(_PIPE_CLOSED)
            _fail(f"the output cannot be written: {(error.strerror or str(error)).lower()}.")


def main() -> None:
    try:
        _prepare()
        try:
            from ratebook.cli.app import make_app

            make_app(*sys.argv[1:2])(prog_name="ratebook")
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except InputError as error:
        _fail(str(error))
    except MemoryError:
        _fail("the input needs more than the limit of memory that this process may use.")
    except Exception as error:
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
            _fail(f"{error.filename or 'a working file'} cannot be written: the disk is full.")
        if os.environ.get("RATEBOOK_DEBUG"):
            raise
        _fail(
            f"ratebook itself failed ({type(error).__name__}: {error}). "
            "Please report it; RATEBOOK_DEBUG=1 shows where."
        )
    finally:
        gc.freeze()  # or the interpreter, as it exits, would search and free those trees object by object


def _prepare() -> None:
    if sys.stdout is sys.__stdout__ and sys.stdout and not sys.stdout.isatty():
        output = _Output(sys.stdout.fileno(), "w", closefd=False)
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(output), line_buffering=True)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # As an exception, so that half-written files are removed on the way out.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(_TERMINATED))
    # Commands build large trees that hold little garbage; the default collects them over and over.
    gc.set_threshold(200_000, 50, 100)


def _fail(message: str) -> NoReturn:
    print(f"error: {message}", file=sys.stderr)
    sys.exit(_CANNOT_PROCESS)
