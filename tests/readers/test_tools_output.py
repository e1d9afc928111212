"""What the field's tools write."""

import json
from pathlib import Path

import ioh
import iohinspector
import numpy as np
import openpyxl
import pandas as pd
import pytest

import psobench
from psobench import InputError
from psobench.readers import ioh as ioh_folders
from psobench.readers.locate import read_source
from psobench.readers.source import ReadOptions

TABLES = Path(__file__).with_name("tables")


def read(path, **keys):
    return read_source(Path(path), ReadOptions(**keys))


def means(source, column="value"):
    return source.runs.groupby(["algorithm", "problem"])[column].mean().to_dict()


def test_jmetalpys_summary_agrees_with_its_own_tables():
    folder = TABLES / "jmetalpy"
    volumes, epsilons = (read(folder / "QualityIndicatorSummary.csv", metric=name) for name in ("hv", "epsilon"))
    assert means(volumes) == pytest.approx(means(read(folder / "Mean-HV.csv")))
    typeset = read(folder / "MeanStd-HV.tex")
    assert means(volumes) == pytest.approx(means(typeset), rel=5e-3)
    deviations = volumes.runs.groupby(["algorithm", "problem"])["value"].std().to_dict()
    assert deviations == pytest.approx(means(typeset, "deviation"), rel=5e-3)
    medians = read(folder / "MedianIQR-EP.tex")
    assert means(medians) == pytest.approx(means(read(folder / "Median-EP.csv")), rel=5e-3)
    assert medians.runs["deviation"].isna().all()
    assert [set(s.runs["higher_is_better"]) for s in (volumes, typeset, epsilons, medians)] == [{True}] * 2 + [
        {False}
    ] * 2
    with pytest.raises(InputError, match="holds spreads"):
        read(folder / "Std-HV.csv")


@pytest.mark.parametrize("suffix", ["csv", "json"])
def test_mealpys_files(suffix):
    path = TABLES / "mealpy" / f"OriginalPSO_best_fit.{suffix}"
    written, source = getattr(pd, f"read_{suffix}")(path), read(path)
    assert means(source) == pytest.approx({("OriginalPSO", name): written[name].mean() for name in ("bowl", "cone")})
    assert (len(source.runs), set(source.runs["measure"])) == (8, {"best value"})
    with pytest.raises(InputError, match="best_fit"):
        read(TABLES / "mealpy" / "bowl_convergence.csv")


def test_platemos_tables():
    book = openpyxl.Workbook()
    book.active.title = "IGDp"
    book.active.append(["Problem", "N", "M", "D", "FE", "NSGAII", "MOEA_D"])
    book.active.append(["DTLZ1", 100, 3, 7, 10000, "2.1000e-2 (1.00e-3) -", "1.1000e-2 (2.00e-3)"])
    book.active.append([None, 100, 5, 9, 10000, "3.1000e+0 (1.00e-3) =", "NaN (NaN)"])
    book.active.append(["+/-/=", None, None, None, None, "0/1/1"])
    book.save("t.xlsx")
    Path("t.tex").write_text(r"""\begin{table*}[htbp]\renewcommand{\arraystretch}{1.2}\caption{No Title}
\begin{tabular}{ccccccc}\toprule
Problem&$N$&$M$&$D$&$FE$&NSGAII&MOEA\_D\\ \midrule
\multirow{2}{*}{DTLZ1}&100&3&7&10000&2.1000e-2 (1.00e-3) $-$&\hl{1.1000e-2 (2.00e-3)}\\
&100&5&9&10000&\hl{3.1000e+0 (1.00e-3) $\approx$}&NaN (NaN)\\ \hline
\multicolumn{5}{c}{$+/-/\approx$}&0/1/1&\\ \bottomrule
\end{tabular}\end{table*}""")
    for name in ("t.xlsx", "t.tex"):
        assert read(name).runs[["algorithm", "problem", "dim", "budget", "value", "deviation"]].to_numpy().tolist() == [
            ["NSGAII", "DTLZ1 (M=3)", 7, 10000, 0.021, 0.001],
            ["NSGAII", "DTLZ1 (M=5)", 9, 10000, 3.1, 0.001],
            ["MOEA_D", "DTLZ1 (M=3)", 7, 10000, 0.011, 0.002],
        ]
    assert set(read("t.xlsx").runs["measure"]) == {"igd_plus"}


def test_a_table_from_a_paper():
    table = r"""\begin{table}\caption{Mean IGD$^+$ of 30 runs, the best in \textbf{bold}} % not HV
\resizebox{\textwidth}{!}{\begin{tabular}{@{}l*{4}{c}@{}}\toprule
 & \multicolumn{2}{c}{\ours~\cite{us}} & \multicolumn{2}{c}{$\epsilon$-MOEA}\\ \cmidrule(lr){2-3}\cmidrule(l){4-5}
\multirow{-2}{*}{Problem} & Mean & Std. & Mean & \begin{tabular}[c]{@{}c@{}}Std\\ Dev\end{tabular} \\ \midrule
$f_{1}$ & $\mathbf{1.2\times10^{-3}}$ & $10^{-4}$ & \cellcolor[gray]{.9}2.5E$-$03$^{\dagger}$ & 1\,000.5 \\[2pt]
% f9 & 1 & 2 & 3 & 4 \\
my\_f & \underline{$-3.5$}$^{a}$ & $2.0 \cdot 10^2$ & \textcolor{red}{4} & \num{1e-3} \\ \bottomrule
\end{tabular}}\end{table}
"""
    Path("t.tex").write_text(r"\newcommand{\ours}{\textsc{Kite}}" + table * 2)
    with pytest.raises(InputError, match="sheet="):
        read("t.tex")
    runs = read("t.tex", sheet="2").runs
    assert runs[["algorithm", "problem", "value", "deviation"]].to_numpy().tolist() == [
        ["Kite", "f1", 0.0012, 1e-4],
        ["Kite", "my_f", -3.5, 200],
        ["ε-MOEA", "f1", 0.0025, 1000.5],
        ["ε-MOEA", "my_f", 4, 0.001],
    ]
    assert set(runs["measure"]) == {"igd_plus"}


def logged(kind):
    """For each algorithm, the values of each of its runs as they were evaluated."""
    rng, values = np.random.default_rng(0), {}
    for name in ("narrow", "wide"):
        logger = ioh.logger.Analyzer(root="logs", folder_name=name, algorithm_name=name, store_positions=name == "wide")
        for instance in (1, 2, 3):
            problem = ioh.get_problem(1, instance if kind == "BBOB" else 1, 8, getattr(ioh.ProblemClass, kind))
            problem.attach_logger(logger)
            points = rng.uniform(-5, 5, (30, 8)) if kind == "BBOB" else rng.integers(0, 2, (30, 8))
            bias = problem.optimum.y if kind == "BBOB" else 0
            values.setdefault(name, []).append([problem(point) - bias for point in points])
            problem.reset()
        logger.close()
    return values


@pytest.mark.parametrize(("kind", "best_of"), [("BBOB", np.minimum), ("PBO", np.maximum)])
def test_iohprofilers_folders_and_iohinspectors_frames(kind, best_of):
    values, manager = logged(kind), iohinspector.DataManager()
    manager.add_folder("logs")
    manager.overview.write_csv("overview.csv")
    manager.load(False, True).write_parquet("frame.parquet")
    for name in ("logs", "frame.parquet", "overview.csv"):
        runs = read(name).runs
        assert set(runs["higher_is_better"]) == {kind == "PBO"}
        assert (set(runs["measure"]) == {"error"}) == (kind == "BBOB")
        for algorithm, evaluated in values.items():
            own, expected = runs[runs["algorithm"] == algorithm], best_of.accumulate(evaluated, axis=1)
            np.testing.assert_allclose(own["value"], expected[:, -1])
            if name != "overview.csv":
                steps = [
                    p.values[np.searchsorted(p.evaluations, np.arange(1, 31), "right") - 1] for p in own["progress"]
                ]
                np.testing.assert_allclose(steps, expected)


def test_parts_of_a_log_and_damaged_logs(monkeypatch):
    logged("BBOB")
    trace, description = next(Path("logs/wide").rglob("*.dat")), next(Path("logs/wide").glob("*.json"))
    for part, hint in ((trace, "wide"), (description, "wide"), (TABLES / "trace.dat", "IOHprofiler_")):
        with pytest.raises(InputError, match=f"the folder that it belongs to.*{hint}"):
            read(part)
    with pytest.raises(InputError, match="has no hv"):
        read("logs", metric="hv")
    trace.write_text(trace.read_text() + "evaluations raw_y\n1 5.0\n2 ")
    assert (len((source := read("logs")).runs), "unfinished" in source.notes[0]) == (6, True)
    trace.unlink()
    assert "no traces" in read("logs").notes[0]
    with monkeypatch.context() as patch:
        patch.setattr(ioh_folders, "LARGEST_LOG", 10)
        with pytest.raises(InputError, match="the limit"):
            read("logs")
    description.write_text(description.read_text()[:200])
    with pytest.raises(InputError, match="not a whole description"):
        read("logs")


def test_iohprofilers_older_format():
    Path("old/data_f1").mkdir(parents=True)
    Path("old/IOHprofiler_f1.info").write_text(
        'suite = "PBO", funcId = 1, funcName = "OneMax", DIM = 16, maximization = "T", algId = "ea", algInfo = "x"\n'
        "%\ndata_f1/IOHprofiler_f1_DIM16.dat, 1:20|12, 1:9|16"
    )
    header = '"function evaluation" "current f(x)" "best-so-far f(x)"\n'
    Path("old/data_f1/IOHprofiler_f1_DIM16.dat").write_text(
        f"{header}1 7 7\n4 12 12\n20 9 12\n{header}1 8 8\n9 16 16\n"
    )
    runs = read("old").runs
    assert (list(runs["value"]), set(runs["higher_is_better"])) == ([12, 16], {True})
    assert np.array(runs["progress"][0]).tolist() == [[1, 4, 20], [7, 12, 12]]


def test_psobenchs_own_exports(cli):
    cli("run algo=pso,de problems=f01,f09 dim=2 seeds=3 budget=200 out=s")
    cli("export s out=e")
    errors = sorted(psobench.load("s").trials["error"])
    for name in ("e/runs.csv", "e/traces.csv", "e/ioh"):
        assert sorted(read(name).runs["value"]) == errors
    assert [progress.values[-1] for progress in read("e/ioh").runs["progress"]] == list(read("e/ioh").runs["value"])
    assert json.loads(cli("stats e/ioh format=json").out)["comparisons"][0]["algorithms"] == ["pso", "de"]
    for form, suffix in (("latex", "tex"), ("markdown", "md"), ("csv", "csv")):
        Path(f"t.{suffix}").write_text(cli(f"table e/runs.csv format={form}").out, "utf-8")
        assert means(read(f"t.{suffix}")) == pytest.approx(means(read("e/runs.csv")), rel=5e-3)
