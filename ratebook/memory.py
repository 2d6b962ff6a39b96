"""Keep the garbage collector out of work that makes no garbage."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused(*, as_old: bool = False) -> Iterator[None]:
    """Where millions of objects are made and all stay, searching them takes a third of the time.

    With `as_old` they are not searched at the end either, but left to the next full collection.
    """
    was_on = gc.isenabled()
    if was_on:  # otherwise another thread may be about to switch it back on
        gc.disable()
    try:
        yield
    finally:
        if was_on:
            if as_old and not gc.get_freeze_count():
                gc.freeze()
                gc.unfreeze()
            gc.enable()
