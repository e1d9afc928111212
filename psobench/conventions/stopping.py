"""Ending Python code that catches every exception, even the one that says that its run is over."""

import sys
import weakref
from functools import partial
from types import FrameType
from typing import Any

from psobench.errors import RunOver


class ForcedStop:
    """A tracer that raises `RunOver` at every line of the code, its `except` blocks included, until the code has ended.

    Use it as a context manager in the frame that calls the code.
    """

    def __init__(self) -> None:
        self._is_active = self._has_started = False

    def __enter__(self) -> "ForcedStop":
        self._caller, self._debugger, self._is_active = sys._getframe(1), sys.gettrace(), True
        return self

    def __exit__(self, *_: Any) -> None:
        self._is_active = False
        del self._caller
        if self._has_started:
            sys.settrace(self._debugger)

    def start(self) -> None:
        """Call this from the objective, when the code asks again after it was told that the run is over."""
        frames, frame = [], sys._getframe(1).f_back
        while frame and frame is not self._caller:
            frames.append(frame)
            frame = frame.f_back
        for each in frames if frame else ():  # there is no such frame in another thread
            self._has_started = True
            self._watch(each)

    def _watch(self, frame: FrameType) -> None:
        if self._is_active:
            # Python drops a trace function that raises, and stops tracing. Its end is the cue to set the next one.
            frame.f_trace = tracer = partial(_raise_at_line)
            weakref.finalize(tracer, self._watch, frame).atexit = False
            sys.settrace(lambda *_: None)


def _raise_at_line(frame: FrameType, event: str, _: Any) -> None:
    if event == "line":
        raise RunOver
