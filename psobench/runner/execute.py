"""Carrying out a plan, with a progress bar."""

import pickle
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from joblib import cpu_count

from psobench.config.launcher import Launcher
from psobench.console import tell
from psobench.names import counted
from psobench.runner.compiling import compile_for
from psobench.runner.monitor import Callback
from psobench.runner.plan import Plan
from psobench.runner.pool import run_in_workers
from psobench.runner.progress import progress_bar
from psobench.runner.saver import Saver
from psobench.runner.timeouts import run_with_timeout
from psobench.runner.trial import run_batch
from psobench.runner.trial_set import Batch
from psobench.runner.under_way import in_this_process, noticeboard
from psobench.store.writer import Writer
from psobench.usercode.objects import UsersObject

# Below this many evaluations x dim, built-in trials are over before workers could have started.
_WORTH_WORKERS = 30_000_000


@dataclass(frozen=True)
class Failure:
    trial: str
    message: str


class _Runner(NamedTuple):
    run: Callable[[Iterable[Batch]], Any]  # from batches to their rows
    evaluations_under_way: Callable[[], int]


def execute(plan: Plan, launcher: Launcher, callback: Callback | None = None) -> list[Failure]:
    """Run the pending trials and store them. A failed trial is reported and stored, and the others go on."""
    tell(plan.describe())
    if launcher.name != "serial":  # refuses at once what cannot reach a worker
        pickle.dumps({code for trial_set in plan.pending for code in (trial_set.algorithm.code, trial_set.suite.code)})
    with ExitStack() as stack:
        stack.callback(_keep_versions, plan)
        runner = _runner(plan, launcher, callback, stack)
        if not launcher.address:
            compile_for(plan.pending, tell, _processes_for_compiling(launcher))
        writers = {out: Writer(index, plan.record(out), plan.problem_files(out)) for out, index in plan.indexes.items()}
        return _collect(plan, runner, writers) if plan.pending else []


def _processes_for_compiling(launcher: Launcher) -> int:
    cores = 1 if launcher.name == "serial" else cpu_count()
    return min(launcher.jobs or cores, cores)


def _keep_versions(plan: Plan) -> None:
    algorithms = [setting.algorithm.code for setting in plan.settings]
    suites = [getattr(setting.suite.code, "source", None) for setting in plan.settings]
    for code in {id(code): code for code in (*algorithms, *suites)}.values():
        if isinstance(code, UsersObject):
            code.keep_version()


def _collect(plan: Plan, runner: _Runner, writers: dict[Path, Writer]) -> list[Failure]:
    failures: list[Failure] = []
    reported: set[str] = set()
    results = runner.run(plan.batches())
    with Saver(writers) as saver, progress_bar(plan, runner.evaluations_under_way) as bar, closing(results):
        for batch, rows in results:
            saver.add(batch.trial_set.out, rows)
            bar.finish(batch, rows)
            for row in rows:
                if not row.is_ok:
                    failure = Failure(batch.trial_set.describe(row.columns["run"]), row.columns["message"])
                    failures.append(failure)
                    reason = "as above" if failure.message in reported else failure.message
                    reported.add(failure.message)
                    tell(f"Failed: {failure.trial}: {reason}")
    return failures


def report_failures(failures: list[Failure]) -> None:
    if failures:
        tell(f"{counted(len(failures), 'trial')} failed; the same command retries them:")
        tell("\n".join(f"  {failure.trial}: {failure.message.splitlines()[0]}" for failure in failures))


def _runner(plan: Plan, launcher: Launcher, callback: Callback | None, stack: ExitStack) -> _Runner:
    work = sum(trial_set.budget * trial_set.dim * len(runs) for trial_set, runs in plan.pending.items())
    quick = all(trial_set.quick for trial_set in plan.pending)
    if launcher.name == "dask" and plan.pending:
        from psobench.runner.cluster import connected

        cluster = stack.enter_context(connected(launcher, plan.pending_count))
        return _Runner(cluster.run, cluster.evaluations_under_way)
    jobs = min(launcher.jobs or (1 if quick and work < _WORTH_WORKERS else cpu_count()), plan.pending_count)
    seconds = launcher.trial_timeout
    # The user's code gets a worker even for one job: if it crashes, it must not take unsaved results with it.
    if not seconds and (launcher.name == "serial" or (jobs <= 1 and quick)):
        return _Runner(lambda batches: ((batch, run_batch(batch, callback)) for batch in batches), in_this_process)
    board = stack.enter_context(noticeboard())
    if seconds:
        return _Runner(lambda batches: run_with_timeout(batches, jobs, seconds, board), board.total)
    return _Runner(lambda batches: run_in_workers(batches, jobs, board), board.total)
