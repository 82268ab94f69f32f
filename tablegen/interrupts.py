"""Making Ctrl-C prompt and safe on every system."""

import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from typing import TypeVar

Result = TypeVar("Result")
POLL = 0.1  # seconds


def result_of(future: Future[Result]) -> Result:
    """Wait for a result. On Windows, Ctrl-C cannot interrupt a wait that has no timeout."""
    while not future.done():
        wait([future], POLL)
    return future.result()


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C until the block ends. A compiled library can crash if it is interrupted while it loads."""
    if threading.current_thread() is not threading.main_thread():  # only that thread receives signals
        yield
        return
    received: list[int] = []
    handlers = {
        each: handler for each in (signal.SIGINT, signal.SIGTERM) if callable(handler := signal.getsignal(each))
    }
    for each in handlers:
        signal.signal(each, lambda number, _: received.append(number))
    try:
        yield
    finally:
        for each, handler in handlers.items():
            signal.signal(each, handler)
        if received:
            signal.raise_signal(received[0])
