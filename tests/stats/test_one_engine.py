"""One pair of samples has one p-value, whichever command or function tests it."""

import json
from pathlib import Path

import pytest
from pytest import approx
from scipy.special import comb

import psobench
from psobench import stats

# Each run's value follows from its number, so the samples are known: `sure` always solves the problem.
CODE = """
import psobench
def sure(task, rng):
    task.evaluate([0.0])
def unsure(task, rng, misses=0):
    task.evaluate([0.5 if misses == 25 else rng.random() if rng.random() < misses / 25 else 0.0])
SUITE = psobench.Problem(lambda x: x[0], [(0, 1)], name="line", optimum=0)
"""


@pytest.mark.parametrize(("test", "key", "misses"), [("mannwhitney", "mann_whitney", 6), ("ttest", "welch", 25)])
def test_stats_reproduce_and_the_function_agree(cli, test, key, misses):
    Path("own.py").write_text(CODE)
    study = {"algo": ["own.py:sure", "own.py:unsure"], "algo.misses": misses, "suite": "own.py:SUITE", "seeds": 25}
    table = {"study": "main", "statistics": "p", "control": "sure", "test": test}
    Path("paper.yaml").write_text(json.dumps({"studies": {"main": study | {"budget": 1}}, "tables": {"1": table}}))
    [found] = json.loads(cli("reproduce paper.yaml table=1 scale=full launcher=serial format=json out=s").out)["tables"]
    [of_reproduce] = [cell["measured"] for cell in found["cells"] if cell["statistic"] == "p"]
    [of_stats] = json.loads(cli(f"stats s test={test} format=json").out)["comparisons"][0][key]
    sure, unsure = (runs["error"] for _, runs in psobench.load("s").trials.groupby("algorithm"))
    missed = int((unsure > 0).sum())
    by_hand = 2 * comb(25, missed) / comb(50, missed)  # the chance that all misses fall into one sample
    assert missed > 1
    assert [of_reproduce, of_stats["p_value"], getattr(stats, key)(sure, unsure).p_value] == approx(
        [by_hand] * 3, rel=1e-12, abs=0
    )
