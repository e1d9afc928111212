"""Where probes run: Python code in a process of its own, so that a crash or an endless loop cannot take the command."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from psobench.conventions.failures import ProgramError, StalledError
from psobench.conventions.probes import Observation, Probe, observe
from psobench.conventions.setting import ProgramSetting
from psobench.octave.session import close_sessions, probing_time_limit
from psobench.processes import LoneWorker, WorkerLostError


class Prober:
    """A runner of probes, each at most once. Without a worker they run in this process."""

    def __init__(self, worker: LoneWorker | None = None, seconds: float | None = None) -> None:
        self._worker, self._seconds = worker, seconds
        self._seen: dict[tuple[Any, ...], Observation] = {}

    def observe(self, setting: ProgramSetting, probe: Probe, again: bool = False) -> Observation:
        """Return what the probe shows. With `again` it is run anew, to see whether the code repeats itself."""
        key = (setting.source, repr(setting.call), repr(setting.parameters), probe, again)
        if key not in self._seen:
            self._seen[key] = self._run(setting, probe)
        return self._seen[key]

    def _run(self, setting: ProgramSetting, probe: Probe) -> Observation:
        if not (self._worker and setting.program.runs_in_python):
            with probing_time_limit(self._seconds):
                return observe(setting, probe)
        try:
            self._worker.call(_load, setting)  # imports are not the probe's time
            return self._worker.call(observe, setting, probe, seconds=self._seconds)
        except WorkerLostError as lost:
            return Observation(error=(StalledError if lost.has_timed_out else ProgramError)(str(lost)))


@contextmanager
def probing(in_this_process: bool, seconds: float | None = None) -> Iterator[Prober]:
    """Give a prober whose processes end with the block. `seconds` limits each probe."""
    with closing(LoneWorker()) as worker:
        try:
            yield Prober(None if in_this_process else worker, seconds)
        finally:
            close_sessions()


def _load(setting: ProgramSetting) -> None:
    setting.source.load()
