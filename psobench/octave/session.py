"""Running one MATLAB function in the Octave that this process keeps, and answering its evaluations."""

import math
import os
import re
import struct
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from psobench.errors import InputError, RunOver
from psobench.octave.process import OctaveEndedError, OctaveProcess
from psobench.octave.sharing import SharedCore
from psobench.octave.sources import Sources
from psobench.octave.workspace import DRIVER, TOOLBOX, Workspace, place_in_copy
from psobench.processes import timed_out

OBJECTIVE: Any = object()  # among the arguments, it stands for the handle that evaluates

_PATIENCE, _PATIENCE_IN_A_PROBE = 120, 30  # seconds without an evaluation
_SECONDS_TO_STOP = 2
_NUMBER, _SHAPE = struct.Struct("d"), struct.Struct("2d")
_REPORT = -1  # in place of a number of rows
_STOP = struct.pack("3d", math.nan, _REPORT, 0)
# No `clear` undoes what these do, so code that uses them gets a new Octave for each run.
_LASTING = re.compile(r"\b(setenv|putenv|mlock|pkg|setappdata|java\w+|diary|dbstop|atexit|onCleanup)\b")


@dataclass
class CallOutcome:
    """How a run of the function ended."""

    numbers: dict[int, float] = field(default_factory=dict)  # its outputs that are single numbers, by place
    seeds_itself: bool = False
    error: str | None = None
    frames: list[tuple[str, int]] = field(default_factory=list)  # the user's files and lines, innermost first
    has_stalled: bool = False


class _Session:
    def __init__(self, is_silent: bool) -> None:
        self.workspace = Workspace()
        self.process = OctaveProcess(DRIVER, self.workspace.root, is_silent)

    def serve(self, evaluate: Callable[..., Any], core: SharedCore, patience: float, deadline: float) -> str | None:
        """Answer until the report comes, and return it. None means that the code went on after it was stopped."""
        has_stopped = False
        while message := self._receive(_SECONDS_TO_STOP if has_stopped else patience, deadline):
            rows, columns, numbers = message
            if rows == _REPORT:
                return numbers.astype(np.uint8).tobytes().decode(errors="replace")
            if has_stopped:
                return None
            core.note_exchange()
            try:
                self.process.send(_reply(evaluate(rows, columns, numbers)))
            except RunOver:
                has_stopped = True
                self.process.send(_STOP)
        if has_stopped:
            return None
        raise TimeoutError

    def _receive(self, patience: float, deadline: float) -> tuple[int, int, Any] | None:
        """Return a matrix's size and numbers, or None after so many seconds of silence.

        The seconds are counted one by one, so that the time for which a command is suspended does not count.
        """
        message = b""
        while patience > 0 and time.monotonic() < deadline:
            message += (part := self.process.receive(1))
            patience -= not part
            if len(message) >= _SHAPE.size:
                rows, columns = _SHAPE.unpack_from(message)
                if len(message) >= _SHAPE.size + _NUMBER.size * abs(rows) * columns:
                    return int(rows), int(columns), np.frombuffer(message, float, -1, _SHAPE.size)
        return None


def _reply(values: Any) -> bytes:
    """Encode values for Octave. One value goes as it is; no value is ever NaN, so NaN announces a matrix."""
    if isinstance(values, float):
        return _NUMBER.pack(values)
    return _NUMBER.pack(math.nan) + _SHAPE.pack(*values.shape) + values.tobytes()


_sessions: dict[tuple[int, bool], _Session] = {}  # by process, since a fork must not share one
_probe_limits: list[float | None] = [None]
_ONE_AT_A_TIME = threading.RLock()


def run_function(
    sources: Sources, arguments: Sequence[Any], outputs: int, evaluate: Callable[..., Any], seed: int, is_probe: bool
) -> CallOutcome:
    """Call the function of `sources`.

    `evaluate` gets the rows, the columns and the numbers of each matrix, column by column. It returns a number or a
    matrix, or raises `RunOver`.
    """
    limit = _probe_limits[-1] if is_probe else None
    patience = _patience(is_probe)
    with _ONE_AT_A_TIME:
        session, can_go_on = _session(is_probe), False
        deadline = time.monotonic() + (limit or math.inf)
        try:
            session.workspace.prepare(sources)
            job = _job(session.workspace, sources, arguments, outputs, seed).encode()
            session.process.send(np.array([len(job), *job], float).tobytes())
            with SharedCore(session.process.pid) as core:
                report = session.serve(evaluate, core, patience, deadline)
            can_go_on = report is not None and not _LASTING.search(sources.reachable_code)
            return CallOutcome() if report is None else _ending(report, session.workspace, sources)
        except OctaveEndedError:
            return CallOutcome(error="Octave crashed, exited or ran out of memory")
        except TimeoutError:
            if limit and time.monotonic() > deadline:
                return CallOutcome(error=timed_out(limit), has_stalled=True)
            remedy = "If it only thinks for long, set PSOBENCH_OCTAVE_PATIENCE to more seconds"
            message = f"it evaluated nothing for {patience:g} seconds, so it was taken for an endless loop. {remedy}"
            return CallOutcome(error=message, has_stalled=True)
        finally:
            if not can_go_on:
                _close(is_probe)


@contextmanager
def probing_time_limit(seconds: float | None) -> Iterator[None]:
    """Within the block a probe is ended after so many seconds. A trial's limit is kept by its worker."""
    _probe_limits.append(seconds)
    try:
        yield
    finally:
        _probe_limits.pop()


def close_sessions() -> None:
    """End the Octaves of this process."""
    with _ONE_AT_A_TIME:
        _close(is_silent=True)
        _close(is_silent=False)


def _session(is_silent: bool) -> _Session:
    key = (os.getpid(), is_silent)
    if key in _sessions and not _sessions[key].process.is_alive:
        _close(is_silent)
    if key not in _sessions:
        _sessions[key] = _Session(is_silent)
    return _sessions[key]


def _close(is_silent: bool) -> None:
    if session := _sessions.pop((os.getpid(), is_silent), None):
        session.process.close()


def _patience(is_probe: bool) -> float:
    asked = os.environ.get("PSOBENCH_OCTAVE_PATIENCE")
    if asked and not re.fullmatch(r"[1-9]\d*", asked):
        raise InputError(f"PSOBENCH_OCTAVE_PATIENCE must be a whole number of seconds, not {asked}")
    return int(asked or (_PATIENCE_IN_A_PROBE if is_probe else _PATIENCE))


def _job(workspace: Workspace, sources: Sources, arguments: Sequence[Any], outputs: int, seed: int) -> str:
    """Return the job as a MATLAB expression. The user's own folders come last on the path, for their data."""
    originals = [folder for folder in sources.on_path.values() if folder.is_dir()]
    job = {
        "folder": workspace.copy,
        "first_on_path": (*(workspace.copy / place for place in sources.on_path), workspace.replacements),
        "last_on_path": (TOOLBOX, *originals),
        "name": Path(place_in_copy(sources.main, sources)).stem,
        "inputs": tuple(None if argument is OBJECTIVE else argument for argument in arguments),
        "objective": [place for place, argument in enumerate(arguments, 1) if argument is OBJECTIVE],
        "outputs": outputs,
        "seed": seed,
    }
    return _expression(job)


def _expression(value: Any) -> str:
    """Write a value in MATLAB. A text goes as the codes of its characters, so nothing in it can be read as code."""
    if isinstance(value, str | Path):
        return f"char({_expression(list(os.fsencode(value)))})"
    if isinstance(value, dict):
        fields = (f"{_expression(str(name))}, {{{_expression(item)}}}" for name, item in value.items())
        return f"struct({', '.join(fields)})"
    if isinstance(value, np.ndarray):
        return _expression(value.tolist())
    if isinstance(value, tuple) or (isinstance(value, list) and any(isinstance(item, str | dict) for item in value)):
        return f"{{{', '.join(map(_expression, value))}}}"
    if isinstance(value, list):
        separator = "; " if any(isinstance(item, list) for item in value) else ", "
        return f"[{separator.join(map(_expression, value))}]"
    if value is None or isinstance(value, bool):
        return {None: "[]", True: "true", False: "false"}[value]
    return repr(float(value))


def _ending(report: str, workspace: Workspace, sources: Sources) -> CallOutcome:
    """Read the report, whose lines each start with a word that says what they hold."""
    ending, places = (
        CallOutcome(),
        {str(workspace.copy / place_in_copy(place, sources)): place for place in sources.texts},
    )
    facts, has_error, message = report.partition("\nmessage ")
    for word, _, rest in (line.partition(" ") for line in facts.split("\n")):
        number, _, text = rest.partition(" ")
        if word == "output":
            ending.numbers[int(number)] = float(text.replace("NA", "nan"))
        elif word == "frame" and text in places:
            ending.frames.append((places[text], int(number)))
        ending.seeds_itself |= word == "seeded"
    for path, place in places.items():
        message = message.replace(path, str(sources.originals[place]))
    ending.error = message.strip() if has_error else None
    return ending
