import json
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import psobench
from psobench.runner import trial

from support import results_of

SMALL = {"algo": "pso", "problems": ["f01", "f04"], "dim": 10, "seeds": 3, "budget": 2000}
LINE = "run algo=pso problems=[f01,f04] dim=10 seeds=3 budget=2e3"


def test_the_folder_is_plain_parquet_with_its_provenance(cli):
    outcome = cli(LINE)
    trials = pd.read_parquet("results/cec2005/trials")
    promised = "algorithm params suite problem dim budget run seed evaluations best error x seconds status"
    assert set(promised.split()) <= set(trials)
    assert (len(trials), set(trials["evaluations"]), set(trials["status"])) == (6, {2000}, {"ok"})
    f01 = trials[trials["problem"] == "f01"]
    assert list(psobench.get_problem("cec2005/f01", dim=10)(list(f01["x"]))) == list(f01["best"])
    assert list(f01["error"]) == list(f01["best"] + 450)
    assert f"{f01['error'].mean():.2e}" in outcome.out
    assert f"{f01['error'].std():.2e}" in outcome.out
    assert "to run" in outcome.err

    last_points = pd.read_parquet("results/cec2005/traces").groupby("key")["best"].last()
    assert last_points.to_dict() == trials.set_index("key")["best"].to_dict()
    assert json.loads(Path("results/cec2005/study.json").read_text()) == {"format_version": 3}
    [record] = psobench.load("results/cec2005").configs
    assert (record["configs"][0]["algo"]["swarm_size"], record["versions"]["psobench"]) == (40, psobench.__version__)


def test_results_do_not_depend_on_workers_or_order():
    expected = results_of(psobench.run(**SMALL, jobs=1, out="one"))
    assert results_of(psobench.run(**SMALL, jobs=3, out="three")) == expected
    psobench.run(**SMALL | {"problems": "f04", "seeds": 2}, out="pieces")
    assert results_of(psobench.run(**SMALL | {"problems": ["f04", "f01"]}, out="pieces")) == expected


def test_results_do_not_depend_on_the_sweep_around_them():
    alone = psobench.run(**SMALL, out="alone").trials.set_index("key")["best"]
    swept = psobench.run(**SMALL | {"algo": ["clpso", {"name": "pso", "swarm_size": [20, 40]}], "dim": [2, 10]})
    assert len(swept.trials) == 36
    assert swept.trials.set_index("key")["best"][alone.index].equals(alone)


def test_every_trial_has_a_stream_of_its_own():
    trials = psobench.run(**SMALL, seed=[0, 1]).trials
    assert trials["best"].nunique() == len(trials) == 12


def test_the_same_command_runs_nothing_and_a_changed_one_everything(cli):
    cli(LINE)
    assert "6 already stored, 0 to run" in cli(LINE).err
    for change in ("algo.c1=2.1", "seed=1", "target=null", "suite.noise=false"):
        assert "0 already stored, 6 to run" in cli(LINE, change).err


def test_the_summary_keeps_settings_apart(cli):
    out = cli("run algo=pso problems=f01 dim=2,10 seeds=2 budget=500 algo.swarm_size=range(20,41,20)").out
    assert out.count("pso(swarm_size=20)") == out.count("pso(swarm_size=40)") == 2
    assert "D = 2" in out


def test_a_run_stops_at_the_target_and_counts_as_a_success(cli):
    assert "100%" in cli("run algo=pso problems=f01 dim=10 seeds=2").out
    stopped = psobench.load("results/cec2005").trials
    assert (stopped["evaluations"] < 100_000).all()
    assert (stopped["error"] <= 1e-8).all()
    full = psobench.run(algo="pso", problems="f01", dim=10, seeds=2, target=None, out="full").trials
    assert (full["evaluations"] == 100_000).all()
    assert full["success_evaluations"].equals(stopped["success_evaluations"])


def test_iterations_count_the_start():
    [evaluations] = psobench.run(algo="pso", problems="f09", dim=10, seeds=1, iterations=7).trials["evaluations"]
    assert evaluations == 40 * 8


def test_a_failed_trial_is_recorded_and_retried(cli, monkeypatch):
    new_task = trial.new_task

    def failing(trial_set, run, after):
        if (trial_set.problem, run) == ("f04", 1):
            raise ZeroDivisionError("out of luck")
        return new_task(trial_set, run, after)

    with monkeypatch.context() as patch:
        patch.setattr(trial, "new_task", failing)
        assert "cec2005/f04, dim=10, run 1: ZeroDivisionError: out of luck" in cli(LINE, expect=1).err
    assert list(psobench.load("results/cec2005").trials["status"]).count("failed") == 1
    assert "5 already stored, 1 to run" in cli(LINE).err
    assert results_of(psobench.load("results/cec2005")) == results_of(psobench.run(**SMALL, out="unbroken"))
    assert len(pd.read_parquet("results/cec2005/trials")) == 6


def test_tiny_trials_share_files():
    assert len(psobench.run(algo="random_search", problems="f01", dim=2, budget=10, seeds=3000).trials) == 3000
    assert len(list(Path("results/cec2005/trials").iterdir())) <= 2


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda: Path("s/study.json").write_text('{"format_version": 99}'), "upgrade psobench"),
        (lambda: next(Path("s/trials").iterdir()).write_bytes(b"PAR1"), "is damaged"),
        (lambda: Path("s/study.json").write_text("{"), "remove it, and the next run writes it"),
        (lambda: (Path("s/study.json").unlink(), shutil.rmtree("s/configs")), "not part of a psobench study"),
    ],
)
def test_a_folder_that_cannot_be_read_is_left_alone(cli, refused, damage, message):
    cli(LINE, "out=s")
    damage()
    before = {path: path.read_bytes() for path in Path("s").rglob("*") if path.is_file()}
    assert message in refused(LINE, "out=s")
    assert before == {path: path.read_bytes() for path in Path("s").rglob("*") if path.is_file()}


def test_a_reconstruction_is_labelled_wherever_it_appears(cli):
    for line in ("run algo=tplpso,pso suite=lim2014 problems=1 dim=2 seeds=2 budget=99 out=s", "stats s", "table s"):
        assert "not the original: tplpso and lim2014" in cli(line).out


def test_a_command_loads_only_the_algorithms_that_it_uses():
    script = (
        f"import sys; from psobench.cli.main import main; main({LINE.split()}); print(*sys.modules, file=sys.stderr)"
    )
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stderr.split()
    assert [name for name in modules if name.startswith("psobench.algorithms.single.")] == [
        "psobench.algorithms.single.pso"
    ]
    assert not {"scipy.stats", "matplotlib", "moocore"} & set(modules), "each would slow every start"


def test_the_closing_table_is_the_same_when_it_is_read_in_portions(cli, monkeypatch):
    line = "run algo=pso,de dim=10 problems=[1,2,9] seeds=2 budget=100"
    whole = cli(line).out
    monkeypatch.setattr("psobench.cli.run._MOST_TRIALS_AT_ONCE", 5)
    assert cli(line).out == whole
    assert (whole.count("f09"), whole.count("Mean error")) == (1, 1)
