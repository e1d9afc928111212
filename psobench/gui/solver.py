"""The process that runs a job. It writes a line of JSON now and then, and ends with the page that started it."""

import json
import os
import pickle
import signal
import sys
import threading
from pathlib import Path

from psobench.config.catalog import Catalog
from psobench.config.request import from_mapping
from psobench.config.settings import expand
from psobench.console import messages
from psobench.core.kinds import kind_of
from psobench.core.task import Task
from psobench.errors import InputError, describe_exception
from psobench.gui.job import SolverJob
from psobench.gui.watcher import Message, Watcher
from psobench.names import counted
from psobench.runner.plan import Plan
from psobench.runner.search import compile_algorithm, search
from psobench.runner.trial import new_task, problem_of, seeded, spaces_of
from psobench.runner.trial_set import TrialSet
from psobench.usercode.spaces import active


class _Channel:
    """The pipe to the page. A message with an `ending` or an `error` is the last, and ends this process."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, threading.Lock()
        self._pipe = os.fdopen(os.dup(1), "w", encoding="utf-8")
        os.dup2(2, 1)  # what the user's code prints goes to the terminal

    def send(self, message: Message) -> None:
        prefix = f"{self._folder.resolve()}{os.sep}"
        last_words = {key: message[key].replace(prefix, "") for key in message.keys() & {"ending", "error"}}
        with self._lock:
            print(json.dumps(message | last_words, default=lambda value: value.tolist()), file=self._pipe, flush=True)
            if last_words:
                sys.stdout.flush()
                os._exit(0)


def _trial_set(job: SolverJob, folder: Path) -> TrialSet:
    """Return the trial that the job's command would run."""
    keys = job.keys | ({"suite": [str(folder / job.keys["suite"])]} if job.source else {})
    keys |= {"algo": [str(folder / job.keys["algo"])]} if job.algorithm_source else {}
    trial_set, *others = Plan(expand(from_mapping(keys | {"out": folder / "study"}), Catalog()).settings).runs
    if others:
        raise InputError("the page makes one run, so give each parameter one value")
    return trial_set


def _solve(trial_set: TrialSet, tolerance: float, channel: _Channel) -> Message:
    """Make the first run of a trial set as `psobench run` does, but under a watcher, and return the last message."""
    algorithm = trial_set.algorithm
    algorithm.code.load()
    task, problem = new_task(trial_set, 0), problem_of(trial_set, 0)
    with active(*spaces_of(trial_set)):
        if not algorithm.code.built_in:
            compile_algorithm(algorithm, task, problem)
        watcher = Watcher(task, problem, trial_set, tolerance, channel.send)
        with seeded(trial_set, 0):
            stream_name = trial_set.stream_name("search", trial_set.problem, 0)
            front = search(algorithm, task, problem, stream_name, watcher.collector)
    kind = kind_of(problem)
    fault = f"{kind.fault_in(task)} {counted(task.not_finite, 'time')}" if task.not_finite else ""
    if not kind.has_result(task):
        return {"error": fault or "the algorithm evaluated no point of the search space"}
    result = watcher.final(front)
    return result | {"ending": _ending(task, result["feasible"]) + (f" Note: {fault}." if fault else "")}


def _ending(task: Task, is_feasible: bool) -> str:
    error = task.best - task.optimum
    if not (is_feasible and error <= task.target):
        return "Finished."
    if error < -task.target:
        return "Ended early, at a value beyond the given optimum. Correct that field, or leave it empty."
    return "Reached the optimum."


def main(folder: Path) -> None:
    def leave_with_the_page() -> None:
        os.read(0, 1)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=leave_with_the_page, daemon=True).start()
    job = pickle.loads((folder / "job").read_bytes())
    channel, messages().quiet = _Channel(folder), True
    try:
        last = _solve(_trial_set(job, folder), job.tolerance, channel)
    except (Exception, SystemExit) as error:
        last = {"error": describe_exception(error)}
    channel.send(last)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
