"""The examples in CONTRIBUTING.md are all that it takes."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from pytest import approx
from scipy.stats import brunnermunzel

import psobench
from psobench.analysis.statistical_tests import declaration, two_samples
from psobench.reporting.figures import kinds

from support import COMMAND, ROOT

*FILES, TEST, FIGURE = re.findall(r"```\w+\n(.*?)```", (ROOT / "CONTRIBUTING.md").read_text("utf-8"), re.DOTALL)
STUDY = {"algo": ["pso", "de"], "problems": "f09", "dim": 10, "seeds": 12, "budget": 100}


@pytest.fixture
def study():
    trials = psobench.run(**STUDY, launcher="serial", out="s").trials
    yield {name: runs["error"] for name, runs in trials.groupby("algorithm")}
    declaration.TESTS.pop("brunner", None)
    kinds.FIGURE_KINDS.pop("times", None)


def write_paper(**displays):
    Path("paper.yaml").write_text(json.dumps({"studies": {"main": STUDY}, **displays}))


def test_a_statistical_test_reaches_stats_the_marks_the_help_and_reproduce(cli, study):
    exec(TEST, dict(vars(two_samples)))
    expected = brunnermunzel(study["pso"], study["de"]).pvalue
    [found] = json.loads(cli("stats s test=brunner format=json").out)["comparisons"][0]["brunner"]
    assert found["p_value"] == approx(expected)
    assert "Brunner-Munzel test; two-sided" in cli("table s test=brunner").out
    assert "brunner" in cli("stats --help").out
    write_paper(tables={"1": {"study": "main", "statistics": "p", "control": "pso", "test": "brunner"}})
    assert f"{expected:.2e}" in cli("reproduce paper.yaml table=1 scale=full out=s").out


def test_a_kind_of_figure_reaches_plot_the_help_the_reports_and_reproduce(cli, study):
    exec(FIGURE, dict(vars(kinds)))
    assert len(psobench.compare("s").plot("times").axes[0].patches) == 2
    assert "times" in cli("plot --help").out
    assert "shows how long the runs took" in Path(cli("report s format=latex").out.strip()).read_text("utf-8")
    assert "The mean time of a run." in Path(cli("report s").out.strip()).read_text("utf-8")
    write_paper(figures={"1": {"study": "main", "kind": "times"}})
    cli("reproduce paper.yaml figure=1 scale=full out=s")
    assert Path("s/figure-1.png").exists()


@pytest.mark.long
def test_an_algorithm_and_a_suite():
    for folder in ("psobench", "conf"):
        shutil.copytree(ROOT / folder, Path("checkout", folder), ignore=shutil.ignore_patterns("__pycache__"))
    for block in FILES:
        name, _, text = block.removeprefix("# ").partition("\n")
        Path("checkout", name).write_text(text, "utf-8")
    line = "run algo=climber suite=bowls dim=2 seeds=2 launcher=serial out=s"
    subprocess.run(
        [*COMMAND, *line.split()], env=os.environ | {"PYTHONPATH": str(Path("checkout").resolve())}, check=True
    )
    errors = psobench.load("s").trials["error"]
    assert (len(errors), errors.max() < 0.01) == (4, True)
