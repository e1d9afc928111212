"""Ctrl-C at moments when it cannot simply raise KeyboardInterrupt."""

import signal
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from numba.core import event


def deaf_to_ctrl_c() -> AbstractContextManager[None]:
    """Ignore Ctrl-C within the block. Workers started meanwhile inherit this, so their imports print no tracebacks."""
    return _handled_by(signal.SIG_IGN)


@contextmanager
def ctrl_c_between_compiler_passes() -> Iterator[None]:
    """Hold Ctrl-C back until a pass of the compiler ends.

    LLVM calls back into Python, and a KeyboardInterrupt raised there would be printed and forgotten.
    """
    if signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    held = _HeldInterrupt()
    with _handled_by(held.press), event.install_listener("numba:run_pass", held):
        yield
    held.release()


class _HeldInterrupt(event.Listener):
    def __init__(self) -> None:
        self._pressed = False

    def press(self, *_: Any) -> None:
        self._pressed = True
        signal.signal(signal.SIGINT, signal.default_int_handler)  # a second one does not wait

    def release(self) -> None:
        if self._pressed:
            raise KeyboardInterrupt

    def on_start(self, _: Any) -> None:
        self.release()

    def on_end(self, _: Any) -> None:
        pass


@contextmanager
def _handled_by(handler: Any) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
