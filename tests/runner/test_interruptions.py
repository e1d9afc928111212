"""Real processes are killed, interrupted and starved of disk, and then resumed."""

import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pandas as pd
import psutil
import pytest

import psobench

from support import results_of, spawn, wait_until

pytestmark = pytest.mark.long

JOB = {"algo": "pso", "problems": "f09,f17", "dim": 10, "seeds": 60, "budget": 40_000, "jobs": 2}
ARGUMENTS = ["run", *(f"{key}={value}" for key, value in JOB.items()), "out=study"]
PRESSING = """
import signal, sys
from llvmlite.binding import ExecutionEngine
from psobench.cli.main import main

find_module = ExecutionEngine._find_module_ptr  # what its callbacks do first

def press_once(engine, pointer):
    ExecutionEngine._find_module_ptr = find_module
    signal.raise_signal(signal.SIGINT)
    return find_module(engine, pointer)

ExecutionEngine._find_module_ptr = press_once
sys.exit(main())
"""


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    return results_of(psobench.run(**JOB, out=tmp_path_factory.mktemp("unbroken")))


def stored():
    return len(psobench.load("study").trials) if Path("study/study.json").exists() else 0


def start_and_wait_for_results():
    process = spawn(*ARGUMENTS)
    wait_until(stored)
    return process, psutil.Process(process.pid).children(recursive=True)


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def assert_resumes_to(unbroken):
    before = stored()
    assert 0 < before < 120
    process = spawn(*ARGUMENTS)
    assert f"{before} already stored" in process.communicate()[1]
    assert process.returncode == 0
    assert results_of(psobench.load("study")) == unbroken
    assert len(pd.read_parquet("study/trials")) == 120
    assert len(pd.read_parquet("study/traces")) == len(psobench.load("study").traces)


def test_kill_9(unbroken):
    process, children = start_and_wait_for_results()
    assert len(children) >= 2
    process.kill()
    wait_until(lambda: not any(map(alive, children)), seconds=20)
    process.communicate()
    assert_resumes_to(unbroken)


def test_ctrl_c(unbroken):
    process, children = start_and_wait_for_results()
    os.killpg(process.pid, signal.SIGINT)
    _, err = process.communicate()
    assert (process.returncode, "Traceback" in err, "resume" in err) == (130, False, True)
    wait_until(lambda: not any(map(alive, children)), seconds=20)
    assert_resumes_to(unbroken)


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_does_not_wait_for_an_endless_trial(unbroken, jobs):
    process = spawn("run", "algo=pso", "problems=f17", "dim=10", "budget=1e12", f"jobs={jobs}")
    assert "to run" in process.stderr.readline()
    time.sleep(4)
    os.killpg(process.pid, signal.SIGINT)
    assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == 130


def test_ctrl_c_while_compiling(tmp_path):
    process = spawn(*ARGUMENTS, env=os.environ | {"PSOBENCH_CACHE_DIR": str(tmp_path / "cold")})
    assert any("Compiling" in line for line in process.stderr)
    time.sleep(1)
    os.killpg(process.pid, signal.SIGINT)
    assert "Traceback" not in process.communicate(timeout=60)[1]
    assert (process.returncode, stored()) == (130, 0)


def test_ctrl_c_in_a_callback_from_llvm_is_not_lost():
    Path("pressing.py").write_text(PRESSING)
    cold = os.environ | {"PSOBENCH_CACHE_DIR": str(Path("cold").absolute())}
    done = subprocess.run([sys.executable, "pressing.py", *ARGUMENTS], env=cold, capture_output=True, text=True)
    assert (done.returncode, "Traceback" in done.stderr, stored()) == (130, False, 0), done.stderr


def test_a_full_disk(unbroken):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))

    psobench.run(**JOB | {"seeds": 2}, out="study")
    process = spawn(*ARGUMENTS, preexec_fn=limit_file_size)
    _, err = process.communicate()
    assert (process.returncode, "Traceback" in err, "cannot write to study" in err) == (1, False, True)
    assert_resumes_to(unbroken)


def test_a_killed_worker_costs_nothing(unbroken):
    process, children = start_and_wait_for_results()
    next(child for child in children if "LokyProcess" in " ".join(child.cmdline())).kill()
    process.communicate()
    assert process.returncode == 0
    assert results_of(psobench.load("study")) == unbroken


def test_two_commands_at_once(unbroken):
    processes = [spawn(*ARGUMENTS), spawn(*(word.replace("seeds=60", "seeds=20") for word in ARGUMENTS))]
    for process in processes:
        process.communicate()
    assert [process.returncode for process in processes] == [0, 0]
    assert len(pd.read_parquet("study/trials")) == 120
    assert results_of(psobench.load("study")) == unbroken
