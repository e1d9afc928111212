"""Compiling what a plan uses, once, before the workers start."""

from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import Any

from numba.core import event

from psobench.native.cache import MachineCodeCache
from psobench.runner.compile_queue import CompileQueue, is_cache_empty
from psobench.runner.ctrl_c import ctrl_c_between_compiler_passes
from psobench.runner.search import compile_algorithm
from psobench.runner.trial import new_task, problem_of
from psobench.runner.trial_set import TrialSet

# The problems of a suite share most of their kernels, so this many are about as much work as one algorithm.
_PROBLEMS_FOR_A_PROCESS = 12


@dataclass(frozen=True, eq=False)
class _CompileStep:
    trial_set: TrialSet
    with_algorithm: bool

    @property
    def name(self) -> str:
        return self.trial_set.algorithm.name if self.with_algorithm else f"the problems of {self.trial_set.suite.name}"

    def __call__(self) -> None:
        task = new_task(self.trial_set, 0)
        if self.with_algorithm:
            compile_algorithm(self.trial_set.algorithm, task, problem_of(self.trial_set, 0))


class _Announcer(event.Listener):
    """A listener that says when compiling starts.

    It hears only of code that is not in the cache, so a warm start says nothing.
    """

    def __init__(self, tell: Callable[[str], None], steps: list[_CompileStep]) -> None:
        self._tell, self._told = tell, False
        self._left = Counter(step.name for step in steps)
        self.on_first_miss: Callable[[], None] = lambda: None
        self._has_missed = False

    def on_start(self, started: Any) -> None:
        if not self._has_missed and isinstance(started.data["dispatcher"]._cache, MachineCodeCache):
            self._has_missed = True
            self.on_first_miss()
        if not self._told:
            self._told = True
            self._tell("Compiling. Built-in code is compiled once and kept for later commands.")

    def on_end(self, _: Any) -> None:
        pass

    def finished(self, step: _CompileStep) -> None:
        self._left[step.name] -= 1
        if self._has_missed and not self._left[step.name]:
            ready = sum(not left for left in self._left.values())
            self._tell(f"  {ready} of {len(self._left)} ready: {step.name}")


def compile_for(trial_sets: Iterable[TrialSet], tell: Callable[[str], None], processes: int = 1) -> None:
    """Compile what these trials need, so that workers find it in the cache.

    `processes` is the most that compile at once, with this one.
    """
    trial_sets = list(trial_sets)
    shared = _built_in_steps(trial_sets)
    announcer = _Announcer(tell, shared)
    with closing(CompileQueue(shared, announcer.finished)) as queue:
        if is_cache_empty():  # then the others can start up while this one loads the compiler
            _call_for_help(queue, processes)
        else:
            announcer.on_first_miss = partial(_call_for_help, queue, processes)
        with event.install_listener("numba:compile", announcer), ctrl_c_between_compiler_passes():
            queue.work()
        done_elsewhere = queue.wait()
    # What others have compiled is only loaded here. What they could not is compiled, or raises its error.
    with event.install_listener("numba:compile", announcer), ctrl_c_between_compiler_passes():
        for step in (*done_elsewhere, *_users_steps(trial_sets)):
            step()


def _call_for_help(queue: CompileQueue[_CompileStep], processes: int) -> None:
    algorithms = sum(step.with_algorithm for step in queue.waiting)
    worthwhile = algorithms + (len(queue.waiting) - algorithms) // _PROBLEMS_FOR_A_PROCESS
    queue.add_processes(min(processes - 1, worthwhile))


def _problem_name(trial_set: TrialSet) -> tuple[Any, ...]:
    return trial_set.suite, trial_set.problem, trial_set.dim


def _built_in_steps(trial_sets: list[TrialSet]) -> list[_CompileStep]:
    """Return the steps that compile built-in code, the longest first, so that all processes end together.

    An algorithm with more parameters has more code. A suite's last problem is as a rule made of the most kernels, which
    two processes would otherwise both compile at the end.
    """
    of_algorithms: dict[Any, TrialSet] = {}
    of_problems: dict[Any, TrialSet] = {}
    for trial_set in trial_sets:
        if trial_set.algorithm.code.built_in:
            of_algorithms.setdefault(trial_set.algorithm.code, trial_set)
        if trial_set.suite.code.built_in:
            of_problems.setdefault(_problem_name(trial_set), trial_set)
    longest_first = sorted(of_algorithms.values(), key=lambda trial_set: -len(trial_set.algorithm.arguments))
    last_of_suites = list({trial_set.suite.name: trial_set for trial_set in of_problems.values()}.values())
    return [
        *(_CompileStep(trial_set, with_algorithm=False) for trial_set in last_of_suites),
        *(_CompileStep(trial_set, with_algorithm=True) for trial_set in longest_first),
        *(_CompileStep(other, with_algorithm=False) for other in of_problems.values() if other not in last_of_suites),
    ]


def _users_steps(trial_sets: list[TrialSet]) -> list[_CompileStep]:
    """Return the steps that compile the user's code.

    The user's code is not kept in the cache, so no other process can compile it for this one.
    """
    algorithms, problems, steps = set(), set(), []
    for trial_set in trial_sets:
        algorithm, problem = trial_set.algorithm.code, _problem_name(trial_set)
        is_built_in = algorithm.built_in and trial_set.suite.code.built_in
        if not is_built_in and (algorithm not in algorithms or problem not in problems):
            algorithms.add(algorithm)
            problems.add(problem)
            steps.append(_CompileStep(trial_set, True))
    return steps
