import csv
import io
import json
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scipy.stats
from pytest import approx

import psobench
from psobench.analysis.curves import TARGETS, read_curves
from psobench.analysis.results import load_results
from psobench.analysis.significance import Analysis
from psobench.reporting.figures.critical_difference import cliques

HOSTILE = ["a_b%c&d", "<b>|x$^{~}\\", "=SUM(A1)", "[1] λ-ES é 群"]


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    out = tmp_path_factory.mktemp("study")
    algorithms = ["random_search", {"name": "pso", "swarm_size": [10, 20]}]
    psobench.run(algo=algorithms, problems=[1, 2, 6, 9], dim=2, seeds=9, budget=2000, out=out)
    return out


def write_runs(offsets, problems=12, runs=6, name="runs.csv"):
    rng = np.random.default_rng(0)
    rows = [
        (algorithm, f"p_{problem}", run, offset + rng.random())
        for algorithm, offset in offsets.items()
        for problem in range(problems)
        for run in range(runs)
    ]
    pd.DataFrame(rows, columns=["algorithm", "problem", "run", "value"]).to_csv(name, index=False)


def found(cli, *arguments):
    [comparison] = json.loads(cli("stats format=json", *arguments).out, parse_constant=pytest.fail)["comparisons"]
    return comparison


def test_the_default_analysis_says_who_beats_whom(cli):
    write_runs({"good": 0, "twin": 0, "bad": 5})
    out = cli("stats runs.csv").out
    assert re.search(r"good beats bad \(p = \S+, A12 1.00\)", out)
    assert "No difference is shown for good and twin" in out
    assert all(words in out for words in ("two-sided", "Holm correction", "n = 12", "Iman-Davenport"))
    assert "bad beats good" in cli("stats runs.csv higher_is_better=true").out
    assert "signed-rank" in cli("stats runs.csv algos=good,bad").out
    assert "On p_3: " in cli("stats runs.csv problems=p_3").out
    assert [set(clique) for clique in cliques(Analysis(*load_results(["runs.csv"]).comparisons))] == [{"good", "twin"}]


@pytest.mark.parametrize(
    "test", ["friedman", "wilcoxon", "bayes", "mannwhitney", "ttest", "anderson", "anova", "measures"]
)
def test_every_test_in_text_and_json(cli, study, test):
    assert "nan" not in cli("stats", study, f"test={test}").out.lower().split()
    keys = {"bayes": "bayesian_signed_rank", "mannwhitney": "mann_whitney", "ttest": "welch"}
    assert found(cli, study, f"test={test}")[(keys | {"anderson": "anderson_darling"}).get(test, test)]


def test_the_numbers_are_those_of_the_stored_trials(cli, study):
    trials = psobench.load(study).trials.query("problem == 'f09'")
    swarm, blind = trials[trials["params"].str.contains(": 20,")], trials.query("algorithm == 'random_search'")
    result = found(cli, study, "problems=F9", "algos=pso(swarm_size=20),random_search")
    theirs = scipy.stats.mannwhitneyu(swarm["error"].clip(1e-8), blind["error"])
    assert result["mann_whitney"][0]["a12"] == approx(1 - theirs.statistic / 81)
    assert result["measures"][0]["mean"] == approx(swarm["error"].mean(), rel=1e-14)
    assert result["measures"][0]["success_rate"] == (swarm["error"] <= 1e-2).mean()
    order = pd.read_csv(io.StringIO(cli("table kind=order format=csv problems=9 algos=random_search", study).out))
    assert list(order["Evaluations"]) == ["1,000", "end"]
    assert list(order.iloc[1, 3:8]) == approx(list(np.sort(blind["error"])[::2]), rel=1e-14)


def test_gaps_are_explained(cli, refused):
    Path("t.csv").write_text("problem,a,b,c\nf1,1,2,3\nf2,1,,3\nf3,2,1,3\n")
    notes = " ".join(found(cli, "t.csv")["notes"])
    assert ("b on f2" in notes, "row 3, column C" in notes, "only 2 problems" in notes) == (True, True, True)
    assert "at least 3 algorithms" in refused("stats t.csv test=friedman algos=a,b")
    assert "at least 2 problems" in refused("stats t.csv test=wilcoxon problems=f1")
    assert "too few" in cli("stats t.csv test=wilcoxon").out
    assert "several runs" in refused("table t.csv kind=order")
    assert "unknown control" in refused("stats t.csv control=z")
    assert "does not exist" in refused("stats nowhere")


def test_unequal_budgets_are_kept_apart(cli):
    for algorithm, budget in (("pso", 100), ("de", 200)):
        cli(f"run algo={algorithm} budget={budget} problems=f01 dim=2 seeds=3 out=s")
    assert "Unequal budgets are not compared, so this leaves out de (200 evaluations)" in cli("stats s").out


def test_tables_need_no_traces(cli, study):
    shutil.copytree(study, "copy")
    for path in Path("copy/traces").iterdir():
        path.write_text("unreadable")
    assert cli("stats copy").out == cli("stats", study).out


def test_a_summary_table_by_hand(cli):
    rows = [f"{a},f1,{value}" for a, values in {"a": (5, 6, 7, 8), "b": (1, 2, 3, 4)}.items() for value in values]
    Path("t.csv").write_text("\n".join(["algorithm,problem,value", *rows]))
    out = cli("table t.csv format=markdown").out
    assert "| f1 | 6.50e+00 ± 1.29e+00 | **2.50e+00 ± 1.29e+00 −** |" in out
    assert "| +/=/− | – | 0/0/1 |" in out
    assert "6.5000e+00" in cli("table t.csv digits=5").out


def test_sensitivity_and_fidelity(cli, study):
    out = cli("table kind=sensitivity format=markdown", study).out
    assert "| Problem | swarm_size=10 | swarm_size=20 |" in out
    assert "as published" in out


def test_names_stay_text(cli):
    write_runs(dict(zip(HOSTILE, range(4), strict=True)), problems=2)
    page = cli("table runs.csv format=html").out
    assert "&lt;b&gt;|x" in page
    assert "<b>|x" not in page
    assert "'=SUM(A1)" in next(csv.reader(io.StringIO(cli("table runs.csv format=csv").out)))
    lines = [line for line in cli("table runs.csv format=markdown").out.splitlines() if line.startswith("|")]
    assert {len(re.findall(r"(?<!\\)\|", line)) for line in lines} == {6}
    cli("export runs.csv out=again.csv")
    assert "\n'=SUM" in Path("again.csv").read_text("utf-8")
    assert found(cli, "again.csv")["dunn"] == found(cli, "runs.csv")["dunn"]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles_and_fits_the_page(cli, study):
    write_runs({name: place for place, name in enumerate([*HOSTILE, *"abcdef"])}, problems=30)
    tables = [cli("table runs.csv format=latex", f"kind={kind}").out for kind in ("summary", "ranks", "posthoc")]
    tables += [cli("table format=latex", study, f"kind={kind}").out for kind in ("order", "success", "sensitivity")]
    body = "\\clearpage\n".join([*tables, cli("stats format=latex", study).out])
    start = "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n"
    Path("t.tex").write_text(f"{start}{body}\\end{{document}}", "utf-8")
    log = subprocess.run(
        ["pdflatex", "-halt-on-error", "t"], capture_output=True, text=True, errors="replace", stdin=subprocess.DEVNULL
    )
    assert log.returncode == 0, log.stdout[-2000:]
    assert not re.findall(r"Overfull \\hbox \(\d\d|Float too large.*", log.stdout)


def test_the_report_is_one_file_with_its_figures_beside_it(cli, study):
    assert cli("report out=r", study).out.strip() == str(Path("r/report.html"))
    page = Path("r/report.html").read_text("utf-8")
    assert not re.search(r'(src|href)="(?!data:|#)', page)
    assert all(words in page for words in ("Conclusions", "Friedman", "swarm_size=20", "numba="))
    assert "Warning" not in page
    for name in ("critical-difference", "convergence", "ecdf", "boxes", "normality"):
        assert sorted(path.suffix for path in Path("r").glob(f"*-{name}.*")) == [".pdf", ".png"]
    assert page.count("data:image/png") == 5


def test_the_report_warns_of_centred_problems_and_takes_plain_tables(cli):
    cli("run algo=pso suite=ali2011 problems=ackley dim=2 seeds=1 budget=50 out=s")
    assert "every problem here has its optimum at the origin" in cli("report s").err
    Path("t.csv").write_text("problem,$a^,b,c\nf1,1,2,3\nf2,1,inf,3\nf3,2,1,3\n")
    assert Path(cli("report t.csv").out.strip()).read_text("utf-8").count("data:image/png") == 2


def test_curves_follow_the_traces(study):
    results = load_results([str(study)])
    [comparison], traces = results.comparisons, results.study.traces.groupby("key")
    curves = read_curves(results.study, comparison)
    assert list(curves.values[:, -1]) == list(comparison.runs["error"])
    for row, key in comparison.runs["key"][::11].items():
        trace = traces.get_group(key)
        assert curves.values[row, 25] == trace.query("evaluations <= 1000")["error"].min()
        expected = [min(trace["evaluations"][trace["error"] <= target], default=np.inf) for target in TARGETS]
        assert list(curves.to_targets[row]) == expected


def test_iohinspector_reads_the_export(cli, study):
    import iohinspector

    for _ in range(2):
        cli("export out=e", study)
    manager, runs = iohinspector.DataManager(), pd.read_csv("e/runs.csv")
    manager.add_folder("e/ioh")
    data = pd.DataFrame(manager.load(monotonic=False, include_meta_data=True).to_dict(as_series=False))
    finals = data.groupby(["algorithm_name", "function_name", "run_id"])["raw_y"].min()
    assert list(finals) == approx(list(runs.sort_values(["algorithm", "problem", "run"])["error"]), rel=1e-12)
    assert set(data["function_id"]) == {1, 2, 6, 9}
    assert len(pd.read_csv("e/traces.csv")) == len(psobench.load(study).traces)
    assert found(cli, "e/runs.csv", "floor=1e-8")["friedman"] == found(cli, study)["friedman"]


def test_complexity(cli, study):
    timings = json.loads(cli("stats test=complexity dim=2 algos=pso format=json", study).out)["complexity"]
    assert [timing["algorithm"] for timing in timings] == ["pso(swarm_size=10)", "pso(swarm_size=20)"]
    assert all(t["complexity"] == (t["t2"] - t["t1"]) / t["t0"] and min(t["t1"], t["t2"]) > 0 for t in timings)
