import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.pool import ThreadPool
from pathlib import Path

import numba
import numpy as np
import psutil
import pytest

import psobench

from support import COMMAND, spawn, wait_until

pytestmark = pytest.mark.long

HANGING = """
import ctypes, numba, pathlib, os, time

def mine(task, rng, how="not"):
    task.evaluate(task.lower)
    with open("starts", "a") as log:
        print(how, os.getpid(), file=log)
    if how == "asleep":
        time.sleep(1000)
    if how == "locked":
        ctypes.PyDLL(None).sleep(1000)  # with the interpreter's lock
"""


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ThreadPool])
@pytest.mark.parametrize("vectorized", [False, True])
def test_threads_get_their_own_values_and_keep_the_budget(pool, vectorized):
    calls, wrong = [], []

    def objective(x):
        calls.append(1)
        time.sleep(1e-4)
        return x.sum(axis=-1)

    def threaded(task, rng):
        def check(x):
            value = task.evaluate(x)
            time.sleep(1e-4)
            wrong.extend([x] * (not value == task.last_value == x.sum()))

        with pool(4) as threads:
            while True:
                list(threads.map(check, rng.random((16, 2))))

    result = psobench.minimize(
        psobench.Problem(objective, [(0, 1)] * 2, vectorized=vectorized), algo=threaded, budget=301
    )
    assert (result.nfev, len(calls), wrong) == (301, 301, [])


@pytest.mark.filterwarnings("ignore::pytest.PytestUnhandledThreadExceptionWarning")
def test_a_thread_that_is_left_behind_ends_with_the_run():
    def leaving(task, rng):
        def endless():
            while True:
                task.evaluate(task.lower)

        task.evaluate(task.lower)
        threads.append(threading.Thread(target=endless, daemon=True))
        threads[0].start()

    threads = []
    psobench.minimize(np.sum, [(0, 1)], algo=leaving, budget=1e9)
    threads[0].join(20)
    assert not threads[0].is_alive()


def test_compiled_code_in_two_threads_is_refused():
    @numba.njit(nogil=True)
    def spend(task):
        for _ in range(20):
            task.evaluate(task.lower)

    def threaded(task, rng):
        with ThreadPoolExecutor(2) as threads:
            list(threads.map(spend, [task, task]))

    with pytest.raises(RuntimeError, match="two threads at once"):
        psobench.minimize(lambda x: time.sleep(0.05) or 0.0, [(0, 1)], algo=threaded)


def test_prange_is_refused_around_the_task_and_allowed_elsewhere(cli, refused):
    Path("parallel.py").write_text(
        "import numba, numpy as np\n"
        "@numba.njit(parallel=True)\n"
        "def racing(task, rng):\n"
        "    x, f = np.zeros((8, task.dim)), np.empty(8)\n"
        "    for i in numba.prange(8):\n        f[i] = task.evaluate(x[i])\n"
        "    return f\n"
        "@numba.njit(parallel=True)\n"
        "def fine(task, rng):\n"
        "    x = np.zeros((8, task.dim))\n"
        "    for i in numba.prange(8):\n        x[i, 0] = i\n"
        "    task.evaluate(x)\n"
    )
    assert "prange loop uses task or rng" in refused("run algo=parallel.py:racing problems=1 dim=2 seeds=1")
    assert spawn("run", "algo=parallel.py:fine", "problems=1", "dim=2", "seeds=1").wait() == 0


def draws(task, rng, case=0):  # noqa: C901 - Numba needs the cases written out
    pair = np.array([1.0, -1.0])
    if case == 1:
        rng.integers(5, 2)
    elif case == 2:
        rng.integers(0)
    elif case == 3:
        rng.integers(3, 3, 4)
    elif case == 4:
        rng.normal(0.0, -1.0)
    elif case == 5:
        rng.normal(0.0, pair)
    elif case == 6:
        rng.uniform(2.0, 1.0)
    elif case == 7:
        rng.uniform(pair, np.inf)
    elif case == 8:
        rng.choice(3, 4, replace=False)
    elif case == 9:
        rng.choice(pair[:0])
    elif case == 10:
        rng.choice(3, -1, replace=False)
    elif case == 11:
        rng.random(-1)
    elif case == 12:
        rng.normal(pair, 1.0, 1)
    else:  # the edges of what is allowed
        rng.integers(0, 0, 0), rng.normal(0.0, 0.0), rng.uniform(1.0, 1.0), rng.choice(3, 3, replace=False)
    task.evaluate(task.lower)


def test_the_compiled_generator_refuses_what_numpys_does():
    def outcome(algorithm, case):
        try:
            return psobench.minimize(np.sum, [(0, 1)], algo=algorithm, options={"case": case}).nfev
        except (ValueError, OverflowError) as error:
            return type(error)

    plain, compiled = ([outcome(algorithm, case) for case in range(13)] for algorithm in (draws, numba.njit(draws)))
    assert (compiled, plain.count(1)) == (plain, 1)


@pytest.mark.parametrize("launcher", ["local", "dask"])
def test_a_timeout_ends_and_names_what_hangs_and_the_others_go_on(launcher):
    Path("hanging.py").write_text(HANGING)
    words = ["algo=hanging.py:mine", "algo.how=asleep,locked,not", "problems=1", "dim=2", "seeds=1", "timeout=2"]
    process = spawn("run", *words, "jobs=2", f"launcher={launcher}", "out=s")
    _, err = process.communicate(timeout=200)
    assert (process.returncode, "mine on cec2005/f01, dim=2, run 0: it timed out" in err) == (1, True), err
    assert list(psobench.load("s").trials["status"]) == ["failed", "failed", "ok"]
    started = [line.split() for line in Path("starts").read_text().splitlines()]
    assert sorted(how for how, _ in started) == ["asleep", "locked", "not"]
    assert not any(psutil.pid_exists(int(pid)) for how, pid in started if how != "not")


def test_a_timeout_changes_no_trial_and_is_refused_where_it_cannot_act(cli, refused):
    line = "run algo=pso problems=1 dim=2 seeds=2 budget=100"
    assert cli(f"{line} timeout=60 out=a").out == cli(f"{line} out=b").out
    assert "0 to run" in cli(f"{line} out=a").err
    assert "timeout cannot end" in refused(f"{line} timeout=1 launcher=serial")
    assert "above 0" in refused(f"{line} timeout=0")


@pytest.mark.parametrize("timeout", ["null", "500"])
def test_workers_leave_with_a_parent_whose_id_they_keep_as_on_windows(timeout):
    Path("hanging.py").write_text(HANGING)
    Path("sitecustomize.py").write_text("import os\nfirst = os.getppid()\nos.getppid = lambda: first\n")
    words = ["algo=hanging.py:mine", "algo.how=asleep", "problems=1", "dim=2", "seeds=1", f"timeout={timeout}"]
    path = os.pathsep.join(filter(None, [str(Path.cwd()), os.environ.get("PYTHONPATH")]))
    process = spawn("run", *words, env=os.environ | {"PYTHONPATH": path})
    wait_until(lambda: Path("starts").exists() and Path("starts").read_text())
    worker = psutil.Process(int(Path("starts").read_text().split()[1]))
    process.kill()
    wait_until(lambda: not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE, seconds=20)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can end a worker that holds the interpreter's lock")
@pytest.mark.parametrize("timeout", ["null", "500"])
def test_a_worker_that_holds_the_lock_ends_with_a_command_that_is_killed(timeout):
    Path("hanging.py").write_text(HANGING)
    process = spawn(
        "run", "algo=hanging.py:mine", "algo.how=locked", "problems=1", "dim=2", "seeds=1", f"timeout={timeout}"
    )
    wait_until(lambda: Path("starts").exists() and Path("starts").read_text())
    worker = psutil.Process(int(Path("starts").read_text().split()[1]))
    process.terminate()
    wait_until(lambda: not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE, seconds=20)


def test_disabling_the_compiler_gets_a_message():
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run([*COMMAND, "run", "algo=pso"], env=environment, capture_output=True, text=True)
    assert (done.returncode, "unset NUMBA_DISABLE_JIT" in done.stderr, "Traceback" in done.stderr) == (2, True, False)


@pytest.mark.parametrize("sweep", ["shuffle(range(0,1000000000))", "sort(shuffle(range(0,1e9,0.5)))", "range(1,1e12)"])
def test_a_hidden_sweep_meets_the_limit_before_memory_does(refused, sweep):
    assert "sweeps more than 20,000 values" in refused(f"run algo=pso seed={sweep}")
