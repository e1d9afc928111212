"""Trials under a time limit. Each runs in a process that does nothing else meanwhile, so it can be ended alone."""

import os
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from typing import Any

from joblib.externals.loky import ProcessPoolExecutor
from joblib.externals.loky.process_executor import BrokenProcessPool

from psobench.errors import describe_exception
from psobench.runner.compiling import compile_for
from psobench.runner.ctrl_c import deaf_to_ctrl_c
from psobench.runner.pool import WORKER_DIED, Finished
from psobench.runner.trial import failure, run_batch, warm_up
from psobench.runner.trial_set import Batch, TrialSet
from psobench.runner.under_way import Noticeboard
from psobench.runner.workers import ONE_THREAD, become_worker
from psobench.store.schema import FinishedTrial


class TimedWorker:
    """A hung trial may hold the interpreter's lock or never return from compiled code, so only a kill is sure."""

    def __init__(self, seconds: float, board: Noticeboard | None = None) -> None:
        self._seconds, self._board, self._is_closed = seconds, board, False
        self._executor: Any = None
        self._prepared: set[str] = set()
        self._lock = threading.Lock()

    def run(self, batch: Batch) -> Finished:
        return batch, [self._run_trial(batch.trial_set, run) for run in batch.runs]

    def call(self, function: Any, *arguments: Any) -> Future[Any]:
        with self._lock:
            if self._is_closed:
                raise BrokenProcessPool
            if self._executor is None:
                options = {"initializer": become_worker, "initargs": (os.getpid(), self._board), "env": ONE_THREAD}
                self._executor = ProcessPoolExecutor(1, **options)
            return self._executor.submit(function, *arguments)

    def close(self) -> None:
        self._is_closed = True
        self._kill()

    def _run_trial(self, trial_set: TrialSet, run: int) -> FinishedTrial:
        try:
            if trial_set.identity not in self._prepared:  # imports and compiling are not the trial's time
                self.call(_prepare, trial_set).result()
                self._prepared.add(trial_set.identity)
            trial = self.call(run_batch, Batch(trial_set, (run,)))
            if wait([trial], min(self._seconds, threading.TIMEOUT_MAX)).done:
                return trial.result()[0]
            message = f"it timed out: it was ended after timeout={self._seconds:g} seconds"
        except BrokenProcessPool:
            message = WORKER_DIED
        except Exception as error:
            message = describe_exception(error)
        self._kill()
        return failure(trial_set, run, message)

    def _kill(self) -> None:
        with self._lock:
            if self._executor is not None:
                self._executor.shutdown(wait=True, kill_workers=True)
            self._executor, self._prepared = None, set()


def _prepare(trial_set: TrialSet) -> None:
    compile_for([trial_set], tell=lambda message: None)
    warm_up(trial_set)


def run_with_timeout(batches: Iterable[Batch], jobs: int, seconds: float, board: Noticeboard) -> Iterator[Finished]:
    """The rows of each batch as it finishes."""
    workers, batches = [TimedWorker(seconds, board) for _ in range(jobs)], iter(batches)
    with ThreadPoolExecutor(jobs) as threads:
        try:
            with deaf_to_ctrl_c():
                for worker in workers:
                    worker.call(os.getpid)
            busy = {threads.submit(worker.run, batch): worker for worker, batch in zip(workers, batches, strict=False)}
            while busy:
                for done in wait(busy, return_when=FIRST_COMPLETED).done:
                    worker = busy.pop(done)
                    if batch := next(batches, None):
                        busy[threads.submit(worker.run, batch)] = worker
                    yield done.result()
        finally:
            for worker in workers:
                worker.close()
