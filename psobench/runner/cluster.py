"""Running batches on a Dask cluster, through joblib."""

import logging
import sys
import threading
import types
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import lru_cache
from typing import Any

from joblib import Parallel, cpu_count, delayed
from joblib._dask import DaskDistributedBackend

from psobench.config.launcher import Launcher
from psobench.console import tell
from psobench.errors import InputError
from psobench.names import counted
from psobench.processes import WORKER_DIED
from psobench.runner import remote
from psobench.runner.ctrl_c import deaf_to_ctrl_c
from psobench.runner.live_counts import in_this_process
from psobench.runner.pool import Finished
from psobench.runner.trial import failure
from psobench.runner.trial_set import Batch

try:
    import distributed
except ImportError:
    raise InputError("launcher=dask needs Dask: pip install distributed, or psobench's extra `dask`") from None

_LEAST_IN_FLIGHT = 256  # so that workers which join later find work
_SECONDS_BETWEEN_CHECKS = 0.5


def _portable() -> Callable[..., Any]:
    """Return a function that is pickled as code and not by its name, so that it answers on a worker with any psobench
    or none.
    """

    def run_there(
        number: int = 0, wanted: str = "", packed: bytes = b"", runs: tuple[int, ...] = (), seconds: float | None = None
    ) -> tuple[int, Any]:
        import importlib

        try:
            found = importlib.import_module("psobench").__version__
        except ImportError:
            return number, "no psobench"
        try:
            there = importlib.import_module("psobench.runner.remote")
        except ImportError:
            return number, f"psobench {found}"
        return number, there.run_packed(
            packed, runs, seconds
        ) if there.stamp() == wanted else f"psobench {there.stamp()}"

    return run_there


class _Backend(DaskDistributedBackend):
    """A Dask backend.

    That of joblib would wait for ever on a task whose worker keeps dying, and would ignore a cluster of one thread.
    """

    def __init__(self, client: Any) -> None:
        super().__init__(client=client)
        self._unanswered: dict[int, Callable[[Any], None]] = {}

    def effective_n_jobs(self, n_jobs: int) -> int:
        return 2

    def submit(self, func: Any, callback: Any = None) -> Any:
        [(_, (number, *_), _)] = func.items
        self._unanswered[number] = callback
        future = super().submit(func, lambda outcome: self._answer(number, outcome))
        future.add_done_callback(lambda done: self._answer(number, done.exception()) if done.exception() else None)
        return future

    def give_up(self) -> None:
        for number in list(self._unanswered)[:1]:
            self._answer(number, ConnectionError())

    def _answer(self, number: int, outcome: Any) -> None:
        if callback := self._unanswered.pop(number, None):
            callback([(number, outcome)] if isinstance(outcome, BaseException) else outcome)


class Cluster:
    def __init__(self, client: Any, launcher: Launcher) -> None:
        self._client, self._address, self._run_there = client, launcher.address or "this machine", _portable()
        self._timeout = launcher.trial_timeout
        for worker, (_, found) in client.run(self._run_there).items():
            self._check_version(f"the worker at {worker}", found)
        threads = sum(client.nthreads().values())
        self._in_flight = launcher.jobs if launcher.address and launcher.jobs else max(2 * threads, _LEAST_IN_FLIGHT)
        waiting = "" if threads else "; the trials wait for workers"
        tell(f"The Dask cluster at {self._address} has {counted(threads, 'thread')}{waiting}.")

    def run(self, batches: Iterable[Batch]) -> Generator[Finished, None, None]:
        """Run the batches on the cluster. Dask itself moves the trials of a worker that dies.

        Those under way at too many deaths are repeated one at a time, and only one that is given up again has failed.
        """
        suspects = []
        for batch, rows in self._outcomes(batches, self._in_flight):
            if rows is None:
                suspects += [Batch(batch.trial_set, (run,)) for run in batch.runs]
            else:
                yield batch, rows
        for batch, rows in self._outcomes(suspects, 1) if suspects else ():
            yield batch, rows or [failure(batch.trial_set, batch.runs[0], WORKER_DIED)]

    def evaluations_under_way(self) -> int:
        try:
            return sum(self._client.run(in_this_process, on_error="ignore").values())
        except Exception:  # a scheduler that is gone is reported with the trials
            return 0

    def _outcomes(self, batches: Iterable[Batch], in_flight: int) -> Iterator[tuple[Batch, Any]]:
        under_way: dict[int, Batch] = {}
        backend, pack, over = _Backend(self._client), lru_cache(maxsize=64)(remote.pack), threading.Event()

        def calls() -> Iterator[Any]:
            for number, batch in enumerate(batches):
                under_way[number] = batch
                yield delayed(self._run_there)(number, remote.stamp(), pack(batch.trial_set), batch.runs, self._timeout)

        def watch_the_scheduler() -> None:
            while not over.wait(_SECONDS_BETWEEN_CHECKS):
                if self._client.status != "running":
                    backend.give_up()

        threading.Thread(target=watch_the_scheduler, daemon=True).start()
        results = Parallel(2, backend, return_as="generator_unordered", batch_size=1, pre_dispatch=in_flight)(calls())
        try:
            for number, outcome in results:
                yield under_way.pop(number), self._rows(outcome)
        finally:
            over.set()
            with warnings.catch_warnings(action="ignore"):  # joblib remarks on the batches that it cancels
                results.close()

    def _rows(self, outcome: Any) -> Any:
        if isinstance(outcome, str):
            self._check_version("a worker that joined later", outcome)
        if isinstance(outcome, distributed.KilledWorker):
            return None
        if isinstance(outcome, BaseException):
            lost = self._client.status != "running" or isinstance(outcome, distributed.CancelledError | ConnectionError)
            what = f"lost the Dask scheduler at {self._address}" if lost else f"a Dask worker gave up ({outcome!r})"
            raise OSError(f"{what}. Finished trials are stored; the same command resumes, with any launcher")
        return outcome

    def _check_version(self, worker: str, found: str) -> None:
        if found != f"psobench {remote.stamp()}":
            raise InputError(
                f"{worker} has {found}, but this is psobench {remote.stamp()}. Install the same version on every worker"
            )


@contextmanager
def connected(launcher: Launcher, trials: int) -> Iterator[Cluster]:
    with ExitStack() as stack:
        stack.enter_context(_quietly())
        place = launcher.address or stack.enter_context(_local_cluster(min(launcher.jobs or cpu_count(), trials)))
        try:
            client = distributed.Client(place, timeout=launcher.timeout, set_as_default=False)
        except (OSError, ValueError) as error:
            reason = f"within {launcher.timeout:g} s" if isinstance(error, OSError) else f"({error})"
            raise InputError(f"no Dask scheduler answers at {launcher.address} {reason}") from None
        stack.callback(_close, client)
        yield Cluster(client, launcher)


def _close(client: Any) -> None:
    with suppress(Exception):  # as when the scheduler is gone
        client.close(timeout=2)


@contextmanager
def _quietly() -> Iterator[None]:
    """Silence Dask's log within the block. What matters of it comes as one message of ours."""
    families = ("distributed", "tornado", "asyncio")  # and all below them, since Dask gives some a level of their own
    names = {*families, *(name for name in list(logging.root.manager.loggerDict) if name.split(".")[0] in families)}
    loggers = {logger: logger.level for logger in map(logging.getLogger, names)}
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in loggers.items():
            logger.setLevel(level)


@contextmanager
def _local_cluster(workers: int) -> Iterator[Any]:
    """Start a cluster on this machine.

    Its workers are spawned, and would run the user's script again if they saw it as the main module.
    """
    script, sys.modules["__main__"] = sys.modules["__main__"], types.ModuleType("__main__")
    options = {"threads_per_worker": 1, "memory_limit": 0, "silence_logs": logging.CRITICAL + 1}
    listening = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False},
    }
    try:
        with deaf_to_ctrl_c():
            cluster = distributed.LocalCluster(n_workers=workers, **options, **listening)
        with cluster:
            yield cluster
    finally:
        sys.modules["__main__"] = script
