import json
from pathlib import Path

import numpy as np
import pytest
import yaml
from scipy.stats import mannwhitneyu

import psobench
from psobench.config.catalog import Catalog
from psobench.tuning.job import read_job
from psobench.tuning.rounds import first_round
from psobench.tuning.scoring import compare_with_default

MINE = """
import numpy as np
import psobench

def aim(task, rng, at=0.9, tries=1, greedy=True):
    task.evaluate(np.full(task.dim, at) + 0.01 * rng.random(task.dim))

def blind(task, rng, unused=0.5):
    task.evaluate(rng.random(task.dim))

def fragile(task, rng, at=0.9):
    if at < 0.5 and rng.random() < 0.9:
        raise RuntimeError("diverged")
    aim(task, rng, at)

def slow(task, rng, delay=9):
    for _ in range(delay):
        task.evaluate(np.ones(task.dim))
    task.evaluate(np.full(task.dim, 0.3))

def bowl(name, centre, scale, **keys):
    return psobench.Problem(lambda x: scale * np.sum((x - centre) ** 2), [(0, 1.1)] * 2, name=name, **keys)

SUITE = [bowl("a", 0.3, 1), bowl("b", 0.3, -1, maximize=True), bowl("far", 0.9, 1)]
SCALED = [bowl("a", 0.3, 1), bowl("b", 0.3, 1), bowl("far", 0.9, 1e12)]
KNOWN = [bowl("a", 0.3, 1, optimum=0.0)]
WALL = [bowl("a", 0.3, 1, inequalities=lambda x: 0.6 - x[0])]
"""
AIM = "algo=mine.py:aim algo.at=interval(0,1.0) budget=20 launcher=serial"
CEC = "suite=cec2005 problems=[1,9] dim=10 budget=400 seeds=2 test_seeds=5"


@pytest.fixture(autouse=True)
def _mine():
    Path("mine.py").write_text(MINE)


@pytest.fixture
def tuned(cli):
    return lambda line, **keys: json.loads(cli(f"tune {line} format=json", **keys).out)["algorithms"]


def test_it_finds_a_known_optimum_and_shows_where_the_gain_does_not_hold(tuned):
    [found] = tuned(f"{AIM} suite=mine.py:SUITE test_problems=far trials=30 test_seeds=8")
    assert found["best"]["at"] == pytest.approx(0.295, abs=0.03)
    checks = [(check["on"], check["problems"], check["gain"]) for check in found["checks"]]
    assert checks == [("new seeds", ["a", "b"], "held"), ("new problems", ["far"], "worse than the default")]
    trials = psobench.load("results/tune-mine").trials
    tuning_seeds = set(trials.groupby("seed")["params"].nunique().loc[lambda count: count > 2].index)
    assert set(trials.loc[trials["seed"].isin(tuning_seeds), "problem"]) == {"a", "b"}
    assert len(tuning_seeds) == 1
    assert {check["seed"] for check in found["checks"]}.isdisjoint({0, *tuning_seeds})


def test_one_problem_of_a_huge_scale_does_not_outvote_two(tuned):
    [found] = tuned(f"{AIM} suite=mine.py:SCALED trials=30 test_seeds=5")
    assert found["best"]["at"] < 0.6


def test_a_lucky_setting_is_not_sold_as_better(tuned):
    line = (
        "algo=mine.py:blind algo.unused=interval(0,1.0) suite=mine.py:KNOWN budget=5 launcher=serial trials=20 seed=1"
    )
    [found] = tuned(line)
    assert found["score"] < found["default_score"]
    assert found["checks"][0]["gain"] == "not shown"


def test_failed_and_infeasible_runs_rank_last(tuned):
    [found] = tuned(f"{AIM.replace(':aim', ':fragile')} suite=mine.py:KNOWN trials=20 test_seeds=5", expect=1)
    assert 0.5 <= found["best"]["at"] < 0.7
    [found] = tuned(f"{AIM} suite=mine.py:WALL trials=20 test_seeds=5")
    assert 0.59 <= found["best"]["at"] < 0.7


def test_among_runs_that_reach_the_target_the_quicker_wins(cli):
    line = "tune algo=mine.py:slow algo.delay=range(2,8,2) suite=mine.py:KNOWN budget=20 target=1e-8 launcher=serial"
    out = cli(line).out
    assert "delay=2" in out
    assert "No further setting of slow" in out


def test_baselines_get_equal_effort_and_it_resumes_on_any_number_of_workers(cli, tuned):
    first = tuned(f"algo=pso,de {CEC} trials=12 jobs=1")
    assert [len(each["candidates"]) for each in first] == [12, 12]
    assert all(each["params"]["c1"] + each["params"]["c2"] > 4 for each in first[0]["candidates"])
    stored = psobench.load("results/tune-cec2005").trials
    assert tuned(f"algo=pso,de {CEC} trials=12") == first
    assert psobench.load("results/tune-cec2005").trials.equals(stored)
    [longer] = tuned(f"algo=de {CEC} trials=15 jobs=2 out=elsewhere")
    assert [each["params"] for each in longer["candidates"][:12]] == [each["params"] for each in first[1]["candidates"]]


def test_it_gives_the_same_on_dask(tuned):
    on_dask, here = (tuned(f"algo=de {CEC} trials=11 {keys}")[0] for keys in ("launcher=dask jobs=1 out=a", "out=b"))
    assert on_dask["candidates"] == here["candidates"]


def test_run_takes_the_presets_and_the_settings_table_says_how_they_were_tuned(cli, tuned):
    mine, de = tuned(f"algo=mine.py:aim,de algo.at=interval(0,1.0) algo.greedy=false {CEC} trials=4 jobs=1")
    line = "run results/tune-cec2005/tuned.yaml problems=1 seeds=2 launcher=serial out=study"
    cli(line)
    cli(f"{line} algo=pso,de_tuned algo.scale_factor=1.99")
    params = psobench.load("study").trials.groupby("algorithm")["params"].unique()
    assert json.loads(params["aim_tuned"][0]) == {"tries": 1, "greedy": False, **mine["best"]}
    assert de["best"] in map(json.loads, params["de_tuned"])
    rows = cli("table study kind=settings format=markdown").out.splitlines()
    assert sum("Best of the default and 4 candidates" in row for row in rows) == 2
    assert sum("1.99" in row and "Changed by hand" in row for row in rows) == 1
    assert "aim (tuned)" in cli("table study kind=settings format=html").out
    assert sum(row.startswith("| pso") and "Not tuned" in row for row in rows) == 1


def test_a_preset_of_the_users_brings_ranges_and_keeps_its_folder(cli, tuned):
    Path("conf/algo").mkdir(parents=True)
    ranges = {"scale_factor": [0.3, 0.6], "swarm_size": None, "crossover_rate": None}
    small = {"defaults": ["de", "_self_"], "about": {"ranges": ranges}, "swarm_size": 8}
    Path("conf/algo/small.yaml").write_text(yaml.safe_dump(small))
    [found] = tuned(f"--config-dir conf algo=small {CEC} out=t")
    assert [each["params"] for each in found["candidates"]] in (
        [{"scale_factor": a}, {"scale_factor": b}] for a, b in ((0.3, 0.6), (0.6, 0.3))
    )
    assert yaml.safe_load(cli("run t/tuned.yaml --cfg").out)["algo"]["swarm_size"] == 8


def test_fronts_and_permutations_can_be_tuned(cli, tuned):
    [found] = tuned("algo=nsga2 suite=zdt problems=zdt1 budget=600 trials=3 seeds=2 test_seeds=5")
    assert len({each["score"] for each in found["candidates"]}) > 1
    Path("orders.py").write_text("import psobench\nP = psobench.PermutationProblem(lambda x: abs(x - 3) @ range(9), 9)")
    [found] = tuned(
        "algo=sga algo.mutation_rate=interval(0,1) suite=orders.py:P budget=200 trials=3 launcher=serial out=p"
    )
    assert yaml.safe_load(cli("run p/tuned.yaml --cfg").out)["algo"]["mutation_rate"] == found["best"]["mutation_rate"]


def test_every_bundled_range_gives_candidates():
    names = [name for name in psobench.list_algorithms() if Catalog().about("algo", name).get("ranges")]
    assert {"pso", "de", "clpso_2006", "lshade", "cmaes", "nsga2"} <= set(names)
    for suite, kind in (("cec2005", "single"), ("zdt", "multi")):
        algos = ",".join(name for name in names if name in psobench.list_algorithms(kind))
        for tuning in first_round(read_job([f"algo={algos}", f"suite={suite}"], Catalog(), 3, None, None)):
            assert len(tuning.candidates) == 4


def test_ranges_are_read_as_their_parameters_need(cli):
    out = cli(
        "tune algo=mine.py:aim algo.at=interval(0,1) algo.tries=interval(1,9) algo.greedy=true,false --dry-run"
    ).out
    assert "at: from 0 to 1; tries: whole numbers from 1 to 9; greedy: true or false" in " ".join(out.split())
    assert "pso is tuned in c1: from 0.5 to 3." in cli("tune algo=pso algo.c1=interval(0.5,3.0) --dry-run").out
    assert not Path("results").exists()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("algo=pso algo.topology=interval(0,1)", "is no number"),
        ("algo=pso algo.synchronous=interval(0,1)", "is no number"),
        ("algo=pso algo.swarm_size=interval(10.5,20)", "whole number"),
        ("algo=de algo.crossover_rate=interval(0,2)", "at most 1"),
        ("algo=de algo.crossover_rate=choice(low,high)", "finite number"),
        ("algo=de algo.crossover_rate=interval(1,0)", "lower to a higher"),
        ("algo=de algo.crossover_rate=tag(log,interval(0,1))", "above 0"),
        ("algo=de algo.crosover_rate=interval(0,1)", "crossover_rate"),
        ("algo=pso algo.c1=interval(0.1,1.0)", "c1 + c2 > 4"),
        ("algo=pso algo.inertia_end=interval(0.1,1.0)", "no effect unless algo.velocity_rule=inertia"),
        ("algo=pso,mine.py:aim", "aim has no range to tune in. Give one, such as algo.at="),
        ("algo=de problems=[1,2] test_problems=[2,3]", "both have f02"),
        ("algo=de budget=100,200", "one value"),
        ("algo=de iterations=100", "budget="),
        ("algo=de trials=10000 seeds=25", "6,251,875 trials"),
        ("algo=de test_seeds=2", "at least 5"),
        ("suite=cec2005", "name the algorithms"),
    ],
)
def test_bad_input_is_refused_before_any_work(refused, line, words):
    assert words in " ".join(refused(f"tune {line}").split())
    assert not Path("results").exists()


def test_a_file_of_the_users_is_not_replaced(refused):
    Path("t/algo").mkdir(parents=True)
    Path("t/algo/de_tuned.yaml").write_text("swarm_size: 7")
    assert "would be replaced" in refused("tune algo=de out=t")


def test_on_one_problem_the_check_is_the_rank_sum_test():
    a, b = np.random.default_rng(0).integers(8, size=(2, 1, 20)).astype(float)
    assert compare_with_default(a, b + 1).p_value == pytest.approx(mannwhitneyu(a[0], b[0] + 1).pvalue)


def test_the_check_keeps_its_level_whatever_the_problems_scales():
    rng = np.random.default_rng(0)
    scales = 10.0 ** np.arange(6)[:, None]
    sides = [compare_with_default(*(scales * rng.lognormal(size=(2, 6, 10)))).side for _ in range(600)]
    assert 0.025 < np.mean(np.abs(sides)) < 0.075
