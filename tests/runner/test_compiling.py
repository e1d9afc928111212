"""Compiling in several processes."""

import os
import signal
from dataclasses import dataclass
from pathlib import Path

import psutil
import pytest
from joblib import cpu_count

from psobench.runner import compile_queue
from psobench.runner.compile_queue import CompileQueue

from support import spawn, wait_until

pytestmark = pytest.mark.long

LINE = "run algo=random_search problems=f01 dim=2 seeds=1 budget=10 jobs=2"


@pytest.fixture
def step_type():
    @dataclass
    class Step:  # a local class reaches another process by value
        name: str
        home: int = os.getpid()
        dies: bool = False

        def __call__(self):
            if self.dies and os.getpid() != self.home:
                os._exit(1)
            Path(self.name).write_text(str(os.getpid()))

    return Step


def workers_of(pid):
    children = psutil.Process(pid).children(recursive=True)
    return [child for child in children if child.status() != "zombie" and "LokyProcess" in " ".join(child.cmdline())]


@pytest.mark.parametrize("dies", [False, True])
def test_another_process_takes_steps_and_ends_with_the_queue(step_type, dies):
    steps, finished = [step_type(name, dies=dies) for name in "ab"], []
    before = workers_of(os.getpid())
    queue = CompileQueue(steps, finished.append)
    queue.add_processes(1)
    wait_until(lambda: len(queue.waiting) == dies)
    queue.work()
    given_away = queue.wait()
    queue.close()
    assert (given_away, finished) == ((steps[:1], steps[1:]) if dies else (steps, steps))
    assert (Path("b").read_text() == str(os.getpid())) == dies
    assert set(workers_of(os.getpid())) <= set(before)


def test_no_process_is_started_if_it_could_not_hand_back_its_code(step_type, monkeypatch):
    Path("file").touch()
    monkeypatch.setenv("PSOBENCH_CACHE_DIR", "file/cache")
    monkeypatch.setattr(compile_queue, "ProcessPoolExecutor", lambda *_, **__: pytest.fail("it was started"))
    queue = CompileQueue([step_type("a")], lambda step: None)
    queue.add_processes(1)
    queue.work()
    assert (queue.wait(), Path("a").exists()) == ([], True)


@pytest.mark.skipif(cpu_count() < 2, reason="one core compiles in one process")
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_compiling_processes_end_with_the_command(tmp_path, ending):
    process = spawn(*LINE.split(), env=os.environ | {"PSOBENCH_CACHE_DIR": str(tmp_path / "cold")})
    assert any("Compiling" in line for line in process.stderr)
    wait_until(lambda: workers_of(process.pid))
    [worker] = workers_of(process.pid)
    (os.killpg if ending == signal.SIGINT else os.kill)(process.pid, ending)
    assert "Traceback" not in process.communicate(timeout=60)[1] or ending == signal.SIGKILL
    assert process.returncode == (130 if ending == signal.SIGINT else -ending)
    wait_until(lambda: not worker.is_running() or worker.status() == "zombie", seconds=20)


def test_a_first_command_shows_its_progress_and_the_next_has_none(tmp_path):
    cache = os.environ | {"PSOBENCH_CACHE_DIR": str(tmp_path / "cold")}
    cold, warm = (spawn(*LINE.split(), f"out={out}", env=cache).communicate()[1] for out in "ab")
    assert all(text in cold for text in ("2 of 2 ready", "ready: random_search", "ready: the problems of cec2005"))
    assert ("1 to run" in warm, "Compiling" in warm, "ready:" in warm) == (True, False, False)
