"""Messages and progress go to standard error, so that standard output holds results alone."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from functools import cache
from typing import TextIO

from rich.console import Console

_kept_for_results: list[TextIO] = []


@cache
def messages() -> Console:
    return Console(stderr=True, markup=False, highlight=False, emoji=False)


def tell(message: str) -> None:
    messages().print(message, soft_wrap=True)


def results() -> TextIO:
    return _kept_for_results[-1] if _kept_for_results else sys.stdout


@contextmanager
def prints_diverted() -> Iterator[None]:
    """Send what the user's code prints to standard error, in this process and in those that it starts."""
    with _standard_output_set_aside() as stream, redirect_stdout(sys.stderr):
        _kept_for_results.append(stream)
        try:
            yield
        finally:
            _kept_for_results.pop()


@contextmanager
def _standard_output_set_aside() -> Iterator[TextIO]:
    """Redirect the descriptor of standard output, to which compiled libraries and child processes write directly."""
    stdout = sys.stdout
    if sys.stdout is not sys.__stdout__ or sys.stderr is None:
        yield stdout
        return
    stdout.flush()
    with os.fdopen(os.dup(1), "w", encoding=stdout.encoding, errors=stdout.errors) as stream:
        os.dup2(2, 1)
        try:
            yield stream
        finally:
            stdout.flush()
            with suppress(OSError, TypeError):  # on Windows the C library cannot be had like this
                ctypes.CDLL(None).fflush(None)
            os.dup2(stream.fileno(), 1)
