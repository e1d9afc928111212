"""Whole commands: start-up, workers, memory, and the statistics of large studies."""

import os
import signal
import subprocess
import sys
import time
import uuid
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import psobench
from benchmarks.measure import PSOBENCH, Ratio, command, fastest, trial

_TINY = ("run", "algo=pso", "problems=f01", "dim=10", "seeds=2", "budget=1000")


def _fresh() -> str:
    return f"out={uuid.uuid4().hex}"


def startup() -> Iterator[Ratio]:
    def quietly(*words: str) -> None:
        subprocess.run(words, check=True, capture_output=True)

    ours, imports = fastest(
        lambda: quietly(*PSOBENCH, *_TINY, _fresh()),
        lambda: quietly(sys.executable, "-c", "import numba, pandas, hydra"),
        repeats=5,
    )
    work = "A tiny run, times importing numba, pandas and hydra"
    yield Ratio(work, ours / imports, at_most=2.5, detail=f"{ours:.2f} s against {imports:.2f}")


_OWN_CODE = """import time
import numpy as np
import psobench

CENTRE = np.loadtxt("centre.csv")


def walk(task, rng):
    task.evaluate(rng.uniform(task.lower, task.upper))
    while task.running:
        task.evaluate(task.best_x + 0.01 * rng.standard_normal(task.dim))


def cost(x, seconds=0.0):
    time.sleep(seconds) if seconds else None
    return np.sum((x - CENTRE) ** 2)


QUICK = [psobench.Problem(cost, [(-5, 5)] * 10, name=name) for name in "abc"]
SLOW = [psobench.Problem(lambda x: cost(x, 1.0), [(-5, 5)] * 10, name=name) for name in "abc"]
"""
# The same command with every replay left out.
_WITHOUT_REPLAY = (
    "import sys; from psobench.runner.rechecking import Rechecker; from psobench.cli.main import command; "
    "Rechecker.trials_of = lambda *_: __import__('pandas').DataFrame(); sys.exit(command())"
)


def nothing_to_do() -> Iterator[Ratio]:
    """The seconds that checking the user's code adds to a command whose trials are all stored."""
    Path("own.py").write_text(_OWN_CODE)
    Path("centre.csv").write_text("1\n" * 10)
    jobs = {
        "an algorithm in Python on CEC 2017": ("suite=cec2017", "problems=1,5,25", "dim=30", "budget=3e5"),
        "the same on problems in Python": ("suite=own.py:QUICK", "budget=3e5"),
        "the same on an objective of one second": ("suite=own.py:SLOW", "budget=2"),
    }
    for work, keys in jobs.items():
        words = ("run", "algo=own.py:walk,pso", "seeds=1", *keys, _fresh())
        commands = ([*PSOBENCH, *words], [sys.executable, "-c", _WITHOUT_REPLAY, *words])
        runs = [partial(subprocess.run, each, check=True, capture_output=True) for each in commands]
        runs[0]()
        checked, unchecked = fastest(*runs)
        goal, detail = 1 + ("one second" in work), f"{checked:.2f} s against {unchecked:.2f}"
        yield Ratio(f"Seconds added by the replay: {work}", checked - unchecked, at_most=goal, detail=detail)


def first_run() -> Iterator[Ratio]:
    """The main job's compilation, by a run whose trials take no time."""
    job = (*PSOBENCH, "run", "algo=ilpso", "suite=cec2005", "dim=30", "seeds=1", "budget=1")
    cache = os.environ | {"PSOBENCH_CACHE_DIR": str(Path(uuid.uuid4().hex).resolve())}
    cold, *warm = (command(*job, _fresh(), env=cache)[0] for _ in range(4))
    detail = f"{cold:.1f} s against {min(warm):.1f}"
    yield Ratio("The first start of the main job, times a warm one", cold / min(warm), at_most=10, detail=detail)


def first_run_of_six() -> Iterator[Ratio]:
    """Whole commands from an empty cache, whose trials take no time."""
    job = (*PSOBENCH, "run", "algo=pso,clpso,ilpso,de,lshade,spso2011", "dim=10", "seeds=1", "budget=1")

    def from_empty_cache(*words: str) -> None:
        command(*job, *words, _fresh(), env=os.environ | {"PSOBENCH_CACHE_DIR": str(Path(uuid.uuid4().hex).resolve())})

    one, every = fastest(lambda: from_empty_cache("jobs=1"), from_empty_cache, repeats=2)
    detail = f"{every:.1f} s against {one:.1f}"
    yield Ratio("A first start with six algorithms, all cores times one", one / every, 1.5, detail=detail)


def cores() -> Iterator[Ratio]:
    """What the machine allows: two logical cores may share one core's arithmetic units."""
    run = trial("ilpso", psobench.get_problem("cec2005/f16", 30), 300_000)
    with ThreadPoolExecutor(2) as pool:  # compiled code holds no lock
        alone, together = fastest(run, lambda: list(pool.map(lambda work: work(), [run, run])), repeats=4)
    yield Ratio("Two bare trials at once, without the runner, times one", 2 * alone / together)


def workers() -> Iterator[Ratio]:
    job = (*PSOBENCH, "run", "algo=ilpso", "suite=cec2005", "dim=30")
    command(*job, "seeds=1", "budget=10", _fresh())
    seeds, one = 4, 0.0
    while one < 60:
        seeds = seeds * 2 if not one else int(seeds * 70 / one) + 1
        one, _ = command(*job, f"seeds={seeds}", "jobs=1", _fresh())
    two, peak = command(*job, f"seeds={seeds}", "jobs=2", _fresh())
    yield Ratio("Two workers, times one", one / two, 1.8, detail=f"{two:.0f} s against {one:.0f}")
    yield Ratio("Megabytes of the largest process in that job", peak, at_most=500)

    signal.signal(signal.SIGINT, signal.default_int_handler)  # in a background job it would inherit "ignored"
    process = subprocess.Popen([*job, _fresh()], stderr=subprocess.DEVNULL, start_new_session=True)
    time.sleep(10)
    os.killpg(process.pid, signal.SIGINT)
    [stopping] = fastest(process.wait, repeats=1)
    yield Ratio("Seconds from Ctrl-C until that job has ended", stopping, at_most=2)


def scale() -> Iterator[Ratio]:
    job = (*PSOBENCH, "run", "algo=pso,clpso,ilpso,de", "dim=10", "budget=50")
    command(*job, "seeds=1", _fresh())
    running, analysing = [], []
    for seeds in (100, 1000):
        out = _fresh()
        running.append(command(*job, f"seeds={seeds}", out))
        both = [command(*PSOBENCH, name, out.removeprefix("out=")) for name in ("stats", "table")]
        analysing.append((sum(seconds for seconds, _ in both), max(peak for _, peak in both)))
    (_, few), (seconds, many) = running
    own = psobench.load(out.removeprefix("out=")).trials["seconds"].mean()
    detail = f"{seconds:.0f} s for the whole command; the trials themselves take {own * 1e3:.2f} ms of a core each"
    yield Ratio("Milliseconds a trial, in 100,000 tiny ones", seconds / 100, at_most=1, detail=detail)
    detail = f"{many:.0f} MB against {few:.0f}; {seconds:.0f} s"
    yield Ratio("Memory of running 100,000 trials, times 10,000", many / few, at_most=1.25, detail=detail)
    (short, _), (long, peak) = analysing
    detail = f"{long:.1f} s against {short:.1f}"
    yield Ratio("stats and table on 100,000 trials, times 10,000", long / short, at_most=12, detail=detail)
    yield Ratio("Megabytes of stats and table on 100,000 trials", peak, at_most=1000)


def large_table() -> Iterator[Ratio]:
    """A CSV file of 50 MB, with 1.2 million short rows, which is near the limit on cells."""
    index = pd.MultiIndex.from_product(
        [[f"algorithm_{k}" for k in range(10)], [f"Fn{k}" for k in range(100)], range(1240)],
        names=["algorithm", "problem", "run"],
    )
    pd.Series(np.random.default_rng(0).lognormal(size=len(index)), index, name="value").to_csv("large.csv")
    seconds, peak = command(*PSOBENCH, "table", "large.csv")
    yield Ratio("Megabytes of table on a CSV file of 50 MB", peak, at_most=600, detail=f"{seconds:.0f} s")


def dask() -> Iterator[Ratio]:
    """Whole commands, so each includes the start of its workers."""
    [seconds] = fastest(trial("pso", psobench.get_problem("cec2005/f16", 30), 50_000))
    job = (
        *PSOBENCH,
        "run",
        "algo=pso",
        "problems=f16",
        "dim=30",
        f"budget={round(50_000 * 0.5 / seconds)}",
        "seeds=160",
    )
    local, cluster = (command(*job, "jobs=2", f"launcher={name}", _fresh())[0] for name in ("local", "dask"))
    detail = f"{cluster:.0f} s against {local:.0f}"
    yield Ratio("Dask on trials of half a second, times the local pool", cluster / local, at_most=1.3, detail=detail)
