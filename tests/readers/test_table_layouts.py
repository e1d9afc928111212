"""No column or row is ranked, pooled or dropped unannounced."""

import json
from pathlib import Path

import pytest

from psobench import InputError
from psobench.cli.arguments import split_options
from psobench.readers.source import ReadOptions
from psobench.readers.table import read_table

TABLES = Path(__file__).with_name("tables")
MEANS = {("Kite", "F1"): 1.5, ("Lark", "F1"): 2.5, ("Kite", "F2"): 4.5, ("Lark", "F2"): 3.5}


def read(text, name="t.csv", **keys):
    Path(name).write_text(text.replace(" / ", "\n") + "\n", "utf-8")
    return read_table(Path(name), ReadOptions(**keys))


def case(name, **keys):
    return read_table(TABLES / name, ReadOptions(**keys))


def cells(source, column="value"):
    return source.runs.groupby(["algorithm", "problem"])[column].mean().to_dict()


def meaning(source):
    [found] = set(zip(source.runs["measure"], source.runs["higher_is_better"], strict=True))
    return found


@pytest.mark.parametrize(
    ("name", "algorithms", "problems", "first"),
    [
        ("best_and_mean.csv", ["lucky", "steady"], ["F1", "F2"], 50),
        ("conditions.csv", ["Kite", "Lark"], ["P1", "P2", "P3"], 0.021),
        ("conditions_repeated.csv", ["Kite", "Lark"], ["P1 (M=3)", "P1 (M=5)", "P2 (M=3)", "P2 (M=5)"], 0.021),
        ("statistic_prefix.csv", ["Kite", "Lark"], ["F1", "F2", "F3"], 10),
        ("classifier_name.csv", ["oak", "elm"], ["setA", "setB"], 0.81),
        ("transposed.csv", ["Kite", "Lark"], ["F1", "F2", "F3"], 1.5),
        ("group_and_id.xlsx", ["Kite", "Lark", "Wren", "Rook"], ["bowl", "ridge", "steps", "eggs", "valley"], 1.5),
        ("table.tex", ["Kite", "Lark"], ["F1", "F2"], 1.5),
    ],
)
def test_layouts_of_real_files(cli, name, algorithms, problems, first):
    runs = case(name).runs
    assert (list(runs["algorithm"].unique()), list(runs["problem"].unique())) == (algorithms, problems)
    assert (len(runs), runs["value"][0]) == (len(algorithms) * len(problems), first)
    assert algorithms[-1] in cli("table", TABLES / name).out


def test_a_mean_keeps_its_other_statistics():
    stated = ["value", "deviation", "stated_best", "stated_worst", "size", "is_mean"]
    assert case("best_and_mean.csv").runs.loc[0, stated].tolist() == [50, 5, 1, 90, 30, True]
    assert case("best_and_mean.csv", metric="best").runs["value"][0] == 50  # a study's word for its raw values
    chosen = case("best_and_mean.csv", metric="Best_Fitness")
    assert chosen.runs["value"][0] == 1
    assert "best of the runs, not their mean" in chosen.notes[0]


def test_indicators_are_never_pooled():
    for metric in (None, "IndicatorValue"):
        with pytest.raises(InputError, match=r"HV or IGD.*metric="):
            case("several_indicators.csv", metric=metric)
    source = case("several_indicators.csv", metric="hypervolume")
    assert cells(source) == pytest.approx({("good", "P1"): 0.9015, ("poor", "P1"): 0.5015})
    assert (len(source.runs), meaning(source)) == (8, ("hv", True))
    assert "left out: the rows IGD" in source.how_read


def test_a_file_for_each_algorithm(cli):
    files = sorted((TABLES / "file_per_algorithm").iterdir())
    assert json.loads(cli("stats format=json", *files).out)["comparisons"][0]["algorithms"] == ["north", "south"]
    assert case(files[0]).runs.groupby("problem").size().to_dict() == {"F1": 6, "F2": 6, "F3": 6}
    assert "layout=runs" in read("bowl,cone / 1,2 / 3,4", "north.csv").notes[0]
    with pytest.raises(InputError, match=r"north\.csv has the same header.*layout=runs"):
        read("bowl,cone / 5,6 / 7,8", "south.csv")
    assert cells(read("bowl,cone / 5,6 / 7,8", "south.csv", layout="runs")) == {
        ("south", "bowl"): 6,
        ("south", "cone"): 7,
    }


@pytest.mark.parametrize(
    ("text", "announced"),
    [
        (
            "No.,Function,Range,Optimum,Kite,Lark / 1,F1,[0;1],0,1.5,2.5 / 2,F2,[0;1],0,4.5,3.5",
            "No., Range and Optimum",
        ),
        ("Function,Kite,Lark,p-value,Mean / F1,1.5,2.5,.03,2 / F2,4.5,3.5,.2,4", "left out: p-value and Mean"),
        ("Function,Kite,Rank,Lark,Rank / F1,1.5,1,2.5,2 / F2,4.5,2,3.5,1", "left out: Rank"),
        ("Function,Kite,Lark / F1,1.5,2.5 / F2,4.5,3.5 / Friedman mean rank,1.5,1.5", "'Friedman mean rank' in row 4"),
        ("Function,Kite,Lark / F1,1.5,2.5 / F2,4.5,3.5 / +,1,1 / ≈,0,0 / vs. Lark,1/0/1,", "'≈' in row 5"),
        ("Function,Kite,Lark / Easy,, / F1,1.5,2.5 / Hard,, / F2,4.5,3.5 / Avg. gap (%),1,2", "'Hard' in row 4"),
        ("Function,Kite,Lark / F1,1.5 (1),2.5 (2) / F2,4.5 (2),3.5 (1)", "in brackets are ranks"),
        ("Function,Kite,,Lark / F1,1.5,-,2.5 / F2,4.5,-,3.5 / Time (s),3,,4", "column C, and 'Time (s)'"),
        ("Function,Kite,Lark,Kite vs. Lark,p (Kite) / F1,1.5,2.5,.1,.2 / F2,4.5,3.5,.1,.2", "vs. Lark and p (Kite)"),
        ("Algorithm,Kite,Lark / F1,1.5,2.5 / F2,4.5,3.5", "a wide table"),
        ("Algorithm,F1,F2,Avg,Rank / Kite,1.5,4.5,3,1 / Lark,2.5,3.5,3,1", "left out: Avg and Rank"),
        (",F1,F2 / Kite,1.5,4.5 / Lark,2.5,3.5 / Optimum,0,0", "a transposed table"),
        ("Method,Function,Run 1,Run 2,Mean / Kite,F1,1,2,9 / ,F2,4,5,9 / Lark,F1,2,3,9 / ,F2,3,4,9", "left out: Mean"),
        (
            "Name,Function,Error / Kite,F1,1.5 / Lark,F1,2.5 / Kite,F2,4.5 / Lark,F2,3.5 / Kite,Average,3",
            "'Average' in",
        ),
        (
            "| Function | Kite | Lark | / |---|--:|--:| / | F1 | **1.5** | 2.5 | / | F2 | 4.5 | **3.5** |",
            "Kite and Lark",
        ),
        ('{"Kite": {"F1": 1.5, "F2": 4.5}, "Lark": {"F1": 2.5, "F2": 3.5}}', "Kite and Lark"),
    ],
)
def test_what_is_no_result_is_left_out_and_announced(text, announced):
    source = read(text)
    assert cells(source) == MEANS
    assert announced in source.how_read


@pytest.mark.parametrize(
    "text",
    [
        "Function,Kite,Std,Lark,Std / F1,1,.1,2,.2",
        "Function,KiteMean,KiteStd,KiteBest,LarkMean,LarkStd,LarkBest / F1,1,.1,0,2,.2,0",
        ",Kite,,Lark, / Function,Mean,Std,Mean,Std / F1,1,.1,2,.2",
        "Function,Mean,,Std, / ,Kite,Lark,Kite,Lark / F1,1,2,.1,.2",
        "Function,Kite,Lark / F1,1,2 / ,(0.1),(0.2)",
        "Function,Index,Kite,Lark / ,Best,0,0 / F1,Mean,1,2 / ,Std,.1,.2 / ,Rank,1,2",
        "Algorithm,Metric,F1 / Kite,Mean,1 / ,Std,.1 / Lark,Mean,2 / ,Std,.2",
        "algorithm,Kite,Kite,Lark,Lark / ,mean,std,mean,std / problem,,,, / F1,1,.1,2,.2",
        ",,value,value / ,,mean,std / algorithm,problem,, / Kite,F1,1,.1 / Lark,F1,2,.2",
        "algorithm,problem,Mean Error,Std,Mean Time,Std Time / Kite,F1,1,.1,7,8 / Lark,F1,2,.2,7,8",
        "Function,Indicator,Stat,Kite,Lark / F1,IGD,Mean,1,2 / ,,Std,.1,.2",
        "Function,Kite,Lark / F1,1 (0.1)-,2e+00 (2e-01) ≈",
    ],
)
def test_statistics_are_no_algorithms(text):
    found = read(text).runs[["algorithm", "problem", "value", "deviation", "is_mean"]]
    assert found.to_numpy().tolist() == [["Kite", "F1", 1, 0.1, True], ["Lark", "F1", 2, 0.2, True]]


@pytest.mark.parametrize("names", ["DE,DE_best,DE/best/1,Std PSO,PSO,GD,SD", "A,B,C,D,E,F,H,M,N,P", "K-means,C-means"])
def test_algorithms_are_no_statistics(names):
    assert list(read(f"problem,{names} / f1{',1' * len(names.split(','))}").runs["algorithm"]) == names.split(",")


@pytest.mark.parametrize(
    "text",
    [
        "Function,D=10,,D=30, / ,Kite,Lark,Kite,Lark / F1,1,2,3,4",
        "D = 10 / Function,Kite,Lark / F1,1,2 / D = 30,, / F1,3,4",
        "Function,Algorithm,D=10,D=30 / F1,Kite,1,3 / F1,Lark,2,4",
        "Function,D,Kite,Lark / F1,10,1,2 / ,30,3,4",
    ],
)
def test_dimensions_stay_apart(text):
    assert read(text).runs[["dim", "value"]].to_numpy().tolist() == [[10, 1], [30, 3], [10, 2], [30, 4]]


@pytest.mark.parametrize("spelt", ["", "n.d.", "—", "failed", "OOM", "#DIV/0!", "NaN (NaN) =", "nan ± nan", "\\", "×"])
def test_a_missing_cell_never_stops_a_file(spelt):
    for text in (
        f"problem,a,b / f1,{spelt},2 / f2,{spelt},3 / f3,1,4",
        f"algorithm,problem,value / a,f1,{spelt} / a,f3,1",
    ):
        source = read(text)
        assert {key: value for key, value in cells(source).items() if key[0] == "a"} == {("a", "f3"): 1}
        assert "without a value (row 2" in source.notes[0]


def test_two_readings_ask_for_the_key():
    text = "Method,bowl,ridge / Kite,1,2 / Lark,3,4"
    with pytest.raises(InputError, match=r"layout=transposed.*metric=.*layout=wide"):
        read(text)
    assert cells(read(text, layout="transposed"))["Lark", "bowl"] == 3
    assert cells(read(text, layout="wide"))["bowl", "Lark"] == 3
    assert list(read(text, metric="ridge").runs["value"]) == [2, 4]
    with pytest.raises(InputError, match="layout=runs"):
        read("problem,a,b / f1,1,2 / f1,3,4")
    assert cells(read("problem,a,b / f1,1,2 / f1,3,4", layout="runs")) == {("a", "f1"): 2, ("b", "f1"): 3}


def test_a_factor_is_not_pooled_as_runs():
    text = "algorithm,problem,sigma,value" + "".join(
        f" / {a},f1,{s},{s + r}" for a in "ab" for s in (1, 5) for r in (0, 2)
    )
    with pytest.raises(InputError, match=r"sigma is 1 or 5.*columns=\{condition:sigma\}"):
        read(text)
    assert cells(read(text, columns={"condition": "sigma"}))["a", "f1 (sigma=5)"] == 6
    assert cells(read(text, columns={"params": "sigma"}))["a(sigma=5)", "f1"] == 6
    assert cells(read(text, columns={"ignore": "sigma"}))["a", "f1"] == 4


def test_steps_of_a_run_are_no_runs():
    def rows(values):
        return "algorithm,problem,iteration,value" + "".join(
            f" / {a},f1,{step},{value}" for a in "ab" for step, value in enumerate(values, 1)
        )

    assert list(read(rows([9, 5, 2])).runs["value"]) == [2, 2]
    assert len(read(rows([5, 9, 2])).runs) == 6


def test_columns_correct_the_roles(cli):
    assert "part of the names: Size and Density; algorithms: Kite and Lark" in case("unnamed_problems.csv").how_read
    text = "Order,Fill,Kite,Lark / 100,0.05,21,23 / 100,0.10,17,16"
    assert "algorithms: Order, Fill, Kite and Lark" in read(text).how_read
    for columns in ({"problem": ["Order", "Fill"]}, {"algorithms": ["Kite", "Lark"]}, {"condition": ["A", "B"]}):
        assert cells(read(text, columns=columns))["Lark", "Order=100, Fill=0.10"] == 16
    assert "Order" not in cli("table t.csv format=csv columns=ignore:Order columns=problem:Fill").out
    wishes = {"algorithm": "who", "problem": "what", "value": "much"}
    assert cells(read("what,who,age,much / p,x,7,1 / p,y,7,2", columns=wishes)) == {("x", "p"): 1, ("y", "p"): 2}
    for columns, message in (({"problem": "Ordre"}, "Did you mean Order"), ({"problme": "Order"}, "Did you mean")):
        with pytest.raises(InputError, match=message):
            read(text, columns=columns)


@pytest.mark.parametrize(
    "typed",
    [
        "columns={a:x,b:[y,z]}",
        "columns={a:x,b:y,z}",
        "columns=a:x columns=b:y columns=b:z",
        "columns=a:x columns=b:[y columns=z]",
    ],
)
def test_pairs_as_typed_and_as_a_shell_splits_them(typed):
    assert split_options(typed.split(), {"columns": dict | None})[1] == {"columns": {"a": "x", "b": ["y", "z"]}}


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("Accuracy (%)", ("accuracy", True)),
        ("test_auc", ("test auc", True)),
        ("F1", ("f1", True)),
        ("IGD+", ("igd_plus", False)),
        ("RMSE", ("rmse", False)),
        ("Error", ("error", False)),
        ("cost", ("best value", False)),
        ("best_fitness", ("best value", None)),
        ("best", ("best value", None)),
        ("score", ("score", None)),
        ("score ↑", ("score", True)),
        ("error reduction", ("error reduction", None)),
        ("value", (None, None)),
    ],
)
def test_a_heading_gives_the_measure(heading, expected):
    assert meaning(read(f"algorithm,problem,{heading} / a,p,0.5 / b,p,0.6")) == expected


@pytest.mark.parametrize(
    ("title", "name", "expected"),
    [
        ("Table 2: test accuracy of each classifier", "t.csv", ("accuracy", True)),
        ("Mean HV with the best in bold; win/tie/loss below", "t.csv", ("hv", True)),
        ("Scores (higher is better)", "t.csv", (None, True)),
        ("", "paper_igd.csv", ("igd", False)),
        ("Solution accuracy of 30 runs with a time limit", "t.csv", (None, None)),
        ("Best results with epsilon = 0.1 and their standard errors", "results_f1.csv", (None, None)),
        ("Error and runtime of each method", "hv.csv", (None, None)),
    ],
)
def test_a_title_gives_the_measure(title, name, expected):
    assert meaning(read(f"{title} / problem,a,b / p,0.5,0.6 / q,0.5,0.6", name)) == expected


def test_directions_that_the_numbers_show():
    assert meaning(read("algorithm,problem,precision / a,p,1e-8 / b,p,0.5")) == (None, None)
    assert meaning(read("algorithm,problem,Best,Mean,Worst / a,p,9,4,2")) == (None, True)
    assert meaning(case("best_and_mean.csv")) == ("best value", False)
    assert meaning(case("accuracy.csv", higher_is_better=False)) == ("accuracy", False)


def test_a_metric_passes_an_unnamed_measure_but_not_another():
    assert meaning(read("problem,a / p,1", metric="hv")) == (None, True)
    assert meaning(read("algorithm,problem,value / a,p,1", metric="igd")) == (None, False)
    assert list(read("Problem,A_HV,A_IGD+,B_HV,B_IGD+ / p,1,2,3,4", metric="igd_plus").runs["value"]) == [2, 4]
    with pytest.raises(InputError, match="has no igd for metric=; it holds hv"):
        read("problem,a / p,1", "hv.csv", metric="igd")


def test_an_export_comes_back_whole():
    text = (
        "algorithm,suite,problem,dim,seed,run,value,deviation,measure,floor,higher_is_better,best,evaluations,feasible,"
        "success_evaluations,seconds / a,s,min,2,0,0,1.5,,error,1e-08,False,9,100,True,40,0.25 / "
        "a,s,sum,2,0,0,,,best value,,True,,100,False,,0.5 / A,,min,,,,2.5,,error,,False,,,,,"
    )
    runs = read(text).runs
    columns = ["algorithm", "problem", "dim", "measure", "floor", "higher_is_better", "success_evaluations", "is_mean"]
    assert runs[columns].astype(object).where(runs[columns].notna(), None).to_numpy().tolist() == [
        ["a", "min", 2, "error", 1e-8, False, 40, False],
        ["a", "sum", 2, "best value", None, True, None, False],
        ["A", "min", None, "error", None, False, None, True],
    ]
    timed = read(text, metric="seconds")
    assert (list(timed.runs["value"]), meaning(timed)) == ([0.25, 0.5], ("seconds", False))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("problem" + ",a" * 2001 + " / f1" + ",1" * 2001, "2,000"),
        ("\\begin{tabular}{l}&" + " " * 5_000_000, "5 MB"),
        ("\\begin{tabular}{l}&\\end{tabular}" * 201, "200 tables"),
        ('{"a": 1}', "not a table in JSON"),
        ("problem,a,,b / f1,1.5,2.5,3.5", r"no heading\. Give it one, or .*ignore:C"),
    ],
    ids=range(5),
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_failed_runs_of_an_export_stay_failed():
    header = "algorithm,problem,run,value,higher_is_better,measure,failed"
    runs = read(f"{header} / a,p,0,1.5,False,error,False / a,p,1,,False,error,True").runs
    assert list(runs["failed"]) == [False, True]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Algorithm,Sphere,Step,Ackley / a,1.5,0,2.5 / b,1.5,3,2.5", {("a", "Step"): 0, ("b", "Step"): 3}),
        ("algorithm,instance,obj,time / a,p,7542,1.5", {("a", "p"): 7542}),
        ("algorithm,problem,f / a,p,7542", {("a", "p"): 7542}),
        ("algorithm,problem,status,sense,value / a,p,success,min,1 / a,p,error,min,3", {("a", "p"): 2}),
        ("Problem,Kite,Lark,D,M / p,1.5,2.5,7,3.0E+00", {("Kite", "p"): 1.5, ("Lark", "p"): 2.5}),
    ],
)
def test_a_word_means_what_its_company_says(text, expected):
    found = cells(read(text))
    assert {key: found[key] for key in expected} == expected
    assert {algorithm for algorithm, _ in found} == {algorithm for algorithm, _ in expected}
