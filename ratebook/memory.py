"""Keep the garbage collector out of work that makes no garbage."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Where millions of objects are made and all stay, searching them takes a third of the time."""
    was_on = gc.isenabled()
    if was_on:  # otherwise another thread may be about to switch it back on
        gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
