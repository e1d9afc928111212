"""The solver's runs, and the commands that are offered for them."""

import asyncio
import shlex
from pathlib import Path

import pytest

import psobench
from psobench.gui.draft import Draft
from psobench.gui.form import read_form
from psobench.gui.job import Run
from psobench.gui.outcome import SolverOutcome

pytestmark = pytest.mark.long

SEVERAL = {"class": "Several objectives"}
SMALL = {"size": "20", "generations": "40"}
NOISY = "import numpy as np\ndef objective(x):\n    return x @ x + np.random.rand()\n"
SAMPLER = """import numpy as np
def sample(task, rng, points: int = 700):
    x = rng.uniform(task.lower, task.upper, (points, task.dim))
    task.evaluate(x)
    return x
"""
HANGS_AT_THE_FOURTH = """import threading
calls = []
def objective(x):
    calls.append(x)
    if len(calls) == 4:
        threading.Event().wait()
    return {}
"""


def solved(entries, algorithm_source="", stop_after=None):
    draft = Draft()
    for name, value in entries.items():
        draft.enter(name, value)
    if algorithm_source:
        draft.open_algorithms(algorithm_source)
    run = Run(read_form(draft.values()))
    outcome = SolverOutcome(run.job)

    async def follow():
        async for message in run.messages():
            assert "error" not in message, message["error"]
            outcome.add(message)
            if message["nfev"] == stop_after:
                run.stop()

    asyncio.run(asyncio.wait_for(follow(), 180))
    outcome.was_stopped = run.stopped
    return outcome


def repeated(outcome, cli):
    for name, text in outcome.job.files.items():
        Path(name).write_text(text)
    cli("", *shlex.split(outcome.job.command)[1:], "out=again")
    return psobench.load("again")


@pytest.mark.parametrize(
    ("entries", "algorithm_source"),
    [
        ({"source": NOISY, "goal": "Maximise", "algorithm": "pso"}, ""),
        ({"class": "One objective, constraints", "tolerance": "0.01"}, ""),
        ({"problem": "cec2005/f09"}, SAMPLER),
        (SEVERAL, SAMPLER),
        (SEVERAL | {"algorithm": "nsga2", "goal": "Maximise"}, ""),
    ],
    ids=["noise", "target", "own algorithm", "own algorithm's front", "maximised front"],
)
def test_the_command_repeats_a_run_exactly(entries, algorithm_source, cli):
    outcome = solved(entries | SMALL, algorithm_source)
    study = repeated(outcome, cli)
    [trial] = study.trials.itertuples()
    found = [list(f) for f in study.fronts["f"]] if trial.objectives > 1 else trial.best
    assert (outcome.state["fun"], outcome.state["nfev"]) == (found, trial.evaluations)
    assert outcome.note_on_command().startswith("The command repeats this run exactly. First download my_")


def test_a_run_that_ends_at_the_true_front_says_that_its_command_goes_on(cli):
    outcome = solved(SEVERAL | SMALL | {"problem": "zdt/zdt1", "algorithm": "nsga2", "tolerance": "1.5"})
    assert outcome.ending() == "Reached the true Pareto front."
    assert float(outcome.numbers()["IGD"]) <= 1.5
    assert f"the same {outcome.state['nfev']} evaluations and then goes on" in outcome.note_on_command()
    assert repeated(outcome, cli).trials["evaluations"][0] > outcome.state["nfev"]


@pytest.mark.parametrize(
    ("entries", "returned", "best"),
    [({}, "abs(len(calls) - 2)", 0), (SEVERAL, "[len(calls), -len(calls)]", [[1, -1], [2, -2], [3, -3]])],
)
def test_a_stop_within_the_first_generation_keeps_the_best_so_far(entries, returned, best):
    outcome = solved(entries | {"source": HANGS_AT_THE_FOURTH.format(returned)}, stop_after=3)
    assert (outcome.ending(), outcome.state["fun"]) == ("Stopped.", best)
    assert "stopped. The command makes the same 3 evaluations and then goes on" in outcome.note_on_command()


@pytest.mark.parametrize(
    ("name", "returned"), [("One objective, constraints", "-1"), ("Several objectives, constraints", "x[:2]")]
)
def test_a_run_without_a_feasible_point_says_so(name, returned):
    source = f"def objective(x):\n    return {returned}\ndef inequalities(x):\n    return [1]\n"
    outcome = solved({"class": name, "source": source, "optimum": "0"} | SMALL)
    assert outcome.ending().startswith("Finished. No feasible point was found.")
